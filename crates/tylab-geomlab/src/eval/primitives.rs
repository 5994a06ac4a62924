//! The built-in functions.

use std::f64::consts::PI;

use super::fuel::Fuel;
use super::value::{Datum, Kind};
use super::{FailureKind, Fault, memory};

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
}

impl Primitive {
    pub(super) fn apply(self, arguments: &[Datum], fuel: &mut Fuel<'_>) -> Result<Datum, Fault> {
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
                memory::check_room(text.chars().count().saturating_mul(2 * memory::CELL))?;
                Datum::list(text.chars().map(Datum::text))
            }
            (Implode, [list]) => {
                joined(&texts(list).ok_or_else(|| self.misapplied(arguments))?, fuel)?
            }
            (Cons, [_, _]) => Datum::object(Kind::Cons, arguments.iter().cloned()),
            _ => return Err(self.misapplied(arguments)),
        })
    }

    fn misapplied(self, arguments: &[Datum]) -> Fault {
        Fault::shape(format!("`{}` does not take ({})", self.name(), excerpts(arguments)))
    }
}

pub(super) fn excerpts(arguments: &[Datum]) -> String {
    arguments.iter().take(8).map(Datum::excerpt).collect::<Vec<_>>().join(", ")
}

fn refused(message: &str) -> Fault {
    Fault::new(FailureKind::Value, message)
}

fn texts(list: &Datum) -> Option<Vec<&str>> {
    let (heads, Datum::Nil) = list.chain() else { return None };
    heads
        .into_iter()
        .map(|it| if let Datum::Text(text) = it { Some(&text[..]) } else { None })
        .collect()
}

fn joined(texts: &[&str], fuel: &mut Fuel<'_>) -> Result<Datum, Fault> {
    let length: usize = texts.iter().map(|text| text.len()).sum();
    if length > LONGEST_TEXT {
        return Err(Fault::new(FailureKind::Exhausted, "a string grew too long"));
    }
    fuel.burn((texts.len() + length / 64) as u64)?;
    Ok(Datum::text(texts.concat()))
}
