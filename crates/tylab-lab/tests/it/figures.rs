//! Each engine's explanation, and the layout of graphs.

use expect_test::expect;
use fastrand::Rng;
use tylab_lab::Explanation;
use tylab_lab::figure::{self, Content, Edge, Figure, Node, Style};

use crate::{TOUR, check};

fn explanation(engine: &str, file: &str, text: &str, name: &str) -> Explanation {
    Explanation::new(&check(engine, file, text).named_modules()[0], name).unwrap()
}

#[test]
fn each_engine_explains_in_its_own_terms() {
    let subtypes = include_str!("../../../../examples/Subtypes.hs");
    let trees = include_str!("../../../../examples/trees.geom");
    for (engine, file, text, name, wanted) in [
        ("m", "A.hs", TOUR, "twice", "The derivation by Algorithm M"),
        ("top", "A.hs", TOUR, "twice", "Constraint tree"),
        ("top", "A.hs", TOUR, "shout", "Type graph"),
        ("auto", "A.hs", TOUR, "eval", "Round 2"),
        ("outsidein", "A.hs", TOUR, "eval", "untouchable"),
        ("hml", "A.hs", TOUR, "identities", "must be an instance of"),
        ("subtype", "A.hs", subtypes, "twice", "The ordering before"),
        ("structural", "a.geom", trees, "size", "The graph of size"),
        ("w", "a.geom", trees, "twice", "The derivation by Algorithm W"),
        ("w", "A.hs", "lost = nowhere", "lost", "before the engine took any"),
        ("w", "A.hs", "class C a where op :: a", "op", "given by its declaration"),
    ] {
        let it = explanation(engine, file, text, name);
        for drawing in [it.to_text(100), it.to_dot(), it.to_svg()] {
            assert!(drawing.contains(wanted), "{engine} {name}: {drawing}");
        }
    }
}

#[test]
fn a_derivation_leads_to_the_error() {
    expect![[r#"
        w rejects oops

        The derivation by Algorithm W
          [Abs] oops x = (x, not 'c')  *
          └─ [Tuple] (x, not 'c')  *
             ├─ [Var] x : t2
             └─ [App] not 'c' fails  <- blamed
                ├─ [Var] not : Bool -> Bool
                └─ [Lit] 'c' : Char

        The steps, in order
              step           source                 what happens
          ──  ─────────────  ─────────────────────  ────────────────────────────────────
          1   Assume         oops                   oops : t1
          2   Abs            oops x = (x, not 'c')  infer its parts
          3    Assume        x                      x : t2
          4    Tuple         (x, not 'c')           infer its parts
          5     Instantiate  (x, not 'c')           (,) : a -> b -> (a, b), used at t3
                                                    -> t4 -> (t3, t4)
          6     Var          x                      has type t2
          7     App          not 'c'                infer its parts
          8      Var         not                    has type Bool -> Bool
          9      Lit         'c'                    has type Char
          10     Unify       not 'c'                Bool -> Bool ~ Char -> t5
          11     Error       not 'c'                `not` has type `Bool -> Bool`, but
                                                    is used as `Char -> a`
    "#]]
    .assert_eq(&explanation("w", "A.hs", "oops x = (x, not 'c')", "oops").to_text(80));
}

#[test]
fn the_rejected_member_of_a_group_is_the_one_explained() {
    let text = "good x = bad x\nbad x = good (not 'c')";
    assert!(explanation("w", "A.hs", text, "bad").to_text(80).contains("fails"));
    assert!(!explanation("w", "A.hs", text, "good").to_text(80).contains("fails"));
}

#[test]
fn an_unknown_name_is_answered_with_the_known_ones() {
    let report = check("w", "A.hs", "one = ()\na <+> _ = a");
    let error = Explanation::new(&report.named_modules()[0], "two").unwrap_err();
    assert_eq!(error.to_string(), "A.hs has no top-level binding `two`; it has one, (<+>)");
}

fn random_graph(rng: &mut Rng, count: usize, is_directed: bool) -> Figure {
    let nodes = (0..count).map(|_| Node::new("n".repeat(rng.usize(1..9)), Style::Marked)).collect();
    let edge = |_| {
        let edge = Edge::new(rng.usize(..count), rng.usize(..count), "e", Style::Plain);
        if is_directed { edge } else { edge.undirected() }
    };
    Figure::new("", Content::Graph(nodes, (0..count * 3 / 2).map(edge).collect()))
}

/// The first numbers in the attributes of each element that starts with `start`.
fn numbers<const N: usize>(svg: &str, start: &str) -> Vec<[f64; N]> {
    let numbers = |line: &str| {
        let mut all = line.split('"').filter_map(|it| it.parse().ok());
        std::array::from_fn(|_| all.next().unwrap())
    };
    svg.lines().filter(|line| line.starts_with(start)).map(numbers).collect()
}

#[test]
fn nodes_neither_overlap_nor_leave_the_page() {
    let mut rng = Rng::with_seed(9);
    for (count, is_directed) in (0..14).flat_map(|count| [(count, true), (count, false)]) {
        let svg = figure::svg(&random_graph(&mut rng, count, is_directed));
        let ([width, height], boxes) =
            (numbers(&svg, "<svg")[0], numbers(&svg, "<rect class=\"marked"));
        assert!(boxes.len() == count && !svg.contains("NaN"), "{svg}");
        for (at, &[x, y, w, h]) in boxes.iter().enumerate() {
            assert!(x > -0.1 && y > -0.1 && x + w < width && y + h < height, "{svg}");
            let overlaps = |it: &[f64; 4]| {
                x < it[0] + it[2] && it[0] < x + w && y < it[1] + it[3] && it[1] < y + h
            };
            assert!(!boxes[..at].iter().any(overlaps), "{svg}");
        }
    }
}

#[test]
fn a_big_figure_is_cut_and_says_so() {
    let graph = random_graph(&mut Rng::with_seed(1), 5_000, true);
    assert!(figure::svg(&graph).contains("(cut: 120 of 5000 nodes)"));
    let rows = (0..10_000).map(|depth| (depth, Node::new("n", Style::Plain))).collect();
    let text = figure::text(&Figure::new("Deep", Content::Tree(rows)), 80);
    assert!(text.starts_with("Deep (cut: 500 of 10000 nodes)") && text.lines().count() == 501);
}
