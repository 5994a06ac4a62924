//! The wording of the errors that every engine can give.

mod coercible;
mod equalities;
mod undeclared;

use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_types::{Mismatch, Name, Overlap, Printer, Ty, Type, known, limits};

pub use self::undeclared::{unknown_constructor, unknown_variable};
use crate::context::Problem;
use crate::{Assumption, Cause, ClassError, ClassFault, Facts, Infer, Rejected, Wanted, codes};

impl Infer<'_> {
    /// Unifies the type `found` for what is at `span` with the one `expected` of it, or reports
    /// why not. `subject` names the construct, as in "this condition".
    #[inline]
    pub fn expect(
        &mut self,
        span: Span,
        subject: &str,
        found: Ty,
        expected: Ty,
    ) -> Result<(), Rejected> {
        self.step_unify(span, found, expected);
        self.table.unify(found, expected).map_err(|mismatch| {
            self.report(self.mismatch(span, subject, found, expected, mismatch))
        })
    }

    /// The error for a failure of `unify(found, expected)`.
    #[cold]
    pub fn mismatch(
        &self,
        span: Span,
        subject: &str,
        found: Ty,
        expected: Ty,
        why: Mismatch,
    ) -> Diagnostic {
        let mut printer = self.printer();
        printer.reserve(&self.table, &[found, expected]);
        let mut show = |ty| printer.ty(&self.table, ty);
        let (has, wants) = (show(found), show(expected));
        let message = format!("{subject} has type `{has}`, but `{wants}` is expected");
        let (code, note) = self.mismatch_note(why, (&has, &wants), &mut printer);
        let mut error =
            Diagnostic::error(code, span, message).label(span, format!("this has type `{has}`"));
        error.notes.extend(note);
        self.mismatch_facts(found, expected).attached_to(error)
    }

    /// The code for a mismatch of two types, which are printed as `has` and `wants`, and its reason.
    fn mismatch_note(
        &self,
        why: Mismatch,
        (has, wants): (&str, &str),
        printer: &mut Printer,
    ) -> (Code, Option<String>) {
        let is_rigid = |ty| matches!(self.table.view(ty), Type::Rigid(_));
        let stuck = match why {
            Mismatch::Clash(a, b) => {
                self.why_stuck(a, printer).or_else(|| self.why_stuck(b, printer))
            }
            _ => None,
        };
        let mut show = |ty| printer.ty(&self.table, ty);
        match why {
            _ if stuck.is_some() => (codes::MISMATCH, stuck),
            Mismatch::Clash(a, b) if is_rigid(a) || is_rigid(b) => {
                let (rigid, other) = if is_rigid(b) { (b, a) } else { (a, b) };
                let (rigid, other) = (show(rigid), show(other));
                let note =
                    format!("`{rigid}` stands for any type at all, so it need not be `{other}`");
                (codes::TOO_GENERAL, Some(note))
            }
            Mismatch::Clash(a, b) => {
                let (a, b) = (show(a), show(b));
                (codes::MISMATCH, (a != has || b != wants).then(|| format!("`{a}` is not `{b}`")))
            }
            Mismatch::Infinite(variable, ty) => {
                let (variable, ty) = (show(variable), show(ty));
                (
                    codes::INFINITE_TYPE,
                    Some(format!("`{variable}` would be `{ty}`, an infinite type")),
                )
            }
            Mismatch::Escape(rigid) => {
                let rigid = show(rigid);
                let note = format!(
                    "`{rigid}` would escape its scope: nothing bound further out can have it in its type"
                );
                (codes::ESCAPE, Some(note))
            }
            Mismatch::Kind(variable, ty) => {
                let kinds = (self.table.kind(variable), self.table.kind(ty));
                let (variable, ty) = (show(variable), show(ty));
                let note =
                    format!("`{variable}` has kind `{}`, and `{ty}` has `{}`", kinds.0, kinds.1);
                (codes::KIND_MISMATCH, Some(note))
            }
            Mismatch::Polymorphic(variable, ty) => {
                let (variable, ty) = (show(variable), show(ty));
                let note = format!("`{variable}` cannot stand for the polymorphic type `{ty}`");
                (codes::IMPREDICATIVE, Some(note))
            }
            _ => (codes::MISMATCH, None),
        }
    }

    pub(crate) fn put_into_words(&mut self, problems: Vec<Problem>) -> Vec<Diagnostic> {
        let words = |problem| match problem {
            Problem::Described(diagnostic) => *diagnostic,
            Problem::Class(error) => self.describe(&error),
        };
        problems.into_iter().map(words).collect()
    }

    /// A class error in words, as the [class rules](crate::ClassRules) would have them.
    pub fn describe(&mut self, error: &ClassError) -> Diagnostic {
        let mut facts = self.class_facts(error.wanted.predicate).at(error.wanted.site.node);
        if let ClassFault::Unequal(found, expected, _) = error.fault {
            facts = Facts {
                predicate: facts.predicate,
                node: facts.node,
                ..self.mismatch_facts(found, expected)
            };
        }
        let mut standard = facts.attached_to(self.describe_plainly(error));
        standard.owner = error.wanted.owner;
        match self.rules.clone() {
            Some(rules) => rules.reword(self, error, standard),
            None => standard,
        }
    }

    fn describe_plainly(&self, ClassError { wanted, fault }: &ClassError) -> Diagnostic {
        let (span, mut printer) = (wanted.site.span, self.printer());
        printer.reserve(&self.table, &[wanted.predicate, wanted.original]);
        let predicate = printer.ty(&self.table, wanted.predicate);
        let original = printer.ty(&self.table, wanted.original);
        let needer = self.needer(wanted);
        let error = |code, message: String| Diagnostic::error(code, span, message);
        let mut error = match fault {
            ClassFault::NoInstance | ClassFault::NotGiven(_)
                if let Some(error) = self.not_coercible(wanted, &mut printer) =>
            {
                error
            }
            ClassFault::NoInstance => self.no_instance(wanted, &mut printer),
            &ClassFault::NotGiven(rigid) => self.not_given(wanted, rigid, &mut printer),
            &ClassFault::Ambiguous(variable) => {
                let variable = printer.ty(&self.table, variable);
                if let Some(error) = self.undecided_equation(wanted, &variable, &mut printer) {
                    return error.label(span, format!("{needer} needs `{original}`"));
                }
                let message = format!(
                    "nothing says which type `{variable}` is, so no instance of `{predicate}` can be chosen"
                );
                error(codes::AMBIGUOUS, message)
                    .note("a type annotation or a signature would decide it")
            }
            ClassFault::Overlap(first, second) => {
                error(codes::OVERLAP, format!("two instances apply to `{predicate}`"))
                    .note(format!("they are `{}` and `{}`", first.header, second.header))
                    .note(match (first.overlap, second.overlap) {
                        (Overlap::Never, Overlap::Never) => {
                            "if one is more specific, `{-# OVERLAPPING #-}` lets it be chosen"
                        }
                        _ => "neither is certain to be the most specific one here",
                    })
            }
            ClassFault::Inflexible => {
                let message = format!(
                    "the inferred type would have the constraint `{predicate}`, which is not on type variables"
                );
                error(codes::INFLEXIBLE, message)
                    .note("the extension `FlexibleContexts` allows that")
            }
            &ClassFault::Dependency(other) => {
                let other = printer.ty(&self.table, other);
                error(codes::DEPENDENCY, format!("`{predicate}` and `{other}` cannot both hold"))
                    .note("a functional dependency of the class allows only one of them")
            }
            &ClassFault::Unequal(left, right, why) => {
                let error = self.unequal(wanted, (left, right), why, &mut printer);
                return error.label(span, format!("{needer} needs `{original}`"));
            }
            &ClassFault::TypeError(message) => {
                let error = self.custom_error(wanted, message, &mut printer);
                return error.label(span, format!("{needer} leads to a `TypeError`"));
            }
            ClassFault::Unbound => self.unbound_parameter(wanted, &predicate),
            ClassFault::EndlessFamily => {
                let family = self
                    .table
                    .as_family_equation(wanted.predicate)
                    .map_or(wanted.predicate, |it| it.0);
                let family = printer.ty(&self.table, family);
                let message =
                    format!("reducing `{family}` passes the limit on the depth of type families");
                return error(codes::FAMILY_DEPTH, message)
                    .note(format!("{} equations may be applied in a row", limits::FAMILY_DEPTH));
            }
            ClassFault::Endless => {
                let message = format!("proving `{original}` passes the limit on instance depth");
                return error(codes::INSTANCE_DEPTH, message)
                    .note(format!("{} instances may be applied in a row", limits::INSTANCE_DEPTH));
            }
        };
        if original != predicate {
            error.notes.push(format!("`{original}` holds only if `{predicate}` does"));
        }
        error.label(span, format!("{needer} needs `{original}`"))
    }

    fn needer(&self, wanted: &Wanted) -> String {
        match (wanted.cause, self.text(wanted.site.span)) {
            (Cause::Variable(name), _) => format!("this use of `{name}`"),
            (Cause::Literal, Some(text)) if text.len() < 30 => format!("the literal `{text}`"),
            (Cause::Literal, _) => "this literal".to_owned(),
            (Cause::Construct(construct), _) => construct.to_owned(),
        }
    }

    fn no_instance(&self, wanted: &Wanted, printer: &mut Printer) -> Diagnostic {
        let mut message =
            format!("there is no instance `{}`", printer.ty(&self.table, wanted.predicate));
        let mut hint = None;
        if let Some((class, arguments)) = self.table.as_named(wanted.predicate)
            && let [ty] = *arguments
        {
            let is_function = self.table.as_fun(ty).is_some();
            let shown = format!("`{}`", printer.ty(&self.table, ty));
            if let Some(meaning) = in_plain_words(class) {
                let subject =
                    if is_function { "a function" } else { &format!("a value of type {shown}") };
                message = format!("{subject} {meaning}: {message}");
            }
            hint = match self.table.head(ty) {
                _ if is_function => Some("perhaps a function is missing an argument".to_owned()),
                Type::Con(data) if is_derivable(class) && !data.module().is_bundled() => Some(
                    format!("`deriving {class}` on the declaration of `{data}` would give one"),
                ),
                _ => None,
            };
        }
        let mut error = Diagnostic::error(codes::NO_INSTANCE, wanted.site.span, message);
        error.notes.extend(hint);
        error
    }

    fn not_given(&self, wanted: &Wanted, rigid: Ty, printer: &mut Printer) -> Diagnostic {
        let predicate = printer.ty(&self.table, wanted.predicate);
        let variable = printer.ty(&self.table, rigid);
        let message = format!("`{predicate}` is needed here, but nothing promises it");
        let error = Diagnostic::error(codes::MISSING_CONSTRAINT, wanted.site.span, message);
        if let Some(stuck) = self.why_stuck(rigid, printer) {
            return error.note(stuck);
        }
        let level = self.table.level_of(rigid);
        match self.givens_around(wanted).find(|it| it.level == level).map(|it| it.assumption) {
            Some(Assumption::Signature(span)) => error
                .label(span, format!("this says that `{variable}` may be any type"))
                .note(format!("add `{predicate}` to the context there")),
            Some(Assumption::Pattern(constructor, span)) => error
                .label(span, format!("`{constructor}` hides which type `{variable}` is"))
                .note(format!("add `{predicate}` to the context of `{constructor}`")),
            None => error,
        }
    }
}

fn is_derivable(class: Name) -> bool {
    matches!(class, known::EQ | known::ORD | known::SHOW | known::READ)
}

/// What it means for a type to lack a standard class.
fn in_plain_words(class: Name) -> Option<&'static str> {
    Some(match class {
        known::NUM | known::REAL => "is not a number",
        known::INTEGRAL => "is not a whole number",
        known::FRACTIONAL | known::REAL_FRAC => "is not a fractional number",
        known::FLOATING | known::REAL_FLOAT => "is not a floating-point number",
        known::EQ => "cannot be compared for equality",
        known::ORD => "cannot be ordered",
        known::SHOW => "cannot be shown",
        known::READ => "cannot be read",
        known::ENUM => "cannot be enumerated",
        _ => return None,
    })
}
