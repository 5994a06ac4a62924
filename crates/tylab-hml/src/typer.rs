//! The state of inference, and the terms that the rules speak of.

use tylab_diagnostics::Span;
use tylab_infer::{Infer, Rejected, Site, Wanted};
use tylab_kernel::{Expr, ExprId, Unit, Variable, VariableId};
use tylab_types::{NodeId, Opened, Ty};

use crate::explain::Log;
use crate::unify::Unifier;

pub(crate) type Typed<T> = Result<T, Rejected>;

/// An expression. `\x y -> e` is `\x -> \y -> e`, and the inner lambda is a term too.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub(crate) id: ExprId,
    /// How many parameters of the lambda `id` lie outside this term.
    pub(crate) taken: usize,
}

impl From<ExprId> for Term {
    fn from(id: ExprId) -> Term {
        Term { id, taken: 0 }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Assumption {
    Unbound,
    /// A let-bound variable, or one whose type was written or pushed.
    Known(Ty),
    /// A parameter or pattern variable whose type is being inferred, and where it was first applied.
    Guessed(Ty, Option<Span>),
}

pub(crate) struct Typer<'a, 'e> {
    pub(crate) cx: &'a mut Infer<'e>,
    pub(crate) unit: &'a Unit,
    pub(crate) propagate: bool,
    /// Γ. Each variable is bound once, so nothing is ever taken out.
    pub(crate) assumptions: Vec<Assumption>,
    /// Predicates that no type mentions any more, kept for the end of the enclosing binding.
    pub(crate) held: Vec<Wanted>,
    /// The monomorphic uses of the members of recursive groups, if a typing is recorded.
    pub(crate) monomorphic_uses: Vec<(NodeId, Ty)>,
    /// Whether any variable has come to stand for a polymorphic type.
    pub(crate) is_impredicative: bool,
    /// The function whose argument is being fitted, for messages.
    pub(crate) callee: Option<(ExprId, ExprId)>,
    pub(crate) log: Option<Log>,
}

impl<'a, 'e> Typer<'a, 'e> {
    pub(crate) fn new(cx: &'a mut Infer<'e>, unit: &'a Unit, propagate: bool) -> Self {
        Typer {
            log: cx.is_tracing().then(|| Log::new(cx.printer())),
            cx,
            unit,
            propagate,
            assumptions: vec![Assumption::Unbound; unit.all::<Variable>().len()],
            held: Vec::new(),
            monomorphic_uses: Vec::new(),
            is_impredicative: false,
            callee: None,
        }
    }

    pub(crate) fn fresh(&mut self) -> Ty {
        self.cx.table.fresh()
    }

    pub(crate) fn unifier(&mut self) -> Unifier<'_> {
        Unifier::new(&mut self.cx.table, &mut self.is_impredicative, self.log.as_mut())
    }

    /// Γ, x : σ
    pub(crate) fn assume(&mut self, variable: VariableId, assumption: Assumption) {
        self.assumptions[Unit::position(variable)] = assumption;
        if let Some(ty) = self.type_of(variable) {
            self.cx.record_type(self.unit.site(variable).node, ty);
            if let Some(name) = self.unit[variable].global {
                self.cx.define(name, ty);
            }
        }
    }

    pub(crate) fn type_of(&self, variable: VariableId) -> Option<Ty> {
        match self.assumptions[Unit::position(variable)] {
            Assumption::Unbound => None,
            Assumption::Known(ty) | Assumption::Guessed(ty, _) => Some(ty),
        }
    }

    /// The parameter and the body of a term that is a lambda.
    pub(crate) fn as_lambda(&self, Term { id, taken }: Term) -> Option<(VariableId, Term)> {
        let Expr::Lambda(parameters, body) = &self.unit[id] else { return None };
        let rest = if taken + 1 < parameters.len() {
            Term { id, taken: taken + 1 }
        } else {
            Term::from(*body)
        };
        Some((*parameters.get(taken)?, rest))
    }

    /// An inner lambda is known by its parameter.
    pub(crate) fn site(&self, term: Term) -> Site {
        match self.as_lambda(term).filter(|_| term.taken > 0) {
            Some((parameter, _)) => {
                Site { span: self.unit.site(term.id).span, ..self.unit.site(parameter) }
            }
            None => self.unit.site(term.id),
        }
    }

    /// Records that a term is abstracted over variables. An annotated expression's own record is
    /// its annotation's, and mentions none of them.
    pub(crate) fn record_abstraction(&mut self, term: Term, opened: &Opened) {
        if !matches!(self.unit[term.id], Expr::Annotated(..)) {
            self.cx.record_abstraction(self.site(term).node, 0, opened);
        }
    }
}
