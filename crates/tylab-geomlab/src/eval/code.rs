//! The instructions of the evaluator, and the matching of patterns.

use smallvec::SmallVec;
use tylab_diagnostics::Span;
use tylab_names::Symbol;

use super::primitives::Primitive;
use super::value::{Datum, Kind};

/// A function, or the computation of a top-level value.
#[derive(Default)]
pub(super) struct Code {
    pub(super) name: Option<Symbol>,
    /// Whether it is of the prelude or the library.
    pub(super) is_bundled: bool,
    /// Its parameters and then its other variables, at the base of its frame.
    pub(super) slots: usize,
    pub(super) ops: Vec<Op>,
    /// Where each instruction is written.
    pub(super) spans: Vec<Span>,
}

pub(super) enum Op {
    Constant(Datum),
    Local(usize),
    Captured(usize),
    /// The function that is running.
    This,
    Global(usize),
    Store(usize),
    /// Makes a term or a closure of the topmost values.
    Build(Kind, usize),
    List(usize),
    Primitive(Primitive, usize),
    /// Calls the function that lies under this many arguments.
    Call(usize),
    TailCall(usize),
    Return,
    Jump(usize),
    /// Takes a truth value, and jumps if it is false.
    JumpUnless(usize),
    /// Jumps, leaving the topmost value, if it is this truth value.
    ShortCircuit(bool, usize),
    /// Matches consecutive slots against patterns, and jumps if that fails.
    Match {
        slots: std::ops::Range<usize>,
        steps: Box<[Step]>,
        otherwise: usize,
    },
    /// No clause applies. Holds the positions of the `Match` instructions that were tried.
    NoMatch(Box<[usize]>),
}

/// A node of a pattern, in preorder.
pub(super) enum Step {
    Skip,
    Bind(usize),
    /// Lets the next two steps both see the value.
    Both,
    /// Any value of the same base type as this.
    Like(Datum),
    Literal(Datum),
    Nil,
    Atom(Symbol),
    Object(Kind, usize),
}

/// How well values fit patterns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    Match,
    /// The constructors agree, and some literal does not.
    Shape,
    None,
}

/// Matches the values in `slots`, binding variables in `frame`.
pub(super) fn fit(steps: &[Step], slots: std::ops::Range<usize>, frame: &mut [Datum]) -> Fit {
    let mut pending: SmallVec<[Datum; 8]> = frame[slots].iter().rev().cloned().collect();
    let mut fit = Fit::Match;
    for step in steps {
        let datum = pending.pop().unwrap_or_default();
        let is_like =
            |other: &Datum| std::mem::discriminant(other) == std::mem::discriminant(&datum);
        match (step, &datum) {
            (Step::Skip, _) | (Step::Nil, Datum::Nil) => {}
            (Step::Bind(slot), _) => frame[*slot] = datum,
            (Step::Both, _) => pending.extend([datum.clone(), datum]),
            (Step::Like(other), _) if is_like(other) => {}
            (Step::Literal(literal), _) if is_like(literal) => {
                if literal.equals(&datum, || Ok::<(), ()>(())) != Ok(true) {
                    fit = Fit::Shape;
                }
            }
            (Step::Atom(wanted), Datum::Atom(atom)) if wanted == atom => {}
            (Step::Object(kind, arity), Datum::Object(it))
                if it.kind == *kind && it.fields.len() == *arity =>
            {
                pending.extend(it.fields.iter().rev().cloned());
            }
            _ => return Fit::None,
        }
    }
    fit
}
