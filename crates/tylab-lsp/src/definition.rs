//! Where the name under the cursor is bound.

use serde_json::Value;
use tylab_driver::{CheckedModule, Report};

use crate::workspace::Workspace;

pub(crate) fn definition(
    workspace: &mut Workspace,
    report: &Report,
    module: &CheckedModule,
    params: &Value,
) -> Option<Value> {
    let place = workspace.span(module.source(), &params["position"])?;
    workspace.location(report, tylab_ide::definition::at(report, module, place)?)
}
