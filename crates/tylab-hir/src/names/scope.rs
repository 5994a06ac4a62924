//! The names that are visible at the top level of a module.

use std::sync::Arc;

use tylab_diagnostics::Span;
use tylab_names::limits::recurse;
use tylab_names::{ModuleId, Name, Symbol, known};
use tylab_syntax::{Extension, Extensions};

use super::ambiguous::Candidates;
use super::{Entry, Exports, Import, Namespace};
use crate::Fixity;
use crate::header::Implied;
use crate::tree::Syntax;

/// A module's own top-level names and those that it imports.
#[derive(Clone, Debug)]
pub struct Scope {
    pub(crate) module: ModuleId,
    pub(crate) extensions: Extensions,
    /// The name in the header, which qualifies the module's own names.
    pub(super) qualifier: Symbol,
    pub(super) own: Arc<Exports>,
    pub(super) imports: Vec<Import>,
    /// The scope that this one continues, as at a prompt.
    pub(crate) outer: Option<Arc<Scope>>,
    /// The modules whose functions the sugar of extensions stands for.
    pub(crate) implied: Vec<(Implied, Arc<Exports>)>,
    /// `:` is in scope everywhere.
    cons: Entry,
}

/// Why a name could not be resolved.
pub(crate) enum Failure {
    Unknown,
    Ambiguous(Candidates),
    /// The cause is a fault that is reported elsewhere, such as a missing module.
    Excused,
}

impl Scope {
    pub(crate) fn new(
        module: ModuleId,
        name: Symbol,
        extensions: Extensions,
        imports: Vec<Import>,
    ) -> Scope {
        Scope {
            module,
            extensions,
            qualifier: name,
            own: Arc::default(),
            imports,
            outer: None,
            implied: Vec::new(),
            cons: Entry::cons(),
        }
    }

    /// The one thing that `ident`, or `qualifier.ident`, stands for.
    pub fn lookup(
        &self,
        namespace: Namespace,
        qualifier: Option<Symbol>,
        ident: Symbol,
    ) -> Option<Name> {
        self.find(namespace, qualifier, ident).ok().map(|entry| entry.name)
    }

    /// The fixity of a value that is in scope, or else the default.
    pub fn fixity(&self, name: Name) -> Fixity {
        self.entry(Namespace::Value, name).map_or(Fixity::DEFAULT, |entry| entry.fixity)
    }

    /// Where a value that is in scope is defined, in whichever file.
    pub fn value_span(&self, name: Name) -> Option<Span> {
        self.entry(Namespace::Value, name).filter(|_| name != known::CONS).map(|entry| entry.span)
    }

    /// Where a type or class that is in scope is defined, in whichever file.
    pub fn type_span(&self, name: Name) -> Option<Span> {
        self.entry(Namespace::Type, name).map(|entry| entry.span)
    }

    /// A way to write `name` here that means nothing else: unqualified if that will do.
    pub fn spelling(&self, namespace: Namespace, name: Name) -> Option<String> {
        let means_it = |qualifier| self.lookup(namespace, qualifier, name.ident()) == Some(name);
        if means_it(None) {
            return Some(name.to_string());
        }
        let qualifier = self.qualifiers().find(|&qualifier| means_it(Some(qualifier)))?;
        Some(format!("{qualifier}.{name}"))
    }

    /// All that can be written with this qualifier, or with none, in alphabetical order.
    pub fn names(&self, namespace: Namespace, qualifier: Option<Symbol>) -> Vec<Name> {
        let mut names: Vec<_> = self.entries(namespace, qualifier).map(|it| it.name).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The module's own name and the qualifier of each import.
    pub fn qualifiers(&self) -> impl Iterator<Item = Symbol> {
        std::iter::once(self.qualifier).chain(self.imports.iter().map(|import| import.qualifier))
    }

    /// Says that something which is not read, such as a splice, may declare further names.
    pub(crate) fn admit_unknown_names(&mut self) {
        self.own_mut().incomplete = true;
    }

    pub(crate) fn own(&self) -> &Exports {
        &self.own
    }

    pub(crate) fn own_mut(&mut self) -> &mut Exports {
        Arc::make_mut(&mut self.own)
    }

    /// Resolves a `Var` or `Con`.
    pub(crate) fn resolve(
        &self,
        namespace: Namespace,
        name: Syntax<'_>,
    ) -> Result<&Entry, Failure> {
        let (qualifier, ident) = name.symbol();
        self.find(namespace, qualifier.map(Symbol::new), ident)
    }

    /// The class-free Prelude defines its own `map`, and so on. Importing `Data.List` beside it is
    /// no more ambiguous than beside today's Prelude.
    fn class_free_twin(
        &self,
        namespace: Namespace,
        qualifier: Option<Symbol>,
        ident: Symbol,
    ) -> Option<&Entry> {
        let candidates = || self.candidates(namespace, qualifier, ident);
        let twin = candidates().find(|it| it.name.module().as_str() == "Tylab.ClassFree");
        twin.filter(|_| candidates().all(|it| it.name.module().is_bundled()))
    }

    /// Under the pragma `Subtyping` the names of its two Preludes give way: those of `Subtyping` to
    /// those of `Prelude`, and both to the module's own and to those of other imports.
    fn over_subtyping(&self, namespace: Namespace, ident: Symbol) -> Option<&Entry> {
        let without = |preludes: &[&str]| {
            let is_kept = |import: &&Import| {
                import.answers_to(None) && !preludes.contains(&import.module.as_str())
            };
            let imported = self.imports.iter().filter(is_kept);
            let imported = imported.flat_map(|import| import.meanings(namespace, ident));
            Vec::from_iter(self.own.meanings(namespace, ident).chain(imported))
        };
        let mut meanings = without(&["Subtyping", "Prelude"]);
        if meanings.is_empty() {
            meanings = without(&["Subtyping"]);
        }
        let first = *meanings.first()?;
        meanings.iter().all(|other| other.name == first.name).then_some(first)
    }

    pub(crate) fn find(
        &self,
        namespace: Namespace,
        qualifier: Option<Symbol>,
        ident: Symbol,
    ) -> Result<&Entry, Failure> {
        if ident == known::CONS.ident() && namespace == Namespace::Value && qualifier.is_none() {
            return Ok(&self.cons);
        }
        let mut candidates = self.candidates(namespace, qualifier, ident);
        match candidates.next() {
            Some(found) if self.outer.is_some() && found.name.module() == self.module => Ok(found),
            Some(found) if candidates.all(|other| other.name == found.name) => Ok(found),
            Some(_) if let Some(twin) = self.class_free_twin(namespace, qualifier, ident) => {
                Ok(twin)
            }
            Some(_)
                if qualifier.is_none()
                    && self.extensions.has(Extension::Subtyping)
                    && let Some(stronger) = self.over_subtyping(namespace, ident) =>
            {
                Ok(stronger)
            }
            Some(_) => Err(Failure::Ambiguous(Candidates::new(self, namespace, qualifier, ident))),
            None if self.imports.iter().any(|it| it.excuses(namespace, qualifier, ident)) => {
                Err(Failure::Excused)
            }
            None if let Some(outer) = &self.outer => {
                recurse(|| outer.find(namespace, qualifier, ident))
            }
            None if self.own.incomplete && self.own_under(qualifier).is_some() => {
                Err(Failure::Excused)
            }
            None => Err(Failure::Unknown),
        }
    }

    /// The entry of `name`, if it is in scope under any spelling.
    pub(crate) fn entry(&self, namespace: Namespace, name: Name) -> Option<&Entry> {
        let found = self.layers().find_map(|scope| {
            let imported = scope.imports.iter().filter_map(|it| it.get(namespace, name.ident()));
            let own = scope.own.get(namespace, name.ident());
            own.into_iter().chain(imported).chain([&self.cons]).find(|entry| entry.name == name)
        });
        found.or_else(|| self.field_entry(name).filter(|_| namespace == Namespace::Value))
    }

    /// This scope, and those that it continues.
    pub(super) fn layers(&self) -> impl Iterator<Item = &Scope> {
        std::iter::successors(Some(self), |scope| scope.outer.as_deref())
    }

    /// Everything that a spelling may mean, once for each way in which it came.
    #[inline]
    pub(super) fn candidates(
        &self,
        namespace: Namespace,
        qualifier: Option<Symbol>,
        ident: Symbol,
    ) -> impl Iterator<Item = &Entry> {
        let own = self
            .own_under(qualifier)
            .into_iter()
            .flat_map(move |own| own.meanings(namespace, ident));
        let imports = self.imports.iter().filter(move |import| import.answers_to(qualifier));
        own.chain(imports.flat_map(move |import| import.meanings(namespace, ident)))
    }

    /// In no fixed order, and with repeats.
    pub(super) fn entries(
        &self,
        namespace: Namespace,
        qualifier: Option<Symbol>,
    ) -> impl Iterator<Item = &Entry> {
        self.layers().flat_map(move |scope| {
            let own =
                scope.own_under(qualifier).into_iter().flat_map(move |own| own.entries(namespace));
            let imports = scope.imports.iter().filter(move |import| import.answers_to(qualifier));
            own.chain(imports.flat_map(move |import| import.entries(namespace)))
        })
    }

    pub(super) fn own_under(&self, qualifier: Option<Symbol>) -> Option<&Exports> {
        qualifier.is_none_or(|qualifier| qualifier == self.qualifier).then_some(&self.own)
    }
}
