//! What an inference algorithm has to offer.

use tylab_infer::{Infer, Language, Outcome};
use tylab_types::Env;

use crate::Unit;

/// An inference algorithm, with its options chosen.
pub trait Engine: Send + Sync {
    /// Types the top-level groups of `unit`. It [defines](Infer::define) each binding that it
    /// accepts, [reports](Infer::report) why it rejects any other, and leaves `cx` at its top level,
    /// where another engine may go on.
    ///
    /// It should start with [`Unit::admit`], after which it may take the unit to be well formed.
    fn infer(&self, cx: &mut Infer<'_>, unit: &Unit);

    /// Types `unit` on its own, in a language without overloaded literals.
    fn check(&self, env: &Env, unit: &Unit) -> Outcome {
        let language = Language::default();
        let mut cx = Infer::new(env, &language);
        if let Some(unit) = unit.admit(&mut cx) {
            self.infer(&mut cx, &unit);
        }
        cx.finish()
    }

    /// Whether its types are structural: it infers each from a body whatever the signature says, and
    /// they have no certificate.
    #[doc(hidden)]
    fn is_structural(&self) -> bool {
        false
    }
}
