//! `auto`: which engine gets a module, and which gets a group that is beyond it.

use std::sync::LazyLock;

use crate::algorithm::Algorithm;
use crate::spec::Spec;
use crate::status::Status;

/// An engine that `auto` may pick, if the registry has it.
type Candidate = LazyLock<Option<Spec>>;

static ORDINARY: Candidate = LazyLock::new(|| "top".parse().ok());
static FOR_GADTS: Candidate =
    LazyLock::new(|| "gadt:extended=true,unreachable=warning".parse().ok());
static FOR_HIGHER_RANKS: Candidate =
    LazyLock::new(|| "hml:types=plain,propagate=true".parse().ok());
static FOR_SUBTYPING: Candidate = LazyLock::new(|| "subtype".parse().ok());
static FOR_GEOMLAB: Candidate = LazyLock::new(|| "structural:flow=true".parse().ok());

/// What bears on the choice of an engine for a module.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ModuleSort {
    Haskell,
    /// A user's module under the pragma `Subtyping`.
    Subtyping,
    /// A bundled module under that pragma, which no other engine could read.
    SubtypingLibrary,
    GeomLab,
}

pub fn is_auto(spec: &Spec) -> bool {
    matches!(spec.algorithm(), Algorithm::Auto)
}

/// Whether `engine` tries GHC's rule for local bindings by itself, when the user has `asked` for this.
pub fn obeys_mono_local_binds(asked: &Spec, engine: &Spec) -> bool {
    engine.name() == "outsidein" || engine.name() == "gadt" && is_auto(asked)
}

/// The engine that the module's ordinary bindings get when `asked` is what the user asked for.
pub fn for_module(asked: &Spec, module: ModuleSort) -> &Spec {
    let candidate = match module {
        ModuleSort::SubtypingLibrary => &FOR_SUBTYPING,
        _ if !is_auto(asked) => return asked,
        ModuleSort::GeomLab => &FOR_GEOMLAB,
        ModuleSort::Subtyping => &FOR_SUBTYPING,
        ModuleSort::Haskell => &ORDINARY,
    };
    candidate.as_ref().or(ORDINARY.as_ref()).unwrap_or(asked)
}

/// Calls `attempt` with each engine that may get a group, the aptest first, until one accepts it.
/// If none does, the verdict is that of the first that could at least read it.
pub fn for_group<R>(
    asked: &Spec,
    module: ModuleSort,
    matches_on_gadt: impl FnOnce() -> bool,
    mut attempt: impl FnMut(&Spec) -> (Status, R),
) -> (Status, R) {
    let may_choose = is_auto(asked) && module == ModuleSort::Haskell;
    let for_gadts = FOR_GADTS.as_ref().filter(|_| may_choose && matches_on_gadt());
    let mut best = attempt(for_gadts.unwrap_or(for_module(asked, module)));
    // No other engine reads a match on a GADT, so there `gadt` has the only word.
    let others: &[&Candidate] = match (best.0, for_gadts) {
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
