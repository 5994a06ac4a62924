//! The state of typing one unit, and what the rules ask of a notion of subtype.

use rustc_hash::FxHashMap;
use tylab_infer::{Annotation, Infer, Member, Rejected, Site};
use tylab_kernel::{Construct, ExprId, Group, Literal, Origin, Unit, Variable, VariableId};
use tylab_types::{Name, Ty, Types};

pub(super) type Typed<T = ()> = Result<T, Rejected>;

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

/// What stands at a leaf.
#[derive(Clone, Copy)]
pub(super) enum Leaf<'a> {
    /// A variable of the unit, or an annotated expression, of this type.
    Known(Ty),
    Global(Name),
    Constructor(Name),
    Literal(&'a Literal),
}

/// How types are related. `ordered.rs` has the thesis's answer, and `discrete.rs` what is left of it
/// when there are no edges.
pub(super) trait System {
    /// A point from which to simplify or to generalise.
    type Mark: Copy;
    /// The scope of a signature.
    type Scope;

    fn fresh(&mut self) -> Ty;
    /// A new instance of a leaf's type. Its ordering joins the present one.
    fn instance(&mut self, id: ExprId, leaf: Leaf<'_>) -> Typed<Ty>;
    /// `found <= expected`
    fn coerce(&mut self, at: Use, found: Ty, expected: Ty) -> Typed;
    /// The parameter and the result of something that is applied.
    fn arrow(&mut self, at: Use, function: Ty) -> Typed<(Ty, Ty)>;
    /// The type of a function of this parameter.
    fn function(&mut self, parameter: VariableId, from: Ty, to: Ty) -> Ty;
    fn start_application(&mut self) -> Option<Self::Mark>;
    /// One more argument of the application `id` has been given, and `ty` is left.
    fn applied(&mut self, start: Option<Self::Mark>, id: ExprId, ty: Ty) -> Typed;
    fn enter_group(&mut self) -> Self::Mark;
    fn generalise(
        &mut self,
        start: Self::Mark,
        group: &Group,
        members: &[(VariableId, Member)],
    ) -> Typed<Types>;
    fn keep_monomorphic(&mut self, start: Self::Mark, members: &[(VariableId, Member)]);
    /// The quantified type that a signature stands for.
    fn declared(&mut self, binder: Option<VariableId>, signature: &Annotation) -> Typed<Ty>;
    /// Gives the type that the definition under a signature must be below.
    fn enter_signature(
        &mut self,
        site: Site,
        signature: &Annotation,
        declared: Ty,
    ) -> (Self::Scope, Ty);
    fn leave_signature(&mut self, scope: Self::Scope, is_top_level: bool) -> Typed;
}

#[derive(Clone, Copy)]
pub(super) struct Assumption {
    pub(super) ty: Ty,
    /// For a monomorphic variable, how many binding groups are around its binder.
    pub(super) depth: Option<usize>,
}

pub(super) struct Typer<'a, 'e, S> {
    pub(super) cx: &'a mut Infer<'e>,
    pub(super) unit: &'a Unit,
    pub(super) system: S,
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

impl<'a, 'e, S> Typer<'a, 'e, S> {
    pub(super) fn new(cx: &'a mut Infer<'e>, unit: &'a Unit, system: S) -> Self {
        let assumptions = vec![None; unit.all::<Variable>().len()];
        let globals = unit
            .bindings()
            .filter_map(|it| Some((unit[it.variable].global?, it.variable)))
            .collect();
        let (depth, outermost_mention, monomorphic_uses) = (0, usize::MAX, FxHashMap::default());
        Typer { cx, unit, system, assumptions, globals, depth, outermost_mention, monomorphic_uses }
    }

    pub(super) fn assume(&mut self, variable: VariableId, assumption: Assumption) {
        self.assumptions[Unit::position(variable)] = Some(assumption);
        self.cx.record_type(self.unit.site(variable).node, assumption.ty);
    }

    /// Binds a variable that has one type wherever it is used.
    pub(super) fn bind(&mut self, variable: VariableId, ty: Ty) {
        self.assume(variable, Assumption { ty, depth: Some(self.depth) });
    }

    pub(super) fn assumption(&self, variable: VariableId) -> Option<Assumption> {
        self.assumptions[Unit::position(variable)]
    }

    /// The variable of this unit that a global name stands for.
    pub(super) fn own_global(&self, name: Name) -> Option<VariableId> {
        self.globals.get(&name).copied()
    }

    /// The type of `variable`, which is used at `id`.
    pub(super) fn mention(&mut self, id: ExprId, variable: VariableId) -> Option<Ty> {
        let Assumption { ty, depth } = self.assumption(variable)?;
        if let Some(depth) = depth {
            self.outermost_mention = self.outermost_mention.min(depth);
            if self.cx.is_recording() {
                self.monomorphic_uses.entry(variable).or_default().push(id);
            }
        }
        Some(ty)
    }

    /// A scoped type variable is as monomorphic as a parameter.
    pub(super) fn mention_annotation(&mut self, annotation: &Annotation) {
        if annotation.closed().is_none() {
            self.outermost_mention = 0;
        }
    }

    pub(super) fn at(&self, id: ExprId, role: Role) -> Use {
        Use { site: self.unit.site(id), role }
    }
}
