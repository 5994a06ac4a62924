//! Heuristics, which choose the constraint to blame, and those that fit any language (chapter 8).

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::ErrorPath;
use crate::{Inquiry, Item};

/// Has a say in which of the constraints on an error's paths is blamed.
///
/// A solver asks its heuristics in turn, until one decides. `R` is the reason of a constraint, and
/// `A` is advice that goes into the message, such as a repair.
pub trait Heuristic<R, A> {
    /// Its name, for options and explanations.
    fn name(&self) -> &'static str;

    /// Looks at the `suspects`, the positions of the constraints that are still in question.
    fn judge(&self, inquiry: &mut Inquiry<'_, '_, R>, suspects: &[usize]) -> Opinion<A>;
}

/// What a [`Heuristic`] makes of the suspects.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Opinion<A> {
    /// Nothing.
    Abstain,
    /// Only these stay in question, in this order. An empty list counts as abstaining.
    Keep(Vec<usize>),
    /// The first of these constraints is to blame, and all of them are taken out.
    Blame(Vec<usize>, Option<A>),
}

/// Keeps the suspects that lie on nearly as many error paths as any does (section 8.1).
#[derive(Clone, Copy, Default, Debug)]
pub struct Share;

impl<R, A> Heuristic<R, A> for Share {
    fn name(&self) -> &'static str {
        "share"
    }

    fn judge(&self, inquiry: &mut Inquiry<'_, '_, R>, suspects: &[usize]) -> Opinion<A> {
        let mut counts: FxHashMap<usize, usize> = FxHashMap::default();
        for position in inquiry.all_paths().into_iter().flat_map(|path| path.constraints) {
            *counts.entry(position).or_default() += 1;
        }
        let count = |position: &usize| counts.get(position).copied().unwrap_or(0);
        let best = suspects.iter().map(count).max().unwrap_or(0);
        Opinion::Keep(suspects.iter().filter(|it| count(it) * 100 >= best * 95).copied().collect())
    }
}

/// Keeps the suspects whose removal leaves the fewest errors.
///
/// This is what [`Share`] estimates, measured. It also counts errors that go by way of a class
/// predicate or a generalisation, which lie on no path of the type graph.
#[derive(Clone, Copy, Default, Debug)]
pub struct Cure;

impl<R, A> Heuristic<R, A> for Cure {
    fn name(&self) -> &'static str {
        "cure"
    }

    fn judge(&self, inquiry: &mut Inquiry<'_, '_, R>, suspects: &[usize]) -> Opinion<A> {
        let left: Option<Vec<_>> = suspects.iter().map(|&it| inquiry.errors_without(it)).collect();
        left.map_or(Opinion::Abstain, |left| Opinion::Keep(least(suspects, &left)))
    }
}

/// Keeps the suspects for which a function of the constraint is least, as the trust factor does
/// (section 8.3).
#[derive(Clone, Copy, Debug)]
pub struct Least<F> {
    name: &'static str,
    key: F,
}

impl<F> Least<F> {
    /// The heuristic called `name`.
    pub fn new(name: &'static str, key: F) -> Least<F> {
        Least { name, key }
    }
}

impl<R, A, F: Fn(&Item<R>) -> i64> Heuristic<R, A> for Least<F> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn judge(&self, inquiry: &mut Inquiry<'_, '_, R>, suspects: &[usize]) -> Opinion<A> {
        let keys: Vec<i64> =
            suspects.iter().map(|&it| (self.key)(&inquiry.problem()[it])).collect();
        Opinion::Keep(least(suspects, &keys))
    }
}

/// Keeps the suspects of the highest phase.
#[derive(Clone, Copy, Default, Debug)]
pub struct HighestPhase;

impl<R, A> Heuristic<R, A> for HighestPhase {
    fn name(&self) -> &'static str {
        "phase"
    }

    fn judge(&self, inquiry: &mut Inquiry<'_, '_, R>, suspects: &[usize]) -> Opinion<A> {
        Least::new("phase", |item: &Item<R>| -i64::from(item.phase)).judge(inquiry, suspects)
    }
}

fn least<K: Ord>(suspects: &[usize], keys: &[K]) -> Vec<usize> {
    let best = keys.iter().min();
    suspects.iter().zip(keys).filter(|&(_, key)| Some(key) == best).map(|(&it, _)| it).collect()
}

/// The tie-breaker: of the last suspect of each path, the earliest (section 8.2). With all
/// constraints as suspects this is the one that a greedy solver blames.
pub fn tie_break<'a>(
    paths: impl IntoIterator<Item = &'a [usize]>,
    suspects: &[usize],
) -> Option<usize> {
    let suspects: FxHashSet<&usize> = suspects.iter().collect();
    let last = |path: &[usize]| path.iter().filter(|it| suspects.contains(it)).max().copied();
    paths.into_iter().filter_map(last).min()
}

/// The constraints on `paths`, each once, in order.
pub(crate) fn on_paths(paths: &[ErrorPath]) -> Vec<usize> {
    let mut all: Vec<usize> = paths.iter().flat_map(|path| &path.constraints).copied().collect();
    all.sort_unstable();
    all.dedup();
    all
}

/// A heuristic that was asked, and the suspects that it left.
pub(crate) type Vote = (&'static str, Vec<usize>);

/// Asks the heuristics in turn. They narrow the suspects, but never to nothing.
pub(crate) fn choose<R, A>(
    inquiry: &mut Inquiry<'_, '_, R>,
    heuristics: &[Box<dyn Heuristic<R, A> + '_>],
    conflict: &[usize],
    votes: &mut Vec<Vote>,
) -> Option<(Vec<usize>, Option<A>)> {
    let mut suspects = conflict.to_vec();
    for heuristic in heuristics {
        if inquiry.budget() == 0 {
            break;
        }
        match heuristic.judge(inquiry, &suspects) {
            Opinion::Blame(blamed, advice) if !blamed.is_empty() => {
                votes.push((heuristic.name(), blamed[..1].to_vec()));
                return Some((blamed, advice));
            }
            Opinion::Keep(kept) if !kept.is_empty() => {
                if kept.len() < suspects.len() {
                    votes.push((heuristic.name(), kept.clone()));
                }
                suspects = kept;
            }
            _ => {}
        }
    }
    let failed = inquiry.failed();
    let paths = inquiry.paths().iter().map(|path| path.constraints.as_slice());
    let blamed = failed.filter(|it| suspects.contains(it) || heuristics.is_empty());
    let blamed =
        blamed.or_else(|| tie_break(paths, &suspects)).or(suspects.first().copied()).or(failed)?;
    if suspects.len() != 1 {
        votes.push(("tie-breaker", vec![blamed]));
    }
    Some((vec![blamed], None))
}
