//! The machinery under the grammar: one token of look-ahead, and a stack of finished nodes.
//!
//! A rule takes a [`Mark`], reads its parts, and calls [`Parser::finish`], which makes all nodes
//! since the mark the children of a new one. A rule that fails returns [`Stop`] all the way up to
//! the enclosing declaration, so no rule but that one knows about recovery.

mod bad_tokens;
mod broken;
mod errors;
mod layout;
mod readings;
mod recovery;
mod survey;

use std::cell::{Cell, OnceCell};

use tylab_diagnostics::{Diagnostic, FileId, Span};
use tylab_names::limits;

pub(crate) use self::layout::Level;
pub(crate) use self::readings::Start;
use self::survey::Survey;
use super::edition::Extensions;
use super::extension::Extension;
use super::kind::SyntaxKind;
use super::lexer::{Lexer, Modes, Token};
use super::pragma::PragmaSite;
use crate::tree::{self, append_preorder};

pub(crate) type Element = tree::Element<SyntaxKind>;

/// A rule failed, and [`Parser::failure`] says why.
pub(crate) struct Stop;

pub(crate) type Parsed<T = ()> = Result<T, Stop>;

/// What does not change during a parse.
#[derive(Clone, Copy)]
pub(crate) struct Input<'t> {
    pub(crate) file: FileId,
    pub(crate) text: &'t str,
    pub(crate) extensions: Extensions,
    pub(crate) pragma_site: PragmaSite,
    pub(crate) modes: Modes,
    pub(crate) interface: bool,
    /// Whether this is a directive file, in which `==` and `:` end a type.
    pub(crate) directives: bool,
}

impl<'t> Input<'t> {
    pub(crate) fn new(file: FileId, text: &'t str, extensions: Extensions) -> Input<'t> {
        let (pragma_site, modes) = (PragmaSite::default(), Modes::of(extensions));
        Input { file, text, extensions, pragma_site, modes, interface: false, directives: false }
    }
}

/// Where a node begins, in the stack and in the text.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub(crate) index: usize,
    pub(crate) start: u32,
}

pub(crate) struct Parser<'t> {
    pub(crate) input: Input<'t>,
    lexer: Lexer<'t>,
    /// The next token, and the one before it.
    pub(crate) token: Token,
    pub(crate) previous: Token,
    /// The next token's kind, or `LayoutEnd` if its indentation ends the current item.
    pub(crate) kind: SyntaxKind,

    /// The column of the innermost block; 0 between explicit braces.
    pub(crate) indent: u32,
    /// Once a `{` is known to be unclosed, a declaration in this column ends even explicit braces.
    pub(crate) brace_floor: u32,
    /// An offset and its column, so that many blocks on one line take linear time.
    known_column: (u32, u32),
    /// The offset of the latest token that began an item in its block's column.
    item_start: u32,
    depth: usize,

    /// The nodes of the current top-level item, children first.
    pub(crate) stack: Vec<Element>,
    /// The finished items, parents first, after a place for the root.
    pub(crate) done: Vec<Element>,
    /// Where in `done` the items are that are no equations.
    pub(crate) landmarks: Vec<u32>,
    subtree_ends: Vec<u32>,
    /// Holds an expression while it is rewritten as a pattern.
    pub(crate) scratch: Vec<Element>,
    /// Each `@`, `~`, `!` and `->` that has not yet turned out to be in a pattern.
    pub(crate) pattern_marks: Vec<Token>,
    /// Whether what is being read can only be a pattern or a left-hand side.
    pub(crate) in_pattern: bool,
    /// Whether a guard is being read, which an `=` may end.
    pub(crate) in_guard: bool,
    /// Whether the module has had a declaration, after which imports are too late.
    pub(crate) past_imports: bool,
    /// Whether a loose file has used syntax of GHC2021 without asking for it.
    pub(crate) past_haskell_2010: bool,
    defines_minus_sign: Option<bool>,
    /// Where the latest binding and the latest statement began.
    pub(crate) binding_start: Start,
    pub(crate) statement_start: Start,
    /// The offset of a statement, and of its `<-` or else 0.
    bind_arrow: Cell<(u32, u32)>,
    survey: OnceCell<Survey<'t>>,

    /// The first error that breaks the current declaration.
    failure: Option<Box<Diagnostic>>,
    pub(crate) errors: Vec<Diagnostic>,
}

impl<'t> Parser<'t> {
    /// A parser at the first token from `offset` on.
    pub(crate) fn new(input: Input<'t>, offset: usize) -> Parser<'t> {
        let mut lexer = Lexer::new(input.text, offset, input.modes);
        let token = lexer.next_token();
        let (start, end) = (offset as u32, offset as u32);
        let mut parser = Parser {
            input,
            lexer,
            token,
            previous: Token { kind: SyntaxKind::Whitespace, start, end, ..token },
            kind: token.kind,
            indent: 0,
            brace_floor: 0,
            known_column: (0, 1),
            item_start: start,
            depth: 0,
            stack: Vec::new(),
            done: vec![Element { kind: SyntaxKind::Module, start, end, size: 1 }],
            landmarks: Vec::new(),
            subtree_ends: Vec::new(),
            scratch: Vec::new(),
            pattern_marks: Vec::new(),
            in_pattern: false,
            in_guard: false,
            past_imports: false,
            past_haskell_2010: false,
            defines_minus_sign: None,
            binding_start: Start::default(),
            statement_start: Start::default(),
            bind_arrow: Cell::new((0, 0)),
            survey: OnceCell::new(),
            failure: None,
            errors: Vec::new(),
        };
        parser.apply_layout();
        parser
    }

    /// Puts the finished items under a root, and adds the errors to `errors`. Gives the landmarks too.
    pub(crate) fn into_tree(
        mut self,
        kind: SyntaxKind,
        start: u32,
        errors: &mut Vec<Diagnostic>,
    ) -> (Vec<Element>, Vec<u32>) {
        self.flush();
        let (end, size) = (self.input.text.len() as u32, self.done.len() as u32);
        self.done[0] = Element { kind, start, end, size };
        errors.append(&mut self.errors);
        errors.sort_by_key(|error| error.span.start());
        (self.done, self.landmarks)
    }

    /// Moves the nodes on the stack to the finished items.
    pub(crate) fn flush(&mut self) {
        let mut at = self.done.len();
        append_preorder(&self.stack, &mut self.done, &mut self.subtree_ends);
        self.stack.clear();
        while let Some(item) = self.done.get(at) {
            if item.kind != SyntaxKind::Equation {
                self.landmarks.push(at as u32);
            }
            at += item.size as usize;
        }
    }

    /// Moves the node that starts at `mark` from the stack to a vector, parents first.
    pub(crate) fn take_node(&mut self, mark: Mark) -> Vec<Element> {
        let mut node = std::mem::take(&mut self.scratch);
        node.clear();
        append_preorder(&self.stack[mark.index..], &mut node, &mut self.subtree_ends);
        self.stack.truncate(mark.index);
        node
    }

    pub(crate) fn has(&self, extension: Extension) -> bool {
        self.input.extensions.has(extension)
    }

    pub(crate) fn asks_for(&self, extension: Extension) -> bool {
        self.input.extensions.asks_for(extension)
    }

    pub(crate) fn text_of(&self, token: Token) -> &'t str {
        &self.input.text[token.range()]
    }

    pub(crate) fn span(&self, start: u32, end: u32) -> Span {
        Span::new(self.input.file, start, end)
    }

    pub(crate) fn span_of(&self, token: Token) -> Span {
        self.span(token.start, token.end)
    }

    /// From `mark` to the last token that was read.
    pub(crate) fn span_from(&self, mark: Mark) -> Span {
        self.span(mark.start, self.previous.end.max(mark.start))
    }

    #[inline]
    pub(crate) fn at(&self, kind: SyntaxKind) -> bool {
        self.kind == kind
    }

    /// Whether the next token is this word, which is special here but not reserved.
    #[inline]
    pub(crate) fn at_word(&self, word: &str) -> bool {
        self.at(SyntaxKind::VarId)
            && self.input.text.as_bytes()[self.token.range()] == *word.as_bytes()
    }

    #[inline]
    pub(crate) fn at_symbol(&self, symbol: &str) -> bool {
        self.at(SyntaxKind::VarSym) && self.text_of(self.token) == symbol
    }

    /// The tokens after the next, regardless of layout; `EndOfInput` repeats for ever.
    pub(crate) fn ahead(&self) -> impl Iterator<Item = Token> + use<'t> {
        let mut lexer = self.lexer;
        std::iter::repeat_with(move || lexer.next_token())
    }

    pub(crate) fn lexer_at(&self, offset: usize) -> Lexer<'t> {
        Lexer::new(self.input.text, offset, self.input.modes)
    }

    /// The pragmas between the last token and the next.
    pub(crate) fn pragmas_before(&self) -> impl Iterator<Item = Token> + use<'t> {
        let (mut lexer, end) = (self.lexer_at(self.previous.end as usize), self.token.start);
        let gap = std::iter::repeat_with(move || lexer.any_token());
        gap.take_while(move |token| token.start < end).filter(|it| it.kind == SyntaxKind::Pragma)
    }

    /// The token after the next.
    pub(crate) fn peek(&self) -> Token {
        let mut lexer = self.lexer;
        lexer.next_token()
    }

    /// Reads the next token.
    #[inline(never)]
    pub(crate) fn bump(&mut self) {
        if self.token.unusual {
            self.inspect_unusual();
        }
        self.previous = self.token;
        self.token = self.lexer.advance();
        self.apply_layout();
    }

    /// Passes over the next token without checking it.
    pub(crate) fn skip_token(&mut self) {
        self.previous = self.token;
        self.seek(self.peek());
    }

    /// Runs `rule` as if the text ended at `end`, which is past the next token.
    pub(crate) fn up_to(&mut self, end: usize, rule: fn(&mut Self) -> Parsed) -> Parsed {
        let whole = self.input.text;
        self.input.text = &whole[..end.max(self.token.end as usize)];
        self.seek(self.token);
        let result = rule(self);
        self.input.text = whole;
        self.seek(self.lexer_at(self.previous.end as usize).next_token());
        result
    }

    /// Makes `token`, which was lexed before, the next one.
    pub(crate) fn seek(&mut self, token: Token) {
        self.lexer = self.lexer_at(token.end as usize);
        self.token = token;
        self.apply_layout();
    }

    #[inline]
    pub(crate) fn eat(&mut self, kind: SyntaxKind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Reads a token of this kind; `expected` describes it to the user.
    #[inline]
    pub(crate) fn expect(&mut self, kind: SyntaxKind, expected: &str) -> Parsed {
        if self.eat(kind) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// Reads the bracket that closes `open`.
    #[inline]
    pub(crate) fn close(&mut self, open: Token) -> Parsed {
        let closer = match open.kind {
            SyntaxKind::OpenParen => SyntaxKind::CloseParen,
            SyntaxKind::OpenBracket => SyntaxKind::CloseBracket,
            SyntaxKind::OpenUnboxed => SyntaxKind::CloseUnboxed,
            _ => SyntaxKind::CloseBrace,
        };
        if self.eat(closer) { Ok(()) } else { Err(self.unclosed(open)) }
    }

    /// Reads an opening bracket, for [`close`](Self::close).
    #[inline]
    pub(crate) fn open(&mut self) -> Token {
        self.bump();
        self.previous
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark { index: self.stack.len(), start: self.token.start }
    }

    /// Makes a node of all that was read since `mark`.
    #[inline]
    pub(crate) fn finish(&mut self, mark: Mark, kind: SyntaxKind) {
        let end = self.previous.end;
        // A node without tokens stands right after the token before it, inside its parent.
        self.finish_at(Mark { start: mark.start.min(end), ..mark }, end, kind);
    }

    #[inline]
    pub(crate) fn finish_at(&mut self, mark: Mark, end: u32, kind: SyntaxKind) {
        let size = (self.stack.len() - mark.index + 1) as u32;
        self.stack.push(Element { kind, start: mark.start, end, size });
    }

    /// Runs `rule` and makes a node of what it read.
    #[inline]
    pub(crate) fn node(
        &mut self,
        kind: SyntaxKind,
        rule: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        let mark = self.mark();
        rule(self)?;
        self.finish(mark, kind);
        Ok(())
    }

    /// Makes a node without children of all that was read since `mark`.
    pub(crate) fn finish_opaque(&mut self, mark: Mark, kind: SyntaxKind) {
        self.stack.truncate(mark.index);
        while self.pattern_marks.pop_if(|token| token.start >= mark.start).is_some() {}
        self.finish(mark, kind);
    }

    /// Makes a node of the next token.
    #[inline]
    pub(crate) fn leaf(&mut self, kind: SyntaxKind) {
        self.stack.push(Element { kind, start: self.token.start, end: self.token.end, size: 1 });
        self.bump();
    }

    /// The node that was finished last.
    #[inline]
    pub(crate) fn last(&self) -> Element {
        self.stack[self.stack.len() - 1]
    }

    /// Changes the kind of the node that was finished last.
    pub(crate) fn retag(&mut self, kind: SyntaxKind) {
        if let Some(last) = self.stack.last_mut() {
            last.kind = kind;
        }
    }

    /// Reads one or more of `item`, and counts them.
    #[inline]
    pub(crate) fn separated(
        &mut self,
        separator: SyntaxKind,
        mut item: impl FnMut(&mut Self) -> Parsed,
    ) -> Parsed<usize> {
        let mut count = 0;
        while count == 0 || self.eat(separator) {
            item(self)?;
            count += 1;
        }
        Ok(count)
    }

    /// Reads `(item, …)`, which may be empty.
    pub(crate) fn parenthesised(&mut self, item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        self.expect(SyntaxKind::OpenParen, "`(`")?;
        let open = self.previous;
        if !self.at(SyntaxKind::CloseParen) {
            self.separated(SyntaxKind::Comma, item)?;
        }
        self.close(open)
    }

    /// Runs a rule one level deeper. Every cycle in the grammar passes through here.
    #[inline]
    pub(crate) fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= limits::NESTING {
            return Err(self.too_deep());
        }
        self.depth += 1;
        // Eight levels fit well within the margin that `recurse` keeps.
        let result =
            if self.depth.is_multiple_of(8) { limits::recurse(|| rule(self)) } else { rule(self) };
        self.depth -= 1;
        result
    }
}
