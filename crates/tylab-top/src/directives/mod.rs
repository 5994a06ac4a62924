//! Type inference directives (chapters 9 and 11), which a library's author writes in a `.type` file.
//!
//! Specialized rules, siblings and repairs only choose and word the errors of a binding group that
//! the standard rules have rejected. The four class directives also take part in context reduction.

mod classes;
mod codes;
mod pattern;
mod read;
mod repairs;
mod report;
mod rule;
mod specialize;
mod template;

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, SourceFile};
use tylab_hir::{Module, ValueGroup};
use tylab_infer::{Annotations, Infer, Language};
use tylab_types::{Env, Name};

use self::classes::{ClassDirective, Classes, Reduction};
pub(crate) use self::codes::is_authored;
use self::repairs::RepairRule;
use self::rule::Rule;
use self::specialize::Step;
pub(crate) use self::specialize::specialize;
use crate::Inquiry;
use crate::heuristics::{Authored, Opinion, Suspect};
use crate::messages::{self, Error};
use crate::source::Source;

/// The directives that apply to a module: those of its own `.type` file, and then those of its
/// imports in their order. The default is none.
#[derive(Clone, Default)]
pub struct Directives {
    files: Vec<Arc<File>>,
    /// By the name at their head, each with its rank among all rules.
    rules: FxHashMap<Option<Name>, Vec<(usize, Arc<Rule>)>>,
    classes: Option<Arc<Classes>>,
}

/// The faultless directives of one file.
#[derive(Default)]
struct File {
    rules: Vec<Arc<Rule>>,
    repairs: Vec<RepairRule>,
    siblings: Vec<Vec<Name>>,
    classes: Vec<Arc<ClassDirective>>,
}

impl Directives {
    /// Checks the directive `file` of a module whose bindings are not inferred yet, and joins it
    /// with the directives of the module's `imports`. A faulty directive is reported and dropped.
    pub fn read(
        module: &Module,
        env: &Env,
        language: &Language,
        file: Option<&SourceFile>,
        imports: &[&Directives],
    ) -> (Directives, Vec<Diagnostic>) {
        let mut seen = FxHashSet::default();
        let inherited = imports.iter().flat_map(|import| &import.files);
        let mut files: Vec<_> =
            inherited.filter(|file| seen.insert(Arc::as_ptr(file))).cloned().collect();
        if file.is_none() && files.is_empty() {
            return Default::default();
        }
        let mut diagnostics = Vec::new();
        let mut classes = Classes::inheriting(files.iter().flat_map(|file| &file.classes));
        let earlier: Vec<&Classes> =
            imports.iter().filter_map(|it| it.classes.as_deref()).collect();
        classes.check_instances(module, env, &earlier, &mut diagnostics);
        if let Some(source) = file {
            let reader = read::Reader { module, env, language, source };
            files.insert(0, Arc::new(reader.file(&mut classes, &mut diagnostics)));
        }
        let mut rules: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (rank, rule) in files.iter().flat_map(|file| &file.rules).enumerate() {
            rules.entry(rule.conclusion.head()).or_default().push((rank, rule.clone()));
        }
        (Directives { files, rules, classes: classes.finish(module, env) }, diagnostics)
    }

    pub(crate) fn has_rules(&self) -> bool {
        !self.rules.is_empty()
    }

    /// Lets the class directives take part in inferring `group`.
    pub(crate) fn constrain(
        &self,
        cx: &mut Infer<'_>,
        (module, annotations): (&Module, &Annotations),
        group: &ValueGroup,
        improves: bool,
    ) {
        let Some(classes) = &self.classes else { return };
        let reduction = Reduction { classes: classes.clone(), improves };
        for value in group.values.iter().map(|&id| &module.values[id]) {
            let binders = value.definitions.iter().map(|it| value.body.id(it.binder));
            for signature in binders.filter_map(|binder| annotations.get(&binder)) {
                reduction.check_signature(cx, signature, value.owner);
            }
        }
        cx.set_class_rules(Some(Arc::new(reduction)));
    }

    /// Drops what follows from an error among the diagnostics after the first `known`: the further
    /// failures of a rule, and defaults for what the blamed constraint would have decided.
    pub(crate) fn drop_echoes(&self, cx: &mut Infer<'_>, known: usize) {
        if self.files.is_empty() || !cx.reported().skip(known).any(Diagnostic::is_error) {
            return;
        }
        let (mut count, mut seen) = (0, FxHashSet::default());
        cx.retain_reported(|it| {
            count += 1;
            count <= known
                || it.code != codes::DEFAULTED
                    && seen.insert((it.code, it.span, it.message.clone()))
        });
    }
}

/// The directives while one binding group is inferred.
pub(crate) struct InForce<'a> {
    directives: &'a Directives,
    /// Whether specialized rules take the place of the standard ones.
    pub(crate) specializes: Cell<bool>,
    /// Whether the constraint tree will be read from right to left.
    is_reversed: bool,
    /// What each [`Reason::Rule`](crate::Reason::Rule) stands for.
    steps: RefCell<Vec<Step>>,
}

impl<'a> InForce<'a> {
    pub(crate) fn new(directives: &'a Directives, is_reversed: bool) -> InForce<'a> {
        InForce {
            directives,
            specializes: Cell::new(false),
            is_reversed,
            steps: RefCell::default(),
        }
    }

    /// Whether a specialized rule has made a constraint.
    pub(crate) fn has_matched(&self) -> bool {
        !self.steps.borrow().is_empty()
    }

    /// The message for an error: that of the specialized rule that it breaks, or the standard one.
    pub(crate) fn describe<'s>(
        &self,
        source: &'s Source<'s>,
        mut error: Error<'s, '_>,
    ) -> Diagnostic {
        match report::describe(self, source, &mut error) {
            Some(diagnostic) => diagnostic.owned_by(source.place(error.item).value.owner),
            None => messages::describe(source, error),
        }
    }
}

impl Authored for InForce<'_> {
    fn repair(&self, inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion> {
        repairs::repair(self, inquiry, suspect)
    }

    fn sibling_in_match(
        &self,
        inquiry: &mut Inquiry<'_, '_>,
        suspect: Suspect<'_>,
    ) -> Option<Opinion> {
        repairs::sibling_in_match(self, inquiry, suspect)
    }

    fn rule(&self, inquiry: &mut Inquiry<'_, '_>, suspects: &[Suspect<'_>]) -> Option<Opinion> {
        report::rule(self, inquiry, suspects)
    }

    fn siblings(&self, name: Name) -> Vec<Name> {
        let families = self.directives.files.iter().flat_map(|file| &file.siblings);
        let members = families.filter(|family| family.contains(&name)).flatten();
        members.copied().filter(|&sibling| sibling != name).collect()
    }
}
