//! The syntax of Mini, and its parser. Nothing here knows of tylab.
//!
//! ```text
//! item = "extern" signature ";"
//!      | "data" Name "{" {signature ";"} "}"
//!      | "class" type "{" {signature ";"} "}"
//!      | "instance" type "{" {definition} "}"
//!      | "let" definition
//! signature  = name ":" type
//! definition = name ({parameter} | ":" type) "=" term ";"
//! parameter  = name | "(" signature ")"
//! term = "fun" {parameter} "->" term | "if" term "then" term "else" term
//!      | "match" term "{" {Name {name} "->" term ";"} "}" | atom {atom}
//! atom = name | Name | number | "(" term ")"
//! ```

/// The bytes of a file that something takes.
#[derive(Clone, Copy)]
pub(crate) struct Place<'s> {
    pub(crate) file: &'s str,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// A name that is being defined, perhaps with a type. Types are kept as text.
pub(crate) struct Binder<'s> {
    pub(crate) name: &'s str,
    pub(crate) ty: Option<&'s str>,
    pub(crate) place: Place<'s>,
}

pub(crate) struct Term<'s> {
    pub(crate) form: Form<'s>,
    pub(crate) place: Place<'s>,
}

/// `Constructor fields -> body`
pub(crate) struct Arm<'s> {
    pub(crate) constructor: &'s str,
    pub(crate) fields: Vec<Binder<'s>>,
    pub(crate) place: Place<'s>,
    pub(crate) body: Term<'s>,
}

pub(crate) enum Form<'s> {
    Number(i64),
    Variable(&'s str),
    Constructor(&'s str),
    Apply(Box<Term<'s>>, Vec<Term<'s>>),
    Fun(Vec<Binder<'s>>, Box<Term<'s>>),
    If(Box<Term<'s>>, Box<Term<'s>>, Box<Term<'s>>),
    Match(Box<Term<'s>>, Vec<Arm<'s>>),
}

/// Names with their types.
type Signatures<'s> = Vec<(&'s str, &'s str)>;

pub(crate) enum Item<'s> {
    Extern(&'s str, &'s str),
    Data(&'s str, Signatures<'s>),
    Class(&'s str, Signatures<'s>),
    Instance(&'s str, Vec<(Binder<'s>, Term<'s>)>),
    Let(Binder<'s>, Term<'s>),
}

type Fallible<T> = Result<T, String>;

pub(crate) fn parse<'s>(file: &'s str, source: &'s str) -> Fallible<Vec<Item<'s>>> {
    Parser { file, source, at: 0 }.until("", Parser::item)
}

const KEYWORDS: [&str; 5] = ["fun", "if", "then", "else", "match"];

struct Token<'s> {
    text: &'s str,
    place: Place<'s>,
}

struct Parser<'s> {
    file: &'s str,
    source: &'s str,
    /// The end of the last token that was taken.
    at: usize,
}

impl<'s> Parser<'s> {
    fn peek(&self) -> Token<'s> {
        let mut rest = self.source[self.at..].trim_start();
        while rest.starts_with('#') {
            rest = rest.trim_start_matches(|c| c != '\n').trim_start();
        }
        let length = match rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len()) {
            0 if rest.starts_with("->") => 2,
            0 => rest.chars().next().map_or(0, char::len_utf8),
            word => word,
        };
        let start = self.source.len() - rest.len();
        Token {
            text: &rest[..length],
            place: Place { file: self.file, start, end: start + length },
        }
    }

    fn take(&mut self) -> Token<'s> {
        let token = self.peek();
        self.at = token.place.end;
        token
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_next = self.peek().text == token;
        if is_next {
            self.take();
        }
        is_next
    }

    fn missing<T>(&self, what: &str) -> Fallible<T> {
        let line = 1 + self.source[..self.peek().place.start].matches('\n').count();
        Err(format!("{}:{line}: {what} is expected", self.file))
    }

    /// From `start` to the end of the last token.
    fn since(&self, start: usize) -> Place<'s> {
        Place { file: self.file, start, end: self.at }
    }

    fn expect(&mut self, token: &str) -> Fallible<()> {
        if self.eat(token) { Ok(()) } else { self.missing(&format!("`{token}`")) }
    }

    fn until<T>(&mut self, end: &str, one: fn(&mut Self) -> Fallible<T>) -> Fallible<Vec<T>> {
        let mut all = Vec::new();
        while !self.eat(end) {
            all.push(one(self)?);
        }
        Ok(all)
    }

    fn block<T>(&mut self, one: fn(&mut Self) -> Fallible<T>) -> Fallible<Vec<T>> {
        self.expect("{")?;
        self.until("}", one)
    }

    fn sees_word(&self) -> bool {
        self.peek().text.starts_with(char::is_alphanumeric) && !KEYWORDS.contains(&self.peek().text)
    }

    fn name(&mut self) -> Fallible<Token<'s>> {
        if self.sees_word() { Ok(self.take()) } else { self.missing("a name") }
    }

    /// The text up to the first token that cannot belong to a type.
    fn ty(&mut self) -> &'s str {
        let (start, mut depth) = (self.peek().place.start, 0);
        self.at = start;
        loop {
            match self.peek().text {
                "=" if self.source[self.peek().place.end..].starts_with('>') => {}
                "" | ";" | "{" | "=" => break,
                ")" if depth == 0 => break,
                ")" => depth -= 1,
                "(" => depth += 1,
                _ => {}
            }
            self.take();
        }
        &self.source[start..self.at]
    }

    fn signature(&mut self) -> Fallible<(&'s str, &'s str)> {
        let name = self.name()?.text;
        self.expect(":")?;
        let ty = self.ty();
        self.expect(";").map(|()| (name, ty))
    }

    fn item(&mut self) -> Fallible<Item<'s>> {
        if self.eat("extern") {
            self.signature().map(|(name, ty)| Item::Extern(name, ty))
        } else if self.eat("data") {
            Ok(Item::Data(self.name()?.text, self.block(Parser::signature)?))
        } else if self.eat("class") {
            Ok(Item::Class(self.ty(), self.block(Parser::signature)?))
        } else if self.eat("instance") {
            Ok(Item::Instance(self.ty(), self.block(Parser::definition)?))
        } else if self.eat("let") {
            self.definition().map(|(binder, body)| Item::Let(binder, body))
        } else {
            self.missing("a declaration")
        }
    }

    fn binder(&mut self, may_have_type: bool) -> Fallible<Binder<'s>> {
        let Token { text: name, place } = self.name()?;
        let has_type = may_have_type && self.eat(":");
        Ok(Binder { name, ty: has_type.then(|| self.ty()), place })
    }

    fn definition(&mut self) -> Fallible<(Binder<'s>, Term<'s>)> {
        let binder = self.binder(true)?;
        let (parameters, mut body) = (self.until("=", Parser::parameter)?, self.term()?);
        if !parameters.is_empty() {
            let place = self.since(binder.place.start);
            body = Term { form: Form::Fun(parameters, Box::new(body)), place };
        }
        self.expect(";").map(|()| (binder, body))
    }

    fn parameter(&mut self) -> Fallible<Binder<'s>> {
        if !self.eat("(") {
            return self.binder(false);
        }
        let binder = self.binder(true)?;
        self.expect(")").map(|()| binder)
    }

    fn arm(&mut self) -> Fallible<Arm<'s>> {
        let Token { text: constructor, mut place } = self.name()?;
        let fields = self.until("->", |parser| parser.binder(false))?;
        place.end = fields.last().map_or(place.end, |field| field.place.end);
        Ok(Arm { constructor, fields, place, body: self.term_before(";")? })
    }

    fn term(&mut self) -> Fallible<Term<'s>> {
        let start = self.peek().place.start;
        let form = if self.eat("fun") {
            Form::Fun(self.until("->", Parser::parameter)?, Box::new(self.term()?))
        } else if self.eat("if") {
            let (condition, yes) = (self.term_before("then")?, self.term_before("else")?);
            Form::If(Box::new(condition), Box::new(yes), Box::new(self.term()?))
        } else if self.eat("match") {
            Form::Match(Box::new(self.term()?), self.block(Parser::arm)?)
        } else {
            let (function, mut arguments) = (self.atom()?, Vec::new());
            while self.sees_word() || self.peek().text == "(" {
                arguments.push(self.atom()?);
            }
            if arguments.is_empty() {
                return Ok(function);
            }
            Form::Apply(Box::new(function), arguments)
        };
        Ok(Term { form, place: self.since(start) })
    }

    fn term_before(&mut self, token: &str) -> Fallible<Term<'s>> {
        let term = self.term()?;
        self.expect(token).map(|()| term)
    }

    fn atom(&mut self) -> Fallible<Term<'s>> {
        let start = self.peek().place.start;
        let form = if self.eat("(") {
            self.term_before(")")?.form
        } else {
            match self.name()?.text {
                word if let Ok(number) = word.parse() => Form::Number(number),
                word if word.starts_with(char::is_uppercase) => Form::Constructor(word),
                word => Form::Variable(word),
            }
        };
        Ok(Term { form, place: self.since(start) })
    }
}
