//! One step of reduction. A closed family follows Eisenberg, Vytiniotis, Peyton Jones and Weirich,
//! "Closed Type Families with Overlapping Equations".

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::known;

use super::arithmetic::{Answer, arithmetic};
use crate::scheme::Fit;
use crate::{Env, Equation, Kind, Mismatch, Table, Ty, Type, Types};

impl Env {
    /// What `application` reduces to in one step. Its arguments are reduced already.
    pub(crate) fn reduce_family(&self, table: &mut Table, application: Ty) -> Option<Ty> {
        let (family, arguments) = table.as_named(application)?;
        if family.module() == known::TYPE_LITS
            && let Some(reduct) = self.compute(table, family, &arguments)
        {
            return Some(reduct);
        }
        let equations = self.equations(family);
        let is_closed = self.family(family).is_some_and(|it| it.closed.is_some());
        for (at, equation) in equations.iter().enumerate() {
            let (Fit::Instance, matched) = equation.left.fit(table, application) else { continue };
            let mut earlier = equations[..if is_closed { at } else { 0 }].iter();
            if earlier
                .all(|it| !it.may_apply(table, application) || it.agrees_with(table, equation))
            {
                let arguments = table.or_fresh(&equation.right, &matched);
                return Some(table.apply_scheme(&equation.right, &arguments).body);
            }
        }
        None
    }

    fn compute(&self, table: &mut Table, family: crate::Name, arguments: &Types) -> Option<Ty> {
        let constant =
            |&it: &Ty| if let Type::Con(name) = table.view(it) { Some(name) } else { None };
        let constants: Vec<_> = arguments.iter().map(constant).collect();
        let are_equal = matches!(arguments[..], [left, right] if table.equal(left, right));
        Some(match arithmetic(family, &constants, are_equal)? {
            Answer::Argument(position) => arguments[position],
            Answer::Constant(name) => table.con(name, self.kind(name).unwrap_or(Kind::ANY)),
        })
    }

    /// The first equation that might yet apply to a stuck application.
    #[doc(hidden)]
    pub fn awaited_equation(&self, table: &mut Table, application: Ty) -> Option<&Arc<Equation>> {
        let Type::Con(family) = table.head(application) else { return None };
        self.equations(family).iter().find(|equation| equation.may_apply(table, application))
    }
}

impl Equation {
    pub(super) fn may_apply(&self, table: &mut Table, application: Ty) -> bool {
        let left = table.instance(&self.left);
        !table.are_apart(&table.spine(left).1, &table.spine(application).1)
    }

    /// Whether both give the same result wherever both apply.
    fn agrees_with(&self, table: &mut Table, other: &Equation) -> bool {
        let (ours, theirs) = (self.instantiate(table), other.instantiate(table));
        let mut patterns = table.spine(ours.0).1.into_iter().zip(table.spine(theirs.0).1);
        match patterns.try_for_each(|(a, b)| table.unify(a, b)) {
            Ok(()) => table.equal(ours.1, theirs.1),
            Err(mismatch) => !matches!(mismatch, Mismatch::Infinite(..)),
        }
    }
}

impl Table {
    /// Whether two lists of types differ, whatever their variables and family applications are.
    /// Those may even be infinite types, since a family can denote one.
    #[doc(hidden)]
    pub fn are_apart(&self, left: &[Ty], right: &[Ty]) -> bool {
        let mut pending: Vec<(Ty, Ty)> = left.iter().copied().zip(right.iter().copied()).collect();
        let (mut images, mut met) = (FxHashMap::<Ty, Ty>::default(), FxHashSet::default());
        let is_unknown = |ty| {
            !matches!(self.view(ty), Type::Con(_) | Type::App(..)) || self.is_family_application(ty)
        };
        while let Some((left, right)) = pending.pop() {
            self.spend(1);
            let [left, right] = [left, right].map(|side| {
                let mut ty = self.resolve(side);
                while let Some(&image) = images.get(&ty) {
                    ty = image;
                }
                ty
            });
            let is_new = met.insert((left, right));
            match (self.view(left), self.view(right)) {
                (a, b) if a == b || !is_new => {}
                _ if is_unknown(left) => drop(images.insert(left, right)),
                _ if is_unknown(right) => drop(images.insert(right, left)),
                (Type::App(f, x), Type::App(g, y)) => pending.extend([(x, y), (f, g)]),
                _ => return true,
            }
        }
        false
    }
}
