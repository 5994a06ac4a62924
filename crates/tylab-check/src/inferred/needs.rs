//! What is reported of the bindings and declarations that rest on something unknown.

use rustc_hash::FxHashSet;
use tylab_engines::Status;
use tylab_names::{Symbol, known};

use super::HaskellModule;
use crate::cause::RootCause;
use crate::findings::{Binding, Findings};

/// Turns what has an unknown type in its own into `unsupported`, and gives all needs their causes.
pub(super) fn explain(module: &HaskellModule, findings: &mut Findings) {
    if module.unknowns.is_some() {
        findings.bindings.iter_mut().for_each(doubt_declared_type);
        doubt_declarations(module, findings);
    } else if findings.bindings.iter().all(|it| it.needs.is_empty()) {
        return;
    }
    let reached = module.reached();
    let causes_of = |name: &Symbol| {
        let mut nearest_first = reached.iter().rev().filter_map(|it| it.unknowns.as_deref());
        let causes = nearest_first.find_map(|it| it.causes.get(name));
        causes.cloned().unwrap_or_else(|| vec![RootCause::of_library()])
    };
    for binding in &mut findings.bindings {
        binding.needs.sort_unstable_by_key(|name| name.as_str());
        binding.needs.dedup();
        binding.causes = binding.needs.iter().flat_map(causes_of).collect();
        binding.causes.sort_unstable();
        binding.causes.dedup();
    }
}

/// A field, a method or a foreign import is not inferred, so only its type shows what it needs.
fn doubt_declared_type(binding: &mut Binding) {
    let names = binding.scheme().into_iter().flat_map(|scheme| scheme.names());
    let unknown: Vec<_> =
        names.filter(|it| it.module() == known::UNKNOWN).map(|it| it.ident()).collect();
    if !unknown.is_empty() {
        (binding.status, binding.ty, binding.needs) = (Status::Unsupported, None, unknown);
        binding.certified = binding.certified.map(|_| false);
    }
}

fn doubt_declarations(module: &HaskellModule, findings: &mut Findings) {
    let errors = findings.diagnostics.iter().filter(|it| it.is_error());
    let (lacks, mistakes): (Vec<_>, Vec<_>) =
        errors.partition(|it| it.code.phase() == tylab_diagnostics::Phase::Unsupported);
    let [lacking, mistaken]: [FxHashSet<_>; 2] =
        [lacks, mistakes].map(|errors| errors.iter().filter_map(|it| it.owner).collect());
    let is_doubted = |declared: &tylab_hir::TypeDecl| {
        let is_unknown =
            |ty: &_| matches!(ty, tylab_hir::Type::Con(it) if it.module() == known::UNKNOWN);
        lacking.contains(&declared.name.ident())
            || declared.body.all::<tylab_hir::Type>().values().any(is_unknown)
    };
    let doubted: FxHashSet<_> =
        module.hir.types.values().filter(|it| is_doubted(it)).map(|it| it.name_span).collect();
    for declaration in &mut findings.declarations {
        if doubted.contains(&declaration.span) && !mistaken.contains(&declaration.name) {
            (declaration.status, declaration.kind) = (Status::Unsupported, None);
        }
    }
}
