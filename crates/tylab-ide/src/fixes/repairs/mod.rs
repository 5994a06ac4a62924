//! Finding the slip behind a type error, whichever engine reported it.
//!
//! An engine stops where two types clash, which need not be where the mistake is. This pass asks
//! instead which small edit of the source would make the program check:
//!
//! 1. `sites` finds the expressions for which a hole would help.
//! 2. `propose` lists the slips that people make at such places, each as an edit with a cost.
//! 3. `search` tries each edit on a [`Workbench`], with the binding's own engine and its users.
//! 4. `evidence` makes an edit cheaper or dearer by the program that comes out.
//! 5. `ranking` turns costs into chances, and `explain` rewrites the error for the likeliest slip.
//!
//! `clash` rewords what `gadt` and `hml` say of desugared terms, so that all engines speak alike.

mod clash;
mod evidence;
mod explain;
mod layout;
mod program;
mod propose;
mod ranking;
mod repair;
mod search;
mod sites;
mod words;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_check::workbench::Workbench;
use tylab_check::{CheckedModule, Context, HaskellModule};
use tylab_diagnostics::Diagnostic;
use tylab_hir::ValueId;
use tylab_names::Symbol;
use tylab_threads::guarded;

pub(super) use self::evidence::has_new_warning;
use self::program::Program;
use self::repair::{Repair, Slip};
use self::search::Search;

/// All the searches in one module may read and infer so many nodes, and so many more for each
/// rejected binding, up to a number of those.
const BUDGET: usize = 160_000;
const BUDGET_PER_GOAL: usize = 20_000;
const MOST_GOALS: usize = 32;

/// Rewrites the type errors of a finished check, and gives them fixes that are ranked.
///
/// An engine that was asked for by name keeps its own errors, since those are what people compare.
/// It only loses the fixes that would do harm.
pub(super) fn diagnose(module: &mut CheckedModule, context: Context<'_>) {
    let Some(haskell) = module.haskell().cloned() else { return };
    // What is unknown may hold any instance, so even `fromIntegral 'c'` would pass a trial there.
    let may_rewrite =
        || haskell.is_checked_by_auto() && haskell.knows_all() && !haskell.has_directives();
    let is_wanted = |it: &Diagnostic| is_about_types(it) && (!it.fixes.is_empty() || may_rewrite());
    if !module.diagnostics().iter().any(is_wanted) {
        return;
    }
    let input = module.input().clone();
    let mut diagnostics = module.diagnostics().to_vec();
    let work = || {
        let parse = input.parse();
        let (program, workbench) =
            (Program::new(&haskell, parse.root()), Workbench::new(&haskell)?);
        let goals = goals(&haskell, &diagnostics);
        let budget = BUDGET + BUDGET_PER_GOAL * goals.len().min(MOST_GOALS);
        let mut pass = Pass { program, workbench, budget, dropped: FxHashSet::default() };
        let mut explained = FxHashSet::default();
        for (goal, errors) in &goals {
            if pass.budget == 0 || context.cancel.is_cancelled() {
                break;
            }
            let is_new = explained.insert(*goal);
            match is_new && may_rewrite() {
                true if let Some(mended) = pass.rewrite(*goal, errors, &mut diagnostics) => {
                    let others =
                        goals.iter().filter(|it| mended.contains(&it.0) && explained.insert(it.0));
                    for (_, echoes) in others {
                        pass.mark_as_echoes(errors[0], echoes, &mut diagnostics);
                    }
                }
                _ => pass.drop_harmful_fixes(*goal, errors, &mut diagnostics),
            }
        }
        let kept = diagnostics.into_iter().enumerate().filter(|(at, _)| !pass.dropped.contains(at));
        Some(kept.map(|(_, diagnostic)| diagnostic).collect())
    };
    if let Ok(Some(diagnostics)) = guarded(input.start(), work) {
        *module.diagnostics_mut() = diagnostics;
    }
}

/// Whether the error only says that types clash. The others, such as a library's own `TypeError`,
/// already say what is wrong.
fn is_about_types(diagnostic: &Diagnostic) -> bool {
    const CLASHES: &[&str] = &[
        "T0001", "T0002", "T0003", "T0004", "T0006", "T0101", "T0102", "T0103", "T0104", "T0105",
        "T0106", "T0107", "T0108", "T0109", "T0201", "T0203", "T0205", "T0280", "T0302", "T0303",
        "T0304", "T0701", "T0702", "C0001", "C0002", "C0003", "C0005", "C0201",
    ];
    diagnostic.is_error() && CLASHES.contains(&diagnostic.code.as_str())
}

/// The rejected values in the order of their first errors, each with the positions of its errors.
fn goals(haskell: &HaskellModule, diagnostics: &[Diagnostic]) -> Vec<(ValueId, Vec<usize>)> {
    let values = &haskell.hir.values;
    let mut rejected = FxHashMap::<Symbol, Vec<ValueId>>::default();
    for (id, value) in values.iter().filter(|(id, _)| !haskell.is_accepted(*id)) {
        rejected.entry(value.owner).or_default().push(id);
    }
    let (mut goals, mut positions) = (Vec::<(ValueId, Vec<usize>)>::new(), FxHashMap::default());
    for (at, error) in diagnostics.iter().enumerate().filter(|(_, it)| is_about_types(it)) {
        // The methods of several instances have one name.
        let goal = match error.owner.and_then(|owner| rejected.get(&owner)).map(Vec::as_slice) {
            Some(&[only]) => Some(only),
            Some(namesakes) => {
                namesakes.iter().copied().find(|&id| values[id].span.contains(error.span))
            }
            None => None,
        };
        if let Some(goal) = goal {
            let position = *positions.entry(goal).or_insert(goals.len());
            if position == goals.len() {
                goals.push((goal, Vec::new()));
            }
            goals[position].1.push(at);
        }
    }
    goals
}

struct Pass<'a> {
    program: Program<'a>,
    workbench: Workbench<'a>,
    budget: usize,
    /// The positions of the errors that another one explains.
    dropped: FxHashSet<usize>,
}

impl Pass<'_> {
    /// Puts one error in the place of the `errors` of `goal`, if a slip stands out. Gives the
    /// bindings that its repair mends.
    fn rewrite(
        &mut self,
        goal: ValueId,
        errors: &[usize],
        diagnostics: &mut [Diagnostic],
    ) -> Option<Vec<ValueId>> {
        let mut search = Search::new(&self.program, &mut self.workbench, goal, self.budget);
        let fits = search.run(&errors.iter().map(|&at| &diagnostics[at]).collect::<Vec<_>>());
        let (has_fits, error) = (!fits.is_empty(), &diagnostics[errors[0]]);
        if let Some(restated) = clash::restate(&self.program, &mut search, goal, error) {
            diagnostics[errors[0]] = restated;
        }
        let mended = ranking::rank(fits).map(|ranking| {
            let mended = ranking.best.mended.clone();
            let error = &diagnostics[errors[0]];
            diagnostics[errors[0]] = explain::explain(&self.program, &mut search, error, ranking);
            self.dropped.extend(&errors[1..]);
            mended
        });
        if mended.is_none() && has_fits {
            // The engine's repair is one of several, and none is ahead.
            diagnostics[errors[0]].fixes.clear();
        }
        self.budget = self.budget.saturating_sub(search.spent());
        mended
    }

    /// A rejected binding keeps one error, which says that it only follows from the `cause`.
    fn mark_as_echoes(&mut self, cause: usize, echoes: &[usize], diagnostics: &mut [Diagnostic]) {
        let (span, echo) = (diagnostics[cause].span, &mut diagnostics[echoes[0]]);
        explain::forget_repair(echo);
        if explain::names_a_slip(echo) {
            echo.message = "the types here do not fit".to_owned();
            (echo.code, echo.labels, echo.notes) =
                (tylab_infer::codes::MISMATCH, Vec::new(), Vec::new());
        }
        *echo = echo.clone().label(span, "this error goes when the mistake here is mended");
        self.dropped.extend(&echoes[1..]);
    }

    /// Takes out an engine's repair that checks only by an odd instance, or brings a warning.
    fn drop_harmful_fixes(
        &mut self,
        goal: ValueId,
        errors: &[usize],
        diagnostics: &mut [Diagnostic],
    ) {
        let error = &mut diagnostics[errors[0]];
        let Some(fix) = error.fixes.first() else { return };
        let is_around = |it: &tylab_syntax::Node<'_>| {
            fix.edits.iter().all(|edit| it.span().contains(edit.span))
        };
        let clause = self.program.clauses(goal).iter().find(|it| is_around(it));
        let is_expression = |it: &tylab_syntax::Node<'_>| {
            use tylab_syntax::SyntaxKind::{App, Infix};
            matches!(it.kind(), App | Infix) && is_around(it)
        };
        let expression = clause.and_then(|it| it.descendants().filter(is_expression).last());
        let slip = match error.code {
            tylab_infer::codes::MISSING_CONSTRAINT => Slip::MissingConstraint,
            _ => Slip::Arrangement,
        };
        let (edits, expression) = (fix.edits.clone(), expression.map(|it| it.span()));
        let repair = Repair { edits, expression, ..Repair::new(slip, 0.0, error.span, "") };
        let mut search = Search::new(&self.program, &mut self.workbench, goal, self.budget);
        if search.judge(goal, repair).is_some_and(|fit| fit.evidence.forbids_fix()) {
            explain::forget_repair(error);
        }
        self.budget = self.budget.saturating_sub(search.spent());
    }
}
