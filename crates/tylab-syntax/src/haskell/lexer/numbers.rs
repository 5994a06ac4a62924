//! Numeric literals.

use super::{Lexer, Mode};
use crate::haskell::kind::SyntaxKind::{self, *};
use crate::haskell::literal::radix_of;

impl Lexer<'_> {
    #[inline(never)]
    pub(super) fn number(&mut self) -> SyntaxKind {
        let kind = self.plain_number();
        self.hashes_after_literal(kind)
    }

    fn plain_number(&mut self) -> SyntaxKind {
        if self.byte(0) == b'0'
            && let Some(radix) = radix_of(self.byte(1))
            && self.digits(2, radix)
        {
            self.unusual |= radix == 2;
            let is_float = radix == 16 && self.hexadecimal_fraction();
            return if is_float { FloatToken } else { IntegerToken };
        }
        self.digits(0, 10);
        let has_fraction =
            self.byte(0) == b'.' && self.byte(1).is_ascii_digit() && self.digits(1, 10);
        if self.exponent(b'e') || has_fraction { FloatToken } else { IntegerToken }
    }

    /// Takes the `.8p1` of `0x1.8p1`. In Haskell 2010, `0xF.abs` is a composition.
    fn hexadecimal_fraction(&mut self) -> bool {
        let before = *self;
        let starts_with_digit = self.byte(1).is_ascii_digit();
        let has_fraction = self.byte(0) == b'.' && self.digits(1, 16);
        let has_exponent = self.exponent(b'p');
        let is_meant = starts_with_digit || self.modes.has(Mode::HexFloats);
        if has_exponent || (has_fraction && is_meant) {
            self.unusual = true;
            return true;
        }
        *self = before;
        false
    }

    fn exponent(&mut self, marker: u8) -> bool {
        let letter = self.underscores(0);
        let signed = matches!(self.byte(letter + 1), b'+' | b'-');
        let first_digit = letter + 1 + usize::from(signed);
        let found = self.byte(letter).to_ascii_lowercase() == marker
            && self.byte(first_digit).is_ascii_digit()
            && self.digits(first_digit, 10);
        self.unusual |= found && letter > 0;
        found
    }

    fn underscores(&self, ahead: usize) -> usize {
        (ahead..).take_while(|ahead| self.byte(*ahead) == b'_').count()
    }

    /// Takes `prefix` bytes and the digits after them, if there are any.
    fn digits(&mut self, mut prefix: usize, radix: u32) -> bool {
        let start = self.offset;
        loop {
            let gap = self.underscores(prefix);
            if !char::from(self.byte(prefix + gap)).is_digit(radix) {
                return self.offset > start;
            }
            self.unusual |= gap > 0;
            self.offset += prefix + gap + 1;
            prefix = 0;
        }
    }
}
