//! Inferring each top-level binding without its signature, while all others keep theirs.
//!
//! To check the whole module again for each signature would take quadratic time. So we make one
//! copy of what the module declares, and then for each signature in turn:
//!
//! 1. take the signature out of the copy;
//! 2. infer the few bindings that this can affect, which as a rule is the one binding alone;
//! 3. put the signature back.

mod features;
mod text;
mod uses;

use std::sync::Arc;
use std::time::Instant;

use tylab_diagnostics::Diagnostic;
use tylab_engines::Status;
use tylab_hir::{Definition, ValueId, ValueKind, index};
use tylab_names::Name;
use tylab_threads::Threads;
use tylab_types::Scheme;

pub use self::features::Feature;
pub use self::text::without_signatures;
use self::uses::Uses;
use crate::context::Context;
use crate::declared::{self, Declared, Depth};
use crate::findings::Binding;
use crate::group::Sharing;
use crate::inferred::HaskellModule;
use crate::module::CheckedModule;
use crate::statistics::{Stage, Statistics};

/// A copy of the module pays off only for so many signatures.
const SIGNATURES_WORTH_A_THREAD: usize = 100;

/// What became of a binding without its signature.
pub struct Erased {
    /// The verdict and the type.
    pub binding: Binding,
    /// The first error, if it is not accepted.
    pub error: Option<Diagnostic>,
    /// The type that the signature gave it.
    pub signature: Scheme,
    /// What the binding has that is known to call for a signature.
    pub features: Vec<Feature>,
    /// The time that it took.
    pub statistics: Statistics,
}

/// A top-level variable with a signature.
#[derive(Clone, Copy)]
pub struct Signed {
    /// The binding that defines it.
    pub value: ValueId,
    /// The variable.
    pub definition: Definition,
}

impl HaskellModule {
    /// The variables whose signatures can be erased, in source order. That leaves out those which
    /// no engine is given, for an earlier error or for something unknown.
    pub fn signed_variables(&self) -> Vec<Signed> {
        let mut signed = Vec::new();
        for (id, value) in self.hir.values.iter() {
            if value.kind == ValueKind::Binding && !self.broken[index(id)] && self.is_known(id) {
                let definitions =
                    value.definitions.iter().filter(|&&it| value.signature(it).is_some());
                signed.extend(definitions.map(|&definition| Signed { value: id, definition }));
            }
        }
        signed
    }

    /// The binding group that `value` is in once it has no signature.
    pub fn group_without_signature(&self, value: ValueId) -> Vec<ValueId> {
        Uses::new(self).group_without_signature(value)
    }

    /// The features that show in a variable with its `signature`.
    pub fn features_of(&self, signed: Signed, signature: &Scheme) -> Vec<Feature> {
        features::of(self, signed, signature, &Uses::new(self))
    }

    /// Whether `value` rests on nothing unknown.
    fn is_known(&self, value: ValueId) -> bool {
        self.verdict_on(value).is_some_and(|verdict| verdict.needs.is_empty())
    }

    /// Whether `value` has, or uses, a variable that the monomorphism restriction leaves open.
    fn value_shares_variables(&self, value: ValueId) -> bool {
        self.verdict_on(value).is_some_and(|verdict| verdict.sharing != Sharing::None)
    }
}

impl CheckedModule {
    /// Infers each of the [signed variables](HaskellModule::signed_variables) without its signature.
    /// The engine is the one that checked the module, whichever `context` names.
    #[doc(hidden)]
    pub fn erase_each_signature(&self, context: Context<'_>) -> Vec<Erased> {
        let Some(original) = self.haskell() else { return Vec::new() };
        let (signed, uses) = (original.signed_variables(), Uses::new(original));
        let share = signed.len().div_ceil(context.threads.count()).max(SIGNATURES_WORTH_A_THREAD);
        let shares: Vec<&[Signed]> = signed.chunks(share).collect();
        let alone = Context { engine: &original.asked, threads: Threads::ONE, ..context };
        let erased = context.threads.map(shares.len(), |at| {
            let eraser = Eraser { checked: self, original, uses: &uses, context: alone };
            let mut copy = Arc::new(Declared::clone(original));
            shares[at].iter().filter_map(|&it| eraser.erase(&mut copy, it)).collect::<Vec<_>>()
        });
        erased.into_iter().flatten().collect()
    }
}

struct Eraser<'a> {
    checked: &'a CheckedModule,
    original: &'a HaskellModule,
    uses: &'a Uses<'a>,
    context: Context<'a>,
}

impl Eraser<'_> {
    /// Leaves the signatures and types of `copy` as they were.
    fn erase(&self, copy: &mut Arc<Declared>, signed: Signed) -> Option<Erased> {
        let Signed { value: id, definition } = signed;
        let value = &self.original.hir.values[id];
        let (signature, node) = (value.signature(definition)?, value.body.id(definition.binder));
        let annotation = self.original.annotations.get(&node)?;
        let scheme = annotation.closed()?;

        // Without classes, the structural engine reads the body whatever a plain signature says.
        let is_ignored = self.original.engine.is_structural()
            && self.original.engine.is_class_free()
            && !scheme.is_overloaded()
            && annotation.shape().is_none();
        let mut erased = if is_ignored {
            self.outcome(self.original, signed, scheme)
        } else if value.has_variables_scoped_by(signature) {
            self.erase_from_text(signed, scheme)?
        } else {
            let declared = Arc::make_mut(copy);
            declared.hir.set_signature(id, definition.binder, None);
            declared.annotations.remove(&node);
            let erased = self.infer(copy, signed, scheme);
            let declared = Arc::make_mut(copy);
            declared.hir.set_signature(id, definition.binder, Some(signature));
            declared.annotations.insert(node, annotation.clone());
            erased
        };
        erased.features.extend(features::of(self.original, signed, scheme, self.uses));
        erased.features.sort_unstable();
        erased.features.dedup();
        Some(erased)
    }

    /// Type variables in the body were bound by the signature, so its names must be resolved anew.
    fn erase_from_text(&self, signed: Signed, signature: &Scheme) -> Option<Erased> {
        let source = self.checked.source.edited(&without_signatures(self.original, &[signed]))?;
        let (imports, unused) = (self.original.imports.clone(), &mut Statistics::default());
        let (declared, errors) =
            declared::read(&source, imports, Depth::Whole, self.context, unused);
        let name = signed.definition.name;
        let id = declared.hir.value(name).filter(|&it| it == signed.value)?;
        let value = &declared.hir.values[id];
        let (owner, definition) =
            (value.owner, *value.definitions.iter().find(|it| it.name == name)?);
        for definition in declared.hir.values.values().flat_map(|value| &value.definitions) {
            if let Some(ty) = self.original.env.value(definition.name) {
                declared.env.publish(definition.name, ty.clone());
            }
        }
        let erased =
            self.infer(&mut Arc::new(declared), Signed { value: id, definition }, signature);
        let out_of_scope = errors.iter().find(|it| it.is_error() && it.owner == Some(owner));
        Some(Erased {
            error: out_of_scope.map(|it| self.as_written(it)).or(erased.error),
            ..erased
        })
    }

    /// The verdict on a variable whose signature `declared` lacks.
    fn infer(&self, declared: &mut Arc<Declared>, signed: Signed, signature: &Scheme) -> Erased {
        let Signed { value, .. } = signed;
        let group = match self.original.engine.is_structural() {
            true => self.uses.all_used_by(value),
            false => self.uses.group_without_signature(value),
        };
        let (erased, shares_variables) = self.infer_only(declared, &group, signed, signature);
        if !shares_variables && !group.iter().any(|&it| self.original.value_shares_variables(it)) {
            return erased;
        }
        // Under the monomorphism restriction, its users have a say in its type.
        self.infer_only(declared, &self.uses.sharing_with(&group), signed, signature).0
    }

    /// Infers `values` against the types that all others have in the original. Says also whether
    /// the variable's type had a part that the monomorphism restriction left open.
    fn infer_only(
        &self,
        declared: &mut Arc<Declared>,
        values: &[ValueId],
        signed: Signed,
        signature: &Scheme,
    ) -> (Erased, bool) {
        let mut unsigned: Vec<Name> = Vec::new();
        for value in values.iter().map(|&id| &declared.hir.values[id]) {
            let lacking = value.definitions.iter().filter(|&&it| value.signature(it).is_none());
            unsigned.extend(lacking.filter(|_| value.kind == ValueKind::Binding).map(|it| it.name));
        }
        let changed = Arc::make_mut(declared);
        changed.regroup(values);
        unsigned.iter().for_each(|&name| changed.env.announce_anew(name));

        let (module, started) = (HaskellModule::new(declared.clone()), Instant::now());
        module.infer(None, self.context);
        let time = started.elapsed();
        let mut erased = self.outcome(&module, signed, signature);
        erased.statistics.add_time(Stage::Infer, time);
        let shares_variables = module.value_shares_variables(signed.value);
        drop(module);

        for name in unsigned {
            if let Some(ty) = self.original.env.value(name) {
                Arc::make_mut(declared).env.declare(name, ty.clone());
            }
        }
        (erased, shares_variables)
    }

    fn outcome(&self, module: &HaskellModule, signed: Signed, signature: &Scheme) -> Erased {
        let Signed { value, definition } = signed;
        let mut binding = module.binding_of(value, definition);
        binding.span = self.checked.source.written(binding.span);
        let verdict = module.verdict_on(value);
        let mut errors = verdict.iter().flat_map(|it| &it.diagnostics).filter(|it| it.is_error());
        // The blame may fall on another member of the group that it has now joined.
        let owner = Some(module.hir.values[value].owner);
        let error = errors.clone().find(|it| it.owner == owner).or_else(|| {
            errors.find(|error| {
                let blamed = error.owner.and_then(|it| module.hir.value(module.hir.id.name(it)));
                binding.status != Status::Accepted
                    || blamed.is_some_and(|it| self.original.is_accepted(it))
            })
        });
        if error.is_some() && binding.status == Status::Accepted {
            (binding.status, binding.ty) = (Status::Rejected, None);
        }
        let mut features = Vec::new();
        if let Some(verdict) = verdict {
            let is_certified = verdict.certified && binding.status == Status::Accepted;
            binding.certified = self.context.certify.then_some(is_certified);
            features.extend(features::restriction_by(verdict));
        }
        let (error, signature) = (error.map(|it| self.as_written(it)), signature.clone());
        Erased { binding, error, signature, features, statistics: Statistics::default() }
    }

    /// `error` with its places in the file as it is written. Its fixes have not been tried.
    fn as_written(&self, error: &Diagnostic) -> Diagnostic {
        let (mut error, source) = (error.clone(), &self.checked.source);
        error.span = source.written(error.span);
        error.labels.iter_mut().for_each(|label| label.span = source.written(label.span));
        error.fixes.clear();
        error
    }
}
