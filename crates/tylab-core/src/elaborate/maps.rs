//! The maps that coerce the arguments of a data type or a function, each generated when first needed.

use rustc_hash::FxHashMap;
use tylab_names::{Name, known};
use tylab_types::{Constructor, Ty, Types, Variance};

use super::Elaborator;
use super::evidence::Givens;
use crate::term::{Argument, Clause, Expr, ExprId, LocalId, Match, Otherwise, Parameter, Pat};

/// The generated maps, which are bound around the definitions that use them.
#[derive(Default)]
pub(super) struct Maps {
    /// By definition and data type, the variable and the type of the map.
    known: FxHashMap<(Name, Name), (LocalId, Ty)>,
    bindings: FxHashMap<Name, Vec<(LocalId, ExprId)>>,
}

impl Elaborator<'_> {
    /// The variable that holds `map :: forall a b. (a <= b) => T a -> T b`, and that type.
    pub(super) fn map_of(&mut self, name: Name, head: Ty) -> Option<(LocalId, Ty)> {
        if let Some(&known) = self.maps.known.get(&(self.owner, name)) {
            return Some(known);
        }
        let ty = self.map_type(name, head);
        let local = self.local(format!("map {name}").as_str(), ty);
        self.maps.known.insert((self.owner, name), (local, ty));
        let (opened, mut givens) = (self.table.skolemise(ty), Givens::default());
        let parameters = self.assumed(&opened, &mut givens);
        let (from, to) = self.table.as_fun(opened.body)?;
        let function = self.natural(from, to, |this, value, from, to| match name {
            known::ARROW => this.mapped_function(&givens, value, from, to),
            _ => this.mapped_data(&givens, value, name, from, to),
        });
        let definition = self.lambda(parameters, function);
        self.maps.bindings.entry(self.owner).or_default().push((local, definition));
        Some((local, ty))
    }

    fn map_type(&mut self, name: Name, head: Ty) -> Ty {
        let kind = self.table.kind(head);
        let (mut binders, mut context, mut from, mut to) = (Types::new(), Types::new(), head, head);
        for (kind, &variance) in kind.arguments().zip(&*self.env.variances(name, kind)) {
            let (before, mut after) = (self.table.rigid(None, kind, 0), None);
            if variance != Variance::Invariant {
                let other = *after.insert(self.table.rigid(None, kind, 0));
                let sides =
                    if variance == Variance::Covariant { [before, other] } else { [other, before] };
                context.push(self.table.predicate(known::SUBTYPE, &sides));
            }
            binders.extend([before].into_iter().chain(after));
            (from, to) =
                (self.table.app(from, before), self.table.app(to, after.unwrap_or(before)));
        }
        let function = self.table.fun(from, to);
        self.table.forall(&binders, &context, function)
    }

    fn mapped_function(&mut self, givens: &Givens, function: ExprId, from: Ty, to: Ty) -> ExprId {
        let ((takes, gives), (gets, owes)) = (self.function_parts(from), self.function_parts(to));
        let parameter = self.local("argument", gets);
        let argument = self.add(Expr::Local(parameter));
        let argument = self.conversion(givens, argument, gets, takes);
        let result = self.apply(function, vec![Argument::Value(argument)]);
        let result = self.conversion(givens, result, gives, owes);
        self.add(Expr::Lambda(vec![Parameter::Value(parameter)], result))
    }

    /// Rebuilds each constructor with its fields coerced, which is as lazy as they are.
    fn mapped_data(
        &mut self,
        givens: &Givens,
        value: ExprId,
        name: Name,
        from: Ty,
        to: Ty,
    ) -> ExprId {
        let env = self.env;
        let constructors = env.data_type(name).into_iter().flat_map(|it| &it.constructors);
        let clause = |constructor: &Constructor| {
            let [(_, old), (arguments, new)] = [from, to].map(|ty| {
                let instance = self.table.instantiate_scheme(&constructor.scheme);
                let (fields, result) = self.table.parameters(instance.body, constructor.arity);
                self.unify(result, ty);
                (instance.arguments, fields)
            });
            let (variables, mut fields) = (arguments.len(), Vec::new());
            let mut arguments = self.type_arguments(&arguments);
            for (old, new) in old.into_iter().zip(new) {
                let (field, anything) =
                    (self.local("field", old), self.program.pats.alloc(Pat::Wildcard));
                fields.push(self.program.pats.alloc(Pat::Bind(field, anything)));
                let field = self.add(Expr::Local(field));
                arguments.push(Argument::Value(self.conversion(givens, field, old, new)));
            }
            let pattern = Pat::plain(constructor.name, variables, fields);
            let rebuilt = self.add(Expr::Constructor(constructor.name));
            Clause {
                patterns: vec![self.program.pats.alloc(pattern)],
                body: self.apply(rebuilt, arguments),
            }
        };
        let clauses = constructors.filter_map(|&it| env.constructor(it)).map(clause).collect();
        let otherwise = Otherwise::Fail(format!("{name} has no values").into(), None);
        let result = self.annotate(to);
        self.add(Expr::Match(Match { scrutinees: vec![value], clauses, result, otherwise }))
    }

    /// Puts the maps around the definitions that use them.
    pub(super) fn bind_maps(&mut self) {
        for at in 0..self.definitions.len() {
            if let Some(bindings) = self.maps.bindings.remove(&self.definitions[at].0) {
                self.definitions[at].2 = self.add(Expr::Let(bindings, self.definitions[at].2));
            }
        }
    }
}
