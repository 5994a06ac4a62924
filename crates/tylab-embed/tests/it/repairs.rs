//! What TOP blames in a language of one's own, and how it would mend it.

use tylab_embed::*;
use tylab_solver::Top;

use crate::mini::check;

/// The one error of `definition`: the text that is blamed, the message, and the definition after the
/// fix. That must then be accepted.
fn diagnose(definition: &str) -> (String, String, Option<String>) {
    let top = Top::new().siblings(["plus", "isZero"]).siblings(["Nil", "Cons"]);
    let (file, checked) = check(Checker::new(&top), definition);
    let [error] = checked.errors() else { panic!("{}", checked.render(&file)) };
    let error = error.diagnostic();
    let mended = error.fixes.first().map(|fix| file.edited(&fix.edits).unwrap());
    let mended = mended.map(|file| file.text().lines().last().unwrap().to_owned());
    if let Some(mended) = &mended {
        assert!(check(Checker::new(&top), mended).1.is_accepted(), "{mended}");
    }
    (
        file.slice(error.span).to_owned(),
        [std::slice::from_ref(&error.message), &error.notes[..]].concat().join("; "),
        mended,
    )
}

#[track_caller]
fn assert_diagnosis(definition: &str, blamed: &str, message: &str, mended: Option<&str>) {
    assert_eq!(
        diagnose(definition),
        (blamed.to_owned(), message.to_owned(), mended.map(str::to_owned))
    );
}

#[test]
fn arguments_in_the_wrong_order() {
    let message = "`Cons` is given its arguments in the wrong order";
    assert_diagnosis(
        "let xs = Cons Nil (plus 1 2);",
        "Cons",
        message,
        Some("let xs = Cons (plus 1 2) Nil;"),
    );
}

#[test]
fn a_surplus_argument() {
    let message = "`plus` is given too many arguments";
    assert_diagnosis("let n = plus 1 (isZero 0) 2;", "plus", message, Some("let n = plus 1 2;"));
    assert_diagnosis("let n = plus true 1 2;", "plus", message, Some("let n = plus 1 2;"));
}

#[test]
fn a_missing_argument() {
    let message = "`Cons` lacks its first argument; the first argument would have type `Int`";
    assert_diagnosis("let xs : List Int = Cons Nil;", "Cons", message, None);
}

#[test]
fn a_sibling() {
    let message = "`plus` does not fit here, but `isZero` does";
    assert_diagnosis(
        "let f n = if plus n then 1 else 2;",
        "plus",
        message,
        Some("let f n = if isZero n then 1 else 2;"),
    );
}

#[test]
fn one_bad_argument() {
    let message = "the second argument of `plus` has type `Bool`, but `Int` is expected";
    assert_diagnosis("let f n = plus n (isZero n);", "(isZero n)", message, None);
}

#[test]
fn the_odd_use_is_blamed_though_it_comes_first() {
    let message = "this condition has type `Int`, but `Bool` is expected";
    assert_diagnosis("let f n = if n then plus n n else plus n 1;", "n", message, None);
}

#[test]
fn a_body_is_held_to_its_signature() {
    let message = "this result has type `Int`, but `Bool` is expected";
    assert_diagnosis("let f : Int -> Bool = fun x -> x;", "x", message, None);
}

#[test]
fn what_is_no_function() {
    assert_diagnosis(
        "let n = true 1;",
        "true",
        "`true` is given arguments, but is not a function",
        None,
    );
}

#[test]
fn tuples_and_uncurried_calls() {
    let mut env = Env::default();
    for (name, ty) in
        [("plus", "Int -> Int -> Int"), ("add", "(Int, Int) -> Int"), ("pad", "(Int, Bool) -> Int")]
    {
        env.declare(name, env.parse(ty).unwrap());
    }
    let message = |is_uncurried, build: fn(&mut Unit) -> ExprId| {
        let (mut unit, mut language) = (Unit::new(), Language::default());
        let body = build(&mut unit);
        unit.define("n", body);
        language.uncurried = is_uncurried;
        Checker::new(&Top::new()).language(language).check(&env, &unit).errors()[0].to_string()
    };
    let paired = |unit: &mut Unit| {
        let pair = unit.tuple([1, 2]);
        unit.apply("plus", [pair])
    };
    let one_by_one = |unit: &mut Unit| {
        let partial = unit.apply("add", [1]);
        unit.apply(partial, [2])
    };
    let swapped = |unit: &mut Unit| {
        let arguments = [unit.term(true), unit.term(1)];
        unit.apply("pad", arguments)
    };
    assert_eq!(message(false, paired), "`plus` takes its arguments one by one, not as a tuple");
    assert_eq!(message(false, one_by_one), "`add` takes a tuple, not its components one by one");
    assert_eq!(message(true, swapped), "`pad` is given its arguments in the wrong order");
    assert_eq!(message(true, |unit| unit.apply("pad", [true])), "`pad` lacks its first argument");
}
