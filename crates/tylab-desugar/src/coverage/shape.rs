//! Patterns reduced to what they test, and examples written back as patterns.

use std::ops::Range;

use tylab_hir::{Body, Literal, Pat, PatId};
use tylab_types::limits::recurse;
use tylab_types::{Env, Matching, Name, Symbol, known};

/// What a pattern asks of the outermost layer of a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Test<'a> {
    Any,
    Constructor(Name, usize),
    Char(char),
    /// A number or an overloaded string, by its sign and text.
    Literal(bool, &'a str),
}

/// A pattern. Its fields are a run of [`Shapes::all`].
#[derive(Clone, Copy)]
pub(super) struct Shape<'a> {
    pub(super) test: Test<'a>,
    pub(super) first_field: usize,
}

const ANY: Shape = Shape { test: Test::Any, first_field: 0 };

pub(super) struct Shapes<'a> {
    env: &'a Env,
    body: &'a Body,
    strings_are_lists: bool,
    pub(super) all: Vec<Shape<'a>>,
    /// Whether a view has been met. Nothing is known of what its function gives.
    pub(super) has_views: bool,
    /// The pattern synonyms in these sets count as constructors. Any other is a view.
    pub(super) complete_sets: Vec<&'a [Name]>,
}

impl Test<'_> {
    pub(super) fn arity(self) -> usize {
        if let Test::Constructor(_, arity) = self { arity } else { 0 }
    }
}

impl<'a> Shapes<'a> {
    /// The shape at this position matches anything.
    pub(super) const WILDCARD: usize = 0;

    pub(super) fn new(env: &'a Env, body: &'a Body, strings_are_lists: bool) -> Shapes<'a> {
        Shapes {
            env,
            body,
            strings_are_lists,
            all: Vec::new(),
            has_views: false,
            complete_sets: Vec::new(),
        }
    }

    fn run(&mut self, length: usize) -> Range<usize> {
        let start = self.all.len().max(Shapes::WILDCARD + 1);
        self.all.reserve(if self.all.is_empty() { 32 } else { 0 });
        self.all.resize(start + length, ANY);
        start..start + length
    }

    pub(super) fn of_all(&mut self, patterns: &[PatId]) -> Range<usize> {
        let run = self.run(patterns.len());
        for (at, &pattern) in run.clone().zip(patterns) {
            if !matches!(self.body[pattern], Pat::Var(_) | Pat::Wildcard) {
                self.all[at] = recurse(|| self.of(pattern));
            }
        }
        run
    }

    fn of(&mut self, id: PatId) -> Shape<'a> {
        let body = self.body;
        let built = |name, run: Range<usize>| Shape {
            test: Test::Constructor(name, run.len()),
            first_field: run.start,
        };
        let leaf = |test| Shape { test, ..ANY };
        match body[id] {
            Pat::Error(_) | Pat::Wildcard | Pat::Var(_) | Pat::Lazy(_) => ANY,
            Pat::Synonym { matched, .. }
                if let Pat::Con { constructor, .. } | Pat::Record { constructor, .. } =
                    body[matched]
                    && self.complete_sets.iter().any(|set| set.contains(&constructor)) =>
            {
                self.of(matched)
            }
            Pat::View { .. } | Pat::Synonym { .. } => {
                self.has_views = true;
                ANY
            }
            Pat::As { pat, .. } | Pat::Paren(pat) | Pat::Bang(pat) | Pat::Annotated { pat, .. } => {
                recurse(|| self.of(pat))
            }
            Pat::Con { constructor, arguments, .. } => {
                built(constructor, self.of_all(&body[arguments]))
            }
            Pat::Tuple(parts) => built(known::tuple(parts.len()), self.of_all(&body[parts])),
            Pat::Record { constructor, arity, fields, .. } => {
                let run = self.run(arity as usize);
                for field in &body[fields] {
                    self.all[run.start + field.position as usize] = recurse(|| self.of(field.pat));
                }
                built(constructor, run)
            }
            Pat::List(elements) => {
                let elements = self.of_all(&body[elements]);
                self.list(self.all[elements].to_vec())
            }
            Pat::Literal { literal: Literal::Char(c), .. } => leaf(Test::Char(c)),
            Pat::Literal { literal: Literal::String(text), .. } if self.strings_are_lists => {
                self.list(body[text].chars().map(|c| leaf(Test::Char(c))).collect())
            }
            Pat::Literal {
                literal: Literal::Integer(text) | Literal::Float(text) | Literal::String(text),
                negated,
            } => leaf(Test::Literal(negated, &body[text])),
        }
    }

    fn list(&mut self, elements: Vec<Shape<'a>>) -> Shape<'a> {
        elements.into_iter().rfold(
            Shape { test: Test::Constructor(known::LIST, 0), ..ANY },
            |tail, head| {
                let run = self.run(2);
                self.all[run.clone()].copy_from_slice(&[head, tail]);
                Shape { test: Test::Constructor(known::CONS, 2), first_field: run.start }
            },
        )
    }

    pub(super) fn cannot_fail(&mut self, pattern: PatId) -> bool {
        let run = self.of_all(&[pattern]);
        self.all[run.start..].iter().all(|shape| match shape.test {
            Test::Any => true,
            test => self.other_than(test, |other| other == test).is_none(),
        })
    }

    /// A value of the type of `sample` that passes no test which `is_listed`, and whether it should
    /// be reported: the type at hand may rule out a constructor of a GADT.
    pub(super) fn other_than(
        &self,
        sample: Test<'a>,
        is_listed: impl Fn(Test<'a>) -> bool,
    ) -> Option<(Test<'a>, bool)> {
        let Test::Constructor(name, _) = sample else {
            let numbers = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10"]
                .map(|it| Test::Literal(false, it));
            let example = match sample {
                Test::Char(_) => ('a'..).map(Test::Char).find(|&it| !is_listed(it)),
                _ if self.strings_are_lists => numbers.into_iter().find(|&it| !is_listed(it)),
                _ => None,
            };
            return Some((example.unwrap_or(Test::Literal(false, "…")), true));
        };
        let data = self.env.data_type(self.env.constructor(name)?.data)?;
        let mut other = self.other_among(&data.constructors, &is_listed)?;
        let is_matched = |name: &Name| {
            self.env
                .constructor(*name)
                .is_some_and(|it| is_listed(Test::Constructor(it.name, it.arity)))
        };
        for set in self.complete_sets.iter().filter(|set| set.iter().any(is_matched)) {
            other = self.other_among(set, &is_listed)?;
        }
        Some(other)
    }

    fn other_among(
        &self,
        names: &[Name],
        is_listed: impl Fn(Test<'a>) -> bool,
    ) -> Option<(Test<'a>, bool)> {
        let constructors = names.iter().filter_map(|&name| self.env.constructor(name));
        let others = constructors
            .map(|it| (Test::Constructor(it.name, it.arity), it.matching != Matching::Refining));
        let mut others = others.filter(|&(test, _)| !is_listed(test)).peekable();
        let first = others.peek().copied();
        others.find(|&(_, is_certain)| is_certain).or(first)
    }

    /// Writes tests, in preorder, as the arguments of `function` or as one pattern.
    pub(super) fn show(&self, function: Option<Symbol>, tests: &[Test<'a>]) -> String {
        let mut tests = tests.iter().copied().take(200).peekable();
        let mut parts: Vec<String> = function.iter().map(|name| name.prefix_form()).collect();
        while tests.peek().is_some() {
            parts.push(show_next(&mut tests, function.is_some()));
        }
        parts.join(" ")
    }
}

fn show_next<'a>(tests: &mut impl Iterator<Item = Test<'a>>, is_argument: bool) -> String {
    let (name, arity) = match tests.next() {
        None => return "…".to_owned(),
        Some(Test::Any) => return "_".to_owned(),
        Some(Test::Char(c)) => return format!("{c:?}"),
        Some(Test::Literal(true, text)) => return format!("(-{text})"),
        Some(Test::Literal(false, text)) => return text.to_owned(),
        Some(Test::Constructor(name, arity)) => (name, arity),
    };
    let is_tuple = known::tuple_arity(name).is_some();
    let field = |at| show_next(tests, !is_tuple && (name, at) != (known::CONS, 1));
    let fields: Vec<String> = (0..arity).map(field).collect();
    let text = match fields.as_slice() {
        _ if is_tuple => return format!("({})", fields.join(", ")),
        [] => return name.ident().prefix_form(),
        [left, right] if name.ident().is_operator() => format!("{left} {name} {right}"),
        _ => format!("{} {}", name.ident().prefix_form(), fields.join(" ")),
    };
    if is_argument { format!("({text})") } else { text }
}
