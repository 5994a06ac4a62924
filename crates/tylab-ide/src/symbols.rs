//! What a module declares, as a tree for an editor's outline.

use tylab_check::{CheckedModule, HaskellModule, Report};
use tylab_diagnostics::Span;
use tylab_hir::{Binding, TypeDecl, TypeDeclKind, Value, ValueKind};

use crate::references::modules_of;
use crate::sort::Sort;
use crate::text::{Tree, is_abbreviation, span_of};

/// A declaration.
#[derive(Clone, Debug)]
pub struct Declared {
    pub name: String,
    pub sort: Sort,
    /// Its type or kind.
    pub detail: Option<String>,
    /// Of all of it.
    pub span: Span,
    pub name_span: Span,
    /// Its constructors, fields, methods or local functions.
    pub members: Vec<Declared>,
}

impl Declared {
    fn new(name: impl ToString, sort: Sort, span: Span, name_span: Span) -> Declared {
        let (name, span) = (name.to_string(), span.to(name_span));
        Declared { name, sort, detail: None, span, name_span, members: Vec::new() }
    }

    /// Makes its places those of the file, and puts its members in order.
    fn finish(&mut self, module: &CheckedModule) {
        self.name_span = module.input().written(self.name_span);
        self.span = module.input().written(self.span).to(self.name_span);
        self.members.iter_mut().for_each(|member| member.finish(module));
        self.members.sort_by_key(|it| it.span.start());
    }
}

/// The declarations of `module`, in order.
pub fn of_module(module: &CheckedModule) -> Vec<Declared> {
    let mut all = match module.haskell() {
        Some(haskell) => in_haskell(haskell),
        None => in_geomlab(module),
    };
    all.iter_mut().for_each(|it| it.finish(module));
    all.sort_by_key(|it| it.span.start());
    all
}

/// Each declaration with the name of the one that it is a member of.
pub fn flattened(all: &[Declared]) -> Vec<(&Declared, Option<&str>)> {
    let mut pending: Vec<_> = all.iter().rev().map(|it| (it, None)).collect();
    let mut flat = Vec::new();
    while let Some((declared, container)) = pending.pop() {
        pending.extend(declared.members.iter().rev().map(|it| (it, Some(declared.name.as_str()))));
        flat.push((declared, container));
    }
    flat
}

/// The top-level names that `query` abbreviates, each with its module, the closest first.
pub fn search(report: &Report, query: &str) -> Vec<(Declared, &'static str)> {
    let mut found = Vec::new();
    for module in modules_of(report).filter(|it| !it.input().is_boot) {
        let mut all = of_module(module);
        all.retain(|it| it.sort != Sort::Instance);
        let named = flattened(&all).into_iter().map(|(it, _)| it);
        let named =
            named.filter(|it| it.sort != Sort::Variable && is_abbreviation(query, &it.name));
        found.extend(named.map(|it| (it.clone(), module.name())));
    }
    found.sort_by_key(|(it, _)| {
        (!it.name.starts_with(query), !it.name.contains(query), it.name.len())
    });
    found
}

fn in_haskell(module: &HaskellModule) -> Vec<Declared> {
    let hir = &module.hir;
    let mut all: Vec<Declared> = hir.types.values().map(|it| of_type(module, it)).collect();
    for instance in hir.instances.values() {
        let (name, head) = (instance.owner, instance.head_span);
        let mut declared = Declared::new(name, Sort::Instance, instance.span, head);
        let methods = instance.methods.iter().map(|&(_, id)| &hir.values[id]);
        declared.members = methods.flat_map(|it| of_value(module, it, Sort::Method)).collect();
        all.push(declared);
    }
    for synonym in &hir.pattern_synonyms {
        let span = hir.values[synonym.matcher].span;
        all.push(Declared::new(synonym.name, Sort::Constructor, span, synonym.name_span));
    }
    let is_variable = |it: &&Value| matches!(it.kind, ValueKind::Binding | ValueKind::Primitive(_));
    let variables = hir.values.values().filter(is_variable);
    all.extend(variables.flat_map(|it| of_value(module, it, Sort::Function)));
    all
}

fn of_type(module: &HaskellModule, declaration: &TypeDecl) -> Declared {
    let TypeDecl { name, span, name_span, .. } = *declaration;
    let shown = declaration.data_instance().map_or(name, |it| it.family);
    let mut declared = Declared::new(shown, Sort::Type, span, name_span);
    declared.detail = module.env.kind(name).map(|it| it.to_string());
    let member = |name, sort, span, name_span| {
        let constructor = module.env.constructor(name).map(|it| &it.scheme);
        let scheme = constructor.or(module.env.value(name).map(|it| &it.scheme));
        Declared {
            detail: scheme.map(|it| it.to_string()),
            ..Declared::new(name, sort, span, name_span)
        }
    };
    match &declaration.kind {
        TypeDeclKind::Data(data) => {
            for it in &data.constructors {
                let mut constructor = member(it.name, Sort::Constructor, it.span, it.name_span);
                let field =
                    |it: &tylab_hir::Field| Some(member(it.name?, Sort::Field, it.span, it.span));
                constructor.members = it.fields.iter().filter_map(field).collect();
                declared.members.push(constructor);
            }
        }
        TypeDeclKind::Class(class) => {
            declared.sort = Sort::Class;
            let methods = class.methods.iter();
            declared.members =
                methods.map(|it| member(it.name, Sort::Method, it.span, it.span)).collect();
        }
        TypeDeclKind::Synonym(_) | TypeDeclKind::Entity(_) | TypeDeclKind::Family(_) => {}
    }
    declared
}

fn of_value(module: &HaskellModule, value: &Value, sort: Sort) -> Vec<Declared> {
    let body = &*value.body;
    let mut locals = Vec::new();
    for (id, _) in body.all::<Binding>().iter().filter(|&(id, _)| Some(id) != value.binding) {
        // Sugar makes bindings that nobody wrote.
        let written = body.defined_by(id).into_iter();
        let written =
            written.filter(|&it| module.source.slice(body.span(it)) == body[it].name.as_str());
        locals.extend(
            written.map(|it| {
                Declared::new(body[it].name, Sort::Variable, body.span(id), body.span(it))
            }),
        );
    }
    let declare = |definition: &tylab_hir::Definition| {
        let (binder, signatures) = (definition.binder, &module.signature_spans);
        // A signature is part of it if nothing stands between the two.
        let above =
            signatures[..signatures.partition_point(|it| it.end() <= value.span.start())].last();
        let own = value.signature(*definition).map(|it| body.span(it));
        let is_adjacent = |above: &&Span| {
            let lines =
                module.source.line_of(value.span.start()) - module.source.line_of(above.end());
            own.is_some_and(|it| above.contains(it)) && lines <= 1
        };
        let span = above.filter(is_adjacent).map_or(value.span, |it| it.to(value.span));
        let ty = module
            .env
            .value(definition.name)
            .filter(|it| it.scheme != tylab_types::Scheme::bottom());
        Declared {
            detail: ty.filter(|_| sort == Sort::Function).map(|it| it.scheme.to_string()),
            members: std::mem::take(&mut locals),
            ..Declared::new(body[binder].name, sort, span, body.span(binder))
        }
    };
    value.definitions.iter().map(declare).collect()
}

fn in_geomlab(module: &CheckedModule) -> Vec<Declared> {
    let Tree::GeomLab(file) = Tree::of(module) else { return Vec::new() };
    let statements: Vec<Span> =
        file.children().map(|it| span_of(module, it.text_range())).collect();
    let declare = |name, sort, name_span: Span, detail| {
        let around = statements.get(statements.partition_point(|it| it.end() <= name_span.start()));
        Declared { detail, ..Declared::new(name, sort, *around.unwrap_or(&name_span), name_span) }
    };
    let values = module.bindings().iter();
    let aliases = module.declarations().iter();
    (values.map(|it| declare(it.name(), Sort::Function, it.span(), it.type_text())))
        .chain(aliases.map(|it| declare(it.name(), Sort::Type, it.span(), None)))
        .collect()
}
