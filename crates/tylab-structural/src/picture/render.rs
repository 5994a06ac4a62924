//! Writes a picture in the notation of the report's appendix.

use std::fmt::{self, Write};

use tylab_names::known;
use tylab_names::limits::recurse;

use super::{Head, NodeId, Picture};
use crate::label::Label;

/// The most summands that are written out. The rest of a huge type is `…`.
const SUMMANDS: usize = 600;

/// A picture unfolded until it comes back to a node that is being printed.
enum Tree {
    Union { node: NodeId, is_recursive: bool, summands: Vec<(Head, Vec<Tree>)> },
    Back(NodeId),
}

impl Tree {
    /// The fields, if this is a cons and nothing else.
    fn as_cons(&self) -> Option<&[Tree]> {
        self.only().filter(|(head, _)| *head == Head::Data(Label::Cons)).map(|(_, f)| &f[..])
    }

    fn only(&self) -> Option<&(Head, Vec<Tree>)> {
        match self {
            Tree::Union { is_recursive: false, summands, .. } if summands.len() == 1 => {
                summands.first()
            }
            _ => None,
        }
    }
}

/// The heads of a chain of conses, and what it ends in.
fn chain(mut cons: &[Tree]) -> (Vec<&Tree>, &Tree) {
    let mut elements = vec![&cons[0]];
    while let Some(next) = cons[1].as_cons() {
        cons = next;
        elements.push(&cons[0]);
    }
    (elements, &cons[1])
}

struct Unfolder<'p> {
    picture: &'p Picture,
    /// For each node that is being unfolded, whether something has referred back to it.
    open: Vec<Option<bool>>,
    room: usize,
}

impl Unfolder<'_> {
    fn unfold(&mut self, node: NodeId) -> Tree {
        if let Some(is_recursive) = &mut self.open[node] {
            *is_recursive = true;
            return Tree::Back(node);
        }
        self.open[node] = Some(false);
        let mut summands = Vec::new();
        for summand in &self.picture.nodes[node] {
            let Some(room) = self.room.checked_sub(1) else {
                summands.push((Head::Elided, Vec::new()));
                break;
            };
            self.room = room;
            let fields = summand.fields.iter().map(|&field| recurse(|| self.unfold(field)));
            summands.push((summand.head, fields.collect()));
        }
        Tree::Union { node, is_recursive: self.open[node].take() == Some(true), summands }
    }
}

/// The loosest operator that may stand somewhere without parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Arrow,
    Union,
    Cons,
    Closed,
}

struct Writer<'a, 'f> {
    out: &'a mut fmt::Formatter<'f>,
    variables: Vec<u32>,
    /// The recursive nodes around, the nearest last.
    binders: Vec<NodeId>,
}

impl fmt::Display for Picture {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let open = vec![None; self.nodes.len()];
        let tree = Unfolder { picture: self, open, room: SUMMANDS }.unfold(self.root);
        Writer { out, variables: Vec::new(), binders: Vec::new() }.tree(&tree, Level::Arrow)
    }
}

impl Writer<'_, '_> {
    fn tree(&mut self, tree: &Tree, level: Level) -> fmt::Result {
        recurse(|| match tree {
            Tree::Back(node) => {
                let index = self.binders.iter().rev().position(|binder| binder == node);
                write!(self.out, "'{}", index.unwrap_or(0))
            }
            Tree::Union { is_recursive: false, summands, .. } => self.union(summands, level),
            Tree::Union { node, summands, .. } => {
                self.binders.push(*node);
                match repeated_elements(*node, summands) {
                    Some(elements) => self.list("[", elements, "]")?,
                    None => self.enclosed(true, |writer| writer.union(summands, Level::Arrow))?,
                }
                self.binders.pop();
                self.out.write_char('*')
            }
        })
    }

    fn union(&mut self, summands: &[(Head, Vec<Tree>)], level: Level) -> fmt::Result {
        match summands {
            [] => self.out.write_str("void"),
            [(head, fields)] => self.summand(*head, fields, level),
            _ => self.enclosed(level > Level::Union, |writer| {
                summands.iter().enumerate().try_for_each(|(index, (head, fields))| {
                    writer.out.write_str(if index == 0 { "" } else { " + " })?;
                    writer.summand(*head, fields, Level::Cons)
                })
            }),
        }
    }

    fn summand(&mut self, head: Head, fields: &[Tree], level: Level) -> fmt::Result {
        match head {
            Head::Data(Label::Nil) => self.out.write_str("[]"),
            Head::Data(Label::Cons) => self.cons(fields, level),
            Head::Data(Label::Base(name) | Label::Term(name, 0)) => {
                self.out.write_str(name.as_str())
            }
            Head::Data(Label::Term(name, _)) => {
                if known::tuple_arity(name).is_none() {
                    let is_bare = name.as_str().starts_with('#') || !name.ident().is_operator();
                    self.enclosed(!is_bare, |writer| writer.out.write_str(name.as_str()))?;
                }
                self.list("(", fields, ")")
            }
            Head::Data(Label::Function(_)) | Head::Function(_) => {
                self.enclosed(level > Level::Arrow, |writer| writer.function(fields))
            }
            Head::Atom => self.out.write_str("atom"),
            Head::Variable(variable) => {
                self.out.write_str(&variable_name(variable, &mut self.variables))
            }
            Head::Any => self.out.write_str("any"),
            Head::Alias(name) => {
                self.out.write_str(name.as_str())?;
                if fields.is_empty() { Ok(()) } else { self.list("(", fields, ")") }
            }
            Head::Elided => self.out.write_char('…'),
        }
    }

    fn cons(&mut self, fields: &[Tree], level: Level) -> fmt::Result {
        let (elements, end) = chain(fields);
        if end.only().is_some_and(|(head, _)| *head == Head::Data(Label::Nil)) {
            return self.list("[", elements, "]");
        }
        self.enclosed(level > Level::Cons, |writer| {
            for element in elements {
                writer.tree(element, Level::Closed)?;
                writer.out.write_char(':')?;
            }
            writer.tree(end, Level::Cons)
        })
    }

    fn function(&mut self, fields: &[Tree]) -> fmt::Result {
        let Some((result, parameters)) = fields.split_last() else { return Ok(()) };
        match parameters {
            [only] => self.tree(only, Level::Closed)?,
            _ => self.list("(", parameters, ")")?,
        }
        self.out.write_str(" -> ")?;
        self.tree(result, Level::Arrow)
    }

    fn list<'t>(
        &mut self,
        open: &str,
        items: impl IntoIterator<Item = &'t Tree>,
        close: &str,
    ) -> fmt::Result {
        self.out.write_str(open)?;
        for (index, item) in items.into_iter().enumerate() {
            self.out.write_str(if index == 0 { "" } else { ", " })?;
            self.tree(item, Level::Arrow)?;
        }
        self.out.write_str(close)
    }

    fn enclosed(
        &mut self,
        is_needed: bool,
        write: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> fmt::Result {
        self.out.write_str(if is_needed { "(" } else { "" })?;
        write(self)?;
        self.out.write_str(if is_needed { ")" } else { "" })
    }
}

/// `a` and `b`, if `node` is `[] + a:b:node`.
fn repeated_elements(node: NodeId, summands: &[(Head, Vec<Tree>)]) -> Option<Vec<&Tree>> {
    let [(Head::Data(Label::Nil), _), (Head::Data(Label::Cons), cons)] = summands else {
        return None;
    };
    let (elements, end) = chain(cons);
    matches!(end, Tree::Back(back) if *back == node).then_some(elements)
}

/// Variables are `'a`, `'b` and so on, by first appearance.
pub(crate) fn variable_name(variable: u32, seen: &mut Vec<u32>) -> String {
    let index = seen.iter().position(|&known| known == variable).unwrap_or_else(|| {
        seen.push(variable);
        seen.len() - 1
    });
    let letter = char::from(b'a' + (index % 26) as u8);
    if index < 26 { format!("'{letter}") } else { format!("'{letter}{}", index / 26) }
}
