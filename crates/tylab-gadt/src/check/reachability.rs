//! Reachability constraints (Lin, section 6.1.3).
//!
//! A branch is judged when it is met. But a scrutinee's type may be decided only later, so each
//! pair of a scrutinee's and a pattern's type is kept, in a tree, and judged again at the end. The
//! pairs along a path must unify all at once; siblings are independent.

use tylab_diagnostics::Span;
use tylab_types::{Name, Ty};

use super::{Checked, Checker};

/// The tree. A branch comes after its parent.
#[derive(Default)]
pub(super) struct Reachability {
    branches: Vec<Branch>,
    innermost: Option<usize>,
}

struct Branch {
    parent: Option<usize>,
    constructor: Name,
    span: Span,
    scrutinee: Ty,
    pattern: Ty,
}

impl Reachability {
    pub(super) fn enter(&mut self, constructor: Name, span: Span, scrutinee: Ty, pattern: Ty) {
        let parent = self.innermost.replace(self.branches.len());
        self.branches.push(Branch { parent, constructor, span, scrutinee, pattern });
    }

    pub(super) fn innermost(&self) -> Option<usize> {
        self.innermost
    }

    pub(super) fn return_to(&mut self, branch: Option<usize>) {
        self.innermost = branch;
    }

    pub(super) fn len(&self) -> usize {
        self.branches.len()
    }

    pub(super) fn truncate(&mut self, kept: usize) {
        self.branches.truncate(kept);
    }
}

/// The branches with their positions, each followed by all that lie in it.
fn preorder(branches: &[Branch]) -> impl Iterator<Item = (usize, &Branch)> {
    let (mut children, mut pending) = (vec![Vec::new(); branches.len()], Vec::new());
    for (at, branch) in branches.iter().enumerate().rev() {
        branch.parent.map_or(&mut pending, |parent| &mut children[parent]).push(at);
    }
    std::iter::from_fn(move || {
        let at = pending.pop()?;
        pending.append(&mut children[at]);
        Some((at, &branches[at]))
    })
}

impl Checker<'_, '_> {
    /// Judges every branch so far, and forgets them. No branch may be open.
    pub(super) fn check_reachability(&mut self) -> Checked {
        let branches = std::mem::take(&mut self.reachability).branches;
        if branches.is_empty() {
            return Ok(());
        }
        let unreachable = self.cx.table.probe(|table| {
            // A type that is open to the end may be anything, and another thing in each branch.
            for branch in &branches {
                for variable in table.open_variables(&[branch.scrutinee]) {
                    table.quantify(variable);
                }
            }
            let (outside, mut path) = (table.refinements(), Vec::new());
            let is_unreachable = |(at, branch): &(usize, &Branch)| {
                while let Some((_, before)) = path.pop_if(|(open, _)| Some(*open) != branch.parent)
                {
                    table.forget_refinements(before);
                }
                path.push((*at, table.refinements()));
                table.assume_equal(branch.pattern, branch.scrutinee).is_err()
            };
            let unreachable: Vec<_> = preorder(&branches).filter(is_unreachable).collect();
            table.forget_refinements(outside);
            unreachable
        });
        self.close_indices(&branches);
        let env = self.cx.env();
        unreachable.into_iter().try_for_each(|(_, it)| match env.constructor(it.constructor) {
            Some(constructor) => self.unreachable(it.span, constructor, it.scrutinee),
            None => Ok(()),
        })
    }

    /// Makes `()` of the variables in scrutinees' types that nothing can decide any more. Left open,
    /// the typing would let a pattern's own variables flow out into them.
    fn close_indices(&mut self, branches: &[Branch]) {
        if !self.cx.is_recording() {
            return;
        }
        let mut live: Vec<Ty> =
            self.unit.bindings().filter_map(|it| self.assumptions.get(it.variable)).collect();
        live.extend(self.cx.wanted().iter().map(|it| it.predicate));
        let table = &mut self.cx.table;
        let (live, unit) = (table.open_variables(&live), table.tuple(&[]));
        let scrutinees: Vec<Ty> = branches.iter().map(|it| it.scrutinee).collect();
        for variable in
            table.open_variables(&scrutinees).into_iter().filter(|it| !live.contains(it))
        {
            table.unify(variable, unit).ok();
        }
    }
}
