//! Puts a module together, and sorts its values and types into dependency groups.

use std::sync::Arc;

use la_arena::Idx;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::promoted::promote;
use tylab_names::{ModuleId, Name, Symbol, SymbolMap};
use tylab_syntax::Extension;

use super::{Lowered, Outline};
use crate::groups::{Edge, in_dependency_order};
use crate::*;

impl Outline<'_> {
    /// Completes the module.
    ///
    /// # Panics
    ///
    /// If `runs`, in whatever order, do not hold each of the values once.
    pub fn finish(self, mut runs: Vec<Lowered>) -> Module {
        let Outline { parse, scope, exports, mut items, values: written, mut report, .. } = self;
        runs.sort_by_key(|run| (run.start, run.values.len()));
        let mut values = Vec::new();
        for mut run in runs {
            assert_eq!(run.start, values.len(), "each value is lowered once");
            if values.is_empty() {
                values = run.values;
                values.reserve_exact(written.len().saturating_sub(values.len()));
            } else {
                values.append(&mut run.values);
            }
            report.append(run.report);
        }
        assert_eq!(values.len(), written.len(), "each value is lowered once");
        items.values = values.into_iter().collect();

        let mut definitions =
            FxHashMap::with_capacity_and_hasher(items.values.len(), Default::default());
        for (id, value) in items.values.iter() {
            definitions.extend(value.definitions.iter().map(|definition| (definition.name, id)));
        }
        items.value_groups = value_groups(&items, scope.module);
        items.type_groups = type_groups(&items, scope.extensions.has(Extension::DataKinds));
        report.begin(None);
        for error in super::synonyms::check_recursion(&mut items) {
            report.push(error);
        }
        own_syntax_errors(parse.diagnostics(), &mut items)
            .into_iter()
            .for_each(|it| report.push(it));
        let missing = Missing::new(report.take_missing(&scope), &mut items);
        Module {
            missing,
            id: scope.module,
            is_interface: self.is_interface,
            file: parse.root().span().file(),
            extensions: scope.extensions,
            pragma_site: parse.pragma_site(),
            items,
            exports,
            diagnostics: report.finish(&scope),
            scope: Arc::new(scope),
            definitions,
        }
    }
}

fn value_groups(items: &Items, module: ModuleId) -> Vec<ValueGroup> {
    let mut unsigned = SymbolMap::default();
    for (number, value) in (0..).zip(items.values.values()) {
        for definition in value.definitions.iter().filter(|&&it| value.signature(it).is_none()) {
            unsigned.replace(definition.name.ident(), Some(number));
        }
    }
    // A builder has a type as soon as its matcher has, and so is checked as if it had a signature.
    for synonym in &items.pattern_synonyms {
        let matcher = Some(index(synonym.matcher) as u32).filter(|_| !synonym.has_signature);
        unsigned.replace(synonym.name.ident(), matcher);
        unsigned.replace(tylab_names::synonyms::matcher(synonym.name).ident(), matcher);
        for (selector, _) in synonym.selectors.iter().filter(|_| synonym.has_signature) {
            unsigned.replace(selector.ident(), None);
        }
    }
    let mut edges: Vec<Edge> = Vec::new();
    let mut first_edges = vec![0];
    for (user, value) in (0..).zip(items.values.values()) {
        let own = value.mentions.iter().filter(|name| name.module() == module);
        edges.extend(own.filter_map(|name| Some((user, unsigned.get(name.ident())?))));
        first_edges.push(edges.len());
    }
    let used_by = |user: u32| {
        let own = first_edges[user as usize]..first_edges[user as usize + 1];
        edges[own].iter().map(|edge| edge.1 as usize)
    };

    let mut groups = Vec::with_capacity(items.values.len());
    let mut group_of = vec![None; items.values.len()];
    in_dependency_order(items.values.len(), &edges, |members, recursive| {
        let values: SmallVec<[ValueId; 2]> =
            members.iter().map(|&member| Idx::from_raw(member.into())).collect();
        if items.values[values[0]].binding.is_none() {
            return;
        }
        let used = members.iter().flat_map(|&member| used_by(member));
        let mut dependencies: SmallVec<_> = used.filter_map(|used| group_of[used]).collect();
        dependencies.sort_unstable();
        dependencies.dedup();
        members.iter().for_each(|&member| group_of[member as usize] = Some(groups.len() as u32));
        groups.push(ValueGroup { values, recursive, dependencies });
    });
    groups
}

/// A class is in one group with its families.
fn type_groups(items: &Items, may_promote: bool) -> Vec<TypeGroup> {
    let mut numbers: FxHashMap<Name, u32> =
        items.types.values().map(|it| it.name).zip(0..).collect();
    let mut edges: Vec<Edge> = Vec::new();
    for (number, declaration) in (0..).zip(items.types.values()) {
        match &declaration.kind {
            TypeDeclKind::Data(data) if may_promote => {
                numbers.extend(data.constructors.iter().map(|it| (promote(it.name), number)))
            }
            TypeDeclKind::Class(class) => {
                let families = class.families.iter().map(|&it| index(it) as u32);
                edges.extend(families.flat_map(|family| [(number, family), (family, number)]));
            }
            _ => {}
        }
    }
    for (user, declaration) in (0..).zip(items.types.values()) {
        edges.extend(declaration.body.all::<Type>().values().filter_map(|ty| match ty {
            Type::Con(name) => Some((user, *numbers.get(name)?)),
            _ => None,
        }));
    }
    let mut groups = Vec::new();
    in_dependency_order(items.types.len(), &edges, |members, recursive| {
        let types = members.iter().map(|&member| Idx::from_raw(member.into())).collect();
        groups.push(TypeGroup { types, recursive });
    });
    groups
}

/// Gives each of the parser's diagnostics the declaration that holds it, and marks that one.
fn own_syntax_errors(diagnostics: &[Diagnostic], items: &mut Items) -> Vec<Diagnostic> {
    if diagnostics.is_empty() {
        return Vec::new();
    }
    let mut diagnostics = diagnostics.to_vec();
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
    let mut is_claimed = vec![false; diagnostics.len()];
    let mut claim = |span: Span, owner: Symbol, broken: &mut bool| {
        let from = diagnostics.partition_point(|it| it.span.start() < span.start());
        let inside = diagnostics[from..].iter_mut().take_while(|it| it.span.start() < span.end());
        for (diagnostic, is_claimed) in inside.zip(&mut is_claimed[from..]) {
            if !std::mem::replace(is_claimed, true) {
                diagnostic.owner = Some(owner);
                *broken |= diagnostic.is_error();
            }
        }
    };
    // Methods come before the class or instance around them.
    for value in items.values.values_mut() {
        claim(value.span, value.owner, &mut value.broken);
        for &definition in &value.definitions {
            if let Some(signature) = value.body[definition.binder].signature {
                claim(value.body.span(signature), value.owner, &mut value.broken);
            }
        }
    }
    items.types.values_mut().for_each(|it| claim(it.span, it.name.ident(), &mut it.broken));
    for it in &mut items.family_instances {
        claim(it.equation.span, it.owner, &mut it.broken);
    }
    items.instances.values_mut().for_each(|it| claim(it.span, it.owner, &mut it.broken));
    diagnostics
}
