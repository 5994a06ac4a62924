//! Tests of lowering, from source text to the dump or the diagnostics.

mod errors;
mod forms;
mod library;
mod modules;
mod scale;

use std::collections::HashMap;
use std::fmt::Write;
use std::sync::Arc;

use expect_test::Expect;
use tylab_diagnostics::FileId;
use tylab_hir::{Exports, Module, Options, lower};
use tylab_names::{ModuleId, Symbol};
use tylab_syntax::parse;

/// Just enough names to write tests with, so that they do not change with the real library.
const PRELUDE: &str = "
module Prelude where
infixr 8 ^
infixl 7 *
infixl 6 +, -
infix 4 ==
data Int
data Bool = False | True
data Maybe a = Nothing | Just a
class Eq a where { (==) :: a -> a -> Bool }
class Functor f where { fmap :: (a -> b) -> f a -> f b }
foreign import ccall \"add\" (+) :: Int -> Int -> Int
a - b = a
a * b = a
a ^ b = a
filter = filter
length = length
";

/// Lowers each source with those before it at hand, and gives the last.
fn lower_all(sources: &[&str]) -> Module {
    let mut known: HashMap<Symbol, Arc<Exports>> = HashMap::new();
    let modules = [PRELUDE].into_iter().chain(sources.iter().copied()).map(|text| {
        let parse = parse(FileId::new("Test.hs"), text, tylab_syntax::Options::new());
        let name = tylab_hir::Header::read(&parse).name;
        let options = Options::new(ModuleId::new(name.as_str(), "Test.hs"));
        let module = lower(&parse, &options, &|name| known.get(&name).cloned());
        known.insert(name, Arc::clone(&module.exports));
        module
    });
    modules.fold(None, |_, module| Some(module)).unwrap()
}

fn describe_errors(module: &Module, text: &str) -> String {
    let mut out = String::new();
    for it in &module.diagnostics {
        let (owner, blamed) = (it.owner.map_or("-", Symbol::as_str), &text[it.span.range()]);
        writeln!(out, "{} in {owner} at «{blamed}»: {}", it.code, it.message).unwrap();
        it.notes.iter().for_each(|note| writeln!(out, "  {note}").unwrap());
        it.fixes
            .iter()
            .for_each(|fix| writeln!(out, "  fix: {}", fix.edits[0].replacement).unwrap());
    }
    out
}

/// Checks the diagnostics and the dump of the last source.
fn check(sources: &[&str], expected: Expect) {
    let module = lower_all(sources);
    let dump = module.dump().replace("Prelude.", "");
    let lines: String =
        dump.lines().skip(1).filter(|it| !it.is_empty()).flat_map(|it| [it, "\n"]).collect();
    expected.assert_eq(&(describe_errors(&module, sources[sources.len() - 1]) + &lines));
}

/// Checks the diagnostics of the last source.
fn check_errors(sources: &[&str], expected: Expect) {
    expected.assert_eq(&describe_errors(&lower_all(sources), sources[sources.len() - 1]));
}
