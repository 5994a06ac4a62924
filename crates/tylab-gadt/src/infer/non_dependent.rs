//! Branch inference for the Non-Dependent system (Lin, section 4.2.3 and figure 4.4).
//!
//! ```text
//! infer(Γ, C x̄ → c) = (η, η(transcb(γ̄, T s̄)) → t)
//!   where  C : ∀ᾱ. w̄ → T s̄
//!          (η, t) = infer(Γ{x̄ : w̄}, c)
//!          γ̄ = those of ᾱ that η instantiates, or that escape; they must all occur in s̄
//! ```
//!
//! Nothing is refined in this system, so the body is inferred as Algorithm W would. The scrutinee
//! then gets just enough of the pattern's type that no variable in `γ̄` is a generalized existential.

use tylab_kernel::{Clause, Match};
use tylab_types::{Ty, Types};

use super::{Inferred, Inferrer};

impl Inferrer<'_, '_> {
    pub(super) fn non_dependent_case(&mut self, it: &Match, expected: Ty) -> Inferred {
        let scrutinee = self.cx.table.fresh();
        self.infer(it.scrutinees[0], scrutinee)?;
        self.each_clause(it, |this, clause| {
            match this.question.survey.is_gadt_constructor(&this.unit[clause.patterns[0]]) {
                true => this.non_dependent_branch(clause, scrutinee, expected),
                false => this.ordinary_branch(clause, scrutinee, expected),
            }
        })
        .map(drop)
    }

    fn non_dependent_branch(&mut self, clause: &Clause, scrutinee: Ty, expected: Ty) -> Inferred {
        // ᾱ are made one level deeper, so one that escapes is seen to have come up.
        let (earlier, scope) = (self.cx.wanted().len(), self.cx.enter());
        let pattern = self.open_pattern(clause.patterns[0], false)?;
        self.infer(clause.body, expected)?;
        let wanted = self.cx.leave_with_wanted(scope);
        self.want_unless_given(wanted, &pattern.givens, &[]);
        // A variable also escapes into a predicate that the constructor does not give.
        let predicates: Types = self.cx.wanted()[earlier..].iter().map(|it| it.predicate).collect();
        let table = &mut self.cx.table;
        let (level, constrained) = (table.level(), table.open_variables(&predicates));
        for variable in table.open_variables(&[pattern.ty]) {
            if constrained.contains(&variable) {
                table.lower(variable, level);
            }
        }
        self.check_existentials(&pattern)?;
        let ty = self.demand(&pattern, |table, value| table.level_of(value) <= level);
        self.expect(pattern.span, "this pattern", ty, scrutinee)
    }
}
