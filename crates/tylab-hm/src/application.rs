//! The error of Algorithm W at an application, which blames all of it.

use tylab_infer::Rejected;
use tylab_kernel::{Expr, ExprId};
use tylab_types::{Mismatch, Ty};

use crate::typer::Typer;

impl<A> Typer<'_, '_, A> {
    /// Reports that `callee` does not unify with `call`, the type that `arguments` ask of it.
    #[cold]
    pub(crate) fn bad_application(
        &mut self,
        id: ExprId,
        callee: Ty,
        arguments: &[Ty],
        call: Ty,
        mismatch: Mismatch,
    ) -> Rejected {
        let (unit, origin) = (self.unit, self.unit.origin(id));
        let mut error = self.cx.mismatch(origin.span, "", callee, call, mismatch);
        let Expr::Apply(function, operands) = &unit[id] else { return self.cx.report(error) };
        let mut printer = self.cx.printer();
        printer.reserve(&self.cx.table, &[callee, call]);
        let mut show = |ty| printer.ty(&self.cx.table, ty);
        let (has, used_as) = (show(callee), show(call));

        let function_span = unit.origin(*function).span;
        let name = self.cx.quote(function_span).unwrap_or_else(|| "this function".to_owned());
        error.labels.clear();
        match unit.origin(*function).construct.subject() {
            Some(construct) => {
                error.message = format!("the parts of {construct} do not fit together")
            }
            None => {
                error.message = format!("{name} has type `{has}`, but is used as `{used_as}`");
                error = error.label(function_span, format!("this has type `{has}`"));
            }
        }
        for (&operand, &ty) in operands.iter().zip(arguments).take(8) {
            error = error.label(unit.origin(operand).span, format!("this has type `{}`", show(ty)));
        }
        self.cx.report(error)
    }
}
