//! One file's rows, and each engine's cell in them.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, Phase, Position, SourceFile};
use tylab_driver::{Binding, CheckedModule, Language, Spec, Status};
use tylab_names::Symbol;
use tylab_project::Dialect;

use super::agreement::{Agreement, Relations, Typed};

/// One file under all engines.
#[derive(Clone)]
pub struct ComparedFile {
    pub(super) source: SourceFile,
    pub(super) language: Language,
    pub(super) rows: Vec<Row>,
    /// By engine, its errors in this file, or `None` if it does not read it.
    pub(super) errors: Vec<Option<Vec<Diagnostic>>>,
}

/// A top-level binding, or else something that has an error under some engine: a declaration, the
/// definitions of a method, or the top level of the file.
#[derive(Clone)]
pub struct Row {
    name: String,
    line: u32,
    cells: Vec<Option<Cell>>,
    pub(super) relations: Relations,
}

/// One engine's verdict on one row.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Cell {
    status: Status,
    ty: Option<String>,
    certified: Option<bool>,
    error: Option<Box<Diagnostic>>,
    place: Option<Position>,
}

/// Takes out the engines that cannot read the file: for its pragma `Subtyping`, or for the names
/// and classes that their own Prelude lacks.
pub(super) fn keep_readers(modules: &mut [Option<&CheckedModule>]) {
    let unresolved = |module: &CheckedModule| {
        let errors = module.diagnostics().iter().filter(|it| it.is_error());
        errors.filter(|it| matches!(it.code.phase(), Phase::Scope | Phase::Unsupported)).count()
    };
    let fewest = modules.iter().flatten().map(|module| unresolved(module)).min();
    let reads = |module: &&CheckedModule| match module.dialect() {
        Some(Dialect::Subtyping) => module.engine() == "subtype",
        Some(Dialect::ClassFree) => Some(unresolved(module)) == fewest,
        _ => true,
    };
    modules.iter_mut().for_each(|module| *module = module.filter(reads));
}

/// One engine's results, ready for look-up.
struct Column<'a> {
    module: &'a CheckedModule,
    /// By place and name. Those of one macro or one included file share a place.
    bindings: FxHashMap<(u32, Symbol), &'a Binding>,
    errors: FxHashMap<Option<Symbol>, Vec<&'a Diagnostic>>,
    /// The first error of each owner that is not a refused binding.
    strays: FxHashMap<Option<Symbol>, &'a Diagnostic>,
}

impl<'a> Column<'a> {
    fn new(module: &'a CheckedModule) -> Column<'a> {
        let mut errors: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for error in module.diagnostics().iter().filter(|it| it.is_error()) {
            errors.entry(error.owner).or_default().push(error);
        }
        let mut strays: FxHashMap<_, _> =
            errors.iter().map(|(owner, all)| (*owner, all[0])).collect();
        for refused in module.bindings().iter().filter(|it| it.status() != Status::Accepted) {
            strays.remove(&Some(refused.name()));
        }
        let bindings =
            module.bindings().iter().map(|it| ((it.span().start(), it.name()), it)).collect();
        Column { module, bindings, errors, strays }
    }

    fn cell(&self, status: Status, error: Option<&Diagnostic>) -> Cell {
        let source = self.module.source();
        let start = error.filter(|it| it.span.file() == source.id()).map(|it| it.span.start());
        let (error, place) = (error.cloned().map(Box::new), start.map(|it| source.position(it)));
        Cell { status, ty: None, certified: None, error, place }
    }

    fn binding_cell(&self, like: &Binding) -> Cell {
        let binding = self.bindings.get(&(like.span().start(), like.name()));
        let status = binding.map_or(Status::Rejected, |it| it.status());
        let errors = self.errors.get(&Some(like.name())).filter(|_| status != Status::Accepted);
        // Only in GeomLab do bindings share a name, and there an error follows its binding's name.
        let is_geomlab = self.module.language() == Language::GeomLab;
        let is_own = |it: &&&Diagnostic| !is_geomlab || it.span.start() >= like.span().start();
        let error = errors.and_then(|all| all.iter().find(is_own).or(all.first()).copied());
        let (ty, certified) =
            (binding.and_then(|it| it.type_text()), binding.and_then(|it| it.certified()));
        Cell { ty, certified, ..self.cell(status, error) }
    }

    fn stray_cell(&self, owner: Option<Symbol>) -> Cell {
        let error = self.strays.get(&owner).copied();
        let status = match error.map(|it| it.code.phase()) {
            None => Status::Accepted,
            Some(Phase::Unsupported) => Status::Unsupported,
            Some(_) => Status::Rejected,
        };
        self.cell(status, error)
    }
}

impl ComparedFile {
    /// `None` if no engine reads the file.
    pub(super) fn new(
        engines: &[Spec],
        modules: &[Option<&CheckedModule>],
    ) -> Option<ComparedFile> {
        let first = modules.iter().flatten().next()?;
        let columns: Vec<Option<Column<'_>>> =
            modules.iter().map(|it| it.map(Column::new)).collect();
        let mut rows = binding_rows(engines, &columns, first.source());
        rows.extend(stray_rows(engines, &columns));
        rows.sort_by_key(|row| row.line);
        let errors = |module: &CheckedModule| {
            module.diagnostics().iter().filter(|it| it.is_error()).cloned().collect()
        };
        let errors = modules.iter().map(|module| module.map(errors)).collect();
        Some(ComparedFile {
            source: first.source().clone(),
            language: first.language(),
            rows,
            errors,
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

    /// The positions of the engines that read the file.
    pub(super) fn readers(&self) -> impl Iterator<Item = usize> {
        (0..self.errors.len()).filter(|&at| self.errors[at].is_some())
    }
}

fn binding_rows(engines: &[Spec], columns: &[Option<Column<'_>>], source: &SourceFile) -> Vec<Row> {
    let all = columns.iter().flatten().flat_map(|column| column.module.bindings());
    let bindings: BTreeMap<(u32, &str), &Binding> = all
        .filter(|it| !it.is_member())
        .map(|it| ((it.span().start(), it.name().as_str()), it))
        .collect();
    let row = |((start, _), binding): ((u32, &str), &Binding)| {
        let cells: Vec<_> =
            columns.iter().map(|it| Some(it.as_ref()?.binding_cell(binding))).collect();
        let typed = |at: usize| {
            let (column, text) = (columns[at].as_ref()?, cells[at].as_ref()?.type_text()?);
            Some(Typed {
                module: column.module,
                binding: column.bindings.get(&(start, binding.name()))?,
                text,
            })
        };
        let relations = Relations::new(engines, &cells, typed);
        Row {
            name: binding.name().prefix_form(),
            line: source.position(start).line,
            cells,
            relations,
        }
    };
    bindings.into_iter().map(row).collect()
}

fn stray_rows(engines: &[Spec], columns: &[Option<Column<'_>>]) -> Vec<Row> {
    let owners = columns.iter().flatten().flat_map(|column| column.strays.keys().copied());
    let row = |owner: Option<Symbol>| {
        let cells: Vec<_> = columns.iter().map(|it| Some(it.as_ref()?.stray_cell(owner))).collect();
        let line =
            cells.iter().flatten().filter_map(|cell| Some(cell.place?.line)).min().unwrap_or(1);
        let name = owner.map_or("(top level)".to_owned(), |it| format!("in {}", it.prefix_form()));
        Row { name, line, relations: Relations::new(engines, &cells, |_| None), cells }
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

    /// By engine, its verdict, or `None` if it does not read the file.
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

    /// The agreement, or what says more. What holds for the whole file is left to its footnote.
    pub(super) fn relation_text(&self) -> String {
        match (self.agreement(), self.relations.remarks.join("; ")) {
            (agreement, remarks) if remarks.is_empty() => agreement.as_str().to_owned(),
            (Agreement::VerdictsDiffer, remarks) => format!("verdicts differ; {remarks}"),
            (_, remarks) => remarks,
        }
    }
}

impl Cell {
    /// The verdict.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The type of an accepted binding, as its engine writes it.
    pub fn type_text(&self) -> Option<&str> {
        self.ty.as_deref()
    }

    /// Whether the core checker verified the type; `None` unless certificates were asked for.
    pub fn certified(&self) -> Option<bool> {
        self.certified
    }

    /// The first error. A binding that falls with the rest of its group has none of its own.
    pub fn error(&self) -> Option<&Diagnostic> {
        self.error.as_deref()
    }

    /// Where that error starts.
    pub fn place(&self) -> Option<Position> {
        self.place
    }

    /// The type, or else the verdict and the error's place.
    pub(super) fn brief(&self) -> String {
        match (&self.ty, self.place) {
            (Some(ty), _) => ty.clone(),
            (None, Some(at)) => format!("{} at {}:{}", self.status.as_str(), at.line, at.column),
            (None, None) => self.status.as_str().to_owned(),
        }
    }
}
