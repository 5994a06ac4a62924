//! Declares the names of types and classes, and of their constructors, fields and methods.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Span;
use tylab_names::{Name, Symbol};
use tylab_syntax::Parse;

use super::Declarer;
use super::families::associated_families;
use super::forms::{ConstructorForm, head_of};
use crate::Namespace;
use crate::block::Block;
use crate::names::{Entry, Family, Shape, ShapeField, Sort};
use crate::report;
use crate::tree::{K, Syntax, first, ident};

/// A type or class whose names are declared.
pub(crate) struct WrittenType<'a> {
    pub(crate) name: Name,
    pub(crate) name_span: Span,
    pub(crate) node: Syntax<'a>,
    pub(crate) form: TypeForm<'a>,
    /// Its standalone kind signature.
    pub(crate) signature: Option<Syntax<'a>>,
    pub(crate) broken: bool,
}

pub(crate) enum TypeForm<'a> {
    Data(Vec<ConstructorForm<'a>>),
    /// `class` is that of the instance which it stands in. `family` is missing if it is not in scope.
    DataInstance {
        family: Option<Name>,
        class: Option<Name>,
        constructors: Vec<ConstructorForm<'a>>,
    },
    /// `class` is the one that it is declared in.
    Family {
        class: Option<Name>,
        default: Option<Syntax<'a>>,
    },
    Synonym,
    Class(Box<Block<'a>>),
    /// `node` is the declaration, or for a leaf that has none, its first mention.
    Entity(crate::Entity),
    Broken,
}

/// The members of a type or class, before they are declared.
#[derive(Default)]
struct Members {
    names: Vec<(Symbol, Span, Sort)>,
    constructors: Vec<Shape>,
}

impl Members {
    fn add(&mut self, name: Syntax<'_>, sort: Sort) {
        self.names.push((ident(name), name.name_span(), sort));
    }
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
        let mut members: Vec<_> = names.iter().map(|&(member, ..)| module.name(member)).collect();
        if sort == Sort::Class {
            members.extend(associated_families(node).map(|it| module.name(ident(head_of(it).0))));
        }
        let family = Arc::new(Family { name, members, constructors, incomplete });
        let is_new =
            self.declare(Namespace::Type, Entry::new(name, name_span, sort, Some(&family)));
        for (member, span, sort) in names {
            let sort = if is_new { sort } else { Sort::Broken };
            self.declare(
                Namespace::Value,
                Entry::new(module.name(member), span, sort, Some(&family)),
            );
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
        let module = self.scope.module;
        self.report.begin(Some(name.ident()));
        let Members { names, constructors } = self.members(head, node, &form);
        let parent = if let TypeForm::DataInstance { family, .. } = form { family } else { None };
        let members = names.iter().map(|&(member, ..)| module.name(member)).collect();
        let family =
            Family { name: parent.unwrap_or(name), members, constructors, incomplete: false };
        let family = Arc::new(family);
        for (member, span, sort) in names {
            self.declare(
                Namespace::Value,
                Entry::new(module.name(member), span, sort, Some(&family)),
            );
        }
        let broken = self.report.is_broken();
        WrittenType { name, name_span: head.span(), node, form, signature: None, broken }
    }

    fn members(&mut self, head: Syntax<'_>, node: Syntax<'_>, form: &TypeForm<'_>) -> Members {
        let mut members = Members::default();
        match form {
            TypeForm::Data(constructors) | TypeForm::DataInstance { constructors, .. } => {
                self.add_constructors(constructors, &mut members)
            }
            TypeForm::Synonym | TypeForm::Family { .. } => {}
            TypeForm::Class(block) => {
                for method in &block.signatures {
                    members.add(
                        method.name,
                        if method.ty.is_some() { Sort::Method } else { Sort::Broken },
                    );
                }
            }
            TypeForm::Entity(entity) => {
                members.add(head, Sort::EntityPattern);
                let functions = [entity.is, entity.force].into_iter().chain(entity.new);
                members
                    .names
                    .extend(functions.map(|it| (it.ident(), head.name_span(), Sort::Variable)));
            }
            TypeForm::Broken => {
                node.children().skip(1).for_each(|it| members.add(it, Sort::Broken))
            }
        }
        members
    }

    fn add_constructors(&mut self, forms: &[ConstructorForm<'_>], members: &mut Members) {
        let module = self.scope.module;
        // Constructors may share a field, so each is noted with the last one that has it.
        let mut seen: FxHashMap<Symbol, (usize, Span)> = FxHashMap::default();
        for (number, form) in forms.iter().enumerate() {
            for &name in &form.names {
                let (index, arity) = (members.constructors.len() as u32, form.fields.len() as u32);
                members.add(name, Sort::Constructor { index, arity });
                let fields = form.fields.iter().map(|field| ShapeField {
                    name: field.name.map(|name| module.name(ident(name))),
                    strict: field.strict,
                });
                members.constructors.push(Shape::new(module.name(ident(name)), fields.collect()));
            }
            for field in form.fields.iter().filter_map(|field| field.name) {
                match seen.insert(ident(field), (number, field.name_span())) {
                    None => members.add(field, Sort::Field),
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
