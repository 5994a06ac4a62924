//! The exports of a module that has no source, such as one of an installed package.

use std::sync::Arc;

use tylab_diagnostics::Span;
use tylab_names::Name;

use super::{Entry, Exports, Family, Namespace, Shape, ShapeField, Sort};
use crate::Fixity;

/// What an exported name stands for.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Thing {
    /// A variable.
    Variable,
    /// A record field.
    Field,
    /// A class method.
    Method,
    /// A data constructor.
    Constructor,
    /// A pattern synonym.
    Pattern,
    /// A pattern synonym that only matches.
    OneWayPattern,
    /// A data type or a synonym.
    Type,
    /// A class.
    Class,
    /// A type family or a data family.
    Family,
}

/// A type or class with its members, or a name on its own.
pub struct Group {
    /// The type, the class or the name. It need not be exported itself.
    pub parent: Name,
    /// What the module exports of the group.
    pub exported: Vec<(Name, Thing, Fixity)>,
    /// Each constructor with its labels, and for each field whether it is strict.
    pub constructors: Vec<(Name, Vec<Name>, Vec<bool>)>,
}

impl Thing {
    fn namespace(self) -> Namespace {
        match self {
            Thing::Type | Thing::Class | Thing::Family => Namespace::Type,
            _ => Namespace::Value,
        }
    }
}

impl Group {
    fn family(&self) -> Option<Arc<Family>> {
        if let [(_, Thing::Variable, _)] = self.exported[..] {
            return None;
        }
        let members = self
            .exported
            .iter()
            .filter(|it| it.1.namespace() == Namespace::Value || it.0 != self.parent);
        let shape = |(name, labels, strict): &(Name, Vec<Name>, Vec<bool>)| {
            let field =
                |(at, &strict)| ShapeField { name: <[Name]>::get(labels, at).copied(), strict };
            Shape::new(*name, strict.iter().enumerate().map(field).collect())
        };
        Some(Arc::new(Family {
            name: self.parent,
            members: members.map(|it| it.0).collect(),
            constructors: self.constructors.iter().map(shape).collect(),
            incomplete: false,
        }))
    }

    /// The entries of its pattern synonyms and of their fields.
    fn pattern_synonyms(&self) -> Vec<Entry> {
        let entries = |(name, labels, strict): &(Name, Vec<Name>, Vec<bool>)| {
            let thing = self
                .exported
                .iter()
                .find(|it| it.0 == *name && it.1.namespace() == Namespace::Value)?
                .1;
            let field = |at| <[Name]>::get(labels, at).map(|&label| (label, Span::default()));
            let fields: Vec<_> = (0..strict.len()).map(field).collect();
            matches!(thing, Thing::Pattern | Thing::OneWayPattern).then(|| {
                Entry::pattern_synonym((*name, Span::default()), &fields, thing == Thing::Pattern)
            })
        };
        self.constructors.iter().filter_map(entries).flatten().collect()
    }

    fn sort(&self, name: Name, thing: Thing) -> Sort {
        match thing {
            Thing::Variable => Sort::Variable,
            Thing::Field => Sort::Field,
            Thing::Method => Sort::Method,
            Thing::Constructor | Thing::Pattern | Thing::OneWayPattern => {
                let index = self.constructors.iter().position(|it| it.0 == name);
                index.map_or(Sort::Broken, |index| Sort::Constructor {
                    index: index as u32,
                    arity: self.constructors[index].2.len() as u32,
                })
            }
            Thing::Type | Thing::Family => Sort::Type,
            Thing::Class => Sort::Class,
        }
    }
}

impl FromIterator<Group> for Exports {
    fn from_iter<I: IntoIterator<Item = Group>>(groups: I) -> Exports {
        let mut exports = Exports::default();
        for group in groups {
            let (family, synonyms) = (group.family(), group.pattern_synonyms());
            for &(name, thing, fixity) in &group.exported {
                let is_value = thing.namespace() == Namespace::Value;
                let entry = match synonyms.iter().find(|it| is_value && it.name == name) {
                    Some(entry) => entry.clone(),
                    None => {
                        Entry::new(name, Span::default(), group.sort(name, thing), family.as_ref())
                    }
                };
                match (Entry { fixity, ..entry }) {
                    field if field.is_field() => _ = exports.insert_field(field, true),
                    other => _ = exports.insert(thing.namespace(), other),
                }
            }
        }
        exports
    }
}
