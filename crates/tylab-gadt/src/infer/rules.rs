//! The rules of Algorithm P (Lin, figures 6.3 to 6.5, and `inferType` in appendix B).
//!
//! The thesis returns a substitution with each type. Here the substitution lives in the table, and
//! each rule unifies its type with the one that is `expected`.

use tylab_infer::{Applied, Cause};
use tylab_kernel::{Expr, ExprId, Match, Pattern, VariableId};
use tylab_types::Ty;
use tylab_types::limits::recurse;

use super::{Inferred, Inferrer};
use crate::spine::{function_parts, not_a_function, unwind};
use crate::tactics::CaseRule;

impl Inferrer<'_, '_> {
    pub(super) fn infer(&mut self, id: ExprId, expected: Ty) -> Inferred {
        if self.cx.table.exceeded().is_some() {
            return Ok(());
        }
        self.cx.table.spend(1);
        let expected = self.loosened(expected);
        let judgement = self.unit.begin(self.cx, id, Some(expected));
        recurse(|| self.rule(id, expected))?;
        self.cx.conclude(judgement, expected);
        Ok(())
    }

    fn rule(&mut self, id: ExprId, expected: Ty) -> Inferred {
        let (unit, site) = (self.unit, self.site(id));
        let mut found = match &unit[id] {
            // infer(Γ, x) = inst(Γ(x))
            &Expr::Var(variable) => self.lookup(variable),
            Expr::Global(name) => match self.globals.get(name) {
                Some(&variable) => self.lookup(variable),
                None => self.cx.global(site, *name),
            },
            &Expr::Con(name) => self.cx.constructor(site, name),
            Expr::TypeApply(function, arguments) => {
                let applied = match unit[*function] {
                    Expr::Var(it) => Applied::Variable(unit[it].name, self.lookup(it)),
                    Expr::Global(name) => match self.globals.get(&name) {
                        Some(&it) => Applied::Variable(name.ident(), self.lookup(it)),
                        None => Applied::Global(name),
                    },
                    Expr::Con(name) => Applied::Constructor(name),
                    _ => return Ok(()),
                };
                self.cx.type_application(site, applied, arguments)
            }
            Expr::Literal(literal) => self.cx.literal(site, literal.kind()),
            Expr::Annotated(inner, annotation) => {
                let ty = self.written(annotation);
                self.under_signature(*inner, annotation, ty);
                ty
            }
            // infer(Γ, f e) = β, where infer(Γ, f) ∼ infer(Γ, e) → β
            Expr::Apply(..) => self.application(id)?,
            // infer(Γ, λu. e) = α → infer(Γ{u : α}, e)
            Expr::Lambda(parameters, body) => return self.lambda(id, parameters, *body, expected),
            // infer(Γ, let u = e in d) = infer(Γ{u : polyrec(Γ, u, e)}, d)
            Expr::Let(groups, body) => {
                self.groups(groups)?;
                return self.infer(*body, expected);
            }
            Expr::Match(it) => {
                let mut patterns = it.clauses.iter().flat_map(|clause| &clause.patterns);
                // A correction: without a constructor of a GADT, the rule is Algorithm W's.
                if !patterns.any(|&it| self.question.survey.is_gadt_constructor(&unit[it])) {
                    return self.ordinary_case(it, expected);
                }
                if self.tactics.rule == CaseRule::NonDependent {
                    return self.non_dependent_case(it, expected);
                }
                self.case(id, it)?
            }
            &Expr::If(condition, then, otherwise) => {
                let boolean = self.cx.boolean();
                self.infer(condition, boolean)?;
                self.infer(then, expected)?;
                return self.infer(otherwise, expected);
            }
            Expr::List(elements) => {
                let element = self.cx.table.fresh();
                elements.iter().try_for_each(|&it| self.infer(it, element))?;
                self.cx.table.list(element)
            }
            _ => return Ok(()),
        };
        while self.cx.table.as_forall(found).is_some() {
            found = self.cx.instantiate(site, found, Cause::Literal);
        }
        self.expect(site.span, unit.subject(id), found, expected)
    }

    /// The type of a case on a GADT (figure 6.5).
    fn case(&mut self, id: ExprId, it: &Match) -> Inferred<Ty> {
        // Infer the scrutinee and each branch, all knowing nothing of each other (section 6.2.1).
        let scrutinee = self.scrutinee(it.scrutinees[0])?;
        let branches = self.branches(it)?;
        // Find the most general type that the branches allow the scrutinee, specialise it to what
        // their patterns share (section 6.2.2), and tell its indices from its parameters.
        self.step_scrutinee(id, &branches);
        self.scrutinee_type(id, &scrutinee, &branches)?;
        let indices = self.indices(id, &scrutinee, &branches)?;
        // Write down what each branch makes of the indices and of the outer types (section 6.3.1).
        let (mut table, result) = self.tabulate(id, &scrutinee, indices, branches)?;
        self.draw_table(&table);
        // Explain the differences by the indices, and unify what is left (section 6.3.2).
        self.reconcile(&mut table)?;
        self.step_equalise(&table);
        self.equalise(&table)?;
        self.lift_predicates(table);
        Ok(result)
    }

    fn application(&mut self, id: ExprId) -> Inferred<Ty> {
        let (head, calls) = unwind(self.unit, id);
        let mut ty = self.cx.table.fresh();
        self.infer(head, ty)?;
        for (taken, &argument) in calls.iter().rev().flat_map(|call| call.arguments).enumerate() {
            ty = self.loosened(ty);
            let Some((parameter, result)) = function_parts(&mut self.cx.table, ty) else {
                return Err(not_a_function(self.cx, self.unit, (head, taken), argument, ty).into());
            };
            self.infer(argument, parameter)?;
            ty = result;
        }
        Ok(ty)
    }

    fn lambda(
        &mut self,
        id: ExprId,
        parameters: &[VariableId],
        body: ExprId,
        mut ty: Ty,
    ) -> Inferred {
        for &variable in parameters {
            let (parameter, result) = match &self.unit[variable].annotation {
                Some(annotation) => (self.written(annotation), self.cx.table.fresh()),
                None => (self.cx.table.fresh(), self.cx.table.fresh()),
            };
            let (function, expected) = (self.cx.table.fun(parameter, result), self.loosened(ty));
            self.expect(self.unit.origin(id).span, self.unit.subject(id), function, expected)?;
            self.assume_unknown(variable, parameter);
            ty = result;
        }
        self.infer(body, ty)
    }

    /// Algorithm W's rule, with a check on existential types.
    fn ordinary_case(&mut self, it: &Match, expected: Ty) -> Inferred {
        let scrutinee = self.cx.table.fresh();
        if let (&[value], [only]) = (&it.scrutinees[..], &it.clauses[..])
            && let (&Expr::Var(old), &Pattern::Var(new)) =
                (&self.unit[value], &self.unit[only.patterns[0]])
            && let Some(original) = self.original(old)
        {
            self.context.bind(new, original);
            return self.each_clause(it, |this, only| this.infer(only.body, expected)).map(drop);
        }
        it.scrutinees.iter().try_for_each(|&value| self.infer(value, scrutinee))?;
        self.each_clause(it, |this, clause| this.ordinary_branch(clause, scrutinee, expected))
            .map(drop)
    }

    /// `ty` with open variables for its outer quantifiers. Whether a term is as polymorphic as it
    /// has to be is for the checker to say.
    pub(super) fn loosened(&mut self, mut ty: Ty) -> Ty {
        while self.cx.table.as_forall(ty).is_some() {
            ty = self.cx.table.instantiate(ty).body;
        }
        ty
    }
}
