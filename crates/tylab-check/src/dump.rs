//! A module as one stage sees it.

use tylab_kernel::Unit;

use crate::group::Group;
use crate::module::CheckedModule;

/// A stage whose result can be printed.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Dump {
    /// The tokens, with comments and white space.
    Tokens,
    /// The lossless syntax tree.
    Syntax,
    /// The module with its names resolved and its bindings in groups.
    Hir,
    /// Each binding group in the small language that most engines read.
    Kernel,
    /// The same, with clauses and nested patterns compiled to flat cases.
    Flat,
    /// Each accepted definition with its types and dictionaries written out.
    Core,
    /// The text that the lexer reads: that of the file, after the C preprocessor if it asks for that.
    Text,
}

impl Dump {
    /// The stages, in order.
    pub const ALL: &[Dump] =
        &[Dump::Text, Dump::Tokens, Dump::Syntax, Dump::Hir, Dump::Kernel, Dump::Flat, Dump::Core];

    /// The stage's name on the command line.
    pub fn as_str(self) -> &'static str {
        match self {
            Dump::Text => "text",
            Dump::Tokens => "tokens",
            Dump::Syntax => "syntax",
            Dump::Hir => "hir",
            Dump::Kernel => "kernel",
            Dump::Flat => "flat",
            Dump::Core => "core",
        }
    }
}

impl CheckedModule {
    /// The module as `stage` sees it, in a form that is for reading and may change; or else why
    /// the module has no such stage.
    pub fn dump(&self, stage: Dump) -> Result<String, String> {
        let source = self.source();
        let absent = || format!("{} has no stage `{}`", source.path(), stage.as_str());
        if let Some(module) = self.geomlab() {
            let parsed = || tylab_syntax::geomlab::parse(source.id(), source.text());
            let units = module.program.units().map(Unit::to_string);
            return match stage {
                Dump::Text => Ok(source.text().to_owned()),
                Dump::Tokens => Ok(parsed().dump_tokens()),
                Dump::Syntax => Ok(parsed().dump_tree()),
                Dump::Kernel => Ok(units.collect::<Vec<_>>().join("\n")),
                Dump::Core => module.dump_core().ok_or_else(absent),
                Dump::Hir | Dump::Flat => Err(absent()),
            };
        }
        let module = self.haskell().ok_or_else(absent)?;
        Ok(match stage {
            Dump::Text => self.source.text().text().to_owned(),
            Dump::Tokens => self.source.parse().dump_tokens(),
            Dump::Syntax => self.source.parse().dump_tree(),
            Dump::Hir => module.hir.dump(),
            Dump::Kernel | Dump::Flat => {
                let print = |unit| match stage {
                    Dump::Flat => tylab_kernel::flatten(&unit).to_string(),
                    _ => unit.to_string(),
                };
                let groups = (0..module.hir.value_groups.len()).map(|at| Group::new(module, at));
                groups.map(|group| print(group.kernel())).collect::<Vec<_>>().join("\n")
            }
            Dump::Core => module.dump_core(),
        })
    }
}
