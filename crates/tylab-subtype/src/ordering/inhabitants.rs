//! The colours of variables that are related to no constant, and finding a type that has them all.

use rustc_hash::FxHashMap;
use tylab_types::limits::recurse;
use tylab_types::{Env, Name, Table, Ty, Type, Types, known};

use super::colours::{Wanted, as_colour};
use super::{Conflict, Fault, Head, Ordering, Outcome, Reason};

/// How deeply constructors are nested, and how many are tried, to find a type with some colours.
const INHABITANT_DEPTH: usize = 6;
const INHABITANT_TRIES: usize = 20_000;

impl Ordering<'_> {
    /// COLOURU and COLOURD: each component without constants, with the colours of all its variables.
    /// Takes those from `predicates`.
    pub(super) fn spread_colours(
        &mut self,
        table: &Table,
        predicates: &mut Vec<Wanted>,
    ) -> Vec<Coloured> {
        let (mut components, mut positions) = (Vec::<Coloured>::new(), FxHashMap::default());
        predicates.retain(|wanted| {
            let Some((class, ty)) = as_colour(table, wanted.predicate) else { return true };
            let Type::Var(ty) = table.view(ty) else { return true };
            let Head::Variable(id) = self.head(table, ty) else { return true };
            if self.family_of(id).is_some_and(|family| !family.constructors.is_empty()) {
                return true;
            }
            if !positions.contains_key(&id) {
                let component = self.component(id);
                positions.extend(component.iter().map(|&it| (it, components.len())));
                let variables = component.iter().map(|&it| self.nodes[it].ty).collect();
                components.push(Coloured { variables, classes: Vec::new(), reason: wanted.reason });
            }
            let component = &mut components[positions[&id]];
            if !component.classes.contains(&class) {
                component.classes.push(class);
                component.reason = wanted.reason;
            }
            false
        });
        components
    }

    /// Makes `variable` a type with all these colours.
    pub(super) fn inhabit(&self, table: &mut Table, variable: Ty, colours: &Coloured) -> Outcome {
        let goals: Vec<Ty> =
            colours.classes.iter().map(|&class| table.predicate(class, &[variable])).collect();
        let mut tries = INHABITANT_TRIES;
        let goals = |depth| goals.iter().map(|&goal| (goal, depth)).collect();
        match (0..INHABITANT_DEPTH).any(|depth| self.prove(table, goals(depth), &mut tries)) {
            true => Ok(()),
            false => {
                Err(Conflict::new(Fault::Uninhabited(colours.classes.clone()), colours.reason))
            }
        }
    }

    /// The thesis's condition that some type has all the colours. It is not put on Haskell's classes,
    /// whose instances may come from any module.
    pub(super) fn check_inhabited(&self, table: &mut Table, colours: &Coloured) -> Outcome {
        let mut classes = colours.classes.clone();
        classes.retain(|&class| class == known::EQ || !class.module().is_bundled());
        if classes.len() < 2 {
            return Ok(());
        }
        let colours = Coloured { classes, variables: colours.variables.clone(), ..*colours };
        table.probe(|table| {
            let variable = table.fresh_at(table.level(), table.kind(colours.variables[0]));
            self.inhabit(table, variable, &colours)
        })
    }

    /// Proves predicates, each with at most so many instances in a row, by guessing constructors.
    fn prove(&self, table: &mut Table, mut goals: Vec<(Ty, usize)>, tries: &mut usize) -> bool {
        let Some((goal, depth)) = goals.pop() else { return true };
        let Some((class, _)) = table.as_named(goal) else { return false };
        let units = self.env.instances_for(class, Some(known::UNIT));
        units.iter().chain(self.env.instances(class)).any(|instance| {
            let Some(fewer) = tries.checked_sub(1) else { return false };
            *tries = fewer;
            let header = table.instantiate_scheme(&instance.header);
            // The other colours of the same type come first: they fail soonest.
            let needs =
                header.context.iter().map(|&it| (it, depth - 1)).chain(goals.iter().copied());
            (depth > 0 || header.context.is_empty())
                && table.atomically(|table| {
                    table.unify(goal, header.body).is_ok()
                        && recurse(|| self.prove(table, needs.collect(), tries))
                })
        })
    }
}

/// Variables that are related to each other and to no constructor, and the classes of them all.
pub(super) struct Coloured {
    pub(super) variables: Types,
    pub(super) classes: Vec<Name>,
    pub(super) reason: Reason,
}

impl Coloured {
    /// Without those that are superclasses of others.
    pub(super) fn predicates(&self, table: &mut Table, env: &Env) -> Vec<Ty> {
        let mut classes = self.classes.clone();
        if classes.len() > 1 {
            let own: Vec<Ty> =
                classes.iter().map(|&it| table.predicate(it, &self.variables[..1])).collect();
            for predicate in own {
                let implied = env.with_superclasses(table, &[predicate]);
                classes.retain(|&class| {
                    implied[1..].iter().all(|&it| table.head(it) != Type::Con(class))
                });
            }
            classes.sort();
        }
        let pairs = self
            .variables
            .iter()
            .flat_map(|&variable| classes.iter().map(move |&it| (it, variable)));
        pairs.map(|(class, variable)| table.predicate(class, &[variable])).collect()
    }
}
