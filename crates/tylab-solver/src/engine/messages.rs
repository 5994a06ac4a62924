//! The wording of a blamed constraint, and of what the heuristics have found out about it.

use tylab_diagnostics::Diagnostic;
use tylab_infer::{Facts, Infer, Site};
use tylab_kernel::{Expr, Unit};
use tylab_types::{Ty, Type, Types};

use super::repairs::Finding;
use super::{Call, Program, Reason, edits};
use crate::{Error, codes};

pub(super) fn describe(
    program: Program<'_>,
    mut error: Error<'_, '_, Reason, Finding>,
) -> Diagnostic {
    let (site, finding) = (error.item.site, error.advice.take());
    let clash = error.sides.filter(|&(found, expected)| !error.cx.table.unifiable(found, expected));
    let worded = match (error.item.reason, finding) {
        (_, Some(Finding::Sibling(name, sibling))) => {
            let message = format!("`{name}` does not fit here, but `{sibling}` does");
            let mut diagnostic = Diagnostic::error(codes::SIBLING, site.span, message);
            diagnostic.fixes.extend(edits::rename(error.cx, site.span, name, sibling));
            Some(with_types(error.cx, diagnostic, site, error.sides))
        }
        (Some(Reason::Application(call)), finding) if clash.is_some() || finding.is_some() => {
            let mut message =
                Message { cx: error.cx, unit: program.unit, call: &program.calls[call] };
            message.about(finding)
        }
        _ => None,
    };
    worded.unwrap_or_else(|| {
        let facts = facts(error.cx, site, error.sides);
        let plain = error.plainly();
        let is_about_predicate = Facts::of(&plain).is_some_and(|it| it.predicate.is_some());
        if is_about_predicate { plain } else { facts.attached_to(plain) }
    })
}

fn facts(cx: &Infer<'_>, site: Site, sides: Option<(Ty, Ty)>) -> Facts {
    sides
        .map(|(found, expected)| cx.mismatch_facts(found, expected))
        .unwrap_or_default()
        .at(site.node)
}

/// Labels the blamed node with the types that it has and should have, and keeps those as data.
fn with_types(
    cx: &Infer<'_>,
    mut diagnostic: Diagnostic,
    site: Site,
    sides: Option<(Ty, Ty)>,
) -> Diagnostic {
    let facts = facts(cx, site, sides);
    if let (Some(found), Some(expected)) = (&facts.found, &facts.expected) {
        diagnostic = diagnostic
            .label(site.span, format!("this has type `{found}`, but is used as `{expected}`"));
    }
    facts.attached_to(diagnostic)
}

/// An error in an application. `cx` has the types as they are without its constraint.
struct Message<'a, 'e> {
    cx: &'a mut Infer<'e>,
    unit: &'a Unit,
    call: &'a Call,
}

impl Message<'_, '_> {
    fn about(&mut self, finding: Option<Finding>) -> Option<Diagnostic> {
        let (unit, call, function) = (self.unit, self.call, self.function());
        let used_as = self.cx.function(&call.argument_types, call.result);
        let (site, argument) =
            (unit.site(call.function), |at: usize| unit.origin(call.arguments[at]).span);
        let error =
            |code, what: &str| Diagnostic::error(code, site.span, format!("{function} {what}"));
        let diagnostic = match finding {
            Some(Finding::BadArgument(position)) => return self.bad_argument(position),
            Some(Finding::Permuted(order)) => {
                let mut error =
                    error(codes::ARRANGEMENT, "is given its arguments in the wrong order");
                for (place, &written) in
                    order.iter().enumerate().filter(|(place, written)| place != *written)
                {
                    error = error.label(
                        argument(written),
                        format!("this fits as the {} argument", ordinal(place)),
                    );
                }
                error.fixes.extend(edits::reorder(self.cx, unit, call, &order));
                error
            }
            Some(Finding::Missing { position, count }) => {
                let mut error = match count {
                    1 => error(
                        codes::MISSING_ARGUMENT,
                        &format!("lacks its {} argument", ordinal(position)),
                    ),
                    _ => error(codes::MISSING_ARGUMENT, &format!("lacks {count} arguments")),
                };
                error.notes = self.missing_types(position, count);
                error
            }
            Some(Finding::Surplus(position)) => {
                let mut error = error(codes::SURPLUS_ARGUMENT, "is given too many arguments")
                    .label(argument(position), "the call fits without this one");
                error.fixes.extend(edits::remove(self.cx, unit, call, position));
                error
            }
            Some(Finding::Untupled(position)) => {
                error(codes::ARRANGEMENT, "takes its arguments one by one, not as a tuple")
                    .label(argument(position), "the components of this tuple fit as arguments")
            }
            Some(Finding::Tupled(positions)) => {
                let error =
                    error(codes::ARRANGEMENT, "takes a tuple, not its components one by one");
                positions
                    .fold(error, |error, at| error.label(argument(at), "this fits as a component"))
            }
            _ if self.is_no_function() => {
                error(codes::NOT_A_FUNCTION, "is given arguments, but is not a function")
            }
            _ => {
                let why =
                    self.cx.table.probe(|table| table.unify(call.function_type, used_as)).err()?;
                let standard = self.cx.mismatch(site.span, "", call.function_type, used_as, why);
                let mut error = error(standard.code, "does not fit the way it is called");
                error.notes = standard.notes;
                error
            }
        };
        Some(with_types(self.cx, diagnostic, site, Some((call.function_type, used_as))))
    }

    /// How the message names the function.
    fn function(&self) -> String {
        match self.unit[self.call.function] {
            Expr::Global(name) | Expr::Con(name) => format!("`{name}`"),
            Expr::Var(variable) => format!("`{}`", self.unit[variable].name),
            _ => self.unit.subject(self.call.function).to_owned(),
        }
    }

    fn is_no_function(&self) -> bool {
        let ty = self.call.function_type;
        matches!(self.cx.table.head(ty), Type::Con(_)) && self.cx.table.as_fun(ty).is_none()
    }

    /// Lets the function fit arguments of these types, which tells what any holes among them are.
    fn apply_to(&mut self, arguments: &[Ty]) -> Option<()> {
        let used_as = self.cx.function(arguments, self.call.result);
        self.cx.table.unify(self.call.function_type, used_as).ok()
    }

    fn bad_argument(&mut self, position: usize) -> Option<Diagnostic> {
        let (mut arguments, expected) = (self.call.argument_types.clone(), self.cx.table.fresh());
        let found = std::mem::replace(&mut arguments[position], expected);
        self.apply_to(&arguments)?;
        let why = self.cx.table.probe(|table| table.unify(found, expected)).err()?;
        let site = self.unit.site(self.call.arguments[position]);
        let subject = match self.call.arguments.len() {
            1 => format!("the argument of {}", self.function()),
            _ => format!("the {} argument of {}", ordinal(position), self.function()),
        };
        let diagnostic = self.cx.mismatch(site.span, &subject, found, expected, why);
        Some(self.cx.mismatch_facts(found, expected).at(site.node).attached_to(diagnostic))
    }

    /// A note on the type of each missing argument.
    fn missing_types(&mut self, position: usize, count: usize) -> Vec<String> {
        let holes: Types = (0..count).map(|_| self.cx.table.fresh()).collect();
        let (before, after) = self.call.argument_types.split_at(position);
        let (snapshot, mut printer) = (self.cx.table.snapshot(), self.cx.printer());
        self.apply_to(&[before, &holes, after].concat());
        let note = |(at, &hole)| {
            format!(
                "the {} argument would have type `{}`",
                ordinal(at),
                printer.ty(&self.cx.table, hole)
            )
        };
        let notes = (position..).zip(&holes).map(note).collect();
        self.cx.table.rollback(snapshot);
        notes
    }
}

/// The word for a position that is counted from 0.
fn ordinal(position: usize) -> String {
    let words = ["first", "second", "third", "fourth", "fifth"];
    words.get(position).map_or_else(|| format!("{}th", position + 1), |&word| word.to_owned())
}
