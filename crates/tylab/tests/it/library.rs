//! Holds the types of the bundled library against GHC's.

use std::collections::BTreeMap;
use std::process::Command;

use serde_json::Value;

use crate::Sandbox;

/// Modules in which every name that GHC has must be there.
const WHOLE: &str = "Prelude Control.Category Control.Monad Control.Monad.Reader Control.Monad.ST \
    Control.Monad.State Control.Monad.Writer Data.Array Data.Bits Data.Bool Data.Char Data.Complex \
    Data.Either Data.Foldable Data.Function Data.Functor Data.Functor.Identity Data.Ix Data.List \
    Data.Maybe Data.Monoid Data.Ord Data.Ratio Data.STRef Data.String Data.Traversable Data.Tuple \
    System.Exit";

#[test]
#[ignore = "needs GHC 9.0"]
fn exported_names_have_the_types_that_ghc_gives_them() {
    let mut faults = Vec::new();
    let mut compared = 0;
    let is_ours_alone = |name: &str| name.starts_with("Tylab.") || name == "Subtyping";
    let modules: Vec<&str> = tylab_library::modules().filter(|it| !is_ours_alone(it)).collect();
    for (&module, theirs) in modules.iter().zip(browse(&modules)) {
        let mut lacking = Vec::new();
        for ((name, expected), found) in theirs.iter().zip(our_types(module, theirs.keys())) {
            let Some(found) = found else {
                lacking.push(name.as_str());
                continue;
            };
            compared += 1;
            if canonical(&found) != canonical(expected) {
                faults.push(format!("{module}: {name} :: {found}, but GHC has {expected}"));
            }
        }
        if !lacking.is_empty() {
            let report = format!("{module} lacks {}", lacking.join(" "));
            match WHOLE.split(' ').any(|whole| whole == module) {
                true => faults.push(report),
                false => println!("{report}"),
            }
        }
    }
    println!("compared {compared} types");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(compared > 2000, "only {compared} names were compared");
}

/// For each of GHC's modules, the values that it exports, with their types.
fn browse(modules: &[&str]) -> Vec<BTreeMap<String, String>> {
    let mut ghc = Command::new("ghc");
    for module in modules {
        ghc.args(["-e", &format!(":browse! {module}"), "-e", "putStrLn \"@@@\""]);
    }
    let done = ghc.output().expect("GHC is installed");
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    let listings = String::from_utf8(done.stdout).unwrap().replace("\n ", " ");
    listings.split_terminator("@@@\n").map(signatures).collect()
}

fn signatures(listing: &str) -> BTreeMap<String, String> {
    let signatures = listing.lines().filter_map(|line| line.split_once(" :: "));
    signatures
        .filter(|(name, _)| !name.contains(' ') && !name.ends_with('#'))
        // A higher-rank type prints differently in each engine.
        .filter(|(_, ty)| !ty.contains("(forall"))
        .map(|(name, ty)| (unqualified(name), unqualified(ty)))
        .collect()
}

/// The type that tylab prints for each name, if the module exports it.
fn our_types<'a>(module: &str, names: impl Iterator<Item = &'a String>) -> Vec<Option<String>> {
    let mut source = format!(
        "{{-# LANGUAGE NoMonomorphismRestriction, FlexibleContexts #-}}\n\
         import qualified {module} as M\n"
    );
    for (index, name) in names.enumerate() {
        source += &format!("v{index} = (M.{})\n", name.trim_matches(['(', ')']));
    }
    let ran =
        Sandbox::new(&[("Names.hs", &source)]).run(&["check", "--format", "json", "Names.hs"]);
    assert!(ran.status <= 1, "{module}: {}", ran.err);
    let report: Value = serde_json::from_str(&ran.out).unwrap();
    let bindings = report["modules"][0]["bindings"].as_array().unwrap();
    bindings.iter().map(|binding| binding["type"].as_str().map(unqualified)).collect()
}

/// Drops every qualifier, such as `GHC.Base.` or `mtl-2.2.2:Control.Monad.State.`.
fn unqualified(text: &str) -> String {
    let mut result = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let end = rest.find(|c| !is_word(c)).unwrap_or(rest.len()).max(first.len_utf8());
        let package = rest.split_once(':').filter(|(name, _)| is_package(name));
        rest = match (package, rest[end..].strip_prefix('.')) {
            (Some((_, after)), _) => after,
            (_, Some(after)) if first.is_uppercase() => after,
            _ => {
                result += &rest[..end];
                &rest[end..]
            }
        };
    }
    result
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

fn is_package(text: &str) -> bool {
    text.starts_with(char::is_lowercase) && text.chars().all(|c| is_word(c) || "-.".contains(c))
}

/// A type's sorted constraints and its body, with variables numbered in order of appearance.
fn canonical(ty: &str) -> (Vec<String>, String) {
    let ty = ty.trim();
    let ty = ty.strip_prefix("forall").and_then(|rest| rest.split_once('.')).map_or(ty, |x| x.1);
    let (context, body) = ty.rsplit_once("=>").unwrap_or(("", ty));
    let mut variables = Vec::new();
    let body = renamed(body, &mut variables);
    let mut constraints: Vec<String> = (context.replace("=>", ",").split(','))
        .map(|constraint| renamed(constraint, &mut variables).replace(['(', ')'], ""))
        .filter(|constraint| !constraint.is_empty() && constraint != "HasCallStack")
        .collect();
    constraints.sort();
    (constraints, body)
}

fn renamed(text: &str, variables: &mut Vec<String>) -> String {
    let mut result = String::new();
    for piece in text.split_inclusive(|c| !is_word(c)) {
        let word = piece.trim_end_matches(|c| !is_word(c));
        if word.starts_with(char::is_lowercase) {
            let index = variables.iter().position(|known| known == word).unwrap_or_else(|| {
                variables.push(word.to_owned());
                variables.len() - 1
            });
            result += &format!("t{index}");
        } else {
            result += if word == "String" { "[Char]" } else { word };
        }
        result += piece[word.len()..].trim();
    }
    result
}
