//! Which of several valid types a programmer would have meant.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_infer::Infer;
use tylab_types::{Constructor, Env, Matching, Name, Table, Ty, Type};

use crate::variables::is_open;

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

/// The lower the better. It counts constructors first, since one that a guess has put in narrows
/// the function's use. Then come the indices that are tied to no other, and so promise nothing.
/// Last, more variables are better than fewer.
pub(crate) fn rank(cx: &Infer<'_>, schemes: &[Ty]) -> (usize, usize, Reverse<usize>) {
    let all = || schemes.iter().flat_map(|&scheme| leaves(&cx.table, scheme));
    let (constructors, variables): (Vec<_>, Vec<_>) =
        all().partition(|it| matches!(it, Type::Con(_)));
    let mut uses = FxHashMap::<Type, usize>::default();
    for leaf in indices(cx, schemes).into_iter().flat_map(|index| leaves(&cx.table, index)) {
        *uses.entry(leaf).or_default() += 1;
    }
    let loose = uses.iter().filter(|&(leaf, &uses)| uses == 1 && !matches!(leaf, Type::Con(_)));
    (constructors.len(), loose.count(), Reverse(FxHashSet::from_iter(variables).len()))
}

/// The parts of `schemes` that stand where some constructor of a GADT has more than a variable.
fn indices(cx: &Infer<'_>, schemes: &[Ty]) -> Vec<Ty> {
    let (mut indices, mut pending) = (Vec::new(), schemes.to_vec());
    for _ in 0..LARGEST {
        let Some(ty) = pending.pop() else { break };
        pending.extend(cx.table.as_forall(ty).map(|forall| forall.body));
        let Some((name, arguments)) = cx.table.as_named(ty) else { continue };
        let positions = index_positions(cx.env(), name);
        for (at, argument) in arguments.into_iter().enumerate() {
            if positions.contains(&at) { indices.push(argument) } else { pending.push(argument) }
        }
    }
    indices
}

fn index_positions(env: &Env, data: Name) -> Vec<usize> {
    let constructors = env.data_type(data).into_iter().flat_map(|data| &data.constructors);
    let refining = constructors
        .filter_map(|&it| env.constructor(it))
        .filter(|it| it.matching == Matching::Refining);
    let positions = |constructor: &Constructor| {
        let mut table = Table::new();
        let signature = table.instantiate_scheme(&constructor.scheme).body;
        let (_, arguments) = table.spine(table.parameters(signature, constructor.arity).1);
        let is_index = |&at: &usize| {
            let is_repeated = arguments.iter().filter(|&&it| it == arguments[at]).count() > 1;
            is_repeated || !is_open(&table, arguments[at])
        };
        (0..arguments.len()).filter(is_index).collect::<Vec<_>>()
    };
    refining.flat_map(positions).collect()
}
