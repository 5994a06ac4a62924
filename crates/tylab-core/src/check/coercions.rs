//! The typing rules for the dictionaries of `<=`. Such a dictionary is an ordinary function between
//! its two types, so the checker needs to know nothing of hierarchies.

use tylab_names::known;

use super::{Checked, Checker};
use crate::term::ExprId;
use crate::types::{Shape, Type};

impl Checker<'_> {
    /// For the predicate `f <= g`, the type `forall as. f as -> g as`. For `?x :: t`, whose
    /// dictionary also has one field, the type `t`.
    pub(super) fn coercion_type(&mut self, predicate: Type) -> Option<Type> {
        let (head, sides) = self.types.spine(predicate);
        if let (Shape::Con(name, _), &[ty]) = (self.types.shape(head), &sides[..]) {
            return tylab_types::Predicate::is_implicit(name).then_some(ty);
        }
        let (Shape::Con(known::SUBTYPE, _), &[lower, upper]) = (self.types.shape(head), &sides[..])
        else {
            return None;
        };
        let kind = self.types.kind(lower).filter(|&it| Some(it) == self.types.kind(upper))?;
        let variables: Vec<Type> =
            kind.arguments().map(|it| self.types.variable(None, it)).collect();
        let [from, to] = [lower, upper]
            .map(|head| variables.iter().fold(head, |ty, &it| self.types.app(ty, it)));
        let function = self.types.fun(from, to);
        Some(self.types.forall(&variables, function))
    }

    pub(super) fn coercion(&mut self, dictionary: ExprId) -> Checked<Type> {
        let predicate = self.type_of(dictionary)?;
        self.coercion_type(predicate)
            .ok_or_else(|| format!("`{}` holds no coercion", self.show(predicate)))
    }
}
