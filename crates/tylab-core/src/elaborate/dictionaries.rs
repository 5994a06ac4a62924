//! The term for a dictionary, from the solver's evidence.

use tylab_infer::{Assumption, Cause, Infer, Language};
use tylab_names::known;
use tylab_names::limits::recurse;
use tylab_types::{Env, Evidence, Goal, Policy, Printer, Table, Ty, Type, Types};

use super::Elaborator;
use super::evidence::Givens;
use crate::term::{Argument, Expr, ExprId, Literal};

/// The solver's policy once types are final.
pub(super) struct Final<'a> {
    pub(super) env: &'a Env,
    pub(super) language: &'a Language,
    /// Whether the elaborator builds the dictionaries of `<=`.
    pub(super) has_subtypes: bool,
}

impl<'a> Final<'a> {
    /// Lends the table to inference, which simplifies `wanted`.
    pub(super) fn infer(&self, table: &mut Table, givens: &[Ty], wanted: &[Ty]) -> Infer<'a> {
        let mut cx = Infer::new(self.env, self.language);
        cx.table = std::mem::take(table);
        let scope = cx.enter();
        cx.assume(givens, Assumption::Signature(Default::default()));
        wanted.iter().for_each(|&predicate| cx.want(Default::default(), predicate, Cause::Literal));
        cx.simplify(scope);
        cx
    }
}

impl Policy for Final<'_> {
    fn decide(&mut self, table: &mut Table, goal: Goal) -> Option<Types> {
        (self.has_subtypes && table.head(goal.predicate) == Type::Con(known::SUBTYPE))
            .then(Types::new)
    }

    /// An instance's context may have variables that only functional dependencies decide.
    fn improve(&mut self, table: &mut Table, givens: &tylab_types::Givens, premises: &[Ty]) {
        let level = table.level();
        *table = self.infer(table, givens.predicates(), premises).table;
        table.return_to(level);
    }
}

impl<'a> Elaborator<'a> {
    pub(super) fn policy(&self) -> Final<'a> {
        Final { env: self.env, language: self.language, has_subtypes: self.has_subtypes() }
    }

    pub(super) fn dictionary(&mut self, givens: &Givens, predicate: Ty) -> ExprId {
        let mut policy = self.policy();
        match self.env.entail_by(&mut self.table, &givens.predicates, predicate, &mut policy) {
            Some(evidence) => self.built_from(givens, &evidence),
            None => {
                let predicate = Printer::new().shortened_to(400).ty(&self.table, predicate);
                self.refuse(format!("there is no dictionary for `{predicate}`"))
            }
        }
    }

    fn all_built_from(&mut self, givens: &Givens, evidence: &[Evidence]) -> Vec<ExprId> {
        evidence.iter().map(|it| self.built_from(givens, it)).collect()
    }

    pub(super) fn built_from(&mut self, givens: &Givens, evidence: &Evidence) -> ExprId {
        recurse(|| match evidence {
            Evidence::Given(position) => self.add(Expr::Local(givens.dictionaries[*position])),
            Evidence::Superclass(whole, _, position) => {
                let whole = self.built_from(givens, whole);
                self.add(Expr::Superclass(whole, *position as u32))
            }
            Evidence::Instance(instance, types, context) => {
                let instance = self.add(Expr::Instance(instance.clone()));
                self.specialised(givens, instance, types, context)
            }
            Evidence::Applied(given, types, context) => {
                let given = self.built_from(givens, given);
                self.specialised(givens, given, types, context)
            }
            Evidence::Abstracted(opened, body) => {
                let mut givens = givens.clone();
                let parameters = self.assumed(opened, &mut givens);
                let body = self.built_from(&givens, body);
                self.lambda(parameters, body)
            }
            &Evidence::Recursive(predicate, ref body) => {
                let dictionary = self.local("d", predicate);
                self.recursive_dictionaries.insert(predicate, dictionary);
                let (body, result) =
                    (self.built_from(givens, body), self.add(Expr::Local(dictionary)));
                self.add(Expr::Let(vec![(dictionary, body)], result))
            }
            Evidence::Again(predicate)
                if let Some(&outer) = self.recursive_dictionaries.get(predicate) =>
            {
                self.add(Expr::Local(outer))
            }
            Evidence::Parts(predicate, parts) => {
                let parts = self.all_built_from(givens, parts);
                self.record(*predicate, parts)
            }
            Evidence::Typeable(_, parts) if parts.len() == 2 => {
                let parts = self.all_built_from(givens, parts);
                self.add(Expr::TypeableApplication(parts[0], parts[1]))
            }
            &Evidence::Typeable(ty, _) if let Type::Con(name) = self.table.view(ty) => {
                let ty = self.annotate(ty);
                self.add(Expr::TypeableConstructor(name, ty))
            }
            &Evidence::Literal(predicate, name) if let Some(literal) = Literal::of_type(name) => {
                let value = self.add(Expr::Literal(literal));
                self.record(predicate, vec![value])
            }
            &Evidence::Field(predicate, field, ref types, ref context) => {
                let selector = self.add(Expr::Global(field, None));
                let selector = self.specialised(givens, selector, types, context);
                self.record(predicate, vec![selector])
            }
            &Evidence::EmptyCallStack(predicate) => {
                let empty = self.empty_call_stack();
                self.record(predicate, vec![empty])
            }
            Evidence::Coercible(conversion, premises) => {
                self.coercible(givens, conversion, premises)
            }
            &Evidence::ByPolicy(predicate) => self.inequality(givens, predicate),
            other => self.refuse(format!("the core has no form for {other:?}")),
        })
    }

    fn specialised(
        &mut self,
        givens: &Givens,
        function: ExprId,
        types: &[Ty],
        context: &[Evidence],
    ) -> ExprId {
        let context = self.all_built_from(givens, context);
        let mut arguments = self.type_arguments(types);
        arguments.extend(context.into_iter().map(Argument::Dictionary));
        self.apply(function, arguments)
    }

    /// The dictionary of `predicate` that has these fields.
    pub(super) fn record(&mut self, predicate: Ty, fields: Vec<ExprId>) -> ExprId {
        let predicate = self.annotate(predicate);
        self.add(Expr::Dictionary(predicate, fields))
    }
}
