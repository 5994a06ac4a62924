//! Finding what a name stands for, and making it ready for the evaluator.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_check::{HaskellModule, Report, bundled};
use tylab_core::Program;
use tylab_diagnostics::{Diagnostic, Sources, Span};
use tylab_eval::Loader;
use tylab_eval::input::Expr;
use tylab_hir::{Value, ValueKind};
use tylab_names::{ModuleId, Name};
use tylab_types::{Env, Table};

use crate::{RunError, erase, errors};

/// The definitions of a checked program and of the library.
pub(crate) struct Definitions<'r> {
    report: &'r Report,
    modules: FxHashMap<ModuleId, Arc<HaskellModule>>,
    /// What has been elaborated along with something else, and not yet been asked for.
    ready: FxHashMap<Name, Expr>,
    /// The errors behind each reason that the evaluator was given in place of a definition.
    refusals: FxHashMap<String, Vec<Diagnostic>>,
    /// Whether a module has the pragma `Subtyping`, under which `Int` has no bounds.
    is_int_unbounded: bool,
}

impl Loader for Definitions<'_> {
    fn load(&mut self, name: Name) -> Result<Expr, String> {
        let reason = || format!("`{name:?}` has no definition");
        if !self.ready.contains_key(&name)
            && let Err(errors) = self.prepare(name)
        {
            self.refusals.insert(reason(), errors);
        }
        self.ready.remove(&name).ok_or_else(reason)
    }
}

impl<'r> Definitions<'r> {
    pub(crate) fn new(report: &'r Report) -> Definitions<'r> {
        let modules = report.all_modules().iter().filter(|module| !module.input().is_boot);
        let modules = modules.filter_map(|module| module.haskell());
        let modules: FxHashMap<_, _> = modules.map(|it| (it.hir.id, it.clone())).collect();
        let is_int_unbounded = modules.values().any(|module| module.is_subtyped());
        let (ready, refusals) = Default::default();
        Definitions { report, modules, ready, refusals, is_int_unbounded }
    }

    /// Fails if `name`, or a binding that it uses, directly or not, has an error. One in a method
    /// is found only when the method is called.
    pub(crate) fn check_uses_of(&self, name: Name) -> Result<(), RunError> {
        let (mut pending, mut seen) = (vec![name], FxHashSet::default());
        while let Some(name) = pending.pop() {
            let Some(module) = self.modules.get(&name.module()) else { continue };
            let Some(id) = module.hir.value(name).filter(|_| seen.insert(name)) else { continue };
            if !module.is_accepted(id) {
                return Err(RunError::Errors(self.errors_in(&module.hir.values[id])));
            }
            pending.extend(module.hir.values[id].mentions.iter().rev());
        }
        Ok(())
    }

    /// What the user is told when the evaluator has stopped for this reason.
    pub(crate) fn explain(&mut self, reason: String) -> RunError {
        let errors =
            self.refusals.remove(&reason).unwrap_or_else(|| errors(self.report).cloned().collect());
        if errors.is_empty() { RunError::Internal(reason) } else { RunError::Errors(errors) }
    }

    /// A value may be rejected for an error elsewhere, such as in a type that it mentions.
    fn errors_in(&self, value: &Value) -> Vec<Diagnostic> {
        let span = self.written(value.span);
        let is_own = |error: &&Diagnostic| {
            error.span.file() == span.file()
                && (error.owner == Some(value.owner) || span.contains(error.span))
        };
        let own: Vec<_> = errors(self.report).filter(is_own).cloned().collect();
        if own.is_empty() { errors(self.report).cloned().collect() } else { own }
    }

    /// Where a span of a module's checked text is in its file.
    fn written(&self, span: Span) -> Span {
        let mut sources = self.report.all_modules().iter().map(|module| module.input());
        sources.find(|it| it.text().id() == span.file()).map_or(span, |it| it.written(span))
    }

    /// One of the user's modules, or a bundled one with its bodies.
    fn module(&mut self, id: ModuleId) -> Option<Arc<HaskellModule>> {
        let module = match self.modules.entry(id) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                new.insert(Arc::new(HaskellModule::new(bundled::whole(id.as_str())?)))
            }
        };
        Some(module.clone())
    }

    fn prepare(&mut self, name: Name) -> Result<(), Vec<Diagnostic>> {
        let home = name.module().whole();
        let Some(module) = self.module(home) else { return Ok(()) };
        let program = if let Some(id) = module.hir.value(name) {
            match (&module.hir.values[id], module.group_of(id)) {
                (value, _) if !module.is_accepted(id) => return Err(self.errors_in(value)),
                (Value { kind: ValueKind::Primitive(primitive), .. }, _) => {
                    let primitive = primitive.as_str();
                    let unbounded = unbounded(primitive).filter(|_| self.is_int_unbounded);
                    self.ready.insert(name, Expr::primitive(unbounded.unwrap_or(primitive)));
                    None
                }
                (_, group) => group.map(|group| module.core_of_group(group)),
            }
        } else if let Some(instance) =
            module.env.own().instances().iter().find(|it| it.name == name)
        {
            Some(module.core_of_instance(instance))
        } else if let Some(instance) = module.instance_behind(name) {
            self.ready.insert(name, Expr::global(instance));
            None
        } else if let Some(field) = method_field(&module.env, name) {
            self.ready.insert(name, erase::selector(field as u32));
            None
        } else {
            module.core_of_selector(name)
        };
        match program {
            Some(Ok(program)) => self.add(&program, &module.env),
            // Elaboration may fail because a declaration that it needs was rejected.
            Some(Err(_)) if self.report.has_errors() => {}
            Some(Err(error)) => return Err(vec![*error]),
            None => {}
        }
        Ok(())
    }

    fn add(&mut self, program: &Program, env: &Env) {
        let position = |span: Span| {
            let is_users = tylab_project::bundled::text(span.file()).is_none();
            let source = self.report.source(span.file()).filter(|_| is_users)?;
            let position = source.position(self.written(span).start());
            Some(format!("{}:{}:{}", source.path(), position.line, position.column))
        };
        let definitions = program.definitions.iter();
        let erased: Vec<_> = definitions
            .map(|it| (it.name, erase::erase(program, it.body, env, &position)))
            .collect();
        self.ready.extend(erased);
    }
}

/// The primitive that takes the place of one on `Int` when that has no bounds. The evaluator stores
/// an `Int` as it does an `Integer` of the same value, so nothing else has to change.
fn unbounded(primitive: &str) -> Option<&'static str> {
    Some(match primitive {
        "intAdd" => "integerAdd",
        "intSub" => "integerSub",
        "intMul" => "integerMul",
        "intQuot" => "integerQuot",
        "intRem" => "integerRem",
        "intDiv" => "integerDiv",
        "intMod" => "integerMod",
        "intNegate" => "integerNegate",
        "intAbs" => "integerAbs",
        "intAnd" => "integerAnd",
        "intOr" => "integerOr",
        "intXor" => "integerXor",
        "intCompare" => "integerCompare",
        "intToDouble" => "integerToDouble",
        "intShow" => "integerShow",
        "integerToInt" => "coerce",
        "intWrap" => "integerToInt",
        _ => return None,
    })
}

/// Where dictionaries hold `name`, if it is a method.
fn method_field(env: &Env, name: Name) -> Option<usize> {
    let mut table = Table::new();
    let predicate = *table.instantiate_scheme(&env.value(name)?.scheme).context.first()?;
    tylab_core::method_field(env.class(table.as_named(predicate)?.0)?, name)
}
