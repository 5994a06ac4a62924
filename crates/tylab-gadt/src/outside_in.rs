//! The engine `outsidein`: the checker alone, under GHC's policy.

use tylab_infer::{Infer, Setting};
use tylab_kernel::{Engine, Unit};

use crate::check;
use crate::engine::with_survey;

/// OutsideIn(X), after Vytiniotis, Peyton Jones, Schrijvers and Sulzmann. It guesses nothing: a branch
/// that is given an equation cannot decide a type from outside it.
///
/// ```
/// use tylab_gadt::{Gadt, OutsideIn};
/// use tylab_kernel::{Engine, Unit};
/// use tylab_types::{Env, Scheme};
///
/// let mut env = Env::default();
/// env.declare_data("Term", [("Number", Scheme::parse("Int -> Term Int")?)]);
///
/// // value t = case t of Number n -> n
/// let mut unit = Unit::new();
/// let value = unit.lambda(["t"], |unit, [t]| {
///     let arm = unit.arm("Number", ["n"], |_, [n]| n);
///     unit.case(t, [arm])
/// });
/// unit.define("value", value);
///
/// // Neither `Term a -> a` nor `Term a -> Int` is the better type.
/// assert!(!OutsideIn::new().check(&env, &unit).is_accepted());
/// assert!(Gadt::new().check(&env, &unit).is_accepted());
/// # Ok::<(), tylab_types::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct OutsideIn;

impl OutsideIn {
    /// Its options.
    pub const SETTINGS: &[Setting] = &[Setting::OVERLOADING];

    /// The engine.
    pub fn new() -> OutsideIn {
        OutsideIn
    }
}

impl Engine for OutsideIn {
    fn infer(&self, cx: &mut Infer<'_>, unit: &Unit) {
        with_survey(cx, unit, check::outside_in);
    }
}
