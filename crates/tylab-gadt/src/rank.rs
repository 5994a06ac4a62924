//! Which of several valid types a programmer would have meant.

use rustc_hash::FxHashMap;
use tylab_infer::Infer;
use tylab_types::{Table, Ty, Type};

/// Larger types are not told apart.
const LARGEST: usize = 2_000;

/// The constructors and variables of `ty`, from left to right, each as often as it is written.
pub(crate) fn leaves(table: &Table, ty: Ty) -> Vec<Type> {
    let (mut leaves, mut pending) = (Vec::new(), vec![ty]);
    while let Some(ty) = pending.pop().filter(|_| leaves.len() < LARGEST) {
        match (table.view(ty), table.as_forall(ty)) {
            (Type::App(function, argument), _) => pending.extend([argument, function]),
            (_, Some(forall)) => pending.extend(forall.context.iter().chain([&forall.body])),
            (leaf, _) => leaves.push(leaf),
        }
    }
    leaves
}

/// The lower the better: first the fewest constructors, since one that a guess has put in narrows
/// the function's use; then the most variables, since one that it has merged does so too.
pub(crate) fn rank(cx: &Infer<'_>, schemes: &[Ty]) -> (usize, isize) {
    let (mut constructors, mut variables) = (0, FxHashMap::<Type, usize>::default());
    for leaf in schemes.iter().flat_map(|&scheme| leaves(&cx.table, scheme)) {
        match leaf {
            Type::Con(_) => constructors += 1,
            variable => *variables.entry(variable).or_default() += 1,
        }
    }
    (constructors, -(variables.len() as isize))
}
