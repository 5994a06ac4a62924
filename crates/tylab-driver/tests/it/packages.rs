//! Package descriptions, and where the imports of a package lead.

use tylab_diagnostics::Sources;
use tylab_driver::{Memory, Report, Session, Settings};

use crate::{check, messages, session, type_of};

fn check_all(files: &[(&str, &str)]) -> Report {
    session(Settings::new(), files).check(&["p"])
}

fn paths(report: &Report) -> Vec<&str> {
    report.named_modules().iter().map(|module| module.source().path()).collect()
}

fn codes(report: &Report) -> Vec<&str> {
    report.diagnostics().map(|diagnostic| diagnostic.code.as_str()).collect()
}

/// A library of the module `A`, with these further fields.
fn library(fields: &str, module: &str) -> Report {
    let description = format!(
        "name: p\nversion: 1.2\nflag on\nflag off\n  default: False\nlibrary\n  exposed-modules: A\n{fields}"
    );
    check_all(&[("p/p.cabal", &description), ("p/A.hs", &format!("module A where\n{module}"))])
}

#[test]
fn what_a_component_lists_or_imports_is_checked_and_the_rest_is_counted() {
    let files = [
        (
            "p/p.cabal",
            "name: p\nlibrary\n  hs-source-dirs: src\n  exposed-modules: A\n\
                       executable e\n  main-is: E.hs\n  hs-source-dirs: app\n  build-depends: p\n\
                       test-suite t\n  main-is: T.hs\n  buildable: False\n",
        ),
        ("p/Setup.hs", "import Distribution.Simple"),
        ("p/T.hs", "broken ="),
        ("p/app/E.hs", "import A\nmain = print a"),
        ("p/src/A.hs", "module A where\nimport Unlisted\na = u"),
        ("p/src/Old.hs", "module Old where\nold = 'o'"),
        ("p/src/Unlisted.hs", "module Unlisted where\nu = ()"),
    ];
    let report = check_all(&files);
    assert_eq!(paths(&report), ["p/app/E.hs", "p/src/A.hs", "p/src/Unlisted.hs"]);
    assert_eq!((report.skipped(), messages(&report)), (3, vec![]));
    let named = session(Settings::new(), &files).check(&["p/src", "p/Setup.hs"]);
    assert_eq!(paths(&named), ["p/src/A.hs", "p/src/Old.hs", "p/src/Unlisted.hs", "p/Setup.hs"]);
}

#[test]
fn conditionals_take_flags_at_their_defaults_in_any_layout() {
    let yes = "cpp-options: -DIT=True";
    for fields in [
        format!("  if flag(on) && !flag(OFF)\n    {yes}\n"),
        format!(
            "  if impl(ghc >= 9.2) || impl(ghcjs)\n    cpp-options: -DIT=1\n  elif impl(ghc == 9.0.*)\n    {yes}\n  else\n    cpp-options: -DIT=2\n"
        ),
        format!("  if false {{ cpp-options: -DIT=1 }} else {{\n  {yes}\n  }}\n"),
        format!(
            "  If(!os(nowhere)) -- why\n  {{\n if impl(ghc > 8 && < 10)\n  -- a comment\n   {yes}\n  }}\n"
        ),
        "  ghc-options: -Wall\n\n    -- more\n    \"-DIT=not False\"\n".to_owned(),
    ] {
        let report = library(&format!("  default-extensions: CPP\n{fields}"), "it = IT");
        assert_eq!(
            (messages(&report), type_of(&report, "it")),
            (vec![], "Bool".into()),
            "{fields}"
        );
    }
}

#[test]
fn a_component_has_its_language_and_the_options_come_after_it() {
    let sections = "pair = (, ())";
    assert_eq!(codes(&library("  default-language: GHC2021\n", sections)), [] as [&str; 0]);
    assert_eq!(codes(&library("  ghc-options: -XTupleSections\n", sections)), [] as [&str; 0]);
    assert_eq!(codes(&library("  default-language: Haskell2010\n", sections)).len(), 1);
    let files = [
        (
            "p/p.cabal",
            "name: p\ncommon a\n  extensions: CPP\ncommon b\n  import: a\n  cpp-options: -DX=1\nlibrary\n  import: b\n  exposed-modules: A\n",
        ),
        ("p/A.hs", "module A where\nx = (, X) ()"),
    ];
    let settings = Settings::new().language("GHC2021").unwrap().define("X='x'").unwrap();
    assert_eq!(type_of(&session(settings, &files).check(&["p"]), "x"), "((), Char)");
}

#[test]
fn cabal_defines_the_versions_of_the_dependencies_alone() {
    let module = "#if MIN_VERSION_base(4,15,1) && !MIN_VERSION_base(4,15,2) && MIN_VERSION_far_away(9,9,9) \\\n\
                  && !defined(MIN_VERSION_text)\nv = CURRENT_PACKAGE_VERSION\n#endif\n";
    let report = library("  extensions: CPP\n  build-depends: base ^>= 4.15, far-away\n", module);
    assert_eq!(type_of(&report, "v"), "String");
}

#[test]
fn a_description_that_cannot_be_read_is_one_error_at_its_line() {
    for (name, text, line) in [
        ("p.cabal", "name: p\nlibrary\n  exposed-modules A\n", 3),
        ("p.cabal", "name: p\nlibrary {\n  exposed-modules: A\n", 2),
        ("p.cabal", "name: p\nlibrary\n  if flag(none)\n    buildable: False\n", 3),
        ("p.cabal", "name: p\nlibrary\n  import: none\n", 3),
        ("p.cabal", "name: p\nlibrary\n\n  build-depends: base text\n", 4),
        ("package.yaml", "name: p\nlibrary:\n  when:\n  - source-dirs: a\n", 4),
        ("package.yaml", "name: p\nversion: 1\n  library: {}\n", 3),
    ] {
        let path = format!("p/{name}");
        let report = check_all(&[(&path, text), ("p/A.hs", "a = (, ())"), ("p/B.hs", "b = ()")]);
        assert_eq!((codes(&report), paths(&report).len()), (vec!["S0285"], 2), "{text}");
        let span = report.diagnostics().next().unwrap().span;
        let file = report.source(span.file()).unwrap();
        assert_eq!((file.path(), file.line_of(span.start())), (&*path, line), "{text}");
    }
}

#[test]
fn hpack_finds_the_modules_under_its_source_folders() {
    let description = "name: p\n_shared: &shared\n  default-extensions: [CPP]\ndependencies: base\n\
        flags: {fast: {manual: true, default: false}}\n\
        library:\n  <<: *shared\n  source-dirs: src\n  when:\n  - condition: flag(fast)\n    then: {cpp-options: -DX=1}\n    else: {cpp-options: -DX=True}\n\
        executables:\n  e: {main: App.start, source-dirs: app, dependencies: {p: null}}\n";
    let report = check_all(&[
        ("p/package.yaml", description),
        ("p/app/App.hs", "module App where\nimport Deep.A\nstart = print a"),
        ("p/src/Deep/A.hs", "module Deep.A where\na = X"),
        ("p/app/scratch.hs", "broken ="),
    ]);
    assert_eq!((paths(&report), report.skipped()), (vec!["p/app/App.hs", "p/src/Deep/A.hs"], 1));
    assert_eq!((messages(&report), type_of(&report, "a")), (vec![], "Bool".into()));
}

#[test]
fn a_source_in_the_project_comes_before_the_libraries_and_one_elsewhere_after_them() {
    let packages = [
        (
            "p/app/app.cabal",
            "name: app\nexecutable e\n  main-is: E.hs\n  build-depends: base, own\n",
        ),
        ("p/app/E.hs", "import Data.Void\nimport Own\nx = (absurd, own)"),
        ("p/libs/own/own.cabal", "name: own\nlibrary\n  exposed-modules: Own, Data.Void\n"),
        ("p/libs/own/Own.hs", "module Own where\nown = 'o'"),
        ("p/libs/own/Data/Void.hs", "module Data.Void where\nabsurd = ()"),
    ];
    assert_eq!(type_of(&check_all(&packages), "x"), "(Void -> a, Char)");
    for project in [
        ("p/cabal.project", "packages: app/\n  {libs,more}/*/*.cabal"),
        ("p/stack.yaml", "packages: [app, libs/own]"),
    ] {
        let files = [&packages[..], &[project]].concat();
        assert_eq!(
            type_of(&session(Settings::new(), &files).check(&["p/app/E.hs"]), "x"),
            "((), Char)"
        );
    }
}

#[test]
fn internal_libraries_re_exports_mixins_and_package_names_are_followed() {
    let description = "name: p\nlibrary inner\n  hs-source-dirs: inner\n  exposed-modules: Inner\n  other-modules: Secret\n\
        library\n  build-depends: inner\n  reexported-modules: Inner as Outer\n\
        executable e\n  main-is: E.hs\n  hs-source-dirs: app\n  build-depends: base, p, containers\n  mixins: containers (Data.Set as Set)\n";
    let report = check_all(&[
        ("p/p.cabal", description),
        ("p/inner/Inner.hs", "module Inner where\ninner = 'i'"),
        ("p/inner/Secret.hs", "module Secret where"),
        (
            "p/app/Data/Char.hs",
            "{-# LANGUAGE PackageImports #-}\nmodule Data.Char (ord) where\nimport \"base\" Data.Char",
        ),
        (
            "p/app/E.hs",
            "import Outer\nimport Set\nimport Data.Char\nimport Secret\nx = singleton (ord inner)",
        ),
    ]);
    assert_eq!(messages(&report), ["there is no module `Secret`"]);
    assert_eq!(type_of(&report, "x"), "Set Int");
}

#[test]
fn a_missing_module_is_the_users_error_unless_something_may_hold_it() {
    let import = |dependencies: &str, module: &str| {
        let report = library(
            &format!("  build-depends: {dependencies}\n"),
            &format!("import {module}\nimport {module} ()"),
        );
        (codes(&report).concat(), messages(&report).concat())
    };
    assert_eq!(import("base", "Data.Lsit").0, "N0100");
    assert_eq!(import("base, containers", "Data.Aeson").0, "N0100");
    let absent = |module: &str, package: &str| {
        (
            "U0085".to_owned(),
            format!("the module `{module}` of the package {package} is not bundled"),
        )
    };
    assert_eq!(import("base, zlib", "Foreign.StablePtr"), absent("Foreign.StablePtr", "base"));
    assert_eq!(
        import("base, lens, aeson, aeson-pretty", "Data.Aeson"),
        absent("Data.Aeson", "aeson")
    );
    assert_eq!(
        import("tasty, tasty-golden", "Test.Tasty.Golden"),
        absent("Test.Tasty.Golden", "tasty-golden")
    );
    let generated = check(&[("A.hs", "import Lexer"), ("Lexer.x", "")]);
    assert_eq!(messages(&generated), ["the module `Lexer` is made from Lexer.x by alex"]);
    assert_eq!(codes(&library("  autogen-modules: Built\n", "import Built")), ["U0086"]);
}

#[test]
fn the_paths_module_exists_and_is_not_reported() {
    let module =
        "import Data.Version\nimport Paths_p\nx = (showVersion version, getDataFileName \"a\")";
    let report = library("  build-depends: base\n", module);
    assert_eq!((messages(&report), report.modules().len()), (vec![], 1));
    assert!(type_of(&report, "x").starts_with("(String, IO "));
}

#[test]
fn a_file_that_two_components_compile_has_the_macros_of_each() {
    let report = check_all(&[
        (
            "p/p.cabal",
            "name: p\nlibrary\n  exposed-modules: A\n  extensions: CPP\n\
                       test-suite t\n  main-is: T.hs\n  extensions: CPP\n  cpp-options: -DTESTING\n",
        ),
        ("p/A.hs", "module A where\n#ifdef TESTING\ninside = 'i'\n#endif\n"),
        ("p/T.hs", "import A\nx = inside"),
    ]);
    assert_eq!((messages(&report), report.modules().len()), (vec![], 2));
    assert!(report.binding("inside").is_none());
    assert_eq!(type_of(&report, "x"), "Char");
}

#[test]
fn many_packages_each_have_their_own_module_of_one_name() {
    let package = |files: Memory, n: usize| {
        let description =
            format!("name: p{n}\nlibrary\n  hs-source-dirs: src\n  exposed-modules: A, B\n");
        files
            .with(format!("all/p{n}/p.cabal"), description)
            .with(format!("all/p{n}/src/A.hs"), format!("module A where\nimport B\nx = x{n}"))
            .with(format!("all/p{n}/src/B.hs"), format!("module B where\nx{n} = ()"))
    };
    let report =
        Session::with_files(Settings::new(), (0..300).fold(Memory::new(), package)).check(&["all"]);
    assert_eq!((report.modules().len(), messages(&report)), (600, vec![]));
}

#[test]
fn a_changed_description_is_read_again() {
    let mut session =
        session(Settings::new(), &[("p/p.cabal", ""), ("p/A.hs", "module A where\nx = (, ())")]);
    for (language, errors) in [("Haskell2010", 1), ("GHC2021", 0)] {
        let description =
            format!("name: p\nlibrary\n  exposed-modules: A\n  default-language: {language}");
        session.set_buffer("p/p.cabal", description);
        assert_eq!(messages(&session.check(&["p/A.hs"])).len(), errors);
    }
}

#[test]
fn hpack_reads_the_local_files_that_it_names() {
    let report = check_all(&[
        ("p/package.yaml", "defaults: {local: common.yaml}\nlibrary: !include library.yaml"),
        ("p/common.yaml", "default-extensions: LambdaCase"),
        ("p/library.yaml", "source-dirs: src"),
        ("p/src/A.hs", "module A where\nf = \\case () -> 'f'"),
    ]);
    assert_eq!((messages(&report), type_of(&report, "f")), (vec![], "() -> Char".into()));
}

#[test]
fn a_module_that_a_build_has_made_belongs_to_its_component() {
    let files = [
        ("p/p.cabal", "name: p\nlibrary\n  exposed-modules: A, Lexer, Token\n"),
        ("p/A.hs", "module A where\nimport Lexer\nx = scan"),
        ("p/Lexer.x", ""),
        ("p/Token.hs", "module Token where\ndata Token = End"),
        ("p/dist-newstyle/Lexer.hs", "module Lexer where\nimport Token\nscan = End"),
    ];
    let report = check_all(&files);
    assert_eq!((codes(&report), report.skipped()), (vec!["U0086"], 0));
    let report = session(Settings::new().import_folder("p/dist-newstyle"), &files).check(&["p"]);
    assert_eq!(type_of(&report, "x"), "Token");
}

#[test]
fn one_name_may_stand_for_modules_of_two_packages() {
    let main =
        "{-# LANGUAGE PackageImports #-}\nimport \"base\" Data.Char\nimport Data.Char\nx = ord own";
    let report = check(&[("Main.hs", main), ("Data/Char.hs", "module Data.Char where\nown = 'o'")]);
    assert_eq!((messages(&report), type_of(&report, "x")), (vec![], "Int".into()));
}
