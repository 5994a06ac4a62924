//! `Show` and `Read`, both from one description of how a constructor is written.

use tylab_kernel::{ExprId, VariableId};
use tylab_types::{Constructor, Name};

use super::{Methods, Writer};

const APPLICATION: u8 = 10;

#[derive(Clone, Copy)]
enum Piece {
    Lexeme(&'static str),
    Space,
    /// The next field, at this precedence.
    Field(u8),
}

use Piece::{Field, Lexeme, Space};

/// How a constructor is written with its fields.
fn pieces(constructor: &Constructor) -> Vec<Piece> {
    let name = constructor.name;
    if let Some(precedence) = constructor.infix.filter(|_| constructor.labels.is_empty()) {
        let operator = match name.ident().is_operator() {
            true => vec![Lexeme(name.as_str())],
            false => vec![Lexeme("`"), Lexeme(name.as_str()), Lexeme("`")],
        };
        let operand = Field(precedence + 1);
        return [&[operand, Space], &operator[..], &[Space, operand]].concat();
    }
    let mut pieces = prefix(name);
    if constructor.labels.is_empty() {
        pieces.extend((0..constructor.arity).flat_map(|_| [Space, Field(APPLICATION + 1)]));
        return pieces;
    }
    for (position, &label) in constructor.labels.iter().enumerate() {
        pieces.extend(if position == 0 { [Space, Lexeme("{")] } else { [Lexeme(","), Space] });
        pieces.extend(prefix(label));
        pieces.extend([Space, Lexeme("="), Space, Field(0)]);
    }
    pieces.push(Lexeme("}"));
    pieces
}

fn prefix(name: Name) -> Vec<Piece> {
    match name.ident().is_operator() {
        true => vec![Lexeme("("), Lexeme(name.as_str()), Lexeme(")")],
        false => vec![Lexeme(name.as_str())],
    }
}

impl Writer<'_> {
    pub(super) fn show(&mut self) -> Methods {
        let body = self.lambda(["d", "value"], |this, [context, value]| {
            this.each_constructor(value, |this, constructor, fields| {
                let shown = this.show_pieces(constructor, fields);
                if constructor.arity == 0 {
                    return shown;
                }
                let enclosed = this.exceeds(context, constructor.infix.unwrap_or(APPLICATION));
                this.call("showParen", [enclosed, shown])
            })
        });
        vec![("showsPrec", body)]
    }

    fn exceeds(&mut self, context: VariableId, precedence: u8) -> ExprId {
        let operands = [self.var(context), self.int(precedence)];
        self.call("primIntGt", operands)
    }

    fn show_pieces(&mut self, constructor: &Constructor, fields: Vec<VariableId>) -> ExprId {
        let (mut fields, mut parts, mut text) = (fields.into_iter(), Vec::new(), String::new());
        for piece in pieces(constructor) {
            match piece {
                Lexeme(lexeme) => text += lexeme,
                Space => text += " ",
                Field(precedence) => {
                    let Some(field) = fields.next() else { break };
                    parts.extend(self.show_text(&std::mem::take(&mut text)));
                    let arguments = [self.int(precedence), self.var(field)];
                    parts.push(self.call("showsPrec", arguments));
                }
            }
        }
        parts.extend(self.show_text(&text));
        self.chain(".", parts).unwrap_or_else(|| self.call("id", []))
    }

    fn show_text(&mut self, text: &str) -> Option<ExprId> {
        let text = (!text.is_empty()).then(|| self.string(text))?;
        Some(self.call("showString", [text]))
    }

    pub(super) fn read(&mut self) -> Methods {
        let body = self.lambda(["d"], |this, [context]| {
            let constructors = this.constructors.iter();
            let readers: Vec<_> = constructors.map(|it| this.reader(it, context)).collect();
            let readers = this.unit.list(readers);
            this.call("readChoice", [readers])
        });
        vec![("readsPrec", body)]
    }

    fn reader(&mut self, constructor: &Constructor, context: VariableId) -> ExprId {
        let start = self.unit.constructor(constructor.name);
        let mut reader = self.call("readPure", [start]);
        for piece in pieces(constructor) {
            let (step, detail) = match piece {
                Lexeme(lexeme) => ("readWord", self.string(lexeme)),
                Field(precedence) => ("readField", self.int(precedence)),
                Space => continue,
            };
            reader = self.call(step, [detail, reader]);
        }
        // Braces bind tighter than application, though `show` encloses them.
        let enclosed = match constructor.arity == 0 || !constructor.labels.is_empty() {
            true => self.unit.term(false),
            false => self.exceeds(context, constructor.infix.unwrap_or(APPLICATION)),
        };
        self.call("readParen", [enclosed, reader])
    }
}
