//! The rule for patterns: clauses are typed along their decision tree.
//!
//! The report gives a variable arm the scrutinee's own type and never falls through, which cannot
//! derive its own type for `area`. Here a variable has the type of just what can reach it, and a
//! clause is typed at each leaf that leads to it.

mod lines;

use std::rc::Rc;

use tylab_diagnostics::Span;
use tylab_kernel::{Clause, Exhausted, Match, Pattern, PatternId, VariableId};
use tylab_names::limits::recurse;

pub(crate) use self::lines::ascribed;
use self::lines::{Binder, Column, Known, Line, Matrix};
use crate::checker::{Checker, Local};
use crate::condition::Condition;
use crate::flag::Role;
use crate::label::Label;
use crate::report::only;
use crate::store::{CellId, Cells, Ty};
use crate::switch::Switch;

/// A clause is typed at this many leaves. Any further leaves share one coarser typing of it.
const LEAVES_PER_CLAUSE: u32 = 32;
/// After this many expressions in one group, all leaves share, so that nested matches stay linear.
const VISITS: usize = 100_000;

/// What is known on the way down a decision tree.
#[derive(Clone, Copy)]
struct Path {
    context: Condition,
    /// The pattern that last chose between branches.
    choice: Option<Span>,
}

impl Checker<'_, '_> {
    /// A match consumes its scrutinees by its patterns, and gives the union of its results.
    pub(crate) fn matching(&mut self, it: &Match) -> Ty {
        if let Some(body) = self.guarded_body(it) {
            self.condition(it.scrutinees[0]);
            let ty = self.infer(body.body);
            self.may_fall_through = true;
            return ty;
        }
        let types: Cells = it.scrutinees.iter().map(|&scrutinee| self.infer(scrutinee)).collect();
        let mut matrix = Matrix::new(it, &types, self.store.fresh(), self.context);
        let lines = self.lines(&mut matrix);
        let (context, arm) = (self.context, self.arm);
        self.decide(&mut matrix, &lines, Path { context, choice: arm });
        (self.context, self.arm) = (context, arm);
        self.may_fall_through |= matrix.may_run_out && it.exhausted == Exhausted::FallThrough;
        matrix.results.finish(&mut self.store)
    }

    /// The clause, if `it` is a plain boolean guard.
    fn guarded_body<'m>(&self, it: &'m Match) -> Option<&'m Clause> {
        let ([clause], Exhausted::FallThrough) = (&it.clauses[..], it.exhausted) else {
            return None;
        };
        let [pattern] = clause.patterns[..] else { return None };
        matches!(self.unit[pattern], Pattern::Con(name, _) if self.is_truth_value(name))
            .then_some(clause)
    }

    /// After a guard or a literal the later clauses are typed too. If there are none, the match may
    /// fail on a value, which is no type error.
    fn decide(&mut self, matrix: &mut Matrix<'_>, lines: &[Line], path: Path) {
        for (index, line) in lines.iter().enumerate() {
            if self.store.is_spent() {
                return;
            } else if !line.probes.is_empty() {
                return recurse(|| self.branch(matrix, &lines[index..], path));
            } else if !self.leaf(matrix, line, path) && !line.has_literal {
                return;
            }
        }
        matrix.may_run_out = true;
    }

    /// Switches on the leftmost column that the first line asks about.
    fn branch(&mut self, matrix: &mut Matrix<'_>, lines: &[Line], path: Path) {
        let Some(first) = lines[0].probes.last() else { return };
        let (column, span) = (first.column, self.unit.origin(first.pattern).span);
        let split = lines::split(lines, column);
        self.store.spend(16 * split.size());
        let switch = self.store.switch(matrix.columns[column].ty, &split.tests);

        let has_default = split.default.first().is_some_and(|l| matrix.refusals[l.clause] == 0);
        let is_choice =
            self.has_cases && (has_default || matrix.is_open() || split.tests.len() > 1);
        let mut refused = Vec::new();
        if has_default {
            if matrix.has_several_scrutinees() && split.default_is_partial(lines) {
                switch
                    .others
                    .iter()
                    .for_each(|&cell| self.store.cell_mut(cell).stays_correlated = true);
            }
            refused = self.default_branch(matrix, column, &switch, &split.default, path);
        } else if matrix.is_open() {
            matrix.may_run_out = true;
        } else {
            (self.context, self.arm) = (path.context, path.choice);
            self.step("Match", span, || format!("the patterns take {}", only(&split.tests)));
            let cause = self.cause(Role::taking(&split.tests), span);
            self.store.close(&switch, cause);
        }

        let switch = Rc::new(switch);
        for (index, arm) in switch.arms.iter().enumerate() {
            let mut path = path;
            if is_choice {
                path.context = self.narrowed(path.context, &arm.cells);
                path.choice = Some(self.unit.origin(split.first_patterns[index]).span);
            }
            let fields = matrix.columns.len();
            matrix.columns.extend(arm.fields.iter().map(|&ty| Column::new(ty)));
            matrix.columns[column].known = Known::Arm(switch.clone(), index);
            let lines = self.specialise(matrix, split.arm(index, lines), column, fields);
            let refusing = if refused.get(index) == Some(&true) { &split.default[..] } else { &[] };
            refusing.iter().for_each(|line| matrix.refusals[line.clause] += 1);
            self.decide(matrix, &lines, path);
            refusing.iter().for_each(|line| matrix.refusals[line.clause] -= 1);
            matrix.columns.truncate(fields);
        }
        matrix.columns[column].known = Known::Nothing;
    }

    /// Types the default first, to learn which listed constructors its clauses *refuse*. Inside the
    /// arm of such a constructor they are no default, which is what closes `[num, num]` in `area`.
    fn default_branch(
        &mut self,
        matrix: &mut Matrix<'_>,
        column: usize,
        switch: &Switch,
        lines: &[Line],
        mut path: Path,
    ) -> Vec<bool> {
        let (ty, stand_ins) = self.store.default_row(switch);
        if self.has_cases {
            path.context = self.narrowed(path.context, &switch.others);
        }
        matrix.columns[column].known = Known::Default(ty);
        self.decide(matrix, lines, path);
        let is_refused = |stand_in: CellId| {
            let stand_in = self.store.find(stand_in);
            let forbidden = self.store.forbidden(stand_in);
            self.store.conditions.implies(path.context, [forbidden])
        };
        stand_ins.into_iter().map(is_refused).collect()
    }

    /// `context`, and that one of these cells is reached.
    fn narrowed(&mut self, context: Condition, cells: &[CellId]) -> Condition {
        let reached = self.store.any_reached(cells.iter().copied());
        self.store.conditions.and(context, reached)
    }

    /// Types a clause that has matched, and says whether its guards may still fail.
    fn leaf(&mut self, matrix: &mut Matrix<'_>, line: &Line, path: Path) -> bool {
        let clause = &matrix.clauses()[line.clause];
        (self.context, self.arm) = (path.context, self.arm_of(matrix, clause, path));
        let mut bound = Vec::new();
        for (binder, column) in matrix.bindings(line) {
            let ty = match &matrix.columns[column].known {
                Known::Nothing => matrix.columns[column].ty,
                Known::Default(ty) => *ty,
                Known::Arm(switch, arm) => self.store.arm_row(switch, *arm),
            };
            match binder {
                Binder::Variable(variable) => bound.push((variable, ty)),
                Binder::Characters(span) => self.consume_characters(ty, span),
                Binder::Lazy(pattern) => self.irrefutable(pattern, ty, &mut bound),
            }
        }
        matrix.leaves[line.clause] += 1;
        if matrix.leaves[line.clause] <= LEAVES_PER_CLAUSE && self.visits < VISITS {
            self.locals.extend(bound.into_iter().map(|(v, ty)| (v, Local::Monomorphic(ty))));
            return self.body(matrix, clause);
        }
        bound.sort_by_key(|(variable, _)| *variable);
        if !matrix.shared.contains_key(&line.clause) {
            self.context = matrix.entry;
            let types = self.bind_fresh(bound.iter().map(|(variable, _)| *variable));
            let may_fall_through = self.body(matrix, clause);
            matrix.shared.insert(line.clause, (types, may_fall_through));
        }
        let (types, may_fall_through) = &matrix.shared[&line.clause];
        types.iter().zip(bound).for_each(|(&shared, (_, ty))| self.store.unify(shared, ty));
        *may_fall_through
    }

    /// Consumes `ty` by a pattern that has no alternative, and adds its variables to `bound`.
    fn irrefutable(&mut self, pattern: PatternId, ty: Ty, bound: &mut Vec<(VariableId, Ty)>) {
        let (unit, mut pending) = (self.unit, vec![(pattern, ty)]);
        while let Some((pattern, ty)) = pending.pop() {
            match &unit[pattern] {
                Pattern::Var(variable) => bound.push((*variable, ty)),
                Pattern::As(variable, inner) => {
                    bound.push((*variable, ty));
                    pending.push((*inner, ty));
                }
                Pattern::Con(name, fields) => {
                    let label = Label::of_constructor(*name, fields.len());
                    let types = self.consume(ty, label, unit.origin(pattern).span);
                    pending.extend(fields.iter().copied().zip(types));
                }
                Pattern::Lazy(inner) | Pattern::Bang(inner) | Pattern::Annotated(inner, _) => {
                    pending.push((*inner, ty));
                }
                _ => {}
            }
        }
    }

    fn body(&mut self, matrix: &mut Matrix<'_>, clause: &Clause) -> bool {
        let outside = std::mem::take(&mut self.may_fall_through);
        let ty = self.infer(clause.body);
        matrix.results.add(&mut self.store, ty);
        std::mem::replace(&mut self.may_fall_through, outside)
    }

    fn arm_of(&self, matrix: &Matrix<'_>, clause: &Clause, path: Path) -> Option<Span> {
        let spans = clause.patterns.iter().map(|&pattern| self.unit.origin(pattern).span);
        spans.reduce(Span::to).filter(|_| matrix.clauses().len() > 1).or(path.choice)
    }
}
