//! Haskell: `lexer` makes tokens, `parser` applies layout and recovers, `grammar` holds the rules.

pub(crate) mod chars;
mod edition;
mod extension;
mod grammar;
mod kind;
pub(crate) mod lexer;
pub mod literal;
mod literate;
mod name;
mod parse;
pub(crate) mod parser;
mod pragma;

pub use edition::{Edition, Extensions};
pub use extension::Extension;
pub use kind::{Haskell, SyntaxKind};
pub use lexer::{Token, tokens};
pub use literate::blank_prose;
pub use name::QualifiedName;
pub use parse::{Options, Parse, parse, parse_expression, parse_header, parse_in_chunks};
pub use pragma::{PragmaSite, extensions_of_flag};

/// A node of the flat tree.
pub type Node<'a> = crate::tree::Node<'a, SyntaxKind>;

/// The children of a [`Node`].
pub type Children<'a> = crate::tree::Children<'a, SyntaxKind>;

/// A node of the lossless tree.
pub type SyntaxNode = rowan::SyntaxNode<Haskell>;

/// A token of the lossless tree.
pub type SyntaxToken = rowan::SyntaxToken<Haskell>;
