//! What an entity brings: `isE`, `forceE` and `newE`, and the coercions to the entities above it.
//!
//! Every entity is a newtype of the library's `Identity`, so a coercion changes only the wrapper.

use rustc_hash::FxHashSet;
use tylab_hir::instance_method_name;
use tylab_kernel::{Expr, ExprId, Literal, Unit, VariableId};
use tylab_types::{Env, Instance, ModuleId, Name, Scheme, Table, known};

use crate::derive::define;

/// The constructor that wraps the identity of an entity.
fn wrapper(env: &Env, entity: Name) -> Option<Name> {
    env.constructor(entity)?.view?;
    env.data_type(entity)?.constructors.first().copied()
}

/// `\(wrapper identity) -> body`
fn unwrapping(
    unit: &mut Unit,
    wrapper: Name,
    body: impl FnOnce(&mut Unit, VariableId) -> ExprId,
) -> ExprId {
    unit.lambda(["entity"], |unit, [entity]| {
        let clause = unit.arm(wrapper, ["identity"], |unit, [identity]| body(unit, identity));
        unit.case(entity, [clause])
    })
}

fn construct(unit: &mut Unit, constructor: Name, field: ExprId) -> ExprId {
    let constructor = unit.constructor(constructor);
    unit.apply(constructor, [field])
}

fn call(unit: &mut Unit, function: &str, first: ExprId, second: VariableId) -> ExprId {
    let function = unit.node(Expr::Global(ModuleId::bundled("Tylab.Subtyped").name(function)));
    let second = unit.term(second);
    unit.apply(function, [first, second])
}

fn text(unit: &mut Unit, name: Name) -> ExprId {
    unit.node(Expr::Literal(Literal::String(name.as_str().into())))
}

/// The sides of an edge that an entity's declaration makes.
fn edge(instance: &Instance) -> Option<(Name, Name)> {
    let mut table = Table::new();
    let header = table.instantiate_scheme(&instance.header).body;
    let upper = table.as_named(*table.spine(header).1.get(1)?)?.0;
    (instance.class == known::SUBTYPE && instance.is_derived).then_some((instance.head?, upper))
}

/// The leaves at or below `entity`, by name.
fn leaves(env: &Env, entity: Name) -> Vec<Name> {
    let Some(alternatives) = env.data_type(entity).map(|it| &it.alternatives) else {
        return Vec::new();
    };
    let (mut pending, mut seen, mut leaves) =
        (vec![(entity, alternatives)], FxHashSet::default(), Vec::new());
    while let Some((name, alternatives)) = pending.pop() {
        if alternatives.is_empty() {
            leaves.push(name);
        }
        let unseen = alternatives.iter().filter(|&&it| seen.insert(it));
        pending.extend(unseen.filter_map(|&it| Some((it, &env.data_type(it)?.alternatives))));
    }
    leaves.sort();
    leaves
}

/// The definition of `name`, with its signature, if an entity brings it.
pub(crate) fn function(env: &Env, name: Name) -> Option<Unit> {
    let split = |prefix| Some((prefix, name.module().name(name.as_str().strip_prefix(prefix)?)));
    let (prefix, entity) = ["is", "force", "new"].into_iter().find_map(split)?;
    let (own, top) = (wrapper(env, entity)?, wrapper(env, env.constructor(entity)?.data)?);
    let mut unit = Unit::resolved();
    let test = |unit: &mut Unit, identity| {
        let leaves: Vec<_> = leaves(env, entity).into_iter().map(|leaf| text(unit, leaf)).collect();
        let leaves = unit.list(leaves);
        call(unit, "isAmong", leaves, identity)
    };
    let body = match prefix {
        "is" => unwrapping(&mut unit, top, test),
        "force" => unwrapping(&mut unit, top, |unit, identity| {
            let (test, identity) = (test(unit, identity), unit.term(identity));
            let value = construct(unit, own, identity);
            let yes = construct(unit, known::PRIM.name("Just"), value);
            let no = unit.constructor(known::PRIM.name("Nothing"));
            unit.conditional(test, yes, no)
        }),
        _ => unit.lambda(["number"], |unit, [number]| {
            let leaf = text(unit, entity);
            let identity = call(unit, "identify", leaf, number);
            construct(unit, own, identity)
        }),
    };
    define(&mut unit, name, name, env.value(name)?.scheme.clone(), body);
    Some(unit)
}

/// The method of an edge between entities.
pub(crate) fn coercion(env: &Env, instance: &Instance) -> Option<Unit> {
    let ((lower, upper), mut unit) = (edge(instance)?, Unit::resolved());
    let (from, to) = (wrapper(env, lower)?, wrapper(env, upper)?);
    let body = unwrapping(&mut unit, from, |unit, identity| {
        let identity = unit.term(identity);
        construct(unit, to, identity)
    });
    let scheme = Scheme::build(|table| {
        let (lower, upper) = (table.named(lower, &[]), table.named(upper, &[]));
        table.fun(lower, upper)
    });
    let method = known::BUILTIN.name("coerce");
    define(&mut unit, method, instance_method_name(instance.name, method), scheme, body);
    Some(unit)
}
