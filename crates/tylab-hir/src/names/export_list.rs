//! Works out what a module exports.

use std::sync::Arc;

use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::{Name, Symbol};
use tylab_syntax::Extension;

use super::{Entry, Exports, Failure, Namespace, Scope, Sort, Unknown};
use crate::codes;
use crate::report::Report;
use crate::tree::{K, Syntax, first, ident, listed_members, lists_all_members};

/// Without a list, a module exports all that it defines.
pub(crate) fn read_exports(
    scope: &Scope,
    list: Option<Syntax<'_>>,
    report: &mut Report,
) -> Arc<Exports> {
    let Some(list) = list else { return all_own(scope) };
    report.begin(None);
    let mut reader = Reader { scope, report, exports: Exports::default(), conflicts: Vec::new() };
    reader.exports.reserve(Namespace::Value, list.size());
    for item in list.children() {
        match item.kind() {
            K::TypeItem => reader.type_item(item),
            K::PatternItem => _ = reader.name(Namespace::Value, first(item)),
            K::ModuleItem => reader.module_item(first(item)),
            _ => _ = reader.name(Namespace::Value, item),
        }
        reader.report_conflicts(item.span());
    }
    Arc::new(reader.exports)
}

/// An imported data family is exported with the constructors that the module adds to it.
fn all_own(scope: &Scope) -> Arc<Exports> {
    let mut exports = Arc::clone(&scope.own);
    if scope.extensions.has(Extension::TypeFamilies) {
        let parents =
            scope.own.entries(Namespace::Value).filter_map(|it| Some(it.family.as_ref()?.name));
        let imported = parents.filter(|it| it.module() != scope.module);
        for family in imported.filter_map(|it| scope.entry(Namespace::Type, it)) {
            _ = Arc::make_mut(&mut exports).insert(Namespace::Type, family.clone());
        }
    }
    exports
}

struct Reader<'a> {
    scope: &'a Scope,
    report: &'a mut Report,
    exports: Exports,
    /// What the current item would export, and what has its identifier already.
    conflicts: Vec<(Name, Name)>,
}

impl<'a> Reader<'a> {
    fn add(&mut self, namespace: Namespace, entry: &Entry) {
        let duplicates = self.scope.extensions.has(Extension::DuplicateRecordFields);
        let earlier = match entry.is_field() {
            true => self.exports.insert_field(entry.clone(), duplicates).err().map(|it| it.name),
            false => self.exports.insert(namespace, entry.clone()).err().map(|it| it.name),
        };
        if let Some(earlier) = earlier.filter(|&it| it != entry.name) {
            self.conflicts.push((entry.name, earlier));
        }
    }

    fn report_conflicts(&mut self, span: Span) {
        self.conflicts.sort_unstable();
        self.conflicts.dedup();
        for (name, earlier) in self.conflicts.drain(..) {
            let message =
                format!("two things would be exported as `{name}`: `{earlier:?}` and `{name:?}`");
            self.report.error(codes::CONFLICTING_EXPORTS, span, message);
        }
    }

    fn name(&mut self, namespace: Namespace, name: Syntax<'_>) -> Option<&'a Entry> {
        let entry = self
            .scope
            .resolve(namespace, name)
            .or_else(|failure| self.scope.sole_label(name).ok_or(failure))
            .map_err(|it| self.unresolved(it, namespace, name))
            .ok()?;
        self.add(namespace, entry);
        Some(entry)
    }

    fn unresolved(&mut self, failure: Failure, namespace: Namespace, name: Syntax<'_>) {
        match failure {
            Failure::Unknown => {
                let mut unknown = Unknown::new(namespace, name);
                unknown.exported = true;
                self.report.unknown(unknown);
            }
            Failure::Ambiguous(candidates) => {
                self.report.push(candidates.diagnostic(codes::BAD_EXPORT, name))
            }
            Failure::Excused => self.exports.incomplete = true,
        }
    }

    fn type_item(&mut self, item: Syntax<'_>) {
        let Some(parent) = self.name(Namespace::Type, first(item)) else { return };
        let scope = self.scope;
        if lists_all_members(item) {
            let find = |namespace, name| scope.entry(namespace, name);
            for (namespace, member) in parent.all_members(find, scope.all_entries(Namespace::Value))
            {
                self.add(namespace, member);
            }
        }
        let mut bundled = Vec::new();
        for member in listed_members(item) {
            let name = ident(member);
            match self.listed_member(parent, name) {
                Some((namespace, entry)) => self.add(namespace, entry),
                None if let Some(entry) = self.to_bundle(parent, name) => {
                    self.add(Namespace::Value, entry);
                    bundled.push(entry.name);
                }
                None if parent.is_incomplete() => {}
                None => {
                    let message = format!("`{name}` is not a visible member of `{}`", parent.name);
                    let error = Diagnostic::error(codes::BAD_EXPORT, member.name_span(), message);
                    self.report.misspelt(error, name, parent.members().iter().map(|it| it.ident()));
                }
            }
        }
        let exported = self.exports.get_mut(Namespace::Type, parent.name.ident());
        if let Some(exported) = exported.filter(|_| !bundled.is_empty()) {
            exported.bundle(bundled);
        }
    }

    /// A member may be in scope under any qualifier. That of a data family may be from any module.
    fn listed_member(&self, parent: &Entry, ident: Symbol) -> Option<(Namespace, &'a Entry)> {
        let scope = self.scope;
        Namespace::ALL.into_iter().find_map(|namespace| {
            let namesakes =
                scope.qualifiers().flat_map(|it| scope.candidates(namespace, Some(it), ident));
            let fields = scope.qualifiers().flat_map(|it| scope.fields(Some(it), ident));
            let fields = fields.filter(|_| namespace == Namespace::Value);
            let at_home = scope.entry(namespace, parent.name.module().name(ident));
            let found = at_home
                .into_iter()
                .chain(namesakes)
                .chain(fields)
                .find(|it| parent.can_list(namespace, it));
            found.map(|it| (namespace, it))
        })
    }

    /// The pattern synonym, or the field of one, that `ident` means in the list after a type.
    fn to_bundle(&self, parent: &Entry, ident: Symbol) -> Option<&'a Entry> {
        let scope = self.scope;
        let qualifiers = std::iter::once(None).chain(scope.qualifiers().map(Some));
        let mut meanings = qualifiers.flat_map(|it| scope.candidates(Namespace::Value, it, ident));
        meanings.find(|it| it.can_be_bundled()).filter(|_| parent.sort != Sort::Class)
    }

    /// `module M` stands for all that is in scope both as `x` and as `M.x`.
    fn module_item(&mut self, module: Syntax<'_>) {
        let scope = self.scope;
        let qualifier = Symbol::new(module.text());
        if scope.qualifiers().all(|known| known != qualifier && !known.as_str().is_empty()) {
            let message = format!(
                "`module {qualifier}` is exported, but nothing is imported as `{qualifier}`"
            );
            let error = Diagnostic::error(codes::BAD_EXPORT, module.span(), message);
            self.report.misspelt(error, qualifier, scope.qualifiers());
        }
        self.exports.incomplete |= qualifier == scope.qualifier && scope.own.incomplete;
        self.exports.incomplete |=
            scope.imports.iter().any(|it| it.qualifier == qualifier && it.is_incomplete());
        let all_unqualified =
            scope.imports.iter().all(|it| it.qualifier != qualifier || !it.qualified_only);
        for namespace in Namespace::ALL {
            for entry in scope.entries(namespace, Some(qualifier)) {
                let mut unqualified = scope.candidates(namespace, None, entry.name.ident());
                let is_field = || scope.fields(None, entry.name.ident()).contains(&entry);
                if all_unqualified || unqualified.any(|it| it.name == entry.name) || is_field() {
                    self.add(namespace, entry);
                }
            }
        }
    }
}
