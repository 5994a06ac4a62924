//! Collecting, solving, splitting and blaming, on the examples of the thesis.

use std::sync::Arc;

use tylab_infer::trace::{Content, Style};
use tylab_infer::{Cause, Infer, Language, Member, Site};
use tylab_solver::{
    Constraint, Cure, Heuristic, Item, Least, Order, Parts, Problem, Relation, Rho, SchemeVariable,
    Share, Solver, Walk, tie_break,
};
use tylab_types::{Env, Name, Scheme, Ty, known};

use crate::language::Term::{self, Var};
use crate::language::{apply, lambda, let_in, tree};

type Plain<'h> = Solver<'h, &'static str, ()>;

fn environment(values: &[(&str, &str)]) -> Env {
    let mut env = Env::default();
    values.iter().for_each(|&(name, ty)| env.declare(name, Scheme::parse(ty).unwrap()));
    env
}

/// The numbers of equalities and of instantiations in a term, and its type or its first error.
fn infer(env: &Env, term: &Term) -> (usize, usize, String) {
    let language = Language::default();
    let mut cx = Infer::new(env, &language);
    let (tree, scheme) = tree(&mut cx, term);
    let problem = Problem::from_tree(&tree, Order::default());
    let solution = Plain::Greedy.solve(&mut cx, &problem, |error| error.plainly());
    cx.define("it".into(), solution.scheme(scheme).unwrap());
    let count = |is: fn(&Constraint) -> bool| {
        problem.items().iter().filter(|it| is(&it.constraint)).count()
    };
    let outcome = cx.finish();
    let result = outcome
        .diagnostics
        .first()
        .map_or_else(|| outcome.bindings[0].printed(), |it| it.message.clone());
    (
        count(|it| matches!(it, Constraint::Equal(..))),
        count(|it| matches!(it, Constraint::Instantiate(..))),
        result,
    )
}

#[test]
fn example_4_3_has_six_constraints() {
    let term = let_in("i", lambda(&["x"], Var("x")), apply("i", [Var("i")]));
    assert_eq!(infer(&Env::default(), &term), (4, 2, "a -> a".to_owned()));
}

#[test]
fn example_4_7_has_eight_equalities_and_three_implicit_instances() {
    let f = let_in("g", Var("x"), lambda(&["a"], Var("g")));
    let term = lambda(&["x"], let_in("f", f, let_in("h", Var("f"), apply("h", [Var("x")]))));
    assert_eq!(infer(&Env::default(), &term), (8, 3, "a -> a".to_owned()));
}

#[test]
fn example_5_8_blames_another_constraint_in_each_order() {
    // The thesis's c1 to c11, by node and rule.
    let names = [
        (5, "lit"),
        (3, "app"),
        (8, "con"),
        (6, "app"),
        (1, "if"),
        (1, "then"),
        (1, "else"),
        (4, "var"),
        (7, "var"),
        (2, "var"),
        (0, "abs"),
    ];
    let name = |item: &Item<&str>| {
        names
            .iter()
            .position(|&(node, rule)| node == item.site.node.index() && Some(rule) == item.reason)
            .map(|at| at + 1)
    };
    let branches = [Var("b"), apply("f", [Term::Int]), apply("f", [Var("nil")])];
    let term = lambda(&["f", "b"], Term::If(Box::new(branches)));
    let (env, language) = (environment(&[("nil", "[a]")]), Language::default());
    let blamed = |order: Order| {
        [Plain::Greedy, Plain::type_graph(Vec::new())].map(|solver| {
            let mut cx = Infer::new(&env, &language);
            let problem = Problem::from_tree(&tree(&mut cx, &term).0, order);
            assert_eq!(problem.items().iter().filter(|it| it.reason.is_some()).count(), 11);
            let mut blamed = Vec::new();
            solver.solve(&mut cx, &problem, |error| {
                blamed.extend(name(error.item));
                error.plainly()
            });
            blamed
        })
    };
    let (up, down) = (Order::new(Walk::BottomUp), Order::new(Walk::TopDown));
    let orders =
        [up.unspread(), down.unspread(), down.reversed().unspread(), up, down, up.reversed()];
    assert_eq!(orders.map(blamed), [9, 3, 1, 4, 3, 2].map(|it| [vec![it], vec![it]]));
}

#[test]
fn example_7_6_has_three_independent_parts_and_five_ordered_ones() {
    let (env, language) = (Env::default(), Language::default());
    let mut cx = Infer::new(&env, &language);
    let v: Vec<Ty> = (0..8)
        .map(|at| cx.table.fresh_at(u32::from(at < 2 || at == 3), tylab_types::Kind::STAR))
        .collect();
    let (int, boolean) = (cx.table.named(known::INT, &[]), cx.boolean());
    let (sigma, site) = (SchemeVariable(0), Site::default());
    let members = Arc::new([(sigma, Member::new(site, cx.table.fun(v[0], v[1])))]);
    let constraints = [
        Constraint::Enter(None),
        Constraint::Equal(v[0], v[1]),
        Constraint::Generalise { members, restricted: false },
        Constraint::Instantiate(v[2], Rho::Variable(sigma), Cause::Literal),
        Constraint::Equal(v[2], cx.table.fun(int, int)),
        Constraint::Enter(None),
        Constraint::Skolemise(v[3], Rho::Variable(sigma)),
        Constraint::Leave,
        Constraint::Equal(v[4], cx.table.fun(v[5], v[6])),
        Constraint::Equal(v[5], v[6]),
        Constraint::Equal(v[7], boolean),
    ];
    let problem = Problem::new(constraints.map(|it| Item::new(it, site, "")).into());
    for (parts, count) in [(Parts::Independent, 3), (Parts::Ordered, 5)] {
        assert_eq!(problem.partition(&cx.table, parts).len(), count);
        let mut cx = cx.clone();
        assert_eq!(problem.violations(&cx), [1, 4, 8, 9, 10]);
        Plain::Greedy.in_parts(parts).solve(&mut cx, &problem, |error| error.plainly());
        assert_eq!((cx.error_count(), problem.violations(&cx)), (0, Vec::new()));
        assert!(cx.table.as_fun(v[3]).is_some());
    }
}

#[test]
fn many_parts_in_deep_scopes_stay_together() {
    let (env, language) = (Env::default(), Language::default());
    let mut cx = Infer::new(&env, &language);
    let boolean = cx.boolean();
    for (depth, parts) in [(10, 10), (1000, 1)] {
        let level = |_| [Constraint::Enter(None), Constraint::Equal(boolean, boolean)];
        let constraints = (0..depth).flat_map(level).chain(vec![Constraint::Leave; depth]);
        let problem =
            Problem::new(constraints.map(|it| Item::new(it, Site::default(), "")).collect());
        assert_eq!(problem.partition(&cx.table, Parts::Independent).len(), parts);
    }
}

#[test]
fn example_8_3_removes_the_third_constraint_and_then_the_fifth() {
    let paths: [&[usize]; 3] = [&[1, 2, 3], &[2, 4, 5], &[2, 5, 6, 7]];
    let all: Vec<usize> = (1..=7).collect();
    assert_eq!(tie_break(paths, &all), Some(3));
    assert_eq!(tie_break(paths.into_iter().filter(|path| !path.contains(&3)), &all), Some(5));
}

/// The positions that `solver` blames among the elements `True, 'a', 'b', 'c'` of a list.
fn odd_one_out(solver: Plain<'_>) -> Vec<usize> {
    let (env, language) = (Env::default(), Language::default());
    let mut cx = Infer::new(&env, &language);
    let element = cx.table.fresh();
    let items = [known::BOOL, known::CHAR, known::CHAR, known::CHAR].map(|name: Name| {
        Item::new(Constraint::Equal(cx.table.named(name, &[]), element), Site::default(), "element")
    });
    let mut blamed = Vec::new();
    solver.solve(&mut cx, &Problem::new(items.into()), |error| {
        blamed.push(error.item.number);
        error.plainly()
    });
    blamed
}

#[test]
fn a_majority_outvotes_the_first_element() {
    let heuristics: [Box<dyn Heuristic<_, _>>; 2] = [Box::new(Share), Box::new(Cure)];
    heuristics
        .into_iter()
        .for_each(|it| assert_eq!(odd_one_out(Solver::type_graph(vec![it])), [0]));
}

#[test]
fn a_spent_budget_leaves_the_greedy_errors() {
    assert_eq!(
        odd_one_out(Solver::TypeGraph { heuristics: vec![Box::new(Cure)], budget: 3 }),
        [1, 2, 3]
    );
}

#[test]
fn an_explanation_shows_the_tree_the_graph_and_who_decided() {
    let (env, language) = (environment(&[("not", "Bool -> Bool")]), Language::default());
    let mut cx = Infer::new(&env, &language).tracing();
    let (tree, _) = tree(&mut cx, &apply("not", [Term::Int]));
    tree.explain(&mut cx, Order::default());
    let trust = Least::new("trust", |item: &Item<&str>| i64::from(item.reason != Some("lit")));
    let problem = Problem::from_tree(&tree, Order::default());
    Plain::type_graph(vec![Box::new(trust)]).solve(&mut cx, &problem, |error| error.plainly());
    let figures = cx.finish().figures;
    let titles: Vec<&str> = figures.iter().map(|figure| figure.title.as_str()).collect();
    assert_eq!(
        titles[1..],
        [
            "Type graph",
            "Error paths",
            "Constraints on the error paths",
            "Heuristics: `trust` blames the lit #2"
        ]
    );
    let (Content::Tree(rows), Content::Graph(_, edges)) =
        (&figures[0].content, &figures[1].content)
    else {
        panic!("a tree and a graph come first")
    };
    assert!(rows.iter().any(|(_, node)| node.label.starts_with("#2  Int ≡ t")));
    let labels = |style| {
        edges.iter().filter(|it| it.style == style).map(|it| it.label.as_str()).collect::<Vec<_>>()
    };
    assert_eq!((labels(Style::Blamed), labels(Style::Marked)), (vec!["lit"], vec!["con", "app"]));
}

#[test]
fn example_10_9_overloads_in_the_style_of_system_o() {
    let mut env = environment(&[
        ("first", "First a b => a -> b"),
        ("second", "Second a b => a -> b"),
        ("pair", "a -> b -> (a, b)"),
        ("triple", "(Int, Bool, Char)"),
    ]);
    for (label, pairs) in [
        ("First", ["(a, b) -> a", "(a, b, c) -> a"]),
        ("Second", ["(a, b) -> b", "(a, b, c) -> b"]),
    ] {
        let relation = Relation::declare(&mut env, label);
        assert!(pairs.iter().all(|pair| relation.relate(&mut env, &Scheme::parse(pair).unwrap())));
    }
    let f =
        lambda(&["x"], apply("pair", [apply("second", [Var("x")]), apply("first", [Var("x")])]));
    assert_eq!(infer(&env, &f).2, "(Second a b, First a c) => a -> (b, c)");
    assert_eq!(infer(&env, &let_in("f", f, apply("f", [Var("triple")]))).2, "(Bool, Int)");
    assert!(infer(&env, &apply("first", [Term::Int])).2.contains("First Int"));
}

#[test]
fn example_10_10_makes_the_elements_of_one_collection_equal() {
    let test =
        lambda(&["x", "y"], apply("insert", [Var("x"), apply("insert", [Var("y"), Var("empty")])]));
    let mut env = environment(&[
        ("empty", "(Collects a b, Holds b a) => b"),
        ("insert", "(Collects a b, Holds b a) => a -> b -> b"),
    ]);
    Relation::declare(&mut env, "Holds");
    assert_eq!(infer(&env, &test).2, "(Collects a b, Holds b a) => a -> a -> b");
}
