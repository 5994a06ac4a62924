//! Repairs as edits of a text whose syntax is unknown. They only move, drop or replace what has a span.

use tylab_diagnostics::{Fix, Span};
use tylab_infer::Infer;
use tylab_kernel::Unit;
use tylab_types::Name;

use super::Call;

/// Writes `sibling` at `span`, if exactly `name` is written there.
pub(super) fn rename(cx: &Infer<'_>, span: Span, name: Name, sibling: Name) -> Option<Fix> {
    let fix = || Fix::replace(format!("use `{sibling}`"), span, sibling.as_str());
    let is_same_form = name.ident().is_operator() == sibling.ident().is_operator();
    (cx.text(span)? == name.as_str() && is_same_form).then(fix)
}

/// Puts the arguments of `call` in this order.
pub(super) fn reorder(cx: &Infer<'_>, unit: &Unit, call: &Call, order: &[usize]) -> Option<Fix> {
    let spans = arguments(cx, unit, call)?;
    let mut moves = spans
        .iter()
        .zip(order)
        .map(|(&to, &from)| (to, spans[from]))
        .filter(|(to, from)| to != from);
    let (to, from) = moves.next()?;
    let first = Fix::replace("reorder the arguments", to, cx.text(from)?);
    moves.try_fold(first, |fix, (to, from)| Some(fix.and_replace(to, cx.text(from)?)))
}

/// Drops an argument, with what separates it from its neighbour.
pub(super) fn remove(cx: &Infer<'_>, unit: &Unit, call: &Call, position: usize) -> Option<Fix> {
    let spans = arguments(cx, unit, call)?;
    let (left, right) = match position {
        0 => (spans[0], *spans.get(1)?),
        _ => (spans[position - 1], spans[position]),
    };
    // Anything else may be a bracket or an operator, which has to stay.
    let between = cx.source().get(left.end() as usize..right.start() as usize)?;
    let (start, end) =
        if position == 0 { (left.start(), right.start()) } else { (left.end(), right.end()) };
    let fix = Fix::replace("remove this argument", Span::new(left.file(), start, end), "");
    matches!(between.trim(), "" | ",").then_some(fix)
}

/// The span of each argument with the parentheses around it, if they follow each other in the text.
fn arguments(cx: &Infer<'_>, unit: &Unit, call: &Call) -> Option<Vec<Span>> {
    let spans = call
        .arguments
        .iter()
        .map(|&argument| with_parentheses(cx.source(), unit.origin(argument).span));
    let spans: Vec<Span> = spans.collect::<Option<_>>()?;
    spans.windows(2).all(|pair| pair[0].end() <= pair[1].start()).then_some(spans)
}

fn with_parentheses(source: &str, mut span: Span) -> Option<Span> {
    source.get(span.range()).filter(|text| !text.is_empty())?;
    while let Some(before) = source[..span.range().start].trim_end().strip_suffix('(')
        && let Some(after) = source[span.range().end..].trim_start().strip_prefix(')')
    {
        span = Span::new(span.file(), before.len() as u32, (source.len() - after.len()) as u32);
    }
    Some(span)
}
