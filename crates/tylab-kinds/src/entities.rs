//! Entities. Each is a newtype of the library's `Identity`, with derived equality and edges.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::{Entity, TypeDecl, TypeDeclKind};
use tylab_types::{
    Constructor, DataType, Instance, Kind, ModuleId, Name, Scheme, Table, Ty, known,
};

use crate::checker::Checker;
use crate::codes;

/// The alternatives of each entity, or the entities that list it.
type Links = FxHashMap<Name, Vec<Name>>;

/// All that `links` lead to from `start`, which comes first.
fn reached(start: Name, links: &[&Links]) -> Vec<Name> {
    let (mut reached, mut seen, mut next) = (vec![start], FxHashSet::from_iter([start]), 0);
    while let Some(&name) = reached.get(next) {
        let neighbours = links.iter().filter_map(|it| it.get(&name)).flatten();
        reached.extend(neighbours.filter(|&&it| seen.insert(it)));
        next += 1;
    }
    reached
}

fn function(from: Name, to: impl FnOnce(&mut Table) -> Ty) -> Scheme {
    Scheme::build(|table| {
        let (from, to) = (table.named(from, &[]), to(table));
        table.fun(from, to)
    })
}

impl Checker<'_> {
    pub(crate) fn entities(&mut self) {
        let declarations =
            self.module.types.values().filter(|it| self.kinds.contains_key(&it.name));
        let entities: Vec<(&TypeDecl, &Entity)> = declarations
            .filter_map(|it| {
                if let TypeDeclKind::Entity(entity) = &it.kind { Some((it, entity)) } else { None }
            })
            .collect();
        let (mut children, mut parents) = (Links::default(), Links::default());
        for (declaration, entity) in &entities {
            for &(child, _) in &entity.alternatives {
                children.entry(declaration.name).or_default().push(child);
                parents.entry(child).or_default().push(declaration.name);
            }
        }
        let mut tops = FxHashMap::default();
        for &(declaration, entity) in &entities {
            if !tops.contains_key(&declaration.name) {
                let hierarchy = reached(declaration.name, &[&children, &parents]);
                let top = self.top(declaration, &hierarchy, &parents);
                tops.extend(hierarchy.into_iter().map(|it| (it, top)));
            }
            self.entity(declaration, entity, tops[&declaration.name]);
        }
    }

    /// A cycle has no top at all, and is reported with the edges.
    fn top(&mut self, first: &TypeDecl, hierarchy: &[Name], parents: &Links) -> Name {
        let tops: Vec<Name> =
            hierarchy.iter().copied().filter(|it| !parents.contains_key(it)).collect();
        if let [one, other, ..] = *tops {
            let message =
                format!("the entities `{one}` and `{other}` are related, but none is above both");
            let error = Diagnostic::error(codes::SEVERAL_TOPS, first.name_span, message).note(
                format!("a hierarchy needs a single top, such as `entity Thing = {one} | {other}`"),
            );
            self.diagnostics.push(error.owned_by(first.name.ident()));
        }
        tops.first().copied().unwrap_or(first.name)
    }

    fn entity(&mut self, declaration: &TypeDecl, entity: &Entity, top: Name) {
        let (name, library) = (declaration.name, ModuleId::bundled("Tylab.Subtyped"));
        let own = |table: &mut Table| table.named(name, &[]);
        let wrapper = name.module().name(format!("entity {name}").as_str());
        let wrapping = Constructor::new(wrapper, 0, function(library.name("Identity"), own));
        let mut pattern = Constructor::new(name, 0, function(name, |table| table.named(top, &[])));
        pattern.iter_mut().for_each(|it| it.view = Some(entity.force));
        let mut data = DataType::new(name, Kind::STAR, vec![wrapper]);
        data.is_newtype = true;
        data.alternatives = entity.alternatives.iter().map(|it| it.0).collect();
        self.env.add_data_type(data, wrapping.into_iter().chain(pattern).collect());

        self.env.declare(entity.is, function(top, |table| table.named(known::BOOL, &[])));
        let optional = |table: &mut Table| {
            let own = own(table);
            table.named(known::MAYBE, &[own])
        };
        self.env.declare(entity.force, function(top, optional));
        if let Some(new) = entity.new {
            self.env.declare(new, function(library.name("Nat"), own));
        }
        self.derived(declaration, format!("Eq {name}"), known::EQ, &[name], declaration.name_span);
        for &(child, span) in &entity.alternatives {
            self.derived(
                declaration,
                format!("{child} <= {name}"),
                known::SUBTYPE,
                &[child, name],
                span,
            );
        }
    }

    fn derived(
        &mut self,
        declaration: &TypeDecl,
        text: String,
        class: Name,
        types: &[Name],
        span: Span,
    ) {
        let header = Scheme::build(|table| {
            let types: Vec<Ty> = types.iter().map(|&it| table.named(it, &[])).collect();
            table.predicate(class, &types)
        });
        let name = declaration.name.module().name(format!("deriving {text}").as_str());
        if let Some(mut instance) = Instance::new(name, header) {
            (instance.is_derived, instance.origin) = (true, tylab_types::InstanceOrigin::Stock);
            let outcome = self.add_instance(instance, span);
            self.settle(declaration.name.ident(), outcome);
        }
    }
}
