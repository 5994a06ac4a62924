//! Instance declarations: the form of head and context, duplicates, dependencies and superclasses.

use la_arena::ArenaMap;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::{self as hir, InstanceId, OverlapPragma, instance_method_name};
use tylab_syntax::{Extension, Extensions};
use tylab_types::limits::RIVAL_INSTANCES;
use tylab_types::{
    Class, Instance, Kind, Method, Name, Overlap, Scheme, Symbol, Table, Ty, Type, Types, known,
};

use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::default_methods::undefined_methods;
use crate::kind_errors::count;
use crate::obligation::{Obligation, Prover};
use crate::reader::{Place, Reader};
use crate::validity::{has_variable_head, show};

/// The header of each written instance that was accepted.
pub(crate) type Headers = ArenaMap<InstanceId, Scheme>;

impl Checker<'_> {
    pub(crate) fn instances(&mut self) -> Headers {
        let (module, mut headers) = (self.module, Headers::default());
        for (id, written) in module.instances.iter().filter(|(_, it)| it.derived.is_none()) {
            let outcome = self.instance(written);
            headers.extend(self.settle(written.owner, outcome).map(|header| (id, header)));
        }
        headers
    }

    fn instance(&mut self, written: &hir::Instance) -> Checks<Scheme> {
        let header = self.reader(&written.body).instance_header(written)?;
        let mut instance = Instance::new(written.name, header.clone()).ok_or(Fault::REPORTED)?;
        let defined = |&(method, _): &(Name, _)| {
            Method::new(method, Some(instance_method_name(written.name, method)))
        };
        instance.methods = written.methods.iter().map(defined).collect();
        instance.overlap = overlap_mode(self.module.extensions, written.overlap);
        self.add_instance(instance, written.head_span)
            .map_err(|it| self.unless_told_apart_by_kinds(it, written))?;
        self.warn_of_missing_methods(
            written.class,
            &written.methods,
            written.head_span,
            written.owner,
        );
        Ok(header)
    }

    /// Two instances that are alike once kinds are erased may differ in the kinds that are written.
    fn unless_told_apart_by_kinds(&self, fault: Fault, written: &hir::Instance) -> Fault {
        let is_kind =
            |it: &hir::Type| matches!(it, hir::Type::Kinded { .. } | hir::Type::KindArgument(_));
        let may_differ = self.env.kind(written.class).is_some_and(Kind::is_polymorphic)
            && written.body.all::<hir::Type>().values().any(is_kind);
        match &fault.0 {
            Some(error) if error.code == codes::DUPLICATE_INSTANCE && may_differ => {
                let message = "tylab does not support instances that only their kinds tell apart";
                Fault::new(codes::UNSUPPORTED, written.head_span, message)
            }
            _ => fault,
        }
    }

    /// Adds an instance, unless it is there already or contradicts another.
    pub(crate) fn add_instance(&mut self, instance: Instance, span: Span) -> Checks<()> {
        if !self.tables.shared.is_trusted {
            self.compare_with_rivals(&instance, span)?;
        }
        self.env.add_instance(instance);
        Ok(())
    }

    fn compare_with_rivals(&mut self, instance: &Instance, span: Span) -> Checks<()> {
        let (env, table) = (&self.env, &mut self.tables.types);
        let dependent = env.class(instance.class).filter(|class| !class.dependencies.is_empty());
        let same_head = env.instances_for(instance.class, instance.head);
        if dependent.map_or(same_head, |it| env.instances(it.name)).len() > RIVAL_INSTANCES {
            let message = format!(
                "this passes the limit of {RIVAL_INSTANCES} instances that one is compared with"
            );
            return Err(Fault::new(tylab_infer::codes::SOLVER_STEPS, span, message));
        }
        for other in same_head {
            if is_instance_of(table, &instance.header, &other.header)
                && is_instance_of(table, &other.header, &instance.header)
            {
                let message = format!("there is already an instance `{}`", other.header);
                return Err(Fault::new(codes::DUPLICATE_INSTANCE, span, message));
            }
        }
        if let Some(class) = dependent
            && let Some(other) =
                env.instances(class.name).iter().find(|it| contradict(table, class, instance, it))
        {
            let message = format!(
                "this and `{}` break a functional dependency of `{}`",
                other.header, class.name
            );
            return Err(Fault::new(codes::DEPENDENCY, span, message));
        }
        Ok(())
    }

    /// The defaults of a bundled class are not read for a check, so nothing is said about those.
    pub(crate) fn warn_of_missing_methods(
        &mut self,
        class: Name,
        defined: &[(Name, hir::ValueId)],
        span: Span,
        owner: Symbol,
    ) {
        let class = self.env.class(class).filter(|it| !it.name.module().is_bundled());
        let missing = class.into_iter().flat_map(|class| undefined_methods(class, defined));
        let missing = missing.filter(|method| method.body.is_none());
        let missing: Vec<_> = missing.map(|method| format!("`{}`", method.name)).collect();
        if !missing.is_empty() {
            let message = format!("this instance does not define {}", missing.join(", "));
            let warning = Diagnostic::warning(codes::MISSING_METHOD, span, message);
            self.diagnostics.push(warning.note("a call would fail at run time").owned_by(owner));
        }
    }

    /// An instance's context, with the other instances, must give the superclasses of its head.
    pub(crate) fn check_superclasses(&mut self, headers: &Headers) {
        for (id, header) in headers.iter() {
            let (env, table, written) =
                (&self.env, &mut self.tables.types, &self.module.instances[id]);
            let opened = table.skolemise_scheme(header);
            let mut superclasses = env.superclasses(table, opened.body).into_iter();
            // An instance's context may have variables that only functional dependencies decide.
            let is_missing = |&it: &_| {
                let needed = [Obligation::new([it].into_iter().collect())];
                env.entail(table, &opened.context, it).is_none()
                    && !Prover::new(env).unmet(table, &opened.context, &needed).is_empty()
            };
            if let Some(missing) = superclasses.find(is_missing) {
                let (head, missing) = (show(table, opened.body), show(table, missing));
                let message =
                    format!("the instance `{head}` needs `{missing}`, as that is a superclass");
                let error =
                    Diagnostic::error(codes::MISSING_SUPERCLASS, written.head_span, message).note(
                        format!(
                            "declare an instance `{missing}`, or add what it needs to this context"
                        ),
                    );
                self.diagnostics.push(error.owned_by(written.owner));
            }
        }
    }

    pub(crate) fn default_declaration(&mut self) {
        let Some(declaration) = &self.module.default else { return };
        let mut reader = self.reader(&declaration.body);
        let types = declaration.body[declaration.types].iter().map(|&id| reader.default_type(id));
        match types.collect::<Checks<Vec<Scheme>>>() {
            Ok(types) => self.env.set_defaults(types),
            Err(fault) => self.diagnostics.extend(fault.0.map(|it| *it)),
        }
    }
}

/// An instance without a pragma overlaps as the module's extensions say.
pub(crate) fn overlap_mode(extensions: Extensions, pragma: Option<OverlapPragma>) -> Overlap {
    match pragma {
        Some(OverlapPragma::Overlappable) => Overlap::Overlappable,
        Some(OverlapPragma::Overlapping) => Overlap::Overlapping,
        Some(OverlapPragma::Overlaps) => Overlap::Overlaps,
        Some(OverlapPragma::Incoherent) => Overlap::Incoherent,
        None if extensions.has(Extension::IncoherentInstances) => Overlap::Incoherent,
        None if extensions.has(Extension::OverlappingInstances) => Overlap::Overlaps,
        None => Overlap::Never,
    }
}

/// Whether only the solver decides this class.
fn is_built_in(class: Name) -> bool {
    matches!(class, known::TYPEABLE | known::COERCIBLE | known::EQUALITY)
        || class.module() == known::TYPE_LITS && class.as_str().starts_with("Known")
}

fn is_instance_of(table: &mut Table, specific: &Scheme, general: &Scheme) -> bool {
    let (specific, general) = (table.skolemise_scheme(specific), table.instantiate_scheme(general));
    table.unify(specific.body, general.body).is_ok()
}

/// Whether two instances can agree on what determines, and differ on what is determined.
fn contradict(table: &mut Table, class: &Class, ours: &Instance, theirs: &Instance) -> bool {
    class.dependencies.iter().any(|dependency| {
        let [a, b] = [ours, theirs].map(|instance| {
            let head = table.instantiate_scheme(&instance.header).body;
            table.spine(head).1
        });
        dependency.from.iter().all(|&at| table.unify(a[at], b[at]).is_ok())
            && !dependency.to.iter().all(|&at| table.unify(a[at], b[at]).is_ok())
    })
}

impl Reader<'_> {
    /// The header of a `deriving instance`, and with the same binders the type after `via`.
    pub(crate) fn standalone_header(
        &mut self,
        written: &hir::Instance,
        strategy: hir::Strategy,
    ) -> Checks<(Scheme, Option<Scheme>)> {
        let hir::Strategy::Via(via) = strategy else {
            return Ok((self.instance_header(written)?, None));
        };
        let any = self.kinds.fresh();
        self.bind_variables(written.vars)?;
        self.kind_check(via, any)?;
        let header = self.instance_header(written)?;
        let (variables, via) = (self.variables(written.vars), self.ty(via, Place::Argument)?);
        Ok((header, Some(self.table.freeze_over(&variables, &[], via))))
    }

    fn instance_header(&mut self, written: &hir::Instance) -> Checks<Scheme> {
        let (name, span) = (written.class, written.head_span);
        if is_built_in(name) && !written.broken {
            let message = format!("`{name}` takes no instances: it holds by rules of its own");
            return Err(Fault::new(codes::BUILT_IN_CLASS, span, message));
        }
        let is_alias =
            self.env.synonym(name).is_some_and(|it| it.kind.result() == Kind::CONSTRAINT);
        if is_alias && !written.broken {
            let message = "tylab does not support an instance of a synonym for a class";
            return Err(Fault::new(codes::UNSUPPORTED, span, message));
        }
        let class = self.env.class(name);
        if written.broken || class.is_none() && name != known::SUBTYPE {
            let message = format!("`{name}` is a type, and only a class can have instances");
            let is_type = !written.broken && self.env.kind(name).is_some();
            return Err(if is_type {
                Fault::new(codes::NOT_A_CLASS, span, message)
            } else {
                Fault::REPORTED
            });
        }
        self.bind_variables(written.vars)?;
        let rest = self.kind_of_application(name, &self.body[written.arguments])?;
        if let missing @ 1.. = self.kinds.parameters(rest).0.len() {
            return Err(Fault::new(
                codes::KIND_MISMATCH,
                span,
                format!("`{name}` is missing {}", count(missing)),
            ));
        }
        self.kind_context(written.context)?;

        let (variables, arguments) =
            (self.variables(written.vars), self.arguments(written.arguments)?);
        let is_undecidable = self.has(Extension::UndecidableInstances);
        let (context, spans) = self.declared_context(written.context, is_undecidable)?;
        let head = self.table.predicate(name, &arguments);
        if let Some(class) = class.filter(|_| !self.shared.is_trusted) {
            self.check_head(written, &arguments)?;
            self.check_coverage(class, &arguments, &context, span)?;
            self.check_termination(head, &context, &spans)?;
            let mut opened = tylab_types::Opened::monomorphic(head);
            (opened.arguments, opened.context) = (variables.clone(), context.clone());
            self.check_ambiguity(&opened, span)?;
        }
        Ok(self.table.freeze_over(&variables, &context, head))
    }

    /// Haskell 2010 allows only a constructor applied to distinct variables.
    fn check_head(&mut self, written: &hir::Instance, arguments: &[Ty]) -> Checks<()> {
        // Kind arguments come first, and are not among `arguments`.
        let ids = &self.body[written.arguments][written.arguments.len() - arguments.len()..];
        for (&argument, &id) in arguments.iter().zip(ids) {
            let span = self.body.span(id);
            if self.table.is_polymorphic(argument) {
                return Err(Fault::new(
                    codes::INFLEXIBLE,
                    span,
                    "an instance cannot be for a polymorphic type",
                ));
            }
            self.check_pattern(argument, span)?;
            let parts = self.table.spine(argument).1;
            let are_distinct_variables = self.table.free_variables(&parts).len() == parts.len()
                && parts.iter().all(|&it| matches!(self.table.view(it), Type::Rigid(_)));
            if has_variable_head(self.table, argument) || !are_distinct_variables {
                let what = "an instance for other than a constructor applied to distinct variables";
                self.require(Extension::FlexibleInstances, codes::INFLEXIBLE, what, span)?;
            }
            if self.table.written(argument).is_some() {
                self.require(
                    Extension::TypeSynonymInstances,
                    codes::INFLEXIBLE,
                    "an instance for a synonym",
                    span,
                )?;
            }
        }
        Ok(())
    }

    fn check_coverage(
        &mut self,
        class: &Class,
        arguments: &[Ty],
        context: &[Ty],
        span: Span,
    ) -> Checks<()> {
        let context = if self.has(Extension::UndecidableInstances) { context } else { &[] };
        class.dependencies.iter().try_for_each(|dependency| {
            let pick = |at: &[usize]| at.iter().map(|&at| arguments[at]).collect::<Types>();
            let decided = self.env.decided_by(self.table, &pick(&dependency.from), context);
            let determined = self.table.free_variables(&pick(&dependency.to));
            let Some(&free) = determined.iter().find(|it| !decided.contains(it)) else {
                return Ok(());
            };
            let free = show(self.table, free);
            let message = format!(
                "this breaks a functional dependency of `{}`: nothing determines `{free}`",
                class.name
            );
            Err(Fault::new(codes::DEPENDENCY, span, message))
        })
    }

    /// Paterson's conditions: each constraint is smaller than the head, and repeats no variable more.
    fn check_termination(&mut self, head: Ty, context: &[Ty], spans: &[Span]) -> Checks<()> {
        if context.is_empty() || self.has(Extension::UndecidableInstances) {
            return Ok(());
        }
        let in_head = leaves(self.table, head);
        for (&predicate, &span) in context.iter().zip(spans) {
            if matches!(self.table.head(predicate), Type::Con(known::EQUALITY) | Type::Forall(_)) {
                continue;
            }
            if !crate::families::family_applications(self.table, predicate).is_empty() {
                let what = "a constraint on a type family in the context of an instance";
                return self.require(
                    Extension::UndecidableInstances,
                    codes::UNDECIDABLE,
                    what,
                    span,
                );
            }
            let in_predicate = leaves(self.table, predicate);
            let occurrences =
                |of: &Type, among: &[Type]| among.iter().filter(|&it| it == of).count();
            let variables = self.table.free_variables(&[predicate]).into_iter().map(Type::Rigid);
            let mut repeated =
                variables.filter(|it| occurrences(it, &in_predicate) > occurrences(it, &in_head));
            let ends = matches!(self.table.head(predicate), Type::Con(it) if is_built_in(it));
            if !ends && (in_predicate.len() >= in_head.len() || repeated.next().is_some()) {
                let what = "a constraint that is no smaller than the instance's head";
                return self.require(
                    Extension::UndecidableInstances,
                    codes::UNDECIDABLE,
                    what,
                    span,
                );
            }
        }
        Ok(())
    }

    fn default_type(&mut self, id: hir::TypeId) -> Checks<Scheme> {
        let is_extended = self.has(Extension::ExtendedDefaultRules);
        let kind = if is_extended { self.kinds.fresh() } else { self.kinds.star };
        self.kind_check(id, kind)?;
        let ty = self.ty(id, Place::Argument)?;
        let mut classes = vec![known::NUM];
        if self.has(Extension::OverloadedStrings) {
            classes.push(known::IS_STRING);
        }
        if is_extended {
            classes.extend([known::SHOW, known::EQ, known::ORD, known::FOLDABLE]);
        }
        let is = |class| {
            let predicate = self.table.predicate(class, &[ty]);
            self.env.class(class).is_none() || self.env.entail(self.table, &[], predicate).is_some()
        };
        if classes.into_iter().any(is) {
            return Ok(self.table.freeze(ty));
        }
        let message = format!(
            "`{}` is no instance of `Num`, so it cannot be a default",
            show(self.table, ty)
        );
        Err(Fault::new(codes::BAD_DEFAULT, self.body.span(id), message))
    }
}

/// The constructors and variables of a type, with repetitions, as far as the limit on its size.
fn leaves(table: &Table, ty: Ty) -> Vec<Type> {
    let (mut pending, mut leaves) = (vec![ty], Vec::new());
    while let Some(ty) = pending.pop().filter(|_| leaves.len() < tylab_types::limits::TYPE_SIZE) {
        match table.view(ty) {
            Type::App(function, argument) => pending.extend([function, argument]),
            leaf => leaves.push(leaf),
        }
    }
    leaves
}
