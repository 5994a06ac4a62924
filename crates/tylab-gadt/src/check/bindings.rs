//! Binding groups and signatures.

use tylab_infer::{Annotation, Member, Site};
use tylab_kernel::{ExprId, Group};
use tylab_types::{Opened, Ty};

use super::{Checked, Checker, Goal, Plan};

impl Checker<'_, '_> {
    pub(super) fn groups(&mut self, groups: &[Group]) -> Checked {
        let unit = self.unit;
        self.assumptions.assume_signatures(self.cx, groups);
        for group in groups {
            self.unsigned(group)?;
            for (binding, signature) in unit.signed(group) {
                unit.enter_binding(self.cx, binding);
                self.against_signature(unit.site(binding.variable), signature, binding.body)?;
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
        let postponed = self.postponed.len();
        let (scope, ty) = self.cx.enter_signature(site, it);
        self.under_quantifiers(site, 1, ty, |this, ty| this.check(body, ty))?;
        self.resume(postponed)?;
        self.cx.leave(scope);
        Ok(())
    }

    fn unsigned(&mut self, group: &Group) -> Checked {
        let Some(first) = self.unit.unsigned(group).next() else { return Ok(()) };
        let is_local = self.unit[first.variable].global.is_none();
        if !self.survey.needs_p(group) {
            if group.recursive && self.plan == Plan::AskAboutRecursion {
                return self.guessed(group);
            }
            group.recursive.then(|| self.consider(Plan::AskAboutRecursion));
            return self.generalised(group);
        }
        if is_local {
            self.consider(Plan::MonomorphicLocals);
        } else if self.options.is_extended {
            self.consider(Plan::AskNothing);
        }
        match self.plan {
            Plan::OutsideIn | Plan::MonomorphicLocals | Plan::AskNothing if is_local => {
                self.monomorphic(group).map(drop)
            }
            Plan::OutsideIn | Plan::AskNothing => self.generalised(group),
            _ => self.guessed(group),
        }
    }

    /// The rule of Hindley and Milner: recursive uses are monomorphic.
    fn generalised(&mut self, group: &Group) -> Checked {
        let (scope, postponed) = (self.cx.enter(), self.postponed.len());
        let members = self.monomorphic(group)?;
        self.resume(postponed)?;
        let schemes = self.cx.generalise(scope, &members, group.restricted);
        self.assume_all(group, &schemes);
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
            unit.enter_binding(self.cx, binding);
            self.check(binding.body, Goal { ty: member.ty, is_hole: !group.recursive })?;
        }
        Ok(members)
    }

    /// Checks the members that have no signatures as if they had `schemes`.
    pub(super) fn against_schemes(&mut self, group: &Group, schemes: &[Ty]) -> Checked {
        self.assume_all(group, schemes);
        for (binding, &scheme) in self.unit.unsigned(group).zip(schemes) {
            let (site, postponed) = (self.unit.site(binding.variable), self.postponed.len());
            self.unit.enter_binding(self.cx, binding);
            self.record_binder(Member::new(site, scheme), true);
            self.under_quantifiers(site, 0, scheme, |this, ty| this.check(binding.body, ty))?;
            self.resume(postponed)?;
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
