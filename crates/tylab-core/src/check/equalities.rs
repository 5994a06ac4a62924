//! The equalities that are in force, solved to rewrite rules, and equality under them.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::known;
use tylab_names::limits::{GIVEN_ROUNDS, GIVEN_UNFOLDINGS, SUPERCLASS_REPEATS, recurse};

use super::{Checked, Checker, require};
use crate::print::TypePrinter;
use crate::types::{Shape, Type};

/// A most general solution of the equations so far.
#[derive(Clone, Default)]
pub(super) struct Equalities {
    /// No variable that this replaces is in an image.
    variables: Rc<FxHashMap<Type, Type>>,
    /// What some applications of families are, which no other rule changes.
    applications: Rc<Vec<(Type, Type)>>,
    /// The given predicates that start with a variable or a family, and may yet hold equalities.
    opaque: Rc<Vec<Type>>,
}

impl Equalities {
    pub(super) fn application(&self, ty: Type) -> Option<Type> {
        self.applications.iter().find(|rule| rule.0 == ty).map(|rule| rule.1)
    }
}

impl Checker<'_> {
    /// The one type that stands for all those which are equal to `ty` here.
    pub(super) fn normal(&mut self, ty: Type) -> Type {
        let variables = &self.equalities.variables;
        let ty = if variables.is_empty() { ty } else { self.types.substitute(ty, variables) };
        self.reduced(ty)
    }

    /// Requires two types to be equal, given the equalities in force.
    pub(super) fn same(&mut self, found: Type, expected: Type) -> Checked {
        let are_equal = self.are_equal(found, expected);
        let (found, expected) =
            if are_equal { return Ok(()) } else { (self.normal(found), self.normal(expected)) };
        let mut printer = TypePrinter::new(&self.types);
        let (found, expected) = (printer.print(found), printer.print(expected));
        Err(format!("something of type `{found}` stands where `{expected}` is needed"))
    }

    /// Under `p =>`, the equalities of `p` are in force too.
    fn are_equal(&mut self, left: Type, right: Type) -> bool {
        let (left, right) = (self.normal(left), self.normal(right));
        if left == right || self.types.is_spent() {
            return left == right;
        }
        recurse(|| match (self.types.shape(left), self.types.shape(right)) {
            (Shape::Forall(a, _), Shape::Forall(b, _)) if a.agrees(b) => {
                let variable = self.types.variable(None, a);
                let bodies = [left, right].map(|side| self.types.instantiate(side, &[variable]));
                matches!(bodies, [Some(left), Some(right)] if self.are_equal(left, right))
            }
            (Shape::Implies(p, left), Shape::Implies(q, right)) if self.are_equal(p, q) => {
                let outcome = self.scoped(|this| {
                    this.assume_predicate(p);
                    require(this.are_equal(left, right), String::new)
                });
                outcome.is_ok()
            }
            (Shape::App(f, x), Shape::App(g, y)) => self.are_equal(f, g) && self.are_equal(x, y),
            _ => false,
        })
    }

    /// Assumes the equalities that a dictionary of `predicate` holds, in its components and
    /// superclasses as well. Says whether any types can satisfy them.
    pub(super) fn assume_predicate(&mut self, predicate: Type) -> bool {
        self.assume_parts(predicate, &mut Vec::new(), &mut FxHashSet::default())
            && self.assume_revealed()
    }

    /// Assumes the parts of the given predicates whose form the equalities in force have revealed.
    pub(super) fn assume_revealed(&mut self) -> bool {
        for _ in 0..GIVEN_ROUNDS {
            let mut revealed = Vec::new();
            for at in (0..self.equalities.opaque.len()).rev() {
                let predicate = self.normal(self.equalities.opaque[at]);
                if !self.is_opaque(predicate) {
                    revealed.push(Rc::make_mut(&mut self.equalities.opaque).swap_remove(at));
                }
            }
            if revealed.is_empty() {
                break;
            }
            for predicate in revealed {
                if !self.assume_parts(predicate, &mut Vec::new(), &mut FxHashSet::default()) {
                    return false;
                }
            }
        }
        true
    }

    fn is_opaque(&self, predicate: Type) -> bool {
        match self.types.shape(self.types.spine(predicate).0) {
            Shape::Con(name, _) => self.env.family(name).is_some(),
            head => matches!(head, Shape::Var(..)),
        }
    }

    fn assume_parts(
        &mut self,
        predicate: Type,
        wholes: &mut Vec<Type>,
        met: &mut FxHashSet<Type>,
    ) -> bool {
        let predicate = self.normal(predicate);
        if self.is_opaque(predicate) {
            Rc::make_mut(&mut self.equalities.opaque).push(predicate);
            return true;
        }
        let (head, arguments) = self.types.spine(predicate);
        let Shape::Con(name, _) = self.types.shape(head) else { return true };
        if let (known::EQUALITY, &[left, right]) = (name, &arguments[..]) {
            return self.assume(left, right);
        }
        let repeats = wholes.iter().filter(|&&it| it == head).count();
        let is_new = met.insert(predicate);
        if !is_new || repeats >= SUPERCLASS_REPEATS && known::tuple_arity(name).is_none() {
            return true;
        }
        wholes.push(head);
        let mut parts = self.parts_of(predicate).unwrap_or_default().into_iter();
        let is_satisfiable = parts.all(|part| recurse(|| self.assume_parts(part, wholes, met)));
        wholes.pop();
        is_satisfiable
    }

    /// Adds `left = right`, and says whether any types can satisfy it.
    pub(super) fn assume(&mut self, left: Type, right: Type) -> bool {
        let (mut pending, mut met) = (vec![(left, right)], FxHashSet::default());
        let mut cycles = 0;
        while let Some((left, right)) = pending.pop().filter(|_| !self.types.is_spent()) {
            let (left, right) = (self.normal(left), self.normal(right));
            if left == right {
                continue;
            }
            let Some((key, image)) = self.orient(left, right) else {
                let (a, b) = (self.types.shape(left), self.types.shape(right));
                let is_solvable = match (a, b) {
                    (Shape::Forall(left, _), Shape::Forall(right, _)) => left.agrees(right),
                    (Shape::App(..), Shape::App(..))
                    | (Shape::Implies(..), Shape::Implies(..))
                    | (Shape::Witness(..), Shape::Witness(..)) => true,
                    _ => false,
                };
                if !is_solvable {
                    return false;
                }
                if met.insert((left, right)) {
                    pending.extend(a.parts().zip(b.parts()));
                }
                continue;
            };
            // In `a = [F a]`, a new variable takes the place of `F a`.
            if let Some(cycle) = self.application_around(key, image) {
                cycles += 1;
                let may_unfold = cycles <= 2 * GIVEN_UNFOLDINGS;
                self.families.has_given_up |= !may_unfold;
                if may_unfold {
                    let kind = self.types.kind(cycle).unwrap_or(tylab_types::Kind::ANY);
                    let variable = self.types.variable(None, kind);
                    let application = self.without_cycle_breakers(cycle);
                    self.families.cycle_breakers.insert(variable, application);
                    pending.extend([
                        (cycle, variable),
                        (key, self.types.replace(image, cycle, variable)),
                    ]);
                }
                continue;
            }
            let (is_variable, is_added) =
                (self.as_family(key).is_none(), self.add_rule(key, image));
            if is_variable && !is_added {
                return false;
            }
            self.take_changed_rules(&mut pending);
        }
        true
    }

    /// `ty` in a form that keeps its meaning outside the equalities in force.
    pub(super) fn without_cycle_breakers(&mut self, ty: Type) -> Type {
        let breakers = &self.families.cycle_breakers;
        if breakers.is_empty() { ty } else { self.types.substitute(ty, breakers) }
    }

    /// The side that a rule would replace, and the other. An application goes before a variable.
    fn orient(&mut self, left: Type, right: Type) -> Option<(Type, Type)> {
        let is_variable = |ty| matches!(self.types.shape(ty), Shape::Var(..));
        match (self.as_family(left).is_some(), self.as_family(right).is_some()) {
            (true, true) if self.types.occurs(left, right) => Some((right, left)),
            (true, _) => Some((left, right)),
            (_, true) => Some((right, left)),
            _ if is_variable(left) => Some((left, right)),
            _ => is_variable(right).then_some((right, left)),
        }
    }

    /// An application of a family in `ty` that has `key` among its arguments.
    fn application_around(&mut self, key: Type, ty: Type) -> Option<Type> {
        let (mut pending, mut met) = (vec![ty], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            let is_new = met.insert(ty);
            if !is_new || ty == key || !self.mentions_family(ty) {
                continue;
            }
            if self.as_family(ty).is_some()
                && !self.types.is_loose(ty)
                && self.types.occurs(key, ty)
            {
                return Some(ty);
            }
            pending.extend(self.types.shape(ty).parts());
        }
        None
    }

    /// Says whether `key` can be `image`.
    fn add_rule(&mut self, key: Type, image: Type) -> bool {
        let types = &mut self.types;
        let is_kinded = types.kind(key).is_some_and(|kind| types.has_kind(image, kind));
        if types.occurs(key, image) || types.is_loose(key) || types.is_loose(image) || !is_kinded {
            return false;
        }
        if let Shape::Var(..) = types.shape(key) {
            let solution = FxHashMap::from_iter([(key, image)]);
            let images = Rc::make_mut(&mut self.equalities.variables);
            images.values_mut().for_each(|image| *image = types.substitute(*image, &solution));
            images.insert(key, image);
        } else {
            Rc::make_mut(&mut self.equalities.applications).push((key, image));
        }
        true
    }

    /// A rule for an application that the other rules now change has to be solved again.
    fn take_changed_rules(&mut self, pending: &mut Vec<(Type, Type)>) {
        for at in (0..self.equalities.applications.len()).rev() {
            let (key, image) = Rc::make_mut(&mut self.equalities.applications).remove(at);
            match (self.normal(key), self.normal(image)) == (key, image) {
                true => Rc::make_mut(&mut self.equalities.applications).insert(at, (key, image)),
                false => pending.push((key, image)),
            }
        }
    }
}
