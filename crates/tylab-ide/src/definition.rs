//! Where the name at a position is bound.

use tylab_check::{CheckedModule, HaskellModule, Report};
use tylab_diagnostics::Span;
use tylab_hir::{Expr, Namespace, Node, Type};

use crate::locate;

/// The binder of the name at `place`, in whichever file. That of a module is the start of its file.
pub fn at(report: &Report, checked: &CheckedModule, place: Span) -> Option<Span> {
    match checked.haskell() {
        Some(module) => {
            let place = checked.input().in_text(place)?;
            let binder =
                in_haskell(checked, module, place).or_else(|| imported_module(checked, place))?;
            let home = report.modules().iter().find(|it| it.source().id() == binder.file());
            let preprocessed = home.and_then(|home| home.input().preprocessed.as_ref());
            Some(preprocessed.map_or(binder, |it| it.origin(binder)))
        }
        None => Some(locate::geomlab_binding(checked, &locate::word(checked, place)?)?.span()),
    }
}

fn in_haskell(checked: &CheckedModule, module: &HaskellModule, place: Span) -> Option<Span> {
    let (found, global) = locate::meaning(checked, module, place);
    let (scope, found) = (&module.hir.scope, found.map(|it| (it.body, it.node)));
    match (global, found) {
        (Some((_, Namespace::Type, name)), _) => scope.type_span(name),
        (Some((_, _, name)), _) => scope.value_span(name),
        (_, Some((body, Node::Expr(id)))) if let Expr::Local(local) = body[id] => {
            Some(body.span(local))
        }
        (_, Some((body, Node::Type(id)))) if let Type::Var(variable) = body[id] => {
            Some(body.span(variable))
        }
        (_, Some((body, node @ (Node::Local(_) | Node::TypeVar(_))))) => Some(body.node_span(node)),
        _ => None,
    }
}

fn imported_module(checked: &CheckedModule, place: Span) -> Option<Span> {
    let locate::Word { qualifier, ident, .. } = locate::word(checked, place)?;
    let name = qualifier.map_or(ident.to_string(), |qualifier| format!("{qualifier}.{ident}"));
    let import = checked.imports().iter().find(|import| import.name.as_str() == name)?;
    Some(Span::new(import.module.source.id(), 0, 0))
}
