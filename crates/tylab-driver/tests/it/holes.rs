//! Typed holes.

use tylab_driver::{Settings, Status};

use crate::{check, session};

/// Each diagnostic as its message and its notes.
fn said_by(engine: &str, text: &str) -> Vec<Vec<String>> {
    let settings = Settings::new().engine(engine.parse().unwrap());
    let report = session(settings, &[("A.hs", text)]).check(&["A.hs"]);
    let lines = |it: &tylab_diagnostics::Diagnostic| {
        [it.message.clone()].into_iter().chain(it.notes.iter().cloned()).collect()
    };
    report.diagnostics().map(lines).collect()
}

fn hole(text: &str) -> Vec<String> {
    let mut said = said_by("auto", text);
    assert_eq!(said.len(), 1, "{said:?}");
    said.remove(0)
}

/// The names that fit, in order.
fn fits(text: &str) -> Vec<String> {
    let hole = hole(text);
    let note = hole.iter().find(|it| it.starts_with("these fit")).map_or("", String::as_str);
    let signatures = note.split('`').skip(1).step_by(2);
    signatures.map(|it| it.split(" :: ").next().unwrap().to_owned()).collect()
}

#[test]
fn every_engine_gives_the_type_the_locals_and_the_fits() {
    let text = "pick :: Bool -> Char -> [Char]\npick b c = [id _first, c]";
    for engine in ["auto", "top", "w", "m", "gadt", "outsidein", "hml", "subtype", "structural"] {
        let said = said_by(engine, text);
        assert_eq!(said.len(), 1, "{engine}: {said:?}");
        assert_eq!(said[0][0], "the hole `_first` has the type `Char`", "{engine}");
        assert_eq!(said[0][1], "local variables: `c :: Char`, `b :: Bool`", "{engine}");
        assert!(said[0][2].starts_with("these fit, best first: `c :: Char`"), "{engine}");
    }
}

#[test]
fn the_rest_of_the_binding_is_checked() {
    let report = check(&[("A.hs", "f x = (_ x, not 'c')\ng = f ()")]);
    let codes: Vec<_> = report.diagnostics().map(|it| it.code.as_str()).collect();
    assert_eq!(codes, ["T0707", "T0001"]);
    assert_eq!(report.binding("f").unwrap().status(), Status::Rejected);
    let annotated = said_by("auto", "f = (_, y) where\n  y :: Int\n  y = 'c'");
    assert_eq!(annotated.len(), 2, "{annotated:?}");
}

#[test]
fn a_hole_causes_no_ambiguity() {
    let said = hole("main :: IO ()\nmain = print _");
    assert_eq!(said[..2], ["the hole `_` has the type `a`", "that type must satisfy `Show a`"]);
}

#[test]
fn only_variables_in_scope_are_listed() {
    let text = "f :: Int -> IO Int\nf x = do\n  let x = 'c'\n  y <- getLine\n  z <- _\n  \
                w <- getLine\n  return z\n where v = True";
    assert_eq!(hole(text)[1], "local variables: `y :: String`, `x :: Char`, `v :: Bool`");
    let text = "f :: [Int] -> [Bool]\nf xs | Just n <- Just 'c' = [_ | x <- xs]";
    assert_eq!(hole(text)[1], "local variables: `x :: Int`, `n :: Char`, `xs :: [Int]`");
}

#[test]
fn near_and_specific_names_come_first() {
    let text = "short :: String -> Bool\nshort _ = True\n\
                f :: (String -> Bool) -> [String] -> [String]\nf p = filter _";
    assert_eq!(fits(text)[..3], ["p", "short", "null"]);
    assert_eq!(fits("answer :: Ordering\nanswer = _")[..3], ["EQ", "GT", "LT"]);
    assert!(!fits("f :: a -> b\nf x = _").contains(&"undefined".to_owned()));
    let text = "import qualified Data.Map as M\nf :: M.Map k v -> [k]\nf m = _ m";
    assert_eq!(fits(text)[..2], ["f", "M.keys"]);
}

#[test]
fn classes_decide_what_fits() {
    assert_eq!(fits("f :: Monoid m => Int -> m\nf n = _"), ["mempty"]);
    assert_eq!(fits("f :: Int -> m\nf n = _"), [""; 0]);
    let text = "data T a = T a\ninstance Bounded a => Bounded (T a) where minBound = T _";
    assert_eq!(fits(text), ["maxBound", "minBound"]);
}

#[test]
fn a_binding_without_a_signature_leaves_the_type_open() {
    assert_eq!(fits("f x = [x, _]")[0], "x");
    assert_eq!(fits("double x = x + _")[0], "x");
}

#[test]
fn a_match_on_a_gadt_refines_the_type() {
    let text = "{-# LANGUAGE GADTs #-}\ndata E a where { I :: Int -> E Int }\n\
                eval :: E a -> a\neval (I n) = _";
    assert_eq!(hole(text)[0], "the hole `_` has the type `Int`");
    assert_eq!(fits(text)[0], "n");
}

#[test]
fn a_hole_may_be_polymorphic() {
    let text = "{-# LANGUAGE RankNTypes #-}\nboth :: (forall a. [a] -> [a]) -> Int\n\
                both _ = 1\nn :: Int\nn = both _";
    assert!(fits(text).contains(&"reverse".to_owned()), "{:?}", hole(text));
}

#[test]
fn a_defined_name_with_an_underscore_is_no_hole() {
    assert!(!check(&[("A.hs", "_one = 'c'\nf _x = [_x, _one]")]).has_errors());
}
