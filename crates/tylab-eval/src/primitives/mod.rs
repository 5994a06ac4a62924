//! The operations that the library imports by name.

mod arithmetic;
mod encoding;
mod files;
mod floating;
mod natives;

use std::io;

pub(crate) use arithmetic::{Comparison, Domain, Operator, compare, integral};
pub(crate) use files::Files;
use natives::{Argument, Purity};
pub(crate) use natives::{Native, Run};

use crate::Stop;
use crate::memory::Heap;
use crate::term::{Arm, Constant, Node, Supply, Term, Var};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Primitive {
    Arithmetic(Domain, Operator),
    /// Of two numbers or characters of any one type.
    Compare(Comparison),
    Native(&'static Native),
    Raise,
    /// Runs an action, and gives any exception to a handler.
    Catch,
}

/// Why a primitive has no result. All but `Stop` become exceptions of the program.
pub(crate) enum Fault {
    DivideByZero,
    Overflow,
    Loop,
    FailedMatch(String),
    Error(&'static str),
    Io { operation: &'static str, path: String, error: io::Error },
    Stop(Stop),
}

impl From<Stop> for Box<Fault> {
    fn from(stop: Stop) -> Box<Fault> {
        Box::new(Fault::Stop(stop))
    }
}

/// The fault is boxed so that a result fits two registers.
pub(crate) type Outcome<T> = Result<T, Box<Fault>>;

impl Primitive {
    pub(crate) fn is_strict_in(self, position: usize) -> bool {
        match self {
            Primitive::Arithmetic(..) | Primitive::Compare(_) => true,
            Primitive::Native(native) => native.is_strict_in(position),
            Primitive::Raise | Primitive::Catch => false,
        }
    }

    pub(crate) fn has_effect(self) -> bool {
        matches!(self, Primitive::Catch | Primitive::Native(Native { purity: Purity::Effect, .. }))
    }

    pub(crate) fn is_failure(self) -> bool {
        matches!(self, Primitive::Native(Native { purity: Purity::Fails, .. }))
    }

    pub(crate) fn is_comparison(self) -> bool {
        matches!(self, Primitive::Compare(_))
    }

    /// Whether this always gives a result, and soon, when the operands are numbers of one word.
    pub(crate) fn is_total_on(self, operands: &[Term]) -> bool {
        use Operator::{Add, Multiply, Subtract};
        match self {
            Primitive::Compare(_)
            | Primitive::Arithmetic(Domain::Double, _)
            | Primitive::Arithmetic(_, Add | Subtract | Multiply) => true,
            Primitive::Arithmetic(..) => {
                matches!(operands[1].node(), Node::Constant(Constant::Int(1..)))
            }
            Primitive::Native(native) => native.purity == Purity::Total,
            Primitive::Raise | Primitive::Catch => false,
        }
    }
}

/// The primitive that raises a failed match, given the message.
pub(crate) fn failed_match() -> Primitive {
    Primitive::Native(&natives::FAILED_MATCH)
}

/// The result of a pure primitive on constants.
pub(crate) fn fold(primitive: Primitive, operands: &[Term]) -> Option<Term> {
    let constants = operands.iter().map(|operand| match operand.node() {
        Node::Constant(constant) if !matches!(constant, Constant::String(_)) => Some(constant),
        _ => None,
    });
    let constants: Vec<&Constant> = constants.collect::<Option<_>>()?;
    let mut heap = Heap::new();
    let values: Vec<_> = constants.into_iter().map(|each| heap.new_constant(each)).collect();
    let result = match primitive {
        Primitive::Arithmetic(Domain::Double, operator) => {
            heap.new_double(operator.on_doubles(heap.double(values[0]), heap.double(values[1])))
        }
        Primitive::Arithmetic(domain, operator) => {
            integral(&mut heap, domain, operator, values[0], values[1]).ok()?
        }
        Primitive::Compare(comparison) => {
            let holds = comparison.admits(compare(&heap, values[0], values[1]));
            return Some(Node::Construct(holds.into(), Vec::new()).into());
        }
        Primitive::Native(Native { purity: Purity::Total, run: Run::Heap(run), .. }) => {
            run(&mut heap, &values).ok()?
        }
        _ => return None,
    };
    heap.number(result).map(Term::from)
}

/// The primitive that the library calls `name`, as a function of its arguments.
pub(crate) fn function(name: &str, supply: &mut Supply) -> Option<Term> {
    let [a, b, world, result] = [(); 4].map(|()| supply.fresh());
    let call = |primitive, operands: Vec<Term>| Term::from(Node::Primitive(primitive, operands));
    let run = |action: Var, world: Term| Term::from(action).apply(vec![world]);
    Some(match name {
        "seq" => Term::lambda(vec![a, b], Node::Force(result, a.into(), b.into()).into()),
        "coerce" | "intToInteger" | "intWrap" | "floatToDouble" | "charToInt" | "intToChar" => {
            Term::lambda(vec![a], a.into())
        }
        "runST" => Term::lambda(vec![a], Node::Field(run(a, Term::unit()), 0).into()),
        "raise" => Term::lambda(vec![a], call(Primitive::Raise, vec![a.into()])),
        "catch" => {
            // Evaluating the action itself is part of what is guarded.
            let guarded = Term::lambda(vec![result], run(a, result.into()));
            Term::lambda(vec![a, b, world], call(Primitive::Catch, vec![guarded, b.into()]))
        }
        _ => match arithmetic::named(name) {
            Some(primitive) => Term::lambda(vec![a, b], call(primitive, Term::variables(&[a, b]))),
            None => native_function(natives::named(name)?, supply),
        },
    })
}

fn native_function(native: &'static Native, supply: &mut Supply) -> Term {
    let mut parameters = supply.several(native.arguments.len());
    let call = Node::Primitive(Primitive::Native(native), Term::variables(&parameters)).into();
    let result = supply.fresh();
    let mut body: Term = match native.purity {
        Purity::Effect => {
            Node::Force(result, call, Node::Construct(0, vec![result.into()]).into()).into()
        }
        Purity::Lookup => Node::Force(result, call, result.into()).into(),
        _ => call,
    };
    for (&parameter, argument) in parameters.iter().zip(native.arguments) {
        if *argument == Argument::Text {
            body = Node::Force(supply.fresh(), force_string(parameter, supply), body).into();
        }
    }
    if native.purity == Purity::Effect {
        parameters.push(supply.fresh());
    }
    Term::lambda(parameters, body)
}

fn force_string(string: Var, supply: &mut Supply) -> Term {
    let [walk, list, head, tail, forced] = [(); 5].map(|()| supply.fresh());
    let walk_from = |var: Var| Term::from(walk).apply(vec![var.into()]);
    let body = Node::Force(forced, head.into(), walk_from(tail)).into();
    let cons = Arm { tag: 1, fields: vec![head, tail], body };
    let step = Node::Switch(list.into(), vec![cons], Some(Term::unit())).into();
    Node::LetRec(vec![(walk, Term::lambda(vec![list], step))], walk_from(string)).into()
}
