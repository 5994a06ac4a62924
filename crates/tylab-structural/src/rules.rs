//! Algorithm W_RC: a rule for each form of expression.
//!
//! After Menon, *Structural Type Inference in a Functional Programming Language*, "Case Types".
//! `docs/structural.md` works through an example.
//!
//! A type is a row, with a slot for each constructor. A rule can do only three things to rows:
//!
//! - [`produce`](Checker::produce) makes one constructor *present*;
//! - [`consume`](Checker::consume) *forbids* all constructors but one;
//! - `unify` merges the flags of two rows, slot by slot, and cannot fail.
//!
//! The first two hold only in the *case context* `C`: the facts that the enclosing patterns have
//! found, to which the rule for matches in `matching/mod.rs` adds. No rule reports an error. When a
//! top-level group is done, `detect.rs` looks for slots that are both present and forbidden.
//!
//! Below, `e : t` says that `e` has the row `t`, `k⁺(…)` is a row that produces `k`, and `k⁻(…)` one
//! that consumes it.

use std::rc::Rc;

use tylab_diagnostics::Span;
use tylab_kernel::{Binding, Expr, ExprId, Group, VariableId};
use tylab_names::Name;
use tylab_names::limits::recurse;

use crate::checker::{Checker, Local};
use crate::decorrelate::Flags;
use crate::flag::Role;
use crate::groups::true_groups;
use crate::label::{Label, Test};
use crate::store::{Cells, Ty};
use crate::unify::Merger;

/// A list literal is a tuple up to this length. What follows is typed as a list of any length.
const LONGEST_TUPLE: usize = 256;

impl Checker<'_, '_> {
    /// The report's supertype encoding: a new row in which `label` is present when `C` holds. It says
    /// nothing of other constructors, so unification can widen it to a union.
    pub(crate) fn produce(&mut self, label: Label, fields: &[Ty], span: Span) -> Ty {
        self.step("Produce", span, || format!("{label} is present"));
        let cause = self.cause(Role::Makes, span);
        let (slot, others) = (self.store.slot(label, fields), self.store.fresh());
        self.store.make_present(slot, cause);
        self.store.row_of(&[slot], None, others)
    }

    /// The report's subtype encoding: when `C` holds, `ty` may have no constructor but `label`. It
    /// need not have that one. Gives the types of the fields.
    pub(crate) fn consume(&mut self, ty: Ty, label: Label, span: Span) -> Cells {
        self.step("Consume", span, || format!("all but {label} is forbidden"));
        let cause = self.cause(Role::Takes(Test::Is(label)), span);
        let (row, slots) = self.store.expose(ty, &[label]);
        for other in row.cells().filter(|&cell| cell != slots[0]) {
            self.store.forbid(other, cause);
        }
        self.store.fields(slots[0]).into()
    }

    pub(crate) fn infer(&mut self, id: ExprId) -> Ty {
        self.visits += 1;
        if self.store.is_spent() {
            return self.store.fresh();
        }
        let (unit, span) = (self.unit, self.unit.origin(id).span);
        recurse(|| match &unit[id] {
            Expr::Var(variable) => self.variable(*variable, span),
            Expr::Global(name) => self.global(*name, span),
            Expr::Con(name) => self.construction(*name, &[], span),
            Expr::Literal(literal) => self.literal(literal, span),
            Expr::Apply(function, arguments) => match unit[*function] {
                Expr::Con(name) => self.construction(name, arguments, span),
                _ => {
                    let callee = self.infer(*function);
                    self.application(callee, arguments, span)
                }
            },
            Expr::Lambda(parameters, body) => self.abstraction(parameters, *body, span),
            Expr::Let(groups, body) => self.let_in(groups, *body),
            &Expr::If(condition, then, otherwise) => self.conditional(condition, then, otherwise),
            Expr::List(elements) => self.list(elements, span),
            Expr::Match(it) => self.matching(it),
            Expr::Annotated(inner, _) => self.infer(*inner),
            Expr::Bottom(_) => self.store.fresh(),
            _ => self.unsupported(span, "this kind of expression".to_owned()),
        })
    }

    /// A let-bound variable is instantiated, and the copy guarded with the context.
    fn variable(&mut self, variable: VariableId, span: Span) -> Ty {
        match (self.unit[variable].global, self.locals.get(&variable)) {
            (Some(name), _) => self.global(name, span),
            (_, Some(Local::Monomorphic(ty))) => *ty,
            (_, Some(Local::Generic(scheme))) => {
                self.store.instantiate(scheme, self.context, Clone::clone)
            }
            (None, None) => self.store.fresh(),
        }
    }

    /// A constructor produces itself. Short of arguments, it is a function of the missing ones.
    ///
    /// ```text
    /// e₁ : t₁  …  eₙ : tₙ
    /// ──────────────────────────
    /// k(e₁, …, eₙ) : k⁺(t₁, …, tₙ)
    /// ```
    fn construction(&mut self, name: Name, arguments: &[ExprId], span: Span) -> Ty {
        let Some(label) = self.constructor(name, arguments.len()) else {
            for &argument in arguments {
                self.infer(argument);
            }
            return self.store.fresh();
        };
        let (given, surplus) = arguments.split_at(label.fields().min(arguments.len()));
        let mut fields: Cells = given.iter().map(|&argument| self.infer(argument)).collect();
        fields.extend((given.len()..label.fields()).map(|_| self.store.fresh()));
        let mut ty = self.produce(label, &fields, span);
        if given.len() < fields.len() {
            ty = self.function(&fields[given.len()..], ty, span);
        }
        if surplus.is_empty() { ty } else { self.application(ty, surplus, span) }
    }

    /// An application consumes a function of exactly its arity.
    ///
    /// ```text
    /// f : (→)⁻(t₁, …, tₙ, r)    e₁ : t₁  …  eₙ : tₙ
    /// ─────────────────────────────────────────────
    /// f(e₁, …, eₙ) : r
    /// ```
    fn application(&mut self, mut callee: Ty, arguments: &[ExprId], span: Span) -> Ty {
        if self.cx.language().uncurried {
            return self.call(callee, arguments, span);
        }
        for argument in arguments.chunks(1) {
            callee = self.call(callee, argument, span);
        }
        callee
    }

    fn call(&mut self, callee: Ty, arguments: &[ExprId], span: Span) -> Ty {
        let fields = self.consume(callee, Label::Function(arguments.len() as u32), span);
        for (&parameter, &argument) in fields.iter().zip(arguments) {
            let argument = self.infer(argument);
            self.store.unify(parameter, argument);
        }
        fields[arguments.len()]
    }

    /// An abstraction produces a function, whose parameters are then decorrelated.
    ///
    /// ```text
    /// x₁ : t₁, …, xₙ : tₙ ⊢ e : r
    /// ─────────────────────────────────────────────
    /// function (x₁, …, xₙ) e : (→)⁺(t₁, …, tₙ, r)
    /// ```
    fn abstraction(&mut self, variables: &[VariableId], body: ExprId, span: Span) -> Ty {
        let parameters = self.bind_fresh(variables.iter().copied());
        let conditions_before = self.store.conditions.len();
        let result = self.infer(body);
        if self.store.conditions.len() > conditions_before {
            self.store.decorrelate(&parameters, Flags::Both);
        }
        self.function(&parameters, result, span)
    }

    fn function(&mut self, parameters: &[Ty], result: Ty, span: Span) -> Ty {
        if self.cx.language().uncurried {
            let fields: Cells = parameters.iter().copied().chain([result]).collect();
            return self.produce(Label::Function(parameters.len() as u32), &fields, span);
        }
        let curry =
            |result, &parameter| self.produce(Label::Function(1), &[parameter, result], span);
        parameters.iter().rev().fold(result, curry)
    }

    fn let_in(&mut self, groups: &[Group], body: ExprId) -> Ty {
        true_groups(self.unit, groups).iter().for_each(|group| self.local_group(&group.bindings));
        self.infer(body)
    }

    /// Recursion is monomorphic. Afterwards, the cells of deeper levels are generalised.
    fn local_group(&mut self, bindings: &[Binding]) {
        let start = self.store.enter();
        let types = self.bind_fresh(bindings.iter().map(|binding| binding.variable));
        let define = |(binding, &ty): (&Binding, &Ty)| self.definition(binding.body, ty);
        let functions: Vec<_> = bindings.iter().zip(&types).map(define).collect();
        let schemes = self.store.generalise(start, &types, &functions).schemes;
        for (binding, scheme) in bindings.iter().zip(schemes) {
            self.locals.insert(binding.variable, Local::Generic(Rc::new(scheme)));
        }
    }

    /// Gives `ty` to the right-hand side of a binding. If that is a function, returns its parameters.
    pub(crate) fn definition(&mut self, body: ExprId, ty: Ty) -> Cells {
        let found = self.infer(body);
        self.store.unify(ty, found);
        let Expr::Lambda(parameters, _) = &self.unit[body] else { return Cells::new() };
        let type_of = |parameter| match self.locals.get(parameter)? {
            Local::Monomorphic(ty) => Some(*ty),
            Local::Generic(_) => None,
        };
        parameters.iter().filter_map(type_of).collect()
    }

    /// A conditional consumes a truth value and adds no fact. Its branches may differ: the result
    /// is their union.
    ///
    /// ```text
    /// c : bool⁻    a : t    b : t
    /// ───────────────────────────
    /// if c then a else b : t
    /// ```
    fn conditional(&mut self, condition: ExprId, then: ExprId, otherwise: ExprId) -> Ty {
        self.condition(condition);
        let (then, otherwise) = (self.infer(then), self.infer(otherwise));
        self.store.unify(then, otherwise);
        then
    }

    /// `[a, b]` is `a : b : []`, so it has exactly two elements, each of a type of its own.
    fn list(&mut self, elements: &[ExprId], span: Span) -> Ty {
        let (tuple, rest) = elements.split_at(elements.len().min(LONGEST_TUPLE));
        let heads: Cells = tuple.iter().map(|&element| self.infer(element)).collect();
        let end = self.produce(Label::Nil, &[], span);
        if !rest.is_empty() {
            let mut any = Merger::of(self.store.fresh());
            for &element in rest {
                let element = self.infer(element);
                any.add(&mut self.store, element);
            }
            let any = any.finish(&mut self.store);
            let longer = self.produce(Label::Cons, &[any, end], span);
            self.store.unify(end, longer);
        }
        heads.iter().rev().fold(end, |tail, &head| self.produce(Label::Cons, &[head, tail], span))
    }
}
