//! The entry points, and their result.

use std::borrow::Cow;
use std::fmt::Write;
use std::ops::Range;
use std::path::Path;

use tylab_diagnostics::{Diagnostic, FileId};

use super::edition::Extensions;
use super::kind::{Haskell, SyntaxKind};
use super::lexer::{Modes, tokens_in_modes};
use super::literate::blank_prose;
use super::parser::{Input, Parser};
use super::pragma::{PragmaSite, read_extensions, stray_preprocessor_line};
use super::{Node, SyntaxNode};
use crate::tree::{self, Tree};

/// How to read a module.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct Options {
    literate: bool,
    interface: bool,
    extensions: Extensions,
}

impl Options {
    /// A loose file, read in full.
    pub fn new() -> Options {
        Options::default()
    }

    /// The options that a file's name implies: literate if it ends in `.lhs`, in either case.
    pub fn for_path(path: impl AsRef<Path>) -> Options {
        let suffix = path.as_ref().extension();
        Options::new().literate(suffix.is_some_and(|suffix| suffix.eq_ignore_ascii_case("lhs")))
    }

    /// Whether code is only what follows `>` or stands in a `code` environment.
    #[must_use]
    pub fn literate(self, literate: bool) -> Options {
        Options { literate, ..self }
    }

    /// Whether to skip value bindings and method bodies, going by indentation alone.
    ///
    /// This is for trusted source in which each binding starts a line, and no comment or string
    /// inside a binding has a line that is indented as little as the binding.
    #[must_use]
    pub fn interface(self, interface: bool) -> Options {
        Options { interface, ..self }
    }

    /// The extensions that are on before the file's own pragmas are read.
    #[must_use]
    pub fn extensions(self, extensions: Extensions) -> Options {
        Options { extensions, ..self }
    }
}

/// A tree and the errors that were met on the way to it.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Parse<'t> {
    source: &'t str,
    tree: Tree<'t, SyntaxKind>,
    /// The children of the root that are no equations.
    landmarks: Vec<u32>,
    /// Where a fragment starts; what comes before is not Haskell to us.
    start: usize,
    diagnostics: Vec<Diagnostic>,
    extensions: Extensions,
    modes: Modes,
    pragma_site: PragmaSite,
}

/// Parses a module. Any text gives a tree.
pub fn parse(file: FileId, text: &str, options: Options) -> Parse<'_> {
    parse_module(file, text, options, |parser| parser.module())
}

/// Parses a module's pragmas, header and imports, and stops at its first declaration.
pub fn parse_header(file: FileId, text: &str, options: Options) -> Parse<'_> {
    parse_module(file, text, options, |parser| parser.module_header())
}

/// As [`parse`], with the same result, but cuts the module into at most `chunks` pieces.
///
/// `repeat(n, job)` should call `job` `n` times, and may do so on any threads at once.
pub fn parse_in_chunks(
    file: FileId,
    text: &str,
    options: Options,
    chunks: usize,
    repeat: impl FnOnce(usize, &(dyn Fn() + Sync)),
) -> Parse<'_> {
    if chunks <= 1 {
        return parse(file, text, options);
    }
    parse_module(file, text, options, |parser| parser.module_in_chunks(chunks, repeat))
}

/// Parses `text[range]` as an expression. The root is a `Fragment`; spans are those of `text`.
pub fn parse_expression(
    file: FileId,
    text: &str,
    range: Range<usize>,
    extensions: Extensions,
) -> Parse<'_> {
    let text = &text[..text.floor_char_boundary(range.end)];
    let start = text.floor_char_boundary(range.start);
    let root = SyntaxKind::Fragment;
    Parse::of_other_root(file, text, start, extensions, root, |parser| parser.lone_expression())
}

fn parse_module(
    file: FileId,
    source: &str,
    options: Options,
    grammar: impl FnOnce(&mut Parser<'_>),
) -> Parse<'_> {
    let text = if options.literate { Cow::Owned(blank_prose(source)) } else { source.into() };
    let mut diagnostics = Vec::new();
    let extensions = read_extensions(file, &text, options.extensions, &mut diagnostics);
    let pragma_site = PragmaSite::find(source, &text);
    let input =
        Input { pragma_site, interface: options.interface, ..Input::new(file, &text, extensions) };
    let input = input.with_likely_arrows(0, |parser| parser.module());
    let modes = input.modes;
    diagnostics.extend(stray_preprocessor_line(&input));
    let mut parser = Parser::new(input, 0);
    grammar(&mut parser);
    let extensions =
        if parser.past_haskell_2010 { extensions.past_haskell_2010() } else { extensions };
    let (elements, landmarks) = parser.into_tree(SyntaxKind::Module, 0, &mut diagnostics);
    let tree = Tree { file, text, elements };
    Parse { source, tree, landmarks, start: 0, diagnostics, extensions, modes, pragma_site }
}

impl<'t> Parse<'t> {
    /// Runs a grammar that is not that of modules on `text[start..]`.
    pub(crate) fn of_other_root(
        file: FileId,
        text: &'t str,
        start: usize,
        extensions: Extensions,
        root: SyntaxKind,
        grammar: impl FnOnce(&mut Parser<'_>),
    ) -> Parse<'t> {
        let directives = root == SyntaxKind::Directives;
        let input = Input { directives, ..Input::new(file, text, extensions) };
        let input = match directives {
            true => input,
            false => input.with_likely_arrows(start, |parser| parser.lone_expression()),
        };
        let Input { modes, pragma_site, .. } = input;
        let mut parser = Parser::new(input, start);
        grammar(&mut parser);
        let mut diagnostics = Vec::new();
        let (elements, landmarks) = parser.into_tree(root, start as u32, &mut diagnostics);
        // The pragma would belong in the module that lends its extensions, not in this text.
        for error in diagnostics.iter_mut().filter(|e| e.code == crate::codes::EXTENSION_OFF) {
            error.fixes.clear();
        }
        let tree = Tree { file, text: text.into(), elements };
        Parse { source: text, tree, landmarks, start, diagnostics, extensions, modes, pragma_site }
    }

    /// The root of the flat tree.
    pub fn root(&self) -> Node<'_> {
        self.tree.root()
    }

    /// The children of the root that are no equations, found without a walk past those.
    pub fn items_but_equations(&self) -> impl Iterator<Item = Node<'_>> {
        self.landmarks.iter().map(|&index| self.tree.node(index))
    }

    /// The errors, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The extensions that are on.
    pub fn extensions(&self) -> Extensions {
        self.extensions
    }

    /// Where a fix can add a pragma.
    pub fn pragma_site(&self) -> PragmaSite {
        self.pragma_site
    }

    /// The `ModuleName` in the header, if there is one.
    pub fn module_name(&self) -> Option<Node<'_>> {
        self.root().children().next_if(SyntaxKind::Header)?.first_child()
    }

    /// The `ModuleName` of each import.
    pub fn imports(&self) -> impl Iterator<Item = Node<'_>> {
        self.items_but_equations()
            .filter(|item| matches!(item.kind(), SyntaxKind::Import | SyntaxKind::BrokenImport))
            .filter_map(|import| import.child(SyntaxKind::ModuleName))
    }

    /// Builds the lossless tree, whose text is the input's. Before a fragment stands one `Prose`
    /// token, so that offsets hold.
    pub fn syntax(&self) -> SyntaxNode {
        let tokens = self.source_tokens().into_iter();
        let tokens = tokens.map(|(kind, range)| (kind, range.start as u32, &self.source[range]));
        SyntaxNode::new_root(self.tree.to_green::<Haskell>(tokens))
    }

    /// The lossless tree as indented text.
    pub fn dump_tree(&self) -> String {
        tree::dump(&self.syntax())
    }

    /// The tokens as text, one a line.
    pub fn dump_tokens(&self) -> String {
        let mut out = String::new();
        for (kind, range) in self.source_tokens() {
            let _ = writeln!(out, "{kind:?}@{range:?} {:?}", &self.source[range.clone()]);
        }
        out
    }

    /// Every token. The parser keeps none, so the text is read again.
    fn source_tokens(&self) -> Vec<(SyntaxKind, Range<usize>)> {
        let mut found = Vec::new();
        let mut offset = self.start;
        if offset > 0 {
            found.push((SyntaxKind::Prose, 0..offset));
        }
        for message in self.root().descendants().filter(|n| n.kind() == SyntaxKind::BareMessage) {
            let range = message.span().range();
            found.extend(self.tokens_in(offset..range.start));
            offset = range.end;
            found.push((SyntaxKind::BareMessage, range));
        }
        found.extend(self.tokens_in(offset..self.source.len()));
        found
    }

    fn tokens_in(&self, part: Range<usize>) -> impl Iterator<Item = (SyntaxKind, Range<usize>)> {
        tokens_in_modes(&self.tree.text[part.clone()], self.modes).map(move |token| {
            let range = part.start + token.range().start..part.start + token.range().end;
            let blanked = token.kind == SyntaxKind::Whitespace
                && self.source[range.clone()] != self.tree.text[range.clone()];
            (if blanked { SyntaxKind::Prose } else { token.kind }, range)
        })
    }
}
