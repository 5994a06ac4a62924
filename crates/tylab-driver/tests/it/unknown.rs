//! Checking around what is unknown: it has one error at its cause, and hides no real mistake.

use std::path::Path;

use expect_test::expect;
use tylab_diagnostics::FileId;
use tylab_driver::{Report, Settings, Status};
use tylab_syntax::{Options, parse_header};

use crate::{check, session};

/// The codes of the errors, and then each binding's verdict with what it needs.
fn verdicts(report: &Report) -> String {
    let errors = report.diagnostics().filter(|it| it.is_error());
    let mut lines = vec![Vec::from_iter(errors.map(|it| it.code.as_str())).join(" ")];
    for binding in report.modules().iter().flat_map(|module| module.bindings()) {
        let needs = binding.needs().iter().map(|name| format!(" {name}"));
        lines.push(format!(
            "{} {}{}",
            binding.name(),
            binding.status().as_str(),
            needs.collect::<String>()
        ));
    }
    lines.join("\n") + "\n"
}

#[test]
fn a_missing_variable_has_any_type_and_hides_no_mistake() {
    let text = "
import Json
f x = length (encode x) + 1
g x = (encode x, not 'c')
h = f ()
i x = (encode x, 'c')
j = not (snd (i 1))
shown = show decoded
plain = not True
chained a = a <+> 'x' : True <+> ()
";
    expect![[r#"
        N0100 T0001 T0106
        f unsupported encode
        g rejected
        h unsupported encode
        i unsupported encode
        j rejected
        shown unsupported decoded
        plain accepted
        chained unsupported <+>
    "#]]
    .assert_eq(&verdicts(&check(&[("A.hs", text)])));
}

#[test]
fn a_missing_type_may_be_a_synonym_and_a_missing_class_may_give_anything() {
    let text = "
import Json
type Name = Text
type Named a = Tagged a
data User m = User { name :: Name, session :: Cache m } deriving (Eq, Generic)
data Level = Low | High deriving (Eq, Generic)
greeting :: Name
greeting = \"hello\"
anonymous :: User IO
anonymous = User \"\" undefined
label :: Show a => Named a -> String
label = show
render :: Pretty a => a -> String
render = show
isLow = (== Low)
wrong :: Name -> Bool
wrong _ = 'c'
ungiven :: Name -> a -> String
ungiven _ = show
";
    expect![[r#"
        N0100 T0001 C0002
        name unsupported Text
        session unsupported Cache
        greeting unsupported Text
        anonymous unsupported Cache Text
        label unsupported Named
        render unsupported Pretty
        isLow accepted
        wrong rejected
        ungiven rejected
    "#]]
    .assert_eq(&verdicts(&check(&[("A.hs", text)])));
}

#[test]
fn a_missing_constructor_may_refine_types_and_bind_anything() {
    let text = "
{-# LANGUAGE RecordWildCards #-}
import qualified Terms as T
eval :: T.Term a -> a
eval (T.Number n) = n + length \"\"
eval (T.Truth b) = not b
both (T.Printer p) = (p 'a', p True)
area T.Box {..} = width * id
wrong :: T.Term a -> Bool
wrong (T.Number _) = not 'c'
";
    expect![[r#"
        N0100 T0001
        eval unsupported Number Term Truth
        both unsupported Printer
        area unsupported Box width
        wrong rejected
    "#]]
    .assert_eq(&verdicts(&check(&[("A.hs", text)])));
}

#[test]
fn a_missing_module_may_hold_instances_but_none_for_its_importer() {
    let text = "import Orphans ()\ndata Own = Own\nfunction = show not\nown = show Own\n";
    expect![[r#"
        N0100 C0001
        function unsupported Orphans
        own rejected
    "#]]
    .assert_eq(&verdicts(&check(&[("A.hs", text)])));
}

#[test]
fn it_holds_across_imports() {
    let report = check(&[
        (
            "Main.hs",
            "import A\nx = print (payload (Message 1))\ny = not (size 'c')\nz = print (encode 'c')\nw = not (size 'c' : \"\")",
        ),
        (
            "A.hs",
            "module A (module A, module Json) where\nimport Json\ndata Message = Message { payload :: Value }\nsize x = measure x",
        ),
    ]);
    expect![[r#"
        T0105 N0100
        x unsupported Value
        y unsupported measure
        z unsupported encode
        w rejected
        payload unsupported Value
        size unsupported measure
    "#]]
    .assert_eq(&verdicts(&report));
    let causes: Vec<_> = report.root_causes().into_iter().map(|(it, n)| (it.what(), n)).collect();
    assert_eq!(causes, [("the module `Json`", 5)]);
}

#[test]
fn a_splice_may_declare_names_and_instances() {
    let text = "
{-# LANGUAGE TemplateHaskell #-}
data Point = Point Int
makeLenses ''Point
moved = over x (+ 1)
shown = show (Point 1)
quoted = [| 1 |]
user = quoted
fine = Point 2
";
    expect![[r#"
        U0002 U0002
        moved unsupported over x
        shown unsupported a splice (TemplateHaskell or QuasiQuotes)
        quoted unsupported a quotation (TemplateHaskellQuotes)
        user unsupported a quotation (TemplateHaskellQuotes)
        fine accepted
    "#]]
    .assert_eq(&verdicts(&check(&[("A.hs", text)])));
}

#[test]
fn a_faulty_binding_makes_no_user_ambiguous() {
    let text = "size xs = length xs + True\nalias = size\nreport = print (alias \"ab\")\nunclear = show undefined";
    let report = session(Settings::new().certify(true), &[("A.hs", text)]).check(&["A.hs"]);
    expect![[r#"
        T0001 C0003
        size rejected
        alias accepted
        report accepted
        unclear rejected
    "#]]
    .assert_eq(&verdicts(&report));
    assert_eq!(report.binding("report").unwrap().certified(), Some(true));
}

/// Renaming a module in its import leaves it out.
#[test]
fn leaving_out_an_import_of_a_correct_program_gives_one_error() {
    let suite = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testsuite");
    let folders = std::fs::read_dir(suite).unwrap().map(|it| it.unwrap().path());
    let files = folders.filter_map(|it| std::fs::read_dir(it).ok()).flatten();
    let (mut tried, mut faults) = (0, Vec::new());
    for path in
        files.map(|it| it.unwrap().path()).filter(|it| it.extension().is_some_and(|it| it == "hs"))
    {
        let text = std::fs::read_to_string(&path).unwrap();
        let header = parse_header(FileId::new("A.hs"), &text, Options::new());
        let names: Vec<_> = header.imports().map(|name| name.span().range()).collect();
        if names.is_empty() || check(&[("A.hs", &text)]).has_errors() {
            continue;
        }
        for name in names {
            let written = &text[name.clone()];
            let rest = text[name.end..].lines().next().unwrap_or_default();
            let alias =
                if rest.contains(" as ") { String::new() } else { format!(" as {written}") };
            let without = format!("{}Absent{alias}{}", &text[..name.start], &text[name.end..]);
            let report =
                session(Settings::new().fixes(false), &[("A.hs", &without)]).check(&["A.hs"]);
            let errors: Vec<_> = report.diagnostics().filter(|it| it.is_error()).collect();
            let rejected =
                report.modules()[0].bindings().iter().find(|it| it.status() == Status::Rejected);
            if errors.len() != 1 || rejected.is_some() {
                let false_error = errors.iter().find(|it| it.code.as_str() != "N0100");
                let said = false_error.map(|it| (it.owner, it.code, &it.message));
                faults.push(format!(
                    "{} without {written}: {said:?}, {:?}",
                    path.display(),
                    rejected.map(|it| it.name())
                ));
            }
            tried += 1;
        }
    }
    assert!(tried > 100, "{tried}");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
