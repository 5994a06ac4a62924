//! Partial signatures (Winant, Devriese, Piessens and Schrijvers).
//!
//! A binding with one is inferred like a binding without a signature, and its definition is
//! annotated. All variables of the annotation are open, named or not. What the signature promises
//! beyond its shape is checked when the binding is generalised.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_types::{Kind, NodeId, Opened, Symbol, Ty, Type, Types};

use crate::{Annotation, Cause, ClassFault, Infer, Member, Scope, Wanted, codes};

/// What a partial signature says beside the shape of its type.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Partial {
    /// The variable that it is the signature of.
    pub binder: NodeId,
    /// The type variables that it binds, with their kinds. A wildcard has no name.
    pub variables: Vec<(NodeId, Option<Symbol>, Kind)>,
    /// Its predicates, which mention those variables.
    pub context: Vec<Annotation>,
    /// Whether the context ends in `_`, and so may be added to.
    pub has_extra_constraints: bool,
}

/// A partial signature in the table.
#[derive(Clone)]
pub(crate) struct Promise {
    span: Span,
    /// Each has to remain a variable of its own.
    variables: Vec<(Symbol, Ty)>,
    context: Types,
    has_extra_constraints: bool,
}

impl Infer<'_> {
    /// Gives the variables of a partial signature new meanings. The caller has entered a scope for
    /// the annotation, but they belong to that of the binding around it.
    pub(crate) fn open_partial(&mut self, annotation: &Annotation, partial: &Partial) -> Opened {
        let (level, mut variables) = (self.table.level().saturating_sub(1), Vec::new());
        for &(id, name, kind) in &partial.variables {
            let variable = self.table.fresh_at(level, kind);
            self.type_variables.insert(id, variable);
            variables.extend(name.map(|name| (name, variable)));
        }
        let context = partial.context.iter().map(|it| self.annotation(it)).collect();
        let (span, has_extra_constraints) = (annotation.span(), partial.has_extra_constraints);
        self.promises
            .insert(partial.binder, Promise { span, variables, context, has_extra_constraints });
        Opened::monomorphic(self.annotation(annotation))
    }

    /// Whether some of `members` has a partial signature.
    pub(crate) fn has_promises(&self, members: &[Member]) -> bool {
        !self.promises.is_empty()
            && members.iter().any(|it| self.promises.contains_key(&it.binder.node))
    }

    /// Before a group is generalised: makes its context the written one, unless that may be added
    /// to. Gives the variables that the signatures name.
    pub(crate) fn keep_promises(&mut self, scope: Scope, members: &[Member]) -> Vec<(Symbol, Ty)> {
        let mut named = Vec::new();
        for member in members {
            let Some(promise) = self.promises.get(&member.binder.node).cloned() else { continue };
            self.simplify(scope);
            if !self.are_still_variables(&promise) {
                continue;
            }
            if !promise.has_extra_constraints {
                self.restrict_to(scope, &promise);
            }
            for &predicate in &promise.context {
                self.want(member.binder, predicate, Cause::Construct("this signature"));
            }
            named.extend(promise.variables);
        }
        named
    }

    /// Reports the first named variable that the definition has made less general.
    fn are_still_variables(&mut self, promise: &Promise) -> bool {
        for (at, &(name, ty)) in promise.variables.iter().enumerate() {
            let twin = promise.variables[..at].iter().find(|it| self.table.equal(it.1, ty));
            let fault = match (self.table.view(ty), twin) {
                (_, Some((other, _))) => format!("is the same as `{other}`"),
                (Type::Var(it), _) if self.table.level_of(it) >= self.table.level() => continue,
                (Type::Var(_), _) => "is decided outside it".to_owned(),
                _ => format!("is `{}`", self.printer().ty(&self.table, ty)),
            };
            let message = format!(
                "this signature lets `{name}` be any type, but in the definition it {fault}"
            );
            let error = Diagnostic::error(codes::TOO_GENERAL, promise.span, message);
            self.report(error.note(format!("write `_` for `{name}` to have it inferred")));
            return false;
        }
        true
    }

    /// Leaves what the written context does not imply to the enclosing scope, as the monomorphism
    /// restriction does. That is an error if it is about a named variable.
    fn restrict_to(&mut self, scope: Scope, promise: &Promise) {
        let outer = self.table.level().saturating_sub(1);
        let written = self.table.open_variables(&promise.context);
        for wanted in self.take_wanted(scope.first_wanted) {
            let variables = self.table.open_variables(&[wanted.predicate]);
            let is_about = |it: &&(Symbol, Ty)| variables.contains(&self.table.resolve(it.1));
            let named = promise.variables.iter().find(is_about).copied();
            if self.env.entail(&mut self.table, &promise.context, wanted.predicate).is_some() {
                continue;
            }
            if let Some((name, variable)) = named {
                self.lacks_constraint(promise, (name, variable), wanted);
            } else if variables.iter().any(|it| written.contains(it)) {
                self.fail(wanted, ClassFault::NoInstance);
            } else {
                self.table.lower(wanted.predicate, outer);
                self.want_again(wanted);
            }
        }
    }

    fn lacks_constraint(&mut self, promise: &Promise, named: (Symbol, Ty), wanted: Wanted) {
        let mut printer = self.printer();
        printer.call(&self.table, named.1, named.0.as_str());
        let predicate = printer.ty(&self.table, wanted.predicate);
        let message = format!("this needs `{predicate}`, which the signature does not give");
        let error = Diagnostic::error(codes::MISSING_CONSTRAINT, wanted.site.span, message)
            .label(promise.span, "the signature")
            .note(format!("add `{predicate}` to its context, or `_` to have the context inferred"));
        self.report(error);
    }
}
