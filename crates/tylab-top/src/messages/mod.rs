//! A blamed constraint in words that a beginner can act on.

mod application;
mod difference;
mod mismatch;
mod signature;
mod types;

use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::{Expr, ExprId, Node};
use tylab_types::{NodeId, Ty};

use self::mismatch::Subject;
use self::types::TypeWriter;
use crate::heuristics::{Advice, Finding, joined, mixes_numbers};
use crate::source::{Place, Source, quote};
use crate::words::{self, LONGEST_HINT};
use crate::{Reason, codes};

const CONVERSIONS: &str =
    "`fromIntegral` turns a whole number into any other, and `round` goes back";

pub(crate) type Error<'a, 'e> = tylab_solver::Error<'a, 'e, Reason, Advice>;

/// One message in the making.
struct Message<'a, 'e> {
    error: Error<'a, 'e>,
    place: Place<'a>,
    types: TypeWriter,
}

pub(crate) fn describe<'a>(source: &'a Source<'a>, mut error: Error<'a, '_>) -> Diagnostic {
    let Advice { finding, repair } =
        error.advice.take().unwrap_or(Advice { finding: Finding::Plain, repair: None });
    let (place, types) = (source.place(error.item), TypeWriter::new(error.cx, error.sides));
    let mixes_numbers = error.unproved.as_ref().is_some_and(mixes_numbers);
    let mut diagnostic = Message { error, place, types }.finding(finding);
    if mixes_numbers {
        diagnostic.code = codes::SORT_OF_NUMBER;
        diagnostic.notes.push(CONVERSIONS.to_owned());
    }
    if let Some(repair) = repair {
        let hint = (repair.text.len() <= LONGEST_HINT)
            .then(|| format!("did you mean {}?", words::code(&repair.text)));
        diagnostic.notes.extend(hint);
        diagnostic.fixes.extend(repair.fix);
    }
    diagnostic.owned_by(place.value.owner)
}

impl Message<'_, '_> {
    fn finding(mut self, finding: Finding) -> Diagnostic {
        let Some((found, expected)) = self.error.sides else { return self.class_error() };
        match finding {
            Finding::BadArgument(position) => self.bad_argument(position, None),
            Finding::BadArguments(first, second) => self.bad_argument(first, Some(second)),
            Finding::Missing { position, count } => self.missing_arguments(position, count),
            Finding::Mistake { code, span, message } => {
                let diagnostic = self.explain_use(Diagnostic::error(code, span, message));
                let is_labelled = diagnostic.labels.iter().any(|label| label.span == span);
                if is_labelled { diagnostic } else { diagnostic.label(span, "it goes wrong here") }
            }
            Finding::Bracketed(element) => self.bracketed(element, found, expected),
            Finding::Signature(uses) => self.wrong_signature(&uses),
            Finding::Tie(members) => self.tie(&members),
            Finding::Outvoted(supporters) => {
                let diagnostic = self.mismatch(&self.subject(), found, expected);
                self.with_supporters(diagnostic, &supporters)
            }
            Finding::Plain => match self.error.item.reason {
                Some(Reason::Application) => self.application(),
                Some(Reason::Signature) => self.wrong_signature(&[]),
                Some(Reason::Definition) => self.definition(found, expected),
                _ => self.mismatch(&self.subject(), found, expected),
            },
        }
    }

    /// The construct that the blamed constraint is about.
    fn subject(&self) -> Subject {
        let (item, place) = (self.error.item, self.place);
        let span = place.span(item);
        let quoted = quote(place.source.text(span));
        let named = |what: &str| match &quoted {
            Some(text) => format!("the {what} {text}"),
            None => format!("this {what}"),
        };
        let is_pattern = place.pattern(item).is_some();
        let words = match item.reason {
            _ if is_pattern => named("pattern"),
            Some(Reason::Literal) => named("literal"),
            Some(Reason::Variable | Reason::Instance) => {
                quoted.unwrap_or_else(|| "this variable".to_owned())
            }
            Some(Reason::Condition) => "the condition of this `if`".to_owned(),
            Some(Reason::Scrutinee) => "what this `case` looks at".to_owned(),
            Some(Reason::Field) => "the value of this field".to_owned(),
            Some(Reason::Updated) => "the record that is updated".to_owned(),
            Some(Reason::View) => "the function of this view pattern".to_owned(),
            Some(Reason::Negated) => "the operand of this minus sign".to_owned(),
            Some(Reason::Statement) => "this statement of the `do` block".to_owned(),
            Some(Reason::Generator) => "what this generator draws from".to_owned(),
            Some(Reason::Annotation) => "this annotated expression".to_owned(),
            Some(Reason::Form) | None => format!("this {}", form(place, item.site.node)),
            Some(reason) => format!("this {reason}"),
        };
        Subject { span, words }
    }

    fn bracketed(&mut self, element: ExprId, list: Ty, expected: Ty) -> Diagnostic {
        let (cx, span) = (&mut *self.error.cx, self.place.focus_span(element));
        let (has, wanted) = (self.types.noun(cx, list), self.types.noun(cx, expected));
        let message = format!("the brackets around this make it {has}, but {wanted} is expected");
        let diagnostic = Diagnostic::error(tylab_infer::codes::MISMATCH, span, message);
        self.explain(
            diagnostic.label(self.error.item.site.span, format!("this list has type {has}")),
            list,
            expected,
        )
    }

    fn with_supporters(&mut self, mut diagnostic: Diagnostic, supporters: &[usize]) -> Diagnostic {
        for &position in supporters.iter().take(6) {
            let span = self.span_of(position);
            if let Some((_, ty)) = joined(&self.error.problem[position])
                && diagnostic.labels.iter().all(|label| label.span != span)
            {
                diagnostic =
                    diagnostic.label(span, format!("this {}", self.types.has(self.error.cx, ty)));
            }
        }
        diagnostic
    }

    fn span_of(&self, position: usize) -> Span {
        let item = &self.error.problem[position];
        self.place.source.place(item).span(item)
    }

    /// Quotes each side, and takes none.
    fn tie(&mut self, members: &[usize]) -> Diagnostic {
        let spans: Vec<Span> = members.iter().map(|&it| self.span_of(it)).collect();
        let cover = spans.iter().fold(spans[0], |cover, &span| cover.to(span));
        let body = self.place.body;
        let is_construct = |expr: &Expr| match self.error.item.reason {
            Some(Reason::Element) => matches!(expr, Expr::List(_) | Expr::Enumeration { .. }),
            Some(Reason::Branch) => matches!(
                expr,
                Expr::If { .. } | Expr::Case { .. } | Expr::MultiIf(_) | Expr::LambdaCase(_)
            ),
            _ => false,
        };
        let constructs =
            body.all::<Expr>().iter().filter(|it| is_construct(it.1)).map(|it| body.span(it.0));
        let whole = constructs.filter(|it| it.contains(cover)).min_by_key(|it| it.range().len());
        let what = match self.error.item.reason {
            Some(Reason::Element) => "the elements of this list".to_owned(),
            Some(Reason::Branch) => "these branches".to_owned(),
            Some(Reason::Pattern) => "these patterns".to_owned(),
            Some(Reason::Variable) => format!("the uses of `{}`", self.place.source.text(spans[0])),
            _ => "these right-hand sides".to_owned(),
        };
        let message = format!("{what} must have one type, but they differ");
        let mut diagnostic =
            Diagnostic::error(codes::DISAGREEMENT, whole.unwrap_or(cover), message);
        for (&position, span) in members.iter().zip(spans).take(8) {
            let Some((_, ty)) = joined(&self.error.problem[position]) else { continue };
            let site = quote(self.place.source.text(span)).unwrap_or_else(|| "this".to_owned());
            diagnostic =
                diagnostic.label(span, format!("{site} {}", self.types.has(self.error.cx, ty)));
        }
        diagnostic
    }
}

/// What kind of expression a node is.
fn form(place: Place<'_>, node: NodeId) -> &'static str {
    let Some(Node::Expr(e)) = place.body.node(node) else { return "pattern" };
    match place.body[place.focus(e)] {
        Expr::Literal(_) => "literal",
        Expr::Tuple(_) => "tuple",
        Expr::List(_) => "list",
        Expr::Enumeration { .. } => "enumeration",
        Expr::Comprehension { .. } => "list comprehension",
        Expr::Lambda { .. } | Expr::LambdaCase(_) => "lambda",
        Expr::LeftSection { .. } | Expr::RightSection { .. } | Expr::TupleSection(_) => "section",
        Expr::Negate(_) => "negation",
        Expr::Do { .. } => "`do` block",
        Expr::Record { .. } | Expr::Update { .. } => "record",
        Expr::Annotated { .. } => "annotation",
        _ => "expression",
    }
}
