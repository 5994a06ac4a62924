//! The commands on packages, and the flags that say how modules are read.

use crate::Sandbox;

const PACKAGE: [(&str, &str); 6] = [
    (
        "demo.cabal",
        "name: demo\nversion: 1.4\nexecutable demo\n  main-is: Main.hs\n  hs-source-dirs: app\n  \
                    build-depends: base\n  default-extensions: CPP\n  cpp-options: -DDEPTH=2\n",
    ),
    ("Setup.hs", "import Distribution.Simple\nmain = defaultMain\n"),
    (
        "app/Main.hs",
        "import Data.Version\nimport Forest\nimport Paths_demo\nimport Tree\n\
                     main = putStrLn (showVersion version ++ describe (Forest [grow DEPTH]))\n",
    ),
    ("app/Tree.hs-boot", "module Tree where\ndata Tree\ninstance Show Tree\n"),
    (
        "app/Tree.hs",
        "module Tree where\nimport Forest\nnewtype Tree = Tree Forest deriving Show\n\
                     grow :: Int -> Tree\ngrow n = Tree (Forest [grow (n - 1) | n > 1])\n",
    ),
    (
        "app/Forest.hs",
        "module Forest where\nimport {-# SOURCE #-} Tree\nnewtype Forest = Forest [Tree] deriving Show\n\
                       describe (Forest trees) = concatMap show trees\n",
    ),
];

#[test]
fn the_summary_counts_the_skipped_files() {
    let ran = Sandbox::new(&PACKAGE).run(&["check", "--libraries", "bundled", "."]);
    assert_eq!(
        ran.out,
        "checked 3 modules: no errors; skipped 1 file that no component lists or imports\n"
    );
}

#[test]
fn a_program_runs_with_its_macros_its_boot_files_and_its_version() {
    let sandbox = Sandbox::new(&PACKAGE);
    assert_eq!(sandbox.run(&["run", "app/Main.hs"]).out, "1.4Tree (Forest [Tree (Forest [])])\n");
    assert_eq!(sandbox.run(&["run", "-DDEPTH=1", "app/Main.hs"]).out, "1.4Tree (Forest [])\n");
}

#[test]
fn a_package_is_found_from_a_folder_below_it() {
    let sandbox = Sandbox::new(&PACKAGE);
    let mut command = sandbox.command(&["check", "--libraries", "bundled", "Main.hs"]);
    assert!(command.current_dir(sandbox.path("app")).output().unwrap().status.success());
}

#[test]
fn flags_choose_the_language_and_wrong_ones_are_a_wrong_call() {
    let sandbox = Sandbox::new(&[("A.hs", "pair = (, ())\n")]);
    let status = |flags: &[&str]| sandbox.run(&[&["check", "A.hs"], flags].concat()).status;
    assert_eq!(status(&["--language", "Haskell2010"]), 1);
    assert_eq!(status(&["--language", "Haskell2010", "-XTupleSections"]), 0);
    assert_eq!(status(&["-X", "NoTupleSections"]), 1);
    for wrong in ["--language=Haskell", "-XTupleSection", "-D=1", "--libraries=none"] {
        assert_eq!(status(&[wrong]), 2, "{wrong}");
    }
}
