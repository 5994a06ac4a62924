//! The variables that a member of a recursive group shares with the others, but not with its type.
//!
//! In `ping n = pong (); pong u = ping 0`, the body of `pong` mentions the type of `n`. It is
//! abstracted over such variables, and at once applied to their defaults.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_infer::Abstraction;
use tylab_kernel::Binding;
use tylab_types::Ty;

use crate::elaborate::Elaborator;
use crate::elaborate::evidence::Event;
use crate::term::{Argument, ExprId};

/// The rigid variables that the members of a group are generalised over, with their predicates.
#[derive(Default)]
pub(super) struct Shared(FxHashMap<Ty, Vec<Ty>>);

impl Elaborator<'_> {
    /// What `members` share, beside the variables that are generalised `late`.
    pub(super) fn share<'m>(
        &self,
        members: impl Iterator<Item = &'m Abstraction>,
        late: &[Ty],
    ) -> Shared {
        let mut shared = Shared(late.iter().map(|&variable| (variable, Vec::new())).collect());
        let mut seen = FxHashSet::default();
        for member in members {
            for &variable in &member.variables {
                shared.0.entry(variable).or_default();
            }
            for &predicate in member.context.iter().filter(|&&it| seen.insert(it)) {
                for variable in self.table.free_variables(&[predicate]) {
                    shared.0.entry(variable).and_modify(|predicates| predicates.push(predicate));
                }
            }
        }
        shared
    }

    /// The body of a binding whose type binds only its `own` variables.
    pub(super) fn among_siblings(
        &mut self,
        binding: &Binding,
        ty: Ty,
        shared: &Shared,
        own: &FxHashSet<Ty>,
    ) -> ExprId {
        let (first_annotation, first_event) = (self.annotations.len(), self.events.len());
        let body = self.expr(binding.body, ty);
        if shared.0.is_empty() {
            return body;
        }
        let (foreign, context) = self.foreign(first_annotation, first_event, shared, own);
        if foreign.is_empty() {
            return body;
        }
        let (mut parameters, inner) = (Vec::new(), self.events.split_off(first_event));
        self.scoped(|this| {
            this.add_parameters(&foreign, &context, &mut parameters);
            this.events.extend(inner);
        });
        let abstraction = self.lambda(parameters, body);
        let choices = self.stand_ins(binding, &foreign);
        let mut arguments: Vec<_> =
            choices.iter().map(|&(_, it)| Argument::Type(self.annotate(it))).collect();
        for predicate in context {
            let predicate = self.table.substitute(predicate, &choices);
            arguments.push(Argument::Dictionary(self.wanted(predicate)));
        }
        self.apply(abstraction, arguments)
    }

    /// The siblings' variables that the latest annotations and events need, and their predicates.
    fn foreign(
        &self,
        first_annotation: usize,
        first_event: usize,
        shared: &Shared,
        own: &FxHashSet<Ty>,
    ) -> (Vec<Ty>, Vec<Ty>) {
        let mut mentioned = self.annotations[first_annotation..].to_vec();
        mentioned.extend(self.events[first_event..].iter().filter_map(Event::wanted));
        let (mut foreign, mut context, mut seen) = (Vec::new(), Vec::new(), own.clone());
        while !mentioned.is_empty() {
            for variable in self.table.free_variables(&std::mem::take(&mut mentioned)) {
                if let Some(predicates) = shared.0.get(&variable).filter(|_| seen.insert(variable))
                {
                    foreign.push(variable);
                    mentioned.extend(predicates.iter().filter(|&&it| seen.insert(it)));
                }
            }
            context.extend_from_slice(&mentioned);
        }
        (foreign, context)
    }

    /// For each variable the default that the engine chose, or else any type.
    fn stand_ins(&mut self, binding: &Binding, variables: &[Ty]) -> Vec<(Ty, Ty)> {
        let chosen = self.typing.stand_ins(self.unit.origin(binding.variable).node).iter();
        let chosen: FxHashMap<Ty, Ty> =
            chosen.map(|&(it, ty)| (self.table.resolve(it), ty)).collect();
        let choose = |&variable: &Ty| {
            let default = chosen.get(&variable).copied();
            (variable, default.unwrap_or_else(|| self.fresh_of(self.table.kind(variable))))
        };
        variables.iter().map(choose).collect()
    }
}
