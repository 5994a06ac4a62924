//! The one view of a predicate.

use tylab_names::{Name, known};

use crate::{Kind, Table, Ty, Type, Types};

/// What sort of thing a type of kind `Constraint` asks for.
#[derive(Clone, Debug)]
pub enum Predicate {
    /// `C t u`
    Class(Name, Types),
    /// `t ~ u`
    Equality(Ty, Ty),
    /// `(p, q)`, which a synonym, a family or a variable may stand for.
    Tuple(Types),
    /// `?x :: t`
    Implicit(Name, Ty),
    /// `forall a. p => q`
    Quantified,
    /// It starts with a variable or a family, so it is not known which of those it is.
    Opaque,
}

impl Predicate {
    /// Whether `name` is the constructor of an implicit parameter, such as `?x`.
    pub fn is_implicit(name: Name) -> bool {
        name.module() == known::BUILTIN && name.as_str().starts_with('?')
    }
}

impl Table {
    /// What `predicate` asks for.
    #[doc(hidden)]
    pub fn classify(&self, predicate: Ty) -> Predicate {
        let Some((name, arguments)) = self.as_named(predicate) else {
            let is_quantified = self.as_forall(predicate).is_some();
            return if is_quantified { Predicate::Quantified } else { Predicate::Opaque };
        };
        match arguments[..] {
            _ if self.has_families() && self.family_arity(name).is_some() => Predicate::Opaque,
            _ if name.module() != known::BUILTIN => Predicate::Class(name, arguments),
            [left, right] if name == known::EQUALITY => Predicate::Equality(left, right),
            [ty] if Predicate::is_implicit(name) => Predicate::Implicit(name, ty),
            _ if known::tuple_arity(name).is_some() => Predicate::Tuple(arguments),
            _ => Predicate::Class(name, arguments),
        }
    }

    /// The predicate `left ~ right`.
    #[doc(hidden)]
    pub fn equality(&mut self, left: Ty, right: Ty) -> Ty {
        self.predicate(known::EQUALITY, &[left, right])
    }

    /// The predicate `?x :: ty`, where `name` is `?x`.
    #[doc(hidden)]
    pub fn implicit(&mut self, name: Name, ty: Ty) -> Ty {
        let head = self.con(name, Kind::arrow(Kind::STAR, Kind::CONSTRAINT));
        self.app(head, ty)
    }

    /// The sides of `F arguments ~ result`, the form in which the solver leaves a family to wait.
    #[doc(hidden)]
    pub fn as_family_equation(&self, predicate: Ty) -> Option<(Ty, Ty)> {
        match self.has_families().then(|| self.classify(predicate))? {
            Predicate::Equality(left, right) if self.is_family_application(left) => {
                Some((left, right))
            }
            _ => None,
        }
    }

    /// Whether `predicate` is `HasCallStack`, which always holds.
    #[doc(hidden)]
    pub fn is_call_stack(&self, predicate: Ty) -> bool {
        let Predicate::Implicit(known::CALL_STACK_PARAMETER, ty) = self.classify(predicate) else {
            return false;
        };
        self.view(ty) == Type::Con(known::CALL_STACK)
    }
}
