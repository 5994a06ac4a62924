//! The steps of a run, the part of a large binding that is shown, and figures for other tools.

use std::fs;
use std::process::Command;

use expect_test::expect;
use tylab_lab::figure::{self, Content, StepKind};
use tylab_lab::{ExplainError, Explanation, View};

use crate::{TOUR, check};

const ENGINES: [&str; 6] = ["w", "m", "top", "hml", "gadt", "outsidein"];

fn in_view(engine: &str, text: &str, name: &str, view: View) -> Result<Explanation, ExplainError> {
    Explanation::in_view(&check(engine, "A.hs", text).named_modules()[0], name, view)
}

fn explained(engine: &str, text: &str, name: &str) -> Explanation {
    in_view(engine, text, name, View::default()).unwrap()
}

fn steps(engine: &str, text: &str, name: &str) -> String {
    figure::text(explained(engine, text, name).figures().last().unwrap(), 110)
}

/// A `do` block with `count` statements, of which the one on line `faulty` is ill typed.
fn long_block(count: usize, faulty: Option<usize>) -> String {
    let statement = |line| match Some(line) == faulty {
        true => "  putStrLn (reverse True)\n".to_owned(),
        false => format!("  putStrLn (reverse \"line {line}\")\n"),
    };
    format!("main = do\n{}", (2..count + 2).map(statement).collect::<String>())
}

#[test]
fn w_unifies_after_the_parts_and_m_at_the_leaves() {
    let program = "f x = not x";
    expect![[r#"
        The steps, in order
              step        source       what happens
          ──  ──────────  ───────────  ──────────────────────────────────────────────────
          1   Assume      f            f : t1
          2   Abs         f x = not x  infer its parts
          3    Assume     x            x : t2
          4    App        not x        infer its parts
          5     Var       not          has type Bool -> Bool
          6     Var       x            has type t2
          7     Unify     not x        Bool -> Bool ~ t2 -> t3, so t2 := Bool, t3 := Bool
          8    App        not x        has type Bool
          9   Abs         f x = not x  has type Bool -> Bool
          10  Unify       f x = not x  Bool -> Bool ~ t1, so t1 := Bool -> Bool
          11  Generalise  f            Bool -> Bool, in which nothing can be generalised
          12  Assume      f            f : Bool -> Bool
    "#]]
    .assert_eq(&steps("w", program, "f"));
    expect![[r#"
        The steps, in order
              step        source       what happens
          ──  ──────────  ───────────  ──────────────────────────────────────────────────
          1   Assume      f            f : t1
          2   Abs         f x = not x  expect t1
          3    Assume     x            x : t2
          4    Unify      f x = not x  t2 -> t3 ~ t1, so t1 := t2 -> t3
          5    App        not x        expect t3
          6     Var       not          expect t4 -> t3
          7      Unify    not          Bool -> Bool ~ t4 -> t3, so t3 := Bool, t4 := Bool
          8     Var       x            expect Bool
          9      Unify    x            t2 ~ Bool, so t2 := Bool
          10  Generalise  f            Bool -> Bool, in which nothing can be generalised
          11  Assume      f            f : Bool -> Bool
    "#]]
    .assert_eq(&steps("m", program, "f"));
}

#[test]
fn predicates_are_wanted_solved_and_defaulted() {
    expect![[r#"
        The steps, in order
              step        source         what happens
          ──  ──────────  ─────────────  ─────────────────────────────────────────────────────────────────────
          1   Assume      f              f : t1
          2   Abs         f () = show 1  infer its parts
          3    Unify      ()             () ~ t2, so t2 := ()
          4    App        show 1         infer its parts
          5     Var       show           show : Show a => a -> String, used at t3 -> String, and wants Show t3
          6     Lit       1              has type t4, and wants Num t4
          7     Unify     show 1         t3 -> String ~ t4 -> t5, so t3 := t4, t5 := String
          8    App        show 1         has type String
          9    Unify      show 1         String ~ t6, so t6 := String
          10  Abs         f () = show 1  has type () -> String
          11  Unify       f () = show 1  () -> String ~ t1, so t1 := () -> String
          12  Solve       show           Show t4, Num t4
          13  Keep        show           Show t4, Num t4
          14  Default     show           Show t4, Num t4, so t4 := Integer
          15  Generalise  f              () -> String, in which nothing can be generalised
          16  Assume      f              f : () -> String
    "#]].assert_eq(&steps("w", "f () = show 1", "f"));
}

#[test]
fn top_speaks_of_the_source() {
    expect![[r#"
        top rejects f

        Constraint tree, numbered in the order inorder-last-bu
          f = not 'c'   (in order)
          ├─ not 'c'
          │  ├─ #3  ⟦not⟧ ≡ ⟦'c'⟧ -> ⟦not 'c'⟧   (application)
          │  ├─ #4  ⟦not 'c'⟧ ≡ t1   (right-hand side)
          │  ├─ #1  Bool -> Bool ≡ ⟦not⟧   (use)
          │  └─ #2  Char ≡ ⟦'c'⟧   (literal)
          └─ #5  σ(f) := Gen(t1)

        Type graph
          -> (1)    ──l───────────────> Bool (1)
          -> (1)    ──r───────────────> Bool (2)
          -> (1)    ──use────────────── ⟦not⟧  *
          Char      ──literal────────── ⟦'c'⟧  *
          -> (2)    ──l───────────────> ⟦'c'⟧
          -> (2)    ──r───────────────> ⟦not 'c'⟧
          ⟦not⟧     ──application────── -> (2)  <- blamed
          ⟦not 'c'⟧ ──right-hand side── t1
          Bool (1)  ┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄ ⟦'c'⟧
          Bool (2)  ┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄ ⟦not 'c'⟧

        Error paths
          path  kind   through
          ────  ─────  ────────────────────────────────────────────────────────────────────
          1     clash  use `not` at 1:5, literal `'c'` at 1:9, application `not 'c'` at 1:5

        Constraints on the error paths
          from                          constraint                  on paths
          ────────────────────────────  ──────────────────────────  ────────
          use `not` at 1:5              Bool -> Bool ≡ ⟦not⟧        1
          literal `'c'` at 1:9          Char ≡ ⟦'c'⟧                1
          application `not 'c'` at 1:5  ⟦not⟧ ≡ ⟦'c'⟧ -> ⟦not 'c'⟧  1

        Heuristics: `application` blames the application `not 'c'` at 1:5
          heuristic    leaves
          ───────────  ────────────────────────────
          application  application `not 'c'` at 1:5

        The steps, in order
              step        source   what happens
          ──  ──────────  ───────  ─────────────────────────────────────────────────────────────
          1   Unify       not      Bool -> Bool ~ ⟦not⟧   (#1, use), so ⟦not⟧ := Bool -> Bool
          2   Unify       'c'      Char ~ ⟦'c'⟧   (#2, literal), so ⟦'c'⟧ := Char
          3   Unify       not 'c'  Bool -> Bool ~ Char -> ⟦not 'c'⟧   (#3, application)
          4   Conflict    not 'c'  #3 cannot be solved
          5   Blame       not 'c'  `application` chooses #3, and solving starts again without it
          6   Unify       not      Bool -> Bool ~ ⟦not⟧   (#1, use), so ⟦not⟧ := Bool -> Bool
          7   Unify       'c'      Char ~ ⟦'c'⟧   (#2, literal), so ⟦'c'⟧ := Char
          8   Unify       not 'c'  ⟦not 'c'⟧ ~ t1   (#4, right-hand side), so ⟦not 'c'⟧ := t1
          9   Generalise  f        t1, so t1 := a
          10  Error       'c'      the argument of `not` has type `Char`, but `Bool` is expected
    "#]]
    .assert_eq(&explained("top", "f = not 'c'", "f").to_text(110));
}

#[test]
fn hml_shows_its_bounds_and_its_way_to_an_error() {
    expect![[r#"
        The steps, in order
              step         source     what happens
          ──  ───────────  ─────────  ───────────────────────────────────────────────────────────────────────────
          1   List         [id, not]  infer its parts
          2    Var         id         id : a -> a, used at t1 -> t1
          3    Generalise  id         t1 -> t1, so t1 := a
          4    Bound       id         t2 must be an instance of forall a. a -> a, so t2 >= forall a. a -> a
          5    Var         not        has type Bool -> Bool
          6    Unify       not        Bool -> Bool ~ t2
          7    Subsume     [id, not]  Bool -> Bool must be an instance of forall a. a -> a, so t2 := Bool -> Bool
          8   List         [id, not]  has type [Bool -> Bool]
          9   Generalise   f          [Bool -> Bool], in which nothing can be generalised
          10  Assume       f          f : [Bool -> Bool]
    "#]].assert_eq(&steps("hml", "f = [id, not]", "f"));
    let rejected = explained("hml", "f x = (x 'c', x True)", "f");
    assert_eq!(rejected.steps().last().unwrap().kind, StepKind::Failure);
    for figure in rejected.figures() {
        assert!(!matches!(&figure.content, Content::Table(rows) if rows.len() < 2), "{figure:?}");
    }
}

#[test]
fn algorithm_p_shows_its_rounds_and_then_the_checker_its_branches() {
    let explanation = explained("gadt", TOUR, "eval");
    let mut names: Vec<&str> = explanation.steps().iter().map(|step| step.name).collect();
    names.retain(|name| matches!(*name, "Round" | "Branch" | "Check" | "Refine"));
    assert_eq!(names.join(" "), "Round Branch Branch Round Branch Branch Check Refine Refine");
}

#[test]
fn a_derivation_has_only_what_the_user_wrote() {
    let program = "f (Just n) = do\n  line <- getLine\n  print [c | c <- line, (n <) 2]";
    let derivation = |engine| figure::text(&explained(engine, program, "f").figures()[0], 100);
    expect![[r#"
        The derivation by Algorithm W
          [Abs] f (Just n) = do … : Maybe a -> IO ()
          └─ [Do] do … : IO ()
             ├─ [Var] getLine : IO String
             └─ [App] print [c | c <- line, (n <) 2] : IO ()
                ├─ [Var] print : [Char] -> IO ()
                └─ [Compr] [c | c <- line, (n <) 2] : [Char]
                   ├─ [Var] line : [Char]
                   ├─ [App] (n <) 2 : Bool
                   │  ├─ [Section] (n <) : a -> Bool
                   │  │  ├─ [Var] < : a -> a -> Bool
                   │  │  └─ [Var] n : a
                   │  └─ [Lit] 2 : a
                   └─ [Var] c : Char
    "#]]
    .assert_eq(&derivation("w"));
    for engine in ["m", "hml", "gadt", "outsidein"] {
        let text = derivation(engine);
        assert!(text.contains("[Compr] [c | c <- line, (n <) 2] :"), "{text}");
        assert!(!text.contains(">>=") && !text.contains("argument"), "{text}");
    }
}

#[test]
fn a_run_on_geomlab_quotes_geomlab() {
    let report = check("w", "a.geom", "define twice(f, x) = f(f(x));");
    let explanation = Explanation::new(&report.named_modules()[0], "twice").unwrap();
    let unified = explanation.steps().iter().filter(|step| step.name == "Unify");
    let subjects: Vec<&str> = unified.map(|step| step.subject.as_str()).take(2).collect();
    assert_eq!(subjects, ["f(x)", "f(f(x))"]);
}

#[test]
fn a_long_judgement_is_wrapped_in_a_picture() {
    let program = format!("f = ({})", ["zipWith3"; 6].join(", "));
    let svg = figure::svg(&explained("w", &program, "f").figures()[0]);
    let width = svg.split("width=\"").nth(1).and_then(|rest| rest.split('"').next()).unwrap();
    assert!(width.parse::<u32>().unwrap() < 1100, "{width}");
}

#[test]
fn every_run_of_a_rejected_binding_has_its_error_as_a_step() {
    for program in ["f x = x x", "f = not 'c'", "f x = show (not, x)", "f :: a -> b\nf x = x"] {
        for engine in ENGINES {
            let explanation = explained(engine, program, "f");
            let error = &explanation.errors()[0];
            let mut steps = explanation.steps().iter();
            assert!(
                steps.any(|step| step.kind == StepKind::Failure && step.span == error.span),
                "{engine}: {program}"
            );
        }
    }
}

#[test]
fn a_large_binding_is_shown_around_its_error_or_the_chosen_place() {
    let program = long_block(60, Some(40));
    for engine in ENGINES {
        let explanation = explained(engine, &program, "main");
        let text = explanation.to_text(120);
        assert!(explanation.is_partial() && text.lines().count() < 220, "{text}");
        for figure in [&explanation.figures()[0], explanation.figures().last().unwrap()] {
            let text = figure::text(figure, 120);
            assert!(text.contains("reverse True") && !text.contains("line 10\""), "{text}");
        }
    }
    let chosen = in_view("m", &long_block(60, None), "main", View::default().at(30, 15).rows(8));
    expect![[r#"
        m accepts main :: IO ()

        The derivation by Algorithm M (8 of 301 nodes)
          [Do] do … : IO ()
          ├─ … 135 more
          ├─ [App] putStrLn (reverse "line 29") : IO ()
          │  └─ … 4 more
          ├─ [App] putStrLn (reverse "line 30") : IO ()
          │  ├─ [Var] putStrLn : String -> IO ()
          │  └─ [App] reverse "line 30" : String
          │     ├─ [Var] reverse : [Char] -> String
          │     └─ [Lit] "line 30" : [Char]
          ├─ [App] putStrLn (reverse "line 31") : IO ()
          │  └─ … 4 more
          └─ … 150 more

        The steps, in order (8 of 663)
               step            source                      what happens
          ───  ──────────────  ──────────────────────────  ───────────────────────────────────────────────────────────
          …                    314 steps
          315    Unify         putStrLn                    String -> IO () ~ t231 -> IO t227, so t227 := (), t231 :=
                                                           String
          316   App            reverse "line 30"           expect String
          317    Var           reverse                     expect t232 -> String
          318     Instantiate  reverse                     reverse : [a] -> [a], used at [t233] -> [t233]
          319     Unify        reverse                     [t233] -> [t233] ~ t232 -> String, so t232 := [Char], t233
                                                           := Char
          320    Lit           "line 30"                   expect [Char]
          321     Unify        "line 30"                   String ~ [Char]
          322  Instantiate     putStrLn (reverse "line 3…  (>>) : Monad m => m a -> m b -> m b, used at t234 t235 ->
                                                           t234 t236 -> t234 t236, and wants Monad t234
          …                    341 steps
    "#]].assert_eq(&chosen.unwrap().to_text(110));
}

#[test]
fn a_deep_term_keeps_its_root_and_the_rules_around_its_error() {
    let program = format!("f = {}not 'c'{}", "id (".repeat(40), ")".repeat(40));
    let explanation = in_view("w", &program, "f", View::default().rows(9)).unwrap();
    expect![[r#"
        The derivation by Algorithm W (9 of 83 nodes)
          [App] id (id (id (id (id (id (id (id (id (id (id (id …  *
          └─ … 69 more
             └─ [App] id (id (id (id (id (not 'c')))))  *
                ├─ … 1 more
                └─ [App] id (id (id (id (not 'c'))))  *
                   ├─ … 1 more
                   └─ [App] id (id (id (not 'c')))  *
                      ├─ … 1 more
                      └─ [App] id (id (not 'c'))  *
                         ├─ … 1 more
                         └─ [App] id (not 'c')  *
                            ├─ [Var] id : t41 -> t41
                            └─ [App] not 'c' fails  <- blamed
                               ├─ [Var] not : Bool -> Bool
                               └─ … 1 more
    "#]]
    .assert_eq(&figure::text(&explanation.figures()[0], 100));
}

#[test]
fn a_place_must_lie_in_the_binding() {
    let refusal = |line| in_view("w", "f = ()\n\ng = ()\n", "f", View::default().at(line, 1));
    assert_eq!(
        refusal(3).unwrap_err().to_string(),
        "line 3 lies outside `f`, which has lines 1 to 1"
    );
    assert_eq!(refusal(9).unwrap_err().to_string(), "A.hs has no place 9:1");
}

#[test]
fn latex_has_a_rule_for_each_judgement() {
    let latex = figure::latex(&explained("w", "f x = not x", "f").figures()[0]);
    expect![[r#"
        \centerline{\tylabrule{Abs}{1}{%
        \tylabrule{App}{1}{%
        \tylabrule{Var}{1}{%
        }{{$\vdash$ not : Bool -{}> Bool}}\quad
        \tylabrule{Var}{1}{%
        }{{$\vdash$ x : Bool}}}{{$\vdash$ not x : Bool}}}{{$\vdash$ f x = not x : Bool -{}> Bool}}}\medskip
        }
        \tylabend
    "#]].assert_eq(&latex[latex.find("\\centerline").unwrap()..]);
}

#[test]
fn the_docs_show_what_explain_prints() {
    let program = include_str!("../../../../examples/Steps.hs");
    for page in ["hm", "hml", "gadt", "explain"] {
        let path = format!("{}/../../docs/{page}.md", env!("CARGO_MANIFEST_DIR"));
        let text = fs::read_to_string(path).unwrap();
        let blocks: Vec<&str> = text.split("$ tylab explain --engine ").skip(1).collect();
        assert!(!blocks.is_empty(), "{page}");
        for block in blocks {
            let mut lines = block.lines().take_while(|&line| line != "```");
            let words: Vec<&str> = lines.next().unwrap().split(' ').collect();
            let [engine, "--figure", number, "examples/Steps.hs", name] = words[..] else {
                panic!("{page} has another command: {words:?}")
            };
            let position = number.parse::<usize>().unwrap() - 1;
            let printed = figure::text(&explained(engine, program, name).figures()[position], 120);
            for line in lines.filter(|line| line.trim() != "…") {
                assert!(printed.lines().any(|it| it == line), "{page}: {line}\n{printed}");
            }
        }
    }
}

/// Each form of figure, at its widest and with the characters that markup minds most.
fn hard_cases() -> Vec<Explanation> {
    let symbols = "λ x = (x %^& \"#_{}\\\\ $~ é 中\", not 'c')\na %^& _ = a";
    let wide = format!("f = ({})", ["zipWith3 (,,)"; 12].join(", "));
    let deep = format!("f = {}(){}", "id (".repeat(60), ")".repeat(60));
    let subtypes = include_str!("../../../../examples/Subtypes.hs");
    let mut cases = vec![
        explained("w", symbols, "λ"),
        explained("top", symbols, "λ"),
        explained("m", &wide, "f"),
        explained("top", &long_block(30, Some(20)), "main"),
        explained("gadt", TOUR, "eval"),
        explained("hml", TOUR, "identities"),
        explained("subtype", subtypes, "twice"),
    ];
    cases.extend(in_view("w", &deep, "f", View::default().rows(200)));
    cases
}

/// What `program` prints in a folder that holds `files`.
fn run(program: &str, arguments: &[&str], files: &[(String, String)]) -> String {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let done = Command::new(program).args(arguments).current_dir(&folder).output().unwrap();
    let [out, log] = [done.stdout, done.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    assert!(done.status.success(), "{out}{log}");
    out + &log
}

#[test]
#[ignore = "needs pdflatex"]
fn proof_trees_fit_the_page_alone_and_inside_a_document() {
    let cases = hard_cases().into_iter().zip(0..);
    let mut files: Vec<_> =
        cases.map(|(it, at)| (format!("case{at}.tex"), it.to_latex())).collect();
    let inputs: String = files.iter().map(|(name, _)| format!("\\input{{{name}}}\n")).collect();
    let paper = format!("\\documentclass{{article}}\\begin{{document}}\n{inputs}\\end{{document}}");
    files.push(("paper.tex".to_owned(), paper));
    for file in ["case0.tex", "paper.tex"] {
        let log = run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", file], &files);
        assert!(log.contains("Output written") && !log.contains("Overfull"), "{log}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_each_figure_without_a_warning() {
    for explanation in hard_cases() {
        let svg = run("dot", &["-Tsvg", "a.dot"], &[("a.dot".to_owned(), explanation.to_dot())]);
        assert_eq!(svg.matches("class=\"cluster\"").count(), explanation.figures().len());
        assert!(svg.ends_with("</svg>\n"), "{}", &svg[svg.find("</svg>").unwrap_or(0)..]);
    }
}
