//! Binding groups and signatures.

use tylab_infer::{Annotation, Member, Scope, Site, Wanted};
use tylab_kernel::{ExprId, Group};
use tylab_types::{Opened, Ty, Types};

use super::{Checked, Checker, Goal, Plan};

impl Checker<'_, '_> {
    pub(super) fn groups(&mut self, groups: &[Group]) -> Checked {
        let unit = self.unit;
        self.assumptions.assume_signatures(self.cx, groups);
        for group in groups {
            self.unsigned(group)?;
            for (binding, signature) in unit.signed(group) {
                self.enter_binding(binding);
                let site = unit.site(binding.variable);
                let check = |this: &mut Self| this.against_signature(site, signature, binding.body);
                // What is left of a local one waits for the end of the binding around it.
                match unit[binding.variable].global {
                    Some(_) => self.solve_all(check)?,
                    None => check(self)?,
                }
            }
        }
        Ok(())
    }

    pub(super) fn against_signature(
        &mut self,
        site: Site,
        it: &Annotation,
        body: ExprId,
    ) -> Checked {
        self.implication(
            it.span(),
            |this| this.cx.enter_signature(site, it),
            |this, ty| this.under_quantifiers(site, 1, ty, |this, ty| this.check(body, ty)),
        )
    }

    fn unsigned(&mut self, group: &Group) -> Checked {
        let Some(first) = self.unit.unsigned(group).next() else { return Ok(()) };
        let (is_local, needs_p) =
            (self.unit[first.variable].global.is_none(), self.survey.needs_p(group));
        let may_be_monomorphic =
            is_local && self.cx.language().mono_local_binds && self.survey.is_open(first.variable);
        if needs_p {
            self.consider(Plan::Guess);
            self.consider(if is_local { Plan::MonomorphicLocals } else { Plan::FirstBranch });
        } else if group.recursive {
            self.consider(Plan::Recursion);
        }
        if may_be_monomorphic {
            self.consider(Plan::OutsideIn);
        }
        match self.plan {
            Plan::OutsideIn if may_be_monomorphic => {
                self.consider(Plan::Guess);
                self.monomorphic(group).map(drop)
            }
            Plan::MonomorphicLocals | Plan::FirstBranch if needs_p && is_local => {
                self.monomorphic(group).map(drop)
            }
            Plan::OutsideIn | Plan::FirstBranch => self.generalised(group),
            Plan::Recursion if group.recursive => self.guessed(group),
            _ if needs_p => self.guessed(group),
            _ => self.generalised(group),
        }
    }

    /// The rule of Hindley and Milner: recursive uses are monomorphic.
    fn generalised(&mut self, group: &Group) -> Checked {
        let (scope, members, trapped) = self.solved(|this| this.monomorphic(group))?;
        let is_restricted = group.restricted && self.cx.language().monomorphism_restriction;
        if self.plan == Plan::OutsideIn && !is_restricted && !trapped.is_empty() {
            self.refuse_trapped(scope, &members, &trapped)?;
        }
        for wanted in trapped {
            self.cx.want_again(wanted);
        }
        let schemes = self.cx.generalise(scope, &members, group.restricted);
        self.assume_all(group, &schemes);
        Ok(())
    }

    /// What is wanted under a given equation does not go into an inferred context, since another
    /// predicate might do as well there. It has to follow from what is wanted outside.
    fn refuse_trapped(&mut self, scope: Scope, members: &[Member], trapped: &[Wanted]) -> Checked {
        let context: Types = self.cx.wanted_in(scope).iter().map(|it| it.predicate).collect();
        let types: Types = members.iter().map(|it| it.ty).collect();
        let mut own = self.cx.table.open_variables(&types);
        own.retain(|it| self.cx.table.level_of(*it) == self.cx.table.level());
        for wanted in trapped {
            let (env, table) = (self.cx.env(), &mut self.cx.table);
            let is_own =
                table.open_variables(&[wanted.predicate]).iter().any(|it| own.contains(it));
            if is_own && env.entail(table, &context, wanted.predicate).is_none() {
                return Err(self.trapped_predicate(wanted));
            }
        }
        Ok(())
    }

    fn monomorphic(&mut self, group: &Group) -> Checked<Vec<Member>> {
        let (unit, mut members) = (self.unit, Vec::new());
        for binding in self.unit.unsigned(group) {
            let member = Member::new(unit.site(binding.variable), self.cx.table.fresh());
            self.assume(binding.variable, member.ty);
            self.record_binder(member, false);
            members.push(member);
        }
        for (binding, member) in self.unit.unsigned(group).zip(&members) {
            self.enter_binding(binding);
            self.check(binding.body, Goal { ty: member.ty, is_hole: !group.recursive })?;
        }
        Ok(members)
    }

    /// Checks the members that have no signatures as if they had `schemes`.
    pub(super) fn against_schemes(&mut self, group: &Group, schemes: &[Ty]) -> Checked {
        self.assume_all(group, schemes);
        for (binding, &scheme) in self.unit.unsigned(group).zip(schemes) {
            let site = self.unit.site(binding.variable);
            self.enter_binding(binding);
            self.record_binder(Member::new(site, scheme), true);
            self.solve_all(|this| {
                this.under_quantifiers(site, 0, scheme, |this, ty| this.check(binding.body, ty))
            })?;
        }
        Ok(())
    }

    fn assume_all(&mut self, group: &Group, schemes: &[Ty]) {
        for (binding, &scheme) in self.unit.unsigned(group).zip(schemes) {
            self.assume(binding.variable, scheme);
        }
    }

    /// Overwrites whatever a failed attempt has recorded.
    fn record_binder(&mut self, member: Member, is_signed: bool) {
        self.cx.record_abstraction(member.binder.node, 0, &Opened::monomorphic(member.ty));
        self.cx.record_as_if_signed(member.binder.node, is_signed);
    }
}
