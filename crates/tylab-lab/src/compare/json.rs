//! A comparison as one JSON object.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::totals::{STATUSES, feature_name, features};
use super::{Cell, ComparedFile, Comparison, Row, Signature, Signatures, Totals};
use crate::{Checker, Outcome};

pub(super) fn write(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    let (engines, summary) = (&comparison.checkers, &comparison.summary);
    let relations = summary.agreements.iter().map(|(it, count)| (it.as_str().into(), json!(count)));
    let all_totals = |all: &[Totals]| {
        Value::from_iter(
            engines.iter().zip(all).map(|(engine, it)| totals(engine, it, comparison.is_erased)),
        )
    };
    let packages = summary
        .packages
        .iter()
        .map(|(name, all)| json!({ "name": name, "totals": all_totals(all) }));
    let object = json!({
        "version": 1,
        "engines": Value::from_iter(engines.iter().map(Checker::to_string)),
        "files": Value::from_iter(comparison.files.iter().map(|it| file(engines, it))),
        "totals": all_totals(&comparison.totals),
        "packages": Value::from_iter(packages),
        "relations": Map::from_iter(relations),
        "disagreements": summary.disagreements,
        "blame_differs": summary.blame_differs,
    });
    writeln!(out, "{object}")
}

fn file(engines: &[Checker], file: &ComparedFile) -> Value {
    let row = |row: &Row| {
        let cells = engines.iter().zip(row.cells());
        let mut object = json!({
            "name": row.name(),
            "line": row.line(),
            "relation": row.agreement().as_str(),
            "remark": row.remark(),
            "blame_differs": row.blame_differs(),
            "cells": Value::from_iter(cells.filter_map(|(it, own)| Some(cell(it, own.as_ref()?)))),
        });
        if let Some(signature) = row.erased_signature() {
            object["written"] = signature.into();
            object["features"] = row.features().iter().map(|it| it.as_str()).collect();
        }
        object
    };
    let bindings = Value::from_iter(file.rows.iter().map(row));
    json!({ "path": file.path(), "package": file.package(), "bindings": bindings })
}

fn cell(engine: &Checker, cell: &Cell) -> Value {
    let mut object = json!({ "engine": engine.to_string(), "status": cell.status().as_str() });
    object["outcome"] = cell.outcome().as_str().into();
    if let Some((relation, before)) = cell.signature().zip(cell.outcome_with_signature()) {
        object["signature"] = relation.as_str().into();
        object["outcome_with_signature"] = before.as_str().into();
    }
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

fn totals(engine: &Checker, totals: &Totals, is_erased: bool) -> Value {
    let outcomes =
        Outcome::ALL.iter().map(|&it| (it.as_str().into(), totals.count_outcome(it).into()));
    let mut object = json!({
        "engine": engine.to_string(),
        "files": totals.files(),
        "outcomes": Map::from_iter(outcomes),
        "milliseconds": totals.milliseconds(),
        "work": Map::from_iter(totals.work().map(|(name, count)| (name.into(), count.into()))),
    });
    for status in STATUSES {
        object[status.as_str()] = totals.count(status).into();
    }
    if is_erased {
        object["signatures"] = signatures(totals.signatures());
        object["features"] = features()
            .map(|it| (feature_name(it), signatures(totals.signatures_with(it))))
            .collect();
        object["erasing_milliseconds"] = totals.erasing_milliseconds().into();
    }
    object
}

fn signatures(signatures: Signatures) -> Value {
    let counts = Signature::ALL.iter().map(|&it| (it.as_str(), signatures.count(it)));
    counts.chain([("fails with it too", signatures.failing_with_it_too())]).collect()
}
