//! The shape of a module: its symbols, and the ranges that fold or that a selection grows to.

use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, FoldingRange, FoldingRangeKind,
    FoldingRangeParams, Range, SelectionRange, SelectionRangeParams, SymbolInformation, SymbolKind,
    WorkspaceSymbolParams, WorkspaceSymbolResponse,
};
use tylab_diagnostics::Span;
use tylab_ide::Sort;
use tylab_ide::ranges::{self, Fold};
use tylab_ide::symbols::{self, Declared};

use crate::document::Positions;
use crate::places::Places;
use crate::workspace::Workspace;

const MOST_FOUND: usize = 500;

/// A selection range holds its parent, and JSON readers limit how deep that may go.
const MOST_SELECTIONS: usize = 64;

pub(super) fn outline(
    workspace: &mut Workspace,
    params: DocumentSymbolParams,
) -> Option<DocumentSymbolResponse> {
    let checked = workspace.checked(&params.text_document.uri)?;
    let all = symbols::of_module(&checked.module);
    if workspace.client.nests_symbols {
        let positions = checked.positions(workspace);
        return Some(all.into_iter().map(|it| nested(positions, it)).collect::<Vec<_>>().into());
    }
    let (places, flat) = (Places::new(workspace, &checked.report), symbols::flattened(&all));
    let symbols =
        flat.into_iter().filter_map(|(it, container)| information(&places, it, it.span, container));
    Some(symbols.collect::<Vec<_>>().into())
}

pub(super) fn search(
    workspace: &mut Workspace,
    params: WorkspaceSymbolParams,
) -> Option<WorkspaceSymbolResponse> {
    let report = workspace.check_everything();
    let (places, found) =
        (Places::new(workspace, &report), symbols::search(&report, &params.query));
    let best = found.iter().take(MOST_FOUND);
    let symbols =
        best.filter_map(|(it, module)| information(&places, it, it.name_span, Some(module)));
    Some(WorkspaceSymbolResponse::Flat(symbols.collect()))
}

#[allow(deprecated, reason = "the field `deprecated` has to be given")]
fn nested(positions: Positions<'_>, declared: Declared) -> DocumentSymbol {
    DocumentSymbol {
        name: declared.name,
        detail: declared.detail,
        kind: kind(declared.sort),
        range: positions.range(declared.span),
        selection_range: positions.range(declared.name_span),
        children: Some(declared.members.into_iter().map(|it| nested(positions, it)).collect()),
        tags: None,
        deprecated: None,
    }
}

#[allow(deprecated, reason = "the field `deprecated` has to be given")]
fn information(
    places: &Places<'_>,
    declared: &Declared,
    span: Span,
    container: Option<&str>,
) -> Option<SymbolInformation> {
    Some(SymbolInformation {
        name: declared.name.clone(),
        kind: kind(declared.sort),
        location: places.location(span)?,
        container_name: container.map(str::to_owned),
        tags: None,
        deprecated: None,
    })
}

/// Only kinds of the protocol's first version, which every client has.
fn kind(sort: Sort) -> SymbolKind {
    match sort {
        Sort::Type => SymbolKind::CLASS,
        Sort::Class => SymbolKind::INTERFACE,
        Sort::Instance => SymbolKind::NAMESPACE,
        Sort::Constructor => SymbolKind::CONSTRUCTOR,
        Sort::Field => SymbolKind::FIELD,
        Sort::Method => SymbolKind::METHOD,
        Sort::Function => SymbolKind::FUNCTION,
        _ => SymbolKind::VARIABLE,
    }
}

pub(super) fn folds(
    workspace: &mut Workspace,
    params: FoldingRangeParams,
) -> Option<Vec<FoldingRange>> {
    let checked = workspace.checked(&params.text_document.uri)?;
    let (positions, client) = (checked.positions(workspace), &workspace.client);
    let convert = |(span, fold): (Span, Fold)| {
        let Range { start, end } = positions.range(span);
        FoldingRange {
            start_line: start.line,
            end_line: end.line,
            end_character: (!client.folds_lines_only).then_some(end.character),
            kind: match fold {
                Fold::Code => None,
                Fold::Comment => Some(FoldingRangeKind::Comment),
                Fold::Imports => Some(FoldingRangeKind::Imports),
            },
            ..FoldingRange::default()
        }
    };
    Some(ranges::folds(&checked.module).into_iter().take(client.most_folds).map(convert).collect())
}

pub(super) fn selections(
    workspace: &mut Workspace,
    params: SelectionRangeParams,
) -> Option<Vec<SelectionRange>> {
    let checked = workspace.checked(&params.text_document.uri)?;
    let positions = checked.positions(workspace);
    let cursors: Vec<Span> = params.positions.iter().map(|&it| positions.cursor(it)).collect();
    let chain = |(spans, &cursor): (Vec<Span>, &Span)| {
        let within = |parent: Option<SelectionRange>, span| {
            Some(SelectionRange { range: positions.range(span), parent: parent.map(Box::new) })
        };
        let innermost = spans.into_iter().take(MOST_SELECTIONS).rev().fold(None, within);
        innermost.unwrap_or(SelectionRange { range: positions.range(cursor), parent: None })
    };
    Some(
        ranges::selections(&checked.module, &cursors)
            .into_iter()
            .zip(&cursors)
            .map(chain)
            .collect(),
    )
}
