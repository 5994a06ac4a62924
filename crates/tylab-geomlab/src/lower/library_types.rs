//! The types of the library, as annotations name them.

use tylab_infer::{Alias, Shape, Summand, UnionId};
use tylab_names::Symbol;

use crate::constructors::{self, COMMANDS};
use crate::language::KNOWN;

/// Those without arguments. An alias of the program's with such a name comes first.
pub(super) const NAMES: [&str; 5] = ["picture", "colour", "image", "drawable", "command"];

/// Those that stand for unions, to print types with.
pub(crate) fn library_aliases() -> impl Iterator<Item = Alias> {
    ["drawable", "command"].into_iter().filter_map(|name| {
        let mut shape = Shape::new();
        let summands = summands(name, Vec::new(), |summand| shape.union([summand]))?;
        shape.extend(Shape::ROOT, summands);
        Some(Alias { name: Symbol::new(name), parameters: Vec::new(), shape: shape.into() })
    })
}

/// How many arguments a type of the library takes.
pub(super) fn arity(name: &str) -> Option<usize> {
    match name {
        _ if NAMES.contains(&name) => Some(0),
        _ if constructors::is_command(name) => Some(1),
        "cell" | "hash" => Some(1),
        "_pair" | "_vector" => Some(2),
        "_transform" => Some(6),
        _ => None,
    }
}

/// The summands of `name(arguments)`, unless there are too many or too few of those. `add` makes a
/// union of one summand.
pub(super) fn summands(
    name: &str,
    arguments: Vec<UnionId>,
    mut add: impl FnMut(Summand) -> UnionId,
) -> Option<Vec<Summand>> {
    let base = |name: &str| Summand::Base(KNOWN.module.name(name));
    let term = |name: &str, fields| Summand::Constructor(constructors::named(name), fields);
    Some(match (name, &arguments[..]) {
        // Values flow out of the first field, and into the parameter of the second.
        ("cell" | "hash", &[content]) => {
            vec![term(name, vec![content, add(Summand::Function(vec![content], content))])]
        }
        ("cell" | "hash", [_, _]) => vec![term(name, arguments)],
        _ if arity(name) != Some(arguments.len()) => return None,
        ("drawable", _) => ["colour", "image", "picture"].map(base).into(),
        ("command", _) => {
            COMMANDS.map(|(command, field)| term(command, vec![add(base(field))])).into()
        }
        (_, []) => vec![base(name)],
        _ => vec![term(name, arguments)],
    })
}
