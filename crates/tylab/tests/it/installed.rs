//! Checking against installed packages, and what is said when they cannot be read.

use std::process::Command;

use serde_json::Value;

use crate::Sandbox;

const DESCRIPTION: &str = "cabal-version: 2.4\nname: demo\nversion: 1\n\
    library\n  exposed-modules: Demo\n  default-language: Haskell2010\n  build-depends: ";

fn package(depends: &str, module: &str) -> Sandbox {
    Sandbox::new(&[("demo.cabal", &format!("{DESCRIPTION}{depends}\n")), ("Demo.hs", module)])
}

/// What a check said of all its modules.
struct Checked {
    /// Each as `severity code: message; notes`.
    diagnostics: Vec<String>,
    /// Each as `name :: type`, or with its status if it has no type.
    bindings: Vec<String>,
    progress: String,
}

fn checked(mut command: Command) -> Checked {
    let done = command.args(["--format", "json"]).output().unwrap();
    let report: Value = serde_json::from_slice(&done.stdout).unwrap();
    let modules = report["modules"].as_array().unwrap();
    let all =
        |field: &'static str| modules.iter().flat_map(move |it| it[field].as_array().unwrap());
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let diagnostic = |it: &Value| {
        let notes: Vec<String> = it["notes"].as_array().unwrap().iter().map(text).collect();
        let [severity, code, message] =
            ["severity", "code", "message"].map(|field| text(&it[field]));
        format!("{severity} {code}: {message}; {}", notes.join("; "))
    };
    let binding = |it: &Value| {
        assert!(it["status"] != "accepted" || it["certified"] != false, "{it}");
        format!("{} :: {}", text(&it["name"]), text(it.get("type").unwrap_or(&it["status"])))
    };
    Checked {
        diagnostics: all("diagnostics").map(diagnostic).collect(),
        bindings: all("bindings").map(binding).collect(),
        progress: String::from_utf8(done.stderr).unwrap(),
    }
}

impl Sandbox {
    fn check_without_ghc(&self, options: &[&str]) -> Checked {
        let mut command = self.command(&[&["check", "."], options].concat());
        command.env("TYLAB_CACHE", self.path(".cache"));
        checked(command)
    }

    /// With the machine's GHC and the user's cache.
    fn with_ghc(&self, options: &[&str]) -> Command {
        let mut command = self.command(&[&["check", "."], options].concat());
        command.env("PATH", std::env::var_os("PATH").unwrap());
        command
    }
}

#[test]
fn without_ghc_a_package_gets_the_bundled_library() {
    let sandbox = package("base", "module Demo where\nyes = not False");
    let quiet = sandbox.check_without_ghc(&[]);
    assert_eq!((quiet.diagnostics.len(), &quiet.bindings[0][..]), (0, "yes :: Bool"));
    let asked = sandbox.check_without_ghc(&["--libraries", "installed"]);
    let message = "error U0093: there is no `ghc` on the path, so the bundled library is used; \
        install GHC, or name it with `--ghc`";
    assert_eq!((asked.diagnostics, asked.bindings), (vec![message.to_owned()], quiet.bindings));
}

#[test]
fn an_import_that_needs_ghc_says_that_there_is_none() {
    let found =
        package("base, aeson", "module Demo where\nimport Data.Aeson").check_without_ghc(&[]);
    assert_eq!(found.diagnostics.len(), 1);
    assert!(
        found.diagnostics[0].contains("there is no `ghc` on the path"),
        "{:?}",
        found.diagnostics
    );
}

#[test]
#[cfg(unix)]
fn a_ghc_that_does_not_compile_the_reader_is_one_error() {
    use std::os::unix::fs::PermissionsExt;

    let sandbox = package("base", "module Demo where\nyes = not False");
    sandbox
        .write("db/base.conf", b"name: base\nversion: 9\nid: base-9\nexposed-modules: Prelude\n");
    let script = r#"#!/bin/sh
        [ "$1" = --info ] || { echo 'cannot satisfy -package ghc' >&2; exit 1; }
        echo '("Project version","9.99") ("Target platform","a-b-c") ("LibDir","db")'
        echo '("Global Package DB","db")'"#;
    sandbox.write("ghc", script.as_bytes());
    std::fs::set_permissions(sandbox.path("ghc"), PermissionsExt::from_mode(0o755)).unwrap();
    let found = sandbox.check_without_ghc(&["--ghc", "./ghc"]);
    assert_eq!((found.diagnostics.len(), &found.bindings[0][..]), (1, "yes :: Bool"));
    for part in ["U0093: GHC 9.99 does not compile", "cannot satisfy -package ghc", "`--ghc`"] {
        assert!(found.diagnostics[0].contains(part), "{:?}", found.diagnostics);
    }
}

#[test]
fn a_binding_without_a_certificate_has_a_reason() {
    let module =
        "module Demo where\nimport Data.Aeson\nyes = True\nno = not 'y'\ntext = encode yes";
    let ran = package("base, aeson", module).run(&["check", "--certify", "--format", "json", "."]);
    let report: Value = serde_json::from_str(&ran.out).unwrap();
    let bindings = report["modules"][0]["bindings"].as_array().unwrap();
    let reasons: Vec<_> = bindings.iter().map(|it| it["reason"].as_str()).collect();
    assert_eq!(
        reasons,
        [None, Some("it is not accepted"), Some("it rests on names that are unknown")]
    );
}

#[test]
fn the_cache_is_shown_and_cleared() {
    let sandbox = Sandbox::new(&[("cache/installed-v2/a-0.package", "")]);
    let cache = |arguments: &[&str]| {
        let done = sandbox.command(arguments).env("TYLAB_CACHE", "cache").output().unwrap();
        String::from_utf8(done.stdout).unwrap()
    };
    assert_eq!(cache(&["cache"]), "cache\n1 package, 0.0 MB\n");
    assert_eq!(cache(&["cache", "clear"]), "cleared cache: 1 package, 0.0 MB\n");
    assert_eq!(cache(&["cache"]), "cache\n0 packages, 0.0 MB\n");
}

#[test]
#[ignore = "needs GHC"]
fn a_package_is_typed_and_certified_against_its_dependencies() {
    let module = "{-# LANGUAGE CPP #-}\nmodule Demo where\n\
        import Data.Sequence (Seq (..))\nimport Text.Parsec\n\
        data Sign = Plus | Minus deriving (Eq, Read)\n\
        first (x :<| _) = Just x\nfirst _ = Nothing\n\
        signs text = parse (many (Plus <$ char '+')) \"\" (text :: String)\n\
        halves xs = [x / 2.5 | Just x <- xs, x /= 0]\n\
        #if MIN_VERSION_parsec(3,0,0)\nsize = 2 ^ 10\n#endif\n";
    let sandbox = package("base, containers, parsec", module);
    let found = checked(sandbox.with_ghc(&["--certify"]));
    assert_eq!(found.diagnostics, [""; 0]);
    let types = [
        "first :: Seq a -> Maybe a",
        "signs :: String -> Either ParseError [Sign]",
        "halves :: (Eq a, Fractional a) => [Maybe a] -> [a]",
        "size :: Integer",
    ];
    assert_eq!(found.bindings, types);
    assert_eq!(checked(sandbox.with_ghc(&[])).progress, "");
}

#[test]
#[ignore = "needs GHC"]
fn a_component_sees_only_its_dependencies_and_goes_on_without_one_that_is_not_built() {
    let hidden = checked(package("base", "module Demo where\nimport Data.Map").with_ghc(&[]));
    assert!(
        hidden.diagnostics[0].contains("the package containers has it"),
        "{:?}",
        hidden.diagnostics
    );
    let module = "module Demo where\nimport Never.Built\nyes = not False";
    let absent = checked(package("base, never-built", module).with_ghc(&[]));
    assert_eq!((absent.diagnostics.len(), &absent.bindings[0][..]), (1, "yes :: Bool"));
    assert!(absent.diagnostics[0].contains("--only-dependencies"), "{:?}", absent.diagnostics);
}

/// A package that depends on `local`, whose one module is `Local`.
struct WithLibrary(Sandbox);

impl WithLibrary {
    fn new(module: &str) -> WithLibrary {
        let it = WithLibrary(package("base, local", module));
        it.0.write(".local/Local.hs", b"");
        let base = it.run("ghc-pkg", &["field", "base", "id", "--simple-output"]);
        let description = format!(
            "name: local\nversion: 1\nid: local-1-inplace\nkey: local-1-inplace\nabi: inplace\n\
             exposed-modules: Local\nimport-dirs: ${{pkgroot}}\ndepends: {base}"
        );
        it.0.write(".local/db/local-1-inplace.conf", description.as_bytes());
        it.run("ghc-pkg", &["recache", "--package-db=db"]);
        it
    }

    fn run(&self, program: &str, arguments: &[&str]) -> String {
        let done = Command::new(program)
            .args(arguments)
            .current_dir(self.0.path(".local"))
            .output()
            .unwrap();
        assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
        String::from_utf8(done.stdout).unwrap()
    }

    fn build(&self, library: &str) {
        self.0.write(".local/Local.hs", library.as_bytes());
        self.run("ghc", &["-c", "-fforce-recomp", "-this-unit-id", "local-1-inplace", "Local.hs"]);
    }

    fn check(&self) -> Checked {
        checked(self.0.with_ghc(&["--package-db", ".local/db", "--certify"]))
    }
}

#[test]
#[ignore = "needs GHC"]
fn a_library_that_is_built_in_place_is_read_again_when_it_changes() {
    let project = WithLibrary::new("module Demo where\nimport Local\nanswer = value");
    for (value, ty) in [("True", "Bool"), ("'x'", "Char")] {
        project.build(&format!("module Local where\nvalue = {value}"));
        assert_eq!(project.check().bindings, [format!("answer :: {ty}")]);
    }
    project.0.write(".local/Local.hi", b"no interface");
    let found = project.check().diagnostics;
    assert_eq!(found.len(), 1);
    assert!(found[0].starts_with("error U0093: the interface files"), "{found:?}");
}

#[test]
#[ignore = "needs GHC"]
fn every_sort_of_declaration_comes_through_an_interface() {
    let project = WithLibrary::new(include_str!("installed/Demo.hs"));
    project.build(include_str!("installed/Local.hs"));
    let found = project.check();
    assert_eq!(found.diagnostics, [""; 0]);
    let types = [
        "age :: Pet -> Int",
        "renamed :: Pet -> Pet",
        "swapped :: (a, b) -> (b, a)",
        "evaluated :: Term Int -> Int",
        "element :: Bool",
        "unpacked :: Packed Int -> Int",
        "described :: String",
        "chosen :: String",
        "unwrapped :: [Age] -> [Int]",
        "hidden :: Int",
        "grouped :: [Int]",
    ];
    assert_eq!(found.bindings, types);
}
