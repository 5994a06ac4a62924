//! What is reported of pattern synonyms, each of which is several values.

use tylab_engines::Status;
use tylab_hir::ValueId;

use super::HaskellModule;
use super::gather::binding;
use crate::declared::Certificates;
use crate::findings::{Binding, Shown};

/// One binding for each synonym, with the worse verdict of its matcher and its builder, and one
/// for each selector.
pub(super) fn bindings(
    module: &HaskellModule,
    certificates: Option<&Certificates>,
) -> Vec<Binding> {
    let part = |id: ValueId| Binding {
        is_member: true,
        has_signature: true,
        ..binding(module, id, module.hir.values[id].definitions[0], certificates)
    };
    let mut all = Vec::new();
    for synonym in &module.hir.pattern_synonyms {
        let (matcher, builder) = (part(synonym.matcher), synonym.builder.map(part));
        let is_accepted = matcher.status == Status::Accepted;
        let is_worse = |it: &Binding| it.status != Status::Accepted || it.certified == Some(false);
        let worse = builder.filter(|it| is_accepted && is_worse(it)).unwrap_or(matcher);
        let ty = worse.ty.as_ref().and(module.env.type_of_pattern_synonym(synonym.name));
        all.push(Binding { name: synonym.name.ident(), ty: ty.map(Shown::Scheme), ..worse });
        let selectors = synonym.selectors.iter().filter(|_| is_accepted);
        let selectors = selectors.filter(|(name, _)| !module.env.is_escaping_selector(*name));
        all.extend(selectors.map(|&(_, selector)| part(selector)));
    }
    all
}

/// The groups of the builders whose matchers have errors. They would only repeat those.
pub(super) fn echoing_groups(module: &HaskellModule) -> Vec<usize> {
    let refused = module.hir.pattern_synonyms.iter().filter(|it| !module.is_accepted(it.matcher));
    refused.filter_map(|it| module.group_of(it.builder?)).collect()
}
