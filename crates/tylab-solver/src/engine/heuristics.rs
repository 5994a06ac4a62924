//! Which constraint to blame (chapter 8). Each heuristic narrows the suspects, or decides.

use rustc_hash::FxHashMap;
use tylab_infer::Cause;
use tylab_kernel::{ExprId, Unit};
use tylab_types::{NodeId, known};

use super::repairs::{self, Finding};
use super::{Program, Reason};
use crate::{Cure, Heuristic, Item, Least};

pub(super) type Inquiry<'a, 'e> = crate::Inquiry<'a, 'e, Reason>;
type Opinion = crate::Opinion<Finding>;

/// The heuristics, in the order in which they are asked.
pub(super) fn all<'a>(program: Program<'a>) -> Vec<Box<dyn Heuristic<Reason, Finding> + 'a>> {
    let repair = |name, search| Box::new(Repair { name, program, search });
    vec![
        Box::new(MissingInstance),
        Box::new(Cure),
        repair("siblings", repairs::sibling),
        repair("isomorphism", repairs::tupled),
        repair("application", repairs::missing),
        repair("application", repairs::surplus),
        repair("permute", repairs::permuted),
        Box::new(Operand(program)),
        Box::new(Least::new("trust", trust)),
    ]
}

/// How far a constraint is trusted (section 8.3). The least trusted is blamed.
fn trust(item: &Item<Reason>) -> i64 {
    match item.reason {
        Some(Reason::Demand(_)) => 0,
        None => 1,
        Some(Reason::Application(_)) => 2,
        Some(Reason::Own(_)) => 3,
        Some(Reason::Pattern) => 4,
        Some(Reason::Instance(_)) => 5,
        Some(Reason::Definition) => 6,
    }
}

/// Blames a predicate that fails, if an instance may well be what is missing. A number or a function
/// in the wrong place also shows as such a predicate, and is treated as the mismatch that it is.
struct MissingInstance;

impl Heuristic<Reason, Finding> for MissingInstance {
    fn name(&self) -> &'static str {
        "instance"
    }

    fn judge(&self, inquiry: &mut Inquiry<'_, '_>, _: &[usize]) -> Opinion {
        match inquiry.unproved().zip(inquiry.failed()) {
            Some((unproved, at))
                if unproved.cause != Cause::Literal && unproved.head != Some(known::ARROW) =>
            {
                Opinion::Blame(vec![at], None)
            }
            _ => Opinion::Abstain,
        }
    }
}

type Search = fn(Program<'_>, &mut Inquiry<'_, '_>, usize) -> Option<Finding>;

/// Blames the first suspect for which a search finds a repair.
struct Repair<'a> {
    name: &'static str,
    program: Program<'a>,
    search: Search,
}

impl Heuristic<Reason, Finding> for Repair<'_> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn judge(&self, inquiry: &mut Inquiry<'_, '_>, suspects: &[usize]) -> Opinion {
        for &suspect in suspects {
            if inquiry.may_try_repairs()
                && let Some(finding) = (self.search)(self.program, inquiry, suspect)
            {
                let blamed = match finding {
                    Finding::Sibling(..) => repairs::with_predicates(inquiry, suspect),
                    _ => vec![suspect],
                };
                return Opinion::Blame(blamed, Some(finding));
            }
        }
        Opinion::Abstain
    }
}

/// Of the arguments, branches and other operands that could each be changed to remove the error,
/// blames the last of the innermost: what was written first is more likely what was meant.
struct Operand<'a>(Program<'a>);

impl Heuristic<Reason, Finding> for Operand<'_> {
    fn name(&self) -> &'static str {
        "operand"
    }

    fn judge(&self, inquiry: &mut Inquiry<'_, '_>, suspects: &[usize]) -> Opinion {
        let (Program { unit, calls, .. }, mut candidates) = (self.0, Vec::new());
        for &suspect in suspects {
            let item = &inquiry.problem()[suspect];
            match item.reason {
                Some(Reason::Demand(_)) => candidates.push((item.site.node, suspect, None)),
                Some(Reason::Application(call)) => {
                    for position in repairs::bad_arguments(&calls[call], inquiry, suspect) {
                        let node = unit.site(calls[call].arguments[position]).node;
                        candidates.push((node, suspect, Some(Finding::BadArgument(position))));
                    }
                }
                _ => {}
            }
        }
        // In preorder, a node comes after all that is around it or before it.
        let order = preorder(unit);
        match candidates.into_iter().max_by_key(|(node, ..)| order.get(node)) {
            Some((_, suspect, finding)) => Opinion::Blame(vec![suspect], finding),
            None => Opinion::Abstain,
        }
    }
}

/// The position of each expression in a walk from the root down and from left to right.
fn preorder(unit: &Unit) -> FxHashMap<NodeId, usize> {
    let mut pending: Vec<ExprId> = unit.bindings().map(|binding| binding.body).collect();
    pending.reverse();
    let mut order = FxHashMap::default();
    while let Some(e) = pending.pop() {
        order.insert(unit.site(e).node, order.len());
        let siblings = pending.len();
        unit.for_each_child(e, |child| pending.push(child));
        pending[siblings..].reverse();
    }
    order
}
