//! An import: a filtered view of another module's exports.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tylab_diagnostics::Diagnostic;
use tylab_names::{Name, Symbol, known, unboxed};
use tylab_syntax::literal;

use super::compiled::{Group, Thing};
use super::{Entry, Exports, Namespace};
use crate::report::Report;
use crate::tree::{K, Syntax, first, ident, listed_members, lists_all_members};
use crate::{Fixity, codes};

type Listed = FxHashSet<(Namespace, Symbol)>;

#[derive(Clone, Debug)]
pub(crate) struct Import {
    pub(super) module: Symbol,
    /// The module's name, or what follows `as`.
    pub(super) qualifier: Symbol,
    pub(super) qualified_only: bool,
    /// `None` if the module is missing or the import has a syntax error.
    pub(super) exports: Option<Arc<Exports>>,
    /// The names in the list, or `None` without a list.
    listed: Option<Listed>,
    /// The fields that it lists under their types, where others have the same identifier.
    listed_fields: FxHashSet<Name>,
    hiding: bool,
}

impl Import {
    /// `import module`
    pub(crate) fn whole(module: Symbol, exports: Option<Arc<Exports>>) -> Import {
        Import {
            module,
            qualifier: module,
            qualified_only: false,
            exports,
            listed: None,
            listed_fields: FxHashSet::default(),
            hiding: false,
        }
    }

    /// `Int#` and its like with their constructors, which the library builds its primitives on.
    pub(crate) fn unlifted() -> Import {
        let group = |(name, _)| Group {
            parent: name,
            exported: [Thing::Type, Thing::Constructor]
                .map(|it| (name, it, Fixity::DEFAULT))
                .into(),
            constructors: vec![(name, Vec::new(), vec![false])],
        };
        let exports = unboxed::PRIMITIVES.into_iter().map(group).collect();
        Import::whole(Symbol::new(known::BUILTIN.as_str()), Some(Arc::new(exports)))
    }

    /// An import with a syntax error, which might bring any name under any qualifier.
    pub(crate) fn broken() -> Import {
        Import::whole(Symbol::new(""), None)
    }

    pub(crate) fn read(
        node: Syntax<'_>,
        imports: &dyn Fn(Symbol) -> Option<Arc<Exports>>,
        report: &mut Report,
    ) -> Import {
        let Some(name) = node.child(K::ModuleName) else { return Import::broken() };
        let module = Symbol::new(name.text());
        // Where two imports name one module in different packages, each is known by its package too.
        let package = node.child(K::Package).map(|it| literal::string(it.text()));
        let of_package = package.and_then(|it| imports(Symbol::new(&format!("{it}:{module}"))));
        let mut import = Import::whole(module, of_package.or_else(|| imports(module)));
        for child in node.children() {
            match child.kind() {
                K::Qualified => import.qualified_only = true,
                K::Alias => import.qualifier = Symbol::new(first(child).text()),
                K::ImportList | K::HidingList => {
                    import.hiding = child.kind() == K::HidingList;
                    let mut fields = FxHashSet::default();
                    import.listed = import.read_list(child, &mut fields, report);
                    import.listed_fields = fields;
                }
                _ => {}
            }
        }
        import
    }

    /// Whether this import supplies names that are written with `qualifier`.
    #[inline]
    pub(super) fn answers_to(&self, qualifier: Option<Symbol>) -> bool {
        qualifier.map_or(!self.qualified_only, |qualifier| qualifier == self.qualifier)
    }

    /// Whether the list lets this name through.
    #[inline]
    pub(super) fn admits(&self, namespace: Namespace, ident: Symbol) -> bool {
        self.listed
            .as_ref()
            .is_none_or(|listed| listed.contains(&(namespace, ident)) != self.hiding)
    }

    #[inline]
    fn admits_entry(&self, namespace: Namespace, entry: &Entry) -> bool {
        match entry.is_field() && self.listed_fields.contains(&entry.name) {
            true => !self.hiding,
            false => self.admits(namespace, entry.name.ident()),
        }
    }

    #[inline]
    pub(super) fn meanings(
        &self,
        namespace: Namespace,
        ident: Symbol,
    ) -> impl Iterator<Item = &Entry> {
        let all = self.exports.iter().flat_map(move |exports| exports.meanings(namespace, ident));
        all.filter(move |entry| self.admits_entry(namespace, entry))
    }

    pub(super) fn fields(&self, ident: Symbol) -> impl Iterator<Item = &Entry> {
        let all = self.exports.iter().flat_map(move |exports| exports.fields(ident));
        all.filter(|entry| self.admits_entry(Namespace::Value, entry))
    }

    #[inline]
    pub(super) fn get(&self, namespace: Namespace, ident: Symbol) -> Option<&Entry> {
        self.exports.as_ref()?.get(namespace, ident).filter(|it| self.admits_entry(namespace, it))
    }

    /// In no fixed order.
    pub(super) fn entries(&self, namespace: Namespace) -> impl Iterator<Item = &Entry> {
        let all = self.exports.iter().flat_map(move |exports| exports.entries(namespace));
        all.filter(move |entry| self.admits_entry(namespace, entry))
    }

    pub(super) fn is_incomplete(&self) -> bool {
        self.exports.as_ref().is_none_or(|exports| exports.incomplete)
    }

    /// Whether it lists the names that it brings.
    pub(super) fn has_list(&self) -> bool {
        self.listed.is_some() && !self.hiding
    }

    /// Whether a fault of this import, which has been reported, may be why a name is unknown.
    pub(super) fn excuses(
        &self,
        namespace: Namespace,
        qualifier: Option<Symbol>,
        ident: Symbol,
    ) -> bool {
        self.module.as_str().is_empty()
            || (self.is_incomplete() || self.has_list())
                && self.answers_to(qualifier)
                && self.admits(namespace, ident)
    }

    /// Fields that share their identifiers are listed by name, in `fields`.
    fn read_list(
        &self,
        list: Syntax<'_>,
        fields: &mut FxHashSet<Name>,
        report: &mut Report,
    ) -> Option<Listed> {
        let mut listed = Listed::default();
        for item in list.children() {
            if matches!(item.kind(), K::Var | K::PatternItem) {
                let item = item.first_child().unwrap_or(item);
                self.find(Namespace::Value, item, report);
                listed.insert((Namespace::Value, ident(item)));
                continue;
            }
            let name = first(item);
            let parent = self.find(Namespace::Type, name, report);
            listed.insert((Namespace::Type, ident(name)));
            if lists_all_members(item) {
                if parent.is_none() && self.is_incomplete() && !self.hiding {
                    return None;
                }
                for (namespace, member) in
                    parent.into_iter().flat_map(|it| self.exported_members(it))
                {
                    match self.shared_field(parent, member) {
                        Some(field) => fields.insert(field),
                        None => listed.insert((namespace, member)),
                    };
                }
            } else if item.size() == 2 && (self.hiding || parent.is_none()) {
                // `hiding (C)` hides a data constructor too.
                listed.insert((Namespace::Value, ident(name)));
            }
            for member in listed_members(item) {
                if let Some(field) = self.shared_field(parent, ident(member)) {
                    fields.insert(field);
                    continue;
                }
                match parent.and_then(|parent| self.member_namespace(parent, member, report)) {
                    Some(namespace) => _ = listed.insert((namespace, ident(member))),
                    // Of what we cannot see, a capitalised member may be a family.
                    None if parent.is_none() && !self.hiding && member.kind() == K::Con => {
                        listed.extend(Namespace::ALL.map(|it| (it, ident(member))))
                    }
                    None => _ = listed.insert((Namespace::Value, ident(member))),
                }
            }
        }
        Some(listed)
    }

    /// The field `ident` of `parent`, unless the identifier is enough to name it.
    fn shared_field(&self, parent: Option<&Entry>, ident: Symbol) -> Option<Name> {
        let exports = self.exports.as_ref().filter(|it| it.more_fields.contains_key(&ident))?;
        exports
            .fields(ident)
            .find(|it| parent.is_some_and(|parent| parent.has_member(it)))
            .map(|it| it.name)
    }

    fn exported_members(&self, parent: &Entry) -> Vec<(Namespace, Symbol)> {
        let Some(exports) = &self.exports else { return Vec::new() };
        let find = |namespace, name: Name| {
            let fields = exports.fields(name.ident()).filter(|_| namespace == Namespace::Value);
            exports
                .get(namespace, name.ident())
                .into_iter()
                .chain(fields)
                .find(|it| it.name == name)
        };
        let members = parent.all_members(find, exports.entries(Namespace::Value));
        members.into_iter().map(|(namespace, it)| (namespace, it.name.ident())).collect()
    }

    /// Whether a listed member is a value or a family. One that is neither is reported.
    fn member_namespace(
        &self,
        parent: &Entry,
        member: Syntax<'_>,
        report: &mut Report,
    ) -> Option<Namespace> {
        let (name, exports) = (ident(member), self.exports.as_ref()?);
        let is_there = |&namespace: &_| {
            exports.get(namespace, name).is_some_and(|it| parent.can_list(namespace, it))
        };
        let found = Namespace::ALL.into_iter().find(is_there);
        if !self.hiding && found.is_none() {
            let message = format!(
                "`{}` does not export `{name}` as a member of `{}`",
                self.module, parent.name
            );
            let error = Diagnostic::error(codes::NOT_EXPORTED, member.name_span(), message);
            report.misspelt(error, name, self.exported_members(parent).into_iter().map(|it| it.1));
        }
        found
    }

    /// Looks a listed name up. Hiding what is not there is harmless.
    fn find(&self, namespace: Namespace, name: Syntax<'_>, report: &mut Report) -> Option<&Entry> {
        let exports = self.exports.as_ref()?;
        let ident = ident(name);
        let label = || exports.fields(ident).next().filter(|_| namespace == Namespace::Value);
        let found = exports.get(namespace, ident).or_else(label);
        if found.is_none() && !self.hiding && !exports.incomplete {
            let message = format!("`{}` does not export `{ident}`", self.module);
            let error = Diagnostic::error(codes::NOT_EXPORTED, name.name_span(), message);
            let constructor = exports.get(Namespace::Value, ident);
            match constructor.and_then(|it| it.family.as_ref()) {
                Some(family) => report.push(error.note(format!(
                    "`{ident}` is a data constructor: import it with its type, as `{}({})`",
                    family.name,
                    ident.prefix_form()
                ))),
                None => {
                    let names = exports.entries(namespace).map(|it| it.name.ident());
                    report.misspelt(error, ident, names);
                }
            }
        }
        found
    }
}
