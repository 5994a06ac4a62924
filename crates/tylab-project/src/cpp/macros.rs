//! Macros: reading a definition, and putting arguments into a body.

use rustc_hash::FxHashMap;

use super::lines::{COMMENT, Quotes, is_blank, name_length, split_name};

/// What each part of a body costs beyond its size, so that empty macros cannot multiply for ever.
const COST_OF_PART: usize = 32;

/// The macros that are defined.
#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub(crate) struct Macros {
    by_name: FxHashMap<String, Macro>,
    /// A bit for the first letter of each name that has been defined.
    initials: u128,
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub(super) struct Macro {
    /// The number of its parameters, if it has a list of them.
    pub(super) arity: Option<usize>,
    body: Vec<Part>,
}

#[derive(Clone, PartialEq, Eq, Debug)]
enum Part {
    Text(String),
    /// Traditional mode replaces a parameter between quotes too.
    Parameter {
        position: usize,
        in_string: bool,
    },
}

impl Macros {
    /// Obeys what follows `#define`.
    pub(crate) fn define(&mut self, definition: &str) -> Result<(), &'static str> {
        let (name, rest) = split_name(definition);
        if name.is_empty() || name == "defined" {
            return Err("`#define` needs the name of a macro");
        }
        let (parameters, body) = match rest.strip_prefix('(') {
            Some(rest) => {
                let (list, body) = rest.split_once(')').ok_or("the parameters lack their `)`")?;
                (Some(parameters(list)?), body)
            }
            None => (None, rest),
        };
        let arity = parameters.as_ref().map(FxHashMap::len);
        let body = parts(body.trim_matches(is_blank), &parameters.unwrap_or_default());
        self.initials |= 1 << name.as_bytes()[0];
        self.by_name.insert(name.to_owned(), Macro { arity, body });
        Ok(())
    }

    /// Obeys `-DNAME`, `-DNAME=VALUE` or `-UNAME`, and lets any other option pass.
    pub(crate) fn obey(&mut self, option: &str) -> Result<(), &'static str> {
        if let Some(name) = option.strip_prefix("-U") {
            self.undefine(name);
        } else if let Some(definition) = option.strip_prefix("-D") {
            let (name, value) = definition.split_once('=').unwrap_or((definition, "1"));
            if name_length(name) == 0 {
                return Err("`-D` needs the name of a macro");
            }
            self.define(&format!("{name} {value}"))?;
        }
        Ok(())
    }

    pub(super) fn undefine(&mut self, name: &str) {
        self.by_name.remove(name);
    }

    pub(super) fn get(&self, name: &str) -> Option<(&str, &Macro)> {
        self.by_name.get_key_value(name).map(|(name, definition)| (name.as_str(), definition))
    }

    /// Whether any name in `text` is a macro's. Most lines have none, and need no expanding.
    pub(super) fn occur_in(&self, text: &str) -> bool {
        let initials = self.initials | 1 << b'_';
        let bytes = text.as_bytes();
        let is_initial = |byte: u8| byte.is_ascii() && initials >> byte & 1 == 1;
        let mut at = 0;
        while let Some(skipped) = bytes[at..].iter().position(|&byte| is_initial(byte)) {
            let (start, length) = (at + skipped, name_length(&text[at + skipped..]));
            // If this is the tail of a longer name, the line is only expanded in vain.
            if self.has(&text[start..start + length]) {
                return true;
            }
            at = start + length;
        }
        false
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.by_name.contains_key(name) || matches!(name, "__LINE__" | "__FILE__")
    }
}

/// The position of each parameter.
fn parameters(list: &str) -> Result<FxHashMap<&str, usize>, &'static str> {
    let mut positions = FxHashMap::default();
    if list.chars().all(is_blank) {
        return Ok(positions);
    }
    for (position, name) in list.split(',').map(|name| name.trim_matches(is_blank)).enumerate() {
        if name.is_empty() || name_length(name) < name.len() {
            return Err("a macro's parameters must be names, with commas between");
        }
        if positions.insert(name, position).is_some() {
            return Err("two parameters of this macro have the same name");
        }
    }
    Ok(positions)
}

fn parts(mut body: &str, parameters: &FxHashMap<&str, usize>) -> Vec<Part> {
    let (mut parts, mut text, mut quotes) = (Vec::new(), String::new(), Quotes::default());
    while let Some(first) = body.chars().next() {
        let (token, rest) = body.split_at(name_length(body).max(first.len_utf8()));
        quotes.step(token.as_bytes()[0]);
        if let Some(&position) = parameters.get(token) {
            parts.push(Part::Text(std::mem::take(&mut text)));
            parts.push(Part::Parameter { position, in_string: quotes.in_string() });
        } else if first != COMMENT {
            text.push_str(token);
        }
        body = rest;
    }
    parts.push(Part::Text(text));
    parts
}

impl Macro {
    /// The body with `arguments` for the parameters, unless that takes more than `budget` has left.
    pub(super) fn applied(&self, arguments: &[String], budget: &mut usize) -> Option<String> {
        let mut text = String::new();
        for part in &self.body {
            let before = text.len();
            match *part {
                Part::Text(ref plain) => text.push_str(plain),
                Part::Parameter { position, in_string: true } => {
                    push_escaped(&arguments[position], &mut text);
                }
                Part::Parameter { position, .. } => text.push_str(&arguments[position]),
            }
            *budget = budget.checked_sub(text.len() - before + COST_OF_PART)?;
        }
        Some(text)
    }
}

/// Keeps a string in an argument from ending the string that the argument is put into.
fn push_escaped(argument: &str, text: &mut String) {
    let mut quotes = Quotes::default();
    for c in argument.chars() {
        if c == '"' || (c == '\\' && quotes.in_string()) {
            text.push('\\');
        }
        quotes.step(u8::try_from(c).unwrap_or(b' '));
        text.push(c);
    }
}
