//! Binding groups, and polymorphic recursion by iteration (Lin, section 6.1.1).

use tylab_infer::{Annotation, Member};
use tylab_kernel::{ExprId, Group};
use tylab_types::{Scheme, Ty};

use super::{Inferred, Inferrer};
use crate::tactics::Switches;
use crate::variables::renaming;

/// The thesis's limit on the rounds of one iteration.
const ROUNDS: usize = 20;

/// The limit for the many runs of the extended mode's search, beside a round for each member.
const ROUNDS_IN_SEARCH: usize = 3;

/// A type of this many nodes that still changes will not settle.
const LARGEST_ITERATE: usize = 2_000;

/// Inside this many iterations, a group starts from its last types rather than from `forall a. a`.
/// Otherwise the rounds would multiply.
const RESUME_DEPTH: usize = 2;

impl Inferrer<'_, '_> {
    pub(super) fn groups(&mut self, groups: &[Group]) -> Inferred {
        let unit = self.unit;
        for (binding, signature) in groups.iter().flat_map(|group| unit.signed(group)) {
            let ty = self.written(signature);
            self.assume(binding.variable, ty);
        }
        for group in groups {
            let iterates = self.tactics.iterates_always || self.question.survey.needs_p(group);
            let schemes = if iterates { self.iterate(group)? } else { self.round(group, None)? };
            self.assume_all(group, &schemes);
            for (binding, signature) in unit.signed(group) {
                let ty = self.lookup(binding.variable);
                self.under_signature(binding.body, signature, ty);
            }
        }
        Ok(())
    }

    /// Learns what a definition of type `ty` asks of the variables around it. Its signature may
    /// well say more than can be inferred, so a failure only means that nothing is learnt.
    pub(super) fn under_signature(&mut self, body: ExprId, signature: &Annotation, ty: Ty) {
        let (checkpoint, depth) = (self.cx.checkpoint(), self.context.depth());
        let state = (self.is_caught, self.iterating);
        self.cx.table.enter();
        let (opened, wanted) = (self.cx.table.instantiate(ty), self.cx.wanted().len());
        self.cx.scope_type_variables(signature, &opened.arguments);
        if self.infer(body, opened.body).is_ok() {
            self.cx.table.leave();
            let wanted = self.cx.take_wanted(wanted);
            self.want_unless_given(wanted, &opened.context, &[]);
            return self.cx.commit(checkpoint);
        }
        self.cx.rollback(checkpoint);
        self.context.return_to(depth);
        (self.is_caught, self.iterating) = state;
    }

    /// Assumes `forall a. a`, infers, and assumes the result, until that changes nothing.
    /// Assumption and result are never unified.
    pub(super) fn iterate(&mut self, group: &Group) -> Inferred<Vec<Ty>> {
        if !group.recursive || self.unit.unsigned(group).next().is_none() {
            return self.round(group, None);
        }
        let key = group.bindings[0].variable;
        let is_resumed = self.iterating >= RESUME_DEPTH && self.latest.contains_key(&key);
        let mut assumed = self.first_assumption(group, is_resumed);
        let limit = if self.tactics.switches == Switches::default() {
            ROUNDS
        } else {
            ROUNDS.min(ROUNDS_IN_SEARCH + assumed.len())
        };
        let mut history = Vec::new();
        self.iterating += 1;
        for round in 1..=limit {
            self.cx.step("Round", self.unit.origin(key).span, |words| {
                format!(
                    "{round}, in which recursive uses have the type {}",
                    words.list(assumed.iter().copied())
                )
            });
            let schemes = self.round(group, Some(&assumed))?;
            self.draw_round(group, round, &schemes);
            self.latest.insert(key, schemes.clone());
            // Variables that were not generalised are new in each round, unless Γ has them.
            let table = &mut self.cx.table;
            let is_loose = group.restricted || is_resumed && round == 1;
            let is_same =
                |(&a, &b): (&Ty, &Ty)| table.equal(a, b) || is_loose && table.unify(a, b).is_ok();
            if schemes.iter().zip(&assumed).all(is_same) || table.exceeded().is_some() {
                self.iterating -= 1;
                return Ok(schemes);
            }
            let is_huge = schemes.iter().any(|&it| table.freeze(it).size() > LARGEST_ITERATE);
            history.push(std::mem::replace(&mut assumed, schemes));
            if is_huge && round > 3 {
                break;
            }
        }
        history.push(assumed);
        Err(self.iteration_limit(group, &history[1..]))
    }

    fn first_assumption(&mut self, group: &Group, is_resumed: bool) -> Vec<Ty> {
        let table = &mut self.cx.table;
        let Some(latest) = self.latest.get(&group.bindings[0].variable).filter(|_| is_resumed)
        else {
            return vec![table.import(&Scheme::bottom()); self.unit.unsigned(group).count()];
        };
        let renaming = renaming(table, &table.free_variables(latest));
        latest.iter().map(|&scheme| table.substitute(scheme, &renaming)).collect()
    }

    /// Infers and generalises once. Recursive uses have the `assumed` types, or are monomorphic.
    fn round(&mut self, group: &Group, assumed: Option<&[Ty]>) -> Inferred<Vec<Ty>> {
        let (unit, scope) = (self.unit, self.cx.enter());
        let mut members = Vec::new();
        for binding in unit.unsigned(group) {
            let member = Member::new(self.site(binding.variable), self.cx.table.fresh());
            self.assume(binding.variable, member.ty);
            members.push(member);
        }
        if let Some(assumed) = assumed {
            self.cx.count("rounds", 1);
            self.assume_all(group, assumed);
        }
        for (binding, member) in unit.unsigned(group).zip(&members) {
            self.infer(binding.body, member.ty).map_err(|mut error| {
                let is_global = self.unit[binding.variable].global.is_some();
                error.owner = is_global.then(|| self.unit.owner(binding));
                error
            })?;
        }
        Ok(self.cx.generalise(scope, &members, group.restricted).into_vec())
    }

    fn assume_all(&mut self, group: &Group, schemes: &[Ty]) {
        for (binding, &scheme) in self.unit.unsigned(group).zip(schemes) {
            self.assume(binding.variable, scheme);
        }
    }
}
