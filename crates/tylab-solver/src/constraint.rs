//! The constraint language (sections 5.1 and 10.3).

use std::ops::{Index, Range};
use std::sync::Arc;

use smallvec::SmallVec;
use tylab_infer::{Assumption, Cause, Member, Site};
use tylab_types::{Table, Ty, Type, Types};

use crate::{DEFAULT_PHASE, Order, Tree};

/// The search for a part of a constraint's types gives up after so many nodes.
const MOST_NODES_SEARCHED: usize = 1000;

/// A place-holder for the type scheme that a [`Constraint::Generalise`] will find.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct SchemeVariable(pub u32);

/// A type scheme, or a variable for one.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Rho {
    /// A type of the table, usually with a quantifier.
    Known(Ty),
    /// What an earlier constraint generalises.
    Variable(SchemeVariable),
}

/// A requirement on types.
///
/// The thesis gives each generalisation and skolemisation a set of monomorphic types. Here levels
/// take its place: [`Enter`](Self::Enter) goes one deeper, and what is left at that depth by the
/// matching [`Generalise`](Self::Generalise) is polymorphic.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Constraint {
    /// `τ₁ ≡ τ₂`: the type that was found is the one that is expected.
    Equal(Ty, Ty),
    /// `τ := Inst(ρ)`, which also has the scheme's predicates proved.
    Instantiate(Ty, Rho, Cause),
    /// `τ := Skol(M, ρ)`, which also assumes the scheme's predicates for the rest of the scope.
    Skolemise(Ty, Rho),
    /// `Prove(π)`
    Prove(Ty, Cause),
    /// Starts a scope, perhaps with `Assume(π)` for some predicates.
    Enter(Option<Arc<(Types, Assumption)>>),
    /// `σ := Gen(M, τ)` for a whole binding group, which ends its scope.
    Generalise {
        /// Each binding, and the variable for its scheme.
        members: Arc<[(SchemeVariable, Member)]>,
        /// Whether the monomorphism restriction applies.
        restricted: bool,
    },
    /// Ends a scope without generalising.
    Leave,
}

impl Constraint {
    /// Whether it starts or ends a scope. Such a constraint is never blamed or left out.
    pub fn is_structural(&self) -> bool {
        matches!(self, Constraint::Enter(_) | Constraint::Generalise { .. } | Constraint::Leave)
    }

    /// Keeps `open`, the starts of the open scopes, up to date. This constraint stands at `position`.
    fn track_scopes(&self, position: usize, open: &mut Vec<usize>) {
        match self {
            Constraint::Enter(_) => open.push(position),
            Constraint::Generalise { .. } | Constraint::Leave => drop(open.pop()),
            _ => {}
        }
    }

    /// The types that it mentions.
    pub fn types(&self) -> Types {
        match self {
            &Constraint::Equal(found, expected) => Types::from_slice(&[found, expected]),
            &(Constraint::Instantiate(ty, rho, _) | Constraint::Skolemise(ty, rho)) => match rho {
                Rho::Known(scheme) => Types::from_slice(&[ty, scheme]),
                Rho::Variable(_) => Types::from_slice(&[ty]),
            },
            &Constraint::Prove(predicate, _) => Types::from_slice(&[predicate]),
            Constraint::Generalise { members, .. } => members.iter().map(|it| it.1.ty).collect(),
            Constraint::Enter(_) | Constraint::Leave => Types::new(),
        }
    }

    /// The scheme variables that it defines or uses.
    pub(crate) fn scheme_variables(&self) -> SmallVec<[SchemeVariable; 2]> {
        match self {
            Constraint::Generalise { members, .. } => members.iter().map(|it| it.0).collect(),
            &(Constraint::Instantiate(_, Rho::Variable(variable), _)
            | Constraint::Skolemise(_, Rho::Variable(variable))) => smallvec::smallvec![variable],
            _ => SmallVec::new(),
        }
    }

    /// Whether the node `part` is one of those that its types are made of in `table`.
    pub(crate) fn holds(&self, table: &Table, part: Ty) -> bool {
        let (mut pending, mut patience) = (self.types(), MOST_NODES_SEARCHED);
        while let Some(ty) = pending.pop().filter(|_| patience > 0) {
            if table.resolve(ty) == part {
                return true;
            }
            if let Type::App(function, argument) = table.view(ty) {
                pending.extend([function, argument]);
            }
            patience -= 1;
        }
        false
    }
}

/// A constraint, with where and why it was made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item<R> {
    /// The constraint.
    pub constraint: Constraint,
    /// The node that it is about.
    pub site: Site,
    /// Why it was made, in the terms of the language. Scopes and most predicates have no reason.
    pub reason: Option<R>,
    /// Its phase, once it is in a [`Problem`].
    pub phase: u32,
    /// Its position in that problem, which it keeps in the problem's parts.
    pub number: usize,
}

impl<R> Item<R> {
    /// A constraint with its reason.
    pub fn new(constraint: Constraint, site: Site, reason: R) -> Item<R> {
        Item { constraint, site, reason: Some(reason), phase: DEFAULT_PHASE, number: 0 }
    }

    /// A constraint that needs no reason.
    pub fn bare(constraint: Constraint, site: Site) -> Item<R> {
        Item { constraint, site, reason: None, phase: DEFAULT_PHASE, number: 0 }
    }
}

/// Constraints in the order in which they are solved. A position in the list names a constraint.
#[derive(Clone, Debug)]
pub struct Problem<R> {
    items: Vec<Item<R>>,
}

impl<R> Problem<R> {
    /// These constraints, in this order.
    pub fn new(mut items: Vec<Item<R>>) -> Problem<R> {
        items.iter_mut().zip(0..).for_each(|(item, number)| item.number = number);
        Problem { items }
    }

    /// Some of a problem's constraints, which keep their numbers.
    pub(crate) fn part(items: Vec<Item<R>>) -> Problem<R> {
        Problem { items }
    }

    /// The constraints of a tree, in this order.
    pub fn from_tree(tree: &Tree<Item<R>>, order: Order) -> Problem<R>
    where
        R: Clone,
    {
        let items = tree.flatten(order).into_iter();
        Problem::new(items.map(|(item, phase)| Item { phase, ..item.clone() }).collect())
    }

    /// The constraints.
    pub fn items(&self) -> &[Item<R>] {
        &self.items
    }

    /// Moves the constraints that `is_early` picks to the start of their scopes.
    pub fn hoist(&mut self, is_early: impl Fn(&Item<R>) -> bool) {
        let scopes = self.innermost_scopes();
        let mut items: Vec<_> = self.items.drain(..).enumerate().collect();
        items.sort_by_key(|(at, item)| match scopes[*at] {
            Some(start) if is_early(item) && !item.constraint.is_structural() => start,
            _ => *at,
        });
        self.items.extend(items.into_iter().map(|(_, item)| item));
    }

    /// For each constraint, the start of the innermost scope that is open before it.
    pub(crate) fn innermost_scopes(&self) -> Vec<Option<usize>> {
        let mut open = Vec::new();
        let scopes = self.items.iter().enumerate().map(|(at, item)| {
            let innermost = open.last().copied();
            item.constraint.track_scopes(at, &mut open);
            innermost
        });
        scopes.collect()
    }

    /// The positions of the constraints that start the scopes around `position`, outermost first.
    pub fn scopes_around(&self, position: usize) -> Vec<usize> {
        let mut open = Vec::new();
        for (at, item) in self.items[..position].iter().enumerate() {
            item.constraint.track_scopes(at, &mut open);
        }
        open
    }

    /// The positions in the innermost scope around `position`, from its start up to its end.
    pub fn scope_of(&self, position: usize) -> Option<Range<usize>> {
        let start = self.scopes_around(position).pop()?;
        let mut open = Vec::new();
        let end = (start..self.items.len()).find(|&at| {
            self[at].constraint.track_scopes(at, &mut open);
            open.is_empty()
        });
        Some(start..end.unwrap_or(self.items.len()))
    }
}

impl<R> Index<usize> for Problem<R> {
    type Output = Item<R>;

    fn index(&self, position: usize) -> &Item<R> {
        &self.items[position]
    }
}
