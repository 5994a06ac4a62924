//! What the engines of tylab share, with no term language of its own.
//!
//! An [`Infer`] is the state of one unit of inference: a scratch table, the class predicates that
//! are wanted and given, and what has been found. An engine walks its terms and calls on it to
//! instantiate, to [generalise](Infer::generalise) and to check against signatures. The monomorphism
//! restriction, improvement and defaulting come with those.
//!
//! ```
//! use tylab_infer::{Infer, Language, Member, Site};
//! use tylab_types::{Env, Scheme};
//!
//! let mut env = Env::default();
//! env.declare("equal", Scheme::parse("Eq a => a -> a -> Bool")?);
//! let language = Language::default();
//!
//! // same x = equal x x
//! let mut cx = Infer::new(&env, &language);
//! let scope = cx.enter();
//! let (x, result) = (cx.table.fresh(), cx.table.fresh());
//! let equal = cx.global(Site::default(), "equal".into());
//! let call = cx.table.funs(&[x, x], result);
//! cx.table.unify(equal, call).unwrap();
//! let ty = cx.table.fun(x, result);
//! let schemes = cx.generalise(scope, &[Member::new(Site::default(), ty)], false);
//! cx.define("same".into(), schemes[0]);
//!
//! assert_eq!(cx.finish().bindings[0].printed(), "Eq a => a -> Bool");
//! # Ok::<(), tylab_types::ParseError>(())
//! ```

mod annotation;
mod bundle;
mod checkpoint;
pub mod codes;
mod compare;
mod context;
mod defaulting;
mod equations;
mod facts;
mod generalise;
mod improve;
mod language;
mod local_bindings;
mod messages;
mod outcome;
mod partial;
mod scope;
mod settings;
mod shape;
mod solve;
pub mod trace;
mod type_arguments;
mod typing;
mod union_find;
mod unknown;
mod uses;
mod wanted;

pub use annotation::{Annotation, Annotations};
pub use bundle::bundle;
pub use checkpoint::Checkpoint;
pub use compare::{equivalent, is_at_least_as_general};
pub use context::{Infer, Rejected, Site};
#[doc(hidden)]
pub use facts::Facts;
pub use generalise::Member;
pub use improve::{ClassRules, Ruling};
pub use language::{Language, LiteralKind, LiteralType};
#[doc(hidden)]
pub use messages::{unknown_constructor, unknown_variable};
pub use outcome::{Inferred, Outcome};
#[doc(hidden)]
pub use partial::Partial;
pub use scope::{Assumption, Scope};
pub use settings::{Setting, SettingError, Settings};
pub use shape::{Alias, Shape, Summand, UnionId};
#[doc(hidden)]
pub use type_arguments::{Applied, TypeArgument};
pub use typing::{Abstraction, Coercion, Typing};
#[doc(hidden)]
pub use union_find::UnionFind;
#[doc(hidden)]
pub use unknown::{Doubt, HiddenInstances};
pub use uses::Deconstruction;
pub use wanted::{Cause, ClassError, ClassFault, Wanted};
#[doc(hidden)]
pub use {generalise::Generalisation, scope::GivenScope};
