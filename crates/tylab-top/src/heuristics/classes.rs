//! Telling a missing instance from a type error that only shows as one.

use tylab_infer::codes;
use tylab_solver::Unproved;
use tylab_types::{Name, known};

use super::{Opinion, Suspect};
use crate::Inquiry;

/// Blames the predicate itself if an instance or a constraint may well be what is missing.
///
/// Nobody means `Num Bool` or `Show (a -> b)`: those are mismatches, and go the way of the others.
pub(super) fn missing_instance(
    inquiry: &mut Inquiry<'_, '_>,
    _: &[Suspect<'_>],
) -> Option<Opinion> {
    let unproved = inquiry.unproved()?;
    let is_mismatch = unproved.error.code == codes::NO_INSTANCE
        && (is_numeric(unproved.class)
            || unproved.head == Some(known::ARROW)
            || is_container(unproved.class)
                && unproved.head.is_some_and(|it| it.module().is_bundled()));
    inquiry.failed().filter(|_| !is_mismatch).map(|it| Opinion::Blame(vec![it], None))
}

pub(crate) fn is_numeric(class: Name) -> bool {
    use known::{FLOATING, FRACTIONAL, INTEGRAL, NUM, REAL, REAL_FLOAT, REAL_FRAC};
    matches!(class, NUM | REAL | INTEGRAL | FRACTIONAL | FLOATING | REAL_FRAC | REAL_FLOAT)
}

/// Whether a type of numbers lacks a class of other numbers, as in `Fractional Int`.
pub(crate) fn mixes_numbers(unproved: &Unproved) -> bool {
    use known::{DOUBLE, FLOAT, INT, INTEGER};
    unproved.error.code == codes::NO_INSTANCE
        && is_numeric(unproved.class)
        && matches!(unproved.head, Some(INT | INTEGER | FLOAT | DOUBLE))
}

fn is_container(class: Name) -> bool {
    use known::{APPLICATIVE, FOLDABLE, FUNCTOR, MONAD, TRAVERSABLE};
    matches!(class, FUNCTOR | APPLICATIVE | MONAD | FOLDABLE | TRAVERSABLE)
}
