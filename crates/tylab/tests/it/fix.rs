//! `tylab fix`

use expect_test::expect;

use crate::Sandbox;

const WRONG: &str = "-- café\nsize xs = lenght xs  -- kept\n";

#[test]
fn without_write_it_prints_a_diff_and_changes_nothing() {
    let sandbox = Sandbox::new(&[("A.hs", WRONG)]);
    let ran = sandbox.run(&["fix", "A.hs"]);
    expect![[r#"
        --- A.hs
        +++ A.hs
        @@ -1,2 +1,2 @@
         -- café
        -size xs = lenght xs  -- kept
        +size xs = length xs  -- kept
    "#]]
    .assert_eq(&ran.out);
    assert_eq!((ran.status, std::fs::read(sandbox.path("A.hs")).unwrap()), (1, WRONG.into()));
}

#[test]
fn write_keeps_the_form_of_the_file() {
    let latin1 = |text: &str| text.replace('\n', "\r\n").chars().map(|c| c as u8).collect();
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let forms: [fn(&str) -> Vec<u8>; 2] = [latin1, utf16];
    for save in forms {
        let sandbox = Sandbox::new(&[]);
        sandbox.write("A.hs", &save(WRONG));
        assert_eq!(sandbox.run(&["fix", "--write", "A.hs"]).status, 0);
        let mended = save(&WRONG.replace("lenght", "length"));
        assert_eq!(std::fs::read(sandbox.path("A.hs")).unwrap(), mended);
    }
}

#[cfg(unix)]
#[test]
fn write_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let sandbox = Sandbox::new(&[("A.hs", WRONG)]);
    std::fs::set_permissions(sandbox.path("A.hs"), PermissionsExt::from_mode(0o751)).unwrap();
    symlink("A.hs", sandbox.path("Link.hs")).unwrap();
    assert_eq!(sandbox.run(&["fix", "--write", "Link.hs"]).status, 0);
    assert!(sandbox.path("Link.hs").is_symlink());
    assert_eq!(sandbox.path("A.hs").metadata().unwrap().permissions().mode() & 0o777, 0o751);
    assert_eq!(sandbox.run(&["check", "A.hs"]).status, 0);
}

#[test]
fn standard_input_is_mended_to_standard_output() {
    let ran = Sandbox::new(&[]).feed(&["fix", "--write", "-"], WRONG);
    assert_eq!(ran.out, WRONG.replace("lenght", "length"));
}

#[test]
fn a_directive_file_is_mended_in_its_own_form() {
    let directives = "never Num Bool : “no number”\r\n";
    let sandbox = Sandbox::new(&[("M.hs", "module M where\n"), ("M.type", directives)]);
    assert_eq!(sandbox.run(&["fix", "--write", "M.hs"]).status, 0);
    let mended = std::fs::read_to_string(sandbox.path("M.type")).unwrap();
    assert_eq!(mended, "never Num Bool : \"no number\"\r\n");
}

#[test]
fn annotate_changes_a_file_only_when_asked() {
    let sandbox = Sandbox::new(&[("M.hs", "module M where\n\nsame x = x -- as it is\n")]);
    let text = || std::fs::read_to_string(sandbox.path("M.hs")).unwrap();
    assert!(sandbox.run(&["annotate", "M.hs"]).out.contains("+same :: a -> a\n"));
    assert!(!text().contains("::"));
    assert_eq!(sandbox.run(&["annotate", "--write", "M.hs"]).status, 0);
    assert_eq!(text(), "module M where\n\nsame :: a -> a\nsame x = x -- as it is\n");
}
