//! `runST` and its like: the one use of a higher rank that ordinary programs cannot do without.
//!
//! The library's function must be applied on the spot, as `runST action` or `runST $ action`. Its
//! parameter `forall s. ST s a` is then a signature for the action.

use tylab_kernel::{Expr, ExprId};
use tylab_types::{Name, Opened, Ty, known};

use super::typer::{Role, Typed, Typer};

/// Such an application.
pub(super) struct Thread {
    /// The operator `$`, if it is written.
    operator: Option<ExprId>,
    runner: (ExprId, Name),
    action: ExprId,
}

impl Typer<'_, '_> {
    pub(super) fn as_thread(&self, function: ExprId, arguments: &[ExprId]) -> Option<Thread> {
        let global = |id: ExprId| match self.unit[id] {
            Expr::Global(name) if name.module().is_bundled() => Some(name),
            _ => None,
        };
        let (operator, runner, action) = match *arguments {
            [action] => (None, function, action),
            [runner, action]
                if global(function)?.as_str() == "$"
                    && global(function)?.module() == known::BASE =>
            {
                (Some(function), runner, action)
            }
            _ => return None,
        };
        let name = global(runner)?;
        let is_runner = matches!(name.as_str(), "runST" | "runSTArray" | "runSTUArray");
        let is_annotated = matches!(self.unit[action], Expr::Annotated(..));
        (is_runner && !is_annotated).then_some(Thread { operator, runner: (runner, name), action })
    }

    pub(super) fn thread(&mut self, Thread { operator, runner, action }: Thread) -> Typed<Ty> {
        let site = self.unit.site(runner.0);
        let ty = self.instance(site, |cx| {
            cx.set_rank_one(false);
            let ty = cx.global(site, runner.1);
            cx.set_rank_one(true);
            ty
        })?;
        self.cx.record_type(site.node, ty);
        let Some((parameter, result)) = self.cx.table.as_fun(ty) else { return Ok(self.fresh()) };
        if let Some(operator) = operator {
            let mut instance = Opened::monomorphic(self.cx.table.fun(ty, ty));
            instance.arguments.extend([parameter, result]);
            self.cx.record_instantiation(self.unit.site(operator).node, &instance);
            self.cx.record_type(self.unit.site(operator).node, instance.body);
        }
        let opened = self.cx.table.skolemise(parameter);
        self.cx.record_abstraction(self.unit.site(action).node, 0, &opened);
        self.ordering.assume(&mut self.cx.table, &opened);
        self.check(action, opened.body, Role::Argument(runner.0))?;
        self.ordering.retract(&self.cx.table, &opened.arguments);
        Ok(result)
    }
}
