//! Why an ordering cannot be satisfied, with the path of inequalities that shows it.

use std::fmt;

use rustc_hash::FxHashMap;
use tylab_types::{Name, Printer, Table, Ty};

use super::{Bound, Head, Id, Ordering, Reason};
use crate::hierarchy::Side;

/// What is wrong. Its types are those of the table.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Fault {
    /// The first constant would be below the second.
    NotBelow(Ty, Ty),
    /// Something would be on this side of both constants.
    NoCommonBound(Side, Ty, Ty),
    /// The types would be related, but differ in shape or belong to different components.
    Unrelated(Ty, Ty),
    /// The variable would be related to this type, which holds a relative of it.
    Infinite(Ty, Ty),
    /// The rigid variable would leave its scope.
    Escape(Ty),
    /// No two inequalities contradict each other, but all together do.
    Unsatisfiable,
    /// A side of this inequality in a context is neither a variable nor a bare constructor.
    NotAtomic(Ty),
    /// The first predicate, which the second needs, does not hold.
    NoInstance(Ty, Ty),
    /// Nothing decides the variables of this predicate.
    Ambiguous(Ty),
    /// No type has all these colours.
    Uninhabited(Vec<Name>),
    /// Instances reduce this predicate without end.
    Endless(Ty),
    /// The ordering has too many variables, or satisfying it takes too many choices.
    TooLarge,
    /// The table has [passed a limit](Table::exceeded).
    TableLimit,
}

/// An inequality that cannot be added.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict {
    /// What is wrong.
    pub fault: Fault,
    /// The reason of the inequality at which that showed.
    pub reason: Reason,
    /// The reasons of the edges that lead from the fault's first type to its second.
    pub chain: Vec<Reason>,
    /// A constructor that does not vary with the argument in which the fault lies.
    pub invariant: Option<Ty>,
    /// Whether the fault lies in the key of a table.
    pub is_in_key: bool,
}

impl Conflict {
    #[cold]
    pub(super) fn new(fault: Fault, reason: Reason) -> Box<Conflict> {
        Box::new(Conflict { fault, reason, chain: vec![reason], invariant: None, is_in_key: false })
    }

    pub(super) fn under(mut self: Box<Self>, head: Ty) -> Box<Conflict> {
        self.invariant = Some(head);
        self
    }

    pub(super) fn in_key(mut self: Box<Self>) -> Box<Conflict> {
        self.is_in_key = true;
        self
    }

    fn along(mut self: Box<Self>, chain: Vec<Reason>) -> Box<Conflict> {
        self.chain = chain;
        self.chain.dedup();
        self
    }

    /// The fault in a sentence.
    pub fn describe(&self, table: &Table, printer: &mut Printer) -> String {
        let mut show = |ty: &Ty| format!("`{}`", printer.ty(table, *ty));
        match &self.fault {
            Fault::NotBelow(a, b) => format!("{} is not a subtype of {}", show(a), show(b)),
            Fault::NoCommonBound(side, a, b) => {
                let what = if *side == Side::Above { "supertype" } else { "subtype" };
                format!("{} and {} have no common {what}", show(a), show(b))
            }
            Fault::Unrelated(a, b) => format!("no coercion relates {} and {}", show(a), show(b)),
            Fault::Infinite(a, b) => {
                format!("{} would need the shape of {}, and so be infinite", show(a), show(b))
            }
            Fault::Escape(rigid) => format!("{} would escape its scope", show(rigid)),
            Fault::Unsatisfiable => "no choice of types allows all the coercions here".to_owned(),
            Fault::NotAtomic(it) => {
                format!("each side of {} must be a variable or a bare constructor", show(it))
            }
            Fault::NoInstance(predicate, _) => format!("there is no instance {}", show(predicate)),
            Fault::Ambiguous(it) => format!("nothing says which instance of {} is meant", show(it)),
            Fault::Uninhabited(classes) => {
                let classes: Vec<_> = classes.iter().map(|class| format!("`{class}`")).collect();
                format!("no type is an instance of {}", classes.join(" and "))
            }
            Fault::Endless(it) => {
                format!("proving {} passes the limit on instance depth", show(it))
            }
            Fault::TooLarge | Fault::TableLimit => {
                "the ordering passes the limit on its size".to_owned()
            }
        }
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "inequality {} cannot hold: {:?}", self.reason.number(), self.fault)
    }
}

impl std::error::Error for Conflict {}

/// The variables that a search has reached, each with the one before it and the edge between.
type Paths = FxHashMap<Id, (Id, Reason)>;

/// The reasons from a bound of `id` back to where the search started.
fn path(paths: &Paths, (mut id, bound): (Id, Bound)) -> Vec<Reason> {
    let mut reasons = vec![bound.reason];
    while let Some(&(before, reason)) = paths.get(&id) {
        reasons.push(reason);
        id = before;
    }
    reasons
}

fn joined(mut first: Vec<Reason>, second: Vec<Reason>) -> Vec<Reason> {
    first.extend(second.into_iter().rev());
    first
}

impl Ordering<'_> {
    /// The bounds that paths towards these sides lead to, the nearest of each.
    pub(super) fn reachable_bounds(
        &mut self,
        start: Id,
        sides: &[Side],
    ) -> (Vec<(Id, Bound)>, Paths) {
        let (mut found, mut paths) = (Vec::<(Id, Bound)>::new(), Paths::default());
        let (mut reached, mut next) = (vec![start], 0);
        while let Some(&id) = reached.get(next) {
            for &bound in self.nodes[id].bounds.iter().filter(|it| sides.contains(&it.side)) {
                let is_new = found.iter().all(|(_, it)| it.member != bound.member);
                if is_new {
                    found.push((id, bound));
                }
            }
            for edge in sides
                .iter()
                .flat_map(|&side| &self.nodes[id].edges[side as usize])
                .copied()
                .collect::<Vec<_>>()
            {
                let to = self
                    .find(edge.to as usize)
                    .filter(|it| *it != start && !paths.contains_key(it));
                reached.extend(to.inspect(|&to| _ = paths.insert(to, (id, edge.reason))));
            }
            next += 1;
        }
        (found, paths)
    }

    /// The conflict of a variable whose domain would be empty. A trial needs no explanation.
    #[cold]
    pub(super) fn emptied(&mut self, table: &mut Table, id: Id, reason: Reason) -> Box<Conflict> {
        let unexplained = Conflict::new(Fault::Unsatisfiable, reason);
        let Some(number) = self.nodes[id].family.filter(|_| self.trail.is_none()) else {
            return unexplained;
        };
        let (lower, down) = self.reachable_bounds(id, &[Side::Below]);
        let (upper, up) = self.reachable_bounds(id, &[Side::Above]);
        let family = self.family(number as usize);
        let member = |it: &(Id, Bound)| it.1.member as usize;
        let pairs =
            |first: &[(Id, Bound)], second: &[(Id, Bound)], test: &dyn Fn(usize, usize) -> bool| {
                first.iter().find_map(|a| {
                    second.iter().find(|b| test(member(a), member(b))).map(|b| (*a, *b))
                })
            };
        let mut types = |a, b| (family.ty(table, member(&a)), family.ty(table, member(&b)));
        if let Some((a, b)) = pairs(&lower, &upper, &|a, b| !family.is_below(a, b)) {
            let (first, second) = types(a, b);
            let chain = joined(path(&down, a), path(&up, b));
            return Conflict::new(Fault::NotBelow(first, second), reason).along(chain);
        }
        for (side, bounds, paths) in [(Side::Above, &lower, &down), (Side::Below, &upper, &up)] {
            let are_apart = |a, b| !family.beyond(a, side).meets(family.beyond(b, side));
            if let Some((a, b)) = pairs(bounds, bounds, &are_apart).map(|(a, b)| (b, a)) {
                let (first, second) = types(a, b);
                let chain = joined(path(paths, a), path(paths, b));
                return Conflict::new(Fault::NoCommonBound(side, first, second), reason)
                    .along(chain);
            }
        }
        if let Some(conflict) = self.missing_instance(table, id) {
            return conflict;
        }
        let of_lower = lower.iter().map(|&it| path(&down, it));
        let chain = of_lower.chain(upper.iter().map(|&it| path(&up, it))).flatten();
        unexplained.along(chain.chain([reason]).collect())
    }

    /// The conflict of two types that nothing can relate.
    #[cold]
    pub(super) fn clash(
        &mut self,
        table: &mut Table,
        lower: Ty,
        upper: Ty,
        reason: Reason,
    ) -> Box<Conflict> {
        let (first, mut chain) = self.traced(table, lower, Side::Below);
        let (second, rest) = self.traced(table, upper, Side::Above);
        chain.push(reason);
        Conflict::new(Fault::Unrelated(first, second), reason).along(joined(chain, rest))
    }

    /// `ty` with a constant in the place of a variable at its head, and the way from that constant.
    fn traced(&mut self, table: &mut Table, ty: Ty, side: Side) -> (Ty, Vec<Reason>) {
        let (head, arguments) = table.spine(ty);
        let Head::Variable(id) = self.head(table, head) else {
            let expansion = self.expansions.iter().rfind(|(variable, _)| *variable == ty);
            return (ty, Vec::from_iter(expansion.map(|it| it.1)));
        };
        for sides in [&[side][..], &Side::BOTH] {
            let (bounds, paths) = self.reachable_bounds(id, sides);
            if let Some((&nearest, family)) = bounds.first().zip(self.family_of(id)) {
                let constant = family.ty(table, nearest.1.member as usize);
                return (table.apps(constant, &arguments), path(&paths, nearest));
            }
        }
        (ty, Vec::new())
    }
}
