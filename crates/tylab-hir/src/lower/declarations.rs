//! Declarations of types, classes and instances.

use tylab_names::{Name, Symbol};

use super::Lowerer;
use super::deriving::{InstancePrefix, is_wildcard};
use super::forms::{ConstructorForm, head_of};
use super::written::{TypeForm, WrittenType};
use crate::block::Block;
use crate::tree::{K, Required, Syntax, bare_type, children_of, first, ident, pair};
use crate::*;

impl Lowerer<'_> {
    pub(crate) fn type_decl(&mut self, written: &WrittenType<'_>, owner: u32) -> TypeDecl {
        let WrittenType { name, name_span, node, .. } = *written;
        self.report.begin(Some(name.ident()));
        let signature = written.signature.map(|it| self.signature(pair(it).1));
        let (kind_vars, (params, result_kind)) = match written.form {
            TypeForm::Entity(_) | TypeForm::Broken | TypeForm::DataInstance { .. } => {
                (List::EMPTY, (List::EMPTY, None))
            }
            _ => self
                .quantifying(true, |it| (it.type_binders(head_of(node).1), it.result_kind(node))),
        };
        self.enter_type_variables(kind_vars);
        let (params, kind) = match &written.form {
            TypeForm::Data(forms) => {
                (params, TypeDeclKind::Data(self.data(name, node, forms, result_kind)))
            }
            TypeForm::DataInstance { family, class, constructors } => {
                self.data_instance(family.unwrap_or(name), *class, node, constructors)
            }
            &TypeForm::Family { class, default } => (
                params,
                TypeDeclKind::Family(self.family(node, params, result_kind, class, default)),
            ),
            TypeForm::Synonym => (params, TypeDeclKind::Synonym(self.ty(pair(node).1))),
            TypeForm::Class(block) => {
                (params, TypeDeclKind::Class(self.class(name, node, params, block)))
            }
            TypeForm::Entity(entity) => (params, TypeDeclKind::Entity(entity.clone())),
            TypeForm::Broken => {
                (params, TypeDeclKind::Synonym(self.body.add(Type::Error, node.span())))
            }
        };
        let broken = written.broken || self.report.is_broken();
        TypeDecl {
            name,
            name_span,
            span: node.span(),
            params,
            kind_vars,
            signature,
            kind,
            body: self.finish_body(owner),
            broken,
        }
    }

    /// Whether the name at `node` was declared as a member of `parent`, and not refused as a repeat.
    fn declared_member(&self, parent: Name, node: Syntax<'_>) -> Option<Name> {
        let entry = self.scope.own().get(Namespace::Value, ident(node))?;
        (entry.belongs_to(parent) && entry.span == node.name_span()).then_some(entry.name)
    }

    /// The kind after the parameters of a declaration: `:: k`, or `= (r :: k)` in a family.
    fn result_kind(&mut self, node: Syntax<'_>) -> Option<TypeId> {
        let written = match node.child(K::KindSignature) {
            Some(signature) => first(signature),
            // Only the variables of this kind are wanted here. It is read again with the expansion.
            None if node.kind() == K::Synonym => {
                let expansion =
                    Some(bare_type(pair(node).1)).filter(|it| it.kind() == K::KindedType)?;
                pair(expansion).1
            }
            None => first(node.child(K::FamilyResult)?).children().nth(1)?,
        };
        Some(self.kind(written))
    }

    /// The variables of a data instance, and the rest of it.
    fn data_instance(
        &mut self,
        family: Name,
        class: Option<Name>,
        node: Syntax<'_>,
        forms: &[ConstructorForm<'_>],
    ) -> (List<TypeVarId>, TypeDeclKind) {
        let mut children = node.children();
        let (binders, _) = (children.next_if(K::Binders), children.next_if(K::Context));
        let written = children.required();
        let (params, head) = self.family_pattern(binders, written, class);
        let applied = if let Type::Apply { head, .. } = self.body[head] { head } else { head };
        if ![Type::Con(family), Type::Error].contains(&self.body[applied]) {
            self.report.push(super::families::not_a_family(written));
        }
        let (_, result_kind) = self.quantifying(true, |this| this.result_kind(node));
        let instance = Some(DataInstance { family, head, enclosing: None });
        (
            params,
            TypeDeclKind::Data(Data { instance, ..self.data(family, node, forms, result_kind) }),
        )
    }

    fn data(
        &mut self,
        name: Name,
        node: Syntax<'_>,
        forms: &[ConstructorForm<'_>],
        result_kind: Option<TypeId>,
    ) -> Data {
        let context = self.context(node.child(K::Context));
        if forms.iter().any(|form| form.result.is_some()) {
            self.type_variables.leave(0);
        }
        let mut constructors = Vec::with_capacity(forms.len());
        for form in forms {
            for &head in &form.names {
                let constructor = self.scoped(|this| this.constructor(head, form));
                constructors.extend(self.declared_member(name, head).map(|_| constructor));
            }
        }
        let newtype = matches!(node.kind(), K::Newtype | K::NewtypeInstance);
        Data { newtype, context, result_kind, constructors, instance: None }
    }

    fn constructor(&mut self, head: Syntax<'_>, form: &ConstructorForm<'_>) -> Constructor {
        let module = self.scope.module;
        let explicit = self.type_binders(children_of(form.binders));
        let is_implicit = form.result.is_some() && form.binders.is_none();
        let (implicit, (context, fields, result)) = self.quantifying(is_implicit, |this| {
            let context = this.context(form.context);
            let fields = form.fields.iter().map(|field| Field {
                name: field.name.map(|name| this.scope.own_field(ident(head), ident(name))),
                span: field.name.map_or(field.ty.span(), Syntax::name_span),
                strict: field.strict,
                ty: this.ty(field.ty),
            });
            (context, fields.collect::<Vec<_>>(), form.result.map(|result| this.ty(result)))
        });
        let name = module.name(ident(head));
        let kind = form.node.kind();
        // GADT syntax has no infix form, and a fixity declaration stands in for it.
        let is_gadt_operator = kind == K::GadtConstructor
            && fields.len() == 2
            && name.ident().is_operator()
            && self.scope.fixity(name) != Fixity::DEFAULT;
        Constructor {
            name,
            name_span: head.name_span(),
            span: form.node.span(),
            vars: if is_implicit { implicit } else { explicit },
            context,
            fields,
            result,
            infix: kind == K::InfixConstructor || is_gadt_operator,
            record: matches!(kind, K::RecordConstructor | K::GadtRecordConstructor),
        }
    }

    fn class(
        &mut self,
        name: Name,
        node: Syntax<'_>,
        params: List<TypeVarId>,
        block: &Block<'_>,
    ) -> Class {
        let superclasses = self.context(node.child(K::Context));
        let dependencies = node.children().filter(|child| child.kind() == K::Dependency).map(pair);
        let dependencies = dependencies
            .map(|(from, to)| FunctionalDependency {
                from: self.positions(from, params),
                to: self.positions(to, params),
            })
            .collect();
        let methods = block.signatures.iter().filter_map(|written| {
            let signature = self.signature(written.ty?);
            let method = self.declared_member(name, written.name)?;
            Some(Method { name: method, span: written.name.name_span(), signature, default: None })
        });
        Class { superclasses, dependencies, methods: methods.collect(), families: Vec::new() }
    }

    /// The positions of variables among the parameters of a class or a family.
    pub(super) fn positions(&mut self, names: Syntax<'_>, params: List<TypeVarId>) -> Vec<u32> {
        let position = |node| {
            let found = self.type_variables.get(ident(node));
            if found.is_none() {
                self.unknown_type_variable(ident(node), node);
            }
            self.body[params].iter().position(|&it| Some(it) == found).map(|at| at as u32)
        };
        names.children().filter_map(position).collect()
    }

    /// An instance without its methods, or `None` if its class is unknown.
    pub(crate) fn instance(&mut self, node: Syntax<'_>, number: u32) -> Option<Instance> {
        let mut children = node.children();
        let prefix = InstancePrefix::read(&mut children);
        let (binders, context) = (children.next_if(K::Binders), children.next_if(K::Context));
        let head_node = children.required();
        let owner = summary("instance", head_node);
        self.report.begin(Some(owner));
        let (via_variables, strategy) = self.standalone(&prefix);
        let is_derived = node.kind() == K::DerivingInstance;
        let infers_context = is_derived && context.is_some_and(is_wildcard);
        let context = context.filter(|_| !infers_context);
        let explicit = self.type_binders(children_of(binders));
        let (implicit, (head, context)) =
            self.quantifying(binders.is_none(), |this| (this.ty(head_node), this.context(context)));
        let (class, arguments) = match self.body[head] {
            Type::Apply { head, arguments } => (self.body[head], arguments),
            bare => (bare, List::EMPTY),
        };
        let own = if binders.is_some() { explicit } else { implicit };
        let vars = match via_variables.is_empty() {
            true => own,
            false => self.body.list(&[&self.body[via_variables], &self.body[own]].concat()),
        };
        let body = self.finish_body(number);
        let Type::Con(class) = class else {
            if class != Type::Error {
                let message = "the head of an instance must be a class applied to types";
                self.report.error(codes::BAD_INSTANCE_HEAD, head_node.span(), message);
            }
            return None;
        };
        Some(Instance {
            name: self.scope.module.name(owner),
            owner,
            span: node.span(),
            head_span: head_node.span(),
            vars,
            context,
            class,
            arguments,
            methods: Vec::new(),
            derived: is_derived.then_some(Standalone { strategy, infers_context }),
            overlap: prefix.overlap,
            body,
            broken: self.report.is_broken(),
        })
    }

    pub(crate) fn default_decl(&mut self, node: Syntax<'_>, owner: u32) -> DefaultDecl {
        self.report.begin(None);
        let types = self.each(node.children(), Self::ty);
        DefaultDecl { span: node.span(), types, body: self.finish_body(owner) }
    }
}

/// `instance Eq (Tree a)`: the head on one line, after a word that no identifier can be.
pub(crate) fn summary(keyword: &str, head: Syntax<'_>) -> Symbol {
    let mut summary = String::with_capacity(head.text().len() + 9);
    summary.push_str(keyword);
    for word in head.text().split_whitespace() {
        summary.push(' ');
        summary.push_str(word);
    }
    Symbol::new(&summary)
}
