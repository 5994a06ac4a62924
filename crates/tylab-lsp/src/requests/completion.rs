//! Completion.

use lsp_types::{
    CompletionItem, CompletionItemKind as Kind, CompletionList, CompletionParams,
    CompletionResponse, TextEdit,
};
use tylab_ide::Sort;
use tylab_ide::completion::{self, Item};

use crate::workspace::Workspace;

pub(super) fn completion(
    workspace: &mut Workspace,
    params: CompletionParams,
) -> Option<CompletionResponse> {
    let place = params.text_document_position;
    let document = workspace.documents().get(&place.text_document.uri)?;
    let (path, text) =
        (document.module().filter(|it| *it == document.path)?, document.text.clone());
    let positions = document.positions(&text, workspace.client.columns);
    let offset = positions.offset(place.position);
    // A dot asks for completions only after a qualifier. Elsewhere it composes functions.
    let is_after_dot = params.context.is_some_and(|it| it.trigger_character.is_some());
    if is_after_dot && !completion::follows_qualifier(&text, offset) {
        return None;
    }
    let found = completion::at(workspace, &path, &text, offset);
    let range = positions.range(found.span);
    let item = |(rank, Item { text, sort, detail }): (usize, Item)| CompletionItem {
        kind: Some(kind(sort)),
        detail,
        sort_text: Some(format!("{rank:04}")),
        text_edit: Some(TextEdit::new(range, text.clone()).into()),
        label: text,
        ..CompletionItem::default()
    };
    let items = found.items.into_iter().enumerate().map(item).collect();
    Some(CompletionList { is_incomplete: found.is_cut_short, items }.into())
}

/// Only kinds of the protocol's first version, which every client has.
fn kind(sort: Sort) -> Kind {
    match sort {
        Sort::Module => Kind::MODULE,
        Sort::Type => Kind::CLASS,
        Sort::Class => Kind::INTERFACE,
        Sort::Constructor => Kind::CONSTRUCTOR,
        Sort::Field => Kind::FIELD,
        Sort::Method => Kind::METHOD,
        Sort::Function => Kind::FUNCTION,
        Sort::Keyword => Kind::KEYWORD,
        _ => Kind::VARIABLE,
    }
}
