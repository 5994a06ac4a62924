//! The steps of a run as a reader gets them: in words, and without those that tell nothing.

use std::ops::Range;

use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::trace::{Content, Figure, Step, StepKind};

use super::focus::{Focus, remoteness};
use crate::grid;

/// Steps that lie deeper than this below the outermost one shown are set in no further.
const DEEPEST_INDENT: usize = 6;

/// In columns.
const WIDEST_SOURCE: usize = 26;

/// How many steps are shown on the far side of the focus, and at the end of an accepted run.
const MARGIN: usize = 4;

/// Words the beginnings and conclusions of rules, and makes one step of a rule without premises.
///
/// A rule that was given its type has nothing to add at its end, so its conclusion is left out.
pub(super) fn in_words(recorded: Vec<Step>, errors: &[Diagnostic]) -> Vec<Step> {
    let mut steps: Vec<Step> = Vec::new();
    // For each depth, whether the last rule to begin there had an expected type.
    let mut expects: Vec<bool> = Vec::new();
    let mut has_blamed = false;
    for mut step in recorded {
        has_blamed |= step.name == "Blame";
        let is_reported = || errors.iter().any(|error| error.message == step.text);
        match step.kind {
            StepKind::Begin => {
                expects.resize(step.depth, false);
                expects.push(!step.text.is_empty());
                if !step.text.is_empty() {
                    step.text = format!("expect {}", step.text);
                }
            }
            StepKind::Conclude if expects.get(step.depth) == Some(&true) => continue,
            StepKind::Conclude => conclude(&mut steps, &mut step),
            // Leaving a blamed constraint out causes errors that are nobody's mistake.
            StepKind::Failure if has_blamed && !is_reported() => continue,
            // `top` meets a conflict long before it has chosen whom to blame.
            _ if step.name == "Conflict" => step.kind = StepKind::Failure,
            _ => {}
        }
        steps.push(step);
    }
    for step in steps.iter_mut().filter(|it| it.kind == StepKind::Begin && it.text.is_empty()) {
        step.text = "infer its parts".to_owned();
    }
    steps
}

/// Words `conclusion`. If its rule did no more than look a type up, it takes the place of the
/// rule's other steps.
fn conclude(steps: &mut Vec<Step>, conclusion: &mut Step) {
    let depth = conclusion.depth;
    let begins_it = |step: &Step| step.kind == StepKind::Begin && step.depth == depth;
    conclusion.text = format!("has type {}", conclusion.text);
    match &steps[..] {
        [.., beginning] if begins_it(beginning) => steps.truncate(steps.len() - 1),
        [.., beginning, only]
            if begins_it(beginning) && matches!(only.name, "Instantiate" | "Want") =>
        {
            if only.name == "Instantiate" {
                conclusion.text.clone_from(&only.text);
            }
            conclusion.bound.clone_from(&only.bound);
            conclusion.wanted.clone_from(&only.wanted);
            steps.truncate(steps.len() - 2);
        }
        _ => {}
    }
}

/// A table of at most `focus.rows` steps.
pub(super) fn figure(steps: &[Step], focus: &Focus) -> Figure {
    let ranges = shown(steps, focus);
    let depths = ranges.iter().flat_map(|range| &steps[range.clone()]).map(|step| step.depth);
    let outermost = depths.min().unwrap_or(0);
    let mut rows = vec![["", "step", "source", "what happens"].map(String::from).into()];
    let gap = |skipped: usize| vec!["…".into(), String::new(), format!("{skipped} steps")];
    let mut next = 0;
    for range in &ranges {
        if range.start > next {
            rows.push(gap(range.start - next));
        }
        rows.extend(range.clone().map(|at| row(at + 1, &steps[at], outermost)));
        next = range.end;
    }
    if next < steps.len() {
        rows.push(gap(steps.len() - next));
    }
    let title = match ranges.iter().map(Range::len).sum::<usize>() {
        count if count < steps.len() => format!("The steps, in order ({count} of {})", steps.len()),
        _ => "The steps, in order".to_owned(),
    };
    Figure::new(title, Content::Table(rows))
}

fn row(number: usize, step: &Step, outermost: usize) -> Vec<String> {
    let indent = " ".repeat((step.depth - outermost).min(DEEPEST_INDENT));
    let mut text = step.text.clone();
    for (joint, parts) in [(", so ", &step.bound), (", and wants ", &step.wanted)] {
        let joint = if text.is_empty() { "" } else { joint };
        if !parts.is_empty() {
            text.extend([joint, &parts.join(", ")]);
        }
    }
    let subject = grid::shortened(&step.subject, WIDEST_SOURCE);
    vec![number.to_string(), indent + step.name, subject, text]
}

/// The steps that lead up to an error, or those from the focus on.
fn shown(steps: &[Step], focus: &Focus) -> Vec<Range<usize>> {
    let (rows, count) = (focus.rows, steps.len());
    let margin = MARGIN.min(rows / 4);
    let from = |start: usize, rows: usize| {
        let start = start.min(count.saturating_sub(rows));
        start..(start + rows).min(count)
    };
    let failure = steps.iter().position(|it| it.kind == StepKind::Failure);
    let nearest = nearest(steps, focus.span);
    match failure {
        _ if count <= rows || focus.is_chosen => vec![from(nearest.saturating_sub(margin), rows)],
        Some(failure) => vec![from((failure + 1 + margin).saturating_sub(rows), rows)],
        None => {
            let start = from(nearest.saturating_sub(margin), rows).start;
            vec![start..start + rows - margin, count - margin..count]
        }
    }
}

/// The first of the steps that lie most closely around `span`.
fn nearest(steps: &[Step], span: Span) -> usize {
    (0..steps.len()).min_by_key(|&at| remoteness(steps[at].span, span)).unwrap_or(0)
}
