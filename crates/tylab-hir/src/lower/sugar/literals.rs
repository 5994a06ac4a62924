//! Literals, negation and lists under the extensions that overload or rebind them.

use num_bigint::BigUint;
use tylab_diagnostics::Span;
use tylab_names::limits::NUMBER_LENGTH;
use tylab_names::{Name, known};
use tylab_syntax::{Extension, literal};

use super::Lowerer;
use crate::header::Implied;
use crate::tree::{K, Syntax, first, ident, pair};
use crate::*;

impl Lowerer<'_> {
    /// `-operand`, which is `negate operand`.
    #[inline]
    pub(in crate::lower) fn negation(&mut self, operand: ExprId, span: Span) -> Expr {
        if !self.changes_meanings || self.is_standard(known::NEGATE) {
            return Expr::Negate(operand);
        }
        let negate = self.standard(known::NEGATE, span);
        self.application(negate, &[operand])
    }

    /// Under `NegativeLiterals`, `-1` is `fromInteger (-1)`. Only `negate` can make a negative zero.
    pub(super) fn tight_negation(&mut self, node: Syntax<'_>) -> Expr {
        let operand = first(node);
        let is_literal = matches!(operand.kind(), K::Integer | K::Float)
            && self.has(Extension::NegativeLiterals)
            && operand
                .text()
                .split(['e', 'E'])
                .next()
                .is_some_and(|it| it.contains(|c| !matches!(c, '0' | '.')));
        if operand.kind() == K::UnboxedLiteral {
            self.unboxed_literal(operand, true)
        } else if is_literal {
            self.changed_literal(operand, true)
        } else {
            let operand = self.expr(operand);
            self.negation(operand, node.span())
        }
    }

    /// Under `NumDecimals`, a fraction such as `1e3` that is a whole number is an integer.
    fn number_or_string(&mut self, node: Syntax<'_>) -> Literal {
        let written = self.literal(node);
        let Literal::Float(text) = written else { return written };
        let literal::Float { digits, exponent, .. } = literal::float(&self.body[text]);
        let significant = digits.trim_end_matches('0');
        let zeros = exponent.saturating_add((digits.len() - significant.len()) as i64);
        let whole = match significant.trim_start_matches('0') {
            _ if !self.has(Extension::NumDecimals) => return written,
            "" => "0".to_owned(),
            _ if !(0..=NUMBER_LENGTH as i64).contains(&zeros) => return written,
            significant => significant.to_owned() + &"0".repeat(zeros as usize),
        };
        Literal::Integer(self.body.text(&whole))
    }

    /// The function that makes a value of a literal, and the type that it takes.
    fn conversion(&self, literal: Literal) -> Option<(Name, (Name, Option<Name>))> {
        match literal {
            Literal::Integer(_) => Some((known::FROM_INTEGER, (known::INTEGER, None))),
            Literal::Float(_) => Some((known::FROM_RATIONAL, (known::RATIO, Some(known::INTEGER)))),
            Literal::String(_) if self.has(Extension::OverloadedStrings) => {
                Some((known::FROM_STRING, (known::LIST, Some(known::CHAR))))
            }
            _ => None,
        }
    }

    pub(super) fn changed_literal(&mut self, node: Syntax<'_>, negative: bool) -> Expr {
        let literal = self.number_or_string(node);
        self.converted(literal, negative, node.span())
    }

    /// `fromInteger (1 :: Integer)` and its like, unless the plain literal means the same.
    pub(super) fn converted(&mut self, literal: Literal, negative: bool, span: Span) -> Expr {
        let mut value = Expr::Literal(literal);
        let conversion = self.conversion(literal).filter(|it| negative || !self.is_standard(it.0));
        let Some((function, ty)) = conversion else { return value };
        if negative {
            value = Expr::Negate(self.body.add(value, span));
        }
        let (function, value) = (self.standard(function, span), self.at_type(value, ty, span));
        self.application(function, &[value])
    }

    /// With rebound names, the pattern `1` is `((== fromInteger 1) -> True)`.
    pub(super) fn changed_literal_pat(&mut self, node: Syntax<'_>, negated: bool) -> Pat {
        let (literal, span) = (self.number_or_string(node), node.span());
        let is_usual = self.conversion(literal).is_none_or(|(function, _)| {
            self.is_standard(function)
                && self.is_standard(known::EQUAL)
                && (!negated || self.is_standard(known::NEGATE))
        });
        if is_usual {
            return Pat::Literal { literal, negated };
        }
        let mut value = self.converted(literal, false, span);
        if negated {
            let magnitude = self.body.add(value, span);
            value = self.negation(magnitude, span);
        }
        let (operand, operator) = (self.body.add(value, span), self.standard(known::EQUAL, span));
        let function = self.body.add(Expr::RightSection { operator, operand }, span);
        Pat::View { function, pat: self.truth(span) }
    }

    fn truth(&mut self, span: Span) -> PatId {
        let truth = self.plain_con_pat(known::TRUE, &[], span);
        self.body.add(truth, span)
    }

    /// `n + k` is `(\x -> (x >= k, x - k, toInteger x)) -> (True, n, _)`. The last part is there
    /// only to ask for `Integral`, as the Report does.
    pub(super) fn successor_pat(&mut self, node: Syntax<'_>) -> Pat {
        let ((name, number), span) = (pair(node), node.span());
        let (subject, parameter) = self.fresh(span);
        let mut seen = Vec::new();
        for operator in [">=", "-"] {
            let operands = [self.body.add(Expr::Local(subject), span), self.expr(number)];
            let operator = self.standard(known::BASE.name(operator), span);
            seen.push(self.call(operator, &operands, span));
        }
        let variable = Pat::Var(self.bind(ident(name), name.name_span()));
        let mut parts = vec![self.truth(span), self.body.add(variable, name.span())];
        if !self.has(Extension::RebindableSyntax) {
            let function = self.library_function(known::BASE.name("toInteger"), span);
            let operand = self.body.add(Expr::Local(subject), span);
            seen.push(self.call(function, &[operand], span));
            parts.push(self.body.add(Pat::Wildcard, span));
        }
        let (seen, parts) =
            (Expr::Tuple(self.body.list(&seen)), Pat::Tuple(self.body.list(&parts)));
        let seen = self.body.add(seen, span);
        Pat::View {
            function: self.lambda_of(&[parameter], seen, span),
            pat: self.body.add(parts, span),
        }
    }

    /// `[a, b]` is `fromListN 2 [a, b]`, and `[a ..]` is `fromList [a ..]`.
    pub(super) fn overloaded_list(&mut self, node: Syntax<'_>) -> Expr {
        let (span, length) = (node.span(), node.children().count());
        let list = if length == 0 { Expr::Con(known::LIST) } else { self.compound(node) };
        let list = self.body.add(list, span);
        if node.kind() != K::List {
            let function = self.implied(Implied::OverloadedLists, "fromList", span);
            return self.application(function, &[list]);
        }
        let length = Expr::Literal(Literal::Integer(self.body.text(&length.to_string())));
        let length = self.at_type(length, (known::INT, None), span);
        let function = self.implied(Implied::OverloadedLists, "fromListN", span);
        self.application(function, &[length, list])
    }

    /// `[p, q]` is `toList -> [p, q]`.
    pub(super) fn overloaded_list_pat(&mut self, node: Syntax<'_>) -> Pat {
        let function = self.implied(Implied::OverloadedLists, "toList", node.span());
        let list = match self.each(node.children(), Self::pat) {
            elements if elements.is_empty() => self.plain_con_pat(known::LIST, &[], node.span()),
            elements => Pat::List(elements),
        };
        Pat::View { function, pat: self.body.add(list, node.span()) }
    }

    /// `0x1.8p1` in decimal, which is exact because two divides ten.
    #[cold]
    pub(in crate::lower) fn hexadecimal_fraction(&mut self, text: &str, span: Span) -> Literal {
        let text = text["0x".len()..].replace('_', "");
        let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((&text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits =
            BigUint::parse_bytes([whole, fraction].concat().as_bytes(), 16).unwrap_or_default();
        let twos = exponent.parse::<i32>().map(|it| i64::from(it) - 4 * fraction.len() as i64);
        let decimal = match twos.ok().filter(|twos| twos.unsigned_abs() <= NUMBER_LENGTH as u64) {
            Some(twos @ 0..) => format!("{}.0", digits << twos),
            Some(twos) => format!("{}e{twos}", digits * BigUint::from(5_u8).pow(-twos as u32)),
            None => return self.long_number(span),
        };
        Literal::Float(self.body.text(&decimal))
    }
}
