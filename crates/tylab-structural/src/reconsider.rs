//! Under `flow=true`: when one-way flow is asked, and what becomes of its answer.
//!
//! Both systems are sound, so a binding is accepted if either accepts it. The report's goes first,
//! because it types each definition once, and one-way flow goes through it again at each use.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tylab_diagnostics::Diagnostic;
use tylab_infer::Infer;
use tylab_kernel::Unit;

use crate::flow::{Cache, Opinion, has_refining_test, second_opinion};
use crate::globals::{Definition, Flow, NeedsFlow, Typed};
use crate::groups::{Member, global_name};

/// The verdict on one binding. A rejected one has a type only if it has an annotation.
pub(crate) struct Finding {
    pub(crate) typed: Option<Typed>,
    pub(crate) error: Option<Diagnostic>,
}

#[derive(Default)]
pub(crate) struct Reconsiderer {
    cache: Cache,
    /// A copy of each unit, by its address, for the bindings of later units to go through.
    kept: FxHashMap<*const Unit, Arc<Unit>>,
}

impl Reconsiderer {
    /// `inherited` comes from the globals that the group uses.
    pub(crate) fn group(
        &mut self,
        cx: &mut Infer<'_>,
        members: &[Member<'_>],
        findings: &mut [Finding],
        inherited: NeedsFlow,
        budget: u32,
    ) {
        let (group, is_strict) = (global_name(&members[0]), cx.language().uncurried);
        let is_annotated = |&(unit, binding): &Member<'_>| {
            unit[binding.variable].annotation.as_ref().is_some_and(|it| it.shape().is_some())
        };
        let takes_too_little = |(member, finding): (&Member<'_>, &Finding)| {
            let has_unfillable_parameter =
                |typed: &Typed| is_strict && typed.picture(is_strict).has_unfillable_parameter();
            !is_annotated(member) && finding.typed.as_ref().is_some_and(has_unfillable_parameter)
        };
        let stake = if findings.iter().any(|it| it.error.is_some())
            || inherited == NeedsFlow::ForItsVerdict
        {
            NeedsFlow::ForItsVerdict
        } else if group.module().is_bundled() || members.iter().all(is_annotated) {
            NeedsFlow::No
        } else if has_refining_test(members[0].0)
            || members.iter().zip(&*findings).any(takes_too_little)
        {
            NeedsFlow::ForItsPicture
        } else {
            inherited
        };
        let mut has_stand_in = false;
        if stake != NeedsFlow::No {
            let opinions = second_opinion(cx, members, stake, budget, &mut self.cache);
            for ((member, finding), mut opinion) in members.iter().zip(&mut *findings).zip(opinions)
            {
                opinion.record(cx);
                has_stand_in = opinion.has_stand_in;
                match stake {
                    NeedsFlow::ForItsVerdict => {
                        take_verdict(finding, opinion, is_annotated(member))
                    }
                    _ => take_picture(finding, opinion, is_strict),
                }
            }
        }
        for (member @ &(unit, binding), finding) in members.iter().zip(findings) {
            if let Some(typed) = finding.typed.as_mut().filter(|_| !is_annotated(member)) {
                let unit = self.kept.entry(unit).or_insert_with(|| Arc::new(unit.clone())).clone();
                typed.flow = Flow::Defined(Definition {
                    unit,
                    binding,
                    group,
                    overloads_strings: false,
                    has_stand_in,
                });
            }
        }
    }
}

fn take_verdict(finding: &mut Finding, opinion: Opinion, is_annotated: bool) {
    if !is_annotated {
        finding.typed =
            opinion.picture.map(|picture| Typed::by_flow(Some(picture), Flow::Declared));
    }
    // Where both systems blame one place, the report's message also shows the types.
    finding.error = match (finding.error.take(), opinion.error) {
        (Some(first), Some(second))
            if first.span == second.span || second.code == tylab_infer::codes::SOLVER_STEPS =>
        {
            Some(first)
        }
        (_, second) => second,
    };
}

fn take_picture(finding: &mut Finding, opinion: Opinion, is_strict: bool) {
    let Some(picture) = opinion.picture else { return };
    let text = picture.to_string();
    let is_news =
        |typed: &mut Typed| !text.contains('…') && typed.picture(is_strict).to_string() != text;
    if let Some(mut typed) = finding.typed.take_if(is_news) {
        typed.needs_flow = NeedsFlow::ForItsPicture;
        finding.typed = Some(typed.with_picture(picture));
    }
}
