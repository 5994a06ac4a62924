//! Which arguments of a data type are indices, and which data types are witnesses of equality.

use rustc_hash::FxHashMap;
use tylab_types::{Env, Matching, Name, Table, Ty, Type, Types};

use crate::variables::is_open;

/// Larger types are not told apart.
const LARGEST: usize = 2_000;

/// Later parameters are not compared with each other.
const MOST_PARAMETERS: usize = 16;

/// The constructors and variables of `ty`, from left to right, each as often as it is written.
pub(super) fn leaves(table: &Table, ty: Ty) -> Vec<Type> {
    let (mut leaves, mut pending) = (Vec::new(), vec![ty]);
    while let Some(ty) = pending.pop().filter(|_| leaves.len() < LARGEST) {
        match (table.view(ty), table.as_forall(ty)) {
            (Type::App(function, argument), _) => pending.extend([argument, function]),
            (_, Some(forall)) => pending.push(forall.body),
            (leaf, _) => leaves.push(leaf),
        }
    }
    table.spend(leaves.len() as u64);
    leaves
}

/// What the constructors of one data type say about its arguments.
#[derive(Default)]
struct Indexing {
    /// The positions at which some constructor has more than a variable of its own.
    positions: Vec<usize>,
    /// Two positions that its only constructor equates.
    sides: Option<(usize, usize)>,
}

pub(super) struct Indices<'e> {
    env: &'e Env,
    known: FxHashMap<Name, Indexing>,
}

impl<'e> Indices<'e> {
    pub(super) fn new(env: &'e Env) -> Indices<'e> {
        Indices { env, known: FxHashMap::default() }
    }

    /// The positions of the indices among the arguments of `data`.
    pub(super) fn positions(&mut self, data: Name) -> &[usize] {
        &self.indexing(data).positions
    }

    /// The two types that a value of type `ty` proves equal, if it is a witness of equality.
    pub(super) fn sides(&mut self, table: &Table, ty: Ty) -> Option<(Ty, Ty)> {
        let (data, arguments) = table.as_named(ty)?;
        let (left, right) = self.indexing(data).sides?;
        Some((table.resolve(*arguments.get(left)?), table.resolve(*arguments.get(right)?)))
    }

    /// The outermost indices in `ty`, and the sides of the witnesses around them.
    pub(super) fn within(&mut self, table: &Table, ty: Ty) -> (Types, Vec<(Ty, Ty)>) {
        let (mut indices, mut witnesses, mut pending) = (Types::new(), Vec::new(), vec![ty]);
        for _ in 0..LARGEST {
            let Some(ty) = pending.pop() else { break };
            pending.extend(table.as_forall(ty).map(|forall| forall.body));
            witnesses.extend(self.sides(table, ty));
            let (head, arguments) = table.spine(ty);
            let positions = match table.view(head) {
                Type::Con(data) => self.positions(data),
                _ => &[],
            };
            for (at, argument) in arguments.into_iter().enumerate() {
                if positions.contains(&at) {
                    indices.push(argument)
                } else {
                    pending.push(argument)
                }
            }
        }
        (indices, witnesses)
    }

    /// The pairs of indices of two parameters of `ty`, of which the second is a successor of
    /// the first, as in `Fin n -> Vec (S n) a -> a`.
    pub(super) fn skewed(&mut self, table: &Table, ty: Ty) -> Vec<(Ty, Ty)> {
        let (parameters, _) =
            table.parameters(table.as_forall(ty).map_or(ty, |it| it.body), MOST_PARAMETERS);
        let indices: Vec<Types> = parameters.iter().map(|&it| self.within(table, it).0).collect();
        let all =
            || (0..).zip(&indices).flat_map(|(at, it)| it.iter().map(move |&index| (at, index)));
        let is_inside = |part: Ty, whole: Ty| {
            let (head, arguments) = table.spine(whole);
            matches!(table.view(head), Type::Con(_))
                && !table.free_variables(&[part]).is_empty()
                && matches!(arguments[..], [only] if table.equal(only, part))
        };
        let pairs = all().flat_map(|first: (usize, Ty)| all().map(move |second| (first, second)));
        pairs.filter(|(a, b)| a.0 != b.0 && is_inside(a.1, b.1)).map(|(a, b)| (a.1, b.1)).collect()
    }

    fn indexing(&mut self, data: Name) -> &Indexing {
        self.known.entry(data).or_insert_with(|| indexing(self.env, data))
    }
}

fn indexing(env: &Env, data: Name) -> Indexing {
    let Some(data) = env.data_type(data) else { return Indexing::default() };
    let constructors = data.constructors.iter().filter_map(|&it| env.constructor(it));
    let (mut table, mut indexing) = (Table::new(), Indexing::default());
    for constructor in constructors.filter(|it| it.matching == Matching::Refining) {
        let signature = table.instance(&constructor.scheme);
        let (_, arguments) = table.spine(table.parameters(signature, constructor.arity).1);
        for (at, &argument) in arguments.iter().enumerate() {
            let is_same = |&other: &usize| other != at && table.equal(arguments[other], argument);
            let twin = (0..arguments.len()).find(is_same);
            let others = [&arguments[..at], &arguments[at + 1..]].concat();
            let is_own =
                is_open(&table, argument) && !table.free_variables(&others).contains(&argument);
            if !is_own && !indexing.positions.contains(&at) {
                indexing.positions.push(at);
            }
            if data.constructors.len() == 1 {
                indexing.sides = indexing.sides.or(twin.map(|twin| (at, twin)));
            }
        }
    }
    indexing
}
