//! Annotations: the scheme that users of a declared type see, and the check of its definition.
//!
//! The report only proposes them. The *view* is the declared type loaded as a value that the
//! definition hands out. The *check* consumes the inferred type as the declared one, with inputs
//! that are present whenever the view's are. Generalising the view then finds, by the ordinary
//! detection of errors, each combination of summands that the definition does not serve.

mod load;
mod plain;
mod variables;

use tylab_diagnostics::Span;

use self::load::Loader;
pub(crate) use self::plain::picture_of_plain;
use crate::Structural;
use crate::condition::Condition;
use crate::detect::Clash;
use crate::globals::Typed;
use crate::picture::Picture;
use crate::scheme::Scheme;
use crate::store::Store;

/// A declared type, and where it is written.
pub(crate) struct Declaration {
    picture: Picture,
    span: Span,
    binding: u32,
    options: Structural,
}

/// Why a definition is rejected: a clash with the store that holds its sites, or a limit.
pub(crate) enum Breach {
    Clash(Box<Store>, Clash),
    Limit(Box<Store>),
}

impl Declaration {
    pub(crate) fn new(picture: Picture, span: Span, binding: u32, options: Structural) -> Self {
        Declaration { picture, span, binding, options }
    }

    /// The declared type, taken on trust.
    pub(crate) fn unchecked(self) -> Typed {
        let mut store = Store::new(self.options.budget);
        let start = store.enter();
        let (view, _) = Loader::new(&mut store, &self).view();
        let scheme = store.generalise(start, &[view], &[]).schemes.swap_remove(0);
        self.with_scheme(scheme)
    }

    pub(crate) fn with_scheme(mut self, scheme: Scheme) -> Typed {
        self.picture.sort();
        self.picture.merge_equivalent();
        Typed::declared(scheme, self.picture)
    }

    /// The declared type's scheme, if `inferred` has that type.
    ///
    /// A result that is one of several tuples has pooled their fields, and is held only to the
    /// pooled declaration. That is sound, since the view pools them too.
    pub(crate) fn check(&self, inferred: &Scheme) -> Result<Scheme, Breach> {
        let mut pools_results = !self.options.has_cases;
        loop {
            let mut store = Store::new(self.options.budget);
            let start = store.enter();
            let (view, summands) = Loader::new(&mut store, self).view();
            let ty = store.instantiate(inferred, Condition::ALWAYS, Clone::clone);
            let choices = Loader::new(&mut store, self).check(ty, view, pools_results);
            let mut generalised = store.generalise(start, &[view], &[]);
            if store.is_spent() {
                return Err(Breach::Limit(store.into()));
            }
            let Some(&error) = store.errors(&generalised.clashes, &summands).first() else {
                return Ok(generalised.schemes.swap_remove(0));
            };
            let is_pooled = choices.iter().any(|arms| {
                let arms: Vec<_> = arms.iter().map(|&arm| store.find(arm)).collect();
                arms.iter().filter(|&&arm| !store.cell(arm).present.is_empty()).count() > 1
            });
            if !is_pooled || std::mem::replace(&mut pools_results, true) {
                return Err(Breach::Clash(store.into(), error));
            }
        }
    }
}
