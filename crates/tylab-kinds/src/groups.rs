//! A dependency group of types and classes: their kinds together, then each declaration.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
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
        let is_synonym = |it: &mut Member| matches!(it.declaration.kind, TypeDeclKind::Synonym(_));
        let is_class = |it: &mut Member| matches!(it.declaration.kind, TypeDeclKind::Class(_));
        let synonyms: Vec<_> = members.extract_if(.., is_synonym).collect();
        let classes: Vec<_> = members.extract_if(.., is_class).collect();
        let mut ordered = Vec::new();
        for (chosen, code, what) in [
            (synonyms, codes::SYNONYM_CYCLE, "is defined in terms of itself"),
            (classes, codes::SUPERCLASS_CYCLE, "is among its own superclasses"),
        ] {
            for Member { declaration, .. } in append_sorted(chosen, &mut ordered) {
                let message = format!("`{}` {what}", declaration.name);
                let fault = Fault::new(code, declaration.name_span, message);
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

/// Appends each of `members` to `ordered` after those that it [needs first](needs_first), and
/// otherwise in source order. Gives the ones that wait for a cycle.
fn append_sorted<'m>(members: Vec<Member<'m>>, ordered: &mut Vec<Member<'m>>) -> Vec<Member<'m>> {
    let positions: FxHashMap<Name, usize> =
        members.iter().map(|it| it.declaration.name).zip(0..).collect();
    let (mut awaited, mut users) = (vec![0; members.len()], vec![Vec::new(); members.len()]);
    for (user, member) in members.iter().enumerate() {
        for &used in needs_first(member.declaration).iter().filter_map(|it| positions.get(it)) {
            awaited[user] += 1;
            users[used].push(user);
        }
    }
    let mut ready: BTreeSet<usize> = (0..members.len()).filter(|&at| awaited[at] == 0).collect();
    let mut waiting: Vec<_> = members.into_iter().map(Some).collect();
    while let Some(at) = ready.pop_first() {
        ordered.extend(waiting[at].take());
        for &user in &users[at] {
            awaited[user] -= 1;
            ready.extend((awaited[user] == 0).then_some(user));
        }
    }
    waiting.into_iter().flatten().collect()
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
