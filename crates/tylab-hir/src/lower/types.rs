//! Types, kinds, and the scope of type variables.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::limits::recurse;
use tylab_names::{Symbol, known};
use tylab_syntax::Extension;

use super::{Buffer, Lowerer};
use crate::names::{Unknown, similar};
use crate::tree::{K, Required, Syntax, bare_type, children_of, first, ident, pair};
use crate::unsupported::is_unsupported;
use crate::*;

impl Lowerer<'_> {
    /// A signature quantifies its free variables, unless it begins with a `forall` of its own.
    pub(crate) fn signature(&mut self, node: Syntax<'_>) -> SignatureId {
        let (implicit, ty) = self.quantifying(node.kind() != K::ForallType, |this| this.ty(node));
        self.body.add(Signature { implicit, ty }, node.span())
    }

    /// Runs `lower`. If `implicit`, the free type variables bind themselves, and are returned.
    pub(super) fn quantifying<T>(
        &mut self,
        implicit: bool,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> (List<TypeVarId>, T) {
        self.implicit = implicit.then(Buffer::new);
        let result = lower(self);
        let variables = self.implicit.take().unwrap_or_default();
        for &variable in &variables {
            self.type_variables.unbind_outermost(self.body[variable].name);
        }
        (self.body.list(&variables), result)
    }

    /// Types in which a free variable binds itself for them all. Each is a head with any arguments.
    pub(crate) fn sharing_variables<'n, 'a: 'n>(
        &mut self,
        types: impl Iterator<Item = &'n [Syntax<'a>]>,
    ) -> (List<TypeVarId>, Vec<TypeId>) {
        self.quantifying(true, |this| {
            let lower = |(&first, rest): (&Syntax<'a>, &[Syntax<'a>])| {
                let head = this.ty(first);
                let Some(last) = rest.last() else { return head };
                let arguments = this.each(rest.iter().copied(), Self::ty);
                this.body.add(Type::Apply { head, arguments }, first.span().to(last.span()))
            };
            types.filter_map(<[_]>::split_first).map(lower).collect()
        })
    }

    /// The variables that a signature brings into scope in what it annotates.
    pub(super) fn scoped_variables(
        &self,
        node: Syntax<'_>,
        signature: SignatureId,
    ) -> List<TypeVarId> {
        match self.body[self.body[signature].ty] {
            Type::Forall { vars, .. }
                if node.kind() == K::ForallType && self.has(Extension::ScopedTypeVariables) =>
            {
                vars
            }
            _ => List::EMPTY,
        }
    }

    pub(super) fn enter_type_variables(&mut self, variables: List<TypeVarId>) {
        for &variable in &self.body[variables] {
            self.type_variables.bind(self.body[variable].name, variable);
        }
    }

    /// Binders that must differ. They stay in scope.
    pub(super) fn type_binders<'a>(
        &mut self,
        nodes: impl Iterator<Item = Syntax<'a>>,
    ) -> List<TypeVarId> {
        let from = self.body.all::<TypeVar>().len();
        self.each(nodes, |this, node| {
            let inferred = node.kind() == K::InferredVar;
            let (node, kind) = match node.kind() {
                K::KindedVar | K::InferredVar | K::InvisibleVar => {
                    if node.kind() == K::InvisibleVar {
                        this.report.unsupported(node);
                    }
                    (first(node), node.children().nth(1).map(|kind| this.kind(kind)))
                }
                _ => (node, None),
            };
            let name = ident(node);
            let variable = this.body.add(TypeVar { name, kind, inferred }, node.span());
            if let Some(hidden) =
                this.type_variables.bind(name, variable).filter(|&it| index(it) >= from)
            {
                let message = format!("the type variable `{name}` is bound twice");
                let error = Diagnostic::error(codes::DUPLICATE_BINDER, node.span(), message);
                this.report.push(error.label(this.body.span(hidden), "it is first bound here"));
            }
            variable
        })
    }

    pub(super) fn context(&mut self, node: Option<Syntax<'_>>) -> List<TypeId> {
        self.each(children_of(node), Self::ty)
    }

    pub(super) fn ty(&mut self, node: Syntax<'_>) -> TypeId {
        let node = bare_type(node);
        let ty = match node.kind() {
            K::Var => self.type_variable(node),
            K::Con => self.type_name(node),
            K::FunctionType => return recurse(|| self.arrows(node, Self::ty)),
            K::InfixType => return recurse(|| self.type_chain(node)),
            _ => recurse(|| self.compound_type(node)),
        };
        self.body.add(ty, node.span())
    }

    fn compound_type(&mut self, node: Syntax<'_>) -> Type {
        let mut children = node.children();
        match node.kind() {
            K::AppType => {
                let head = self.ty(children.required());
                let head = self.real_as_class(head).unwrap_or(head);
                let (head, mut arguments) = match self.body[head] {
                    Type::Apply { head, arguments } => {
                        (head, Buffer::from_slice(&self.body[arguments]))
                    }
                    _ => (head, Buffer::new()),
                };
                arguments.extend(children.map(|argument| self.ty(argument)));
                Type::Apply { head, arguments: self.body.list(&arguments) }
            }
            K::ListType => Type::List(self.ty(first(node))),
            K::TupleType if children.is_empty() => Type::Con(known::UNIT),
            K::TupleType => Type::Tuple(self.each(children, Self::ty)),
            K::TupleCon => Type::Con(known::tuple(node.arity())),
            K::UnboxedSumType | K::UnboxedTupleCon | K::UnboxedTupleType => self.unboxed_type(node),
            K::ArrowCon => Type::Con(known::ARROW),
            K::ListCon => Type::Con(known::LIST),
            K::ForallType | K::QualifiedType => self.scoped(|this| {
                let (binders, context, body) = split_quantifier(node);
                let vars = this.type_binders(children_of(binders));
                Type::Forall { vars, context: this.context(context), body: this.ty(body) }
            }),
            // The variables of the kind are bound before those of the type.
            K::KindedType => {
                let kind = self.kind(pair(node).1);
                Type::Kinded { ty: self.ty(first(node)), kind }
            }
            K::TypeArgument => Type::KindArgument(self.kind(first(node))),
            K::Star => Type::Star,
            K::EqualityCon => Type::Con(known::EQUALITY),
            K::ImplicitParamType => {
                let (class, ty) = (known::BUILTIN.name(first(node).text()), self.ty(pair(node).1));
                self.applied_name(class, &[ty], node.span())
            }
            K::Promoted | K::PromotedList | K::PromotedTuple | K::Integer | K::String | K::Char => {
                self.promoted(node)
            }
            K::SubtypePredicate => {
                let head = self.body.add(Type::Con(known::SUBTYPE), node.span());
                Type::Apply { head, arguments: self.each(children, Self::ty) }
            }
            K::LazyType => {
                self.not_a_type(node.span(), "`~` can only mark a whole field of a constructor")
            }
            K::StrictType => {
                self.not_a_type(node.span(), "`!` can only mark a whole field of a constructor")
            }
            K::Wildcard => self.type_wildcard(node),
            _ if is_unsupported(node) => {
                self.report.unsupported(node);
                Type::Error
            }
            _ => self.not_a_type(node.span(), &format!("`{}` is not a type", node.text())),
        }
    }

    /// Under the pragma `Subtyping`, `Real` alone is a type, and `Real a` is still Haskell's class.
    pub(super) fn real_as_class(&mut self, head: TypeId) -> Option<TypeId> {
        let Type::Con(name) = self.body[head] else { return None };
        let is_the_type = self.has(Extension::Subtyping)
            && name.ident() == known::REAL.ident()
            && name.module().is_bundled();
        is_the_type.then(|| self.body.add(Type::Con(known::REAL), self.body.span(head)))
    }

    pub(super) fn not_a_type(&mut self, span: Span, message: &str) -> Type {
        self.report.error(codes::NOT_A_KIND, span, message);
        Type::Error
    }

    /// `a -> b -> c`, whose parts are types or kinds.
    fn arrows(&mut self, node: Syntax<'_>, part: fn(&mut Self, Syntax<'_>) -> TypeId) -> TypeId {
        let parts: Buffer<_> =
            node.children().map(|child| (part(self, child), child.span())).collect();
        let function = parts.into_iter().rev().reduce(|(result, end), (parameter, start)| {
            (self.body.add(Type::Function { parameter, result }, start.to(end)), start.to(end))
        });
        function.expect("a function type has a result").0
    }

    fn type_variable(&mut self, node: Syntax<'_>) -> Type {
        let name = ident(node);
        if let Some(variable) = self.type_variables.get(name) {
            return Type::Var(variable);
        }
        let Some(implicit) = &mut self.implicit else {
            self.unknown_type_variable(name, node);
            return Type::Error;
        };
        let variable = self.body.add(TypeVar::new(name), node.span());
        implicit.push(variable);
        self.type_variables.bind_outermost(name, variable);
        Type::Var(variable)
    }

    pub(super) fn unknown_type_variable(&mut self, name: Symbol, node: Syntax<'_>) {
        let mut unknown = Unknown::new(Namespace::Type, node);
        unknown.nearby = similar(name, self.type_variables.nearby());
        self.report.unknown(unknown);
    }

    /// A kind is a type. In one made of arrows, `Type` needs no import.
    pub(super) fn kind(&mut self, node: Syntax<'_>) -> TypeId {
        let node = bare_type(node);
        let is_star = |this: &mut Self| {
            let (qualifier, ident) = node.symbol();
            ident == known::TYPE.ident()
                && (!this.has(Extension::DataKinds)
                    || this.find(Namespace::Type, qualifier, ident).is_err())
        };
        match node.kind() {
            K::FunctionType => recurse(|| self.arrows(node, Self::kind)),
            K::Con if is_star(self) => self.body.add(Type::Star, node.span()),
            _ => self.ty(node),
        }
    }
}

/// The binders, the context and the rest of `forall binders. context => rest`.
pub(crate) fn split_quantifier(
    node: Syntax<'_>,
) -> (Option<Syntax<'_>>, Option<Syntax<'_>>, Syntax<'_>) {
    let mut rest = node;
    let mut peel = |kind| {
        let (part, inner) = (rest.kind() == kind).then(|| pair(rest))?;
        rest = inner;
        Some(part)
    };
    (peel(K::ForallType), peel(K::QualifiedType), rest)
}
