//! Small conveniences for reading the syntax tree.

use tylab_names::Symbol;
pub(crate) use tylab_syntax::{Children, Node as Syntax, SyntaxKind as K};

/// Reads the children that a node's shape promises.
pub(crate) trait Required<'a> {
    fn required(&mut self) -> Syntax<'a>;
}

impl<'a> Required<'a> for Children<'a> {
    #[inline]
    fn required(&mut self) -> Syntax<'a> {
        self.next().expect("the parser replaces an incomplete declaration whole")
    }
}

/// The first child of a node that must have one.
#[inline]
pub(crate) fn first(node: Syntax<'_>) -> Syntax<'_> {
    node.children().required()
}

/// The first two children of a node that must have them.
#[inline]
pub(crate) fn pair(node: Syntax<'_>) -> (Syntax<'_>, Syntax<'_>) {
    let mut children = node.children();
    (children.required(), children.required())
}

/// Reads the next child unless it is the last.
#[inline]
pub(crate) fn next_before_last<'a>(children: &mut Children<'a>) -> Option<Syntax<'a>> {
    let mut rest = children.clone();
    let next = rest.next().filter(|_| !rest.is_empty())?;
    *children = rest;
    Some(next)
}

/// The children of a node that may be absent.
pub(crate) fn children_of(node: Option<Syntax<'_>>) -> impl Iterator<Item = Syntax<'_>> {
    node.into_iter().flat_map(Syntax::children)
}

/// The identifier of a `Var` or `Con`, without its qualifier.
#[inline]
pub(crate) fn ident(node: Syntax<'_>) -> Symbol {
    node.symbol().1
}

/// A type without the parentheses around it.
pub(crate) fn bare_type(mut node: Syntax<'_>) -> Syntax<'_> {
    while node.kind() == K::ParenType {
        node = first(node);
    }
    node
}

/// Whether a `TypeItem` has a `..`, alone or beside names.
pub(crate) fn lists_all_members(item: Syntax<'_>) -> bool {
    item.descendants().any(|it| it.kind() == K::AllMembers)
}

/// The members that a `TypeItem` names.
pub(crate) fn listed_members(item: Syntax<'_>) -> impl Iterator<Item = Syntax<'_>> {
    children_of(item.child(K::Members)).filter(|it| it.kind() != K::AllMembers)
}
