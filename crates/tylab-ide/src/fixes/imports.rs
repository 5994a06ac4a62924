//! Proposing an import for an unknown name that the bundled library has.

use std::cell::LazyCell;

use tylab_check::{CheckedModule, Declared, bundled};
use tylab_diagnostics::{Diagnostic, Edit, Fix, SourceFile};
use tylab_hir::{Namespace, codes};
use tylab_names::Symbol;
use tylab_project::Dialect;

use crate::edits::Editor;

/// The modules whose names people write unqualified, the likeliest first.
const PLAIN: [&str; 16] = [
    "Data.List",
    "Data.Char",
    "Data.Maybe",
    "Control.Monad",
    "Data.Ord",
    "Data.Function",
    "Data.Either",
    "Data.Ratio",
    "Data.Array",
    "Data.Bits",
    "Data.IORef",
    "System.IO",
    "System.Environment",
    "System.Exit",
    "Text.Read",
    "Text.Printf",
];

/// The modules that people import qualified, with the aliases that they give them.
const QUALIFIED: [(&str, [&str; 2]); 4] = [
    ("Data.Map", ["Map", "M"]),
    ("Data.Set", ["Set", "S"]),
    ("Data.Text", ["Text", "T"]),
    ("Data.List", ["List", "L"]),
];

/// Puts an import first among the fixes of each unknown name that one would bring into scope.
pub(super) fn propose(module: &mut CheckedModule) {
    let Some(haskell) = module.haskell().filter(|it| it.dialect == Dialect::Standard) else {
        return;
    };
    let editor = LazyCell::new(|| Editor::new(module));
    let proposal = |diagnostic: &Diagnostic| {
        let (home, import) = import_for(diagnostic, &haskell.source)?;
        let note = format!("the module `{home}` has `{}`", haskell.source.slice(diagnostic.span));
        let fix = |edit: Edit| Fix::replace(format!("add `{import}`"), edit.span, edit.replacement);
        Some((note, editor.add_import(&import).map(fix)))
    };
    let proposals: Vec<_> = module.diagnostics().iter().map(proposal).collect();
    drop(editor);
    for (diagnostic, proposal) in module.diagnostics_mut().iter_mut().zip(proposals) {
        if let Some((note, fix)) = proposal {
            diagnostic.notes.insert(0, note);
            diagnostic.fixes.splice(..0, fix);
        }
    }
}

/// The module that has the name, and the import to write.
fn import_for(diagnostic: &Diagnostic, source: &SourceFile) -> Option<(&'static str, String)> {
    let namespace = match diagnostic.code {
        codes::UNKNOWN_VARIABLE | codes::UNKNOWN_CONSTRUCTOR => Namespace::Value,
        codes::UNKNOWN_TYPE => Namespace::Type,
        _ => return None,
    };
    let has = |module: &str, ident: &str| {
        let exported = |it: &Declared| it.hir.exports.lookup(namespace, ident.into());
        bundled::interface(module).is_some_and(|it| exported(&it).is_some())
    };
    let written = source.slice(diagnostic.span).trim_matches(['(', ')', '`']);
    let qualified = written.rsplit_once('.').filter(|_| written.starts_with(char::is_uppercase));
    if let Some((alias, ident)) = qualified {
        let (home, _) = QUALIFIED.iter().find(|(_, aliases)| aliases.contains(&alias))?;
        return has(home, ident).then(|| (*home, format!("import qualified {home} as {alias}")));
    }
    // A name of the Prelude's is unknown only where the user has chosen to hide it.
    let containers =
        QUALIFIED.iter().map(|(home, _)| *home).filter(|_| namespace == Namespace::Type);
    let mut homes = PLAIN.into_iter().chain(containers).filter(|_| !has("Prelude", written));
    let home = homes.find(|home| has(home, written))?;
    Some(match diagnostic.code {
        codes::UNKNOWN_CONSTRUCTOR => (home, format!("import {home}")),
        _ => (home, format!("import {home} ({})", Symbol::new(written).prefix_form())),
    })
}
