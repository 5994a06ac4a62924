//! From text to declarations: all that happens to a module before an engine sees it.

mod boot;

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::Outline;
use tylab_infer::Language;
use tylab_names::limits::recurse;
use tylab_project::{Dialect, Source};
use tylab_syntax::{Extension, Extensions, Parse, SyntaxKind};
use tylab_threads::Threads;
use tylab_top::Directives;
use tylab_types::{Declarations, Env};

use super::{Declared, Imported, bundled, installed, subtyping, unknown};
use crate::context::{Context, module_sort};
use crate::statistics::{Stage, Statistics};

/// Threads that get several pieces each finish at nearly the same time.
const PIECES_PER_THREAD: usize = 8;

/// The nodes of so much text are still in the cache when they join the tree.
const BYTES_PER_CHUNK: usize = 64 << 10;

/// How much of a module is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Depth {
    /// Declarations and signatures.
    Interface,
    Whole,
}

pub(crate) fn read(
    source: &Source,
    imports: Vec<Imported>,
    depth: Depth,
    context: Context<'_>,
    statistics: &mut Statistics,
) -> (Declared, Vec<Diagnostic>) {
    let parse = statistics.timed(Stage::Parse, || parse(source, depth, context.threads));
    read_parsed(source, parse, imports, depth, context, statistics)
}

pub(crate) fn read_parsed(
    source: &Source,
    parse: Parse<'_>,
    imports: Vec<Imported>,
    depth: Depth,
    context: Context<'_>,
    statistics: &mut Statistics,
) -> (Declared, Vec<Diagnostic>) {
    let signature_spans = signature_spans(&parse);
    let refusals = if source.is_boot { boot::refuse_definitions(&parse) } else { Vec::new() };
    let hir =
        statistics.timed(Stage::Resolve, || lower(parse, source, &imports, depth, context.threads));
    let (module, mut diagnostics) = declare(source, hir, imports, context, statistics);
    diagnostics.extend(refusals);
    (Declared { signature_spans, ..module }, diagnostics)
}

/// Checks the declarations of a module whose names have been resolved.
pub(crate) fn declare(
    source: &Source,
    mut hir: tylab_hir::Module,
    imports: Vec<Imported>,
    context: Context<'_>,
    statistics: &mut Statistics,
) -> (Declared, Vec<Diagnostic>) {
    let reach = installed::reach(source, &imports);
    let mut reached = reached(source, &imports);
    let boots = boot::prefer_modules(source, &imports, &mut reached);
    let check = |hir: &tylab_hir::Module| {
        let mut env = Env::new(hir.id, reached.iter().cloned());
        boot::remember(source, boots.clone(), &mut env);
        reach.iter().for_each(|it| env.set_installed(it.clone()));
        tylab_kinds::check_in(hir, env)
    };
    let (mut checked, unknowns) =
        statistics.timed(Stage::Kinds, || unknown::check_around(source, &mut hir, &imports, check));
    let mut diagnostics = std::mem::take(&mut hir.diagnostics);
    if source.is_boot {
        boot::make_abstract(&hir, &mut checked.env);
    }
    if source.dialect == Dialect::Subtyping {
        let prepare = || subtyping::prepare(&mut checked.env, &hir, &imports);
        diagnostics.extend(statistics.timed(Stage::Kinds, prepare));
    }
    let mut module = Declared {
        source: source.text().clone(),
        directives: source.directives.as_ref().map(|file| file.source().clone()),
        in_force: Default::default(),
        dialect: source.dialect,
        language: language(source.dialect, hir.extensions, &checked.env, &imports),
        asked: context.engine.clone(),
        sort: module_sort(source),
        engine: context.engine_for(source).clone(),
        imports,
        env: checked.env,
        reach,
        annotations: checked.annotations,
        kinds: checked.kinds,
        broken: hir
            .values
            .iter()
            .map(|(id, it)| it.broken || checked.broken.contains(&id))
            .collect(),
        unknowns,
        signature_spans: Vec::new(),
        structures: OnceLock::new(),
        group_of: OnceLock::new(),
        env_with_defaults: OnceLock::new(),
        hir,
    };
    diagnostics.extend(read_directives(&mut module));
    (module, diagnostics)
}

/// What a dialect and its extensions mean for inference.
fn language(dialect: Dialect, extensions: Extensions, env: &Env, imports: &[Imported]) -> Language {
    let base = match dialect {
        Dialect::Standard => Language::haskell(),
        Dialect::ClassFree => Language::class_free(),
        Dialect::Subtyping => subtyping::language(env, imports),
    };
    let mut language = tylab_kinds::language(extensions, base);
    language.impredicative = extensions.has(Extension::ImpredicativeTypes);
    language.deep_subsumption = extensions.has(Extension::DeepSubsumption);
    language.mono_local_binds = extensions.has(Extension::MonoLocalBinds);
    language
}

/// Checks the module's directive file, and joins it with those of all that the module imports.
fn read_directives(module: &mut Declared) -> Vec<Diagnostic> {
    let imports: Vec<&Directives> = module.imports.iter().map(|it| &it.module.in_force).collect();
    let Declared { hir, env, language, directives, .. } = &*module;
    let (in_force, diagnostics) =
        Directives::read(hir, env, language, directives.as_ref(), &imports);
    module.in_force = in_force;
    diagnostics
}

/// The declarations of all that a module imports, directly or not. What its syntax stands for is
/// among them whatever it imports, except in the library, which defines that.
fn reached(source: &Source, imports: &[Imported]) -> Vec<Arc<Declarations>> {
    let is_on_bundled = !source.id.is_bundled() && source.installed.is_none();
    let prelude = source.dialect.prelude().filter(|_| is_on_bundled);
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

fn pieces(threads: Threads<'_>) -> usize {
    if threads.count() == 1 { 1 } else { threads.count() * PIECES_PER_THREAD }
}

pub(crate) fn parse<'a>(source: &'a Source, depth: Depth, threads: Threads<'_>) -> Parse<'a> {
    let (file, text) = (source.text().id(), source.text().text());
    let options = source.syntax_options().interface(depth == Depth::Interface);
    let chunks =
        if threads.count() == 1 { 1 } else { pieces(threads).max(text.len() / BYTES_PER_CHUNK) };
    tylab_syntax::parse_in_chunks(file, text, options, chunks, |n, job| {
        threads.map(n, |_| recurse(job));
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
    threads: Threads<'_>,
) -> tylab_hir::Module {
    let prelude = source.dialect.prelude_for(source.text().text());
    let options = tylab_hir::Options::new(source.id)
        .prelude(prelude)
        .incomplete(source.preprocessed.as_ref().is_some_and(|it| it.is_faulty()))
        .deriving(source.dialect != Dialect::ClassFree)
        .interface(depth == Depth::Interface || source.is_boot);
    let exports_of = |name| {
        let import = imports.iter().find(|import| import.name == name)?;
        Some(import.module.hir.exports.clone())
    };
    let outline = Outline::new(&parse, &options, &exports_of);
    let (count, pieces) = (outline.value_count(), pieces(threads));
    let lowered = threads
        .map(pieces, |n| recurse(|| outline.values(count * n / pieces..count * (n + 1) / pieces)));
    outline.finish(lowered)
}
