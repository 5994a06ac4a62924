//! The typing rules for the evidence of `Coercible`. Each checks one step, and searches for nothing.
//!
//! Which constructors are in scope is no concern here: that protects abstraction, not soundness.

use tylab_names::{Name, known};
use tylab_types::{Kind, Role};

use super::{Checked, Checker, require};
use crate::term::{Annotation, CoercibleRule as Rule, Expr, ExprId};
use crate::types::{Shape, Type};

impl Checker<'_> {
    /// `value`, at the type that `evidence` converts its own to.
    pub(super) fn converted(&mut self, value: ExprId, evidence: ExprId) -> Checked<Type> {
        let (from, to) = self.conversion(evidence)?;
        require(self.types.has_kind(to, Kind::STAR), || "a value becomes a non-value".into())?;
        self.expect(value, from).map(|()| to)
    }

    pub(super) fn coercible(
        &mut self,
        rule: Rule,
        predicate: Annotation,
        parts: &[ExprId],
    ) -> Checked<Type> {
        let predicate = self.annotation(predicate)?;
        let goal = self.sides(predicate)?;
        let shown = match (rule, parts) {
            (Rule::Reflexive, []) => (goal.0, goal.0),
            (Rule::Symmetric, &[part]) => self.conversion(part).map(|(from, to)| (to, from))?,
            (Rule::Transitive, &[first, second]) => {
                let (first, second) = (self.conversion(first)?, self.conversion(second)?);
                self.same(first.1, second.0).map(|()| (first.0, second.1))?
            }
            (Rule::Unwrap, &[constructor]) => self.newtype_axiom(constructor)?,
            (Rule::Lift, _) => return self.lifted(goal, parts).map(|()| predicate),
            (Rule::Argument(position), &[whole]) => self.argument(whole, position as usize)?,
            (Rule::Applied, &[part]) => {
                let Shape::App(_, argument) = self.types.shape(goal.0) else {
                    return Err(format!("`{}` is no application", self.show(goal.0)));
                };
                let (from, to) = self.conversion(part)?;
                (self.types.app(from, argument), self.types.app(to, argument))
            }
            (Rule::Quantified | Rule::Pointwise, &[part]) => {
                return self.under_variables(rule, goal, part).map(|()| predicate);
            }
            _ => return Err(format!("the rule {rule:?} does not have {} premises", parts.len())),
        };
        self.same_sides(shown, goal).map(|()| predicate)
    }

    fn sides(&mut self, predicate: Type) -> Checked<(Type, Type)> {
        let predicate = self.normal(predicate);
        let (head, sides) = self.types.spine(predicate);
        match (self.types.shape(head), &sides[..]) {
            (Shape::Con(known::COERCIBLE, _), &[from, to]) => Ok((from, to)),
            _ => Err(format!("`{}` converts nothing", self.show(predicate))),
        }
    }

    fn conversion(&mut self, evidence: ExprId) -> Checked<(Type, Type)> {
        let predicate = self.type_of(evidence)?;
        self.sides(predicate)
    }

    fn same_sides(&mut self, found: (Type, Type), expected: (Type, Type)) -> Checked {
        self.same(found.0, expected.0)?;
        self.same(found.1, expected.1)
    }

    /// A newtype's constructor, at some types, is the axiom that its result converts to its field.
    fn newtype_axiom(&mut self, applied: ExprId) -> Checked<(Type, Type)> {
        let head = match &self.program[applied] {
            Expr::Apply(head, _) => &self.program[*head],
            other => other,
        };
        let constructor = match *head {
            Expr::Constructor(name) => self.env.constructor(name),
            _ => None,
        };
        let data = constructor.and_then(|it| self.env.data_type(it.data));
        require(data.is_some_and(|it| it.is_newtype), || "only a newtype unwraps".into())?;
        let ty = self.type_of(applied)?;
        let (field, result) = self.types.as_fun(ty).ok_or("a newtype's axiom lacks its types")?;
        Ok((result, field))
    }

    /// The constructor that both sides apply, and their arguments in pairs.
    fn alike(&mut self, (from, to): (Type, Type)) -> Checked<(Name, Vec<(Type, Type)>)> {
        let ((head, ours), (other, theirs)) = (self.types.spine(from), self.types.spine(to));
        match self.types.shape(head) {
            Shape::Con(name, _) if head == other && ours.len() == theirs.len() => {
                Ok((name, ours.into_iter().zip(theirs).collect()))
            }
            _ => Err(format!("`{}` and `{}` have different heads", self.show(from), self.show(to))),
        }
    }

    fn lifted(&mut self, goal: (Type, Type), parts: &[ExprId]) -> Checked {
        let ((name, arguments), mut parts) = (self.alike(goal)?, parts.iter());
        for (position, pair) in arguments.into_iter().enumerate() {
            match self.env.role(name, position) {
                Role::Phantom => {}
                Role::Nominal => self.same(pair.0, pair.1)?,
                Role::Representational => {
                    let part = parts.next().ok_or("an argument is not converted")?;
                    let shown = self.conversion(*part)?;
                    self.same_sides(shown, pair)?;
                }
            }
        }
        Ok(())
    }

    /// Only a `data` type is injective in this sense. A newtype may drop an argument.
    fn argument(&mut self, whole: ExprId, position: usize) -> Checked<(Type, Type)> {
        let whole = self.conversion(whole)?;
        let (name, arguments) = self.alike(whole)?;
        let is_data = self.env.data_type(name).is_some_and(|it| !it.is_newtype);
        let is_kept = is_data && self.env.role(name, position) == Role::Representational;
        let pair = arguments.get(position).copied().filter(|_| is_kept);
        pair.ok_or_else(|| format!("`{name}` says nothing about this argument"))
    }

    /// `part` holds for all types in the place of some variables.
    fn under_variables(&mut self, rule: Rule, goal: (Type, Type), part: ExprId) -> Checked {
        let general = self.type_of(part)?;
        let (variables, body) = self.types.open(general);
        let shown = self.sides(body)?;
        if let Rule::Pointwise = rule {
            let mut applied = |head| variables.iter().fold(head, |ty, &it| self.types.app(ty, it));
            let goal = (applied(goal.0), applied(goal.1));
            return self.same_sides(shown, goal);
        }
        let (from, to) =
            (self.instantiate(goal.0, &variables)?, self.instantiate(goal.1, &variables)?);
        let ((ours, from), (theirs, to)) = (self.types.context(from), self.types.context(to));
        require(ours.len() == theirs.len(), || "two contexts differ in length".into())?;
        ours.into_iter().zip(theirs).try_for_each(|(ours, theirs)| self.same(ours, theirs))?;
        self.same_sides(shown, (from, to))
    }
}
