//! Errors, explanations and the core, as people see them.

use expect_test::{Expect, expect};
use tylab_diagnostics::Renderer;
use tylab_driver::Dump;
use tylab_infer::trace::Content;

use crate::{IMPROVED, PRAGMA, check, session, value};

fn renders(text: &str, expected: Expect) {
    let report = check(IMPROVED, text);
    let rendered: Vec<_> =
        report.diagnostics().map(|it| Renderer::new().render(it, &report)).collect();
    expected.assert_eq(&rendered.concat());
}

#[test]
fn a_chain_leads_from_the_lower_bound_to_the_upper() {
    renders(
        "parity n =\n  let half = n / 2\n      next = half + 1\n  in mod next 2\n",
        expect![[r#"
            error[T0401]: `Real` is not a subtype of `Int`
               ╭─[ Main.hs:5:10 ]
               │
             3 │   let half = n / 2
               │                ┬
               │                ╰── 1. the type of `/` sets a bound (at least `Real`)
             4 │       next = half + 1
               │              ──┬─
               │                ╰─── 2. `half` is passed to `+`
             5 │   in mod next 2
               │      ─┬─ ──┬─
               │       ╰──────── 4. the type of `mod` sets a bound (at most `Int`)
               │            │
               │            ╰─── 3. `next` is passed to `mod`
            ───╯
        "#]],
    );
}

#[test]
fn two_uses_of_a_parameter_have_nothing_in_common() {
    renders(
        "pick x =\n  if x\n    then neg x\n    else 0\n",
        expect![[r#"
        error[T0402]: `Int` and `Bool` have no common subtype
           ╭─[ Main.hs:4:14 ]
           │
         3 │   if x
           │      ┬
           │      ╰── 2. `x` is a condition (at most `Bool`)
         4 │     then neg x
           │              ┬
           │              ╰── 1. `x` is passed to `neg` (at most `Int`)
        ───╯
    "#]],
    );
}

#[test]
fn a_refused_hierarchy_names_its_types() {
    renders(
        "entity Top = A | B\nentity A = C | D\nentity B = C | D\n",
        expect![[r#"
        error[C0403]: `A` and `B` are both above `C` and `D`, and have no greatest common subtype
           ╭─[ Main.hs:4:16 ]
           │
         4 │ entity B = C | D
           │                ┬
           │                ╰── here
        ───╯
          note: a new type between them would give each expression a least type
    "#]],
    );
}

#[test]
fn the_core_shows_each_coercion_and_no_identity() {
    let report = check(
        IMPROVED,
        "data Box a = Box a\nwiden :: Box Int -> (Box Real, Box Int)\nwiden b = (b, b)\n",
    );
    expect![[r#"
        widen :: Box Int -> (Box Double, Box Int)
        widen = let
          `map (,)` :: forall a b c d. (a <= b) => (c <= d) => (a, c) -> (b, d)
          `map (,)` = \@a @b @c @d {d :: a <= b} {d#1 :: c <= d} (value :: (a, c)) ->
            case value of @(b, d)
              (,) (field :: a) (field#1 :: c) -> (,) @b @d (coerce d field) (coerce d#1 field#1)
          `map Box` :: forall e f. (e <= f) => Box e -> Box f
          `map Box` = \@e @f {d#2 :: e <= f} (value#1 :: Box e) ->
            case value#1 of @(Box f)
              Box (field#2 :: e) -> Box @f (coerce d#2 field#2)
          in \(b :: Box Int) -> `map (,)` @(Box Int) @(Box Double) @(Box Int) @(Box Int) {dictionary @(Box Int <= Box Double)
            \(value#2 :: Box Int) -> `map Box` @Int @Double {`instance Int <= Real`} value#2} {dictionary @(Box Int <= Box Int)
            \(value#3 :: Box Int) -> value#3} ((,) @(Box Int) @(Box Int) b b)
    "#]].assert_eq(&report.modules()[0].dump(Dump::Core).unwrap());
}

#[test]
fn an_explanation_has_the_ordering_before_and_after() {
    let report = check(IMPROVED, "increment x = plus x (plus 1 2)\n");
    let figures = report.modules()[0].figures(&report.modules()[0].bindings()[0]).unwrap();
    let content = |content: &Content| match content {
        Content::Graph(nodes, edges) if edges.is_empty() => {
            nodes.iter().map(|it| it.label.clone()).collect()
        }
        Content::Graph(nodes, edges) => Vec::from_iter(
            edges.iter().map(|it| format!("{} <= {}", nodes[it.from].label, nodes[it.to].label)),
        ),
        Content::Table(rows) => rows.iter().map(|row| row.join(" | ")).collect(),
        Content::Tree(lines) => lines.iter().map(|(_, node)| node.label.clone()).collect(),
        other => vec![format!("{other:?}")],
    };
    let lines =
        figures.iter().map(|it| format!("{}\n  {}\n", it.title, content(&it.content).join("\n  ")));
    expect![[r#"
        Simplification after each argument
          in the application | variables | simplified | type so far
          `plus x (plus 1 2)` | 2 | 2 | a -> a
          `plus 1 2` | 1 | 1 | a -> a
          `plus x (plus 1 2)` | 3 | 0 | c
        The ordering before simplifying for `plus x (plus 1 2)`, of type a (arrows lead to supertypes)
          b <= a
          c <= a
          Nat <= a
          a <= Int
          Nat <= b
          b <= Int
        The ordering after simplifying for `plus x (plus 1 2)`, of type c (arrows lead to supertypes)
          c
        The ordering before the last simplification for `increment`, of type a -> a (arrows lead to supertypes)
          Nat <= a
          a <= Int
        The ordering of the scheme for `increment`, of type a -> a (arrows lead to supertypes)
          Nat <= a
          a <= Int
        The derivation by TYPE2
          [Abs] increment x = plus x (plus 1 2) : a -> a
          [App] plus x (plus 1 2) : a
          [Var] plus : a -> a -> a
          [Var] x : a
          [App] plus 1 2 : Nat
          [Var] plus : Nat -> Nat -> Nat
          [Lit] 1 : Nat
          [Lit] 2 : Nat
    "#]].assert_eq(&lines.collect::<String>());
}

#[test]
fn tables_fail_at_run_time_on_missing_and_repeated_keys() {
    let (session, report) = session(IMPROVED, false, PRAGMA);
    for (expression, complaint) in [
        ("table [(1, 'a')] 2", "no row"),
        ("table [(1, 'a'), (1, 'b')] 1", "same key"),
        ("injective [(1, 'a'), (2, 'a')] 1", "same value"),
    ] {
        let error = value(&session, &report, expression).unwrap_err();
        assert!(error.contains(complaint), "{error}");
    }
}

#[test]
fn the_harbour_is_certified_and_keeps_its_rules() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/subtyping/Harbour.hs");
    let (session, report) = session(IMPROVED, true, &std::fs::read_to_string(path).unwrap());
    assert_eq!(report.diagnostics().count(), 0);
    expect![[r#"
        ([],["refused: Tam is not licensed for Amber",
        "Amber is moored at F1",
        "Dunlin is due on day 3, 06:00",
        "refused: Q3 is taken by Petrel",
        "Petrel has left, and paid GBP 366.00",
        "Dunlin is moored at Q3",
        "refused: Q1 cannot serve Whim",
        "Amber has left, and paid GBP 970.00",
        "takings: GBP 1458.00"])
    "#]]
    .assert_eq(
        &value(&session, &report, "(breaches monday, diary)").unwrap().replace("\",\"", "\",\n\""),
    );
    assert!(session.check_expression(&report, "seats petrel").has_errors());
}
