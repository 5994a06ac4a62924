//! The tokens that have a structure of their own.

use crate::{QualifiedName, SyntaxKind, SyntaxToken};

/// An identifier or an operator, with its qualifier.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct NameToken(SyntaxToken);

impl NameToken {
    /// `token`, if it is a name.
    pub fn cast(token: SyntaxToken) -> Option<NameToken> {
        use SyntaxKind::{ConId, ConSym, VarId, VarSym};
        matches!(token.kind(), VarId | ConId | VarSym | ConSym).then_some(NameToken(token))
    }

    /// The token.
    pub fn syntax(&self) -> &SyntaxToken {
        &self.0
    }

    /// `Data.Map` in `Data.Map.!`.
    pub fn qualifier(&self) -> Option<&str> {
        QualifiedName::new(self.0.text()).qualifier
    }

    /// `!` in `Data.Map.!`.
    pub fn ident(&self) -> &str {
        QualifiedName::new(self.0.text()).ident
    }
}

/// `{-# KEYWORD … #-}`
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Pragma(SyntaxToken);

impl Pragma {
    /// `token`, if it is a pragma.
    pub fn cast(token: SyntaxToken) -> Option<Pragma> {
        (token.kind() == SyntaxKind::Pragma).then_some(Pragma(token))
    }

    /// The token.
    pub fn syntax(&self) -> &SyntaxToken {
        &self.0
    }

    /// Whether its first word is `keyword`, in upper or lower case.
    pub fn is(&self, keyword: &str) -> bool {
        let first = self.0.text().trim_start_matches("{-#").split_whitespace().next();
        first.is_some_and(|word| word.eq_ignore_ascii_case(keyword))
    }
}
