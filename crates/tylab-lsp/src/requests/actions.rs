//! Code actions: the checked fixes of diagnostics, filling a hole, adding a signature, and splitting
//! a case.

use lsp_server::ErrorCode;
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Command,
    ExecuteCommandParams, WorkspaceEdit,
};
use serde_json::json;
use tylab_diagnostics::{Diagnostic, Fix, Span};
use tylab_ide::actions::{add_signatures, fill_hole, split_case};

use crate::diagnostics::convert;
use crate::params::{Failure, Reply};
use crate::places::Places;
use crate::workspace::Workspace;

pub(super) const KINDS: [CodeActionKind; 2] =
    [CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_REWRITE];

/// The command that has the server send the edit that is its argument.
pub(super) const APPLY: &str = "tylab.applyEdit";

/// Each way to fill a hole is checked, so a long selection gets them only for its first few errors.
const MOST_FILLED: usize = 3;

struct Offer<'a> {
    fix: Fix,
    /// What it mends, if it is a quick fix.
    diagnostic: Option<&'a Diagnostic>,
    is_preferred: bool,
}

pub(super) fn actions(
    workspace: &mut Workspace,
    params: CodeActionParams,
) -> Option<Vec<CodeActionOrCommand>> {
    let checked = workspace.checked(&params.text_document.uri)?;
    let (module, file) = (&*checked.module, checked.module.source());
    let selected = checked.positions(workspace).span(params.range);
    let line_at = |offset| file.line_span(file.line_of(offset));
    let lines = line_at(selected.start()).to(line_at(selected.end()));
    let touches =
        |a: Span, b: Span| a.file() == b.file() && a.start() <= b.end() && b.start() <= a.end();
    let is_wanted = |kind: CodeActionKind| {
        let is_under = |base: &CodeActionKind| {
            let rest = kind.as_str().strip_prefix(base.as_str());
            base.as_str().is_empty() || rest.is_some_and(|it| it.is_empty() || it.starts_with('.'))
        };
        params.context.only.as_ref().is_none_or(|only| only.iter().any(is_under))
    };

    let mut offers = Vec::new();
    if is_wanted(CodeActionKind::QUICKFIX) {
        let mut near: Vec<&Diagnostic> =
            module.diagnostics().iter().filter(|it| touches(it.span, lines)).collect();
        near.sort_by_key(|it| !touches(it.span, selected));
        for (position, &error) in near.iter().enumerate() {
            let diagnostic = Some(error);
            for fix in &error.fixes {
                offers.push(Offer { fix: fix.clone(), diagnostic, is_preferred: fix.is_preferred });
            }
            if position < MOST_FILLED {
                let fills = fill_hole(workspace, module, error).into_iter();
                offers.extend(fills.map(|fix| Offer { fix, diagnostic, is_preferred: false }));
            }
        }
    }
    if is_wanted(CodeActionKind::REFACTOR_REWRITE) {
        let mut rewritings = add_signatures(workspace, module, lines);
        rewritings.extend(split_case(workspace, module, selected));
        offers.extend(rewritings.into_iter().map(|fix| Offer {
            fix,
            diagnostic: None,
            is_preferred: false,
        }));
    }
    let places = Places::new(workspace, &checked.report);
    Some(offers.into_iter().filter_map(|offer| action(workspace, &places, offer)).collect())
}

fn action(
    workspace: &Workspace,
    places: &Places<'_>,
    offer: Offer<'_>,
) -> Option<CodeActionOrCommand> {
    let Offer { fix, diagnostic, is_preferred } = offer;
    let edit = places.edit(&fix.edits)?;
    if !workspace.client.takes_action_literals {
        return Some(Command::new(fix.title, APPLY.to_owned(), Some(vec![json!(edit)])).into());
    }
    let kind = if diagnostic.is_some() {
        CodeActionKind::QUICKFIX
    } else {
        CodeActionKind::REFACTOR_REWRITE
    };
    let action = CodeAction {
        title: fix.title,
        kind: Some(kind),
        diagnostics: diagnostic.map(|it| convert(workspace, places, it).into_iter().collect()),
        edit: Some(edit),
        is_preferred: workspace.client.marks_preferred_actions.then_some(is_preferred),
        ..CodeAction::default()
    };
    Some(action.into())
}

/// The edit of an action that was offered as a command.
pub(crate) fn edit_of_command(params: ExecuteCommandParams) -> Reply<WorkspaceEdit> {
    let argument = params.arguments.into_iter().next().filter(|_| params.command == APPLY);
    argument.and_then(|it| serde_json::from_value(it).ok()).ok_or_else(|| {
        Failure::new(
            ErrorCode::InvalidParams,
            format!("the one command is `{APPLY}`, with an edit"),
        )
    })
}
