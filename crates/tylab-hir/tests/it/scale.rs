//! Long and deep programs, which must need neither much stack nor quadratic time.

use tylab_hir::{Expr, Type};

use crate::*;

const LONG: usize = 20_000;
const ROUNDS: usize = 200;

const EXTENSIONS: &str =
    "{-# LANGUAGE GADTs, RankNTypes, ScopedTypeVariables, RecordWildCards, NamedFieldPuns,
  FunctionalDependencies, KindSignatures, TypeOperators, Subtyping, InstanceSigs, BangPatterns,
  StandaloneDeriving, MultiWayIf, LambdaCase, TupleSections #-}\n";

const ALL_FORMS: &str = "
infixr 5 :+ , %
data a :+ b = a :+ ! b | forall c . Eq c => R { x , y :: c } deriving ( Eq )
data G ( f :: * -> * ) where { A , B :: forall a . Eq a => ! a -> G f ; C :: { z :: a } -> G f }
newtype N = N Int
type S a = a :+ [ a ] -> ( a , N )
class Eq a => K a b | a -> b where { m , n :: forall c . a -> c ; m = n ; infix 4 `m` }
instance Eq a => K [ a ] N where { m :: a ; m ( p :: a ) = p ; n = m }
instance N <= Int where coerce ( N i ) = i
deriving instance Eq N
default ( Int )
entity E = F | H
foreign import ccall p :: Int
foreign export ccall p :: Int
R { x = u , .. } = R { y , .. } { x = - 1 }
( a % b ) c | Just ! d <- a , let e = d = \\case { F ~ v@ _ : [ ] -> ( , v ) } where ( f , g ) = if | g -> ( % f )
w = do { q <- [ r | r <- [ 1 , 2 .. ] ] ; let { s :: a ; s = q } ; ( s + ) :: Int }
";

fn lowers_cleanly(source: &str) -> Module {
    let module = lower_all(&[source]);
    assert_eq!(describe_errors(&module, source), "");
    assert!(module.dump().len() < 30 * source.len());
    module
}

#[test]
fn long_chains_of_operators() {
    lowers_cleanly(&format!("a = 1{}", " + 1".repeat(LONG)));
    lowers_cleanly(&format!("a ({}[]) = 1{}", "_ : ".repeat(LONG), " ^ 1".repeat(LONG)));
    lowers_cleanly(&format!("type T = Int{}", " -> Int".repeat(LONG)));
}

#[test]
fn a_long_do_block() {
    lowers_cleanly(&format!("a x = do {{ {} x }}", "x <- x; let { y = x }; ".repeat(LONG / 2)));
}

#[test]
fn a_long_chain_of_bindings() {
    let bindings: String = (0..LONG).map(|n| format!("x{n} = x{}\n", n + 1)).collect();
    let module = lowers_cleanly(&format!("{bindings}x{LONG} = 1"));
    assert_eq!(module.value_groups[LONG].dependencies[..], [LONG as u32 - 1]);
}

#[test]
fn deep_nesting() {
    lowers_cleanly(&format!("a = {}1{}", "[".repeat(900), "]".repeat(900)));
}

#[test]
fn many_unknown_names() {
    let source: String = (0..2_000).map(|n| format!("x{n} = misspelt{n}\n")).collect();
    assert_eq!(lower_all(&[&source]).diagnostics.len(), 2_000);
}

fn numbered(count: usize, before: &str, after: &str) -> String {
    (0..count).map(|n| format!("{before}{n}{after}")).collect::<Vec<_>>().join(", ")
}

#[test]
fn a_wide_record_in_braces_and_in_lists_of_names() {
    let (fields, values) = (numbered(LONG / 2, "f", ""), numbered(LONG / 2, "f", " = 1"));
    let library = format!("module L (R(R, {fields})) where\ndata R = R {{ {fields} :: Int }}");
    let module =
        lower_all(&[&library, &format!("import L (R(R, {fields}))\nr = R {{ {values} }}")]);
    assert_eq!(module.diagnostics, []);
    let body = &module.values.values().next().unwrap().body;
    let Some(&Expr::Record { fields, .. }) = body.all::<Expr>().values().last() else { panic!() };
    assert!(body[fields].iter().map(|it| it.position as usize).eq(0..LONG / 2));
}

#[test]
fn only_so_many_wrong_imports_get_a_suggestion() {
    let library = format!("module L where\n({}) = 1", numbered(10, "right", ""));
    let module = lower_all(&[&library, &format!("import L ({})", ["rigth1"; 300].join(", "))]);
    assert_eq!(module.diagnostics.iter().filter(|it| !it.fixes.is_empty()).count(), 200);
}

#[test]
fn damaged_programs_are_lowered_without_a_panic() {
    let source = tylab_library::source("Data.Maybe").unwrap().to_owned() + ALL_FORMS;
    let words: Vec<_> = source.split_inclusive([' ', '\n']).collect();
    let mut random = fastrand::Rng::with_seed(7);
    let mut with_errors = 0;
    for _ in 0..ROUNDS {
        let mut damaged = words.clone();
        for _ in 0..12 {
            damaged[random.usize(..words.len())] = words[random.usize(..words.len())];
        }
        let module = lower_all(&[&(EXTENSIONS.to_owned() + &damaged.concat())]);
        module.dump();
        with_errors += usize::from(!module.diagnostics.is_empty());
        for value in module.values.values().filter(|value| !value.broken) {
            let is_whole = module.missing.within(value.span).is_empty();
            assert!(
                !is_whole || value.body.all::<Expr>().values().all(|expr| *expr != Expr::Error)
            );
            assert!(value.body.all::<Type>().values().all(|ty| *ty != Type::Error));
        }
    }
    assert!(with_errors > ROUNDS / 2);
}
