//! The type of the name or the selected expression under the cursor.

use serde_json::{Value, json};
use tylab_check::HaskellModule;
use tylab_diagnostics::Span;
use tylab_driver::{CheckedModule, Report};
use tylab_hir::{Namespace, Node, ValueId};
use tylab_infer::Typing;
use tylab_types::{Name, NodeId, Printer};

use crate::locate::{self, Found};
use crate::workspace::{Workspace, fence};

/// A selection comes as `range`, or as a range in the place of `position`.
pub(crate) fn hover(
    workspace: &mut Workspace,
    report: &Report,
    module: &CheckedModule,
    params: &Value,
) -> Option<Value> {
    let file = module.source();
    let place = workspace
        .span(file, &params["range"])
        .or_else(|| workspace.span(file, &params["position"]))?;
    let (span, lines) = match module.haskell() {
        Some(haskell) => in_haskell(report, haskell, without_blanks(file.slice(place), place))?,
        None => {
            let (span, _, name) = locate::word(file, place)?;
            (
                span,
                vec![format!(
                    "{name} :: {}",
                    crate::definition::geomlab_binding(module, span, name)?.type_text()?
                )],
            )
        }
    };
    let text = format!("```{}\n{}\n```", fence(module), lines.join("\n"));
    Some(
        json!({ "contents": { "kind": "markdown", "value": text }, "range": workspace.range(file, span) }),
    )
}

fn without_blanks(text: &str, span: Span) -> Span {
    let start = span.end() - text.trim_start().len() as u32;
    Span::new(span.file(), start, start + text.trim().len() as u32)
}

fn in_haskell(report: &Report, module: &HaskellModule, place: Span) -> Option<(Span, Vec<String>)> {
    let (found, global) = locate::meaning(module, place);
    let declared = global.and_then(|(span, namespace, name)| {
        Some((span, name, declared(report, module, namespace, name)?))
    });
    let Some((span, name, declared)) = declared else {
        let found = found?;
        let text = module.source.slice(found.span);
        let subject = if text.len() <= 40 && !text.contains('\n') { text } else { "_" };
        return Some((found.span, vec![format!("{subject} :: {}", inferred(module, &found)?)]));
    };
    let mut lines = vec![format!("{} :: {declared}", name.ident().prefix_form())];
    let use_here = found.filter(|it| it.span == span && matches!(it.node, Node::Expr(_)));
    let instance = use_here.and_then(|it| inferred(module, &it)).filter(|it| *it != declared);
    lines.extend(instance.map(|ty| format!("-- here: {ty}")));
    Some((span, lines))
}

/// The type or kind of a global, as its engine writes it.
fn declared(
    report: &Report,
    module: &HaskellModule,
    namespace: Namespace,
    name: Name,
) -> Option<String> {
    if namespace == Namespace::Type {
        return module.env.kind(name).map(|kind| kind.to_string());
    }
    let home = report
        .modules()
        .iter()
        .find(|it| it.haskell().is_some_and(|it| it.hir.id == name.module()));
    match home.and_then(|home| home.binding(name.as_str())) {
        Some(binding) if binding.type_text().is_some() || !binding.has_signature() => {
            binding.type_text()
        }
        _ => module
            .env
            .value(name)
            .map(|it| &it.scheme)
            .or(module.env.constructor(name).map(|it| &it.scheme))
            .map(ToString::to_string),
    }
}

fn inferred(module: &HaskellModule, found: &Found<'_>) -> Option<String> {
    let (body, value) = (found.body, found.value?);
    let node = match found.node {
        Node::Expr(id) => body.id(body.without_parens(id)),
        Node::Pat(id) => body.id(id),
        Node::Local(id) => body.id(id),
        _ => return None,
    };
    Types::of(module, value)?.show(node)
}

/// The types inside one binding, with variables named as in the binding's own type.
pub(crate) struct Types {
    typing: Typing,
    printer: Printer,
}

impl Types {
    pub(crate) fn of(module: &HaskellModule, id: ValueId) -> Option<Types> {
        let value = &module.hir.values[id];
        let mut types =
            Types { typing: module.typing_of(id)?, printer: Printer::new().shortened_to(1_000) };
        for definition in value.definitions.iter().filter(|it| value.signature(**it).is_none()) {
            types.show(value.body.id(definition.binder));
        }
        Some(types)
    }

    pub(crate) fn show(&mut self, node: NodeId) -> Option<String> {
        Some(self.printer.scheme(&self.typing.table, self.typing.type_of(node)?))
    }
}
