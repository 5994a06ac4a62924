//! Tables of top-level names.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_names::{Name, Symbol, known, synonyms};

use crate::Fixity;

/// Haskell keeps the names of values apart from those of types.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub enum Namespace {
    /// Variables, constructors, fields and methods.
    Value,
    /// Types and classes.
    Type,
}

impl Namespace {
    pub(crate) const ALL: [Namespace; 2] = [Namespace::Value, Namespace::Type];
}

/// What a top-level name stands for.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) struct Entry {
    pub(crate) name: Name,
    pub(crate) span: Span,
    pub(crate) sort: Sort,
    pub(crate) fixity: Fixity,
    /// For a type or class and for each of its members.
    pub(crate) family: Option<Arc<Family>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Sort {
    Variable,
    Field,
    /// A field that is no function, as under `NoFieldSelectors`.
    Label,
    Method,
    /// `index` is its place in [`Family::constructors`].
    Constructor {
        index: u32,
        arity: u32,
    },
    /// Its family has the name of its matcher, and one shape.
    PatternSynonym {
        arity: u32,
    },
    EntityPattern,
    Type,
    Class,
    /// Guessed from a declaration with a syntax error.
    Broken,
}

/// A type or class with the names that `T(..)` stands for.
#[derive(PartialEq, Eq, Debug)]
pub(crate) struct Family {
    pub(crate) name: Name,
    pub(crate) members: Vec<Name>,
    pub(crate) constructors: Vec<Shape>,
    /// Whether a syntax error may hide further members.
    pub(crate) incomplete: bool,
}

/// What records need to know of a constructor.
#[derive(PartialEq, Eq, Debug)]
pub(crate) struct Shape {
    pub(crate) name: Name,
    pub(crate) fields: Vec<ShapeField>,
    pub(crate) is_synonym: bool,
    /// Whether its name is an expression too. A pattern synonym may only match.
    pub(crate) has_builder: bool,
    /// The positions of the named fields after the first [`Shape::SCANNED`].
    far_fields: FxHashMap<Name, u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct ShapeField {
    pub(crate) name: Option<Name>,
    pub(crate) strict: bool,
}

impl Entry {
    pub(crate) fn new(name: Name, span: Span, sort: Sort, family: Option<&Arc<Family>>) -> Entry {
        Entry { name, span, sort, fixity: Fixity::DEFAULT, family: family.cloned() }
    }

    /// `:`, which has no declaration.
    pub(super) fn cons() -> Entry {
        let shape = Shape::new(known::CONS, vec![ShapeField { name: None, strict: false }; 2]);
        let family = Family {
            name: known::LIST,
            members: Vec::new(),
            constructors: vec![shape],
            incomplete: false,
        };
        Entry {
            name: known::CONS,
            span: Span::default(),
            sort: Sort::Constructor { index: 0, arity: 2 },
            fixity: Fixity::CONS,
            family: Some(Arc::new(family)),
        }
    }

    pub(crate) fn is_field(&self) -> bool {
        matches!(self.sort, Sort::Field | Sort::Label)
    }

    pub(crate) fn is_guess(&self) -> bool {
        self.sort == Sort::Broken
    }

    pub(crate) fn members(&self) -> &[Name] {
        self.family.as_ref().map_or(&[], |family| &family.members)
    }

    pub(crate) fn belongs_to(&self, parent: Name) -> bool {
        self.family.as_ref().is_some_and(|family| family.name == parent)
    }

    /// Only a member that two types declare, or none, takes a search.
    pub(crate) fn has_member(&self, member: &Entry) -> bool {
        member.belongs_to(self.name) || self.members().contains(&member.name)
    }

    /// Whether a syntax error may hide further members.
    pub(crate) fn is_incomplete(&self) -> bool {
        self.family.as_ref().is_some_and(|family| family.incomplete)
    }

    /// The fields of a declared constructor or a pattern synonym.
    pub(crate) fn shape(&self) -> Option<&Shape> {
        let index = match self.sort {
            Sort::Constructor { index, .. } => index,
            Sort::PatternSynonym { .. } => 0,
            _ => return None,
        };
        self.family.as_ref()?.constructors.get(index as usize)
    }
}

/// Pattern synonyms.
impl Entry {
    /// A pattern synonym and then its fields. `fields` has one for each argument, named in a record.
    pub(crate) fn pattern_synonym(
        (name, span): (Name, Span),
        fields: &[Option<(Name, Span)>],
        has_builder: bool,
    ) -> Vec<Entry> {
        let field =
            |it: &Option<(Name, Span)>| ShapeField { name: it.map(|it| it.0), strict: false };
        let mut shape = Shape::new(name, fields.iter().map(field).collect());
        (shape.is_synonym, shape.has_builder) = (true, has_builder);
        let family = Arc::new(Family::of_members(synonyms::matcher(name), Vec::new(), vec![shape]));
        let own = (name, span, Sort::PatternSynonym { arity: fields.len() as u32 });
        let fields = fields.iter().flatten().map(|&(name, span)| (name, span, Sort::Field));
        let entry = |(name, span, sort)| Entry::new(name, span, sort, Some(&family));
        std::iter::once(own).chain(fields).map(entry).collect()
    }

    /// Whether this is a pattern synonym or a field of one, which an export may list under a type.
    pub(super) fn can_be_bundled(&self) -> bool {
        self.family.as_ref().is_some_and(|family| synonyms::matched_by(family.name).is_some())
    }

    /// Makes `T(..)` stand for `members` too.
    pub(crate) fn bundle(&mut self, members: impl IntoIterator<Item = Name>) {
        let mut all = self.members().to_vec();
        all.extend(members.into_iter().filter(|it| !self.members().contains(it)));
        let family = Family::of_members(self.name, all, Vec::new());
        self.family = Some(Arc::new(Family { incomplete: self.is_incomplete(), ..family }));
    }
}

impl Family {
    fn of_members(name: Name, members: Vec<Name>, constructors: Vec<Shape>) -> Family {
        Family { name, members, constructors, incomplete: false }
    }
}

impl Shape {
    /// So many fields are found faster by a scan than by hashing.
    const SCANNED: usize = 32;

    pub(crate) fn new(name: Name, fields: Vec<ShapeField>) -> Shape {
        let far = fields.iter().zip(0..).skip(Shape::SCANNED);
        let far_fields = far.filter_map(|(field, at)| Some((field.name?, at))).collect();
        Shape { name, fields, is_synonym: false, has_builder: true, far_fields }
    }

    /// The field that is called `ident`.
    pub(crate) fn field(&self, ident: Symbol) -> Option<Name> {
        let plain = self.name.module().name(ident);
        let named = || self.fields.iter().filter_map(|it| it.name).find(|it| it.ident() == ident);
        self.position(plain).map(|_| plain).or_else(named)
    }

    pub(crate) fn position(&self, field: Name) -> Option<u32> {
        let near = self.fields.iter().take(Shape::SCANNED).position(|it| it.name == Some(field));
        near.map(|at| at as u32).or_else(|| self.far_fields.get(&field).copied())
    }
}

/// The names that a module offers to its importers. Importers look names up here, and copy nothing.
#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub struct Exports {
    pub(super) tables: [FxHashMap<Symbol, Entry>; 2],
    /// The fields that are not in `tables`: labels, and those whose identifier another field has.
    pub(super) more_fields: FxHashMap<Symbol, Vec<Entry>>,
    /// Whether a fault, which has been reported, may have kept names out.
    pub(super) incomplete: bool,
}

impl Exports {
    /// What is exported as `ident`.
    pub fn lookup(&self, namespace: Namespace, ident: Symbol) -> Option<Name> {
        self.get(namespace, ident).map(|entry| entry.name)
    }

    #[inline]
    pub(crate) fn get(&self, namespace: Namespace, ident: Symbol) -> Option<&Entry> {
        self.tables[namespace as usize].get(&ident)
    }

    pub(crate) fn get_mut(&mut self, namespace: Namespace, ident: Symbol) -> Option<&mut Entry> {
        self.tables[namespace as usize].get_mut(&ident)
    }

    /// In no fixed order.
    pub(crate) fn entries(&self, namespace: Namespace) -> impl Iterator<Item = &Entry> {
        let fields =
            self.more_fields.values().flatten().filter(move |_| namespace == Namespace::Value);
        self.tables[namespace as usize].values().chain(fields)
    }

    pub(crate) fn reserve(&mut self, namespace: Namespace, more: usize) {
        self.tables[namespace as usize].reserve(more);
    }

    /// Adds `entry` unless its identifier is taken, and then gives what has it.
    pub(crate) fn insert(&mut self, namespace: Namespace, entry: Entry) -> Result<(), &Entry> {
        use std::collections::hash_map::Entry::{Occupied, Vacant};
        match self.tables[namespace as usize].entry(entry.name.ident()) {
            Occupied(taken) => Err(taken.into_mut()),
            Vacant(free) => {
                free.insert(entry);
                Ok(())
            }
        }
    }
}
