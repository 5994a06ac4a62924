//! The ambiguity check: a use of a signature must be able to decide every variable that matters.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_syntax::Extension;
use tylab_types::{Opened, Table, Ty, Type, Types, known};

use crate::checker::Checks;
use crate::codes;
use crate::reader::Reader;
use crate::validity::show;

impl Reader<'_> {
    /// No use could choose the instance for a constrained variable that the type does not decide, or
    /// tell the argument of a family from its result.
    pub(crate) fn check_ambiguity(&mut self, opened: &Opened, span: Span) -> Checks<()> {
        let is_plain = opened.context.is_empty() && !self.table.has_families();
        let is_allowed = self.has(Extension::Subtyping) || self.has(Extension::AllowAmbiguousTypes);
        if is_plain || is_allowed || self.shared.is_trusted {
            return Ok(());
        }
        let body = self.reduced(opened.body);
        // Nearly always, the type simply mentions all that is constrained.
        if !self.table.has_families() {
            let shown = self.table.free_variables(&[body]);
            if self.table.free_variables(&opened.context).iter().all(|it| shown.contains(it)) {
                return Ok(());
            }
        }
        let context: Types = opened.context.iter().map(|&it| self.reduced(it)).collect();
        let mentioned = self.table.free_variables(&[&context[..], &[body]].concat());
        let outer = mentioned.iter().copied().filter(|it| !opened.arguments.contains(it));
        let decided =
            self.env.decided_by(self.table, &outer.chain([body]).collect::<Types>(), &context);
        let undecided = |table: &Table, ty| {
            table.free_variables(&[ty]).into_iter().find(|it| !decided.contains(it))
        };
        let ty = |table: &Table| show(table, opened.body);
        if let Some(variable) = undecided(self.table, body) {
            let (variable, ty) = (show(self.table, variable), ty(self.table));
            let message = format!("`{variable}` cannot be told from `{ty}`");
            let note = format!(
                "`{variable}` occurs only in arguments of type families, which may give one result for several arguments"
            );
            return Err(ambiguous(span, message, note).into());
        }
        for &predicate in &context {
            let Some(variable) = undecided(self.table, predicate) else { continue };
            if !self.holds_anyway(predicate) {
                let (variable, ty) = (show(self.table, variable), ty(self.table));
                let message = format!("`{variable}` is constrained, but does not occur in `{ty}`");
                let note = format!("no use could tell which instance is meant for `{variable}`");
                return Err(ambiguous(span, message, note).into());
            }
        }
        Ok(())
    }

    fn reduced(&mut self, ty: Ty) -> Ty {
        let expanded = self.table.expand(ty);
        self.env.normalise(self.table, expanded)
    }

    /// Whether a use can solve `predicate` without knowing its variables.
    fn holds_anyway(&mut self, predicate: Ty) -> bool {
        match self.table.head(predicate) {
            Type::Con(known::EQUALITY) => {
                let variables = self.env.decided_by(self.table, &[predicate], &[]);
                self.table.free_variables(&[predicate]).iter().all(|it| variables.contains(it))
            }
            _ => self.env.entail(self.table, &[], predicate).is_some(),
        }
    }
}

fn ambiguous(span: Span, message: String, note: String) -> Diagnostic {
    Diagnostic::error(codes::AMBIGUOUS_TYPE, span, message).note(note)
}
