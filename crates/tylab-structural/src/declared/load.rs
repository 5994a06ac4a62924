//! Loads a declared type into rows: as a producer, or by the match rules as a consumer.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;

use super::Declaration;
use super::variables::Occurrence;
use crate::condition::Condition;
use crate::flag::{Cause, Point, Role, Site};
use crate::label::{Label, Test};
use crate::picture::{Head, NodeId, Summand};
use crate::store::{CellId, Cells, Store, Ty};

/// Alternatives that this many switches have not told apart are cut down to the first.
const UNDECIDED_DEPTH: u32 = 64;
/// Past this many cells, equal parts of a declared type share their rows.
const UNSHARED_CELLS: usize = 2_000;

/// A union of some nodes of the declaration, sorted.
type Union = Vec<NodeId>;
/// What an alternative has yet to ask of each column, the leftmost last.
type Line = Vec<NodeId>;

/// A type to be consumed. In a check, `twin` is the same position in the view.
#[derive(Clone, Copy)]
struct Column {
    ty: Ty,
    twin: Option<Ty>,
}

/// One walk over a declaration, for its view or for its check.
pub(super) struct Loader<'a> {
    pub(super) store: &'a mut Store,
    declaration: &'a Declaration,
    is_check: bool,
    /// Whether tuples with one constructor are consumed field by field, with no correlation.
    is_pooling: bool,
    variables: FxHashMap<u32, Ty>,
    produced: FxHashMap<(Union, Option<Ty>, bool), Ty>,
    consuming: FxHashMap<Union, Ty>,
    /// Where a check has met type variables, as inputs and as outputs.
    pub(super) promised: Vec<Occurrence>,
    pub(super) returned: Vec<Occurrence>,
    /// The arms of each switch that told tuples apart.
    choices: Vec<Cells>,
}

impl<'a> Loader<'a> {
    pub(super) fn new(store: &'a mut Store, declaration: &'a Declaration) -> Loader<'a> {
        let (variables, produced, consuming, promised, returned, choices) = Default::default();
        let (is_check, is_pooling) = (false, !declaration.options.has_cases);
        Loader {
            store,
            declaration,
            is_check,
            is_pooling,
            variables,
            produced,
            consuming,
            promised,
            returned,
            choices,
        }
    }

    /// The declared type, and the choices between its correlated inputs.
    pub(super) fn view(mut self) -> (Ty, Vec<Cells>) {
        (self.produce(vec![self.declaration.picture.root], None, false), self.choices)
    }

    /// Makes the declared inputs of `inferred` present and forbids its undeclared outputs.
    pub(super) fn check(mut self, inferred: Ty, view: Ty, is_pooling: bool) -> Vec<Cells> {
        (self.is_check, self.is_pooling) = (true, is_pooling);
        let column = Column { ty: inferred, twin: Some(view) };
        self.consume(column, vec![self.declaration.picture.root], Condition::ALWAYS);
        self.check_variables();
        self.choices
    }

    pub(super) fn cause(&mut self, role: Role, when: Condition) -> Cause {
        let here = Point { span: self.declaration.span, arm: None };
        let site =
            Site { binding: self.declaration.binding, here, through: None, origin: here, role };
        Cause { when, site: self.store.site(site) }
    }

    fn summands(&self, node: NodeId) -> &'a [Summand] {
        &self.declaration.picture.nodes[node]
    }

    /// The view's cell for `test` at a position, and the twins of its fields.
    fn twin(&mut self, twin: Option<Ty>, test: Option<Test>) -> Option<(CellId, Cells)> {
        let row = self.store.row(twin?);
        let cell = row.cells().find(|&cell| self.store.test_of(&row, cell) == test)?;
        Some((cell, self.store.fields(cell).into()))
    }

    /// Inside a tuple that has alternatives, a constructor is present only when a caller picks it.
    fn presence(&mut self, twin: Option<&(CellId, Cells)>, is_correlated: bool) -> Condition {
        match twin.filter(|_| is_correlated && self.declaration.options.has_cases) {
            Some(&(cell, _)) => self.store.conditions.fact(cell),
            None => Condition::ALWAYS,
        }
    }

    /// A row in which every summand is present. Summands with one constructor pool their fields.
    fn produce(&mut self, union: Union, twin: Option<Ty>, is_correlated: bool) -> Ty {
        let key = (union, twin.map(|twin| self.store.find(twin)), is_correlated);
        if let Some(&ty) = self.produced.get(&key) {
            return ty;
        }
        let ty = self.store.fresh();
        if self.store.is_spent() {
            return ty;
        }
        self.produced.insert(key.clone(), ty);
        let mut by_head = BTreeMap::<Head, Vec<&Summand>>::new();
        for summand in key.0.iter().flat_map(|&node| self.summands(node)) {
            by_head.entry(summand.head).or_default().push(summand);
        }
        self.store.spend(16 * key.0.len());
        let tests: Vec<_> = by_head.keys().filter_map(|head| head.test()).collect();
        let switch = self.store.switch(ty, &tests);
        let role = if self.is_check { Role::Promises } else { Role::Makes };
        let twins: Vec<_> = tests.iter().map(|&test| self.twin(twin, Some(test))).collect();
        for (arm, twin) in switch.arms.iter().zip(&twins) {
            let when = self.presence(twin.as_ref(), is_correlated);
            let cause = self.cause(role.clone(), when);
            arm.cells.iter().for_each(|&cell| self.store.make_present(cell, cause));
        }
        for ((arm, twin), summands) in switch.arms.iter().zip(twins).zip(by_head.values()) {
            for (index, &field) in arm.fields.iter().enumerate() {
                let column = Column { ty: field, twin: twin.as_ref().map(|twin| twin.1[index]) };
                let is_correlated = is_correlated || summands.len() > 1;
                recurse(|| self.produce_field(column, summands, index, is_correlated));
            }
        }
        let twin = self.twin(twin, None);
        let when = self.presence(twin.as_ref(), is_correlated);
        let occurrence = Occurrence { ty, tests, variables: variables(by_head.into_keys()), when };
        self.note_variables(occurrence, ty, |loader| &mut loader.promised);
        if self.store.cells.len() < UNSHARED_CELLS {
            self.produced.remove(&key);
        }
        ty
    }

    fn produce_field(
        &mut self,
        field: Column,
        summands: &[&Summand],
        index: usize,
        is_correlated: bool,
    ) {
        let union = sorted(summands.iter().map(|summand| summand.fields[index]));
        if is_parameter(summands[0], index) {
            for node in union {
                self.consume(field, vec![node], Condition::ALWAYS);
            }
        } else {
            let ty = self.produce(union, field.twin, is_correlated);
            self.store.unify(field.ty, ty);
        }
    }

    /// In the view, what is not listed beside a type variable flows through `rest` to its other
    /// occurrences. A check comes back to variables at its end.
    fn note_variables(
        &mut self,
        at: Occurrence,
        rest: Ty,
        list: fn(&mut Self) -> &mut Vec<Occurrence>,
    ) {
        if self.is_check {
            return list(self).extend((!at.variables.is_empty()).then_some(at));
        }
        for variable in at.variables {
            let shared = *self.variables.entry(variable).or_insert(rest);
            self.store.unify(shared, rest);
        }
    }

    /// Forbids what is not in `union`, when `context` holds.
    fn consume(&mut self, column: Column, union: Union, context: Condition) {
        if let Some(&outer) = self.consuming.get(&union) {
            return self.store.unify(outer, column.ty);
        }
        let lines = union.iter().map(|&node| vec![node]).collect();
        self.consuming.insert(union.clone(), column.ty);
        recurse(|| self.branch(column, &[], lines, context, 0));
        self.consuming.remove(&union);
    }

    /// Consumes a tuple that must fit one of `lines`.
    fn consume_tuple(
        &mut self,
        columns: &[Column],
        mut lines: Vec<Line>,
        context: Condition,
        depth: u32,
    ) {
        if depth > UNDECIDED_DEPTH && !self.is_pooling {
            lines.truncate(1);
        }
        for (index, &column) in columns.iter().enumerate().rev() {
            let union = sorted(lines.iter().map(|line| line[index]));
            if union.len() > 1 && !self.is_pooling {
                lines.iter_mut().for_each(|line| line.truncate(index + 1));
                lines.sort();
                lines.dedup();
                return recurse(|| {
                    self.branch(column, &columns[..index], lines, context, depth + 1)
                });
            }
            self.consume(column, union, context);
        }
    }

    /// Switches on `column`, with the summands that the lines have for it as the patterns.
    fn branch(
        &mut self,
        column: Column,
        rest: &[Column],
        lines: Vec<Line>,
        context: Condition,
        depth: u32,
    ) {
        let mut by_head = BTreeMap::<Head, Vec<(&Summand, &[NodeId])>>::new();
        for (&node, rest) in lines.iter().filter_map(|line| line.split_last()) {
            self.store.spend(16 * (self.summands(node).len() + rest.len()));
            self.summands(node)
                .iter()
                .for_each(|s| by_head.entry(s.head).or_default().push((s, rest)));
        }
        if self.store.is_spent() {
            return;
        }
        let tests: Vec<_> = by_head.keys().filter_map(|head| head.test()).collect();
        let switch = self.store.switch(column.ty, &tests);
        let is_choice = !rest.is_empty() && by_head.len() > 1;
        if is_choice {
            let is_open = by_head.len() > tests.len();
            let default = switch.others.iter().filter(|_| is_open);
            self.choices.push(
                switch.arms.iter().flat_map(|arm| &arm.cells).chain(default).copied().collect(),
            );
        }
        let narrowed = |loader: &mut Self, cells: &Cells| {
            let reached = loader.store.any_reached(cells.iter().copied().filter(|_| is_choice));
            if is_choice { loader.store.conditions.and(context, reached) } else { context }
        };

        let variables = variables(by_head.keys().copied());
        if variables.is_empty() {
            let cause = self.cause(Role::taking(&tests), context);
            self.store.close(&switch, cause);
        } else {
            let (unlisted, inside) =
                (self.store.default_row(&switch).0, narrowed(self, &switch.others));
            let occurrence = Occurrence { ty: column.ty, tests, variables, when: context };
            self.note_variables(occurrence, unlisted, |loader| &mut loader.returned);
            let open = by_head.values().skip(switch.arms.len()).flatten();
            self.consume_tuple(rest, open.map(|(_, line)| line.to_vec()).collect(), inside, depth);
        }

        for (arm, alternatives) in switch.arms.iter().zip(by_head.values()) {
            let twins = self.twin(column.twin, Some(arm.test)).map(|(_, fields)| fields);
            let twin = |index: usize| twins.as_ref().map(|twins| twins[index]);
            let (mut columns, mut lines) = (rest.to_vec(), Vec::new());
            // Of several functions with one arity, only the first is accepted.
            let is_function = matches!(arm.test, Test::Is(Label::Function(_)));
            let alternatives = if is_function { &alternatives[..1] } else { &alternatives[..] };
            lines.extend(alternatives.iter().map(|(_, line)| line.to_vec()));
            for (index, &ty) in arm.fields.iter().enumerate().rev() {
                if is_parameter(alternatives[0].0, index) {
                    let node = alternatives[0].0.fields[index];
                    let argument = recurse(|| self.produce(vec![node], twin(index), false));
                    self.store.unify(ty, argument);
                } else {
                    columns.push(Column { ty, twin: twin(index) });
                    lines.iter_mut().zip(alternatives).for_each(|(l, a)| l.push(a.0.fields[index]));
                }
            }
            let inside = narrowed(self, &arm.cells);
            self.consume_tuple(&columns, lines, inside, depth);
        }
    }
}

fn sorted(nodes: impl Iterator<Item = NodeId>) -> Union {
    let mut union: Union = nodes.collect();
    union.sort_unstable();
    union.dedup();
    union
}

fn is_parameter(summand: &Summand, field: usize) -> bool {
    matches!(summand.head, Head::Function(arity) if field < arity as usize)
}

fn variables(heads: impl Iterator<Item = Head>) -> Vec<u32> {
    heads.filter_map(|head| if let Head::Variable(v) = head { Some(v) } else { None }).collect()
}
