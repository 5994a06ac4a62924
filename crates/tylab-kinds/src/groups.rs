//! A dependency group of types and classes: their kinds together, then each declaration.

use rustc_hash::FxHashSet;
use tylab_hir::{Type, TypeDecl, TypeDeclKind, TypeGroup};
use tylab_types::{DataType, Kind, Name, Synonym, Ty, Types};

use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::reader::{Place, Reader, Variable};

/// A declaration, with the kinds of its type variables.
struct Member<'m> {
    declaration: &'m TypeDecl,
    variables: Vec<Variable>,
}

impl<'m> Checker<'m> {
    pub(crate) fn type_group(&mut self, group: &TypeGroup) {
        let module = self.module;
        let mut members = Vec::new();
        for declaration in group.types.iter().map(|&id| &module.types[id]) {
            let mut reader = self.reader(&declaration.body);
            let kind = reader.assumed_kind(declaration);
            reader.kinds.group.insert(declaration.name, kind);
            members.push(Member { declaration, variables: reader.variables });
        }
        members.retain_mut(|member| {
            let mut reader = self.resume(member);
            let outcome = reader.kind_declaration(member.declaration);
            member.variables = reader.variables;
            self.settle_declaration(member.declaration, outcome).is_some()
        });
        for mut member in self.synonyms_first(members) {
            let declaration = member.declaration;
            let kind = self.tables.kinds.export(self.tables.kinds.group[&declaration.name]);
            let outcome = self.declare(&mut member, kind);
            if self.settle_declaration(declaration, outcome).is_some() {
                self.kinds.insert(declaration.name, kind);
            }
        }
        self.tables.kinds.group.clear();
    }

    fn resume<'r>(&'r mut self, member: &mut Member<'m>) -> Reader<'r> {
        let mut reader = self.reader(&member.declaration.body);
        reader.variables = std::mem::take(&mut member.variables);
        reader
    }

    fn settle_declaration(&mut self, declaration: &TypeDecl, outcome: Checks<()>) -> Option<()> {
        if outcome.is_err() && matches!(declaration.kind, TypeDeclKind::Synonym(_)) {
            self.tables.meaningless.insert(declaration.name);
        }
        self.settle(declaration.name.ident(), outcome)
    }

    /// Orders the members so that each synonym comes before all that mention it, and each class after
    /// its superclasses. Those in a cycle are rejected.
    fn synonyms_first(&mut self, mut members: Vec<Member<'m>>) -> Vec<Member<'m>> {
        let mut ordered = Vec::new();
        let is_synonym = |it: &Member| matches!(it.declaration.kind, TypeDeclKind::Synonym(_));
        let is_class = |it: &Member| matches!(it.declaration.kind, TypeDeclKind::Class(_));
        for (is_chosen, code, what) in [
            (
                &is_synonym as &dyn Fn(&Member) -> bool,
                codes::SYNONYM_CYCLE,
                "is defined in terms of itself",
            ),
            (&is_class, codes::SUPERCLASS_CYCLE, "is among its own superclasses"),
        ] {
            let mut waiting: Vec<_> = members.extract_if(.., |it| is_chosen(it)).collect();
            let mut pending: FxHashSet<Name> =
                waiting.iter().map(|it| it.declaration.name).collect();
            let is_ready = |it: &Member, pending: &FxHashSet<Name>| {
                !needs_first(it.declaration).iter().any(|name| pending.contains(name))
            };
            while let Some(at) = waiting.iter().position(|it| is_ready(it, &pending)) {
                pending.remove(&waiting[at].declaration.name);
                ordered.push(waiting.remove(at));
            }
            for Member { declaration, .. } in waiting {
                let fault = Fault::new(
                    code,
                    declaration.name_span,
                    format!("`{}` {what}", declaration.name),
                );
                self.settle_declaration(declaration, Err(fault));
            }
        }
        ordered.extend(members);
        ordered
    }

    fn declare(&mut self, member: &mut Member<'m>, kind: Kind) -> Checks<()> {
        let (declaration, name) = (member.declaration, member.declaration.name);
        let mut reader = self.resume(member);
        match &declaration.kind {
            &TypeDeclKind::Synonym(expansion) => {
                let parameters = reader.variables(declaration.params);
                let expansion = reader.ty(expansion, Place::Nested)?;
                let expansion = reader.table.freeze_over(&parameters, &[], expansion);
                self.env.add_synonym(Synonym::new(name, kind, expansion));
            }
            TypeDeclKind::Data(data) => {
                let checked = reader.data_type(declaration, data, kind)?;
                self.declare_data(data, checked);
            }
            TypeDeclKind::Class(class) => {
                let (class, methods) = reader.class(declaration, class, kind)?;
                self.env.add_class(class);
                methods.into_iter().for_each(|(name, scheme)| self.env.declare(name, scheme));
            }
            TypeDeclKind::Entity(_) => {
                self.env.add_data_type(DataType::new(name, kind, Vec::new()), Vec::new())
            }
        }
        Ok(())
    }
}

/// The names that a synonym expands to, or that a class has as superclasses.
fn needs_first(declaration: &TypeDecl) -> Vec<Name> {
    let body = &declaration.body;
    let name = |ty: &Type| if let Type::Con(name) = ty { Some(*name) } else { None };
    let TypeDeclKind::Class(class) = &declaration.kind else {
        return body.all::<Type>().values().filter_map(name).collect();
    };
    let head = |&id| match body[id] {
        Type::Apply { head, .. } => name(&body[head]),
        ref other => name(other),
    };
    body[class.superclasses].iter().filter_map(head).collect()
}

impl Reader<'_> {
    /// `k1 -> … -> kn -> result`, for a declaration with `n` parameters.
    fn assumed_kind(&mut self, declaration: &TypeDecl) -> Ty {
        let parameters = &declaration.body[declaration.params];
        let parameters: Types = parameters.iter().map(|&it| self.kind_of_variable(it)).collect();
        let result = match &declaration.kind {
            TypeDeclKind::Data(data) => {
                data.result_kind.map_or(self.kinds.star, |it| self.written_kind(it))
            }
            TypeDeclKind::Synonym(_) => self.kinds.table.fresh(),
            TypeDeclKind::Class(_) => self.kinds.constraint,
            TypeDeclKind::Entity(_) => self.kinds.star,
        };
        self.kinds.table.funs(&parameters, result)
    }

    fn kind_declaration(&mut self, declaration: &TypeDecl) -> Checks<()> {
        match &declaration.kind {
            _ if declaration.broken => Err(Fault::REPORTED),
            &TypeDeclKind::Synonym(expansion) => {
                let kind = self.kinds.group[&declaration.name];
                let result = self.kinds.table.parameters(kind, declaration.params.len()).1;
                self.kind_check(expansion, result)?;
                let yields = self.kinds.table.parameters(result, usize::MAX).1;
                if self.kinds.table.resolve(yields) == self.kinds.constraint {
                    let message = "a synonym cannot stand for a class or a constraint";
                    return Err(Fault::new(
                        codes::KIND_MISMATCH,
                        self.body.span(expansion),
                        message,
                    ));
                }
                Ok(())
            }
            TypeDeclKind::Data(data) => {
                self.kind_context(data.context)?;
                data.constructors.iter().try_for_each(|constructor| {
                    self.kind_context(constructor.context)?;
                    let types = constructor.fields.iter().map(|field| field.ty);
                    types.chain(constructor.result).try_for_each(|ty| self.kind_value(ty))
                })
            }
            TypeDeclKind::Class(class) => {
                self.kind_context(class.superclasses)?;
                class.methods.iter().try_for_each(|method| self.kind_signature(method.signature))
            }
            TypeDeclKind::Entity(_) => Ok(()),
        }
    }
}
