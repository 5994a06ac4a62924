//! Directive files.

use expect_test::expect;
use tylab_syntax::Extensions;
use tylab_syntax::directive::{self, Directive, Statement};

use crate::support::{codes, file, items};

pub(crate) const SAMPLE: &str = r#"
siblings ++ , : , (<>), foldl;
  h :: t1;  n :: t2;
  ------------------
  close h n :: IO ();;
phase 2
constraints h
t1 == a -> b : "@h.pp@ is no handle"
               "but a @t1@"
Num t2 : "no number";
repair x : y => y : "s" : "swap them";
never Show (a -> b) : it's a "function" {- really
close Small :
    two lines,
      the second indented;
disjoint A B : "apart"
default Num (Int, [a]);
"#;

#[test]
fn every_directive() {
    let parse = directive::parse(file(), SAMPLE, Extensions::default());
    assert_eq!(parse.diagnostics(), []);
    assert_eq!(parse.syntax().to_string(), SAMPLE);
    expect![[r#"
        (SiblingsDirective ++ : (<>) foldl)
        (RuleDirective (Premise h t1) (Premise n t2) (Conclusion (App close h n) (AppType IO ())) (Phase 2) (ConstraintsOf h) (Equality t1 (FunctionType a b) (Message (String) (String))) (Predicate Num t2 (Message (String))))
        (RepairDirective (Infix x : y) (Infix y : "s") (Message (String)))
        (NeverDirective Show (ParenType (FunctionType a b)) (Message (BareMessage)))
        (CloseDirective Small (Message (BareMessage)))
        (DisjointDirective A B (Message "apart"))
        (DefaultDirective Num Int (ListType a))
    "#]].assert_eq(&items(&parse));

    let mut messages = Vec::new();
    for (_, directive) in directive::directives(&parse) {
        match directive {
            Directive::Never { message, .. } | Directive::Close { message, .. } => {
                messages.push(message.text());
            }
            Directive::Rule { premises, statements, .. } => {
                assert_eq!(premises.len(), 2);
                assert!(matches!(statements[0].1, Statement::Phase(2)));
                let Statement::Equality(_, _, message) = statements[2].1 else { panic!() };
                messages.push(message.text());
            }
            _ => {}
        }
    }
    let expected = [
        "@h.pp@ is no handle\nbut a @t1@",
        "it's a \"function\" {- really",
        "two lines,\n  the second indented",
    ];
    assert_eq!(messages, expected);
}

#[test]
fn a_faulty_directive_is_dropped_alone() {
    for faulty in [
        "siblings a b;",
        "siblings a, b",
        "never Eq : \"no type\"",
        "close Eq :",
        "default Num ()",
        "repair f => : \"nothing\";",
        "x :: t; f x :: ;; t == Int : \"m\";",
        "x :: t; f x :: t;;\nt = Int : \"m\"\nt == Int : \"m\";",
        "x :: t; f x :: t;;\nt == Int : \"open;",
    ] {
        for next in ["close C : \"m\"", "y :: t; g y :: t;; ;"] {
            let text = format!("{faulty}\n{next}");
            let parse = directive::parse(file(), &text, Extensions::default());
            assert_eq!(codes(&parse), ["D0001"], "{text}");
            let kept: Vec<_> =
                directive::directives(&parse).map(|(at, _)| &text[at.range()]).collect();
            assert_eq!(kept, [next], "{text}");
        }
    }
}
