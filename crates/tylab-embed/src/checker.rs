//! Checking a whole program: its binding groups are found, and each is typed as a unit of its own.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Code, Diagnostic, Phase, Sources};
use tylab_infer::{Doubt, Infer, Language, Outcome};
use tylab_kernel::{Engine, Group, Surroundings, Survey, Unit, components};
use tylab_threads::{Pool, guarded};
use tylab_types::{Env, Name, Scheme};

use crate::checked::{Checked, Verdict};

const NOT_CERTIFIED: Code = Code::new("I0002");

/// Checks whole programs, whose definitions may come in any order.
///
/// Each binding group gets a verdict of its own. A rejected definition has the type of its
/// signature for those that use it, or else any type, so that one mistake gives one error.
#[derive(Clone)]
pub struct Checker<'a> {
    engines: Vec<&'a dyn Engine>,
    language: Language,
    sources: Option<&'a (dyn Sources + Sync)>,
    jobs: usize,
    certifies: bool,
}

impl<'a> Checker<'a> {
    /// A checker that works on the calling thread, for a language without overloaded literals.
    pub fn new(engine: &'a dyn Engine) -> Checker<'a> {
        let language = Language::default();
        Checker { engines: vec![engine], language, sources: None, jobs: 1, certifies: false }
    }

    /// Gives `engine` the groups that the earlier engines report as unsupported. So one engine can
    /// word the errors in ordinary code, while another types GADTs and higher ranks.
    #[must_use]
    pub fn or(mut self, engine: &'a dyn Engine) -> Checker<'a> {
        self.engines.push(engine);
        self
    }

    /// Sets the types of literals, and whether functions are curried.
    #[must_use]
    pub fn language(self, language: Language) -> Checker<'a> {
        Checker { language, ..self }
    }

    /// Gives the files that spans point into, so that messages can quote them and repairs edit them.
    #[must_use]
    pub fn sources(self, sources: &'a (dyn Sources + Sync)) -> Checker<'a> {
        Checker { sources: Some(sources), ..self }
    }

    /// Sets the number of threads, or with zero takes all that the machine has. The results are the
    /// same for any number.
    #[must_use]
    pub fn jobs(self, jobs: usize) -> Checker<'a> {
        Checker { jobs, ..self }
    }

    /// Says whether each accepted group is verified by the independent checker of `tylab-core`. A
    /// refusal is an error. Structural types have no certificate.
    #[must_use]
    pub fn certify(self, certifies: bool) -> Checker<'a> {
        Checker { certifies, ..self }
    }

    /// Types every top-level definition of `unit`. One replaces a value of its name in `env`.
    pub fn check(&self, env: &Env, unit: &Unit) -> Checked {
        let mut unit = unit.clone();
        unit.mark_unplaced_nodes();
        let has_free_constructors = self.is_structural() && self.language.uncurried;
        let survey = unit.survey(Surroundings { has_free_constructors, ..Surroundings::of(env) });
        let plan = Plan::new(env, &survey, self.is_structural());

        let (pool, order) = (Pool::new(self.jobs), Vec::from_iter(0..plan.groups.len()));
        let threads = pool.threads(order.len() > 1);
        let verdicts: Vec<OnceLock<Verdict>> = order.iter().map(|_| OnceLock::new()).collect();
        threads.in_dependency_order(
            &order,
            |group| plan.needs[group].iter().copied(),
            |group| {
                let verdict = self.group(&plan, group);
                plan.publish(group, &verdict);
                verdicts[group].get_or_init(|| verdict);
            },
        );
        let mut verdicts: Vec<Verdict> =
            verdicts.into_iter().filter_map(OnceLock::into_inner).collect();

        // A repair may propose any definition, not only those that the group uses. So errors are
        // worded once more when all types are known, and do not depend on which thread was first.
        let rejected: Vec<usize> =
            order.into_iter().filter(|&it| !verdicts[it].is_accepted()).collect();
        let reworded = threads.map(rejected.len(), |at| self.group(&plan, rejected[at]));
        for (group, verdict) in rejected.into_iter().zip(reworded) {
            if !verdict.is_accepted() {
                verdicts[group] = verdict;
            }
        }
        let Plan { env, groups, .. } = plan;
        Checked::new(env, survey, groups.into_iter().zip(verdicts).collect())
    }

    fn is_structural(&self) -> bool {
        self.engines.iter().any(|engine| engine.is_structural())
    }

    /// Types one group. A panic of an engine becomes an error of that group.
    fn group(&self, plan: &Plan<'_>, group: usize) -> Verdict {
        let unit = plan.extract(group);
        let first = unit.groups()[0].bindings[0];
        let blame = |error: Diagnostic| error.owned_by(unit.owner(&first));
        let span = unit.origin(first.variable).span;
        let source = self.sources.and_then(|sources| sources.source(span.file()));
        let verdict = guarded(span, || {
            let mut outcome = self.infer(&plan.env, &unit, source.map_or("", |file| file.text()));
            let is_certifiable =
                outcome.is_accepted() && !outcome.uses_faulty && !self.is_structural();
            let mut is_certified = false;
            if let Some(typing) =
                outcome.typing.as_ref().filter(|_| self.certifies && is_certifiable)
            {
                let core = tylab_core::elaborate(&plan.env, &self.language, &unit, typing.clone());
                match core.and_then(|core| tylab_core::check(&plan.env, &core)) {
                    Ok(()) => is_certified = true,
                    Err(refusal) => {
                        let message = format!("the type could not be certified {refusal}");
                        outcome.diagnostics.push(blame(Diagnostic::error(
                            NOT_CERTIFIED,
                            span,
                            message,
                        )));
                    }
                }
            }
            Verdict::new(&unit, outcome, is_certified)
        });
        verdict.unwrap_or_else(|error| Verdict::rejected(vec![blame(*error)]))
    }

    /// The outcome of the first engine that can read `unit`.
    fn infer(&self, env: &Env, unit: &Unit, source: &str) -> Outcome {
        let attempt = |engine: &dyn Engine| {
            let mut cx = Infer::new(env, &self.language).with_source(source).recording();
            cx.set_taking_turns(self.engines.len() > 1);
            engine.infer(&mut cx, unit);
            cx.finish()
        };
        let mut outcome = attempt(self.engines[0]);
        for &engine in &self.engines[1..] {
            if outcome.diagnostics.iter().any(|error| error.code.phase() == Phase::Unsupported) {
                outcome = attempt(engine);
            }
        }
        outcome
    }
}

/// The binding groups of a program, and the environment through which they pass on their types.
struct Plan<'a> {
    survey: &'a Survey<'a>,
    env: Env,
    /// The positions of each group's bindings. A group comes after those that it needs.
    groups: Vec<Vec<usize>>,
    needs: Vec<Vec<usize>>,
    /// The variables to which the monomorphism restriction applies.
    restricted: FxHashSet<tylab_kernel::VariableId>,
}

impl<'a> Plan<'a> {
    fn new(env: &Env, survey: &'a Survey<'a>, ignores_signatures: bool) -> Plan<'a> {
        let (unit, mut env) = (&*survey.unit, env.clone());
        let ill_formed: FxHashSet<usize> =
            survey.errors.iter().filter_map(|error| error.0).collect();
        // Nothing has to wait for a binding whose type is known from the start.
        let mut is_known = Vec::new();
        for (position, binding) in survey.bindings.iter().enumerate() {
            let signature = unit[binding.variable].annotation.as_ref().and_then(|it| it.closed());
            let known = match signature.filter(|_| !ignores_signatures) {
                Some(signature) => Some(signature.clone().into()),
                None => ill_formed.contains(&position).then(|| Doubt::faulty(Scheme::bottom())),
            };
            is_known.push(known.is_some());
            match known {
                Some(value) => env.declare(name_of(survey, position), value),
                None => env.announce_anew(name_of(survey, position)),
            }
        }

        let mut groups = components(&survey.uses, |position| is_known[position]);
        groups.retain(|members| !ill_formed.contains(&members[0]));
        let mut homes = vec![0; survey.bindings.len()];
        for (group, members) in groups.iter().enumerate() {
            members.iter().for_each(|&member| homes[member] = group);
        }
        let needs_of = |(group, members): (usize, &Vec<usize>)| {
            let used = members.iter().flat_map(|&member| &survey.uses[member]);
            let awaited = used.filter(|&&used| !is_known[used]).map(|&used| homes[used]);
            awaited.filter(|&home| home != group).collect()
        };
        let needs = groups.iter().enumerate().map(needs_of).collect();
        let restricted = unit.groups().iter().filter(|group| group.restricted);
        let restricted =
            restricted.flat_map(|group| &group.bindings).map(|it| it.variable).collect();
        Plan { survey, env, groups, needs, restricted }
    }

    fn extract(&self, group: usize) -> Unit {
        let (survey, members) = (self.survey, &self.groups[group]);
        let is_recursive = members.len() > 1 || survey.uses[members[0]].contains(&members[0]);
        let mut group =
            Group::new(members.iter().map(|&it| survey.bindings[it]).collect(), is_recursive);
        group.restricted = group.bindings.iter().any(|it| self.restricted.contains(&it.variable));
        survey.unit.extract(group)
    }

    /// Makes the types of a group known to those that wait for it.
    fn publish(&self, group: usize, verdict: &Verdict) {
        for (name, value, _) in &verdict.types {
            self.env.publish(*name, value.clone());
        }
        // This has no effect on a name that has a type by now.
        for &member in &self.groups[group] {
            self.env.publish(name_of(self.survey, member), Doubt::faulty(Scheme::bottom()));
        }
    }
}

/// The name of a top-level binding.
pub(crate) fn name_of(survey: &Survey<'_>, position: usize) -> Name {
    let variable = &survey.unit[survey.bindings[position].variable];
    variable.global.unwrap_or_else(|| variable.name.as_str().into())
}
