//! Types, kinds, schemes and classes, for every engine of tylab.
//!
//! Inference works in a scratch [`Table`], where a type is a [`Ty`] handle and variables are
//! cells with levels. What outlives a table is frozen into a [`Scheme`], which any
//! thread may read. An [`Env`] holds the schemes, data types, classes and instances in scope.
//!
//! A class predicate is a type: `Eq a` is the constructor `Eq` applied to `a`.
//!
//! ```
//! use tylab_types::{Scheme, Table};
//!
//! let map = Scheme::parse("(a -> b) -> [a] -> [b]")?;
//! let not = Scheme::parse("Bool -> Bool")?;
//!
//! let mut table = Table::new();
//! let (function, argument) = (table.instantiate_scheme(&map).body, table.import(&not));
//! let result = table.fresh();
//! let call = table.fun(argument, result);
//! table.unify(function, call).unwrap();
//! assert_eq!(table.freeze(result).to_string(), "[Bool] -> [Bool]");
//! # Ok::<(), tylab_types::ParseError>(())
//! ```

mod bounds;
mod coercible;
mod data_families;
mod declarations;
mod env;
mod families;
mod family;
mod kind;
mod notation;
mod pattern_synonym;
mod predicate;
mod print;
mod promotion;
mod quantify;
mod roles;
mod scheme;
mod solver;
mod table;
mod unify;
mod unknown;
mod variance;
mod walk;

#[doc(hidden)]
pub use coercible::{Conversion, ConversionRule};
pub use declarations::{
    Class, Constructor, DataType, Dependency, Instance, Matching, Method, Synonym, Value,
};
#[doc(hidden)]
pub use declarations::{InstanceOrigin, Overlap, Role};
pub use env::{Declarations, Env};
#[doc(hidden)]
pub use env::{Installed, OnceMap};
#[doc(hidden)]
pub use families::{Answer, Flattened, arithmetic};
#[doc(hidden)]
pub use family::{Equation, Family};
pub use kind::Kind;
pub use notation::ParseError;
#[doc(hidden)]
pub use pattern_synonym::{PatternSignature, PatternSynonym};
#[doc(hidden)]
pub use predicate::Predicate;
pub use print::{Notation, Printer};
pub use quantify::Opened;
pub use scheme::Scheme;
pub use solver::{Evidence, Reduction};
#[doc(hidden)]
pub use solver::{Givens, Goal, Obstacle, Policy, Solver, Unsolved};
pub use table::{Forall, Level, Limit, Snapshot, Table, Ty, Type, Types};
#[doc(hidden)]
pub use tylab_names::synonyms;
pub use tylab_names::{ModuleId, Name, NodeId, Symbol, known, limits};
pub use unify::{Mismatch, Refinements};
pub use variance::Variance;
pub use walk::Pairs;
#[doc(hidden)]
pub use {kind::KindView, tylab_names::promoted, tylab_names::unboxed};
