//! Names in types. A synonym is expanded as it is read, and it and a family must have all their
//! arguments. Under `LiberalTypeSynonyms` that is asked only of what a synonym expands to.

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_hir::TypeId;
use tylab_types::limits::{self, recurse};
use tylab_types::{Name, Synonym, Ty, Type, Types, known};

use crate::checker::{Checks, Fault};
use crate::codes;
use crate::kind_errors::count;
use crate::reader::{Place, Reader};

/// Expanding a synonym of more nodes counts towards a limit.
const LARGE_SYNONYM: usize = 1_000;

impl Reader<'_> {
    pub(crate) fn named(
        &mut self,
        name: Name,
        arguments: &[Ty],
        id: TypeId,
        place: Place,
    ) -> Checks<Ty> {
        match name {
            known::SUBTYPE => return Ok(self.table.predicate(name, arguments)),
            // Without kinds, the two equalities are one.
            known::HETEROGENEOUS_EQUALITY => {
                return self.named(known::EQUALITY, arguments, id, place);
            }
            // It may be a synonym, and so tells nothing of its arguments.
            _ if name.module() == known::UNKNOWN => {
                return Ok(self.table.con(name, tylab_types::Kind::ANY));
            }
            _ if self.shared.meaningless.contains(&name) => return Err(Fault::REPORTED),
            _ => {}
        }
        let may_be_partial = place == Place::Unexpanded;
        let head = if let Some(synonym) = self.env.synonym(name) {
            let arity = synonym.expansion.binders().len();
            if arguments.len() >= arity || !may_be_partial {
                return self.expand(synonym, arguments, id, place);
            }
            self.table.con(name, synonym.kind)
        } else if let Some(family) = self.env.family(name) {
            if !may_be_partial {
                self.saturated(name, family.arity, arguments, id)?;
            }
            self.table.family(name, family.kind, family.arity)
        } else {
            let kind = self.finished_kind(name);
            self.table.con(name, kind)
        };
        Ok(self.table.apps(head, arguments))
    }

    /// The first `arity` of the `arguments` of a synonym or a family.
    pub(crate) fn saturated<'a, T>(
        &self,
        name: Name,
        arity: usize,
        arguments: &'a [T],
        id: TypeId,
    ) -> Checks<&'a [T]> {
        arguments.get(..arity).ok_or_else(|| {
            let what = if self.env.family(name).is_some() { "family" } else { "synonym" };
            let (takes, given) = (count(arity), arguments.len());
            let message = format!("the {what} `{name}` must be given {takes}, but has {given}");
            Fault::new(codes::PARTIAL_SYNONYM, self.body.span(id), message)
        })
    }

    fn expand(
        &mut self,
        synonym: &Synonym,
        arguments: &[Ty],
        id: TypeId,
        place: Place,
    ) -> Checks<Ty> {
        let own = self.saturated(synonym.name, synonym.expansion.binders().len(), arguments, id)?;
        let span = self.body.span(id);
        if synonym.expansion.is_higher_rank() && place == Place::Argument {
            self.allow_polymorphism(span, place)?;
        }
        let is_large = synonym.expansion.size() > LARGE_SYNONYM;
        if is_large && self.shared.expanded > limits::SYNONYM_NODES {
            let message = format!(
                "the large synonyms of this module expand past the limit of {} nodes in all",
                limits::SYNONYM_NODES
            );
            return Err(Fault::new(tylab_infer::codes::TYPE_SIZE, span, message));
        }
        let expansion = self.table.apply_scheme(&synonym.expansion, own).body;
        if is_large {
            self.shared.expanded += synonym.expansion.size();
        }
        if is_large || self.table.len() - self.first_node > limits::TYPE_SIZE {
            self.check_size(expansion, span)?;
        }
        let head = self.table.con(synonym.name, synonym.kind);
        let written = self.table.apps(head, own);
        // Only the outermost name is ever printed, so a chain of synonyms need not be kept.
        let alias = self.table.alias(written, self.table.resolve(expansion));
        Ok(self.table.apps(alias, &arguments[own.len()..]))
    }

    fn check_size(&self, ty: Ty, span: Span) -> Checks<()> {
        if self.table.exceeded().is_none() && self.table.freeze(ty).size() <= limits::TYPE_SIZE {
            return Ok(());
        }
        let message = format!(
            "this synonym expands past the limit on type size, {} nodes",
            limits::TYPE_SIZE
        );
        Err(Fault::new(tylab_infer::codes::TYPE_SIZE, span, message))
    }

    /// Checks `ty`, an application of a synonym whose arguments were read unchecked, and expands the
    /// synonyms that have got their arguments by now.
    pub(crate) fn finish_expansion(&mut self, ty: Ty, id: TypeId, place: Place) -> Checks<Ty> {
        let finished = self.expand_rest(ty, id, place, &mut FxHashMap::default())?;
        Ok(match self.table.written(ty) {
            Some(written) => self.table.alias(written, finished),
            None => finished,
        })
    }

    fn expand_rest(
        &mut self,
        ty: Ty,
        id: TypeId,
        place: Place,
        done: &mut FxHashMap<(Ty, Place), Ty>,
    ) -> Checks<Ty> {
        let ty = self.table.resolve(ty);
        if let Some(&finished) = done.get(&(ty, place)) {
            return Ok(finished);
        }
        let mut all = |this: &mut Self, types: &[Ty], place| -> Checks<Types> {
            types.iter().map(|&it| recurse(|| this.expand_rest(it, id, place, done))).collect()
        };
        let (head, arguments) = self.table.spine(ty);
        let nested = place.max(Place::Nested);
        let finished = match self.table.view(head) {
            Type::Forall(_) if let Some(forall) = self.table.as_forall(head).cloned() => {
                self.allow_polymorphism(self.body.span(id), place)?;
                let context = all(self, &forall.context, Place::Nested)?;
                let body = all(self, &[forall.body], nested)?[0];
                self.table.forall(&forall.binders, &context, body)
            }
            Type::Con(name) if let Some(synonym) = self.env.synonym(name) => {
                let expanded = self.expand(synonym, &arguments, id, place)?;
                all(self, &[expanded], place)?[0]
            }
            view => {
                if let Type::Con(name) = view
                    && let Some(family) = self.env.family(name)
                {
                    self.saturated(name, family.arity, &arguments, id)?;
                }
                let inner = if view == Type::Con(known::ARROW) { nested } else { Place::Argument };
                let arguments = all(self, &arguments, inner)?;
                self.table.apps(head, &arguments)
            }
        };
        done.insert((ty, place), finished);
        Ok(finished)
    }
}
