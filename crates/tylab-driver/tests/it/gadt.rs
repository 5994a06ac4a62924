//! The `gadt` engine on whole programs: random ones, large ones, and its messages.

use expect_test::expect;
use tylab_diagnostics::Renderer;
use tylab_driver::{Report, Settings, Status};

use crate::{messages, session, type_of};

fn check(engine: &str, text: &str) -> Report {
    let settings = Settings::new().engine(engine.parse().unwrap()).certify(true).fixes(false);
    session(settings, &[("A.hs", text)]).check(&["A.hs"])
}

fn work(report: &Report, what: &str) -> u64 {
    report.statistics().work().find(|it| it.0 == what).map_or(0, |it| it.1)
}

/// `TYLAB_SEEDS` asks for a longer run.
#[test]
fn of_random_programs_all_that_is_accepted_is_certified() {
    let seeds = std::env::var("TYLAB_SEEDS").map_or(15, |seeds| seeds.parse().unwrap());
    let (mut all, mut by_p, mut by_extended) = (0, 0, 0);
    for text in (0..seeds).map(tylab_gadt::random_program) {
        let reports = ["gadt", "gadt:extended=true"].map(|engine| check(engine, &text));
        let is_about_types = |code: &str| code.starts_with(['T', 'C']);
        for diagnostic in reports.iter().flat_map(Report::diagnostics) {
            assert!(is_about_types(diagnostic.code.as_str()), "{}\n{text}", diagnostic.message);
        }
        let [p, extended] = reports.each_ref().map(|it| it.named_modules()[0].bindings());
        for (p, extended) in p.iter().zip(extended) {
            let [is_p, is_extended] = [p, extended].map(|it| it.status() == Status::Accepted);
            let certified = [p, extended].map(|it| it.certified() == Some(true));
            assert_eq!(certified, [is_p, is_extended], "{}\n{text}", p.name());
            assert!(is_extended || !is_p, "only P accepts {}\n{text}", p.name());
            (all, by_p, by_extended) =
                (all + 1, by_p + u32::from(is_p), by_extended + u32::from(is_extended));
        }
    }
    println!("of {all} functions, P accepts {by_p} and the extended mode {by_extended}");
    assert!(all / 3 < by_p && by_p < by_extended && by_extended < all);
}

fn many_branches(count: usize) -> String {
    let lines = |line: fn(usize) -> String| (0..count).map(line).collect::<String>();
    let types = lines(|it| format!("data T{it} = V{it}\n"));
    let constructors = lines(|it| format!("  C{it} :: G T{it}\n"));
    let clauses = lines(|it| format!("pick C{it} = V{it}\n"));
    format!("{{-# LANGUAGE GADTs #-}}\n{types}data G a where\n{constructors}{clauses}")
}

#[test]
fn the_work_on_a_case_is_linear_in_its_branches() {
    let [small, large] = [30, 300].map(|count| check("gadt", &many_branches(count)));
    assert_eq!(type_of(&large, "pick"), "G a -> a");
    assert!(work(&large, "steps") < 12 * work(&small, "steps"));
}

#[test]
fn one_mistake_among_many_branches_is_named_and_takes_linear_work() {
    let wrong = |count| many_branches(count).replace("pick C20 = V20\n", "pick C20 = V0\n");
    let [small, large] = [100, 400].map(|count| check("auto", &wrong(count)));
    assert_eq!(messages(&large).len(), 1);
    assert!(messages(&large)[0].contains("this branch disagrees with the other 399"));
    assert!(work(&large, "steps") < 5 * work(&small, "steps"));
}

#[test]
fn auto_checks_a_binding_with_a_signature_once_whether_it_is_right_or_wrong() {
    for (last, errors) in [("Cons x r", 0), ("r", 1)] {
        let clauses = format!("same Nil = Nil\nsame (Cons x r) = {last}\n");
        let report = check("auto", &format!("{VECTORS}same :: Vec n a -> Vec n a\n{clauses}"));
        assert_eq!((messages(&report).len(), work(&report, "plans tried")), (errors, 1));
    }
}

#[test]
fn a_long_chain_of_waiting_branches_takes_linear_work() {
    let chain = |count: usize| {
        let binds = "  Same <- proof\n".repeat(count);
        let head =
            "data Same a b where { Same :: Same a a }\ncast :: Maybe (Same a b) -> a -> Maybe b";
        check("outsidein", &format!("{VECTORS}{head}\ncast proof x = do\n{binds}  return x\n"))
    };
    let [small, large] = [50, 500].map(chain);
    assert!(messages(&large).is_empty());
    assert!(work(&large, "steps") < 12 * work(&small, "steps"));
}

#[test]
fn of_random_programs_auto_gives_the_types_that_outsidein_gives() {
    let mut accepted = 0;
    for text in (0..10).map(tylab_gadt::random_program) {
        let reports = ["outsidein", "auto"].map(|engine| check(engine, &text));
        let [baseline, auto] = reports.each_ref().map(|it| it.named_modules()[0].bindings());
        // After a binding that only `auto` accepts, those that use it may differ.
        let agreed = baseline.iter().zip(auto).take_while(|it| it.0.status() == it.1.status());
        for (baseline, _) in agreed.filter(|it| it.0.status() == Status::Accepted) {
            let name = baseline.name().as_str();
            assert_eq!(baseline.certified(), Some(true), "{name}\n{text}");
            assert_eq!(type_of(&reports[0], name), type_of(&reports[1], name), "{text}");
            accepted += 1;
        }
    }
    assert!(accepted > 0);
}

#[test]
fn nested_recursive_lets_do_not_multiply_their_rounds() {
    let wrap = |inner: String, at: usize| {
        format!(
            "let {{ f{at} v = case v of {{ Nil -> {inner}; Cons _ r -> f{at} r }} }} in f{at} w"
        )
    };
    let body = (0..12).fold("True".to_owned(), wrap);
    let report = check("gadt", &format!("{VECTORS}deep w = {body}\n"));
    assert_eq!(type_of(&report, "deep"), "Vec a b -> Bool");
    assert!(work(&report, "rounds") < 2_000, "{}", work(&report, "rounds"));
}

#[test]
fn a_type_that_doubles_each_round_ends_the_iteration() {
    let text = format!("{VECTORS}twin Nil = undefined\ntwin (Cons _ r) = (twin r, twin r)\n");
    assert!(messages(&check("gadt:extended=true", &text))[0].contains("has not settled"));
}

const VECTORS: &str = "{-# LANGUAGE GADTs #-}
data Z
data S n
data Vec n a where { Nil :: Vec Z a; Cons :: a -> Vec n a -> Vec (S n) a }
";

#[test]
fn errors_show_the_column_and_what_a_branch_knows() {
    let text = format!(
        "{VECTORS}\
blank v = case v of {{ Nil -> 'x'; Cons _ _ -> True }}
shorter v = case v of {{ Nil -> Nothing; Cons _ r -> Just r }}
same :: Vec n a -> Vec n a
same (Cons _ r) = r
"
    );
    let report = check("gadt", &text);
    let errors = report.diagnostics().filter(|it| it.is_error());
    let rendered: Vec<String> = errors.map(|it| Renderer::new().render(it, &report)).collect();
    expect![[r#"
        error[T0203]: the branches disagree on the result, and no index of `Vec a b` explains how
           ╭─[ A.hs:5:11 ]
           │
         5 │ blank v = case v of { Nil -> 'x'; Cons _ _ -> True }
           │           ─────────────┬───────┬──────┬─────────────
           │                        ╰────────────────────────────── here it is `Char`
           │                                │      │
           │                                ╰────────────────────── here
           │                                       │
           │                                       ╰─────────────── here it is `Bool`
        ───╯
          note: Vec a b | index a | the result
                Nil     | Z       | Char
                Cons    | S n     | Bool
          note: a signature would help, if the definition has a type at all

        error[T0201]: the existential type `n` would escape from its branch, into the result
           ╭─[ A.hs:6:41 ]
           │
         6 │ shorter v = case v of { Nil -> Nothing; Cons _ r -> Just r }
           │                                         ────┬───
           │                                             ╰───── the scrutinee's type does not say what `n` is in `Cons`
        ───╯
          note: Vec a b | index a | a part of the result
                Nil     | Z       | c
                Cons    | S n     | n
          note: a signature would help, if the definition has a type at all

        error[T0201]: this variable has type `Vec n' a`, but `Vec (S n') a` is expected
           ╭─[ A.hs:8:19 ]
           │
         8 │ same (Cons _ r) = r
           │       ────┬───    ┬
           │           ╰────────── `Cons` hides which type `n'` is
           │           │       │
           │           ╰────────── here `n` is `S n'`
           │                   │
           │                   ╰── this has type `Vec n' a`
        ───╯
          note: `n'` is an existential type: it is the same as no other
    "#]].assert_eq(&rendered.join("\n"));
}
