//! The rivals of a guess that has passed the checker: the types near it that would be preferred.

use rustc_hash::FxHashSet;
use tylab_infer::Infer;
use tylab_kernel::{Group, Unit};
use tylab_types::{Scheme, Table};

use super::budget::Budget;
use super::edits::{Draft, edits};
use super::indices::Indices;
use super::order::Merit;
use super::witness;
use crate::infer::Guess;

pub(crate) struct Rivals<'a, 'e> {
    subject: (&'a Unit, &'a Group),
    indices: Indices<'e>,
    /// The types that have been checked, none of which is offered again.
    tried: FxHashSet<Vec<Scheme>>,
}

impl<'a, 'e> Rivals<'a, 'e> {
    pub(crate) fn new(cx: &Infer<'e>, unit: &'a Unit, group: &'a Group, budget: &Budget) -> Self {
        budget.start_editing(&cx.table);
        Rivals {
            subject: (unit, group),
            indices: Indices::new(cx.env()),
            tried: FxHashSet::default(),
        }
    }

    /// The guesses one edit away from `guess` that come before it in the order, the best first.
    pub(crate) fn of(&mut self, cx: &mut Infer<'_>, guess: &Guess, budget: &Budget) -> Vec<Guess> {
        let merit = Merit::new(cx, &mut self.indices, self.subject, guess);
        self.tried.insert(merit.schemes.clone());
        let mut near = witness::proposals(&mut cx.table, &mut self.indices, guess);
        for (member, &scheme) in guess.schemes.iter().enumerate() {
            let draft = Draft::of(&cx.table, scheme).filter(|_| !budget.is_spent(&cx.table));
            let drafts = draft.map(|it| edits(&mut cx.table, &mut self.indices, &it));
            for draft in drafts.into_iter().flatten() {
                near.push(guess.with_scheme(member, draft.scheme(&mut cx.table)));
            }
        }
        let (mut seen, mut better) = (FxHashSet::default(), Vec::new());
        for rival in near {
            if budget.is_spent(&cx.table) {
                break;
            }
            let schemes = rival.frozen(&cx.table);
            if self.tried.contains(&schemes) || !seen.insert(schemes) {
                continue;
            }
            let theirs = Merit::new(cx, &mut self.indices, self.subject, &rival);
            if theirs.beats(cx, &merit) {
                better.push((theirs.rank, rival));
            }
        }
        better.sort_by_key(|&(rank, _)| rank);
        better.into_iter().map(|(_, rival)| rival).collect()
    }

    /// Notes that the checker has refused `rival`.
    pub(crate) fn refuse(&mut self, table: &Table, rival: &Guess) {
        self.tried.insert(rival.frozen(table));
    }
}
