//! The answers to the page's questions. Offsets count UTF-16 units, as the page's strings do.

use serde::Deserialize;
use serde_json::{Value, json};
use tylab_diagnostics::{Diagnostic, SourceFile, Span};
use tylab_driver::{Memory, Report, Session, Settings, Spec};
use tylab_lab::{Comparison, Explanation, Row, figure};

const MOST_ENGINES: usize = 12;
const MOST_DIAGNOSTICS: usize = 100;
const MOST_ROWS: usize = 500;

#[derive(Deserialize)]
struct Question {
    language: Language,
    source: String,
    engines: Vec<String>,
    /// A binding to explain by the first engine, in the place of a comparison.
    explain: Option<String>,
    /// Asks for a run of a GeomLab program with the slider here, in the place of a comparison.
    slider: Option<f64>,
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
            let module = &reports[0].1.modules()[0];
            let explanation = Explanation::new(module, name).map_err(|error| error.to_string())?;
            let drawn = |it| json!({ "svg": figure::svg(it), "text": figure::text(it, 100) });
            let figures: Vec<_> = explanation.figures().iter().map(drawn).collect();
            return Ok(json!({ "headline": explanation.headline(), "figures": figures }));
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
