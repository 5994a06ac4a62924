//! The grammar of Haskell (the Report, section 10.5), one method of the parser for each rule.

mod bindings;
mod blocks;
mod brackets;
mod chunks;
mod data;
mod declarations;
mod deriving;
mod expressions;
mod families;
mod module;
mod names;
mod pattern_synonyms;
mod patterns;
mod type_atoms;
mod types;
mod unsupported;
