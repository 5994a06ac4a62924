//! Directive files, in which a library's author shapes the type errors of its users.
//!
//! The syntax is that of Heeren, *Top Quality Type Error Messages*, chapters 9 and 11, as Helium
//! reads it, with `repair` added. Tokens and comments are Haskell's, without layout, and the
//! expressions and types in a directive are ordinary Haskell nodes.
//!
//! ```
//! use tylab_diagnostics::FileId;
//! use tylab_syntax::Extensions;
//! use tylab_syntax::directive::{self, Directive};
//!
//! let text = "never Show (a -> b) : a function cannot be printed\n";
//! let parse = directive::parse(FileId::new("Demo.type"), text, Extensions::default());
//! let Some((_, Directive::Never { class, message, .. })) = directive::directives(&parse).next()
//! else {
//!     panic!("one directive")
//! };
//! assert_eq!(class.text(), "Show");
//! assert_eq!(message.text(), "a function cannot be printed");
//! ```

mod grammar;
mod view;

use tylab_diagnostics::FileId;

pub use self::view::{Directive, Judgement, Message, Statement, directives};
use crate::{Extensions, Parse, SyntaxKind};

/// Parses a directive file with the extensions of its module. A faulty directive becomes a
/// `Broken` node and gives one error.
pub fn parse(file: FileId, text: &str, extensions: Extensions) -> Parse<'_> {
    let root = SyntaxKind::Directives;
    Parse::of_other_root(file, text, 0, extensions, root, |parser| parser.directive_file())
}
