//! YAML as a tree whose nodes know their lines, with aliases and merge keys put in.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Parser, ScalarStyle};

use super::Mistake;
use crate::limits::{self, recurse};

#[derive(Default, Debug)]
pub(super) struct Node {
    pub(super) line: u32,
    pub(super) value: Value,
    /// Its bytes of text, with an alias counted as all that it stands for.
    pub(super) size: usize,
}

#[derive(Default, Debug)]
pub(super) enum Value {
    #[default]
    Null,
    Text(String),
    List(Vec<Rc<Node>>),
    Map(Vec<(String, Rc<Node>)>),
}

impl Node {
    pub(super) fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake { line: self.line, message: message.into() }
    }

    pub(super) fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    /// The keys and values of a mapping. Anything else has none.
    pub(super) fn pairs(&self) -> &[(String, Rc<Node>)] {
        if let Value::Map(pairs) = &self.value { pairs } else { &[] }
    }

    pub(super) fn get(&self, key: &str) -> Option<&Node> {
        self.pairs().iter().find(|(name, _)| name == key).map(|(_, node)| &**node)
    }

    /// The elements of a list. A single value stands for a list of one.
    pub(super) fn elements(&self) -> Vec<&Node> {
        match &self.value {
            Value::Null => Vec::new(),
            Value::List(elements) => elements.iter().map(|it| &**it).collect(),
            _ => vec![self],
        }
    }
}

/// A list or a mapping whose end has not come yet.
struct Open {
    line: u32,
    anchor: usize,
    children: Vec<Rc<Node>>,
}

/// Reads a description, and the files that it names.
pub(super) struct Documents<'a> {
    /// The text of a file, by its path from the description's folder.
    beside: &'a dyn Fn(&str) -> Option<String>,
    files: usize,
    size: usize,
}

impl<'a> Documents<'a> {
    pub(super) fn new(beside: &'a dyn Fn(&str) -> Option<String>) -> Documents<'a> {
        Documents { beside, files: 0, size: 0 }
    }

    pub(super) fn parse_file(&mut self, path: &str) -> Result<Rc<Node>, String> {
        self.files += 1;
        if self.files > limits::DESCRIPTION_NESTING {
            return Err("it names too many other files".to_owned());
        }
        let text = (self.beside)(path).ok_or_else(|| format!("there is no file {path}"))?;
        recurse(|| self.parse(&text)).map_err(|mistake| mistake.message)
    }

    /// The first document of `text`.
    pub(super) fn parse(&mut self, text: &str) -> Result<Rc<Node>, Mistake> {
        let (mut open, mut anchors) = (Vec::<Open>::new(), FxHashMap::<usize, Rc<Node>>::default());
        for event in Parser::new_from_str(text) {
            let (event, span) = event.map_err(|error| Mistake {
                line: error.marker().line() as u32,
                message: format!("this is not YAML: {}", error.info()),
            })?;
            let line = span.start.line() as u32;
            let mistake = |message: &str| Mistake { line, message: message.to_owned() };
            let (node, anchor) = match event {
                Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                    if open.len() >= limits::DESCRIPTION_NESTING {
                        return Err(mistake("values are nested too deeply here"));
                    }
                    open.push(Open { line, anchor, children: Vec::new() });
                    continue;
                }
                Event::SequenceEnd | Event::MappingEnd => {
                    let Some(Open { line, anchor, children }) = open.pop() else { continue };
                    let size = 1 + children.iter().map(|child| child.size).sum::<usize>();
                    let is_list = event == Event::SequenceEnd;
                    let value = if is_list { Value::List(children) } else { mapping(&children) };
                    (Rc::new(Node { line, value, size }), anchor)
                }
                Event::Scalar(path, _, anchor, Some(tag)) if tag.suffix == "include" => {
                    (self.parse_file(&path).map_err(|why| mistake(&why))?, anchor)
                }
                Event::Scalar(text, style, anchor, _) => {
                    let is_null =
                        style == ScalarStyle::Plain && matches!(&*text, "" | "~" | "null");
                    let size = 1 + text.len();
                    let value = if is_null { Value::Null } else { Value::Text(text.into_owned()) };
                    self.size += size;
                    (Rc::new(Node { line, value, size }), anchor)
                }
                Event::Alias(anchor) => {
                    let node =
                        anchors.get(&anchor).ok_or_else(|| mistake("this alias holds itself"))?;
                    self.size += node.size;
                    (node.clone(), 0)
                }
                _ => continue,
            };
            if self.size > limits::DESCRIPTION_SIZE {
                return Err(mistake("the aliases stand for too much text"));
            }
            anchors.insert(anchor, node.clone());
            match open.last_mut() {
                Some(parent) => parent.children.push(node),
                None => return Ok(node),
            }
        }
        Ok(Rc::default())
    }
}

/// The pairs under the key `<<` come last, so that a mapping's own keys are found first.
fn mapping(children: &[Rc<Node>]) -> Value {
    let (mut pairs, mut merged) = (Vec::new(), Vec::new());
    for pair in children.chunks_exact(2) {
        match pair[0].text() {
            Some("<<") => merged.extend(pair[1].elements().into_iter().flat_map(Node::pairs)),
            Some(key) => pairs.push((key.to_owned(), pair[1].clone())),
            None => {}
        }
    }
    pairs.extend(merged.into_iter().cloned());
    let mut seen = rustc_hash::FxHashSet::default();
    pairs.retain(|(key, _)| seen.insert(key.clone()));
    Value::Map(pairs)
}
