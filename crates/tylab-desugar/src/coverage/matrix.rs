//! Which rows of a pattern matrix can be reached, and which values none of them matches.
//!
//! One exploration answers both, by the specialisations of Maranget's "Warnings for pattern matching".

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_types::limits::recurse;

use super::shape::{Shapes, Test};

/// The question is NP-hard, so a match that takes more steps than this gets no warning.
pub(super) const BUDGET: usize = 2_000_000;

/// Most matches are small, and need no allocation.
type Few<T> = SmallVec<[T; 4]>;

/// A clause, with its remaining patterns as a list that specialisations share.
#[derive(Clone, Copy)]
struct Row {
    clause: u32,
    patterns: Option<u32>,
}

#[derive(Default)]
pub(super) struct Matrix {
    rows: Few<Row>,
    /// The cells of the lists: a shape, and the rest.
    cells: SmallVec<[(u32, Option<u32>); 32]>,
    always_applies: Few<bool>,
    reached: Few<bool>,
    steps: usize,
}

pub(super) struct Verdict<'a> {
    /// Values that no row matches, in preorder.
    pub(super) missing: Option<Vec<Test<'a>>>,
    pub(super) reached: Few<bool>,
}

/// Built from the last column to the first.
type Example<'a> = Option<Vec<Test<'a>>>;

impl Matrix {
    pub(super) fn push(&mut self, shapes: Range<usize>, always_applies: bool) {
        let row = Row { clause: self.rows.len() as u32, patterns: None };
        let row = self.prepend(shapes, row);
        self.rows.push(row);
        self.always_applies.push(always_applies);
        self.reached.push(false);
    }

    fn prepend(&mut self, shapes: impl DoubleEndedIterator<Item = usize>, mut row: Row) -> Row {
        for shape in shapes.rev() {
            self.cells.push((shape as u32, row.patterns));
            row.patterns = Some(self.cells.len() as u32 - 1);
        }
        row
    }

    pub(super) fn explore<'a>(&mut self, shapes: &Shapes<'a>, width: usize) -> Option<Verdict<'a>> {
        let mut rows = std::mem::take(&mut self.rows);
        let mut missing = self.uncovered(shapes, &mut rows, width);
        missing.iter_mut().for_each(|example| example.reverse());
        (!self.is_spent()).then(|| Verdict { missing, reached: std::mem::take(&mut self.reached) })
    }

    fn is_spent(&self) -> bool {
        self.steps + self.cells.len() > BUDGET
    }

    fn uncovered<'a>(
        &mut self,
        shapes: &Shapes<'a>,
        rows: &mut [Row],
        width: usize,
    ) -> Example<'a> {
        let skipped = (0..width).take_while(|_| self.skip_wildcards(shapes, rows)).count();
        let mut example = self.uncovered_by_cases(shapes, rows, width - skipped)?;
        example.extend(std::iter::repeat_n(Test::Any, skipped));
        Some(example)
    }

    /// Drops the first column if there are rows and none of them asks anything of it.
    fn skip_wildcards(&mut self, shapes: &Shapes<'_>, rows: &mut [Row]) -> bool {
        self.steps += rows.len() + 1;
        let cells = &self.cells[..];
        let first = |row: &Row| row.patterns.map(|cell| cells[cell as usize]);
        let asks_nothing = |row| {
            first(row).is_some_and(|(it, _)| matches!(shapes.all[it as usize].test, Test::Any))
        };
        let skips = !rows.is_empty() && !self.is_spent() && rows.iter().all(asks_nothing);
        if skips {
            rows.iter_mut().for_each(|row| row.patterns = first(row).and_then(|(_, rest)| rest));
        }
        skips
    }

    fn uncovered_by_cases<'a>(
        &mut self,
        shapes: &Shapes<'a>,
        rows: &[Row],
        width: usize,
    ) -> Example<'a> {
        self.steps += rows.len() + 1;
        if self.is_spent() {
            return None;
        }
        if rows.is_empty() || width == 0 {
            let applying = rows.iter().position(|row| self.always_applies[row.clause as usize]);
            let tried = &rows[..applying.map_or(rows.len(), |at| at + 1)];
            tried.iter().for_each(|row| self.reached[row.clause as usize] = true);
            return applying.is_none().then(|| vec![Test::Any; width.min(200)]);
        }
        let mut split = Split::default();
        self.split(shapes, rows, &mut split);
        let Split { tests, groups, positions, default } = &mut split;
        let other = match tests.first() {
            Some(&sample) => shapes.other_than(sample, |test| positions.contains(tests, test)),
            None => Some((Test::Any, true)),
        };
        let mut example = other.and_then(|(test, is_certain)| {
            let mut rest =
                recurse(|| self.uncovered(shapes, default, width - 1)).filter(|_| is_certain)?;
            rest.extend(std::iter::repeat_n(Test::Any, test.arity()).chain([test]));
            Some(rest)
        });
        for (&test, group) in tests.iter().zip(groups) {
            let mut missing = recurse(|| self.uncovered(shapes, group, width - 1 + test.arity()));
            missing.iter_mut().for_each(|rest| rest.push(test));
            example = example.or(missing);
        }
        example
    }

    /// Sorts the rows by what they ask of the first column. One that asks nothing goes everywhere.
    fn split<'a>(&mut self, shapes: &Shapes<'a>, rows: &[Row], split: &mut Split<'a>) {
        let wildcards = |test: Test| std::iter::repeat_n(Shapes::WILDCARD, test.arity());
        for &Row { clause, patterns } in rows {
            let Some((shape, patterns)) =
                patterns.map(|cell| self.cells[cell as usize]).filter(|_| !self.is_spent())
            else {
                break;
            };
            let (shape, rest) = (shapes.all[shape as usize], Row { clause, patterns });
            if shape.test == Test::Any {
                self.steps += split.tests.len();
                for (&test, group) in split.tests.iter().zip(&mut split.groups) {
                    group.push(self.prepend(wildcards(test), rest));
                }
                split.default.push(rest);
                continue;
            }
            let at = split.positions.find(&split.tests, shape.test).unwrap_or_else(|| {
                self.steps += split.default.len();
                let mut group = Few::new();
                for &row in &split.default {
                    group.push(self.prepend(wildcards(shape.test), row));
                }
                split.groups.push(group);
                split.positions.add(&mut split.tests, shape.test)
            });
            let fields = shape.first_field..shape.first_field + shape.test.arity();
            split.groups[at].push(self.prepend(fields, rest));
        }
    }
}

#[derive(Default)]
struct Split<'a> {
    tests: Few<Test<'a>>,
    groups: Few<Few<Row>>,
    positions: Positions<'a>,
    default: Few<Row>,
}

/// Finds a test among others: by scanning the first few, and by hashing the rest.
#[derive(Default)]
struct Positions<'a>(FxHashMap<Test<'a>, usize>);

impl<'a> Positions<'a> {
    const SCANNED: usize = 8;

    fn find(&self, tests: &[Test<'a>], test: Test<'a>) -> Option<usize> {
        tests
            .iter()
            .take(Self::SCANNED)
            .position(|&it| it == test)
            .or_else(|| self.0.get(&test).copied())
    }

    fn contains(&self, tests: &[Test<'a>], test: Test<'a>) -> bool {
        self.find(tests, test).is_some()
    }

    fn add(&mut self, tests: &mut Few<Test<'a>>, test: Test<'a>) -> usize {
        if tests.len() >= Self::SCANNED {
            self.0.insert(test, tests.len());
        }
        tests.push(test);
        tests.len() - 1
    }
}
