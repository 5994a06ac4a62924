//! Messages about a definition and its signature.

use tylab_diagnostics::{Diagnostic, Fix, Span};
use tylab_hir::{Body, Signature, Type as Written, TypeId};
use tylab_infer::codes as shared;
use tylab_solver::{Constraint, Unproved};
use tylab_types::{Table, Ty, Type};

use super::Message;
use super::difference::{difference, heads_clash};
use super::types::TypeWriter;
use crate::codes;
use crate::words::counted;

impl Message<'_, '_> {
    fn binder_name(&self) -> &str {
        self.place.source.text(self.error.item.site.span)
    }

    /// The definition is consistent, and its signature says otherwise.
    pub(super) fn wrong_signature(&mut self, recursive_uses: &[usize]) -> Diagnostic {
        let Some((declared, inferred)) = self.error.sides else { return self.class_error() };
        let (body, binder) = (self.place.body, self.place.binder(self.error.item));
        let Some(signature) = binder.and_then(|it| body[it].signature) else {
            return self.definition(inferred, declared);
        };
        let cx = &mut *self.error.cx;
        for &position in recursive_uses {
            if let Constraint::Equal(_, used_at) = self.error.problem[position].constraint {
                cx.table.unify(inferred, used_at).ok();
            }
        }
        let (whole, table) = (body[signature].ty, &cx.table);
        let part = difference(table, (declared, inferred), |a, b| heads_clash(table, a, b));
        let route = part.map(|it| it.route).unwrap_or_default();
        let span = written_at(body, table, whole, declared, &route);
        let arity = surplus_parameters(table, inferred, declared);
        let (says, has) = (self.types.bare(cx, declared), self.types.qualified(cx, inferred));
        let mended = TypeWriter::new(cx, None).qualified(cx, inferred);
        let name = self.binder_name();
        let message =
            format!("the signature of `{name}` says `{says}`, but its definition has type `{has}`");
        let mut diagnostic = Diagnostic::error(shared::MISMATCH, span, message)
            .label(span, "the definition does not agree with this")
            .label(self.error.item.site.span, format!("this definition has type `{has}`"))
            .fix(Fix::replace(
                format!("change the signature to {mended}"),
                body.span(whole),
                mended,
            ));
        diagnostic.notes.extend(arity);
        let mut diagnostic = self.explain(diagnostic, inferred, declared);
        if diagnostic.code != shared::TOO_GENERAL && diagnostic.code != shared::ESCAPE {
            diagnostic.code = codes::SIGNATURE;
        }
        diagnostic
            .labels
            .retain(|label| label.span == span || !label.span.contains(body.span(whole)));
        diagnostic
    }

    /// A definition against the type that its signature or its recursive uses give it.
    pub(super) fn definition(&mut self, found: Ty, expected: Ty) -> Diagnostic {
        let (name, site) = (self.binder_name().to_owned(), self.error.item.site);
        let signature = self.place.source.program.annotations.get(&site.node);
        let cx = &mut *self.error.cx;
        let (has, wanted) = (self.types.qualified(cx, found), self.types.qualified(cx, expected));
        let message = match signature {
            Some(_) => format!(
                "the definition of `{name}` has type `{has}`, but is declared as `{wanted}`"
            ),
            None => {
                format!("the definition of `{name}` has type `{has}`, but is used as `{wanted}`")
            }
        };
        let mut diagnostic = Diagnostic::error(shared::MISMATCH, site.span, message)
            .label(site.span, format!("this has type `{has}`"));
        diagnostic
            .notes
            .extend(signature.and_then(|_| surplus_parameters(&cx.table, found, expected)));
        self.explain(diagnostic, found, expected)
    }

    /// The edit that adds a missing predicate to the signature that the error points at.
    pub(super) fn added_constraint(&self, unproved: &Unproved) -> Option<Fix> {
        let body = self.place.body;
        let is_labelled = |&(id, it): &(_, &Signature)| {
            let is_it = |span: Span| span == body.span(id) || span == body.span(it.ty);
            unproved.error.labels.iter().any(|label| is_it(label.span))
        };
        let whole = body.all::<Signature>().iter().find(is_labelled)?.1.ty;
        let (predicate, title) =
            (&unproved.predicate, format!("add {} to the signature", unproved.predicate));
        let before = |span: Span| Span::new(span.file(), span.start(), span.start());
        let (mut context, mut inner): (&[TypeId], _) = (&[], whole);
        while let (Written::Forall { context: written, body: under, .. }, []) =
            (body[inner], context)
        {
            (context, inner) = (&body[written], under);
        }
        let text_before =
            |it: TypeId| self.place.source.text(before(body.span(whole)).to(before(body.span(it))));
        Some(match *context {
            [] if text_before(inner).trim_end().ends_with('(') => return None,
            [] => Fix::replace(title, before(body.span(inner)), format!("{predicate} => ")),
            [only] if !text_before(only).trim_end().ends_with('(') => Fix::replace(
                title,
                body.span(only),
                format!("({}, {predicate})", self.place.text(only)),
            ),
            [.., last] => Fix::replace(
                title,
                body.span(last),
                format!("{}, {predicate}", self.place.text(last)),
            ),
        })
    }
}

/// Where the part of `ty` at the end of `route` is written, as closely as synonyms allow.
fn written_at(
    body: &Body,
    table: &Table,
    mut written: TypeId,
    mut ty: Ty,
    route: &[usize],
) -> Span {
    for &step in route {
        while let Written::Forall { body: under, .. } | Written::Kinded { ty: under, .. } =
            body[written]
        {
            written = under;
        }
        let children = match body[written] {
            _ if table.written(ty).is_some() => break,
            Written::Function { parameter, result } => vec![parameter, result],
            Written::List(element) => vec![element],
            Written::Tuple(parts) | Written::Apply { arguments: parts, .. } => body[parts].to_vec(),
            _ => break,
        };
        let next = children.into_iter().rev().zip(table.spine(ty).1.into_iter().rev()).nth(step);
        let Some(next) = next else { break };
        (written, ty) = next;
    }
    body.span(written)
}

/// Says so if a definition has more parameters than its type allows.
fn surplus_parameters(table: &Table, found: Ty, expected: Ty) -> Option<String> {
    let given = table.parameters(found, usize::MAX).0.len();
    let (declared, result) = table.parameters(expected, usize::MAX);
    (given > declared.len() && !matches!(table.head(result), Type::Var(_))).then(|| {
        format!(
            "the definition takes {}, but its declared type has {}",
            counted(given, "argument"),
            declared.len()
        )
    })
}
