//! Types one top-level group, and gives each of its bindings a type or an error.

use std::sync::{Arc, LazyLock};

use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::Infer;
use tylab_names::{Name, Symbol, limits};
use tylab_types::Value;

use crate::checker::{Checker, Unsupported};
use crate::condition::Condition;
use crate::declared::{Breach, Declaration};
use crate::globals::{Globals, Typed};
use crate::groups::Member;
use crate::report::{self, Conflict};
use crate::scheme::{Generalised, Scheme};
use crate::store::Store;
use crate::{Structural, explain};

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
        let is_rejected = match unsupported {
            Some(Unsupported { binding, span, what }) => {
                self.own(&subjects[binding as usize]);
                self.cx.unsupported(span, &what, "top");
                true
            }
            None => self.report_errors(&mut store, &generalised, &subjects),
        };
        for (index, scheme) in generalised.schemes.into_iter().enumerate() {
            let (subject, declaration) =
                (&subjects[index], self.declaration(&members[index], index));
            let typed = match (declaration, is_rejected) {
                (None, false) => Some(Typed::inferred(scheme)),
                (None, true) => None,
                (Some((declaration, span)), false) => {
                    Some(self.check(declaration, span, &scheme, subject))
                }
                (Some((declaration, _)), true) => Some(declaration.unchecked()),
            };
            self.define(subject, typed);
        }
    }

    fn infer(
        &mut self,
        members: &[Member<'_>],
        subjects: &[Subject],
    ) -> (Store, Generalised, Option<Unsupported>) {
        let mut store = Store::new(self.options.budget);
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
            let found = checker.infer(binding.body);
            checker.store.unify(ty, found);
        }
        let generalised = checker.store.generalise(start, &types);
        (checker.store, generalised, checker.unsupported)
    }

    /// Reports the first error of each binding, and says whether there was any.
    fn report_errors(
        &mut self,
        store: &mut Store,
        generalised: &Generalised,
        subjects: &[Subject],
    ) -> bool {
        let oversized = generalised.schemes.iter().position(|s| s.size() > limits::TYPE_SIZE);
        if store.is_spent() || oversized.is_some() {
            let subject = &subjects[oversized.unwrap_or(0)];
            self.report(subject, report::limit(store, subject.span));
            return true;
        }
        let errors = store.errors(&generalised.clashes);
        let mut is_blamed = vec![false; subjects.len()];
        for &clash in &errors {
            let binding = store.sites[clash.made.0 as usize].binding as usize;
            if !std::mem::replace(&mut is_blamed[binding], true) {
                let error = Conflict::new(store, clash).refusal(self.cx, &mut self.globals);
                self.report(&subjects[binding], error);
            }
        }
        !errors.is_empty()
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

    /// A rejected binding without an annotation fits every use, so one mistake gives one error.
    fn define(&mut self, subject: &Subject, typed: Option<Typed>) {
        let is_shown = typed.is_some() && !subject.name.module().is_bundled();
        let typed = typed.unwrap_or_else(|| Typed::inferred(Scheme::bottom()));
        let is_uncurried = self.cx.language().uncurried;
        let picture = is_shown.then(|| typed.picture(is_uncurried));
        if let Some(picture) = picture {
            if let Some(index) = picture.void_parameter(!is_uncurried) {
                self.report(subject, report::void_parameter(subject.owner, subject.span, index));
            }
            self.cx.trace(|_| explain::type_graph(subject.owner, picture));
            self.cx.trace(|_| explain::encoding(subject.owner, &typed.scheme));
        }
        let printed = picture.map(ToString::to_string);
        self.cx.define_value(
            subject.name,
            Value::with_native(PLAIN.clone(), Arc::new(typed)),
            printed,
        );
    }

    fn own(&mut self, subject: &Subject) {
        self.cx.set_owner(subject.owner, subject.span);
    }

    fn report(&mut self, subject: &Subject, diagnostic: Diagnostic) {
        self.own(subject);
        self.cx.report(diagnostic);
    }
}
