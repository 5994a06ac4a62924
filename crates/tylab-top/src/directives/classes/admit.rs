//! Holding class directives against the instances, and against each other.

use std::sync::Arc;

use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::Module;
use tylab_types::{Env, Instance, Name, Scheme, Table};

use super::{ClassDirective, Classes, Demand, lineage};
use crate::directives::codes;
use crate::directives::read::Checks;

/// The instances that a directive forbids: one, or two of disjoint classes.
type Offence<'e> = Vec<&'e Instance>;

impl Classes {
    /// Holds the instances in scope against the inherited directives, but for the pairs that have
    /// met in one of the imports, whose directives are `earlier`.
    pub(in crate::directives) fn check_instances(
        &self,
        module: &Module,
        env: &Env,
        earlier: &[&Classes],
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        for directive in &self.inherited {
            let knowing: Vec<_> = earlier
                .iter()
                .filter(|it| it.about(directive.class).any(|it| std::ptr::eq(it, &**directive)))
                .collect();
            let is_new = |offence: &Offence<'_>| {
                let is_judged =
                    |by: &Classes| offence.iter().all(|it| by.judged.contains(&it.name.module()));
                !knowing.iter().any(|import| is_judged(import))
            };
            // The bundled library cannot know of a user's `close`, and stays importable.
            let offences = offences(directive, env, |it| !it.name.module().is_bundled());
            let offences = offences.into_iter().filter(is_new);
            diagnostics.extend(offences.map(|offence| contradiction(directive, &offence, module)));
        }
    }

    /// Adds a directive of the module's own file, which goes before the inherited ones.
    pub(in crate::directives) fn admit(
        &mut self,
        directive: ClassDirective,
        module: &Module,
        env: &Env,
    ) -> Checks<Arc<ClassDirective>> {
        self.check_overlap(&directive)?;
        self.check_coherence(&directive, env)?;
        // An imported class closes before the module's instances, and its own class after them.
        let is_late =
            |it: &Instance| it.name.module() == module.id && it.class.module() != module.id;
        if let Some(offence) = offences(&directive, env, is_late).first() {
            return Err(contradiction(&directive, offence, module).into());
        }
        let directive = Arc::new(directive);
        for class in directive.classes() {
            let all = self.by_class.entry(class).or_default();
            let own = all.partition_point(|it| it.span.file() == directive.span.file());
            all.insert(own, directive.clone());
        }
        Ok(directive)
    }

    /// No two `never`s may speak of one type. Of the others, a file may overrule its imports.
    fn check_overlap(&self, new: &ClassDirective) -> Checks<()> {
        let overlaps = |old: &&ClassDirective| match (&old.demand, &new.demand) {
            (Demand::Never(old), Demand::Never(new)) => old == new,
            _ if old.span.file() != new.span.file() => false,
            (Demand::Close, Demand::Close) | (Demand::Default(_), Demand::Default(_)) => true,
            (Demand::Disjoint(_), &Demand::Disjoint(other)) => old.classes().any(|it| it == other),
            _ => false,
        };
        let Some(old) = self.about(new.class).find(overlaps) else { return Ok(()) };
        let message = format!("`{}` overlaps with `{}`", new.title, old.title);
        Err(Diagnostic::error(codes::CONFLICT, new.span, message)
            .label(old.span, "this directive covers it already")
            .into())
    }

    /// A variable in a class is in its superclasses, so their defaults must choose the same for it.
    fn check_coherence(&self, new: &ClassDirective, env: &Env) -> Checks<()> {
        let Demand::Default(ours) = &new.demand else { return Ok(()) };
        let mut classes: Vec<Name> = self.by_class.keys().copied().collect();
        classes.sort_unstable();
        for (old, theirs) in classes.into_iter().filter_map(|class| self.defaults(class)) {
            let subclass = match (new.class, old.class) {
                (new, old) if new == old => continue,
                (new, old) if lineage(env, new).contains(&old) => new,
                (new, old) if lineage(env, old).contains(&new) => old,
                _ => continue,
            };
            let mut table = Table::new();
            let mut first = |types: &[Scheme]| {
                types.iter().find_map(|scheme| {
                    let ty = table.import(scheme);
                    let predicate = table.predicate(subclass, &[ty]);
                    env.entail(&mut table, &[], predicate).map(|_| (ty, format!("`{scheme}`")))
                })
            };
            let (ours, theirs) = (first(ours), first(theirs));
            if ours.as_ref().zip(theirs.as_ref()).is_some_and(|(a, b)| table.equal(a.0, b.0)) {
                continue;
            }
            let choice = |it: Option<(_, String)>| it.map_or("no type".to_owned(), |it| it.1);
            let message =
                format!("the defaults of `{}` and `{}` are not coherent", new.class, old.class);
            let label = |it| format!("for a variable in `{subclass}`, this chooses {}", choice(it));
            return Err(Diagnostic::error(codes::CONFLICT, new.span, message)
                .label(new.span, label(ours))
                .label(old.span, label(theirs))
                .into());
        }
        Ok(())
    }
}

/// `is_late` says whether an instance comes after the closing of its class.
fn offences<'e>(
    directive: &ClassDirective,
    env: &'e Env,
    is_late: impl Fn(&Instance) -> bool,
) -> Vec<Offence<'e>> {
    let instances = |class| env.instances(class).iter().map(Arc::as_ref);
    let meeting = |class, head: Option<Name>| -> Vec<&'e Instance> {
        let Some(head) = head else { return instances(class).collect() };
        let both = [Some(head), None].into_iter().flat_map(|it| env.instances_for(class, it));
        both.map(Arc::as_ref).collect()
    };
    let class = directive.class;
    match directive.demand {
        Demand::Never(head) => meeting(class, Some(head)).into_iter().map(|it| vec![it]).collect(),
        Demand::Close => instances(class).filter(|it| is_late(it)).map(|it| vec![it]).collect(),
        Demand::Disjoint(other) => instances(class)
            .filter_map(|ours| Some(vec![ours, meeting(other, ours.head).pop()?]))
            .collect(),
        Demand::Default(_) => Vec::new(),
    }
}

/// Blames an instance of this module if there is one, and else the directive.
fn contradiction(directive: &ClassDirective, offence: &[&Instance], module: &Module) -> Diagnostic {
    let quoted = |instance: &&Instance| {
        let mut table = Table::new();
        let predicate = table.skolemise_scheme(&instance.header).body;
        let predicate = tylab_types::Printer::new().ty(&table, predicate);
        match instance.name.module() {
            home if home == module.id || home.is_bundled() => format!("`{predicate}`"),
            home => format!("`{predicate}` of `{}`", home.as_str()),
        }
    };
    let (names, title) = (offence.iter().map(quoted).collect::<Vec<_>>(), &directive.title);
    let message = match &names[..] {
        [only] => format!("the instance {only} contradicts the directive `{title}`"),
        both => format!("the instances {} contradict the directive `{title}`", both.join(" and ")),
    };
    let mut spans: Vec<Span> = offence.iter().filter_map(|it| span_of(it, module)).collect();
    spans.sort_unstable();
    let blamed = spans.last().copied().unwrap_or(directive.span);
    let error = Diagnostic::error(codes::CONTRADICTION, blamed, message);
    let error = spans.into_iter().fold(error, |error, span| error.label(span, "declared here"));
    error.label(directive.span, "the directive")
}

/// Where an instance of this module is declared, or derived.
fn span_of(instance: &Instance, module: &Module) -> Option<Span> {
    (instance.name.module() == module.id).then_some(())?;
    let declared = module.instances.values().find(|it| it.name == instance.name);
    declared.map(|it| it.head_span).or_else(|| module.scope.type_span(instance.head?))
}
