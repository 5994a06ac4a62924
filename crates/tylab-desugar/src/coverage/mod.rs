//! Warnings for missing and redundant patterns.
//!
//! They read the clauses as written, so that a check which builds no kernel terms has them too.
//! `matrix` looks at one match alone, which is fast. Only if that finds a value missing does `facts`
//! weigh guards, the matches around, and types.

mod facts;
mod inhabited;
mod matrix;
mod places;
mod shape;

use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_hir::{Binding, Body, Branch, Clause, Expr, ExprId, List, PatId, Stmt, Value};
use tylab_types::{Env, known};

use self::facts::{Facts, Subject};
use self::matrix::{BUDGET, Matrix};
use self::shape::{Shapes, Test};

const MISSING: Code = Code::new("T0601");
const REDUNDANT: Code = Code::new("T0602");

/// The warnings about the matches in a well-typed value. `strings_are_lists` is false where string
/// literals are overloaded.
pub fn pattern_warnings(env: &Env, value: &Value, strings_are_lists: bool) -> Vec<Diagnostic> {
    let body = &value.body;
    let mut coverage = Coverage {
        env,
        value,
        body,
        shapes: Shapes::new(env, body, strings_are_lists),
        budget: BUDGET,
        warnings: Vec::new(),
    };
    for binding in body.all::<Binding>().values() {
        if let &Binding::Function { binder, clauses } = binding {
            coverage.clauses(Subject::Function(binder), body.span(binder), &body[clauses]);
        }
    }
    for (id, expr) in body.all::<Expr>().iter() {
        match *expr {
            Expr::Case { scrutinee, alternatives } => {
                let whole = body.span(id);
                let head = Span::new(whole.file(), whole.start(), body.span(scrutinee).end());
                coverage.clauses(Subject::Scrutinee(scrutinee), head, &body[alternatives]);
            }
            Expr::LambdaCase(alternatives) => {
                coverage.clauses(Subject::Lambda(id), body.span(id), &body[alternatives])
            }
            Expr::MultiIf(branches) if !coverage.always_applies(branches) => {
                coverage.warnings.push(guards_may_fail("this `if`", body.span(id)));
            }
            _ => {}
        }
    }
    coverage.warnings.sort_by_key(|warning| warning.span.start());
    coverage.warnings.iter_mut().for_each(|warning| warning.owner = Some(value.owner));
    coverage.warnings
}

struct Coverage<'a> {
    env: &'a Env,
    value: &'a Value,
    body: &'a Body,
    shapes: Shapes<'a>,
    /// How much more work [`Facts`] may take.
    budget: usize,
    warnings: Vec<Diagnostic>,
}

impl<'a> Coverage<'a> {
    /// The clauses of a function, or the alternatives of a `case`.
    fn clauses(&mut self, subject: Subject, span: Span, clauses: &[Clause]) {
        let body = self.body;
        let is_variable =
            |&it: &PatId| matches!(body[it], tylab_hir::Pat::Var(_) | tylab_hir::Pat::Wildcard);
        let Some(first) = clauses.first() else {
            return self.missing(subject, span, clauses, None);
        };
        if clauses.len() == 1
            && body[first.params].iter().all(is_variable)
            && self.always_applies(first.rhs.branches)
        {
            return;
        }
        let mut matrix = Matrix::default();
        self.fill(&mut matrix, clauses);
        if self.shapes.has_views {
            return self.missing_synonyms(subject, span, clauses);
        }
        let Some(verdict) = matrix.explore(&self.shapes, first.params.len()) else { return };
        if verdict.missing.is_some() {
            self.missing(subject, span, clauses, verdict.missing);
        }
        for (clause, _) in clauses.iter().zip(verdict.reached).filter(|(_, reached)| !reached) {
            let what =
                if matches!(subject, Subject::Function(_)) { "clause" } else { "alternative" };
            let message =
                format!("this {what} is never used: the ones before it cover all that it matches");
            self.warnings.push(Diagnostic::warning(REDUNDANT, clause.span, message));
        }
    }

    fn fill(&mut self, matrix: &mut Matrix, clauses: &[Clause]) {
        self.shapes.has_views = false;
        for clause in clauses {
            let always_applies = self.always_applies(clause.rhs.branches);
            matrix.push(self.shapes.of_all(&self.body[clause.params]), always_applies);
        }
    }

    /// Warns of a match whose only views are pattern synonyms that `COMPLETE` pragmas name.
    #[cold]
    fn missing_synonyms(&mut self, subject: Subject, span: Span, clauses: &[Clause]) {
        self.shapes.complete_sets = self.env.complete_sets();
        let mut matrix = Matrix::default();
        self.fill(&mut matrix, clauses);
        let verdict = matrix.explore(&self.shapes, clauses[0].params.len());
        self.shapes.complete_sets.clear();
        if let Some(example) = verdict.and_then(|it| it.missing).filter(|_| !self.shapes.has_views)
        {
            self.warn_of(&example, subject, span, clauses);
        }
    }

    /// Warns if a value is missing. `seeming` is what is missing from the clauses taken alone.
    #[cold]
    fn missing(
        &mut self,
        subject: Subject,
        span: Span,
        clauses: &[Clause],
        seeming: Option<Vec<Test<'a>>>,
    ) {
        let facts = Facts::new(self.env, self.value, &mut self.shapes, &mut self.budget);
        let found = facts.missing(subject, span, clauses);
        let Some(example) = (if self.budget == 0 { seeming } else { found }) else { return };
        self.warn_of(&example, subject, span, clauses);
    }

    fn warn_of(&mut self, example: &[Test<'a>], subject: Subject, span: Span, clauses: &[Clause]) {
        let function = match subject {
            Subject::Function(binder) => Some(self.body[binder].name),
            _ => None,
        };
        let subject = function.map_or("this `case`".to_owned(), |name| format!("`{name}`"));
        let is_any = example.iter().all(|test| matches!(test, Test::Any));
        self.warnings.push(if is_any && !clauses.is_empty() {
            guards_may_fail(&subject, span)
        } else {
            let message =
                format!("{subject} does not cover `{}`", self.shapes.show(function, example));
            Diagnostic::warning(MISSING, span, message)
                .note("on such a value the program would fail")
        });
    }

    /// Whether some branch has only guards that cannot fail.
    fn always_applies(&mut self, branches: List<Branch>) -> bool {
        let body = self.body;
        body[branches].iter().any(|branch| {
            body[branch.guards].iter().all(|guard| match *guard {
                Stmt::Let(_) => true,
                Stmt::Bind { pat, .. } => self.shapes.cannot_fail(pat),
                Stmt::Expr(condition) => is_true(body, condition),
            })
        })
    }
}

fn is_true(body: &Body, condition: ExprId) -> bool {
    match body[body.without_parens(condition)] {
        Expr::Global(name) => name.as_str() == "otherwise" && name.module().is_bundled(),
        other => other == Expr::Con(known::TRUE),
    }
}

fn guards_may_fail(subject: &str, span: Span) -> Diagnostic {
    Diagnostic::warning(MISSING, span, format!("all the guards of {subject} may fail"))
        .note("a last guard `otherwise` covers the rest")
}
