//! Prints a value by its type, as lazily as `show` would, and to any depth.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use tylab_eval::input::{Expr, Literal};
use tylab_eval::{Handle, Head, Machine, Stop};
use tylab_types::{Env, Scheme};

use crate::layout::{Form, Layout};
use crate::literals::{escaped, floating, would_merge};

/// The precedence of a constructor's application to its fields.
const APPLICATION: u8 = 10;

/// The precedence of a minus sign.
const NEGATION: u8 = 6;

/// Prints `value`, which has the type `ty`, to the machine's standard output.
pub(crate) fn print(
    machine: &mut Machine,
    env: &Env,
    ty: Scheme,
    value: Handle,
) -> Result<(), Stop> {
    let (layouts, instances) = Default::default();
    let mut printer =
        Printer { machine, env, layouts, instances, pending: vec![Piece::Value(ty, 0, value)] };
    while let Some(piece) = printer.pending.pop() {
        match piece {
            Piece::Text(text) => printer.machine.print(&text)?,
            Piece::Value(ty, precedence, value) => printer.value(ty, precedence, value)?,
            Piece::Elements(element, before, list) => printer.elements(element, before, list)?,
        }
    }
    Ok(())
}

enum Piece {
    Text(String),
    /// A value of a type, in a place of a precedence.
    Value(Scheme, u8, Handle),
    /// The rest of a list, and what stands before its next element.
    Elements(Scheme, &'static str, Handle),
}

fn text(text: impl Into<String>) -> Piece {
    Piece::Text(text.into())
}

struct Printer<'p, 'm> {
    machine: &'p mut Machine<'m>,
    env: &'p Env,
    layouts: FxHashMap<Scheme, Rc<Layout>>,
    /// For a type and a precedence, the function from a value to its text.
    instances: FxHashMap<(Scheme, u8), Handle>,
    /// What is still to be printed, the next piece last.
    pending: Vec<Piece>,
}

impl Printer<'_, '_> {
    fn value(&mut self, ty: Scheme, precedence: u8, value: Handle) -> Result<(), Stop> {
        let layout =
            self.layouts.entry(ty.clone()).or_insert_with(|| Layout::of(&ty, self.env).into());
        let pieces = match &*layout.clone() {
            Layout::Instance(shows_prec) => return self.shown(shows_prec, ty, precedence, value),
            Layout::String => return self.string(value),
            Layout::Opaque(name) => {
                self.machine.discard(value);
                vec![text(*name)]
            }
            Layout::List(element) => vec![text("["), Piece::Elements(element.clone(), "", value)],
            Layout::Data { is_newtype: true, constructors } => {
                constructed(&constructors[0], precedence, vec![value])
            }
            layout => evaluated(layout, precedence, self.machine.force(value)?),
        };
        self.pending.extend(pieces.into_iter().rev());
        Ok(())
    }

    fn shown(
        &mut self,
        shows_prec: &Expr,
        ty: Scheme,
        precedence: u8,
        value: Handle,
    ) -> Result<(), Stop> {
        let key = (ty, precedence);
        if !self.instances.contains_key(&key) {
            let function = self.machine.suspend(shows_prec)?;
            let precedence =
                self.machine.suspend(&Expr::literal(Literal::Int(precedence.into())))?;
            self.instances.insert(key.clone(), self.machine.apply_to(function, precedence));
        }
        let shows = self.machine.duplicate(&self.instances[&key]);
        let (shows, empty) = (self.machine.apply_to(shows, value), self.machine.empty_list());
        let mut string = self.machine.apply_to(shows, empty);
        while let Some((character, rest)) = self.machine.next_char(string)? {
            self.machine.print(character.encode_utf8(&mut [0; 4]))?;
            string = rest;
        }
        Ok(())
    }

    fn string(&mut self, mut string: Handle) -> Result<(), Stop> {
        self.machine.print("\"")?;
        let mut previous = ' ';
        while let Some((character, rest)) = self.machine.next_char(string)? {
            if would_merge(previous, character) {
                self.machine.print("\\&")?;
            }
            self.machine.print(&escaped(character, '"'))?;
            (previous, string) = (character, rest);
        }
        self.machine.print("\"")
    }

    fn elements(&mut self, element: Scheme, before: &str, list: Handle) -> Result<(), Stop> {
        if let Head::Constructor { fields, .. } = self.machine.force(list)?
            && let Ok([first, rest]) = <[Handle; 2]>::try_from(fields)
        {
            self.pending.push(Piece::Elements(element.clone(), ",", rest));
            self.pending.push(Piece::Value(element, 0, first));
            return self.machine.print(before);
        }
        self.machine.print("]")
    }
}

fn evaluated(layout: &Layout, precedence: u8, head: Head) -> Vec<Piece> {
    let number = |digits: String| {
        let needs_parentheses = digits.starts_with('-') && precedence > NEGATION;
        parenthesised(needs_parentheses, vec![text(digits)])
    };
    match (layout, head) {
        (Layout::Char, Head::Integer(code)) => {
            let character = u32::try_from(code).ok().and_then(tylab_names::characters::from_code);
            vec![text(format!(
                "'{}'",
                escaped(character.unwrap_or(char::REPLACEMENT_CHARACTER), '\'')
            ))]
        }
        (_, Head::Integer(n)) => number(n.to_string()),
        (Layout::Float, Head::Double(x)) => number(floating(&tylab_eval::scientific(x as f32))),
        (_, Head::Double(x)) => number(floating(&tylab_eval::scientific(x))),
        (Layout::Tuple(types), Head::Constructor { fields, .. }) => {
            let components = types
                .iter()
                .zip(fields)
                .flat_map(|(ty, field)| [text(","), Piece::Value(ty.clone(), 0, field)]);
            parenthesised(true, components.skip(1).collect())
        }
        (Layout::Data { constructors, .. }, Head::Constructor { tag, fields }) => {
            constructed(&constructors[tag as usize], precedence, fields)
        }
        _ => vec![text("_")],
    }
}

fn constructed(form: &Form, precedence: u8, fields: Vec<Handle>) -> Vec<Piece> {
    let name = form.name.ident();
    let fields = |precedence| {
        let visible = form.fields.iter().zip(fields.into_iter().skip(form.hidden));
        visible.map(move |(ty, field)| Piece::Value(ty.clone(), precedence, field))
    };
    let (own_precedence, pieces) = if !form.labels.is_empty() {
        let labelled = form.labels.iter().zip(fields(0)).flat_map(|(label, field)| {
            [text(", "), text(format!("{} = ", label.ident().prefix_form())), field]
        });
        let opening = text(format!("{} {{", name.prefix_form()));
        (APPLICATION, [opening].into_iter().chain(labelled.skip(1)).chain([text("}")]).collect())
    } else if let Some(own) = form.infix {
        let mut pieces: Vec<Piece> = fields(own + 1).collect();
        pieces.insert(
            1,
            text(if name.is_operator() { format!(" {name} ") } else { format!(" `{name}` ") }),
        );
        (own, pieces)
    } else {
        let spaced = fields(APPLICATION + 1).flat_map(|field| [text(" "), field]);
        (APPLICATION, [text(name.prefix_form())].into_iter().chain(spaced).collect())
    };
    parenthesised(precedence > own_precedence && !form.fields.is_empty(), pieces)
}

fn parenthesised(is_needed: bool, mut pieces: Vec<Piece>) -> Vec<Piece> {
    if is_needed {
        pieces.insert(0, text("("));
        pieces.push(text(")"));
    }
    pieces
}
