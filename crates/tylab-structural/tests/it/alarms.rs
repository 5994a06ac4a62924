//! What an alarm says: the constructor, where it comes from, and its way to the match.

use expect_test::expect;

use crate::check;

/// The first error, with the text that each of its labels marks.
fn alarm(engine: &str, files: &[(&str, &str)]) -> String {
    let report = check(engine, files).1;
    let error = report.diagnostics().find(|it| it.is_error()).expect("an alarm");
    let text =
        |span: tylab_diagnostics::Span| &files[0].1[span.start() as usize..span.end() as usize];
    let labels = error.labels.iter().map(|it| format!("  {}: {}\n", text(it.span), it.message));
    let notes = error.notes.iter().map(|it| format!("  note: {it}\n"));
    format!("{}\n{}", error.message, labels.chain(notes).collect::<String>())
}

#[test]
fn a_constructor_is_followed_to_a_selector() {
    let text = "data Payment = Cash { amount :: Int } | Voucher { code :: Int }\n\
        total payments = sum [amount payment | payment <- payments]\n\
        takings = total [Cash 5, Voucher 77]\n";
    expect![[r#"
        a match may fail: `Voucher(_)` reaches a place that takes only `Cash(_)`
          Voucher 77: `Voucher(_)` is made here
          total: `total` refuses `Voucher(_)`
          amount: `amount` takes only `Cash(_)`
          payment: it passes through `payment`
          note: its way: `payment` → `amount`
    "#]]
    .assert_eq(&alarm("structural", &[("Main.hs", text)]));
}

#[test]
fn what_has_no_body_may_be_any_value_of_its_type() {
    let text = "main = do\n  line <- getLine\n  putChar (head line)\n";
    expect![[r#"
        a match may fail: `[]` reaches a place that takes only a cons `_:_`
          line <- getLine: `>>=` may give any value of its type, such as `[]`
          head: `head` takes only a cons `_:_`
          line: it passes through `line`
          note: its way: `>>=` → `line` → `head`
    "#]]
    .assert_eq(&alarm("structural", &[("Main.hs", text)]));
}

#[test]
fn a_value_is_followed_into_another_module() {
    let stack = "module Stack where\ntop :: [a] -> a\ntop (x : _) = x\n";
    let main = "import Stack\nfine = top \"a\"\nwrong = top (filter even [1, 3])\n";
    expect![[r#"
        a match may fail: `[]` reaches a place that takes only a cons `_:_`
          filter: `filter` may give `[]`
          top: `top` refuses `[]`
          note: its way: `filter` → `top`
    "#]]
    .assert_eq(&alarm("structural", &[("Main.hs", main), ("Stack.hs", stack)]));
}

#[test]
fn one_way_flow_blames_the_value_that_really_gets_there() {
    let text =
        "define capped(n) = if n > 99 then \"many\" else n;\ndefine next(n) = capped(n) + 1;";
    expect![[r#"
        `str` reaches a place that takes only `num`
          capped: `capped` gives `str`
          "many": `str` is made here
          +: `+` takes only `num`
    "#]]
    .assert_eq(&alarm("auto", &[("a.geom", text)]));
}
