//! The places that name the same thing, in one module or in a whole project.

use tylab_check::{CheckedModule, Report};
use tylab_diagnostics::Span;

use crate::checker::Checker;
use crate::occurrences::{self, Occurrence, Role, Target};
use crate::text::Tree;

/// A place in a file that names something.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Reference {
    pub span: Span,
    /// Whether the name is bound there, or gets a clause or a signature.
    pub is_definition: bool,
}

/// The places in `module` that name what stands at `place`, in order.
pub fn in_module(module: &CheckedModule, place: Span) -> Vec<Reference> {
    let all = occurrences::all(module, &Tree::of(module));
    let Some(target) = at(module, &all, place).and_then(|it| it.target) else { return Vec::new() };
    written(module, all.iter().filter(|it| it.target == Some(target)))
}

/// The same in the whole project of `module`, with the report that holds their files.
pub fn in_project(
    checker: &mut dyn Checker,
    module: &CheckedModule,
    place: Span,
) -> (Option<Report>, Vec<Reference>) {
    let Some(Search { report: Some(report), ident, targets }) = Search::new(checker, module, place)
    else {
        return (None, in_module(module, place));
    };
    let mut found = Vec::new();
    for module in modules_of(&report).filter(|it| it.source().text().contains(ident)) {
        let all = occurrences::all(module, &Tree::of(module));
        let is_meant = |it: &&Occurrence| it.target.is_some_and(|it| targets.contains(&it));
        found.extend(written(module, all.iter().filter(is_meant)));
    }
    (Some(report), found)
}

/// What to look for, and where.
pub(crate) struct Search {
    /// The project, unless the name is local to its module.
    pub(crate) report: Option<Report>,
    pub(crate) ident: &'static str,
    /// There are several if components of a package each read the defining file in their own way.
    pub(crate) targets: Vec<Target>,
}

impl Search {
    pub(crate) fn new(
        checker: &mut dyn Checker,
        module: &CheckedModule,
        place: Span,
    ) -> Option<Search> {
        let occurrence = at(module, &occurrences::all(module, &Tree::of(module)), place)?;
        let (ident, target) = (occurrence.ident.as_str(), occurrence.target?);
        let Target::Global(namespace, name) = target else {
            return Some(Search { report: None, ident, targets: vec![target] });
        };
        let report = checker.check_project(module.path());
        let all = report.all_modules();
        let home = all.iter().find(|it| it.input().id == name.module());
        let copies = all.iter().filter(|it| home.is_some_and(|home| home.path() == it.path()));
        let twins = copies.map(|it| Target::Global(namespace, it.input().id.name(name.ident())));
        let targets = twins.chain([target]).collect();
        Some(Search { report: Some(report), ident, targets })
    }
}

/// Each file of a report once, boot files included.
pub(crate) fn modules_of(report: &Report) -> impl Iterator<Item = &CheckedModule> {
    let all = report.all_modules();
    let is_repeat = move |at: usize| {
        all[at].input().is_copy
            && (all.iter().enumerate()).any(|(other, it)| {
                it.path() == all[at].path() && (!it.input().is_copy || other < at)
            })
    };
    (0..all.len())
        .filter(move |&at| !is_repeat(at) && !all[at].input().is_generated)
        .map(|at| &*all[at])
}

/// The occurrence under a cursor in the file.
pub(crate) fn at(module: &CheckedModule, all: &[Occurrence], place: Span) -> Option<Occurrence> {
    occurrences::at(all, module.input().in_text(place)?.start())
}

fn written<'a>(
    module: &CheckedModule,
    occurrences: impl Iterator<Item = &'a Occurrence>,
) -> Vec<Reference> {
    let reference = |it: &Occurrence| Reference {
        span: module.input().written(it.span),
        is_definition: it.role == Role::Definition,
    };
    let mut references: Vec<Reference> = occurrences.map(reference).collect();
    references.dedup_by_key(|it| it.span);
    references
}
