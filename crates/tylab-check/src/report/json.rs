//! The JSON form of a report. Fields may be added; none may change.

use serde::Serialize;
use tylab_diagnostics::{self as diagnostics, Sources};

use super::Report;
use crate::module::CheckedModule;

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Root<'a> {
    version: u32,
    modules: Vec<Module<'a>>,
    unreadable: Vec<Unreadable>,
    #[serde(skip_serializing_if = "Option::is_none")]
    skipped: Option<usize>,
}

#[derive(Serialize)]
struct Unreadable {
    path: String,
    code: &'static str,
    message: String,
}

#[derive(Serialize)]
struct Module<'a> {
    path: &'a str,
    name: &'a str,
    engine: &'a str,
    bindings: Vec<Binding<'a>>,
    declarations: Vec<Declaration>,
    diagnostics: Vec<Diagnostic<'a>>,
}

#[derive(Serialize)]
struct Binding<'a> {
    name: String,
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    r#type: Option<String>,
    engine: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    certified: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'static str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    needs: Vec<&'static str>,
}

#[derive(Serialize)]
struct Declaration {
    name: String,
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    kind: Option<String>,
}

#[derive(Serialize)]
struct Diagnostic<'a> {
    severity: &'static str,
    phase: &'static str,
    code: &'static str,
    owner: Option<String>,
    message: &'a str,
    span: Span<'a>,
    labels: Vec<Label<'a>>,
    notes: &'a [String],
    fixes: Vec<Fix<'a>>,
}

#[derive(Serialize)]
struct Label<'a> {
    span: Span<'a>,
    message: &'a str,
}

#[derive(Serialize)]
struct Fix<'a> {
    title: &'a str,
    edits: Vec<Edit<'a>>,
    preferred: bool,
}

#[derive(Serialize)]
struct Edit<'a> {
    span: Span<'a>,
    replacement: &'a str,
}

#[derive(Serialize)]
struct Span<'a> {
    path: &'a str,
    start: Position,
    end: Position,
    text: &'a str,
}

#[derive(Serialize)]
struct Position {
    line: u32,
    column: u32,
}

pub(super) fn report(report: &Report) -> impl Serialize {
    let unreadable = report.unreadable().iter().map(|error| Unreadable {
        path: tylab_project::file_id(error.path()).path().to_owned(),
        code: error.code().as_str(),
        message: error.to_string(),
    });
    Root {
        version: VERSION,
        modules: report.modules().iter().map(|checked| module(checked, report)).collect(),
        unreadable: unreadable.collect(),
        skipped: Some(report.skipped()).filter(|&count| count > 0),
    }
}

fn module<'a>(module: &'a CheckedModule, report: &'a Report) -> Module<'a> {
    let bindings = module.bindings().iter().map(|binding| Binding {
        name: binding.name().prefix_form(),
        status: binding.status().as_str(),
        r#type: binding.type_text(),
        engine: binding.engine(),
        certified: binding.certified(),
        reason: binding.why_uncertified(),
        needs: binding.needs().iter().map(|name| name.as_str()).collect(),
    });
    let declarations = module.declarations().iter().map(|declaration| Declaration {
        name: declaration.name().prefix_form(),
        status: declaration.status().as_str(),
        kind: declaration.kind_text(),
    });
    Module {
        path: module.source().path(),
        name: module.name(),
        engine: module.engine(),
        bindings: bindings.collect(),
        declarations: declarations.collect(),
        diagnostics: module.diagnostics().iter().map(|d| diagnostic(d, report)).collect(),
    }
}

fn diagnostic<'a>(diagnostic: &'a diagnostics::Diagnostic, report: &'a Report) -> Diagnostic<'a> {
    let label =
        |l: &'a diagnostics::Label| Label { span: span(l.span, report), message: &l.message };
    let edit =
        |e: &'a diagnostics::Edit| Edit { span: span(e.span, report), replacement: &e.replacement };
    let fix = |f: &'a diagnostics::Fix| Fix {
        title: &f.title,
        edits: f.edits.iter().map(edit).collect(),
        preferred: f.is_preferred,
    };
    Diagnostic {
        severity: if diagnostic.is_error() { "error" } else { "warning" },
        phase: diagnostic.code.phase().as_str(),
        code: diagnostic.code.as_str(),
        owner: diagnostic.owner.map(|owner| owner.prefix_form()),
        message: &diagnostic.message,
        span: span(diagnostic.span, report),
        labels: diagnostic.labels.iter().map(label).collect(),
        notes: &diagnostic.notes,
        fixes: diagnostic.fixes.iter().map(fix).collect(),
    }
}

fn span(span: diagnostics::Span, report: &Report) -> Span<'_> {
    let source = report.source(span.file());
    let position = |offset| match source.map(|source| source.position(offset)) {
        Some(diagnostics::Position { line, column }) => Position { line, column },
        None => Position { line: 1, column: 1 },
    };
    Span {
        path: span.file().path(),
        start: position(span.start()),
        end: position(span.end()),
        text: source.map_or("", |source| source.slice(span)),
    }
}
