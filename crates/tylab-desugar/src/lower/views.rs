//! Clauses, and the parts of their patterns that become guards.
//!
//! A pattern of the kernel holds no expression, and matches its fields from left to right. A part
//! that needs more is replaced by a variable, and tested in a guard:
//!
//! ```text
//! f (g -> p) q = e           f x y | p <- g x, q <- y = e
//! f C { b = q, a = p } = e   f (C x q) | p <- x = e
//! ```
//!
//! All that follows such a part is put off as well, which keeps the order of matching. So no engine
//! needs a rule for view patterns or for pattern synonyms.

use tylab_hir as hir;
use tylab_kernel::{Clause, Construct, Exhausted, Expr, ExprId, Pattern, PatternId, VariableId};
use tylab_types::limits::recurse;

use super::{Lowering, Sugar};

/// The parts of a clause's patterns that have been put off, in the order in which they match.
#[derive(Default)]
pub(super) struct Tests {
    parts: Vec<(VariableId, hir::PatId)>,
    /// Inside a lazy pattern any failure is an error, so the order does not matter.
    pub(super) is_lazy: bool,
}

impl Tests {
    pub(super) fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }
}

impl Lowering<'_> {
    /// `patterns -> body`
    pub(super) fn clause(&mut self, patterns: &[hir::PatId], body: ExprId) -> Clause {
        self.clause_by(patterns, body, Self::outermost_pattern)
    }

    #[inline]
    fn clause_by(
        &mut self,
        patterns: &[hir::PatId],
        mut body: ExprId,
        lower: impl Fn(&mut Self, hir::PatId) -> PatternId,
    ) -> Clause {
        let patterns = patterns.iter().map(|&pattern| lower(self, pattern)).collect();
        for (value, part) in std::mem::take(&mut self.tests.parts).into_iter().rev() {
            body = recurse(|| self.guard(value, part, body));
        }
        Clause::new(patterns, body)
    }

    /// Under `Strict`, `p` means `!p`, and `~p` means `p`.
    fn outermost_pattern(&mut self, id: hir::PatId) -> PatternId {
        match self.body[self.without_parens(id)] {
            hir::Pat::Lazy(inner) if self.is_strict => self.pattern(inner),
            _ if self.is_strict => {
                let inner = self.pattern(id);
                self.add(Pattern::Bang(inner), Sugar(self.body.span(id), Construct::Written))
            }
            _ => self.pattern(id),
        }
    }

    /// A variable in the place of `part`, which a guard will match.
    pub(super) fn put_off(&mut self, part: hir::PatId) -> PatternId {
        let sugar = Sugar(self.body.span(part), Construct::Clauses);
        let value = self.fresh("matched", sugar);
        self.tests.parts.push((value, part));
        self.add(Pattern::Var(value), sugar)
    }

    /// `rest`, if `value` matches `part`.
    fn guard(&mut self, value: VariableId, part: hir::PatId, rest: ExprId) -> ExprId {
        let (span, view) = (self.body.span(part), Sugar(self.body.span(part), Construct::View));
        let (function, pattern) = match self.body[part] {
            hir::Pat::View { function, pat } => (self.expr(function), pat),
            hir::Pat::Synonym { matcher, matched }
                if let hir::Expr::Global(name) = self.body[matcher] =>
            {
                (self.add(Expr::Global(name), self.own(matcher, Construct::View)), matched)
            }
            hir::Pat::Lazy(inner) if self.has_view(inner) => {
                return self.lazily(value, inner, rest);
            }
            _ => {
                // Like the clauses of a function, this sees a polymorphic value as it is.
                let sugar = Sugar(span, Construct::Clauses);
                let value = self.var(value, sugar);
                return self.test((value, part), rest, Exhausted::FallThrough, sugar);
            }
        };
        let value = self.var(value, view);
        let seen = self.add(Expr::Apply(function, vec![value]), view);
        self.test((seen, pattern), rest, Exhausted::FallThrough, view)
    }

    /// A match against a pattern that stands inside another, where `Strict` does not reach.
    fn test(
        &mut self,
        (value, pattern): (ExprId, hir::PatId),
        body: ExprId,
        exhausted: Exhausted,
        sugar: Sugar,
    ) -> ExprId {
        let clause = self.clause_by(&[pattern], body, Self::pattern);
        self.matching(vec![value], vec![clause], exhausted, sugar)
    }

    /// `~p` with a view in it is `case (case value of p -> (x, y)) of ~(x, y) -> rest`.
    fn lazily(&mut self, value: VariableId, pattern: hir::PatId, rest: ExprId) -> ExprId {
        let sugar = Sugar(self.body.span(pattern), Construct::PatternBinding);
        let binders = self.body.binders(pattern);
        let outer: Vec<_> = binders.iter().map(|&binder| self.variable(binder)).collect();
        let inner = self.rename(&binders, sugar);
        let (value, tuple) = (self.var(value, sugar), self.tuple_of(&inner, sugar));
        let matched = self.test((value, pattern), tuple, Exhausted::Fail, sugar);
        self.restore(&binders, &outer);
        let parts: Vec<_> = outer.iter().map(|&it| self.add(Pattern::Var(it), sugar)).collect();
        let tuple = self.tuple_pattern(&parts, sugar);
        let lazy = self.add(Pattern::Lazy(tuple), sugar);
        self.unpack((matched, lazy), rest, Exhausted::FallThrough, sugar)
    }

    pub(super) fn has_view(&self, id: hir::PatId) -> bool {
        let is_view =
            |it| matches!(self.body[it], hir::Pat::View { .. } | hir::Pat::Synonym { .. });
        self.body.subpatterns(id).any(is_view)
    }
}
