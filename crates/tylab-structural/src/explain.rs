//! The figures of `tylab explain`: a type's graph, and the flags that it was read from.

use rustc_hash::FxHashMap;
use tylab_infer::trace::{Content, Edge, Figure, Node, Style};
use tylab_names::Symbol;

use crate::Structural;
use crate::condition::Condition;
use crate::label::Label;
use crate::picture::{Head, Picture};
use crate::scheme::Scheme;
use crate::store::{CellId, Store};

/// The most unions or rows in a figure.
const SHOWN: usize = 60;

/// A node for each constructor and each real union, with an edge for each field.
pub(crate) fn type_graph(name: Symbol, picture: &Picture) -> Figure {
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    let mut drawn = FxHashMap::default();
    let mut variables = Vec::new();
    let mut pending = vec![(None, picture.root)];
    while let Some((parent, union)) = pending.pop() {
        let (summands, next) = (&picture.nodes[union], nodes.len());
        let node = *drawn.entry(union).or_insert(next);
        edges.extend(
            parent.map(|(from, field): (usize, String)| Edge::new(from, node, field, Style::Plain)),
        );
        if node != next {
            continue;
        } else if drawn.len() > SHOWN {
            nodes.push(Node::new("…", Style::Faint));
            continue;
        } else if summands.len() != 1 {
            nodes.push(Node::new(if summands.is_empty() { "void" } else { "+" }, Style::Plain));
        }
        let mut fields = Vec::new();
        for summand in summands.iter().take(SHOWN) {
            let at = nodes.len();
            nodes.push(Node::new(head_text(summand.head, &mut variables), Style::Plain));
            if at != node {
                edges.push(Edge::new(node, at, "", Style::Faint));
            }
            let field = |(index, &union)| (Some((at, field_name(summand.head, index))), union);
            fields.extend(summand.fields.iter().enumerate().map(field));
        }
        pending.extend(fields.into_iter().rev());
    }
    nodes[0].style = Style::Marked;
    Figure::new(format!("The graph of {name} :: {picture}"), Content::Graph(nodes, edges))
}

fn head_text(head: Head, variables: &mut Vec<u32>) -> String {
    match head {
        Head::Data(label) => label_text(label),
        Head::Function(_) => "->".to_owned(),
        Head::Atom => "atom".to_owned(),
        Head::Variable(variable) => crate::picture::variable_name(variable, variables),
        Head::Any => "any".to_owned(),
        Head::Alias(name) => name.to_string(),
        Head::Elided => "…".to_owned(),
    }
}

fn label_text(label: Label) -> String {
    match label {
        Label::Nil => "[]".to_owned(),
        Label::Cons => ":".to_owned(),
        Label::Base(name) | Label::Term(name, _) => name.to_string(),
        Label::Function(_) => "->".to_owned(),
    }
}

fn field_name(head: Head, index: usize) -> String {
    match head {
        Head::Data(Label::Cons) => ["head", "tail"][index].to_owned(),
        Head::Function(arity) if index == arity as usize => "result".to_owned(),
        Head::Function(_) => format!("parameter {}", index + 1),
        _ => (index + 1).to_string(),
    }
}

/// The scheme itself: each row's slots and wildcard, and when each is present and forbidden.
pub(crate) fn encoding(name: Symbol, scheme: &Scheme) -> Figure {
    let mut store = Store::new(Structural::BUDGET);
    let mut rows = vec![store.instantiate(scheme, Condition::ALWAYS, Clone::clone)];
    let mut names = FxHashMap::default();
    let mut lines = Vec::new();
    for index in 0..SHOWN {
        let Some(&ty) = rows.get(index) else { break };
        let row = store.row(ty);
        for cell in row.cells() {
            let mut row_name = |field: &CellId| {
                let known = rows.iter().position(|row| row == field);
                if known.is_none() {
                    rows.push(*field);
                }
                format!("t{}", known.unwrap_or(rows.len() - 1))
            };
            let fields: Vec<_> = store.fields(cell).iter().map(&mut row_name).collect();
            let wildcard = if cell == row.tail { "any" } else { "atom" };
            let constructor = store.label(cell).map_or_else(|| wildcard.to_owned(), label_text);
            let own = format!("t{index} ▷ {constructor}");
            let first = names.entry(cell).or_insert_with(|| own.clone());
            let shared = if *first == own { String::new() } else { first.clone() };
            lines.push((cell, vec![format!("t{index}"), constructor, fields.join(" "), shared]));
        }
    }
    let header = ["row", "constructor", "fields", "shared with", "present (+)", "forbidden (-)"];
    let mut table = vec![header.map(str::to_owned).to_vec()];
    for (cell, mut line) in lines {
        line.extend(
            [store.present(cell), store.forbidden(cell)].map(|c| formula(&store, c, &names)),
        );
        table.push(line);
    }
    Figure::new(
        format!("The Rémy encoding of {name}, with its case contexts"),
        Content::Table(table),
    )
}

fn formula(store: &Store, condition: Condition, names: &FxHashMap<CellId, String>) -> String {
    if condition == Condition::ALWAYS {
        return "always".to_owned();
    }
    let context = |facts: &Vec<CellId>| {
        let names = facts.iter().rev().map(|fact| names.get(fact).map_or("…", String::as_str));
        names.collect::<Vec<_>>().join(", ")
    };
    let contexts: Vec<_> = store.conditions.minimal_sets(condition).iter().map(context).collect();
    contexts.join(" or ")
}
