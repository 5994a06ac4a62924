//! Repairs: an expression put together anew from its own pieces.
//!
//! One [`Term`] gives both the constraints that test a repair and the source edits that make it.

mod print;

use tylab_diagnostics::Fix;
use tylab_hir::ExprId;
use tylab_infer::{Cause, LiteralKind, LiteralType};
use tylab_solver::{Change, Constraint, Rho};
use tylab_types::{Name, Ty, Types};

use crate::source::{Place, operands, scheme_of};
use crate::{Inquiry, Item};

/// Repairs take apart no more nodes than this.
const MOST_DISSOLVED: usize = 64;

/// An expression as it might have been meant.
#[derive(Clone, Debug)]
pub(crate) enum Term {
    /// A piece of the program, with all its constraints.
    Piece(ExprId),
    /// A top-level variable or a constructor.
    Name(Name),
    Literal(LiteralKind, String),
    /// Something of any type, which the user will have to write.
    Hole,
    Apply(Box<Term>, Vec<Term>),
    /// The left operand, the operator and the right operand.
    Infix(Box<[Term; 3]>),
    Negate(Box<Term>),
    Tuple(Vec<Term>),
    List(Vec<Term>),
}

/// A repair that removes an error.
#[derive(Clone, Debug)]
pub(crate) struct Repair {
    /// The corrected text, on one line.
    pub(crate) text: String,
    /// Its edits, unless it has a hole or they would drop a comment.
    pub(crate) fix: Option<Fix>,
    /// Whether it would fit many programs that have some other mistake.
    pub(crate) is_guess: bool,
}

impl Term {
    /// `function arguments`, which is just the function if there are none.
    pub(crate) fn apply(function: Term, arguments: impl IntoIterator<Item = Term>) -> Term {
        let arguments: Vec<Term> = arguments.into_iter().collect();
        if arguments.is_empty() { function } else { Term::Apply(Box::new(function), arguments) }
    }

    pub(crate) fn infix(left: Term, operator: Term, right: Term) -> Term {
        Term::Infix(Box::new([left, operator, right]))
    }

    /// The first of `pieces` applied to the others.
    pub(crate) fn juxtapose(pieces: &[ExprId]) -> Term {
        Term::apply(Term::Piece(pieces[0]), Term::pieces(&pieces[1..]))
    }

    pub(crate) fn pieces(pieces: &[ExprId]) -> Vec<Term> {
        pieces.iter().copied().map(Term::Piece).collect()
    }

    fn parts(&self) -> Vec<&Term> {
        match self {
            Term::Apply(function, arguments) => {
                [&**function].into_iter().chain(arguments).collect()
            }
            Term::Infix(parts) => parts.iter().collect(),
            Term::Negate(operand) => vec![operand],
            Term::Tuple(parts) | Term::List(parts) => parts.iter().collect(),
            Term::Piece(_) | Term::Name(_) | Term::Literal(..) | Term::Hole => Vec::new(),
        }
    }

    fn is_singleton(&self) -> bool {
        matches!(self, Term::List(only) if only.len() == 1)
    }

    fn any(&self, test: &impl Fn(&Term) -> bool) -> bool {
        test(self) || self.parts().into_iter().any(|part| part.any(test))
    }
}

/// A term in the place of an expression.
pub(crate) struct Rewrite<'a> {
    pub(crate) place: Place<'a>,
    pub(crate) root: ExprId,
    pub(crate) term: Term,
}

impl Rewrite<'_> {
    /// The constraints that the rewrite takes out, `suspect` first, if it removes the error as well
    /// as leaving out `suspect` does. So it binds no skolem and leaves the predicates provable.
    pub(crate) fn cures(
        &self,
        inquiry: &mut Inquiry<'_, '_>,
        suspect: usize,
    ) -> Option<Vec<usize>> {
        inquiry.errors_without(suspect)?;
        let mut change = self.change(inquiry, suspect)?;
        let is_complete = !self.term.any(&|term| matches!(term, Term::Hole));
        if !inquiry.is_cured_by(suspect, &change)
            || is_complete && inquiry.is_only_ambiguous_after(&change)
        {
            return None;
        }
        change.removed.retain(|&it| it != suspect);
        change.removed.insert(0, suspect);
        Some(change.removed)
    }

    /// How many errors are left after the rewrite. Counting stops past `most`.
    pub(crate) fn errors_left(
        &self,
        inquiry: &mut Inquiry<'_, '_>,
        suspect: usize,
        most: usize,
    ) -> Option<usize> {
        inquiry.errors_without(suspect).filter(|_| inquiry.budget_left() > 0.0)?;
        let change = self.change(inquiry, suspect)?;
        inquiry.errors_after(&change, most)
    }

    fn change(&self, inquiry: &mut Inquiry<'_, '_>, suspect: usize) -> Option<Change> {
        let (body, mut dissolved, mut pending) = (self.place.body, Vec::new(), vec![self.root]);
        while let Some(e) = pending.pop() {
            if !self.term.any(&|term| matches!(*term, Term::Piece(piece) if piece == e)) {
                dissolved.push(body.id(e));
                pending.extend(operands(body, e));
            }
            if dissolved.len() > MOST_DISSOLVED {
                return None;
            }
        }
        let is_dissolved = |item: &Item| {
            let is_predicate = matches!(item.constraint, Constraint::Prove(..));
            item.reason.map_or(is_predicate, |reason| reason.is_own())
                && dissolved.contains(&item.site.node)
        };
        let items = inquiry.problem().items().iter().enumerate();
        let removed: Vec<usize> = items.filter(|it| is_dissolved(it.1)).map(|it| it.0).collect();
        let mut typing = Typing { inquiry, place: self.place, at: suspect, added: Vec::new() };
        let found = typing.term(&self.term)?;
        typing.added.push(Constraint::Equal(found, self.place.ty(self.root)?));
        (!removed.is_empty()).then(|| Change::replace(removed, typing.added))
    }
}

/// Makes the constraints of a term, for the position `at`.
struct Typing<'t, 'a, 'e> {
    inquiry: &'t mut Inquiry<'a, 'e>,
    place: Place<'t>,
    at: usize,
    added: Vec<Constraint>,
}

impl Typing<'_, '_, '_> {
    fn term(&mut self, term: &Term) -> Option<Ty> {
        let parts: Types =
            term.parts().into_iter().map(|it| self.term(it)).collect::<Option<_>>()?;
        let own = self.inquiry.fresh(self.at);
        let cx = self.inquiry.cx();
        let constraint = match *term {
            Term::Piece(e) => return self.place.ty(e),
            Term::Hole => return Some(own),
            Term::Negate(_) => return Some(parts[0]),
            Term::Tuple(_) => return Some(cx.table.tuple(&parts)),
            Term::List(_) => {
                self.added.extend(parts.iter().map(|&part| Constraint::Equal(part, own)));
                return Some(cx.table.list(own));
            }
            Term::Name(name) => {
                let scheme = Rho::Known(cx.table.import(scheme_of(cx.env(), name)?));
                Constraint::Instantiate(own, scheme, Cause::Variable(name.ident()))
            }
            Term::Literal(kind, _) => match cx.language().literal(kind) {
                LiteralType::Fixed(scheme) => return Some(cx.table.import(scheme)),
                &LiteralType::Overloaded(class) => {
                    Constraint::Prove(cx.table.predicate(class, &[own]), Cause::Literal)
                }
                _ => return None,
            },
            Term::Apply(..) => Constraint::Equal(parts[0], cx.table.funs(&parts[1..], own)),
            Term::Infix(_) => {
                Constraint::Equal(parts[1], cx.table.funs(&[parts[0], parts[2]], own))
            }
        };
        self.added.push(constraint);
        Some(own)
    }
}
