//! The forms that only the family `Extensions` has.

use super::types::{Class, Substitution, Type};
use super::{Generator, Value};

/// The names whose signatures bind their variables in the order in which their types mention them.
const SPECIFIED: &[&str] =
    &["id", "fst", "snd", "head", "map", "const", "zip", "show", "Just", "Node"];

impl Generator {
    /// Whether to use an extension here, as happens one time in `many`.
    pub(super) fn extends(&mut self, many: usize) -> bool {
        self.vocabulary.has_extensions && self.one_in(many)
    }

    /// A view, or a record pattern with its fields out of order.
    pub(super) fn extended_pattern(&mut self, ty: &Type, depth: usize) -> String {
        if let Type::Named("Box", parts) = ty {
            return format!(
                "(Box {{ label = \"\", content = {} }})",
                self.pattern(&parts[0], depth)
            );
        }
        let seen = self.ty(Class::Any, 1);
        let function =
            self.expression(&Type::function(std::slice::from_ref(ty), seen.clone()), depth);
        format!("({function} -> {})", self.pattern(&seen, depth))
    }

    /// `value` with type arguments for `instance`, if it takes any.
    pub(super) fn with_type_arguments(&mut self, value: &Value, instance: &Substitution) -> String {
        if !SPECIFIED.contains(&value.name.as_str()) {
            return value.name.clone();
        }
        let types = value.quantified.iter().map(|&it| Type::Variable(it).substituted(instance));
        let arguments: String = types.map(|ty| format!(" @{}", self.partial(&ty, false))).collect();
        format!("{}{arguments}", value.name)
    }

    /// A signature with wildcards for `name`.
    pub(super) fn partial_signature(&mut self, name: &str, ty: &Type) -> String {
        let context = if self.one_in(3) { "" } else { "_ => " };
        format!("{name} :: {context}{}", self.partial(ty, true))
    }

    /// `ty` with wildcards for some of its parts, and for all variables unless they may be `named`.
    fn partial(&mut self, ty: &Type, named: bool) -> Type {
        match ty {
            _ if self.one_in(5) => Type::constant("_"),
            Type::Variable(_) if named => ty.clone(),
            Type::Variable(_) => Type::constant("_"),
            Type::Named(name, parts) => {
                Type::Named(name, parts.iter().map(|part| self.partial(part, named)).collect())
            }
        }
    }

    /// A value that is put into a record, and taken out by its field's name.
    pub(super) fn through_field(&mut self, goal: &Type, depth: usize) -> String {
        let cargo = self.expression(goal, depth);
        match self.rng.u8(..3) {
            0 => format!("(Crate {{ weight = 1, cargo = {cargo} }}).cargo"),
            1 => format!("((.content) (Box {cargo} \"\"))"),
            _ => format!("(cargo ((Crate 1 ()) {{ weight = 2, cargo = {cargo} }}))"),
        }
    }
}
