//! Contexts: the forms that a constraint may have, and where.

use tylab_diagnostics::Span;
use tylab_hir::{List, TypeId};
use tylab_syntax::Extension;
use tylab_types::{Kind, Ty, Type, Types, known, limits};

use crate::checker::{Checks, Fault};
use crate::codes;
use crate::kinding::is_implicit_parameter;
use crate::reader::{Place, Reader};
use crate::validity::{has_variable_head, show};

impl Reader<'_> {
    /// The predicates of a context, with synonyms expanded and tuples flattened.
    pub(crate) fn context(&mut self, ids: List<TypeId>) -> Checks<Types> {
        let (body, mut predicates) = (self.body, Types::new());
        for &id in &body[ids] {
            let constraint = self.ty(id, Place::Nested)?;
            self.check_predicate(constraint, body.span(id))?;
            self.flatten(constraint, body.span(id), &mut predicates)?;
        }
        Ok(predicates)
    }

    /// The same for a class or an instance, with the span that each predicate comes from. Their
    /// dictionaries are shared, so they cannot depend on an implicit parameter.
    pub(crate) fn declared_context(
        &mut self,
        ids: List<TypeId>,
        is_flexible: bool,
    ) -> Checks<(Types, Vec<Span>)> {
        let (body, mut predicates, mut spans) = (self.body, Types::new(), Vec::new());
        for &id in &body[ids] {
            let (constraint, span) = (self.ty(id, Place::Nested)?, body.span(id));
            if !is_flexible {
                self.check_predicate(constraint, span)?;
            }
            self.flatten(constraint, span, &mut predicates)?;
            spans.resize(predicates.len(), span);
        }
        for (&predicate, &span) in predicates.iter().zip(&spans) {
            if matches!(self.table.head(predicate), Type::Con(name) if is_implicit_parameter(name))
            {
                let message = "a class or an instance cannot depend on an implicit parameter";
                return Err(Fault::new(codes::BAD_CONSTRAINT, span, message));
            }
        }
        Ok((predicates, spans))
    }

    /// A superclass that is not known yet may lead back to the class.
    pub(crate) fn superclasses(&mut self, ids: List<TypeId>) -> Checks<Types> {
        let (predicates, spans) = self.declared_context(ids, false)?;
        for (&predicate, span) in predicates.iter().zip(spans) {
            let what = match self.table.head(predicate) {
                Type::Rigid(_) => "a superclass that starts with a variable",
                Type::Con(name) if self.env.family(name).is_some() => {
                    "a superclass that starts with a type family"
                }
                _ => continue,
            };
            self.require(Extension::UndecidableSuperClasses, codes::SUPERCLASS_CYCLE, what, span)?;
        }
        Ok(predicates)
    }

    fn flatten(&self, constraint: Ty, span: Span, predicates: &mut Types) -> Checks<()> {
        let (mut pending, mut visited) = (Types::from_slice(&[constraint]), 0);
        while let Some(constraint) = pending.pop() {
            visited += 1;
            if visited > limits::TYPE_SIZE {
                let message = format!(
                    "this context passes the limit on type size, {} nodes",
                    limits::TYPE_SIZE
                );
                return Err(Fault::new(tylab_infer::codes::TYPE_SIZE, span, message));
            }
            match self.table.head(constraint) {
                Type::Con(name) if known::tuple_arity(name).is_some() => {
                    pending.extend(self.table.spine(constraint).1.into_iter().rev())
                }
                _ => predicates.push(self.table.resolve(constraint)),
            }
        }
        Ok(())
    }

    /// What a synonym stands for has been allowed where the synonym is declared.
    fn check_predicate(&self, predicate: Ty, span: Span) -> Checks<()> {
        let needs = |extension, what: &str| self.require(extension, codes::INFLEXIBLE, what, span);
        let name = match self.table.head(predicate) {
            _ if self.shared.is_trusted || self.table.written(predicate).is_some() => return Ok(()),
            Type::Con(name) => name,
            Type::Forall(_) => return Ok(()),
            _ => {
                return needs(
                    Extension::ConstraintKinds,
                    "a constraint that starts with a variable",
                );
            }
        };
        if name == known::EQUALITY {
            let allowing = [Extension::GADTs, Extension::TypeOperators];
            let is_allowed = allowing.into_iter().any(|it| self.has(it));
            return if is_allowed { Ok(()) } else { needs(Extension::TypeFamilies, "an equality") };
        }
        let is_simple =
            || self.table.spine(predicate).1.iter().all(|&it| has_variable_head(self.table, it));
        if self.has(Extension::FlexibleContexts)
            || self.has(Extension::Subtyping)
            || is_simple()
            || name.module() == known::BUILTIN
            || self.env.family(name).is_some()
        {
            return Ok(());
        }
        let shown = show(self.table, predicate);
        needs(
            Extension::FlexibleContexts,
            &format!("`{shown}`, a constraint on more than a type variable,"),
        )
    }

    /// `forall as. Q => head`, as a constraint.
    pub(crate) fn check_quantified_constraint(&self, head: Ty, span: Span) -> Checks<()> {
        let what = "a constraint with a quantifier or a context";
        self.require(Extension::QuantifiedConstraints, codes::NEEDS_EXTENSION, what, span)?;
        let found = match self.table.head(head) {
            Type::Con(name) if self.env.family(name).is_some() => "a type family",
            Type::Con(name) if is_implicit_parameter(name) => "an implicit parameter",
            Type::Con(name) if known::tuple_arity(name).is_some() => "a tuple",
            _ => return Ok(()),
        };
        let message =
            format!("a quantified constraint must end in a class or a variable, not in {found}");
        Err(Fault::new(codes::BAD_CONSTRAINT, span, message))
    }

    pub(crate) fn constraint_tuple(&mut self, components: &[Ty]) -> Ty {
        let arrow = |result, _| Kind::arrow(Kind::CONSTRAINT, result);
        let kind = components.iter().fold(Kind::CONSTRAINT, arrow);
        let head = self.table.con(known::tuple(components.len()), kind);
        self.table.apps(head, components)
    }
}
