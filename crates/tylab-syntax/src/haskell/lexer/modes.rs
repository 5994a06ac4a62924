//! The tokens that extensions add.

use super::Lexer;
use crate::haskell::chars::{Class, class_at, name_end, symbol_end};
use crate::haskell::edition::Extensions;
use crate::haskell::extension::Extension;
use crate::haskell::kind::SyntaxKind::{self, *};
use crate::haskell::literal::scan_quoted;

/// One way in which extensions change the lexer.
#[derive(Clone, Copy)]
pub(crate) enum Mode {
    Arrows,
    HexFloats,
    ImplicitParams,
    Labels,
    MagicHash,
    QualifiedDo,
    QuasiQuotes,
    Quotes,
    RecursiveDo,
    SizedLiterals,
    Static,
    Ticks,
    Unboxed,
    /// `→`, `←`, `∷` and `⇒` are ordinary operators.
    UnicodeOperators,
}

/// A set of [`Mode`]s, small enough to copy with the lexer.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub(crate) struct Modes(u16);

impl Modes {
    pub(crate) const PLAIN: Modes = Modes(0);

    /// Those that can change what a name is.
    const OF_NAMES: Modes = Modes::PLAIN
        .with(Mode::Arrows)
        .with(Mode::MagicHash)
        .with(Mode::QualifiedDo)
        .with(Mode::RecursiveDo)
        .with(Mode::Static);

    pub(crate) fn of(extensions: Extensions) -> Modes {
        let asked = [
            (Extension::Arrows, Mode::Arrows),
            (Extension::DataKinds, Mode::Ticks),
            (Extension::ExtendedLiterals, Mode::SizedLiterals),
            (Extension::HexFloatLiterals, Mode::HexFloats),
            (Extension::ImplicitParams, Mode::ImplicitParams),
            (Extension::MagicHash, Mode::MagicHash),
            (Extension::OverloadedLabels, Mode::Labels),
            (Extension::QualifiedDo, Mode::QualifiedDo),
            (Extension::QuasiQuotes, Mode::QuasiQuotes),
            (Extension::RecursiveDo, Mode::RecursiveDo),
            (Extension::StaticPointers, Mode::Static),
            (Extension::TemplateHaskellQuotes, Mode::Quotes),
            (Extension::TemplateHaskellQuotes, Mode::Ticks),
            (Extension::UnboxedSums, Mode::Unboxed),
            (Extension::UnboxedTuples, Mode::Unboxed),
        ];
        let asked = asked.into_iter().filter(|(extension, _)| extensions.asks_for(*extension));
        asked.fold(Modes::PLAIN, |modes, (_, mode)| modes.with(mode))
    }

    pub(crate) const fn with(self, mode: Mode) -> Modes {
        Modes(self.0 | 1 << mode as u16)
    }

    #[inline]
    pub(super) fn has(self, mode: Mode) -> bool {
        self.0 >> mode as u16 & 1 == 1
    }

    #[inline]
    pub(super) fn change_names(self) -> bool {
        self.0 & Modes::OF_NAMES.0 != 0
    }

    #[inline]
    pub(super) fn have_quotations(self) -> bool {
        self.has(Mode::Quotes) || self.has(Mode::QuasiQuotes)
    }
}

impl Lexer<'_> {
    /// Completes the name from `start`, which would be a `kind` in Haskell 2010.
    #[inline(never)]
    pub(super) fn extended_name(&mut self, start: usize, kind: SyntaxKind) -> SyntaxKind {
        let has = |mode| self.modes.has(mode);
        if has(Mode::MagicHash) && self.byte(0) == b'#' && !matches!(kind, VarSym | ConSym) {
            while self.byte(0) == b'#' {
                self.offset += 1;
            }
            return if kind == ConId { ConId } else { VarId };
        }
        match &self.text[start..self.offset] {
            "mdo" if has(Mode::RecursiveDo) => MdoKeyword,
            "rec" if has(Mode::RecursiveDo) || has(Mode::Arrows) => RecKeyword,
            "proc" if has(Mode::Arrows) => ProcKeyword,
            "static" if has(Mode::Static) => StaticKeyword,
            name if has(Mode::QualifiedDo) && (name.ends_with(".do") || name.ends_with(".mdo")) => {
                QualifiedDoKeyword
            }
            _ => kind,
        }
    }

    /// Takes the `#`, `##` or `#Int8` that makes a literal of this kind unboxed.
    pub(super) fn hashes_after_literal(&mut self, kind: SyntaxKind) -> SyntaxKind {
        if self.byte(0) != b'#' {
            return kind;
        }
        let is_number = matches!(kind, IntegerToken | FloatToken);
        if self.modes.has(Mode::SizedLiterals) && is_number && self.byte(1).is_ascii_uppercase() {
            self.offset = name_end(self.text, self.offset + 1);
        } else if self.modes.has(Mode::MagicHash) {
            self.offset += 1 + usize::from(is_number && self.byte(1) == b'#');
        }
        kind
    }

    /// `(` with a `#` after it.
    #[cold]
    pub(super) fn parenthesis_before_hash(&mut self) -> SyntaxKind {
        let end = symbol_end(self.text, self.offset + 1);
        let names_operator =
            self.text[end..].starts_with(')') && &self.text[self.offset..end] != "(##";
        match self.modes.has(Mode::Unboxed) && !names_operator {
            true => self.take(2, OpenUnboxed),
            false => self.take(1, OpenParen),
        }
    }

    /// `#)` or a label, if the `#` here starts one.
    pub(super) fn token_with_hash(&mut self) -> Option<SyntaxKind> {
        let (before, after) = (&self.text[..self.offset], self.offset + 1);
        if self.modes.has(Mode::Unboxed) && self.byte(1) == b')' && !before.ends_with('(') {
            return Some(self.take(2, CloseUnboxed));
        }
        let end = match self.byte(1) {
            _ if !self.modes.has(Mode::Labels) => after,
            b'"' => after + scan_quoted(&self.text[after..]).length,
            _ => name_end(self.text, after),
        };
        (end > after).then(|| self.take_to(end, LabelToken))
    }

    pub(super) fn at_implicit_parameter(&self) -> bool {
        self.modes.has(Mode::ImplicitParams)
            && class_at(self.text, self.offset + 1).0 == Class::Small
    }

    /// Whether the `'` here starts no character.
    pub(super) fn at_tick(&self) -> bool {
        let mut next = self.text[self.offset + 1..].chars();
        self.modes.has(Mode::Ticks)
            && match next.next() {
                Some('\\') => false,
                Some('\'') => true,
                _ => next.next() != Some('\''),
            }
    }

    /// `[`, or all of the quotation that it starts. One that never ends is `Unknown`.
    #[inline(never)]
    pub(super) fn bracket_or_quotation(&mut self) -> SyntaxKind {
        let mut depth = 0_usize;
        loop {
            if self.byte(0) == b'[' {
                match self.opener() {
                    Opener::Bracket if depth == 0 => return OpenBracket,
                    Opener::Bracket => {}
                    Opener::Quote => depth += 1,
                    Opener::QuasiQuote => match self.text[self.offset..].find("|]") {
                        Some(length) => self.offset += length + 2,
                        None => return self.take_to(self.text.len(), Unknown),
                    },
                }
            } else {
                // What is quoted is Haskell, in whose strings and comments `|]` ends nothing.
                let start = self.offset;
                if self.scan() == EndOfInput {
                    return Unknown;
                }
                if matches!(&self.text[start..self.offset], "|" | "||") && self.byte(0) == b']' {
                    self.offset += 1;
                    depth -= 1;
                }
            }
            if depth == 0 {
                return QuoteToken;
            }
        }
    }

    /// Takes `[`, `[|`, `[d|` or `[quoter|`.
    fn opener(&mut self) -> Opener {
        self.offset += 1;
        let mut end = name_end(self.text, self.offset);
        let mut last_part = self.offset;
        while class_at(self.text, last_part).0 == Class::Large && self.text[end..].starts_with('.')
        {
            (last_part, end) = (end + 1, name_end(self.text, end + 1));
        }
        let is_variable = class_at(self.text, last_part).0 == Class::Small;
        let opener = match &self.text[self.offset..end] {
            _ if !self.text[end..].starts_with('|') => return Opener::Bracket,
            "" | "e" | "d" | "p" | "t" if self.modes.has(Mode::Quotes) => Opener::Quote,
            _ if is_variable && self.modes.has(Mode::QuasiQuotes) => Opener::QuasiQuote,
            _ => return Opener::Bracket,
        };
        self.offset = end + 1;
        opener
    }
}

enum Opener {
    Bracket,
    Quote,
    QuasiQuote,
}
