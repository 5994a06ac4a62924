//! The state of checking one module's declarations.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_hir::{Body, Module, ValueId};
use tylab_infer::Annotations;
use tylab_types::{Env, Kind, Name, Symbol};

use crate::Checked;
use crate::reader::{Reader, Tables};

/// Why a declaration is rejected. It is empty if that follows from an error reported elsewhere.
pub(crate) struct Fault(pub(crate) Option<Box<Diagnostic>>);

pub(crate) type Checks<T> = Result<T, Fault>;

impl Fault {
    pub(crate) const REPORTED: Fault = Fault(None);

    pub(crate) fn new(code: Code, span: Span, message: impl Into<String>) -> Fault {
        Diagnostic::error(code, span, message).into()
    }
}

impl From<Diagnostic> for Fault {
    fn from(diagnostic: Diagnostic) -> Fault {
        Fault(Some(Box::new(diagnostic)))
    }
}

pub(crate) struct Checker<'m> {
    pub(crate) module: &'m Module,
    pub(crate) env: Env,
    pub(crate) tables: Tables,
    pub(crate) annotations: Annotations,
    pub(crate) kinds: FxHashMap<Name, Kind>,
    pub(crate) broken: FxHashSet<ValueId>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl<'m> Checker<'m> {
    pub(crate) fn new(module: &'m Module, mut env: Env) -> Checker<'m> {
        let scope = module.scope.clone();
        env.set_visibility(std::sync::Arc::new(move |name| scope.value_span(name).is_some()));
        let mut tables = Tables::default();
        // A boot file is read as an interface too, but may have faults.
        tables.shared.is_trusted = module.is_interface && module.id.is_bundled();
        Checker {
            module,
            env,
            tables,
            annotations: Annotations::default(),
            kinds: FxHashMap::default(),
            broken: FxHashSet::default(),
            diagnostics: Vec::new(),
        }
    }

    pub(crate) fn reader<'r>(&'r mut self, body: &'r Body) -> Reader<'r> {
        let mut reader = Reader::new(&self.env, &mut self.tables, body, self.module.extensions);
        reader.pragma_site = self.module.pragma_site;
        reader
    }

    /// The result, unless it is a fault, which is then reported as `owner`'s.
    pub(crate) fn settle<T>(&mut self, owner: Symbol, result: Checks<T>) -> Option<T> {
        result.map_err(|fault| self.diagnostics.extend(fault.0.map(|it| it.owned_by(owner)))).ok()
    }

    pub(crate) fn finish(mut self) -> Checked {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
        let kind_of = |name| (name, self.kinds.get(&name).copied());
        let named = self.module.types.values().filter(|it| it.data_instance().is_none());
        let kinds = named.map(|declaration| kind_of(declaration.name)).collect();
        let Checker { env, annotations, broken, diagnostics, .. } = self;
        Checked { env, annotations, kinds, broken, diagnostics }
    }
}
