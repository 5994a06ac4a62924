//! Typing one binding group: the fast pass, and the constraint tree when that is not enough.

use tylab_diagnostics::{Diagnostic, Phase};
use tylab_hir::{Module, ValueGroup};
use tylab_infer::{Annotations, Infer, Setting, Settings};
use tylab_solver::{Collector, Eager, Parts, Problem, Solution, Solver};

use crate::directives::{self, Directives};
use crate::options::{Options, SETTINGS, SolverKind};
use crate::rules::{Inferred, Program, Rules};
use crate::source::Source;
use crate::{heuristics, messages};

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

    /// Types one group of `module` on `cx`, which gets its definitions and its errors.
    pub fn infer(
        &self,
        cx: &mut Infer<'_>,
        module: &Module,
        annotations: &Annotations,
        group: &ValueGroup,
    ) {
        let Some(&first) = group.values.first() else { return };
        let program = Program { module, annotations, directives: &Directives::default() };
        let value = &module.values[first];
        let name = value.definitions.first().map(|it| value.body.span(it.binder));
        cx.set_owner(value.owner, name.unwrap_or(value.span));
        cx.set_rank_one(true);
        let is_fast = self.options.solver == SolverKind::Combined && !cx.is_tracing();
        if !(is_fast && eagerly(cx, program, group)) {
            self.by_tree(cx, program, group);
        }
    }

    fn by_tree(&self, cx: &mut Infer<'_>, program: Program<'_>, group: &ValueGroup) {
        let (errors, sink) = (cx.error_count(), Collector::new(cx));
        let mut rules = Rules::new(cx, sink, program, group.values[0]);
        rules.specialize = Some(directives::specialize);
        rules.types = Some(Default::default());
        let inferred = rules.top_level(group);
        let (tree, types) = (rules.sink.finish(rules.cx), rules.types.unwrap_or_default());
        if cx.error_count() > errors {
            return;
        }
        tree.explain(cx, self.options.order);
        cx.count("constraints", tree.len() as u64);
        let problem = Problem::from_tree(&tree, self.options.order);
        let values = group.values.iter().map(|&id| &program.module.values[id]);
        let source = Source::new(program, cx.source(), values, types);
        let mut solver = match self.options.solver {
            SolverKind::Greedy => Solver::Greedy,
            _ => Solver::type_graph(heuristics::named(&self.options.heuristics, &source)),
        };
        if self.options.chunks {
            solver = solver.in_parts(Parts::Independent);
        }
        let solution = solver.solve(cx, &problem, |error| messages::describe(&source, error));
        define(cx, program, group, &inferred, &solution);
    }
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
        solution.scheme(rho).into_iter().for_each(|scheme| cx.define(name, scheme));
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
