//! The free variables of closures.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::term::{Node, Term, Var};

/// Remembers the answer for each closure, so that nested ones are walked once.
#[derive(Default)]
pub(super) struct FreeVariables(FxHashMap<*const Node, Rc<[Var]>>);

impl FreeVariables {
    pub(super) fn of(&mut self, term: &Term) -> Rc<[Var]> {
        if let Some(known) = self.0.get(&term.identity()) {
            return known.clone();
        }
        let (mut used, mut bound) = (Vec::new(), FxHashSet::default());
        self.walk(term, &mut used, &mut bound);
        used.retain(|var| !bound.contains(var));
        used.sort_unstable();
        used.dedup();
        self.0.entry(term.identity()).or_insert(used.into()).clone()
    }

    fn walk(&mut self, term: &Term, used: &mut Vec<Var>, bound: &mut FxHashSet<Var>) {
        if let Node::Var(var) = term.node() {
            used.push(*var);
        }
        term.for_each_binder(|var| bound.extend([var]));
        term.for_each_child(|child, is_put_off| {
            if child.is_lambda() || is_put_off && child.needs_thunk() {
                used.extend(self.of(child).iter());
            } else {
                self.walk(child, used, bound);
            }
        });
    }
}
