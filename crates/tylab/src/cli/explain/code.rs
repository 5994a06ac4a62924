//! The page of each error code.

use crate::cli::{Failure, Outcome, terminal};

/// Each code with its page in Markdown, in order.
static PAGES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/codes.rs"));

pub(super) fn list() -> Outcome {
    let mut titles = PAGES.iter().filter_map(|(_, page)| page.lines().next()?.strip_prefix("# "));
    terminal::print(|out| titles.try_for_each(|title| writeln!(out, "{title}"))).map(|()| 0)
}

pub(super) fn show(code: &str) -> Outcome {
    let Some((_, page)) = PAGES.iter().find(|(known, _)| known.eq_ignore_ascii_case(code)) else {
        return Err(Failure::usage(format!(
            "there is no code `{code}`; `tylab explain` lists them"
        )));
    };
    terminal::print(|out| out.write_all(plain(page).as_bytes())).map(|()| 0)
}

/// A page without its Markdown: headings are bare, and programs are indented.
fn plain(page: &str) -> String {
    let (mut text, mut in_program) = (String::new(), false);
    for line in page.lines() {
        if let Some(info) = line.strip_prefix("```") {
            in_program = !in_program;
            text.extend(info.split(' ').filter_map(caption));
        } else if in_program {
            text += format!("    {line}").trim_end();
            text.push('\n');
        } else if let Some(heading) = line.strip_prefix("## ") {
            text += &format!("{heading}:\n");
        } else {
            text += &format!("{}\n", line.strip_prefix("# ").unwrap_or(line));
        }
    }
    text
}

fn caption(word: &str) -> Option<String> {
    match word.split_once('=') {
        Some(("engine", spec)) => Some(format!("  With --engine {spec}:\n")),
        Some(("file", name)) => Some(format!("  In {name}:\n")),
        _ => (word == "directives").then(|| "  In the .type file beside it:\n".to_owned()),
    }
}
