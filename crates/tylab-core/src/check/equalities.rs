//! The equalities that matches on GADTs reveal, solved to a substitution.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::types::{Shape, Type, Types};

/// A most general solution of the equations so far. No variable that it replaces is in an image.
#[derive(Clone, Default)]
pub(super) struct Equalities(Rc<FxHashMap<Type, Type>>);

impl Equalities {
    pub(super) fn apply(&self, types: &mut Types, ty: Type) -> Type {
        if self.0.is_empty() { ty } else { types.substitute(ty, &self.0) }
    }

    /// Adds `left = right`, and says whether any types can satisfy it.
    pub(super) fn assume(&mut self, types: &mut Types, left: Type, right: Type) -> bool {
        let (mut pending, mut met) = (vec![(left, right)], FxHashSet::default());
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.apply(types, left), self.apply(types, right));
            if left == right || !met.insert((left, right)) {
                continue;
            }
            let (a, b) = (types.shape(left), types.shape(right));
            let is_solvable = match (a, b) {
                (Shape::Var(..), _) => self.solve(types, left, right),
                (_, Shape::Var(..)) => self.solve(types, right, left),
                (Shape::Forall(left, _), Shape::Forall(right, _)) => left == right,
                (Shape::App(..), Shape::App(..))
                | (Shape::Implies(..), Shape::Implies(..))
                | (Shape::Witness(..), Shape::Witness(..)) => true,
                _ => false,
            };
            if !is_solvable {
                return false;
            }
            pending.extend(a.parts().zip(b.parts()));
        }
        true
    }

    fn solve(&mut self, types: &mut Types, variable: Type, ty: Type) -> bool {
        let solution = FxHashMap::from_iter([(variable, ty)]);
        let occurs = types.substitute(ty, &solution) != ty;
        if occurs
            || types.is_loose(ty)
            || !types.kind(variable).is_some_and(|kind| types.has_kind(ty, kind))
        {
            return false;
        }
        let images = Rc::make_mut(&mut self.0);
        images.values_mut().for_each(|image| *image = types.substitute(*image, &solution));
        images.insert(variable, ty);
        true
    }
}
