//! What the outcome of a test says about variables: refinement.

use smallvec::SmallVec;
use tylab_infer::LiteralKind;
use tylab_kernel::{Clause, Exhausted, Expr, ExprId, Literal, Match, Pattern, Unit, VariableId};
use tylab_names::{Name, known};

use super::analysis::Analysis;
use super::builtins::{Builtin, Comparison, builtin};
use super::program::Global;
use super::value::Known;
use crate::label::{Label, Test};

/// All of them hold.
pub(super) type Facts = SmallVec<[(VariableId, Known); 1]>;

/// How far into a condition, and into the predicates that it calls, facts are looked for.
const DEPTH: usize = 8;
/// How many failed guards in a row add their facts.
const GUARDS: usize = 32;

impl<'a> Analysis<'a> {
    /// What holds if `condition` has given `truth`.
    pub(super) fn facts(&mut self, unit: &'a Unit, condition: ExprId, truth: bool) -> Facts {
        let mut facts = Facts::new();
        self.add_facts(unit, condition, truth, DEPTH, &mut facts);
        facts
    }

    fn add_facts(
        &mut self,
        unit: &'a Unit,
        condition: ExprId,
        truth: bool,
        depth: usize,
        facts: &mut Facts,
    ) {
        let (Some((function, arguments)), Some(depth)) =
            (as_call(unit, condition), depth.checked_sub(1))
        else {
            return;
        };
        self.graph.steps += 1;
        match (builtin(unit, function), arguments, truth) {
            (Some(Builtin::Not), &[inner], _) => self.add_facts(unit, inner, !truth, depth, facts),
            (Some(Builtin::And), &[first, second], true)
            | (Some(Builtin::Or), &[first, second], false) => {
                self.add_facts(unit, first, truth, depth, facts);
                self.add_facts(unit, second, truth, depth, facts);
            }
            (Some(Builtin::Compare(comparison)), &[left, right], _) => {
                facts.extend(self.compared(unit, comparison, [left, right], truth));
            }
            (test, &[argument], _) => {
                let known = match (test, &unit[function]) {
                    (Some(Builtin::Numeric), _) => self
                        .base_type(LiteralKind::Integer)
                        .map(|number| tested(Label::Base(number), truth)),
                    // `null` takes other containers too, which are neither `[]` nor a cons.
                    (Some(Builtin::Null), _) => {
                        Some(tested(if truth { Label::Cons } else { Label::Nil }, false))
                    }
                    (None, &Expr::Global(name)) => self.predicate(name, truth, depth),
                    _ => None,
                };
                facts.extend(variable(unit, argument).zip(known));
            }
            _ => {}
        }
    }

    /// `x = []`, `x <> #none`, `length xs > 0` and the like, either way round.
    fn compared(
        &self,
        unit: &Unit,
        comparison: Comparison,
        [left, right]: [ExprId; 2],
        truth: bool,
    ) -> Option<(VariableId, Known)> {
        let length_against = |call, other| {
            let (function, &[list]) = as_call(unit, call)? else { return None };
            let Expr::Literal(Literal::Integer(number)) = &unit[other] else { return None };
            let is_length = builtin(unit, function) == Some(Builtin::Length);
            Some((variable(unit, list).filter(|_| is_length)?, i64::try_from(number).ok()?))
        };
        let if_empty = length_against(left, right)
            .map(|(list, number)| (list, comparison.holds(0, number)))
            .or_else(|| {
                length_against(right, left)
                    .map(|(list, number)| (list, comparison.holds(number, 0)))
            });
        if let Some((list, truth_if_empty)) = if_empty {
            return (truth != truth_if_empty).then(|| (list, tested(Label::Nil, false)));
        }
        let are_equal = match comparison {
            Comparison::Equal => truth,
            Comparison::Unequal => !truth,
            _ => return None,
        };
        let against =
            |subject, other| Some((variable(unit, subject)?, self.constant(unit, other)?));
        let (subject, label) = against(left, right).or_else(|| against(right, left))?;
        Some((subject, tested(label, are_equal)))
    }

    /// The constructor of a constant that equals only itself.
    fn constant(&self, unit: &Unit, id: ExprId) -> Option<Label> {
        let label = match &unit[id] {
            Expr::List(elements) if elements.is_empty() => Label::Nil,
            Expr::Con(name) => self.program.constructor(*name, 0),
            _ => return None,
        };
        let data = self.program.type_of(label);
        let is_derived =
            || self.program.env.instances_for(known::EQ, data).iter().all(|it| it.is_derived);
        let is_lawful = !self.program.is_haskell()
            || matches!(data, Some(known::LIST | known::MAYBE | known::BOOL))
            || is_derived();
        (is_lawful && label.fields() == 0 && !matches!(label, Label::Base(_))).then_some(label)
    }

    /// What a function of one parameter has found, such as `isJust`, or `isEmpty(s) = s = []`.
    fn predicate(&mut self, name: Name, truth: bool, depth: usize) -> Option<Known> {
        if self.roots.contains_key(&name) {
            return None;
        }
        let Global::Defined { body, .. } = self.program.global(name, self.cache) else {
            return None;
        };
        let unit = body.unit;
        let Expr::Lambda(parameters, result) = &unit[body.binding.body] else { return None };
        let [parameter] = parameters[..] else { return None };
        if let Expr::Match(it) = &unit[*result] {
            let [scrutinee] = it.scrutinees[..] else { return None };
            return self
                .table_of_truths(unit, it, truth)
                .filter(|_| variable(unit, scrutinee) == Some(parameter));
        }
        let mut facts = Facts::new();
        self.add_facts(unit, *result, truth, depth, &mut facts);
        facts.into_iter().find(|(variable, _)| *variable == parameter).map(|(_, known)| known)
    }

    /// For clauses that each give a constant for a whole constructor: those that cannot give `truth`.
    fn table_of_truths(&self, unit: &Unit, it: &Match, truth: bool) -> Option<Known> {
        let (mut giving, mut others) = (Vec::new(), Vec::new());
        for Clause { patterns, body, .. } in it.clauses.iter().take(GUARDS) {
            let gives = self.written_truth(unit, *body)? == truth;
            let is_free = |&id: &_| matches!(unit[id], Pattern::Wildcard | Pattern::Var(_));
            match &unit[patterns[0]] {
                Pattern::Con(name, fields) if fields.iter().all(is_free) => {
                    let test = Test::Is(self.program.constructor(*name, fields.len()));
                    if !giving.contains(&test) && !others.contains(&test) {
                        if gives { giving.push(test) } else { others.push(test) }
                    }
                }
                _ if !is_free(&patterns[0]) => return None,
                _ if !gives && giving.len() == 1 => return Some(Known::only(giving[0])),
                _ => break,
            }
        }
        // A newtype's pattern does not evaluate, so the value may not exist.
        let evaluates = |test: &Test| test.label().is_some_and(|it| !self.program.is_newtype(it));
        (!others.is_empty() && others.iter().all(evaluates)).then(|| Known::not(others))
    }

    fn written_truth(&self, unit: &Unit, id: ExprId) -> Option<bool> {
        match unit[id] {
            Expr::Con(known::TRUE) => Some(true),
            Expr::Con(known::FALSE) => Some(false),
            Expr::Global(name) if name.module() == self.program.language.boolean.module() => {
                name.as_str().parse().ok()
            }
            _ => None,
        }
    }

    /// The condition and the body, if `it` is a boolean guard.
    pub(super) fn as_guard(&self, unit: &Unit, it: &Match) -> Option<(ExprId, ExprId)> {
        let ([clause], &[condition], Exhausted::FallThrough) =
            (&it.clauses[..], &it.scrutinees[..], it.exhausted)
        else {
            return None;
        };
        let Pattern::Con(name, _) = unit[clause.patterns[0]] else { return None };
        let is_true =
            self.program.constructor(name, 0) == self.truth(true) && name.as_str() != "False";
        is_true.then_some((condition, clause.body))
    }

    /// What holds if the guards of a clause with this `body` have all failed.
    pub(super) fn facts_of_failure(&mut self, unit: &'a Unit, body: ExprId) -> Facts {
        let Some(it) = guards(unit, body) else { return Facts::new() };
        match self.as_guard(unit, it) {
            Some((condition, guarded)) if guards(unit, guarded).is_none() => {
                self.facts(unit, condition, false)
            }
            None if it.scrutinees.is_empty() => {
                let clauses = it.clauses.iter().take(GUARDS);
                clauses
                    .flat_map(|it| {
                        tylab_names::limits::recurse(|| self.facts_of_failure(unit, it.body))
                    })
                    .collect()
            }
            _ => Facts::new(),
        }
    }
}

/// The match by which a clause's body may pass on to the next clause.
pub(super) fn guards(unit: &Unit, mut body: ExprId) -> Option<&Match> {
    while let Expr::Let(_, inner) = unit[body] {
        body = inner;
    }
    match &unit[body] {
        Expr::Match(it) if it.exhausted == Exhausted::FallThrough => Some(it),
        _ => None,
    }
}

/// Whether a binding has a test that tells GeomLab's values apart.
pub(crate) fn has_refining_test(unit: &Unit) -> bool {
    let is_constant = |&id: &ExprId| match &unit[id] {
        Expr::List(elements) => elements.is_empty(),
        other => matches!(other, Expr::Con(_)),
    };
    unit.all::<Expr>().any(|(_, expr)| match expr {
        Expr::Apply(function, arguments)
            if arguments.iter().any(|&it| variable(unit, it).is_some()) =>
        {
            match arguments.len() {
                1 => builtin(unit, *function) == Some(Builtin::Numeric),
                _ => {
                    arguments.iter().any(is_constant)
                        && matches!(
                            builtin(unit, *function),
                            Some(Builtin::Compare(Comparison::Equal | Comparison::Unequal))
                        )
                }
            }
        }
        _ => false,
    })
}

fn tested(label: Label, is_it: bool) -> Known {
    if is_it { Known::only(Test::Is(label)) } else { Known::not([Test::Is(label)]) }
}

/// The function and the arguments, also of `f $ x`.
fn as_call(unit: &Unit, id: ExprId) -> Option<(ExprId, &[ExprId])> {
    let Expr::Apply(function, arguments) = &unit[id] else { return None };
    Some(match builtin(unit, *function) {
        Some(Builtin::Apply) if arguments.len() == 2 => (arguments[0], &arguments[1..]),
        _ => (*function, arguments),
    })
}

/// The local variable that an expression is.
pub(super) fn variable(unit: &Unit, id: ExprId) -> Option<VariableId> {
    match unit[id] {
        Expr::Var(variable) if unit[variable].global.is_none() => Some(variable),
        _ => None,
    }
}
