//! The grammar of Haskell (the Report, section 10.5), one method of the parser for each rule.

mod bindings;
mod brackets;
mod chunks;
mod data;
mod declarations;
mod expressions;
mod module;
mod names;
mod patterns;
mod types;
