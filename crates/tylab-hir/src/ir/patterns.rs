//! Walks over patterns.

use super::{Body, LocalId, Pat, PatId};

impl Body {
    /// `root` and all the patterns inside it, from left to right. Those of a view's function are
    /// not among them.
    pub fn subpatterns(&self, root: PatId) -> impl Iterator<Item = PatId> {
        let mut pending = vec![root];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match self[next] {
                Pat::Wildcard | Pat::Var(_) | Pat::Literal { .. } => {}
                Pat::As { pat, .. }
                | Pat::Paren(pat)
                | Pat::Lazy(pat)
                | Pat::Bang(pat)
                | Pat::Annotated { pat, .. }
                | Pat::View { pat, .. }
                | Pat::Synonym { matched: pat, .. } => pending.push(pat),
                Pat::Error(parts)
                | Pat::Tuple(parts)
                | Pat::List(parts)
                | Pat::Con { arguments: parts, .. } => pending.extend(self[parts].iter().rev()),
                Pat::Record { fields, .. } => {
                    pending.extend(self[fields].iter().rev().map(|field| field.pat))
                }
            }
            Some(next)
        })
    }

    /// The patterns that a `Con` or a `Record` has for fields, each with the position of its field.
    pub fn fields(&self, pattern: PatId) -> Vec<(usize, PatId)> {
        match self[pattern] {
            Pat::Con { arguments, .. } => self[arguments].iter().copied().enumerate().collect(),
            Pat::Record { fields, .. } => {
                self[fields].iter().map(|field| (field.position as usize, field.pat)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The variables that a pattern binds, from left to right.
    pub fn binders(&self, pattern: PatId) -> Vec<LocalId> {
        let binder = |part| match self[part] {
            Pat::Var(binder) | Pat::As { binder, .. } => Some(binder),
            _ => None,
        };
        self.subpatterns(pattern).filter_map(binder).collect()
    }
}
