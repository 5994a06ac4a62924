//! An application as a function and its arguments.

use tylab_diagnostics::Diagnostic;
use tylab_infer::{Facts, Infer};
use tylab_kernel::{Expr, ExprId, Unit};
use tylab_types::{Scheme, Table, Ty};

/// One application on the way from a function to its result.
pub(crate) struct Call<'u> {
    pub(crate) id: ExprId,
    pub(crate) arguments: &'u [ExprId],
    /// The operator, if it is written `f $ x`.
    pub(crate) dollar: Option<ExprId>,
}

/// The function at the head of `id`, and its calls, from the last to the first.
pub(crate) fn unwind(unit: &Unit, mut id: ExprId) -> (ExprId, Vec<Call<'_>>) {
    let mut calls = Vec::new();
    while let Expr::Apply(function, arguments) = &unit[id] {
        let is_dollar = matches!(unit[*function], Expr::Global(name)
            if arguments.len() == 2 && name.module().is_bundled() && name.as_str() == "$");
        let (head, arguments) =
            if is_dollar { (arguments[0], &arguments[1..]) } else { (*function, &arguments[..]) };
        calls.push(Call { id, arguments, dollar: is_dollar.then_some(*function) });
        id = head;
    }
    (id, calls)
}

/// The parameter and result of `ty`, which is made a function type if it can be.
pub(crate) fn function_parts(table: &mut Table, ty: Ty) -> Option<(Ty, Ty)> {
    table.as_fun(ty).or_else(|| {
        let (parameter, result) = (table.fresh(), table.fresh());
        let function = table.fun(parameter, result);
        table.unify(ty, function).ok().map(|()| (parameter, result))
    })
}

/// The error for `head`, which has type `ty` after `taken` arguments, and is given another.
pub(crate) fn not_a_function(
    cx: &Infer<'_>,
    unit: &Unit,
    (head, taken): (ExprId, usize),
    argument: ExprId,
    ty: Ty,
) -> Diagnostic {
    let any_function = Scheme::build(|table| {
        let (parameter, result) = (table.fresh(), table.fresh());
        table.fun(parameter, result)
    });
    let facts = Facts { expected: Some(any_function), ..cx.mismatch_facts(ty, ty) };
    let (span, ty) = (unit.origin(head).span, cx.printer().ty(&cx.table, ty));
    let name = cx.quote(span).unwrap_or_else(|| unit.subject(head).to_owned());
    let message = match taken {
        0 => format!("{name} has type `{ty}`, which is not a function"),
        _ => format!("{name} is given too many arguments: after {taken}, it has type `{ty}`"),
    };
    let error = Diagnostic::error(tylab_infer::codes::MISMATCH, span, message)
        .label(unit.origin(argument).span, "this argument is one too many");
    facts.attached_to(error)
}
