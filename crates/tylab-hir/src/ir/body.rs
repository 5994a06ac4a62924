//! The arenas of one top-level declaration.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Index;

use la_arena::{Arena, Idx};
use tylab_diagnostics::{FileId, Span};
use tylab_names::NodeId;

use super::*;

/// A run of children. Index a [`Body`] with it to get a slice.
pub struct List<T> {
    start: u32,
    len: u32,
    items: PhantomData<fn() -> T>,
}

impl<T> List<T> {
    pub const EMPTY: List<T> = List { start: 0, len: 0, items: PhantomData };

    pub fn len(self) -> usize {
        self.len as usize
    }

    pub fn is_empty(self) -> bool {
        self.len == 0
    }

    fn between(start: usize, end: usize) -> List<T> {
        List { start: start as u32, len: (end - start) as u32, items: PhantomData }
    }

    fn range(self) -> std::ops::Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for List<T> {}

impl<T> PartialEq for List<T> {
    fn eq(&self, other: &Self) -> bool {
        self.range() == other.range()
    }
}

impl<T> Eq for List<T> {}

impl<T> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.range().fmt(f)
    }
}

/// The text of a literal. Index a [`Body`] with it to get a `str`.
pub type Text = List<char>;

/// What a [`Body`] keeps in an arena, each with a span and a [`NodeId`].
pub trait Stored: Sized {
    #[doc(hidden)]
    fn table(body: &Body) -> &Table<Self>;
    #[doc(hidden)]
    fn table_mut(body: &mut Body) -> &mut Table<Self>;
}

/// What a [`Body`] keeps in [`List`]s.
pub trait Listed: Copy {
    #[doc(hidden)]
    fn pool_mut(body: &mut Body) -> &mut Vec<Self>;
}

/// The nodes of one kind.
#[doc(hidden)]
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Table<T> {
    nodes: Arena<Placed<T>>,
    /// The index of the first node's [`NodeId`].
    base: u32,
}

/// A node with its span. They are read together, and a second arena would be one more allocation.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
struct Placed<T> {
    node: T,
    start: u32,
    end: u32,
}

/// Where the arena keeps the node `id`.
#[inline]
fn slot<T>(id: Idx<T>) -> Idx<Placed<T>> {
    Idx::from_raw(id.into_raw())
}

/// All the nodes of one kind in a [`Body`], in the order of their ids.
#[derive(Debug)]
pub struct Nodes<'b, T>(&'b Arena<Placed<T>>);

impl<'b, T> Nodes<'b, T> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn values(&self) -> impl DoubleEndedIterator<Item = &'b T> + use<'b, T> {
        self.0.values().map(|placed| &placed.node)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Idx<T>, &'b T)> + Clone + use<'b, T> {
        self.0.iter().map(|(slot, placed)| (Idx::from_raw(slot.into_raw()), &placed.node))
    }
}

/// The position of a node among those of its kind, for indexing a vector.
#[inline]
pub fn index<T>(id: Idx<T>) -> usize {
    id.into_raw().into_u32() as usize
}

/// Declares a part of a [`Body`], and how a body reaches it for reading and for writing.
macro_rules! part {
    (
        $part:ident by $read:ident, $write:ident;
        tables { $($table:ident: $node:ident),* }
        pools { $($pool:ident: $item:ty),* }
    ) => {
        #[derive(Clone, PartialEq, Eq, Debug)]
        struct $part {
            $($table: Table<$node>,)*
            $($pool: Vec<$item>,)*
        }

        impl $part {
            const EMPTY: $part = $part {
                $($table: Table { nodes: Arena::new(), base: 0 },)*
                $($pool: Vec::new(),)*
            };

            #[allow(dead_code, reason = "only a part that can be left out is asked")]
            fn is_empty(&self) -> bool {
                $(self.$table.nodes.is_empty())&&* $(&& self.$pool.is_empty())*
            }

            fn node(&self, id: NodeId) -> Option<Node> {
                $(
                    let index = id.index().wrapping_sub(self.$table.base);
                    if (index as usize) < self.$table.nodes.len() {
                        return Some(Node::$node(Idx::from_raw(index.into())));
                    }
                )*
                None
            }

            /// Numbers the nodes from `count` on, and moves them to arenas of just their size.
            fn finish(&mut self, count: &mut u32) -> $part {
                let mut number = |length: usize| std::mem::replace(count, *count + length as u32);
                $part {
                    $($table: Table {
                        base: number(self.$table.nodes.len()),
                        nodes: take_nodes(&mut self.$table.nodes),
                    },)*
                    $($pool: take_exactly(&mut self.$pool),)*
                }
            }
        }

        $(impl Stored for $node {
            #[inline]
            fn table(body: &Body) -> &Table<Self> {
                &body.$read().$table
            }
            #[inline]
            fn table_mut(body: &mut Body) -> &mut Table<Self> {
                &mut body.$write().$table
            }
        })*

        $(
            impl Listed for $item {
                #[inline]
                fn pool_mut(body: &mut Body) -> &mut Vec<Self> {
                    &mut body.$write().$pool
                }
            }

            impl Index<List<$item>> for Body {
                type Output = [$item];
                #[inline]
                fn index(&self, list: List<$item>) -> &[$item] {
                    &self.$read().$pool[list.range()]
                }
            }
        )*
    };
}

part! {
    Terms by terms, terms_mut;
    tables { locals: Local, exprs: Expr, pats: Pat, bindings: Binding }
    pools {
        expr_lists: ExprId, pat_lists: PatId, binding_lists: BindingId, groups: Group,
        clauses: Clause, branches: Branch, stmts: Stmt
    }
}

part! {
    Extras by extras, extras_mut;
    tables { signatures: Signature, type_vars: TypeVar, types: Type }
    pools {
        type_var_lists: TypeVarId, type_lists: TypeId, local_lists: LocalId,
        section_slots: Option<ExprId>, field_exprs: FieldExpr, field_pats: FieldPat,
        update_cases: UpdateCase, positions: u32, type_arguments: TypeArgument,
        pattern_arguments: PatternArguments, partial_signatures: PartialSignature
    }
}

/// Reads an item in each cache line.
#[inline]
fn touch<'b, T: Copy + 'b>(items: impl IntoIterator<Item = &'b T>) {
    let lines = items.into_iter().step_by((64 / size_of::<T>()).max(1));
    lines.for_each(|&it| _ = std::hint::black_box(it));
}

/// Leaves `items` empty, with its capacity.
#[inline]
fn take_exactly<T: Copy>(items: &mut Vec<T>) -> Vec<T> {
    let taken = if items.is_empty() { Vec::new() } else { items.to_vec() };
    items.clear();
    taken
}

/// The same for an arena.
#[inline]
fn take_nodes<T: Copy>(nodes: &mut Arena<T>) -> Arena<T> {
    let taken = if nodes.is_empty() { Arena::new() } else { nodes.clone() };
    nodes.clear();
    taken
}

/// All the nodes of one top-level declaration or method.
///
/// `body[id]` is a node and `body[list]` a slice of children.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Body {
    owner: u32,
    node_count: u32,
    file: FileId,
    text: String,
    terms: Terms,
    /// What many bodies have no use for.
    extras: Option<Box<Extras>>,
}

/// A node of any kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Node {
    Local(LocalId),
    Expr(ExprId),
    Pat(PatId),
    Binding(BindingId),
    Signature(SignatureId),
    TypeVar(TypeVarId),
    Type(TypeId),
}

impl Default for Body {
    fn default() -> Body {
        let (file, text) = (FileId::NONE, String::new());
        Body { owner: 0, node_count: 0, file, text, terms: Terms::EMPTY, extras: None }
    }
}

impl Body {
    #[inline]
    fn terms(&self) -> &Terms {
        &self.terms
    }

    #[inline]
    fn terms_mut(&mut self) -> &mut Terms {
        &mut self.terms
    }

    #[inline]
    fn extras(&self) -> &Extras {
        static NONE: Extras = Extras::EMPTY;
        self.extras.as_deref().unwrap_or(&NONE)
    }

    #[inline]
    fn extras_mut(&mut self) -> &mut Extras {
        self.extras.get_or_insert_with(|| Box::new(Extras::EMPTY))
    }

    /// The node that has this id, unless a later stage generated the id.
    pub fn node(&self, id: NodeId) -> Option<Node> {
        self.terms.node(id).or_else(|| self.extras().node(id)).filter(|_| id.owner() == self.owner)
    }

    /// The span of a node of any kind.
    pub fn node_span(&self, node: Node) -> Span {
        match node {
            Node::Local(id) => self.span(id),
            Node::Expr(id) => self.span(id),
            Node::Pat(id) => self.span(id),
            Node::Binding(id) => self.span(id),
            Node::Signature(id) => self.span(id),
            Node::TypeVar(id) => self.span(id),
            Node::Type(id) => self.span(id),
        }
    }

    /// Numbers the nodes and gives them as a body of their own. This one is left empty, with its
    /// capacity, for the next declaration.
    pub(crate) fn finish(&mut self, owner: u32) -> Body {
        let mut node_count = 0;
        let terms = self.terms.finish(&mut node_count);
        let extras = self.extras.as_mut().filter(|extras| !extras.is_empty());
        let extras = extras.map(|extras| Box::new(extras.finish(&mut node_count)));
        let text = self.text.as_str().to_owned();
        self.text.clear();
        Body { owner, node_count, file: self.file, text, terms, extras }
    }

    /// The [`NodeId::owner`] of every node here.
    pub fn owner(&self) -> u32 {
        self.owner
    }

    /// The number of [`NodeId`]s in use. Generated nodes can be numbered from here on.
    pub fn node_count(&self) -> u32 {
        self.node_count
    }

    /// A node's id, which no node of another kind shares.
    #[inline]
    pub fn id<T: Stored>(&self, node: Idx<T>) -> NodeId {
        NodeId::new(self.owner, T::table(self).base + index(node) as u32)
    }

    /// Where a node is written.
    #[inline]
    pub fn span<T: Stored>(&self, node: Idx<T>) -> Span {
        let placed = &T::table(self).nodes[slot(node)];
        Span::new(self.file, placed.start, placed.end)
    }

    /// All nodes of one kind, as in `body.all::<Local>().len()`.
    pub fn all<T: Stored>(&self) -> Nodes<'_, T> {
        Nodes(&T::table(self).nodes)
    }

    /// The clauses of all functions and all `case`s.
    pub(crate) fn clauses(&self) -> &[Clause] {
        &self.terms.clauses
    }

    /// The branches of all right-hand sides.
    pub(crate) fn branches(&self) -> &[Branch] {
        &self.terms.branches
    }

    /// The type arguments of all expressions and patterns.
    pub fn type_arguments(&self) -> &[TypeArgument] {
        &self.extras().type_arguments
    }

    /// Those of a constructor pattern, if it has any.
    #[inline]
    pub fn pattern_arguments(&self, pat: PatId) -> Option<&[TypeArgument]> {
        let all = &self.extras().pattern_arguments;
        let at = all.binary_search_by_key(&pat, |it| it.pat).ok()?;
        Some(&self[all[at].arguments])
    }

    /// The signatures of bindings that have wildcards.
    pub fn partial_signatures(&self) -> &[PartialSignature] {
        &self.extras().partial_signatures
    }

    /// That of `binder`, if it has one.
    #[inline]
    pub fn partial_signature(&self, binder: LocalId) -> Option<SignatureId> {
        self.partial_signatures().iter().find(|it| it.binder == binder).map(|it| it.signature)
    }

    /// Brings the nodes into the cache. A walk over the tree would wait for them one at a time.
    pub fn prefetch(&self) {
        let Terms { exprs, pats, locals, expr_lists, pat_lists, clauses, branches, .. } =
            &self.terms;
        touch(exprs.nodes.values());
        touch(pats.nodes.values());
        touch(locals.nodes.values());
        touch(expr_lists);
        touch(pat_lists);
        touch(clauses);
        touch(branches);
    }

    /// The expression inside any grouping parentheses.
    pub fn without_parens(&self, mut expr: ExprId) -> ExprId {
        while let Expr::Paren(inner) = self[expr] {
            expr = inner;
        }
        expr
    }

    /// Adds a node.
    #[inline(always)]
    pub(crate) fn add<T: Stored>(&mut self, node: T, span: Span) -> Idx<T> {
        debug_assert!([FileId::NONE, span.file()].contains(&self.file), "a body lies in one file");
        self.file = span.file();
        let placed = Placed { node, start: span.start(), end: span.end() };
        Idx::from_raw(T::table_mut(self).nodes.alloc(placed).into_raw())
    }

    /// Adds a run of children.
    #[inline]
    pub(crate) fn list<T: Listed>(&mut self, items: &[T]) -> List<T> {
        let pool = T::pool_mut(self);
        let start = pool.len();
        // Most runs are too short to be worth a call of `memcpy`.
        items.iter().for_each(|&item| pool.push(item));
        List::between(start, pool.len())
    }

    /// Adds the text of a literal.
    pub(crate) fn text(&mut self, text: &str) -> Text {
        let start = self.text.len();
        self.text.push_str(text);
        List::between(start, self.text.len())
    }

    pub(crate) fn get_mut<T: Stored>(&mut self, node: Idx<T>) -> &mut T {
        &mut T::table_mut(self).nodes[slot(node)].node
    }
}

impl<T: Stored> Index<Idx<T>> for Body {
    type Output = T;
    #[inline]
    fn index(&self, node: Idx<T>) -> &T {
        &T::table(self).nodes[slot(node)].node
    }
}

impl Index<Text> for Body {
    type Output = str;
    fn index(&self, text: Text) -> &str {
        &self.text[text.range()]
    }
}
