//! What flows: abstract values, each of which stands for many values at run time.

use la_arena::Idx;
use smallvec::SmallVec;
use tylab_names::Name;

use super::alarm::Alarm;
use super::calls::Closure;
use super::declared::Instance;
use super::graph::{NodeId, Nodes};
use super::methods::Method;
use crate::label::{Label, Test};

/// More constructors than this are not remembered as ruled out.
const EXCLUDED: usize = 64;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Value {
    /// A constructor with its fields. Two places that build a cons give two values, which is what
    /// keeps `[#bus, 2]` apart from `[#taxi, 4, 5]`.
    Data(Label, Nodes),
    /// A function with a body, and how many of its curried parameters it has been given.
    Closure(Idx<Closure>, u32),
    /// A function of a declared type: a summand of one of that type's unions.
    Declared(Idx<Instance>, usize, usize),
    /// A method of a class, with the arguments that have come before its container.
    Method(Method, Nodes),
    /// A value whose constructor the program does not decide.
    Open(Source, Known),
    /// No value, but word that a clause does not apply. If a pattern guard was the reason, it
    /// holds the alarm that is due when no other clause follows.
    Failure(Option<Idx<Alarm>>),
}

impl Value {
    pub(super) fn constant(label: Label) -> Value {
        Value::Data(label, Nodes::new())
    }

    pub(super) fn open(source: Source) -> Value {
        Value::Open(source, Known::default())
    }
}

/// Who chooses an open value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Source {
    /// The caller of the definition, at this node. It takes every branch, and raises no alarm: what
    /// the definition refuses is left out of its type.
    Input(NodeId),
    /// The same, for a part of an input that no variable names yet, or for a rejected binding.
    Part,
    /// In Haskell, code that is not seen. It may be any value of its type, which is given if it has
    /// no arguments. The class `Num` stands for any type of numbers.
    Any(Option<Name>),
    /// In an untyped language, an annotation that promises to take anything: the type variable with
    /// this number, or a part of one.
    Arbitrary(Option<(Idx<Instance>, u32)>),
}

impl Source {
    pub(super) fn is_input(self) -> bool {
        matches!(self, Source::Input(_) | Source::Part)
    }

    /// Who chooses the fields.
    pub(super) fn of_fields(self) -> Source {
        match self {
            Source::Input(_) | Source::Part => Source::Part,
            Source::Any(_) => Source::Any(None),
            Source::Arbitrary(_) => Source::Arbitrary(None),
        }
    }
}

/// What tests have found out about a value's constructor.
#[derive(Clone, PartialEq, Eq, Hash, Default, Debug)]
pub(super) struct Known {
    pub(super) only: Option<Test>,
    /// Sorted.
    pub(super) excluded: SmallVec<[Test; 1]>,
}

impl Known {
    pub(super) fn only(test: Test) -> Known {
        Known { only: Some(test), excluded: SmallVec::new() }
    }

    pub(super) fn not(tests: impl IntoIterator<Item = Test>) -> Known {
        let mut excluded: SmallVec<_> = tests.into_iter().take(EXCLUDED).collect();
        excluded.sort_unstable();
        excluded.dedup();
        Known { only: None, excluded }
    }

    pub(super) fn allows(&self, label: Label) -> bool {
        self.only.is_none_or(|only| only.admits(label))
            && !self.excluded.iter().any(|test| test.admits(label))
    }

    /// Whether a value may pass `test`.
    pub(super) fn may_pass(&self, test: Test) -> bool {
        match test {
            Test::Is(label) => self.allows(label),
            Test::IsAtom => {
                self.only.is_none_or(|only| Test::IsAtom.covers(only))
                    && !self.excluded.contains(&Test::IsAtom)
            }
        }
    }

    /// Both together, unless they contradict each other.
    pub(super) fn and(&self, other: &Known) -> Option<Known> {
        let mut either = self.only.into_iter().chain(other.only);
        if !either.all(|only| self.may_pass(only) && other.may_pass(only)) {
            return None;
        }
        let only = self.only.into_iter().chain(other.only).min();
        if let Some(exact @ Test::Is(_)) = only {
            return Some(Known::only(exact));
        }
        let excluded = self.excluded.iter().chain(&other.excluded).copied();
        Some(Known { only, ..Known::not(excluded) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NIL: Test = Test::Is(Label::Nil);
    const CONS: Test = Test::Is(Label::Cons);

    #[test]
    fn what_two_tests_find_adds_up() {
        assert_eq!(Known::not([NIL]).and(&Known::only(CONS)), Some(Known::only(CONS)));
        assert_eq!(Known::not([CONS]).and(&Known::not([NIL])), Some(Known::not([NIL, CONS])));
        assert_eq!(Known::not([NIL]).and(&Known::only(NIL)), None);
    }

    #[test]
    fn a_tag_is_one_of_the_atoms() {
        let tag = Test::Is(Label::Term("#a".into(), 0));
        assert_eq!(Known::only(Test::IsAtom).and(&Known::only(tag)), Some(Known::only(tag)));
        assert_eq!(Known::not([Test::IsAtom]).and(&Known::only(tag)), None);
        assert_eq!(Known::only(Test::IsAtom).and(&Known::only(NIL)), None);
    }
}
