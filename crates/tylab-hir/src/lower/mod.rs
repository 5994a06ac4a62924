//! Lowers the inside of one declaration, given the module's top-level scope.

mod bindings;
mod declarations;
mod deriving;
mod duplicate_fields;
mod exprs;
mod families;
pub(crate) mod forms;
mod implicit;
mod operators;
mod pats;
mod promoted;
mod record_dot;
mod records;
mod shadowing;
mod sugar;
mod synonyms;
mod type_arguments;
mod types;
mod values;
mod wildcards;
pub(crate) mod written;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::{Name, Symbol, SymbolMap};
use tylab_syntax::Extension;

pub(crate) use self::declarations::summary;
use self::shadowing::Shadowing;
use crate::groups::Edge;
use crate::names::{Entry, Failure};
use crate::report::{self, Report};
use crate::tree::Syntax;
use crate::*;

/// Holds most lists of children without allocating.
type Buffer<T> = SmallVec<[T; 8]>;

/// Lowers declarations one after another, and reuses its buffers between them.
pub(crate) struct Lowerer<'s> {
    pub(crate) scope: &'s Scope,
    pub(crate) body: Body,
    pub(crate) report: Report,
    variables: Shadowing<LocalId>,
    type_variables: Shadowing<TypeVarId>,
    /// By [`LocalId`].
    locals: Vec<LocalFacts>,
    binders: Binders,
    /// The blocks whose right-hand sides are being lowered, the outermost first.
    blocks: Vec<OpenBlock>,
    /// While a type is lowered in which a free variable binds itself: those that did.
    implicit: Option<Buffer<TypeVarId>>,
    /// While a type is lowered in which `_` may stand: the variables that it has stood for.
    wildcards: Option<Buffer<TypeVarId>>,
    /// While the left side of a family's instance is lowered: the class that it stands in, if any.
    family_pattern: Option<Option<Name>>,
    /// Whether an extension gives some form of Haskell 2010 a new meaning.
    changes_meanings: bool,
    /// False only if the text has no type argument, which spares a search in each application.
    pub(crate) may_apply_types: bool,
    pub(crate) reads_deriving: bool,
    pub(crate) unknown_are_metas: bool,
    pub(crate) metas: Vec<LocalId>,
    /// Unqualified names that were looked up before, to spare the walk over all imports.
    resolved: [SymbolMap<&'s Entry>; 2],
    /// All that an expression needs of them, in less of the cache.
    values: SymbolMap<(Name, Fixity)>,
    /// The top-level variables that the declaration uses, and by identifier the last such.
    mentions: Vec<Name>,
    mentioned: SymbolMap<Name>,
    /// The selectors and updates that several types could have.
    undecided: Vec<duplicate_fields::Undecided>,
}

/// What lowering needs to know of a binder, and later stages do not.
#[derive(Clone, Copy, Default)]
struct LocalFacts {
    /// Its fixity declaration.
    fixity: Option<(Fixity, Span)>,
    /// Where its signature names it.
    signed_at: Option<Span>,
    /// The type variables that its signature brings into scope in its definition.
    scoped: Option<List<TypeVarId>>,
    /// While uses of it are dependencies: the depth of its block and its binding's place there.
    site: Option<(u32, u32)>,
}

/// The binders from the index `from` on are being bound together, and must differ.
#[derive(Clone, Copy, Default)]
struct Binders {
    from: usize,
    /// Whether they are those of a `let`, a `where` or the top level.
    in_block: bool,
}

#[derive(Default)]
struct OpenBlock {
    /// The place of the binding that is being lowered.
    current: u32,
    edges: Buffer<Edge>,
}

impl<'s> Lowerer<'s> {
    pub(crate) fn new(scope: &'s Scope) -> Lowerer<'s> {
        Lowerer {
            scope,
            body: Body::default(),
            report: Report::default(),
            variables: Shadowing::default(),
            type_variables: Shadowing::default(),
            locals: Vec::new(),
            binders: Binders::default(),
            blocks: Vec::new(),
            implicit: None,
            wildcards: None,
            family_pattern: None,
            changes_meanings: sugar::changes_meanings(scope.extensions),
            may_apply_types: true,
            reads_deriving: true,
            unknown_are_metas: false,
            metas: Vec::new(),
            resolved: Default::default(),
            values: SymbolMap::default(),
            mentions: Vec::new(),
            undecided: Vec::new(),
            mentioned: SymbolMap::default(),
        }
    }

    /// Takes the finished declaration's nodes, and gets ready for the next.
    pub(crate) fn finish_body(&mut self, owner: u32) -> Body {
        if self.has(Extension::ImplicitParams) {
            self.pass_implicit_parameters();
        }
        self.variables.leave(0);
        self.type_variables.leave(0);
        self.locals.clear();
        self.mentions.drain(..).for_each(|name| _ = self.mentioned.replace(name.ident(), None));
        self.body.finish(owner)
    }

    /// The top-level variables that the declaration uses.
    pub(crate) fn mentions(&self) -> Vec<Name> {
        let mut mentions = self.mentions.clone();
        // Only namesakes from different modules let a repeat through.
        if mentions.iter().any(|&name| self.mentioned.get(name.ident()) != Some(name)) {
            let mut seen = FxHashSet::default();
            mentions.retain(|&name| seen.insert(name));
        }
        mentions
    }

    #[inline]
    fn mention(&mut self, name: Name) {
        if self.mentioned.replace(name.ident(), Some(name)) != Some(name) {
            self.mentions.push(name);
        }
    }

    fn has(&self, extension: Extension) -> bool {
        self.scope.extensions.has(extension)
    }

    /// Runs `lower`, and then takes what it bound out of scope.
    #[inline]
    fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let marks = (self.variables.mark(), self.type_variables.mark());
        let result = lower(self);
        self.variables.leave(marks.0);
        self.type_variables.leave(marks.1);
        result
    }

    /// Lowers each of `items`, and stores the results side by side.
    #[inline]
    fn each<I, T: Listed>(
        &mut self,
        items: impl IntoIterator<Item = I>,
        mut lower: impl FnMut(&mut Self, I) -> T,
    ) -> List<T> {
        let mut lowered = Buffer::new();
        for item in items {
            lowered.push(lower(self, item));
        }
        self.body.list(&lowered)
    }

    /// Starts a run of binders that must all differ.
    fn begin_binders(&mut self, in_block: bool) {
        self.binders = Binders { from: self.locals.len(), in_block };
    }

    /// A binder that is not in scope.
    #[inline]
    fn new_local(&mut self, name: Symbol, span: Span) -> LocalId {
        self.locals.push(LocalFacts::default());
        self.body.add(Local { name, signature: None }, span)
    }

    /// A binder that is in scope from now on.
    #[inline]
    fn bind(&mut self, name: Symbol, span: Span) -> LocalId {
        let local = self.new_local(name, span);
        if let Some(hidden) = self.variables.bind(name, local)
            && index(hidden) >= self.binders.from
        {
            self.bound_twice(name, span, self.body.span(hidden));
        }
        local
    }

    #[cold]
    fn bound_twice(&mut self, name: Symbol, span: Span, earlier: Span) {
        self.report.push(if self.binders.in_block {
            report::duplicate_definition(name, span, earlier)
        } else {
            let message = format!("the variable `{name}` is bound twice");
            Diagnostic::error(codes::DUPLICATE_BINDER, span, message)
                .label(earlier, "it is first bound here")
                .note("to ask for equal values, use two names and compare them in a guard")
        });
    }

    pub(crate) fn bind_meta(&mut self, name: Symbol, span: Span) -> LocalId {
        let local = self.new_local(name, span);
        self.variables.bind_outermost(name, local);
        self.metas.push(local);
        local
    }

    #[inline]
    fn find(
        &mut self,
        namespace: Namespace,
        qualifier: Option<&str>,
        ident: Symbol,
    ) -> Result<&'s Entry, Failure> {
        match self.resolved[namespace as usize].get(ident) {
            Some(entry) if qualifier.is_none() => Ok(entry),
            _ => self.find_in_scope(namespace, qualifier, ident),
        }
    }

    #[inline(never)]
    fn find_in_scope(
        &mut self,
        namespace: Namespace,
        qualifier: Option<&str>,
        ident: Symbol,
    ) -> Result<&'s Entry, Failure> {
        let entry = self.scope.find(namespace, qualifier.map(Symbol::new), ident)?;
        if entry.is_guess() {
            return Err(Failure::Excused);
        }
        if qualifier.is_none() {
            self.resolved[namespace as usize].replace(ident, Some(entry));
        }
        Ok(entry)
    }

    /// Resolves a `Var` or `Con` among the top-level names, or reports why it cannot.
    fn global(&mut self, namespace: Namespace, node: Syntax<'_>) -> Option<&'s Entry> {
        let (qualifier, ident) = node.symbol();
        let found = self.find(namespace, qualifier, ident);
        found.map_err(|failure| self.report.unresolved(failure, namespace, node)).ok()
    }
}
