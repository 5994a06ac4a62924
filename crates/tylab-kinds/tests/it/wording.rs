//! What a user reads: kind errors, and the steps of an explanation.

use expect_test::{Expect, expect};

use crate::{check, errors};

fn says(text: &str, expected: Expect) {
    let (outcome, mut out) = (check(text), String::new());
    for error in errors(&outcome) {
        out += &format!("{}: {}\n", error.code, error.message);
        for label in &error.labels {
            out += &format!("  at `{}`: {}\n", &text[label.span.range()], label.message);
        }
        out.extend(error.notes.iter().map(|note| format!("  note: {note}\n")));
    }
    expected.assert_eq(&out);
}

#[test]
fn a_wrong_argument_shows_the_kind_of_what_takes_it() {
    let text = "{-# LANGUAGE DataKinds #-}
data Nat = Z | S Nat
data Vec (n :: Nat) a
type Wrong = Vec Int 'Z";
    says(
        text,
        expect![[r#"
        K0001: `Int` has the wrong kind here
          at `Int`: this has kind `*`, and `Nat` is expected
          note: it is an argument of `Vec`, which has kind `Nat -> * -> *` here
    "#]],
    );
}

#[test]
fn a_variable_shows_where_it_got_its_kind() {
    says(
        "data T f = T (f Int) f",
        expect![[r#"
        K0001: `f` is missing one argument
          at `f`: this has kind `* -> *`, and `*` is expected
          at `f`: `f` is first used here
    "#]],
    );
    says(
        "data T (a :: k) = T a",
        expect![[r#"
        K0001: `a` has the wrong kind here
          at `a`: this has kind `k`, and `*` is expected
          at `k`: the kind of `a` is given here
          note: `k` stands for every kind, so it cannot be a certain one
    "#]],
    );
}

#[test]
fn a_conflict_shows_where_both_instances_apply() {
    let text = "{-# LANGUAGE TypeFamilies #-}
type family F a
type instance F (a, Int) = a
type instance F (Bool, b) = b";
    says(
        text,
        expect![[r#"
        K0046: this conflicts with the instance `F (a, Int) = a`
          note: both apply to `F (Bool, Int)`, with different results
    "#]],
    );
}

#[test]
fn an_explanation_lists_each_rule_with_its_outcome() {
    let text = "{-# LANGUAGE PolyKinds #-}\ndata App f a = App (f a)";
    let (module, checked) = check(text);
    let steps = tylab_kinds::explain(&module, &checked.env, module.id.name("App")).unwrap();
    let line = |it: &tylab_kinds::KindStep| {
        let (indent, subject) = ("  ".repeat(it.depth), &text[it.span.range()]);
        format!("{indent}{} `{subject}`: {}\n", it.rule, it.outcome)
    };
    expect![[r#"
        Assume `App`: k1 -> k2 -> *
        App `f a`: k4
          Unify `a`: k1 ~ k3 -> k4
          Var `a`: k2
          Unify `a`: k2 ~ k3
        Unify `f a`: k4 ~ *
        Generalise `App`: (k -> *) -> k -> *
    "#]]
    .assert_eq(&steps.iter().map(line).collect::<String>());
}
