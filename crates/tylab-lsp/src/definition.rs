//! Where the name under the cursor is bound.

use serde_json::Value;
use tylab_check::HaskellModule;
use tylab_diagnostics::Span;
use tylab_driver::{Binding, CheckedModule, Report};
use tylab_hir::{Expr, Namespace, Node, Type};

use crate::locate;
use crate::workspace::Workspace;

pub(crate) fn definition(
    workspace: &mut Workspace,
    report: &Report,
    module: &CheckedModule,
    params: &Value,
) -> Option<Value> {
    let place = workspace.span(module.source(), &params["position"])?;
    let binder = match module.haskell() {
        Some(haskell) => in_haskell(haskell, place).or_else(|| imported_module(haskell, place))?,
        None => {
            let (span, _, name) = locate::word(module.source(), place)?;
            geomlab_binding(module, span, name)?.span()
        }
    };
    workspace.location(report, binder)
}

fn in_haskell(module: &HaskellModule, place: Span) -> Option<Span> {
    let (found, global) = locate::meaning(module, place);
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

fn imported_module(module: &HaskellModule, place: Span) -> Option<Span> {
    let (_, qualifier, last) = locate::word(&module.source, place)?;
    let name = qualifier.map_or(last.to_owned(), |qualifier| format!("{qualifier}.{last}"));
    let import = module.imports.iter().find(|import| import.name.as_str() == name)?;
    Some(Span::new(import.module.source.id(), 0, 0))
}

/// A GeomLab name means its latest definition before the use, or else its first.
pub(crate) fn geomlab_binding<'m>(
    module: &'m CheckedModule,
    usage: Span,
    name: &str,
) -> Option<&'m Binding> {
    let namesakes = || module.bindings().iter().filter(|binding| binding.name().as_str() == name);
    namesakes()
        .rfind(|binding| binding.span().start() <= usage.start())
        .or_else(|| namesakes().next())
}
