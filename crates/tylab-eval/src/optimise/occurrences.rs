//! How often each variable is used, which says whether its definition can move to its use.

use crate::term::{Definition, Node, Term, Var};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Uses {
    Never,
    Once,
    /// At one place, which may be run many times.
    OnceInFunction,
    Many,
}

/// The uses of each variable and label of a definition, by its number.
pub(super) fn count_uses(definition: &Definition) -> Vec<Uses> {
    let variables = definition.variables as usize;
    let mut counter = Counter { uses: vec![Uses::Never; variables], depths: vec![0; variables] };
    counter.visit(&definition.term, 0);
    counter.uses
}

struct Counter {
    uses: Vec<Uses>,
    /// How many functions enclose each binder.
    depths: Vec<u32>,
}

impl Counter {
    fn visit(&mut self, term: &Term, depth: u32) {
        match term.node() {
            &Node::Var(Var(number)) | &Node::Exit(Var(number)) => {
                let uses = &mut self.uses[number as usize];
                *uses = match uses {
                    Uses::Never if depth == self.depths[number as usize] => Uses::Once,
                    Uses::Never => Uses::OnceInFunction,
                    _ => Uses::Many,
                };
            }
            _ => {
                let depth = depth + u32::from(term.is_lambda());
                term.for_each_binder(|var| self.depths[var.0 as usize] = depth);
                term.for_each_child(|child, _| self.visit(child, depth));
            }
        }
    }
}
