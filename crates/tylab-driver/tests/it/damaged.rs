//! Descriptions and directives that are damaged at random still give a report, with places that exist.

use tylab_diagnostics::{Phase, Sources};
use tylab_driver::Settings;

use crate::session;

const MODULE: &str = "{-# LANGUAGE CPP #-}\nmodule A where\n#include \"a.h\"\n#define F(a,b) (a, /* é */ \"b\")\n\
    #if defined(X) && (X + 1 > 0x2 ? 1 : 0)\nx = F(X,\n  'y') \\\n\n#elif !MIN_VERSION_base(4,0,0)\n#error no\n#else\nx = lenght\n#endif\n";

const PROJECT: [(&str, &str); 7] = [
    ("p/a/A.hs", MODULE),
    ("p/a/a.h", "#pragma once\n#define G(x) F(x,x)\nh = not 'h'"),
    (
        "p/a/a.cabal",
        "name: a\nversion: 1.0\nflag f { default: False }\ncommon c\n  cpp-options: -DX=2 \"-DY\"\nlibrary\n  import: c\n  \
      exposed-modules: A\n  if !flag(f) && impl(ghc >= 8 || == 7.*) {\n    build-depends: base (>= 4), b:{b,i}\n  } else\n    mixins: b (B as C)\n",
    ),
    (
        "p/b/package.yaml",
        "name: b\nx: &x {source-dirs: .}\nlibrary:\n  <<: *x\n  when:\n  - {condition: os(linux), dependencies: [a]}\n",
    ),
    (
        "p/b/B.lhs",
        "> {-# LANGUAGE CPP #-}\n#if 1\n\\begin{code}\n  module B where\n#endif\n  import A\n\\end{code}\n",
    ),
    ("p/cabal.project", "packages: {a,b}/ */*.cabal\nimport: stack.yaml\n"),
    ("p/stack.yaml", "packages:\n- a\n- location: b\n"),
];

const SCRAPS: [&str; 20] = [
    "\n",
    "\n#",
    "(",
    ")",
    "{",
    "}",
    ",",
    ":",
    "\\",
    "'",
    "\"",
    "/*",
    "*",
    "--",
    "é",
    " ",
    "\n#endif\n",
    "F",
    "&x ",
    "\0",
];

fn damaged(text: &str, random: &mut fastrand::Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.usize(1..4) {
        let start = text.floor_char_boundary(random.usize(..=text.len()));
        let end = text.floor_char_boundary(start + random.usize(..4));
        text.replace_range(start..end, SCRAPS[random.usize(..SCRAPS.len())]);
    }
    text
}

#[test]
fn no_damage_gives_a_fault_of_our_own_or_a_place_outside_its_file() {
    for seed in 0..400 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let (mut files, victim) = (PROJECT, seed as usize % PROJECT.len());
        let text = damaged(files[victim].1, random);
        files[victim].1 = &text;
        let report = session(Settings::new().jobs(1), &files).check(&["p"]);
        for diagnostic in report.diagnostics() {
            assert_ne!(diagnostic.code.phase(), Phase::Internal, "{text:?}: {diagnostic:?}");
            let edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
            for span in edits.chain([diagnostic.span]) {
                let file = report.source(span.file()).unwrap();
                assert!(span.end() as usize <= file.text().len(), "{text:?}: {diagnostic:?}");
            }
        }
    }
}

#[test]
fn deep_and_multiplying_descriptions_are_refused() {
    let aliases: String =
        (0..40).map(|n| format!("a{}: &a{} [*a{n}, *a{n}]\n", n + 1, n + 1)).collect();
    let imports: String =
        (0..40).map(|n| format!("common c{}\n import: c{n}, c{n}\n", n + 1)).collect();
    for (name, text) in [
        ("p/p.cabal", format!("name: p\ncommon c0\n extensions: CPP\n{imports}")),
        ("p/p.cabal", format!("name: p\nlibrary {}", "{ if true ".repeat(100_000))),
        ("p/p.cabal", format!("name: p\nlibrary\n  if {}", "(".repeat(100_000))),
        ("p/package.yaml", "- ".repeat(100_000)),
        ("p/package.yaml", format!("a0: &a0 x\n{aliases}")),
        ("p/package.yaml", "defaults: {local: package.yaml}".to_owned()),
    ] {
        let report = session(Settings::new(), &[(name, &text), ("p/A.hs", "a = ()")]).check(&["p"]);
        let codes: Vec<&str> = report.diagnostics().map(|it| it.code.as_str()).collect();
        assert_eq!(codes, ["S0285"], "{}", &text[..20]);
    }
}
