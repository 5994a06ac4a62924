//! The types of what stands at a position, and of the bindings that have no signature.

use tylab_check::{CheckedModule, HaskellModule, Report};
use tylab_diagnostics::Span;
use tylab_hir::{Binding, Namespace, Node, ValueId};
use tylab_infer::Typing;
use tylab_types::{Name, NodeId, Printer, Scheme};

use crate::locate::{self, Found};

/// The name or the selected expression at `place`, and lines that give its type.
pub fn at(report: &Report, module: &CheckedModule, place: Span) -> Option<(Span, Vec<String>)> {
    if module.haskell().is_some() {
        let place = module.input().in_text(without_blanks(module.source().slice(place), place))?;
        let (span, lines) = in_haskell(report, module, place)?;
        return Some((module.input().written(span), lines));
    }
    let word = locate::word(module, place)?;
    let ty = locate::geomlab_binding(module, &word)?.type_text()?;
    Some((word.span, vec![format!("{} :: {ty}", word.ident)]))
}

/// An expression, a pattern or a variable, with its type.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct TypeAt {
    span: Span,
    scheme: Scheme,
}

impl TypeAt {
    /// Where it is written.
    pub fn span(&self) -> Span {
        self.span
    }

    /// Its type in this place. Variables are named as in the type of the binding around it.
    pub fn scheme(&self) -> &Scheme {
        &self.scheme
    }
}

/// The smallest expression, pattern or variable of a Haskell module that contains `place`, with its
/// type. Each call infers the binding around it again. The structural engine records no such types.
pub fn type_at(module: &CheckedModule, place: Span) -> Option<TypeAt> {
    let (haskell, source) = (module.haskell()?, module.input());
    let found = locate::node(haskell, source.in_text(place)?)?;
    let Types { typing, mut printer } = Types::of(haskell, found.value?)?;
    let scheme = printer.freeze(&typing.table, typing.type_of(typed_node(&found)?)?);
    Some(TypeAt { span: source.written(found.span), scheme })
}

/// Each variable without a signature that is bound within `visible`, and its type, in order.
pub fn of_unsigned(module: &CheckedModule, visible: Span) -> Vec<(Span, String)> {
    let is_shown = |span: Span| visible.contains(span) && module.input().in_text(span).is_some();
    let unsigned = module
        .bindings()
        .iter()
        .filter(|it| !it.has_signature() && !it.is_member() && is_shown(it.span()));
    let mut hints: Vec<(Span, String)> =
        unsigned.filter_map(|it| Some((it.span(), it.type_text()?))).collect();
    if let Some(haskell) = module.haskell() {
        let overlaps = |span: Span| span.start() <= visible.end() && visible.start() <= span.end();
        let source = module.input();
        for (id, _) in haskell.hir.values.iter().filter(|(_, it)| overlaps(source.written(it.span)))
        {
            let locals = local_hints(haskell, id).into_iter().flatten();
            // A variable that a macro binds has no place in the file.
            let locals =
                locals.filter(|&(span, _)| source.in_text(source.written(span)) == Some(span));
            let locals = locals.map(|(span, ty)| (source.written(span), ty));
            hints.extend(locals.filter(|(span, _)| visible.contains(*span)));
        }
    }
    hints.sort();
    hints
}

fn local_hints(module: &HaskellModule, id: ValueId) -> Option<Vec<(Span, String)>> {
    let value = &module.hir.values[id];
    let body = &value.body;
    let local = body.all::<Binding>().iter().filter(|&(id, _)| Some(id) != value.binding);
    let binders = local.flat_map(|(_, binding)| match binding {
        Binding::Function { binder, .. } => std::slice::from_ref(binder),
        Binding::Pattern { binders, .. } => &body[*binders],
    });
    let unsigned: Vec<_> = binders.copied().filter(|&it| body[it].signature.is_none()).collect();
    let mut types = unsigned.first().and_then(|_| Types::of(module, id))?;
    Some(
        unsigned
            .into_iter()
            .filter_map(|it| Some((body.span(it), types.show(body.id(it))?)))
            .collect(),
    )
}

fn without_blanks(text: &str, span: Span) -> Span {
    let start = span.end() - text.trim_start().len() as u32;
    Span::new(span.file(), start, start + text.trim().len() as u32)
}

fn in_haskell(
    report: &Report,
    checked: &CheckedModule,
    place: Span,
) -> Option<(Span, Vec<String>)> {
    let module = checked.haskell()?;
    let (found, global) = locate::meaning(checked, module, place);
    let declared = global.and_then(|(span, namespace, name)| {
        Some((span, name, declared(report, module, namespace, name)?))
    });
    let Some((span, name, declared)) = declared else {
        let found = found?;
        let text = module.source.slice(found.span);
        let subject = if text.len() <= 40 && !text.contains('\n') { text } else { "_" };
        return Some((found.span, vec![format!("{subject} :: {}", inferred(module, &found)?)]));
    };
    let mut lines = vec![format!("{} :: {declared}", name.ident().prefix_form())];
    let use_here = found.filter(|it| it.span == span && matches!(it.node, Node::Expr(_)));
    let instance = use_here.and_then(|it| inferred(module, &it)).filter(|it| *it != declared);
    lines.extend(instance.map(|ty| format!("-- here: {ty}")));
    Some((span, lines))
}

/// The type or kind of a global, as its engine writes it.
fn declared(
    report: &Report,
    module: &HaskellModule,
    namespace: Namespace,
    name: Name,
) -> Option<String> {
    if namespace == Namespace::Type {
        return module.env.kind(name).map(|kind| kind.to_string());
    }
    let home = report
        .modules()
        .iter()
        .find(|it| it.haskell().is_some_and(|it| it.hir.id == name.module()));
    match home.and_then(|home| home.binding(name.as_str())) {
        Some(binding) if binding.type_text().is_some() || !binding.has_signature() => {
            binding.type_text()
        }
        _ => module
            .env
            .value(name)
            .map(|it| &it.scheme)
            .or(module.env.constructor(name).map(|it| &it.scheme))
            .map(ToString::to_string),
    }
}

fn inferred(module: &HaskellModule, found: &Found<'_>) -> Option<String> {
    let node = typed_node(found)?;
    Types::of(module, found.value?)?.show(node)
}

/// The id under which the type of a node is recorded, if it is of a kind that has one.
fn typed_node(found: &Found<'_>) -> Option<NodeId> {
    let body = found.body;
    match found.node {
        Node::Expr(id) => Some(body.id(body.without_parens(id))),
        Node::Pat(id) => Some(body.id(id)),
        Node::Local(id) => Some(body.id(id)),
        _ => None,
    }
}

/// The types inside one binding, with variables named as in the binding's own type.
struct Types {
    typing: Typing,
    printer: Printer,
}

impl Types {
    fn of(module: &HaskellModule, id: ValueId) -> Option<Types> {
        let value = &module.hir.values[id];
        let mut types =
            Types { typing: module.typing_of(id)?, printer: Printer::new().shortened_to(1_000) };
        for definition in value.definitions.iter().filter(|it| value.signature(**it).is_none()) {
            types.show(value.body.id(definition.binder));
        }
        Some(types)
    }

    fn show(&mut self, node: NodeId) -> Option<String> {
        Some(self.printer.scheme(&self.typing.table, self.typing.type_of(node)?))
    }
}
