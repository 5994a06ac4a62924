//! Unboxed tuples, sums and literals, as the ordinary data types of [`tylab_names::unboxed`].

use tylab_diagnostics::Span;
use tylab_names::{Name, known, unboxed};

use super::Lowerer;
use crate::tree::{K, Syntax, first};
use crate::*;

/// The constructor of an unboxed tuple or sum.
fn constructor(node: Syntax<'_>) -> Name {
    let arity = node.children().count();
    match node.kind() {
        K::UnboxedTupleCon => unboxed::tuple(node.arity()),
        K::UnboxedSum | K::UnboxedSumPat => unboxed::alternative(
            node.children().take_while(|it| it.kind() == K::Missing).count(),
            arity,
        ),
        _ => unboxed::tuple(arity),
    }
}

impl Lowerer<'_> {
    /// A tuple with gaps is a function of what is missing.
    pub(super) fn unboxed_expr(&mut self, node: Syntax<'_>) -> Expr {
        let (span, name) = (node.span(), constructor(node));
        let (mut params, mut arguments) = (Vec::new(), Vec::new());
        for part in node.children() {
            if part.kind() != K::Missing {
                arguments.push(self.expr(part));
            } else if node.kind() == K::UnboxedTuple {
                let (local, param) = self.fresh(span);
                params.push(param);
                arguments.push(self.body.add(Expr::Local(local), span));
            }
        }
        if arguments.is_empty() {
            return Expr::Con(name);
        }
        let function = self.body.add(Expr::Con(name), span);
        let whole = self.application(function, &arguments);
        if params.is_empty() {
            return whole;
        }
        Expr::Lambda { params: self.body.list(&params), body: self.body.add(whole, span) }
    }

    pub(super) fn unboxed_pat(&mut self, node: Syntax<'_>) -> Pat {
        let parts = node.children().filter(|it| it.kind() != K::Missing);
        let arguments = self.each(parts, Self::pat);
        Pat::Con { constructor: constructor(node), span: node.span(), arguments, infix: false }
    }

    pub(in crate::lower) fn unboxed_type(&mut self, node: Syntax<'_>) -> Type {
        let head = Type::Con(match node.kind() {
            K::UnboxedSumType => unboxed::sum(node.children().count()),
            _ => constructor(node),
        });
        match self.each(node.children(), Self::ty) {
            arguments if arguments.is_empty() => head,
            arguments => Type::Apply { head: self.body.add(head, node.span()), arguments },
        }
    }

    /// `1#` is `Int# 1`.
    pub(super) fn unboxed_literal(&mut self, node: Syntax<'_>, negated: bool) -> Expr {
        let Some((name, literal)) = self.boxed(node) else { return Expr::Error };
        let mut value = self.body.add(Expr::Literal(literal), node.span());
        if negated {
            value = self.body.add(Expr::Negate(value), node.span());
        }
        let function = self.body.add(Expr::Con(name), node.span());
        self.application(function, &[value])
    }

    pub(in crate::lower) fn unboxed_literal_pat(&mut self, node: Syntax<'_>, negated: bool) -> Pat {
        let Some((name, literal)) = self.boxed(node) else { return Pat::Error(List::EMPTY) };
        let value = self.body.add(Pat::Literal { literal, negated }, node.span());
        self.plain_con_pat(name, &[value], node.span())
    }

    /// The type of an unboxed literal, and the literal without its `#`.
    fn boxed(&mut self, node: Syntax<'_>) -> Option<(Name, Literal)> {
        let text = node.text().trim_end_matches('#');
        let is_hexadecimal = text.contains(['x', 'X']);
        let is_fraction =
            text.contains(if is_hexadecimal { ['.', 'p', 'P'] } else { ['.', 'e', 'E'] });
        let (kind, name) = match (text.as_bytes()[0], node.text().len() - text.len()) {
            (_, 0) => {
                self.report.unsupported(node);
                return None;
            }
            (b'"', _) => (K::String, known::ADDR_HASH),
            (b'\'', _) => (K::Char, known::CHAR_HASH),
            (_, 1) if is_fraction => (K::Float, known::FLOAT_HASH),
            (_, _) if is_fraction => (K::Float, known::DOUBLE_HASH),
            (_, 1) => (K::Integer, known::INT_HASH),
            (_, _) => (K::Integer, known::WORD_HASH),
        };
        Some((name, self.literal_of(kind, text, node.span())))
    }

    /// An unlifted value exists only once it is computed, so no pattern can put off matching it.
    pub(in crate::lower) fn refuse_lazy_unboxed(&mut self, mut inner: Syntax<'_>, span: Span) {
        while inner.kind() == K::ParenPat {
            inner = first(inner);
        }
        if matches!(inner.kind(), K::UnboxedLiteral | K::UnboxedSumPat | K::UnboxedTuplePat) {
            self.report.error(codes::UNLIFTED, span, "an unboxed value cannot be matched lazily");
        }
    }
}
