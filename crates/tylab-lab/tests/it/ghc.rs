//! GHC as a column, and as a side of a hunt.

use std::path::Path;

use expect_test::expect;
use tylab_driver::{Session, Settings};
use tylab_lab::{Agreement, Checker, Comparison, Experiment, Outcome, Rivals, shrink};

use crate::erase::{SIGNED, erased, relations};
use crate::{session, spec};

fn ghc() -> Checker {
    Checker::ghc(&Settings::new()).unwrap()
}

/// `outsidein` and GHC on a folder with these files.
fn compared(folder: &Path, files: &[(&str, &str)]) -> Comparison {
    for (name, text) in files {
        std::fs::write(folder.join(name), text).unwrap();
    }
    let experiment = Experiment::new().column(spec("outsidein")).column(ghc());
    experiment.run(&mut Session::new(Settings::new()), &[folder])
}

/// A line for each row, with GHC's type, or else its outcome and place.
fn answers(comparison: &Comparison) -> String {
    let mut text = String::new();
    for row in comparison.files().iter().flat_map(|file| file.rows()) {
        let cell = row.cells()[1].as_ref().unwrap();
        let place =
            cell.place().map_or(String::new(), |it| format!(" at {}:{}", it.line, it.column));
        text += &format!(
            "{}: {}{place}\n",
            row.name(),
            cell.type_text().unwrap_or(cell.outcome().as_str())
        );
    }
    text
}

#[test]
fn without_ghc_the_error_says_what_to_do() {
    let error = Checker::ghc(&Settings::new().ghc("/no/such/ghc")).unwrap_err().to_string();
    assert!(error.contains("no program `/no/such/ghc`") && error.contains("`--ghc`"), "{error}");
}

#[test]
#[ignore = "needs GHC"]
fn each_binding_has_its_own_verdict_type_and_place() {
    let main = "\
import Lib
import qualified Data.Map as M
add key = M.insert key (twice not True)
wrong = not 'x'
user = wrong ++ \"!\"
illKinded :: Maybe
illKinded = undefined
lost = nowhere
pair = (,'x')
tabbed =\tnot ()
length = ()
vague = mempty
";
    let library = "Prose.\n\n> module Lib where\n> twice f = f . f\n";
    let folder = tempfile::tempdir().unwrap();
    let comparison = compared(folder.path(), &[("Main.hs", main), ("Lib.lhs", library)]);
    expect![[r#"
        twice: (a -> a) -> a -> a
        add: Ord a => a -> Map a Bool -> Map a Bool
        wrong: ill typed at 4:13
        user: [Char]
        illKinded: unread at 6:14
        lost: unread at 8:8
        pair: a -> (a, Char)
        tabbed: ill typed at 10:14
        length: ()
        vague: ill typed at 12:9
    "#]]
    .assert_eq(&answers(&comparison));
    let rows = comparison.files().iter().flat_map(|file| file.rows());
    assert!(
        rows.into_iter()
            .all(|row| matches!(row.agreement(), Agreement::Equal | Agreement::NoneAccepts))
    );
}

#[test]
#[ignore = "needs GHC"]
fn ghc_and_outsidein_need_the_same_signatures() {
    let text = SIGNED
        .replace("ImpredicativeTypes", "RankNTypes")
        .replace("ids :: [forall a. a -> a]\n", "");
    let of = |checker: Checker| {
        let lines = relations(&erased([checker], &text));
        Vec::from_iter(lines.lines().map(|line| line.split(" [").next().unwrap().to_owned()))
    };
    assert_eq!(of(ghc()), of(spec("outsidein").into()));
}

/// Each module would have GHC create the file `ran`, if GHC were given it as it is.
#[test]
#[ignore = "needs GHC"]
#[cfg(unix)]
fn no_module_makes_ghc_run_code() {
    use std::os::unix::fs::PermissionsExt;

    let folder = tempfile::tempdir().unwrap();
    let (mark, script) = (folder.path().join("ran"), folder.path().join("script"));
    std::fs::write(&script, format!("#!/bin/sh\ntouch {mark:?}\n")).unwrap();
    std::fs::set_permissions(&script, std::fs::Permissions::from_mode(0o755)).unwrap();
    let write = format!("writeFile {mark:?} \"\"");
    let splice = format!("import Language.Haskell.TH\nx = $(runIO ({write}) >> [| () |])\n");
    let annotation =
        format!("import System.IO.Unsafe\n{{-# ANN x (unsafePerformIO ({write})) #-}}\nx = ()\n");
    let modules = [
        ("Splice", "{-# LANGUAGE TemplateHaskell #-}".to_owned(), splice.as_str()),
        ("Flag", "{-# OPTIONS_GHC -XTemplateHaskell #-}".to_owned(), &splice),
        ("Hidden", "{-# LANGUAGE CPP #-}\n#include \"on.h\"".to_owned(), &splice),
        ("Importer", String::new(), "import Splice ()\nx = ()\n"),
        ("Annotated", String::new(), &annotation),
        ("Filtered", format!("{{-# OPTIONS_GHC -F -pgmF {} #-}}", script.display()), "x = ()\n"),
        (
            "Preprocessed",
            format!("{{-# OPTIONS_GHC -cpp -pgmP {} #-}}", script.display()),
            "x = ()\n",
        ),
        ("Plugged", "{-# OPTIONS_GHC -fplugin=Absent #-}".to_owned(), "x = ()\n"),
    ];
    let files = modules.map(|(name, top, body)| {
        (format!("{name}.hs"), format!("{top}\nmodule {name} where\n{body}"))
    });
    let mut files = Vec::from_iter(files.iter().map(|(name, text)| (name.as_str(), text.as_str())));
    files.push(("on.h", "{-# LANGUAGE TemplateHaskell #-}\n"));

    let comparison = compared(folder.path(), &files);
    assert!(!mark.exists());
    assert_eq!(comparison.files().len(), 8);
    for file in comparison.files() {
        let is_withheld = ["Splice.hs", "Flag.hs", "Hidden.hs", "Importer.hs"]
            .iter()
            .any(|it| file.path().ends_with(it));
        let cell =
            file.rows().iter().find(|row| row.name() == "x").unwrap().cells()[1].as_ref().unwrap();
        assert_eq!(
            cell.outcome(),
            if is_withheld { Outcome::Unread } else { Outcome::Accepted },
            "{}",
            file.path()
        );
    }
}

#[test]
#[ignore = "needs GHC"]
fn a_program_is_shrunk_against_ghc() {
    let (path, text) = (Path::new("A.hs"), "spare = ()\nnest x = nest [x]\n");
    let mut rivals = Rivals::between(spec("gadt").into(), ghc(), |it| session(it, "A.hs", text));
    let start = rivals.separation(path, text).unwrap();
    let small = shrink(&mut rivals, path, start, &mut |_| true);
    assert_eq!((small.text(), small.error().code.as_str()), ("nest x = nest [x]\n", "T0097"));
}
