//! From the repairs that fit to the place that is blamed and the fixes that are offered.
//!
//! A cost is a negative logarithm, so each repair has a weight, and its share of all the weights is
//! the chance that it was meant. Some weight is left for a mistake that no repair describes.

use tylab_diagnostics::{Fix, Span};

use super::repair::{Cost, Synonyms, overlap};
use super::search::Fit;

/// The cost of a mistake that no repair describes.
const UNKNOWN_MISTAKE: Cost = 8.0;

/// If `Just` or the like helps around an expression and also inside it, the outer one only passes
/// the value on, and costs so much more.
const ONLY_PASSES_IT_ON: Cost = 2.5;

/// The error is moved only to a place that has this chance.
const LIKELY_PLACE: f32 = 0.4;
/// Fixes are offered only if the first has this chance.
const LIKELY_FIX: f32 = 0.68;
/// Another is listed after it if it has this one.
const PLAUSIBLE_FIX: f32 = 0.1;
/// `fix` applies the first without asking if it has this one.
const CLEARLY_AHEAD: f32 = 0.75;

const MOST_LISTED: usize = 3;

pub(super) struct Ranking {
    /// The likeliest repair at the likeliest place. It gives the message.
    pub(super) best: Fit,
    /// Whether the slip that it names is likelier than all others at that place together.
    pub(super) is_slip_clear: bool,
    /// The plausible repairs that are edits, best first.
    pub(super) fixes: Vec<Fix>,
    /// Whether the first of them is likely enough for them to be offered.
    pub(super) are_fixes_likely: bool,
}

/// `None` if no place stands out.
pub(super) fn rank(fits: Vec<Fit>) -> Option<Ranking> {
    let mut weighted = weigh(fits);
    let total = weighted.iter().map(|it| it.1).sum::<f32>() + (-UNKNOWN_MISTAKE).exp();
    let weight_of = |test: &dyn Fn(&Fit) -> bool| -> f32 {
        weighted.iter().filter(|it| test(&it.0)).map(|it| it.1).sum()
    };
    let at_place_of = |fit: &Fit| weight_of(&|it| overlap(it.repair.blamed, fit.repair.blamed));
    // A repair of a large expression overlaps all places in it, so its own weight counts as well.
    let score = |(fit, own): &(Fit, f32)| at_place_of(fit) * own.sqrt();
    let first = (0..weighted.len())
        .rev()
        .max_by(|&a, &b| score(&weighted[a]).total_cmp(&score(&weighted[b])))?;
    let first = if 2.0 * weighted[0].1 >= total { 0 } else { first };
    let (best, place) = (&weighted[first].0.repair, at_place_of(&weighted[first].0));
    if place / total < LIKELY_PLACE {
        return None;
    }
    let slip =
        weight_of(&|it| it.repair.slip == best.slip && overlap(it.repair.blamed, best.blamed));

    let is_fix = |fit: &Fit| fit.repair.title.is_some() && !fit.evidence.forbids_fix();
    let are_fixes_likely = is_fix(&weighted[0].0) && weighted[0].1 / total >= LIKELY_FIX;
    let plausible =
        weighted.iter().filter(|(fit, weight)| is_fix(fit) && weight / total >= PLAUSIBLE_FIX);
    let fix = |(fit, weight): &(Fit, f32)| {
        let mut fix = Fix::new(fit.repair.title.clone()?, fit.repair.edits.clone());
        fix.is_preferred = weight / total >= CLEARLY_AHEAD;
        Some(fix)
    };
    let fixes = plausible.take(MOST_LISTED).filter_map(fix).collect();
    let is_slip_clear = 2.0 * slip >= place;
    Some(Ranking { best: weighted.swap_remove(first).0, is_slip_clear, fixes, are_fixes_likely })
}

/// Each program that a repair gives, once, with the weight of all the repairs that give it. The
/// heaviest comes first.
fn weigh(mut fits: Vec<Fit>) -> Vec<(Fit, f32)> {
    let is_container = |fit: &Fit| fit.repair.synonyms == Some(Synonyms::Containers);
    let wrapped: Vec<Span> =
        fits.iter().filter(|it| is_container(it)).map(|it| it.repair.blamed).collect();
    for fit in fits.iter_mut().filter(|it| is_container(it)) {
        let outer = fit.repair.blamed;
        if wrapped.iter().any(|&inner| inner != outer && outer.contains(inner)) {
            fit.repair.cost += ONLY_PASSES_IT_ON;
        }
    }
    fits.sort_by(|a, b| a.cost().total_cmp(&b.cost()));
    let mut weighted: Vec<(Fit, f32)> = Vec::new();
    for fit in fits {
        let weight = (-fit.cost()).exp();
        match weighted.iter_mut().find(|it| it.0.fingerprint == fit.fingerprint) {
            Some(same) => same.1 += weight,
            None => weighted.push((fit, weight)),
        }
    }
    weighted.sort_by(|a, b| b.1.total_cmp(&a.1));
    weighted
}
