//! The type of the name or the selected expression under the cursor.

use serde_json::{Value, json};
use tylab_driver::{CheckedModule, Report};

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
    let (span, lines) = tylab_ide::types::at(report, module, place)?;
    let text = format!("```{}\n{}\n```", fence(module), lines.join("\n"));
    Some(
        json!({ "contents": { "kind": "markdown", "value": text }, "range": workspace.range(file, span) }),
    )
}
