//! The value of the expression after `#if`, once its macros are expanded.

use super::lines::{is_blank, name_length, split_name};
use super::macros::Macros;
use crate::limits::{self, recurse};

/// The binary operators with their precedences. Of two that start alike, the longer comes first.
const OPERATORS: [(&str, u8); 18] = [
    ("||", 1),
    ("&&", 2),
    ("|", 3),
    ("^", 4),
    ("&", 5),
    ("==", 6),
    ("!=", 6),
    ("<<", 8),
    (">>", 8),
    ("<=", 7),
    (">=", 7),
    ("<", 7),
    (">", 7),
    ("+", 9),
    ("-", 9),
    ("*", 10),
    ("/", 10),
    ("%", 10),
];

/// `None` stands for a division by zero, which is an error only if its value is needed.
type Value = Option<i64>;

pub(super) fn holds(text: &str, macros: &Macros) -> Result<bool, String> {
    let mut reader = Reader { rest: text, macros, depth: 0 };
    let value = reader.conditional()?;
    if !reader.rest.chars().all(is_blank) {
        return Err(reader.expected("an operator"));
    }
    value.map(|value| value != 0).ok_or_else(|| "this condition divides by zero".to_owned())
}

struct Reader<'a> {
    rest: &'a str,
    macros: &'a Macros,
    depth: usize,
}

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start_matches(is_blank);
        let rest = self.rest.strip_prefix(token);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn expect(&mut self, token: &str) -> Result<(), String> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn expected(&self, what: &str) -> String {
        match self.rest.trim_start_matches(is_blank).chars().next() {
            Some(found) => format!("this condition has `{found}` where it needs {what}"),
            None => format!("this condition ends where it needs {what}"),
        }
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<Value, String>) -> Result<Value, String> {
        if self.depth >= limits::NESTING {
            return Err(format!("this condition is nested more than {} deep", limits::NESTING));
        }
        self.depth += 1;
        let value = recurse(|| read(self));
        self.depth -= 1;
        value
    }

    fn conditional(&mut self) -> Result<Value, String> {
        let condition = self.binary(1)?;
        if !self.eat("?") {
            return Ok(condition);
        }
        let if_true = self.nested(Self::conditional)?;
        self.expect(":")?;
        let if_false = self.nested(Self::conditional)?;
        Ok(condition.and_then(|value| if value != 0 { if_true } else { if_false }))
    }

    fn binary(&mut self, least: u8) -> Result<Value, String> {
        let mut left = self.unary()?;
        loop {
            self.rest = self.rest.trim_start_matches(is_blank);
            let next = OPERATORS.into_iter().find(|(operator, _)| self.rest.starts_with(operator));
            let Some((operator, precedence)) = next.filter(|next| next.1 >= least) else {
                return Ok(left);
            };
            self.rest = &self.rest[operator.len()..];
            left = apply(operator, left, self.binary(precedence + 1)?);
        }
    }

    fn unary(&mut self) -> Result<Value, String> {
        self.rest = self.rest.trim_start_matches(is_blank);
        let operator: fn(i64) -> i64 = match self.rest.as_bytes().first() {
            Some(b'!') => |value| i64::from(value == 0),
            Some(b'~') => |value| !value,
            Some(b'-') => i64::wrapping_neg,
            Some(b'+') => |value| value,
            _ => return self.atom(),
        };
        self.rest = &self.rest[1..];
        Ok(self.nested(Self::unary)?.map(operator))
    }

    fn atom(&mut self) -> Result<Value, String> {
        if self.eat("(") {
            let value = self.nested(Self::conditional)?;
            return self.expect(")").map(|()| value);
        }
        match *self.rest.as_bytes() {
            [b'0'..=b'9', ..] => self.number().map(Some),
            [b'\'', c, b'\'', ..] => {
                self.rest = &self.rest[3..];
                Ok(Some(c.into()))
            }
            _ if name_length(self.rest) > 0 => self.name().map(|holds| Some(holds.into())),
            _ => Err(self.expected("a number or a name")),
        }
    }

    fn number(&mut self) -> Result<i64, String> {
        let end = self.rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '.');
        let (written, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        let lower = written.to_ascii_lowercase();
        let digits = lower.trim_end_matches(['u', 'l']);
        let (digits, radix) = match digits.as_bytes() {
            [b'0', b'x', ..] => (&digits[2..], 16),
            [b'0', b'b', ..] => (&digits[2..], 2),
            [b'0', ..] => (digits, 8),
            _ => (digits, 10),
        };
        let value = u64::from_str_radix(digits, radix).map(u64::cast_signed);
        value.map_err(|_| format!("`{written}` is no whole number of 64 bits"))
    }

    /// A name that is left after expansion is no macro, and counts as zero.
    fn name(&mut self) -> Result<bool, String> {
        let name;
        (name, self.rest) = split_name(self.rest);
        let has_parenthesis = self.eat("(");
        if name == "defined" {
            let subject;
            (subject, self.rest) = split_name(self.rest);
            if subject.is_empty() {
                return Err(self.expected("the name of a macro"));
            }
            if has_parenthesis {
                self.expect(")")?;
            }
            return Ok(self.macros.has(subject));
        }
        if !has_parenthesis {
            return Ok(false);
        }
        match self.rest.split_once(')') {
            // A package that is not there counts as its newest version.
            Some((_, rest)) if name.starts_with("MIN_VERSION_") => {
                self.rest = rest;
                Ok(true)
            }
            _ => Err(format!("there is no macro `{name}` with parameters")),
        }
    }
}

fn apply(operator: &str, left: Value, right: Value) -> Value {
    let a = left?;
    match operator {
        "&&" if a == 0 => return Some(0),
        "||" if a != 0 => return Some(1),
        _ => {}
    }
    let b = right?;
    let distance = u32::try_from(b).unwrap_or(u32::MAX);
    Some(match operator {
        "&&" | "||" => (b != 0).into(),
        "|" => a | b,
        "^" => a ^ b,
        "&" => a & b,
        "==" => (a == b).into(),
        "!=" => (a != b).into(),
        "<=" => (a <= b).into(),
        ">=" => (a >= b).into(),
        "<" => (a < b).into(),
        ">" => (a > b).into(),
        "<<" => a.unbounded_shl(distance),
        ">>" => a.unbounded_shr(distance),
        "+" => a.wrapping_add(b),
        "-" => a.wrapping_sub(b),
        "*" => a.wrapping_mul(b),
        "/" => a.checked_div(b)?,
        _ => a.checked_rem(b)?,
    })
}
