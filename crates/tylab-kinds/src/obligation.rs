//! What the code that an instance does not spell out needs: derived methods, and defaults.

use std::sync::Arc;

use tylab_infer::{Assumption, Cause, Infer, Language, Site};
use tylab_types::{
    Env, Givens, Goal, Instance, Method, Name, Obstacle, Opened, Policy, Scheme, Solver, Table, Ty,
    Types,
};

/// Predicates that must follow from an instance's context, with some more that are given.
pub(crate) struct Obligation {
    pub(crate) givens: Types,
    pub(crate) wanted: Types,
    /// The method that needs them, if it is just one.
    pub(crate) method: Option<Name>,
}

/// A predicate that does not follow.
#[derive(Clone, Copy)]
pub(crate) struct Unmet {
    pub(crate) predicate: Ty,
    pub(crate) method: Option<Name>,
}

/// A method's type in the instance at `types`, with rigid variables for its own.
pub(crate) fn method_at(table: &mut Table, method: &Scheme, types: &[Ty]) -> Opened {
    let own = method.binders().skip(types.len()).map(|(name, kind)| table.rigid(name, kind, 0));
    let arguments: Types = types.iter().copied().chain(own).collect();
    table.apply_scheme(method, &arguments)
}

impl Obligation {
    pub(crate) fn new(wanted: Types) -> Obligation {
        Obligation { givens: Types::new(), wanted, method: None }
    }

    /// What the default of `method` needs in the instance `head`, if it has a signature of its own.
    pub(crate) fn of_default(
        env: &Env,
        table: &mut Table,
        head: Ty,
        method: &Method,
    ) -> Option<Self> {
        let (default, types) = (method.default_signature.as_ref()?, table.spine(head).1);
        let required = method_at(table, &env.value(method.name)?.scheme, &types);
        let offered = table.apply_scheme(default, &types);
        table.unify(offered.body, required.body).ok()?;
        let [givens, wanted] =
            [required, offered].map(|it| it.context.into_iter().skip(1).collect());
        Some(Obligation { givens, wanted, method: Some(method.name) })
    }
}

/// Solves obligations, and notes the derived instances that it uses for them.
pub(crate) struct Prover<'e> {
    env: &'e Env,
    pub(crate) derived: Vec<Name>,
    /// Whether a context is being inferred, which must hold whatever its variables become.
    pub(crate) infers_context: bool,
}

impl Policy for Prover<'_> {
    fn object(
        &mut self,
        table: &mut Table,
        _: &Givens,
        predicate: Ty,
        used: &Arc<Instance>,
    ) -> Option<Obstacle> {
        if used.is_derived {
            self.derived.push(used.name);
        }
        let rival = self.infers_context.then(|| self.env.rival(table, used, predicate))??;
        Some(Obstacle::Overlap(used.clone(), rival.clone()))
    }
}

impl<'e> Prover<'e> {
    pub(crate) fn new(env: &'e Env) -> Prover<'e> {
        Prover { env, derived: Vec::new(), infers_context: false }
    }

    /// What is left of `obligations` when the solver has used `context` and the instances.
    pub(crate) fn unmet(
        &mut self,
        table: &mut Table,
        context: &[Ty],
        all: &[Obligation],
    ) -> Vec<Unmet> {
        let mut unmet = Vec::new();
        for obligation in all.iter().filter(|it| !it.wanted.is_empty()) {
            let givens: Vec<Ty> = [context, &obligation.givens].concat();
            let mut left = self.reduce(table, &givens, &obligation.wanted);
            if !left.is_empty() && !table.open_variables(&left).is_empty() {
                self.infer(table, &givens, &mut left);
            }
            let left = left.into_iter().map(|it| self.env.normalise(table, it)).collect::<Vec<_>>();
            // What mentions an unknown type or class may hold.
            let is_known = |&it: &Ty| {
                table.freeze(it).names().all(|name| name.module() != tylab_types::known::UNKNOWN)
            };
            let left = left.into_iter().filter(is_known);
            unmet.extend(left.map(|predicate| Unmet { predicate, method: obligation.method }));
        }
        unmet
    }

    fn reduce(&mut self, table: &mut Table, assumed: &[Ty], wanted: &[Ty]) -> Vec<Ty> {
        let (env, outside, mut givens) = (self.env, table.refinements(), Givens::default());
        givens.assume(env, table, assumed);
        let mut solver = Solver::new(env, table, &givens, self);
        let unsolved = wanted.iter().flat_map(|&predicate| solver.solve(Goal::new(predicate)));
        let mut left: Vec<Ty> = unsolved.map(|(goal, _)| goal.predicate).collect();
        let has_unified = solver.has_unified();
        drop(solver);
        table.forget_refinements(outside);
        if has_unified && !left.is_empty() {
            left = self.reduce(table, assumed, &left);
        }
        left
    }

    /// Only inference decides a variable by a functional dependency.
    fn infer(&self, table: &mut Table, givens: &[Ty], left: &mut Vec<Ty>) {
        let language = Language::default();
        let mut cx = Infer::new(self.env, &language);
        std::mem::swap(&mut cx.table, table);
        let scope = cx.enter();
        cx.assume(givens, Assumption::Signature(Default::default()));
        left.drain(..).for_each(|it| cx.want(Site::default(), it, Cause::Literal));
        cx.simplify(scope);
        let undecided = cx.leave_with_wanted(scope);
        let failed = cx.take_class_errors().into_iter().map(|error| error.wanted);
        left.extend(failed.chain(undecided).map(|it| it.predicate));
        std::mem::swap(&mut cx.table, table);
    }
}
