//! A reader for types in Haskell's notation, so that embedders and tests need not build them.

use std::fmt;

use tylab_names::limits::{self, recurse};
use tylab_names::{Name, Symbol, known};

use crate::{Kind, Scheme, Table, Ty, Types};

/// Why a text is not a type.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct ParseError(String);

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ParseError {}

impl Scheme {
    /// Reads a type such as `Eq a => a -> [a] -> (Bool, forall b. b -> b)`.
    ///
    /// `Bool`, `Int`, `Double` and `Char` are the types of conditions and literals. Any other
    /// constructor or class is what [`Name::from`] makes of its text, and takes arguments of kind `*`.
    pub fn parse(text: &str) -> Result<Scheme, ParseError> {
        let mut reader = Reader { rest: text, table: Table::new(), scope: Vec::new(), depth: 0 };
        let ty = reader.ty()?;
        reader.expect("")?;
        Ok(reader.table.freeze(ty))
    }
}

struct Reader<'s> {
    rest: &'s str,
    table: Table,
    /// Free variables at the front, then the quantified ones from the outside in.
    scope: Vec<(&'s str, Ty)>,
    depth: usize,
}

fn is_word(token: &str) -> bool {
    token.starts_with(char::is_alphabetic)
}

impl<'s> Reader<'s> {
    fn peek(&self) -> &'s str {
        let rest = self.rest.trim_start();
        let length = match rest.chars().next() {
            None => 0,
            Some(_) if rest.starts_with("->") || rest.starts_with("=>") => 2,
            Some(first) if !first.is_alphabetic() => first.len_utf8(),
            Some(_) => rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len()),
        };
        &rest[..length]
    }

    fn take(&mut self) -> &'s str {
        let token = self.peek();
        self.rest = &self.rest.trim_start()[token.len()..];
        token
    }

    fn eat(&mut self, token: &str) -> bool {
        self.peek() == token && self.take() == token
    }

    fn expect(&mut self, token: &str) -> Result<(), ParseError> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn unexpected(&self) -> ParseError {
        match self.peek() {
            "" => ParseError("the type ends too soon".to_owned()),
            token => ParseError(format!("`{token}` cannot stand here in a type")),
        }
    }

    fn ty(&mut self) -> Result<Ty, ParseError> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(ParseError("the type is nested too deeply".to_owned()));
        }
        let ty = recurse(|| self.quantified());
        self.depth -= 1;
        ty
    }

    fn quantified(&mut self) -> Result<Ty, ParseError> {
        let mut binders = Types::new();
        if self.eat("forall") {
            while is_word(self.peek()) {
                let name = self.take();
                binders.push(self.table.rigid(Some(Symbol::new(name)), Kind::STAR, 0));
                self.scope.push((name, binders[binders.len() - 1]));
            }
            self.expect(".")?;
        }
        let (mut context, mut body) = (Types::new(), self.application()?);
        if self.eat("=>") {
            context = self.predicates(body)?;
            body = self.ty()?;
        } else if self.eat("->") {
            let result = self.ty()?;
            body = self.table.fun(body, result);
        }
        self.scope.truncate(self.scope.len() - binders.len());
        Ok(self.table.canonical_forall(&binders, &context, body))
    }

    fn predicates(&mut self, written: Ty) -> Result<Types, ParseError> {
        let parts = match self.table.as_named(written) {
            Some((name, parts)) if known::tuple_arity(name).is_some() => parts,
            _ => Types::from_slice(&[written]),
        };
        let predicate = |part| {
            let no_class = || ParseError("a constraint starts with a class".to_owned());
            let (class, arguments) = self.table.as_named(part).ok_or_else(no_class)?;
            Ok(self.table.predicate(class, &arguments))
        };
        parts.into_iter().map(predicate).collect()
    }

    fn application(&mut self) -> Result<Ty, ParseError> {
        let Some(head) = is_word(self.peek()).then(|| self.take()) else { return self.atom() };
        let mut arguments = Types::new();
        while is_word(self.peek()) || matches!(self.peek(), "(" | "[") {
            arguments.push(self.atom()?);
        }
        let head = self.named(head, Kind::of_arity(arguments.len()));
        Ok(self.table.apps(head, &arguments))
    }

    fn atom(&mut self) -> Result<Ty, ParseError> {
        if self.eat("[") {
            let element = self.ty()?;
            self.expect("]")?;
            return Ok(self.table.list(element));
        }
        if self.eat("(") {
            let mut components = Types::new();
            while !self.eat(")") {
                if !components.is_empty() {
                    self.expect(",")?;
                }
                components.push(self.ty()?);
            }
            return Ok(if let [lone] = *components { lone } else { self.table.tuple(&components) });
        }
        let word = is_word(self.peek()).then(|| self.take()).ok_or_else(|| self.unexpected())?;
        Ok(self.named(word, Kind::STAR))
    }

    fn named(&mut self, word: &'s str, kind: Kind) -> Ty {
        if word.starts_with(char::is_uppercase) {
            let literal_types = [known::BOOL, known::INT, known::DOUBLE, known::CHAR];
            let wired = literal_types.into_iter().find(|name| name.as_str() == word);
            return self.table.con(wired.unwrap_or_else(|| Name::from(word)), kind);
        }
        if let Some(&(_, variable)) = self.scope.iter().rfind(|(name, _)| *name == word) {
            return variable;
        }
        let variable = self.table.rigid(Some(Symbol::new(word)), kind, 0);
        self.scope.insert(0, (word, variable));
        variable
    }
}
