//! Witnesses are erased, so the checker must see that they do nothing.

use tylab_core::term::{Argument, Definition, Expr, ExprId, Local, LocalId, Parameter};
use tylab_core::types::Type;
use tylab_core::{Program, check};
use tylab_types::{Env, Kind, Scheme, known};

/// Builds `retype = \(f :: forall a. a -> a) -> f |> <(x :: forall a. a -> a) ~> body x>`, which
/// claims to give an `Int -> Int`.
fn retype(body: impl FnOnce(&mut Program, LocalId, LocalId) -> ExprId) -> Result<(), String> {
    let mut program = Program::default();
    let identity = program.types.scheme(&Scheme::parse("a -> a").unwrap());
    let (f, x) = (local(&mut program, "f", identity), local(&mut program, "x", identity));
    let body = body(&mut program, f, x);
    let witness = program.exprs.alloc(Expr::Witness(x, body));
    let value = program.exprs.alloc(Expr::Local(f));
    let cast = program.exprs.alloc(Expr::Cast { value, witness });
    let body = program.exprs.alloc(Expr::Lambda(vec![Parameter::Value(f)], cast));
    let scheme = Scheme::parse("(forall a. a -> a) -> Int -> Int").unwrap();
    program.definitions.push(Definition { name: "retype".into(), scheme, body });
    check(&Env::default(), &program).map_err(|refusal| refusal.reason)
}

fn local(program: &mut Program, name: &str, ty: Type) -> LocalId {
    let ty = program.annotations.alloc(ty);
    program.locals.alloc(Local { name: name.into(), ty })
}

fn instantiate(program: &mut Program, function: LocalId, name: &str, kind: Kind) -> ExprId {
    let ty = program.types.con(known::PRIM.name(name), kind);
    let (function, ty) =
        (program.exprs.alloc(Expr::Local(function)), program.annotations.alloc(ty));
    program.exprs.alloc(Expr::Apply(function, vec![Argument::Type(ty)]))
}

#[test]
fn an_instantiation_is_a_witness() {
    assert_eq!(retype(|program, _, x| instantiate(program, x, "Int", Kind::STAR)), Ok(()));
}

#[test]
fn another_value_of_the_right_type_is_none() {
    let refusal = retype(|program, f, _| instantiate(program, f, "Int", Kind::STAR));
    assert_eq!(refusal.unwrap_err(), "a witness computes something");
}

#[test]
fn kinds_are_checked() {
    let refusal = retype(|program, _, x| instantiate(program, x, "Maybe", Kind::of_arity(1)));
    assert_eq!(refusal.unwrap_err(), "`forall a. a -> a` cannot be instantiated at `Maybe`");
    let refusal = retype(|program, _, x| instantiate(program, x, "Bool", Kind::of_arity(1)));
    assert_eq!(refusal.unwrap_err(), "`Bool` does not have the kind `* -> *`");
}
