//! Colours, which are classes (section 1.4): proving them once the types are final.
//!
//! Until then a predicate only steers the choice of types, as `least.rs` says. Here the instances
//! reduce it, and what is left goes into the scheme.

use rustc_hash::FxHashSet;
use tylab_types::{
    Givens, Goal, Kind, Name, Obstacle, Policy, Predicate, Reduction, Solver, Table, Ty, Type,
    Types,
};

use super::{Conflict, Fault, Head, Id, Mark, Ordering, Outcome, Reason, as_inequality};
use crate::bits::Bits;
use crate::hierarchy::Side;

#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub(super) predicate: Ty,
    /// The predicate that a use asked for, and that instances have reduced to this one.
    pub(super) original: Ty,
    pub(super) reason: Reason,
    pub(super) depth: usize,
}

/// What is left of the predicates.
#[derive(Default)]
pub(super) struct Residue {
    /// Those that a scheme has to state.
    pub(super) stated: Vec<Wanted>,
    /// Those that the bounds imply, which need evidence all the same.
    pub(super) implied: Vec<Ty>,
    /// Those on the variables of an enclosing binding, which has to prove them.
    pub(super) outer: Vec<Wanted>,
    /// Whether an instance's context has added an inequality.
    pub(super) has_enriched: bool,
}

/// The class of a predicate with one argument, and that argument.
pub(super) fn as_colour(table: &Table, predicate: Ty) -> Option<(Name, Ty)> {
    let Type::App(class, argument) = table.view(predicate) else { return None };
    if let Type::Con(class) = table.view(class) { Some((class, argument)) } else { None }
}

/// The head of the first argument of a predicate, perhaps of a quantified one.
pub(super) fn subject(table: &Table, predicate: Ty) -> Option<Type> {
    let body = table.as_forall(predicate).map_or(predicate, |forall| forall.body);
    Some(table.head(*table.spine(body).1.first()?))
}

/// What an ordering adds to the solver's rules.
struct Colours<'o, 'e> {
    ordering: &'o mut Ordering<'e>,
    is_last: bool,
    /// For a local binding, its start.
    local: Option<Mark>,
    /// The predicate that is being reduced.
    wanted: Wanted,
    residue: Residue,
    seen: FxHashSet<(Name, Type)>,
    lifted: FxHashSet<(Name, Id)>,
    conflict: Option<Box<Conflict>>,
}

impl Policy for Colours<'_, '_> {
    fn decide(&mut self, table: &mut Table, goal: Goal) -> Option<Types> {
        if self.conflict.is_some() {
            return Some(Types::new());
        }
        self.premises(table, goal).unwrap_or_else(|conflict| {
            self.conflict = Some(conflict);
            Some(Types::new())
        })
    }
}

impl Colours<'_, '_> {
    /// What remains of a goal that is not for the instances to decide.
    fn premises(
        &mut self,
        table: &mut Table,
        Goal { predicate, depth }: Goal,
    ) -> Outcome<Option<Types>> {
        let (reason, colour) = (self.wanted.reason, as_colour(table, predicate));
        self.ordering.step(table, reason)?;
        if let Some((class, ty)) = colour {
            let is_new = self.seen.insert((class, table.view(ty)));
            if !is_new {
                return Ok(Some(Types::new()));
            }
        }
        let waiting = Wanted { predicate, depth, ..self.wanted };
        if self.is_outer(table, predicate) {
            self.residue.outer.push(waiting);
        } else if let Some((lower, upper)) = as_inequality(table, predicate) {
            self.residue.has_enriched = true;
            self.ordering.enrich(table, lower, upper, reason)?;
        } else if let Some(body) = table.as_forall(predicate).map(|it| it.body) {
            // On a variable it may hold by the bounds, and the variable then passes the evidence on.
            if !self.is_last {
                self.residue.stated.push(waiting);
            } else if self.by_bounds(table, body).is_none() {
                return Ok(None);
            }
        } else if let Predicate::Equality(left, right) = table.classify(predicate) {
            let left = self.ordering.env.flatten_known(table, left);
            if table.is_family_application(left) {
                self.residue.stated.push(waiting);
            } else if !table.equal(left, right) {
                // Only the ordering may bind its variables.
                self.residue.has_enriched = true;
                self.ordering.equate(table, left, right, reason)?;
            }
        } else if let Some(needs) = self.ordering.given(table, predicate) {
            return Ok(Some(needs));
        } else {
            let Some((class, ty)) = colour else { return Ok(None) };
            let implied = if self.is_last { self.by_bounds(table, predicate) } else { None };
            if let Some(implied) = implied {
                return Ok(Some(table.open_with(implied, &table.spine(ty).1).context));
            }
            // The instance `Num a => Arithmetic a` must not be chosen for a variable that may be `Nat`.
            let is_variable = matches!(table.view(ty), Type::Var(_));
            if !(is_variable && self.ordering.hierarchy.conventions.commuting.contains(&class)) {
                return Ok(None);
            }
            self.residue.stated.push(waiting);
        }
        Ok(Some(Types::new()))
    }

    /// Whether a predicate has variables, and all of them belong to an enclosing binding.
    fn is_outer(&self, table: &Table, predicate: Ty) -> bool {
        let Some(mark) = self.local else { return false };
        let variables = table.open_variables(&[predicate]);
        !variables.is_empty() && variables.iter().all(|&it| self.ordering.is_outer(it, mark))
    }

    /// The predicate by which the bounds of a variable imply this colour of it, which is noted.
    fn by_bounds(&mut self, table: &mut Table, predicate: Ty) -> Option<Ty> {
        let (key, implied) = self.ordering.by_bounds(table, predicate)?;
        let is_new = self.lifted.insert(key);
        if is_new {
            self.residue.implied.push(implied);
        }
        Some(implied)
    }
}

impl Ordering<'_> {
    pub(super) fn want(&mut self, table: &mut Table, predicate: Ty, reason: Reason) -> Outcome {
        let wanted = Wanted { predicate, original: predicate, reason, depth: 0 };
        self.wanted.push(wanted);
        self.follow(table, wanted)?;
        self.keep_keys(table)
    }

    /// Takes the predicates since `mark`, and reduces them. Until the types are `last`, what
    /// instances do not reduce is just left.
    pub(super) fn reduce_colours(
        &mut self,
        table: &mut Table,
        mark: Mark,
        is_local: bool,
        is_last: bool,
    ) -> Outcome<Residue> {
        let (env, nothing) = (self.env, Givens::default());
        let pending: Vec<Wanted> = self.wanted.drain(mark.wanted..).collect();
        let Some(&first) = pending.first() else { return Ok(Residue::default()) };
        let (residue, seen, lifted) = Default::default();
        let mut policy = Colours {
            ordering: self,
            is_last,
            local: is_local.then_some(mark),
            wanted: first,
            residue,
            seen,
            lifted,
            conflict: None,
        };
        for wanted in pending {
            policy.wanted = wanted;
            let goal = Goal { predicate: wanted.predicate, depth: wanted.depth };
            let unsolved = Solver::new(env, table, &nothing, &mut policy).solve(goal);
            policy.conflict.take().map_or(Ok(()), Err)?;
            for (Goal { predicate, depth }, obstacle) in unsolved {
                let is_hopeless = match obstacle {
                    Obstacle::Endless => {
                        return Err(Conflict::new(Fault::Endless(wanted.original), wanted.reason));
                    }
                    Obstacle::Undecided => false,
                    _ => is_last,
                };
                if is_hopeless {
                    return Err(Conflict::new(
                        Fault::NoInstance(predicate, wanted.original),
                        wanted.reason,
                    ));
                }
                policy.residue.stated.push(Wanted { predicate, depth, ..wanted });
            }
        }
        Ok(policy.residue)
    }

    /// For a colour of a variable whose bounds imply it: the two, and the predicate to keep.
    fn by_bounds(&mut self, table: &mut Table, predicate: Ty) -> Option<((Name, Id), Ty)> {
        let (class, ty) = as_colour(table, predicate)?;
        let Head::Variable(id) = self.head(table, table.spine(ty).0) else { return None };
        let bounds = Side::BOTH.map(|side| self.constants(id, side));
        Some(((class, id), self.implied(table, class, id, &bounds)?))
    }

    /// What remains to be proved, if a signature gives `predicate`.
    fn given(&self, table: &mut Table, predicate: Ty) -> Option<Types> {
        if self.givens.is_empty() {
            return None;
        }
        // Such a predicate as `Coercible b a` may follow from givens about any of its arguments.
        if as_colour(table, predicate).is_none() && table.open_variables(&[predicate]).is_empty() {
            let all: Vec<Ty> = self.givens.values().flatten().copied().collect();
            if self.env.entail(table, &all, predicate).is_some() {
                return Some(Types::new());
            }
        }
        let givens = self.givens.get(&subject(table, predicate)?)?;
        if givens.iter().any(|&given| table.equal(given, predicate)) {
            return Some(Types::new());
        }
        let arguments = table.spine(as_colour(table, predicate)?.1).1;
        givens.iter().find_map(|&given| {
            table.as_forall(given).filter(|it| it.binders.len() == arguments.len())?;
            let opened = table.open_with(given, &arguments);
            table.equal(opened.body, predicate).then_some(opened.context)
        })
    }

    /// CTOP and CBOTTOM: the predicate that a variable has because all the constants within its
    /// `bounds`, lower and upper, are instances. For a constructor it is quantified, as in
    /// `forall a. Eq a => Eq (f a)`.
    pub(super) fn implied(
        &mut self,
        table: &mut Table,
        class: Name,
        id: Id,
        bounds: &[Bits; 2],
    ) -> Option<Ty> {
        let number = self.nodes[id].family? as usize;
        if !self.hierarchy.conventions.implied.contains(&class) {
            return None;
        }
        let instances = self.instances_among(table, class, number);
        let (family, variable) = (self.family(number), self.nodes[id].ty);
        let mut within = family.constructors.clone();
        for side in Side::BOTH {
            for bound in bounds[side as usize].and(&family.constructors).iter() {
                within = within.and(family.beyond(bound, side.opposite()));
            }
        }
        if within.is_empty() || !within.is_subset(&instances) {
            return None;
        }
        if family.kind == Kind::STAR {
            return Some(table.predicate(class, &[variable]));
        }
        let names = family.names(&within);
        let parameter = self.env.kind(class).and_then(Kind::as_arrow).map_or(Kind::STAR, |it| it.0);
        let missing = family.kind.arguments().count().checked_sub(parameter.arguments().count())?;
        let binders: Types =
            family.kind.arguments().take(missing).map(|it| table.rigid(None, it, 0)).collect();
        let predicate = |table: &mut Table, head| {
            let ty = table.apps(head, &binders);
            table.predicate(class, &[ty])
        };
        let mut context = Types::new();
        for name in names {
            let head = table.con(name, family.kind);
            let predicate = predicate(table, head);
            let Reduction::Instance(_, opened) = self.env.reduce(table, predicate) else {
                return None;
            };
            for needed in opened.context {
                let is_new = !context.iter().any(|&known| table.equal(known, needed));
                if is_new {
                    context.push(needed);
                }
            }
        }
        let body = predicate(table, variable);
        Some(table.forall(&binders, &context, body))
    }
}
