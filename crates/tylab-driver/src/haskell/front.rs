//! From text to declarations: all that happens to a module before an engine sees it.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::Outline;
use tylab_names::limits::recurse;
use tylab_syntax::{Parse, SyntaxKind};
use tylab_types::Declarations;

use super::{HaskellModule, Imported, bundled};
use crate::engines::auto;
use crate::load::Source;
use crate::session::Context;
use crate::workers::Crew;
use crate::{Stage, Statistics};

/// Threads that get several pieces each finish at nearly the same time.
const PIECES_PER_THREAD: usize = 8;

/// The nodes of so much text are still in the cache when they join the tree.
const BYTES_PER_CHUNK: usize = 64 << 10;

/// How much of a module is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    /// Declarations and signatures.
    Interface,
    Whole,
}

pub(super) fn read(
    source: &Source,
    imports: Vec<Imported>,
    depth: Depth,
    context: Context<'_>,
    statistics: &mut Statistics,
) -> (HaskellModule, Vec<Diagnostic>) {
    let parse = statistics.timed(Stage::Parse, || parse(source, depth, context.crew));
    let signature_spans = signature_spans(&parse);
    let hir =
        statistics.timed(Stage::Resolve, || lower(parse, source, &imports, depth, context.crew));
    let (module, diagnostics) = declare(source, hir, imports, context, statistics);
    (HaskellModule { signature_spans, ..module }, diagnostics)
}

/// Checks the declarations of a module whose names have been resolved.
pub(super) fn declare(
    source: &Source,
    mut hir: tylab_hir::Module,
    imports: Vec<Imported>,
    context: Context<'_>,
    statistics: &mut Statistics,
) -> (HaskellModule, Vec<Diagnostic>) {
    let mut checked =
        statistics.timed(Stage::Kinds, || tylab_kinds::check(&hir, reached(source, &imports)));
    let mut diagnostics = std::mem::take(&mut hir.diagnostics);
    diagnostics.extend(checked.diagnostics);
    if source.dialect == super::Dialect::Subtyping {
        let prepare = || super::subtyping::prepare(&mut checked.env, &hir, &imports);
        diagnostics.extend(statistics.timed(Stage::Kinds, prepare));
    }
    let mut module = HaskellModule {
        source: source.text().clone(),
        directives: source.directives.as_ref().map(|file| file.source().clone()),
        in_force: Default::default(),
        dialect: source.dialect,
        language: source.dialect.language(hir.extensions),
        asked: context.settings.engine.clone(),
        engine: auto::for_module(&context.settings.engine, source).clone(),
        imports,
        env: checked.env,
        annotations: checked.annotations,
        kinds: checked.kinds,
        broken: hir
            .values
            .iter()
            .map(|(id, it)| it.broken || checked.broken.contains(&id))
            .collect(),
        signature_spans: Vec::new(),
        verdicts: hir.value_groups.iter().map(|_| OnceLock::new()).collect(),
        structures: OnceLock::new(),
        group_of: OnceLock::new(),
        env_with_defaults: OnceLock::new(),
        hir,
    };
    diagnostics.extend(module.read_directives());
    (module, diagnostics)
}

/// The declarations of all that a module imports, directly or not. What its syntax stands for is
/// among them whatever it imports, except in the library, which defines that.
fn reached(source: &Source, imports: &[Imported]) -> Vec<Arc<Declarations>> {
    let prelude = source.dialect.prelude().filter(|_| !source.id.is_bundled());
    let sugar = prelude.and_then(|name| bundled::interface(source.dialect.bundled(name)?));
    let (mut reached, mut seen) = (Vec::new(), FxHashSet::default());
    for module in imports.iter().rev().map(|import| &import.module).chain(&sugar) {
        if !seen.contains(&module.hir.id) {
            let all = module.env.imports().into_iter().chain([module.env.own()]);
            reached.extend(all.filter(|it| seen.insert(it.module())).cloned());
        }
    }
    reached
}

fn pieces(crew: Crew<'_>) -> usize {
    if crew.size() == 1 { 1 } else { crew.size() * PIECES_PER_THREAD }
}

fn parse<'a>(source: &'a Source, depth: Depth, crew: Crew<'_>) -> Parse<'a> {
    let (file, text) = (source.text().id(), source.text().text());
    let options =
        tylab_syntax::Options::for_path(&source.path).interface(depth == Depth::Interface);
    let chunks = if crew.size() == 1 { 1 } else { pieces(crew).max(text.len() / BYTES_PER_CHUNK) };
    tylab_syntax::parse_in_chunks(file, text, options, chunks, |n, job| {
        crew.map(n, |_| recurse(job));
    })
}

fn signature_spans(parse: &Parse<'_>) -> Vec<Span> {
    let signatures =
        parse.items_but_equations().filter(|node| node.kind() == SyntaxKind::Signature);
    signatures.map(|node| node.span()).collect()
}

fn lower(
    parse: Parse<'_>,
    source: &Source,
    imports: &[Imported],
    depth: Depth,
    crew: Crew<'_>,
) -> tylab_hir::Module {
    let options = tylab_hir::Options::new(source.id)
        .prelude(source.dialect.prelude())
        .deriving(source.dialect != super::Dialect::ClassFree)
        .interface(depth == Depth::Interface);
    let exports_of = |name| {
        let import = imports.iter().find(|import| import.name == name)?;
        Some(import.module.hir.exports.clone())
    };
    let outline = Outline::new(&parse, &options, &exports_of);
    let (count, pieces) = (outline.value_count(), pieces(crew));
    let lowered = crew
        .map(pieces, |n| recurse(|| outline.values(count * n / pieces..count * (n + 1) / pieces)));
    outline.finish(lowered)
}
