//! Type families in indices, which are beyond Algorithm P: it takes a family for a constructor.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::Infer;
use tylab_kernel::{Expr, ExprId, Group, Pattern, PatternId, Unit};
use tylab_types::{Name, Scheme, Type};

use crate::survey::is_gadt;

/// The error for a `group` that Algorithm P has found no type for, if a family may be the cause.
pub(crate) fn unsupported(cx: &mut Infer<'_>, unit: &Unit, group: &Group) -> Option<Diagnostic> {
    let (name, span, _) = uses(cx, unit, group)
        .into_iter()
        .find(|&(_, _, scheme)| has_family_in_index(cx, scheme))?;
    let message = format!("no type is inferred here, as `{name}` has a type family in an index");
    let error = Diagnostic::error(tylab_infer::codes::UNSUPPORTED, span, message);
    Some(error.note("with a signature, the definition can be checked"))
}

/// The top-level names and constructors that `group` uses and whose types mention a family.
fn uses<'e>(cx: &Infer<'e>, unit: &Unit, group: &Group) -> Vec<(Name, Span, &'e Scheme)> {
    let env = cx.env();
    let constructor = |name: Name| env.constructor(name).map(|it| (name, &it.scheme));
    let mut exprs: Vec<ExprId> = unit.unsigned(group).map(|it| it.body).collect();
    let (mut patterns, mut found) = (Vec::<PatternId>::new(), Vec::new());
    while let Some(id) = exprs.pop() {
        let used = match &unit[id] {
            &Expr::Global(name) => env.value(name).map(|it| (name, &it.scheme)),
            &Expr::Con(name) => constructor(name),
            &Expr::TypeApply(function, _) => {
                exprs.push(function);
                continue;
            }
            Expr::Match(it) => {
                patterns
                    .extend(it.clauses.iter().flat_map(|clause| clause.patterns.iter().copied()));
                None
            }
            _ => None,
        };
        found.extend(used.map(|(name, scheme)| (name, unit.origin(id).span, scheme)));
        unit.for_each_child(id, |child| exprs.push(child));
    }
    while let Some(id) = patterns.pop() {
        match &unit[id] {
            Pattern::Con(name, fields) => {
                let span = unit.origin(id).span;
                found.extend(constructor(*name).map(|(name, scheme)| (name, span, scheme)));
                patterns.extend(fields);
            }
            Pattern::As(_, inner)
            | Pattern::Lazy(inner)
            | Pattern::Bang(inner)
            | Pattern::Annotated(inner, _) => patterns.push(*inner),
            _ => {}
        }
    }
    found.retain(|it| it.2.has_families());
    found.sort_by_key(|it| it.1.range().start);
    found
}

/// Whether a family is applied among the arguments of a GADT, or in the context, of `scheme`.
fn has_family_in_index(cx: &mut Infer<'_>, scheme: &Scheme) -> bool {
    let (env, table) = (cx.env(), &mut cx.table);
    let opened = table.instantiate_scheme(scheme);
    let mut pending = vec![(opened.body, false)];
    pending.extend(opened.context.iter().map(|&predicate| (predicate, true)));
    while let Some((ty, is_index)) = pending.pop().filter(|_| table.exceeded().is_none()) {
        table.spend(1);
        if is_index && table.is_family_application(ty) {
            return true;
        }
        let (head, arguments) = table.spine(ty);
        let is_index = is_index || matches!(table.view(head), Type::Con(it) if is_gadt(env, it));
        pending.extend(arguments.into_iter().map(|argument| (argument, is_index)));
        pending.extend(table.as_forall(ty).map(|it| (it.body, is_index)));
    }
    false
}
