//! A module's exports in [packed](tylab_names::packed) form.

use std::sync::Arc;

use tylab_diagnostics::{FileId, Span};
use tylab_names::Symbol;
use tylab_names::packed::{Pack, Packer, Unpacker};

use super::{Entry, Exports, Family, Namespace, Shape, ShapeField, Sort};
use crate::{Associativity, Fixity};

tylab_names::packed! {
    struct Fixity { associativity, precedence }
    enum Associativity { Left, Right, None }
    struct Family { name, members, constructors, incomplete }
    struct ShapeField { name, strict }
    enum Sort {
        Variable,
        Field,
        Label,
        Method,
        Constructor { index, arity },
        PatternSynonym { arity },
        EntityPattern,
        Type,
        Class,
        Broken,
    }
}

impl Pack for Shape {
    fn pack(&self, to: &mut Packer) {
        to.put(&self.name);
        to.put(&self.fields);
        to.put(&(self.is_synonym, self.has_builder));
    }

    fn unpack(from: &mut Unpacker<'_>) -> Option<Shape> {
        let mut shape = Shape::new(from.get()?, from.get()?);
        (shape.is_synonym, shape.has_builder) = from.get()?;
        Some(shape)
    }
}

/// What many entries share, and so refer to by position.
#[derive(Default)]
struct Shared {
    files: Vec<FileId>,
    families: Vec<Arc<Family>>,
}

/// The position of `item` in `list`, to which it is added if it is new.
fn position_in<T: PartialEq + Clone>(list: &mut Vec<T>, item: &T) -> usize {
    list.iter().position(|known| known == item).unwrap_or_else(|| {
        list.push(item.clone());
        list.len() - 1
    })
}

impl Shared {
    fn pack_entries(&mut self, mut entries: Vec<&Entry>, to: &mut Packer) {
        entries.sort_by_key(|entry| entry.name.ident());
        to.put(&entries.len());
        for Entry { name, span, sort, fixity, family } in entries {
            to.put(name);
            to.put(&position_in(&mut self.files, &span.file()));
            to.put(&(span.start(), span.end()));
            to.put(&(*sort, *fixity));
            to.put(&family.as_ref().map(|family| position_in(&mut self.families, family)));
        }
    }

    fn unpack_entry(&self, from: &mut Unpacker<'_>) -> Option<Entry> {
        let name = from.get()?;
        let span = Span::new(*self.files.get(from.get::<usize>()?)?, from.get()?, from.get()?);
        let (sort, fixity) = from.get()?;
        let family = from.get::<Option<usize>>()?.and_then(|at| self.families.get(at).cloned());
        Some(Entry { name, span, sort, fixity, family })
    }
}

impl Pack for Exports {
    fn pack(&self, to: &mut Packer) {
        let lists = || {
            let tables = self.tables.iter().map(|table| table.values().collect());
            tables.chain([self.more_fields.values().flatten().collect()])
        };
        // A first pass finds what is shared, which has to be read first.
        let mut shared = Shared::default();
        to.record(|to| lists().for_each(|entries| shared.pack_entries(entries, to)));
        to.put(&shared.files.iter().map(|file| file.path().into()).collect::<Vec<Symbol>>());
        to.put(&shared.families);
        for entries in lists() {
            shared.pack_entries(entries, to);
        }
        to.put(&self.incomplete);
    }

    fn unpack(from: &mut Unpacker<'_>) -> Option<Exports> {
        let files = from.list(|from| Some(FileId::new(from.get::<Symbol>()?.as_str())))?;
        let shared = Shared { files, families: from.get()? };
        let mut exports = Exports::default();
        for namespace in Namespace::ALL {
            let entries = from.list(|from| shared.unpack_entry(from))?.into_iter();
            exports.tables[namespace as usize] = entries.map(|it| (it.name.ident(), it)).collect();
        }
        for field in from.list(|from| shared.unpack_entry(from))? {
            exports.more_fields.entry(field.name.ident()).or_default().push(field);
        }
        exports.incomplete = from.get()?;
        Some(exports)
    }
}
