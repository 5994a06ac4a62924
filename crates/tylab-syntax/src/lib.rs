//! Lossless, error-tolerant syntax trees for Haskell, GeomLab and directive files.
//!
//! Any text gives a tree. A declaration with a syntax error becomes one `Broken…` node that keeps
//! the names it defines, so every other node has all the children that [`SyntaxKind`] lists for it.
//!
//! A [`Parse`] offers two views. [`Parse::root`] is a flat array of nodes without tokens, which is
//! what a checker reads. [`Parse::syntax`] builds a [rowan] tree from it, with every byte of the
//! input. [`ast`] gives types to that tree, for tools that look up or edit source.
//!
//! ```
//! use tylab_diagnostics::FileId;
//! use tylab_syntax::{Options, SyntaxKind, parse};
//!
//! let text = "oops = (1 +\ntwice f = f . f  -- still read\n";
//! let parse = parse(FileId::new("Demo.hs"), text, Options::new());
//! assert_eq!(parse.diagnostics().len(), 1);
//!
//! let twice = parse.root().child(SyntaxKind::Equation).unwrap();
//! assert_eq!(format!("{twice:?}"), "(Equation (PrefixLhs twice f) (Rhs (Infix f . f)))");
//! assert_eq!(parse.syntax().to_string(), text);
//! ```

pub mod ast;
mod codes;
pub mod directive;
pub mod geomlab;
mod haskell;
mod kinds;
mod language;
mod lookalike;
pub mod tree;

pub use haskell::{
    Children, Edition, Extension, Extensions, Haskell, Node, Options, Parse, PragmaSite,
    QualifiedName, SyntaxKind, SyntaxNode, SyntaxToken, Token, blank_prose, extensions_of_flag,
    literal, parse, parse_expression, parse_header, parse_in_chunks, tokens,
};
pub use language::Language;
