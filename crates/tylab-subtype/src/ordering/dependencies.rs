//! Predicates that decide types: equalities, type families, and classes with functional dependencies.
//!
//! The shared solver would unify their types, but only the ordering may bind its variables. So these
//! predicates wait until a binding ends, and what they decide is then added as an equality.

use tylab_types::{Dependency, Name, Predicate, Table, Ty, Types};

use super::colours::Wanted;
use super::{Mark, Ordering, Outcome};

fn picked(arguments: &[Ty], positions: &[usize]) -> Types {
    positions.iter().filter_map(|&position| arguments.get(position).copied()).collect()
}

impl<'h> Ordering<'h> {
    pub(super) fn dependencies(&self, class: Name) -> &'h [Dependency] {
        self.env.class(class).map_or(&[], |class| &class.dependencies)
    }

    /// The types that a waiting predicate will decide. Simplification must leave them as they are.
    pub(super) fn decided_by(&self, table: &Table, predicate: Ty) -> Types {
        if let Some((_, result)) = table.as_family_equation(predicate) {
            return Types::from_slice(&[result]);
        }
        let Some((class, arguments)) = table.as_named(predicate) else { return Types::new() };
        match self.dependencies(class) {
            [] => arguments,
            dependencies => dependencies.iter().flat_map(|it| picked(&arguments, &it.to)).collect(),
        }
    }

    /// Adds all the equalities that the predicates since `mark` decide by now.
    pub(super) fn improve(&mut self, table: &mut Table, mark: Mark) -> Outcome {
        let mut has_changed = self.dependent.len() > mark.dependent;
        while has_changed {
            let mut variables = self.own(mark);
            self.merge_unranked(table, &variables)?;
            self.collapse_cycles(table, &mut variables)?;
            has_changed = false;
            for wanted in self.dependent.split_off(mark.dependent) {
                self.step(table, wanted.reason)?;
                match self.decide(table, wanted)? {
                    true => has_changed = true,
                    false => self.dependent.push(wanted),
                }
            }
        }
        Ok(())
    }

    /// Adds what one predicate decides, and says whether it had anything to decide.
    fn decide(&mut self, table: &mut Table, wanted: Wanted) -> Outcome<bool> {
        if let Some((application, result)) = table.as_family_equation(wanted.predicate) {
            let reduced = self.env.flatten_known(table, application);
            if table.is_family_application(reduced) {
                return Ok(false);
            }
            let flat = self.env.flatten(table, reduced);
            self.adopt(table, flat.ty);
            self.follow_context(table, wanted, &flat.equations)?;
            return self.equate(table, flat.ty, result, wanted.reason).map(|()| true);
        }
        if let Predicate::Equality(left, right) = table.classify(wanted.predicate) {
            return self.equate(table, left, right, wanted.reason).map(|()| true);
        }
        let Some((class, arguments)) = table.as_named(wanted.predicate) else { return Ok(false) };
        for dependency in self.dependencies(class) {
            let from = picked(&arguments, &dependency.from);
            let Some((other, context)) = self.agreeing(table, class, dependency, &from) else {
                continue;
            };
            self.adopt(table, other);
            let theirs = picked(&table.spine(other).1, &dependency.to);
            for (ours, theirs) in picked(&arguments, &dependency.to).into_iter().zip(theirs) {
                self.equate(table, ours, theirs, wanted.reason)?;
            }
            return self.follow_context(table, wanted, &context).map(|()| true);
        }
        Ok(false)
    }

    /// A predicate of `class` whose determining arguments are `from`, with its context: a given one,
    /// the head of an instance, or another that waits.
    fn agreeing(
        &self,
        table: &mut Table,
        class: Name,
        dependency: &Dependency,
        from: &[Ty],
    ) -> Option<(Ty, Types)> {
        let agrees = |table: &Table, other: Ty| {
            table.as_named(other).is_some_and(|(name, arguments)| {
                let theirs = picked(&arguments, &dependency.from);
                name == class && theirs.iter().zip(from).all(|(&a, &b)| table.equal(a, b))
            })
        };
        let givens = self.givens.values().flatten().copied();
        let waiting = self.dependent.iter().map(|wanted| wanted.predicate);
        if let Some(other) = givens.chain(waiting).find(|&other| agrees(table, other)) {
            return Some((other, Types::new()));
        }
        self.env.instances(class).iter().find_map(|instance| {
            let header = table.instantiate_scheme(&instance.header);
            let patterns = picked(&table.spine(header.body).1, &dependency.from);
            table.matches(&patterns, from).then_some((header.body, header.context))
        })
    }
}
