//! The operators in force at a point of a file.

use std::collections::{HashMap, HashSet};

/// The loosest level.
pub(super) const LOOSEST: u8 = 1;
/// The level of the prefix operators, and the tightest that can be declared.
pub(super) const PREFIX: u8 = 8;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) struct Fixity {
    pub(super) level: u8,
    pub(super) to_the_right: bool,
}

/// The fixity of `++`.
pub(super) const APPEND: Fixity = Fixity { level: 4, to_the_right: true };

/// The built-in operators and those that `_infixl` and `_infixr` have declared so far.
#[derive(Clone, PartialEq, Eq, Debug, Default)]
pub(super) struct Operators {
    declared: HashMap<String, Fixity>,
    prefixes: HashSet<String>,
}

impl Operators {
    pub(super) fn declare(&mut self, name: &str, fixity: Fixity) {
        self.declared.insert(name.to_owned(), fixity);
    }

    pub(super) fn binary(&self, name: &str) -> Option<Fixity> {
        self.declared.get(name).copied().or_else(|| built_in(name))
    }

    pub(super) fn declare_prefix(&mut self, name: &str) {
        self.prefixes.insert(name.to_owned());
    }

    pub(super) fn is_prefix(&self, name: &str) -> bool {
        matches!(name, "-" | "~" | "not") || self.prefixes.contains(name)
    }
}

fn built_in(name: &str) -> Option<Fixity> {
    let level = match name {
        "or" => 1,
        "and" => 2,
        "=" | "<>" | "<" | "<=" | ">" | ">=" => 3,
        "++" => return Some(APPEND),
        "+" | "-" | "^" | "&" | "." => 5,
        "*" | "/" | "$" | "div" | "mod" => 6,
        ":" => 7,
        _ => return None,
    };
    Some(Fixity { level, to_the_right: name == ":" })
}
