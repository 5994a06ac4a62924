//! Whether one signature is at least as general as another.

use super::{Givens, Goal, Policy, Solver};
use crate::{Env, Opened, Table};

struct Standard;

impl Policy for Standard {}

impl Env {
    /// Whether `general`, which is opened with open variables, can be given the type `specific`,
    /// which is opened with rigid ones. The variables are bound on the way.
    #[doc(hidden)]
    pub fn subsumes(&self, table: &mut Table, general: &Opened, specific: &Opened) -> bool {
        let (outside, mut givens) = (table.refinements(), Givens::default());
        givens.assume(self, table, &specific.context);
        let mut goals = vec![Goal::new(table.equality(general.body, specific.body))];
        goals.extend(general.context.iter().copied().map(Goal::new));
        let mut has_unified = true;
        while has_unified && !goals.is_empty() {
            let mut policy = Standard;
            let mut solver = Solver::new(self, table, &givens, &mut policy);
            goals = goals.into_iter().flat_map(|it| solver.solve(it)).map(|it| it.0).collect();
            has_unified = solver.has_unified();
        }
        table.forget_refinements(outside);
        goals.is_empty()
    }
}
