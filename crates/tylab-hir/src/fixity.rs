//! Fixities, and the grouping of a flat chain of operators by them.

use std::cmp::Ordering;
use std::fmt;

use smallvec::SmallVec;
use tylab_diagnostics::Span;

use crate::tree::{Children, K, Required, Syntax};

/// The side to which operators of equal precedence group.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Associativity {
    /// `infixl`
    Left,
    /// `infixr`
    Right,
    /// `infix`
    None,
}

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Fixity {
    /// The side to which it groups.
    pub associativity: Associativity,
    /// From 0 to 9, the tightest.
    pub precedence: u8,
}

impl Fixity {
    /// That of an operator without a declaration.
    pub const DEFAULT: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };
    /// That of prefix minus.
    pub const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };
    /// That of `:`.
    pub const CONS: Fixity = Fixity { associativity: Associativity::Right, precedence: 5 };

    /// How `a self b next c` groups: `Left` is `(a self b) next c`, and `None` is an error.
    pub(crate) fn grouping(self, next: Fixity) -> Associativity {
        match self.precedence.cmp(&next.precedence) {
            Ordering::Greater => Associativity::Left,
            Ordering::Less => Associativity::Right,
            Ordering::Equal if self.associativity == next.associativity => self.associativity,
            Ordering::Equal => Associativity::None,
        }
    }

    /// What a fixity declaration says, and of which operators.
    pub(crate) fn read(declaration: Syntax<'_>) -> (Fixity, Children<'_>) {
        let mut children = declaration.children();
        let associativity = match children.required().kind() {
            K::InfixLeft => Associativity::Left,
            K::InfixRight => Associativity::Right,
            _ => Associativity::None,
        };
        let level = children.next_if(K::Integer);
        let level = level.and_then(|level| tylab_syntax::literal::integer(level.text()).to_u64());
        (
            Fixity { associativity, precedence: level.map_or(9, |level| level.min(9) as u8) },
            children,
        )
    }
}

impl fmt::Display for Fixity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = match self.associativity {
            Associativity::Left => "l",
            Associativity::Right => "r",
            Associativity::None => "",
        };
        write!(f, "infix{side} {}", self.precedence)
    }
}

/// An operator, or a prefix minus, where it is used.
#[derive(Clone, Copy)]
pub(crate) struct Operator<'a> {
    pub(crate) node: Syntax<'a>,
    /// `None` if the name is unknown, and so can be blamed for nothing more.
    pub(crate) fixity: Option<Fixity>,
}

impl Operator<'_> {
    pub(crate) fn grouping(self, next: Operator<'_>) -> Associativity {
        match (self.fixity, next.fixity) {
            (Some(left), Some(right)) => left.grouping(right),
            (left, right) => {
                let or_default = |fixity: Option<Fixity>| fixity.unwrap_or(Fixity::DEFAULT);
                match or_default(left).grouping(or_default(right)) {
                    Associativity::None => Associativity::Left,
                    side => side,
                }
            }
        }
    }
}

/// What a chain is made of: expressions, patterns or types.
pub(crate) trait Chain<'a> {
    type Term: Copy;
    type Resolved: Copy;

    fn operand(&mut self, node: Syntax<'a>) -> Self::Term;
    fn operator(&mut self, node: Syntax<'a>) -> (Self::Resolved, Option<Fixity>);
    fn apply(
        &mut self,
        operator: Self::Resolved,
        operands: [Self::Term; 2],
        span: Span,
    ) -> Self::Term;
    fn negate(&mut self, operand: Self::Term, _span: Span) -> Self::Term {
        operand
    }
    fn clash(&mut self, left: Operator<'a>, right: Operator<'a>);
}

/// An operator that waits for its right operand. A prefix minus has no left one.
struct Waiting<'a, C: Chain<'a>> {
    operator: Operator<'a>,
    left: Option<(C::Term, C::Resolved)>,
    start: Span,
}

impl<'a, C: Chain<'a>> Waiting<'a, C> {
    fn complete(self, chain: &mut C, (right, end): (C::Term, Span)) -> (C::Term, Span) {
        let span = self.start.to(end);
        match self.left {
            Some((left, operator)) => (chain.apply(operator, [left, right], span), span),
            None => (chain.negate(right, span), span),
        }
    }
}

/// Groups `Minus? operand (operator Minus? operand)*` with an explicit stack, so that a chain may
/// be of any length. Gives the term and its outermost operator.
pub(crate) fn resolve<'a, C: Chain<'a>>(
    chain: &mut C,
    mut items: Children<'a>,
) -> (C::Term, Option<Operator<'a>>) {
    let mut stack: SmallVec<[Waiting<'a, C>; 4]> = SmallVec::new();
    loop {
        while let Some(minus) = items.next_if(K::Minus) {
            let operator = Operator { node: minus, fixity: Some(Fixity::NEGATION) };
            if let Some(before) = stack.last().map(|waiting| waiting.operator)
                && before.fixity.is_some()
                && before.grouping(operator) != Associativity::Right
            {
                chain.clash(before, operator);
            }
            stack.push(Waiting { operator, left: None, start: minus.span() });
        }
        let node = items.required();
        let mut operand = (chain.operand(node), node.span());
        let Some(node) = items.next() else {
            let outermost = stack.first().map(|waiting| waiting.operator);
            while let Some(waiting) = stack.pop() {
                operand = waiting.complete(chain, operand);
            }
            return (operand.0, outermost);
        };
        let (resolved, fixity) = chain.operator(node);
        let operator = Operator { node, fixity };
        while let Some(waiting) = stack.pop() {
            match waiting.operator.grouping(operator) {
                Associativity::Left => {}
                Associativity::None => chain.clash(waiting.operator, operator),
                Associativity::Right => {
                    stack.push(waiting);
                    break;
                }
            }
            operand = waiting.complete(chain, operand);
        }
        stack.push(Waiting { operator, left: Some((operand.0, resolved)), start: operand.1 });
    }
}
