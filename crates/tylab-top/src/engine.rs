//! Typing one binding group: the fast pass, and the constraint tree when that is not enough.

use tylab_diagnostics::{Diagnostic, Phase};
use tylab_hir::{Module, ValueGroup};
use tylab_infer::{Annotations, Infer, Setting, Settings, codes};
use tylab_solver::{Collector, Eager, Parts, Problem, Sink, Solution, Solver, Tree};

use crate::directives::{self, Directives, InForce};
use crate::options::{Options, SETTINGS, SolverKind};
use crate::rules::{Bound, Inferred, Program, Rules};
use crate::source::Source;
use crate::{Item, definitions, explain, heuristics};

/// A unit that has taken more steps than this gets the greedy solver's errors.
const MOST_STEPS_FOR_HEURISTICS: u64 = 10_000_000;

/// The engine `top`.
#[derive(Clone, Debug)]
pub struct Top {
    options: Options,
}

impl Default for Top {
    fn default() -> Top {
        Top::from_settings(&Settings::default())
    }
}

impl Top {
    /// Its options.
    pub const SETTINGS: &[Setting] = SETTINGS;

    /// The engine with these options.
    pub fn from_settings(settings: &Settings) -> Top {
        Top { options: Options::new(settings) }
    }

    /// Whether its options ask for directive files to be [read](Directives::read).
    pub fn obeys_directives(&self) -> bool {
        self.options.directives
    }

    /// Types one group of `module` on `cx`, which gets its definitions and its errors.
    pub fn infer(
        &self,
        cx: &mut Infer<'_>,
        module: &Module,
        annotations: &Annotations,
        directives: &Directives,
        group: &ValueGroup,
    ) {
        let Some(&first) = group.values.first() else { return };
        let in_force = InForce::new(directives, self.options.order.reverse);
        let program = Program { module, annotations };
        let value = &module.values[first];
        let name = value.definitions.first().map(|it| value.body.span(it.binder));
        cx.set_declaration(value.body.owner());
        cx.set_owner(value.owner, name.unwrap_or(value.span));
        cx.set_rank_one(true);
        let is_fast = self.options.solver == SolverKind::Combined && !cx.is_tracing();
        directives.constrain(cx, (module, annotations), group, self.options.improve);
        if is_fast && eagerly(cx, program, group) {
            return;
        }
        if is_fast && cx.wants_verdict_only() {
            cx.report(Diagnostic::error(codes::MISMATCH, value.span, "this is not well typed"));
            return;
        }
        let known = cx.reported().count();
        let specializes = directives.has_rules()
            && (is_fast || !eagerly(&mut cx.untraced_copy(), program, group));
        if !(specializes && self.by_specialized_rules(cx, program, &in_force, group)) {
            self.by_tree(cx, program, &in_force, group);
        }
        directives.drop_echoes(cx, known);
    }

    /// Lets specialized rules find the errors of a group that the standard rules reject, and says
    /// whether they did. If not, `cx` is as it was: the verdict is never theirs.
    fn by_specialized_rules(
        &self,
        cx: &mut Infer<'_>,
        program: Program<'_>,
        in_force: &InForce<'_>,
        group: &ValueGroup,
    ) -> bool {
        let mut trial = cx.clone();
        in_force.specializes.set(true);
        self.by_tree(&mut trial, program, in_force, group);
        in_force.specializes.set(false);
        let has_found = trial.error_count() > cx.error_count();
        if has_found {
            *cx = trial;
        }
        has_found
    }

    fn by_tree(
        &self,
        cx: &mut Infer<'_>,
        program: Program<'_>,
        in_force: &InForce<'_>,
        group: &ValueGroup,
    ) {
        let Options { order, mut solver, chunks, ref heuristics, .. } = self.options;
        // Heuristics copy the whole unit, which many ill-typed groups may share. And a type graph
        // would take an unknown type for a constant that clashes with all others.
        if cx.table.steps() > MOST_STEPS_FOR_HEURISTICS || cx.has_unknown_types() {
            solver = SolverKind::Greedy;
        } else {
            cx.table.spend(cx.table.len() as u64);
        }
        let is_judged = solver != SolverKind::Greedy && !heuristics.is_empty();
        let may_look_back = is_judged && heuristics.contains(&"definition");
        let mut start =
            (may_look_back && !group.dependencies.is_empty()).then(|| cx.untraced_copy());
        let Some(Collected { tree, source, inferred }) = collect(cx, program, in_force, &[group])
        else {
            return;
        };
        tree.explain(cx, order);
        cx.count("constraints", tree.len() as u64);
        let type_graph = || Solver::type_graph(heuristics::named(heuristics, &source, in_force));
        let mut solver = match solver {
            SolverKind::Greedy => Solver::Greedy,
            SolverKind::TypeGraph => type_graph(),
            SolverKind::Combined => Solver::Greedy.or(type_graph()),
        };
        // A rule's messages speak of all its types, which may lie in different parts.
        if chunks && !in_force.has_matched() {
            solver = solver.in_parts(Parts::Independent);
        }
        let mut problem = Problem::from_tree(&tree, order);
        if is_judged {
            heuristics::prepare(&mut problem);
        }
        let (errors, wanted) = (cx.error_count(), cx.wanted().len());
        let solution = solver.solve(cx, &problem, |error| {
            let is_explained = error.advice.as_ref().is_some_and(|advice| advice.is_convincing());
            let here = in_force.describe(&source, error);
            let start =
                start.take().filter(|_| !is_explained && !directives::is_authored(here.code));
            start
                .and_then(|cx| definitions::in_definitions(cx, program, in_force, group, &here))
                .unwrap_or(here)
        });
        // A blamed constraint might have decided the variables that the monomorphism restriction
        // has left open, so they are not reported as ambiguous.
        if cx.error_count() > errors {
            cx.take_wanted(wanted);
        }
        define(cx, program, group, &inferred, &solution);
    }
}

/// The constraints of some groups, not yet solved.
pub(crate) struct Collected<'a> {
    pub(crate) tree: Tree<Item>,
    pub(crate) source: Source<'a>,
    /// Of the last group.
    inferred: Inferred,
}

/// Collects `groups` in order, unless they hold something that is unsupported.
pub(crate) fn collect<'a, 'e: 'a>(
    cx: &mut Infer<'e>,
    program: Program<'a>,
    in_force: &InForce<'_>,
    groups: &[&ValueGroup],
) -> Option<Collected<'a>> {
    let (errors, sink) = (cx.error_count(), Collector::new(cx));
    let specialize = |rules: &mut Rules<'_, '_, _>, e| directives::specialize(in_force, rules, e);
    let mut rules = Rules::new(cx, sink, program, *groups.first()?.values.first()?);
    rules.specialize = Some(&specialize);
    rules.types = Some(Default::default());
    rules.sink.sequence();
    let mut inferred = Inferred::new();
    for group in groups {
        rules.globals.extend(inferred.iter().map(|&(name, rho)| (name, Bound::Polymorphic(rho))));
        inferred = rules.top_level(group);
    }
    let (tree, types) = (rules.sink.finish(rules.cx), rules.types?);
    let values =
        groups.iter().flat_map(|group| &group.values).map(|&id| &program.module.values[id]);
    if cx.is_tracing() {
        explain::name_variables(cx, values.clone(), &types);
    }
    let source = Source::new(program, cx.source(), values, types);
    (cx.error_count() == errors).then_some(Collected { tree, source, inferred })
}

/// Unifies while walking, and says whether that settled the group. If not, `cx` is as it was.
fn eagerly(cx: &mut Infer<'_>, program: Program<'_>, group: &ValueGroup) -> bool {
    let (errors, checkpoint) = (cx.error_count(), cx.checkpoint());
    let mut rules = Rules::new(cx, Eager::default(), program, group.values[0]);
    let inferred = rules.top_level(group);
    let is_consistent = !rules.sink.failed() && cx.error_count() == errors;
    if is_consistent || cx.table.exceeded().is_some() {
        cx.commit(checkpoint);
        define(cx, program, group, &inferred, &Solution::default());
        return true;
    }
    let is_unsupported = |it: &Diagnostic| it.code.phase() == Phase::Unsupported;
    let unsupported = cx.rollback(checkpoint).into_iter().filter(is_unsupported);
    unsupported.map(|diagnostic| cx.report(diagnostic)).count() > 0
}

fn define(
    cx: &mut Infer<'_>,
    program: Program<'_>,
    group: &ValueGroup,
    inferred: &Inferred,
    solution: &Solution,
) {
    for &(name, rho) in inferred {
        if let Some(scheme) = solution.scheme(rho) {
            cx.define(name, scheme);
        }
    }
    for value in group.values.iter().map(|&id| &program.module.values[id]) {
        for definition in &value.definitions {
            let Some(signature) = program.annotations.get(&value.body.id(definition.binder)) else {
                continue;
            };
            match signature.closed() {
                Some(scheme) => cx.define_value(definition.name, scheme.clone().into(), None),
                None => {
                    let scheme = cx.annotation(signature);
                    cx.define(definition.name, scheme);
                }
            }
        }
    }
}
