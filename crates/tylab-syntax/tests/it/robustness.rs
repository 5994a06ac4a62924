//! Any input: mutated, long or deep.

use tylab_names::limits::NESTING;
use tylab_syntax::{Extensions, Options, Parse, directive, parse, parse_in_chunks};

use crate::directives::SAMPLE;
use crate::extensions::GHC_TOUR;
use crate::support::{TOUR, codes, file, module};

const PIECES: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ";",
    ",",
    "\n",
    "\n  ",
    "\r",
    "\t",
    "\"",
    "'",
    "\\",
    "`",
    "{-",
    "-}",
    "{-#",
    "--",
    "-",
    "!",
    "~",
    "@",
    "|",
    "=",
    "::",
    ":",
    "=>",
    "..",
    " where ",
    " let ",
    " do ",
    " of ",
    " if ",
    "\ndata ",
    "\nclass ",
    "\nimport ",
    "\n> ",
    "\n#if",
    "“",
    "–",
    "→",
    "é",
    "\u{FEFF}",
    "\0",
    "0x",
    "1_",
    "M.",
    "(#",
    "#)",
    "[|",
    "|]",
    "$",
    " type ",
    " forall ",
    "->",
];

fn mutate(random: &mut fastrand::Rng, original: &str) -> String {
    let mut text = original.to_owned();
    for _ in 0..random.usize(1..12) {
        let start = text.floor_char_boundary(random.usize(..=text.len()));
        let length = if random.u8(..20) == 0 { text.len() } else { random.usize(..6) };
        let end = text.floor_char_boundary(start + length);
        text.replace_range(start..end, PIECES[random.usize(..PIECES.len())]);
    }
    text
}

/// The tree gives the text back, children lie in order within their parent, and spans are valid.
fn assert_sound(parse: &Parse<'_>, text: &str) {
    assert_eq!(parse.syntax().to_string(), text);
    for node in parse.root().descendants() {
        let mut offset = node.span().start();
        for child in node.children() {
            assert!(offset <= child.span().start(), "{node:?} in {text:?}");
            offset = child.span().end();
        }
        assert!(offset <= node.span().end(), "{node:?} in {text:?}");
    }
    for error in parse.diagnostics() {
        let edits = error.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
        assert!(edits.chain([error.span]).all(|span| text.get(span.range()).is_some()), "{text:?}");
    }
}

#[test]
fn mutated_modules_parse_the_same_in_chunks() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..800 {
        let text = mutate(&mut random, if round % 2 == 0 { TOUR } else { GHC_TOUR });
        let options = Options::new().literate(round % 16 == 0).interface(round % 5 == 0);
        let whole = parse(file(), &text, options);
        assert_sound(&whole, &text);
        let on_two_threads = |count: usize, job: &(dyn Fn() + Sync)| {
            std::thread::scope(|scope| {
                scope.spawn(|| (0..count / 2).for_each(|_| job()));
                (count / 2..count).for_each(|_| job());
            });
        };
        assert!(
            whole == parse_in_chunks(file(), &text, options, round % 40, on_two_threads),
            "{text:?}"
        );
    }
}

#[test]
fn mutated_directives_parse() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..1000 {
        let text = mutate(&mut random, SAMPLE);
        let parse = directive::parse(file(), &text, Extensions::default());
        assert_sound(&parse, &text);
        for (_, directive) in directive::directives(&parse) {
            if let directive::Directive::Close { message, .. } = directive {
                assert!(message.text().len() <= 8 * text.len());
            }
        }
    }
}

#[test]
fn flat_things_have_no_limit() {
    let length = 2 * NESTING;
    for (start, repeated, end) in [
        ("f = [", "1, ", "1]"),
        ("f = ", "a + ", "a"),
        ("f = do\n", "  x <- a\n", "  a"),
        ("f :: ", "a -> ", "a"),
        ("f (", "x : ", "x) = 1"),
    ] {
        let text = format!("{start}{}{end}", repeated.repeat(length));
        let parse = module(&text);
        assert_eq!(parse.diagnostics(), []);
        assert!(parse.root().size() > length);
    }
}

#[test]
fn unclosed_braces_are_searched_for_once() {
    for line in ["f = let {\n", "class C a where {\n"] {
        let text = line.repeat(NESTING);
        assert_eq!(module(&text).root().children().count(), NESTING);
    }
}

#[test]
fn a_node_without_tokens_lies_inside_its_parent() {
    let text = "class C a |  -> a, a ->  \nf = ( , let  in x)";
    assert_sound(&module(text), text);
}

#[test]
fn nesting_is_limited_by_name() {
    for (start, open, middle, close) in [
        ("f = ", "(", "1", ")"),
        ("f ", "[", "x", "]"),
        ("f :: ", "(", "a", ")"),
        ("f = ", "if a then b else ", "c", ""),
        ("f = ", "a $ \\x -> ", "x", ""),
        ("f = ", "let a = 1 in ", "a", ""),
        ("f = ", "a where a = ", "1", ""),
        ("f ", "x@", "y", ""),
        ("f = r", "{a = 1}", "", ""),
    ] {
        let nest = |depth: usize| {
            let end = if start == "f " { " = 1" } else { "" };
            format!("{start}{}{middle}{}{end}\ng = 1", open.repeat(depth), close.repeat(depth))
        };
        let (deep, too_deep) = (nest(NESTING / 3), nest(NESTING + 1));
        assert_eq!(module(&deep).diagnostics(), []);
        assert_eq!(module(&deep).syntax().text().len(), (deep.len() as u32).into());
        let parse = module(&too_deep);
        assert_eq!(codes(&parse), ["L0001"], "{open}");
        assert_eq!(parse.root().children().count(), 2);
    }
}

#[test]
fn a_line_of_opening_quotes_in_geomlab() {
    let text = "«".repeat(50_000);
    assert_eq!(tylab_syntax::geomlab::parse(file(), &text).diagnostics().len(), 1);
}
