//! Pointwise unification and completion (Lin, sections 3.2.2 and 5.2.1).
//!
//! A unifier is pointwise if it replaces each variable by just what faces it in the other type.
//! Open and rigid variables are treated alike here, and none is bound in the table.
//!
//! ```
//! use tylab_gadt::pointwise;
//! use tylab_types::{Scheme, Table};
//!
//! let mut table = Table::new();
//! let scrutinee = table.instantiate_scheme(&Scheme::parse("P x x y")?).body;
//! let pattern = table.instantiate_scheme(&Scheme::parse("P Int a [a]")?).body;
//! assert!(pointwise::unifier(&table, scrutinee, pattern).is_err());
//!
//! let completion = pointwise::completion(&mut table, scrutinee, pattern).unwrap();
//! let completed = table.substitute(scrutinee, &completion);
//! assert_eq!(table.freeze(completed).to_string(), "P Int Int [Int]");
//! assert!(pointwise::unifier(&table, completed, pattern).is_ok());
//! # Ok::<(), tylab_types::ParseError>(())
//! ```

use tylab_types::{Table, Ty, Type};

use crate::variables::{is_open, outermost_layer, renaming};

/// Variables, each with the type that replaces it.
pub type Substitution = Vec<(Ty, Ty)>;

/// Why two types have no pointwise unifier: a part of the first, and the part that faces it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Obstacle {
    /// They have different constructors, so there is no unifier at all.
    Clash(Ty, Ty),
    /// Neither is a variable that occurs only there.
    Conflict(Ty, Ty),
}

/// The pointwise unifier of two types. Where it has the choice, it binds variables of `pattern`.
pub fn unifier(table: &Table, scrutinee: Ty, pattern: Ty) -> Result<Substitution, Obstacle> {
    unifier_with_constants(table, scrutinee, pattern, &[])
}

/// The same, where the rigid variables `constants` count as constructors.
pub(crate) fn unifier_with_constants(
    table: &Table,
    scrutinee: Ty,
    pattern: Ty,
    constants: &[Ty],
) -> Result<Substitution, Obstacle> {
    let pairs = Counterparts::collect(table, scrutinee, pattern, constants)?;
    (0..pairs.pairs.len()).filter_map(|at| pairs.oriented(at).transpose()).collect()
}

/// The least substitution that makes `scrutinee` pointwise unifiable with `pattern`, if they unify
/// at all. They must share no variable.
pub fn completion(table: &mut Table, scrutinee: Ty, pattern: Ty) -> Option<Substitution> {
    let (copies, completed) = opened(table, scrutinee);
    let (_, trial) = opened(table, pattern);
    if !table.unifiable(completed, trial) {
        return None;
    }
    while unifier(table, completed, pattern).is_err() {
        match Counterparts::collect(table, completed, pattern, &[]).ok()?.patch()? {
            _ if table.exceeded().is_some() => return None,
            Patch::Expand(variable, like) => {
                let shape = outermost_layer(table, like);
                table.unify(variable, shape).ok()?;
            }
            Patch::Unify(left, right) => table.unify(left, right).ok()?,
        }
    }
    let unchanged = copies.iter().filter(|&&(_, copy)| is_open(table, copy));
    let originals: Substitution = unchanged.map(|&(original, copy)| (copy, original)).collect();
    let images =
        copies.iter().map(|&(variable, copy)| (variable, table.substitute(copy, &originals)));
    Some(images.filter(|(variable, image)| variable != image).collect())
}

/// `ty` with a new open variable for each of its variables.
fn opened(table: &mut Table, ty: Ty) -> (Substitution, Ty) {
    let copies = renaming(table, &table.free_variables(&[ty]));
    let ty = table.substitute(ty, &copies);
    (copies, ty)
}

/// The parts of two types that face each other once their common constructors are stripped.
struct Counterparts<'t> {
    table: &'t Table,
    constants: &'t [Ty],
    pairs: Vec<(Ty, Ty)>,
}

/// One step of completion.
enum Patch {
    /// The variable gets the constructor of the type.
    Expand(Ty, Ty),
    Unify(Ty, Ty),
}

impl<'t> Counterparts<'t> {
    fn collect(table: &'t Table, s: Ty, t: Ty, constants: &'t [Ty]) -> Result<Self, Obstacle> {
        let (mut all, mut pending) =
            (Counterparts { table, constants, pairs: Vec::new() }, vec![(s, t)]);
        while let Some((s, t)) = pending.pop().filter(|_| table.exceeded().is_none()) {
            table.spend(1);
            let (s, t) = (table.resolve(s), table.resolve(t));
            match (table.view(s), table.view(t)) {
                _ if all.is_variable(s) || all.is_variable(t) => all.insert(s, t),
                (Type::App(f, x), Type::App(g, y)) => pending.extend([(x, y), (f, g)]),
                _ if table.equal(s, t) => {}
                _ => return Err(Obstacle::Clash(s, t)),
            }
        }
        Ok(all)
    }

    /// Duplicate and mirrored pairs count once.
    fn insert(&mut self, s: Ty, t: Ty) {
        let same = |a, b| self.table.equal(a, s) && self.table.equal(b, t);
        if !self.pairs.iter().any(|&(a, b)| same(a, b) || same(b, a)) {
            self.pairs.push((s, t));
        }
    }

    fn is_variable(&self, ty: Ty) -> bool {
        matches!(self.table.view(ty), Type::Var(_) | Type::Rigid(_))
            && !self.constants.contains(&ty)
    }

    /// Whether `ty` is a variable that no pair but the one `at` mentions.
    fn is_alone(&self, ty: Ty, at: usize) -> bool {
        let mentions = |(s, t)| self.table.free_variables(&[s, t]).contains(&ty);
        self.is_variable(ty) && !self.others(at).any(|(_, pair)| mentions(pair))
    }

    fn others(&self, at: usize) -> impl Iterator<Item = (usize, (Ty, Ty))> {
        self.pairs.iter().copied().enumerate().filter(move |&(other, _)| other != at)
    }

    /// The pair, with a variable first that is found nowhere else.
    fn oriented(&self, at: usize) -> Result<Option<(Ty, Ty)>, Obstacle> {
        let (s, t) = self.pairs[at];
        if s == t {
            return Ok(None);
        }
        let binds = |&(variable, image): &(Ty, Ty)| {
            self.is_alone(variable, at) && !self.table.free_variables(&[image]).contains(&variable)
        };
        [(t, s), (s, t)].into_iter().find(binds).map(Some).ok_or(Obstacle::Conflict(s, t))
    }

    /// The first three branches of *patch*, in figure 5.5.
    fn patch(&self) -> Option<Patch> {
        let all = || self.pairs.iter().copied().enumerate();
        let is_stuck =
            |&(at, (s, t)): &(usize, (Ty, Ty))| self.is_variable(t) && !self.is_alone(s, at);
        let stuck: Vec<_> = all().filter(is_stuck).collect();
        let expands = |&(at, (s, t)): &(usize, (Ty, Ty))| {
            let inside = self.table.free_variables(&[t]);
            !self.is_variable(t)
                && (!self.is_alone(s, at) || stuck.iter().any(|(_, (_, it))| inside.contains(it)))
        };
        let merges = |&(at, (y, variable)): &(usize, (Ty, Ty))| {
            self.others(at).find(|&(_, (_, t))| t == variable).map(|(_, (x, _))| Patch::Unify(x, y))
        };
        let expansion = all().find(expands).map(|(_, (s, t))| Patch::Expand(s, t));
        expansion.or_else(|| stuck.iter().find_map(merges))
    }
}
