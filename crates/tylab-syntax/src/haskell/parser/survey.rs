//! What a whole file says about the few tokens that can be read in two ways.
//!
//! The survey takes a pass over all tokens, so it is made only when such a token is met.

use std::collections::HashSet;

use super::readings::Spacing;
use super::{Input, Parser};
use crate::codes;
use crate::haskell::SyntaxKind::*;
use crate::haskell::extension::Extension;
use crate::haskell::lexer::{Lexer, Mode, Token};

#[derive(Default)]
pub(super) struct Survey<'t> {
    /// Those of `!`, `~` and `@` that the file must define: it gives them a signature or a fixity,
    /// or it uses them and imports nothing.
    pub(super) due: HashSet<&'t str>,
    /// Whether it has a definition of `!` that cannot be taken for a bang pattern.
    pub(super) plainly_defines_bang: bool,
    /// Its variables that could be the end of a number, such as `_000` and `b1`.
    pub(super) digit_names: HashSet<&'t str>,
}

impl<'t> Survey<'t> {
    pub(super) fn of(input: &Input<'t>) -> Survey<'t> {
        let mut lexer = Lexer::new(input.text, 0, input.modes);
        let tokens = std::iter::repeat_with(|| lexer.next_token());
        let tokens: Vec<_> = tokens.take_while(|token| token.kind != EndOfInput).collect();
        let has_imports = tokens.iter().any(|token| token.kind == ImportKeyword);
        let mut survey = Survey::default();
        for line in tokens.chunk_by(|_, next| !next.starts_line()) {
            survey.read_line(input.text, line, has_imports);
        }
        survey
    }

    fn read_line(&mut self, source: &'t str, line: &[Token], has_imports: bool) {
        let kind = |at: usize| line.get(at).map_or(EndOfInput, |token| token.kind);
        let is_fixity = matches!(kind(0), InfixKeyword | InfixlKeyword | InfixrKeyword);
        let equals = line.iter().position(|token| matches!(token.kind, Equals | Bar));
        for (at, token) in line.iter().enumerate() {
            let text = &source[token.range()];
            if let [b'_' | b'b' | b'B', b'0'..=b'9', ..] = text.as_bytes() {
                self.digit_names.insert(text);
            }
            if !matches!(text, "!" | "~" | "@") {
                continue;
            }
            let is_named = at > 0 && kind(at - 1) == OpenParen && kind(at + 1) == CloseParen;
            let is_signed = is_named && kind(at + 2) == DoubleColon;
            let is_operator = is_named || Spacing::of(source, *token) == Spacing::Loose;
            let is_used = is_operator && equals.is_some_and(|equals| equals < at);
            if is_fixity || is_signed || (is_used && !has_imports) {
                self.due.insert(text);
            }
            let is_defined = is_operator && equals.is_some_and(|equals| at < equals);
            self.plainly_defines_bang |= text == "!" && is_defined;
        }
    }
}

impl<'t> Input<'t> {
    /// Without `UnicodeSyntax`, `→`, `←`, `∷` and `⇒` are operators. But far more often the pragma
    /// has been forgotten, so they stay reserved unless `grammar` then finds more errors.
    pub(crate) fn with_likely_arrows(
        self,
        start: usize,
        grammar: fn(&mut Parser<'_>),
    ) -> Input<'t> {
        if self.interface || self.extensions.has(Extension::UnicodeSyntax) || self.text.is_ascii() {
            return self;
        }
        let mut lexer = Lexer::new(self.text, start, self.modes);
        let tokens = std::iter::repeat_with(|| lexer.next_token());
        let is_arrow = |token: Token| {
            token.unusual && matches!(token.kind, RightArrow | LeftArrow | DoubleColon | FatArrow)
        };
        let arrows = ["→", "←", "∷", "⇒"];
        if !arrows.iter().any(|arrow| self.text.contains(arrow))
            || !tokens.take_while(|token| token.kind != EndOfInput).any(is_arrow)
        {
            return self;
        }
        let errors = |input| {
            let mut parser = Parser::new(input, start);
            grammar(&mut parser);
            parser.errors.iter().filter(|error| error.code != codes::EXTENSION_OFF).count()
        };
        let as_operators = Input { modes: self.modes.with(Mode::UnicodeOperators), ..self };
        if errors(as_operators) < errors(self) { as_operators } else { self }
    }
}
