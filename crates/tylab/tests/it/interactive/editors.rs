//! The language server under real editors, which are set up by the lines of the manual.

use std::process::Command;

use crate::Sandbox;

const PACKAGE: [(&str, &str); 7] = [
    (
        "shapes.cabal",
        "name: shapes\nversion: 1\nlibrary\n  hs-source-dirs: src\n  build-depends: base\n  \
         exposed-modules: Shape, Shape.Area, Report\n",
    ),
    ("src/Shape.hs", "module Shape where\ndata Shape = Dot | Square { side :: Int }\n"),
    (
        "src/Shape/Area.hs",
        "module Shape.Area (area) where\nimport Shape\narea :: Shape -> Int\narea Dot = 0\n\
         area shape = side shape * side shape\n",
    ),
    (
        "src/Report.hs",
        "module Report where\nimport Shape\nimport Shape.Area (area)\n\
         size = (\"😀\", lenght \"abc\")\n\
         total :: Bool -> Shape -> Int\ntotal shown shape =\n  area _it\n",
    ),
    ("twice.geom", "define twice(x) = 2 * y;\n"),
    ("Rules.hs", "module Rules where\nyes = True\n"),
    ("Rules.type", "siblings not, nothing\n"),
];

/// The package, with the manual's block of code in `language` as the file `name`.
fn sandbox(language: &str, name: &str) -> Sandbox {
    let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/editors.md");
    let manual = std::fs::read_to_string(manual).unwrap();
    let setup =
        manual.split(&format!("```{language}")).nth(1).unwrap().split("```").next().unwrap();
    let sandbox = Sandbox::new(&PACKAGE);
    // With the bundled libraries, no result depends on what the machine has.
    let separator = if language == "lua" { ", " } else { " " };
    let command = [env!("CARGO_BIN_EXE_tylab"), "lsp", "--libraries", "bundled"];
    let command = command.map(|it| format!("{it:?}")).join(separator);
    let documented = format!("\"tylab\"{separator}\"lsp\"");
    sandbox.write(name, setup.replace(&documented, &command).as_bytes());
    sandbox
}

fn assert_passes(editor: &mut Command, sandbox: &Sandbox) {
    for variable in ["HOME", "XDG_CACHE_HOME", "XDG_STATE_HOME"] {
        editor.env(variable, sandbox.path("home"));
    }
    let ran = editor.current_dir(sandbox.path("")).output().unwrap();
    let said = String::from_utf8_lossy(&ran.stdout);
    assert_eq!(said, "passed", "{}", String::from_utf8_lossy(&ran.stderr));
}

#[test]
#[ignore = "needs Neovim"]
fn neovim_uses_every_request_in_a_package() {
    let sandbox = sandbox("lua", "init.lua");
    sandbox.write("steps.lua", include_bytes!("neovim.lua"));
    let mut neovim = Command::new("nvim");
    neovim.args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", "src/Report.hs"]);
    assert_passes(neovim.args(["-c", "luafile steps.lua", "-c", "qall!"]), &sandbox);
}

#[test]
#[ignore = "needs Emacs, with Eglot and haskell-mode"]
fn emacs_shows_errors_completes_and_renames() {
    let sandbox = sandbox("elisp", "init.el");
    sandbox.write("steps.el", include_bytes!("emacs.el"));
    let mut emacs = Command::new("emacs");
    emacs.args(["--batch", "-f", "package-initialize", "-l", "init.el", "-l", "steps.el"]);
    assert_passes(&mut emacs, &sandbox);
}
