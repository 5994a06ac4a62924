//! Kind inference. A module's declarations become checked data types, synonyms, classes and
//! instances in an [`Env`], and the types written in its bindings become [`Annotations`].
//!
//! Kinds are inferred one dependency group at a time. What a group leaves open is generalised under
//! `PolyKinds`, and otherwise becomes `*` (Haskell 2010, section 4.6). The rules are in `kinding.rs`.

mod ambiguity;
mod associated;
mod checker;
mod classes;
mod codes;
mod consistency;
mod contexts;
mod data;
mod default_methods;
mod deriving;
mod entities;
mod explain;
mod families;
mod family_instances;
mod foreign;
mod groups;
mod has_field;
mod heads;
mod instances;
mod kind_errors;
mod kinding;
mod obligation;
mod ordering;
mod quantify;
mod reader;
mod roles;
mod shared;
mod signatures;
mod synonyms;
mod unifier;
mod unlifted;
mod validity;
mod written_kinds;

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tylab_diagnostics::Diagnostic;
use tylab_hir::{Module, ValueId};
use tylab_infer::{Annotations, Language, LiteralType};
use tylab_syntax::{Extension, Extensions};
use tylab_types::{Declarations, Env, Kind, Name, known};

use crate::checker::Checker;
#[doc(hidden)]
pub use crate::codes::is_about_missing_instances;
#[doc(hidden)]
pub use crate::explain::{KindStep, explain};
pub use crate::shared::{Written, types};
#[doc(hidden)]
pub use crate::signatures::annotations_of;

/// A module whose declarations have been checked.
#[non_exhaustive]
pub struct Checked {
    /// All that is in scope. Bindings without a signature are announced, to be published.
    pub env: Env,
    /// The types written in bindings, by binder, expression or pattern. A method's binder has one.
    pub annotations: Annotations,
    /// The kind of each type and class, in source order, unless it was rejected.
    pub kinds: Vec<(Name, Option<Kind>)>,
    /// The values that cannot be inferred, for an error in a type that they need.
    pub broken: FxHashSet<ValueId>,
    /// Errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// Checks the declarations of `module`. `imports` holds every module that it reaches.
pub fn check(module: &Module, imports: impl IntoIterator<Item = Arc<Declarations>>) -> Checked {
    check_in(module, Env::new(module.id, imports))
}

/// Like [`check`], in an environment that holds nothing of the module's own yet.
#[doc(hidden)]
pub fn check_in(module: &Module, env: Env) -> Checked {
    let mut checker = Checker::new(module, env);
    module.type_groups.iter().for_each(|group| checker.type_group(group));
    checker.entities();
    checker.role_annotations();
    checker.default_signatures();
    let mut instances = checker.instances();
    checker.family_instances(&instances);
    checker.derive(&mut instances);
    // These only find faults, and an interface is read of a module that has none.
    if !module.is_interface {
        checker.check_superclasses(&instances);
        checker.check_defaults(&instances);
        checker.check_field_instances(&instances);
    }
    checker.default_declaration();
    checker.values(&instances);
    checker.finish()
}

/// `base`, as these extensions change it.
pub fn language(extensions: Extensions, mut base: Language) -> Language {
    base.monomorphism_restriction &= extensions.has(Extension::MonomorphismRestriction);
    base.flexible_contexts = extensions.asks_for(Extension::FlexibleContexts);
    base.extended_default_rules = extensions.has(Extension::ExtendedDefaultRules);
    let has_classes = base.subtyping || matches!(base.integer, LiteralType::Overloaded(_));
    if has_classes && extensions.has(Extension::OverloadedStrings) {
        base.string = LiteralType::Overloaded(known::IS_STRING);
    }
    base
}
