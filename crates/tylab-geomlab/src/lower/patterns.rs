//! Functions and patterns. Repeated variables, `n+k` and `rgb(r, g, b)` become guards.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Span;
use tylab_infer::{Annotation, Shape, Summand};
use tylab_kernel::{
    Clause, Construct, Exhausted, Expr, ExprId, Match, Pattern, PatternId, VariableId,
};
use tylab_names::known;
use tylab_names::limits::recurse;
use tylab_syntax::geomlab::{Node, SyntaxKind as K};
use tylab_types::Scheme;

use super::expressions::literal;
use super::{Lowerer, parts};
use crate::constructors;
use crate::language::KNOWN;

/// Parameters, a body and perhaps a guard.
pub(super) type WrittenClause<'t> = (Node<'t>, Node<'t>, Option<Node<'t>>);

/// What the patterns of one clause have bound, and what they leave to be tested once they match.
#[derive(Default)]
struct Leftovers<'t> {
    bound: FxHashMap<&'t str, VariableId>,
    /// Values with the patterns that they must match, in order.
    guards: Vec<(ExprId, PatternId)>,
    /// Later occurrences of a variable, which are compared last, when all are bound.
    repeated: Vec<(VariableId, VariableId, Span)>,
}

impl<'t> Lowerer<'_, 't> {
    pub(super) fn function(&mut self, clauses: &[WrittenClause<'t>], span: Span) -> ExprId {
        let was_delayed = std::mem::replace(&mut self.is_delayed, true);
        let function = self.scoped(|lowerer| match *clauses {
            [(parameters, body, None)] if are_plain(parameters) => {
                let parameters = parameters.children().map(|it| lowerer.bind(it)).collect();
                Expr::Lambda(parameters, lowerer.expression(body))
            }
            _ => lowerer.by_clauses(clauses, span),
        });
        self.is_delayed = was_delayed;
        self.written(function, span)
    }

    fn by_clauses(&mut self, clauses: &[WrittenClause<'t>], span: Span) -> Expr {
        let (mut parameters, mut scrutinees) = (Vec::new(), Vec::new());
        for (index, pattern) in clauses[0].0.children().enumerate() {
            let parameter = self.temporary(&format!("argument{}", index + 1), pattern.span());
            scrutinees.push(self.add(Expr::Var(parameter), pattern.span(), Construct::Clauses));
            parameters.push(parameter);
        }
        let clause = |&(patterns, body, guard): &WrittenClause<'t>| {
            self.clause(patterns.children(), guard, |lowerer| lowerer.expression(body))
        };
        let choice = Match::new(scrutinees, clauses.iter().map(clause).collect(), Exhausted::Fail);
        Expr::Lambda(parameters, self.add(Expr::Match(choice), span, Construct::Clauses))
    }

    /// `function (pattern, later) body`, which passes `later` on for an element that does not match.
    pub(super) fn generator_step(
        &mut self,
        pattern: Node<'t>,
        later: VariableId,
        body: impl FnOnce(&mut Self) -> ExprId,
    ) -> ExprId {
        let (span, construct) = (pattern.span(), Construct::Comprehension);
        let (element, body) = if is_variable(pattern) {
            self.scoped(|lowerer| (lowerer.bind(pattern), body(lowerer)))
        } else {
            let matched = self.clause(std::iter::once(pattern), None, body);
            let anything = self.add(Pattern::Wildcard, span, construct);
            let skipped = Clause::new(vec![anything], self.rest(Some(later), pattern));
            let element = self.temporary("element", span);
            let scrutinee = self.add(Expr::Var(element), span, construct);
            let choice = Match::new(vec![scrutinee], vec![matched, skipped], Exhausted::Fail);
            (element, self.add(Expr::Match(choice), span, construct))
        };
        self.add(Expr::Lambda(vec![element, later], body), span, construct)
    }

    fn clause(
        &mut self,
        patterns: impl Iterator<Item = Node<'t>>,
        guard: Option<Node<'t>>,
        body: impl FnOnce(&mut Self) -> ExprId,
    ) -> Clause {
        self.scoped(|lowerer| {
            let mut left = Leftovers::default();
            let patterns = patterns.map(|pattern| lowerer.pattern(pattern, &mut left)).collect();
            for (first, again, span) in std::mem::take(&mut left.repeated) {
                let both = [first, again].map(|it| lowerer.written(Expr::Var(it), span));
                let equal = lowerer.built_in("=", both.into(), span, Construct::Guard);
                left.guards.push(lowerer.holds(equal));
            }
            let body = body(lowerer);
            if let Some(guard) = guard {
                let condition = lowerer.expression(guard);
                left.guards.push(lowerer.holds(condition));
            }
            let guarded = |body, (value, pattern): (ExprId, PatternId)| {
                let test = Match::new(
                    vec![value],
                    vec![Clause::new(vec![pattern], body)],
                    Exhausted::FallThrough,
                );
                lowerer.add(Expr::Match(test), lowerer.unit.origin(value).span, Construct::Guard)
            };
            Clause::new(patterns, left.guards.into_iter().rev().fold(body, guarded))
        })
    }

    fn holds(&mut self, condition: ExprId) -> (ExprId, PatternId) {
        let span = self.unit.origin(condition).span;
        (condition, self.add(Pattern::Con(KNOWN.yes, Vec::new()), span, Construct::Guard))
    }

    fn pattern(&mut self, node: Node<'t>, left: &mut Leftovers<'t>) -> PatternId {
        let (span, [first, second]) = (node.span(), parts(node));
        recurse(|| {
            let pattern = match node.kind() {
                K::Name => Pattern::Var(self.pattern_variable(node, left)),
                K::Number | K::Negative | K::String => Pattern::Literal(literal(node)),
                K::Atom | K::Term => {
                    Pattern::Con(self.tag(node), self.patterns(node.children().skip(1), left))
                }
                K::Call => self.constructed(node, left),
                K::Cons => Pattern::Con(known::CONS, self.patterns(node.children(), left)),
                K::Ascription => {
                    ascription(self.pattern(first, left), second.text(), second.span())
                }
                K::Plus => self.plus(first, second, span, left),
                K::Paren => return self.pattern(first, left),
                K::List => return self.list_pattern(node, left),
                _ => Pattern::Wildcard,
            };
            self.written(pattern, span)
        })
    }

    fn patterns(
        &mut self,
        nodes: impl Iterator<Item = Node<'t>>,
        left: &mut Leftovers<'t>,
    ) -> Vec<PatternId> {
        nodes.map(|node| self.pattern(node, left)).collect()
    }

    fn pattern_variable(&mut self, name: Node<'t>, left: &mut Leftovers<'t>) -> VariableId {
        let Some(&first) = left.bound.get(name.text()) else {
            return *left.bound.entry(name.text()).or_insert(self.bind(name));
        };
        let again = self.temporary(name.text(), name.span());
        left.repeated.push((first, again, name.span()));
        again
    }

    fn list_pattern(&mut self, node: Node<'t>, left: &mut Leftovers<'t>) -> PatternId {
        let (elements, span) = (self.patterns(node.children(), left), node.span());
        let end = self.add(Pattern::Con(known::LIST, Vec::new()), span, Construct::List);
        let cons = |tail, head| {
            self.add(Pattern::Con(known::CONS, vec![head, tail]), span, Construct::List)
        };
        elements.into_iter().rev().fold(end, cons)
    }

    /// A constructor of the library. The parser has checked its name and its number of fields.
    fn constructed(&mut self, node: Node<'t>, left: &mut Leftovers<'t>) -> Pattern {
        let ([name], fields) = (parts(node), node.children().skip(1));
        let constructor = match name.text() {
            "rgb" => return self.colour(fields, node.span(), left),
            "_cons" => known::CONS,
            other => constructors::named(other),
        };
        if constructor != known::CONS && !constructors::is_command(name.text()) {
            self.needs_unions(node.span(), "a constructor term");
        }
        Pattern::Con(constructor, self.patterns(fields, left))
    }

    /// `rgb(r, g, b)` is a colour whose three parts match.
    fn colour(
        &mut self,
        fields: impl Iterator<Item = Node<'t>>,
        span: Span,
        left: &mut Leftovers<'t>,
    ) -> Pattern {
        let colour = self.temporary("colour", span);
        for (selector, field) in ["rpart", "gpart", "bpart"].into_iter().zip(fields) {
            let whole = self.written(Expr::Var(colour), field.span());
            let part = self.built_in(selector, vec![whole], field.span(), Construct::Guard);
            // The guards of the field use what this one binds, so it goes before them.
            let before = left.guards.len();
            let pattern = self.pattern(field, left);
            left.guards.insert(before, (part, pattern));
        }
        ascription(self.written(Pattern::Var(colour), span), "colour", span)
    }

    /// `p+k` is a number `m` such that `m - k` is a natural number and matches `p`.
    fn plus(
        &mut self,
        inner: Node<'t>,
        k: Node<'t>,
        span: Span,
        left: &mut Leftovers<'t>,
    ) -> Pattern {
        let number = self.temporary("number", span);
        let [tested, matched] = [(); 2].map(|()| {
            let operands =
                [Expr::Var(number), Expr::Literal(literal(k))].map(|it| self.written(it, span));
            self.built_in("-", operands.into(), span, Construct::Guard)
        });
        let is_natural = self.built_in("_natural", vec![tested], span, Construct::Guard);
        let (is_natural, at) = (self.holds(is_natural), left.guards.len());
        // The guards of `p` use what this one binds, so it goes before them.
        left.guards.extend([is_natural; 2]);
        left.guards[at + 1] = (matched, self.pattern(inner, left));
        ascription(self.written(Pattern::Var(number), span), "num", span)
    }
}

fn is_variable(pattern: Node<'_>) -> bool {
    matches!(pattern.kind(), K::Name | K::Wildcard)
}

/// Whether parameters are distinct variables and wildcards, which need no match.
fn are_plain(parameters: Node<'_>) -> bool {
    let mut seen = FxHashSet::default();
    parameters
        .children()
        .all(|it| it.kind() == K::Wildcard || is_variable(it) && seen.insert(it.text()))
}

fn ascription(inner: PatternId, base: &str, span: Span) -> Pattern {
    let (base, mut shape) = (KNOWN.module.name(base), Shape::new());
    shape.extend(
        Shape::ROOT,
        [if base == KNOWN.atom { Summand::Atom } else { Summand::Base(base) }],
    );
    let annotation = Annotation::new(Scheme::constant(base), span).with_shape(Arc::new(shape));
    Pattern::Annotated(inner, Box::new(annotation))
}
