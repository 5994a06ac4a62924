//! What a Haskell module declares: all that is known of it before an engine sees it.

pub mod bundled;
mod front;
mod generated;
pub mod installed;
mod subtyping;
mod unknown;

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_desugar::Desugarer;
use tylab_diagnostics::{Diagnostic, SourceFile, Span};
use tylab_engines::Spec;
use tylab_engines::auto::ModuleSort;
use tylab_hir::{Value, ValueId, index};
use tylab_infer::{Annotations, Doubt, Infer, Inferred, Language};
use tylab_names::{Name, Symbol};
use tylab_project::Dialect;
use tylab_types::{Env, Kind, Scheme};

pub(crate) use self::front::{Depth, declare, parse, read, read_parsed};
pub(crate) use self::generated::Certificates;
use self::unknown::Unknowns;
pub(crate) use self::unknown::missing_in;

/// The declarations of a Haskell module, and the interface that its importers read.
///
/// It never changes, but for the types of its unsigned variables: each of those is published in
/// `env` once, when it is inferred.
#[derive(Clone)]
pub struct Declared {
    /// Its text.
    pub source: SourceFile,
    /// The `.type` file beside it.
    pub(crate) directives: Option<SourceFile>,
    /// Its reading of Haskell.
    pub dialect: Dialect,
    /// What that and its extensions mean for inference.
    pub(crate) language: Language,
    /// Its imports, without those that failed.
    pub imports: Vec<Imported>,
    /// Its declarations with their names resolved.
    pub hir: tylab_hir::Module,
    /// The types of all that it declares and imports.
    pub env: Env,
    /// The installed packages that it reaches, unless its libraries are the bundled ones.
    pub reach: Option<Arc<tylab_ghc::Reach>>,
    /// The types that are written in its bindings.
    pub(crate) annotations: Annotations,
    /// The engine of its ordinary bindings, which is never `auto`.
    pub engine: Spec,
    /// The engine that the user asked for.
    pub(crate) asked: Spec,
    pub(crate) sort: ModuleSort,
    /// Its own directives and those of all that it imports.
    pub(crate) in_force: tylab_top::Directives,
    pub(crate) kinds: Vec<(Name, Option<Kind>)>,
    /// By value, whether it has an error that keeps it from being inferred.
    pub(crate) broken: Vec<bool>,
    /// `None` if all is known, here and in all that it imports.
    pub(crate) unknowns: Option<Box<Unknowns>>,
    /// Of the top-level signatures, in order.
    pub signature_spans: Vec<Span>,
    /// Under `structural`, the types of all its bindings, published once like those in `env`.
    pub(crate) structures: OnceLock<Structures>,
    /// By value, its binding group.
    group_of: OnceLock<Vec<Option<usize>>>,
    /// `env`, in which the classes of its instances know their default methods.
    env_with_defaults: OnceLock<Env>,
}

/// What the structural engine made of a whole module.
#[derive(Clone)]
pub(crate) struct Structures {
    pub(crate) types: FxHashMap<Name, Inferred>,
    /// By their owner.
    pub(crate) diagnostics: FxHashMap<Option<Symbol>, Vec<Diagnostic>>,
    pub(crate) counts: Vec<(&'static str, u64)>,
}

/// A module under the name that an import gives it.
#[derive(Clone)]
pub struct Imported {
    /// The name in the import.
    pub name: Symbol,
    /// What the module declares.
    pub module: Arc<Declared>,
}

impl PartialEq for Imported {
    fn eq(&self, other: &Imported) -> bool {
        self.name == other.name && Arc::ptr_eq(&self.module, &other.module)
    }
}

impl Declared {
    /// The position in `hir.value_groups` of the group that holds `value`. A primitive has none.
    pub fn group_of(&self, value: ValueId) -> Option<usize> {
        let invert = || {
            let mut groups = vec![None; self.hir.values.len()];
            for (at, group) in self.hir.value_groups.iter().enumerate() {
                group.values.iter().for_each(|&id| groups[index(id)] = Some(at));
            }
            groups
        };
        self.group_of.get_or_init(invert)[index(value)]
    }

    /// Leaves only `values` to be inferred, in the binding groups that they form among themselves.
    pub(crate) fn regroup(&mut self, values: &[ValueId]) {
        self.hir.regroup(values);
        (self.group_of, self.structures) = Default::default();
    }

    /// The user's modules that this one imports, directly or not, and then this one. Each comes
    /// after those that it imports.
    pub(crate) fn reached(&self) -> Vec<&Declared> {
        let (mut reached, mut seen) = (Vec::new(), FxHashSet::default());
        let mut path = vec![(self, self.imports.iter())];
        while let Some((module, imports)) = path.last_mut() {
            match imports.find(|it| !it.module.hir.id.is_bundled() && seen.insert(it.module.hir.id))
            {
                Some(next) => path.push((&next.module, next.module.imports.iter())),
                None => {
                    reached.push(*module);
                    path.pop();
                }
            }
        }
        reached
    }

    /// What lowers this module's values to the kernel.
    pub(crate) fn desugarer(&self) -> Desugarer<'_> {
        let dialect = match self.dialect {
            Dialect::Standard => tylab_desugar::Dialect::Standard,
            Dialect::ClassFree => tylab_desugar::Dialect::ClassFree,
            Dialect::Subtyping => tylab_desugar::Dialect::Subtyping,
        };
        Desugarer::new(&self.env, &self.annotations, dialect)
    }

    /// An empty unit of inference in this module.
    pub(crate) fn new_unit(&self) -> Infer<'_> {
        let mut unit = Infer::new(&self.env, &self.language).with_source(self.source.text());
        if let Some(unknowns) = &self.unknowns {
            unit.expect_unknown(&unknowns.hidden);
        }
        unit
    }

    /// Gives the variables of a rejected value `forall a. a`, unless they have signatures.
    pub(crate) fn give_up_on(&self, value: &Value) {
        for definition in &value.definitions {
            let stand_in = match self.unknowns.as_ref().zip(self.hir.value(definition.name)) {
                Some((unknowns, id)) => unknowns.stand_in_for(id),
                None => Doubt::faulty(Scheme::bottom()),
            };
            self.env.publish(definition.name, stand_in);
        }
    }
}
