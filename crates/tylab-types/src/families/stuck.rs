//! The rigid variables that stand for family applications which do not reduce.
//!
//! To a unifier such a variable equals only itself. A given equation refines it, as a match on a
//! GADT refines any rigid variable.

use rustc_hash::FxHashMap;
use tylab_names::limits::{GIVEN_ROUNDS, GIVEN_UNFOLDINGS, recurse};

use super::flatten::Stuck;
use crate::table::Node;
use crate::{Env, Pairs, Table, Ty, Type};

impl Table {
    /// The family application that a rigid variable stands for, if it stands for one.
    #[doc(hidden)]
    pub fn stuck_application(&self, variable: Ty) -> Option<Ty> {
        match self.node(variable) {
            Node::Rigid(index) => self.rigids[index as usize].application,
            _ => None,
        }
    }

    /// The variable for `application`. It is in scope wherever the arguments are.
    pub(super) fn name_stuck(&mut self, application: Ty) -> Ty {
        if let Some(known) = self.stuck_like(application).next() {
            return known;
        }
        let application = self.zonk(application);
        let levels = self.free_variables(&[application]).into_iter().map(|it| self.level_of(it));
        let variable = self.rigid(None, self.kind(application), levels.max().unwrap_or(0));
        let last = self.rigids.len() - 1;
        self.rigids[last].application = Some(application);
        self.stuck.push((variable, application));
        variable
    }

    fn stuck_like(&self, application: Ty) -> impl Iterator<Item = Ty> {
        let equal = self.stuck.iter().filter(move |it| self.equal(it.1, application));
        equal.map(|&(variable, _)| variable)
    }

    /// How many stuck applications are nested in `variable` as it was made, itself included.
    fn stuck_depth(&mut self, variable: Ty, depths: &mut FxHashMap<Ty, usize>) -> usize {
        let Some(application) = self.stuck_application(variable) else { return 0 };
        if let Some(&depth) = depths.get(&variable) {
            return depth;
        }
        depths.insert(variable, 1);
        self.unrefined = true;
        let inner = self.free_variables(&[application]);
        self.unrefined = false;
        let deepest = inner.into_iter().map(|it| recurse(|| self.stuck_depth(it, depths))).max();
        let depth = 1 + deepest.unwrap_or(0);
        depths.insert(variable, depth);
        depth
    }

    /// Whether `application` leads to a stuck one that is deeply nested and a part of itself.
    fn is_unfolded_enough(&mut self, application: Ty, depths: &mut FxHashMap<Ty, usize>) -> bool {
        self.free_variables(&[application]).into_iter().any(|variable| {
            let own = self.stuck_application(variable);
            own.is_some_and(|it| self.free_variables(&[it]).contains(&variable))
                && self.stuck_depth(variable, depths) > GIVEN_UNFOLDINGS
        })
    }

    /// Puts each application back in the place of its variable, for good.
    #[doc(hidden)]
    pub fn unflatten(&mut self) {
        for (variable, application) in std::mem::take(&mut self.stuck) {
            self.overwrite(variable, Node::Link(application, self.kind(variable)));
        }
    }

    /// Refines rigid variables to make two flattened types equal. What would bind an open variable
    /// is left out, since it holds only here; the answer says whether anything was.
    pub(crate) fn assume_given_equal(&mut self, left: Ty, right: Ty) -> bool {
        let (mut pending, mut met, mut is_incomplete) =
            (vec![(left, right)], Pairs::default(), false);
        while let Some((left, right)) = pending.pop().filter(|_| self.exceeded().is_none()) {
            self.spend(1);
            match (self.view(left), self.view(right)) {
                (a, b) if a == b => {}
                (Type::Var(_), _) | (_, Type::Var(_)) => is_incomplete = true,
                _ if self.is_family_application(left) || self.is_family_application(right) => {}
                (Type::App(f, x), Type::App(g, y)) => {
                    if !met.is_repeat(self.resolve(left), self.resolve(right)) {
                        pending.extend([(x, y), (f, g)]);
                    }
                }
                // An equation without a solution gives nothing.
                _ => drop(self.assume_equal(left, right)),
            }
        }
        is_incomplete
    }
}

impl Env {
    /// Draws what follows for stuck applications from the refinements in force: one may now reduce,
    /// and two may now be the same.
    #[doc(hidden)]
    pub fn revisit_families(&self, table: &mut Table) {
        // Under `a ~ [F a]` there may be no end to new applications, each inside the one before.
        let (most, mut depths) = (table.stuck.len() * 2 + GIVEN_ROUNDS, FxHashMap::default());
        for _ in 0..GIVEN_ROUNDS {
            let before = table.refinements();
            for at in 0..table.stuck.len() {
                let (variable, application) = table.stuck[at];
                if table.zonk(application) == application
                    || table.stuck.len() > most
                    || table.stuck_depth(variable, &mut depths) > GIVEN_ROUNDS
                    || table.is_unfolded_enough(application, &mut depths)
                {
                    continue;
                }
                let mut equals: Vec<Ty> = table.stuck_like(application).collect();
                equals.push(self.flatten_by(table, application, Stuck::Name).ty);
                for other in equals {
                    table.assume_given_equal(variable, other);
                }
            }
            if table.refinements() == before {
                return;
            }
        }
    }
}
