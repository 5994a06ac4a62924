//! Matches: each value goes down the decision tree by itself, and is bound where it comes out.

use std::rc::Rc;

use la_arena::Idx;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_diagnostics::Span;
use tylab_kernel::{Exhausted, Expr, ExprId, Match, Pattern, PatternId, Unit, VariableId};

use super::analysis::Analysis;
use super::conditions::Outcome;
use super::facts::guards;
use super::graph::{ArrivalId, NodeId, Nodes, Target, Task, Use};
use super::scope::Scope;
use super::tree::{Binder, Tree, rebound_scrutinees};
use super::value::Value;
use crate::label::Test;

/// In a match with more states than this, values with one constructor pool their fields.
const STATES_PER_MATCH: usize = 2_000;

/// A match in one copy of a definition.
pub(super) struct Matcher {
    pub(super) id: ExprId,
    pub(super) scope: Scope,
    target: Target,
    /// For each clause that has been entered: where it says that its guards have failed, if it has any.
    entered: Vec<Option<Option<NodeId>>>,
    /// For each clause so far, the scope in which all the clauses before it have failed.
    scopes: SmallVec<[Scope; 1]>,
    states: usize,
    /// For printing: the constructor that a clause's guards ask of a column.
    pub(super) guarded: FxHashMap<(usize, usize), Test>,
}

/// A node of the decision tree, with the values that have come that way.
pub(super) struct State {
    pub(super) matcher: Idx<Matcher>,
    pub(super) tree: Rc<Tree>,
    /// `None` where no line needs the column.
    columns: SmallVec<[Option<NodeId>; 4]>,
    /// Whether it belongs to a lazy pattern, whose clause has been chosen already.
    is_lazy: bool,
    has_resumed: bool,
    /// In a strict language `a >> b` gets to `b` only if `a` gives a value. This is `a`, until it has.
    awaited: Option<NodeId>,
}

/// A state, a branch of its tree, and the fields of the one value that takes it, if it is kept apart.
pub(super) type StateKey = (Idx<State>, usize, Nodes);

impl<'a> Analysis<'a> {
    pub(super) fn matching(&mut self, id: ExprId, it: &'a Match, scope: Scope, mut target: Target) {
        let unit = self.unit(scope);
        target.on_failure.take_if(|_| it.exhausted != Exhausted::FallThrough);
        if let Some((condition, body)) = self.as_guard(unit, it) {
            return self.conditional(
                condition,
                [Outcome::Failure, Outcome::Expression(body)],
                scope,
                target,
            );
        }
        let scrutinees: Nodes = match self.knot(unit, it, scope) {
            Some(cell) => [cell][..].into(),
            None => it.scrutinees.iter().map(|&it| self.node_of(it, scope)).collect(),
        };
        let tree = self.tree_of_match(self.body_of(scope.frame), id, it);
        let (entered, scopes) = (vec![None; it.clauses.len()], [scope].into());
        let matcher = self.matchers.alloc(Matcher {
            id,
            scope,
            target,
            entered,
            scopes,
            states: 0,
            guarded: FxHashMap::default(),
        });
        let state =
            self.add_state(matcher, tree, scrutinees.iter().copied().map(Some).collect(), false);
        self.states[state].awaited =
            scrutinees.first().copied().filter(|_| self.program.is_strict());
        for (column, scrutinee) in scrutinees.into_iter().enumerate() {
            self.graph.nodes[scrutinee].uses.push(Use::Scrutinee(state, column as u32));
        }
    }

    pub(super) fn source_of(&self, matcher: Idx<Matcher>) -> (&'a Unit, &'a Match) {
        let Matcher { id, scope, .. } = self.matchers[matcher];
        let unit = self.unit(scope);
        let Expr::Match(it) = &unit[id] else { unreachable!("a matcher is made for a match") };
        (unit, it)
    }

    fn add_state(
        &mut self,
        matcher: Idx<Matcher>,
        tree: Rc<Tree>,
        columns: SmallVec<[Option<NodeId>; 4]>,
        is_lazy: bool,
    ) -> Idx<State> {
        self.matchers[matcher].states += 1;
        self.graph.steps += 2 + columns.len() / 8;
        let state = self.states.alloc(State {
            matcher,
            tree,
            columns,
            is_lazy,
            has_resumed: false,
            awaited: None,
        });
        self.graph.tasks.push_back(Task::Enter(state));
        state
    }

    pub(super) fn enter(&mut self, state: Idx<State>) {
        let tree = self.states[state].tree.clone();
        let Some(question) = &tree.question else {
            return match self.states[state].awaited {
                Some(scrutinee) => self.graph.watch(scrutinee, Use::Switch(state)),
                None => self.leaf(state, &tree),
            };
        };
        let Some(column) = self.states[state].columns[question.column] else { return };
        self.graph.watch(column, Use::Switch(state));
        // The pattern of a newtype matches without looking, and so needs no value.
        if let Test::Is(label) = question.tests[0]
            && self.program.is_newtype(label)
        {
            self.branch(state, Some(question.tests[0]), None);
        }
    }

    pub(super) fn switch(&mut self, arrival: ArrivalId, state: Idx<State>) {
        let tree = self.states[state].tree.clone();
        let Some(question) = &tree.question else {
            if self.states[state].awaited.take().is_some() {
                self.leaf(state, &tree);
            }
            return;
        };
        for case in self.cases(arrival, &question.tests) {
            let Some((next, is_pooled)) = self.branch(state, case.shape, Some(&case.fields)) else {
                self.miss(arrival, case.shape, state);
                continue;
            };
            let columns = &self.states[next].columns;
            if let Some(matched) = columns[question.column] {
                self.graph.pass_as(arrival, case.value, matched);
            }
            let pools = columns.iter().skip(tree.is_needed.len()).filter(|_| is_pooled);
            for (&field, &pool) in case.fields.iter().zip(pools) {
                if let Some(pool) = pool {
                    self.graph.edge(field, pool);
                }
            }
        }
    }

    /// The state that a value goes on to, if some line is left, and whether the value shares it with
    /// others. It has one to itself if its fields are tested, since they may depend on each other.
    fn branch(
        &mut self,
        state: Idx<State>,
        shape: Option<Test>,
        fields: Option<&Nodes>,
    ) -> Option<(Idx<State>, bool)> {
        let (matcher, tree) = (self.states[state].matcher, self.states[state].tree.clone());
        let (question, body) =
            (tree.question.as_ref()?, self.body_of(self.matchers[matcher].scope.frame));
        let next = self.branch_of_tree(body, &tree, question, shape);
        next.line()?;
        let first_field = tree.is_needed.len();
        let is_apart = next.is_tested[first_field..].contains(&true)
            && next.is_needed.len() > first_field + 1
            && self.matchers[matcher].states < STATES_PER_MATCH;
        let own_fields = fields.filter(|_| is_apart).cloned().unwrap_or_default();
        let is_pooled = own_fields.is_empty();
        let key = (state, next.id, own_fields);
        if let Some(&known) = self.successors.get(&key) {
            return Some((known, is_pooled));
        }
        let mut columns = self.states[state].columns.clone();
        columns[question.column] = next.is_needed[question.column].then(|| self.graph.node());
        for (index, &is_needed) in next.is_needed[first_field..].iter().enumerate() {
            columns.push(
                is_needed.then(|| key.2.get(index).copied().unwrap_or_else(|| self.graph.node())),
            );
        }
        let next = self.add_state(matcher, next, columns, self.states[state].is_lazy);
        self.successors.insert(key, next);
        Some((next, is_pooled))
    }

    /// No line is left for a value. That is an alarm, unless an enclosing clause has a successor.
    fn miss(&mut self, arrival: ArrivalId, shape: Option<Test>, state: Idx<State>) {
        let State { matcher, is_lazy, ref tree, .. } = self.states[state];
        let Some((tests, span)) = tree.question.as_ref().map(|it| (it.tests.clone(), it.span))
        else {
            return;
        };
        let Matcher { scope, target, .. } = self.matchers[matcher];
        let site = self.site(span, scope);
        match target.on_failure.filter(|_| !is_lazy) {
            Some(on_failure) => {
                let alarm = self.alarm(arrival, shape, tests, site);
                self.graph.put(on_failure, Value::Failure(Some(alarm)), site);
            }
            None => self.refuse(arrival, shape, tests, site),
        }
    }

    /// The first line has matched. If it may yet fail, the later lines get its values too.
    fn leaf(&mut self, state: Idx<State>, tree: &Tree) {
        let State { matcher, is_lazy, .. } = self.states[state];
        let Matcher { id, scope, target, .. } = self.matchers[matcher];
        let Some(line) = tree.line() else { return };
        for &(binder, column) in &line.binders {
            let Some(column) = self.states[state].columns[column] else { continue };
            match binder {
                Binder::Variable(variable) => {
                    let node = self.pattern_variable(matcher, line.clause, variable);
                    self.graph.watch(column, Use::Bind(node));
                }
                Binder::Lazy(pattern) => {
                    let tree =
                        self.tree_of_lazy_pattern(self.body_of(scope.frame), line.clause, pattern);
                    self.add_state(matcher, tree, [Some(column)][..].into(), true);
                }
            }
        }
        if is_lazy {
            return;
        }
        if let Some(failures) = self.enter_clause(matcher, line.clause) {
            self.graph.watch(failures, Use::Resume(state));
        }
        if line.has_literal && tree.is_last_line() {
            let site = self.site(self.unit(scope).origin(id).span, scope);
            self.fail_on_value(target.on_failure, site);
        } else if line.has_literal {
            self.states[state].has_resumed = true;
            let rest = self.rest_of_tree(self.unit(scope), tree);
            self.add_state(matcher, rest, self.states[state].columns.clone(), false);
        }
    }

    /// A guard has failed. The later lines get those values of the clause that can fail it.
    pub(super) fn resume(&mut self, failure: ArrivalId, state: Idx<State>) {
        let (matcher, tree) = (self.states[state].matcher, self.states[state].tree.clone());
        let Some(line) = tree.line() else { return };
        if tree.is_last_line() {
            match (self.matchers[matcher].target.on_failure, self.graph.value(failure)) {
                (Some(on_failure), _) => self.graph.pass(failure, on_failure),
                (None, &Value::Failure(Some(alarm))) => self.raise(alarm),
                (None, _) => {}
            }
            return;
        }
        if std::mem::replace(&mut self.states[state].has_resumed, true) {
            return;
        }
        let ((unit, it), mut columns) =
            (self.source_of(matcher), self.states[state].columns.clone());
        for (variable, known) in self.facts_of_failure(unit, it.clauses[line.clause].body) {
            let binds = |(binder, _): &&(Binder, usize)| matches!(binder, Binder::Variable(it) if *it == variable);
            if let Some(&(_, column)) = line.binders.iter().find(binds) {
                if let [test] = known.excluded[..] {
                    self.matchers[matcher].guarded.insert((line.clause, column), test);
                }
                columns[column] = columns[column].map(|all| self.graph.filtered(all, known));
            }
        }
        let rest = self.rest_of_tree(unit, &tree);
        self.add_state(matcher, rest, columns, false);
    }

    fn pattern_variable(
        &mut self,
        matcher: Idx<Matcher>,
        clause: usize,
        variable: VariableId,
    ) -> NodeId {
        if let Some(&node) = self.pattern_variables.get(&(matcher, clause, variable)) {
            return node;
        }
        let node = self.variable_node(variable, self.matchers[matcher].scope);
        self.pattern_variables.insert((matcher, clause, variable), node);
        node
    }

    /// Goes through a clause's body, once. Gives the node that hears of its guards' failure.
    fn enter_clause(&mut self, matcher: Idx<Matcher>, index: usize) -> Option<NodeId> {
        if let Some(failures) = self.matchers[matcher].entered[index] {
            return failures;
        }
        let (unit, it) = self.source_of(matcher);
        let (clause, mut scope) = (&it.clauses[index], self.scope_after_guards(matcher, index));
        for (variable, _) in rebound_scrutinees(unit, self.matchers[matcher].id, it) {
            let node = self.pattern_variable(matcher, index, variable);
            scope = self.rebind(scope, variable, node);
        }
        for variable in variables(unit, &clause.patterns) {
            let node = self.pattern_variable(matcher, index, variable);
            scope = self.bind(scope, variable, node);
        }
        if it.clauses.len() > 1 {
            scope.arm = clause
                .patterns
                .iter()
                .map(|&it| unit.origin(it).span)
                .reduce(Span::to)
                .or(scope.arm);
        }
        let on_failure = guards(unit, clause.body).map(|_| self.graph.node());
        self.matchers[matcher].entered[index] = Some(on_failure);
        let target = Target { on_failure, ..self.matchers[matcher].target };
        self.graph.tasks.push_back(Task::Evaluate(clause.body, scope, target));
        on_failure
    }

    /// An earlier clause that has only variables for patterns can have failed only on its guards.
    fn scope_after_guards(&mut self, matcher: Idx<Matcher>, index: usize) -> Scope {
        let (unit, it) = self.source_of(matcher);
        for earlier in self.matchers[matcher].scopes.len() - 1..index {
            let (clause, mut scope) =
                (&it.clauses[earlier], self.matchers[matcher].scopes[earlier]);
            if clause
                .patterns
                .iter()
                .all(|&it| matches!(unit[it], Pattern::Var(_) | Pattern::Wildcard))
            {
                for (variable, known) in self.facts_of_failure(unit, clause.body) {
                    self.refine(&mut scope, variable, known);
                }
            }
            self.matchers[matcher].scopes.push(scope);
        }
        self.matchers[matcher].scopes[index]
    }
}

/// The variables that some patterns bind.
fn variables(unit: &Unit, patterns: &[PatternId]) -> SmallVec<[VariableId; 4]> {
    let (mut pending, mut variables) = (SmallVec::<[_; 8]>::from_slice(patterns), SmallVec::new());
    while let Some(pattern) = pending.pop() {
        match &unit[pattern] {
            Pattern::Var(variable) => variables.push(*variable),
            Pattern::As(variable, inner) => {
                variables.push(*variable);
                pending.push(*inner);
            }
            Pattern::Con(_, fields) => pending.extend_from_slice(fields),
            Pattern::Lazy(inner) | Pattern::Bang(inner) | Pattern::Annotated(inner, _) => {
                pending.push(*inner)
            }
            _ => {}
        }
    }
    variables
}
