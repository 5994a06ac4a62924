//! What a binding may have that is known to call for a signature.

use std::sync::LazyLock;

use tylab_engines::Spec;
use tylab_hir::{Expr, Pat, Value, ValueId};
use tylab_infer::Typing;
use tylab_names::{Name, NodeId};
use tylab_types::{Scheme, Ty, Type};

use super::Signed;
use super::uses::Uses;
use crate::detail::Detail;
use crate::group::{Group, Sharing, Verdict};
use crate::inferred::HaskellModule;

/// The engine that reads the most of what has a signature.
static ABLEST: LazyLock<Option<Spec>> = LazyLock::new(|| "outsidein".parse().ok());

/// Something that a binding has, and that is known to call for a signature.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
#[non_exhaustive]
pub enum Feature {
    /// It matches on a constructor of a GADT, or on one with an existential type.
    GadtMatch,
    /// Its signature, or a type that it uses, has a quantifier below the top.
    HigherRank,
    /// It uses itself at another type than its own.
    PolymorphicRecursion,
    /// It has no parameters, and its type or the type of its body has class constraints.
    MonomorphismRestriction,
    /// Its body mentions a type variable that the signature binds.
    ScopedTypeVariables,
}

impl Feature {
    /// Every feature.
    pub const ALL: &[Feature] = &[
        Feature::GadtMatch,
        Feature::HigherRank,
        Feature::PolymorphicRecursion,
        Feature::MonomorphismRestriction,
        Feature::ScopedTypeVariables,
    ];

    /// Its name in tables and in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Feature::GadtMatch => "GADT match",
            Feature::HigherRank => "higher rank",
            Feature::PolymorphicRecursion => "polymorphic recursion",
            Feature::MonomorphismRestriction => "monomorphism restriction",
            Feature::ScopedTypeVariables => "scoped type variables",
        }
    }
}

/// The features that show in a binding with its signature.
pub(super) fn of(
    module: &HaskellModule,
    signed: Signed,
    signature: &Scheme,
    uses: &Uses<'_>,
) -> Vec<Feature> {
    let Some(position) = module.group_of(signed.value) else { return Vec::new() };
    let value = &module.hir.values[signed.value];
    let has = |feature: &Feature| match feature {
        Feature::GadtMatch => Group::new(module, position).matches_on_gadt(),
        Feature::ScopedTypeVariables => {
            value.signature(signed.definition).is_some_and(|it| value.has_variables_scoped_by(it))
        }
        Feature::HigherRank => has_higher_rank(module, value),
        Feature::PolymorphicRecursion => {
            let group = uses.group_without_signature(signed.value);
            signature.binders().len() > 0
                && group.into_iter().any(|it| uses_at_another_type(module, it, signed))
        }
        Feature::MonomorphismRestriction => {
            let is_on = module.hir.extensions.has(tylab_syntax::Extension::MonomorphismRestriction);
            is_on && signature.is_overloaded() && !value.has_parameters()
        }
    };
    Feature::ALL.iter().copied().filter(has).collect()
}

/// The restriction also bears on `limit :: Int; limit = 10`, which shows only without the signature.
pub(super) fn restriction_by(erased: &Verdict) -> Option<Feature> {
    (erased.sharing == Sharing::Open).then_some(Feature::MonomorphismRestriction)
}

fn has_higher_rank(module: &HaskellModule, value: &Value) -> bool {
    let (env, body) = (&module.env, &value.body);
    let is_of_constructor =
        |name: Name| env.constructor(name).is_some_and(|it| it.scheme.is_higher_rank());
    let nodes = (0..body.node_count()).map(|at| NodeId::new(body.owner(), at));
    nodes.filter_map(|node| module.annotations.get(&node)).any(|it| it.is_higher_rank())
        || value
            .mentions
            .iter()
            .filter_map(|&it| env.value(it))
            .any(|it| it.scheme.is_higher_rank())
        || body
            .all::<Expr>()
            .values()
            .any(|it| matches!(*it, Expr::Con(name) if is_of_constructor(name)))
        || body.all::<Pat>().values().any(|pat| match *pat {
            Pat::Con { constructor, .. } | Pat::Record { constructor, .. } => {
                is_of_constructor(constructor)
            }
            _ => false,
        })
}

/// Whether `user` puts, for a variable of the signature, a type that is no variable, or another of
/// the signature's variables.
fn uses_at_another_type(module: &HaskellModule, user: ValueId, signed: Signed) -> bool {
    let (value, name) = (&module.hir.values[user], signed.definition.name);
    let Some(typing) = value.mentions.contains(&name).then(|| typing_of(module, user)).flatten()
    else {
        return false;
    };
    let binder = module.hir.values[signed.value].body.id(signed.definition.binder);
    let own = typing.abstractions(binder).first().map_or(&[][..], |it| &it.variables);
    let differs = |(position, &argument): (usize, &Ty)| {
        let argument = typing.table.resolve(argument);
        match own.iter().position(|&it| typing.table.resolve(it) == argument) {
            Some(at) => at != position,
            None => !matches!(typing.table.view(argument), Type::Var(_) | Type::Rigid(_)),
        }
    };
    let exprs = value.body.all::<Expr>();
    let recursive_uses = exprs.iter().filter(|(_, expr)| **expr == Expr::Global(name));
    let mut instances =
        recursive_uses.filter_map(|(id, _)| typing.instantiation(value.body.id(id)));
    instances.any(|instance| instance.arguments.iter().enumerate().any(differs))
}

fn typing_of(module: &HaskellModule, value: ValueId) -> Option<Typing> {
    if module.is_accepted(value) && !module.engine.is_structural() {
        return module.typing_of(value);
    }
    let group = Group::new(module, module.group_of(value)?);
    group.infer(ABLEST.as_ref()?, Detail::Typing, &[]).1.typing
}
