//! Type families in inference: how they enter a unit, wait in it, and leave it in an inferred type.
//!
//! An engine never sees an application of a family. One that has to wait is an open variable `v`
//! to it, and a wanted equation `F arguments ~ v` to the solver.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_types::{Ty, Type, Types};

use crate::{Cause, ClassFault, Infer, Site, Wanted};

impl Infer<'_> {
    /// `ty` without applications of type families. An engine calls this on each type that it opens
    /// by itself; what comes from a method of `Infer` has been through it.
    #[doc(hidden)]
    #[inline]
    pub fn flatten(&mut self, site: Site, ty: Ty) -> Ty {
        self.flatten_for(site, ty, Cause::Construct("this type"))
    }

    #[inline]
    pub(crate) fn flatten_for(&mut self, site: Site, ty: Ty, cause: Cause) -> Ty {
        if !self.table.has_families() {
            return ty;
        }
        let flat = self.env.flatten(&mut self.table, ty);
        flat.equations.iter().for_each(|&equation| self.want(site, equation, cause));
        flat.ty
    }

    fn sides(&self, wanted: &Wanted) -> Option<(Ty, Ty)> {
        self.table.as_family_equation(wanted.predicate)
    }

    /// Gives their results to the waiting equations of this place that can have them by now, and
    /// leaves them wanted. In `gcastWith proof e`, what `e` is given depends on those of `proof`.
    pub(crate) fn anticipate_equations(&mut self) {
        let here = self.wanted.iter().rev().take_while(|it| it.givens >= self.innermost_givens);
        let here = here.filter(|it| it.givens == self.innermost_givens);
        let mut waiting: Vec<(Ty, Ty)> = here.filter_map(|it| self.sides(it)).collect();
        let mut count = usize::MAX;
        while waiting.len() < count {
            count = waiting.len();
            waiting.retain(|&(application, result)| {
                let flat = self.env.flatten(&mut self.table, application);
                if flat.equations.is_empty() {
                    // The solver reports a failure.
                    self.table.unify(flat.ty, result).ok();
                }
                !flat.equations.is_empty()
            });
        }
    }

    /// Two equations on one application have one result, and two with one result agree in their
    /// injective arguments. Says whether that unified anything.
    pub(crate) fn improve_by_equations(&mut self, residue: &mut Vec<Wanted>) -> bool {
        let (mut by_argument, mut by_result) =
            (FxHashMap::<_, Vec<_>>::default(), FxHashMap::<_, Vec<_>>::default());
        let mut has_unified = false;
        residue.retain(|&wanted| {
            let Some((application, result)) = self.sides(&wanted) else { return true };
            let (family, scope) = (self.table.head(application), self.equating(wanted.givens));
            let first = self.table.open_variables(&[application]).first().copied();
            let peers: &mut Vec<(Ty, Ty)> = by_argument.entry((family, scope, first)).or_default();
            if let Some(&(_, other)) = peers.iter().find(|it| self.table.equal(it.0, application)) {
                // Under given equalities the two may be equal without looking it.
                if scope.is_some() && !self.table.unifiable(result, other) {
                    return true;
                }
                has_unified |= !self.table.equal(result, other);
                if let Err(mismatch) = self.table.unify(result, other) {
                    self.fail(wanted, ClassFault::Unequal(other, result, mismatch));
                }
                return false;
            }
            peers.push((application, result));
            let twins: &mut Vec<(Ty, Ty)> =
                by_result.entry((family, self.table.head(result))).or_default();
            for &(twin, other) in twins.iter() {
                if self.table.equal(result, other) {
                    has_unified |= self.env.unify_injective(&mut self.table, twin, application);
                }
            }
            twins.push((application, result));
            true
        });
        has_unified
    }

    /// An application of only outer variables has one result, which is not to be generalised here.
    pub(crate) fn keep_outer_results(&mut self, residue: &[Wanted]) {
        let mut equations: Vec<(Ty, Ty)> = residue.iter().filter_map(|it| self.sides(it)).collect();
        loop {
            let outer = equations.extract_if(.., |it| self.table.generalisable(&[it.0]).is_empty());
            let results: Types = outer.map(|(_, result)| result).collect();
            if results.is_empty() {
                return;
            }
            results.iter().for_each(|&result| self.table.lower(result, self.table.level()));
        }
    }

    /// Solves `F arguments ~ v` by putting the application in the place of `v`, where that is a
    /// variable of the scope that has just ended. No unifier may see those types afterwards.
    pub(crate) fn unflatten(&mut self, residue: &mut Vec<Wanted>) {
        residue.retain(|wanted| {
            let Some((application, variable)) = self.as_definition(wanted) else { return true };
            self.table.bind(variable, application).is_err()
        });
    }

    fn as_definition(&self, wanted: &Wanted) -> Option<(Ty, Ty)> {
        let (application, result) = self.sides(wanted)?;
        let Type::Var(variable) = self.table.view(result) else { return None };
        (self.table.level_of(variable) > self.table.level()).then_some((application, variable))
    }

    /// The same under the monomorphism restriction: for the equations whose variables will be
    /// generalised, as nothing else constrains them, and whose arguments are `visible`.
    pub(crate) fn unflatten_unconstrained(&mut self, residue: &mut Vec<Wanted>, visible: &[Ty]) {
        let variables = |wanted: &Wanted| self.table.generalisable(&[wanted.predicate]);
        let is_free = |wanted: &&Wanted| {
            self.as_definition(wanted).is_some_and(|(application, result)| {
                let arguments = self.table.generalisable(&[application]);
                !arguments.contains(&result) && arguments.iter().all(|it| visible.contains(it))
            })
        };
        let mut constrained: FxHashSet<Ty> =
            residue.iter().filter(|it| !is_free(it)).flat_map(variables).collect();
        crate::defaulting::grow(&mut constrained, residue.iter().map(variables));
        let free =
            residue.extract_if(.., |it| !variables(it).iter().any(|it| constrained.contains(it)));
        let mut free: Vec<Wanted> = free.collect();
        self.unflatten(&mut free);
        residue.extend(free);
    }
}
