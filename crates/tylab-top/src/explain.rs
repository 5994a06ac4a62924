//! Names for an explanation: `⟦e⟧` is the variable that stands for the type of `e`.

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_hir::{Body, Expr, Local, Pat, Stored, Value};
use tylab_infer::Infer;
use tylab_solver::LONGEST_QUOTE;
use tylab_types::{NodeId, Ty};

/// Names the variables among `types` after the nodes of `values` that have them.
#[cold]
pub(crate) fn name_variables<'a>(
    cx: &mut Infer<'_>,
    values: impl Iterator<Item = &'a Value>,
    types: &FxHashMap<NodeId, Ty>,
) {
    let mut nodes = Vec::new();
    for body in values.map(|value| &value.body) {
        nodes.extend(typed::<Local>(body, types));
        nodes.extend(typed::<Pat>(body, types));
        nodes.extend(typed::<Expr>(body, types));
    }
    // `(e)` and `let … in e` share their variable with `e`, which is to name it.
    nodes.sort_by_key(|&(span, _)| (span.end(), span.range().len()));
    cx.in_words(|words| {
        for (span, ty) in nodes {
            let source = words.source_within(span, LONGEST_QUOTE);
            if !source.is_empty() {
                words.call(ty, &format!("⟦{source}⟧"));
            }
        }
    });
}

fn typed<T: Stored>(body: &Body, types: &FxHashMap<NodeId, Ty>) -> Vec<(Span, Ty)> {
    let nodes = body.all::<T>().iter();
    nodes.filter_map(|(node, _)| Some((body.span(node), *types.get(&body.id(node))?))).collect()
}
