//! The predicates that no instance proves: equalities, implicit parameters and built-in classes.

use tylab_names::promoted::{self, Literal};
use tylab_names::{Name, known};

use super::{Evidence, Goal, Obstacle, Predicate, Proof, Solver};
use crate::families::Stuck;
use crate::{Ty, Type};

impl Solver<'_> {
    /// The rule of a class that the solver knows, if it has one for these arguments. A rule may look
    /// at the givens, solve [premises](Self::premises), and [leave](Self::leave) its goal.
    pub(super) fn built_in(&mut self, goal: Goal, class: Name, arguments: &[Ty]) -> Option<Proof> {
        match (class, arguments) {
            (known::COERCIBLE, &[from, to]) => Some(self.coercible(goal, from, to)),
            (known::KNOWN_NAT | known::KNOWN_SYMBOL, &[ty]) => {
                let Type::Con(name) = self.table.view(ty) else { return None };
                let is_natural = matches!(promoted::as_literal(name)?, Literal::Natural(_));
                let fits = is_natural == (class == known::KNOWN_NAT);
                fits.then_some(Some(Evidence::Literal(goal.predicate, name)))
            }
            (known::HAS_FIELD, &[label, record, ty]) => self.has_field(goal, label, record, ty),
            _ => None,
        }
    }

    /// A field that is in scope, and whose type is neither polymorphic nor existential.
    fn has_field(&mut self, goal: Goal, label: Ty, record: Ty, ty: Ty) -> Option<Proof> {
        let env = self.env;
        let Type::Con(label) = self.table.view(label) else { return None };
        let Literal::Symbol(label) = promoted::as_literal(label)? else { return None };
        let constructors = &env.data_type_of(self.table, record)?.0.constructors;
        let mut fields =
            constructors.iter().filter_map(|&it| env.constructor(it)).flat_map(|it| &it.labels);
        let field = *fields.find(|it| it.as_str() == label)?;
        let is_usable = env.is_visible(field) && !env.is_escaping_selector(field);
        let selector = env.value(field).filter(|it| is_usable && !it.scheme.is_higher_rank())?;
        let first_new = self.table.len();
        let instance = self.table.instantiate_scheme(&selector.scheme);
        let (parameter, result) = self.table.as_fun(instance.body)?;
        Some(self.equality(goal, parameter, record, first_new).and_then(|_| {
            let mut premises = instance.context;
            premises.push(self.table.predicate(known::EQUALITY, &[result, ty]));
            let mut context = self.premises(goal, &premises)?;
            context.pop();
            Some(Evidence::Field(goal.predicate, field, instance.arguments, context))
        }))
    }

    fn coercible(&mut self, goal: Goal, from: Ty, to: Ty) -> Proof {
        let givens = self.givens.predicates();
        let Some((conversion, premises)) = self.env.convert(self.table, givens, from, to) else {
            return self.wait_for_variables(goal);
        };
        let proofs = self.premises(goal, &premises)?;
        Some(Evidence::Coercible(conversion.into(), premises.into_iter().zip(proofs).collect()))
    }

    /// The goal with its family applications reduced or replaced. Those that have to wait are left
    /// as equations. Evidence is sought only for final types, so then none waits.
    pub(super) fn without_families(&mut self, goal: Goal) -> Option<Goal> {
        let stuck = if self.keeps_evidence { Stuck::Name } else { Stuck::NameOrDefer };
        let flat = self.env.flatten_by(self.table, goal.predicate, stuck);
        if flat.is_endless {
            return self.leave(goal, Obstacle::EndlessFamily).and(None);
        }
        let depth = goal.depth + usize::from(flat.has_reduced);
        let sides = |&equation: &Ty| self.table.as_family_equation(equation);
        let applications =
            flat.equations.iter().filter_map(sides).filter_map(|it| self.table.as_named(it.0));
        let mut errors = applications.filter(|(family, _)| *family == known::TYPE_ERROR);
        if let Some(message) = errors.find_map(|(_, arguments)| arguments.first().copied()) {
            let named = self.env.flatten_by(self.table, goal.predicate, Stuck::Name).ty;
            if self.givens.position(self.table, named).is_some() {
                return Some(Goal { predicate: named, depth });
            }
            return self.leave(goal, Obstacle::TypeError(message)).and(None);
        }
        for predicate in flat.equations {
            self.leave(Goal { predicate, depth }, Obstacle::Undecided);
        }
        Some(Goal { predicate: flat.ty, depth })
    }

    /// Variables from `first_new` on were made for this goal, so binding them is no news.
    pub(super) fn equality(&mut self, goal: Goal, left: Ty, right: Ty, first_new: usize) -> Proof {
        let variables = self.table.open_variables(&[left, right]);
        if let Err(mismatch) = self.table.unify(left, right) {
            return self.leave(goal, Obstacle::Unequal(left, right, mismatch));
        }
        let is_bound = |&it: &Ty| it.index() < first_new && self.table.resolve(it) != it;
        self.has_unified |= variables.iter().any(is_bound);
        // The equations that flattening this goal has left now have their results.
        let new = self.unsolved.iter().rev().take_while(|it| it.0.predicate.index() >= first_new);
        for (equation, _) in new {
            if let Some((application, result)) = self.table.as_family_equation(equation.predicate) {
                self.has_unified |= self.env.improve_equation(self.table, application, result);
            }
        }
        Some(Evidence::Parts(goal.predicate, Vec::new()))
    }

    /// The nearest binding of the name decides the type.
    pub(super) fn implicit(&mut self, goal: Goal, name: Name, ty: Ty) -> Proof {
        let binding = |(position, &given): (usize, &Ty)| match self.table.classify(given) {
            Predicate::Implicit(other, bound) if other == name => Some((position, bound)),
            _ => None,
        };
        match self.givens.predicates().iter().enumerate().rev().find_map(binding) {
            Some((position, bound)) => {
                self.equality(goal, bound, ty, self.table.len())?;
                self.given(position)
            }
            None if self.table.is_call_stack(goal.predicate) => {
                Some(Evidence::EmptyCallStack(goal.predicate))
            }
            None => self.leave(goal, Obstacle::Undecided),
        }
    }
}
