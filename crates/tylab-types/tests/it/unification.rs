//! Unification, levels, snapshots and refinements.

use tylab_types::{Kind, Mismatch, Scheme, Table, Ty, Type, known};

fn import(table: &mut Table, text: &str) -> Ty {
    table.import(&Scheme::parse(text).unwrap())
}

#[test]
fn a_failure_leaves_no_binding() {
    let mut table = Table::new();
    let variable = table.fresh();
    let (same, different) = (table.tuple(&[variable, variable]), import(&mut table, "(Int, Bool)"));
    assert!(matches!(table.unify(same, different), Err(Mismatch::Clash(..))));
    assert_eq!(table.view(variable), Type::Var(variable));
}

#[test]
fn the_occurs_check_sees_through_synonyms_and_into_bounds() {
    let mut table = Table::new();
    let (variable, int) = (table.fresh(), table.named(known::INT, &[]));
    let list = table.list(variable);
    let bounded = table.fresh();
    table.set_bound(bounded, Some(list));
    assert!(matches!(table.unify(variable, bounded), Err(Mismatch::Infinite(..))));

    let written = table.named("Phantom".into(), &[list]);
    let phantom = table.alias(written, int);
    assert_eq!(table.unify(variable, phantom), Ok(()));
    assert_eq!(table.freeze(variable).to_string(), "Int");
}

#[test]
fn what_the_environment_reaches_is_not_generalised() {
    let mut table = Table::new();
    let outer = table.fresh();
    table.enter();
    let (reached, own) = (table.fresh(), table.fresh());
    let (list, pair) = (table.list(reached), table.tuple(&[reached, own]));
    table.unify(outer, list).unwrap();
    table.leave();
    assert_eq!(table.generalisable(&[pair]).as_slice(), [own]);
}

#[test]
fn a_skolem_cannot_escape() {
    let mut table = Table::new();
    let (outer, skolem) = (table.fresh(), table.rigid(None, Kind::STAR, 1));
    let list = table.list(skolem);
    assert_eq!(table.unify(outer, list), Err(Mismatch::Escape(skolem)));
}

#[test]
fn quantified_types_unify_up_to_renaming_and_only_with_each_other() {
    let mut table = Table::new();
    let [a, b, other] = ["forall a. a -> a", "forall b. b -> b", "forall a. a -> Int"]
        .map(|it| import(&mut table, it));
    let variable = table.fresh();
    assert!(table.unifiable(a, b) && table.equal(a, b));
    assert!(!table.unifiable(a, other) && !table.equal(a, other));
    assert!(matches!(table.unify(variable, a), Err(Mismatch::Polymorphic(..))));
    table.set_impredicative(true);
    assert_eq!(table.unify(variable, a), Ok(()));
}

#[test]
fn a_zonked_type_outlives_a_rollback() {
    let mut table = Table::new();
    let variable = table.fresh();
    let learnt = table.probe(|table| {
        let element = table.fresh();
        let list = table.list(element);
        table.unify(variable, list).unwrap();
        table.zonk(variable)
    });
    assert_eq!(table.view(variable), Type::Var(variable));
    assert_eq!(table.freeze(learnt).to_string(), "[a]");
}

#[test]
fn a_refinement_lasts_until_it_is_forgotten() {
    let mut table = Table::new();
    let (index, int) = (table.rigid(None, Kind::STAR, 0), table.named(known::INT, &[]));
    let outside = table.refinements();
    table.assume_equal(index, int).unwrap();
    assert!(table.unifiable(index, int));
    table.forget_refinements(outside);
    assert!(!table.unifiable(index, int));
}

#[test]
fn shared_types_take_the_time_of_their_graphs() {
    let mut table = Table::new();
    let leaves = [table.fresh(), table.fresh()];
    let [left, right] = leaves.map(|leaf| (0..200).fold(leaf, |ty, _| table.tuple(&[ty, ty])));
    assert_eq!(table.unify(left, right), Ok(()));
    assert!(table.equal(left, right) && table.equal(leaves[0], leaves[1]));
    assert!(table.steps() < 10_000);
}

#[test]
fn a_compressed_chain_of_links_is_undone_with_them() {
    let mut table = Table::new();
    let chain: Vec<_> = (0..1000).map(|_| table.fresh()).collect();
    let link = |table: &mut Table, part: &[_]| {
        part.windows(2).for_each(|pair| table.unify(pair[0], pair[1]).unwrap());
    };
    link(&mut table, &chain[..500]);
    table.probe(|table| {
        link(table, &chain[499..]);
        assert!(chain.iter().all(|&it| table.resolve(it) == chain[999]));
    });
    assert!(chain[..500].iter().all(|&it| table.resolve(it) == chain[499]));
    assert!(chain[500..].iter().all(|&it| table.resolve(it) == it));
    assert!(table.steps() < 10_000);
}
