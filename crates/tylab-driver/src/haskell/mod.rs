//! Checking a Haskell module.
//!
//! What is public here is for tylab's own tools, and may change in any release.

pub mod bundled;
mod certify;
mod dialect;
mod directives;
pub(crate) mod expression;
mod front;
mod group;
mod patterns;
mod queries;
mod restriction;
mod reuse;
mod schedule;
pub(crate) mod structural;
mod subtyping;
mod verdicts;

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;
use tylab_desugar::Desugarer;
use tylab_diagnostics::{Diagnostic, SourceFile, Span};
use tylab_hir::{ValueId, index};
use tylab_infer::{Annotations, Infer, Language, Outcome};
use tylab_names::{Name, Symbol};
use tylab_types::{Env, Kind};

pub(crate) use self::certify::refused;
pub use self::dialect::Dialect;
use self::front::Depth;
pub use self::group::{Detail, Group};
use self::group::{Sharing, Verdict};
use self::reuse::Earlier;
use crate::load::Source;
use crate::session::Context;
use crate::{CheckedModule, Spec, Stage, Statistics};

/// A smaller module is checked on one thread.
const BYTES_WORTH_SPLITTING: usize = 24 << 10;

/// What the stages made of a Haskell module. It is also the interface that importers read.
pub struct HaskellModule {
    /// Its text.
    pub source: SourceFile,
    /// The `.type` file beside it.
    pub(crate) directives: Option<SourceFile>,
    /// Its reading of Haskell.
    pub dialect: Dialect,
    /// What that and its extensions mean for inference.
    pub(crate) language: Language,
    /// Its imports, without those that failed.
    pub imports: Vec<Imported>,
    /// Its declarations with their names resolved.
    pub hir: tylab_hir::Module,
    /// The types of all that it declares and imports.
    pub env: Env,
    /// The types that are written in its bindings.
    pub(crate) annotations: Annotations,
    /// The engine of its ordinary bindings, which is never `auto`.
    pub(crate) engine: Spec,
    pub(crate) asked: Spec,
    /// Its own directives and those of all that it imports.
    pub(crate) in_force: tylab_top::Directives,
    kinds: Vec<(Name, Option<Kind>)>,
    /// By value, whether an earlier stage has reported an error in it.
    broken: Vec<bool>,
    /// Of the top-level signatures, in order.
    pub(crate) signature_spans: Vec<Span>,
    /// By binding group.
    verdicts: Vec<OnceLock<Verdict>>,
    /// Under `structural`, the types of all its bindings.
    structures: OnceLock<structural::Structures>,
    /// By value, its binding group.
    group_of: OnceLock<Vec<Option<usize>>>,
    /// `env`, in which the classes of its instances know their default methods.
    env_with_defaults: OnceLock<Env>,
}

/// A module under the name that an import gives it.
#[derive(Clone)]
pub struct Imported {
    /// The name in the import.
    pub name: Symbol,
    /// The module; for a bundled one, its interface.
    pub module: Arc<HaskellModule>,
}

impl PartialEq for Imported {
    fn eq(&self, other: &Imported) -> bool {
        self.name == other.name && Arc::ptr_eq(&self.module, &other.module)
    }
}

impl HaskellModule {
    /// The position in `hir.value_groups` of the group that holds `value`. A primitive has none.
    pub(crate) fn group_of(&self, value: ValueId) -> Option<usize> {
        let invert = || {
            let mut groups = vec![None; self.hir.values.len()];
            for (at, group) in self.hir.value_groups.iter().enumerate() {
                group.values.iter().for_each(|&id| groups[index(id)] = Some(at));
            }
            groups
        };
        self.group_of.get_or_init(invert)[index(value)]
    }

    /// Whether `value` is well typed. In a module that was not inferred, whether it may be.
    pub fn is_accepted(&self, value: ValueId) -> bool {
        match self.group_of(value).and_then(|group| self.verdicts[group].get()) {
            Some(verdict) => verdict.accepts(value),
            None => !self.broken[index(value)],
        }
    }

    /// Infers the group at this position of `hir.value_groups` once more, to learn more than a check
    /// keeps. The group that comes back holds the members that the outcome speaks of: the accepted
    /// ones, or if there are none, all that could be read.
    pub fn retype(&self, group: usize, detail: Detail) -> (Group<'_>, Outcome) {
        let whole = Group::new(self, group);
        let Some(verdict) = self.verdicts[group].get() else {
            let outcome = whole.infer_with_any(detail, &[]).1.outcome;
            return (whole, outcome);
        };
        let accepted = |id: ValueId| verdict.accepted.is_empty() || verdict.accepts(id);
        let members = whole.retaining(accepted);
        let pins = if verdict.sharing == Sharing::None { &[] } else { &verdict.types[..] };
        let outcome = members.infer(&verdict.engine, detail, pins).1;
        (members, outcome)
    }

    /// The user's modules that this one imports, directly or not, and then this one. Each comes
    /// after those that it imports.
    pub(crate) fn reached(&self) -> Vec<&HaskellModule> {
        let (mut reached, mut seen) = (Vec::new(), FxHashSet::default());
        let mut path = vec![(self, self.imports.iter())];
        while let Some((module, imports)) = path.last_mut() {
            match imports.find(|it| !it.module.hir.id.is_bundled() && seen.insert(it.module.hir.id))
            {
                Some(next) => path.push((&next.module, next.module.imports.iter())),
                None => {
                    reached.push(*module);
                    path.pop();
                }
            }
        }
        reached
    }

    /// What lowers this module's values to the kernel.
    pub(crate) fn desugarer(&self) -> Desugarer<'_> {
        Desugarer::new(&self.env, &self.annotations, self.dialect.sugar())
    }

    /// An empty unit of inference in this module.
    pub(crate) fn new_unit(&self) -> Infer<'_> {
        Infer::new(&self.env, &self.language).with_source(self.source.text())
    }

    /// Whether the group has, or uses, a variable that the monomorphism restriction leaves open.
    pub(crate) fn is_entangled(&self, group: usize) -> bool {
        self.verdicts[group].get().is_some_and(|verdict| verdict.sharing != Sharing::None)
    }
}

/// Checks a module, and takes from its `previous` result what still holds.
pub(crate) fn check(
    source: &Source,
    imports: Vec<Imported>,
    previous: Option<&CheckedModule>,
    context: Context<'_>,
) -> CheckedModule {
    let previous = previous.and_then(CheckedModule::haskell);
    check_adjusted(source, imports, previous.map(Arc::as_ref), context, |_| {})
}

/// Checks a part of the module `whole`, in which the `stubs` keep the types that they have there.
pub(crate) fn check_slice(
    source: &Source,
    imports: Vec<Imported>,
    whole: &HaskellModule,
    stubs: &FxHashSet<Name>,
    context: Context<'_>,
) -> CheckedModule {
    check_adjusted(source, imports, None, context, |module| {
        for &stub in stubs {
            if let Some((id, value)) = module.hir.value(stub).zip(whole.env.value(stub)) {
                module.env.declare(stub, value.clone());
                module.broken[index(id)] = true;
            }
        }
    })
}

fn check_adjusted(
    source: &Source,
    imports: Vec<Imported>,
    previous: Option<&HaskellModule>,
    context: Context<'_>,
    adjust: impl FnOnce(&mut HaskellModule),
) -> CheckedModule {
    let crew = context.crew.only_if(source.text().text().len() >= BYTES_WORTH_SPLITTING);
    let context = Context { crew, ..context };
    let mut statistics = Statistics::default();
    let (mut module, mut diagnostics) =
        front::read(source, imports, Depth::Whole, context, &mut statistics);
    adjust(&mut module);
    // What is reused rests on plain types, which say nothing of structural ones.
    let previous = previous.filter(|_| !module.engine.is_structural());
    let earlier = previous.and_then(|previous| Earlier::new(previous, &module));
    statistics.timed(Stage::Infer, || schedule::infer_all(&module, earlier.as_ref(), context));
    diagnostics.extend(statistics.timed(Stage::Patterns, || patterns::warnings(&module, crew)));
    // A declaration with an error may lack what its generated code needs.
    if context.settings.certify && !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(module.certify_generated(crew));
    }
    verdicts::gather(source, module, diagnostics, statistics, context)
}

/// The imports of `source`, from among those that it had `before` and the bundled library.
pub(crate) fn imports_after_edit(source: &Source, before: &[Imported]) -> Vec<Imported> {
    let import = |&(name, _): &(Symbol, Span)| {
        let users = before.iter().find(|it| it.name == name && !it.module.hir.id.is_bundled());
        let bundled =
            || Some(Imported { name, module: bundled::interface(source.dialect.bundled(name)?)? });
        users.cloned().or_else(bundled)
    };
    source.wants.iter().filter_map(import).collect()
}
