//! Edits that add something to a module without disturbing its layout. All are made here, on the
//! typed tree, so that comments, strings and prose are never taken for code.

use rowan::TextRange;
use tylab_check::CheckedModule;
use tylab_diagnostics::{Edit, SourceFile, Span};
use tylab_syntax::ast::{self, AstNode};
use tylab_syntax::{Extension, SyntaxKind, SyntaxToken, geomlab};

/// Makes edits to one Haskell module.
pub(crate) struct Editor<'a> {
    source: &'a SourceFile,
    tree: ast::Module,
}

impl<'a> Editor<'a> {
    pub(crate) fn new(module: &'a CheckedModule) -> Editor<'a> {
        Editor { source: module.input().text(), tree: ast::Module::of(&module.input().parse()) }
    }

    /// Puts `declaration` where the one at `offset` starts, and that one on the next line, in the
    /// column that it had.
    pub(crate) fn declare_before(&self, offset: u32, declaration: &str) -> Edit {
        insertion(self.source, offset, declaration.to_owned() + &self.separator(offset))
    }

    /// What parts two items of the block that has one at `offset`, and keeps them in that column.
    pub(crate) fn separator(&self, offset: u32) -> String {
        let semicolon = if self.follows_separator(offset) { ";" } else { "" };
        format!("{semicolon}\n{}", margin(self.source, offset))
    }

    /// Turns on `extension`: before the first `LANGUAGE` pragma, or else on the first line of code.
    pub(crate) fn add_extension(&self, extension: Extension) -> Edit {
        let pragma = self.tree.pragmas().find(|it| it.is("LANGUAGE")).map(|it| it.syntax().clone());
        let is_code = |token: &SyntaxToken| !is_blank(token) && !token.text().starts_with("#!");
        let first = pragma.or_else(|| self.tree.tokens().find(is_code));
        let offset = first.map_or(0, |token| start(token.text_range()));
        self.declare_before(offset, &format!("{{-# LANGUAGE {} #-}}", extension.name()))
    }

    /// Writes `forall variables.` at the start of the signature whose type holds `offset`.
    pub(crate) fn quantify(&self, offset: u32, variables: &[&str]) -> Option<Edit> {
        let colons = self.tree.node_at::<ast::Signature>(offset)?.colons()?;
        let text = format!(" forall {}.", variables.join(" "));
        Some(insertion(self.source, colons.text_range().end().into(), text))
    }

    /// Adds an import after the last one, or else above the first declaration and its comment.
    pub(crate) fn add_import(&self, import: &str) -> Option<Edit> {
        if let Some(last) = self.tree.imports().last() {
            return self.import_after(&last, import);
        }
        let first = self.tree.declarations().next()?.first_token()?;
        let offset = start(first.text_range());
        if self.follows_separator(offset) || !self.starts_line(offset) {
            return Some(self.declare_before(offset, import));
        }
        let top = self.source.line_of(start(with_comment_above(first).text_range()));
        let text = format!("{}{import}\n\n", margin(self.source, offset));
        Some(insertion(self.source, self.source.line_span(top).start(), text))
    }

    /// A comment that starts on the line of the `last` import stays with it.
    fn import_after(&self, last: &ast::Import, import: &str) -> Option<Edit> {
        let (range, mut end) = (last.syntax().text_range(), last.syntax().last_token()?);
        while let Some(next) = end.next_token().filter(|it| !(is_blank(it) && line_breaks(it) > 0))
        {
            if !next.kind().is_trivia() {
                return Some(insertion(self.source, range.end().into(), format!("; {import}")));
            }
            end = next;
        }
        let separator = if self.follows_separator(start(range)) { "; " } else { "" };
        let text = format!("\n{}{separator}{import}", margin(self.source, start(range)));
        Some(insertion(self.source, end.text_range().end().into(), text))
    }

    /// Whether the item at `offset` stands in explicit braces, or after a semicolon.
    fn follows_separator(&self, offset: u32) -> bool {
        let before = offset.checked_sub(1).and_then(|at| self.tree.token_at(at));
        let mut earlier = std::iter::successors(before, SyntaxToken::prev_token);
        let previous = earlier.find(|token| !token.kind().is_trivia());
        previous
            .is_some_and(|it| matches!(it.kind(), SyntaxKind::OpenBrace | SyntaxKind::Semicolon))
    }

    fn starts_line(&self, offset: u32) -> bool {
        let before = offset.checked_sub(1).and_then(|at| self.tree.token_at(at));
        before.is_none_or(|it| is_blank(&it) && (line_breaks(&it) > 0 || it.prev_token().is_none()))
    }
}

/// Puts a GeomLab `statement` before the one that holds `offset`.
pub(crate) fn state_before(source: &SourceFile, offset: u32, statement: &str) -> Option<Edit> {
    let file = geomlab::parse(source.id(), source.text()).syntax();
    let next = file.children().find(|it| it.text_range().contains(offset.into()))?;
    let offset = start(next.text_range());
    Some(insertion(source, offset, format!("{statement}\n{}", margin(source, offset))))
}

/// The first of the comments on the lines directly above `token`, or else `token`.
fn with_comment_above(mut token: SyntaxToken) -> SyntaxToken {
    let comment_above = |token: &SyntaxToken| {
        let gap = token.prev_token().filter(|it| is_blank(it) && line_breaks(it) == 1)?;
        let comment = gap.prev_token().filter(|it| it.kind() == SyntaxKind::Comment)?;
        let starts_line =
            comment.prev_token().is_none_or(|it| is_blank(&it) && line_breaks(&it) > 0);
        (starts_line && !comment.text().starts_with("#!")).then_some(comment)
    };
    while let Some(comment) = comment_above(&token) {
        token = comment;
    }
    token
}

/// What brings a new line to the column of `offset`: blanks, with the tabs and the bird track that
/// its own line has.
fn margin(source: &SourceFile, offset: u32) -> String {
    let line = source.line_span(source.line_of(offset));
    let before = source.slice(Span::new(source.id(), line.start(), offset));
    let blank = |(column, c)| if c == '\t' || (column, c) == (0, '>') { c } else { ' ' };
    before.chars().enumerate().map(blank).collect()
}

fn insertion(source: &SourceFile, offset: u32, text: String) -> Edit {
    Edit::new(Span::new(source.id(), offset, offset), text)
}

fn start(range: TextRange) -> u32 {
    range.start().into()
}

fn is_blank(token: &SyntaxToken) -> bool {
    matches!(token.kind(), SyntaxKind::Whitespace | SyntaxKind::Prose)
}

fn line_breaks(token: &SyntaxToken) -> usize {
    token.text().matches('\n').count()
}
