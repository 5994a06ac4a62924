//! Prints types.

use tylab_names::limits::recurse;

use super::Printer;
use crate::*;

impl Printer<'_> {
    pub(super) fn signature(&mut self, id: SignatureId) {
        let Signature { implicit, ty } = self.body[id];
        if !implicit.is_empty() {
            let body = self.body;
            self.put('{').separated(&body[implicit], " ", Self::type_binder).put("} ");
        }
        self.ty(ty);
    }

    pub(super) fn type_binder(&mut self, id: TypeVarId) {
        let TypeVar { name, kind, .. } = self.body[id];
        match kind {
            Some(kind) => {
                self.put(format_args!("({name}#{} :: ", index(id))).with_type(kind).put(')')
            }
            None => self.put(format_args!("{name}#{}", index(id))),
        };
    }

    /// `forall vars. context => `, or as much of it as there is.
    pub(super) fn quantifier(&mut self, vars: List<TypeVarId>, context: List<TypeId>) -> &mut Self {
        let body = self.body;
        if !vars.is_empty() {
            self.put("forall ").separated(&body[vars], " ", Self::type_binder).put(". ");
        }
        if !context.is_empty() {
            self.separated(&self.body[context], ", ", Self::ty).put(" => ");
        }
        self
    }

    pub(super) fn tuple(&mut self, types: List<TypeId>) {
        let body = self.body;
        self.put('(').separated(&body[types], ", ", Self::ty).put(')');
    }

    pub(super) fn with_type(&mut self, id: TypeId) -> &mut Self {
        self.ty(id);
        self
    }

    pub(super) fn ty(&mut self, id: TypeId) {
        let body = self.body;
        recurse(|| {
            match body[id] {
                Type::Error => self.put("<error>"),
                Type::KindArgument(kind) => self.put('@').with_type(kind),
                Type::Star => self.put('*'),
                Type::Var(var) => self.put(format_args!("{}#{}", body[var].name, index(var))),
                Type::Con(name) => self.name(name),
                Type::Apply { head, arguments } => self
                    .put('(')
                    .with_type(head)
                    .put(' ')
                    .separated(&body[arguments], " ", Self::ty)
                    .put(')'),
                Type::Function { parameter, result } => {
                    self.put('(').with_type(parameter).put(" -> ").with_type(result).put(')')
                }
                Type::List(element) => self.put('[').with_type(element).put(']'),
                Type::Tuple(components) => {
                    self.put('(').separated(&body[components], ", ", Self::ty).put(')')
                }
                Type::Forall { vars, context, body } => {
                    self.put('(').quantifier(vars, context).with_type(body).put(')')
                }
                Type::Kinded { ty, kind } => {
                    self.put('(').with_type(ty).put(" :: ").with_type(kind).put(')')
                }
            };
        });
    }
}
