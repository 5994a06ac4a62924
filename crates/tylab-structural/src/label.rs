//! The constructors that a row can have slots for.

use std::cmp::Ordering;
use std::fmt;

use tylab_names::{Name, known};

/// A constructor. Labels are ordered as the summands of a union are printed.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Label {
    Nil,
    Cons,
    /// A type whose values the engine does not tell apart, such as `num`.
    Base(Name),
    /// A tag or a data constructor, with its number of fields.
    Term(Name, u32),
    /// Functions of this many parameters. The fields are the parameters and then the result.
    Function(u32),
}

impl Label {
    pub(crate) fn of_constructor(name: Name, arity: usize) -> Label {
        match name {
            known::LIST => Label::Nil,
            known::CONS => Label::Cons,
            _ => Label::Term(name, arity as u32),
        }
    }

    pub(crate) fn fields(self) -> usize {
        match self {
            Label::Nil | Label::Base(_) => 0,
            Label::Cons => 2,
            Label::Term(_, arity) => arity as usize,
            Label::Function(arity) => arity as usize + 1,
        }
    }

    /// Whether values flow through this field against the flow of the value that has it.
    pub(crate) fn is_parameter(self, field: usize) -> bool {
        matches!(self, Label::Function(arity) if field < arity as usize)
    }

    /// Whether `atom` covers this constructor.
    pub(crate) fn is_atom(self) -> bool {
        matches!(self, Label::Term(_, 0))
    }

    fn rank(self) -> (u8, Option<Name>, u32) {
        match self {
            Label::Nil => (0, None, 0),
            Label::Cons => (1, None, 0),
            Label::Base(name) => match name.as_str() {
                "num" => (2, Some(name), 0),
                _ => (3, Some(name), 0),
            },
            Label::Term(name, arity) => (4, Some(name), arity),
            Label::Function(arity) => (5, None, arity),
        }
    }
}

impl Ord for Label {
    fn cmp(&self, other: &Label) -> Ordering {
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for Label {
    fn partial_cmp(&self, other: &Label) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The constructor as a message names it.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let blanks = |count: u32| vec!["_"; count as usize].join(", ");
        match *self {
            Label::Nil => write!(f, "`[]`"),
            Label::Cons => write!(f, "a cons `_:_`"),
            Label::Base(name) | Label::Term(name, 0) => write!(f, "`{name}`"),
            Label::Term(name, arity) if known::tuple_arity(name).is_some() => {
                write!(f, "`({})`", blanks(arity))
            }
            Label::Term(name, arity) => write!(f, "`{name}({})`", blanks(arity)),
            Label::Function(1) => write!(f, "a function of 1 argument"),
            Label::Function(arity) => write!(f, "a function of {arity} arguments"),
        }
    }
}

/// What a pattern or a declared type can ask for: one constructor, or any atom.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub(crate) enum Test {
    Is(Label),
    IsAtom,
}

impl Test {
    pub(crate) fn label(self) -> Option<Label> {
        match self {
            Test::Is(label) => Some(label),
            Test::IsAtom => None,
        }
    }

    /// Whether all that passes `other` passes this test too.
    pub(crate) fn covers(self, other: Test) -> bool {
        self == other || other.label().is_some_and(|label| self.admits(label))
    }

    pub(crate) fn admits(self, label: Label) -> bool {
        self == Test::Is(label) || self == Test::IsAtom && label.is_atom()
    }
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Test::Is(label) => label.fmt(f),
            Test::IsAtom => write!(f, "an `atom`"),
        }
    }
}
