//! The messages of class directives, with their attributes filled in (section 11.1.5).

use tylab_diagnostics::{Diagnostic, SourceFile, Span};
use tylab_infer::{Cause, Infer, Wanted};
use tylab_types::{Scheme, Ty, Type, Types};

use super::{Attribute, ClassDirective, Classes, Demand};
use crate::directives::codes;

impl Classes {
    /// The error that `directive` gives for predicates that cannot all hold. The first is blamed.
    pub(super) fn error(
        &self,
        cx: &Infer<'_>,
        directive: &ClassDirective,
        all: &[Wanted],
    ) -> Diagnostic {
        let (mut printer, mut distinct) = (cx.printer(), Vec::<Wanted>::new());
        for wanted in all {
            if !distinct.iter().any(|it| cx.table.equal(it.predicate, wanted.predicate)) {
                distinct.push(*wanted);
            }
        }
        let (first, predicates) =
            (all[0], distinct.iter().map(|it| it.predicate).collect::<Types>());
        printer.reserve(&cx.table, &predicates);
        let context = printer.context(&cx.table, &predicates);
        let mut error = directive.error(cx, first.site.span, &context, &self.scheme(cx, &first));
        error.owner = first.owner;
        for wanted in &distinct {
            let original = printer.ty(&cx.table, wanted.original);
            let predicate = printer.ty(&cx.table, wanted.predicate);
            if original != predicate {
                error.notes.push(format!("`{original}` holds only if `{predicate}` does"));
            }
            error = error.label(wanted.site.span, format!("this needs `{original}`"));
        }
        if distinct.len() > 1 {
            error.notes.push(format!("no type can satisfy `{context}`"));
        }
        error.note(directive.origin())
    }

    /// The general type of what brought `wanted` in. Of a local variable or a construct, only the
    /// class is known by now.
    fn scheme(&self, cx: &Infer<'_>, wanted: &Wanted) -> String {
        let known = self.names.get(&wanted.site.span).and_then(|&name| {
            let constructor = cx.env().constructor(name).map(|it| &it.scheme);
            constructor.or_else(|| Some(&cx.value(name)?.scheme))
        });
        match (known, cx.table.head(wanted.original), wanted.cause) {
            (Some(scheme), ..) => scheme.print(cx.language().notation),
            (None, Type::Con(class), Cause::Literal) => format!("{class} a => a"),
            (None, Type::Con(class), _) => format!("{class} a => …"),
            _ => "…".to_owned(),
        }
    }
}

impl ClassDirective {
    fn origin(&self) -> String {
        format!("this comes from `{}` in {}", self.title, self.span.file().path())
    }

    /// The author's message about the expression at `span`, whose general type is `scheme`.
    fn error(&self, cx: &Infer<'_>, span: Span, predicates: &str, scheme: &str) -> Diagnostic {
        let mut source = None;
        let value = |attribute| match attribute {
            Attribute::Expression(field) => {
                let source =
                    source.get_or_insert_with(|| SourceFile::new(span.file(), cx.source()));
                field.of(source, span).unwrap_or_else(|| scheme.to_owned())
            }
            Attribute::Predicate => predicates.to_owned(),
            Attribute::Class => self.class.to_string(),
            Attribute::Directive => self.range.clone(),
        };
        let code = match self.demand {
            Demand::Never(_) => codes::NEVER,
            Demand::Disjoint(_) => codes::DISJOINT,
            Demand::Close | Demand::Default(_) => codes::CLOSED,
        };
        Diagnostic::error(
            code,
            span,
            self.message.as_ref().map(|it| it.fill(value)).unwrap_or_default(),
        )
    }

    /// The error for a signature whose context has these `predicates`.
    pub(super) fn in_signature(
        &self,
        cx: &Infer<'_>,
        span: Span,
        scheme: &Scheme,
        predicates: &str,
    ) -> Diagnostic {
        self.error(cx, span, predicates, &scheme.print(cx.language().notation))
            .label(span, format!("no type can satisfy `{predicates}`"))
            .note(self.origin())
    }

    /// The warning that this directive has chosen `ty` for `variable`.
    pub(super) fn defaulted(
        &self,
        cx: &Infer<'_>,
        wanted: &Wanted,
        variable: Ty,
        ty: Ty,
    ) -> Diagnostic {
        let mut printer = cx.printer();
        let [original, variable, ty] =
            [wanted.original, variable, ty].map(|it| printer.ty(&cx.table, it));
        let message = format!("nothing says which type `{variable}` is, so it defaults to `{ty}`");
        let mut warning = Diagnostic::warning(codes::DEFAULTED, wanted.site.span, message);
        warning.owner = wanted.owner;
        warning.label(wanted.site.span, format!("this needs `{original}`")).note(self.origin())
    }
}
