//! Errors in words, and the annotations that may mend them.

use tylab_diagnostics::{Diagnostic, Fix, Span};
use tylab_infer::Rejected;
use tylab_kernel::{Construct, Expr, ExprId, Unit, VariableId};
use tylab_types::{Mismatch, Ty, Type};

use crate::codes;
use crate::suggest::generalisations;
use crate::typer::{Guess, Term, Typed, Typer};
use crate::unify::Failure;

const PRAGMA: &str = "{-# LANGUAGE RankNTypes, ScopedTypeVariables #-}\n";

impl Typer<'_, '_> {
    /// Unifies, or blames `span`.
    pub(crate) fn expect(
        &mut self,
        span: Span,
        subject: &str,
        found: Ty,
        expected: Ty,
    ) -> Typed<()> {
        self.cx.step_unify(span, found, expected);
        let outcome = self.unifier().unify(found, expected);
        outcome.map_err(|failure| {
            let error = self.describe(span, subject, found, expected, failure);
            self.cx.report(error)
        })
    }

    /// Makes `ty`, the type of `function` so far, a function's.
    pub(crate) fn require_function(
        &mut self,
        function: ExprId,
        ty: Ty,
        argument: ExprId,
    ) -> Typed<()> {
        if self.cx.table.as_fun(ty).is_some() {
            return Ok(());
        }
        let (parameter, result) = (self.fresh(), self.fresh());
        let arrow = self.cx.table.fun(parameter, result);
        self.cx.step_unify(self.unit.site(function).span, ty, arrow);
        let Err(failure) = self.unifier().unify(ty, arrow) else { return Ok(()) };
        let error = self.describe(
            self.unit.site(function).span,
            "what is applied here",
            ty,
            arrow,
            failure,
        );
        Err(self
            .cx
            .report(error.label(self.unit.site(argument).span, "this argument is one too many")))
    }

    /// HML never guesses a polymorphic type: `types`, which were inferred for `variable`, have none.
    pub(crate) fn require_monotypes(&mut self, variable: VariableId, types: &[Ty]) -> Typed<()> {
        let (origin, name) = (self.unit.origin(variable), self.unit[variable].name);
        let is_polymorphic = |&it: &Ty| self.cx.table.is_polymorphic(it);
        let Some((ty, _)) = self
            .guess_for(variable)
            .filter(|_| self.is_impredicative && types.iter().any(is_polymorphic))
        else {
            return Ok(());
        };
        let shown = self.cx.printer().ty(&self.cx.table, ty);
        let message = format!(
            "`{name}` is used at the polymorphic type `{shown}`, and so needs an annotation"
        );
        let error = Diagnostic::error(codes::GUESSED_POLYMORPHISM, origin.span, message)
            .label(origin.span, "without an annotation, this can have no `forall` in its type");
        let error = match self.is_parameter(variable) {
            true => self.with_annotations(error, variable, &[ty]),
            false => error.note(format!("give `{name}` a signature")),
        };
        Err(self.cx.report(error))
    }

    fn is_parameter(&self, variable: VariableId) -> bool {
        let binds =
            |group: &tylab_kernel::Group| group.bindings.iter().any(|it| it.variable == variable);
        let is_let = |(_, expr): (_, &Expr)| matches!(expr, Expr::Let(groups, _) if groups.iter().any(binds));
        self.unit[variable].global.is_none() && !self.unit.all::<Expr>().any(is_let)
    }

    /// The type so far of a variable that the user wrote, if that is being inferred.
    fn guess_for(&self, variable: VariableId) -> Option<(Ty, Guess)> {
        let is_written = self.unit.origin(variable).construct == Construct::Written;
        let guess = self.guesses[Unit::position(variable)].filter(|_| is_written)?;
        Some((self.assumptions.get(variable)?, guess))
    }

    /// If `id` is such a variable: that, its type, and where it was first applied.
    fn guessed(&self, id: ExprId) -> Option<(VariableId, Ty, Option<Span>)> {
        let Expr::Var(variable) = self.unit[id] else { return None };
        self.guess_for(variable).map(|(ty, guess)| (variable, ty, guess.first_use))
    }

    /// Remembers where a parameter was first applied, in case a later use disagrees.
    pub(crate) fn note_application(&mut self, function: ExprId) {
        if let Some((variable, _, None)) = self.guessed(function) {
            let first_use = Some(self.unit.site(function).span);
            self.guesses[Unit::position(variable)] = Some(Guess { first_use });
        }
    }

    /// Reports that `term`, of type `found`, does not fit `target`.
    #[cold]
    pub(crate) fn report(
        &mut self,
        term: Term,
        callee: Option<(ExprId, ExprId)>,
        found: Ty,
        target: Ty,
        failure: Failure,
    ) -> Rejected {
        let span = self.site(term).span;
        let function =
            callee.filter(|&(_, argument)| argument == term.id).map(|(function, _)| function);
        let error = function
            .and_then(|function| self.at_two_types(function, term.id, found, target, failure));
        let error = error.unwrap_or_else(|| {
            // A function that nobody wrote, such as the `>>=` of a `do` block, has no arguments to speak of.
            let subject = match function.map(|it| self.unit.origin(it).construct) {
                Some(Construct::Written) => "this argument",
                Some(sugar) => sugar.subject().unwrap_or("this argument"),
                None => self.unit.subject(term.id),
            };
            self.describe(span, subject, found, target, failure)
        });
        self.cx.report(error)
    }

    /// The error for a parameter that is applied to arguments of two types, or to itself.
    fn at_two_types(
        &mut self,
        function: ExprId,
        argument: ExprId,
        found: Ty,
        target: Ty,
        failure: Failure,
    ) -> Option<Diagnostic> {
        let (variable, ty, first_use) =
            self.guessed(function).filter(|it| self.is_parameter(it.0))?;
        let is_self_application = self.guessed(argument).is_some_and(|it| it.0 == variable);
        let is_second_use = first_use.is_some() && matches!(failure.mismatch, Mismatch::Clash(..));
        if !is_self_application && !is_second_use {
            return None;
        }
        let (name, binder, span) = (
            self.unit[variable].name,
            self.unit.site(variable).span,
            self.unit.site(argument).span,
        );
        let message =
            format!("the parameter `{name}` is used at two types, and so needs an annotation");
        let mut printer = self.cx.printer();
        let (here, before) =
            (printer.scheme(&self.cx.table, found), printer.ty(&self.cx.table, target));
        let mut error = Diagnostic::error(codes::TWO_TYPES, span, message)
            .label(binder, "without an annotation, this has one type");
        error = match first_use.filter(|_| !is_self_application) {
            Some(first) => error
                .label(first, format!("here it takes `{before}`"))
                .label(span, format!("and here `{here}`")),
            None => error.label(span, "here it is given itself"),
        };
        let candidates = generalisations(&mut self.cx.table, ty, found, target);
        Some(self.with_annotations(error, variable, &candidates))
    }

    /// Offers each closed type as an annotation on `variable`. Whether one works is tried later.
    fn with_annotations(
        &self,
        mut error: Diagnostic,
        variable: VariableId,
        types: &[Ty],
    ) -> Diagnostic {
        let (name, span) = (self.unit[variable].name, self.unit.site(variable).span);
        let closed = types.iter().filter(|&&ty| self.cx.table.free_variables(&[ty]).is_empty());
        for (at, &ty) in closed.enumerate() {
            let annotated =
                format!("({} :: {})", name.prefix_form(), self.cx.printer().ty(&self.cx.table, ty));
            if at == 0 {
                error.notes.push(format!("a polymorphic parameter is written like `{annotated}`"));
            }
            let fix = Fix::replace(format!("write `{annotated}`"), span, &annotated);
            let has_pragmas = ["RankNTypes", "ScopedTypeVariables"]
                .iter()
                .all(|it| self.cx.source().contains(it));
            error.fixes.push(if has_pragmas {
                fix
            } else {
                fix.and_replace(Span::new(span.file(), 0, 0), PRAGMA)
            });
        }
        error
    }

    fn describe(
        &mut self,
        span: Span,
        subject: &str,
        found: Ty,
        expected: Ty,
        failure: Failure,
    ) -> Diagnostic {
        let table = &mut self.cx.table;
        let (found, expected) = (table.without_bounds(found), table.without_bounds(expected));
        let (table, mut printer) = (&self.cx.table, self.cx.printer());
        let is_polytype = |ty| table.as_forall(ty).is_some();
        let subsuming = failure.subsuming.or(match failure.mismatch {
            Mismatch::Clash(has, wanted) if is_polytype(wanted) && !is_polytype(has) => {
                Some((wanted, has))
            }
            _ => None,
        });
        let Some((polytype, scheme)) = subsuming else {
            return self.cx.mismatch(span, subject, found, expected, failure.mismatch);
        };
        let (wanted, has) = (printer.ty(table, polytype), printer.scheme(table, scheme));
        let is_skolem = |ty| matches!(table.view(ty), Type::Rigid(_));
        let (code, message, note) = match failure.mismatch {
            Mismatch::Escape(skolem) => {
                let skolem = table
                    .rigid_name(skolem)
                    .map_or("a variable".to_owned(), |name| format!("`{name}`"));
                let message = format!("{skolem} would escape from `{wanted}`");
                let note = format!(
                    "{subject} must work for every choice of it, but its type ties it to a type from outside"
                );
                (codes::ESCAPE, message, note)
            }
            Mismatch::Polymorphic(..) => {
                let message = format!(
                    "`{wanted}` is expected of something whose type was found before that was known"
                );
                (
                    codes::LATE_CONTEXT,
                    message,
                    "a type with a context must be known first: annotate the use, or reorder it"
                        .to_owned(),
                )
            }
            Mismatch::Clash(a, b) if is_skolem(a) || is_skolem(b) || is_polytype(b) => {
                let message = format!("`{has}` is less polymorphic than `{wanted}`");
                (
                    codes::LESS_POLYMORPHIC,
                    message,
                    "each quantified variable must stay apart from every other type".to_owned(),
                )
            }
            mismatch => return self.cx.mismatch(span, subject, found, expected, mismatch),
        };
        let error = Diagnostic::error(code, span, message)
            .label(span, format!("`{wanted}` is expected here"))
            .note(note);
        self.cx.mismatch_facts(scheme, polytype).attached_to(error)
    }
}
