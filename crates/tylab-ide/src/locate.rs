//! What stands at a place: a node if the code there could be read, and a word in any case.

use tylab_check::HaskellModule;
use tylab_diagnostics::{SourceFile, Span};
use tylab_hir::{Body, Expr, Local, Namespace, Node, Pat, Type, TypeVar, ValueId};
use tylab_types::{Name, Symbol};

/// A node of a module.
pub(crate) struct Found<'m> {
    /// The binding that it is in, unless it is in a declaration.
    pub(crate) value: Option<ValueId>,
    pub(crate) body: &'m Body,
    pub(crate) node: Node,
    pub(crate) span: Span,
}

/// The smallest node that covers `place`. Of two that touch a cursor, the one after it.
pub(crate) fn node(module: &HaskellModule, place: Span) -> Option<Found<'_>> {
    let hir = &module.hir;
    let values = hir.values.iter().map(|(id, value)| (Some(id), &*value.body));
    let declarations =
        hir.types.values().map(|it| &it.body).chain(hir.instances.values().map(|it| &it.body));
    let covering = values.chain(declarations.map(|body| (None, body))).flat_map(|(value, body)| {
        let found = move |node| Found { value, body, node, span: body.node_span(node) };
        nodes(body).map(found).filter(|it| it.span.contains(place))
    });
    covering.min_by_key(|it| (it.span.end() - it.span.start(), it.span.end() == place.start()))
}

fn nodes(body: &Body) -> impl Iterator<Item = Node> {
    let locals = body.all::<Local>().iter().map(|(id, _)| Node::Local(id));
    let exprs = body.all::<Expr>().iter().map(|(id, _)| Node::Expr(id));
    let pats = body.all::<Pat>().iter().map(|(id, _)| Node::Pat(id));
    let variables = body.all::<TypeVar>().iter().map(|(id, _)| Node::TypeVar(id));
    locals
        .chain(exprs)
        .chain(pats)
        .chain(variables)
        .chain(body.all::<Type>().iter().map(|(id, _)| Node::Type(id)))
}

impl Found<'_> {
    /// The top-level thing that the node names, if `place` is on that name.
    pub(crate) fn global(&self, module: &HaskellModule, place: Span) -> Option<(Namespace, Name)> {
        let value = |name| Some((Namespace::Value, name));
        match self.node {
            Node::Expr(id) if let Expr::Global(name) | Expr::Con(name) = self.body[id] => {
                value(name)
            }
            Node::Pat(id)
                if let Pat::Con { constructor, span, .. }
                | Pat::Record { constructor, span, .. } = self.body[id] =>
            {
                value(constructor).filter(|_| span.contains(place))
            }
            Node::Type(id) if let Type::Con(name) = self.body[id] => Some((Namespace::Type, name)),
            Node::Local(id) => {
                let definitions = &module.hir.values[self.value?].definitions;
                value(definitions.iter().find(|it| it.binder == id)?.name)
            }
            _ => None,
        }
    }
}

/// The identifier or operator at `place`, with its qualifier.
pub(crate) fn word(file: &SourceFile, place: Span) -> Option<(Span, Option<&str>, &str)> {
    let (text, at) = (file.text(), place.start() as usize);
    let in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'');
    let in_operator = |c: char| "!#$%&*+./<=>?@\\^|-~:".contains(c);
    let around = |belongs: &dyn Fn(char) -> bool| {
        let (start, rest) = (text.get(..at)?.trim_end_matches(belongs).len(), text.get(at..)?);
        Some(start..text.len() - rest.trim_start_matches(belongs).len()).filter(|it| !it.is_empty())
    };
    let range = around(&in_name).or_else(|| around(&in_operator))?;
    let qualifier = text[..range.start]
        .strip_suffix('.')
        .map(|before| &before[before.trim_end_matches(|c| in_name(c) || c == '.').len()..]);
    let span = Span::new(file.id(), range.start as u32, range.end as u32);
    span.contains(place)
        .then(|| (span, qualifier.filter(|it| it.starts_with(char::is_uppercase)), &text[range]))
}

/// What the word at `place` means at the top level of `module`.
pub(crate) fn global_by_word(
    module: &HaskellModule,
    place: Span,
) -> Option<(Span, Namespace, Name)> {
    let (span, qualifier, ident) = word(&module.source, place)?;
    let is_declared_here = |name| module.hir.scope.type_span(name) == Some(span);
    let meanings = [Namespace::Value, Namespace::Type].into_iter().filter_map(|namespace| {
        Some((
            span,
            namespace,
            module.hir.scope.lookup(namespace, qualifier.map(Symbol::new), Symbol::new(ident))?,
        ))
    });
    meanings.min_by_key(|&(_, namespace, name)| {
        !(namespace == Namespace::Type && is_declared_here(name))
    })
}

/// The node at `place`, and the global that stands there. A word counts where no leaf does: in a
/// signature, an import or a field, and in code that could not be parsed.
pub(crate) fn meaning(
    module: &HaskellModule,
    place: Span,
) -> (Option<Found<'_>>, Option<(Span, Namespace, Name)>) {
    let found = node(module, place);
    let by_node = found
        .as_ref()
        .and_then(|it| it.global(module, place).map(|(space, name)| (it.span, space, name)));
    let by_word = || {
        global_by_word(module, place)
            .filter(|(span, ..)| found.as_ref().is_none_or(|it| it.span != *span))
    };
    let global = by_node.or_else(by_word);
    (found, global)
}
