//! Data families. The family is a data type without constructors, so types mention only the family.
//! Each instance is a data type of its own, under a name that no type mentions.

use tylab_names::Name;

use crate::scheme::Fit;
use crate::{DataType, Env, Scheme, Table, Ty, Types};

impl DataType {
    /// The type that its constructors build, with `arguments` for its first parameters and new
    /// variables for the rest: `T as`, or for an instance of a family, the instance's head.
    #[doc(hidden)]
    pub fn applied(&self, table: &mut Table, arguments: &[Ty]) -> (Types, Ty) {
        if let Some(head) = &self.instance_head {
            let opened = table.apply_scheme(head, arguments);
            return (opened.arguments, opened.body);
        }
        let mut all = Types::from_slice(arguments);
        let rest = self.kind.arguments().skip(arguments.len());
        all.extend(rest.map(|kind| table.fresh_at(table.level(), kind)));
        let head = table.con(self.name, self.kind);
        let ty = table.apps(head, &all);
        (all, ty)
    }

    /// The arguments with which it is [applied](Self::applied) in `ty`, if `ty` is known to be one.
    #[doc(hidden)]
    pub fn arguments_in(&self, table: &Table, ty: Ty) -> Option<Types> {
        match &self.instance_head {
            None => table.as_named(ty).filter(|(name, _)| *name == self.name).map(|it| it.1),
            Some(head) => match head.fit(table, ty) {
                (Fit::Instance, arguments) => arguments.into_iter().collect(),
                _ => None,
            },
        }
    }

    /// The family that it is an instance of.
    #[doc(hidden)]
    pub fn family(&self) -> Option<Name> {
        Some(self.instance_head.as_ref()?.class_and_head()?.0)
    }
}

impl Scheme {
    /// Whether `ty` is known to be an instance of the body.
    #[doc(hidden)]
    pub fn has_instance(&self, table: &Table, ty: Ty) -> bool {
        self.fit(table, ty).0 == Fit::Instance
    }

    /// The constructor at the head of the body's first argument.
    #[doc(hidden)]
    pub fn first_constructor(&self) -> Option<Name> {
        self.class_and_head()?.1
    }
}

impl Env {
    /// The data type whose constructors build `ty`, and its arguments there. For a family, that is
    /// the instance which applies, and `ty` must have all its arguments.
    #[doc(hidden)]
    pub fn data_type_of(&self, table: &Table, ty: Ty) -> Option<(&DataType, Types)> {
        let (name, arguments) = table.as_named(ty)?;
        let data = self.data_type(name)?;
        if !data.is_family {
            return Some((data, arguments));
        }
        self.data_instances(name).find_map(|it| Some((it, it.arguments_in(table, ty)?)))
    }
}
