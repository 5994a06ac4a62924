//! Found against expected: the difference, and where each side of it came from.

use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_infer::{Cause, codes as shared};
use tylab_types::{Mismatch, Ty, Type};

use super::difference::{Difference, difference, heads_clash};
use super::types::{classes, number};
use super::{Message, form};
use crate::source::quote;
use crate::words::with_article;
use crate::{Item, Reason, codes};

/// What a message is about.
pub(super) struct Subject {
    pub(super) span: Span,
    /// As the start of a sentence: "the second argument of `map`".
    pub(super) words: String,
}

impl Message<'_, '_> {
    /// The subject has one type, and another is expected.
    pub(super) fn mismatch(&mut self, subject: &Subject, found: Ty, expected: Ty) -> Diagnostic {
        let (has, wanted) =
            (self.types.has(self.error.cx, found), self.types.noun(self.error.cx, expected));
        let message = match self.clashes_only_later(found, expected) {
            true => {
                format!("{} {has}, which does not fit the way in which it is used", subject.words)
            }
            false => format!("{} {has}, but {wanted} is expected", subject.words),
        };
        let diagnostic = Diagnostic::error(shared::MISMATCH, subject.span, message);
        self.explain(diagnostic.label(subject.span, format!("this {has}")), found, expected)
    }

    /// Whether the two sides agree, so that the clash is with a use of what they were generalised to.
    pub(super) fn clashes_only_later(&mut self, found: Ty, expected: Ty) -> bool {
        let table = &mut self.error.cx.table;
        self.error.unproved.is_none() && table.probe(|table| table.unify(found, expected)).is_ok()
    }

    /// Adds why the two types cannot be one, and sets the code to match.
    pub(super) fn explain(
        &mut self,
        mut diagnostic: Diagnostic,
        found: Ty,
        expected: Ty,
    ) -> Diagnostic {
        let why = self.error.cx.table.probe(|table| table.unify(found, expected)).err();
        let (code, notes, parts) = match why {
            Some(why) => self.why_not_equal(why, found, expected),
            None => self.why_not_provable(found, expected),
        };
        if diagnostic.code == shared::MISMATCH {
            diagnostic.code = code;
        }
        if let Some(Difference { ours, theirs, route }) = parts {
            if !route.is_empty() {
                let [expected, found] =
                    [expected, found].map(|it| self.types.marked(self.error.cx, it, &route));
                diagnostic.notes.push(format!("expected: {expected}\n   found: {found}"));
            }
            self.label_origin(&mut diagnostic, theirs, "is expected because of");
            self.label_origin(&mut diagnostic, ours, "comes from");
        }
        diagnostic.notes.extend(notes);
        if let Some(unproved) = self.error.unproved.take() {
            for label in unproved.error.labels {
                if diagnostic.labels.iter().all(|it| it.span != label.span) {
                    diagnostic.labels.push(label);
                }
            }
            match diagnostic.notes.last_mut().filter(|_| code == codes::NUMBER) {
                Some(note) => *note += &format!(": there is no instance `{}`", unproved.predicate),
                None => diagnostic.notes.push(unproved.error.message),
            }
        }
        diagnostic
    }

    fn why_not_equal(&mut self, why: Mismatch, found: Ty, expected: Ty) -> Explanation {
        let cx = &*self.error.cx;
        let table = &cx.table;
        let is_body = self.error.item.reason == Some(Reason::Body);
        let stuck = match why {
            Mismatch::Clash(a, b) => {
                self.types.why_stuck(cx, a).or_else(|| self.types.why_stuck(cx, b))
            }
            _ => None,
        };
        let mut show = |ty| self.types.bare(cx, ty);
        match why {
            Mismatch::Clash(left, right) => {
                let visible = difference(table, (found, expected), |a, b| heads_clash(table, a, b));
                let is_visible = visible.is_some();
                let parts =
                    visible.unwrap_or(Difference { ours: left, theirs: right, route: Vec::new() });
                let Difference { ours, theirs, .. } = parts;
                let is_rigid = |&ty: &Ty| matches!(table.head(ty), Type::Rigid(_));
                let rigid = [(theirs, ours), (ours, theirs)].into_iter().find(|it| is_rigid(&it.0));
                let note = match (rigid, table.as_fun(found), table.as_fun(expected)) {
                    _ if stuck.is_some() => stuck,
                    (Some((rigid, other)), ..) => {
                        let (rigid, other) = (show(rigid), show(other));
                        Some(format!(
                            "the signature lets the caller choose `{rigid}`, so it need not be `{other}`"
                        ))
                    }
                    _ if !is_visible => {
                        let (ours, theirs) = (show(ours), show(theirs));
                        Some(format!("one type would be both `{ours}` and `{theirs}`"))
                    }
                    (_, Some(_), None) => {
                        Some("it is a function, so perhaps an argument is missing".to_owned())
                    }
                    (_, None, Some(_)) if is_body => {
                        Some("perhaps the definition is missing a parameter".to_owned())
                    }
                    _ => None,
                };
                let code = if rigid.is_some() { shared::TOO_GENERAL } else { shared::MISMATCH };
                (code, note, Some(parts))
            }
            Mismatch::Infinite(variable, ty) => {
                let note = format!(
                    "`{}` would have to be `{}`, an infinite type",
                    show(variable),
                    show(ty)
                );
                (shared::INFINITE_TYPE, Some(note), None)
            }
            Mismatch::Escape(rigid) => {
                let note = format!(
                    "`{}` may be another type at each use of what declares it, so nothing bound further out can have it",
                    show(rigid)
                );
                (shared::ESCAPE, Some(note), None)
            }
            other => {
                let standard = cx.mismatch(Span::default(), "", found, expected, other);
                (standard.code, standard.notes.into_iter().next(), None)
            }
        }
    }

    /// The types unify, but then a predicate fails.
    fn why_not_provable(&mut self, found: Ty, expected: Ty) -> Explanation {
        let Some(unproved) = &self.error.unproved else { return (shared::MISMATCH, None, None) };
        let cx = &*self.error.cx;
        let meets = |variable, other| {
            classes(cx, variable).contains(&unproved.class)
                && !matches!(cx.table.view(other), Type::Var(_))
        };
        let parts = difference(&cx.table, (found, expected), |a, b| meets(a, b) || meets(b, a));
        let numeric = parts.as_ref().and_then(|&Difference { ours, theirs, .. }| {
            number(cx, ours).map(|it| (it, theirs)).or_else(|| Some((number(cx, theirs)?, ours)))
        });
        let Some((number, other)) = numeric else { return (unproved.error.code, None, parts) };
        let other = match cx.table.view(other) {
            _ if cx.table.as_fun(other).is_some() => "a function".to_owned(),
            _ if cx.table.as_list(other).is_some() && cx.table.written(other).is_none() => {
                "a list".to_owned()
            }
            _ => with_article(&self.types.bare(cx, other)),
        };
        (codes::NUMBER, Some(format!("{number} cannot be {other}")), parts)
    }

    /// Points at the place that brought in one of the two parts that differ.
    fn label_origin(&mut self, diagnostic: &mut Diagnostic, part: Ty, link: &str) {
        let is_variable = matches!(self.error.cx.table.view(part), Type::Var(_));
        let Some(origin) = self.error.origin(part).filter(|_| !is_variable) else { return };
        let (span, words) = self.origin(origin);
        if diagnostic.span != span && diagnostic.labels.iter().all(|label| label.span != span) {
            let part = self.types.bare(self.error.cx, part);
            *diagnostic = diagnostic.clone().label(span, format!("`{part}` {link} {words}"));
        }
    }

    fn origin(&self, item: &Item) -> (Span, String) {
        let place = self.place.source.place(item);
        let span = place.span(item);
        let text = || {
            quote(place.source.text(span).trim_matches('`')).unwrap_or_else(|| "this".to_owned())
        };
        let words = match item.reason {
            Some(Reason::Signature) => {
                let signature = place.source.program.annotations.get(&item.site.node);
                let is_written =
                    place.binder(item).is_some_and(|it| place.body[it].signature.is_some());
                return match signature.filter(|_| is_written) {
                    Some(signature) => (signature.span(), "this signature".to_owned()),
                    None => (span, "the type that the class gives this method".to_owned()),
                };
            }
            Some(Reason::Instance) => format!("the type of {}", text()),
            Some(Reason::Application) => "this application".to_owned(),
            Some(Reason::Definition) => format!("the parameters of {}", text()),
            Some(Reason::Literal | Reason::Form) | None => {
                format!("this {}", form(place, item.site.node))
            }
            Some(reason) => format!("this {reason}"),
        };
        (span, words)
    }

    /// The standard class error, with an edit for a constraint that a signature lacks.
    pub(super) fn class_error(&mut self) -> Diagnostic {
        let Some(unproved) = self.error.unproved.take() else {
            return Diagnostic::error(
                shared::MISMATCH,
                self.error.item.site.span,
                "this has no type that fits its uses",
            );
        };
        let fix = (unproved.error.code == shared::MISSING_CONSTRAINT)
            .then(|| self.added_constraint(&unproved))
            .flatten();
        let mut diagnostic = unproved.error;
        diagnostic.fixes.extend(fix);
        if let (Cause::Variable(_), Some(call)) = (unproved.cause, self.enclosing_call()) {
            self.label_arguments(&mut diagnostic, &call);
        }
        diagnostic
    }
}

/// A code, a note, and the parts of the found and the expected type that differ.
type Explanation = (Code, Option<String>, Option<Difference>);
