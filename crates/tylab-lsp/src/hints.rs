//! The types of bindings without a signature, shown after their names.

use serde_json::{Value, json};
use tylab_check::HaskellModule;
use tylab_diagnostics::Span;
use tylab_driver::{CheckedModule, Report};
use tylab_hir::{Binding, ValueId};

use crate::hover::Types;
use crate::workspace::Workspace;

pub(crate) fn hints(
    workspace: &mut Workspace,
    _: &Report,
    module: &CheckedModule,
    params: &Value,
) -> Option<Value> {
    let file = module.source();
    let visible = workspace.span(file, &params["range"])?;
    let unsigned = module
        .bindings()
        .iter()
        .filter(|it| !it.has_signature() && !it.is_member() && visible.contains(it.span()));
    let mut hints: Vec<(Span, String)> =
        unsigned.filter_map(|it| Some((it.span(), it.type_text()?))).collect();
    if let Some(haskell) = module.haskell() {
        let overlaps = |span: Span| span.start() <= visible.end() && visible.start() <= span.end();
        for (id, _) in haskell.hir.values.iter().filter(|(_, value)| overlaps(value.span)) {
            hints.extend(
                local_hints(haskell, id)
                    .into_iter()
                    .flatten()
                    .filter(|(span, _)| visible.contains(*span)),
            );
        }
    }
    hints.sort();
    let hint = |(span, ty): (Span, String)| {
        json!({ "position": workspace.position(file, span.end()), "label": format!(":: {ty}"), "kind": 1,
                "paddingLeft": true })
    };
    Some(hints.into_iter().map(hint).collect())
}

fn local_hints(module: &HaskellModule, id: ValueId) -> Option<Vec<(Span, String)>> {
    let value = &module.hir.values[id];
    let body = &value.body;
    let local = body.all::<Binding>().iter().filter(|&(id, _)| Some(id) != value.binding);
    let binders = local.flat_map(|(_, binding)| match binding {
        Binding::Function { binder, .. } => std::slice::from_ref(binder),
        Binding::Pattern { binders, .. } => &body[*binders],
    });
    let unsigned: Vec<_> = binders.copied().filter(|&it| body[it].signature.is_none()).collect();
    let mut types = unsigned.first().and_then(|_| Types::of(module, id))?;
    Some(
        unsigned
            .into_iter()
            .filter_map(|it| Some((body.span(it), types.show(body.id(it))?)))
            .collect(),
    )
}
