//! Types in which an equality witness says something.
//!
//! `castWith Refl x = x` has the type `Equal a b -> c -> c`, and a function that returns `Refl` the
//! result `Equal c c`. Both are valid and useless. The useful types are not more general, so no
//! inference finds them; they are proposed here, and kept if the checker accepts them.

use tylab_types::limits::recurse;
use tylab_types::{Table, Ty, Type, Types};

use super::edits::Draft;
use super::indices::{Indices, leaves};
use crate::infer::Guess;

/// The most pairs of indices that a function is proposed to prove equal.
const MOST_PAIRS: usize = 12;

/// Guesses in which the witnesses of `guess` say more. The first proposals for all members go
/// together, then the second ones, and so on: the members may call each other.
pub(super) fn proposals(table: &mut Table, indices: &mut Indices<'_>, guess: &Guess) -> Vec<Guess> {
    let mut proposals: Vec<Guess> = Vec::new();
    for (member, &scheme) in guess.schemes.iter().enumerate() {
        let Some(draft) = Draft::of(table, scheme) else { continue };
        let bodies = Signature::new(table, indices, &draft).proposals(table, indices);
        for (at, body) in bodies.into_iter().enumerate() {
            let scheme = Draft { body, ..draft.clone() }.scheme(table);
            match proposals.get_mut(at) {
                Some(proposal) => *proposal = proposal.with_scheme(member, scheme),
                None => proposals.push(guess.with_scheme(member, scheme)),
            }
        }
    }
    proposals
}

struct Signature {
    parameters: Types,
    result: Ty,
    /// The quantified variables that no predicate mentions.
    unconstrained: Types,
    /// The variables in the indices of the parameters.
    indices: Types,
}

impl Signature {
    fn new(table: &Table, indices: &mut Indices<'_>, draft: &Draft) -> Signature {
        let (parameters, result) = table.parameters(draft.body, usize::MAX);
        let constrained = table.free_variables(&draft.context);
        let unconstrained =
            draft.binders.iter().copied().filter(|it| !constrained.contains(it)).collect();
        let indices: Types =
            parameters.iter().flat_map(|&it| indices.within(table, it).0).collect();
        Signature { parameters, result, unconstrained, indices: table.free_variables(&indices) }
    }

    fn proposals(&self, table: &mut Table, indices: &mut Indices<'_>) -> Vec<Ty> {
        let is_variable = |it| self.unconstrained.contains(&it);
        let mut equations: Vec<_> =
            self.parameters.iter().filter_map(|&it| indices.sides(table, it)).collect();
        equations.retain(|&(a, b)| a != b && is_variable(a) && is_variable(b));
        match (self.idle_witness(table, indices), &equations[..]) {
            // One witness is turned round, and several are composed.
            (Some(idle), &[(a, b)]) => vec![self.proving(table, idle, (b, a), &[])],
            (Some(idle), &[(first, _), .., (_, last)]) => {
                let links: Vec<_> = equations.windows(2).map(|it| (it[1].0, it[0].1)).collect();
                vec![self.proving(table, idle, (first, last), &links)]
            }
            (Some(idle), []) => self.comparing(table, idle),
            (None, &[equation]) => self.casting(table, equation).into_iter().collect(),
            // A function may also find its witness by comparing two parameters.
            (None, []) => self.pairs().filter_map(|pair| self.casting(table, pair)).collect(),
            (None, _) => Vec::new(),
        }
    }

    /// A variable that only the result has, as both sides of one witness.
    fn idle_witness(&self, table: &Table, indices: &mut Indices<'_>) -> Option<Ty> {
        let (taken, given) = (table.free_variables(&self.parameters), leaves(table, self.result));
        let is_idle = |&(a, b): &(Ty, Ty)| {
            a == b
                && self.unconstrained.contains(&a)
                && !taken.contains(&a)
                && given.iter().filter(|&&leaf| leaf == Type::Rigid(a)).count() == 2
        };
        indices.within(table, self.result).1.into_iter().find(is_idle).map(|(side, _)| side)
    }

    /// A function that compares two values proves two of their indices equal. It may need their
    /// other indices to be the same.
    fn comparing(&self, table: &mut Table, idle: Ty) -> Vec<Ty> {
        let mut types = Vec::new();
        for pair in self.pairs() {
            if ![pair.0, pair.1].iter().all(|&it| table.kind(it).agrees(table.kind(idle))) {
                continue;
            }
            types.push(self.proving(table, idle, pair, &[]));
            if let Some(links) = self.other_indices(table, pair) {
                types.push(self.proving(table, idle, pair, &links));
            }
        }
        types
    }

    /// The pairs of variables in the parameters' indices.
    fn pairs(&self) -> impl Iterator<Item = (Ty, Ty)> {
        let later = |(at, &a): (usize, &Ty)| self.indices[at + 1..].iter().map(move |&b| (a, b));
        self.indices.iter().enumerate().flat_map(later).take(MOST_PAIRS)
    }

    /// If `a` and `b` face each other in two parameters of one data type, the other variables that do.
    fn other_indices(&self, table: &Table, (a, b): (Ty, Ty)) -> Option<Vec<(Ty, Ty)>> {
        let holder = |index| {
            let mut named = self.parameters.iter().filter_map(|&it| table.as_named(it));
            named.find(|(_, arguments)| arguments.iter().any(|&it| table.resolve(it) == index))
        };
        let (first, second) = holder(a).zip(holder(b)).filter(|(x, y)| x.0 == y.0)?;
        let facing = second.1.iter().zip(&first.1);
        let mut links: Vec<_> = facing.map(|(&y, &x)| (table.resolve(y), x)).collect();
        let at = links.iter().position(|&(y, x)| (table.resolve(x), y) == (a, b))?;
        links.remove(at);
        links.retain(|(y, _)| self.unconstrained.contains(y));
        Some(links)
    }

    /// The type whose result has the sides of `pair` in the two places of `idle`.
    fn proving(&self, table: &mut Table, idle: Ty, pair: (Ty, Ty), links: &[(Ty, Ty)]) -> Ty {
        let result = replace_each(table, self.result, idle, &mut vec![pair.1, pair.0]);
        let ty = table.funs(&self.parameters, result);
        table.substitute(ty, links)
    }

    /// The type in which the one value that only passes through goes in as `a` and out as `b`.
    fn casting(&self, table: &mut Table, (a, b): (Ty, Ty)) -> Option<Ty> {
        let (taken, given) =
            (table.free_variables(&self.parameters), table.free_variables(&[self.result]));
        let passes = |it: &&Ty| {
            taken.contains(it)
                && given.contains(it)
                && !self.indices.contains(it)
                && table.kind(**it).agrees(table.kind(a))
        };
        let [&passing] = self.unconstrained.iter().filter(passes).collect::<Vec<_>>()[..] else {
            return None;
        };
        if given.contains(&a) || given.contains(&b) || !table.kind(a).agrees(table.kind(b)) {
            return None;
        }
        let parameters: Types =
            self.parameters.iter().map(|&it| table.substitute(it, &[(passing, a)])).collect();
        let result = table.substitute(self.result, &[(passing, b)]);
        Some(table.funs(&parameters, result))
    }
}

/// `ty` with the occurrences of `variable` replaced by `images`, from the last of those.
fn replace_each(table: &mut Table, ty: Ty, variable: Ty, images: &mut Vec<Ty>) -> Ty {
    match table.view(ty) {
        Type::Rigid(it) if it == variable => images.pop().unwrap_or(ty),
        Type::App(f, x) if table.free_variables(&[ty]).contains(&variable) => recurse(|| {
            let f = replace_each(table, f, variable, images);
            let x = replace_each(table, x, variable, images);
            table.app(f, x)
        }),
        _ => ty,
    }
}
