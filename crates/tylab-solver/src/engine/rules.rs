//! The type rules for kernel terms (chapter 6).
//!
//! Each rule makes small constraints, each with one reason, and sends them to a [`Sink`]. `c ▷` puts
//! a constraint on the rule's own node, and `c ◁` on one of its children.

use rustc_hash::FxHashMap;
use tylab_infer::{Annotation, Cause, Infer, Member, Site};
use tylab_kernel::{Expr, ExprId, Group, Match, Pattern, PatternId, Unit, VariableId};
use tylab_types::limits::recurse;
use tylab_types::{Name, Ty, Types};

use super::{Call, Reason};
use crate::{Anchor, Rho, Schemes, Sink};

/// What is known of a variable in scope.
#[derive(Clone, Copy)]
enum Bound {
    /// It has one type throughout the node that binds it.
    Monomorphic(Ty, Anchor),
    Polymorphic(Rho),
}

/// One walk over a top-level binding group.
pub(super) struct Rules<'a, 'e, S> {
    cx: &'a mut Infer<'e>,
    unit: &'a Unit,
    sink: S,
    bound: FxHashMap<VariableId, Bound>,
    /// The variables of the group itself, which `cx` does not know yet.
    members: FxHashMap<Name, VariableId>,
    calls: Vec<Call>,
}

impl<'a, 'e, S: Sink<Reason>> Rules<'a, 'e, S> {
    /// Walks `group`. Gives the schemes of its unsigned bindings, the sink, and the calls that it met.
    pub(super) fn top_level(
        cx: &'a mut Infer<'e>,
        unit: &'a Unit,
        group: &Group,
        sink: S,
    ) -> (Schemes, S, Vec<Call>) {
        let variables = unit.unsigned(group).map(|binding| binding.variable);
        let members =
            variables.filter_map(|variable| Some((unit[variable].global?, variable))).collect();
        let mut rules =
            Rules { cx, unit, sink, bound: FxHashMap::default(), members, calls: Vec::new() };
        rules.sink.sequence();
        (rules.group(group), rules.sink, rules.calls)
    }

    /// `⊢ e : τ`
    fn expr(&mut self, e: ExprId) -> Ty {
        let node = self.sink.open(self.cx);
        let ty = recurse(|| self.rule(e, node));
        self.sink.close(self.cx, node);
        self.cx.record_type(self.unit.site(e).node, ty);
        ty
    }

    fn rule(&mut self, e: ExprId, node: Anchor) -> Ty {
        let (unit, site) = (self.unit, self.unit.site(e));
        match &unit[e] {
            &Expr::Var(variable) => match unit[variable].global {
                Some(name) => self.global(e, name),
                None => self.variable(e, variable),
            },
            &Expr::Global(name) => self.global(e, name),
            // E-Con: `β ⪯ σ`
            &Expr::Con(name) => {
                let instance = self.cx.constructor(site, name);
                self.conclude(site, instance, Reason::Instance(name))
            }
            // E-Lit: `β ≡ τ ▷`
            Expr::Literal(literal) => {
                let ty = self.cx.literal(site, literal.kind());
                self.conclude(site, ty, Reason::Own("literal"))
            }
            Expr::Apply(function, arguments) => self.application(e, *function, arguments),
            // E-Abs: `τ ≡ β₁ ◁` for the body, and `β₂ ≡ τ₁ → … → τₙ → β₁ ▷`
            Expr::Lambda(parameters, body) => {
                let parameters: Types =
                    parameters.iter().map(|&x| self.parameter(x, node)).collect();
                let result = self.agreeing([*body], "result");
                let function = self.cx.function(&parameters, result);
                self.conclude(site, function, Reason::Own("function"))
            }
            // E-Let: the groups in order, and then the body
            Expr::Let(groups, body) => {
                for (binding, signature) in groups.iter().flat_map(|group| unit.signed(group)) {
                    let scheme = self.cx.annotation(signature);
                    self.cx.record_type(unit.site(binding.variable).node, scheme);
                    self.bound.insert(binding.variable, Bound::Polymorphic(Rho::Known(scheme)));
                }
                self.sink.sequence();
                for group in groups {
                    self.group(group);
                }
                self.sink.body();
                self.expr(*body)
            }
            // E-Cond: `τ₁ ≡ Bool ◁`, `τ₂ ≡ β ◁` and `τ₃ ≡ β ◁`
            &Expr::If(condition, then, otherwise) => {
                let boolean = self.cx.boolean();
                self.demand(condition, boolean, "condition");
                self.agreeing([then, otherwise], "branch")
            }
            // E-List: `τᵢ ≡ β₁ ◁` and `β₂ ≡ [β₁] ▷`
            Expr::List(elements) => {
                let element = self.agreeing(elements.iter().copied(), "element");
                let list = self.cx.table.list(element);
                self.conclude(site, list, Reason::Own("list"))
            }
            Expr::Match(case) => self.case(case),
            // E-Typed: `τ ⪰ σ ◁` and `β ⪯ σ ▷`
            Expr::Annotated(inner, annotation) => {
                let (scope, declared) = self.sink.enter_signature(self.cx, site, annotation);
                self.demand(*inner, declared, "expression");
                self.sink.leave(self.cx, scope);
                let scheme = self.cx.annotation(annotation);
                let instance =
                    self.cx.instantiate(site, scheme, Cause::Construct("this annotation"));
                self.conclude(site, instance, Reason::Own("annotated expression"))
            }
            Expr::Bottom(_) => self.cx.table.fresh(),
            _ => {
                self.cx.unsupported(site.span, unit.subject(e), "w");
                self.cx.table.fresh()
            }
        }
    }

    /// E-Var: `β ≡ τ` or `β ⪯ σ`, made at the binder and received here.
    fn variable(&mut self, e: ExprId, variable: VariableId) -> Ty {
        let why = (self.unit.site(e), Reason::Own("variable"));
        match self.bound.get(&variable) {
            Some(&Bound::Monomorphic(ty, binder)) => {
                self.sink.use_monomorphic(self.cx, ty, binder, why)
            }
            Some(&Bound::Polymorphic(rho)) => {
                let cause = self.unit.cause(e, self.unit[variable].name);
                self.sink.use_polymorphic(self.cx, rho, cause, why)
            }
            None => self.cx.table.fresh(),
        }
    }

    /// E-Var, for a top-level name.
    fn global(&mut self, e: ExprId, name: Name) -> Ty {
        if let Some(&variable) = self.members.get(&name) {
            return self.variable(e, variable);
        }
        let site = self.unit.site(e);
        let instance = self.cx.global_for(site, name, self.unit.cause(e, name.ident()));
        self.sink.use_instance(self.cx, instance, (site, Reason::Instance(name)))
    }

    /// E-Apply: `τ ≡ τ₁ → … → τₙ → β ▷`. With curried functions, `(f a) b` is one call of two.
    fn application(&mut self, whole: ExprId, mut function: ExprId, last: &[ExprId]) -> Ty {
        let (unit, mut reversed, mut partial) =
            (self.unit, Vec::from_iter(last.iter().rev().copied()), Vec::new());
        while let Expr::Apply(inner, earlier) = &unit[function]
            && !self.cx.language().uncurried
        {
            partial.push((function, reversed.len()));
            reversed.extend(earlier.iter().rev());
            function = *inner;
        }
        let arguments: Vec<ExprId> = reversed.into_iter().rev().collect();
        let function_type = self.expr(function);
        let argument_types: Types = arguments.iter().map(|&argument| self.expr(argument)).collect();
        let result = self.cx.table.fresh();
        let used_as = self.cx.function(&argument_types, result);
        for (inner, still_to_come) in partial {
            // The type of a partial application is a tail of that of the function.
            if self.cx.is_recording() {
                let (_, ty) = self.cx.table.parameters(used_as, arguments.len() - still_to_come);
                self.cx.record_type(unit.site(inner).node, ty);
            }
        }
        let why = (unit.site(whole), Reason::Application(self.calls.len()));
        self.sink.equate(self.cx, function_type, used_as, why);
        self.calls.push(Call { whole, function, arguments, function_type, argument_types, result });
        result
    }

    /// E-Case: each scrutinee agrees with its column of patterns, and the bodies with each other.
    fn case(&mut self, case: &Match) -> Ty {
        let (mut columns, mut result) = (vec![None; case.scrutinees.len()], None);
        for (&scrutinee, column) in case.scrutinees.iter().zip(&mut columns) {
            self.join(scrutinee, column, "matched value");
        }
        for clause in &case.clauses {
            let node = self.sink.open(self.cx);
            for (&pattern, column) in clause.patterns.iter().zip(&mut columns) {
                let found = self.pattern(pattern, node);
                self.sink.join(self.cx, found, column, (self.unit.site(pattern), Reason::Pattern));
            }
            self.join(clause.body, &mut result, "branch");
            self.sink.close(self.cx, node);
        }
        result.unwrap_or_else(|| self.cx.table.fresh())
    }

    /// `⊢ p : τ` (figure 6.1), where the variables of `p` are in scope throughout the node `binder`.
    fn pattern(&mut self, p: PatternId, binder: Anchor) -> Ty {
        let (unit, site, node) = (self.unit, self.unit.site(p), self.sink.open(self.cx));
        let ty = recurse(|| match &unit[p] {
            Pattern::As(_, inner) | Pattern::Lazy(inner) | Pattern::Bang(inner) => {
                self.pattern(*inner, binder)
            }
            Pattern::Wildcard | Pattern::Var(_) => self.cx.table.fresh(),
            Pattern::Literal(literal) => {
                let ty = self.cx.literal_pattern(site, literal.kind());
                self.conclude(site, ty, Reason::Pattern)
            }
            Pattern::Con(name, fields) if unit.pattern_arguments(p).is_none() => {
                let types = self.cx.constructor_pattern(site, *name, fields.len());
                for (&field, ty) in fields.iter().zip(types.fields) {
                    self.demand_pattern(field, binder, ty);
                }
                self.conclude(site, types.result, Reason::Pattern)
            }
            Pattern::Annotated(inner, annotation) => {
                let declared = self.cx.pattern_annotation(annotation);
                self.demand_pattern(*inner, binder, declared);
                self.conclude(site, declared, Reason::Pattern)
            }
            _ => {
                self.cx.unsupported(site.span, "this pattern", "w");
                self.cx.table.fresh()
            }
        });
        if let Pattern::Var(variable) | Pattern::As(variable, _) = unit[p] {
            self.bind(variable, ty, binder);
        }
        self.sink.close(self.cx, node);
        self.cx.record_type(site.node, ty);
        ty
    }

    /// Figure 6.5: equate the recursive uses, then generalise the whole group at once.
    fn group(&mut self, group: &Group) -> Schemes {
        let (unit, mut schemes) = (self.unit, Schemes::new());
        if unit.unsigned(group).next().is_some() {
            let (scope, anchor) = self.sink.enter(self.cx);
            let mut members = Vec::new();
            for binding in unit.unsigned(group) {
                let ty = self.cx.table.fresh();
                self.bind(binding.variable, ty, anchor);
                members.push(Member::new(unit.site(binding.variable), ty));
            }
            for (binding, member) in unit.unsigned(group).zip(&members) {
                unit.enter_binding(self.cx, binding);
                self.definition(binding.body, member.ty);
            }
            schemes = self.sink.generalise(self.cx, scope, &members, group.restricted);
            for (binding, &rho) in unit.unsigned(group).zip(&schemes) {
                self.bound.insert(binding.variable, Bound::Polymorphic(rho));
            }
        }
        for (binding, signature) in unit.signed(group) {
            unit.enter_binding(self.cx, binding);
            self.signed(binding.variable, signature, binding.body);
        }
        schemes
    }

    /// `τ ⪰ σ`, for a definition under a signature.
    fn signed(&mut self, variable: VariableId, signature: &Annotation, body: ExprId) {
        let (scope, declared) =
            self.sink.enter_signature(self.cx, self.unit.site(variable), signature);
        self.definition(body, declared);
        self.sink.leave(self.cx, scope);
    }
}

/// Short forms for sending constraints.
impl<S: Sink<Reason>> Rules<'_, '_, S> {
    fn parameter(&mut self, variable: VariableId, binder: Anchor) -> Ty {
        let ty = match &self.unit[variable].annotation {
            Some(annotation) => self.cx.pattern_annotation(annotation),
            None => self.cx.table.fresh(),
        };
        self.bind(variable, ty, binder);
        ty
    }

    fn bind(&mut self, variable: VariableId, ty: Ty, binder: Anchor) {
        self.bound.insert(variable, Bound::Monomorphic(ty, binder));
        self.cx.record_type(self.unit.site(variable).node, ty);
    }

    /// `β ≡ ty ▷`
    fn conclude(&mut self, site: Site, ty: Ty, reason: Reason) -> Ty {
        self.sink.conclude(self.cx, ty, (site, reason))
    }

    /// `⊢ e : τ` and `τ ≡ expected ◁`
    fn demand(&mut self, e: ExprId, expected: Ty, noun: &'static str) {
        let found = self.expr(e);
        self.sink.demand(self.cx, found, expected, (self.unit.site(e), Reason::Demand(noun)));
    }

    fn definition(&mut self, body: ExprId, expected: Ty) {
        let found = self.expr(body);
        self.sink.demand(self.cx, found, expected, (self.unit.site(body), Reason::Definition));
    }

    fn demand_pattern(&mut self, p: PatternId, binder: Anchor, expected: Ty) {
        let found = self.pattern(p, binder);
        self.sink.demand(self.cx, found, expected, (self.unit.site(p), Reason::Pattern));
    }

    /// `⊢ e : τ` and `τ ≡ β ◁`, for a `β` that several children share.
    fn join(&mut self, e: ExprId, unifier: &mut Option<Ty>, noun: &'static str) {
        let found = self.expr(e);
        self.sink.join(self.cx, found, unifier, (self.unit.site(e), Reason::Demand(noun)));
    }

    /// The one type of all these children.
    fn agreeing(&mut self, children: impl IntoIterator<Item = ExprId>, noun: &'static str) -> Ty {
        let mut unifier = None;
        for child in children {
            self.join(child, &mut unifier, noun);
        }
        unifier.unwrap_or_else(|| self.cx.table.fresh())
    }
}
