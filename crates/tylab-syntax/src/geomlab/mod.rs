//! GeomLab, the untyped language of Menon's *Structural Type Inference in a Functional
//! Programming Language*.
//!
//! Any text gives a tree. A statement with a syntax error becomes one `Broken` node, so every
//! other node has the children that [`SyntaxKind`] lists for it. Operators are already grouped,
//! declared ones too.
//!
//! ```
//! use tylab_diagnostics::FileId;
//! use tylab_syntax::geomlab::parse;
//!
//! let text = "define oops = (1 +;  { still read: }  1 + 2 * 3;";
//! let parse = parse(FileId::new("demo.geom"), text);
//! assert_eq!(parse.diagnostics().len(), 1);
//! let tree = "(File (Broken oops) (Evaluate (Binary 1 + (Binary 2 * 3))))";
//! assert_eq!(format!("{:?}", parse.root()), tree);
//! assert_eq!(parse.syntax().to_string(), text);
//! ```

mod codes;
mod expressions;
mod kind;
mod lexer;
mod operators;
mod parser;
mod patterns;
mod statements;
mod types;

use std::borrow::Cow;
use std::fmt::Write;

use tylab_diagnostics::{Diagnostic, FileId, Span};

pub use self::kind::{GeomLab, SyntaxKind};
pub use self::lexer::{Token, tokens};
use self::operators::Operators;
use self::parser::Parser;
use crate::tree::{self, Element, Tree};

/// A node of the flat tree.
pub type Node<'a> = tree::Node<'a, SyntaxKind>;
/// The children of a [`Node`].
pub type Children<'a> = tree::Children<'a, SyntaxKind>;
/// A node of the lossless tree.
pub type SyntaxNode = rowan::SyntaxNode<GeomLab>;

/// A parsed file or expression, with its errors.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Parse<'t> {
    tree: Tree<'t, SyntaxKind>,
    operators: Operators,
    diagnostics: Vec<Diagnostic>,
}

/// Parses a file.
pub fn parse(file: FileId, text: &str) -> Parse<'_> {
    Parse::new(file, text, Operators::default(), Parser::file)
}

/// The paths of a file's `_load` statements, each with the place of its string.
#[doc(hidden)]
pub fn loads(file: FileId, text: &str) -> Vec<(Span, &str)> {
    if !text.contains("_load") {
        return Vec::new();
    }
    let mut parser = Parser::new(file, text, Operators::default());
    parser.file();
    parser.loads
}

impl<'t> Parse<'t> {
    fn new(file: FileId, text: &'t str, operators: Operators, rule: fn(&mut Parser<'t>)) -> Self {
        let mut parser = Parser::new(file, text, operators);
        rule(&mut parser);
        let size = parser.nodes.len() as u32 + 1;
        let root = Element { kind: SyntaxKind::File, start: 0, end: text.len() as u32, size };
        let mut elements = vec![root];
        tree::append_preorder(&parser.nodes, &mut elements, &mut Vec::new());
        let tree = Tree { file, text: Cow::Borrowed(text), elements };
        Parse { tree, operators: parser.operators, diagnostics: parser.diagnostics }
    }

    /// Parses a further file, with the operators that this one has declared.
    #[doc(hidden)]
    pub fn then<'n>(&self, file: FileId, text: &'n str) -> Parse<'n> {
        Parse::new(file, text, self.operators.clone(), Parser::file)
    }

    /// Parses one expression with the operators that this file has declared. The result is a
    /// `File` of one statement.
    pub fn expression<'e>(&self, file: FileId, text: &'e str) -> Parse<'e> {
        Parse::new(file, text, self.operators.clone(), Parser::lone_expression)
    }

    /// The `File` node.
    pub fn root(&self) -> Node<'_> {
        self.tree.root()
    }

    /// The syntax errors, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The lossless tree, which holds every byte of the input.
    pub fn syntax(&self) -> SyntaxNode {
        let text = &*self.tree.text;
        let tokens = tokens(text).map(|token| (token.kind, token.start, &text[token.range()]));
        SyntaxNode::new_root(self.tree.to_green::<GeomLab>(tokens))
    }

    /// The lossless tree as indented text.
    pub fn dump_tree(&self) -> String {
        tree::dump(&self.syntax())
    }

    /// The tokens, one a line.
    pub fn dump_tokens(&self) -> String {
        let mut out = String::new();
        for token in tokens(&self.tree.text) {
            let text = &self.tree.text[token.range()];
            let _ = writeln!(out, "{:?}@{:?} {text:?}", token.kind, token.range());
        }
        out
    }
}
