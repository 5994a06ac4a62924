//! Algorithms TYPE and TYPE2 (Dekker's thesis, definitions 3.2.1 and 3.6.4).
//!
//! They are Algorithm W with inequalities in the place of equations. Where W would unify the type of
//! an argument with that of a parameter, they add `argument <= parameter` to an [`Ordering`], and a
//! scheme keeps what is left of the ordering as its context. Five operations do all the work:
//!
//! | operation | what it does | where |
//! | --- | --- | --- |
//! | UNION | adds the context of a name's scheme | [`Typer::union`] |
//! | ARROW | makes a type some kind of function | [`Typer::arrow`] |
//! | ENRICH | adds an inequality between two types | [`Typer::coerce`] |
//! | SIMPLIFY | removes the variables that make a type no more general | [`Typer::simplify`] |
//! | *gen* | turns a part of the ordering into a scheme | `bindings.rs` |
//!
//! TYPE2 simplifies after each application, and TYPE never does. That is their only difference.
//!
//! The thesis infers an ordering and a set of assumptions for each subexpression, and joins them at
//! an application. Here all share one ordering, and a parameter has one variable from the start.
//!
//! [`Ordering`]: crate::Ordering

use tylab_infer::Site;
use tylab_kernel::{Expr, ExprId, Match, PatternRules, VariableId};
use tylab_types::limits::recurse;
use tylab_types::{Ty, Types};

use super::typer::{Role, Typed, Typer, Use};
use crate::Mark;

/// The rules.
impl Typer<'_, '_> {
    /// TYPE(B, e) = τ
    pub(super) fn infer(&mut self, id: ExprId) -> Typed<Ty> {
        let judgement = self.unit.begin(self.cx, id, None);
        let ty = recurse(|| self.rule(id))?;
        self.cx.record_type(self.unit.site(id).node, ty);
        self.cx.conclude(judgement, ty);
        Ok(ty)
    }

    fn rule(&mut self, id: ExprId) -> Typed<Ty> {
        let unit = self.unit;
        match &unit[id] {
            // CONST: a literal has its least type, so `3` is a `Nat`.
            Expr::Literal(literal) => self.literal(unit.site(id), literal),
            // ABS: λx. e has the type α → τ, where x has the new variable α and e has τ.
            // ABS2: if e does not use x, the function is a constant one.
            Expr::Lambda(parameters, body) => {
                let types: Types =
                    parameters.iter().map(|&x| self.parameter(x)).collect::<Typed<_>>()?;
                let mut ty = self.infer(*body)?;
                for (&x, from) in parameters.iter().zip(types).rev() {
                    ty = match self.hierarchy.conventions.constant_functions {
                        Some(constant) if !self.is_used(x) => {
                            self.cx.table.named(constant, &[from, ty])
                        }
                        _ => self.cx.table.fun(from, ty),
                    };
                }
                Ok(ty)
            }
            Expr::Apply(function, arguments)
                if let Some(thread) = self.as_thread(*function, arguments) =>
            {
                self.thread(thread)
            }
            // AP: f e has the type τ', where f is some function from τ to τ', and e is below τ.
            Expr::Apply(function, arguments) => {
                let start = self.ordering.mark();
                let mut ty = self.infer(*function)?;
                for &argument in arguments {
                    let (parameter, result) = self.arrow(*function, ty)?;
                    self.infer_below(argument, parameter, Role::Argument(*function))?;
                    if self.is_eager {
                        self.simplify(start, id, result)?;
                    }
                    ty = result;
                }
                Ok(ty)
            }
            // LET: the definitions are generalised, and then the body is typed.
            Expr::Let(groups, body) => {
                self.groups(groups)?;
                self.infer(*body)
            }
            // Elements and branches are all below a new variable, as they would be under `cons` and `cond`.
            Expr::List(elements) => {
                let element = self.fresh();
                elements.iter().try_for_each(|&e| self.infer_below(e, element, Role::Element))?;
                Ok(self.cx.table.list(element))
            }
            Expr::If(..) | Expr::Match(_) => {
                let result = self.fresh();
                self.check(id, result, Role::Branch)?;
                Ok(result)
            }
            Expr::Annotated(expr, annotation) => self.annotated(id, *expr, annotation),
            // VAR: a parameter has its one type.
            // PVAR: any other name has a new instance of its scheme, whose context joins the ordering.
            _ => self.name(id),
        }
    }

    /// LESS: an expression is coerced to any type above its own.
    fn infer_below(&mut self, id: ExprId, expected: Ty, role: Role) -> Typed {
        let found = self.infer(id)?;
        self.coerce(self.at(id, role), found, expected)
    }

    /// The same, but the coercions go where the values are made, which is where an error belongs.
    pub(super) fn check(&mut self, id: ExprId, expected: Ty, role: Role) -> Typed {
        let unit = self.unit;
        let of_branches = if role == Role::Signature { role } else { Role::Branch };
        let known_parameters = match &unit[id] {
            Expr::If(..) | Expr::Match(_) | Expr::Let(..) => None,
            Expr::Lambda(parameters, _)
                if let Some(known) = self.declared_parameters(parameters, expected, role) =>
            {
                Some(known)
            }
            _ => return self.infer_below(id, expected, role),
        };
        let judgement = unit.begin(self.cx, id, Some(expected));
        self.cx.record_type(unit.site(id).node, expected);
        recurse(|| match (&unit[id], known_parameters) {
            (&Expr::If(condition, then, otherwise), _) => {
                let boolean = self.cx.boolean();
                self.infer_below(condition, boolean, Role::Condition)?;
                self.check(then, expected, of_branches)?;
                self.check(otherwise, expected, of_branches)
            }
            (Expr::Match(case), _) => self.clauses(case, expected, of_branches),
            (Expr::Let(groups, body), _) => {
                self.groups(groups)?;
                self.check(*body, expected, role)
            }
            (Expr::Lambda(parameters, body), Some((types, result))) => {
                for (&x, ty) in parameters.iter().zip(types) {
                    self.bind(x, ty);
                }
                self.check(*body, result, role)
            }
            _ => self.infer_below(id, expected, role),
        })?;
        self.cx.conclude(judgement, expected);
        Ok(())
    }

    /// The types that a signature gives to a function's parameters, and to its body.
    fn declared_parameters(
        &self,
        parameters: &[VariableId],
        declared: Ty,
        role: Role,
    ) -> Option<(Types, Ty)> {
        let (types, result) = self.cx.table.parameters(declared, parameters.len());
        let are_plain = parameters.iter().all(|&x| self.unit[x].annotation.is_none());
        (role == Role::Signature && are_plain && types.len() == parameters.len())
            .then_some((types, result))
    }

    /// Each pattern coerces the value to a type of its own, and each body is below `result`.
    fn clauses(&mut self, case: &Match, result: Ty, role: Role) -> Typed {
        let scrutinees: Types =
            case.scrutinees.iter().map(|&e| self.infer(e)).collect::<Typed<_>>()?;
        for clause in &case.clauses {
            for (&pattern, &ty) in clause.patterns.iter().zip(&scrutinees) {
                self.pattern(self.unit, pattern, ty)?;
            }
            self.check(clause.body, result, role)?;
        }
        Ok(())
    }

    /// Binds a parameter to its annotation, or else to a new variable.
    fn parameter(&mut self, variable: VariableId) -> Typed<Ty> {
        let ty = match &self.unit[variable].annotation {
            Some(annotation) => {
                self.mention_annotation(annotation);
                self.instance(self.unit.site(variable), |cx| cx.pattern_annotation(annotation))?
            }
            None => self.fresh(),
        };
        self.bind(variable, ty);
        Ok(ty)
    }
}

/// The operations on the ordering.
impl Typer<'_, '_> {
    /// UNION: the inequalities and classes of an instance's context join the ordering.
    ///
    /// `plus` has the scheme `(Nat <= a, a <= Int) => a -> a -> a`. So each use of it adds a new
    /// variable, with an edge from `Nat` and one to `Int`.
    pub(super) fn union(&mut self, site: Site, context: &[Ty]) -> Typed {
        self.cx.step("UNION", site.span, |words| words.list(context.iter().copied()));
        self.solve(Use { site, role: Role::Instance }, |ordering, table, reason| {
            context.iter().try_for_each(|&predicate| ordering.require(table, predicate, reason))
        })
    }

    /// ARROW: the parameter and the result of something that is applied.
    ///
    /// A table is applied as a function is. So a variable becomes `f a b` with `f <= (->)`, where W
    /// would make it `a -> b`.
    fn arrow(&mut self, function: ExprId, ty: Ty) -> Typed<(Ty, Ty)> {
        if let Some(parts) = self.cx.table.as_fun(ty) {
            return Ok(parts);
        }
        let at = self.at(function, Role::Function);
        self.cx.step("ARROW", at.site.span, |words| format!("{} is some function", words.ty(ty)));
        self.solve(at, |ordering, table, reason| ordering.arrow(table, ty, reason))
    }

    /// ENRICH: `found <= expected`, where a coercion will stand.
    ///
    /// Related types have one shape, so `a <= [Int]` first makes `a` some `f b`. The inequality then
    /// splits into `f <= []` and `b <= Int`. Only such edges between variables and constants are kept.
    pub(super) fn coerce(&mut self, at: Use, found: Ty, expected: Ty) -> Typed {
        self.cx.record_coercion(at.site.node, found, expected);
        self.cx.step("ENRICH", at.site.span, |words| {
            format!("{} <= {}", words.ty(found), words.ty(expected))
        });
        self.solve(at, |ordering, table, reason| ordering.enrich(table, found, expected, reason))
    }

    /// SIMPLIFY, for the variables that the application `id` has made since `start`.
    ///
    /// Nothing else can mention them, so all that matters is what they allow its type `ty` to be. In
    /// `plus 1 2` the result `a` has `Nat <= a`. Whoever wants more than a `Nat` can coerce one, so
    /// `a` becomes `Nat`.
    fn simplify(&mut self, start: Mark, id: ExprId, ty: Ty) -> Typed {
        if !self.ordering.is_worth_simplifying(start) {
            return Ok(());
        }
        let (before, at) = (self.before(start, &[ty]), self.at(id, Role::Definition));
        self.cx.step("SIMPLIFY", at.site.span, |words| format!("for the type {}", words.ty(ty)));
        let simplified = self.ordering.simplify_application(&mut self.cx.table, start, ty);
        simplified.map_err(|conflict| self.reject(&conflict, at))?;
        self.after_application(before, start, id, ty);
        Ok(())
    }
}
