//! Patterns.

use tylab_hir as hir;
use tylab_kernel::{Construct, Origin, Pattern, PatternId};
use tylab_types::limits::recurse;
use tylab_types::{Name, known};

use super::{Lowering, Sugar};

impl Lowering<'_> {
    /// A part of a [clause](Self::clause), which adds the guards that it needs.
    pub(super) fn pattern(&mut self, id: hir::PatId) -> PatternId {
        recurse(|| {
            let (body, mut origin) = (self.body, self.own(id, Construct::Written));
            let pattern = match body[id] {
                hir::Pat::Wildcard => Pattern::Wildcard,
                hir::Pat::Var(local) => Pattern::Var(self.variable(local)),
                hir::Pat::Paren(inner) => return self.pattern(inner),
                _ if !self.tests.is_empty() => return self.put_off(id),
                hir::Pat::View { .. } | hir::Pat::Synonym { .. } => return self.put_off(id),
                hir::Pat::Lazy(inner) if self.has_view(inner) => return self.put_off(id),
                hir::Pat::As { binder, pat } => {
                    Pattern::As(self.variable(binder), self.pattern(pat))
                }
                hir::Pat::Literal { literal, negated } => {
                    Pattern::Literal(self.literal(literal, negated))
                }
                hir::Pat::Con { constructor, arguments, .. } => {
                    if let Some(types) = body.pattern_arguments(id) {
                        self.unit.set_pattern_arguments(origin.node, self.type_arguments(types));
                    }
                    Pattern::Con(constructor, self.patterns(&body[arguments]))
                }
                hir::Pat::Record { constructor, arity, fields, .. } => {
                    let fields = self.field_patterns(arity as usize, &body[fields], origin.into());
                    Pattern::Con(constructor, fields)
                }
                hir::Pat::Error(parts) if parts.is_empty() => Pattern::Wildcard,
                hir::Pat::Tuple(parts) | hir::Pat::Error(parts) => {
                    origin.construct = Construct::Tuple;
                    Pattern::Con(known::tuple(parts.len()), self.patterns(&body[parts]))
                }
                hir::Pat::List(elements) => {
                    return self.list_pattern(&body[elements], self.own(id, Construct::List));
                }
                hir::Pat::Lazy(inner) => {
                    let outer = std::mem::replace(&mut self.tests.is_lazy, true);
                    let inner = self.pattern(inner);
                    self.tests.is_lazy = outer;
                    Pattern::Lazy(inner)
                }
                hir::Pat::Bang(inner) => Pattern::Bang(self.pattern(inner)),
                hir::Pat::Annotated { pat, .. } => match self.annotation(id) {
                    Some(annotation) => Pattern::Annotated(self.pattern(pat), annotation),
                    None => return self.pattern(pat),
                },
            };
            let pattern = self.add(pattern, origin);
            match self.named_patterns.iter().find(|(named, _)| *named == id) {
                Some(&(_, name)) => self.add(Pattern::As(name, pattern), Sugar::from(origin)),
                None => pattern,
            }
        })
    }

    fn patterns(&mut self, patterns: &[hir::PatId]) -> Vec<PatternId> {
        patterns.iter().map(|&pattern| self.pattern(pattern)).collect()
    }

    /// Fields match in the order in which they are written (Haskell 2010, section 3.17.2).
    fn field_patterns(
        &mut self,
        arity: usize,
        fields: &[hir::FieldPat],
        sugar: Sugar,
    ) -> Vec<PatternId> {
        let (mut patterns, mut last_test) = (vec![None; arity], 0);
        for field in fields {
            let is_test = !self.tests.is_lazy && self.evaluates(field.pat);
            let is_in_order = !is_test || field.position >= last_test;
            patterns[field.position as usize] =
                Some(if is_in_order { self.pattern(field.pat) } else { self.put_off(field.pat) });
            last_test = if is_test { field.position } else { last_test };
        }
        patterns.into_iter().map(|it| it.unwrap_or_else(|| self.wildcard(sugar))).collect()
    }

    /// Whether matching looks at the value.
    fn evaluates(&self, mut id: hir::PatId) -> bool {
        use hir::Pat::{Annotated, As, Lazy, Paren, Var, Wildcard};
        while let Paren(pat) | As { pat, .. } | Annotated { pat, .. } = self.body[id] {
            id = pat;
        }
        !matches!(self.body[id], Var(_) | Wildcard | Lazy(_))
    }

    /// `[p, q]` is `p : q : []`.
    fn list_pattern(&mut self, elements: &[hir::PatId], origin: Origin) -> PatternId {
        let mut list = Pattern::Con(known::LIST, Vec::new());
        for element in self.patterns(elements).into_iter().rev() {
            list = Pattern::Con(known::CONS, vec![element, self.add(list, Sugar::from(origin))]);
        }
        self.add(list, origin)
    }

    pub(super) fn without_parens(&self, mut id: hir::PatId) -> hir::PatId {
        while let hir::Pat::Paren(inner) = self.body[id] {
            id = inner;
        }
        id
    }

    /// Whether some defined value does not match.
    pub(super) fn can_fail(&self, id: hir::PatId) -> bool {
        let body = self.body;
        recurse(|| match body[id] {
            hir::Pat::Wildcard | hir::Pat::Var(_) | hir::Pat::Lazy(_) | hir::Pat::Error(_) => false,
            hir::Pat::Literal { .. } | hir::Pat::List(_) | hir::Pat::Synonym { .. } => true,
            hir::Pat::As { pat, .. }
            | hir::Pat::Annotated { pat, .. }
            | hir::Pat::View { pat, .. }
            | hir::Pat::Paren(pat)
            | hir::Pat::Bang(pat) => self.can_fail(pat),
            hir::Pat::Tuple(parts) => body[parts].iter().any(|&part| self.can_fail(part)),
            hir::Pat::Con { constructor, arguments, .. } => {
                self.has_siblings(constructor)
                    || body[arguments].iter().any(|&it| self.can_fail(it))
            }
            hir::Pat::Record { constructor, fields, .. } => {
                self.has_siblings(constructor)
                    || body[fields].iter().any(|it| self.can_fail(it.pat))
            }
        })
    }

    fn has_siblings(&self, constructor: Name) -> bool {
        let env = self.module.env;
        let Some(constructor) = env.constructor(constructor) else { return false };
        env.data_type(constructor.data).is_none_or(|data| data.constructors != [constructor.name])
    }
}
