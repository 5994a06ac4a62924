//! Types one top-level group, and gives each of its bindings a type or an error.

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::{Alias, Infer};
use tylab_kernel::{Expr, Pattern, Unit};
use tylab_names::{Name, Symbol};

use crate::Structural;
use crate::checker::{Checker, Unsupported};
use crate::condition::Condition;
use crate::declared::{Breach, Declaration};
use crate::globals::{Globals, NeedsFlow, Typed};
use crate::groups::{Member, global_name};
use crate::reconsider::{Finding, Reconsiderer};
use crate::report::{self, Conflict};
use crate::scheme::{Generalised, Scheme};
use crate::store::{Limits, Store};

/// A top-level binding, as verdicts know it.
struct Subject {
    name: Name,
    owner: Symbol,
    span: Span,
}

impl Subject {
    fn of(member @ &(unit, binding): &Member<'_>) -> Subject {
        let name = global_name(member);
        Subject { name, owner: unit.owner(&binding), span: unit.origin(binding.variable).span }
    }
}

/// What the rules have made of a group.
struct Inference {
    store: Store,
    generalised: Generalised,
    unsupported: Option<Unsupported>,
    needs_flow: NeedsFlow,
}

/// Types groups one after another, and reports on `cx`.
pub(crate) struct Judge<'a, 'e> {
    cx: &'a mut Infer<'e>,
    options: Structural,
    globals: Globals,
    reconsiderer: Reconsiderer,
}

impl<'a, 'e> Judge<'a, 'e> {
    pub(crate) fn new(cx: &'a mut Infer<'e>, options: Structural) -> Judge<'a, 'e> {
        Judge { cx, options, globals: Globals::new(options), reconsiderer: Reconsiderer::default() }
    }

    pub(crate) fn group(&mut self, members: &[Member<'_>]) {
        let subjects: Vec<_> = members.iter().map(Subject::of).collect();
        let Inference { mut store, generalised, unsupported, needs_flow } =
            self.infer(members, &subjects);
        self.cx.count("cells", store.cells.len() as u64);
        self.cx.count("decision nodes", store.conditions.len() as u64);
        let mut errors = self.errors(&mut store, &generalised, &subjects);
        let beyond = unsupported.as_ref().map(|it| it.binding as usize);
        if let Some(Unsupported { binding, span, what }) = unsupported {
            self.own(&subjects[binding as usize]);
            self.cx.unsupported(span, &what, "top");
            errors[binding as usize] = None;
        }
        let is_spoilt = beyond.is_some() || errors.iter().any(Option::is_some);
        let mut findings = Vec::with_capacity(members.len());
        for (index, (scheme, mut error)) in generalised.schemes.into_iter().zip(errors).enumerate()
        {
            let typed = match self.declaration(&members[index], index) {
                Some((declaration, _)) if is_spoilt => Some(declaration.unchecked()),
                Some((declaration, span)) => {
                    Some(self.check(declaration, span, &scheme, &subjects[index], &mut error))
                }
                None if error.is_some() || beyond == Some(index) => None,
                // Its scheme holds its partner's error, which its users must not meet again.
                None if is_spoilt => {
                    let picture = Typed::inferred(scheme).picture(self.is_strict()).clone();
                    Some(Typed::declared(Scheme::bottom(), picture))
                }
                None => Some(Typed::inferred(scheme)),
            };
            findings.push(Finding { typed, error });
        }
        if self.options.has_flow && beyond.is_none() {
            self.reconsiderer.group(
                self.cx,
                members,
                &mut findings,
                needs_flow,
                self.options.budget,
            );
        }
        for (subject, Finding { typed, error }) in subjects.iter().zip(findings) {
            if let Some(error) = error {
                self.report(subject, error);
            }
            match typed {
                Some(typed) => self.define(subject, typed),
                None => self.give_up_on(subject),
            }
        }
    }

    /// The languages with uncurried functions are the strict ones.
    fn is_strict(&self) -> bool {
        self.cx.language().uncurried
    }

    fn infer(&mut self, members: &[Member<'_>], subjects: &[Subject]) -> Inference {
        let mut store = Store::new(self.options.budget);
        store.limits = Limits::for_term_of(size_of_terms(members));
        let start = store.enter();
        let types: Vec<_> = members.iter().map(|_| store.fresh()).collect();
        let mut checker = Checker {
            cx: self.cx,
            globals: &mut self.globals,
            has_cases: self.options.has_cases,
            store,
            group: subjects.iter().map(|subject| subject.name).zip(types.iter().copied()).collect(),
            binding: 0,
            unit: members[0].0,
            locals: Default::default(),
            context: Condition::ALWAYS,
            arm: None,
            may_fall_through: false,
            visits: 0,
            unsupported: None,
            needs_flow: NeedsFlow::No,
            steps: Vec::new(),
        };
        let mut functions = Vec::new();
        for (index, (&(unit, binding), &ty)) in members.iter().zip(&types).enumerate() {
            (checker.binding, checker.unit) = (index as u32, unit);
            checker.locals.clear();
            let signature = unit[binding.variable].annotation.as_ref();
            if let Some(signature) =
                signature.filter(|s| s.closed().is_some_and(|s| s.is_overloaded()))
            {
                checker
                    .unsupported(signature.span(), "a signature with class constraints".to_owned());
            }
            functions.push(checker.definition(binding.body, ty));
        }
        let generalised = checker.store.generalise(start, &types, &functions);
        let Checker { store, unsupported, needs_flow, steps, .. } = checker;
        for (name, span, text) in steps {
            self.cx.step(name, span, |_| text);
        }
        Inference { store, generalised, unsupported, needs_flow }
    }

    /// The first error of each binding. A limit is the whole group's.
    fn errors(
        &mut self,
        store: &mut Store,
        generalised: &Generalised,
        subjects: &[Subject],
    ) -> Vec<Option<Diagnostic>> {
        if store.is_spent() {
            return subjects.iter().map(|it| Some(report::limit(store, it.span))).collect();
        }
        let mut errors = vec![None; subjects.len()];
        for clash in store.errors(&generalised.clashes, &[]) {
            let binding = store.sites[clash.made.0 as usize].binding as usize;
            errors[binding].get_or_insert_with(|| {
                Conflict::new(store, clash).refusal(self.cx, &mut self.globals)
            });
        }
        errors
    }

    fn declaration(
        &self,
        &(unit, binding): &Member<'_>,
        index: usize,
    ) -> Option<(Declaration, Span)> {
        let annotation = unit[binding.variable].annotation.as_ref()?;
        let (picture, span) = (annotation.shape()?.into(), annotation.span());
        Some((Declaration::new(picture, span, index as u32, self.options), span))
    }

    /// Users see the declared type, whether or not the definition has it.
    fn check(
        &mut self,
        declaration: Declaration,
        span: Span,
        inferred: &Scheme,
        subject: &Subject,
        error: &mut Option<Diagnostic>,
    ) -> Typed {
        *error = Some(match declaration.check(inferred) {
            Ok(scheme) => return declaration.with_scheme(scheme),
            Err(Breach::Limit(store)) => report::limit(&store, span),
            Err(Breach::Clash(store, clash)) => {
                Conflict::new(&store, clash).breach(subject.owner, span, self.cx, &mut self.globals)
            }
        });
        declaration.unchecked()
    }

    /// A rejected binding fits every use, so that one mistake gives one error. But what is beyond
    /// the engine in a library, or needs classes, keeps its plain signature.
    fn give_up_on(&mut self, subject: &Subject) {
        let signature = self.cx.env().value(subject.name).map(|value| &value.scheme);
        if !signature.is_some_and(|it| it.is_overloaded() || subject.name.module().is_bundled()) {
            self.cx.define_value(subject.name, Typed::rejected().into_value(), None);
        }
    }

    fn define(&mut self, subject: &Subject, typed: Typed) {
        let is_strict = self.is_strict();
        let picture = (!subject.name.module().is_bundled()).then(|| typed.picture(is_strict));
        if let Some(index) = picture.and_then(|picture| picture.void_parameter(!is_strict)) {
            self.report(subject, report::void_parameter(subject.owner, subject.span, index));
        }
        let aliases = self.cx.env().attachment::<Vec<Alias>>().filter(|_| self.options.has_flow);
        let printed = picture.map(|it| it.print_with(aliases.map_or(&[], Vec::as_slice)));
        let value = typed.into_value();
        Structural::trace(self.cx, subject.owner, &value);
        self.cx.define_value(subject.name, value, printed);
    }

    fn own(&mut self, subject: &Subject) {
        self.cx.set_owner(subject.owner, subject.span);
    }

    fn report(&mut self, subject: &Subject, diagnostic: Diagnostic) {
        self.own(subject);
        self.cx.report(diagnostic);
    }
}

/// The expressions and patterns in the units that hold `members`.
fn size_of_terms(members: &[Member<'_>]) -> usize {
    let mut seen = FxHashSet::default();
    let units = members.iter().map(|&(unit, _)| unit).filter(|&it| seen.insert(it as *const Unit));
    units.map(|unit| unit.all::<Expr>().len() + unit.all::<Pattern>().len()).sum()
}
