//! Algorithms TYPE and TYPE2 (Dekker's thesis, definitions 3.2.1 and 3.6.4).
//!
//! The thesis infers an ordering and a set of assumptions for each subexpression, and joins them at
//! an application with UNION and AUNIFY. Here all share one ordering, and a parameter has one
//! variable from the start, of which each use is a supertype. The algorithms differ only in
//! [`System::applied`].

use tylab_kernel::{Expr, ExprId, Match, PatternRules, VariableId};
use tylab_types::limits::recurse;
use tylab_types::{Ty, Types};

use super::typer::{Leaf, Role, System, Typed, Typer};

impl<'e, S> Typer<'_, 'e, S>
where
    Self: System + PatternRules<'e>,
{
    /// TYPE(B, e) = τ
    pub(super) fn infer(&mut self, id: ExprId) -> Typed<Ty> {
        let ty = recurse(|| self.rule(id))?;
        self.cx.record_type(self.unit.site(id).node, ty);
        Ok(ty)
    }

    fn rule(&mut self, id: ExprId) -> Typed<Ty> {
        let unit = self.unit;
        match &unit[id] {
            // CONST: a literal has its least type.
            Expr::Literal(literal) => self.instance(id, Leaf::Literal(literal)),
            &Expr::Con(name) => self.instance(id, Leaf::Constructor(name)),
            // VAR and PVAR: a scheme's variables are renamed, and its ordering is added.
            &Expr::Var(variable) => match self.mention(id, variable) {
                Some(ty) => self.instance(id, Leaf::Known(ty)),
                None => Ok(self.fresh()),
            },
            &Expr::Global(name) => {
                let own = self.own_global(name).and_then(|variable| self.mention(id, variable));
                self.instance(id, own.map_or(Leaf::Global(name), Leaf::Known))
            }
            // ABS gives τ' → τ, and ABS2 a constant function if the body does not use x.
            Expr::Lambda(parameters, body) => {
                let types: Types = parameters.iter().map(|&x| self.parameter(x)).collect();
                let result = self.infer(*body)?;
                Ok(parameters
                    .iter()
                    .zip(types)
                    .rfold(result, |to, (&x, from)| self.function(x, from, to)))
            }
            // AP: ARROW makes τ1 some function from τ to τ', and τ2 ≤ τ.
            Expr::Apply(function, arguments) => {
                let start = self.start_application();
                let mut ty = self.infer(*function)?;
                for &argument in arguments {
                    let (parameter, result) = self.arrow(self.at(*function, Role::Function), ty)?;
                    self.infer_below(argument, parameter, Role::Argument(*function))?;
                    self.applied(start, id, result)?;
                    ty = result;
                }
                Ok(ty)
            }
            // LET
            Expr::Let(groups, body) => {
                self.groups(groups)?;
                self.infer(*body)
            }
            // Elements and branches meet in a new variable, as they would under `cons` and `cond`.
            Expr::List(elements) => {
                let element = self.fresh();
                elements.iter().try_for_each(|&e| self.infer_below(e, element, Role::Element))?;
                Ok(self.cx.table.list(element))
            }
            Expr::If(..) | Expr::Match(_) => {
                let result = self.fresh();
                self.check(id, result, Role::Branch).map(|()| result)
            }
            Expr::Annotated(expr, annotation) => self.annotated(id, *expr, annotation),
            Expr::Bottom(_) => Ok(self.fresh()),
            _ => Err(self.cx.unsupported(unit.site(id).span, unit.subject(id), "auto")),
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
        recurse(|| match &unit[id] {
            &Expr::If(condition, then, otherwise) => {
                let boolean = self.cx.boolean();
                self.infer_below(condition, boolean, Role::Condition)?;
                self.cx.record_type(unit.site(id).node, expected);
                [then, otherwise]
                    .into_iter()
                    .try_for_each(|it| self.check(it, expected, of_branches))
            }
            Expr::Match(it) => {
                self.cx.record_type(unit.site(id).node, expected);
                self.clauses(it, expected, of_branches)
            }
            Expr::Let(groups, body) => {
                self.groups(groups)?;
                self.cx.record_type(unit.site(id).node, expected);
                self.check(*body, expected, role)
            }
            Expr::Lambda(parameters, body) if role == Role::Signature => {
                let (types, result) = self.cx.table.parameters(expected, parameters.len());
                if types.len() < parameters.len()
                    || parameters.iter().any(|&x| unit[x].annotation.is_some())
                {
                    return self.infer_below(id, expected, role);
                }
                parameters.iter().zip(types).for_each(|(&x, ty)| self.bind(x, ty));
                self.cx.record_type(unit.site(id).node, expected);
                self.check(*body, result, role)
            }
            _ => self.infer_below(id, expected, role),
        })
    }

    /// Each pattern coerces the value to a type of its own, and each body is below `result`.
    fn clauses(&mut self, it: &Match, result: Ty, role: Role) -> Typed {
        let scrutinees: Types =
            it.scrutinees.iter().map(|&e| self.infer(e)).collect::<Typed<_>>()?;
        it.clauses.iter().try_for_each(|clause| {
            for (&pattern, &ty) in clause.patterns.iter().zip(&scrutinees) {
                self.pattern(self.unit, pattern, ty)?;
            }
            self.check(clause.body, result, role)
        })
    }

    /// Binds a parameter to its annotation, or else to a new variable.
    fn parameter(&mut self, variable: VariableId) -> Ty {
        let ty = match &self.unit[variable].annotation {
            Some(annotation) => self.pattern_annotation(annotation),
            None => self.fresh(),
        };
        self.bind(variable, ty);
        ty
    }
}
