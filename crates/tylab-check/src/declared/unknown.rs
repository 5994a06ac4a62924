//! Declaring a module in which something is unknown: a missing module, a splice, or a construct that
//! tylab lacks. Each has one error at its cause, and causes no other.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, Phase, Span};
use tylab_hir::{Module, Type, TypeDecl, TypeDeclKind, Value, ValueId};
use tylab_infer::{Doubt, HiddenInstances};
use tylab_kinds::Checked;
use tylab_names::{Name, Symbol};
use tylab_project::Source;
use tylab_types::Scheme;

use super::Imported;
use crate::cause::RootCause;

/// So many of the modules that may hold a missing instance are named.
const MOST_SOURCES: usize = 3;

/// What is unknown in a module, or in those that it imports.
#[derive(Clone, Default)]
pub(crate) struct Unknowns {
    pub(crate) hidden: HiddenInstances,
    /// The names that are declared, here or in an import, but cannot be used.
    forgotten: FxHashSet<Name>,
    /// Why each name that is unknown here is so.
    pub(crate) causes: FxHashMap<Symbol, Vec<RootCause>>,
    /// Why the module may export more than it is known to.
    of_exports: Vec<RootCause>,
    /// The values that cannot be inferred although they have no mistake, with what they need.
    pub(crate) unchecked: FxHashMap<ValueId, Vec<Symbol>>,
}

/// The missing names that `value` and its signatures use.
pub(crate) fn missing_in(hir: &Module, value: &Value) -> impl Iterator<Item = Symbol> {
    let signatures = value.definitions.iter().filter_map(|&it| value.signature(it));
    let spans = signatures.map(|it| value.body.span(it)).chain([value.span]);
    spans.flat_map(|span| hir.missing.within(span)).map(|it| it.name)
}

fn is_lack(diagnostic: &Diagnostic) -> bool {
    diagnostic.is_error() && diagnostic.code.phase() == Phase::Unsupported
}

/// Checks the module's declarations with `check`. Their errors are added to those of `hir`.
pub(super) fn check_around(
    source: &Source,
    hir: &mut Module,
    imports: &[Imported],
    check: impl Fn(&Module) -> Checked,
) -> (Checked, Option<Box<Unknowns>>) {
    let mut unknowns = Unknowns::inherited(source, hir, imports);
    let mut checked = loop {
        if !unknowns.forgotten.is_empty() {
            hir.forget(&unknowns.forgotten);
        }
        if unknowns.forget_unusable_types(hir) {
            continue;
        }
        let mut checked = check(hir);
        if !unknowns.take_back_errors(hir, &mut checked) {
            break checked;
        }
    };
    hir.diagnostics.append(&mut checked.diagnostics);
    if hir.diagnostics.is_empty() && hir.missing.uses().is_empty() && checked.broken.is_empty() {
        let is_affected = imports.iter().any(|it| it.module.unknowns.is_some());
        return (checked, (is_affected || !unknowns.causes.is_empty()).then(|| Box::new(unknowns)));
    }
    unknowns.hidden.may_be_own |= hir.missing.has_lost_instances();
    unknowns.find_causes(hir, imports);
    unknowns.doubt_broken_values(hir, &mut checked);
    let is_affected =
        !unknowns.causes.is_empty() || imports.iter().any(|it| it.module.unknowns.is_some());
    (checked, is_affected.then(|| Box::new(unknowns)))
}

impl Unknowns {
    /// What is unknown before the module's own declarations are looked at.
    fn inherited(source: &Source, hir: &Module, imports: &[Imported]) -> Unknowns {
        let mut unknowns = Unknowns::default();
        for import in &source.missing {
            let error = source.diagnostics.iter().find(|it| it.span == import.span);
            unknowns.add_source(import.name, RootCause::of_import(import, error));
        }
        if source.preprocessed.as_ref().is_some_and(|it| it.is_faulty()) {
            unknowns.add_source(Symbol::new("#include"), RootCause::of_preprocessor());
            unknowns.hidden.may_be_own = true;
        }
        // Whatever is not read, at the top level or in a class or instance, may declare anything.
        let is_in_value =
            |error: &Diagnostic| hir.values.values().any(|it| it.span.contains(error.span));
        for error in hir.diagnostics.iter().filter(|it| is_lack(it) && !is_in_value(it)) {
            let cause = RootCause::of_construct(error);
            unknowns.add_source(Symbol::new(cause.what()), cause);
            unknowns.hidden.may_be_own = true;
        }
        for inherited in imports.iter().filter_map(|it| it.module.unknowns.as_deref()) {
            unknowns.forgotten.extend(&inherited.forgotten);
            unknowns.hidden.classes.extend(&inherited.hidden.classes);
            inherited.hidden.sources.iter().for_each(|&it| unknowns.hide_instances_in(it));
        }
        let types = hir.missing.uses().iter().map(|it| it.name);
        unknowns
            .hidden
            .classes
            .extend(types.filter(|it| it.as_str().starts_with(char::is_uppercase)));
        unknowns.hidden.classes.sort_unstable();
        unknowns.hidden.classes.dedup();
        unknowns
    }

    /// Notes something that may declare names and instances.
    fn add_source(&mut self, name: Symbol, cause: RootCause) {
        self.hide_instances_in(name);
        self.of_exports.push(cause.clone());
        self.add_cause(name, cause);
    }

    fn hide_instances_in(&mut self, name: Symbol) {
        let sources = &mut self.hidden.sources;
        if sources.len() < MOST_SOURCES && !sources.contains(&name) {
            sources.push(name);
        }
    }

    fn add_cause(&mut self, name: Symbol, cause: RootCause) {
        let causes = self.causes.entry(name).or_default();
        if !causes.contains(&cause) {
            causes.push(cause);
        }
    }

    /// Forgets the types that tylab lacks, and the synonyms whose parameters may be lost in an
    /// unknown type. Says whether there were any more.
    fn forget_unusable_types(&mut self, hir: &Module) -> bool {
        let count = self.forgotten.len();
        let lacks: FxHashMap<_, _> =
            hir.diagnostics.iter().filter(|it| is_lack(it)).map(|it| (it.owner, it)).collect();
        if lacks.is_empty() && hir.missing.uses().is_empty() {
            return false;
        }
        for declared in hir.types.values() {
            let is_function =
                matches!(declared.kind, TypeDeclKind::Synonym(_)) && !declared.params.is_empty();
            let lack = lacks.get(&Some(declared.name.ident())).filter(|_| declared.broken);
            if lack.is_some() || is_function && !hir.missing.within(declared.span).is_empty() {
                self.forgotten.extend(names_of(declared));
            }
        }
        self.forgotten.len() > count
    }

    /// Takes back the errors that may come from what is unknown. Says whether that has made more
    /// types unusable, so that the declarations must be checked again.
    fn take_back_errors(&mut self, hir: &mut Module, checked: &mut Checked) -> bool {
        if checked.diagnostics.is_empty() {
            return false;
        }
        let doubted = doubted_spans(hir);
        let mut excused = FxHashSet::default();
        checked.diagnostics.retain(|error| {
            let is_about_instances = tylab_kinds::is_about_missing_instances(error.code);
            let is_excused = error.is_error()
                && !is_lack(error)
                && (is_about_instances && !self.hidden.sources.is_empty()
                    || doubted.iter().any(|span| span.contains(error.span)));
            self.hidden.may_be_own |= is_excused && error.code.phase() == Phase::Class;
            excused.extend(error.owner.filter(|_| is_excused || is_lack(error)));
            !is_excused
        });
        for error in checked.diagnostics.iter().filter(|it| is_lack(it)) {
            let cause = RootCause::of_construct(error);
            self.add_source(Symbol::new(cause.what()), cause);
            self.hidden.may_be_own = true;
        }
        let count = self.forgotten.len();
        for declared in hir.items.types.values_mut().filter(|it| !it.broken) {
            let owner = declared.name.ident();
            if excused.contains(&owner) && checked.env.kind(declared.name).is_none() {
                declared.broken = true;
                self.forgotten.extend(names_of(declared));
                let own = checked.diagnostics.iter().filter(|it| it.owner == Some(owner));
                hir.diagnostics.extend(own.cloned());
            }
        }
        self.forgotten.len() > count
    }

    fn find_causes(&mut self, hir: &Module, imports: &[Imported]) {
        let inherited = || imports.iter().filter_map(|it| it.module.unknowns.as_deref());
        for missing in hir.missing.uses() {
            let of_import = |name: &Symbol| match imports.iter().find(|it| it.name == *name) {
                Some(import) => import.module.unknowns.as_ref().map(|it| it.of_exports.clone()),
                None => self.causes.get(name).cloned(),
            };
            let mut causes: Vec<_> =
                missing.imports.iter().filter_map(of_import).flatten().collect();
            if missing.imports.is_empty() {
                let of_declaration = inherited().find_map(|it| it.causes.get(&missing.name));
                causes.extend_from_slice(of_declaration.unwrap_or(&self.of_exports));
            }
            if causes.is_empty() {
                causes.push(RootCause::of_mistake());
            }
            for cause in causes {
                self.add_cause(missing.name, cause);
            }
        }
        // An importer finds the cause of a forgotten name here, whether or not this module uses it.
        let own = self.forgotten.iter().filter(|name| name.module() == hir.id);
        for name in own.map(|name| name.ident()).collect::<Vec<_>>() {
            self.causes.entry(name).or_insert_with(|| self.of_exports.clone());
        }
        if self.hidden.may_be_own && self.hidden.sources.is_empty() {
            self.hidden.sources.extend(hir.missing.uses().first().map(|it| it.name));
        }
        self.of_exports.extend(inherited().flat_map(|it| it.of_exports.iter().cloned()));
        self.of_exports.sort_unstable();
        self.of_exports.dedup();
    }

    /// Tells the values that cannot be inferred for a mistake from those that only lack something.
    fn doubt_broken_values(&mut self, hir: &Module, checked: &mut Checked) {
        let mut errors = FxHashMap::<_, Vec<&Diagnostic>>::default();
        for error in hir.diagnostics.iter().filter(|it| it.is_error()) {
            errors.entry(error.owner).or_default().push(error);
        }
        for (id, value) in
            hir.values.iter().filter(|(id, it)| it.broken || checked.broken.contains(id))
        {
            let errors = errors.get(&Some(value.owner)).map_or(&[][..], Vec::as_slice);
            let mut needs: Vec<Symbol> = missing_in(hir, value).collect();
            for cause in
                errors.iter().filter(|it| is_lack(it)).map(|it| RootCause::of_construct(it))
            {
                needs.push(Symbol::new(cause.what()));
                self.add_cause(Symbol::new(cause.what()), cause);
            }
            if errors.is_empty() && needs.is_empty() && !value.broken {
                needs.extend(rejected_types_in(value, checked));
                needs.iter().for_each(|&name| self.add_cause(name, RootCause::of_mistake()));
            }
            if errors.iter().all(|it| is_lack(it)) && !needs.is_empty() {
                self.unchecked.insert(id, needs);
            }
            for definition in &value.definitions {
                if checked
                    .env
                    .value(definition.name)
                    .is_some_and(|it| it.scheme == Scheme::bottom())
                {
                    checked.env.declare(definition.name, self.stand_in_for(id));
                }
            }
        }
    }

    /// What the users of a value without a type see.
    pub(crate) fn stand_in_for(&self, value: ValueId) -> tylab_types::Value {
        match self.unchecked.get(&value) {
            Some(needs) => Doubt::needing(Scheme::bottom(), needs.clone()),
            None => Doubt::faulty(Scheme::bottom()),
        }
    }
}

/// The declarations and signatures that mention a missing name.
fn doubted_spans(hir: &Module) -> Vec<Span> {
    let signatures = hir.values.values().flat_map(|value| {
        value.body.all::<tylab_hir::Signature>().iter().map(|(id, _)| value.body.span(id))
    });
    let declarations = (hir.types.values().map(|it| it.span))
        .chain(hir.instances.values().map(|it| it.span))
        .chain(hir.family_instances.iter().map(|it| it.equation.span))
        .chain(hir.default.iter().map(|it| it.span));
    signatures.chain(declarations).filter(|&span| !hir.missing.within(span).is_empty()).collect()
}

fn rejected_types_in(value: &Value, checked: &Checked) -> Vec<Symbol> {
    let rejected = |ty: &Type| match *ty {
        Type::Con(name) if checked.env.kind(name).is_none() => Some(name.ident()),
        _ => None,
    };
    value.body.all::<Type>().values().filter_map(rejected).collect()
}

/// A type or class, with its constructors, fields and methods.
fn names_of(declared: &TypeDecl) -> Vec<Name> {
    let mut names = vec![declared.name];
    match &declared.kind {
        TypeDeclKind::Data(data) => {
            for constructor in &data.constructors {
                names.push(constructor.name);
                names.extend(constructor.fields.iter().filter_map(|it| it.name));
            }
        }
        TypeDeclKind::Class(class) => names.extend(class.methods.iter().map(|it| it.name)),
        _ => {}
    }
    names
}
