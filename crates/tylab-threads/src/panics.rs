//! Keeping a fault of tylab's own to the binding or module in which it happens.

use std::panic::{self, AssertUnwindSafe};

use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_names::limits::recurse;

const PANIC: Code = Code::new("I0001");

/// Runs `work`, and turns a panic in it into an `internal` error at `span`.
pub fn guarded<R>(span: Span, work: impl FnOnce() -> R) -> Result<R, Box<Diagnostic>> {
    // The outermost `recurse` measures the stack for all that are inside it.
    panic::catch_unwind(AssertUnwindSafe(|| recurse(work))).map_err(|payload| {
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let cause = owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        let error = Diagnostic::error(PANIC, span, format!("tylab failed here: {cause}"));
        Box::new(error.note("this is a fault of tylab's own, and says nothing about the program"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_internal_error() {
        let error = guarded(Span::default(), || panic!("lost {}", 1)).unwrap_err();
        assert_eq!((error.code, &*error.message), (PANIC, "tylab failed here: lost 1"));
    }
}
