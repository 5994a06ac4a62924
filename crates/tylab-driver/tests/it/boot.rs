//! Cycles of imports that a boot file cuts.

use tylab_driver::{Report, Settings};

use crate::{check, messages, session, type_of};

/// `A` imports `B`, which imports the boot file of `A`.
fn cycle(boot: &str, module: &str) -> Report {
    let (boot, module) =
        (format!("module A where\n{boot}"), format!("module A where\nimport B\n{module}"));
    check(&[
        ("A.hs", &module),
        ("A.hs-boot", &boot),
        ("B.hs", "module B where\nimport {-# SOURCE #-} A"),
    ])
}

#[test]
fn both_sides_of_a_cycle_see_the_same_types_and_instances() {
    let files = [
        ("Main.hs", "import B\nimport A\nx = (describe (Wrap (T Nothing)), size (T Nothing))"),
        ("A.hs-boot", "module A where\ndata T\ninstance Show T\nsize :: T -> Int"),
        (
            "A.hs",
            "module A where\nimport B\ndata T = T (Maybe Wrap) deriving Show\nsize (T it) = maybe 0 measure it",
        ),
        (
            "B.hs",
            "module B where\nimport {-# SOURCE #-} A\nnewtype Wrap = Wrap T deriving Show\n\
                  measure (Wrap t) = 1 + size t\ndescribe (Wrap t) = show t",
        ),
    ];
    let report = session(Settings::new().certify(true), &files).check(&["Main.hs"]);
    assert_eq!((messages(&report), report.modules().len()), (vec![], 3));
    assert_eq!(type_of(&report, "x"), "(String, Int)");
    assert_eq!(report.binding("describe").unwrap().certified(), Some(true));
}

#[test]
fn a_module_may_say_more_than_its_boot_file() {
    for (boot, module) in [
        ("f :: b -> a -> b", "f x _ = x"),
        ("f :: [Char] -> Int", "f :: String -> Int\nf = length"),
        ("data T a", "newtype T a = T [a]"),
        ("class C a", "class Eq a => C a where m :: a"),
        ("data T = T { it :: Int }", "data T = T { it :: Int } deriving Eq"),
        ("data T a\ninstance Eq b => Eq (T b)", "data T a = T a deriving Eq"),
    ] {
        assert_eq!(messages(&cycle(boot, module)), [] as [&str; 0], "{boot}");
    }
}

#[test]
fn a_module_is_held_to_its_boot_file() {
    for (boot, module, complaint) in [
        ("f :: Int -> Int", "f x = x", "has the type `a -> a`"),
        ("f :: Int", "", "does not define `f`"),
        ("data T a", "data T = T", "its kind is"),
        ("data T = L | R", "data T = R | L", "the constructors differ"),
        ("data T", "type T = Int", "another sort"),
        ("type T = Int", "type T = Bool", "another type"),
        ("class C a where m :: a", "class C a where m :: [a]", "the methods differ"),
        ("data T\ninstance Eq T", "data T = T", "has no instance `Eq T`"),
        ("f :: ()\nf = ()", "f = ()", "cannot hold a definition"),
    ] {
        let report = cycle(boot, module);
        assert!(
            matches!(&messages(&report)[..], [only] if only.contains(complaint)),
            "{:?}",
            messages(&report)
        );
    }
}

#[test]
fn a_boot_file_is_checked_against_its_module_when_only_the_importer_is_named() {
    let importer = ("B.hs", "module B where\nimport {-# SOURCE #-} A\nb = a");
    let module = ("A.hs", "module A () where\nimport B\na = 'a'");
    let report = check(&[importer, module, ("A.hs-boot", "module A where\na :: Char")]);
    assert_eq!(messages(&report), ["`A` does not export `a`, but its boot file does"]);
    assert_eq!(messages(&check(&[importer, module])), ["the module `A` has no boot file"]);
}
