//! The grammar of types.
//!
//! ```text
//! type        = ["forall" {binder} "."] [operation "=>"] type | operation ["->" type] | ?x "::" type
//! binder      = variable | "(" variable ">=" type ")"
//! operation   = application [operator application]
//! application = atom {atom}
//! ```

use tylab_names::limits::{self, recurse};
use tylab_names::promoted::{self, Literal};
use tylab_names::{Name, Symbol, known, unboxed};

use super::{ParseError, tokens};

/// A part of a type. It knows others by their positions in the [`Tree`], which come before its own.
pub(super) enum Node {
    /// A variable, by its number.
    Variable(usize),
    Constructor(Name),
    Apply(usize, Vec<usize>),
    /// Each binder is the number of a variable, perhaps with a bound.
    Forall {
        binders: Vec<(usize, Option<usize>)>,
        context: Vec<usize>,
        body: usize,
    },
}

/// The types of one declaration, before their kinds are known.
#[derive(Default)]
pub(super) struct Tree<'s> {
    pub(super) nodes: Vec<Node>,
    /// The name of each variable.
    pub(super) variables: Vec<Symbol>,
    /// The variables that no `forall` binds. The next text to be read shares them.
    pub(super) free: Vec<(&'s str, usize)>,
    /// The quantified variables in scope, from the outside in.
    bound: Vec<(&'s str, usize)>,
    rest: &'s str,
    depth: usize,
}

type Read<T = usize> = Result<T, ParseError>;

/// The constructor or class that `word` names.
pub(super) fn constructor(word: &str) -> Name {
    let wired =
        [known::BOOL, known::INT, known::DOUBLE, known::CHAR, known::SUBTYPE, known::EQUALITY];
    let mut built_in = wired.into_iter().chain(unboxed::PRIMITIVES.map(|(name, _)| name));
    match word.strip_prefix('\'') {
        Some(":") => promoted::promote(known::CONS),
        Some("True" | "False") => known::PRIM.name(word),
        _ if word.starts_with("(#") => known::BUILTIN.name(word),
        _ => built_in.find(|name| name.as_str() == word).unwrap_or_else(|| Name::from(word)),
    }
}

impl<'s> Tree<'s> {
    /// Adds the type that is all of `text`.
    pub(super) fn read(&mut self, text: &'s str) -> Read {
        self.rest = text;
        let ty = self.ty()?;
        self.expect("")?;
        match self.has_lone_predicate() {
            true => Err(ParseError("a constraint starts with a class".to_owned())),
            false => Ok(ty),
        }
    }

    /// Whether a predicate is a variable that occurs nowhere else, as in `a => b`.
    fn has_lone_predicate(&self) -> bool {
        let (mut occurrences, mut predicates) = (vec![0; self.variables.len()], Vec::new());
        for node in &self.nodes {
            match node {
                Node::Variable(number) => occurrences[*number] += 1,
                Node::Forall { context, .. } => predicates.extend_from_slice(context),
                _ => {}
            }
        }
        predicates
            .iter()
            .any(|&it| matches!(self.nodes[it], Node::Variable(number) if occurrences[number] == 1))
    }

    fn peek(&self) -> &'s str {
        tokens::first(self.rest.trim_start())
    }

    fn take(&mut self) -> &'s str {
        let token = self.peek();
        self.rest = &self.rest.trim_start()[token.len()..];
        token
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_next = self.peek() == token;
        if is_next {
            self.take();
        }
        is_next
    }

    fn expect(&mut self, token: &str) -> Read<()> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn unexpected(&self) -> ParseError {
        match self.peek() {
            "" => ParseError("the type ends too soon".to_owned()),
            token => ParseError(format!("`{token}` cannot stand here in a type")),
        }
    }

    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn named(&mut self, name: Name, arguments: Vec<usize>) -> usize {
        let head = self.add(Node::Constructor(name));
        if arguments.is_empty() { head } else { self.add(Node::Apply(head, arguments)) }
    }

    fn new_variable(&mut self, name: &str) -> usize {
        self.variables.push(Symbol::new(name));
        self.variables.len() - 1
    }

    fn ty(&mut self) -> Read {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(ParseError("the type is nested too deeply".to_owned()));
        }
        let ty = recurse(|| self.quantified());
        self.depth -= 1;
        ty
    }

    fn quantified(&mut self) -> Read {
        let (outer, mut binders) = (self.bound.len(), Vec::new());
        if self.eat("forall") {
            while !self.eat(".") {
                binders.push(self.binder()?);
            }
        }
        let (context, body) = self.qualified()?;
        self.bound.truncate(outer);
        let is_bare = binders.is_empty() && context.is_empty();
        Ok(if is_bare { body } else { self.add(Node::Forall { binders, context, body }) })
    }

    fn binder(&mut self) -> Read<(usize, Option<usize>)> {
        let has_bound = self.eat("(");
        let name = tokens::as_variable(self.peek()).ok_or_else(|| self.unexpected())?;
        self.take();
        let mut bound = None;
        if has_bound {
            self.expect(">=")?;
            bound = Some(self.ty()?);
            self.expect(")")?;
        }
        let variable = self.new_variable(name);
        self.bound.push((name, variable));
        Ok((variable, bound))
    }

    /// The context, and the type under it.
    fn qualified(&mut self) -> Read<(Vec<usize>, usize)> {
        let token = self.peek();
        if token == "forall" {
            return Ok((Vec::new(), self.ty()?));
        }
        if token.starts_with('?') && !tokens::is_operator(token) {
            self.take();
            self.expect("::")?;
            let ty = self.ty()?;
            return Ok((Vec::new(), self.named(known::BUILTIN.name(token), vec![ty])));
        }
        let first = self.operation()?;
        if self.eat("=>") {
            return Ok((self.predicates(first), self.ty()?));
        }
        if self.eat("->") {
            let result = self.ty()?;
            return Ok((Vec::new(), self.named(known::ARROW, vec![first, result])));
        }
        Ok((Vec::new(), first))
    }

    /// The parts of a context, which has just been read as a type.
    fn predicates(&mut self, written: usize) -> Vec<usize> {
        let (head, parts) = match &self.nodes[written] {
            Node::Apply(head, parts) => (*head, parts.clone()),
            _ => (written, Vec::new()),
        };
        let is_tuple = matches!(self.nodes[head], Node::Constructor(name) if known::tuple_arity(name) == Some(parts.len()));
        if !is_tuple {
            return vec![written];
        }
        // The tuple is no type, and would ask its parts to have kind `*`.
        self.nodes.truncate(written);
        parts
    }

    fn operation(&mut self) -> Read {
        let left = self.application()?;
        if !tokens::is_operator(self.peek()) {
            return Ok(left);
        }
        let (operator, right) = (self.take(), self.application()?);
        Ok(self.named(constructor(operator), vec![left, right]))
    }

    fn application(&mut self) -> Read {
        let head = self.atom()?.ok_or_else(|| self.unexpected())?;
        let mut arguments = Vec::new();
        while let Some(argument) = self.atom()? {
            arguments.push(argument);
        }
        Ok(if arguments.is_empty() { head } else { self.add(Node::Apply(head, arguments)) })
    }

    fn atom(&mut self) -> Read<Option<usize>> {
        let token = self.peek();
        let name = match token {
            "(" | "'(" | "[" | "'[" | "(#" => return self.bracketed().map(Some),
            _ if let Some(name) = tokens::as_variable(token) => {
                self.take();
                return Ok(Some(self.variable(name)));
            }
            _ if let Some((text, _)) = tokens::quoted(token) => {
                promoted::literal(match text.chars().next() {
                    Some(character) if token.starts_with('\'') => Literal::Char(character),
                    _ => Literal::Symbol(&text),
                })
            }
            _ if token.starts_with(|c: char| c.is_ascii_digit()) => {
                let zeros = token.bytes().take_while(|&digit| digit == b'0').count();
                promoted::literal(Literal::Natural(&token[zeros.min(token.len() - 1)..]))
            }
            _ if token.trim_start_matches('\'').starts_with(char::is_uppercase) => {
                constructor(token)
            }
            _ if token.starts_with("(#") => constructor(token),
            _ => return Ok(None),
        };
        self.take();
        Ok(Some(self.named(name, Vec::new())))
    }

    fn variable(&mut self, name: &'s str) -> usize {
        let known = self.free.iter().chain(&self.bound).rfind(|(other, _)| *other == name);
        let number = known.map(|&(_, number)| number).unwrap_or_else(|| {
            let number = self.new_variable(name);
            self.free.push((name, number));
            number
        });
        self.add(Node::Variable(number))
    }

    fn bracketed(&mut self) -> Read {
        let open = self.take();
        let (name, parts) = match open {
            "(#" => {
                let first = self.ty()?;
                let is_sum = self.peek() == "|";
                let parts = self.more(vec![first], if is_sum { "|" } else { "," }, "#)")?;
                (
                    if is_sum { unboxed::sum(parts.len()) } else { unboxed::tuple(parts.len()) },
                    parts,
                )
            }
            "[" => match self.more(Vec::new(), ",", "]")? {
                parts if parts.len() < 2 => (known::LIST, parts),
                _ => return Err(ParseError("a list type has one type of elements".to_owned())),
            },
            "'[" => {
                let elements = self.more(Vec::new(), ",", "]")?;
                let mut list = self.named(promoted::promote(known::LIST), Vec::new());
                for element in elements.into_iter().rev() {
                    list = self.named(promoted::promote(known::CONS), vec![element, list]);
                }
                return Ok(list);
            }
            _ if let Some(name) = self.prefix_form()? => (name, Vec::new()),
            _ => match self.more(Vec::new(), ",", ")")? {
                lone if lone.len() == 1 => return Ok(lone[0]),
                parts => (known::tuple(parts.len()), parts),
            },
        };
        Ok(self.named(if open == "'(" { promoted::promote(name) } else { name }, parts))
    }

    /// The rest of `(->)`, `(,,)` or `(:+:)`, after the parenthesis.
    fn prefix_form(&mut self) -> Read<Option<Name>> {
        let name = match self.peek() {
            "," => {
                let mut arity = 1;
                while self.eat(",") {
                    arity += 1;
                }
                known::tuple(arity)
            }
            "->" => {
                self.take();
                known::ARROW
            }
            token if tokens::is_operator(token) => constructor(self.take()),
            _ => return Ok(None),
        };
        self.expect(")")?;
        Ok(Some(name))
    }

    /// Adds to `parts` the types up to the closing bracket.
    fn more(&mut self, mut parts: Vec<usize>, separator: &str, close: &str) -> Read<Vec<usize>> {
        while !self.eat(close) {
            if !parts.is_empty() {
                self.expect(separator)?;
            }
            parts.push(self.ty()?);
        }
        Ok(parts)
    }
}
