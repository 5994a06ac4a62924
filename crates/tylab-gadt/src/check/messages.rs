//! The wording of the checker's errors.

use tylab_diagnostics::{Diagnostic, Severity, Span};
use tylab_infer::{Rejected, Wanted};
use tylab_types::{Constructor, Mismatch, Name, Ty};

use super::equate::Met;
use super::implication::Equation;
use super::{Checked, Checker, Plan};
use crate::{System, codes};

/// The most refinements that one message lists.
pub(super) const MOST_REFINEMENTS: usize = 3;

const SIGNATURE_DECIDES: &str = "a signature would decide it; `--engine gadt` tries without one";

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
        if [found, expected].iter().any(|&it| self.cx.table.is_polymorphic(it))
            && !self.is_impredicative()
        {
            self.consider(Plan::Impredicative);
        }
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

    /// Reports an equation that only a choice of an untouchable variable could solve.
    #[cold]
    pub(super) fn untouchable(&mut self, it: Equation) -> Rejected {
        if let Some(owner) = &it.owner {
            self.enter_binding(owner);
        }
        let variable = match self.meet(it.found, it.expected.into()) {
            Ok(Met::Stuck(variable)) => variable,
            _ => it.expected,
        };
        let mut printer = self.cx.printer();
        printer.reserve(&self.cx.table, &[it.found, it.expected]);
        let [found, expected, variable] =
            [it.found, it.expected, variable].map(|ty| printer.ty(&self.cx.table, ty));
        let message = format!(
            "{} has type `{found}`, but `{expected}` is expected, and `{variable}` cannot be decided here",
            it.subject
        );
        let mut error = Diagnostic::error(codes::UNTOUCHABLE, it.span, message)
            .label(it.span, format!("this has type `{found}`"));
        if let Some(boundary) = self.boundary {
            let label = format!("this gives an equation, under which `{variable}` is untouchable");
            error = error.label(boundary.span, label);
        }
        self.cx.report(error.note(SIGNATURE_DECIDES))
    }

    /// Reports a predicate that would have to float out of a branch, into an inferred context.
    #[cold]
    pub(super) fn trapped_predicate(&mut self, wanted: &Wanted) -> Rejected {
        let predicate = self.cx.printer().ty(&self.cx.table, wanted.predicate);
        let message = format!(
            "`{predicate}` is needed under a match on a GADT, from where no context is inferred"
        );
        let mut error = Diagnostic::error(codes::UNTOUCHABLE, wanted.site.span, message);
        error.owner = wanted.owner;
        self.cx.report(error.note(SIGNATURE_DECIDES))
    }

    #[cold]
    pub(super) fn polymorphic_parameter(&mut self, span: Span, ty: Ty) -> Rejected {
        let ty = self.cx.printer().ty(&self.cx.table, ty);
        let message = format!("this parameter would have the type `{ty}`, which holds a `forall`");
        let error = Diagnostic::error(tylab_infer::codes::IMPREDICATIVE, span, message);
        self.cx.report(error.note("such a type is never inferred: it needs an annotation"))
    }

    /// Reports a branch that no value reaches. A type that nobody wrote may not make one so.
    #[cold]
    pub(super) fn unreachable(&mut self, span: Span, it: &Constructor, scrutinee: Ty) -> Checked {
        let mut error = crate::infer::unreachable(self.cx, span, it, scrutinee);
        if self.options.allows_unreachable
            && self.tactics.is_none()
            && self.plan != Plan::FirstBranch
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
