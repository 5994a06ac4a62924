//! Files as people save them give the results of a clean file, and keep their form.

use crate::Sandbox;

type Form = fn(&str) -> Vec<u8>;

const FORMS: [(&str, Form); 8] = [
    ("byte-order mark", |text| format!("\u{feff}{text}").into()),
    ("CRLF", |text| text.replace('\n', "\r\n").into()),
    ("CR", |text| text.replace('\n', "\r").into()),
    ("no final newline", |text| text.trim_end().into()),
    ("no-break spaces", |text| text.replace(" =", "\u{a0}=").into()),
    ("Latin-1", |text| text.chars().map(|c| c as u8).collect()),
    ("UTF-16LE", |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
    ("UTF-16BE, unmarked", |text| utf16(text, u16::to_be_bytes)),
];

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// Checks `checked` with the file `saved` in every form, and gives the clean file's output.
fn check_in_every_form(sandbox: &Sandbox, checked: &str, saved: &str, text: &str) -> String {
    let check = |bytes: &[u8]| {
        sandbox.write(saved, bytes);
        sandbox.run(&["check", "--types", checked]).out.replace('\u{a0}', " ")
    };
    let clean = check(text.as_bytes());
    for (form, save) in FORMS {
        assert_eq!(check(&save(text)), clean, "{saved} with {form}");
    }
    clean
}

#[test]
fn source_files_read_alike_in_every_form() {
    for (name, text) in [
        (
            "A b.HS",
            "#!/usr/bin/env tylab\ngröße = n where\n\tn = 1\n        m = n\nbad = not 'é'\n",
        ),
        ("A b.LHS", "Prose.\n\n> größe = 1\n> bad = not 'é'\n"),
        ("A b.GEOM", "define größe = 1;\ndefine bad = \"é\" + 1;\n"),
    ] {
        let out = check_in_every_form(&Sandbox::new(&[]), name, name, text);
        assert!(out.contains("größe :: ") && out.contains("bad is rejected"), "{out}");
    }
}

#[test]
fn directive_files_read_alike_in_every_form() {
    let sandbox = Sandbox::new(&[("A.hs", "module A where\nbad = True + False\n")]);
    let directives = "-- café\nnever Num Bool : \"truth is no número\"\n";
    let out = check_in_every_form(&sandbox, "A.hs", "A.type", directives);
    assert!(out.contains("truth is no número"), "{out}");
}

#[test]
fn a_fix_is_written_back_in_every_form() {
    for (name, wrong, mended) in [
        ("A.hs", "-- é\nn = lenght []\n", "-- é\nn = length []\n"),
        ("A.geom", "{ é }\ndefine n = lenght([]);\n", "{ é }\ndefine n = length([]);\n"),
        (
            "Script.hs",
            "#!/usr/bin/env tylab\ndata É = É\nf = \\case É -> É\n",
            "#!/usr/bin/env tylab\n{-# LANGUAGE LambdaCase #-}\ndata É = É\nf = \\case É -> É\n",
        ),
        (
            "A.lhs",
            "Prosé.\n\n> class C a b | a -> b\n",
            "Prosé.\n\n> {-# LANGUAGE FunctionalDependencies #-}\n> class C a b | a -> b\n",
        ),
    ] {
        let sandbox = Sandbox::new(&[]);
        for (form, save) in FORMS {
            sandbox.write(name, &save(wrong));
            assert_eq!(sandbox.run(&["fix", "--write", name]).status, 0, "{name} with {form}");
            assert_eq!(
                std::fs::read(sandbox.path(name)).unwrap(),
                save(mended),
                "{name} with {form}"
            );
        }
    }
}

#[test]
fn a_caret_stands_under_its_place_after_tabs_and_wide_characters() {
    let out = Sandbox::new(&[]).feed(&["check", "-"], "x = (\"日本語\",\tq)\n").out;
    let before = |mark| out.lines().find_map(|line| Some(line.split_once(mark)?.0)).unwrap();
    let width = |text: &str| console::measure_text_width(text);
    assert_eq!(width(before("q)")), width(before("┬")), "{out}");
}

#[test]
fn a_signature_is_written_back_in_every_form() {
    for (name, bare, signed) in [
        ("A.hs", "-- é\nc = 'é'\n", "-- é\nc :: Char\nc = 'é'\n"),
        ("A.lhs", "Prose.\n\n> c = 'é'\n", "Prose.\n\n> c :: Char\n> c = 'é'\n"),
    ] {
        let sandbox = Sandbox::new(&[]);
        for (form, save) in FORMS {
            sandbox.write(name, &save(bare));
            assert_eq!(sandbox.run(&["annotate", "--write", name]).status, 0, "{name} with {form}");
            assert_eq!(std::fs::read(sandbox.path(name)).unwrap(), save(signed), "{form}");
        }
    }
}
