//! Orderings alone, against trying every assignment of constants.

use fastrand::Rng;
use tylab_subtype::{Algorithm, Fault, Flaw, Hierarchy, Mark, Ordering, Reason, Rule, Side};
use tylab_types::{Env, Name, Printer, Table, Ty, Type};

const CONSTANTS: [&str; 5] = ["Top", "Left", "Right", "Middle", "Aside"];
const VARIABLES: usize = 4;

/// `Middle` is below `Left` and `Right`, and nothing is below `Aside`.
fn hierarchy(env: &Env) -> Hierarchy {
    let edges = [
        ("Left", "Top"),
        ("Right", "Top"),
        ("Middle", "Left"),
        ("Middle", "Right"),
        ("Aside", "Right"),
    ];
    edges.into_iter().fold(Hierarchy::builder(), |it, (a, b)| it.edge(a, b)).build(env).unwrap()
}

type Assignment = Vec<(Ty, Name)>;

fn meaning(table: &Table, assignment: &Assignment, ty: Ty) -> Name {
    match table.view(ty) {
        Type::Con(name) => name,
        _ => assignment.iter().find(|it| it.0 == table.resolve(ty)).unwrap().1,
    }
}

/// What `shown` is under each assignment to the open variables that satisfies `edges`.
fn solutions(
    hierarchy: &Hierarchy,
    table: &Table,
    edges: &[(Ty, Ty)],
    shown: &[Ty],
) -> Vec<Vec<Name>> {
    let mentioned: Vec<Ty> =
        edges.iter().flat_map(|&(a, b)| [a, b]).chain(shown.iter().copied()).collect();
    let extend = |assignments: Vec<Assignment>, &variable: &Ty| {
        let with =
            |it: Assignment| CONSTANTS.map(|name| [&it[..], &[(variable, name.into())]].concat());
        assignments.into_iter().flat_map(with).collect()
    };
    let mut assignments = table.open_variables(&mentioned).iter().fold(vec![Vec::new()], extend);
    assignments.retain(|it| {
        edges
            .iter()
            .all(|&(a, b)| hierarchy.is_subtype(meaning(table, it, a), meaning(table, it, b)))
    });
    assignments.iter().map(|it| shown.iter().map(|&ty| meaning(table, it, ty)).collect()).collect()
}

#[test]
fn satisfiability_is_decided_and_simplifying_loses_no_instance() {
    let (env, mut random, mut verdicts) = (Env::default(), Rng::with_seed(1), [0, 0]);
    let hierarchy = hierarchy(&env);
    for _ in 0..300 {
        let (mut table, mut ordering) =
            (Table::new(), Ordering::new(&env, &hierarchy, Algorithm::Improved));
        let variables = [(); VARIABLES].map(|()| ordering.variable(&mut table));
        let constants = CONSTANTS.map(|name| table.named(name.into(), &[]));
        let atoms = [&variables[..], &variables, &variables, &constants].concat();
        let edges = [(); 7]
            .map(|()| (atoms[random.usize(..atoms.len())], atoms[random.usize(..atoms.len())]));
        let (parameter, result) = (variables[0], variables[1]);
        let before = solutions(&hierarchy, &table, &edges, &[parameter, result]);
        let added =
            edges.iter().try_for_each(|&(a, b)| ordering.enrich(&mut table, a, b, Reason::new(0)));
        assert_eq!(added.is_ok(), !before.is_empty());
        verdicts[usize::from(added.is_ok())] += 1;
        if added.is_err() {
            continue;
        }
        let ty = table.fun(parameter, result);
        ordering.simplify(&mut table, Mark::default(), &[ty]).unwrap();
        let kept = ordering.edges(&mut table, Mark::default()).unwrap();
        let after = solutions(&hierarchy, &table, &kept, &[parameter, result]);
        let is_better = |new: &[Name], old: &[Name]| {
            hierarchy.is_subtype(old[0], new[0]) && hierarchy.is_subtype(new[1], old[1])
        };
        assert!(before.iter().all(|old| after.iter().any(|new| is_better(new, old))));
        assert!(after.iter().all(|new| before.contains(new)));
        ordering.satisfy(&mut table, Mark::default()).unwrap();
        let holds = |&(a, b): &(Ty, Ty)| match (table.view(a), table.view(b)) {
            (Type::Con(a), Type::Con(b)) => hierarchy.is_subtype(a, b),
            (a, b) => a == b,
        };
        assert!(edges.iter().all(holds));
    }
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}

#[test]
fn a_conflict_gives_the_path_between_its_types() {
    let env = Env::default();
    let hierarchy = hierarchy(&env);
    let (mut table, mut ordering) =
        (Table::new(), Ordering::new(&env, &hierarchy, Algorithm::Improved));
    let [a, b] = [(); 2].map(|()| ordering.variable(&mut table));
    let [left, right] = ["Left", "Right"].map(|name| table.named(name.into(), &[]));
    ordering.enrich(&mut table, b, right, Reason::new(7)).unwrap();
    ordering.enrich(&mut table, left, a, Reason::new(8)).unwrap();
    let (from, to) = (table.list(a), table.list(b));
    let conflict = ordering.enrich(&mut table, from, to, Reason::new(9)).unwrap_err();
    assert_eq!(
        conflict.describe(&table, &mut Printer::new()),
        "`Left` is not a subtype of `Right`"
    );
    assert_eq!(conflict.chain, [8, 9, 7].map(Reason::new));
}

#[test]
fn matching_expands_a_whole_component_and_checks_it_for_occurrences() {
    let env = Env::default();
    let hierarchy = hierarchy(&env);
    let (mut table, mut ordering) =
        (Table::new(), Ordering::new(&env, &hierarchy, Algorithm::Improved));
    let [a, b, c, d] = [(); 4].map(|()| ordering.variable(&mut table));
    ordering.enrich(&mut table, a, b, Reason::new(0)).unwrap();
    let aside = table.named("Aside".into(), &[]);
    let list = table.list(aside);
    ordering.equate(&mut table, a, list, Reason::new(1)).unwrap();
    let element = table.as_list(b).unwrap();
    let lower = ordering.bounds(&mut table, element, Side::Below);
    assert!(table.equal(lower[0], aside));

    ordering.enrich(&mut table, c, d, Reason::new(2)).unwrap();
    let list = table.list(d);
    let conflict = ordering.enrich(&mut table, list, c, Reason::new(3)).unwrap_err();
    assert!(matches!(conflict.fault, Fault::Infinite(..)));
}

/// `a` is below `c` and `d`, and so is `b`. Only once `a` has moved above `b` can it be eliminated.
#[test]
fn moving_a_variable_lets_it_be_equated() {
    let env = Env::default();
    let hierarchy = hierarchy(&env);
    let (mut table, mut ordering) =
        (Table::new(), Ordering::new(&env, &hierarchy, Algorithm::Improved));
    let [a, b, c, d] = [(); 4].map(|()| ordering.variable(&mut table));
    for (lower, upper) in [(a, c), (a, d), (b, c), (b, d)] {
        ordering.enrich(&mut table, lower, upper, Reason::new(0)).unwrap();
    }
    let (parameter, result) = (table.tuple(&[b, c, d]), table.tuple(&[b, c, d]));
    let types = [table.fun(parameter, result)];
    let mut apply = |rule, variable| ordering.apply(&mut table, rule, variable, &types).unwrap();
    assert!(!apply(Rule::EqUp, a) && !apply(Rule::EqDown, a));
    assert!(!apply(Rule::MoveUp(c), a) && !apply(Rule::MoveUp(a), b));
    assert!(apply(Rule::MoveUp(b), a) && apply(Rule::EqDown, a));
    assert!(table.equal(a, b));
}

#[test]
fn a_hierarchy_must_be_a_forest_of_semilattices() {
    let flaws = |edges: &[(&str, &str)]| {
        let builder = edges.iter().fold(Hierarchy::builder(), |it, &(a, b)| it.edge(a, b));
        builder.build(&Env::default()).err().unwrap_or_default()
    };
    assert_eq!(flaws(&[("A", "B"), ("A", "C"), ("D", "F"), ("E", "F")]), []);
    assert!(matches!(flaws(&[("A", "B"), ("C", "B"), ("C", "D")])[..], [Flaw::NoSemilattice(..)]));
    let crown = flaws(&[("A", "C"), ("A", "D"), ("B", "C"), ("B", "D")]);
    assert_eq!(
        crown[0].to_string(),
        "`C` and `D` are both above `A` and `B`, and have no greatest common subtype"
    );
}
