//! The algorithm's steps one at a time, on `Nat <= Int <= Real`. Read these from the top.

use tylab_subtype::{Algorithm, Hierarchy, Mark, Ordering, Reason};
use tylab_types::{Env, Printer, Table, Ty};

use crate::{IMPROVED, NAIVE, PRAGMA, check, session, type_of, value};

/// An ordering, with the table that its types live in.
struct Graph<'h> {
    table: Table,
    ordering: Ordering<'h>,
}

impl Graph<'_> {
    fn variables<const N: usize>(&mut self) -> [Ty; N] {
        [(); N].map(|()| self.ordering.variable(&mut self.table))
    }

    fn constant(&mut self, name: &str) -> Ty {
        self.table.named(name.into(), &[])
    }

    /// ENRICH. Says whether the ordering can still be satisfied.
    fn below(&mut self, lower: Ty, upper: Ty) -> bool {
        self.ordering.enrich(&mut self.table, lower, upper, Reason::new(0)).is_ok()
    }

    fn simplify(&mut self, ty: Ty) {
        self.ordering.simplify(&mut self.table, Mark::default(), &[ty]).unwrap();
    }

    /// `ty`, and the fewest inequalities that say all that the ordering does.
    fn show(&mut self, ty: Ty) -> String {
        let edges = self.ordering.edges(&mut self.table, Mark::default()).unwrap();
        let mut printer = Printer::new();
        let mut show = |ty| printer.ty(&self.table, ty);
        let ty = show(ty);
        let mut edges =
            Vec::from_iter(edges.iter().map(|&(a, b)| format!("{} <= {}", show(a), show(b))));
        edges.sort();
        format!("{ty} with [{}]", edges.join(", "))
    }
}

fn with_numbers(test: impl FnOnce(&mut Graph<'_>)) {
    let env = Env::default();
    let hierarchy =
        Hierarchy::builder().edge("Nat", "Int").edge("Int", "Real").build(&env).unwrap();
    let ordering = Ordering::new(&env, &hierarchy, Algorithm::Improved);
    test(&mut Graph { table: Table::new(), ordering });
}

#[test]
fn a_bound_spreads_along_the_edges_until_nothing_is_left() {
    with_numbers(|graph| {
        let ([a, b], int, nat) = (graph.variables(), graph.constant("Int"), graph.constant("Nat"));
        assert!(graph.below(int, a) && graph.below(a, b));
        // Nobody said that `b` is at most `Real`, but there is nothing higher.
        let pair = graph.table.tuple(&[a, b]);
        assert_eq!(graph.show(pair), "(a, b) with [Int <= a, a <= b, b <= Real]");
        assert!(!graph.below(b, nat));
    });
}

#[test]
fn a_variable_takes_the_shape_of_what_it_is_related_to() {
    with_numbers(|graph| {
        let ([f], int) = (graph.variables(), graph.constant("Int"));
        let function = graph.table.fun(int, int);
        assert!(graph.below(f, function));
        // A function below `Int -> Int` may take more, and give less.
        assert_eq!(graph.show(f), "a -> b with [Int <= a, Nat <= b, a <= Real, b <= Int]");
    });
}

#[test]
fn eqdown_lowers_a_result_and_equp_raises_a_parameter() {
    with_numbers(|graph| {
        let ([parameter, result], int) = (graph.variables(), graph.constant("Int"));
        assert!(graph.below(parameter, int) && graph.below(int, result));
        let function = graph.table.fun(parameter, result);
        graph.simplify(function);
        assert_eq!(graph.show(function), "Int -> Int with []");
    });
}

#[test]
fn a_variable_that_is_both_parameter_and_result_stays() {
    with_numbers(|graph| {
        let ([x, sum], nat) = (graph.variables(), graph.constant("Nat"));
        assert!(graph.below(x, sum) && graph.below(nat, sum));
        let function = graph.table.fun(x, sum);
        assert_eq!(graph.show(function), "a -> b with [Nat <= a, a <= b, b <= Real]");
        graph.simplify(function);
        assert_eq!(graph.show(function), "a -> a with [Nat <= a, a <= Real]");
    });
}

#[test]
fn two_results_above_the_same_parameters_are_one() {
    with_numbers(|graph| {
        let [x, y, first, second] = graph.variables();
        for (lower, upper) in [(x, first), (y, first), (x, second), (y, second)] {
            assert!(graph.below(lower, upper));
        }
        let results = graph.table.tuple(&[first, second]);
        let function = graph.table.funs(&[x, y], results);
        graph.simplify(function);
        assert_eq!(graph.show(function), "a -> a -> (a, a) with []");
    });
}

#[test]
fn the_two_algorithms_differ_in_what_a_scheme_keeps() {
    let [naive, improved] =
        [NAIVE, IMPROVED].map(|it| type_of(&check(it, "grow x = x + 1"), "grow").unwrap());
    assert_eq!(naive, "(a <= b, Nat <= b, b <= Real) => a -> b");
    assert_eq!(improved, "(Nat <= a, a <= Real) => a -> a");
}

/// EQUP alone would make the variable of `==` a `Parity` after the first argument.
#[test]
fn a_variable_with_a_class_is_never_raised() {
    let program = "data Parity = Odd | Even deriving Eq\ndata Die = Die Nat deriving Eq\n\
        instance Die <= Parity where coerce (Die n) = if even n then Even else Odd\n";
    let (session, report) = session(IMPROVED, false, &format!("{PRAGMA}{program}"));
    assert_eq!(
        value(&session, &report, "(Die 2 == Die 4, Die 2 == Even)").unwrap(),
        "(False,True)\n"
    );
}
