//! What a declaration that does not parse was meant to define, guessed from its tokens.
//!
//! With these names in scope, the rest of the module can be checked without further errors.

use std::collections::HashSet;

use super::{Element, Mark, Parser};
use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::lexer::Token;

type Guesses = Vec<(SyntaxKind, Token)>;

impl Parser<'_> {
    /// Makes the `Broken…` node for `tokens`, unless there are none.
    pub(super) fn broken_node(&mut self, tokens: &[Token]) {
        let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else { return };
        let mark = Mark { index: self.stack.len(), start: first.start };
        self.previous = *last;
        let (kind, names) = self.guess_names(tokens);
        for (kind, Token { start, end, .. }) in names {
            self.stack.push(Element { kind, start, end, size: 1 });
        }
        self.finish(mark, kind);
    }

    /// The kind of node for `tokens` and its children, in source order.
    pub(super) fn guess_names(&self, tokens: &[Token]) -> (SyntaxKind, Guesses) {
        let [first, rest @ ..] = tokens else { return (Broken, Vec::new()) };
        let is_entity = self.text_of(*first) == "entity" && self.has(crate::Extension::Subtyping);
        let (kind, mut names) = match first.kind {
            ImportKeyword => {
                let module = rest.iter().find(|token| token.kind == ConId);
                return (
                    BrokenImport,
                    module.map(|name| (ModuleName, *name)).into_iter().collect(),
                );
            }
            // These declare no type of their own.
            DataKeyword | NewtypeKeyword | TypeKeyword
                if rest.first().is_some_and(|it| {
                    it.kind == InstanceKeyword || self.text_of(*it) == "role"
                }) =>
            {
                (Broken, Vec::new())
            }
            VarId
                if self.text_of(*first) == "pattern"
                    && self.has(crate::Extension::PatternSynonyms) =>
            {
                (Broken, Vec::new())
            }
            DataKeyword | NewtypeKeyword => (BrokenType, type_names(rest, true)),
            TypeKeyword | ClassKeyword => (BrokenType, type_names(rest, false)),
            _ if is_entity => (BrokenType, type_names(rest, true)),
            LetKeyword => self.value_names(rest),
            keyword if keyword.is_keyword() => (Broken, Vec::new()),
            _ => self.value_names(tokens),
        };
        names
            .retain(|(_, name)| crate::QualifiedName::new(self.text_of(*name)).qualifier.is_none());
        // A type may share its name with a constructor, and two constructors a field.
        let mut seen = HashSet::new();
        let mut is_type_name = kind == BrokenType;
        names.retain(|(_, name)| {
            std::mem::take(&mut is_type_name) || seen.insert(self.text_of(*name))
        });
        (if names.is_empty() { Broken } else { kind }, names)
    }

    fn value_names(&self, tokens: &[Token]) -> (SyntaxKind, Guesses) {
        let variables = |tokens: &[Token]| -> Guesses {
            let is_variable = |token: &&Token| matches!(token.kind, VarId | VarSym);
            tokens.iter().filter(is_variable).map(|token| (Var, *token)).collect()
        };
        let equals = tokens.iter().position(|token| matches!(token.kind, Equals | Bar));
        let names = tokens.iter().take_while(|token| in_name_list(token.kind)).count();
        let is_colon = |token: &Token| token.kind == DoubleColon || self.text_of(*token) == ":";
        if equals.is_none() && tokens.get(names).is_some_and(is_colon) {
            return (BrokenSignature, signature_names(&tokens[..names]));
        }
        // A statement at the top level, as in a script, is no clause that lacks its `=`.
        let is_output =
            |token: &Token| matches!(self.text_of(*token), "print" | "putStr" | "putStrLn" | "$");
        if equals.is_none() && tokens.iter().take(2).any(is_output) {
            return (Broken, Vec::new());
        }
        let left = &tokens[..equals.unwrap_or(tokens.len())];
        let outer = outside_brackets(left);
        let operator = (1..outer.len()).find(|&at| match outer[at].kind {
            VarSym => !matches!(self.text_of(outer[at]), "!" | "-"),
            kind => kind == VarId && outer[at - 1].kind == Backtick,
        });
        let is_pattern = outer.iter().any(|token| matches!(token.kind, ConSym | At));
        let names = match (left, operator.filter(|_| equals.is_some())) {
            (_, Some(at)) => vec![(Var, outer[at])],
            ([Token { kind: OpenParen, .. }, name @ Token { kind: VarSym, .. }, ..], _) => {
                vec![(Var, *name)]
            }
            ([name @ Token { kind: VarId, .. }, second, ..], _)
                if !is_pattern || !matches!(second.kind, ConSym | At) =>
            {
                vec![(Var, *name)]
            }
            _ if equals.is_some() || left.len() == 1 => variables(left),
            _ => Vec::new(),
        };
        (BrokenBinding, names)
    }
}

fn in_name_list(kind: SyntaxKind) -> bool {
    matches!(kind, VarId | VarSym | Comma | OpenParen | CloseParen)
}

/// The first name, and each one that follows a comma.
fn signature_names(tokens: &[Token]) -> Guesses {
    let name = |part: &[Token]| part.iter().find(|token| token.kind != OpenParen).copied();
    let names = tokens.split(|token| token.kind == Comma).filter_map(name);
    names.filter(|name| name.kind != CloseParen).map(|name| (Var, name)).collect()
}

fn outside_brackets(tokens: &[Token]) -> Vec<Token> {
    let mut depth = 0_usize;
    let is_outside = |token: &Token| {
        match token.kind {
            OpenParen | OpenBracket | OpenBrace => depth += 1,
            CloseParen | CloseBracket | CloseBrace => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0
    };
    tokens.iter().copied().filter(is_outside).collect()
}

/// The name of a type or class, then its constructors, fields or methods.
fn type_names(tokens: &[Token], has_constructors: bool) -> Guesses {
    let body = tokens.iter().position(|token| matches!(token.kind, Equals | WhereKeyword));
    let (head, body) = tokens.split_at(body.unwrap_or(tokens.len()));
    let head = head.rsplit(|token| token.kind == FatArrow).next().unwrap_or(head);
    let Some(name) = head.iter().find(|token| token.kind == ConId).or(head.first()) else {
        return Vec::new();
    };
    let is_listed = listed_before_signature(body);
    let has_alternatives = has_constructors && body.first().is_some_and(|t| t.kind == Equals);
    let members = (1..body.len()).filter_map(|at| {
        let starts_alternative = matches!(body[at - 1].kind, Equals | Bar | FatArrow | VarSym)
            && !matches!(body[at - 1].kind, VarSym if body[at - 1].end == body[at].start);
        match body[at].kind {
            VarId | VarSym if is_listed[at] => Some((Var, body[at])),
            ConId | ConSym if is_listed[at] && has_constructors => Some((Con, body[at])),
            ConId if has_alternatives && starts_alternative => Some((Con, body[at])),
            ConSym if has_alternatives => Some((Con, body[at])),
            _ => None,
        }
    });
    std::iter::once((Con, *name)).chain(members).collect()
}

/// For each token, whether it is one of the names in `a, b, c ::`.
fn listed_before_signature(tokens: &[Token]) -> Vec<bool> {
    let mut listed = vec![false; tokens.len()];
    // Reading backwards: whether a name is due, and whether a list is being read at all.
    let (mut name_due, mut in_list) = (false, false);
    for (at, token) in tokens.iter().enumerate().rev() {
        let before = at.checked_sub(1).map(|before| tokens[before].kind);
        let starts_entry = token.starts_line()
            || matches!(before, Some(Comma | OpenBrace | OpenParen | Semicolon | WhereKeyword));
        match token.kind {
            DoubleColon => (name_due, in_list) = (true, true),
            Comma if in_list => name_due = true,
            OpenParen | CloseParen => {}
            VarId | VarSym | ConId | ConSym if name_due && starts_entry => {
                (listed[at], name_due) = (true, false);
            }
            _ => (name_due, in_list) = (false, false),
        }
    }
    listed
}
