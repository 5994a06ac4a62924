//! The clause matrix from which the decision tree is grown.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use tylab_diagnostics::Span;
use tylab_infer::{Annotation, Shape};
use tylab_kernel::{Clause, Construct, Exhausted, Expr, Match, Pattern, PatternId, VariableId};

use crate::checker::Checker;
use crate::condition::Condition;
use crate::label::{Label, Test};
use crate::picture::head_of;
use crate::store::{Cells, Ty};
use crate::switch::Switch;
use crate::unify::Merger;

/// A scrutinee, or a field of one.
pub(super) struct Column {
    pub(super) ty: Ty,
    pub(super) known: Known,
}

/// What the switches so far have found a column to be.
pub(super) enum Known {
    Nothing,
    Default(Ty),
    Arm(Rc<Switch>, usize),
}

impl Column {
    pub(super) fn new(ty: Ty) -> Column {
        Column { ty, known: Known::Nothing }
    }
}

/// What a line has yet to ask of a column.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub(super) column: usize,
    pub(super) pattern: PatternId,
    test: Test,
}

#[derive(Clone, Copy)]
pub(super) enum Binder {
    Variable(VariableId),
    /// A string literal, where strings are lists.
    Characters(Span),
    /// `~p`, which chooses no clause, and must match once its clause is chosen.
    Lazy(PatternId),
}

/// What is left of a clause.
#[derive(Clone)]
pub(super) struct Line {
    pub(super) clause: usize,
    /// The leftmost last.
    pub(super) probes: SmallVec<[Probe; 2]>,
    /// The last of its bindings, each of which points to the one before.
    bindings: Option<usize>,
    /// Whether it can fail on a value when all its constructors have matched.
    pub(super) has_literal: bool,
}

/// The state of one match while its decision tree is walked.
pub(super) struct Matrix<'m> {
    source: &'m Match,
    pub(super) columns: Vec<Column>,
    bindings: Vec<(Binder, usize, Option<usize>)>,
    pub(super) results: Merger,
    /// The context of the whole match.
    pub(super) entry: Condition,
    pub(super) may_run_out: bool,
    /// For each clause, how many of the enclosing arms it refuses.
    pub(super) refusals: Vec<u32>,
    /// For each clause, at how many leaves it has stood.
    pub(super) leaves: Vec<u32>,
    /// For a clause whose leaves share a typing: its variables' types, and whether it may fall through.
    pub(super) shared: FxHashMap<usize, (Cells, bool)>,
}

impl<'m> Matrix<'m> {
    pub(super) fn new(source: &'m Match, types: &[Ty], result: Ty, entry: Condition) -> Matrix<'m> {
        Matrix {
            source,
            columns: types.iter().map(|&ty| Column::new(ty)).collect(),
            bindings: Vec::new(),
            results: Merger::of(result),
            entry,
            may_run_out: false,
            refusals: vec![0; source.clauses.len()],
            leaves: vec![0; source.clauses.len()],
            shared: FxHashMap::default(),
        }
    }

    pub(super) fn clauses(&self) -> &'m [Clause] {
        &self.source.clauses
    }

    /// Whether a value that no pattern covers goes on to an enclosing clause.
    pub(super) fn is_open(&self) -> bool {
        self.source.exhausted == Exhausted::FallThrough
    }

    pub(super) fn has_several_scrutinees(&self) -> bool {
        self.source.scrutinees.len() > 1
    }

    pub(super) fn bindings(&self, line: &Line) -> impl Iterator<Item = (Binder, usize)> {
        let links = std::iter::successors(line.bindings, |&link| self.bindings[link].2);
        links.map(|link| (self.bindings[link].0, self.bindings[link].1))
    }

    fn bind(&mut self, line: &mut Line, binder: Binder, column: usize) {
        self.bindings.push((binder, column, line.bindings));
        line.bindings = Some(self.bindings.len() - 1);
    }
}

/// Lines sorted by what they ask of one column.
#[derive(Default)]
pub(super) struct Split {
    pub(super) tests: Vec<Test>,
    /// For each test, the first pattern that makes it.
    pub(super) first_patterns: Vec<PatternId>,
    /// For each test, the positions of the lines that make it.
    asking: Vec<Vec<usize>>,
    /// The lines that ask nothing, and their positions.
    pub(super) default: Vec<Line>,
    silent: Vec<usize>,
    /// Which of the tests is for any atom.
    atoms: Option<usize>,
}

pub(super) fn split(lines: &[Line], column: usize) -> Split {
    let (mut split, mut arms) = (Split::default(), FxHashMap::default());
    for (position, line) in lines.iter().enumerate() {
        let Some(probe) = line.probes.iter().rfind(|probe| probe.column == column) else {
            split.default.push(line.clone());
            split.silent.push(position);
            continue;
        };
        let arm = *arms.entry(probe.test).or_insert_with(|| {
            split.tests.push(probe.test);
            split.first_patterns.push(probe.pattern);
            split.asking.push(Vec::new());
            split.tests.len() - 1
        });
        split.asking[arm].push(position);
    }
    Split { atoms: arms.get(&Test::IsAtom).copied(), ..split }
}

impl Split {
    /// How many lines all the branches have together.
    pub(super) fn size(&self) -> usize {
        self.asking.iter().map(|asking| asking.len() + self.silent.len()).sum()
    }

    /// Whether the default branch has no case for something that other lines take in another column,
    /// as in `zip([], _) | zip(_, []) | zip(x:xs, y:ys)`.
    pub(super) fn default_is_partial(&self, lines: &[Line]) -> bool {
        let is_narrowed = |&Probe { column, .. }: &Probe| {
            let test = |line: &Line| Some(line.probes.iter().rfind(|it| it.column == column)?.test);
            let covered: Option<FxHashSet<Test>> = self.default.iter().map(test).collect();
            covered.is_some_and(|covered| {
                lines.iter().filter_map(test).any(|it| !covered.contains(&it))
            })
        };
        self.default.first().is_some_and(|line| line.probes.iter().rev().take(8).any(is_narrowed))
    }

    /// The lines that go on into an arm, in order.
    pub(super) fn arm(&self, arm: usize, lines: &[Line]) -> Vec<Line> {
        let is_tag = self.tests[arm].label().is_some_and(Label::is_atom);
        let any_atom = self.atoms.filter(|_| is_tag).map_or(&[][..], |atoms| &self.asking[atoms]);
        let mut positions = [&self.asking[arm][..], &self.silent, any_atom].concat();
        positions.sort();
        positions.into_iter().map(|position| lines[position].clone()).collect()
    }
}

impl Checker<'_, '_> {
    pub(super) fn lines(&mut self, matrix: &mut Matrix<'_>) -> Vec<Line> {
        let (unit, clauses) = (self.unit, matrix.clauses());
        // The last clause of a field selector only words the failure for the other constructors.
        let is_failing_selection = |clause: &Clause| {
            matches!(unit[clause.body], Expr::Bottom(_))
                && unit.origin(clause.body).construct == Construct::Selector
        };
        let line = |(clause, Clause { patterns, .. }): (usize, &Clause)| {
            let mut line =
                Line { clause, probes: SmallVec::new(), bindings: None, has_literal: false };
            self.add_patterns(matrix, &mut line, patterns, 0);
            line
        };
        clauses.iter().enumerate().filter(|(_, it)| !is_failing_selection(it)).map(line).collect()
    }

    /// Replaces each line's probe of `column` by its sub-patterns, whose columns start at `fields`.
    pub(super) fn specialise(
        &mut self,
        matrix: &mut Matrix<'_>,
        mut lines: Vec<Line>,
        column: usize,
        fields: usize,
    ) -> Vec<Line> {
        for line in &mut lines {
            self.store.spend(line.probes.len());
            if let Some(index) = line.probes.iter().rposition(|probe| probe.column == column)
                && let Pattern::Con(_, patterns) = &self.unit[line.probes.remove(index).pattern]
            {
                self.add_patterns(matrix, line, patterns, fields);
            }
        }
        lines
    }

    fn add_patterns(
        &mut self,
        matrix: &mut Matrix<'_>,
        line: &mut Line,
        ids: &[PatternId],
        first: usize,
    ) {
        for (index, &pattern) in ids.iter().enumerate().rev() {
            let mut next = Some(pattern);
            while let Some(pattern) = next {
                next = self.add_pattern(matrix, line, pattern, first + index);
            }
        }
    }

    /// Gives the pattern inside this one that is about the same column.
    fn add_pattern(
        &mut self,
        matrix: &mut Matrix<'_>,
        line: &mut Line,
        pattern: PatternId,
        column: usize,
    ) -> Option<PatternId> {
        let (unit, span) = (self.unit, self.unit.origin(pattern).span);
        let mut ask = |test| line.probes.push(Probe { column, pattern, test });
        match &unit[pattern] {
            Pattern::Wildcard => {}
            Pattern::Var(variable) => matrix.bind(line, Binder::Variable(*variable), column),
            Pattern::As(variable, inner) => {
                matrix.bind(line, Binder::Variable(*variable), column);
                return Some(*inner);
            }
            Pattern::Con(name, fields) => {
                let known =
                    self.constructor(*name, fields.len()).filter(|l| l.fields() == fields.len());
                let label = known.unwrap_or(Label::of_constructor(*name, fields.len()));
                ask(Test::Is(label));
                line.has_literal |= matches!(label, Label::Base(_));
            }
            Pattern::Literal(literal) => {
                match self.base_type(literal.kind(), span) {
                    Some(base) => ask(Test::Is(base)),
                    None => matrix.bind(line, Binder::Characters(span), column),
                }
                line.has_literal = true;
            }
            Pattern::Lazy(inner) => matrix.bind(line, Binder::Lazy(*inner), column),
            Pattern::Bang(inner) => return Some(*inner),
            Pattern::Annotated(inner, annotation) => {
                ascribed(annotation).into_iter().for_each(ask);
                return Some(*inner);
            }
            _ => _ = self.unsupported(span, "this kind of pattern".to_owned()),
        }
        None
    }
}

/// What an ascription tests at run time. A plain annotation tests nothing.
pub(crate) fn ascribed(annotation: &Annotation) -> Option<Test> {
    let [summand] = &annotation.shape()?.unions()[Shape::ROOT][..] else { return None };
    head_of(summand).test().filter(|test| test.label().is_none_or(|label| label.fields() == 0))
}
