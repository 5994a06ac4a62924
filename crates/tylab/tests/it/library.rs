//! Holds the types and instances of the bundled library against GHC's.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use serde_json::Value;

use crate::Sandbox;

/// Modules that are there for an extension or for deriving, and have only what that needs.
const PARTIAL: &str = "GHC.Exts GHC.IO.Handle GHC.Prim GHC.Stack Language.Haskell.TH.Syntax";

/// The names that we lack elsewhere.
const LACKING: [&str; 3] = [
    // GHC has these only to say that they are gone.
    "fold foldWithKey insertLookupWithKey' insertWith' insertWithKey' showTree showTreeWith",
    // These stand for raw memory.
    "STUArray UArray bOOL_BIT bOOL_INDEX bOOL_NOT_BIT bOOL_SCALE castSTUArray dOUBLE_SCALE \
     fLOAT_SCALE memcpy_freeze memcpy_thaw nullStablePtr safe_scale unsafeNewArraySTUArray_ \
     wORD_SCALE UAddr UChar UDouble UFloat UInt UWord",
    // Its field is of a type from `Type.Reflection`.
    "Dynamic",
];

/// The first two are printed with other synonyms. `runQ` has no `Quasi` to be overloaded on.
const DIFFERENT: [&str; 3] = ["dynTypeRep", "withFrozenCallStack", "runQ"];

/// It is for literals only, and so would overlap the others once kinds are erased.
const LACKING_INSTANCE: &str = "HasResolution n";

/// The bundled modules that GHC has too.
fn modules() -> Vec<&'static str> {
    let is_ours_alone = |name: &str| name.starts_with("Tylab.") || name.starts_with("Subtyping");
    tylab_library::modules().filter(|it| !is_ours_alone(it)).collect()
}

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|it| it == word)
}

#[test]
#[ignore = "needs GHC 9.0"]
fn exported_names_have_the_types_that_ghc_gives_them() {
    let mut faults = Vec::new();
    let mut compared = 0;
    let modules = modules();
    for (&module, theirs) in modules.iter().zip(browse(&modules)) {
        let mut lacking = Vec::new();
        for ((name, expected), found) in theirs.iter().zip(our_types(module, theirs.keys())) {
            let Some(found) = found else {
                if !LACKING.iter().any(|names| is_among(names, name)) {
                    lacking.push(name.as_str());
                }
                continue;
            };
            compared += 1;
            if canonical(&found) != canonical(expected) && !DIFFERENT.contains(&name.as_str()) {
                faults.push(format!("{module}: {name} :: {found}, but GHC has {expected}"));
            }
        }
        if !lacking.is_empty() {
            let report = format!("{module} lacks {}", lacking.join(" "));
            match is_among(PARTIAL, module) {
                true => println!("{report}"),
                false => faults.push(report),
            }
        }
    }
    println!("compared {compared} types");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(compared > 2000, "only {compared} names were compared");
}

#[test]
#[ignore = "needs GHC 9.0"]
fn the_instances_that_ghc_has_are_there() {
    let mut modules = modules();
    modules.retain(|it| !matches!(*it, "GHC.Prim" | "Language.Haskell.TH.Syntax"));
    let imports: Vec<String> = modules.iter().map(|it| format!("import qualified {it}")).collect();
    let instances = their_instances(&modules, &imports);
    let mut source = String::from(
        "{-# LANGUAGE GADTs, ConstraintKinds, FlexibleContexts, PolyKinds, DataKinds #-}\n\
         {-# LANGUAGE TypeOperators, AllowAmbiguousTypes #-}\nmodule Instances where\n",
    );
    source += &format!("{}\nimport Prelude\ndata Holds c = c => Holds\n", imports.join("\n"));
    let first_line = source.lines().count() + 1;
    for (index, instance) in instances.iter().enumerate() {
        let (context, head) = instance.rsplit_once("=>").unwrap_or(("()", instance));
        source += &format!("i{index} :: {context} => Holds ({head}); i{index} = Holds\n");
    }
    let report = report_on("Instances.hs", &source);
    let (mut unknown, mut lacking) = (BTreeSet::new(), BTreeSet::new());
    for diagnostic in report["diagnostics"].as_array().unwrap() {
        let line = diagnostic["span"]["start"]["line"].as_u64().unwrap() as usize;
        let is_about_a_name = diagnostic["code"].as_str().unwrap().starts_with('N');
        let set = if is_about_a_name { &mut unknown } else { &mut lacking };
        set.insert(instances[line - first_line].as_str());
    }
    let mut lacking: Vec<&str> = lacking.difference(&unknown).copied().collect();
    lacking.retain(|it| !it.trim_end().ends_with(LACKING_INSTANCE));
    let compared = instances.len() - unknown.len();
    println!("compared {compared} instances; {} mention a name that we lack", unknown.len());
    assert!(lacking.is_empty(), "{}", lacking.join("\n"));
    assert!(compared > 2000, "only {compared} instances were compared");
}

/// The instances of the modules' classes, as a module with these imports would write them.
fn their_instances(modules: &[&str], imports: &[String]) -> Vec<String> {
    let (mut commands, mut seen) = (imports.to_vec(), BTreeSet::new());
    for (module, listing) in modules.iter().zip(listings(modules)) {
        let kinds = listing.lines().filter_map(|it| it.strip_prefix("type ")?.split_once(" :: "));
        let classes = kinds.filter(|(_, kind)| kind.ends_with("-> Constraint"));
        for (class, _) in classes.filter(|(name, _)| !name.starts_with('(')) {
            if seen.insert(class.to_owned()) {
                commands.push(format!(":info {module}.{}", unqualified(class)));
            }
        }
    }
    let answer = ask_ghc(&commands);
    let instances: BTreeSet<&str> = (answer.lines())
        .filter_map(|line| line.strip_prefix("instance ")?.split("--").next())
        .map(|text| text.trim_start_matches("[safe] "))
        .map(|text| {
            text.split_once("). ").filter(|_| text.starts_with("forall")).map_or(text, |x| x.1)
        })
        .collect();
    instances.into_iter().map(str::to_owned).collect()
}

/// What GHC answers to the commands, with each declaration on one line.
fn ask_ghc(commands: &[String]) -> String {
    let commands = commands.iter().flat_map(|command| ["-e", command]);
    let done = Command::new("ghc").arg("-dppr-cols=10000").args(commands).output();
    let done = done.expect("GHC is installed");
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8(done.stdout).unwrap().replace("\n ", " ")
}

/// What each of GHC's modules exports.
fn listings(modules: &[&str]) -> Vec<String> {
    let browse = |module| [format!(":browse! {module}"), "putStrLn \"@@@\"".to_owned()];
    let commands: Vec<String> = modules.iter().flat_map(browse).collect();
    ask_ghc(&commands).split_terminator("@@@\n").map(str::to_owned).collect()
}

/// For each of GHC's modules, the values that it exports, with their types.
fn browse(modules: &[&str]) -> Vec<BTreeMap<String, String>> {
    listings(modules).iter().map(|listing| signatures(listing)).collect()
}

fn report_on(file: &str, source: &str) -> Value {
    let arguments = ["check", "--libraries", "bundled", "--format", "json", file];
    let ran = Sandbox::new(&[(file, source)]).run(&arguments);
    assert!(ran.status <= 1, "{}", ran.err);
    serde_json::from_str::<Value>(&ran.out).unwrap()["modules"][0].take()
}

fn signatures(listing: &str) -> BTreeMap<String, String> {
    let signatures = listing.lines().filter_map(|line| line.split_once(" :: "));
    signatures
        .filter(|(name, _)| !name.contains(' ') && !name.ends_with('#'))
        // A higher-rank type prints differently in each engine.
        .filter(|(_, ty)| !ty.contains("(forall"))
        // It can only be named with a type argument.
        .filter(|(name, _)| !name.ends_with("getField"))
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
    let report = report_on("Names.hs", &source);
    let bindings = report["bindings"].as_array().unwrap();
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
        // GHC has an instance for each element of an unboxed array, where we have one class of them.
        .filter(|constraint| !constraint.contains("UArray") && !constraint.contains("Unboxed"))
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
