//! Proposing an import for an unknown name that the bundled library has.

use tylab_check::{CheckedModule, Declared, bundled};
use tylab_diagnostics::{Diagnostic, Fix, SourceFile, Span};
use tylab_hir::{Namespace, codes};
use tylab_names::Symbol;
use tylab_project::Dialect;
use tylab_syntax::{Options, SyntaxKind, parse_header};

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
    let Some(haskell) = module.haskell().filter(|it| it.dialect == Dialect::Standard).cloned()
    else {
        return;
    };
    let mut place = None;
    for diagnostic in module.diagnostics_mut() {
        let Some((home, import)) = import_for(diagnostic, &haskell.source) else { continue };
        let written = haskell.source.slice(diagnostic.span);
        diagnostic.notes.insert(0, format!("the module `{home}` has `{written}`"));
        if let Some(place) = place.get_or_insert_with(|| Place::for_import(&haskell)) {
            let line = format!("{}{import}{}", place.before, place.after);
            diagnostic.fixes.insert(0, Fix::replace(format!("add `{import}`"), place.span, line));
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

/// Where a new import goes, and what makes it a line of its own there.
struct Place {
    span: Span,
    before: String,
    after: String,
}

impl Place {
    /// After the last import; if there is none, above the first declaration and its comment.
    fn for_import(module: &Declared) -> Option<Place> {
        let source = &module.source;
        let line_at = |offset: u32| source.line_span(source.line_of(offset));
        let margin =
            |offset: u32| source.slice(Span::new(source.id(), line_at(offset).start(), offset));
        let at = |offset: u32| Span::new(source.id(), offset, offset);
        let header = parse_header(source.id(), source.text(), Options::for_path(source.path()));
        let imports = header.root().children().filter(|node| node.kind() == SyntaxKind::Import);
        if let Some(last) = imports.last().map(|node| node.span()) {
            let before = format!("\n{}", margin(last.start()));
            return Some(Place {
                span: at(line_at(last.end()).end()),
                before,
                after: String::new(),
            });
        }
        let hir = &module.hir;
        let spans =
            hir.values.values().map(|it| it.span).chain(hir.types.values().map(|it| it.span));
        let spans = spans.chain(hir.instances.values().map(|it| it.span));
        let first = spans.chain(module.signature_spans.iter().copied()).map(Span::start).min()?;
        let is_comment =
            |line: &u32| source.slice(source.line_span(*line)).trim_start().starts_with("--");
        let line = source.line_of(first);
        let top = (1..line).rev().take_while(is_comment).last().unwrap_or(line);
        let span = at(source.line_span(top).start());
        Some(Place { span, before: margin(first).to_owned(), after: "\n\n".to_owned() })
    }
}
