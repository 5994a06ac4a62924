//! The built-in functions.

use std::f64::consts::PI;
use std::rc::Rc;

use tylab_names::Symbol;

use super::fuel::Fuel;
use super::mutable::{Cell, Table};
use super::value::{Datum, Kind};
use super::{FailureKind, Fault, check_room};
use crate::memory;
use crate::picture::Style;

/// The longest string, in bytes.
const LONGEST_TEXT: usize = 1 << 28;

macro_rules! primitives {
    ($($variant:ident $name:literal $arity:literal,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(super) enum Primitive { $($variant,)* }

        impl Primitive {
            pub(super) fn named(name: &str) -> Option<Primitive> {
                match name { $($name => Some(Primitive::$variant),)* _ => None }
            }

            pub(super) fn name(self) -> &'static str {
                match self { $(Primitive::$variant => $name,)* }
            }

            pub(super) fn arity(self) -> usize {
                match self { $(Primitive::$variant => $arity,)* }
            }
        }
    };
}

primitives! {
    Add "+" 2, Subtract "-" 2, Multiply "*" 2, Divide "/" 2, Div "div" 2, Mod "mod" 2,
    Atan2 "atan2" 2, Negate "~" 1, Int "int" 1, Abs "abs" 1, Sqrt "sqrt" 1, Exp "exp" 1,
    Sin "sin" 1, Cos "cos" 1, Tan "tan" 1, Less "<" 2, AtMost "<=" 2, Greater ">" 2,
    AtLeast ">=" 2, Equal "=" 2, Unequal "<>" 2, Not "not" 1, And "and" 2, Or "or" 2,
    Numeric "numeric" 1, Join "^" 2, Chr "chr" 1, Ord "ord" 1, Explode "explode" 1,
    Implode "implode" 1, Cons ":" 2,

    Random "random" 0, Error "_error" 2, Name "name" 1, IsName "_isname" 1, Spelling "_spelling" 1,
    Pair "_pair" 2, NewCell "_new" 1, Get "_get" 1, Set "_set" 2,
    NewTable "_hash" 0, Lookup "_lookup_or" 3, Update "_update" 3,

    Rgb "rgb" 3, Hsv "hsv" 3, RedPart "rpart" 1, GreenPart "gpart" 1, BluePart "bpart" 1,
    Ahead "ahead" 1, Left "left" 1, Right "right" 1, Turn "turn" 1, Pen "pen" 1, Ink "ink" 1,
    Vector "_vector" 2, Matrix "_transform" 6, Null "_null" 0, Aspect "aspect" 1, Beside "$" 2,
    Above "&" 2, Combine "_combine" 3, Move "_transpic" 4, Coloured "colour" 1, Tile "_tile" 3,
    Turtle "turtle" 1, Bush "bush" 1, Width "width" 1, Height "height" 1, Pixel "_pixel" 3,
    Row "_row" 1, Stack "_stack" 1, Render "_render" 4, Slider "_slider" 0, SetStroke "_stroke" 1,
    SetPalette "_palette" 4, SetBush "_bushparams" 7,
}

impl Primitive {
    pub(super) fn apply(
        self,
        arguments: &[Datum],
        fuel: &mut Fuel<'_>,
        style: &mut Style,
    ) -> Result<Datum, Fault> {
        use Datum::{Number, Text, Truth};
        use Primitive::*;
        Ok(match (self, arguments) {
            (Divide | Div | Mod, [Number(_), Number(0.0)]) => {
                return Err(refused("division by zero"));
            }
            (Add, [Number(a), Number(b)]) => Number(a + b),
            (Subtract, [Number(a), Number(b)]) => Number(a - b),
            (Multiply, [Number(a), Number(b)]) => Number(a * b),
            (Divide, [Number(a), Number(b)]) => Number(a / b),
            (Div, [Number(a), Number(b)]) => Number((a / b).floor()),
            (Mod, [Number(a), Number(b)]) => Number(a - b * (a / b).floor()),
            (Atan2, [Number(y), Number(x)]) => Number(y.atan2(*x) * 180.0 / PI),
            (Negate, [Number(a)]) => Number(-a),
            (Int, [Number(a)]) => Number(a.floor()),
            (Abs, [Number(a)]) => Number(a.abs()),
            (Sqrt, [Number(a)]) if *a < 0.0 => {
                return Err(refused("a negative number has no square root"));
            }
            (Sqrt, [Number(a)]) => Number(a.sqrt()),
            (Exp, [Number(a)]) => Number(a.exp()),
            (Sin, [Number(a)]) => Number((a * PI / 180.0).sin()),
            (Cos, [Number(a)]) => Number((a * PI / 180.0).cos()),
            (Tan, [Number(a)]) => Number((a * PI / 180.0).tan()),
            (Less, [Number(a), Number(b)]) => Truth(a < b),
            (AtMost, [Number(a), Number(b)]) => Truth(a <= b),
            (Greater, [Number(a), Number(b)]) => Truth(a > b),
            (AtLeast, [Number(a), Number(b)]) => Truth(a >= b),
            (Equal | Unequal, [a, b]) => Truth(a.equals(b, || fuel.burn(1))? == (self == Equal)),
            (Not, [Truth(a)]) => Truth(!a),
            (And, [Truth(a), Truth(b)]) => Truth(*a && *b),
            (Or, [Truth(a), Truth(b)]) => Truth(*a || *b),
            (Numeric, [a]) => Truth(matches!(a, Number(_))),
            (Join, [Text(a), Text(b)]) => joined(&[a, b], fuel)?,
            (Chr, [Number(code)]) => match char::from_u32(*code as u32).filter(|_| *code >= 0.0) {
                Some(character) => Datum::text(character),
                None => return Err(refused("no character has this code")),
            },
            (Ord, [Text(text)]) => Number(text.chars().next().map_or(0, u32::from).into()),
            (Explode, [Text(text)]) => {
                fuel.burn(text.len() as u64)?;
                check_room(text.chars().count().saturating_mul(2 * memory::CELL))?;
                Datum::list(text.chars().map(Datum::text))
            }
            (Implode, [list]) => {
                joined(&texts(list).ok_or_else(|| self.misapplied(arguments))?, fuel)?
            }
            (Cons, [_, _]) => Datum::object(Kind::Cons, arguments.iter().cloned()),
            _ => return self.apply_rarer(arguments, fuel, style),
        })
    }

    /// The primitives of the library, which are kept out of the way of arithmetic.
    #[inline(never)]
    fn apply_rarer(
        self,
        arguments: &[Datum],
        fuel: &mut Fuel<'_>,
        style: &mut Style,
    ) -> Result<Datum, Fault> {
        use Primitive::*;
        Ok(match (self, arguments) {
            (Random, []) => Datum::Number(fastrand::f64()),
            (Error, [Datum::Text(message), Datum::Nil]) => return Err(refused(message)),
            (Error, [Datum::Text(message), details]) => {
                return Err(refused(&format!("{}: {}", &message[..], details.excerpt())));
            }
            (Name, [Datum::Text(spelling)]) => {
                // An atom is never freed.
                memory::take(spelling.len());
                Datum::Atom(Symbol::new(&format!("#{}", &spelling[..])))
            }
            (IsName, [datum]) => Datum::Truth(matches!(datum, Datum::Atom(_))),
            (Spelling, [Datum::Atom(atom)]) => Datum::text(&atom.as_str()[1..]),
            (Pair, [_, _]) => self.term(arguments),
            (NewCell, [content]) => Datum::Cell(Rc::new(Cell::new(content.clone()))),
            (Get, [Datum::Cell(cell)]) => cell.get(),
            (Set, [Datum::Cell(cell), content]) => {
                cell.replace(content.clone());
                content.clone()
            }
            (NewTable, []) => Datum::Table(Rc::new(Table::new())),
            (Lookup, [Datum::Table(table), key, otherwise]) => {
                table.lookup(key, fuel)?.unwrap_or_else(|| otherwise.clone())
            }
            (Update, [Datum::Table(table), key, value]) => {
                table.update(key, value.clone(), fuel)?;
                value.clone()
            }
            _ => return self.draw(arguments, fuel, style),
        })
    }

    /// What a constructor builds of these fields.
    pub(super) fn term(self, fields: &[Datum]) -> Datum {
        Datum::object(Kind::BuiltIn(self), fields.iter().cloned())
    }

    pub(super) fn misapplied(self, arguments: &[Datum]) -> Fault {
        Fault::shape(format!("`{}` does not take ({})", self.name(), excerpts(arguments)))
    }
}

pub(super) fn excerpts(arguments: &[Datum]) -> String {
    arguments.iter().take(8).map(Datum::excerpt).collect::<Vec<_>>().join(", ")
}

pub(super) fn refused(message: &str) -> Fault {
    Fault::new(FailureKind::Value, message)
}

fn texts(list: &Datum) -> Option<Vec<&str>> {
    list.elements(|it| if let Datum::Text(text) = it { Some(&text[..]) } else { None })
}

fn joined(texts: &[&str], fuel: &mut Fuel<'_>) -> Result<Datum, Fault> {
    let length: usize = texts.iter().map(|text| text.len()).sum();
    if length > LONGEST_TEXT {
        return Err(Fault::new(FailureKind::Exhausted, "a string grew too long"));
    }
    fuel.burn((texts.len() + length / 64) as u64)?;
    Ok(Datum::text(texts.concat()))
}
