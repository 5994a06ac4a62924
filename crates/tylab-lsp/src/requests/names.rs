//! The definition of a name, the places that use it, and renaming it.

use lsp_server::ErrorCode;
use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams, GotoDefinitionParams,
    GotoDefinitionResponse, Location, PrepareRenameResponse, ReferenceParams, RenameParams,
    TextDocumentPositionParams, WorkspaceEdit,
};
use tylab_diagnostics::Span;
use tylab_ide::references::{self, Reference};

use crate::params::{Failure, Reply};
use crate::places::Places;
use crate::workspace::{Checked, Workspace};

/// The check of the document, and the cursor in it.
fn locate(
    workspace: &mut Workspace,
    params: &TextDocumentPositionParams,
) -> Option<(Checked, Span)> {
    let checked = workspace.checked(&params.text_document.uri)?;
    let cursor = checked.positions(workspace).cursor(params.position);
    Some((checked, cursor))
}

pub(super) fn definition(
    workspace: &mut Workspace,
    params: GotoDefinitionParams,
) -> Option<GotoDefinitionResponse> {
    let (checked, cursor) = locate(workspace, &params.text_document_position_params)?;
    let binder = tylab_ide::definition::at(&checked.report, &checked.module, cursor)?;
    Some(Places::new(workspace, &checked.report).location(binder)?.into())
}

pub(super) fn references(
    workspace: &mut Workspace,
    params: ReferenceParams,
) -> Option<Vec<Location>> {
    let (checked, cursor) = locate(workspace, &params.text_document_position)?;
    let (project, mut found) = references::in_project(workspace, &checked.module, cursor);
    found.retain(|it| params.context.include_declaration || !it.is_definition);
    let places = Places::new(workspace, project.as_ref().unwrap_or(&checked.report));
    Some(found.iter().filter_map(|it| places.location(it.span)).collect())
}

pub(super) fn highlights(
    workspace: &mut Workspace,
    params: DocumentHighlightParams,
) -> Option<Vec<DocumentHighlight>> {
    let (checked, cursor) = locate(workspace, &params.text_document_position_params)?;
    let positions = checked.positions(workspace);
    let highlight = |Reference { span, is_definition }| DocumentHighlight {
        range: positions.range(span),
        kind: Some(if is_definition {
            DocumentHighlightKind::WRITE
        } else {
            DocumentHighlightKind::READ
        }),
    };
    Some(references::in_module(&checked.module, cursor).into_iter().map(highlight).collect())
}

pub(super) fn prepare_rename(
    workspace: &mut Workspace,
    params: TextDocumentPositionParams,
) -> Reply<Option<PrepareRenameResponse>> {
    let Some((checked, cursor)) = locate(workspace, &params) else { return Ok(None) };
    let name = tylab_ide::rename::prepare(&checked.module, cursor).map_err(refusal)?;
    Ok(Some(PrepareRenameResponse::Range(checked.positions(workspace).range(name))))
}

pub(super) fn rename(
    workspace: &mut Workspace,
    params: RenameParams,
) -> Reply<Option<WorkspaceEdit>> {
    let Some((checked, cursor)) = locate(workspace, &params.text_document_position) else {
        return Ok(None);
    };
    let renaming = tylab_ide::rename::rename(workspace, &checked.module, cursor, &params.new_name)
        .map_err(refusal)?;
    let report = renaming.report.as_ref().unwrap_or(&checked.report);
    Ok(Places::new(workspace, report).edit(&renaming.edits))
}

fn refusal(reason: String) -> Failure {
    Failure::new(ErrorCode::RequestFailed, format!("cannot rename: {reason}"))
}
