//! Nested scopes in one table, so that a look-up takes the same time at any depth.

use rustc_hash::FxHashSet;
use tylab_names::{Symbol, SymbolMap};

/// How many of the innermost names are offered for a misspelt one.
const NEARBY: usize = 200;

pub(super) struct Shadowing<T> {
    visible: SymbolMap<T>,
    /// Each name that is bound, with what it hides.
    log: Vec<(Symbol, Option<T>)>,
}

impl<T> Default for Shadowing<T> {
    fn default() -> Self {
        Shadowing { visible: SymbolMap::default(), log: Vec::new() }
    }
}

impl<T: Copy> Shadowing<T> {
    #[inline]
    pub(super) fn get(&self, name: Symbol) -> Option<T> {
        self.visible.get(name)
    }

    /// Binds `name`, and gives what that hides.
    #[inline]
    pub(super) fn bind(&mut self, name: Symbol, value: T) -> Option<T> {
        let hidden = self.visible.replace(name, Some(value));
        self.log.push((name, hidden));
        hidden
    }

    /// Binds a name that is not in scope, beneath all open scopes.
    pub(super) fn bind_outermost(&mut self, name: Symbol, value: T) {
        self.visible.replace(name, Some(value));
    }

    /// Undoes [`bind_outermost`](Self::bind_outermost), once the scopes above it have ended.
    pub(super) fn unbind_outermost(&mut self, name: Symbol) {
        self.visible.replace(name, None);
    }

    #[inline]
    pub(super) fn mark(&self) -> usize {
        self.log.len()
    }

    /// Undoes the bindings since `mark`.
    #[inline]
    pub(super) fn leave(&mut self, mark: usize) {
        while self.log.len() > mark
            && let Some((name, hidden)) = self.log.pop()
        {
            self.visible.replace(name, hidden);
        }
    }

    /// What was bound since `mark` and is still visible, each with what it hides.
    pub(super) fn bound_since(&self, mark: usize) -> impl Iterator<Item = (T, Option<T>)> {
        let mut seen = FxHashSet::default();
        let first = self.log[mark..].iter().filter(move |(name, _)| seen.insert(*name));
        first.filter_map(|&(name, hidden)| Some((self.get(name)?, hidden)))
    }

    pub(super) fn nearby(&self) -> impl Iterator<Item = Symbol> {
        self.log.iter().rev().take(NEARBY).map(|&(name, _)| name)
    }
}
