//! Decision trees for matches. A branch is grown when a value first takes it.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_diagnostics::Span;
use tylab_kernel::{
    Clause, Construct, Expr, ExprId, Literal, Match, Pattern, PatternId, Unit, VariableId,
};

use super::analysis::Analysis;
use super::facts::variable;
use super::program::Body;
use crate::label::{Label, Test};
use crate::matching::ascribed;

/// The library's functions whose clause for `error` counts as a missing clause.
const PARTIAL: [&str; 12] = [
    "head", "tail", "last", "init", "cycle", "foldr1", "foldl1", "foldl1'", "maximum", "minimum",
    "fromJust", "fromList",
];

/// What a line has yet to ask of a column, which is a scrutinee or a field of one.
#[derive(Clone, Copy)]
struct Probe {
    column: usize,
    pattern: PatternId,
    test: Test,
}

#[derive(Clone, Copy)]
pub(super) enum Binder {
    Variable(VariableId),
    /// `~p`, which is matched when the clause has been chosen.
    Lazy(PatternId),
}

/// What is left of a clause.
#[derive(Clone)]
pub(super) struct Line {
    pub(super) clause: usize,
    /// The leftmost last.
    probes: SmallVec<[Probe; 2]>,
    pub(super) binders: SmallVec<[(Binder, usize); 4]>,
    /// Whether it can fail on a value when all its constructors have matched.
    pub(super) has_literal: bool,
}

/// A node of a decision tree: the lines that are left there.
pub(super) struct Tree {
    pub(super) id: usize,
    lines: Rc<[Line]>,
    first: usize,
    /// For each column, whether some line tests it, and whether some line tests or binds it.
    pub(super) is_tested: Rc<[bool]>,
    pub(super) is_needed: Rc<[bool]>,
    /// Unless the first line has matched.
    pub(super) question: Option<Question>,
}

/// The first line's leftmost test, and what the others ask of the same column.
pub(super) struct Question {
    pub(super) column: usize,
    pub(super) span: Span,
    pub(super) tests: Rc<[Test]>,
    /// The positions of the lines that make each test, and of those that make none.
    asking: FxHashMap<Option<Test>, Vec<usize>>,
}

impl Question {
    /// Whether some line takes a value that passes none of the tests.
    pub(super) fn has_default(&self) -> bool {
        self.asking.contains_key(&None)
    }
}

impl Tree {
    pub(super) fn line(&self) -> Option<&Line> {
        self.lines.get(self.first)
    }

    pub(super) fn is_last_line(&self) -> bool {
        self.first + 1 >= self.lines.len()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    /// A unit is known by its address.
    Match(*const Unit, ExprId),
    Lazy(*const Unit, PatternId),
    Branch(usize, Option<Test>),
    Rest(usize),
}

#[derive(Default)]
pub(super) struct Trees {
    grown: FxHashMap<Key, Rc<Tree>>,
}

impl Analysis<'_> {
    fn tree(&mut self, key: Key, grow: impl FnOnce(&mut Self) -> Tree) -> Rc<Tree> {
        if let Some(tree) = self.cache.trees.grown.get(&key) {
            return tree.clone();
        }
        let tree = Rc::new(Tree { id: self.cache.trees.grown.len(), ..grow(self) });
        self.cache.trees.grown.insert(key, tree.clone());
        tree
    }

    /// The root of a match's tree. A scrutinee that is a variable is bound anew in each clause, to
    /// the values that get there.
    pub(super) fn tree_of_match(&mut self, body: Body<'_>, id: ExprId, it: &Match) -> Rc<Tree> {
        self.tree(Key::Match(body.unit, id), |this| {
            let mut lines = Vec::new();
            for (index, clause) in
                it.clauses.iter().enumerate().filter(|(_, it)| !is_stub(body, it))
            {
                let mut line = this.line(body, index, &clause.patterns);
                let rebound = rebound_scrutinees(body.unit, id, it);
                line.binders
                    .extend(rebound.map(|(variable, column)| (Binder::Variable(variable), column)));
                lines.push(line);
            }
            node(body.unit, lines, it.scrutinees.len())
        })
    }

    pub(super) fn tree_of_lazy_pattern(
        &mut self,
        body: Body<'_>,
        clause: usize,
        pattern: PatternId,
    ) -> Rc<Tree> {
        self.tree(Key::Lazy(body.unit, pattern), |this| {
            node(body.unit, vec![this.line(body, clause, &[pattern])], 1)
        })
    }

    /// What is left when the first line has failed on a guard or a literal.
    pub(super) fn rest_of_tree(&mut self, unit: &Unit, tree: &Tree) -> Rc<Tree> {
        self.tree(Key::Rest(tree.id), |this| {
            let (lines, first) = (tree.lines.clone(), tree.first + 1);
            let question = question(unit, &lines[first..]);
            this.graph.steps += question.as_ref().map_or(0, |_| (lines.len() - first) / 16);
            let (is_tested, is_needed) = (tree.is_tested.clone(), tree.is_needed.clone());
            Tree { id: 0, lines, first, is_tested, is_needed, question }
        })
    }

    /// The branch for a value of this shape. If a line asks for it, its fields are new columns.
    pub(super) fn branch_of_tree(
        &mut self,
        body: Body<'_>,
        tree: &Tree,
        question: &Question,
        shape: Option<Test>,
    ) -> Rc<Tree> {
        let is_atom = shape.is_some_and(|it| {
            Test::IsAtom.covers(it) && question.asking.contains_key(&Some(Test::IsAtom))
        });
        let listed = shape
            .filter(|&it| question.asking.contains_key(&Some(it)))
            .or(is_atom.then_some(Test::IsAtom));
        self.tree(Key::Branch(tree.id, listed), |this| {
            let mut answers = vec![None, listed, is_atom.then_some(Test::IsAtom)];
            answers.sort_unstable();
            answers.dedup();
            let mut positions: Vec<_> =
                answers.iter().filter_map(|it| question.asking.get(it)).flatten().collect();
            positions.sort_unstable();
            let (fields, mut lines) = (tree.is_needed.len(), Vec::new());
            for &position in positions {
                let mut line = tree.lines[tree.first + position].clone();
                if let Some(index) = line.probes.iter().rposition(|it| it.column == question.column)
                    && let Pattern::Con(_, patterns) = &body.unit[line.probes.remove(index).pattern]
                {
                    this.add_patterns(body, &mut line, patterns, fields);
                }
                this.graph.steps += (line.binders.len() + line.probes.len()) / 16;
                lines.push(line);
            }
            this.graph.steps += lines.len() / 4;
            node(body.unit, lines, fields + listed.and_then(Test::label).map_or(0, Label::fields))
        })
    }

    fn line(&self, body: Body<'_>, clause: usize, patterns: &[PatternId]) -> Line {
        let mut line =
            Line { clause, probes: SmallVec::new(), binders: SmallVec::new(), has_literal: false };
        self.add_patterns(body, &mut line, patterns, 0);
        line
    }

    fn add_patterns(
        &self,
        body: Body<'_>,
        line: &mut Line,
        patterns: &[PatternId],
        first_column: usize,
    ) {
        for (index, &outermost) in patterns.iter().enumerate().rev() {
            let (column, mut next) = (first_column + index, Some(outermost));
            while let Some(pattern) = next.take() {
                let test = self.test_of(body, pattern);
                line.probes.extend(test.map(|test| Probe { column, pattern, test }));
                match body.unit[pattern] {
                    Pattern::Var(variable) => {
                        line.binders.push((Binder::Variable(variable), column))
                    }
                    Pattern::As(variable, inner) => {
                        line.binders.push((Binder::Variable(variable), column));
                        next = Some(inner);
                    }
                    Pattern::Lazy(inner) => line.binders.push((Binder::Lazy(inner), column)),
                    Pattern::Bang(inner) | Pattern::Annotated(inner, _) => next = Some(inner),
                    Pattern::Literal(_) => line.has_literal |= test != Some(Test::Is(Label::Nil)),
                    Pattern::Con(..) => {
                        line.has_literal |= matches!(test, Some(Test::Is(Label::Base(_))))
                    }
                    _ => {}
                }
            }
        }
    }

    /// What the outermost part of a pattern asks of a constructor.
    pub(super) fn test_of(&self, body: Body<'_>, pattern: PatternId) -> Option<Test> {
        let label = match &body.unit[pattern] {
            Pattern::Con(name, fields) => match self.program.constructor(*name, fields.len()) {
                label if label.fields() == fields.len() => label,
                _ => Label::of_constructor(*name, fields.len()),
            },
            Pattern::Annotated(_, annotation) => return ascribed(annotation),
            Pattern::Literal(literal) if !self.program.is_haskell() => {
                Label::Base(self.base_type(literal.kind())?)
            }
            Pattern::Literal(Literal::String(text))
                if text.is_empty() && !body.overloads_strings =>
            {
                Label::Nil
            }
            _ => return None,
        };
        Some(Test::Is(label))
    }
}

/// The scrutinees that are variables of the user's, each with its column.
pub(super) fn rebound_scrutinees<'u>(
    unit: &'u Unit,
    id: ExprId,
    it: &'u Match,
) -> impl Iterator<Item = (VariableId, usize)> + 'u {
    let is_written = unit.origin(id).construct != Construct::Clauses;
    let scrutinees = it.scrutinees.iter().enumerate().filter(move |_| is_written);
    scrutinees.filter_map(|(column, &scrutinee)| Some((variable(unit, scrutinee)?, column)))
}

/// Whether a clause only words the failure of a field selector, or of a function such as `head`.
pub(super) fn is_stub(body: Body<'_>, clause: &Clause) -> bool {
    let unit = body.unit;
    match unit[clause.body] {
        Expr::Bottom(_) => unit.origin(clause.body).construct == Construct::Selector,
        Expr::Apply(function, _) if body.is_library() => {
            matches!(unit[function], Expr::Global(name) if matches!(name.as_str(), "error" | "errorAt" | "emptyList"))
                && is_partial_in_library(body)
        }
        _ => false,
    }
}

pub(super) fn is_partial_in_library(body: Body<'_>) -> bool {
    PARTIAL.contains(&library_name(body))
}

/// The name of a function of the library. That of a method's definition starts with its instance.
pub(super) fn library_name(body: Body<'_>) -> &'static str {
    body.group.as_str().rsplit(' ').next().unwrap_or_default()
}

fn node(unit: &Unit, lines: Vec<Line>, columns: usize) -> Tree {
    let mut is_tested = vec![false; columns];
    lines.iter().flat_map(|line| &line.probes).for_each(|probe| is_tested[probe.column] = true);
    let mut is_needed = is_tested.clone();
    lines.iter().flat_map(|line| &line.binders).for_each(|&(_, column)| is_needed[column] = true);
    let (question, is_tested, is_needed) =
        (question(unit, &lines), is_tested.into(), is_needed.into());
    Tree { id: 0, lines: lines.into(), first: 0, is_tested, is_needed, question }
}

fn question(unit: &Unit, lines: &[Line]) -> Option<Question> {
    let &Probe { column, pattern, .. } = lines.first()?.probes.last()?;
    let (mut tests, mut asking) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
    for (position, line) in lines.iter().enumerate() {
        let test = line.probes.iter().rfind(|probe| probe.column == column).map(|probe| probe.test);
        let positions = asking.entry(test).or_default();
        tests.extend(test.filter(|_| positions.is_empty()));
        positions.push(position);
    }
    Some(Question { column, span: unit.origin(pattern).span, tests: tests.into(), asking })
}
