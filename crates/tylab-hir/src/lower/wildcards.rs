//! Types with parts that are left to inference: `PartialTypeSignatures` and `NamedWildCards`.
//!
//! A wildcard is an implicit variable of its signature.

use tylab_diagnostics::Diagnostic;
use tylab_names::Symbol;
use tylab_syntax::Extension;

use super::{Buffer, Lowerer};
use crate::tree::{K, Syntax, ident};
use crate::*;

impl Lowerer<'_> {
    /// Whether a signature has a wildcard. Without the extension, `_` is reported where it is read.
    #[inline]
    pub(super) fn is_partial(&self, ty: Syntax<'_>) -> bool {
        self.has(Extension::PartialTypeSignatures) && self.has_wildcard(ty)
    }

    fn has_wildcard(&self, ty: Syntax<'_>) -> bool {
        let binders = ty.descendants().filter(|it| it.kind() == K::Binders);
        let bound: Vec<_> = binders.flat_map(Syntax::descendants).map(Syntax::text).collect();
        ty.descendants().any(|it| match it.kind() {
            K::Wildcard => true,
            K::Var => self.names_wildcard(ident(it)) && !bound.contains(&it.text()),
            _ => false,
        })
    }

    fn names_wildcard(&self, name: Symbol) -> bool {
        self.has(Extension::NamedWildCards) && name.as_str().starts_with('_')
    }

    pub(super) fn type_wildcard(&mut self, node: Syntax<'_>) -> Type {
        let variable = self.body.add(TypeVar::new(Symbol::new("_")), node.span());
        if self.family_pattern.is_some() {
            return Type::Var(variable);
        }
        if let Some(wildcards) = &mut self.wildcards {
            wildcards.push(variable);
            return Type::Var(variable);
        }
        let error = Diagnostic::error(
            codes::MISPLACED_WILDCARD,
            node.span(),
            "`_` cannot stand in this type",
        );
        self.report.push(error.note(match self.has(Extension::PartialTypeSignatures) {
            true => "it can in the signature of a binding, an expression or a pattern",
            false => "in the signature of a binding it needs the extension PartialTypeSignatures",
        }));
        Type::Error
    }

    /// A pattern's signature, in which any free variable binds itself.
    pub(super) fn open_signature(&mut self, node: Syntax<'_>) -> SignatureId {
        match self.has(Extension::PartialTypeSignatures) {
            true => self.signature_with_wildcards(node, true),
            false => {
                let (implicit, ty) = self.quantifying(true, |this| this.ty(node));
                self.body.add(Signature { implicit, ty }, node.span())
            }
        }
    }

    /// If it `is_open`, its free variables bind themselves too.
    pub(super) fn signature_with_wildcards(
        &mut self,
        node: Syntax<'_>,
        is_open: bool,
    ) -> SignatureId {
        self.wildcards = Some(Buffer::new());
        let (named, ty) = self.quantifying(is_open, |this| this.ty(node));
        let mut implicit = Buffer::from_slice(&self.body[named]);
        implicit.extend(self.wildcards.take().unwrap_or_default());
        let implicit = self.body.list(&implicit);
        self.body.add(Signature { implicit, ty }, node.span())
    }

    /// Gives `local` a signature with wildcards. Its uses remain dependencies.
    pub(super) fn sign_partially(&mut self, local: LocalId, ty: Syntax<'_>) {
        let signature = self.signature_with_wildcards(ty, true);
        let has_extra_constraints = self.take_extra_constraints(signature);
        let mut scoped = Buffer::new();
        for variable in Buffer::from_slice(&self.body[self.body[signature].implicit]) {
            let name = self.body[variable].name;
            if self.names_wildcard(name) {
                if self.has(Extension::ScopedTypeVariables) {
                    scoped.push(variable);
                }
            } else if ty.kind() == K::ForallType && name.as_str() != "_" {
                let written = ty.descendants().find(|it| it.span() == self.body.span(variable));
                self.unknown_type_variable(name, written.unwrap_or(ty));
            }
        }
        scoped.extend_from_slice(&self.body[self.scoped_variables(ty, signature)]);
        self.locals[index(local)].scoped = Some(self.body.list(&scoped));
        let binder = self.body.all::<Pat>().iter().find(|(_, pat)| **pat == Pat::Var(local));
        match binder.map(|(id, _)| id) {
            // A variable of a pattern binding takes it as an annotation.
            Some(id) => {
                let pat = self.body.add(Pat::Var(local), self.body.span(id));
                *self.body.get_mut(id) = Pat::Annotated { pat, signature };
            }
            None => {
                self.body.list(&[PartialSignature {
                    binder: local,
                    signature,
                    has_extra_constraints,
                }]);
            }
        }
    }

    /// Takes away the `_` that ends a signature's context, and says whether there was one.
    fn take_extra_constraints(&mut self, signature: SignatureId) -> bool {
        let ty = self.body[signature].ty;
        let Type::Forall { vars, context, body } = self.body[ty] else { return false };
        let predicates = self.body[context].to_vec();
        let Some((&last, others)) = predicates.split_last() else { return false };
        let is_wildcard =
            matches!(self.body[last], Type::Var(it) if self.body[it].name.as_str() == "_");
        if is_wildcard {
            *self.body.get_mut(ty) = Type::Forall { vars, context: self.body.list(others), body };
        }
        is_wildcard
    }

    /// `e :: t` with wildcards is `let x :: t; x = e in x`.
    pub(super) fn partially_annotated(&mut self, expr: Syntax<'_>, ty: Syntax<'_>) -> Expr {
        let (span, binder) = (expr.span(), self.new_local(Symbol::new("it"), expr.span()));
        self.sign_partially(binder, ty);
        let value = self.scoped(|this| {
            this.enter_type_variables(this.locals[index(binder)].scoped.unwrap_or(List::EMPTY));
            this.expr(expr)
        });
        let clause = self.plain_clause(&[], value, span);
        let clauses = self.body.list(&[clause]);
        let binding = self.body.add(Binding::Function { binder, clauses }, span);
        let group = Group { bindings: self.body.list(&[binding]), recursive: false };
        Expr::Let {
            groups: self.body.list(&[group]),
            body: self.body.add(Expr::Local(binder), span),
        }
    }

    /// The type of a method or a foreign function is not inferred.
    pub(super) fn refuse_partial_signatures(&mut self, binder: LocalId) {
        if let Some(signature) = self.body.partial_signature(binder) {
            let message = "`_` cannot stand in this signature";
            self.report.error(codes::MISPLACED_WILDCARD, self.body.span(signature), message);
        }
    }
}
