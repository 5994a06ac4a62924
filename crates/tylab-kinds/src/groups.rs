//! A dependency group of types and classes: their kinds together, then each declaration.

use tylab_hir::{TypeDecl, TypeDeclKind, TypeGroup, TypeVarId, index};
use tylab_syntax::Extension;
use tylab_types::{DataType, Kind, Synonym};

use crate::checker::{Checker, Checks};
use crate::codes;
use crate::heads::Enclosing;
use crate::reader::{Assumed, Place, Reader, Variable};
use crate::unifier::{Freedom, KindId};

/// A declaration, with the kinds of its type variables.
pub(crate) struct Member<'m> {
    pub(crate) declaration: &'m TypeDecl,
    variables: Vec<Variable>,
    /// The kind of the declared name applied to its parameters.
    result: KindId,
    /// Whether the head alone gives its kind.
    is_complete: bool,
}

impl<'m> Checker<'m> {
    pub(crate) fn type_group(&mut self, group: &TypeGroup) {
        let members = self.infer_group(group);
        let mut members = self.in_reading_order(members);
        // A rejected type has any kind wherever it is mentioned, so its users here are read again.
        for _ in 0..2 {
            let before = members.len();
            self.declare_all(&mut members);
            if members.len() == before {
                break;
            }
        }
        for member in &members {
            self.kinds.insert(member.declaration.name, self.complete_kind(member.declaration));
            self.note_kind_arguments(member);
        }
        self.tables.shared.group.clear();
    }

    /// A type application to a constructor, field or method counts the kind variables that were
    /// written for it, although its scheme leaves them out.
    fn note_kind_arguments(&mut self, member: &Member<'_>) {
        let is_kind = |&it: &TypeVarId| member.variables[index(it)].as_kind.is_some();
        let TypeDecl { body, params, kind_vars, kind, .. } = member.declaration;
        if member.variables.iter().all(|it| it.as_kind.is_none()) {
            return;
        }
        let mut note = |name, own: &[TypeVarId], has_outer: bool| {
            let outer = body[*kind_vars].iter().chain(&body[*params]).filter(|_| has_outer);
            let specified = outer.chain(own).filter(|&&it| !body[it].inferred);
            let positions = specified.enumerate().filter(|it| is_kind(it.1)).map(|it| it.0);
            self.env.set_kind_arguments(name, positions.collect());
        };
        match kind {
            TypeDeclKind::Class(class) => {
                class.methods.iter().for_each(|it| note(it.name, &[], true))
            }
            TypeDeclKind::Data(data) => {
                for constructor in &data.constructors {
                    let fields = constructor.fields.iter().filter_map(|it| it.name);
                    for name in fields.chain([constructor.name]) {
                        note(name, &body[constructor.vars], constructor.result.is_none());
                    }
                }
            }
            _ => {}
        }
    }

    /// The rules Group and Sig. Gives the members that are well kinded.
    pub(crate) fn infer_group(&mut self, group: &TypeGroup) -> Vec<Member<'m>> {
        let mut members = self.assume_kinds(group);
        members.retain_mut(|it| it.is_complete || self.infer_member(it));
        for member in &members {
            if let Some(&Assumed::Monomorphic(kind)) =
                self.tables.shared.group.get(&member.declaration.name)
            {
                let kind = self.tables.kinds.generalise(kind);
                self.tables.shared.group.insert(member.declaration.name, Assumed::Complete(kind));
            }
        }
        members.retain_mut(|it| !it.is_complete || self.infer_member(it));
        self.tables.shared.unfinished_constructors.clear();
        members
    }

    fn assume_kinds(&mut self, group: &TypeGroup) -> Vec<Member<'m>> {
        let module = self.module;
        let declarations = group.types.iter().map(|&id| &module.types[id]);
        let may_promote = group.recursive && module.extensions.has(Extension::DataKinds);
        for declaration in declarations.clone() {
            self.tables.shared.group.insert(declaration.name, Assumed::Pending);
            if let (TypeDeclKind::Data(data), true) = (&declaration.kind, may_promote) {
                let constructors = data.constructors.iter().map(|it| it.name);
                self.tables.shared.unfinished_constructors.extend(constructors);
            }
        }
        let mut members = Vec::with_capacity(group.types.len());
        for declaration in declarations {
            let class = enclosing_class(declaration, &members);
            let mut reader = self.reader(&declaration.body);
            let head = reader.head(declaration, class.as_ref());
            let variables = reader.variables;
            if let Some(head) = self.settle_declaration(declaration, head) {
                self.tables.shared.group.insert(declaration.name, head.assumed);
                let is_complete = matches!(head.assumed, Assumed::Complete(_));
                members.push(Member { declaration, variables, result: head.result, is_complete });
            }
        }
        members
    }

    /// Says whether the declaration is well kinded.
    fn infer_member(&mut self, member: &mut Member<'m>) -> bool {
        let declaration = member.declaration;
        let mut reader = self.reader(&declaration.body);
        reader.variables = std::mem::take(&mut member.variables);
        reader.kind_variables = if member.is_complete { Freedom::Rigid } else { Freedom::Written };
        let outcome = reader.kind_declaration(declaration, member.result);
        let outcome = outcome.and_then(|()| reader.check_distinct_kinds(declaration));
        member.variables = reader.variables;
        self.settle_declaration(declaration, outcome).is_some()
    }

    pub(crate) fn settle_declaration<T>(&mut self, it: &TypeDecl, outcome: Checks<T>) -> Option<T> {
        if outcome.is_err() {
            self.tables.shared.group.remove(&it.name);
            if matches!(it.kind, TypeDeclKind::Synonym(_) | TypeDeclKind::Family(_)) {
                self.tables.shared.meaningless.insert(it.name);
                self.env.forget_family(it.name);
            }
        }
        self.settle(it.name.ident(), outcome)
    }

    pub(crate) fn complete_kind(&self, declaration: &TypeDecl) -> Kind {
        match self.tables.shared.group.get(&declaration.name) {
            Some(&Assumed::Complete(kind)) => kind,
            _ => Kind::ANY,
        }
    }

    /// Every member may mention a family, and a family's equations may mention every member.
    fn declare_all(&mut self, members: &mut Vec<Member<'m>>) {
        for member in members.iter() {
            if let TypeDeclKind::Family(family) = &member.declaration.kind {
                self.declare_family(member.declaration, family);
            }
        }
        members.retain(|member| {
            let outcome = self.declare(member);
            self.settle_declaration(member.declaration, outcome).is_some()
        });
    }

    fn declare(&mut self, member: &Member<'m>) -> Checks<()> {
        let (declaration, name) = (member.declaration, member.declaration.name);
        let (kind, module) = (self.complete_kind(declaration), self.module);
        let mut reader = self.reader(&declaration.body);
        reader.variables.copy_from_slice(&member.variables);
        match &declaration.kind {
            &TypeDeclKind::Synonym(expansion) => {
                let synonym = reader.synonym(declaration, expansion, kind)?;
                self.env.add_synonym(synonym);
            }
            TypeDeclKind::Data(data) => {
                let checked = reader.data_type(declaration, data, kind)?;
                self.declare_data(data, checked);
            }
            TypeDeclKind::Class(class) => {
                let (mut checked, methods) = reader.class(declaration, class, kind)?;
                crate::associated::list_families(module, declaration, class, &mut checked);
                self.env.add_class(checked);
                for (name, scheme) in methods {
                    self.env.declare(name, scheme);
                }
            }
            TypeDeclKind::Family(family) => {
                if let Some(family) = reader.family(declaration, family)? {
                    self.env.add_family(family);
                }
            }
            TypeDeclKind::Entity(_) => {
                self.env.add_data_type(DataType::new(name, kind, Vec::new()), Vec::new())
            }
        }
        Ok(())
    }
}

/// A class comes right before its families.
fn enclosing_class(declaration: &TypeDecl, members: &[Member<'_>]) -> Option<Enclosing> {
    let TypeDeclKind::Family(family) = &declaration.kind else { return None };
    let name = family.class?;
    let class = members.iter().rfind(|it| it.declaration.name == name)?;
    let TypeDecl { body, params, kind_vars, .. } = class.declaration;
    let variables = body[*params].iter().chain(&body[*kind_vars]);
    let variables = variables.map(|&it| (body[it].name, class.variables[index(it)])).collect();
    Some(Enclosing { variables, is_complete: class.is_complete })
}

impl Reader<'_> {
    fn synonym(
        &mut self,
        it: &TypeDecl,
        expansion: tylab_hir::TypeId,
        kind: Kind,
    ) -> Checks<Synonym> {
        if kind.result() == Kind::CONSTRAINT {
            let (what, span) = ("a synonym for a class or a constraint", self.body.span(expansion));
            self.require(Extension::ConstraintKinds, codes::NEEDS_EXTENSION, what, span)?;
        }
        let parameters = self.variables(it.params);
        let expansion = self.ty(expansion, Place::Nested)?;
        Ok(Synonym::new(it.name, kind, self.table.freeze_over(&parameters, &[], expansion)))
    }
}
