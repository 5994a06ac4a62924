//! The types of bindings without a signature, shown after their names.

use serde_json::{Value, json};
use tylab_diagnostics::Span;
use tylab_driver::{CheckedModule, Report};

use crate::workspace::Workspace;

pub(crate) fn hints(
    workspace: &mut Workspace,
    _: &Report,
    module: &CheckedModule,
    params: &Value,
) -> Option<Value> {
    let file = module.source();
    let visible = workspace.span(file, &params["range"])?;
    let hints = tylab_ide::types::of_unsigned(module, visible);
    let hint = |(span, ty): (Span, String)| {
        json!({ "position": workspace.position(file, span.end()), "label": format!(":: {ty}"), "kind": 1,
                "paddingLeft": true })
    };
    Some(hints.into_iter().map(hint).collect())
}
