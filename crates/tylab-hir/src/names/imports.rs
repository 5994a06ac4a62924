//! An import: a filtered view of another module's exports.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tylab_diagnostics::Diagnostic;
use tylab_names::Symbol;

use super::{Entry, Exports, Namespace};
use crate::codes;
use crate::report::Report;
use crate::tree::{K, Syntax, first, ident, listed_members, lists_all_members};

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
            hiding: false,
        }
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
        let mut import = Import::whole(module, imports(module));
        for child in node.children() {
            match child.kind() {
                K::Qualified => import.qualified_only = true,
                K::Alias => import.qualifier = Symbol::new(first(child).text()),
                K::ImportList | K::HidingList => {
                    import.hiding = child.kind() == K::HidingList;
                    import.listed = import.read_list(child, report);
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
    pub(super) fn get(&self, namespace: Namespace, ident: Symbol) -> Option<&Entry> {
        self.exports.as_ref()?.get(namespace, ident).filter(|_| self.admits(namespace, ident))
    }

    /// In no fixed order.
    pub(super) fn entries(&self, namespace: Namespace) -> impl Iterator<Item = &Entry> {
        let all = self.exports.iter().flat_map(move |exports| exports.entries(namespace));
        all.filter(move |entry| self.admits(namespace, entry.name.ident()))
    }

    pub(super) fn is_incomplete(&self) -> bool {
        self.exports.as_ref().is_none_or(|exports| exports.incomplete)
    }

    /// Whether a fault of this import, which has been reported, may be why a name is unknown.
    pub(super) fn excuses(
        &self,
        namespace: Namespace,
        qualifier: Option<Symbol>,
        ident: Symbol,
    ) -> bool {
        let is_asked_for = self.listed.is_some() && !self.hiding;
        self.module.as_str().is_empty()
            || (self.is_incomplete() || is_asked_for)
                && self.answers_to(qualifier)
                && self.admits(namespace, ident)
    }

    fn read_list(&self, list: Syntax<'_>, report: &mut Report) -> Option<Listed> {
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
                let members = parent.into_iter().flat_map(|parent| self.exported_members(parent));
                listed.extend(members.map(|member| (Namespace::Value, member)));
            } else if item.size() == 2 && (self.hiding || parent.is_none()) {
                // `hiding (C)` hides a data constructor too.
                listed.insert((Namespace::Value, ident(name)));
            }
            for member in listed_members(item) {
                parent.inspect(|parent| self.check_member(parent, member, report));
                listed.insert((Namespace::Value, ident(member)));
            }
        }
        Some(listed)
    }

    fn exported_members(&self, parent: &Entry) -> impl Iterator<Item = Symbol> {
        let exported = |ident| self.exports.as_ref()?.lookup(Namespace::Value, ident);
        let members = parent.members().iter();
        members.filter(move |it| exported(it.ident()) == Some(**it)).map(|it| it.ident())
    }

    fn check_member(&self, parent: &Entry, member: Syntax<'_>, report: &mut Report) {
        let name = ident(member);
        let exported = self.exports.as_ref().and_then(|it| it.get(Namespace::Value, name));
        if !self.hiding && !exported.is_some_and(|it| parent.has_member(it)) {
            let message = format!(
                "`{}` does not export `{name}` as a member of `{}`",
                self.module, parent.name
            );
            let error = Diagnostic::error(codes::NOT_EXPORTED, member.name_span(), message);
            report.misspelt(error, name, self.exported_members(parent));
        }
    }

    /// Looks a listed name up. Hiding what is not there is harmless.
    fn find(&self, namespace: Namespace, name: Syntax<'_>, report: &mut Report) -> Option<&Entry> {
        let exports = self.exports.as_ref()?;
        let ident = ident(name);
        let found = exports.get(namespace, ident);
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
