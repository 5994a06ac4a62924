//! Code actions: the checked fixes of diagnostics, and adding a signature.

use serde_json::{Map, Value, json};
use tylab_diagnostics::{Edit, Sources, Span};
use tylab_driver::{CheckedModule, Report};

use crate::diagnostics::convert;
use crate::workspace::Workspace;

pub(crate) const FIX: &str = "quickfix";
pub(crate) const REWRITE: &str = "refactor.rewrite";

/// Each signature is tried before it is offered, so a long selection gets only its first few.
const MOST_SIGNATURES: usize = 4;

pub(crate) fn actions(
    workspace: &mut Workspace,
    report: &Report,
    module: &CheckedModule,
    params: &Value,
) -> Option<Value> {
    let file = module.source();
    let selected = workspace.span(file, &params["range"])?;
    let lines = file
        .line_span(file.line_of(selected.start()))
        .to(file.line_span(file.line_of(selected.end())));
    let is_near = |span: Span| {
        span.file() == lines.file() && span.start() <= lines.end() && lines.start() <= span.end()
    };
    let is_wanted = |kind: &str| {
        let only = params["context"]["only"].as_array();
        only.is_none_or(|only| {
            only.iter().filter_map(Value::as_str).any(|prefix| kind.starts_with(prefix))
        })
    };

    let mut actions = Vec::new();
    for diagnostic in module.diagnostics().iter().filter(|it| is_near(it.span) && is_wanted(FIX)) {
        for (rank, fix) in diagnostic.fixes.iter().enumerate() {
            actions.push(json!({
                "title": fix.title, "kind": FIX, "isPreferred": rank == 0,
                "diagnostics": [convert(workspace, report, diagnostic)?],
                "edit": workspace_edit(workspace, report, &fix.edits)?,
            }));
        }
    }
    let errors = module.diagnostics().iter().filter(|it| it.is_error()).count();
    let unsigned = module
        .bindings()
        .iter()
        .filter(|it| is_near(it.span()) && !it.has_signature() && !it.is_member());
    for binding in unsigned.take(if is_wanted(REWRITE) { MOST_SIGNATURES } else { 0 }) {
        let Some(edit) = tylab_ide::signatures::of_binding(module, binding) else { continue };
        let signature = edit.replacement.lines().next().unwrap_or_default().to_owned();
        if workspace.errors_after(module, &edit).is_some_and(|after| after <= errors) {
            let edit = workspace_edit(workspace, report, &[edit])?;
            actions.push(json!({ "title": format!("add the signature `{signature}`"), "kind": REWRITE, "edit": edit }));
        }
    }
    Some(actions.into())
}

fn workspace_edit(workspace: &Workspace, report: &Report, edits: &[Edit]) -> Option<Value> {
    let mut changes = Map::new();
    for edit in edits {
        let file = report.source(edit.span.file())?;
        let list =
            changes.entry(workspace.uri(file)?).or_insert_with(|| json!([])).as_array_mut()?;
        list.push(
            json!({ "range": workspace.range(file, edit.span), "newText": edit.replacement }),
        );
    }
    Some(json!({ "changes": changes }))
}
