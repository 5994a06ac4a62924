//! Runs the manual in `tests/manual`, whose code blocks are whole modules.
//!
//! A line that ends in `-- T :: kind` claims that kind for `T`, and one that ends in `-- error CODE`
//! claims an error that starts on it. An error that no line claims fails the test.

mod wording;

use std::sync::Arc;

use tylab_diagnostics::{Diagnostic, FileId};
use tylab_hir::Module;
use tylab_kinds::Checked;
use tylab_types::{ModuleId, Symbol};

/// All that the modules of the manual import.
const PRELUDE: &str = "module Data.Kind where
data Type
data Constraint
data Int
data Char
data Bool = False | True
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b
data Proxy (a :: k) = Proxy
class Eq a where same :: a -> a -> Bool
class Show a where show :: a -> [Char]
class Functor f where fmap :: (a -> b) -> f a -> f b
";

fn check_module(
    id: ModuleId,
    text: &str,
    prelude: Option<&(Module, Checked)>,
) -> (Module, Checked) {
    let parse = tylab_syntax::parse(FileId::new("Test.hs"), text, tylab_syntax::Options::new());
    let options = tylab_hir::Options::new(id).prelude(prelude.map(|_| Symbol::new("Prelude")));
    let module = tylab_hir::lower(&parse, &options, &|_| prelude.map(|it| it.0.exports.clone()));
    let checked = tylab_kinds::check(&module, prelude.map(|it| Arc::clone(it.1.env.own())));
    (module, checked)
}

fn check(text: &str) -> (Module, Checked) {
    let prelude = check_module(ModuleId::bundled("Data.Kind"), PRELUDE, None);
    check_module(ModuleId::new("Test", ""), text, Some(&prelude))
}

fn errors((module, checked): &(Module, Checked)) -> impl Iterator<Item = &Diagnostic> {
    module.diagnostics.iter().chain(&checked.diagnostics).filter(|it| it.is_error())
}

/// Where what `block` claims differs from what is found.
fn faults(block: &str) -> Vec<String> {
    let (outcome, mut faults) = (check(block), Vec::new());
    let line_of = |error: &Diagnostic| block[..error.span.range().start].matches('\n').count();
    for (number, line) in block.lines().enumerate() {
        let claim = line.split_once(" -- ").map_or("", |(_, claim)| claim);
        let here: Vec<_> = errors(&outcome).filter(|it| line_of(it) == number).collect();
        if !here.iter().map(|it| it.code.to_string()).eq(claim.strip_prefix("error ")) {
            let found: Vec<_> =
                here.iter().map(|it| format!("{} {}", it.code, it.message)).collect();
            faults.push(format!("{line}\n    has the errors {found:?}"));
        }
        if let Some((name, claimed)) = claim.split_once(" :: ") {
            let declared = outcome.1.kinds.iter().find(|it| it.0.ident().prefix_form() == name);
            let found = declared.and_then(|it| it.1).map(|kind| kind.to_string());
            if found.as_deref() != Some(claimed) {
                faults.push(format!("{line}\n    has the kind {found:?}"));
            }
        }
    }
    faults
}

fn run(chapter: &str) {
    let blocks = chapter.split("```haskell\n").skip(1).filter_map(|rest| rest.split("```").next());
    assert!(blocks.clone().count() > 0);
    let faults: Vec<String> = blocks.flat_map(faults).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn haskell_2010() {
    run(include_str!("../manual/1-haskell-2010.md"));
}

#[test]
fn polymorphic_kinds() {
    run(include_str!("../manual/2-polymorphic-kinds.md"));
}

#[test]
fn promotion() {
    run(include_str!("../manual/3-promotion.md"));
}

#[test]
fn constraints_and_synonyms() {
    run(include_str!("../manual/4-constraints-and-synonyms.md"));
}

#[test]
fn families() {
    run(include_str!("../manual/5-families.md"));
}
