//! Checking a GeomLab file.

use crate::CheckedModule;
use crate::engines::auto;
use crate::load::Source;
use crate::session::Context;

pub(crate) fn check(source: &Source, context: Context<'_>) -> CheckedModule {
    let engine = auto::for_module(&context.settings.engine, source);
    CheckedModule::new(source, engine.name())
}
