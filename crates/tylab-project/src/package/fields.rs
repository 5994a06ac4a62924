//! The layout of `.cabal` and `cabal.project` files: fields and sections, nested by indentation or
//! by braces.

use super::Mistake;
use crate::limits::{self, recurse};

/// A field, or a section with the items in it.
#[derive(Debug)]
pub(super) struct Item {
    /// In lower case.
    pub(super) name: String,
    /// A field's value, or what follows a section's name.
    pub(super) text: String,
    pub(super) line: u32,
    /// `None` for a field.
    pub(super) items: Option<Vec<Item>>,
}

impl Item {
    pub(super) fn is_field(&self, name: &str) -> bool {
        self.items.is_none() && self.name == name
    }

    pub(super) fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake { line: self.line, message: message.into() }
    }
}

pub(super) fn parse(text: &str) -> Result<Vec<Item>, Mistake> {
    let mut reader = Reader { rest: text, line: 1, indentation: None, depth: 0 };
    reader.start_line();
    let items = reader.items(0)?;
    if reader.rest.is_empty() { Ok(items) } else { Err(reader.mistake("this `}` has no `{`")) }
}

struct Reader<'a> {
    rest: &'a str,
    line: u32,
    /// That of the line, if nothing but blanks has been read of it.
    indentation: Option<usize>,
    depth: usize,
}

fn is_space(c: char) -> bool {
    c != '\n' && c.is_whitespace()
}

impl<'a> Reader<'a> {
    fn mistake(&self, message: &str) -> Mistake {
        Mistake { line: self.line, message: message.to_owned() }
    }

    fn take_until(&mut self, stop: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(stop).unwrap_or(self.rest.len()));
        self.indentation = self.indentation.filter(|_| taken.is_empty());
        taken
    }

    fn eat(&mut self, c: char) -> bool {
        let Some(rest) = self.rest.strip_prefix(c) else { return false };
        (self.rest, self.indentation) = (rest, None);
        true
    }

    fn start_line(&mut self) {
        self.indentation = Some(self.take_until(|c| !is_space(c)).chars().count());
    }

    /// Passes blanks, comments and line ends.
    fn skip_trivia(&mut self) {
        loop {
            self.take_until(|c| !is_space(c));
            if self.rest.starts_with("--") {
                self.take_until(|c| c == '\n');
            }
            if !self.eat('\n') {
                return;
            }
            self.line += 1;
            self.start_line();
        }
    }

    /// The items up to a `}`, or up to a line that is indented by less than `least`.
    fn items(&mut self, least: usize) -> Result<Vec<Item>, Mistake> {
        let mut items = Vec::new();
        loop {
            self.skip_trivia();
            let is_outside = self.indentation.is_some_and(|it| it < least);
            if self.rest.is_empty() || self.rest.starts_with('}') || is_outside {
                return Ok(items);
            }
            items.push(self.item(least)?);
        }
    }

    fn item(&mut self, least: usize) -> Result<Item, Mistake> {
        let (line, indentation) = (self.line, self.indentation);
        let name = self.take_until(|c| !c.is_alphanumeric() && !"-_.'".contains(c)).to_lowercase();
        if name.is_empty() {
            return Err(self.mistake("a field such as `name: value` or a section should be here"));
        }
        self.take_until(|c| !is_space(c));
        if self.eat(':') {
            return Ok(Item { name, text: self.value(indentation)?, line, items: None });
        }
        let head = self.take_until(|c| matches!(c, '\n' | '{' | '}'));
        let text = match head.find("--") {
            Some(comment) if comment == 0 || head[..comment].ends_with([' ', '\t', ')']) => {
                self.take_until(|c| c == '\n');
                &head[..comment]
            }
            _ => head,
        };
        if self.depth >= limits::DESCRIPTION_NESTING {
            return Err(self.mistake("sections are nested too deeply here"));
        }
        self.depth += 1;
        let items = recurse(|| self.body(indentation.unwrap_or(least) + 1))?;
        self.depth -= 1;
        Ok(Item { name, text: text.trim().to_owned(), line, items: Some(items) })
    }

    fn body(&mut self, least: usize) -> Result<Vec<Item>, Mistake> {
        self.skip_trivia();
        let unclosed = self.mistake("this `{` has no `}`");
        if !self.eat('{') {
            return self.items(least);
        }
        let items = self.items(0)?;
        if self.eat('}') { Ok(items) } else { Err(unclosed) }
    }

    /// The value of a field, whose `indentation` is known if it starts its line.
    fn value(&mut self, indentation: Option<usize>) -> Result<String, Mistake> {
        let mut value = String::new();
        self.skip_trivia();
        let unclosed = self.mistake("this `{` has no `}`");
        let is_braced = self.eat('{');
        let ends_at_brace = is_braced || indentation.is_none();
        loop {
            let is_outside = match (self.indentation, indentation) {
                (Some(next), Some(own)) => next <= own,
                (next, _) => next.is_some(),
            };
            let is_closed = ends_at_brace && self.rest.starts_with('}');
            if self.rest.is_empty() || is_closed || (is_outside && !is_braced) {
                break;
            }
            value.push_str(self.take_until(|c| c == '\n' || (ends_at_brace && c == '}')));
            value.push('\n');
            self.skip_trivia();
        }
        if is_braced && !self.eat('}') {
            return Err(unclosed);
        }
        Ok(value.trim_end().to_owned())
    }
}

/// The words of a value. Blanks and `separators` part them, except between double quotes.
pub(crate) fn words(value: &str, separators: &[char]) -> Vec<String> {
    let is_separator = |c: char| c.is_whitespace() || separators.contains(&c);
    let (mut words, mut characters) = (Vec::new(), value.chars().peekable());
    while let Some(first) = characters.next() {
        let mut word = String::new();
        if first == '"' {
            while let Some(c) = characters.next().filter(|&c| c != '"') {
                word.extend(if c == '\\' { characters.next() } else { Some(c) });
            }
        } else if !is_separator(first) {
            word.push(first);
            word.extend(std::iter::from_fn(|| characters.next_if(|&c| !is_separator(c))));
        }
        if word == "--" {
            characters.find(|&c| c == '\n');
        } else if !word.is_empty() {
            words.push(word);
        }
    }
    words
}

/// The parts of a value between the commas that stand outside all brackets.
pub(super) fn entries(value: &str) -> Vec<&str> {
    let mut depth = 0usize;
    let is_separator = |c: char| {
        match c {
            '(' | '{' => depth += 1,
            ')' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == ',' && depth == 0
    };
    value.split(is_separator).map(str::trim).filter(|entry| !entry.is_empty()).collect()
}
