//! The type rules for expressions (Heeren, chapter 6 and section 10.5).
//!
//! Nothing is desugared: each rule makes small constraints, each with one reason, and sends them
//! to a [`Sink`]. `c ▷` puts a constraint on a rule's own node, and `c ◁` on one of its children.

mod bindings;
mod context;
mod patterns;
mod records;
mod statements;

pub(crate) use bindings::Inferred;
pub(crate) use context::{Bound, Program, Rules};
use tylab_hir::{Clause, Expr, ExprId, List, Literal, PatId, TypeArgument};
use tylab_infer::{Applied, Cause, LiteralKind};
use tylab_names::limits::recurse;
use tylab_solver::{Rho, Sink};
use tylab_types::{Name, Symbol, Ty, Types, known};

use crate::Reason;

impl<S: Sink<Reason>> Rules<'_, '_, S> {
    /// `⊢ e : τ`
    pub(crate) fn expr(&mut self, e: ExprId) -> Ty {
        let ty = self.node(|rules| {
            let specialized = rules.specialize.and_then(|rule| recurse(|| rule(rules, e)));
            specialized.unwrap_or_else(|| rules.standard(e))
        });
        self.record(e, ty)
    }

    /// The commonest forms, apart from the rest so that their path stays short.
    #[inline]
    fn standard(&mut self, e: ExprId) -> Ty {
        match self.body[e] {
            Expr::Local(local) => self.variable(e, self.local(local), self.body[local].name),
            Expr::Global(name) => self.global(e, name),
            Expr::Con(name) => self.constructor(e, name),
            Expr::Literal(literal) => self.literal(e, literal),
            Expr::Apply { function, arguments } => {
                recurse(|| self.application(e, function, arguments))
            }
            Expr::Paren(inner) => recurse(|| self.expr(inner)),
            _ => recurse(|| self.compound(e)),
        }
    }

    #[inline(never)]
    fn compound(&mut self, e: ExprId) -> Ty {
        match self.body[e] {
            Expr::Infix { left, operator, right } => self.infix(e, left, operator, right),
            Expr::TypeApply { function, arguments } => {
                self.type_application(e, function, arguments)
            }
            Expr::LeftSection { operand, operator } => self.left_section(e, operand, operator),
            Expr::RightSection { operator, operand } => self.right_section(e, operator, operand),
            Expr::Negate(operand) => self.negation(e, operand),
            Expr::Tuple(components) => self.tuple(e, components),
            Expr::TupleSection(slots) => self.tuple_section(e, slots),
            Expr::List(elements) => self.list(e, elements),
            Expr::Enumeration { from, then, to } => self.enumeration(e, [Some(from), then, to]),
            Expr::Comprehension { element, qualifiers } => {
                self.comprehension(e, element, qualifiers)
            }
            Expr::Lambda { params, body } => self.lambda(e, params, body),
            Expr::LambdaCase(alternatives) => self.lambda_case(e, alternatives),
            Expr::Let { groups, body } => {
                self.local_groups(groups);
                self.expr(body)
            }
            Expr::If { condition, then, otherwise } => self.conditional(condition, then, otherwise),
            Expr::MultiIf(branches) => {
                let mut result = None;
                self.branches(branches, &mut result, Reason::Branch);
                self.or_fresh(result)
            }
            Expr::Case { scrutinee, alternatives } => self.case(scrutinee, alternatives),
            Expr::Do { stmts, last } => self.do_block(e, stmts, last),
            Expr::Record { constructor, arity, fields } => {
                self.construction(e, constructor, arity, fields)
            }
            Expr::Update { record, fields, cases } => self.update(e, record, fields, cases),
            Expr::Annotated { expr, .. } => self.annotated(e, expr),
            Expr::Error => self.fresh(),
            // `standard` has taken these.
            Expr::Local(_)
            | Expr::Global(_)
            | Expr::Con(_)
            | Expr::Literal(_)
            | Expr::Apply { .. }
            | Expr::Paren(_) => self.fresh(),
        }
    }

    /// E-Var: `β ≡ τ` or `β ⪯ σ`, made at the binder and received here.
    #[inline]
    fn variable(&mut self, e: ExprId, bound: Option<Bound>, name: Symbol) -> Ty {
        match bound {
            Some(Bound::Monomorphic(ty, binder)) => {
                self.sink.use_monomorphic(self.cx, ty, binder, (self.site(e), Reason::Variable))
            }
            Some(Bound::Polymorphic(rho)) => {
                let why = (self.site(e), Reason::Instance);
                self.sink.use_polymorphic(self.cx, rho, Cause::Variable(name), why)
            }
            None => self.cx.table.fresh(),
        }
    }

    /// E-Var, for a top-level name.
    fn global(&mut self, e: ExprId, name: Name) -> Ty {
        if let Some(&bound) = self.globals.get(&name) {
            return self.variable(e, Some(bound), name.ident());
        }
        let instance = self.cx.global(self.site(e), name);
        self.sink.use_instance(self.cx, instance, (self.site(e), Reason::Instance))
    }

    /// E-Con: `β ⪯ σ`.
    fn constructor(&mut self, e: ExprId, name: Name) -> Ty {
        let instance = self.cx.constructor(self.site(e), name);
        self.conclude(e, instance, Reason::Instance)
    }

    /// E-Lit: `β ≡ τ`, and `Prove(Num τ)` if numbers are overloaded.
    fn literal(&mut self, e: ExprId, literal: Literal) -> Ty {
        let ty = self.cx.literal(self.site(e), literal_kind(literal));
        self.conclude(e, ty, Reason::Literal)
    }

    /// E-Apply: `τ ≡ τ₁ → … → τₙ → β ▷`, with all the arguments in one constraint.
    #[inline(never)]
    fn application(&mut self, e: ExprId, function: ExprId, arguments: List<ExprId>) -> Ty {
        let function = self.expr(function);
        let arguments = self.each(&self.body[arguments], Self::expr);
        self.apply(e, function, &arguments)
    }

    /// E-Var or E-Con, where some of the types of the instance are written.
    fn type_application(
        &mut self,
        e: ExprId,
        function: ExprId,
        arguments: List<TypeArgument>,
    ) -> Ty {
        let applied = match self.body[function] {
            Expr::Local(local) => self.applied(self.body[local].name, self.local(local)),
            Expr::Global(name) if let Some(&bound) = self.globals.get(&name) => {
                self.applied(name.ident(), Some(bound))
            }
            Expr::Global(name) => Applied::Global(name),
            Expr::Con(name) => Applied::Constructor(name),
            _ => return self.fresh(),
        };
        let arguments = self.type_arguments(&self.body[arguments]);
        let instance = self.cx.type_application(self.site(e), applied, &arguments);
        self.conclude(e, instance, Reason::Instance)
    }

    fn type_arguments(&self, written: &[TypeArgument]) -> Vec<tylab_infer::TypeArgument> {
        let argument = |it: &TypeArgument| tylab_infer::TypeArgument {
            after: it.after as usize,
            annotation: it.signature.and_then(|signature| self.annotation(signature)).cloned(),
            span: it.span,
        };
        written.iter().map(argument).collect()
    }

    /// A scheme that is still to be inferred will have no variable that takes an argument.
    fn applied(&mut self, name: Symbol, bound: Option<Bound>) -> Applied {
        match bound {
            Some(Bound::Polymorphic(Rho::Known(scheme))) => Applied::Variable(name, scheme),
            _ => Applied::Variable(name, self.fresh()),
        }
    }

    /// E-Infix: `β₁ ≡ τ₁ → τ₂ → β₂ ▷`
    fn infix(&mut self, e: ExprId, left: ExprId, operator: ExprId, right: ExprId) -> Ty {
        let (left, operator, right) = (self.expr(left), self.expr(operator), self.expr(right));
        self.apply(e, operator, &[left, right])
    }

    /// E-LSect: `β₁ ≡ τ → β₂ → β₃ ▷ β₄ ≡ β₂ → β₃ ▷`, so the operator must be binary.
    fn left_section(&mut self, e: ExprId, operand: ExprId, operator: ExprId) -> Ty {
        let (left, operator, right) = (self.expr(operand), self.expr(operator), self.fresh());
        let result = self.apply(e, operator, &[left, right]);
        self.conclude_function(e, &[right], result)
    }

    /// E-RSect: `β₁ ≡ β₂ → τ → β₃ ▷ β₄ ≡ β₂ → β₃ ▷`
    fn right_section(&mut self, e: ExprId, operator: ExprId, operand: ExprId) -> Ty {
        let (left, operator, right) = (self.fresh(), self.expr(operator), self.expr(operand));
        let result = self.apply(e, operator, &[left, right]);
        self.conclude_function(e, &[left], result)
    }

    /// E-Neg: `τ ≡ α ◁` and `β ≡ α ▷`, where `α` is `Int` or any `Num`.
    fn negation(&mut self, e: ExprId, operand: ExprId) -> Ty {
        let mut number = self.int_unless_overloaded();
        self.join(operand, &mut number, Reason::Negated);
        let number = self.or_fresh(number);
        self.prove_if_overloaded(e, known::NUM, number, "this negation");
        self.conclude(e, number, Reason::Form)
    }

    /// E-Tuple: `β ≡ (τ₁, …, τₙ) ▷`
    fn tuple(&mut self, e: ExprId, components: List<ExprId>) -> Ty {
        let components = self.each(&self.body[components], Self::expr);
        let tuple = self.cx.table.tuple(&components);
        self.conclude(e, tuple, Reason::Form)
    }

    /// A function from the missing components to the tuple.
    fn tuple_section(&mut self, e: ExprId, slots: List<Option<ExprId>>) -> Ty {
        let (mut components, mut missing) = (Types::new(), Types::new());
        for &slot in &self.body[slots] {
            let component = slot.map(|present| self.expr(present));
            components.push(self.or_fresh(component));
            missing.extend(components.last().copied().filter(|_| slot.is_none()));
        }
        let tuple = self.cx.table.tuple(&components);
        self.conclude_function(e, &missing, tuple)
    }

    /// E-List: `τᵢ ≡ β₁ ◁` and `β₂ ≡ [β₁] ▷`
    fn list(&mut self, e: ExprId, elements: List<ExprId>) -> Ty {
        let mut element = None;
        self.body[elements].iter().for_each(|&it| self.join(it, &mut element, Reason::Element));
        let element = self.or_fresh(element);
        self.conclude_list(e, element)
    }

    /// E-Enum: `τᵢ ≡ α ◁` and `β ≡ [α] ▷`, where `α` is `Int` or any `Enum`.
    fn enumeration(&mut self, e: ExprId, bounds: [Option<ExprId>; 3]) -> Ty {
        let mut element = self.int_unless_overloaded();
        bounds.into_iter().flatten().for_each(|it| self.join(it, &mut element, Reason::Element));
        let element = self.or_fresh(element);
        self.prove_if_overloaded(e, known::ENUM, element, "this enumeration");
        self.conclude_list(e, element)
    }

    /// E-Abs: `β ≡ τ₁ → … → τₙ → τ ▷`
    fn lambda(&mut self, e: ExprId, params: List<PatId>, body: ExprId) -> Ty {
        let binder = self.anchor;
        let params = self.each(&self.body[params], |rules, it| rules.pattern(it, binder));
        let result = self.expr(body);
        self.conclude_function(e, &params, result)
    }

    /// E-Abs and E-Case in one.
    fn lambda_case(&mut self, e: ExprId, alternatives: List<Clause>) -> Ty {
        let arity = self.body[alternatives].first().map_or(1, |clause| clause.params.len());
        let (mut columns, mut result) = (vec![None; arity], None);
        self.clauses(alternatives, &mut columns, &mut result, Reason::Branch);
        let (columns, result) = (self.each(&columns, Self::or_fresh), self.or_fresh(result));
        self.conclude_function(e, &columns, result)
    }

    /// E-Cond: `τ₁ ≡ Bool ◁`, `τ₂ ≡ β ◁` and `τ₃ ≡ β ◁`
    fn conditional(&mut self, condition: ExprId, then: ExprId, otherwise: ExprId) -> Ty {
        self.test(condition, Reason::Condition);
        let mut result = None;
        self.join(then, &mut result, Reason::Branch);
        self.join(otherwise, &mut result, Reason::Branch);
        self.or_fresh(result)
    }

    /// E-Case: `β₁` is the type of the scrutinee and of all patterns, `β₂` of all right-hand sides.
    fn case(&mut self, scrutinee: ExprId, alternatives: List<Clause>) -> Ty {
        let (mut subject, mut result) = ([None], None);
        self.join(scrutinee, &mut subject[0], Reason::Scrutinee);
        self.clauses(alternatives, &mut subject, &mut result, Reason::Branch);
        self.or_fresh(result)
    }

    /// E-Typed: `τ ⪰ σ ◁` and `β ⪯ σ ▷`
    fn annotated(&mut self, e: ExprId, inner: ExprId) -> Ty {
        let Some(signature) = self.annotation(e) else { return self.expr(inner) };
        let (scope, declared) = self.sink.enter_signature(self.cx, self.site(e), signature);
        self.demand(inner, declared, Reason::Annotation);
        self.sink.leave(self.cx, scope);
        let scheme = self.cx.annotation(signature);
        let instance =
            self.cx.instantiate(self.site(e), scheme, Cause::Construct("this annotation"));
        self.conclude(e, instance, Reason::Form)
    }
}

pub(crate) fn literal_kind(literal: Literal) -> LiteralKind {
    match literal {
        Literal::Integer(_) => LiteralKind::Integer,
        Literal::Float(_) => LiteralKind::Fraction,
        Literal::Char(_) => LiteralKind::Char,
        Literal::String(_) => LiteralKind::String,
    }
}
