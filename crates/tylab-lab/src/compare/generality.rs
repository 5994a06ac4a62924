//! Which of two types is the more general.

use tylab_diagnostics::Span;
use tylab_driver::CheckedModule;
use tylab_infer::{Annotation, Cause, Infer, Language, Site};
use tylab_project::Dialect;
use tylab_types::{Env, Scheme, Table, Ty, Type};

use crate::answers::Typed;

/// How one type relates to another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    MoreGeneral,
    LessGeneral,
    Incomparable,
    /// The types are of one kind, but the test for instances does not reach them.
    Undecided(&'static str),
    /// The engines speak of different kinds of type.
    Foreign(&'static str),
}

/// A type, with the reading of the module that gives its names their meaning.
#[derive(Clone, Copy)]
pub(super) struct InModule<'a> {
    pub(super) module: &'a CheckedModule,
    pub(super) ty: &'a Typed,
}

impl InModule<'_> {
    /// Under `hml:types=plain` a scheme keeps its bounds, but the type that is reported has none.
    fn is_flexible(&self) -> bool {
        self.ty.scheme.as_ref().is_some_and(Scheme::has_bounds) && self.ty.text.contains(" >= ")
    }

    pub(super) fn relation_to(&self, other: &InModule<'_>) -> Relation {
        if self.ty.text == other.ty.text {
            return Relation::Equal;
        } else if self.ty.is_structural || other.ty.is_structural {
            return Relation::Foreign("structural types are not compared with others");
        } else if self.module.dialect() != other.module.dialect() {
            return Relation::Foreign("types under different Preludes are not compared");
        } else if self.module.dialect() == Some(Dialect::Subtyping) {
            return Relation::Undecided("subtype contexts");
        }
        self.relation_by_instances(other)
    }

    pub(super) fn relation_by_instances(&self, other: &InModule<'_>) -> Relation {
        let (Some(env), Some(ours), Some(theirs)) =
            (self.module.env(), &self.ty.scheme, &other.ty.scheme)
        else {
            return Relation::Undecided("no plain type");
        };
        let we_cover = is_at_least_as_general(env, ours, theirs);
        let they_cover = is_at_least_as_general(env, theirs, ours);
        // That test takes a flexible type in its plain form, which is only one of its instances.
        match (self.is_flexible(), other.is_flexible()) {
            (false, false) if we_cover && they_cover => Relation::Equal,
            (false, false) if !we_cover && !they_cover => Relation::Incomparable,
            (_, false) if we_cover => Relation::MoreGeneral,
            (false, _) if they_cover => Relation::LessGeneral,
            (true, false) if has_instance(env, ours, theirs) => Relation::MoreGeneral,
            (false, true) if has_instance(env, theirs, ours) => Relation::LessGeneral,
            _ => Relation::Undecided("flexible bounds"),
        }
    }
}

/// Whether a variable of the type `general` could be given the signature `specific`.
fn is_at_least_as_general(env: &Env, general: &Scheme, specific: &Scheme) -> bool {
    if tylab_infer::is_at_least_as_general(env, general, specific) {
        return true;
    } else if !general.is_overloaded() {
        return false;
    }
    // Only a functional dependency decides the `t` of `Stream s m t => Parser s m`, and it takes
    // the full solver to apply one.
    let (language, site) = (Language::haskell(), Site::default());
    let mut cx = Infer::new(env, &language);
    let (scope, expected) =
        cx.enter_signature(site, &Annotation::new(specific.without_bounds(), Span::default()));
    let variable = cx.table.import(&general.without_bounds());
    let found = cx.instantiate(site, variable, Cause::Literal);
    if cx.table.unify(found, expected).is_err() {
        return false;
    }
    cx.leave(scope);
    cx.finish().is_accepted()
}

/// Whether the `plain` type is an instance of the `flexible` one, as `[forall a. a -> a]` is of
/// `forall (b >= forall a. a -> a). [b]`.
fn has_instance(env: &Env, flexible: &Scheme, plain: &Scheme) -> bool {
    let mut table = Table::new();
    table.set_impredicative(true);
    let (general, specific) = (table.import(flexible), table.import(&plain.without_bounds()));
    covers(env, &mut table, general, specific) && table.exceeded().is_none()
}

/// Matches the bodies, and then holds what each bounded variable has become to its bound.
fn covers(env: &Env, table: &mut Table, general: Ty, specific: Ty) -> bool {
    // A variable from further out cannot be bound to the rigid variables of this deeper level.
    table.enter();
    let (specific, general) = (table.skolemise(specific), table.instantiate(general));
    let bounds: Vec<_> =
        general.arguments.iter().filter_map(|&it| Some((it, table.bound(it)?))).collect();
    let holds = env.subsumes(table, &general, &specific)
        && bounds.into_iter().rev().all(|(variable, bound)| {
            matches!(table.view(variable), Type::Var(_))
                || tylab_names::limits::recurse(|| covers(env, table, bound, variable))
        });
    table.leave();
    holds
}
