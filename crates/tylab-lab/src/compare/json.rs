//! A comparison as one JSON object.

use std::io::{self, Write};

use serde_json::{Map, Value, json};
use tylab_driver::Spec;

use super::totals::STATUSES;
use super::{Cell, ComparedFile, Comparison, Row, Totals};

pub(super) fn write(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    let (engines, summary) = (&comparison.engines, &comparison.summary);
    let relations = summary.agreements.iter().map(|(it, count)| (it.as_str().into(), json!(count)));
    let object = json!({
        "version": 1,
        "engines": Value::from_iter(engines.iter().map(Spec::to_string)),
        "files": Value::from_iter(comparison.files.iter().map(|it| file(engines, it))),
        "totals": Value::from_iter(engines.iter().zip(&comparison.totals).map(totals)),
        "relations": Map::from_iter(relations),
        "disagreements": summary.disagreements,
    });
    writeln!(out, "{object}")
}

fn file(engines: &[Spec], file: &ComparedFile) -> Value {
    let row = |row: &Row| {
        let cells = engines.iter().zip(row.cells());
        json!({
            "name": row.name(),
            "line": row.line(),
            "relation": row.agreement().as_str(),
            "remark": row.remark(),
            "cells": Value::from_iter(cells.filter_map(|(it, own)| Some(cell(it, own.as_ref()?)))),
        })
    };
    json!({ "path": file.path(), "bindings": Value::from_iter(file.rows.iter().map(row)) })
}

fn cell(engine: &Spec, cell: &Cell) -> Value {
    let mut object = json!({ "engine": engine.to_string(), "status": cell.status().as_str() });
    if let Some(ty) = cell.type_text() {
        object["type"] = ty.into();
    }
    if let Some(certified) = cell.certified() {
        object["certified"] = certified.into();
    }
    if let Some(error) = cell.error() {
        object["error"] = json!({
            "code": error.code.as_str(),
            "message": error.message,
            "line": cell.place().map(|it| it.line),
            "column": cell.place().map(|it| it.column),
        });
    }
    object
}

fn totals((engine, totals): (&Spec, &Totals)) -> Value {
    let mut object = json!({
        "engine": engine.to_string(),
        "files": totals.files(),
        "milliseconds": totals.milliseconds(),
        "work": Map::from_iter(totals.work().map(|(name, count)| (name.into(), count.into()))),
    });
    STATUSES.iter().for_each(|&status| object[status.as_str()] = totals.count(status).into());
    object
}
