//! Visible type arguments, in expressions and in constructor patterns.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_syntax::Extension;

use super::{Buffer, Lowerer};
use crate::tree::{K, Required, Syntax, bare_type, first};
use crate::*;

/// An application, with its types apart from its values.
struct Spine {
    head: ExprId,
    types: Buffer<TypeArgument>,
    values: Buffer<ExprId>,
}

impl Lowerer<'_> {
    /// `f a @t b` is `(f @t) a b`, where the type notes that one value comes before it.
    #[cold]
    pub(super) fn type_application(&mut self, node: Syntax<'_>) -> Expr {
        let mut children = node.children();
        let function = self.expr(children.required());
        let Spine { head, mut types, mut values } = self.spine(function);
        for child in children {
            match child.kind() {
                K::TypeArgument => types.push(self.type_argument(child, values.len(), false)),
                _ => values.push(self.expr(child)),
            }
        }
        let leading = types.iter().take_while(|it| it.after == 0).last();
        let span = self.body.span(head).to(leading.map_or(self.body.span(head), |it| it.span));
        let arguments = self.body.list(&types);
        let typed = match self.body[head] {
            Expr::Local(_) | Expr::Global(_) | Expr::Con(_) => {
                Expr::TypeApply { function: head, arguments }
            }
            Expr::Annotated { expr, signature } => {
                self.named_by_let(expr, signature, arguments, span)
            }
            Expr::Error => Expr::Error,
            _ => {
                let message = "only a name or an annotated expression takes a type argument";
                let error =
                    Diagnostic::error(codes::MISPLACED_TYPE_ARGUMENT, types[0].span, message);
                self.report.push(error.label(self.body.span(head), "this has no signature"));
                Expr::Error
            }
        };
        if values.is_empty() {
            return typed;
        }
        Expr::Apply { function: self.body.add(typed, span), arguments: self.body.list(&values) }
    }

    /// Takes apart an expression that is given further arguments.
    fn spine(&mut self, mut head: ExprId) -> Spine {
        let (mut types, mut values) = (Buffer::new(), Buffer::new());
        loop {
            let whole = head;
            head = match self.body[whole] {
                Expr::Paren(inner) => inner,
                Expr::Apply { function, arguments } => {
                    values.insert_from_slice(0, &self.body[arguments]);
                    function
                }
                Expr::Infix { left, operator, right } => {
                    values.insert_from_slice(0, &[left, right]);
                    operator
                }
                Expr::TypeApply { function, arguments } => {
                    types.extend_from_slice(&self.body[arguments]);
                    function
                }
                _ => return Spine { head, types, values },
            };
            // Later stages look through all nodes, and must not find the parts here.
            *self.body.get_mut(whole) = Expr::Con(tylab_names::known::UNIT);
        }
    }

    /// `(e :: s) @t` is `let x :: s; x = e in x @t`.
    fn named_by_let(
        &mut self,
        expr: ExprId,
        signature: SignatureId,
        arguments: List<TypeArgument>,
        span: Span,
    ) -> Expr {
        let binder = self.new_local("it".into(), self.body.span(expr));
        self.body.get_mut(binder).signature = Some(signature);
        let clause = self.plain_clause(&[], expr, span);
        let clauses = self.body.list(&[clause]);
        let binding = self.body.add(Binding::Function { binder, clauses }, span);
        let group = Group { bindings: self.body.list(&[binding]), recursive: false };
        let function = self.body.add(Expr::Local(binder), span);
        let body = self.body.add(Expr::TypeApply { function, arguments }, span);
        Expr::Let { groups: self.body.list(&[group]), body }
    }

    /// In a pattern, a variable that is not in scope is bound.
    fn type_argument(&mut self, node: Syntax<'_>, after: usize, binds: bool) -> TypeArgument {
        let ty = Some(first(node)).filter(|&ty| bare_type(ty).kind() != K::Wildcard);
        let binds = binds || self.has(Extension::NamedWildCards) && self.is_partial(node);
        let signature = ty.map(|ty| self.signature_with_wildcards(ty, binds));
        TypeArgument { after: after as u32, signature, span: node.span() }
    }

    /// The types in `C @s @t p`. What they bind stays in scope.
    #[cold]
    pub(super) fn pattern_arguments<'a>(
        &mut self,
        nodes: impl Iterator<Item = Syntax<'a>>,
    ) -> List<TypeArgument> {
        self.each(nodes, |this, node| {
            let argument = this.type_argument(node, 0, true);
            if let Some(signature) = argument.signature {
                this.bind_in_pattern(signature);
            }
            argument
        })
    }
}
