//! The constructors that a value can have, as far as the types of top-level names tell.
//!
//! A check keeps no types of expressions. But those of arguments, fields and results follow from
//! schemes, and that is nearly always where an empty type shows.

use tylab_hir::{Binding, Branch, Expr, ExprId, LocalId, Value};
use tylab_types::limits::recurse;
use tylab_types::{Constructor, DataType, Env, Matching, Name, Table, Ty};

use super::places::{Place, PlaceId, Places};

/// How far strict fields are followed in search of an empty type.
const DEPTH: usize = 3;

pub(super) struct Inhabitants<'a> {
    env: &'a Env,
    value: &'a Value,
    table: Table,
}

impl<'a> Inhabitants<'a> {
    pub(super) fn new(env: &'a Env, value: &'a Value) -> Inhabitants<'a> {
        Inhabitants { env, value, table: Table::new() }
    }

    /// The data type of the value at `place`.
    pub(super) fn data_type(
        &mut self,
        places: &Places<'_>,
        place: PlaceId,
    ) -> Option<&'a DataType> {
        let ty = self.type_of(places, place)?;
        self.env.data_type(self.table.as_named(ty)?.0).filter(|data| !data.is_family)
    }

    /// Whether the value at `place` can surely have this constructor. The type at hand may rule out
    /// one of a GADT, and a strict field needs a value.
    pub(super) fn can_be(
        &mut self,
        places: &Places<'_>,
        place: PlaceId,
        constructor: Name,
    ) -> bool {
        let Some(constructor) = self.env.constructor(constructor) else { return true };
        let ty = self.type_of(places, place);
        constructor.matching != Matching::Refining && self.can_build(constructor, ty, DEPTH)
    }

    fn can_build(&mut self, constructor: &Constructor, result: Option<Ty>, depth: usize) -> bool {
        let is_newtype = self.env.data_type(constructor.data).is_some_and(|data| data.is_newtype);
        let is_strict = |at: usize| is_newtype || constructor.strict.get(at) == Some(&true);
        if depth == 0 || !(0..constructor.arity).any(is_strict) {
            return true;
        }
        let fields = self.fields(constructor, result).into_iter().enumerate();
        fields.filter(|&(at, _)| is_strict(at)).all(|(_, field)| self.has_values(field, depth - 1))
    }

    fn has_values(&mut self, ty: Ty, depth: usize) -> bool {
        let env = self.env;
        let Some(data) = self.table.as_named(ty).and_then(|(name, _)| env.data_type(name)) else {
            return true;
        };
        let mut constructors = data.constructors.iter().filter_map(|&name| env.constructor(name));
        is_abstract(data) || constructors.any(|it| self.can_build(it, Some(ty), depth))
    }

    fn fields(&mut self, constructor: &Constructor, result: Option<Ty>) -> Vec<Ty> {
        let signature = self.table.instantiate_scheme(&constructor.scheme).body;
        let (fields, built) = self.table.parameters(signature, constructor.arity);
        if let Some(result) = result {
            // If this fails, less is known of the fields, which is no harm.
            let _ = self.table.unify(built, result);
        }
        fields.to_vec()
    }

    fn type_of(&mut self, places: &Places<'_>, place: PlaceId) -> Option<Ty> {
        recurse(|| match places.all[place] {
            Place::Global(name) => {
                Some(self.table.instantiate_scheme(&self.env.value(name)?.scheme).body)
            }
            Place::Local(local) => self.type_of_definition(local),
            Place::Other(expr) => self.type_of_result(expr),
            Place::Apply(function, _) => {
                let function = self.type_of(places, function)?;
                Some(self.table.as_fun(function)?.1)
            }
            Place::Argument(function, position) => {
                let function = self.type_of(places, function)?;
                self.table.parameters(function, position + 1).0.get(position).copied()
            }
            Place::Field(whole, constructor, position) => {
                let whole = self.type_of(places, whole);
                self.fields(self.env.constructor(constructor)?, whole).get(position).copied()
            }
        })
    }

    fn type_of_definition(&mut self, binder: LocalId) -> Option<Ty> {
        let definition = self.value.definitions.iter().find(|it| it.binder == binder)?;
        Some(self.table.instantiate_scheme(&self.env.value(definition.name)?.scheme).body)
    }

    /// The type of a constructor, or of a right-hand side of the top-level function.
    fn type_of_result(&mut self, expr: ExprId) -> Option<Ty> {
        let body = &self.value.body;
        if let Expr::Con(name) = body[expr] {
            return Some(self.table.instantiate_scheme(&self.env.constructor(name)?.scheme).body);
        }
        let Binding::Function { binder, clauses } = body[self.value.binding?] else { return None };
        let ends_here = |it: &Branch| body.without_parens(it.expr) == expr;
        let clause = body[clauses].iter().find(|it| body[it.rhs.branches].iter().any(ends_here))?;
        let function = self.type_of_definition(binder)?;
        let (parameters, result) = self.table.parameters(function, clause.params.len());
        (parameters.len() == clause.params.len()).then_some(result)
    }
}

/// Whether a type has values although it shows no constructors, as `Int` does.
pub(super) fn is_abstract(data: &DataType) -> bool {
    let is_of_library =
        data.name.module().is_bundled() && !matches!(data.name.as_str(), "Void" | "V1");
    data.constructors.is_empty() && (is_of_library || data.is_family)
}
