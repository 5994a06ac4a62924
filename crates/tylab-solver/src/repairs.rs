//! What the search for a repair needs in any language (sections 8.4 and 9.2).

use crate::{Change, Inquiry};

/// The search for repairs leaves this share of the budget for choosing a place.
const RESERVE: f64 = 0.3;

#[doc(hidden)]
impl<R> Inquiry<'_, '_, R> {
    /// Whether the budget allows for trying more repairs.
    pub fn may_try_repairs(&self) -> bool {
        self.budget_left() > RESERVE
    }

    /// Whether `change` removes the error, and leaves no more than leaving out `suspect` would.
    pub fn is_cured_by(&mut self, suspect: usize, change: &Change) -> bool {
        let Some(without) = self.errors_without(suspect) else { return false };
        let most = without.min(self.errors().saturating_sub(1));
        self.errors_after(change, most).is_some_and(|left| left <= most)
    }
}

/// The orders of `count` things, those with the fewest out of place first.
pub fn permutations(count: usize) -> Vec<Vec<usize>> {
    let mut orders = vec![Vec::new()];
    for next in 0..count {
        let insert = |order: &Vec<usize>, at| [&order[..at], &[next], &order[at..]].concat();
        orders =
            orders.iter().flat_map(|it| (0..=next).rev().map(move |at| insert(it, at))).collect();
    }
    orders.sort_by_key(|order| order.iter().enumerate().filter(|&(at, &it)| at != it).count());
    orders
}
