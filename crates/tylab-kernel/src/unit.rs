//! The arenas of one top-level binding group.

use std::ops::{Index, IndexMut};

use la_arena::{Arena, Idx};
use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_infer::{Annotation, Cause, Infer, Site, TypeArgument};
use tylab_types::{NodeId, Symbol};

use crate::{Binding, Construct, Expr, ExprId, Group, Origin, Pattern, PatternId, Variable};

/// The terms of a unit of inference. `unit[id]` is a node.
#[derive(Clone, Debug, Default)]
pub struct Unit {
    exprs: Nodes<Expr>,
    patterns: Nodes<Pattern>,
    variables: Nodes<Variable>,
    pub(crate) groups: Vec<Group>,
    /// The type arguments of constructor patterns, by the node that each stands for.
    pattern_arguments: FxHashMap<NodeId, Vec<TypeArgument>>,
    /// Where the builder says that the nodes which it makes are written.
    pub(crate) span: Span,
    pub(crate) generated: u32,
    /// Whether a front end vouches that it is well formed.
    is_resolved: bool,
}

/// The nodes of one kind, with their origins beside them.
#[derive(Clone, Debug)]
pub struct Nodes<T> {
    arena: Arena<T>,
    origins: Vec<Origin>,
}

impl<T> Default for Nodes<T> {
    fn default() -> Nodes<T> {
        Nodes { arena: Arena::new(), origins: Vec::new() }
    }
}

/// What a [`Unit`] holds: an [`Expr`], a [`Pattern`] or a [`Variable`].
pub trait Node: Sized + 'static {
    #[doc(hidden)]
    fn nodes(unit: &Unit) -> &Nodes<Self>;
    #[doc(hidden)]
    fn nodes_mut(unit: &mut Unit) -> &mut Nodes<Self>;
}

macro_rules! node {
    ($($node:ty => $field:ident),*) => {$(
        impl Node for $node {
            #[inline]
            fn nodes(unit: &Unit) -> &Nodes<Self> {
                &unit.$field
            }

            #[inline]
            fn nodes_mut(unit: &mut Unit) -> &mut Nodes<Self> {
                &mut unit.$field
            }
        }
    )*};
}

node!(Expr => exprs, Pattern => patterns, Variable => variables);

impl<T: Node> Index<Idx<T>> for Unit {
    type Output = T;

    #[inline]
    fn index(&self, id: Idx<T>) -> &T {
        &T::nodes(self).arena[id]
    }
}

impl<T: Node> IndexMut<Idx<T>> for Unit {
    fn index_mut(&mut self, id: Idx<T>) -> &mut T {
        &mut T::nodes_mut(self).arena[id]
    }
}

impl Unit {
    /// A unit without bindings.
    pub fn new() -> Unit {
        Unit::default()
    }

    /// The same for a front end that has resolved all names and found the binding groups. Engines
    /// [admit](Self::admit) what it builds without a look.
    #[doc(hidden)]
    pub fn resolved() -> Unit {
        Unit { is_resolved: true, ..Unit::default() }
    }

    /// Whether it was made by [`resolved`](Self::resolved).
    #[doc(hidden)]
    #[inline]
    pub fn is_resolved(&self) -> bool {
        self.is_resolved
    }

    /// Whether `id` can be a node of this unit.
    pub(crate) fn has<T: Node>(&self, id: Idx<T>) -> bool {
        Unit::position(id) < T::nodes(self).origins.len()
    }

    pub(crate) fn origins_mut(&mut self) -> impl Iterator<Item = &mut Origin> {
        let origins =
            [&mut self.exprs.origins, &mut self.patterns.origins, &mut self.variables.origins];
        origins.into_iter().flatten()
    }

    /// Adds a node. Every node is used in one place.
    #[inline]
    pub fn add<T: Node>(&mut self, node: T, origin: Origin) -> Idx<T> {
        let nodes = T::nodes_mut(self);
        nodes.origins.push(origin);
        nodes.arena.alloc(node)
    }

    /// An origin for a node that stands for no node of the source. Its id is new in this unit.
    pub fn generated(&mut self, span: Span, construct: Construct) -> Origin {
        self.generated += 1;
        Origin::new(NodeId::new(u32::MAX, self.generated), span, construct)
    }

    /// Adds a top-level group, whose variables are [global](Variable::global). If the groups are
    /// not in dependency order, [`admit`](Self::admit) finds new ones.
    pub fn add_group(&mut self, group: Group) {
        self.groups.push(group);
    }

    /// Gives the constructor pattern that stands for `node` its type arguments.
    #[doc(hidden)]
    pub fn set_pattern_arguments(&mut self, node: NodeId, arguments: Vec<TypeArgument>) {
        self.pattern_arguments.insert(node, arguments);
    }

    /// The type arguments of a constructor pattern, if it has any.
    #[doc(hidden)]
    #[inline]
    pub fn pattern_arguments(&self, pattern: PatternId) -> Option<&[TypeArgument]> {
        self.pattern_arguments.get(&self.origin(pattern).node).map(Vec::as_slice)
    }

    /// The top-level groups, as they were added. A pattern binding makes more than one.
    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    /// The top-level bindings, group by group.
    pub fn bindings(&self) -> impl Iterator<Item = &Binding> {
        self.groups.iter().flat_map(|group| &group.bindings)
    }

    /// The members of `group` that have no signature.
    pub fn unsigned<'a>(&'a self, group: &'a Group) -> impl Iterator<Item = &'a Binding> {
        group.bindings.iter().filter(|it| self[it.variable].annotation.is_none())
    }

    /// The members of `group` that have a signature, each with that.
    pub fn signed<'a>(
        &'a self,
        group: &'a Group,
    ) -> impl Iterator<Item = (&'a Binding, &'a Annotation)> {
        group.bindings.iter().filter_map(|it| Some((it, self[it.variable].annotation.as_deref()?)))
    }

    /// All the nodes of one kind, in the order in which they were added.
    pub fn all<T: Node>(&self) -> impl ExactSizeIterator<Item = (Idx<T>, &T)> {
        T::nodes(self).arena.iter()
    }

    /// The position of a node among [all](Self::all) of its kind.
    #[inline]
    pub fn position<T: Node>(id: Idx<T>) -> usize {
        id.into_raw().into_u32() as usize
    }

    /// Where a node comes from.
    #[inline]
    pub fn origin<T: Node>(&self, id: Idx<T>) -> Origin {
        T::nodes(self).origins[Unit::position(id)]
    }

    /// A node's id and span.
    #[inline]
    pub fn site<T: Node>(&self, id: Idx<T>) -> Site {
        self.origin(id).site()
    }

    /// The name that the errors of a top-level binding belong to.
    pub fn owner(&self, binding: &Binding) -> Symbol {
        binding.owner.unwrap_or(self[binding.variable].name)
    }

    /// Makes `binding` the owner of the errors that follow, if it is a top-level one.
    pub fn enter_binding(&self, cx: &mut Infer<'_>, binding: &Binding) {
        if self[binding.variable].global.is_some() {
            cx.set_owner(self.owner(binding), self.origin(binding.variable).span);
        }
    }

    /// Why the predicates of a use of `name` at `id` are wanted: for the name, if the user wrote it,
    /// or else for the syntax that stands for it.
    pub fn cause(&self, id: ExprId, name: Symbol) -> Cause {
        self.origin(id).construct.subject().map_or(Cause::Variable(name), Cause::Construct)
    }

    /// How a message names an expression: "this application", "this `do` block".
    pub fn subject(&self, id: ExprId) -> &'static str {
        if let (Construct::Section, Expr::Apply(_, operands)) =
            (self.origin(id).construct, &self[id])
            && operands.len() == 2
        {
            return "the result of this section";
        }
        self.origin(id).construct.subject().unwrap_or(match self[id] {
            Expr::Var(_) | Expr::Global(_) => "this variable",
            Expr::Con(_) => "this constructor",
            Expr::Literal(_) => "this literal",
            Expr::Apply(..) | Expr::TypeApply(..) => "this application",
            Expr::Lambda(..) => "this function",
            Expr::If(..) => "this conditional",
            Expr::List(_) => "this list",
            _ => "this expression",
        })
    }

    /// Calls `visit` on each expression directly inside `id`, in source order.
    pub fn for_each_child(&self, id: ExprId, mut visit: impl FnMut(ExprId)) {
        match &self[id] {
            Expr::Var(_) | Expr::Global(_) | Expr::Con(_) | Expr::Literal(_) | Expr::Bottom(_) => {}
            Expr::Apply(function, arguments) => {
                visit(*function);
                arguments.iter().copied().for_each(visit);
            }
            Expr::Lambda(_, body) | Expr::Annotated(body, _) | Expr::TypeApply(body, _) => {
                visit(*body)
            }
            Expr::Let(groups, body) => {
                groups.iter().flat_map(|group| &group.bindings).for_each(|it| visit(it.body));
                visit(*body);
            }
            &Expr::If(condition, then, otherwise) => {
                [condition, then, otherwise].into_iter().for_each(visit)
            }
            Expr::List(elements) => elements.iter().copied().for_each(visit),
            Expr::Match(it) => {
                it.scrutinees
                    .iter()
                    .copied()
                    .chain(it.clauses.iter().map(|it| it.body))
                    .for_each(visit);
            }
        }
    }
}
