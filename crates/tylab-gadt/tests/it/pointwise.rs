//! Pointwise unification and completion.

use fastrand::Rng;
use tylab_gadt::pointwise::{Obstacle, completion, unifier};
use tylab_types::{Printer, Scheme, Table, Ty};

/// Two types over the same variables.
fn both(table: &mut Table, left: &str, right: &str) -> (Ty, Ty) {
    let scheme = Scheme::parse(&format!("({left}) -> ({right})")).unwrap();
    let both = table.skolemise_scheme(&scheme).body;
    table.as_fun(both).unwrap()
}

fn solve(left: &str, right: &str) -> String {
    let mut table = Table::new();
    let (left, right) = both(&mut table, left, right);
    let mut printer = Printer::new();
    let mut show = |ty| printer.ty(&table, ty);
    match unifier(&table, left, right) {
        Ok(pairs) => {
            let pairs = pairs.iter().map(|&(from, to)| format!("{} := {}", show(from), show(to)));
            pairs.collect::<Vec<_>>().join(", ")
        }
        Err(Obstacle::Clash(..)) => "clash".to_owned(),
        Err(_) => "conflict".to_owned(),
    }
}

#[test]
fn a_variable_is_replaced_only_by_what_faces_it() {
    assert_eq!(solve("(Int, Bool)", "(a, b)"), "a := Int, b := Bool");
    assert_eq!(solve("a", "b"), "b := a");
    assert_eq!(solve("(b, a)", "(a, c)"), "b := a, c := a");
    assert_eq!(solve("(Int, a)", "(a, b)"), "conflict");
    assert_eq!(solve("(Bool, b, Char)", "(a, Int, a)"), "conflict");
    assert_eq!(solve("a", "[a]"), "conflict");
    assert_eq!(solve("Either a Int", "Either b Bool"), "clash");
}

#[test]
fn duplicate_and_mirrored_pairs_count_once() {
    assert_eq!(solve("([a], [a])", "(b, b)"), "b := [a]");
    assert_eq!(solve("(a, b)", "(b, a)"), "b := a");
}

fn random_type(table: &mut Table, rng: &mut Rng, variables: &[Ty], depth: u32) -> Ty {
    match rng.u32(..if depth == 0 { 5 } else { 8 }) {
        0 => table.named("Int".into(), &[]),
        1..5 => variables[rng.usize(..variables.len())],
        5 => {
            let element = random_type(table, rng, variables, depth - 1);
            table.list(element)
        }
        _ => {
            let parts = [(); 2].map(|()| random_type(table, rng, variables, depth - 1));
            table.tuple(&parts)
        }
    }
}

#[test]
fn completion_succeeds_just_for_unifiable_types_and_makes_them_pointwise() {
    let (mut rng, mut completed) = (Rng::with_seed(5), 0);
    for _ in 0..2_000 {
        let mut table = Table::new();
        let [scrutinee, pattern] = [(); 2].map(|()| {
            let variables = [(); 3].map(|()| table.fresh());
            let parts = [(); 3].map(|()| random_type(&mut table, &mut rng, &variables, 2));
            table.tuple(&parts)
        });
        let shown = format!("{} and {}", table.freeze(scrutinee), table.freeze(pattern));
        let found = completion(&mut table, scrutinee, pattern);
        assert_eq!(found.is_some(), table.unifiable(scrutinee, pattern), "{shown}");
        let Some(found) = found else { continue };
        assert_eq!(found.is_empty(), unifier(&table, scrutinee, pattern).is_ok(), "{shown}");
        completed += usize::from(!found.is_empty());
        let scrutinee = table.substitute(scrutinee, &found);
        let pairs = unifier(&table, scrutinee, pattern).expect(&shown);
        let [left, right] = [scrutinee, pattern].map(|ty| table.substitute(ty, &pairs));
        assert!(table.equal(left, right), "{shown}");
    }
    assert!(completed > 200, "only {completed} pairs needed completing");
}
