//! The state of inference, and the terms that the rules speak of.

use tylab_diagnostics::Span;
use tylab_infer::trace::Judgement;
use tylab_infer::{Infer, Rejected, Site, Wanted};
use tylab_kernel::{Assumptions, Expr, ExprId, Unit, Variable, VariableId};
use tylab_types::{NodeId, Opened, Ty};

use crate::unify::{Failure, Unifier};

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

/// A parameter, pattern variable or recursive variable whose type is being inferred.
#[derive(Clone, Copy)]
pub(crate) struct Guess {
    /// Where it was first applied.
    pub(crate) first_use: Option<Span>,
}

pub(crate) struct Typer<'a, 'e> {
    pub(crate) cx: &'a mut Infer<'e>,
    pub(crate) unit: &'a Unit,
    pub(crate) propagate: bool,
    pub(crate) assumptions: Assumptions<'a>,
    /// By variable. There is none for one that is let-bound, or whose type was written or pushed.
    pub(crate) guesses: Vec<Option<Guess>>,
    /// The variables that the patterns of the current match have bound so far.
    pub(crate) pattern_variables: Vec<(VariableId, Ty)>,
    /// Predicates that no type mentions any more, kept for the end of the enclosing binding.
    pub(crate) held: Vec<Wanted>,
    /// The monomorphic uses of the members of recursive groups, if a typing is recorded.
    pub(crate) monomorphic_uses: Vec<(NodeId, Ty)>,
    /// Whether any variable has come to stand for a polymorphic type.
    pub(crate) is_impredicative: bool,
    /// The function whose argument is being fitted, for messages.
    pub(crate) callee: Option<(ExprId, ExprId)>,
}

impl<'a, 'e> Typer<'a, 'e> {
    pub(crate) fn new(cx: &'a mut Infer<'e>, unit: &'a Unit, propagate: bool) -> Self {
        Typer {
            cx,
            unit,
            propagate,
            assumptions: Assumptions::new(unit),
            guesses: vec![None; unit.all::<Variable>().len()],
            pattern_variables: Vec::new(),
            held: Vec::new(),
            monomorphic_uses: Vec::new(),
            is_impredicative: false,
            callee: None,
        }
    }

    pub(crate) fn fresh(&mut self) -> Ty {
        self.cx.table.fresh()
    }

    pub(crate) fn unifier(&mut self) -> Unifier<'_, 'e> {
        Unifier::new(self.cx, &mut self.is_impredicative)
    }

    /// Unifies the type `found` for `term` with `target`.
    pub(crate) fn unify_at(&mut self, term: Term, found: Ty, target: Ty) -> Result<(), Failure> {
        if self.cx.is_tracing() {
            self.cx.step_unify(self.site(term).span, found, target);
        }
        self.unifier().unify(found, target)
    }

    /// Starts the rule for `term` in an explanation. A lambda is one rule for all its parameters.
    pub(crate) fn begin(&mut self, term: Term, expected: Option<Ty>) -> Judgement {
        match term.taken {
            0 => self.unit.begin(self.cx, term.id, expected),
            _ => Judgement::default(),
        }
    }

    /// Γ, x : σ
    pub(crate) fn assume(&mut self, variable: VariableId, ty: Ty) {
        self.assumptions.assume(self.cx, variable, ty);
        self.guesses[Unit::position(variable)] = None;
    }

    /// Γ, x : τ, where τ is being inferred and so may not become polymorphic.
    pub(crate) fn guess(&mut self, variable: VariableId, ty: Ty) {
        self.assumptions.assume(self.cx, variable, ty);
        self.guesses[Unit::position(variable)] = Some(Guess { first_use: None });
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
