//! A record of how the kind of a declaration was inferred.

use tylab_diagnostics::Span;
use tylab_hir::{Module, Type, TypeDecl, TypeId};
use tylab_types::{Env, Name};

use crate::checker::Checker;
use crate::quantify::Namer;
use crate::reader::Reader;
use crate::unifier::KindId;

/// One use of a rule of kind inference.
#[derive(Clone, Debug)]
pub struct KindStep {
    /// How many steps it is a premise of.
    pub depth: usize,
    /// The rule.
    pub rule: &'static str,
    /// The type or the name that it is about.
    pub span: Span,
    /// The kind that it gives, or for the rule `Unify`, the equation that it solves.
    pub outcome: String,
}

/// The steps so far.
#[derive(Default)]
pub(crate) struct Trace {
    steps: Vec<KindStep>,
    depth: usize,
    names: Namer,
}

/// Infers the group of `name` again, given the `env` that [`check`](crate::check) made of `module`.
pub fn explain(module: &Module, env: &Env, name: Name) -> Option<Vec<KindStep>> {
    let has_it =
        |group: &&tylab_hir::TypeGroup| group.types.iter().any(|&id| module.types[id].name == name);
    let group = module.type_groups.iter().find(has_it)?;
    let mut checker = Checker::new(module, env.clone());
    checker.tables.shared.trace = Some(Box::default());
    let members = checker.infer_group(group);
    let mut steps = checker.tables.shared.trace.take()?.steps;
    for declaration in members.iter().map(|it| it.declaration) {
        let kind = checker.complete_kind(declaration);
        let rule = if kind.is_polymorphic() || checker.tables.kinds.generalises {
            "Generalise"
        } else {
            "Default"
        };
        steps.push(KindStep {
            depth: 0,
            rule,
            span: declaration.name_span,
            outcome: kind.to_string(),
        });
    }
    Some(steps)
}

impl Reader<'_> {
    /// Starts the step that checks `id`, and gives its position.
    #[inline]
    pub(crate) fn begin_step(&mut self, id: TypeId, expected: KindId) -> Option<usize> {
        let trace = self.shared.trace.as_mut()?;
        let rule = match self.body[id] {
            Type::Var(_) => "Var",
            Type::Apply { .. } | Type::List(_) => "App",
            Type::Function { .. } => "Arrow",
            Type::Tuple(_) => "Tuple",
            Type::Forall { .. } => "Forall",
            Type::Kinded { .. } => "Annotation",
            Type::Con(_) | Type::Star | Type::KindArgument(_) | Type::Error => "Con",
        };
        // This stays if the step fails.
        let outcome = format!("{}?", self.kinds.show(expected, &mut trace.names));
        trace.steps.push(KindStep { depth: trace.depth, rule, span: self.body.span(id), outcome });
        trace.depth += 1;
        Some(trace.steps.len() - 1)
    }

    #[inline]
    pub(crate) fn end_step(&mut self, step: Option<usize>, found: KindId) {
        if let (Some(step), Some(trace)) = (step, &mut self.shared.trace) {
            trace.steps[step].outcome = self.kinds.show(found, &mut trace.names);
            trace.depth = trace.steps[step].depth;
        }
    }

    /// Only a unification that has something to solve, or that fails, is recorded.
    #[inline]
    pub(crate) fn note_unification(&mut self, id: TypeId, found: KindId, expected: KindId) {
        let Some(trace) = &mut self.shared.trace else { return };
        let [found, expected] = [found, expected].map(|it| self.kinds.show(it, &mut trace.names));
        if found != expected {
            let (span, outcome) = (self.body.span(id), format!("{found} ~ {expected}"));
            trace.steps.push(KindStep { depth: trace.depth, rule: "Unify", span, outcome });
        }
    }

    pub(crate) fn note_declaration(&mut self, rule: &'static str, it: &TypeDecl, kind: KindId) {
        let Some(trace) = &mut self.shared.trace else { return };
        let outcome = self.kinds.show(kind, &mut trace.names);
        trace.steps.push(KindStep { depth: 0, rule, span: it.name_span, outcome });
    }

    /// That a written kind is well formed is no part of the story.
    pub(crate) fn untraced<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        let trace = self.shared.trace.take();
        let result = run(self);
        self.shared.trace = trace;
        result
    }
}
