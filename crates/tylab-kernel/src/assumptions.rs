//! Γ, and the rules that only look something up in it.

use tylab_infer::{Applied, Infer};
use tylab_types::Ty;

use crate::{Expr, ExprId, Group, Unit, Variable, VariableId};

/// Γ: the types of a unit's variables. Each is bound once, so nothing is ever taken out.
#[derive(Clone)]
pub struct Assumptions<'u> {
    unit: &'u Unit,
    types: Vec<Option<Ty>>,
}

impl<'u> Assumptions<'u> {
    /// The empty environment for `unit`.
    pub fn new(unit: &'u Unit) -> Assumptions<'u> {
        Assumptions { unit, types: vec![None; unit.all::<Variable>().len()] }
    }

    /// Γ(x)
    #[inline]
    pub fn get(&self, variable: VariableId) -> Option<Ty> {
        *self.types.get(Unit::position(variable))?
    }

    /// Γ, x : σ. The type is recorded, and a top-level variable is [defined](Infer::define).
    #[inline]
    pub fn assume(&mut self, cx: &mut Infer<'_>, variable: VariableId, ty: Ty) {
        self.types[Unit::position(variable)] = Some(ty);
        cx.record_type(self.unit.site(variable).node, ty);
        self.unit.step_assume(cx, variable, ty);
        if let Some(name) = self.unit[variable].global {
            cx.define(name, ty);
        }
    }

    /// Assumes every signature in `groups`, since each is in scope in all of them.
    pub fn assume_signatures(&mut self, cx: &mut Infer<'_>, groups: &[Group]) {
        let unit = self.unit;
        for (binding, signature) in groups.iter().flat_map(|group| unit.signed(group)) {
            let ty = cx.annotation(signature);
            self.assume(cx, binding.variable, ty);
        }
    }

    /// A new instance of the type of a variable, a constructor, a literal or a failure, with any
    /// type arguments. Any other expression is reported as unsupported.
    #[inline]
    pub fn leaf(&self, cx: &mut Infer<'_>, id: ExprId) -> Ty {
        let (unit, site) = (self.unit, self.unit.site(id));
        match &unit[id] {
            &Expr::Var(variable) => match self.get(variable) {
                Some(ty) => cx.instantiate(site, ty, unit.cause(id, unit[variable].name)),
                None => cx.table.fresh(),
            },
            &Expr::Global(name) => cx.global_for(site, name, unit.cause(id, name.ident())),
            &Expr::Con(name) => cx.constructor(site, name),
            Expr::Literal(literal) => cx.literal(site, literal.kind()),
            Expr::TypeApply(function, arguments) => match self.applied(*function) {
                Some(applied) => cx.type_application(site, applied, arguments),
                None => cx.table.fresh(),
            },
            Expr::Bottom(_) => cx.table.fresh(),
            _ => {
                cx.unsupported(site.span, unit.subject(id), "auto");
                cx.table.fresh()
            }
        }
    }

    fn applied(&self, function: ExprId) -> Option<Applied> {
        match self.unit[function] {
            Expr::Var(it) => Some(Applied::Variable(self.unit[it].name, self.get(it)?)),
            Expr::Global(name) => Some(Applied::Global(name)),
            Expr::Con(name) => Some(Applied::Constructor(name)),
            _ => None,
        }
    }
}
