//! The limits that keep any input from exhausting time, memory or the stack.

/// The largest source file, in bytes.
pub const FILE_SIZE: usize = 256 << 20;

/// How deep brackets, blocks and other truly nested syntax may go. Flat sequences do not count.
pub const NESTING: usize = 10_000;

/// The most characters in a numeric literal. Converting one takes quadratic time.
pub const NUMBER_LENGTH: usize = 100_000;

/// The most nodes, shared ones counted once, in one generalised type.
pub const TYPE_SIZE: usize = 100_000;

/// The most type nodes that one unit of inference may make.
pub const TYPE_NODES: usize = 30_000_000;

/// The most nodes that large synonyms may expand to, over all their uses in one module.
pub const SYNONYM_NODES: usize = 5_000_000;

/// The most instances that a new one is compared with, for a repeat or a broken dependency.
pub const RIVAL_INSTANCES: usize = 4_000;

/// The most steps of unification and other walks over types in one unit of inference.
pub const SOLVER_STEPS: u64 = 300_000_000;

/// The most nodes of large types that substitution may rebuild in the core of one unit.
pub const CORE_STEPS: usize = 4_000_000;

/// The most fields in a record whose selectors are certified. That takes quadratic time.
pub const CERTIFIED_FIELDS: usize = 2_000;

/// How many instances may be applied in a row to solve one class constraint.
pub const INSTANCE_DEPTH: usize = 200;

/// How many equations of type families may be applied, one inside the result of another.
pub const FAMILY_DEPTH: usize = 1_000;

/// How often a class is followed to itself through its superclasses.
pub const SUPERCLASS_REPEATS: usize = 5;

/// How often the stuck applications of families are looked at again after one given equality.
pub const GIVEN_ROUNDS: usize = 32;

/// How often a given equality such as `a ~ [F a]` is unfolded, if that has no end.
pub const GIVEN_UNFOLDINGS: usize = 4;

pub use crate::stack::recurse;
