//! Blaming a statement of a specialized rule, and filling in its message (section 9.2.1).

use tylab_diagnostics::{Diagnostic, SourceFile};
use tylab_hir::{Expr, ExprId};
use tylab_infer::Infer;
use tylab_solver::{Constraint, tie_break};
use tylab_types::{Printer, Scheme, Ty, Type, Types};

use super::rule::{Attribute, Statement};
use super::specialize::{Application, Origin, Step};
use super::template::Template;
use super::{InForce, codes};
use crate::heuristics::{Finding, Opinion, Suspect};
use crate::messages::Error;
use crate::source::{Place, Source};
use crate::{Inquiry, Item};

/// The heuristic `rule`: the statement that first completes an error path.
pub(super) fn rule(
    in_force: &InForce<'_>,
    inquiry: &mut Inquiry<'_, '_>,
    suspects: &[Suspect<'_>],
) -> Option<Opinion> {
    let is_statement = |suspect: &&Suspect<'_>| {
        let step = in_force.step(suspect.item);
        step.is_some_and(|step| matches!(step.origin, Origin::Statement(_)))
    };
    let statements: Vec<usize> =
        suspects.iter().filter(is_statement).map(|it| it.position).collect();
    let paths = inquiry.paths().iter().map(|path| path.constraints.as_slice());
    Some(Opinion::Blame(vec![tie_break(paths, &statements)?], None))
}

/// The message of a blamed constraint that a specialized rule made.
pub(super) fn describe(
    in_force: &InForce<'_>,
    source: &Source<'_>,
    error: &mut Error<'_, '_>,
) -> Option<Diagnostic> {
    let Step { application, origin } = in_force.step(error.item)?;
    if error.advice.as_ref().is_some_and(|advice| !matches!(advice.finding, Finding::Plain)) {
        return None;
    }
    let place = source.place(error.item);
    // A message counts on all constraints before it, so later failures only repeat the first.
    if let Some(first) = application.error.get() {
        return Some(first.clone());
    }
    let diagnostic = match origin {
        Origin::Context => error.unproved.as_ref()?.error.clone(),
        Origin::Judgement(number) => folded(place, &application, number, error)?,
        Origin::Statement(number) => stated(place, &application, number, error),
    };
    Some(application.error.get_or_init(|| diagnostic).clone())
}

/// The standard message, for a constraint that is folded into the type of a judgement.
fn folded(
    place: Place<'_>,
    application: &Application,
    number: usize,
    error: &mut Error<'_, '_>,
) -> Option<Diagnostic> {
    let (e, (found, expected)) = (application.subjects[number], error.sides?);
    let why = error.cx.table.probe(|table| table.unify(found, expected)).err()?;
    let subject = place.quote_or(e, "this expression");
    let subject = match application.rule.conclusion.head() {
        Some(name) if number + 1 < application.subjects.len() => {
            format!("{subject}, which is given to `{name}`,")
        }
        _ => subject,
    };
    Some(error.cx.mismatch(place.bare_span(e), &subject, found, expected, why))
}

fn stated(
    place: Place<'_>,
    application: &Application,
    number: usize,
    error: &Error<'_, '_>,
) -> Diagnostic {
    let (code, message) = match &application.rule.statements[number] {
        Statement::Equality(.., message) => (codes::RULE, message),
        Statement::Assertion(_, message) => (codes::ASSERTION, message),
        Statement::Phase(_) | Statement::Operand(_) => unreachable!("these make no constraint"),
    };
    let whole = application.subjects.len() - 1;
    let blamed = blamed_operand(application, number, &mut error.cx.clone()).unwrap_or(whole);
    let span = place.bare_span(application.subjects[blamed]);
    let cx = with_later_constraints(error);
    let (mut printer, items) = (cx.printer(), error.problem.items());
    printer.reserve(&cx.table, &application.variables);
    let source = SourceFile::new(span.file(), cx.source());
    let mut values = Values { cx, printer, source, place, application, items };
    let diagnostic = Diagnostic::error(code, span, values.fill(message));
    let label = match error.sides {
        Some((found, expected)) => values.disagreement(found, expected),
        None => error.unproved.as_ref().map(|it| format!("this needs `{}`", it.predicate)),
    };
    let file = application.rule.span.file().path();
    diagnostic
        .label(span, label.unwrap_or_else(|| "it goes wrong here".to_owned()))
        .note(format!("this comes from a type rule in {file}"))
}

/// The operand whose premise has the left side of this statement as its type.
fn blamed_operand(application: &Application, number: usize, cx: &mut Infer<'_>) -> Option<usize> {
    let (rule, table) = (&application.rule, &mut cx.table);
    let variables = rule.variables(table);
    let left = match &rule.statements[number] {
        Statement::Equality(left, ..) => table.apply_scheme(left, &variables).body,
        Statement::Assertion(predicate, _) => {
            let predicate = table.apply_scheme(predicate, &variables).body;
            *table.spine(predicate).1.last()?
        }
        Statement::Phase(_) | Statement::Operand(_) => return None,
    };
    rule.judgements.iter().position(|judgement| {
        let ty = table.apply_scheme(judgement, &variables).body;
        table.equal(ty, left)
    })
}

/// The types once the whole group is solved. A greedy solver reports an error before that.
fn with_later_constraints<'e>(error: &Error<'_, 'e>) -> Infer<'e> {
    let mut cx = error.cx.clone();
    let items = error.problem.items().iter().filter(|_| error.conflict.is_empty());
    for item in items.skip_while(|&item| !std::ptr::eq(item, error.item)).skip(1) {
        if let Constraint::Equal(found, expected) = item.constraint {
            cx.table.unify(found, expected).ok();
        }
    }
    cx
}

/// The values of the attributes in one use of a rule.
struct Values<'a, 'e> {
    cx: Infer<'e>,
    printer: Printer,
    source: SourceFile,
    place: Place<'a>,
    application: &'a Application,
    items: &'a [Item],
}

impl Values<'_, '_> {
    fn fill(&mut self, message: &Template<Attribute>) -> String {
        let Application { subjects, types, variables, .. } = self.application;
        message.fill(|attribute| match attribute {
            Attribute::Expression(number, field) => {
                let span = self.place.bare_span(subjects[number]);
                field.of(&self.source, span).unwrap_or_else(|| self.type_of(number))
            }
            Attribute::Variable(number) => {
                match types[..types.len() - 1].iter().position(|&ty| ty == variables[number]) {
                    Some(operand) => self.type_of(operand),
                    None => self.printer.ty(&self.cx.table, variables[number]),
                }
            }
        })
    }

    fn disagreement(&mut self, found: Ty, expected: Ty) -> Option<String> {
        let (found, expected) = (self.qualified(found), self.printer.ty(&self.cx.table, expected));
        (found != expected).then(|| format!("`{found}` does not match `{expected}`"))
    }

    /// The type of a judgement's expression. A polymorphic name shows its scheme.
    fn type_of(&mut self, number: usize) -> String {
        let e = self.place.body.without_parens(self.application.subjects[number]);
        match self.scheme_of(e).filter(|scheme| scheme.binders().len() > 0) {
            Some(scheme) => scheme.print(self.cx.language().notation),
            None => self.qualified(self.application.types[number]),
        }
    }

    fn scheme_of(&self, e: ExprId) -> Option<Scheme> {
        let binder = match self.place.body[e] {
            Expr::Global(name) => return Some(self.cx.value(name)?.scheme.clone()),
            Expr::Con(name) => return Some(self.cx.env().constructor(name)?.scheme.clone()),
            Expr::Local(local) => self.place.body.id(local),
            _ => return None,
        };
        if let Some(signature) = self.place.source.program.annotations.get(&binder) {
            return signature.closed().cloned();
        }
        let member = self.items.iter().find_map(|item| match &item.constraint {
            Constraint::Generalise { members, .. } => {
                members.iter().find(|(_, member)| member.binder.node == binder)
            }
            _ => None,
        })?;
        let table = &self.cx.table;
        table.open_variables(&[member.1.ty]).is_empty().then(|| table.freeze(member.1.ty))
    }

    /// `ty` after the classes of its variables, so that a number does not show as a bare variable.
    fn qualified(&mut self, ty: Ty) -> String {
        let (table, mut context) = (&self.cx.table, Types::new());
        let variables = table.open_variables(&[ty]);
        for predicate in self.cx.wanted().iter().map(|wanted| wanted.predicate) {
            if let [argument] = table.spine(predicate).1[..]
                && matches!(table.view(argument), Type::Var(it) if variables.contains(&it))
                && context.len() < 4
                && !context.iter().any(|&it| table.equal(it, predicate))
            {
                context.push(predicate);
            }
        }
        let bare = self.printer.ty(table, ty);
        match context.is_empty() {
            true => bare,
            false => format!("{} => {bare}", self.printer.context(table, &context)),
        }
    }
}
