//! Families that are declared in a class: where their instances stand, and their defaults.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::{self as hir, Module, TypeDecl, TypeDeclKind};
use tylab_types::{Class, Env, Equation, Name, Scheme, Table, Types};

use crate::checker::{Checker, Checks};
use crate::codes;
use crate::families::misplaced;
use crate::instances::Headers;
use crate::validity::show;

/// Notes the families of a class. They share a parameter with it by using its name.
pub(crate) fn list_families(
    module: &Module,
    it: &TypeDecl,
    written: &hir::Class,
    class: &mut Class,
) {
    let position = |name| it.body[it.params].iter().position(|&own| it.body[own].name == name);
    for family in written.families.iter().map(|&id| &module.types[id]) {
        let parameters = family.body[family.params].iter();
        class.associated.push(family.name);
        class
            .shared_parameters
            .push(parameters.map(|&it| position(family.body[it].name)).collect());
    }
}

/// An instance of `family` stands in an instance of its `class`, or in none if it has no class.
pub(crate) fn check_place(
    family: Name,
    class: Option<Name>,
    enclosing: Option<Name>,
    span: Span,
) -> Checks<()> {
    match (class, enclosing) {
        _ if class == enclosing => Ok(()),
        (Some(class), _) => {
            let message = format!("`{family}` belongs to the class `{class}`");
            Err(misplaced(span, message, "its instances stand in the instances of that class"))
        }
        (None, _) => {
            let message = format!("`{family}` does not belong to this class");
            Err(misplaced(span, message, "its instances stand at the top level"))
        }
    }
}

/// Where a family shares a parameter with its class, `left` must repeat the instance's `header`.
pub(crate) fn check_arguments(env: &Env, header: &Scheme, left: &Scheme, span: Span) -> Checks<()> {
    let table = &mut Table::new();
    let instance = table.skolemise_scheme(header);
    let namesake = |(name, kind): (Option<tylab_types::Symbol>, _)| {
        let outer = instance.arguments.iter().find(|&&it| table.rigid_name(it) == name);
        match (name.filter(|it| it.as_str() != "_"), outer) {
            (None, _) => table.fresh_at(0, kind),
            (Some(_), Some(&outer)) => outer,
            (Some(_), None) => table.rigid(name, kind, 0),
        }
    };
    let variables: Types = left.binders().map(namesake).collect();
    let left = table.apply_scheme(left, &variables).body;
    let (Some((class, types)), Some((family, patterns))) =
        (table.as_named(instance.body), table.as_named(left))
    else {
        return Ok(());
    };
    let families =
        env.class(class).into_iter().flat_map(|it| it.associated.iter().zip(&it.shared_parameters));
    let positions = families.filter(|it| *it.0 == family).flat_map(|it| it.1);
    for (position, pattern) in positions.zip(patterns) {
        let Some(&expected) = position.and_then(|at| types.get(at)) else { continue };
        table.unify(pattern, expected).map_err(|_| {
            let (pattern, expected) = (show(table, pattern), show(table, expected));
            let message = format!("this is for `{pattern}`, but the instance is for `{expected}`");
            let note = format!(
                "`{family}` shares that parameter with `{class}`, so the two must be written alike"
            );
            Diagnostic::error(codes::BAD_FAMILY_INSTANCE, span, message).note(note)
        })?;
    }
    Ok(())
}

impl Checker<'_> {
    pub(crate) fn associated_data(&mut self, headers: &Headers) {
        let class_of = |it: &TypeDecl| match &it.kind {
            TypeDeclKind::Family(family) => Some((it.name, family.class?)),
            _ => None,
        };
        let classes: FxHashMap<_, _> = self.module.types.values().filter_map(class_of).collect();
        for declaration in self.module.types.values() {
            if let Some(instance) = declaration.data_instance() {
                let class = classes.get(&instance.family).copied();
                let outcome = self.check_data_instance(declaration, instance, class, headers);
                self.settle(declaration.name.ident(), outcome);
            }
        }
    }

    fn check_data_instance(
        &self,
        it: &TypeDecl,
        instance: &hir::DataInstance,
        class: Option<Name>,
        headers: &Headers,
    ) -> Checks<()> {
        let Some(head) = self.env.data_type(it.name).and_then(|it| it.instance_head.as_ref())
        else {
            return Ok(());
        };
        let (family, span) = (instance.family, it.body.span(instance.head));
        let enclosing = instance.enclosing.map(|id| self.module.instances[id].class);
        let lists_it =
            |class: &Name| self.env.class(*class).is_none_or(|it| it.associated.contains(&family));
        check_place(family, enclosing.filter(lists_it).or(class), enclosing, span)?;
        let header = instance.enclosing.and_then(|id| headers.get(id));
        header.map_or(Ok(()), |header| check_arguments(&self.env, header, head, span))
    }

    /// An instance that says nothing of a family with a default gets a copy of that.
    pub(crate) fn associated_defaults(&mut self, headers: &Headers) {
        let module = self.module;
        let given: FxHashSet<_> =
            module.family_instances.iter().map(|it| (it.enclosing, it.family)).collect();
        for (id, header) in headers.iter().filter(|(id, _)| module.instances[*id].derived.is_none())
        {
            let written = &module.instances[id];
            for equation in default_equations(&self.env, written.class, header) {
                if !given.contains(&(Some(id), equation.family)) {
                    let outcome = self.add_equation(equation, written.head_span);
                    self.settle(written.owner, outcome);
                }
            }
        }
    }
}

/// The defaults of the families of `class`, at the types of the instance with this `header`.
pub(crate) fn default_equations(env: &Env, class: Name, header: &Scheme) -> Vec<Equation> {
    let families =
        env.class(class).into_iter().flat_map(|it| it.associated.iter().zip(&it.shared_parameters));
    let copy = |(&family, positions): (&Name, &Vec<Option<usize>>)| {
        let default = env.family(family)?.default.as_ref()?;
        let table = &mut Table::new();
        let instance = table.skolemise_scheme(header).body;
        let types = table.spine(instance).1;
        let argument = |(position, (name, kind)): (&Option<usize>, _)| match position
            .and_then(|at| types.get(at))
        {
            Some(&shared) => table.expand(shared),
            None => table.rigid(name, kind, 0),
        };
        let arguments: Types = positions.iter().zip(default.left.binders()).map(argument).collect();
        let [left, right] =
            [&default.left, &default.right].map(|it| table.apply_scheme(it, &arguments).body);
        Equation::new(table, left, right)
    };
    families.filter_map(copy).collect()
}
