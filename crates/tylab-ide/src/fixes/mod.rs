//! Fixes that deserve trust. `repairs` finds and ranks those for type errors, and `imports` those
//! for unknown names. Here each is tried on the edited text, and only those that work are offered.

mod imports;
mod repairs;
mod slice;

use std::time::Instant;

use tylab_check::{CheckedModule, Context, Stage, bundled, stages};
use tylab_diagnostics::{Diagnostic, Edit, Fix, Phase};
use tylab_names::Symbol;
use tylab_project::codes;
use tylab_threads::{Threads, guarded};

use self::slice::Slice;

/// The most fixes that are tried for one diagnostic.
const MOST_FIXES: usize = 4;

/// The bytes of source that the trials in one module may check, each counting for at least
/// [`LEAST_COST`]. A fix that there is no budget left to try is not offered.
const BUDGET: usize = 2 << 20;
const LEAST_COST: usize = 16 << 10;

/// A trial that is full of errors costs by those, each as much as so many bytes.
const DIAGNOSTIC_COST: usize = 256;

/// Tries the fixes of a finished check, and keeps those that work.
pub fn keep_those_that_work(module: &mut CheckedModule, context: Context<'_>) {
    keep(module, context, BUDGET);
}

/// Drops the fixes of a finished check, since none may be offered untried.
pub fn drop_all(module: &mut CheckedModule, context: Context<'_>) {
    keep(module, context, 0);
}

fn keep(module: &mut CheckedModule, context: Context<'_>, budget: usize) {
    let started = Instant::now();
    imports::propose(module);
    if budget > 0 {
        repairs::diagnose(module, context);
    }
    if module.diagnostics().iter().all(|diagnostic| diagnostic.fixes.is_empty()) {
        return;
    }
    let context = Context { certify: false, threads: Threads::ONE, ..context };
    let mut trials = Trials { module, context, budget };
    let working: Vec<Vec<Fix>> = module.diagnostics().iter().map(|d| trials.working(d)).collect();
    for (diagnostic, fixes) in module.diagnostics_mut().iter_mut().zip(working) {
        diagnostic.fixes = fixes;
    }
    module.statistics_mut().add_time(Stage::Fixes, started.elapsed());
}

struct Trials<'a> {
    module: &'a CheckedModule,
    context: Context<'a>,
    budget: usize,
}

impl Trials<'_> {
    fn working(&mut self, diagnostic: &Diagnostic) -> Vec<Fix> {
        let mut works = |fix: &Fix| match self.budget {
            0 => false,
            // The loader proposes only modules that it has seen.
            _ if diagnostic.code == codes::MISSING_MODULE => true,
            _ => guarded(diagnostic.span, || self.attempt(diagnostic, fix))
                .is_ok_and(|r| r == Some(true)),
        };
        let tried = diagnostic.fixes.iter().take(MOST_FIXES);
        let mut fixes: Vec<Fix> = tried.filter(|fix| works(fix)).cloned().collect();
        // Names that are equally near to an unknown one are equally likely.
        let renames = |fix: &Fix| fix.edits.iter().all(|edit| edit.span == diagnostic.span);
        let is_tie =
            diagnostic.code.phase() == Phase::Scope && fixes.len() > 1 && renames(&fixes[0]);
        for fix in fixes.iter_mut().skip(usize::from(!is_tie)) {
            fix.is_preferred = false;
        }
        fixes
    }

    /// Whether `fix` mends `diagnostic`; `None` if its edits do not fit the file.
    fn attempt(&mut self, diagnostic: &Diagnostic, fix: &Fix) -> Option<bool> {
        let (module, context) = (self.module, self.context);
        let slice = Slice::around(module, diagnostic, fix);
        let edits: Vec<Edit> =
            fix.edits.iter().chain(slice.iter().flat_map(|slice| &slice.cuts)).cloned().collect();
        let source = module.input().edited(&edits)?;
        let cost = source.text().text().len().max(LEAST_COST);
        self.budget = self.budget.saturating_sub(cost);
        let imports = bundled::imports_of(&source, module.imports());
        let trial = match (&slice, module.haskell()) {
            (Some(slice), Some(whole)) => {
                stages::check_slice(&source, imports, whole, &slice.stubs, context)
            }
            _ => stages::check(&source, imports, Some(module), context),
        };
        let for_errors = trial.diagnostics().len() * DIAGNOSTIC_COST;
        self.budget = self.budget.saturating_sub(for_errors.saturating_sub(cost));
        let mut bystanders = slice.iter().flat_map(|slice| &slice.owners).map(|&owner| Some(owner));
        let harmed = |owner| errors(&trial, owner).count() > errors(module, owner).count();
        let harmless = !bystanders.any(|owner| owner != diagnostic.owner && harmed(owner));
        let is_quiet = || !brings_warning(diagnostic, module, &trial);
        Some(harmless && is_mended(diagnostic, &edits, module, &trial) && is_quiet())
    }
}

/// Whether the binding of `diagnostic` gets a new warning about its patterns. What a syntax error
/// has hidden cannot be compared.
fn brings_warning(diagnostic: &Diagnostic, old: &CheckedModule, new: &CheckedModule) -> bool {
    let compare = || {
        let (old, new) = (old.haskell()?, new.haskell()?);
        let name = old.hir.id.name(diagnostic.owner?);
        let (before, after) = (old.hir.value(name)?, new.hir.value(name)?);
        let (was, is) = (&old.hir.values[before], &new.hir.values[after]);
        Some(new.is_accepted(after) && repairs::has_new_warning(new, was, is))
    };
    diagnostic.code.phase() != Phase::Syntax && compare() == Some(true)
}

/// A typed hole is there on purpose, and no fix need fill it.
fn errors(module: &CheckedModule, owner: Option<Symbol>) -> impl Iterator<Item = &Diagnostic> {
    let is_mistake = |it: &Diagnostic| it.is_error() && it.code != tylab_hir::codes::HOLE;
    module.diagnostics().iter().filter(move |it| is_mistake(it) && it.owner == owner)
}

/// A type error's binding must check. An earlier stage's error hides what comes after it, so
/// there it is enough that the binding gets further.
fn is_mended(
    diagnostic: &Diagnostic,
    edits: &[Edit],
    old: &CheckedModule,
    new: &CheckedModule,
) -> bool {
    let (before, after) = (errors(old, diagnostic.owner), errors(new, diagnostic.owner));
    match diagnostic.code.phase() {
        _ if !diagnostic.is_error() => after.count() <= before.count(),
        Phase::Syntax => {
            let up_to = |end| {
                move |d: &&Diagnostic| d.code.phase() == Phase::Syntax && d.span.start() <= end
            };
            let end = diagnostic.span.end();
            after.filter(up_to(moved(end, edits))).count() < before.filter(up_to(end)).count()
        }
        Phase::Scope => after.count() < before.count(),
        _ if diagnostic.owner.is_none() => after.count() < before.count(),
        _ => after.count() == 0,
    }
}

/// Where `offset` is after `edits`.
fn moved(offset: u32, edits: &[Edit]) -> u32 {
    let earlier = || edits.iter().filter(|edit| edit.span.end() <= offset);
    let added: usize = earlier().map(|edit| edit.replacement.len()).sum();
    let removed: usize = earlier().map(|edit| edit.span.range().len()).sum();
    (offset as usize + added - removed) as u32
}
