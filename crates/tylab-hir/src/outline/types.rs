//! Declares the names of types and classes, and of their constructors, fields and methods.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Span;
use tylab_names::{Name, Symbol};
use tylab_syntax::{Extension, Parse};

use super::Declarer;
use super::families::associated_families;
use crate::Namespace;
use crate::block::Block;
use crate::lower::forms::{ConstructorForm, head_of};
use crate::lower::written::{TypeForm, WrittenType};
use crate::names::{Entry, Family, Shape, ShapeField, Sort};
use crate::report;
use crate::tree::{K, Syntax, first, ident};

/// The members of a type or class, before they are declared.
#[derive(Default)]
struct Members {
    names: Vec<(Name, Span, Sort)>,
    constructors: Vec<Shape>,
}

impl Declarer {
    /// A second declaration of a name is reported and left out.
    pub(super) fn declare_types<'a>(&mut self, parse: &'a Parse<'a>) -> Vec<WrittenType<'a>> {
        let mut types: Vec<WrittenType<'a>> = Vec::new();
        for node in parse.items_but_equations() {
            let form = match node.kind() {
                K::Data | K::Newtype => {
                    TypeForm::Data(ConstructorForm::all(node, self.scope.extensions))
                }
                K::TypeFamily | K::DataFamily => TypeForm::Family { class: None, default: None },
                K::Synonym => TypeForm::Synonym,
                K::Class => TypeForm::Class(Box::new(Block::read(node.child(K::Where)))),
                K::Entity => self.entity_form(first(node), node.children().skip(1)),
                K::BrokenType if node.size() > 1 => TypeForm::Broken,
                _ => continue,
            };
            let name = match form {
                TypeForm::Entity(_) | TypeForm::Broken => first(node),
                _ => head_of(node).0,
            };
            let Some(written) = self.declare_type(name, node, form) else { continue };
            let name = written.name;
            types.push(written);
            if node.kind() == K::Class {
                self.declare_associated(name, node, &mut types);
            }
        }
        self.declare_leaves(&mut types);
        self.attach_kind_signatures(parse, &mut types);
        self.declare_data_instances(parse, &mut types);
        types
    }

    /// Declares the entities that are only listed as alternatives.
    fn declare_leaves<'a>(&mut self, types: &mut Vec<WrittenType<'a>>) {
        let entities: Vec<_> =
            types.iter().map(|it| it.node).filter(|it| it.kind() == K::Entity).collect();
        let mut declared: FxHashSet<_> =
            entities.iter().map(|&entity| ident(first(entity))).collect();
        for leaf in entities.iter().flat_map(|entity| entity.children()) {
            if declared.insert(ident(leaf)) {
                types.extend(self.declare_type(
                    leaf,
                    leaf,
                    self.entity_form(leaf, std::iter::empty()),
                ));
            }
        }
    }

    fn entity_form<'a>(
        &self,
        name: Syntax<'_>,
        alternatives: impl Iterator<Item = Syntax<'a>>,
    ) -> TypeForm<'a> {
        let module = self.scope.module;
        let derived = |prefix| module.name(format!("{prefix}{}", ident(name)).as_str());
        let alternatives: Vec<_> =
            alternatives.map(|it| (module.name(ident(it)), it.name_span())).collect();
        let new = alternatives.is_empty().then(|| derived("new"));
        TypeForm::Entity(crate::Entity {
            alternatives,
            is: derived("is"),
            force: derived("force"),
            new,
        })
    }

    pub(super) fn declare_type<'a>(
        &mut self,
        head: Syntax<'a>,
        node: Syntax<'a>,
        form: TypeForm<'a>,
    ) -> Option<WrittenType<'a>> {
        let module = self.scope.module;
        let (name, name_span) = (module.name(ident(head)), head.name_span());
        self.report.begin(Some(name.ident()));
        let Members { names, constructors } = self.members(head, node, &form);
        let (sort, incomplete) = match &form {
            TypeForm::Class(block) => (Sort::Class, block.incomplete),
            TypeForm::Broken => (Sort::Broken, true),
            _ => (Sort::Type, false),
        };
        let mut members: Vec<_> = names.iter().map(|&(member, ..)| member).collect();
        if sort == Sort::Class {
            members.extend(associated_families(node).map(|it| module.name(ident(head_of(it).0))));
        }
        let family = Arc::new(Family { name, members, constructors, incomplete });
        let is_new =
            self.declare(Namespace::Type, Entry::new(name, name_span, sort, Some(&family)));
        for (member, span, sort) in names {
            let sort = if is_new { sort } else { Sort::Broken };
            self.declare_member(Entry::new(member, span, sort, Some(&family)));
        }
        let broken = self.report.is_broken() || sort == Sort::Broken;
        is_new.then_some(WrittenType { name, name_span, node, form, signature: None, broken })
    }

    /// The constructors and fields of a data instance are members of its family.
    pub(super) fn declare_instance_members<'a>(
        &mut self,
        name: Name,
        head: Syntax<'a>,
        node: Syntax<'a>,
        form: TypeForm<'a>,
    ) -> WrittenType<'a> {
        self.report.begin(Some(name.ident()));
        let Members { names, constructors } = self.members(head, node, &form);
        let parent = if let TypeForm::DataInstance { family, .. } = form { family } else { None };
        let members = names.iter().map(|&(member, ..)| member).collect();
        let family =
            Family { name: parent.unwrap_or(name), members, constructors, incomplete: false };
        let family = Arc::new(family);
        for (member, span, sort) in names {
            self.declare_member(Entry::new(member, span, sort, Some(&family)));
        }
        let broken = self.report.is_broken();
        WrittenType { name, name_span: head.span(), node, form, signature: None, broken }
    }

    fn declare_member(&mut self, entry: Entry) {
        if !entry.is_field() {
            self.declare(Namespace::Value, entry);
            return;
        }
        let (ident, span) = (entry.name.ident(), entry.span);
        let duplicates = self.scope.extensions.has(Extension::DuplicateRecordFields);
        if let Err(earlier) = self.scope.own_mut().insert_field(entry, duplicates)
            && !earlier.is_guess()
        {
            self.report.push(report::duplicate_definition(ident, span, earlier.span));
        }
    }

    fn members(&mut self, head: Syntax<'_>, node: Syntax<'_>, form: &TypeForm<'_>) -> Members {
        let (mut members, module) = (Members::default(), self.scope.module);
        let member = |name: Syntax<'_>, sort| (module.name(ident(name)), name.name_span(), sort);
        match form {
            TypeForm::Data(constructors) | TypeForm::DataInstance { constructors, .. } => {
                self.add_constructors(constructors, &mut members)
            }
            TypeForm::Synonym | TypeForm::Family { .. } => {}
            TypeForm::Class(block) => {
                for method in &block.signatures {
                    let sort = if method.ty.is_some() { Sort::Method } else { Sort::Broken };
                    members.names.push(member(method.name, sort));
                }
            }
            TypeForm::Entity(entity) => {
                members.names.push(member(head, Sort::EntityPattern));
                let functions = [entity.is, entity.force].into_iter().chain(entity.new);
                members.names.extend(functions.map(|it| (it, head.name_span(), Sort::Variable)));
            }
            TypeForm::Broken => {
                members.names.extend(node.children().skip(1).map(|it| member(it, Sort::Broken)))
            }
        }
        members
    }

    fn add_constructors(&mut self, forms: &[ConstructorForm<'_>], members: &mut Members) {
        let module = self.scope.module;
        let Some(&record) = forms.iter().flat_map(|form| &form.names).next() else { return };
        let new_field = |field| self.scope.new_field(ident(record), ident(field));
        // Constructors may share a field, so each is noted with the last one that has it.
        let mut seen: FxHashMap<Symbol, (usize, Span)> = FxHashMap::default();
        for (number, form) in forms.iter().enumerate() {
            for &name in &form.names {
                let (index, arity) = (members.constructors.len() as u32, form.fields.len() as u32);
                let sort = Sort::Constructor { index, arity };
                members.names.push((module.name(ident(name)), name.name_span(), sort));
                let fields = form.fields.iter().map(|field| ShapeField {
                    name: field.name.map(|name| new_field(name).0),
                    strict: field.strict,
                });
                members.constructors.push(Shape::new(module.name(ident(name)), fields.collect()));
            }
            for field in form.fields.iter().filter_map(|field| field.name) {
                match seen.insert(ident(field), (number, field.name_span())) {
                    None => {
                        let (name, sort) = new_field(field);
                        members.names.push((name, field.name_span(), sort));
                    }
                    Some((constructor, earlier)) if constructor == number => {
                        self.report.push(report::duplicate_definition(
                            ident(field),
                            field.name_span(),
                            earlier,
                        ));
                    }
                    Some(_) => {}
                }
            }
        }
    }
}
