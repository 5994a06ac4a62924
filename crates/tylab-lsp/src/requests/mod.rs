//! The requests that the server answers. Each turns positions into spans, asks `tylab-ide`, and
//! turns the answer back.

mod actions;
mod completion;
mod names;
mod structure;
mod tokens;
mod types;

use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::ErrorCode;
use lsp_types::request::{self as asked, Request};
use lsp_types::{
    CodeActionOptions, CompletionOptions, ExecuteCommandOptions, OneOf, RenameOptions,
    SemanticTokensFullOptions, SemanticTokensOptions, ServerCapabilities, TextDocumentSyncKind,
    TextDocumentSyncOptions, WorkDoneProgressOptions, WorkspaceFoldersServerCapabilities,
    WorkspaceServerCapabilities,
};
use serde_json::{Value, json};

pub(crate) use self::actions::edit_of_command;
use crate::client::Client;
use crate::params::{self, Failure, Reply};
use crate::workspace::Workspace;

pub(crate) fn answer(workspace: &mut Workspace, method: &str, params: Value) -> Reply<Value> {
    macro_rules! route {
        ($($request:ty => $handler:expr,)*) => {
            match method {
                $(<$request>::METHOD => run::<$request>(workspace, params, $handler),)*
                _ => Err(Failure::new(ErrorCode::MethodNotFound, "tylab does not know this request")),
            }
        };
    }
    route! {
        types::HoverRequest => |workspace, params| Ok(types::hover(workspace, params)),
        asked::InlayHintRequest => |workspace, params| Ok(types::hints(workspace, params)),
        asked::Completion => |workspace, params| Ok(completion::completion(workspace, params)),
        asked::CodeActionRequest => |workspace, params| Ok(actions::actions(workspace, params)),
        asked::GotoDefinition => |workspace, params| Ok(names::definition(workspace, params)),
        asked::References => |workspace, params| Ok(names::references(workspace, params)),
        asked::DocumentHighlightRequest => |workspace, params| Ok(names::highlights(workspace, params)),
        asked::PrepareRenameRequest => names::prepare_rename,
        asked::Rename => names::rename,
        asked::DocumentSymbolRequest => |workspace, params| Ok(structure::outline(workspace, params)),
        asked::WorkspaceSymbolRequest => |workspace, params| Ok(structure::search(workspace, params)),
        asked::FoldingRangeRequest => |workspace, params| Ok(structure::folds(workspace, params)),
        asked::SelectionRangeRequest => |workspace, params| Ok(structure::selections(workspace, params)),
        asked::SemanticTokensFullRequest => |workspace, params| Ok(tokens::all(workspace, params)),
        asked::SemanticTokensRangeRequest => |workspace, params| Ok(tokens::within(workspace, params)),
    }
}

fn run<R: Request>(
    workspace: &mut Workspace,
    params: Value,
    handler: fn(&mut Workspace, R::Params) -> Reply<R::Result>,
) -> Reply<Value> {
    let params = params::read(R::METHOD, params)?;
    let result = catch_unwind(AssertUnwindSafe(|| handler(workspace, params)))
        .map_err(|_| Failure::new(ErrorCode::InternalError, "a fault of tylab's own"))?;
    Ok(json!(result?))
}

/// What the server offers to `client`.
pub(crate) fn capabilities(client: &Client) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..TextDocumentSyncOptions::default()
    };
    let work_done_progress_options = WorkDoneProgressOptions::default();
    let actions =
        CodeActionOptions { code_action_kinds: Some(actions::KINDS.into()), ..Default::default() };
    let renaming = RenameOptions { prepare_provider: Some(true), work_done_progress_options };
    let tokens = SemanticTokensOptions {
        legend: tokens::legend(),
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        work_done_progress_options,
    };
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    ServerCapabilities {
        position_encoding: client.encoding(),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec![".".to_owned()]),
            ..CompletionOptions::default()
        }),
        code_action_provider: Some(if client.takes_action_literals {
            actions.into()
        } else {
            true.into()
        }),
        execute_command_provider: (!client.takes_action_literals).then(|| ExecuteCommandOptions {
            commands: vec![actions::APPLY.to_owned()],
            work_done_progress_options,
        }),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if client.prepares_renaming {
            OneOf::Right(renaming)
        } else {
            OneOf::Left(true)
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(tokens.into()),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        ..ServerCapabilities::default()
    }
}
