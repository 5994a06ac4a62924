//! Type graphs and their error paths.

use std::collections::HashMap;

use tylab_solver::graph::{PathKind, Shape, TypeGraph, Vertex};

/// Reads equations such as `v1 = F v0 A`, in which only lower-case words are variables.
fn graph(equations: &[&str]) -> TypeGraph {
    let mut graph = TypeGraph::new();
    let mut variables = HashMap::new();
    for (number, equation) in equations.iter().enumerate() {
        let mut side = |text: &str| -> Vertex {
            let mut term = None;
            for word in text.split_whitespace() {
                let letter = word.chars().next().unwrap();
                let atom = if letter.is_lowercase() {
                    *variables
                        .entry(word.to_owned())
                        .or_insert_with(|| graph.vertex(Shape::Variable))
                } else {
                    graph.vertex(Shape::Constant(letter as u32))
                };
                term = Some(term.map_or(atom, |head| graph.vertex(Shape::Application(head, atom))));
            }
            term.unwrap()
        };
        let (left, right) = equation.split_once('=').unwrap();
        let (left, right) = (side(left), side(right));
        graph.add_edge(number, left, right);
    }
    graph
}

fn paths(graph: &TypeGraph) -> Vec<Vec<usize>> {
    let found = graph.error_paths(100_000);
    assert!(!found.exhausted);
    let mut paths: Vec<_> = found.paths.into_iter().map(|path| path.constraints).collect();
    paths.sort();
    paths
}

/// The least sets of edges whose removal restores consistency, as bit masks.
fn minimal_removals(graph: &TypeGraph) -> Vec<u32> {
    let cures = |mask: &u32| {
        let mut rest = graph.clone();
        rest.remove_edges(|constraint| mask >> constraint & 1 == 1);
        rest.groups().is_consistent()
    };
    let all: Vec<u32> = (0..1 << graph.edges().len()).filter(cures).collect();
    all.iter().copied().filter(|&big| !all.iter().any(|&s| s != big && s & big == s)).collect()
}

#[test]
fn example_7_1_has_two_error_paths_and_six_maximal_consistent_subsets() {
    let graph = graph(&["v0 = v1", "v1 = v2", "v1 = v3", "v0 = A", "v2 = B", "v3 = A"]);
    assert_eq!(paths(&graph), [[0, 1, 3, 4], [1, 2, 4, 5]]);
    assert_eq!(minimal_removals(&graph).len(), 6);
}

#[test]
fn example_7_2_has_four_implied_edges_and_four_groups() {
    let graph = graph(&["v1 = F v0 v0", "v1 = F A B"]);
    let groups = graph.groups();
    assert_eq!(groups.cliques().iter().map(Vec::len).collect::<Vec<_>>(), [2, 2, 2, 2]);
    assert_eq!(groups.leaders().count(), 4);
    assert_eq!(paths(&graph), [[0, 1]]);
}

#[test]
fn example_7_3_has_one_infinite_path_that_any_removal_cures() {
    let graph = graph(&["v0 = G v1", "v0 = G v2", "v1 = G v2"]);
    assert_eq!(paths(&graph), [[0, 1, 2]]);
    assert!(matches!(graph.error_paths(1000).paths[0].kind, PathKind::Infinite(_)));
    assert_eq!(minimal_removals(&graph), [0b001, 0b010, 0b100]);
}

#[test]
fn example_7_4_has_three_error_paths_and_five_minimal_removals() {
    let graph = graph(&["v0 = G B", "v1 = G A", "v0 = v1", "v0 = G v3", "v1 = G v2", "v2 = v3"]);
    assert_eq!(paths(&graph), [vec![0, 1, 2], vec![0, 1, 2, 3, 4, 5], vec![0, 1, 3, 4, 5]]);
    assert_eq!(minimal_removals(&graph), [0b1, 0b10, 0b1100, 0b10100, 0b100100]);
}

#[test]
fn two_constraints_between_the_same_vertices_are_two_edges() {
    assert_eq!(paths(&graph(&["a = A", "a = b", "a = b", "b = B"])), [[0, 1, 3], [0, 2, 3]]);
}

#[test]
fn exponentially_many_paths_are_cut_short() {
    let mut equations = vec!["v0 = A".to_owned(), "v200 = B".to_owned()];
    equations.extend((0..400).map(|n| format!("v{} = v{}", n / 2, n / 2 + 1)));
    let graph = graph(&equations.iter().map(String::as_str).collect::<Vec<_>>());
    assert!((1..=8).contains(&paths(&graph).len()));
    assert!(graph.error_paths(50).exhausted);
}
