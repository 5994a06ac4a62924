//! A wrong proof of `Coercible` would retype any value, so the checker must refuse each wrong step.

use tylab_core::term::{CoercibleRule as Rule, Definition, Expr, ExprId};
use tylab_core::{Program, check};
use tylab_types::{Scheme, Table, Ty, known};

use crate::elaborated;

const DECLARATIONS: &str = "
newtype Age = Age Int
data Years = Years Int
data Box a = Box a
newtype Drop a = Drop Int
data Key a where { Key :: Key Int }
";

/// A proof that two types, each a constructor with at most one argument, are coercible.
enum Proof {
    Step(Rule, &'static str, &'static str, Vec<Proof>),
    Axiom(&'static str),
}

use Proof::{Axiom, Step};

fn ty(table: &mut Table, text: &str) -> Ty {
    let (head, argument) = text.split_once(' ').map_or((text, None), |(a, b)| (a, Some(b)));
    let argument = argument.map(|it| ty(table, it));
    table.named(known::PRIM.name(head), argument.as_slice())
}

fn predicate(from: &str, to: &str) -> Scheme {
    Scheme::build(|table| {
        let sides = [from, to].map(|side| ty(table, side));
        table.predicate(known::COERCIBLE, &sides)
    })
}

fn term(program: &mut Program, proof: &Proof) -> ExprId {
    let expr = match proof {
        Axiom(constructor) => Expr::Constructor(known::PRIM.name(*constructor)),
        Step(rule, from, to, parts) => {
            let parts = parts.iter().map(|part| term(program, part)).collect();
            let predicate = program.types.scheme(&predicate(from, to));
            Expr::Coercible(*rule, program.annotations.alloc(predicate), parts)
        }
    };
    program.exprs.alloc(expr)
}

fn holds(rule: Rule, from: &'static str, to: &'static str, parts: Vec<Proof>) -> bool {
    let mut program = Program::default();
    let body = term(&mut program, &Step(rule, from, to, parts));
    program.definitions.push(Definition {
        name: "proof".into(),
        scheme: predicate(from, to),
        body,
    });
    check(&elaborated(DECLARATIONS).0, &program).is_ok()
}

fn age() -> Proof {
    Step(Rule::Unwrap, "Age", "Int", vec![Axiom("Age")])
}

#[test]
fn only_a_newtype_unwraps_and_only_to_its_field() {
    assert!(holds(Rule::Unwrap, "Age", "Int", vec![Axiom("Age")]));
    assert!(!holds(Rule::Unwrap, "Age", "Char", vec![Axiom("Age")]));
    assert!(!holds(Rule::Unwrap, "Years", "Int", vec![Axiom("Years")]));
}

#[test]
fn the_rules_of_an_equivalence_keep_their_types() {
    let back = || Step(Rule::Symmetric, "Int", "Age", vec![age()]);
    assert!(holds(Rule::Transitive, "Age", "Age", vec![age(), back()]));
    assert!(!holds(Rule::Transitive, "Age", "Int", vec![age(), age()]));
    assert!(!holds(Rule::Symmetric, "Age", "Int", vec![age()]));
    assert!(!holds(Rule::Reflexive, "Age", "Int", vec![]));
}

#[test]
fn lifting_obeys_roles() {
    assert!(holds(Rule::Lift, "Box Age", "Box Int", vec![age()]));
    assert!(holds(Rule::Lift, "Drop Char", "Drop Int", vec![]));
    assert!(!holds(Rule::Lift, "Box Char", "Box Int", vec![]));
    assert!(!holds(Rule::Lift, "Box Char", "Box Int", vec![age()]));
    assert!(!holds(Rule::Lift, "Key Age", "Key Int", vec![age()]));
}

#[test]
fn only_an_argument_that_is_held_can_be_taken_out() {
    let boxes = Step(Rule::Lift, "Box Age", "Box Int", vec![age()]);
    assert!(holds(Rule::Argument(0), "Age", "Int", vec![boxes]));
    let phantoms = Step(Rule::Lift, "Drop Char", "Drop Int", vec![]);
    assert!(!holds(Rule::Argument(0), "Char", "Int", vec![phantoms]));
}
