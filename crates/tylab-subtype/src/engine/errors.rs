//! A conflict in words, with the chain of uses that leads from one type to the other.

use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_infer::{Rejected, codes as shared};
use tylab_types::{Predicate, Printer, Ty, Type};

use super::typer::{Role, Typer, Use};
use crate::codes::{self, MOST_BACKTRACKS, MOST_VARIABLES};
use crate::{Conflict, Fault, Side};

/// Of a longer chain, only this many steps are shown at each end.
const STEPS_SHOWN: usize = 4;

impl Typer<'_, '_> {
    /// Reports a conflict that showed during the use `now`.
    #[cold]
    pub(super) fn reject(&mut self, conflict: &Conflict, now: Use) -> Rejected {
        // The end of the unit reports the table's limits.
        if conflict.fault == Fault::TableLimit {
            return Rejected;
        }
        self.has_conflict = conflict.fault != Fault::TooLarge;
        if let Some(what) = self.beyond_the_engine(&conflict.fault) {
            return self.cx.unsupported(now.site.span, what, "w");
        }
        let origin = self.uses.get(conflict.reason.number()).copied().unwrap_or(now);
        let is_about_classes = matches!(
            conflict.fault,
            Fault::NoInstance(..) | Fault::Ambiguous(_) | Fault::Uninhabited(_)
        );
        let blamed = if is_about_classes || now.role == Role::Definition { origin } else { now };
        let mut printer = self.cx.printer();
        let message = conflict.describe(&self.cx.table, &mut printer);
        let facts = match conflict.fault {
            Fault::NotBelow(found, expected)
            | Fault::Unrelated(found, expected)
            | Fault::NoCommonBound(_, found, expected)
            | Fault::Infinite(found, expected) => self.cx.mismatch_facts(found, expected),
            Fault::NoInstance(predicate, _) | Fault::Ambiguous(predicate) => {
                self.cx.class_facts(predicate)
            }
            _ => Default::default(),
        };
        let error =
            Diagnostic::error(self.code(&conflict.fault, blamed), blamed.site.span, message);
        let mut error = facts.at(blamed.site.node).attached_to(error);
        if blamed.role == Role::Context {
            error.message = format!("nothing satisfies this context: {}", error.message);
            return self.cx.report(error);
        }
        match conflict.fault {
            Fault::NoInstance(predicate, original) => {
                self.add_class_notes(&mut error, predicate, original, &mut printer)
            }
            Fault::TooLarge => {
                let variables = format!("a binding group may make {MOST_VARIABLES} variables");
                error.notes.push(format!("{variables}, and take back {MOST_BACKTRACKS} choices"));
            }
            Fault::Ambiguous(_) | Fault::Uninhabited(_) | Fault::Endless(_) => {}
            _ => self.add_chain(&mut error, conflict, &mut printer),
        }
        if conflict.is_in_key {
            error.notes.push(
                "a table keeps the type of its keys; only as a plain function does it take others"
                    .to_owned(),
            );
        } else if let Some(head) = conflict.invariant {
            let head = printer.ty(&self.cx.table, head);
            error.notes.push(format!(
                "`{head}` is invariant in this argument, so nothing is coerced there"
            ));
        }
        self.cx.report(error)
    }

    /// What the binding has that may be the cause of a fault, and is no mistake. The ordering rewrites
    /// no types by given equalities, and chooses the arguments of a family before it reduces that.
    fn beyond_the_engine(&self, fault: &Fault) -> Option<&'static str> {
        let table = &self.cx.table;
        match *fault {
            Fault::TooLarge => None,
            _ if table.has_families() => Some("this use of a type family beside subtypes"),
            _ if self.ordering.has_given_equalities => {
                Some("an equality in a context beside subtypes")
            }
            Fault::Ambiguous(predicate) | Fault::NoInstance(predicate, _)
                if matches!(table.classify(predicate), Predicate::Implicit(..)) =>
            {
                Some("an implicit parameter beside subtypes")
            }
            _ => None,
        }
    }

    fn is_rigid(&self, ty: Ty) -> bool {
        matches!(self.cx.table.head(ty), Type::Rigid(_))
    }

    fn is_on_rigid(&self, predicate: Ty) -> bool {
        self.cx.table.spine(predicate).1.iter().any(|&it| self.is_rigid(it))
    }

    fn code(&self, fault: &Fault, at: Use) -> Code {
        match *fault {
            Fault::NotAtomic(_) => codes::BAD_EDGE,
            Fault::Uninhabited(_) => codes::UNINHABITED,
            Fault::TooLarge | Fault::TableLimit => codes::ORDERING_SIZE,
            _ if at.role == Role::Context => codes::UNSATISFIABLE_CONTEXT,
            Fault::NotBelow(..) | Fault::Unrelated(..) => codes::NOT_A_SUBTYPE,
            Fault::NoCommonBound(..) | Fault::Unsatisfiable => codes::NO_COMMON_BOUND,
            Fault::Infinite(..) => shared::INFINITE_TYPE,
            Fault::Escape(_) => shared::ESCAPE,
            Fault::NoInstance(predicate, _) if self.is_on_rigid(predicate) => {
                shared::MISSING_CONSTRAINT
            }
            Fault::NoInstance(..) => shared::NO_INSTANCE,
            Fault::Ambiguous(_) => shared::AMBIGUOUS,
            Fault::Endless(_) => shared::INSTANCE_DEPTH,
        }
    }

    fn add_class_notes(
        &self,
        error: &mut Diagnostic,
        predicate: Ty,
        original: Ty,
        printer: &mut Printer,
    ) {
        let (needed, wanted) =
            (printer.ty(&self.cx.table, predicate), printer.ty(&self.cx.table, original));
        let label = format!("{} needs `{wanted}`", self.quoted(error.span, "this"));
        *error = error.clone().label(error.span, label);
        if self.is_on_rigid(predicate) {
            error.message = format!("`{needed}` is needed here, but nothing promises it");
            error.notes.push(format!("add `{needed}` to the context of the signature"));
        } else if needed != wanted {
            error.notes.push(format!("`{wanted}` holds only if `{needed}` does"));
        }
    }

    /// Numbers the steps, and says at the ends which types they bring in.
    fn add_chain(&self, error: &mut Diagnostic, conflict: &Conflict, printer: &mut Printer) {
        let mut show = |ty| printer.ty(&self.cx.table, ty);
        let ends = match conflict.fault {
            Fault::NotBelow(a, b) => {
                Some([(a, Side::Below), (b, Side::Above)].map(|(ty, side)| (show(ty), Some(side))))
            }
            Fault::NoCommonBound(side, a, b) => {
                Some([a, b].map(|ty| (show(ty), Some(side.opposite()))))
            }
            Fault::Unrelated(a, b) => Some([a, b].map(|ty| (show(ty), None))),
            _ => None,
        };
        let bound = |(ty, side): &(String, Option<Side>)| match side {
            Some(Side::Below) => format!(" (at least `{ty}`)"),
            Some(Side::Above) => format!(" (at most `{ty}`)"),
            None => format!(" (`{ty}`)"),
        };
        let steps: Vec<Use> =
            conflict.chain.iter().filter_map(|it| self.uses.get(it.number())).copied().collect();
        let last = steps.len().saturating_sub(1);
        for (at, step) in
            steps.iter().enumerate().filter(|(at, _)| at.min(&(last - at)) < &STEPS_SHOWN)
        {
            let text = match (self.step(*step), &ends) {
                (text, Some([(from, _), (to, _)])) if last == 0 => {
                    format!("{text} (from `{from}` to `{to}`)")
                }
                (text, None) if last == 0 => text,
                (text, Some([first, _])) if at == 0 => format!("1. {text}{}", bound(first)),
                (text, Some([_, second])) if at == last => {
                    format!("{}. {text}{}", at + 1, bound(second))
                }
                (text, _) => format!("{}. {text}", at + 1),
            };
            *error = error.clone().label(step.site.span, text);
        }
        if steps.len() > 2 * STEPS_SHOWN {
            error.notes.push(format!(
                "the chain has {} steps, of which the first and last are shown",
                steps.len()
            ));
        }
        if let Fault::NotBelow(a, b) | Fault::Unrelated(a, b) = conflict.fault
            && let Some(rigid) = [a, b].into_iter().find(|&it| self.is_rigid(it))
        {
            let rigid = show(self.cx.table.spine(rigid).0);
            error
                .notes
                .push(format!("`{rigid}` stands for any type that its signature's context allows"));
        }
    }

    fn step(&self, Use { site, role }: Use) -> String {
        let it = self.quoted(site.span, "this");
        match role {
            Role::Argument(function) => match self.unit.origin(function).construct.subject() {
                Some(construct) => format!("{it} goes into {construct}"),
                None => format!(
                    "{it} is passed to {}",
                    self.quoted(self.unit.site(function).span, "a function")
                ),
            },
            Role::Function => format!("{it} is applied"),
            Role::Condition => format!("{it} is a condition"),
            Role::Branch => format!("{it} is the result of a branch"),
            Role::Element => format!("{it} is an element of a list"),
            Role::Pattern => format!("a value is matched against {it}"),
            Role::Definition => format!("{it} is what its recursive uses get"),
            Role::Signature => format!("{it} must have the declared type"),
            Role::Instance | Role::Context => format!("the type of {it} sets a bound"),
        }
    }

    /// The text at `span`, if it is short.
    pub(super) fn quoted(&self, span: Span, otherwise: &str) -> String {
        self.cx.quote(span).unwrap_or_else(|| otherwise.to_owned())
    }
}
