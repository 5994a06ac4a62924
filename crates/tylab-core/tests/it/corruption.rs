//! Every small change to a correct core program must be refused.

use tylab_core::term::{Argument, Expr, Literal, Otherwise, Parameter, Pat};
use tylab_core::{Program, check};
use tylab_types::{Kind, Scheme, known};

use crate::elaborated;

/// No type or term in it is free to be anything else.
const SAMPLE: &str = "
data Term a where
  Number :: Int -> Term Int
  Pair :: Term a -> Term b -> Term (a, b)
  Sized :: Sized a => a -> Term Int
class Sized a where
  size :: a -> Int
class Sized a => Walk f a where
  walk :: Sized b => (a -> b) -> f a -> f b
instance Sized Bool where
  size b = if b then 1 else 0
instance Sized a => Sized [a] where
  size (x : _) = size x
instance Sized a => Walk [] a where
  walk f (x : xs) | 0 <- size x = f x : walk f xs
eval :: Term a -> a
eval (Number n) = n
eval (Pair x y) = (eval x, eval y)
eval (Sized x) = size [x]
inherited :: Walk f a => f a -> a -> Int
inherited _ x = size x
twice f x = let again y = f y in again (again x)
";

/// Applies `corrupt` at each position in turn, and checks each program that comes out different.
fn all_are_refused(at_least: usize, corrupt: impl Fn(&mut Program, usize)) {
    let (env, programs) = elaborated(SAMPLE);
    let mut refused = 0;
    for program in &programs {
        check(&env, program).unwrap();
        let text = program.to_string();
        for position in 0..program.exprs.len().max(program.annotations.len()) {
            let mut corrupted = program.clone();
            corrupt(&mut corrupted, position);
            if corrupted.to_string() != text {
                assert!(check(&env, &corrupted).is_err(), "accepted:\n{corrupted}");
                refused += 1;
            }
        }
    }
    assert!(refused >= at_least, "only {refused} programs were corrupted");
}

fn each_expr_is_refused(at_least: usize, corrupt: impl Fn(&mut Expr)) {
    all_are_refused(at_least, |program, position| {
        program.exprs.values_mut().nth(position).into_iter().for_each(&corrupt);
    });
}

#[test]
fn a_wrong_type() {
    all_are_refused(60, |program, position| {
        if let Some(ty) = program.annotations.values_mut().nth(position) {
            *ty = program.types.con(known::CHAR, Kind::STAR);
        }
    });
}

#[test]
fn a_type_variable_that_is_not_in_scope() {
    all_are_refused(20, |program, position| {
        if let Some(ty) = program.annotations.values_mut().nth(position) {
            let kind = program.types.kind(*ty).unwrap();
            *ty = program.types.variable(Some("stray".into()), kind);
        }
    });
}

#[test]
fn a_wrong_term() {
    each_expr_is_refused(80, |expr| *expr = Expr::Literal(Literal::Char('?')));
}

#[test]
fn a_missing_argument() {
    each_expr_is_refused(15, |expr| match expr {
        Expr::Apply(_, arguments) => drop(arguments.remove(0)),
        Expr::Dictionary(_, fields) => drop(fields.pop()),
        _ => {}
    });
}

#[test]
fn a_missing_binder() {
    each_expr_is_refused(10, |expr| match expr {
        Expr::Lambda(parameters, _) => drop(parameters.remove(0)),
        Expr::Let(bindings, _) => bindings.clear(),
        _ => {}
    });
}

#[test]
fn a_dictionary_that_would_be_erased() {
    each_expr_is_refused(8, |expr| match expr {
        Expr::Apply(_, arguments) => arguments.iter_mut().for_each(|argument| {
            if let Argument::Dictionary(dictionary) = *argument {
                *argument = Argument::Witness(dictionary);
            }
        }),
        Expr::Lambda(parameters, _) => parameters.iter_mut().for_each(|parameter| {
            if let Parameter::Dictionary(dictionary) = *parameter {
                *parameter = Parameter::Witness(dictionary);
            }
        }),
        _ => {}
    });
}

#[test]
fn a_wrong_superclass_or_a_fall_into_nothing() {
    each_expr_is_refused(5, |expr| match expr {
        Expr::Superclass(_, position) => *position += 1,
        Expr::Match(it) => it.otherwise = Otherwise::FallThrough,
        _ => {}
    });
}

#[test]
fn a_wrong_pattern() {
    all_are_refused(5, |program, position| {
        if let Some(Pat::Constructor(pattern)) = program.pats.values_mut().nth(position) {
            pattern.name = known::UNIT;
        }
    });
}

#[test]
fn a_claim_that_is_too_general_or_has_no_definition() {
    let (env, mut programs) = elaborated("same x = x");
    let (program, name) = (&mut programs[0], known::PRIM.name("same"));
    for (claim, holds) in [("b -> b", true), ("a -> b", false), ("Int -> Int", false)] {
        program.claim([(name, Scheme::parse(claim).unwrap())]).unwrap();
        assert_eq!(check(&env, program).is_ok(), holds, "{claim}");
        assert_eq!(check(&Default::default(), program).is_ok(), holds, "{claim}");
    }
    assert!(program.claim([("other".into(), Scheme::bottom())]).is_err());
}
