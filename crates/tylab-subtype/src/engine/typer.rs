//! The state of typing one unit: the assumptions, the ordering, and the reason for each inequality.

use rustc_hash::FxHashMap;
use tylab_infer::{Annotation, Infer, Rejected, Site};
use tylab_kernel::{Construct, Expr, ExprId, Origin, Pattern, Unit, Variable, VariableId};
use tylab_types::{Name, Table, Ty};

use super::explain::Explanation;
use crate::ordering::Numbers;
use crate::{Algorithm, Conflict, Hierarchy, Ordering, Reason};

pub(super) type Typed<T = ()> = Result<T, Rejected>;

/// One way of typing a unit.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    /// Whether to simplify after each application.
    pub(super) is_eager: bool,
    pub(super) numbers: Numbers,
}

/// What a value is coerced for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It is an argument of this function.
    Argument(ExprId),
    Function,
    Condition,
    Branch,
    Element,
    Pattern,
    Definition,
    Signature,
    /// Not a coercion: the context of a name's scheme.
    Instance,
    /// Nor this: the context of a signature.
    Context,
}

/// A place where one type has to be below another.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) site: Site,
    pub(super) role: Role,
}

impl Use {
    /// A match against `pattern`. Nobody wrote the `True` that a guard is matched against.
    pub(super) fn of_pattern(pattern: Origin) -> Use {
        let is_guard = pattern.construct == Construct::Guard;
        Use { site: pattern.site(), role: if is_guard { Role::Condition } else { Role::Pattern } }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Assumption {
    pub(super) ty: Ty,
    /// If the type has variables that are not quantified, how many binding groups are around its binder.
    pub(super) depth: Option<usize>,
}

pub(super) struct Typer<'a, 'e> {
    pub(super) cx: &'a mut Infer<'e>,
    pub(super) unit: &'a Unit,
    pub(super) hierarchy: &'e Hierarchy,
    pub(super) ordering: Ordering<'e>,
    pub(super) algorithm: Algorithm,
    /// Whether to simplify after each application.
    pub(super) is_eager: bool,
    /// By the number of a reason, its place.
    pub(super) uses: Vec<Use>,
    /// Whether the ordering has met a conflict that is no limit, which another attempt might not.
    pub(super) has_conflict: bool,
    pub(super) explanation: Explanation,
    /// By variable, whether anything looks at it.
    is_used: Vec<bool>,
    /// Each variable is bound once, so nothing is ever taken out.
    assumptions: Vec<Option<Assumption>>,
    globals: FxHashMap<Name, VariableId>,
    /// How many binding groups without signatures are being inferred.
    pub(super) depth: usize,
    /// The least depth of a monomorphic variable that the innermost of them mentions.
    pub(super) outermost_mention: usize,
    /// The uses of monomorphic variables, if a typing is being recorded.
    pub(super) monomorphic_uses: FxHashMap<VariableId, Vec<ExprId>>,
}

impl<'a, 'e> Typer<'a, 'e> {
    pub(super) fn new(
        cx: &'a mut Infer<'e>,
        unit: &'a Unit,
        hierarchy: &'e Hierarchy,
        algorithm: Algorithm,
        attempt: Attempt,
    ) -> Self {
        let mut ordering = Ordering::new(cx.env(), hierarchy, algorithm);
        ordering.numbers = attempt.numbers;
        let globals =
            unit.bindings().filter_map(|it| Some((unit[it.variable].global?, it.variable)));
        Typer {
            cx,
            unit,
            hierarchy,
            ordering,
            algorithm,
            is_eager: attempt.is_eager,
            uses: Vec::new(),
            has_conflict: false,
            explanation: Explanation::default(),
            is_used: used_variables(unit),
            assumptions: vec![None; unit.all::<Variable>().len()],
            globals: globals.collect(),
            depth: 0,
            outermost_mention: usize::MAX,
            monomorphic_uses: FxHashMap::default(),
        }
    }

    /// A new variable of the ordering.
    pub(super) fn fresh(&mut self) -> Ty {
        self.ordering.variable(&mut self.cx.table)
    }

    /// Does something to the ordering for the sake of a use, and reports its conflict.
    pub(super) fn solve<R>(
        &mut self,
        at: Use,
        step: impl FnOnce(&mut Ordering<'e>, &mut Table, Reason) -> Result<R, Box<Conflict>>,
    ) -> Typed<R> {
        let reason = Reason::new(self.uses.len());
        self.uses.push(at);
        step(&mut self.ordering, &mut self.cx.table, reason).map_err(|it| self.reject(&it, at))
    }

    pub(super) fn assume(&mut self, variable: VariableId, assumption: Assumption) {
        self.assumptions[Unit::position(variable)] = Some(assumption);
        self.cx.record_type(self.unit.site(variable).node, assumption.ty);
        self.unit.step_assume(self.cx, variable, assumption.ty);
    }

    /// Binds a variable that has one type wherever it is used.
    pub(super) fn bind(&mut self, variable: VariableId, ty: Ty) {
        self.assume(variable, Assumption { ty, depth: Some(self.depth) });
    }

    pub(super) fn assumption(&self, variable: VariableId) -> Option<Assumption> {
        self.assumptions[Unit::position(variable)]
    }

    /// The type of the expression `id`, if that is a variable of this unit.
    pub(super) fn mention(&mut self, id: ExprId) -> Option<(VariableId, Ty)> {
        let variable = match self.unit[id] {
            Expr::Var(variable) => variable,
            Expr::Global(name) => *self.globals.get(&name)?,
            _ => return None,
        };
        let Assumption { ty, depth } = self.assumption(variable)?;
        if let Some(depth) = depth {
            self.outermost_mention = self.outermost_mention.min(depth);
            if self.cx.is_recording() {
                self.monomorphic_uses.entry(variable).or_default().push(id);
            }
        }
        Some((variable, ty))
    }

    /// A scoped type variable is as monomorphic as a parameter.
    pub(super) fn mention_annotation(&mut self, annotation: &Annotation) {
        if annotation.closed().is_none() {
            self.outermost_mention = 0;
        }
    }

    pub(super) fn is_used(&self, variable: VariableId) -> bool {
        self.is_used[Unit::position(variable)]
    }

    pub(super) fn at(&self, id: ExprId, role: Role) -> Use {
        Use { site: self.unit.site(id), role }
    }
}

/// An argument of a function's clauses counts as used only if one of them uses or matches it.
fn used_variables(unit: &Unit) -> Vec<bool> {
    let mut is_used = vec![false; unit.all::<Variable>().len()];
    for (_, expr) in unit.all::<Expr>() {
        if let &Expr::Var(variable) = expr {
            is_used[Unit::position(variable)] = true;
        }
    }
    for (id, expr) in unit.all::<Expr>() {
        let (Expr::Match(it), Construct::Clauses) = (expr, unit.origin(id).construct) else {
            continue;
        };
        for (column, &scrutinee) in it.scrutinees.iter().enumerate() {
            let Expr::Var(argument) = unit[scrutinee] else { continue };
            is_used[Unit::position(argument)] =
                it.clauses.iter().any(|it| match unit[it.patterns[column]] {
                    Pattern::Wildcard => false,
                    Pattern::Var(variable) => is_used[Unit::position(variable)],
                    _ => true,
                });
        }
    }
    is_used
}
