//! The sink that solves as it goes, and builds nothing.

use tylab_infer::{Annotation, Cause, Infer, Member, Scope, Site};
use tylab_types::Ty;

use super::{Anchor, Schemes, Sink, Why};
use crate::{Branch, Rho};

/// Unifies at once, and makes no variable that would only be equated with a type at hand.
///
/// It says whether an equality failed, but not which.
#[derive(Default, Debug)]
pub struct Eager {
    failed: bool,
}

const NOWHERE: Anchor = Anchor { branch: Branch::ROOT, depth: 0, level: 0 };

impl Eager {
    /// Whether two types did not unify. Predicates that do not hold are errors of the [`Infer`].
    pub fn failed(&self) -> bool {
        self.failed
    }

    #[inline]
    fn unify(&mut self, cx: &mut Infer<'_>, found: Ty, expected: Ty) {
        self.failed |= found != expected && cx.table.unify(found, expected).is_err();
    }
}

impl<R> Sink<R> for Eager {
    #[inline]
    fn open(&mut self, _: &mut Infer<'_>) -> Anchor {
        NOWHERE
    }

    #[inline]
    fn close(&mut self, _: &mut Infer<'_>, _: Anchor) {}

    #[inline]
    fn sequence(&mut self) {}

    #[inline]
    fn body(&mut self) {}

    #[inline]
    fn conclude(&mut self, _: &mut Infer<'_>, ty: Ty, _: Why<R>) -> Ty {
        ty
    }

    #[inline]
    fn equate(&mut self, cx: &mut Infer<'_>, found: Ty, expected: Ty, _: Why<R>) {
        self.unify(cx, found, expected);
    }

    #[inline]
    fn demand(&mut self, cx: &mut Infer<'_>, found: Ty, expected: Ty, _: Why<R>) {
        self.unify(cx, found, expected);
    }

    #[inline]
    fn join(&mut self, cx: &mut Infer<'_>, found: Ty, unifier: &mut Option<Ty>, _: Why<R>) {
        self.unify(cx, found, *unifier.get_or_insert(found));
    }

    #[inline]
    fn apply(&mut self, cx: &mut Infer<'_>, mut function: Ty, arguments: &[Ty], _: Why<R>) -> Ty {
        for (taken, &argument) in arguments.iter().enumerate() {
            let Some((parameter, result)) = cx.table.as_fun(function) else {
                let result = cx.table.fresh();
                let call = cx.table.funs(&arguments[taken..], result);
                self.unify(cx, function, call);
                return result;
            };
            self.unify(cx, parameter, argument);
            function = result;
        }
        function
    }

    #[inline]
    fn use_monomorphic(&mut self, _: &mut Infer<'_>, ty: Ty, _: Anchor, _: Why<R>) -> Ty {
        ty
    }

    #[inline]
    fn use_instance(&mut self, _: &mut Infer<'_>, instance: Ty, _: Why<R>) -> Ty {
        instance
    }

    #[inline]
    fn use_polymorphic(&mut self, cx: &mut Infer<'_>, rho: Rho, cause: Cause, why: Why<R>) -> Ty {
        match rho {
            Rho::Known(scheme) => cx.instantiate(why.0, scheme, cause),
            Rho::Variable(_) => cx.table.fresh(),
        }
    }

    #[inline]
    fn enter(&mut self, cx: &mut Infer<'_>) -> (Scope, Anchor) {
        (cx.enter(), NOWHERE)
    }

    fn generalise(
        &mut self,
        cx: &mut Infer<'_>,
        scope: Scope,
        members: &[Member],
        restricted: bool,
    ) -> Schemes {
        cx.generalise(scope, members, restricted).into_iter().map(Rho::Known).collect()
    }

    fn enter_signature(
        &mut self,
        cx: &mut Infer<'_>,
        site: Site,
        signature: &Annotation,
    ) -> (Scope, Ty) {
        cx.enter_signature(site, signature)
    }

    fn leave(&mut self, cx: &mut Infer<'_>, scope: Scope) {
        cx.leave(scope);
    }
}
