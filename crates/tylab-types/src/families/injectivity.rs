//! What the result of a family says about its arguments (Stolarek, Peyton Jones and Eisenberg,
//! "Injective Type Families for Haskell"). It only ever decides open variables, and proves nothing.

use rustc_hash::FxHashSet;
use tylab_names::known;

use super::arithmetic::inverse;
use crate::{Env, Equation, Kind, Name, Table, Ty, Type, Types};

impl Env {
    /// Unifies what the stuck equation `application ~ result` forces, and says whether it did.
    pub(crate) fn improve_equation(&self, table: &mut Table, application: Ty, result: Ty) -> bool {
        let Some((family, arguments)) = table.as_named(application) else { return false };
        let twins = table.stuck.iter().filter(|it| table.equal(it.0, result));
        let twins: Types = twins.map(|&(_, twin)| twin).collect();
        if twins.into_iter().any(|twin| self.unify_injective(table, twin, application)) {
            return true;
        }
        if family.module() == known::TYPE_LITS {
            return self.invert(table, family, &arguments, result).is_some();
        }
        if self.family(family).is_none_or(|it| it.injective.is_empty()) {
            return false;
        }
        let equations = self.equations(family);
        equations.iter().enumerate().any(|(at, equation)| {
            let Some(left) = equation.giving(table, result) else { return false };
            let is_closed = self.family(family).is_some_and(|it| it.closed.is_some());
            let mut earlier = equations[..if is_closed { at } else { 0 }].iter();
            let is_shadowed =
                earlier.any(|it| it.left.fit(table, left).0 == crate::scheme::Fit::Instance);
            !is_shadowed && self.unify_injective(table, left, application)
        })
    }

    /// Unifies the arguments that two applications with one result must share, and says whether
    /// that decided anything in the `right` one.
    #[doc(hidden)]
    pub fn unify_injective(&self, table: &mut Table, left: Ty, right: Ty) -> bool {
        let (Some((family, ours)), Some((other, theirs))) =
            (table.as_named(left), table.as_named(right))
        else {
            return false;
        };
        let is_same = |at: usize| table.equal(ours[at], theirs[at]);
        let cancels =
            family.module() == known::TYPE_LITS && matches!(family.as_str(), "+" | "AppendSymbol");
        let positions: &[usize] = match self.family(family) {
            _ if family != other => &[],
            _ if cancels && is_same(0) => &[1],
            _ if cancels && is_same(1) => &[0],
            declared => declared.map_or(&[], |it| &it.injective),
        };
        let variables = table.open_variables(&[right]);
        table.atomically(|table| {
            let mut outcomes = positions.iter().map(|&at| table.unify(ours[at], theirs[at]));
            outcomes.all(|it| it.is_ok()) && variables.iter().any(|&it| table.resolve(it) != it)
        })
    }

    /// Solves an equation such as `n + 3 ~ 5`.
    fn invert(&self, table: &mut Table, family: Name, arguments: &[Ty], result: Ty) -> Option<()> {
        let (&[left, right], Type::Con(result)) = (arguments, table.view(result)) else {
            return None;
        };
        let (variable, value) = match (table.view(left), table.view(right)) {
            (Type::Var(it), Type::Con(other)) => (it, inverse(family, 0, other, result)?),
            (Type::Con(other), Type::Var(it)) => (it, inverse(family, 1, other, result)?),
            _ => return None,
        };
        let value = table.con(value, self.kind(value).unwrap_or(Kind::ANY));
        table.unify(variable, value).ok()
    }

    /// The free variables that `types` decide: not those under a family that may forget them.
    pub(crate) fn injective_variables(&self, table: &Table, types: &[Ty]) -> Types {
        let mut variables = table.free_variables(types);
        if !table.has_families() {
            return variables;
        }
        let (mut pending, mut reached) = (types.to_vec(), FxHashSet::default());
        while let Some(ty) = pending.pop() {
            if !reached.insert(table.resolve(ty)) {
                continue;
            }
            if let Some((family, arguments)) =
                table.as_named(ty).filter(|_| table.is_family_application(ty))
            {
                let positions = self.family(family).into_iter().flat_map(|it| &it.injective);
                pending.extend(positions.map(|&at| arguments[at]));
            } else if let Some(forall) = table.as_forall(ty) {
                pending.extend(forall.context.iter().chain([&forall.body]));
            } else if let Type::App(function, argument) = table.view(ty) {
                pending.extend([function, argument]);
            }
        }
        variables.retain(|it| reached.contains(it));
        variables
    }
}

impl Equation {
    /// The left side, if the right side matches `result`. A family there matches anything.
    fn giving(&self, table: &mut Table, result: Ty) -> Option<Ty> {
        let (left, right) = self.instantiate(table);
        let own = table.open_variables(&[left]);
        let (mut pending, mut met) = (vec![(right, result)], FxHashSet::default());
        while let Some((pattern, ty)) = pending.pop() {
            let is_new = met.insert((table.resolve(pattern), table.resolve(ty)));
            match (table.view(pattern), table.view(ty)) {
                (a, b) if a == b || !is_new || table.is_family_application(pattern) => {}
                (Type::Var(variable), _) if own.contains(&variable) => {
                    table.unify(variable, ty).ok()?
                }
                (Type::App(f, x), Type::App(g, y)) => pending.extend([(x, y), (f, g)]),
                // Deeper down, the outer constructors have told the equations apart already.
                (_, Type::Var(_)) if pattern != right => {}
                _ => return None,
            }
        }
        Some(left)
    }
}
