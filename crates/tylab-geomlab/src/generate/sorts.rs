//! The types that the generator aims at. They only steer it: nothing is held to them.

use std::fmt;

use fastrand::Rng;

pub(super) const TAGS: [&str; 3] = ["#a", "#b", "#c"];

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Sort {
    Number,
    Text,
    Truth,
    Atom,
    Tag(&'static str),
    Tuple(Vec<Sort>),
    Pair(Vec<Sort>),
    Term(&'static str, Vec<Sort>),
    List(Box<Sort>),
    /// `[] + [tree, element, tree]`
    Tree(Box<Sort>),
    Function(Vec<Sort>, Box<Sort>),
    Union(Vec<Sort>),
}

impl Sort {
    /// A random sort. A `plain` one has no union, so Hindley-Milner can give it a type.
    pub(super) fn random(rng: &mut Rng, depth: u32, is_plain: bool) -> Sort {
        let tag = TAGS[rng.usize(..TAGS.len())];
        let some = |rng: &mut Rng, count: std::ops::Range<usize>| -> Vec<Sort> {
            (0..rng.usize(count)).map(|_| Sort::random(rng, depth - 1, is_plain)).collect()
        };
        let one = |rng: &mut Rng| Box::new(Sort::random(rng, depth - 1, is_plain));
        let choices = match (depth, is_plain) {
            (0, _) => 6,
            (_, true) => 10,
            (_, false) => 19,
        };
        match rng.u32(..choices) {
            0..=2 => Sort::Number,
            3 => Sort::Text,
            4 => Sort::Truth,
            5 if is_plain || rng.u8(..4) == 0 => Sort::Atom,
            5 => Sort::Tag(tag),
            6..=8 => Sort::List(one(rng)),
            9 => Sort::Function(some(rng, 1..3), one(rng)),
            10 => Sort::Tuple(some(rng, 0..3)),
            11 => Sort::Pair(some(rng, 2..3)),
            12 => Sort::Term(tag, some(rng, 1..3)),
            13 => Sort::Tree(one(rng)),
            14 | 15 => {
                let tagged = |&tag| Sort::Tuple([vec![Sort::Tag(tag)], some(rng, 0..3)].concat());
                Sort::Union(TAGS[..2].iter().map(tagged).collect())
            }
            _ => Sort::Union(some(rng, 2..4)),
        }
    }

    /// The cases that a function of this sort needs a clause for.
    pub(super) fn cases(&self) -> Vec<Sort> {
        let nil = Sort::Tuple(Vec::new());
        match self {
            Sort::Union(summands) => summands.iter().flat_map(Sort::cases).collect(),
            Sort::List(element) => vec![nil, Sort::Pair(vec![(**element).clone(), self.clone()])],
            Sort::Tree(element) => {
                vec![nil, Sort::Tuple(vec![self.clone(), (**element).clone(), self.clone()])]
            }
            _ => vec![self.clone()],
        }
    }

    pub(super) fn fits(&self, wanted: &Sort) -> bool {
        self == wanted
            || matches!(wanted, Sort::Union(summands) if summands.iter().any(|it| self.fits(it)))
    }
}

fn separated(sorts: &[Sort], between: &str) -> String {
    sorts.iter().map(Sort::to_string).collect::<Vec<_>>().join(between)
}

/// The sort as an annotation writes it.
impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Sort::Number => write!(f, "num"),
            Sort::Text => write!(f, "str"),
            Sort::Truth => write!(f, "bool"),
            Sort::Atom => write!(f, "atom"),
            Sort::Tag(tag) => write!(f, "{tag}"),
            Sort::Tuple(fields) => write!(f, "[{}]", separated(fields, ", ")),
            Sort::Pair(fields) => write!(f, "({})", separated(fields, ":")),
            Sort::Term(tag, fields) => write!(f, "{tag}({})", separated(fields, ", ")),
            Sort::List(element) => write!(f, "[{element}]*"),
            Sort::Tree(element) => write!(f, "([] + ['0, {element}, '0])*"),
            Sort::Function(parameters, result) => {
                write!(f, "(({}) -> {result})", separated(parameters, ", "))
            }
            Sort::Union(summands) => write!(f, "({})", separated(summands, " + ")),
        }
    }
}
