//! The core of a binding group, and its certificate.

use tylab_core::{Program, Refusal};
use tylab_diagnostics::Diagnostic;
use tylab_infer::{Inferred, Typing};

use super::Group;
use crate::declared::Declared;
use crate::refusal::{Blamed, refused};

impl Group<'_> {
    pub(crate) fn blamed(&self) -> Blamed {
        (self.span(), self.values().next().map(|value| value.owner))
    }

    /// The group's core, in which each definition claims the type that was `reported` for it.
    pub(crate) fn elaborate(
        &self,
        typing: Typing,
        reported: &[Inferred],
    ) -> Result<Program, Refusal> {
        let Declared { env, language, .. } = self.module;
        let mut program = tylab_core::elaborate(env, language, &self.kernel(), typing)?;
        program.claim(reported.iter().map(|it| (it.name, it.value.scheme.clone())))?;
        Ok(program)
    }

    /// Verifies the types that were `reported` for the group.
    pub(crate) fn certify(
        &self,
        typing: Typing,
        reported: &[Inferred],
    ) -> Result<(), Box<Diagnostic>> {
        let program = self.elaborate(typing, reported);
        let verified = program.and_then(|program| tylab_core::check(&self.module.env, &program));
        verified.map_err(|refusal| refused(refusal, self.blamed()))
    }
}
