//! Fields that share their identifier: `DuplicateRecordFields` and `NoFieldSelectors`.
//!
//! Such a field has a name in the [space of its record](ModuleId::record), and lies beside the
//! table of values.

use tylab_names::{ModuleId, Name, Symbol};
use tylab_syntax::Extension;

use super::{Entry, Exports, Namespace, Scope, Shape, Sort};
use crate::tree::Syntax;

impl Entry {
    /// The type that a field belongs to.
    pub(crate) fn parent(&self) -> Name {
        self.family.as_ref().map_or(self.name, |family| family.name)
    }

    /// The constructors of that type.
    pub(crate) fn shapes(&self) -> &[Shape] {
        self.family.as_ref().map_or(&[], |family| &family.constructors)
    }

    /// Whether both are fields of one declaration.
    pub(crate) fn is_sibling_of(&self, other: &Entry) -> bool {
        let first = |it: &Entry| it.shapes().first().map(|shape| shape.name);
        first(self) == first(other)
    }
}

impl Exports {
    /// All that `ident` may mean outside the braces of a record.
    #[inline]
    pub(super) fn meanings(
        &self,
        namespace: Namespace,
        ident: Symbol,
    ) -> impl Iterator<Item = &Entry> {
        let has_more = namespace == Namespace::Value && !self.more_fields.is_empty();
        let more =
            has_more.then(|| self.more_fields.get(&ident)).flatten().map_or(&[][..], Vec::as_slice);
        self.get(namespace, ident)
            .into_iter()
            .chain(more.iter().filter(|it| it.sort == Sort::Field))
    }

    /// All the fields that are called `ident`.
    pub(super) fn fields(&self, ident: Symbol) -> impl Iterator<Item = &Entry> {
        let first = self.get(Namespace::Value, ident).filter(|it| it.is_field());
        first.into_iter().chain(self.more_fields.get(&ident).into_iter().flatten())
    }

    /// Adds a field unless its identifier is taken, and then gives what has it. With `duplicates`,
    /// another field does not take it.
    pub(crate) fn insert_field(&mut self, entry: Entry, duplicates: bool) -> Result<(), Entry> {
        let ident = entry.name.ident();
        let rivals = || self.fields(ident);
        let is_duplicate = rivals().next().is_some();
        if let Some(rival) = rivals().find(|it| it.name == entry.name || !duplicates) {
            return Err(rival.clone());
        }
        let is_shared =
            is_duplicate && self.get(Namespace::Value, ident).is_some_and(Entry::is_field);
        if entry.sort == Sort::Field && !is_shared {
            return self.insert(Namespace::Value, entry).map_err(Entry::clone);
        }
        self.more_fields.entry(ident).or_default().push(entry);
        Ok(())
    }
}

impl Scope {
    /// The name and the sort of a new field of this module. `record` is a name that only its data
    /// type has, such as that of a constructor.
    pub(crate) fn new_field(&self, record: Symbol, ident: Symbol) -> (Name, Sort) {
        let is_label = !self.extensions.has(Extension::FieldSelectors);
        let is_duplicate = self.extensions.has(Extension::DuplicateRecordFields)
            && self.own.fields(ident).next().is_some();
        let space: ModuleId =
            if is_label || is_duplicate { self.module.record(record) } else { self.module };
        (space.name(ident), if is_label { Sort::Label } else { Sort::Field })
    }

    /// The name that a field of one of this module's constructors has been given.
    pub(crate) fn own_field(&self, constructor: Symbol, ident: Symbol) -> Name {
        let shape = self.own.get(Namespace::Value, constructor).and_then(Entry::shape);
        shape.and_then(|it| it.field(ident)).unwrap_or_else(|| self.module.name(ident))
    }

    /// The fields that `ident`, or `qualifier.ident`, may stand for, each once.
    pub(crate) fn fields(&self, qualifier: Option<Symbol>, ident: Symbol) -> Vec<&Entry> {
        let mut found: Vec<&Entry> = Vec::new();
        for scope in self.layers() {
            let own = scope.own_under(qualifier).into_iter().flat_map(|own| own.fields(ident));
            let imports = scope.imports.iter().filter(|import| import.answers_to(qualifier));
            for entry in own.chain(imports.flat_map(|import| import.fields(ident))) {
                if found.iter().all(|it| it.name != entry.name) {
                    found.push(entry);
                }
            }
            if !found.is_empty() {
                break;
            }
        }
        found
    }

    /// The field without a selector that `name` stands for, if it can stand for no other field.
    pub(super) fn sole_label(&self, name: Syntax<'_>) -> Option<&Entry> {
        let (qualifier, ident) = name.symbol();
        match self.fields(qualifier.map(Symbol::new), ident)[..] {
            [only] if only.sort == Sort::Label => Some(only),
            _ => None,
        }
    }

    /// The entry of a field that is in scope under any spelling.
    pub(super) fn field_entry(&self, name: Name) -> Option<&Entry> {
        self.layers().find_map(|scope| {
            let imported = scope.imports.iter().flat_map(|import| import.fields(name.ident()));
            scope.own.fields(name.ident()).chain(imported).find(|it| it.name == name)
        })
    }
}
