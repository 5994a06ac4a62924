//! Collecting the constraints of a specialized rule in the place of the standard ones (section 9.3.1).

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use tylab_diagnostics::Diagnostic;
use tylab_hir::{Body, Expr, ExprId};
use tylab_infer::{Cause, Site};
use tylab_solver::{Collector, Constraint};
use tylab_types::{Table, Ty, Type, Types};

use super::pattern::{Match, head};
use super::rule::{Rule, Statement, places};
use super::{Directives, InForce};
use crate::rules::Rules;
use crate::{Item, Reason};

/// One use of a rule.
pub(super) struct Application {
    pub(super) rule: Arc<Rule>,
    /// The operands, and last the whole match: one for each judgement.
    pub(super) subjects: Vec<ExprId>,
    /// The variable that each of those has for a type.
    pub(super) types: Types,
    /// The nodes that the conclusion spells out, which have no constraints of their own.
    pub(super) nodes: Vec<ExprId>,
    pub(super) variables: Types,
    /// The error of its first constraint that fails.
    pub(super) error: OnceCell<Diagnostic>,
}

/// The part of a rule that a constraint comes from.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// The type in the judgement with this number.
    Judgement(usize),
    /// The context of a judgement.
    Context,
    Statement(usize),
}

#[derive(Clone)]
pub(super) struct Step {
    pub(super) application: Rc<Application>,
    pub(super) origin: Origin,
}

impl InForce<'_> {
    /// What `item` is, if a rule made it.
    pub(super) fn step(&self, item: &Item) -> Option<Step> {
        let Some(Reason::Rule(number)) = item.reason else { return None };
        self.steps.borrow().get(number as usize).cloned()
    }
}

impl Directives {
    fn first_match(&self, body: &Body, e: ExprId) -> Option<(&Arc<Rule>, Match)> {
        let first_under = |key| {
            let mut rules = self.rules.get(&key)?.iter();
            rules.find_map(|(rank, rule)| Some((rank, rule, rule.conclusion.matches(body, e)?)))
        };
        let named = head(body, e).and_then(|name| first_under(Some(name)));
        let (_, rule, found) = named.into_iter().chain(first_under(None)).min_by_key(|it| it.0)?;
        Some((rule, found))
    }
}

/// A child of the rule's node in the constraint tree.
enum Child {
    Constraint(Constraint, Origin, Option<u32>),
    Operand(usize),
}

/// Types `e` by the first specialized rule that matches it, in the place of the standard rule.
pub(crate) fn specialize(
    in_force: &InForce<'_>,
    rules: &mut Rules<'_, '_, Collector<Reason>>,
    e: ExprId,
) -> Option<Ty> {
    let body = rules.body;
    if !in_force.specializes.get() || matches!(body[e], Expr::Paren(_)) {
        return None;
    }
    let (rule, found) = in_force.directives.first_match(body, e)?;
    // A predicate is blamed on the name that would have brought it in.
    let named = found.nodes.iter().find_map(|&node| match body[node] {
        Expr::Global(name) | Expr::Con(name) => Some((node, Cause::Variable(name.ident()))),
        _ => None,
    });
    let (bringer, cause) = named.unwrap_or((e, Cause::Construct("this expression")));
    let variables = rule.variables(&mut rules.cx.table);
    let (types, mut children) = lay_out(rule, &mut rules.cx.table, &variables, cause);
    // The order within a rule is its author's, so a reversal of the tree is undone beforehand.
    if in_force.is_reversed {
        children.reverse();
    }
    let (rule, subjects) = (rule.clone(), [&found.operands[..], &[e]].concat());
    let (nodes, error) = (found.nodes, OnceCell::new());
    let application = Rc::new(Application { rule, subjects, types, nodes, variables, error });
    for child in children {
        match child {
            Child::Operand(number) => {
                // This only gives the operand's variable a second name, and cannot fail.
                let found = rules.expr(application.subjects[number]);
                rules.cx.table.unify(application.types[number], found).ok();
            }
            Child::Constraint(constraint, origin, phase) => {
                let mut steps = in_force.steps.borrow_mut();
                let blamed = if matches!(constraint, Constraint::Prove(..)) { bringer } else { e };
                let site = Site { node: body.id(e), span: body.span(blamed) };
                rules
                    .sink
                    .leaf(Item::new(constraint, site, Reason::Rule(steps.len() as u32)), phase);
                steps.push(Step { application: application.clone(), origin });
            }
        }
    }
    application.types.last().copied()
}

/// A variable for each judgement, and the children in order: the constraints that are folded into
/// the judgements, the operands that no statement places, and the statements.
fn lay_out(rule: &Rule, table: &mut Table, variables: &[Ty], cause: Cause) -> (Types, Vec<Child>) {
    let (mut types, mut children) = (Types::new(), Vec::new());
    for (number, judgement) in rule.judgements.iter().enumerate() {
        let written = table.apply_scheme(judgement, variables).body;
        if matches!(table.view(written), Type::Var(_)) && !types.contains(&table.resolve(written)) {
            types.push(table.resolve(written));
            continue;
        }
        let own = table.fresh();
        let is_conclusion = number + 1 == rule.judgements.len();
        let (found, expected) = if is_conclusion { (written, own) } else { (own, written) };
        let folded = Constraint::Equal(found, expected);
        children.push(Child::Constraint(folded, Origin::Judgement(number), None));
        types.push(own);
    }
    let mut ty = |scheme| table.apply_scheme(scheme, variables).body;
    for predicate in &rule.context {
        children.push(Child::Constraint(
            Constraint::Prove(ty(predicate), cause),
            Origin::Context,
            None,
        ));
    }
    let unplaced = (0..types.len() - 1).filter(|&number| !places(&rule.statements, number));
    children.extend(unplaced.map(Child::Operand));
    let mut phase = None;
    for (number, statement) in rule.statements.iter().enumerate() {
        let stated = |constraint| Child::Constraint(constraint, Origin::Statement(number), phase);
        match statement {
            Statement::Equality(left, right, _) => {
                children.push(stated(Constraint::Equal(ty(left), ty(right))));
            }
            Statement::Assertion(predicate, _) => {
                children.push(stated(Constraint::Prove(ty(predicate), cause)));
            }
            &Statement::Operand(operand) => children.push(Child::Operand(operand)),
            &Statement::Phase(next) => phase = Some(next),
        }
    }
    (types, children)
}
