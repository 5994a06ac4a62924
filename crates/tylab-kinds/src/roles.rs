//! Role annotations. One may raise a role above what the fields need, and never lower it.

use rustc_hash::FxHashSet;
use tylab_diagnostics::Diagnostic;
use tylab_hir::{RoleAnnotation, WrittenRole};
use tylab_syntax::Extension;
use tylab_types::Role;

use crate::checker::{Checker, Checks, Fault};
use crate::codes;

fn role(written: WrittenRole) -> Role {
    match written {
        WrittenRole::Nominal => Role::Nominal,
        WrittenRole::Representational => Role::Representational,
        WrittenRole::Phantom => Role::Phantom,
    }
}

fn word(role: Role) -> &'static str {
    match role {
        Role::Nominal => "nominal",
        Role::Representational => "representational",
        Role::Phantom => "phantom",
    }
}

impl Checker<'_> {
    pub(crate) fn role_annotations(&mut self) {
        let (module, mut annotated, mut stated) = (self.module, FxHashSet::default(), Vec::new());
        for annotation in &module.roles {
            let outcome = match annotated.insert(annotation.name) {
                true => self.state_roles(annotation),
                false => Err(fault(annotation, "has a role annotation already")),
            };
            stated.extend(self.settle(annotation.name.ident(), outcome).map(|()| annotation));
        }
        // Each annotation bears on the roles of other types, so all are stated before any is checked.
        for annotation in stated {
            let outcome = self.check_roles(annotation);
            self.settle(annotation.name.ident(), outcome);
        }
    }

    fn state_roles(&mut self, annotation: &RoleAnnotation) -> Checks<()> {
        let name = annotation.name;
        let kind = self.env.kind(name).ok_or(Fault::REPORTED)?;
        if self.env.class(name).is_some() {
            if !self.module.extensions.has(Extension::IncoherentInstances) {
                return Err(fault(
                    annotation,
                    "is a class, whose roles need `IncoherentInstances`",
                ));
            }
        } else if self.env.data_type(name).is_none_or(|data| data.is_family) {
            return Err(fault(annotation, "is a synonym or a family, which takes no roles"));
        }
        let (parameters, given) = (kind.arguments().count(), annotation.roles.len());
        if parameters != given {
            let reason = format!("needs a role for each parameter: {parameters}, not {given}");
            return Err(fault(annotation, &reason));
        }
        let least = annotation.roles.iter().map(|(it, _)| it.map_or(Role::Phantom, role));
        self.env.set_roles(name, least.collect());
        Ok(())
    }

    /// The parameters of a class stay nominal, whatever is stated.
    fn check_roles(&self, annotation: &RoleAnnotation) -> Checks<()> {
        let name = annotation.name;
        for (position, &(written, span)) in annotation.roles.iter().enumerate() {
            let needed = self.env.role(name, position);
            let Some(written) = written.map(role).filter(|&it| it < needed) else { continue };
            if self.env.class(name).is_none() {
                let (written, needed) = (word(written), word(needed));
                let message = format!("this parameter of `{name}` cannot be {written}");
                let error = Diagnostic::error(codes::BAD_ROLE, span, message);
                return Err(error.note(format!("the constructors make it {needed}")).into());
            }
        }
        Ok(())
    }
}

fn fault(annotation: &RoleAnnotation, reason: &str) -> Fault {
    Fault::new(codes::BAD_ROLE, annotation.span, format!("`{}` {reason}", annotation.name))
}
