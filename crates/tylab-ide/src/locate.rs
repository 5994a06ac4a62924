//! What stands at a place: a node if the code there could be read, and a word in any case.

use rowan::TextRange;
use tylab_check::{Binding, CheckedModule, HaskellModule};
use tylab_diagnostics::Span;
use tylab_hir::{Body, Expr, Local, Namespace, Node, Pat, Type, TypeVar, ValueId};
use tylab_names::{Name, Symbol};
use tylab_syntax::{ast, geomlab};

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

/// A name as it is written, whatever it means.
pub(crate) struct Word {
    /// Of the identifier, without its qualifier.
    pub(crate) span: Span,
    pub(crate) qualifier: Option<Symbol>,
    pub(crate) ident: Symbol,
}

/// The identifier or operator at `place`.
pub(crate) fn word(module: &CheckedModule, place: Span) -> Option<Word> {
    let word = |range: TextRange, qualifier: Option<&str>, ident: &str| {
        let span = |start| Span::new(place.file(), start, range.end().into());
        span(range.start().into()).contains(place).then(|| Word {
            span: span(u32::from(range.end()) - ident.len() as u32),
            qualifier: qualifier.map(Symbol::new),
            ident: Symbol::new(ident),
        })
    };
    if module.haskell().is_some() {
        let name = ast::Module::of(&module.input().parse()).name_at(place.start())?;
        return word(name.syntax().text_range(), name.qualifier(), name.ident());
    }
    let file = geomlab::parse(module.source().id(), module.source().text()).syntax();
    let offset = file.text_range().end().min(place.start().into());
    let is_name =
        |kind| matches!(kind, geomlab::SyntaxKind::Identifier | geomlab::SyntaxKind::Operator);
    let name = file.token_at_offset(offset).filter(|token| is_name(token.kind())).last()?;
    word(name.text_range(), None, name.text())
}

/// A GeomLab name means its latest definition before the use, or else its first.
pub(crate) fn geomlab_binding(module: &CheckedModule, word: &Word) -> Option<Binding> {
    let namesakes = || module.bindings().iter().filter(|binding| binding.name() == word.ident);
    let latest = namesakes().rfind(|binding| binding.span().start() <= word.span.start());
    latest.or_else(|| namesakes().next()).cloned()
}

/// What `word` means at the top level of `module`.
fn global_by_word(module: &HaskellModule, word: &Word) -> Option<(Span, Namespace, Name)> {
    let Word { span, qualifier, ident } = *word;
    let is_declared_here = |name| module.hir.scope.type_span(name) == Some(span);
    let meanings = [Namespace::Value, Namespace::Type].into_iter().filter_map(|namespace| {
        Some((span, namespace, module.hir.scope.lookup(namespace, qualifier, ident)?))
    });
    meanings.min_by_key(|&(_, namespace, name)| {
        !(namespace == Namespace::Type && is_declared_here(name))
    })
}

/// The node at `place`, and the global that stands there. A word counts where no leaf does: in a
/// signature, an import or a field, and in code that could not be parsed.
pub(crate) fn meaning<'m>(
    checked: &CheckedModule,
    module: &'m HaskellModule,
    place: Span,
) -> (Option<Found<'m>>, Option<(Span, Namespace, Name)>) {
    let found = node(module, place);
    let by_node = found
        .as_ref()
        .and_then(|it| it.global(module, place).map(|(space, name)| (it.span, space, name)));
    let by_word = || {
        global_by_word(module, &word(checked, place)?)
            .filter(|(span, ..)| found.as_ref().is_none_or(|it| it.span != *span))
    };
    let global = by_node.or_else(by_word);
    (found, global)
}
