//! Types in which an equality witness says something.
//!
//! `castWith Refl x = x` has the type `Equal a b -> c -> c`, and a function that returns `Refl` the
//! result `Equal c c`. Both are valid and useless. The useful types are not more general, so no
//! inference finds them; they are proposed here, and kept if the checker accepts them.

use tylab_infer::Infer;
use tylab_types::limits::recurse;
use tylab_types::{Env, Forall, Name, Table, Ty, Type, Types};

use crate::infer::Guess;
use crate::rank::leaves;
use crate::survey::is_gadt;

/// Larger types are left as they are.
const LARGEST: usize = 200;

/// The most proposals for one type.
const MOST_PROPOSALS: usize = 6;

/// Better types than that of `guess`, the likeliest first. `collapsed` is an instance of it, in
/// which the two sides of each equation that a pattern reveals have become one.
pub(crate) fn sharpened(cx: &mut Infer<'_>, guess: &Guess, collapsed: &Guess) -> Vec<Guess> {
    let (env, table) = (cx.env(), &mut cx.table);
    let mut proposals = vec![guess.schemes.clone(); MOST_PROPOSALS];
    let mut count = 0;
    for (member, (&scheme, &collapsed)) in guess.schemes.iter().zip(&collapsed.schemes).enumerate()
    {
        let Some(forall) = table.as_forall(scheme).cloned() else { continue };
        if leaves(table, scheme).len() > LARGEST {
            continue;
        }
        let equations = equations(table, scheme, collapsed);
        let bodies = Signature::new(env, table, &forall).proposals(table, &equations);
        count = count.max(bodies.len());
        for (proposal, body) in proposals.iter_mut().zip(bodies) {
            let used = table.free_variables(&[&[body], &forall.context[..]].concat());
            let binders: Types =
                used.into_iter().filter(|it| forall.binders.contains(it)).collect();
            proposal[member] = table.forall(&binders, &forall.context, body);
        }
    }
    proposals.into_iter().take(count).map(|schemes| guess.with_schemes(schemes)).collect()
}

/// The pairs of variables of `scheme` that are one variable in `collapsed`.
fn equations(table: &mut Table, scheme: Ty, collapsed: Ty) -> Vec<(Ty, Ty)> {
    let binders = table.as_forall(scheme).map(|it| it.binders.clone()).unwrap_or_default();
    table.probe(|table| {
        let (general, specific) = (table.instantiate(scheme), table.skolemise(collapsed));
        if table.unify(general.body, specific.body).is_err() {
            return Vec::new();
        }
        let images: Vec<Ty> = general.arguments.iter().map(|&it| table.resolve(it)).collect();
        let partner = |at: usize| (at + 1..images.len()).find(|&later| images[later] == images[at]);
        (0..images.len()).filter_map(|at| Some((binders[at], binders[partner(at)?]))).collect()
    })
}

struct Signature<'e> {
    env: &'e Env,
    parameters: Types,
    result: Ty,
    /// The quantified variables that no predicate mentions.
    unconstrained: Types,
}

impl<'e> Signature<'e> {
    fn new(env: &'e Env, table: &Table, forall: &Forall) -> Signature<'e> {
        let (parameters, result) = table.parameters(forall.body, usize::MAX);
        let constrained = table.free_variables(&forall.context);
        let unconstrained =
            forall.binders.iter().copied().filter(|it| !constrained.contains(it)).collect();
        Signature { env, parameters, result, unconstrained }
    }

    fn proposals(&self, table: &mut Table, equations: &[(Ty, Ty)]) -> Vec<Ty> {
        match (self.idle_witness(table, self.result), equations) {
            // One witness is turned round, and several are composed.
            (Some(idle), &[(a, b)]) => vec![self.proving(table, idle, (b, a), &[])],
            (Some(idle), &[(first, _), .., (_, last)]) => {
                let links: Vec<_> = equations.windows(2).map(|it| (it[1].0, it[0].1)).collect();
                vec![self.proving(table, idle, (first, last), &links)]
            }
            // A function that compares two values proves their indices equal.
            (Some(idle), []) => {
                let indices = self.indices(table);
                let later = |(at, &a): (usize, &Ty)| indices[at + 1..].iter().map(move |&b| (a, b));
                let pairs: Vec<_> = indices.iter().enumerate().flat_map(later).collect();
                let fits = |table: &Table, it: Ty| table.kind(it) == table.kind(idle);
                let pairs: Vec<_> = pairs
                    .into_iter()
                    .filter(|&(a, b)| fits(table, a) && fits(table, b))
                    .take(MOST_PROPOSALS)
                    .collect();
                pairs.into_iter().map(|pair| self.proving(table, idle, pair, &[])).collect()
            }
            (None, &[equation]) => self.casting(table, equation).into_iter().collect(),
            (None, _) => Vec::new(),
        }
    }

    /// A variable that only `ty` has, twice, as arguments of one witness.
    fn idle_witness(&self, table: &Table, ty: Ty) -> Option<Ty> {
        let (name, arguments) = table.as_named(ty)?;
        let is_idle = |&it: &Ty| {
            arguments.iter().filter(|&&other| table.resolve(other) == it).count() == 2
                && leaves(table, self.result)
                    .iter()
                    .filter(|&&leaf| leaf == Type::Rigid(it))
                    .count()
                    == 2
                && !table.free_variables(&self.parameters).contains(&it)
        };
        let own =
            self.unconstrained.iter().copied().find(is_idle).filter(|_| is_gadt(self.env, name));
        own.or_else(|| arguments.iter().find_map(|&it| self.idle_witness(table, it)))
    }

    /// The variables that the parameters' GADTs have as arguments.
    fn indices(&self, table: &Table) -> Types {
        let gadts = self.parameters.iter().filter_map(|&it| table.as_named(it));
        let is_indexed = |(name, _): &(Name, Types)| is_gadt(self.env, *name);
        let arguments: Vec<Ty> = gadts.filter(is_indexed).flat_map(|(_, it)| it).collect();
        table.free_variables(&arguments)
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
        let indices = self.indices(table);
        let passes = |it: &&Ty| {
            taken.contains(it)
                && given.contains(it)
                && !indices.contains(it)
                && table.kind(**it) == table.kind(a)
        };
        let [&passing] = self.unconstrained.iter().filter(passes).collect::<Vec<_>>()[..] else {
            return None;
        };
        if given.contains(&a) || given.contains(&b) {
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
