//! The checker decides equalities by itself. These modules are ill typed or nearly so, and are
//! elaborated from their signatures alone when inference refuses them.

use crate::verdict;

const FAMILIES: &str = "
type family F a
type instance F Int = Bool
type family Same a b where
  Same a a = Int
  Same a b = Bool
data family D a
data instance D Int = Whole Int
";

fn is_certified(text: &str) -> bool {
    verdict(&format!("{FAMILIES}{text}")) == "certified"
}

#[test]
fn an_equation_is_an_axiom() {
    assert!(is_certified("f :: F Int -> Bool\nf x = x"));
    assert!(!is_certified("f :: F Char -> Bool\nf x = x"));
}

#[test]
fn a_later_equation_waits_for_the_earlier_ones() {
    assert!(is_certified("f :: Same Int [a] -> a -> Bool\nf x _ = x"));
    assert!(!is_certified("f :: Same Int a -> a -> Bool\nf x _ = x"));
    assert!(!is_certified("f :: Same a [a] -> a -> Bool\nf x _ = x"));
}

#[test]
fn a_given_on_a_family_says_nothing_of_its_arguments() {
    assert!(is_certified("f :: F a ~ F b => a -> b -> F a -> F b\nf _ _ x = x"));
    assert!(!is_certified("f :: F a ~ F b => a -> b -> b\nf x _ = x"));
}

#[test]
fn a_superclass_gives_its_equality() {
    let class = "class a ~ b => Equal a b\nclass Related a b\n";
    assert!(is_certified(&format!("{class}f :: Equal a b => a -> b\nf x = x")));
    assert!(!is_certified(&format!("{class}f :: Related a b => a -> b\nf x = x")));
}

#[test]
fn an_instance_of_a_data_family_is_matched_only_at_its_head() {
    assert!(is_certified("f :: D Int -> Int\nf (Whole n) = n"));
    assert!(!is_certified("f :: D a -> Int\nf (Whole n) = n"));
}
