//! The layout rule (the Report, section 10.3), without inserted tokens.
//!
//! A token that is indented no further than the current block shows as `LayoutEnd`, which no rule
//! accepts, so the current item ends there. The block then looks at the token's column to see
//! whether another item follows. If an item ends at any other token, the block ends too and leaves
//! that token to the rules around it: this is the Report's parse-error rule.

use super::{Parsed, Parser};
use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::chars::{self, line_end};
use crate::haskell::extension::Extension;
use crate::haskell::lexer::Token;

/// Where a declaration stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Level {
    Top,
    ClassMember,
    InstanceMember,
    Local,
}

impl Parser<'_> {
    #[inline]
    pub(crate) fn apply_layout(&mut self) {
        let ends = self.token.indent <= self.indent || self.ends_braces(self.token);
        self.kind = if ends { LayoutEnd } else { self.token.kind };
    }

    /// Whether `token` starts a top-level declaration in a module with an unclosed `{`.
    #[inline]
    pub(super) fn ends_braces(&self, token: Token) -> bool {
        token.indent <= self.brace_floor && token.kind != Semicolon && !only_continues(token.kind)
    }

    pub(crate) fn set_indent(&mut self, indent: u32) {
        self.indent = indent;
        self.apply_layout();
    }

    /// Lets the rules see the next token although it stands in the block's own column.
    pub(crate) fn start_item(&mut self) {
        self.kind = self.token.kind;
        self.item_start = self.token.start;
    }

    /// Whether the next token starts a line in the block's own column.
    pub(crate) fn at_aligned_line(&self) -> bool {
        self.token.indent == self.indent && self.token.kind != EndOfInput
    }

    pub(crate) fn at_end(&self) -> bool {
        self.token.kind == EndOfInput
    }

    /// The column of the next token; 0 at the end of the input.
    pub(crate) fn column(&mut self) -> u32 {
        if self.token.starts_line() {
            return self.token.indent;
        }
        let text = self.input.text;
        let has_gap = self.token.start > self.previous.end + 1;
        let annotation = has_gap.then(|| self.pragmas_before().find(|it| it.is_annotation(text)));
        let start = annotation.flatten().unwrap_or(self.token).start as usize;
        let (known, column) = self.known_column;
        let column = match text.get(known as usize..start) {
            Some(between) => match memchr::memrchr2(b'\n', b'\r', between.as_bytes()) {
                Some(line_end) => chars::column_after(1, &between[line_end + 1..]),
                None => chars::column_after(column, between),
            },
            None => chars::column(text, start),
        };
        self.known_column = (start as u32, column);
        column
    }

    /// Runs `rule` in a block whose items start in the column `indent`.
    #[inline]
    pub(crate) fn indented<T>(
        &mut self,
        indent: u32,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let outer = self.indent;
        self.set_indent(indent);
        let result = rule(self);
        self.set_indent(outer);
        result
    }

    /// Reads `{`, what `rule` reads, and `}`. Indentation means nothing in between.
    pub(crate) fn braced<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.indented(0, |p| {
            let open = p.open();
            let result = rule(p)?;
            p.close(open)?;
            Ok(result)
        })
    }

    /// Reads the block after `let`, `where`, `of` or `do`, and counts its items.
    pub(crate) fn block(&mut self, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed<usize> {
        if self.token.kind == OpenBrace {
            return self.braced(|p| p.block_items(&mut item));
        }
        let column = self.column();
        let may_align = matches!(self.previous.kind, DoKeyword | MdoKeyword | QualifiedDoKeyword)
            && self.indent > 1
            && self.has(Extension::NondecreasingIndentation);
        if column < self.indent || (column == self.indent && !may_align) {
            return Ok(0);
        }
        self.indented(column, |p| p.block_items(&mut item))
    }

    fn block_items(&mut self, item: &mut impl FnMut(&mut Self) -> Parsed) -> Parsed<usize> {
        let mut count = 0;
        let mut separated = true;
        loop {
            if self.at_aligned_line() {
                self.start_item();
                separated = true;
            }
            if self.eat(Semicolon) {
                separated = true;
            } else if separated && !self.at(LayoutEnd) && self.at_item_start() {
                item(self)?;
                count += 1;
                separated = false;
            } else {
                return Ok(count);
            }
        }
    }

    fn at_item_start(&self) -> bool {
        !only_continues(self.kind) || self.at_symbol("-") || self.at_symbol("!") || self.at_splice()
    }

    /// Skips the `;`, written or implied, that may stand before `then` and `else` in a `do` block.
    pub(crate) fn optional_semicolon_before(&mut self, keyword: SyntaxKind) {
        if self.at(Semicolon) && self.peek().kind == keyword {
            self.bump();
        }
        if self.at_aligned_line() && self.token.kind == keyword {
            self.start_item();
        }
    }

    /// Skips the item that starts here without reading its tokens.
    pub(crate) fn skip_lines_of_item(&mut self) {
        let text = self.input.text;
        let mut end = line_end(text, self.token.start as usize);
        while end < text.len() {
            let line = &text.as_bytes()[end + 1..];
            let margin = line.iter().take(self.indent as usize).take_while(|b| **b == b' ').count();
            if margin < self.indent as usize {
                // The line may be blank or a comment, so its first token decides.
                let token = self.lexer_at(end).next_token();
                if token.indent <= self.indent {
                    self.previous.end = end as u32;
                    return self.seek(token);
                }
                end = line_end(text, token.start as usize);
            } else {
                end = line_end(text, end + 1);
            }
        }
        self.previous.end = end as u32;
        self.seek(self.lexer_at(end).next_token());
    }
}

/// Whether no declaration, statement or alternative starts with a token of this kind, apart from
/// a prefix `-` or `!` and a standalone `deriving`.
pub(super) fn only_continues(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        VarSym
            | ConSym
            | Backtick
            | CloseParen
            | CloseBracket
            | CloseUnboxed
            | OpenBrace
            | CloseBrace
            | Comma
            | DotDot
            | DoubleColon
            | Equals
            | Bar
            | LeftArrow
            | RightArrow
            | FatArrow
            | DerivingKeyword
            | ElseKeyword
            | InKeyword
            | OfKeyword
            | ThenKeyword
            | WhereKeyword
    )
}
