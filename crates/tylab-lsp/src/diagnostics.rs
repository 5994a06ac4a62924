//! Errors and warnings as the client shows them.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use tylab_diagnostics::{Diagnostic, Sources};
use tylab_driver::Report;

use crate::workspace::Workspace;

/// An editor has no use for more in one file.
const MOST_IN_A_FILE: usize = 1_000;

/// What the client was last told about each file.
#[derive(Default)]
pub(crate) struct Published(BTreeMap<String, Value>);

impl Published {
    /// The notifications that bring the client up to date.
    pub(crate) fn update(&mut self, workspace: &Workspace, report: &Report) -> Vec<Value> {
        let mut lists: BTreeMap<String, Vec<Value>> = BTreeMap::new();
        for (uri, document) in workspace.documents() {
            let unreadable =
                report.unreadable().iter().filter(|error| error.path() == document.path);
            let start = json!({ "line": 0, "character": 0 });
            let at_start = |error: &tylab_driver::InputError| {
                json!({ "range": { "start": start, "end": start }, "severity": 1, "source": "tylab",
                        "code": error.code().as_str(), "message": error.to_string() })
            };
            lists.insert(uri.to_owned(), unreadable.map(at_start).collect());
        }
        for diagnostic in report.diagnostics() {
            let uri = report.source(diagnostic.span.file()).and_then(|file| workspace.uri(file));
            let list =
                uri.map(|uri| lists.entry(uri).or_default()).filter(|it| it.len() < MOST_IN_A_FILE);
            list.into_iter().for_each(|list| list.extend(convert(workspace, report, diagnostic)));
        }
        let params = |(uri, list): (String, Vec<Value>)| {
            let mut params = json!({ "uri": uri, "diagnostics": list });
            if let Some((_, document)) = workspace.documents().find(|(open, _)| *open == uri) {
                params["version"] = document.version.into();
            }
            (uri, params)
        };
        let before = std::mem::replace(&mut self.0, lists.into_iter().map(params).collect());
        let gone = before.keys().filter(|uri| !self.0.contains_key(*uri));
        let changed = self.0.iter().filter(|(uri, params)| before.get(*uri) != Some(params));
        gone.map(|uri| json!({ "uri": uri, "diagnostics": [] }))
            .chain(changed.map(|(_, it)| it.clone()))
            .collect()
    }
}

pub(crate) fn convert(
    workspace: &Workspace,
    report: &Report,
    diagnostic: &Diagnostic,
) -> Option<Value> {
    let (here, elsewhere): (Vec<_>, Vec<_>) =
        diagnostic.labels.iter().partition(|it| it.span == diagnostic.span);
    let lines = [&diagnostic.message]
        .into_iter()
        .chain(here.iter().map(|it| &it.message))
        .chain(&diagnostic.notes);
    let related = elsewhere.into_iter().filter_map(|label| {
        Some(json!({ "location": workspace.location(report, label.span)?, "message": label.message }))
    });
    Some(json!({
        "range": workspace.range(report.source(diagnostic.span.file())?, diagnostic.span),
        "severity": if diagnostic.is_error() { 1 } else { 2 },
        "code": diagnostic.code.as_str(),
        "source": "tylab",
        "message": lines.map(String::as_str).collect::<Vec<_>>().join("\n"),
        "relatedInformation": related.collect::<Vec<_>>(),
    }))
}
