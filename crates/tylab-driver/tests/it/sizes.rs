//! Groups and companies with many members, in which each is looked up and not searched for.

use tylab_driver::Settings;

use crate::{check, session, type_of};

const MANY: usize = 200;

fn lines(line: impl Fn(usize) -> String) -> String {
    (0..MANY).map(|n| line(n) + "\n").collect()
}

#[test]
fn each_member_of_a_large_group_has_its_own_verdict() {
    let member = |n| {
        let result = ["'c'", "()", "not 'c'"][if n == 7 { 2 } else { n % 2 }];
        format!("f{n} () = const ({result}) f{}", (n + 1) % MANY)
    };
    let report = check(&[("A.hs", &lines(member))]);
    for n in 0..MANY {
        let expected = if n == 7 { "rejected" } else { ["() -> Char", "() -> ()"][n % 2] };
        assert_eq!(type_of(&report, &format!("f{n}")), expected);
    }
}

#[test]
fn each_member_of_a_large_group_is_annotated() {
    let text = lines(|n| format!("f{n} x = y where y = f{} x", (n + 1) % MANY));
    let annotated = session(Settings::new(), &[("A.hs", &text)]).annotate(&["A.hs"]);
    assert_eq!((annotated.added(), annotated.omitted().len()), (MANY, 0));
}

#[test]
fn each_restricted_binding_is_shown_its_own_use() {
    let text = lines(|n| format!("n{n} = mempty"))
        + "user () = ()\n"
        + &lines(|n| format!("  `const` n{n}"));
    let report = check(&[("A.hs", &text)]);
    assert_eq!(report.diagnostics().count(), MANY);
    for error in report.diagnostics() {
        let used = report.modules()[0].source().slice(error.labels.last().unwrap().span);
        assert_eq!(used, error.owner.unwrap().as_str());
    }
}
