//! Literals: constants at the primitive types, and calls of their classes' methods at others.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use tylab_infer::LiteralType;
use tylab_kernel as kernel;
use tylab_names::{Name, known};
use tylab_types::{Ty, Type};

use super::Elaborator;
use super::evidence::{Event, Givens, Hole};
use crate::term::{Argument, Expr, ExprId, Literal, Parameter, Pat, PatId};

/// A larger power of ten is left to run time, where it may never be needed.
const LARGEST_EXPONENT: u64 = 5_000;

impl Elaborator<'_> {
    pub(super) fn literal(&mut self, literal: &kernel::Literal, ty: Ty) -> ExprId {
        let hole = self.hole();
        self.log_literal(Hole::Expr(hole), literal, ty);
        hole
    }

    pub(super) fn literal_pattern(&mut self, literal: &kernel::Literal, ty: Ty) -> PatId {
        let hole = self.program.pats.alloc(Pat::Wildcard);
        self.log_literal(Hole::Pat(hole), literal, ty);
        hole
    }

    fn log_literal(&mut self, hole: Hole, literal: &kernel::Literal, ty: Ty) {
        let predicate = match self.language.literal(literal.kind()) {
            LiteralType::Overloaded(class) => Some(self.table.predicate(*class, &[ty])),
            LiteralType::Fixed(scheme) => {
                let fixed = self.table.instantiate_scheme(scheme).body;
                self.unify(ty, fixed);
                None
            }
            _ => None,
        };
        self.events.push(Event::Literal(hole, Box::new(literal.clone()), ty, predicate));
    }

    pub(super) fn fill_literal(
        &mut self,
        givens: &Givens,
        hole: Hole,
        literal: &kernel::Literal,
        ty: Ty,
        is_overloaded: bool,
    ) {
        // A language may give its literals a newtype of a primitive type.
        let wrapper = if is_overloaded { None } else { self.newtype(ty) };
        let constant = self.constant(literal, wrapper.map_or(ty, |(_, field)| field));
        let constant =
            constant.or_else(|| self.abstract_constant(literal, ty).filter(|_| !is_overloaded));
        match (hole, constant) {
            (Hole::Expr(hole), Some(constant)) => {
                let mut value = self.add(Expr::Literal(constant));
                if let Some((name, _)) = wrapper {
                    let constructor = self.add(Expr::Constructor(name));
                    value = self.apply(constructor, vec![Argument::Value(value)]);
                }
                self.fill(hole, value);
            }
            (Hole::Pat(hole), Some(constant)) => {
                let mut pattern = Pat::Literal(constant);
                if let Some((name, _)) = wrapper {
                    pattern = Pat::plain(name, 0, vec![self.program.pats.alloc(pattern)]);
                }
                self.program.pats[hole] = pattern;
            }
            (Hole::Expr(hole), None) => {
                let value = self.overloaded(givens, literal, ty);
                self.fill(hole, value);
            }
            (Hole::Pat(hole), None) => {
                self.program.pats[hole] = self.comparison(givens, literal, ty)
            }
        }
    }

    /// The constructor and the field's type, if `ty` is a newtype without parameters.
    fn newtype(&mut self, ty: Ty) -> Option<(Name, Ty)> {
        let Type::Con(name) = self.table.view(ty) else { return None };
        let data = self.env.data_type(name).filter(|data| data.is_newtype)?;
        let constructor = self.env.constructor(*data.constructors.first()?)?;
        let signature = self.table.instantiate_scheme(&constructor.scheme).body;
        Some((constructor.name, self.table.as_fun(signature)?.0))
    }

    fn constant(&self, literal: &kernel::Literal, ty: Ty) -> Option<Literal> {
        use kernel::Literal::{Char, Integer, String};
        Some(match (literal, self.table.view(ty)) {
            (Char(character), _) => Literal::Char(*character),
            (String(text), _) => {
                let is_text = self.table.view(self.table.as_list(ty)?) == Type::Con(known::CHAR);
                is_text.then(|| Literal::String(text.clone()))?
            }
            (Integer(number), Type::Con(known::INT)) => Literal::Int(wrapped(number)),
            (Integer(number), Type::Con(known::INTEGER)) => Literal::Integer(number.clone()),
            (_, Type::Con(known::DOUBLE)) => Literal::Double(decimal(literal)?.parse().ok()?),
            (_, Type::Con(known::FLOAT)) => Literal::Float(decimal(literal)?.parse().ok()?),
            _ => return None,
        })
    }

    fn abstract_constant(&self, literal: &kernel::Literal, ty: Ty) -> Option<Literal> {
        let Type::Con(name) = self.table.view(ty) else { return None };
        let constant = match literal {
            kernel::Literal::String(text) => Literal::String(text.clone()),
            number => Literal::Double(decimal(number)?.parse().ok()?),
        };
        Some(Literal::Abstract(name, Box::new(constant)))
    }

    /// `fromInteger 3`, `fromRational 2.5` or `fromString "text"`.
    fn overloaded(&mut self, givens: &Givens, literal: &kernel::Literal, ty: Ty) -> ExprId {
        use kernel::Literal::{Fraction, Integer, String};
        let (method, argument, is_negative) = match literal {
            Integer(number) => (
                known::FROM_INTEGER,
                self.integer(number.magnitude().clone()),
                number.sign() == Sign::Minus,
            ),
            Fraction(digits, exponent) => {
                let ratio = self.rational(givens, digits.magnitude().clone().into(), *exponent);
                (known::FROM_RATIONAL, ratio, digits.sign() == Sign::Minus)
            }
            String(text) => {
                (known::FROM_STRING, self.add(Expr::Literal(Literal::String(text.clone()))), false)
            }
            other => return self.refuse(format!("the literal {other:?} has the wrong type")),
        };
        let value = self.call(givens, method, &[ty], &[argument]);
        if is_negative { self.call(givens, known::NEGATE, &[ty], &[value]) } else { value }
    }

    /// The pattern `((== literal) -> True)`.
    fn comparison(&mut self, givens: &Givens, literal: &kernel::Literal, ty: Ty) -> Pat {
        let value = self.local("value", ty);
        let operands = [self.add(Expr::Local(value)), self.overloaded(givens, literal, ty)];
        let test = self.call(givens, known::EQUAL, &[ty], &operands);
        Pat::View(self.lambda(vec![Parameter::Value(value)], test), self.truth(true))
    }

    fn integer(&mut self, number: impl Into<BigInt>) -> ExprId {
        self.add(Expr::Literal(Literal::Integer(number.into())))
    }

    fn rational(&mut self, givens: &Givens, digits: BigInt, exponent: i64) -> ExprId {
        let integer = self.table.named(known::INTEGER, &[]);
        if exponent.unsigned_abs() > LARGEST_EXPONENT {
            let rational = self.table.named(known::RATIO, &[integer]);
            let operands = [self.rational(givens, 10.into(), 0), self.integer(exponent)];
            let scale = self.call(givens, known::BASE.name("^^"), &[rational, integer], &operands);
            let operands = [self.rational(givens, digits, 0), scale];
            return self.call(givens, known::BASE.name("*"), &[rational], &operands);
        }
        let power = |exponent: i64| BigInt::from(10).pow(exponent.max(0) as u32);
        let (numerator, denominator) = (digits * power(exponent), power(-exponent));
        let common = numerator.gcd(&denominator);
        let parts = [numerator, denominator].map(|it| Argument::Value(self.integer(it / &common)));
        let (ratio, integer) =
            (self.add(Expr::Constructor(known::PRIM.name(":%"))), self.annotate(integer));
        self.apply(ratio, vec![Argument::Type(integer), parts[0], parts[1]])
    }

    /// A library function at these types, with its dictionaries, applied to `values`.
    pub(super) fn call(
        &mut self,
        givens: &Givens,
        name: Name,
        types: &[Ty],
        values: &[ExprId],
    ) -> ExprId {
        let Some(function) = self.env.value(name) else {
            return self.refuse(format!("a literal needs `{name}`, which has no type"));
        };
        let context = self.table.apply_scheme(&function.scheme, types).context;
        let mut arguments = self.type_arguments(types);
        arguments
            .extend(context.iter().map(|&it| Argument::Dictionary(self.dictionary(givens, it))));
        arguments.extend(values.iter().copied().map(Argument::Value));
        let function = self.add(Expr::Global(name, None));
        self.apply(function, arguments)
    }
}

fn decimal(literal: &kernel::Literal) -> Option<String> {
    match literal {
        kernel::Literal::Integer(number) => Some(number.to_string()),
        kernel::Literal::Fraction(digits, exponent) => Some(format!("{digits}e{exponent}")),
        _ => None,
    }
}

/// The low 64 bits, in two's complement.
fn wrapped(number: &BigInt) -> i64 {
    let low = number.iter_u64_digits().next().unwrap_or(0) as i64;
    if number.sign() == Sign::Minus { low.wrapping_neg() } else { low }
}
