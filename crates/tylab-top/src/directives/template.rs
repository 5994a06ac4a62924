//! Messages with attributes, such as `@x.pp@` (sections 9.2.1 and 11.1.5).

use tylab_diagnostics::{Diagnostic, SourceFile, Span};
use tylab_syntax::directive::Message;

use super::codes;
use super::read::Checks;

/// Quoted source text is cut off after so many characters.
const LONGEST_QUOTE: usize = 200;

/// A message whose attributes have been resolved to values of `A`.
pub(super) struct Template<A>(Vec<Part<A>>);

enum Part<A> {
    Text(String),
    Attribute(A),
}

/// What an attribute may say of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Field {
    Text,
    Type,
    Position,
    Range,
}

impl Field {
    /// The attributes of the expression `subject`. The two chapters name its type differently.
    pub(super) fn all(subject: &str, type_field: &str) -> [(String, Field); 4] {
        use Field::{Position, Range, Text, Type};
        [("pp", Text), (type_field, Type), ("pos", Position), ("range", Range)]
            .map(|(name, field)| (format!("{subject}.{name}"), field))
    }

    /// Its value for the expression at `span`, unless it is the type.
    pub(super) fn of(self, source: &SourceFile, span: Span) -> Option<String> {
        let position = |offset| {
            let position = source.position(offset);
            format!("({},{})", position.line, position.column)
        };
        match self {
            Field::Text => Some(on_one_line(source.slice(span))),
            Field::Type => None,
            Field::Position => Some(position(span.start())),
            Field::Range => Some(format!("{}-{}", position(span.start()), position(span.end()))),
        }
    }
}

pub(super) fn on_one_line(text: &str) -> String {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let mut line = lines.take(LONGEST_QUOTE).collect::<Vec<_>>().join(" ");
    if let Some((end, _)) = line.char_indices().nth(LONGEST_QUOTE) {
        line.replace_range(end.., "…");
    }
    line
}

impl<A: Copy> Template<A> {
    /// Resolves the attributes of `message` among those `offered`. `@@` is one `@`, and so is an
    /// `@` that starts no attribute.
    pub(super) fn new(message: Message<'_>, offered: &[(String, A)]) -> Checks<Template<A>> {
        let (text, mut parts) = (message.text(), Vec::new());
        let mut rest = text.as_str();
        while let Some((before, after)) = rest.split_once('@') {
            parts.push(Part::Text(before.to_owned()));
            let is_in_name = |it: char| it.is_alphanumeric() || "._'".contains(it);
            let (name, tail) = after.split_at(after.find(|it| !is_in_name(it)).unwrap_or(0));
            rest = tail.strip_prefix('@').unwrap_or(after);
            parts.push(match offered.iter().find(|(known, _)| known == name) {
                _ if name.is_empty() || !tail.starts_with('@') => Part::Text("@".to_owned()),
                Some(&(_, attribute)) => Part::Attribute(attribute),
                None => return Err(unknown(name, message.span(), offered).into()),
            });
        }
        parts.push(Part::Text(rest.to_owned()));
        Ok(Template(parts))
    }

    pub(super) fn uses(&self, test: impl Fn(A) -> bool) -> bool {
        self.0.iter().any(|part| matches!(*part, Part::Attribute(attribute) if test(attribute)))
    }

    pub(super) fn fill(&self, mut value: impl FnMut(A) -> String) -> String {
        let text = |part: &Part<A>| match part {
            Part::Text(text) => text.clone(),
            &Part::Attribute(attribute) => value(attribute),
        };
        self.0.iter().map(text).collect()
    }
}

fn unknown<A>(name: &str, span: Span, offered: &[(String, A)]) -> Diagnostic {
    let names: Vec<String> = offered.iter().take(40).map(|it| format!("`@{}@`", it.0)).collect();
    let message = format!("this message has the unknown attribute `@{name}@`");
    Diagnostic::error(codes::UNKNOWN_ATTRIBUTE, span, message)
        .note(format!("here there are {}", names.join(", ")))
        .note("`@@` stands for one `@`")
}
