//! The tokens of a printed type.

pub(super) struct Tokens<'a> {
    /// The next token is the last.
    rest: Vec<&'a str>,
}

pub(super) fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '#')
}

impl<'a> Tokens<'a> {
    /// Words, brackets, and runs of other signs. One of `alone` never joins a run.
    pub(super) fn new(text: &'a str, alone: &str) -> Tokens<'a> {
        let is_sign = |c: char| {
            !is_word_part(c) && !c.is_whitespace() && !"()[]{},".contains(c) && !alone.contains(c)
        };
        let mut rest = Vec::new();
        let mut text = text.trim_start();
        while let Some(first) = text.chars().next() {
            let after = match first {
                _ if is_word_part(first) => text.trim_start_matches(is_word_part),
                _ if is_sign(first) => text.trim_start_matches(is_sign),
                _ => &text[first.len_utf8()..],
            };
            let token = &text[..text.len() - after.len()];
            let qualifier = after
                .strip_prefix('.')
                .filter(|name| first.is_uppercase() && name.starts_with(char::is_uppercase));
            if qualifier.is_none() {
                rest.push(token);
            }
            text = qualifier.unwrap_or(after).trim_start();
        }
        rest.reverse();
        Tokens { rest }
    }

    pub(super) fn peek(&self) -> Option<&'a str> {
        self.rest.last().copied()
    }

    pub(super) fn take(&mut self) -> Option<&'a str> {
        self.rest.pop()
    }

    pub(super) fn eat(&mut self, token: &str) -> bool {
        self.rest.pop_if(|next| *next == token).is_some()
    }

    /// Items, with or without commas between them, up to and with `close`.
    pub(super) fn until<T>(
        &mut self,
        close: &str,
        item: fn(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self)?);
            self.eat(",");
        }
        Some(items)
    }
}
