//! What `fix` and `annotate` do to files, and files with odd names.

#![cfg(unix)]

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::process::Command;

use crate::Sandbox;

const WRONG: &str = "-- café\nsize xs = lenght xs\nlast = 'z'";

fn mended() -> String {
    WRONG.replace("lenght", "length")
}

#[test]
fn what_could_not_be_written_is_not_counted() {
    let sandbox = Sandbox::new(&[("A.hs", WRONG), ("B.hs", WRONG)]);
    fs::set_permissions(sandbox.path("A.hs"), PermissionsExt::from_mode(0o444)).unwrap();
    let ran = sandbox.run(&["fix", "--write", "A.hs", "B.hs"]);
    assert!(
        ran.err.ends_with("made 1 fix; 1 error left\n") && !ran.err.contains("A.hs:2"),
        "{}",
        ran.err
    );
    assert!(sandbox.run(&["fix", "--write", "A.hs"]).err.ends_with("made no fix; 1 error left\n"));
    let ran = sandbox.run(&["annotate", "--write", "A.hs", "B.hs"]);
    assert!(ran.status == 2 && ran.err.contains("added 2 signatures"), "{}", ran.err);
}

#[test]
fn hard_links_stay_one_file() {
    let sandbox = Sandbox::new(&[("A.hs", WRONG)]);
    fs::hard_link(sandbox.path("A.hs"), sandbox.path("B.hs")).unwrap();
    assert_eq!(sandbox.run(&["fix", "--write", "A.hs", "B.hs"]).status, 0);
    assert_eq!(fs::read_to_string(sandbox.path("B.hs")).unwrap(), mended());
    assert_eq!(sandbox.path("A.hs").metadata().unwrap().nlink(), 2);
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 2);
}

/// Only root can give a file away, and not every disk has attributes. What could be set must stay.
#[test]
fn the_owner_and_the_extended_attributes_stay() {
    let sandbox = Sandbox::new(&[("A.hs", WRONG)]);
    let path = sandbox.path("A.hs");
    _ = xattr::set(&path, "user.origin", b"class");
    _ = chown(&path, Some(4321), Some(8765));
    let traits = || {
        let file = path.metadata().unwrap();
        (file.uid(), file.gid(), file.mode(), xattr::get(&path, "user.origin").ok())
    };
    let before = traits();
    assert_eq!(sandbox.run(&["fix", "--write", "A.hs"]).status, 0);
    assert_eq!((traits(), fs::read_to_string(&path).unwrap()), (before, mended()));
}

#[test]
#[ignore = "needs patch and git"]
fn a_diff_applies_whatever_the_form_and_the_name_of_the_file() {
    let forms: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r").chars().map(|c| c as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for (save, name) in forms.into_iter().zip(["A.hs", "./src/A.hs", "my \"old\" one.hs", "é.hs"])
    {
        for tool in [&["patch", "-s", "-p0", "-i"][..], &["git", "apply", "-p0"]] {
            let sandbox = Sandbox::new(&[]);
            sandbox.write(name, &save(WRONG));
            sandbox.write("diff", &sandbox.command(&["fix", name]).output().unwrap().stdout);
            let mut apply = Command::new(tool[0]);
            let done =
                apply.args(&tool[1..]).arg("diff").current_dir(sandbox.path("")).output().unwrap();
            assert!(done.status.success(), "{name}: {done:?}");
            assert_eq!(fs::read(sandbox.path(name)).unwrap(), save(&mended()), "{name}");
        }
    }
}

/// Other systems refuse such names.
#[cfg(target_os = "linux")]
#[test]
fn files_whose_names_are_not_text_are_kept_apart() {
    let sandbox = Sandbox::new(&[]);
    for (name, text) in [(b"\xe8.hs", "grave = not 'e'\n"), (b"\xe9.hs", "acute = missing\n")] {
        fs::write(sandbox.path("").join(OsStr::from_bytes(name)), text).unwrap();
    }
    let out = sandbox.run(&["check", "."]).out;
    let (first, second) = out.split_once("\u{fffd}E9.hs:1:9").expect(&out);
    assert!(first.contains("\u{fffd}E8.hs:1:") && first.contains("grave = not 'e'"), "{out}");
    assert!(second.contains("acute = missing") && !second.contains("grave"), "{out}");
}
