//! The equations of type families, which are the axioms of the core.
//!
//! The checker reduces by itself. With inference it shares only the arithmetic on literals.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::Name;
use tylab_names::limits::{FAMILY_DEPTH, recurse};
use tylab_types::{Answer, Family, Kind, arithmetic};

use super::Checker;
use crate::types::{Shape, Type};

/// `F patterns = result`, over variables of its own.
pub(super) struct Axiom {
    patterns: Vec<Type>,
    result: Type,
}

/// What has been worked out about families.
#[derive(Default)]
pub(super) struct Families {
    axioms: FxHashMap<Name, Rc<[Axiom]>>,
    mentioned: FxHashMap<Type, bool>,
    /// How many reductions are under way, one inside the result of another.
    depth: usize,
    /// A given equality unfolds without end, so two equal types may not be found to be.
    pub(super) has_given_up: bool,
    /// The variables that break cycles in given equalities, and the application that each one is.
    pub(super) cycle_breakers: Images,
}

type Images = FxHashMap<Type, Type>;

impl<'a> Checker<'a> {
    /// The family and the arguments of a type that is one applied to all its parameters.
    pub(super) fn as_family(&self, ty: Type) -> Option<(&'a Family, Vec<Type>)> {
        let (head, arguments) = self.types.spine(ty);
        let Shape::Con(name, _) = self.types.shape(head) else { return None };
        Some((self.env.family(name).filter(|it| it.arity == arguments.len())?, arguments))
    }

    pub(super) fn mentions_family(&mut self, ty: Type) -> bool {
        if let Some(&known) = self.families.mentioned.get(&ty) {
            return known;
        }
        let mentions = match self.types.shape(ty) {
            Shape::Con(name, _) => self.env.family(name).is_some(),
            shape => shape.parts().any(|part| recurse(|| self.mentions_family(part))),
        };
        self.families.mentioned.insert(ty, mentions);
        mentions
    }

    /// `ty` with its families reduced by the axioms and the given equations, innermost first.
    pub(super) fn reduced(&mut self, ty: Type) -> Type {
        self.reduced_once(ty, &mut Images::default())
    }

    fn reduced_once(&mut self, ty: Type, done: &mut Images) -> Type {
        if !self.mentions_family(ty) || self.types.is_spent() {
            return ty;
        }
        if let Some(&image) = done.get(&ty) {
            return image;
        }
        let shape = recurse(|| self.types.shape(ty).map(|part| self.reduced_once(part, done)));
        let mut image = self.types.intern(shape);
        if let Some(reduct) = self.step(image).or_else(|| self.equalities.application(image)) {
            self.families.depth += 1;
            self.types.spend(if self.families.depth > 2 * FAMILY_DEPTH { usize::MAX } else { 1 });
            image = recurse(|| self.reduced_once(reduct, done));
            self.families.depth -= 1;
        }
        done.insert(ty, image);
        image
    }

    /// An equation of a closed family applies only if no earlier one could give another result.
    fn step(&mut self, application: Type) -> Option<Type> {
        let (family, arguments) = self.as_family(application)?;
        let constant = |&it: &Type| {
            if let Shape::Con(name, _) = self.types.shape(it) { Some(name) } else { None }
        };
        let constants: Vec<_> = arguments.iter().map(constant).collect();
        match arithmetic(family.name, &constants, arguments.first() == arguments.get(1)) {
            Some(Answer::Argument(position)) => return Some(arguments[position]),
            Some(Answer::Constant(name)) => {
                return Some(self.types.con(name, self.env.kind(name).unwrap_or(Kind::ANY)));
            }
            None => {}
        }
        let axioms = self.axioms(family.name);
        axioms.iter().enumerate().find_map(|(at, axiom)| {
            let images = self.matched(&axiom.patterns, &arguments)?;
            let mut earlier = axioms[..if family.closed.is_some() { at } else { 0 }].iter();
            let is_first = earlier.all(|it| {
                self.unifier(&it.patterns, &arguments).is_none() || self.agree(it, axiom)
            });
            is_first.then(|| self.types.substitute(axiom.result, &images))
        })
    }

    fn axioms(&mut self, family: Name) -> Rc<[Axiom]> {
        if let Some(axioms) = self.families.axioms.get(&family) {
            return axioms.clone();
        }
        let types = &mut self.types;
        let axioms = self.env.equations(family).iter().filter_map(|equation| {
            let (left, right) = (types.scheme(&equation.left), types.scheme(&equation.right));
            let (variables, left) = types.open(left);
            Some(Axiom {
                patterns: types.spine(left).1,
                result: types.instantiate(right, &variables)?,
            })
        });
        let axioms: Rc<[Axiom]> = axioms.collect();
        self.families.axioms.insert(family, axioms.clone());
        axioms
    }

    /// What the variables of `patterns` must be for those to be `types`, if they can.
    pub(super) fn matched(&self, patterns: &[Type], types: &[Type]) -> Option<Images> {
        let mut pending: Vec<_> = patterns.iter().copied().zip(types.iter().copied()).collect();
        let (mut images, mut met) = (Images::default(), FxHashSet::default());
        while let Some((pattern, ty)) = pending.pop() {
            let is_new = met.insert((pattern, ty));
            match (self.types.shape(pattern), self.types.shape(ty)) {
                _ if !is_new => {}
                (Shape::Var(_, kind), _) if self.types.has_kind(ty, kind) => {
                    (*images.entry(pattern).or_insert(ty) == ty).then_some(())?;
                }
                (Shape::App(f, x), Shape::App(g, y)) if self.as_family(ty).is_none() => {
                    pending.extend([(f, g), (x, y)]);
                }
                _ => (pattern == ty).then_some(())?,
            }
        }
        Some(images)
    }

    /// A way to make two lists of types equal, perhaps with infinite types. Any part that is not a
    /// constructor or an ordinary application may be anything.
    fn unifier(&self, left: &[Type], right: &[Type]) -> Option<Images> {
        let mut pending: Vec<_> = left.iter().copied().zip(right.iter().copied()).collect();
        let (mut images, mut met) = (Images::default(), FxHashSet::default());
        let is_unknown = |ty| {
            !matches!(self.types.shape(ty), Shape::Con(..) | Shape::App(..))
                || self.as_family(ty).is_some()
        };
        while let Some((left, right)) = pending.pop() {
            let [left, right] = [left, right].map(|mut ty| {
                while let Some(&image) = images.get(&ty) {
                    ty = image;
                }
                ty
            });
            let is_new = met.insert((left, right));
            match (self.types.shape(left), self.types.shape(right)) {
                _ if left == right || !is_new => {}
                _ if is_unknown(left) => drop(images.insert(left, right)),
                _ if is_unknown(right) => drop(images.insert(right, left)),
                (Shape::App(f, x), Shape::App(g, y)) => pending.extend([(f, g), (x, y)]),
                (Shape::Con(a, _), Shape::Con(b, _)) if a == b => {}
                _ => return None,
            }
        }
        Some(images)
    }

    /// Whether two axioms give the same result wherever both apply.
    fn agree(&mut self, first: &Axiom, second: &Axiom) -> bool {
        let Some(images) = self.unifier(&first.patterns, &second.patterns) else { return true };
        let mut results = [first.result, second.result];
        for _ in 0..images.len() {
            results = results.map(|result| self.types.substitute(result, &images));
        }
        results[0] == results[1]
    }
}
