//! The edits of repairs, and repairs that must not be offered.

use tylab_diagnostics::{FileId, SourceFile};

use crate::check;

/// The text after the first fix of the first error.
fn mended(text: &str) -> Option<String> {
    let report = check("top", text);
    let fix = report.diagnostics().find(|it| it.is_error())?.fixes.first()?;
    Some(SourceFile::new(FileId::new("Demo.hs"), text).edited(&fix.edits)?.text().to_owned())
}

#[test]
fn each_repair_is_an_edit() {
    for (wrong, right) in [
        ("f n = not n == 'c' && n < 'd'", "f n = not (n == 'c') && n < 'd'"),
        ("f = 'a' ++ \"b\"", "f = 'a' : \"b\""),
        ("f = length \"ab\" / 2", "f = length \"ab\" `div` 2"),
        ("f = replicate (length \"a\", 'x')", "f = replicate (length \"a\") 'x'"),
        ("f = \"abc\" `elem` 'a'", "f = 'a' `elem` \"abc\""),
        ("f = pi `div` (2 :: Double)", "f = pi / (2 :: Double)"),
        ("f :: Int\nf = 1 + abs -2", "f :: Int\nf = 1 + abs (-2)"),
        (
            "f = foldl (\\c n -> fromEnum (c < 'a') + n) 0 \"ab\"",
            "f = foldl (\\n c -> fromEnum (c < 'a') + n) 0 \"ab\"",
        ),
        ("f = fst 'a' True", "f = fst ('a', True)"),
        ("f = take\"abc\"(length \"a\")", "f = take (length \"a\") \"abc\""),
        ("f :: Eq a => a -> String\nf = show", "f :: (Eq a, Show a) => a -> String\nf = show"),
        ("f :: (Eq a) => a -> String\nf = show", "f :: (Eq a, Show a) => a -> String\nf = show"),
        ("f :: String -> Char\nf [c:_] = c", "f :: String -> Char\nf (c:_) = c"),
    ] {
        assert_eq!(mended(wrong).as_deref(), Some(right));
    }
}

#[test]
fn a_repair_keeps_comments_and_layout() {
    let wrong = "f = filter \"abc\" -- all\n      even'\neven' c = c > 'a'\n";
    let right = "f = filter even' -- all\n      \"abc\"\neven' c = c > 'a'\n";
    assert_eq!(mended(wrong).as_deref(), Some(right));
}

fn hints(engine: &str, text: &str) -> Vec<String> {
    let report = check(engine, text);
    assert!(report.has_errors());
    let notes = report.diagnostics().flat_map(|diagnostic| &diagnostic.notes);
    notes.filter(|note| note.starts_with("did you mean")).cloned().collect()
}

#[test]
fn a_repair_that_binds_a_skolem_is_not_offered() {
    let definition = "\npick items = 1 !! items\n";
    let engine = "top:overloading=false";
    assert_eq!(
        hints(engine, &format!("pick :: [Int] -> Int{definition}")),
        ["did you mean `items !! 1`?"]
    );
    assert_eq!(hints(engine, &format!("pick :: [a] -> Int{definition}")), [""; 0]);
}

#[test]
fn a_repair_that_leaves_an_ambiguity_is_not_offered() {
    let text = "total :: [Int] -> Int\ntotal xs = foldl (+) 0\n";
    assert_eq!(hints("top", text), ["did you mean `foldl (+) 0 _`?"]);
}

#[test]
fn a_repair_that_leaves_a_predicate_unproved_is_not_offered() {
    let rest = "a -> Int -> Bool\nboth _ _ = True\nit = both (length \"\") 'c'\n";
    assert_eq!(hints("top", &format!("both :: Ord a => {rest}")).len(), 1);
    assert_eq!(hints("top", &format!("both :: Num a => {rest}")), [""; 0]);
}
