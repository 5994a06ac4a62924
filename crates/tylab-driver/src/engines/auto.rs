//! `auto`: which engine gets a module, and which gets a group that is beyond it.

use std::sync::LazyLock;

use super::{Algorithm, Spec};
use crate::haskell::{Dialect, Group};
use crate::load::Source;
use crate::{Language, Status};

/// An engine that `auto` may pick, if the registry has it.
type Candidate = LazyLock<Option<Spec>>;

static ORDINARY: Candidate = LazyLock::new(|| "top".parse().ok());
static FOR_GADTS: Candidate =
    LazyLock::new(|| "gadt:extended=true,unreachable=warning".parse().ok());
static FOR_HIGHER_RANKS: Candidate =
    LazyLock::new(|| "hml:types=plain,propagate=true".parse().ok());
static FOR_SUBTYPING: Candidate = LazyLock::new(|| "subtype".parse().ok());
static FOR_GEOMLAB: Candidate = LazyLock::new(|| "structural".parse().ok());

pub(crate) fn is_auto(spec: &Spec) -> bool {
    matches!(spec.algorithm(), Algorithm::Auto)
}

/// The engine that the module's ordinary bindings get when `asked` is what the user asked for.
pub(crate) fn for_module<'a>(asked: &'a Spec, source: &Source) -> &'a Spec {
    let candidate = match (source.language, source.dialect) {
        // No other engine could read the library's module with subtypes.
        (_, Dialect::Subtyping) if source.id.is_bundled() => &FOR_SUBTYPING,
        _ if !is_auto(asked) => return asked,
        (Language::GeomLab, _) => &FOR_GEOMLAB,
        (_, Dialect::Subtyping) => &FOR_SUBTYPING,
        _ => &ORDINARY,
    };
    candidate.as_ref().or(ORDINARY.as_ref()).unwrap_or(asked)
}

/// Calls `attempt` with each engine that may get `group`, the aptest first, until one accepts it.
/// If none does, the first that could at least read it has the word.
pub(crate) fn for_group<R>(
    group: &Group<'_>,
    mut attempt: impl FnMut(&Spec) -> (Status, R),
) -> (Status, R) {
    let module = group.module;
    let may_choose = is_auto(&module.asked) && module.dialect != Dialect::Subtyping;
    let for_gadts = FOR_GADTS.as_ref().filter(|_| may_choose && group.matches_on_gadt());
    let mut best = attempt(for_gadts.unwrap_or(&module.engine));
    let others: &[&Candidate] = match (best.0, for_gadts) {
        (Status::Rejected | Status::Unsupported, Some(_)) => &[&FOR_HIGHER_RANKS],
        (Status::Unsupported, None) if may_choose => &[&FOR_HIGHER_RANKS, &FOR_GADTS],
        _ => &[],
    };
    for engine in others.iter().filter_map(|candidate| candidate.as_ref()) {
        match attempt(engine) {
            accepted @ (Status::Accepted, _) => return accepted,
            rejected @ (Status::Rejected, _) if best.0 == Status::Unsupported => best = rejected,
            _ => {}
        }
    }
    best
}
