//! A mistake in a definition that is well typed, and shows only where it is used.

use tylab_diagnostics::Diagnostic;
use tylab_hir::{Module, ValueGroup, ValueId};
use tylab_infer::Infer;
use tylab_solver::{DEFAULT_BUDGET, Order, Problem, Solver};
use tylab_types::{Env, Scheme};

use crate::directives::InForce;
use crate::engine::{Collected, collect};
use crate::heuristics;
use crate::rules::Program;

/// The most definitions that are solved again.
const MOST_GROUPS: usize = 8;
/// Finding the uses of a definition reads all groups, so a module with more is not searched.
const LARGEST_MODULE: usize = 10_000;

/// The heuristics that may overrule a definition's inferred type: those that find a small repair.
const REPAIRS: &[&str] =
    &["cure", "siblings", "parentheses", "literal", "application", "tuple", "permute", "brackets"];

/// Solves `group` again with the definitions that it rests on, as if they were local. Gives an error
/// in one of those in the place of `symptom`, if a repair there removes all that is wrong.
pub(crate) fn in_definitions(
    mut cx: Infer<'_>,
    program: Program<'_>,
    directives: &InForce<'_>,
    group: &ValueGroup,
    symptom: &Diagnostic,
) -> Option<Diagnostic> {
    let mut groups = unconfirmed(program.module, cx.env(), group)?;
    groups.push(group);
    let Collected { tree, source, .. } = collect(&mut cx, program, directives, &groups)?;
    let heuristics = heuristics::named(REPAIRS, &source, directives);
    let solver = Solver::TypeGraph { heuristics, budget: DEFAULT_BUDGET / 4 };
    let mut errors = Vec::new();
    let mut problem = Problem::from_tree(&tree, Order::default());
    heuristics::prepare(&mut problem);
    solver.solve(&mut cx, &problem, |error| {
        let is_convincing = error.advice.as_ref().is_some_and(|advice| advice.is_convincing());
        let diagnostic = directives.describe(&source, error);
        errors.push((is_convincing, diagnostic.clone()));
        diagnostic
    });
    let [(true, mut mistake)] = <[_; 1]>::try_from(errors).ok()? else { return None };
    let is_ours = |id: &ValueId| program.module.values[*id].span.contains(mistake.span);
    let definition = mistake.owner.filter(|_| !group.values.iter().any(is_ours))?;
    mistake.owner = symptom.owner;
    let note = format!("`{definition}` is well typed, but not with the type that its use needs");
    Some(mistake.label(symptom.span, format!("it shows here: {}", symptom.message)).note(note))
}

/// The accepted groups without signatures that `group` rests on and that nothing else uses, in
/// order. A signature or another use would confirm a definition's type.
fn unconfirmed<'a>(
    module: &'a Module,
    env: &Env,
    group: &ValueGroup,
) -> Option<Vec<&'a ValueGroup>> {
    if module.value_groups.len() > LARGEST_MODULE {
        return None;
    }
    let (mut reached, mut next) = (group.dependencies.to_vec(), 0);
    while let Some(&at) = reached.get(next).filter(|_| reached.len() <= MOST_GROUPS) {
        let dependencies = module.value_groups[at as usize].dependencies.iter();
        reached.extend(dependencies.filter(|it| !reached.contains(it)).collect::<Vec<_>>());
        next += 1;
    }
    reached.truncate(MOST_GROUPS);
    reached.sort_unstable();
    let is_reached = |user: &ValueGroup| {
        user.values.iter().any(|it| group.values.contains(it))
            || reached.iter().any(|&at| module.value_groups[at as usize].values == user.values)
    };
    let is_confirmed = |at: &u32| {
        module.value_groups.iter().any(|user| user.dependencies.contains(at) && !is_reached(user))
    };
    let is_accepted = |candidate: &&ValueGroup| {
        let mut definitions =
            candidate.values.iter().flat_map(|&id| &module.values[id].definitions);
        definitions
            .all(|it| env.value(it.name).is_some_and(|value| value.scheme != Scheme::bottom()))
    };
    let groups =
        reached.iter().filter(|at| !is_confirmed(at)).map(|&at| &module.value_groups[at as usize]);
    Some(groups.filter(is_accepted).collect::<Vec<_>>()).filter(|groups| !groups.is_empty())
}
