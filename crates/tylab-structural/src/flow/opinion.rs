//! The verdict of one-way flow on a binding group: a cheap analysis first, and a closer one if that
//! raises an alarm. Each is sound, so one that raises none settles the matter.

use std::rc::Rc;

use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::Infer;
use tylab_infer::trace::Figure;
use tylab_kernel::{Expr, Pattern};

use super::analysis::{Analysis, Callers, Effort, Root};
use super::graph::NodeId;
use super::program::{Body, Cache, Program};
use crate::globals::NeedsFlow;
use crate::groups::{Member, global_name};
use crate::picture::{Head, Picture};

/// The most steps of one analysis, beyond those for the size of the group.
pub(super) const STEPS: usize = 4_000_000;
/// The same, if only a better picture is at stake.
const STEPS_FOR_A_PICTURE: usize = 20_000;

/// What one-way flow makes of one binding.
pub(crate) struct Opinion {
    pub(crate) error: Option<Diagnostic>,
    /// Its type, unless it has an error or an annotation.
    pub(crate) picture: Option<Picture>,
    /// See [`Definition::has_stand_in`](crate::globals::Definition).
    pub(crate) has_stand_in: bool,
    steps: usize,
    /// For `tylab explain`.
    arrivals: Vec<(Span, String)>,
    figures: Vec<Figure>,
}

impl Opinion {
    /// Gives `cx` the count of the work, and the explanation if it has asked for one.
    pub(crate) fn record(&mut self, cx: &mut Infer<'_>) {
        cx.count("flow steps", self.steps as u64);
        for (span, text) in self.arrivals.drain(..) {
            cx.step("Flow", span, |_| text);
        }
        for figure in self.figures.drain(..) {
            cx.trace(|_| figure);
        }
    }
}

/// The steps for copying in the first analysis and in the second, and the limit for each.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    pub(super) first: usize,
    pub(super) second: usize,
    pub(super) limit: usize,
}

/// The opinion on a group in an untyped language. `budget` is the engine's.
pub(crate) fn second_opinion(
    cx: &Infer<'_>,
    members: &[Member<'_>],
    stake: NeedsFlow,
    budget: u32,
    cache: &mut Cache,
) -> Vec<Opinion> {
    let (env, language) = (cx.env(), cx.language());
    let program = Program { env, language, globals: cx, surroundings: None, is_well_typed: false };
    let group = global_name(&members[0]);
    let root = |member @ &(unit, binding): &_| {
        let body: Body<'_> = Body { unit, binding, group, overloads_strings: false };
        let annotation = body.unit[body.binding.variable].annotation.as_ref();
        let promise = annotation
            .and_then(|it| Some(Callers::Promised(Rc::new(it.shape()?.into()), it.span())));
        Root { name: global_name(member), body, callers: promise.unwrap_or(Callers::Checked) }
    };
    let roots: Vec<_> = members.iter().map(root).collect();
    let limit = if stake == NeedsFlow::ForItsVerdict { STEPS } else { STEPS_FOR_A_PICTURE };
    let allowance =
        Allowance { first: budget as usize / 2_000, second: budget as usize / 16, limit };
    let mut opinions = judge(program, &roots, allowance, cx.is_tracing(), cache);
    // A picture is only roughly right, so it must be checked before it can stand in for a function.
    if let ([root], [opinion], NeedsFlow::ForItsVerdict) = (&roots[..], &mut opinions[..], stake)
        && matches!(root.body.unit[root.body.binding.body], Expr::Lambda(..))
        && let Some(picture) = &opinion.picture
        && !picture.nodes.iter().flatten().any(|it| matches!(it.head, Head::Any | Head::Elided))
    {
        let callers = Callers::Promised(Rc::new(picture.clone()), root.body.span());
        let step_limit = STEPS_FOR_A_PICTURE;
        let effort = Effort {
            copying_steps: allowance.first,
            unrolls: false,
            uses_stand_ins: true,
            step_limit,
        };
        let mut check = Analysis::new(program, cache, effort);
        check.run(&[Root { callers, ..root.clone() }]);
        opinion.has_stand_in = !check.is_spent() && check.raised.is_empty();
    }
    opinions
}

pub(super) fn judge(
    program: Program<'_>,
    roots: &[Root<'_>],
    allowance: Allowance,
    is_tracing: bool,
    cache: &mut Cache,
) -> Vec<Opinion> {
    let mut units: Vec<_> = roots.iter().map(|root| root.body.unit).collect();
    units.dedup_by_key(|unit| *unit as *const _);
    let size: usize =
        units.iter().map(|it| it.all::<Expr>().len() + it.all::<Pattern>().len()).sum();
    let step_limit = allowance.limit + 256 * size;
    let effort = |copying_steps: usize, unrolls| {
        let uses_stand_ins = program.is_haskell() || copying_steps < allowance.second;
        Effort { copying_steps, unrolls, uses_stand_ins, step_limit }
    };
    let own_steps = if allowance.first == 0 { 0 } else { 4 * size };

    let mut attempt = |effort| {
        let mut analysis = Analysis::new(program, cache, effort);
        let nodes = analysis.run(roots);
        let Analysis { has_shared, has_recursed, .. } = analysis;
        let (is_spent, has_alarm) = (analysis.is_spent(), !analysis.raised.is_empty());
        Attempt {
            opinions: analysis.opinions(roots, &nodes, is_tracing),
            is_spent,
            has_alarm,
            has_shared,
            has_recursed,
        }
    };
    let first = attempt(effort(allowance.first + own_steps, false));
    if first.is_spent {
        return attempt(effort(0, false)).opinions;
    } else if !first.has_alarm || !first.has_shared && !first.has_recursed {
        return first.opinions;
    }
    let mut closer = attempt(effort(allowance.second + own_steps, true));
    // Unrolling may have used up the steps that copying needed.
    if closer.is_spent || closer.has_alarm && closer.has_shared {
        if !first.has_shared {
            return first.opinions;
        }
        closer = attempt(effort(allowance.second + own_steps, false));
    }
    if closer.is_spent { first.opinions } else { closer.opinions }
}

/// How one analysis has ended.
struct Attempt {
    opinions: Vec<Opinion>,
    is_spent: bool,
    has_alarm: bool,
    has_shared: bool,
    has_recursed: bool,
}

impl Analysis<'_> {
    fn opinions(&self, roots: &[Root<'_>], nodes: &[NodeId], is_tracing: bool) -> Vec<Opinion> {
        // A value that the program builds makes a more telling alarm than one that it might be given.
        let mut alarms = vec![None; roots.len()];
        for &alarm in &self.raised {
            let first = &mut alarms[self.blamed(alarm)];
            if first.is_none_or(|first| !self.is_built(first) && self.is_built(alarm)) {
                *first = Some(alarm);
            }
        }
        let opinion = |(member, root): (usize, &Root<'_>)| {
            let error = match self.is_spent() {
                true => Some(self.limit_error(root)),
                false => alarms[member].map(|alarm| self.diagnostic(alarm)),
            };
            let is_described = error.is_none() && matches!(root.callers, Callers::Checked);
            Opinion {
                error,
                picture: is_described.then(|| self.describe(nodes[member])),
                has_stand_in: self.program.is_haskell()
                    && !self.is_partial
                    && self.raised.is_empty(),
                steps: if member == 0 { self.graph.steps } else { 0 },
                arrivals: if is_tracing { self.steps(member) } else { Vec::new() },
                figures: if is_tracing { self.figures(member, alarms[member]) } else { Vec::new() },
            }
        };
        roots.iter().enumerate().map(opinion).collect()
    }

    fn limit_error(&self, root: &Root<'_>) -> Diagnostic {
        let (message, steps) =
            ("typing this passes the limit on solver steps", self.effort.step_limit);
        Diagnostic::error(tylab_infer::codes::SOLVER_STEPS, root.body.span(), message).note(
            format!("following the flow of values may take {steps} steps for this binding group"),
        )
    }
}
