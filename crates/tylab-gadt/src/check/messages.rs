//! The wording of the checker's errors.

use tylab_diagnostics::{Diagnostic, Severity, Span};
use tylab_infer::Rejected;
use tylab_types::{Constructor, Mismatch, Name, Ty};

use super::{Checked, Checker, Plan};
use crate::{System, codes};

/// The most refinements that one message lists.
pub(super) const MOST_REFINEMENTS: usize = 3;

impl Checker<'_, '_> {
    /// Reports a failure to unify, with what the enclosing patterns have to do with it.
    #[cold]
    pub(super) fn mismatch(
        &mut self,
        span: Span,
        subject: &str,
        found: Ty,
        expected: Ty,
        why: Mismatch,
    ) -> Rejected {
        let mut error = self.cx.mismatch(span, subject, found, expected, why);
        let (table, mut printer) = (&self.cx.table, self.cx.printer());
        printer.reserve(table, &[found, expected]);
        let culprits = match why {
            Mismatch::Escape(rigid) => vec![rigid],
            Mismatch::Clash(a, b) => vec![table.resolve(a), table.resolve(b)],
            _ => Vec::new(),
        };
        let hidden = culprits.iter().find_map(|it| Some((*it, *self.hidden.get(it)?)));
        if let Some((rigid, (constructor, pattern))) = hidden {
            let name = printer.ty(table, rigid);
            error.code = codes::EXISTENTIAL;
            error = error.label(pattern, format!("`{constructor}` hides which type `{name}` is"));
            if let Mismatch::Escape(_) = why {
                error.message =
                    format!("the existential type `{name}` would escape from its branch");
                error.notes.clear();
            } else {
                error.notes =
                    vec![format!("`{name}` is an existential type: it is the same as no other")];
            }
        }
        for &(rigid, pattern) in self.refined.iter().rev().take(MOST_REFINEMENTS) {
            let Some(name) = table.rigid_name(rigid) else { continue };
            error = match self.options.system {
                System::NonDependent if culprits.contains(&rigid) => error.label(
                    pattern,
                    format!("the Non-Dependent system does not use what this says of `{name}`"),
                ),
                System::NonDependent => error,
                _ => {
                    error.label(pattern, format!("here `{name}` is `{}`", printer.ty(table, rigid)))
                }
            };
        }
        self.cx.report(error)
    }

    /// Reports a branch that no value reaches. A type that nobody wrote may not make one so.
    #[cold]
    pub(super) fn unreachable(&mut self, span: Span, it: &Constructor, scrutinee: Ty) -> Checked {
        let mut error = crate::infer::unreachable(self.cx, span, it, scrutinee);
        if self.options.allows_unreachable
            && self.tactics.is_none()
            && self.plan != Plan::AskNothing
        {
            error.severity = Severity::Warning;
            self.cx.report(error);
            return Ok(());
        }
        Err(self.cx.report(error))
    }

    #[cold]
    pub(super) fn lazy_pattern(&mut self, span: Span, constructor: Name) -> Rejected {
        let message =
            format!("`{constructor}` reveals a type or a context, so it cannot be matched lazily");
        let note =
            "a lazy pattern succeeds without looking at the value, and so proves nothing about it";
        self.cx.report(Diagnostic::error(codes::LAZY_PATTERN, span, message).note(note))
    }

    /// `types` are the scrutinee's, the pattern's, and the scrutinee's after pointwise completion.
    #[cold]
    pub(super) fn not_pointwise(
        &mut self,
        span: Span,
        types: [Ty; 3],
        is_constant: bool,
    ) -> Rejected {
        let mut printer = self.cx.printer();
        let [scrutinee, pattern, completed] = types.map(|ty| printer.ty(&self.cx.table, ty));
        let message = format!("`{pattern}` and `{scrutinee}` unify, but not pointwise");
        let note = match is_constant {
            true => {
                "in the Non-Dependent system, an index that a pattern has matched is a constant"
                    .to_owned()
            }
            false => format!("they would if the scrutinee had the type `{completed}`"),
        };
        let error = Diagnostic::error(codes::NOT_POINTWISE, span, message)
            .label(span, format!("this has type `{pattern}`"))
            .note(note)
            .note("`--engine gadt:system=plain` allows this match");
        self.cx.report(error)
    }
}
