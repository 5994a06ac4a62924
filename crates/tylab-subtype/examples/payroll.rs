//! Types a tiny prefix language over a hierarchy of its own, and words its errors itself.
//!
//! `cargo run -p tylab-subtype --example payroll`

use tylab_diagnostics::{FileId, Span};
use tylab_kernel::{Engine, ExprId, Unit};
use tylab_subtype::{Hierarchy, Subtype};
use tylab_types::{Env, Scheme};

/// Each word, its number of arguments and its type.
const WORDS: [(&str, usize, &str); 7] = [
    ("ada", 0, "Engineer"),
    ("max", 0, "Manager"),
    ("kim", 0, "Visitor"),
    ("either", 2, "a -> a -> a"),
    ("boss", 1, "Employee -> Manager"),
    ("salary", 1, "Employee -> Money"),
    ("badge", 1, "Person -> Badge"),
];

/// Reads a word and its arguments. The words are slices of `source`.
fn lower<'s>(
    unit: &mut Unit,
    source: &str,
    words: &mut impl Iterator<Item = &'s str>,
) -> Option<ExprId> {
    let word = words.next()?;
    let start = (word.as_ptr().addr() - source.as_ptr().addr()) as u32;
    let span = Span::new(FileId::new("payroll"), start, start + word.len() as u32);
    let (arity, head) = (WORDS.iter().find(|it| it.0 == word)?.1, unit.at(span).term(word));
    let arguments: Vec<_> =
        (0..arity).map(|_| lower(unit, source, words)).collect::<Option<_>>()?;
    let Some(&last) = arguments.last() else { return Some(head) };
    let whole = span.to(unit.origin(last).span);
    Some(unit.at(whole).apply(head, arguments))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut env = Env::default();
    for (word, _, ty) in WORDS {
        env.declare(word, Scheme::parse(ty)?);
    }
    let employees = Hierarchy::builder().edge("Engineer", "Employee").edge("Manager", "Employee");
    let people = employees.edge("Employee", "Person").edge("Visitor", "Person");
    people.build(&env).map_err(|mut flaws| flaws.remove(0))?.install(&mut env);

    for source in ["either ada max", "badge either kim boss ada", "salary either ada kim", "boss"] {
        let mut unit = Unit::new();
        let Some(result) = lower(&mut unit, source, &mut source.split(' ')) else {
            println!("{source}: a word is unknown or missing");
            continue;
        };
        unit.define("result", result);
        let outcome = Subtype::default().check(&env, &unit);
        match outcome.diagnostics.first() {
            None => println!("{source} :: {}", outcome.bindings[0].printed()),
            Some(error) => {
                let steps: Vec<_> =
                    error.labels.iter().map(|it| &source[it.span.range()]).collect();
                println!(
                    "{source}: the wrong kind of person gets in by `{}`",
                    steps.join("`, then `")
                );
            }
        }
    }
    Ok(())
}
