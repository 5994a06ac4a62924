//! The arenas of one top-level declaration.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Index;

use la_arena::{Arena, Idx};
use tylab_diagnostics::Span;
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
    #[doc(hidden)]
    fn node(id: Idx<Self>) -> Node;
}

/// What a [`Body`] keeps in [`List`]s.
pub trait Listed: Copy {
    #[doc(hidden)]
    fn pool_mut(body: &mut Body) -> &mut Vec<Self>;
}

/// The nodes of one kind, with their spans beside them.
#[doc(hidden)]
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Table<T> {
    nodes: Arena<T>,
    spans: Vec<Span>,
    /// The index of the first node's [`NodeId`].
    base: u32,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Table { nodes: Arena::new(), spans: Vec::new(), base: 0 }
    }
}

/// The position of a node among those of its kind, for indexing a vector.
#[inline]
pub fn index<T>(id: Idx<T>) -> usize {
    id.into_raw().into_u32() as usize
}

macro_rules! body {
    (tables { $($table:ident: $node:ident),* } pools { $($pool:ident: $item:ty),* }) => {
        /// All the nodes of one top-level declaration or method.
        ///
        /// `body[id]` is a node and `body[list]` a slice of children.
        #[derive(Clone, Default, PartialEq, Eq, Debug)]
        pub struct Body {
            owner: u32,
            node_count: u32,
            text: String,
            $($table: Table<$node>,)*
            $($pool: Vec<$item>,)*
        }

        /// A node of any kind.
        #[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
        pub enum Node {
            $($node(Idx<$node>),)*
        }

        impl Body {
            /// The node that has this id, unless a later stage generated the id.
            pub fn node(&self, id: NodeId) -> Option<Node> {
                $(
                    let index = id.index().wrapping_sub(self.$table.base);
                    if id.owner() == self.owner && (index as usize) < self.$table.spans.len() {
                        return Some(Node::$node(Idx::from_raw(index.into())));
                    }
                )*
                None
            }

            /// The span of a node of any kind.
            pub fn node_span(&self, node: Node) -> Span {
                match node {
                    $(Node::$node(id) => self.span(id),)*
                }
            }

            /// Numbers the nodes and moves them to vectors of just their size. This body is left
            /// empty, with its capacity, for the next declaration.
            #[doc(hidden)]
            pub fn finish(&mut self, owner: u32) -> Body {
                self.owner = owner;
                self.node_count = 0;
                $(
                    self.$table.base = self.node_count;
                    self.node_count += self.$table.spans.len() as u32;
                )*
                let finished = self.clone();
                self.text.clear();
                $(self.$table.nodes.clear(); self.$table.spans.clear();)*
                $(self.$pool.clear();)*
                finished
            }
        }

        $(impl Stored for $node {
            #[inline]
            fn table(body: &Body) -> &Table<Self> {
                &body.$table
            }
            #[inline]
            fn table_mut(body: &mut Body) -> &mut Table<Self> {
                &mut body.$table
            }
            fn node(id: Idx<Self>) -> Node {
                Node::$node(id)
            }
        })*

        $(
            impl Listed for $item {
                #[inline]
                fn pool_mut(body: &mut Body) -> &mut Vec<Self> {
                    &mut body.$pool
                }
            }

            impl Index<List<$item>> for Body {
                type Output = [$item];
                #[inline]
                fn index(&self, list: List<$item>) -> &[$item] {
                    &self.$pool[list.range()]
                }
            }
        )*
    };
}

body! {
    tables {
        locals: Local, exprs: Expr, pats: Pat, bindings: Binding, signatures: Signature,
        type_vars: TypeVar, types: Type
    }
    pools {
        local_lists: LocalId, expr_lists: ExprId, pat_lists: PatId, binding_lists: BindingId,
        type_var_lists: TypeVarId, type_lists: TypeId, section_slots: Option<ExprId>,
        groups: Group, clauses: Clause, branches: Branch, stmts: Stmt,
        field_exprs: FieldExpr, field_pats: FieldPat, update_cases: UpdateCase, positions: u32
    }
}

impl Body {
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
        T::table(self).spans[index(node)]
    }

    /// All nodes of one kind, as in `body.all::<Local>().len()`.
    pub fn all<T: Stored>(&self) -> &Arena<T> {
        &T::table(self).nodes
    }

    /// The expression inside any grouping parentheses.
    pub fn without_parens(&self, mut expr: ExprId) -> ExprId {
        while let Expr::Paren(inner) = self[expr] {
            expr = inner;
        }
        expr
    }

    /// Adds a node.
    #[doc(hidden)]
    #[inline]
    pub fn add<T: Stored>(&mut self, node: T, span: Span) -> Idx<T> {
        let table = T::table_mut(self);
        table.spans.push(span);
        table.nodes.alloc(node)
    }

    /// Adds a run of children.
    #[doc(hidden)]
    #[inline]
    pub fn list<T: Listed>(&mut self, items: &[T]) -> List<T> {
        let pool = T::pool_mut(self);
        let start = pool.len();
        pool.extend_from_slice(items);
        List::between(start, pool.len())
    }

    /// Adds the text of a literal.
    #[doc(hidden)]
    pub fn text(&mut self, text: &str) -> Text {
        let start = self.text.len();
        self.text.push_str(text);
        List::between(start, self.text.len())
    }

    #[doc(hidden)]
    pub fn get_mut<T: Stored>(&mut self, node: Idx<T>) -> &mut T {
        &mut T::table_mut(self).nodes[node]
    }
}

impl<T: Stored> Index<Idx<T>> for Body {
    type Output = T;
    #[inline]
    fn index(&self, node: Idx<T>) -> &T {
        &T::table(self).nodes[node]
    }
}

impl Index<Text> for Body {
    type Output = str;
    fn index(&self, text: Text) -> &str {
        &self.text[text.range()]
    }
}
