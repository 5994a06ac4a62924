//! The wording of errors about equalities, type families and implicit parameters.

use tylab_diagnostics::Diagnostic;
use tylab_types::limits::recurse;
use tylab_types::promoted::{self, Literal};
use tylab_types::{Mismatch, Printer, Ty, Type, known};

use crate::{Infer, Wanted, codes};

/// The most bytes of the message of a `TypeError`.
const LONGEST_MESSAGE: usize = 4_000;

impl Infer<'_> {
    pub(super) fn unequal(
        &self,
        wanted: &Wanted,
        (left, right): (Ty, Ty),
        why: Mismatch,
        printer: &mut Printer,
    ) -> Diagnostic {
        let (has, wants) = (printer.ty(&self.table, left), printer.ty(&self.table, right));
        let application =
            self.table.as_family_equation(wanted.original).map(|it| printer.ty(&self.table, it.0));
        let message = match (application, self.table.head(wanted.predicate)) {
            (_, Type::Con(name)) if self.is_implicit(wanted) => {
                format!("`{name}` is bound to a value of type `{has}`, but `{wants}` is expected")
            }
            (Some(application), _) if application != has => {
                format!("`{application}` is `{has}`, but `{wants}` is expected")
            }
            _ => format!("`{has}` would have to be `{wants}`"),
        };
        let mut error = Diagnostic::error(codes::UNEQUAL, wanted.site.span, message);
        error.notes.extend(self.mismatch_note(why, (&has, &wants), printer).1);
        if self.table.head(wanted.original) == Type::Con(known::COERCIBLE) {
            error.notes.push("`coerce` cannot change an argument whose role is nominal".to_owned());
        }
        error
    }

    /// Why the family application that `ty` is, or stands for, does not reduce.
    #[doc(hidden)]
    pub fn why_stuck(&self, ty: Ty, printer: &mut Printer) -> Option<String> {
        let application = self.table.stuck_application(self.table.resolve(ty)).unwrap_or(ty);
        let Type::Con(family) = self.table.head(application) else { return None };
        self.table.is_family_application(application).then_some(())?;
        let shown = printer.ty(&self.table, application);
        let variables = self.table.free_variables(&[application]);
        let variables: Vec<_> =
            variables.iter().map(|&it| format!("`{}`", printer.ty(&self.table, it))).collect();
        let awaited = self.env.awaited_equation(&mut self.table.clone(), application);
        let reason = match awaited {
            _ if variables.is_empty() => format!("no equation of `{family}` applies to it"),
            Some(equation) => format!(
                "whether the equation for `{}` applies depends on {}",
                equation.left,
                variables.join(" and ")
            ),
            None if self.env.equations(family).is_empty() => {
                format!("that depends on {}", variables.join(" and "))
            }
            None => format!("no equation of `{family}` applies to it"),
        };
        Some(format!("`{shown}` does not reduce: {reason}"))
    }

    /// For an equation that still waits for `variable` at the end.
    pub(super) fn undecided_equation(
        &self,
        wanted: &Wanted,
        variable: &str,
        printer: &mut Printer,
    ) -> Option<Diagnostic> {
        let (application, result) = self.table.as_family_equation(wanted.predicate)?;
        let Type::Con(family) = self.table.head(application) else { return None };
        let (application, result) =
            (printer.ty(&self.table, application), printer.ty(&self.table, result));
        let message = format!(
            "nothing says which type `{variable}` is, so `{application}` need not be `{result}`"
        );
        let note = match self.env.family(family).is_some_and(|it| !it.injective.is_empty()) {
            true => format!("no equation of `{family}` has such a result"),
            false => {
                format!("`{family}` is a type family, so its result does not decide its arguments")
            }
        };
        Some(Diagnostic::error(codes::AMBIGUOUS, wanted.site.span, message).note(note))
    }

    /// The message of a `TypeError`, whose first line is the error's.
    pub(super) fn custom_error(
        &self,
        wanted: &Wanted,
        message: Ty,
        printer: &mut Printer,
    ) -> Diagnostic {
        let mut text = String::new();
        self.write_message(message, printer, &mut text);
        let mut lines = text.lines().map(str::to_owned);
        let first = lines.next().unwrap_or_else(|| "this type is a `TypeError`".to_owned());
        let mut error = Diagnostic::error(codes::CUSTOM_ERROR, wanted.site.span, first);
        error.notes.extend(lines);
        error
    }

    fn write_message(&self, message: Ty, printer: &mut Printer, text: &mut String) {
        self.table.spend(1);
        if text.len() > LONGEST_MESSAGE || self.table.exceeded().is_some() {
            return;
        }
        let constructor =
            self.table.as_named(message).and_then(|(name, it)| Some((promoted::demote(name)?, it)));
        match constructor.as_ref().map(|(name, parts)| (name.as_str(), &parts[..])) {
            Some(("Text", &[literal]))
                if let Type::Con(name) = self.table.view(literal)
                    && let Some(Literal::Symbol(words)) = promoted::as_literal(name) =>
            {
                text.push_str(words);
            }
            Some(("ShowType", &[ty])) => text.push_str(&printer.ty(&self.table, ty)),
            Some((joint @ (":<>:" | ":$$:"), &[first, second])) => recurse(|| {
                self.write_message(first, printer, text);
                text.push_str(if joint == ":$$:" { "\n" } else { "" });
                self.write_message(second, printer, text);
            }),
            _ => text.push_str(&printer.ty(&self.table, message)),
        }
    }

    pub(super) fn unbound_parameter(&self, wanted: &Wanted, predicate: &str) -> Diagnostic {
        let name = predicate.split(' ').next().unwrap_or_default();
        let message = format!("nothing binds the implicit parameter `{name}`");
        let note =
            format!("bind it with `let {name} = …`, or add `{predicate}` to a signature's context");
        Diagnostic::error(codes::UNBOUND_PARAMETER, wanted.site.span, message).note(note)
    }
}
