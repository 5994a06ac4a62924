//! Names, literals and patterns. The shared layer instantiates their types, and the ordering takes
//! over the variables and predicates that this makes.

use tylab_infer::{Annotation, Applied, Infer, Rejected, Site, TypeArgument};
use tylab_kernel::{Expr, ExprId, Literal, Origin, PatternRules, VariableId};
use tylab_types::{Name, Ty, Types, known};

use super::typer::{Role, Typed, Typer, Use};
use crate::Library;
use crate::ordering::Numbers;

impl<'e> Typer<'_, 'e> {
    /// The type of a variable, a constructor or a failure, with any type arguments.
    pub(super) fn name(&mut self, id: ExprId) -> Typed<Ty> {
        let (unit, site) = (self.unit, self.unit.site(id));
        if let Some((variable, ty)) = self.mention(id) {
            if self.cx.table.as_forall(ty).is_none() {
                return Ok(ty);
            }
            let cause = unit.cause(id, unit[variable].name);
            return self.instance(site, |cx| cx.instantiate(site, ty, cause));
        }
        match &unit[id] {
            &Expr::Global(name) => self.global(id, name),
            &Expr::Con(name) => self.instance(site, |cx| cx.constructor(site, name)),
            Expr::TypeApply(function, arguments) => {
                self.type_application(site, *function, arguments)
            }
            Expr::Var(_) | Expr::Bottom(_) => Ok(self.fresh()),
            _ => Err(self.cx.unsupported(site.span, unit.subject(id), "auto")),
        }
    }

    /// The type that `instantiate` makes. What that has wanted joins the ordering.
    pub(super) fn instance(
        &mut self,
        site: Site,
        instantiate: impl FnOnce(&mut Infer<'e>) -> Ty,
    ) -> Typed<Ty> {
        let (errors, earlier) = (self.cx.error_count(), self.cx.wanted().len());
        let ty = instantiate(self.cx);
        let context: Types = self.cx.take_wanted(earlier).iter().map(|it| it.predicate).collect();
        if self.cx.error_count() > errors {
            return Err(Rejected);
        }
        for &part in [ty].iter().chain(&context) {
            self.ordering.adopt(&self.cx.table, part);
        }
        if !context.is_empty() {
            self.union(site, &context)?;
        }
        Ok(ty)
    }

    /// In the thesis's Prelude `<` is for numbers. It is Haskell's method here, so it gets that bound
    /// only in the first attempt at a binding.
    fn global(&mut self, id: ExprId, name: Name) -> Typed<Ty> {
        let (site, cause) = (self.unit.site(id), self.unit.cause(id, name.ident()));
        let ty = self.instance(site, |cx| cx.global_for(site, name, cause))?;
        if self.ordering.numbers == Numbers::Assumed
            && self.hierarchy.conventions.on_numbers.contains(&name)
        {
            let table = &mut self.cx.table;
            let (real, variables) = (Library::default().real(table), table.open_variables(&[ty]));
            let bounds = variables
                .iter()
                .map(|&variable| table.predicate(known::SUBTYPE, &[variable, real]));
            let bounds: Types = bounds.collect();
            self.union(site, &bounds)?;
        }
        Ok(ty)
    }

    fn type_application(
        &mut self,
        site: Site,
        function: ExprId,
        arguments: &[TypeArgument],
    ) -> Typed<Ty> {
        let applied = match (self.mention(function), &self.unit[function]) {
            (Some((variable, ty)), _) => Applied::Variable(self.unit[variable].name, ty),
            (_, &Expr::Global(name)) => Applied::Global(name),
            (_, &Expr::Con(name)) => Applied::Constructor(name),
            _ => return Ok(self.fresh()),
        };
        for annotation in arguments.iter().filter_map(|argument| argument.annotation.as_ref()) {
            self.mention_annotation(annotation);
        }
        self.instance(site, |cx| cx.type_application(site, applied, arguments))
    }

    /// The least type of a literal.
    pub(super) fn literal(&mut self, site: Site, literal: &Literal) -> Typed<Ty> {
        match (literal, self.hierarchy.conventions.negative_literals) {
            (Literal::Integer(number), Some(name)) if *number < 0.into() => {
                // A constant of Haskell's `Int` has 64 bits, so a longer one is coerced from `Integer`.
                let is_too_long = name == known::INT && i64::try_from(number).is_err();
                Ok(self.cx.table.named(if is_too_long { known::INTEGER } else { name }, &[]))
            }
            _ => self.instance(site, |cx| cx.literal(site, literal.kind())),
        }
    }
}

impl<'e> PatternRules<'e> for Typer<'_, 'e> {
    fn cx(&mut self) -> &mut Infer<'e> {
        self.cx
    }

    fn bind_variable(&mut self, variable: VariableId, ty: Ty) {
        self.bind(variable, ty);
    }

    fn fit_pattern(&mut self, pattern: Origin, own: Ty, value: Ty) -> Typed {
        // An annotation may have applied a type family, whose equation is still to be taken over.
        let equations: Types = self.cx.take_wanted(0).iter().map(|it| it.predicate).collect();
        if !equations.is_empty() {
            self.union(pattern.site(), &equations)?;
        }
        self.coerce(Use::of_pattern(pattern), value, own)
    }

    fn constructor_pattern(&mut self, site: Site, name: Name, arity: usize) -> Typed<(Types, Ty)> {
        let signature = self.instance(site, |cx| {
            let types = cx.constructor_pattern(site, name, arity);
            cx.table.funs(&types.fields, types.result)
        })?;
        Ok(self.cx.table.parameters(signature, arity))
    }

    fn pattern_annotation(&mut self, annotation: &Annotation) -> Ty {
        self.mention_annotation(annotation);
        let ty = self.cx.pattern_annotation(annotation);
        self.ordering.adopt(&self.cx.table, ty);
        ty
    }

    /// The pattern `3` is `(== 3)`.
    fn literal_pattern(&mut self, site: Site, literal: &Literal) -> Typed<Ty> {
        let own = self.literal(site, literal)?;
        self.cx.record_type(site.node, own);
        let (compared, has_equality) = (self.fresh(), self.cx.env().class(known::EQ).is_some());
        self.solve(Use { site, role: Role::Instance }, |ordering, table, reason| {
            ordering.enrich(table, own, compared, reason)?;
            let equality = has_equality.then(|| table.predicate(known::EQ, &[compared]));
            equality.map_or(Ok(()), |it| ordering.require(table, it, reason))
        })?;
        Ok(compared)
    }
}
