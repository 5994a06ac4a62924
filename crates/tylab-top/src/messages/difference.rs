//! Where two types differ, so that a message can mark that place.

use tylab_names::limits::recurse;
use tylab_types::{Table, Ty, Type};

/// The search for a difference looks at no more parts than this.
const MOST_PARTS: usize = 1000;

/// The place at which two types differ.
pub(super) struct Difference {
    /// What the found type has there.
    pub(super) ours: Ty,
    /// What the expected type has.
    pub(super) theirs: Ty,
    /// The way down to it: at each step an argument, counted from the last.
    pub(super) route: Vec<usize>,
}

/// The first place at which `differ` holds of the parts of two types.
pub(super) fn difference(
    table: &Table,
    (found, expected): (Ty, Ty),
    differ: impl Fn(Ty, Ty) -> bool,
) -> Option<Difference> {
    let (mut pending, mut patience) = (vec![(found, expected, Vec::new())], MOST_PARTS);
    while let Some((ours, theirs, route)) = pending.pop().filter(|_| patience > 0) {
        if differ(ours, theirs) {
            return Some(Difference { ours, theirs, route });
        }
        let (lefts, rights) = (table.spine(ours).1, table.spine(theirs).1);
        let pairs = lefts.into_iter().rev().zip(rights.into_iter().rev()).enumerate();
        pending.extend(
            pairs.map(|(step, (left, right))| (left, right, [&route[..], &[step]].concat())),
        );
        patience -= 1;
    }
    None
}

/// `ty` with a handle of its own at the end of `route`, and that handle. One part may stand in
/// several places, and only this place is to be marked.
pub(super) fn singled_out(table: &mut Table, ty: Ty, route: &[usize]) -> (Ty, Ty) {
    let Some((&step, rest)) = route.split_first() else {
        let part = table.alias(ty, ty);
        return (part, part);
    };
    let (head, mut arguments) = table.spine(ty);
    let at = arguments.len() - 1 - step;
    let (argument, part) = recurse(|| singled_out(table, arguments[at], rest));
    arguments[at] = argument;
    (table.apps(head, &arguments), part)
}

/// Whether two types cannot be one, whatever their arguments and variables are.
pub(super) fn heads_clash(table: &Table, left: Ty, right: Ty) -> bool {
    let arguments = |ty| table.spine(ty).1.len();
    match (table.head(left), table.head(right)) {
        (Type::Var(_), Type::Var(_)) => false,
        (Type::Var(_), _) => arguments(left) > arguments(right),
        (_, Type::Var(_)) => arguments(left) < arguments(right),
        (left, right) => left != right,
    }
}
