//! Long flat programs, which must not take quadratic time.

use tylab_desugar::{Desugarer, Dialect, derived_methods, pattern_warnings};
use tylab_diagnostics::FileId;
use tylab_hir::Module;
use tylab_types::{Env, known};

const LONG: usize = 5_000;

/// The text is read as the library's base, so its classes can be derived.
fn checked(text: &str) -> (Module, tylab_kinds::Checked) {
    let text = format!("{{-# LANGUAGE DeriveFunctor #-}}\n{text}");
    let parse = tylab_syntax::parse(FileId::new("Test.hs"), &text, tylab_syntax::Options::new());
    let options = tylab_hir::Options::new(known::BASE).prelude(None);
    let module = tylab_hir::lower(&parse, &options, &|_| None);
    let checked = tylab_kinds::check(&module, []);
    assert_eq!(module.diagnostics, []);
    assert_eq!(checked.diagnostics, []);
    (module, checked)
}

fn each(line: impl Fn(usize) -> String) -> String {
    (0..LONG).map(line).collect()
}

fn first_instance(env: &Env, class: tylab_types::Name) -> &tylab_types::Instance {
    &env.instances(class)[0]
}

#[test]
fn a_context_passes_up_a_chain_of_derived_instances() {
    let chain = each(|n| format!("data T{n} a = C{n} (T{} a) deriving Eq\n", n + 1));
    let (_, it) = checked(&format!("class Eq a\n{chain}data T{LONG} a = End a deriving Eq"));
    assert_eq!(first_instance(&it.env, known::EQ).header.to_string(), "Eq a => Eq (T0 a)");
}

#[test]
fn a_chain_of_synonyms_in_one_group() {
    let chain = each(|n| format!("type S{n} = [S{}]\n", if n % 2 == 0 { n + 1 } else { LONG }));
    let fields = each(|n| format!(" S{n}"));
    checked(&format!("data D = D{fields}\n{chain}type S{LONG} = D"));
}

#[test]
fn a_functor_under_many_arrows() {
    let class = "class Functor f where fmap :: (a -> b) -> f a -> f b";
    let arrows = "() -> ".repeat(LONG);
    let (_, it) = checked(&format!("{class}\ndata T a = T ({arrows}a) deriving Functor"));
    assert!(derived_methods(&it.env, first_instance(&it.env, known::FUNCTOR)).is_some());
}

#[test]
fn a_pattern_binding_of_many_variables() {
    let (module, it) = checked(&format!("[{}_] = []", each(|n| format!("x{n}, "))));
    let desugarer = Desugarer::new(&it.env, &it.annotations, Dialect::Standard);
    let unit = desugarer.group(&module, &module.value_groups[0]);
    assert!(unit.all::<tylab_kernel::Pattern>().count() < 60 * LONG);
}

#[test]
fn many_matches_on_a_type_of_many_constructors() {
    let constructors = each(|n| format!(" | C{n}"));
    let matches = each(|n| format!("f{n} C = ()\nf{n} _ = ()\n"));
    let (module, it) = checked(&format!("data T = C{constructors}\n{matches}"));
    assert!(module.values.values().all(|value| pattern_warnings(&it.env, value, true).is_empty()));
}
