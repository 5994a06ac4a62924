//! Kinds as they are written. A kind is a type of kind `*`, which is checked as such and then read
//! as a kind. The forms that need kinds to be kept after inference are refused here.

use rustc_hash::FxHashSet;
use tylab_hir::{List, Type, TypeId, TypeVarId, index};
use tylab_syntax::Extension;
use tylab_types::limits::recurse;
use tylab_types::{Kind, KindView, Name, known};

use crate::checker::{Checks, Fault};
use crate::codes;
use crate::kind_errors::{Subject, count};
use crate::quantify::Instantiated;
use crate::reader::Reader;
use crate::unifier::{KindId, Node};

impl Reader<'_> {
    pub(crate) fn bind_variables(&mut self, variables: List<TypeVarId>) -> Checks<()> {
        let body = self.body;
        let mut annotated = body[variables].iter().filter(|&&it| body[it].kind.is_some());
        annotated.try_for_each(|&it| self.declared_kind(it).map(drop))
    }

    /// The kind of a type variable: the one written on it, or else a variable.
    pub(crate) fn declared_kind(&mut self, variable: TypeVarId) -> Checks<KindId> {
        if let Some(kind) = self.variables[index(variable)].kind {
            return Ok(kind);
        }
        let kind = match self.body[variable].kind {
            Some(written) => self.written_kind(written)?,
            None => self.kinds.fresh(),
        };
        Ok(*self.variables[index(variable)].kind.insert(kind))
    }

    pub(crate) fn kind_of_variable(&mut self, variable: TypeVarId) -> KindId {
        self.declared_kind(variable).unwrap_or_else(|_| self.kinds.unknown())
    }

    /// The kind of a variable or of an annotated type, which has no quantifier.
    pub(crate) fn written_kind(&mut self, id: TypeId) -> Checks<KindId> {
        self.untraced(|this| this.kind_value(id))?;
        self.as_kind(id, false)
    }

    /// The kind of a declaration, or what is left of it after its parameters.
    pub(crate) fn written_scheme(&mut self, id: TypeId) -> Checks<KindId> {
        self.untraced(|this| this.kind_value(id))?;
        self.as_kind(id, true)
    }

    fn as_kind(&mut self, id: TypeId, may_quantify: bool) -> Checks<KindId> {
        let body = self.body;
        recurse(|| match body[id] {
            Type::Error => Err(Fault::REPORTED),
            Type::Star => Ok(self.kinds.star),
            Type::Var(variable) => self.kind_variable(variable, id),
            Type::Con(name) => self.named_kind(name, &[], id),
            Type::Apply { head, arguments } => {
                let arguments = self.as_kinds(arguments)?;
                match body[head] {
                    Type::Con(name) => self.named_kind(name, &arguments, id),
                    _ => self.as_kind(head, false).map(|head| self.applied_kind(head, &arguments)),
                }
            }
            Type::Function { parameter, result } => {
                let parameter = self.as_kind(parameter, false)?;
                let result = self.as_kind(result, may_quantify)?;
                Ok(self.kinds.arrows(&[parameter], result))
            }
            Type::List(element) => {
                let element = self.as_kind(element, false)?;
                self.named_kind(known::LIST, &[element], id)
            }
            Type::Tuple(components) => {
                let components = self.as_kinds(components)?;
                self.named_kind(known::tuple(components.len()), &components, id)
            }
            Type::Kinded { ty, .. } | Type::KindArgument(ty) => self.as_kind(ty, may_quantify),
            Type::Forall { context, .. } if !context.is_empty() => {
                Err(self.unsupported(id, "a constraint in a kind"))
            }
            Type::Forall { .. } if !may_quantify => {
                Err(self.unsupported(id, "a kind of higher rank"))
            }
            Type::Forall { vars, body: inner, .. } => {
                body[vars].iter().try_for_each(|&it| self.kind_variable(it, id).map(drop))?;
                self.as_kind(inner, true)
            }
        })
    }

    fn as_kinds(&mut self, ids: List<TypeId>) -> Checks<Vec<KindId>> {
        let body = self.body;
        let visible = body[ids].iter().filter(|&&it| !matches!(body[it], Type::KindArgument(_)));
        visible.map(|&it| self.as_kind(it, false)).collect()
    }

    fn kind_variable(&mut self, variable: TypeVarId, id: TypeId) -> Checks<KindId> {
        let state = self.variables[index(variable)];
        if let Some(kind) = state.as_kind {
            return Ok(kind);
        }
        let (name, span) = (self.body[variable].name, self.body.span(id));
        if name.as_str() == "_" {
            return Ok(self.kinds.unknown());
        }
        self.require(Extension::PolyKinds, codes::NEEDS_EXTENSION, "a variable in a kind", span)?;
        if state.is_parameter {
            return Err(self.unsupported(id, "a kind that depends on a parameter"));
        }
        let kind = self.kinds.variable(self.kind_variables, self.body[variable].specified_name());
        Ok(*self.variables[index(variable)].as_kind.insert(kind))
    }

    fn named_kind(&mut self, name: Name, arguments: &[KindId], id: TypeId) -> Checks<KindId> {
        if self.shared.group.contains_key(&name) {
            return Err(self.used_too_early(name, "a kind", id));
        }
        if self.env.family(name).is_some() {
            return Err(self.unsupported(id, "a type family in a kind"));
        }
        if name.as_str() == "TYPE" && name.module().is_bundled() {
            return Err(self.unsupported(id, "levity polymorphism"));
        }
        if let Some(synonym) = self.env.synonym(name) {
            let own = self.saturated(name, synonym.expansion.binders().len(), arguments, id)?;
            let Some(expansion) = Kind::promote(&synonym.expansion) else {
                return Err(self.unsupported(id, "a synonym for a polymorphic kind"));
            };
            if synonym.expansion.names().any(|it| self.env.family(it).is_some()) {
                return Err(self.unsupported(id, "a type family in a kind"));
            }
            let head = self.kinds.substitute(expansion, &mut |kinds, it, _| match it.view() {
                KindView::Variable(number, _) => own[number as usize],
                _ => kinds.unknown(),
            });
            return Ok(self.applied_kind(head, &arguments[own.len()..]));
        }
        match (name, arguments) {
            (known::ARROW, &[parameter, result]) => {
                return Ok(self.kinds.arrows(&[parameter], result));
            }
            (known::TYPE | known::CONSTRAINT | known::NAT | known::SYMBOL, _) => {}
            _ if self.env.kind(name).is_none() => return Ok(self.kinds.unknown()),
            _ => {
                let (what, span) = (format!("`{name}` as a kind"), self.body.span(id));
                self.require(Extension::DataKinds, codes::NEEDS_EXTENSION, &what, span)?;
            }
        }
        let head = self.kinds.ground(Kind::of(KindView::Con(name)));
        Ok(self.applied_kind(head, arguments))
    }

    fn applied_kind(&mut self, head: KindId, arguments: &[KindId]) -> KindId {
        arguments.iter().fold(head, |function, &it| self.kinds.add(Node::App(function, it)))
    }

    /// `T @j @k` chooses the variables that were written in the kind of `T`, in their order.
    pub(crate) fn apply_kinds(
        &mut self,
        name: Option<Name>,
        instantiated: &Instantiated,
        arguments: &[TypeId],
    ) -> Checks<()> {
        let is_built_in = name.is_some_and(|it| it.module() == known::BUILTIN);
        let number = |&(variable, image): &(Kind, KindId)| match variable.view() {
            KindView::Variable(number, name) if name.is_some() || is_built_in => {
                Some((number, image))
            }
            _ => None,
        };
        let mut specified: Vec<_> = instantiated.variables.iter().filter_map(number).collect();
        specified.sort_unstable_by_key(|&(number, _)| number);
        let is_unknown =
            |it| !self.shared.group.contains_key(&it) && self.finished_kind(it) == Kind::ANY;
        if let Some(&extra) =
            arguments.get(specified.len()).filter(|_| !name.is_some_and(is_unknown))
        {
            let (subject, takes) = (Subject(name.map(Name::ident)), count(specified.len()));
            let message =
                format!("{subject} takes {takes} with `@`, but is given {}", arguments.len());
            return Err(Fault::new(codes::KIND_MISMATCH, self.body.span(extra), message));
        }
        for (&argument, &(_, variable)) in arguments.iter().zip(&specified) {
            if let Type::KindArgument(written) = self.body[argument] {
                let kind = self.written_kind(written)?;
                self.kind_unify(argument, kind, variable)?;
            }
        }
        Ok(())
    }

    /// A match on a constructor with this `result` must reveal nothing about kinds.
    pub(crate) fn refuse_refined_kinds(&mut self, result: TypeId, it: &Instantiated) -> Checks<()> {
        let variables = it.variables.iter().map(|&(_, image)| image);
        let variables: Vec<_> = variables.filter(|&it| self.kinds.is_variable(it)).collect();
        let distinct: FxHashSet<_> = variables.into_iter().map(|it| self.kinds.root(it)).collect();
        match distinct.len() == it.variables.len() {
            true => Ok(()),
            false => {
                Err(self.unsupported(result, "a constructor that refines the kind of its type"))
            }
        }
    }

    /// An equation may be for certain kinds only if its patterns say so once kinds are erased.
    pub(crate) fn refuse_matched_kinds(&mut self, left: TypeId, it: &Instantiated) -> Checks<()> {
        let (Some(family), patterns) = self.spine(left) else { return Ok(()) };
        let mut shown = FxHashSet::default();
        for (kind, pattern) in self.finished_kind(family).arguments().zip(patterns) {
            if !matches!(self.body[self.unannotated(pattern)], Type::Var(_)) {
                let parameter = self.kinds.instantiate(kind, self.kind_variables);
                shown.extend(parameter.variables.into_iter().map(|(variable, _)| variable));
            }
        }
        for &(variable, image) in &it.variables {
            if !shown.contains(&variable) && !self.kinds.is_variable(image) {
                return Err(self.unsupported(left, "an equation that is chosen by a kind"));
            }
        }
        Ok(())
    }
}
