//! The error that names the likeliest slip.

use tylab_diagnostics::{Diagnostic, Fix, Span};
use tylab_infer::codes;

use super::program::Program;
use super::ranking::Ranking;
use super::repair::{Repair, Slip, overlap};
use super::search::Search;
use super::words::quote_or;

/// A line of code is shown in a note up to this length.
const LONGEST_HINT: usize = 100;

/// The engine's `error` as it should read, now that the repairs are ranked.
pub(super) fn explain(
    program: &Program<'_>,
    search: &mut Search<'_, '_>,
    error: &Diagnostic,
    ranking: Ranking,
) -> Diagnostic {
    let repair = &ranking.best.repair;
    let is_about_signature = matches!(repair.slip, Slip::Signature | Slip::MissingConstraint);
    let agrees = error.fixes.first().is_some_and(|fix| does_the_same(program, fix, repair));
    let mut explained = error.clone();
    if is_about_signature && repair.title.is_none() && repair.blamed.contains(error.span) {
        // The engine knows better than we do what the definition's type is.
        return explained;
    } else if agrees && !is_about_signature && ranking.are_fixes_likely {
        explained.fixes.clear();
    } else if error.message == repair.message {
        forget_repair(&mut explained);
    } else if error.span == repair.blamed
        && !names_a_slip(error)
        && error.code != codes::MISSING_CONSTRAINT
    {
        forget_repair(&mut explained);
        let is_new = ranking.is_slip_clear && repair.slip != Slip::Literal;
        if is_new {
            explained.notes.push(repair.message.clone());
        }
        explained.notes.extend(repair.note.filter(|_| is_new).map(str::to_owned));
    } else {
        explained = describe(program, search, error, &ranking);
    }
    if ranking.are_fixes_likely {
        explained.fixes = ranking.fixes;
    } else {
        let hints = ranking.fixes.iter().filter_map(|fix| hint(program, fix));
        explained.notes.extend(hints.map(|line| format!("it would check as {line}")));
    }
    explained
}

/// Takes out what the engine has proposed.
pub(super) fn forget_repair(error: &mut Diagnostic) {
    error.fixes.clear();
    error
        .notes
        .retain(|note| !note.starts_with("did you mean") && !note.ends_with("the context there"));
}

/// Whether the engine has a theory of its own, and does not only say which types differ.
pub(super) fn names_a_slip(error: &Diagnostic) -> bool {
    matches!(error.code.as_str(), "T0101" | "T0102" | "T0104" | "T0105" | "T0106" | "T0107")
}

fn describe(
    program: &Program<'_>,
    search: &mut Search<'_, '_>,
    error: &Diagnostic,
    ranking: &Ranking,
) -> Diagnostic {
    let repair = &ranking.best.repair;
    let typed =
        repair.expression.and_then(|span| Some((span, search.types_at(ranking.best.value, span)?)));
    // An error that needs no types to be seen keeps its code.
    let is_about_shape = program.haskell.hir.values[ranking.best.value].broken;
    let code = if is_about_shape { error.code } else { repair.slip.code() };
    let mut described = match &typed {
        Some((span, types)) if !ranking.is_slip_clear && *span == repair.blamed => {
            let subject = quote_or(program.text(*span), "this");
            Diagnostic::error(codes::MISMATCH, *span, format!("{subject} {types}"))
        }
        _ => {
            let mut described = Diagnostic::error(code, repair.blamed, &repair.message);
            described.notes.extend(repair.note.map(str::to_owned));
            described
        }
    };
    described.owner = error.owner;
    if let Some((span, types)) = typed {
        described = described.label(span, format!("this {types}"));
    }
    let is_labelled = described.labels.iter().any(|label| overlap(label.span, error.span));
    let agreement = error.notes.iter().filter(|note| note.starts_with("the other clauses agree"));
    described.notes.extend(agreement.cloned());
    if is_about_shape {
        described.notes.insert(0, error.message.clone());
    } else if !is_labelled && !overlap(error.span, repair.blamed) {
        let symptom = match names_a_slip(error) {
            true => "it shows here".to_owned(),
            false => format!("it shows here: {}", error.message),
        };
        described = described.label(error.span, symptom);
    }
    described
}

/// Whether an engine's `fix` gives the text that `repair` does, but for spaces.
fn does_the_same(program: &Program<'_>, fix: &Fix, repair: &Repair) -> bool {
    let Some(span) = fix.edits.iter().chain(&repair.edits).map(|it| it.span).reduce(Span::to)
    else {
        return false;
    };
    let code = |edits: &[tylab_diagnostics::Edit]| {
        let mut edits = edits.to_vec();
        edits.sort_by_key(|edit| (edit.span.start(), edit.span.end()));
        Some(program.edited(span, &edits)?.split_whitespace().collect::<String>())
    };
    code(&fix.edits).is_some_and(|theirs| Some(theirs) == code(&repair.edits))
}

/// The line that `fix` changes, as it would be.
fn hint(program: &Program<'_>, fix: &Fix) -> Option<String> {
    let is_code = |edit: &&tylab_diagnostics::Edit| {
        !(edit.replacement.trim().is_empty() && program.text(edit.span).trim().is_empty())
    };
    let span = fix.edits.iter().filter(is_code).map(|it| it.span).reduce(Span::to)?;
    let text = program.edited(program.lines_around(span), &fix.edits)?;
    let line = text.trim();
    (line.len() <= LONGEST_HINT && !line.contains('\n')).then(|| match line.contains('`') {
        true => format!("`` {line} ``"),
        false => format!("`{line}`"),
    })
}
