//! The report and the pictures, as headless Chromium reads them.

use std::fs;
use std::process::{Command, Stdio};

use tylab_lab::{Explanation, Format};

use crate::escaping::OPERATORS;
use crate::{TOUR, check, comparison, written};

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run \
    --disable-background-networking --disable-component-update --disable-sync --dump-dom";

/// Chromium does not start as root with its sandbox.
fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|it| it.stdout.trim_ascii() == b"0")
}

/// The document that Chromium makes of a file, and its log.
fn opened(name: &str, content: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, content).unwrap();
    let mut command = Command::new("chromium");
    command.args(FLAGS.split_whitespace()).args(is_root().then_some("--no-sandbox"));
    command.arg("--enable-logging=stderr");
    command.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    command.arg(format!("file://{}", path.display())).stdin(Stdio::null());
    let done = command.output().expect("`chromium` is on the PATH");
    let [document, log] =
        [done.stdout, done.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    assert!(done.status.success(), "{log}");
    (document, log)
}

#[test]
#[ignore = "needs Chromium"]
fn the_report_has_its_charts_rows_and_marks_and_asks_for_nothing() {
    let page = written(&comparison("w m top", "Operators.hs", OPERATORS), Format::Html);
    let (document, log) = opened("report.html", &page);
    assert!(!log.contains("CONSOLE"), "{log}");
    assert_eq!(document.matches("</svg>").count(), 3);
    assert_eq!(document.matches("<tr class=\"same\">").count(), 6);
    assert!(document.contains("(=&lt;&lt;)</a></th>"), "{document}");
    assert!(
        document.contains("&lt;script&gt;alert(1)&lt;/script&gt;\"</span></mark>"),
        "{document}"
    );
    assert!(!document.contains("<script"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_picture_is_well_formed() {
    let report = check("top", "Tour.hs", TOUR);
    let svg = Explanation::new(&report.named_modules()[0], "shout").unwrap().to_svg();
    let (document, log) = opened("shout.svg", &svg);
    assert!(!document.contains("parsererror") && !log.contains("CONSOLE"), "{document}{log}");
    assert_eq!(document.matches("<text").count(), svg.matches("<text").count());
}
