//! The core of a module's definitions, and the certificates that come from checking it.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tylab_core::{Program, Refusal};
use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::TypeDeclKind;
use tylab_infer::{Inferred, Typing};
use tylab_names::limits::CERTIFIED_FIELDS;
use tylab_names::{Name, Symbol, known};
use tylab_types::{Env, Instance, Limit};

use super::{Detail, Group, HaskellModule, bundled};
use crate::codes;
use crate::panics::guarded;
use crate::workers::Crew;

/// A core program, or why there is none.
pub(crate) type Elaborated = Result<Program, Box<Diagnostic>>;

/// The place that a refusal blames, and the name that it belongs to.
type Blamed = (Span, Option<Symbol>);

pub(crate) fn refused(refusal: Refusal, (span, owner): Blamed) -> Box<Diagnostic> {
    let name = refusal.definition;
    let mut error = match refusal.limit {
        Some(limit) => {
            let (code, what) = match limit {
                Limit::TypeSize => (tylab_infer::codes::TYPE_SIZE, "type size"),
                _ => (tylab_infer::codes::SOLVER_STEPS, "solver steps"),
            };
            Diagnostic::error(
                code,
                span,
                format!("the core of `{name}` passes the limit on {what}"),
            )
        }
        None => Diagnostic::error(codes::REFUSED, span, format!("`{name}` could not be certified"))
            .note(format!("in its core, {}", refusal.reason))
            .note("this is a fault in tylab, which may have accepted an ill-typed program"),
    };
    error.owner = owner;
    Box::new(error)
}

impl Group<'_> {
    fn blamed(&self) -> Blamed {
        (self.span(), self.values().next().map(|value| value.owner))
    }

    /// The group's core, in which each definition claims the type that was `reported` for it.
    fn elaborate(&self, typing: Typing, reported: &[Inferred]) -> Result<Program, Refusal> {
        let HaskellModule { env, language, .. } = self.module;
        let mut program = tylab_core::elaborate(env, language, &self.kernel(), typing)?;
        program.claim(reported.iter().map(|it| (it.name, it.value.scheme.clone())))?;
        Ok(program)
    }

    /// Verifies the types that were `reported` for the group, and says whether that gave a
    /// certificate.
    pub(super) fn certify(
        &self,
        typing: Typing,
        reported: &[Inferred],
    ) -> Result<bool, Box<Diagnostic>> {
        let program = self.elaborate(typing, reported);
        let verified = program.and_then(|program| self.module.verify(&self.module.env, &program));
        verified.map_err(|refusal| refused(refusal, self.blamed()))
    }
}

impl HaskellModule {
    /// A rejected type has no kind to be checked against, so a program that mentions one may go
    /// without a certificate and yet be no fault of ours.
    fn verify(&self, env: &Env, program: &Program) -> Result<bool, Refusal> {
        match tylab_core::check(env, program) {
            Err(_) if program.type_names().any(|name| self.is_rejected_type(name)) => Ok(false),
            checked => checked.map(|()| true),
        }
    }

    fn is_rejected_type(&self, name: Name) -> bool {
        let is_rejected = |home: &&HaskellModule| home.kinds.contains(&(name, None));
        self.env.kind(name).is_none() && self.reached().iter().any(is_rejected)
    }

    /// The core of the group at this position of `hir.value_groups`, or its first error.
    pub(crate) fn core_of_group(&self, position: usize) -> Elaborated {
        let (group, outcome) = self.retype(position, Detail::Typing);
        if let Some(error) = outcome.diagnostics.into_iter().find(Diagnostic::is_error) {
            return Err(Box::new(error));
        }
        let program = group.elaborate(outcome.typing.unwrap_or_default(), &outcome.bindings);
        program.map_err(|refusal| refused(refusal, group.blamed()))
    }

    /// The dictionary of one of the module's instances, and its methods if they are derived.
    pub(crate) fn core_of_instance(&self, instance: &Arc<Instance>) -> Elaborated {
        let env = self.env_with_defaults();
        let derived = tylab_desugar::derived_methods(env, instance);
        let program = tylab_core::elaborate_instance(env, instance, derived.as_ref());
        program.map_err(|refusal| refused(refusal, self.instance_place(instance)))
    }

    /// The core of `field`, if that selects a record field.
    pub(crate) fn core_of_selector(&self, field: Name) -> Option<Elaborated> {
        let program =
            tylab_core::elaborate_signed(&self.env, &tylab_desugar::selector(&self.env, field)?);
        Some(program.map_err(|refusal| refused(refusal, self.value_place(field))))
    }

    /// The interfaces of bundled modules do not say which methods have defaults.
    fn env_with_defaults(&self) -> &Env {
        self.env_with_defaults.get_or_init(|| {
            let own = self.env.own();
            let homes: FxHashSet<_> = own.instances().iter().map(|it| it.class.module()).collect();
            let declarations = self.env.imports().into_iter().map(|import| {
                let home = import.module();
                let is_needed = home.is_bundled() && homes.contains(&home);
                let whole = is_needed.then(|| bundled::whole(home.as_str())).flatten();
                whole.map_or(import.clone(), |module| module.env.own().clone())
            });
            Env::new(known::EMBEDDED, declarations.chain([own.clone()]))
        })
    }

    fn instance_place(&self, instance: &Instance) -> Blamed {
        if let Some(written) = self.hir.instances.values().find(|it| it.name == instance.name) {
            return (written.head_span, Some(written.owner));
        }
        let data = self.hir.types.values().find(|it| Some(it.name) == instance.head);
        data.map_or(self.value_place(instance.name), |it| (it.name_span, Some(it.name.ident())))
    }

    fn value_place(&self, name: Name) -> Blamed {
        let span = self.hir.scope.value_span(name);
        (span.unwrap_or(Span::new(self.source.id(), 0, 0)), Some(name.ident()))
    }

    /// An edge of the subtype ordering is an instance too, but has no dictionary.
    fn instances_of_classes(&self) -> Vec<&Arc<Instance>> {
        let has_class = |class| class == known::SUBTYPE || self.env.class(class).is_some();
        self.env.own().instances().iter().filter(|it| has_class(it.class)).collect()
    }

    /// The fields of the module's records, in order, and then the functions of its entities.
    fn fields(&self) -> Vec<Name> {
        let constructors = self.hir.types.values().flat_map(|declared| match &declared.kind {
            TypeDeclKind::Data(data) => &data.constructors[..],
            _ => &[],
        });
        let mut seen = FxHashSet::default();
        let fields = constructors.flat_map(|it| &it.fields).filter_map(|field| field.name);
        let generated = fields.chain(super::subtyping::entity_functions(&self.hir));
        generated.filter(|&name| seen.insert(name)).collect()
    }

    /// The error for a record that is too wide to have the core of every selector made.
    pub(super) fn overwide_record(&self) -> Option<Diagnostic> {
        let is_overwide = |it: &tylab_hir::Constructor| {
            it.fields.iter().filter(|field| field.name.is_some()).count() > CERTIFIED_FIELDS
        };
        let declared = self.hir.types.values().find(|declared| {
            matches!(&declared.kind, TypeDeclKind::Data(it) if it.constructors.iter().any(is_overwide))
        })?;
        let message = format!(
            "this record passes the limit of {CERTIFIED_FIELDS} fields, so no selector gets a core"
        );
        let error = Diagnostic::error(tylab_infer::codes::TYPE_SIZE, declared.name_span, message);
        Some(error.owned_by(declared.name.ident()))
    }

    /// Verifies the code that nobody wrote: dictionaries, derived methods and field selectors.
    pub(super) fn certify_generated(&self, crew: Crew<'_>) -> Vec<Diagnostic> {
        if let Some(error) = self.overwide_record() {
            return vec![error];
        }
        let (instances, fields) = (self.instances_of_classes(), self.fields());
        let env = self.env_with_defaults();
        let certify = |position: usize| {
            let (program, place): (_, &dyn Fn() -> Blamed) =
                match position.checked_sub(instances.len()) {
                    None => (Some(self.core_of_instance(instances[position])), &|| {
                        self.instance_place(instances[position])
                    }),
                    Some(field) => (self.core_of_selector(fields[field]), &|| {
                        self.value_place(fields[position - instances.len()])
                    }),
                };
            let Some(program) = program else { return Ok(()) };
            self.verify(env, &program?).map(drop).map_err(|refusal| refused(refusal, place()))
        };
        let start = Span::new(self.source.id(), 0, 0);
        let outcomes =
            crew.map(instances.len() + fields.len(), |it| guarded(start, || certify(it))?);
        outcomes.into_iter().filter_map(Result::err).map(|error| *error).collect()
    }

    /// The core of all that is accepted: selectors, bindings in dependency order, dictionaries.
    pub(crate) fn dump_core(&self) -> String {
        let is_accepted =
            |&at: &usize| self.hir.value_groups[at].values.iter().any(|&it| self.is_accepted(it));
        let selectors: Vec<Elaborated> = match self.overwide_record() {
            Some(error) => vec![Err(Box::new(error))],
            None => self.fields().into_iter().filter_map(|it| self.core_of_selector(it)).collect(),
        };
        let groups =
            (0..self.hir.value_groups.len()).filter(is_accepted).map(|it| self.core_of_group(it));
        let instances = self.instances_of_classes().into_iter().map(|it| self.core_of_instance(it));
        let text = |program: Elaborated| match program {
            Ok(program) => program.to_string(),
            Err(error) => format!("-- {}\n", error.message),
        };
        selectors
            .into_iter()
            .chain(groups)
            .chain(instances)
            .map(text)
            .collect::<Vec<_>>()
            .join("\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Memory, Session, Settings};

    #[test]
    fn a_reported_type_that_the_core_does_not_have_is_an_internal_error() {
        let [honest, other] = ["f x = x", "f x = f x"].map(|text| {
            let files = Memory::new().with("A.hs", text);
            let report = Session::with_files(Settings::new(), files).check(&["A.hs"]);
            report.modules()[0].haskell().unwrap().clone()
        });
        let (group, outcome) = honest.retype(0, Detail::Typing);
        let typing = outcome.typing.unwrap();
        assert!(group.certify(typing.clone(), &outcome.bindings).unwrap());
        let too_general = other.retype(0, Detail::Types).1.bindings;
        assert_eq!(group.certify(typing, &too_general).unwrap_err().code, codes::REFUSED);
    }
}
