//! Core types as text.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::known;
use tylab_names::limits::recurse;
use tylab_types::Kind;

use crate::types::{Shape, Type, Types};

/// How many parts of one type are printed. A type that shares its parts can be exponentially long.
const MOST_PARTS: usize = 400;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Position {
    Top,
    Parameter,
    Argument,
}

/// Prints types, and gives different variables different names.
pub(crate) struct TypePrinter<'a> {
    types: &'a Types,
    names: FxHashMap<u32, String>,
    taken: FxHashSet<String>,
    /// How many of `a`, `b`, … are known to be taken.
    used_up: usize,
    quantified: Vec<String>,
    parts: usize,
}

impl<'a> TypePrinter<'a> {
    pub(crate) fn new(types: &'a Types) -> TypePrinter<'a> {
        let (names, taken) = Default::default();
        TypePrinter { types, names, taken, used_up: 0, quantified: Vec::new(), parts: 0 }
    }

    pub(crate) fn print(&mut self, ty: Type) -> String {
        self.parts = 0;
        self.at(ty, Position::Top)
    }

    /// A type as an argument, in parentheses if it needs them.
    pub(crate) fn argument(&mut self, ty: Type) -> String {
        self.parts = 0;
        self.at(ty, Position::Argument)
    }

    fn at(&mut self, ty: Type, position: Position) -> String {
        self.parts += 1;
        if self.parts > MOST_PARTS {
            return "…".to_owned();
        }
        let (text, allowed) = recurse(|| self.layer(ty));
        if position > allowed { format!("({text})") } else { text }
    }

    /// The text, and the tightest position in which it needs no parentheses.
    fn layer(&mut self, ty: Type) -> (String, Position) {
        let atom = match self.types.shape(ty) {
            Shape::Implies(given, body) => return self.binary(given, "=>", body),
            Shape::Witness(from, to) => return self.binary(from, "~>", to),
            Shape::Forall(..) => return (self.forall(ty), Position::Top),
            Shape::App(..) => return self.application(ty),
            Shape::Var(number, _) => self.variable(number),
            Shape::Bound(index, _) => {
                self.quantified.iter().rev().nth(index as usize).cloned().unwrap_or("?".into())
            }
            Shape::Con(name, _) => name.ident().prefix_form(),
            Shape::Any(_) => "Any".to_owned(),
        };
        (atom, Position::Argument)
    }

    fn binary(&mut self, left: Type, operator: &str, right: Type) -> (String, Position) {
        let (left, right) = (self.at(left, Position::Parameter), self.at(right, Position::Top));
        (format!("{left} {operator} {right}"), Position::Top)
    }

    fn application(&mut self, ty: Type) -> (String, Position) {
        let (head, arguments) = self.types.spine(ty);
        let name = if let Shape::Con(name, _) = self.types.shape(head) { Some(name) } else { None };
        let is_tuple = name.and_then(known::tuple_arity) == Some(arguments.len());
        match (name, &arguments[..]) {
            (Some(name @ (known::ARROW | known::SUBTYPE | known::EQUALITY)), &[left, right]) => {
                self.binary(left, name.as_str(), right)
            }
            (Some(known::LIST), &[element]) => {
                (format!("[{}]", self.at(element, Position::Top)), Position::Argument)
            }
            (_, [_, _, ..]) if is_tuple => {
                let parts: Vec<_> =
                    arguments.iter().map(|&it| self.at(it, Position::Top)).collect();
                (format!("({})", parts.join(", ")), Position::Argument)
            }
            _ => {
                let parts = std::iter::once(head).chain(arguments);
                let parts: Vec<_> = parts.map(|part| self.at(part, Position::Argument)).collect();
                (parts.join(" "), Position::Parameter)
            }
        }
    }

    fn forall(&mut self, mut ty: Type) -> String {
        let (outer, used_up, mut text) = (self.quantified.len(), self.used_up, "forall".to_owned());
        while let Shape::Forall(kind, body) = self.types.shape(ty) {
            let name = self.unused_name();
            text += &if kind == Kind::STAR {
                format!(" {name}")
            } else {
                format!(" ({name} :: {kind})")
            };
            self.quantified.push(name);
            ty = body;
        }
        text = format!("{text}. {}", self.at(ty, Position::Top));
        for name in self.quantified.split_off(outer) {
            self.taken.remove(&name);
        }
        self.used_up = used_up;
        text
    }

    fn variable(&mut self, number: u32) -> String {
        if !self.names.contains_key(&number) {
            let given = self.types.variable_name(number).map(|name| name.to_string());
            let name = given.filter(|name| self.taken.insert(name.clone()));
            let name = name.unwrap_or_else(|| self.unused_name());
            self.names.insert(number, name);
        }
        self.names[&number].clone()
    }

    fn unused_name(&mut self) -> String {
        loop {
            let (round, letter) = (self.used_up / 26, char::from(b'a' + (self.used_up % 26) as u8));
            let name = if round == 0 { letter.to_string() } else { format!("{letter}{round}") };
            self.used_up += 1;
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
