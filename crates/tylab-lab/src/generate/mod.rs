//! Random programs from a seed, for hunts and for property tests.
//!
//! Each Haskell expression is built for a type. Now and then a part is built for the wrong one, or
//! a signature promises too much, so that some bindings are ill typed and others only look so.

mod bindings;
mod expressions;
mod extensions;
mod types;
mod vocabulary;

use std::fmt;

use fastrand::Rng;
use tylab_driver::Language;

use self::types::{Type, Variable};
use self::vocabulary::Vocabulary;

/// A kind of random program.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Family {
    /// Haskell 2010: data types, records, classes, local polymorphism, guards and sugar.
    Ordinary,
    /// Functions without signatures that match on GADTs and existential types.
    Gadt,
    /// Ordinary programs that also pass polymorphic values around.
    HigherRank,
    /// Programs under the pragma `Subtyping` that mix its types of numbers.
    Subtyping,
    /// GeomLab.
    GeomLab,
    /// Ordinary programs that also use views, pattern synonyms, type arguments, partial signatures
    /// and records that share their fields.
    Extensions,
}

impl Family {
    /// Every family.
    pub const ALL: &[Family] = &[
        Family::Ordinary,
        Family::Gadt,
        Family::HigherRank,
        Family::Subtyping,
        Family::GeomLab,
        Family::Extensions,
    ];

    /// A whole program, with no errors of syntax or scope. The same seed gives the same program.
    pub fn program(self, seed: u64) -> String {
        let haskell = |vocabulary| Generator::new(vocabulary, seed).module();
        match self {
            Family::Ordinary => haskell(&vocabulary::ORDINARY),
            Family::Extensions => haskell(&vocabulary::EXTENSIONS),
            Family::HigherRank => haskell(&vocabulary::HIGHER_RANK),
            Family::Subtyping => haskell(&vocabulary::SUBTYPING),
            Family::Gadt => tylab_gadt::random_program(seed),
            Family::GeomLab => tylab_geomlab::generate(seed),
        }
    }

    /// The language of its programs.
    pub fn language(self) -> Language {
        if self == Family::GeomLab { Language::GeomLab } else { Language::Haskell }
    }

    /// A name for a file that holds one of its programs.
    pub fn file_name(self) -> &'static str {
        if self == Family::GeomLab { "random.geom" } else { "Random.hs" }
    }

    /// Its name on the command line.
    pub fn as_str(self) -> &'static str {
        match self {
            Family::Ordinary => "ordinary",
            Family::Gadt => "gadt",
            Family::HigherRank => "higher-rank",
            Family::Subtyping => "subtyping",
            Family::GeomLab => "geomlab",
            Family::Extensions => "extensions",
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// A variable or a constructor that an expression may use.
#[derive(Clone)]
struct Value {
    name: String,
    /// The variables that each use may choose anew.
    quantified: Vec<Variable>,
    ty: Type,
}

struct Generator {
    rng: Rng,
    vocabulary: &'static Vocabulary,
    /// What the program has bound, innermost last.
    scope: Vec<Value>,
    /// The type variables of the enclosing functions.
    rigid: Vec<Variable>,
    names: usize,
}

impl Generator {
    fn new(vocabulary: &'static Vocabulary, seed: u64) -> Generator {
        Generator { rng: Rng::with_seed(seed), vocabulary, scope: vec![], rigid: vec![], names: 0 }
    }

    fn one_in(&mut self, many: usize) -> bool {
        self.rng.usize(..many) == 0
    }

    fn pick<T: Clone>(&mut self, among: &[T]) -> T {
        among[self.rng.usize(..among.len())].clone()
    }

    fn number(&mut self) -> usize {
        self.names += 1;
        self.names
    }

    /// Forgets what `build` binds.
    fn scoped<R>(&mut self, build: impl FnOnce(&mut Generator) -> R) -> R {
        let (values, variables) = (self.scope.len(), self.rigid.len());
        let built = build(self);
        self.scope.truncate(values);
        self.rigid.truncate(variables);
        built
    }
}
