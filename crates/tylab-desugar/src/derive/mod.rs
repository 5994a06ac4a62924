//! The methods of derived instances (Haskell 2010, chapter 11), as kernel terms.
//!
//! They are written in the [default language](tylab_infer::Language::default), where a number is
//! an `Int`, and bind nothing with `let`. So they need no inference, only their signatures.

mod compare;
mod containers;
mod enumerate;
mod generic;
mod reflect;
mod text;

use reflect::parameters_with_data;
use tylab_hir::instance_method_name;
use tylab_kernel::{
    Binding, Clause, Exhausted, Expr, ExprId, Group, Literal, Match, Pattern, PatternId, Term,
    Unit, VariableId,
};
use tylab_types::unboxed::is_unlifted;
use tylab_types::{
    Constructor, DataType, Env, Instance, InstanceOrigin, Name, Scheme, Table, known,
};

/// The signed definitions of a derived instance's methods, under their
/// [generated names](instance_method_name). The class's defaults do for any that is left out.
pub fn derived_methods(env: &Env, instance: &Instance) -> Option<Unit> {
    if instance.class == known::SUBTYPE {
        return crate::entity::coercion(env, instance);
    }
    let data = data_of(env, instance).filter(|_| instance.origin == InstanceOrigin::Stock)?;
    let constructors = data.constructors.iter().map(|&name| env.constructor(name));
    let constructors: Vec<_> = constructors.collect::<Option<_>>()?;
    let mut writer = Writer {
        unit: Unit::resolved(),
        data: data.family().unwrap_or(data.name),
        is_newtype: data.is_newtype,
        constructors: &constructors,
    };
    let methods = match instance.class {
        known::EQ => writer.eq(),
        known::ORD => writer.ord(),
        known::SHOW => writer.show(),
        known::READ => writer.read(),
        known::ENUM => writer.enumeration(),
        known::BOUNDED => writer.bounded(),
        known::IX => writer.ix(),
        known::FUNCTOR => writer.functor(),
        known::FOLDABLE => writer.foldable(),
        known::TRAVERSABLE => writer.traversable(),
        known::GENERIC => writer.generic(),
        known::GENERIC1 => writer.generic1(),
        known::DATA => writer.data(parameters_with_data(env, instance)),
        known::LIFT => writer.lift(),
        _ => return None,
    };
    let has_unlifted_field = constructors.iter().flat_map(|it| it.scheme.names()).any(is_unlifted);
    for (method, mut body) in methods {
        if has_unlifted_field {
            let message =
                format!("tylab cannot run `{method}` on the unlifted fields of {}", data.name);
            body = writer.unit.node(Expr::Bottom(message.into()));
        }
        let method = instance.class.module().name(method);
        let scheme = method_scheme(env, instance, method)?;
        define(&mut writer.unit, method, instance_method_name(instance.name, method), scheme, body);
    }
    Some(writer.unit)
}

/// The data type, or the instance of a data family, that a stock instance is for.
fn data_of<'e>(env: &'e Env, instance: &Instance) -> Option<&'e DataType> {
    let mut table = Table::new();
    let head = table.skolemise_scheme(&instance.header).body;
    let subject = *table.spine(head).1.last()?;
    let lacking = table.kind(subject).arguments();
    let lacking: Vec<_> = lacking.map(|kind| table.rigid(None, kind, 0)).collect();
    let whole = table.apps(subject, &lacking);
    Some(env.data_type_of(&table, whole)?.0)
}

/// The method's type in the instance: the instance's variables and context, then its own.
fn method_scheme(env: &Env, instance: &Instance, method: Name) -> Option<Scheme> {
    let mut table = Table::new();
    let mut header = table.instantiate_scheme(&instance.header);
    let types = table.spine(header.body).1;
    let method = table.apply_scheme(&env.value(method)?.scheme, &types);
    header.arguments.extend_from_slice(method.arguments.get(types.len()..)?);
    header.context.extend_from_slice(method.context.get(1..)?);
    Some(table.freeze_over(&header.arguments, &header.context, method.body))
}

/// Adds the top-level binding `name :: scheme; name = body`, which others know as `global`.
pub(crate) fn define(unit: &mut Unit, name: Name, global: Name, scheme: Scheme, body: ExprId) {
    let variable = unit.variable(name.as_str());
    unit.annotate(variable, scheme);
    unit[variable].global = Some(global);
    unit.add_group(Group::new(vec![Binding::new(variable, body)], false));
}

type Methods = Vec<(&'static str, ExprId)>;

/// Writes the methods for one data type.
struct Writer<'a> {
    unit: Unit,
    data: Name,
    is_newtype: bool,
    constructors: &'a [&'a Constructor],
}

impl Writer<'_> {
    fn apply(&mut self, head: Expr, arguments: impl IntoIterator<Item: Term>) -> ExprId {
        let arguments: Vec<_> = arguments.into_iter().map(|it| self.unit.term(it)).collect();
        let head = self.unit.node(head);
        if arguments.is_empty() { head } else { self.unit.apply(head, arguments) }
    }

    /// A function of the standard library, applied.
    fn call<const N: usize>(&mut self, function: &str, arguments: [ExprId; N]) -> ExprId {
        let home = if function.starts_with("prim") { known::PRIM } else { known::BASE };
        self.apply(Expr::Global(home.name(function)), arguments)
    }

    fn construct(&mut self, name: Name, fields: impl IntoIterator<Item: Term>) -> ExprId {
        self.apply(Expr::Con(name), fields)
    }

    fn var(&mut self, variable: VariableId) -> ExprId {
        self.unit.term(variable)
    }

    fn int(&mut self, number: impl Into<i64>) -> ExprId {
        self.unit.term(number.into())
    }

    fn string(&mut self, text: &str) -> ExprId {
        self.unit.node(Expr::Literal(Literal::String(text.into())))
    }

    fn lambda<const N: usize>(
        &mut self,
        names: [&str; N],
        body: impl FnOnce(&mut Self, [VariableId; N]) -> ExprId,
    ) -> ExprId {
        let parameters = names.map(|name| self.unit.variable(name));
        let body = body(self, parameters);
        self.unit.node(Expr::Lambda(parameters.into(), body))
    }

    /// The pattern `C x1 … xn`, and its variables.
    fn open(
        &mut self,
        constructor: Name,
        arity: usize,
        name: &str,
    ) -> (PatternId, Vec<VariableId>) {
        let fields: Vec<_> = (0..arity).map(|_| self.unit.variable(name)).collect();
        let patterns = fields.iter().map(|&field| self.unit.node(Pattern::Var(field))).collect();
        (self.unit.node(Pattern::Con(constructor, patterns)), fields)
    }

    fn matching(&mut self, scrutinees: &[VariableId], clauses: Vec<Clause>) -> ExprId {
        let scrutinees = scrutinees.iter().map(|&scrutinee| self.var(scrutinee)).collect();
        self.unit.node(Expr::Match(Match::new(scrutinees, clauses, Exhausted::Fail)))
    }

    /// A match of `value` with a clause for each constructor, which `body` writes from its fields.
    fn each_constructor(
        &mut self,
        value: VariableId,
        mut body: impl FnMut(&mut Self, &Constructor, Vec<VariableId>) -> ExprId,
    ) -> ExprId {
        let constructors = self.constructors;
        let clause = |constructor: &&Constructor| {
            let (pattern, fields) = self.open(constructor.name, constructor.arity, "x");
            Clause::new(vec![pattern], body(self, constructor, fields))
        };
        let clauses = constructors.iter().map(clause).collect();
        self.matching(&[value], clauses)
    }

    /// `a op (b op c)`, or `None` for no operands.
    fn chain(&mut self, operator: &str, operands: Vec<ExprId>) -> Option<ExprId> {
        operands.into_iter().rev().reduce(|right, left| self.call(operator, [left, right]))
    }
}
