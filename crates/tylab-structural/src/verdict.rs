//! Types one top-level group, and gives each of its bindings a type or an error.

use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::Infer;
use tylab_kernel::{Expr, Pattern, Unit};
use tylab_names::{Name, Symbol};
use tylab_types::Value;

use crate::Structural;
use crate::checker::{Checker, Unsupported};
use crate::condition::Condition;
use crate::declared::{Breach, Declaration};
use crate::globals::{Globals, Typed};
use crate::groups::Member;
use crate::report::{self, Conflict};
use crate::scheme::{Generalised, Scheme};
use crate::store::{Limits, Store};

/// A structural type has no plain form, so other engines may use the binding at any type.
static PLAIN: LazyLock<tylab_types::Scheme> = LazyLock::new(tylab_types::Scheme::bottom);

/// A top-level binding, as verdicts know it.
struct Subject {
    name: Name,
    owner: Symbol,
    span: Span,
}

impl Subject {
    fn of(&(unit, binding): &Member<'_>) -> Subject {
        let variable = &unit[binding.variable];
        let name = variable.global.unwrap_or_else(|| variable.name.as_str().into());
        Subject { name, owner: unit.owner(&binding), span: unit.origin(binding.variable).span }
    }
}

/// Types groups one after another, and reports on `cx`.
pub(crate) struct Judge<'a, 'e> {
    cx: &'a mut Infer<'e>,
    options: Structural,
    globals: Globals,
}

impl<'a, 'e> Judge<'a, 'e> {
    pub(crate) fn new(cx: &'a mut Infer<'e>, options: Structural) -> Judge<'a, 'e> {
        Judge { cx, options, globals: Globals::new(options) }
    }

    pub(crate) fn group(&mut self, members: &[Member<'_>]) {
        let subjects: Vec<_> = members.iter().map(Subject::of).collect();
        let (mut store, generalised, unsupported) = self.infer(members, &subjects);
        self.cx.count("cells", store.cells.len() as u64);
        self.cx.count("decision nodes", store.conditions.len() as u64);
        let mut blamed = vec![false; members.len()];
        if let Some(Unsupported { binding, span, what }) = unsupported {
            self.own(&subjects[binding as usize]);
            self.cx.unsupported(span, &what, "top");
            blamed[binding as usize] = true;
        }
        self.report_errors(&mut store, &generalised, &subjects, &mut blamed);
        let is_spoilt = blamed.contains(&true);
        for (index, scheme) in generalised.schemes.into_iter().enumerate() {
            let subject = &subjects[index];
            let typed = match self.declaration(&members[index], index) {
                Some((declaration, _)) if is_spoilt => declaration.unchecked(),
                Some((declaration, span)) => self.check(declaration, span, &scheme, subject),
                None if blamed[index] => {
                    self.give_up_on(subject);
                    continue;
                }
                // Its scheme holds its partner's error, which its users must not meet again.
                None if is_spoilt => {
                    let picture = Typed::inferred(scheme).picture(self.is_strict()).clone();
                    Typed::declared(Scheme::bottom(), picture)
                }
                None => Typed::inferred(scheme),
            };
            self.define(subject, typed);
        }
    }

    /// The languages with uncurried functions are the strict ones.
    fn is_strict(&self) -> bool {
        self.cx.language().uncurried
    }

    fn infer(
        &mut self,
        members: &[Member<'_>],
        subjects: &[Subject],
    ) -> (Store, Generalised, Option<Unsupported>) {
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
        (checker.store, generalised, checker.unsupported)
    }

    /// Reports the first error of each binding that has not been blamed yet. A limit is the whole
    /// group's.
    fn report_errors(
        &mut self,
        store: &mut Store,
        generalised: &Generalised,
        subjects: &[Subject],
        blamed: &mut [bool],
    ) {
        if store.is_spent() {
            subjects.iter().for_each(|it| self.report(it, report::limit(store, it.span)));
            return blamed.fill(true);
        }
        for clash in store.errors(&generalised.clashes, &[]) {
            let binding = store.sites[clash.made.0 as usize].binding as usize;
            if !std::mem::replace(&mut blamed[binding], true) {
                let error = Conflict::new(store, clash).refusal(self.cx, &mut self.globals);
                self.report(&subjects[binding], error);
            }
        }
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
    ) -> Typed {
        let error = match declaration.check(inferred) {
            Ok(scheme) => return declaration.with_scheme(scheme),
            Err(Breach::Limit(store)) => report::limit(&store, span),
            Err(Breach::Clash(store, clash)) => {
                Conflict::new(&store, clash).breach(subject.owner, span, self.cx, &mut self.globals)
            }
        };
        self.report(subject, error);
        declaration.unchecked()
    }

    /// A rejected binding fits every use, so that one mistake gives one error. But what is beyond
    /// the engine in a library, or needs classes, keeps its plain signature.
    fn give_up_on(&mut self, subject: &Subject) {
        let signature = self.cx.env().value(subject.name).map(|value| &value.scheme);
        if !signature.is_some_and(|it| it.is_overloaded() || subject.name.module().is_bundled()) {
            let value =
                Value::with_native(PLAIN.clone(), Arc::new(Typed::inferred(Scheme::bottom())));
            self.cx.define_value(subject.name, value, None);
        }
    }

    fn define(&mut self, subject: &Subject, typed: Typed) {
        let (typed, is_strict) = (Arc::new(typed), self.is_strict());
        let picture = (!subject.name.module().is_bundled()).then(|| typed.picture(is_strict));
        if let Some(index) = picture.and_then(|picture| picture.void_parameter(!is_strict)) {
            self.report(subject, report::void_parameter(subject.owner, subject.span, index));
        }
        let value = Value::with_native(PLAIN.clone(), typed.clone());
        Structural::trace(self.cx, subject.owner, &value);
        self.cx.define_value(subject.name, value, picture.map(ToString::to_string));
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
