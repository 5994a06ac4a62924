//! Errors and warnings as the client shows them.

use std::collections::BTreeMap;
use std::path::Path;

use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString, PublishDiagnosticsParams,
    Range, Uri,
};
use tylab_diagnostics::{Code, Diagnostic};
use tylab_driver::Report;

use crate::places::Places;
use crate::workspace::Workspace;

/// An editor has no use for more in one file.
const MOST_IN_A_FILE: usize = 1_000;

/// What the client was last told about each file.
#[derive(Default)]
pub(crate) struct Published(BTreeMap<Uri, PublishDiagnosticsParams>);

impl Published {
    /// The notifications that bring the client up to date, given the check of all open documents.
    pub(crate) fn update(
        &mut self,
        workspace: &Workspace,
        report: &Report,
    ) -> Vec<PublishDiagnosticsParams> {
        let before = std::mem::replace(&mut self.0, by_file(workspace, report));
        let gone = before.keys().filter(|uri| !self.0.contains_key(*uri));
        let changed = self.0.values().filter(|it| before.get(&it.uri) != Some(it));
        let cleared = gone.map(|uri| PublishDiagnosticsParams::new(uri.clone(), Vec::new(), None));
        cleared.chain(changed.cloned()).collect()
    }

    /// The same for one document, given a check that has it.
    pub(crate) fn update_one(
        &mut self,
        workspace: &Workspace,
        report: &Report,
        uri: &Uri,
    ) -> Option<PublishDiagnosticsParams> {
        let params = by_file(workspace, report).remove(uri)?;
        let before = self.0.insert(uri.clone(), params.clone());
        (before.as_ref() != Some(&params)).then_some(params)
    }
}

/// The diagnostics of each file that has any or is open.
fn by_file(workspace: &Workspace, report: &Report) -> BTreeMap<Uri, PublishDiagnosticsParams> {
    let mut files = BTreeMap::new();
    for (uri, document) in workspace.documents() {
        let unreadable = report.unreadable().iter().filter(|error| error.path() == document.path);
        let errors = unreadable.map(|it| plain(Range::default(), it.code(), it.to_string()));
        let params =
            PublishDiagnosticsParams::new(uri.clone(), errors.collect(), Some(document.version));
        files.insert(uri.clone(), params);
    }
    let places = Places::new(workspace, report);
    for diagnostic in report.diagnostics() {
        let Some(location) = places.location(diagnostic.span) else { continue };
        let empty = |uri: &Uri| PublishDiagnosticsParams::new(uri.clone(), Vec::new(), None);
        let list = &mut files.entry(location.uri).or_insert_with_key(empty).diagnostics;
        if list.len() < MOST_IN_A_FILE {
            list.extend(convert(workspace, &places, diagnostic));
        }
    }
    files
}

fn plain(range: Range, code: Code, message: String) -> lsp_types::Diagnostic {
    lsp_types::Diagnostic {
        range,
        severity: Some(DiagnosticSeverity::ERROR),
        code: Some(NumberOrString::String(code.to_string())),
        source: Some("tylab".to_owned()),
        message,
        ..lsp_types::Diagnostic::default()
    }
}

/// For a client that shows no related places, each becomes a line of the message.
pub(crate) fn convert(
    workspace: &Workspace,
    places: &Places<'_>,
    diagnostic: &Diagnostic,
) -> Option<lsp_types::Diagnostic> {
    let shows_related = workspace.client.shows_related_information;
    let (mut lines, mut related) = (vec![diagnostic.message.clone()], Vec::new());
    for label in &diagnostic.labels {
        let message = label.message.clone();
        match places.location(label.span) {
            _ if label.span == diagnostic.span => lines.push(message),
            Some(location) if shows_related => {
                related.push(DiagnosticRelatedInformation { location, message });
            }
            Some(location) => {
                let file = Path::new(label.span.file().path()).file_name().unwrap_or_default();
                let (line, column) = (location.range.start.line, location.range.start.character);
                lines.push(format!("{}:{}:{}: {message}", file.display(), line + 1, column + 1));
            }
            None => {}
        }
    }
    lines.extend_from_slice(&diagnostic.notes);
    let range = places.location(diagnostic.span)?.range;
    let mut converted = plain(range, diagnostic.code, lines.join("\n"));
    converted.related_information = shows_related.then_some(related);
    if !diagnostic.is_error() {
        converted.severity = Some(DiagnosticSeverity::WARNING);
    }
    Some(converted)
}
