//! One file's rows.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;
use tylab_check::Feature;
use tylab_diagnostics::{Diagnostic, SourceFile};
use tylab_driver::{Language, Statistics, Status};
use tylab_names::Symbol;

use super::Cell;
use super::agreement::{Agreement, Relations};
use super::generality::InModule;
use crate::Checker;
use crate::answers::{Answers, Key, Outcome};

/// One file under all engines.
#[derive(Clone)]
pub struct ComparedFile {
    pub(super) source: SourceFile,
    pub(super) language: Language,
    pub(super) package: String,
    pub(super) rows: Vec<Row>,
    /// By column, or `None` for one that does not read the file.
    pub(super) readings: Vec<Option<Reading>>,
}

/// What one column has for a whole file.
#[derive(Clone)]
pub(super) struct Reading {
    pub(super) errors: Vec<Diagnostic>,
    pub(super) statistics: Statistics,
    pub(super) erasing: Statistics,
}

/// A top-level binding, or else something that has an error under some engine: a declaration, the
/// definitions of a method, or the top level of the file.
#[derive(Clone)]
pub struct Row {
    name: String,
    line: u32,
    cells: Vec<Option<Cell>>,
    erased_signature: Option<String>,
    features: Vec<Feature>,
    pub(super) relations: Relations,
}

impl ComparedFile {
    /// `None` if no engine reads the file.
    pub(super) fn new(
        checkers: &[Checker],
        columns: Vec<Option<Answers<'_>>>,
        package: String,
    ) -> Option<ComparedFile> {
        let first = columns.iter().flatten().next()?.module;
        let all = columns.iter().flatten().flat_map(|column| &column.bindings);
        let bindings: BTreeMap<Key, Symbol> =
            all.filter(|(_, it)| !it.is_member).map(|(&key, it)| (key, it.name)).collect();
        let row = |(key, name): (Key, Symbol)| {
            binding_row(checkers, &columns, key, name, first.source().position(key.0).line)
        };
        let mut rows: Vec<Row> = bindings.into_iter().map(row).collect();
        rows.extend(stray_rows(checkers, &columns));
        rows.sort_by_key(|row| row.line);
        let reading =
            |Answers { errors, statistics, erasing, .. }| Reading { errors, statistics, erasing };
        Some(ComparedFile {
            source: first.source().clone(),
            language: first.language(),
            package,
            rows,
            readings: columns.into_iter().map(|it| it.map(reading)).collect(),
        })
    }

    /// The path, as it was given or found.
    pub fn path(&self) -> &str {
        self.source.path()
    }

    /// The text that was checked.
    pub fn source(&self) -> &SourceFile {
        &self.source
    }

    /// The name of its package. For a file without one, the folder that it was found under.
    pub fn package(&self) -> &str {
        &self.package
    }

    /// The rows, in source order.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Says which kinds of type were not compared in any of the rows.
    pub(super) fn footnote(&self) -> Option<String> {
        let caveats = self.rows.iter().flat_map(|row| &row.relations.caveats).map(String::as_str);
        let caveats = Vec::from_iter(BTreeSet::from_iter(caveats));
        (!caveats.is_empty()).then(|| format!("Note: {}.", caveats.join("; ")))
    }

    /// The positions of the columns that read the file.
    pub(super) fn readers(&self) -> impl Iterator<Item = usize> {
        (0..self.readings.len()).filter(|&at| self.readings[at].is_some())
    }
}

fn binding_row(
    checkers: &[Checker],
    columns: &[Option<Answers<'_>>],
    key: Key,
    name: Symbol,
    line: u32,
) -> Row {
    let cell = |column: &Answers<'_>| Cell::of_binding(column.module, column.bindings.get(&key));
    let cells: Vec<_> = columns.iter().map(|column| column.as_ref().map(cell)).collect();
    let typed = |at: usize| {
        let column = columns[at].as_ref()?;
        Some(InModule { module: column.module, ty: column.bindings.get(&key)?.ty.as_ref()? })
    };
    let erasures =
        || columns.iter().flatten().filter_map(|it| it.bindings.get(&key)?.erasure.as_ref());
    let features: BTreeSet<Feature> = erasures().flat_map(|it| &it.features).copied().collect();
    Row {
        name: name.prefix_form(),
        line,
        relations: Relations::new(checkers, &cells, typed),
        cells,
        erased_signature: erasures().next().map(|it| it.signature.to_string()),
        features: features.into_iter().collect(),
    }
}

/// The first error of each owner that is not a refused binding.
fn strays<'a>(column: &'a Answers<'_>) -> BTreeMap<Option<Symbol>, &'a Diagnostic> {
    let refused = column.bindings.values().filter(|answer| {
        answer.erasure.as_ref().map_or(answer.outcome, |it| it.before) != Outcome::Accepted
    });
    let refused: FxHashSet<_> = refused.map(|it| Some(it.name)).collect();
    let mut strays = BTreeMap::new();
    for error in column.errors.iter().filter(|it| !refused.contains(&it.owner)) {
        strays.entry(error.owner).or_insert(error);
    }
    strays
}

fn stray_rows(checkers: &[Checker], columns: &[Option<Answers<'_>>]) -> Vec<Row> {
    let strays: Vec<_> =
        columns.iter().map(|it| it.as_ref().map(|it| (it.module, strays(it)))).collect();
    let owners = strays.iter().flatten().flat_map(|(_, errors)| errors.keys().copied());
    let row = |owner: Option<Symbol>| {
        let cells = strays.iter().map(|column| {
            column
                .as_ref()
                .map(|(module, errors)| Cell::of_error(module, errors.get(&owner).copied()))
        });
        let cells: Vec<_> = cells.collect();
        Row {
            name: owner.map_or("(top level)".to_owned(), |it| format!("in {}", it.prefix_form())),
            line: cells.iter().flatten().filter_map(|it| Some(it.place()?.line)).min().unwrap_or(1),
            relations: Relations::new(checkers, &cells, |_| None),
            cells,
            erased_signature: None,
            features: Vec::new(),
        }
    };
    owners.collect::<BTreeSet<_>>().into_iter().map(row).collect()
}

impl Row {
    /// The binding's name, such as `map` or `(++)`. Other rows are `in NAME` and `(top level)`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The line where it is defined.
    pub fn line(&self) -> u32 {
        self.line
    }

    /// By column, its verdict, or `None` if it does not read the file.
    pub fn cells(&self) -> &[Option<Cell>] {
        &self.cells
    }

    /// How the cells relate.
    pub fn agreement(&self) -> Agreement {
        self.relations.agreement
    }

    /// Which types are more general than which, and which could not be compared and why. Empty if
    /// there is nothing to add to the [agreement](Self::agreement).
    pub fn remark(&self) -> String {
        [&self.relations.remarks[..], &self.relations.caveats].concat().join("; ")
    }

    /// Whether two columns find it ill typed, and blame places that start apart.
    pub fn blame_differs(&self) -> bool {
        let rejections = self.cells.iter().flatten().filter(|cell| {
            cell.status() == Status::Rejected && cell.outcome() == Outcome::IllTyped
        });
        let mut places = rejections.filter_map(Cell::place);
        places.next().is_some_and(|first| places.any(|place| place != first))
    }

    /// The author's signature, if it was erased.
    pub fn erased_signature(&self) -> Option<&str> {
        self.erased_signature.as_deref()
    }

    /// If its signature was erased, what it has that is known to call for one.
    pub fn features(&self) -> &[Feature] {
        &self.features
    }

    /// What there is to say beyond the agreement. What holds for the whole file is left to its footnote.
    pub(super) fn notes(&self) -> Vec<String> {
        let blame = self.blame_differs().then(|| "blame differs".to_owned());
        self.relations.remarks.iter().cloned().chain(blame).collect()
    }

    /// The agreement, or what says more.
    pub(super) fn relation_text(&self) -> String {
        let (agreement, mut parts) = (self.agreement(), self.notes());
        if self.relations.remarks.is_empty() || agreement == Agreement::VerdictsDiffer {
            parts.insert(0, agreement.as_str().to_owned());
        }
        parts.join("; ")
    }
}
