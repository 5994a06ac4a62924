//! The text of a repair, made of slices of the source, and the least edits that give it.

use tylab_diagnostics::{Edit, Fix, Span};
use tylab_hir::{Associativity, Expr, ExprId, Fixity, Namespace};

use super::{Repair, Rewrite, Term};
use crate::source::Place;
use crate::words::LONGEST_HINT;

/// How tightly a term holds together, or has to where it stands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tightness {
    /// It reaches as far to the right as it can, like a lambda.
    Open,
    /// Twice an operator's precedence, and one more on the side to which it does not group.
    Operator(u8),
    Application,
    Atom,
}

/// New text, then a slice of the source, then new text, and so on.
struct Writer<'a> {
    place: Place<'a>,
    gaps: Vec<String>,
    slices: Vec<Span>,
}

impl Rewrite<'_> {
    /// The repair, with `title` for its edits.
    pub(crate) fn repair(&self, title: &str) -> Repair {
        let mut writer =
            Writer { place: self.place, gaps: vec![String::new()], slices: Vec::new() };
        if self.place.is_operator(self.root) {
            writer.operator(&self.term);
        } else {
            writer.term(&self.term, writer.needed_at(self.root));
        }
        let has_hole = self.term.any(&|term| matches!(term, Term::Hole));
        let mut edits = writer.edits(self.place.extent(self.root)).into_iter().flatten();
        let fix = edits.next().filter(|_| !has_hole).map(|first| {
            let fix = Fix::replace(title, first.span, first.replacement);
            edits.fold(fix, |fix, edit| fix.and_replace(edit.span, edit.replacement))
        });
        let text = self.in_context(writer.text());
        Repair {
            text: text.lines().map(str::trim).collect::<Vec<_>>().join(" "),
            fix,
            is_guess: self.term.any(&Term::is_singleton),
        }
    }

    /// A new function is shown with its arguments.
    fn in_context(&self, text: String) -> String {
        let (place, old) = (self.place, self.place.extent(self.root));
        let call = place.context(self.root).and_then(|it| place.call(it));
        let Some(call) = call.filter(|call| place.extent(call.function).contains(old)) else {
            return text;
        };
        let whole = place.body.span(call.whole);
        let slice = |start, end| place.source.text(Span::new(whole.file(), start, end));
        let all =
            [slice(whole.start(), old.start()), &text, slice(old.end(), whole.end())].concat();
        if all.len() <= LONGEST_HINT { all } else { text }
    }
}

impl Writer<'_> {
    fn write(&mut self, text: &str) {
        if let Some(gap) = self.gaps.last_mut() {
            gap.push_str(text);
        }
    }

    fn slice(&mut self, e: ExprId) {
        self.slices.push(self.place.extent(e));
        self.gaps.push(String::new());
    }

    fn term(&mut self, term: &Term, needed: Tightness) {
        let is_loose = self.tightness(term) < needed;
        self.write(if is_loose { "(" } else { "" });
        match term {
            &Term::Piece(e) if self.place.is_operator(e) => {
                self.name(self.place.text(e).trim_matches('`'))
            }
            &Term::Piece(e) => self.slice(self.place.body.without_parens(e)),
            &Term::Name(name) => self.name(&self.spelling(name)),
            Term::Literal(_, text) => self.write(text),
            Term::Hole => self.write("_"),
            Term::Apply(function, arguments) => {
                self.term(function, Tightness::Application);
                for argument in arguments {
                    self.write(" ");
                    self.term(argument, Tightness::Atom);
                }
            }
            Term::Infix(parts) => {
                let fixity = self.fixity(&parts[1]);
                self.term(&parts[0], beside(fixity, Associativity::Left));
                self.write(" ");
                self.operator(&parts[1]);
                self.write(" ");
                self.term(&parts[2], beside(fixity, Associativity::Right));
            }
            Term::Negate(operand) => {
                self.write("-");
                self.term(operand, Tightness::Application);
            }
            Term::Tuple(parts) => self.enclosed("(", parts, ")"),
            Term::List(parts) => self.enclosed("[", parts, "]"),
        }
        self.write(if is_loose { ")" } else { "" });
    }

    fn enclosed(&mut self, open: &str, parts: &[Term], close: &str) {
        self.write(open);
        for (position, part) in parts.iter().enumerate() {
            self.write(if position > 0 { ", " } else { "" });
            self.term(part, Tightness::Open);
        }
        self.write(close);
    }

    fn name(&mut self, name: &str) {
        self.write(&if is_symbolic(name) { format!("({name})") } else { name.to_owned() });
    }

    fn operator(&mut self, operator: &Term) {
        let name = match *operator {
            Term::Piece(e) if self.place.is_operator(e) => return self.slice(e),
            Term::Piece(e) => self.place.text(e).trim_matches(['(', ')', ' ']).to_owned(),
            Term::Name(name) => self.spelling(name),
            _ => return self.term(operator, Tightness::Atom),
        };
        self.write(&if is_symbolic(&name) { name } else { format!("`{name}`") });
    }

    fn spelling(&self, name: tylab_types::Name) -> String {
        let scope = &self.place.source.program.module.scope;
        scope.spelling(Namespace::Value, name).unwrap_or_else(|| name.to_string())
    }

    fn fixity(&self, operator: &Term) -> Fixity {
        let name = match *operator {
            Term::Piece(e) => self.place.name(e),
            Term::Name(name) => Some(name),
            _ => None,
        };
        name.map_or(Fixity::DEFAULT, |name| self.place.source.program.module.scope.fixity(name))
    }

    fn tightness(&self, term: &Term) -> Tightness {
        let of = |operator: &Term| Tightness::Operator(2 * self.fixity(operator).precedence);
        let negation = Tightness::Operator(2 * Fixity::NEGATION.precedence);
        match term {
            Term::Apply(..) => Tightness::Application,
            Term::Infix(parts) => of(&parts[1]),
            Term::Negate(_) => negation,
            &Term::Piece(e) => match self.place.body[self.place.body.without_parens(e)] {
                Expr::Apply { .. } | Expr::TypeApply { .. } => Tightness::Application,
                Expr::Infix { operator, .. } => of(&Term::Piece(operator)),
                Expr::Negate(_) => negation,
                Expr::Lambda { .. }
                | Expr::LambdaCase(_)
                | Expr::Let { .. }
                | Expr::If { .. }
                | Expr::MultiIf(_)
                | Expr::Case { .. }
                | Expr::Do { .. }
                | Expr::Annotated { .. } => Tightness::Open,
                _ => Tightness::Atom,
            },
            _ => Tightness::Atom,
        }
    }

    fn needed_at(&self, e: ExprId) -> Tightness {
        let Some(call) = self.place.parent(e).and_then(|parent| self.place.call(parent)) else {
            return Tightness::Open;
        };
        let fixity = self.fixity(&Term::Piece(call.function));
        match call.is_prefix {
            true if call.function == e => Tightness::Application,
            true => Tightness::Atom,
            false if call.arguments[0] == Some(e) => beside(fixity, Associativity::Left),
            false => beside(fixity, Associativity::Right),
        }
    }

    fn text(&self) -> String {
        let slices = self.slices.iter().map(|&span| self.place.source.text(span)).chain([""]);
        self.gaps.iter().zip(slices).flat_map(|(gap, slice)| [gap.as_str(), slice]).collect()
    }

    /// Each slice goes where a slice stood, and a gap that says the same keeps its layout.
    fn edits(&self, whole: Span) -> Option<Vec<Edit>> {
        let (source, mut slots) = (self.place.source, self.slices.clone());
        slots.sort_unstable();
        if slots.windows(2).any(|pair| pair[0].end() > pair[1].start()) {
            return (!has_comment(source.text(whole))).then(|| vec![Edit::new(whole, self.text())]);
        }
        let (mut edits, mut start) = (Vec::new(), whole.start());
        for (position, gap) in self.gaps.iter().enumerate() {
            let slot = slots.get(position);
            let old = Span::new(whole.file(), start, slot.map_or(whole.end(), |it| it.start()));
            if !says_the_same(source.text(old), gap) {
                if has_comment(source.text(old)) {
                    return None;
                }
                edits.push(Edit::new(old, keeping_line_breaks(source.text(old), gap)));
            }
            if let Some(&slot) = slot {
                start = slot.end();
                let slice = self.slices[position];
                if slice != slot {
                    edits.push(Edit::new(slot, source.text(slice)));
                }
            }
        }
        Some(merged(edits))
    }
}

/// What an operand on this `side` of an operator needs.
fn beside(fixity: Fixity, side: Associativity) -> Tightness {
    Tightness::Operator(2 * fixity.precedence + u8::from(fixity.associativity != side))
}

fn is_symbolic(name: &str) -> bool {
    name.ends_with(|it: char| !it.is_alphanumeric() && !"_')]".contains(it))
}

fn has_comment(gap: &str) -> bool {
    gap.contains("--") || gap.contains("{-")
}

fn says_the_same(old: &str, new: &str) -> bool {
    let code = |text: &str| -> String {
        let lines = text.lines().map(|line| line.split("--").next().unwrap_or(line));
        lines.flat_map(str::split_whitespace).collect()
    };
    code(old) == code(new) && old.is_empty() == new.is_empty()
}

/// The new gap, with the old one's line break in the place of its last space.
fn keeping_line_breaks(old: &str, new: &str) -> String {
    let line_break = old.find('\n').map(|at| {
        let rest = &old[at..];
        &rest[..rest.len() - rest.trim_start().len()]
    });
    match (line_break, new.rsplit_once(' ')) {
        (Some(line_break), Some((before, after))) => format!("{before}{line_break}{after}"),
        _ => new.to_owned(),
    }
}

/// Joins edits that touch, so that their order cannot matter.
fn merged(edits: Vec<Edit>) -> Vec<Edit> {
    let mut merged: Vec<Edit> = Vec::new();
    for edit in edits {
        match merged.last_mut().filter(|last| last.span.end() == edit.span.start()) {
            Some(last) => {
                *last =
                    Edit::new(last.span.to(edit.span), last.replacement.clone() + &edit.replacement)
            }
            None => merged.push(edit),
        }
    }
    merged
}
