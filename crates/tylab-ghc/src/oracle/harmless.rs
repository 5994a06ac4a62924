//! A copy of a module in which nothing can make GHC run code.
//!
//! Even with `-fno-code`, GHC runs splices, quasi-quoters, `ANN` expressions, plugins and
//! preprocessors. A module can ask for each of those only through a pragma. So every pragma becomes
//! a comment, but for a few that bear on types, and the copy gets one `LANGUAGE` pragma of ours.
//!
//! We look for the characters `{-#` wherever they stand, even in a string or a comment. So nothing
//! depends on our lexer agreeing with GHC's.

use std::path::PathBuf;

use super::Question;

/// The pragmas that stay. Each is one word, and takes no argument.
const KEPT_PRAGMAS: [&str; 5] = ["OVERLAPPING", "OVERLAPPABLE", "OVERLAPS", "INCOHERENT", "SOURCE"];

/// The lines that stand before the user's text.
pub(super) const ADDED_LINES: u32 = 1;

/// Whether this extension can make GHC run something. It is never turned on.
pub fn runs_code(extension: &str) -> bool {
    ["CPP", "QuasiQuotes", "TemplateHaskell", "TemplateHaskellQuotes"].contains(&extension)
}

/// The text for GHC, which `knows` some extensions.
pub(super) fn copy(question: Question<'_>, knows: impl Fn(&str) -> bool) -> String {
    let usable = question.extensions.iter().filter(|(name, _)| knows(name) && !runs_code(name));
    // An extension implies others, so those that are off come last.
    let (on, off): (Vec<_>, Vec<_>) = usable.partition(|(_, is_on)| *is_on);
    let mut names = vec!["Haskell2010".to_owned()];
    names.extend(on.iter().map(|(name, _)| (*name).to_owned()));
    names.extend(off.iter().map(|(name, _)| format!("No{name}")).filter(|name| knows(name)));
    let header = if question.has_header { "" } else { " module Main where" };
    let text = without_pragmas(question.text.trim_start_matches('\u{FEFF}'));
    format!("{{-# LANGUAGE {} #-}}{header}\n{text}", names.join(", "))
}

fn without_pragmas(text: &str) -> String {
    let mut pieces = text.split("{-#");
    let mut copy = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let word = piece.split_once("#-}").map(|(inside, _)| inside.trim_ascii());
        let is_kept =
            word.is_some_and(|it| KEPT_PRAGMAS.iter().any(|kept| kept.eq_ignore_ascii_case(it)));
        copy += if is_kept { "{-#" } else { "{- " };
        copy += piece;
    }
    copy
}

/// Where GHC looks for the module `name`, unless that is no name of a module.
pub(super) fn file_name(name: &str, is_boot: bool) -> Option<PathBuf> {
    let is_word = |part: &str| {
        part.starts_with(char::is_alphabetic)
            && part.chars().all(|it| it.is_alphanumeric() || it == '_' || it == '\'')
    };
    let path: PathBuf = name.split('.').all(is_word).then(|| name.split('.').collect())?;
    Some(path.with_extension(if is_boot { "hs-boot" } else { "hs" }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_pragmas_on_instances_and_imports_are_left() {
        let text =
            "{-#OPTIONS_GHC -F#-}{-# language CPP #-} {-# overlaps #-} {-# SOURCE {-# ANN x y #-}";
        let left =
            "{- OPTIONS_GHC -F#-}{-  language CPP #-} {-# overlaps #-} {-  SOURCE {-  ANN x y #-}";
        assert_eq!(without_pragmas(text), left);
    }

    #[test]
    fn no_extension_that_runs_code_is_turned_on() {
        let question = Question {
            name: "Main",
            text: "x = 1",
            has_header: false,
            has_main: false,
            is_boot: false,
            extensions: &[
                ("CUSKs", false),
                ("TemplateHaskell", true),
                ("CPP", true),
                ("GADTs", true),
            ],
            interfaces: &[],
            packages: None,
        };
        let expected = "{-# LANGUAGE Haskell2010, GADTs, NoCUSKs #-} module Main where\nx = 1";
        assert_eq!(copy(question, |_| true), expected);
    }

    #[test]
    fn a_file_stays_inside_its_folder() {
        assert_eq!(file_name("A.B", true), Some(PathBuf::from("A/B.hs-boot")));
        assert!(["..", "/A", "-F", ""].iter().all(|name| file_name(name, false).is_none()));
    }
}
