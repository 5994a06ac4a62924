//! The answers to the page's questions. Offsets count UTF-16 units, as the page's strings do.

use serde::Deserialize;
use serde_json::{Value, json};
use tylab_diagnostics::{Diagnostic, SourceFile, Span};
use tylab_driver::{CheckedModule, Memory, Report, Session, Settings, Spec};
use tylab_lab::figure::{self, Step, StepKind};
use tylab_lab::{Comparison, Explanation, Row, View};

const MOST_ENGINES: usize = 12;
const MOST_DIAGNOSTICS: usize = 100;
const MOST_ROWS: usize = 500;
const MOST_STEPS: usize = 20_000;

#[derive(Deserialize)]
struct Question {
    language: Language,
    source: String,
    engines: Vec<String>,
    /// A binding to explain by the first engine, in the place of a comparison.
    explain: Option<String>,
    /// Asks for a run of a GeomLab program with the slider here, in the place of a comparison.
    slider: Option<f64>,
    /// The line and the column around which the pictures of that binding are drawn.
    at: Option<(u32, u32)>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Language {
    Haskell,
    GeomLab,
}

/// The answer to one of the page's questions. Both are JSON objects, whose form serves the page
/// alone and may change in any release.
pub fn answer(question: &str) -> String {
    let question = serde_json::from_str::<Question>(question).map_err(|error| error.to_string());
    question
        .and_then(|it| it.answer())
        .unwrap_or_else(|error| json!({ "error": error }))
        .to_string()
}

impl Question {
    fn answer(&self) -> Result<Value, String> {
        if self.engines.is_empty() || self.engines.len() > MOST_ENGINES {
            return Err(format!("choose between 1 and {MOST_ENGINES} engines"));
        }
        let reports =
            self.engines.iter().map(|spec| self.check(spec)).collect::<Result<Vec<_>, _>>()?;
        if let (Some(slider), Language::GeomLab) = (self.slider, &self.language) {
            return Ok(crate::drawing::run(&reports[0].1, slider));
        }
        if let Some(name) = &self.explain {
            return explanation(&reports[0].1.modules()[0], name, self.at);
        }
        let comparison = Comparison::new(&reports);
        let rows: Vec<_> = comparison
            .files()
            .iter()
            .flat_map(|file| file.rows())
            .take(MOST_ROWS)
            .map(row)
            .collect();
        let of_engine = |(_, report): &(Spec, Report)| {
            let (module, diagnostics) =
                (&report.modules()[0], report.diagnostics().take(MOST_DIAGNOSTICS));
            diagnostics.map(|it| diagnostic(module.source(), it)).collect::<Vec<_>>()
        };
        Ok(
            json!({ "rows": rows, "diagnostics": reports.iter().map(of_engine).collect::<Vec<_>>() }),
        )
    }

    /// The program is the only file that there is.
    fn check(&self, spec: &str) -> Result<(Spec, Report), String> {
        let spec = spec.parse::<Spec>().map_err(|error| error.to_string())?;
        let name = match self.language {
            Language::Haskell => "Playground.hs",
            Language::GeomLab => "playground.geom",
        };
        let settings = Settings::new().engine(spec.clone()).jobs(1);
        let report = Session::with_files(settings, Memory::new().with(name, self.source.as_str()))
            .check(&[name]);
        report.unreadable().first().map(ToString::to_string).map_or(Ok((spec, report)), Err)
    }
}

fn explanation(
    module: &CheckedModule,
    name: &str,
    at: Option<(u32, u32)>,
) -> Result<Value, String> {
    let view = at.map_or(View::default(), |(line, column)| View::default().at(line, column));
    let explanation =
        Explanation::in_view(module, name, view).map_err(|error| error.to_string())?;
    let (all, steps) = (explanation.figures(), explanation.steps());
    // The last figure lists the steps, which the page shows one by one.
    let figures = all[..all.len() - usize::from(!steps.is_empty())].iter();
    let drawn = |it| json!({ "svg": figure::svg(it), "text": figure::text(it, 100) });
    let units = units_before(module.source().text());
    let steps = steps.iter().take(MOST_STEPS).map(|it| step(module.source(), &units, it));
    Ok(json!({
        "headline": explanation.headline(),
        "figures": figures.map(drawn).collect::<Vec<_>>(),
        "isPartial": explanation.is_partial(),
        "steps": steps.collect::<Vec<_>>(),
    }))
}

/// For each byte of `text` and for its end, the number of UTF-16 units before it.
fn units_before(text: &str) -> Vec<usize> {
    let (mut units, mut count) = (Vec::with_capacity(text.len() + 1), 0);
    for character in text.chars() {
        units.extend(std::iter::repeat_n(count, character.len_utf8()));
        count += character.len_utf16();
    }
    units.push(count);
    units
}

fn step(file: &SourceFile, units: &[usize], step: &Step) -> Value {
    let place = (step.span.file() == file.id()).then(|| {
        let (range, position) = (step.span.range(), file.position(step.span.start()));
        json!({
            "start": units.get(range.start), "end": units.get(range.end),
            "line": position.line, "column": position.column,
        })
    });
    let wanted = step.wanted.iter().map(|predicate| format!("wants {predicate}"));
    json!({
        "depth": step.depth, "name": step.name, "subject": step.subject, "text": step.text,
        "results": step.bound.iter().cloned().chain(wanted).collect::<Vec<_>>(),
        "fails": step.kind == StepKind::Failure, "place": place,
    })
}

fn row(row: &Row) -> Value {
    let cells = row.cells().iter().map(|cell| {
        let cell = cell.as_ref()?;
        let text = cell.type_text().or(cell.error().map(|error| error.message.as_str()));
        Some(json!({ "status": cell.status().as_str(), "text": text.unwrap_or_default() }))
    });
    json!({
        "name": row.name(), "agreement": row.agreement().as_str(), "differs": row.agreement().is_disagreement(),
        "remark": row.remark(), "cells": cells.collect::<Vec<_>>(),
    })
}

fn diagnostic(file: &SourceFile, diagnostic: &Diagnostic) -> Value {
    let offset =
        |at: u32| file.text().get(..at as usize).map_or(0, |before| before.encode_utf16().count());
    let place = |span: Span, text: &str| {
        let is_here = span.file() == file.id();
        is_here.then(
            || json!({ "start": offset(span.start()), "end": offset(span.end()), "text": text }),
        )
    };
    let fixes = diagnostic.fixes.iter().filter_map(|fix| {
        let edits = fix.edits.iter().map(|edit| place(edit.span, &edit.replacement));
        Some(json!({ "title": fix.title, "edits": edits.collect::<Option<Vec<_>>>()? }))
    });
    json!({
        "isError": diagnostic.is_error(),
        "code": diagnostic.code.as_str(),
        "line": file.position(diagnostic.span.start()).line,
        "place": place(diagnostic.span, &diagnostic.message).unwrap_or_else(|| json!({ "start": 0, "end": 0, "text": diagnostic.message })),
        "labels": diagnostic.labels.iter().filter_map(|it| place(it.span, &it.message)).collect::<Vec<_>>(),
        "notes": diagnostic.notes,
        "fixes": fixes.collect::<Vec<_>>(),
    })
}
