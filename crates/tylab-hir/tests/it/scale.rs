//! Long and deep programs, which must need neither much stack nor quadratic time.

use crate::*;

const LONG: usize = 20_000;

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
