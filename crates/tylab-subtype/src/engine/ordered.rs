//! The rules' steps as operations on a subtype [`Ordering`].

use tylab_infer::{Annotation, Infer, LiteralType, Member, Rejected, Site};
use tylab_kernel::{
    Construct, Expr, ExprId, Group, Literal, Origin, Pattern, PatternRules, Unit, Variable,
    VariableId,
};
use tylab_types::{Matching, Name, Opened, Scheme, Table, Ty, Types, known};

use super::explain::Explanation;
use super::typer::{Leaf, Role, System, Typed, Typer, Use};
use crate::{Algorithm, Conflict, Hierarchy, Mark, Ordering, Reason};

pub(super) struct Ordered<'h> {
    pub(super) ordering: Ordering<'h>,
    pub(super) hierarchy: &'h Hierarchy,
    pub(super) algorithm: Algorithm,
    /// Whether to simplify after each application.
    pub(super) is_eager: bool,
    /// By the number of a reason, its place.
    pub(super) uses: Vec<Use>,
    /// By variable, whether anything looks at it.
    is_used: Vec<bool>,
    pub(super) explanation: Explanation,
}

impl<'h> Ordered<'h> {
    pub(super) fn new(
        cx: &Infer<'h>,
        unit: &Unit,
        hierarchy: &'h Hierarchy,
        algorithm: Algorithm,
        is_eager: bool,
    ) -> Self {
        let ordering = Ordering::new(cx.env(), hierarchy, algorithm);
        let (uses, explanation) = (Vec::new(), Explanation::default());
        Ordered {
            ordering,
            hierarchy,
            algorithm,
            is_eager,
            uses,
            is_used: used_variables(unit),
            explanation,
        }
    }
}

/// An argument of a function's clauses counts as used only if one of them uses or matches it.
fn used_variables(unit: &Unit) -> Vec<bool> {
    let mut is_used = vec![false; unit.all::<Variable>().len()];
    for (_, expr) in unit.all::<Expr>() {
        if let &Expr::Var(variable) = expr {
            is_used[Unit::position(variable)] = true;
        }
    }
    for (id, expr) in unit.all::<Expr>() {
        let (Expr::Match(it), Construct::Clauses) = (expr, unit.origin(id).construct) else {
            continue;
        };
        for (column, &scrutinee) in it.scrutinees.iter().enumerate() {
            let Expr::Var(argument) = unit[scrutinee] else { continue };
            is_used[Unit::position(argument)] =
                it.clauses.iter().any(|it| match unit[it.patterns[column]] {
                    Pattern::Wildcard => false,
                    Pattern::Var(variable) => is_used[Unit::position(variable)],
                    _ => true,
                });
        }
    }
    is_used
}

impl<'h> Typer<'_, '_, Ordered<'h>> {
    /// Does something to the ordering for the sake of a use, and reports its conflict.
    pub(super) fn solve<R>(
        &mut self,
        at: Use,
        step: impl FnOnce(&mut Ordering<'h>, &mut Table, Reason) -> Result<R, Box<Conflict>>,
    ) -> Typed<R> {
        let reason = Reason::new(self.system.uses.len());
        self.system.uses.push(at);
        step(&mut self.system.ordering, &mut self.cx.table, reason)
            .map_err(|it| self.reject(&it, at))
    }

    fn join(&mut self, site: Site, instance: &Opened) -> Typed<Ty> {
        self.cx.record_instantiation(site.node, instance);
        if !(instance.arguments.is_empty() && instance.context.is_empty()) {
            let at = Use { site, role: Role::Instance };
            self.solve(at, |ordering, table, reason| ordering.union(table, instance, reason))?;
        }
        Ok(instance.body)
    }

    /// The quantified predicates of a context do not count as a higher rank.
    fn use_scheme(&mut self, site: Site, name: Name, scheme: &Scheme) -> Typed<Opened> {
        let instance = self.cx.table.instantiate_scheme(scheme);
        if scheme.is_higher_rank() && self.cx.table.is_polymorphic(instance.body) {
            let what = format!("a use of `{name}`, whose type is of higher rank");
            return Err(self.cx.unsupported(site.span, &what, "hml"));
        }
        self.join(site, &instance).map(|_| instance)
    }

    fn constructor(&mut self, site: Site, name: Name) -> Typed<Ty> {
        let Some(constructor) = self.cx.env().constructor(name) else { return Ok(self.fresh()) };
        let instance = self.use_scheme(site, name, &constructor.scheme)?;
        if let Some(requires) = &constructor.requires {
            for predicate in self.cx.table.apply_scheme(requires, &instance.arguments).context {
                let at = Use { site, role: Role::Instance };
                self.solve(at, |ordering, table, reason| {
                    ordering.require(table, predicate, reason)
                })?;
            }
        }
        Ok(instance.body)
    }

    fn literal(&mut self, site: Site, literal: &Literal) -> Typed<Ty> {
        let is_negative = matches!(literal, Literal::Integer(number) if *number < 0.into());
        match (
            self.system.hierarchy.conventions.negative_literals,
            self.cx.language().literal(literal.kind()),
        ) {
            (Some(name), _) if is_negative => Ok(self.cx.table.named(name, &[])),
            (_, LiteralType::Fixed(scheme)) => Ok(self.cx.table.instantiate_scheme(scheme).body),
            _ => Err(self.cx.unsupported(site.span, "an overloaded literal beside subtypes", "w")),
        }
    }
}

impl System for Typer<'_, '_, Ordered<'_>> {
    type Mark = Mark;
    type Scope = (Mark, Site, Types);

    fn fresh(&mut self) -> Ty {
        self.system.ordering.variable(&mut self.cx.table)
    }

    fn instance(&mut self, id: ExprId, leaf: Leaf<'_>) -> Typed<Ty> {
        let site = self.unit.site(id);
        match leaf {
            Leaf::Known(ty) if self.cx.table.as_forall(ty).is_none() => Ok(ty),
            Leaf::Known(ty) => {
                let instance = self.cx.table.instantiate(ty);
                self.join(site, &instance)
            }
            Leaf::Global(name) => match self.cx.env().value(name) {
                Some(value) => Ok(self.use_scheme(site, name, &value.scheme)?.body),
                None => Ok(self.fresh()),
            },
            Leaf::Constructor(name) => self.constructor(site, name),
            Leaf::Literal(literal) => self.literal(site, literal),
        }
    }

    fn coerce(&mut self, at: Use, found: Ty, expected: Ty) -> Typed {
        self.cx.record_coercion(at.site.node, found, expected);
        self.solve(at, |ordering, table, reason| ordering.enrich(table, found, expected, reason))
    }

    fn arrow(&mut self, at: Use, function: Ty) -> Typed<(Ty, Ty)> {
        match self.cx.table.as_fun(function) {
            Some(parts) => Ok(parts),
            None => {
                self.solve(at, |ordering, table, reason| ordering.arrow(table, function, reason))
            }
        }
    }

    fn function(&mut self, parameter: VariableId, from: Ty, to: Ty) -> Ty {
        let is_used = self.system.is_used[Unit::position(parameter)];
        match self.system.hierarchy.conventions.constant_functions {
            Some(constant) if !is_used => self.cx.table.named(constant, &[from, to]),
            _ => self.cx.table.fun(from, to),
        }
    }

    fn start_application(&mut self) -> Option<Mark> {
        self.system.is_eager.then(|| self.system.ordering.mark())
    }

    /// TYPE2 simplifies here. The ordering is standardised at all times.
    fn applied(&mut self, start: Option<Mark>, id: ExprId, ty: Ty) -> Typed {
        let Some(start) = start.filter(|&it| self.system.ordering.is_worth_simplifying(it)) else {
            return Ok(());
        };
        let before = self.before(start, &[ty]);
        let simplified = self.system.ordering.simplify_application(&mut self.cx.table, start, ty);
        simplified.map_err(|conflict| self.reject(&conflict, self.at(id, Role::Definition)))?;
        self.after_application(before, start, id, ty);
        Ok(())
    }

    fn enter_group(&mut self) -> Mark {
        self.system.ordering.mark()
    }

    fn generalise(
        &mut self,
        start: Mark,
        group: &Group,
        members: &[(VariableId, Member)],
    ) -> Typed<Types> {
        self.schemes(start, group, members)
    }

    fn keep_monomorphic(&mut self, _: Mark, _: &[(VariableId, Member)]) {}

    fn declared(&mut self, binder: Option<VariableId>, signature: &Annotation) -> Typed<Ty> {
        self.standardised(binder, signature)
    }

    fn enter_signature(
        &mut self,
        site: Site,
        signature: &Annotation,
        declared: Ty,
    ) -> (Self::Scope, Ty) {
        let opened = self.cx.table.skolemise(declared);
        self.cx.scope_type_variables(signature, &opened.arguments);
        self.cx.record_abstraction(site.node, 0, &opened);
        self.system.ordering.assume(&mut self.cx.table, &opened);
        ((self.system.ordering.mark(), site, opened.arguments), opened.body)
    }

    /// The variables under a local signature are left to the binding around it, which may know more.
    fn leave_signature(&mut self, (start, site, rigids): Self::Scope, is_top_level: bool) -> Typed {
        if is_top_level {
            let before = self.before(start, &[]);
            let at = Use { site, role: Role::Definition };
            self.solve(at, |ordering, table, _| ordering.generalise_ground(table, start, &[]))?;
            self.after_binding(before, site, None);
        }
        self.system.ordering.retract(&self.cx.table, &rigids);
        Ok(())
    }
}

impl<'e> PatternRules<'e> for Typer<'_, 'e, Ordered<'_>> {
    fn cx(&mut self) -> &mut Infer<'e> {
        self.cx
    }

    fn bind_variable(&mut self, variable: VariableId, ty: Ty) {
        self.bind(variable, ty);
    }

    fn fit_pattern(&mut self, pattern: Origin, own: Ty, value: Ty) -> Typed {
        self.coerce(Use::of_pattern(pattern), value, own)
    }

    fn constructor_pattern(&mut self, site: Site, name: Name, arity: usize) -> Typed<(Types, Ty)> {
        if self.cx.env().constructor(name).is_some_and(|it| it.matching != Matching::Plain) {
            // The shared layer says why that is unsupported.
            self.cx.constructor_pattern(site, name, arity);
            return Err(Rejected);
        }
        let signature = self.constructor(site, name)?;
        let (mut fields, result) = self.cx.table.parameters(signature, arity);
        fields.extend((fields.len()..arity).map(|_| self.fresh()));
        Ok((fields, result))
    }

    fn pattern_annotation(&mut self, annotation: &Annotation) -> Ty {
        self.mention_annotation(annotation);
        let ty = self.cx.pattern_annotation(annotation);
        self.system.ordering.adopt(&self.cx.table, ty);
        ty
    }

    /// The pattern `3` is `(== 3)`.
    fn literal_pattern(&mut self, site: Site, literal: &Literal) -> Typed<Ty> {
        let (own, compared) = (self.literal(site, literal)?, self.fresh());
        self.cx.record_type(site.node, own);
        let has_equality = self.cx.env().class(known::EQ).is_some();
        self.solve(Use { site, role: Role::Instance }, |ordering, table, reason| {
            ordering.enrich(table, own, compared, reason)?;
            let equality = has_equality.then(|| table.predicate(known::EQ, &[compared]));
            equality.map_or(Ok(()), |it| ordering.require(table, it, reason)).map(|()| compared)
        })
    }
}
