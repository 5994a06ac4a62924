//! Improvement: unifications that the predicates force, by functional dependencies or by a hook.

use tylab_diagnostics::Diagnostic;
use tylab_types::{Dependency, Ty, Types};

use crate::{ClassError, ClassFault, Infer, Wanted};

/// What [`ClassRules`] make of an ambiguous variable.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Ruling {
    /// Haskell's own rule decides.
    NoOpinion,
    /// It defaults to this type.
    Default(Ty),
    /// It has no default, and the rules have reported that.
    Reported,
}

/// What is known about classes beyond their instances, such as that one is closed.
pub trait ClassRules: Send + Sync {
    /// Looks at the predicates that reduction left. It may unify, and may report and remove those
    /// that cannot hold together. It says whether it unified, and then reduction runs again.
    fn improve(&self, _cx: &mut Infer<'_>, _residue: &mut Vec<Wanted>) -> bool {
        false
    }

    /// Chooses a type for an ambiguous variable, given all the predicates on it.
    fn default(&self, _cx: &mut Infer<'_>, _variable: Ty, _predicates: &[Wanted]) -> Ruling {
        Ruling::NoOpinion
    }

    /// Words an error better than `standard` does.
    fn reword(&self, _cx: &mut Infer<'_>, _error: &ClassError, standard: Diagnostic) -> Diagnostic {
        standard
    }
}

impl Infer<'_> {
    /// Says whether anything was unified.
    pub(crate) fn improve(&mut self, residue: &mut Vec<Wanted>) -> bool {
        let by_dependencies = self.improve_by_dependencies(residue);
        by_dependencies || self.rules.clone().is_some_and(|rules| rules.improve(self, residue))
    }

    fn improve_by_dependencies(&mut self, residue: &mut Vec<Wanted>) -> bool {
        let (mut improved, mut kept) = (false, Vec::<Wanted>::with_capacity(residue.len()));
        let mut dependent: Vec<Ty> = Vec::new();
        for wanted in residue.drain(..) {
            let Some((class, _)) = self.table.as_named(wanted.predicate) else { continue };
            let dependencies = match self.env.class(class) {
                Some(class) if !class.dependencies.is_empty() => &class.dependencies,
                _ => {
                    kept.push(wanted);
                    continue;
                }
            };
            if dependent.iter().any(|&earlier| self.table.equal(earlier, wanted.predicate)) {
                kept.push(wanted);
                continue;
            }
            let others: Vec<Ty> =
                self.givens_of(&wanted).chain(dependent.iter().copied()).collect();
            let outcome = dependencies.iter().try_for_each(|dependency| {
                let instances = self.instances_deciding(wanted.predicate, dependency);
                others.iter().chain(&instances).try_for_each(|&other| {
                    improved |= self.agree(wanted.predicate, other, dependency).ok_or(other)?;
                    Ok(())
                })
            });
            match outcome {
                Ok(()) => {
                    dependent.push(wanted.predicate);
                    kept.push(wanted);
                }
                Err(other) => self.fail(wanted, ClassFault::Dependency(other)),
            }
        }
        *residue = kept;
        improved
    }

    /// The heads of the instances whose determining arguments match those of `predicate`, and
    /// which tell more about the determined ones than it does.
    fn instances_deciding(&mut self, predicate: Ty, dependency: &Dependency) -> Types {
        let Some((class, arguments)) = self.table.as_named(predicate) else { return Types::new() };
        let mut heads = Types::new();
        for instance in self.env.instances(class) {
            let head = self.table.instantiate_scheme(&instance.header).body;
            let patterns = self.table.spine(head).1;
            let pick =
                |types: &Types, at: &[usize]| at.iter().map(|&at| types[at]).collect::<Types>();
            let (from, to) = (&dependency.from, &dependency.to);
            if self.matches(&pick(&patterns, from), &pick(&arguments, from)) {
                let checkpoint = self.table.snapshot();
                let unused = self.table.open_variables(&pick(&arguments, from));
                let mut targets = pick(&arguments, to);
                let mut sources = pick(&patterns, to);
                targets.extend_from_slice(&unused);
                sources.extend_from_slice(&unused);
                let says_nothing_new = self.matches(&sources, &targets);
                self.table.rollback(checkpoint);
                heads.extend((!says_nothing_new).then_some(head));
            }
        }
        heads
    }

    /// Unifies `patterns` with `types` if that tells nothing about the variables of `types`.
    fn matches(&mut self, patterns: &[Ty], types: &[Ty]) -> bool {
        let variables = self.table.open_variables(types);
        self.table.atomically(|table| {
            patterns.iter().zip(types).all(|(&a, &b)| table.unify(a, b).is_ok())
                && variables.iter().all(|&it| table.resolve(it) == it)
        })
    }

    /// Makes two predicates obey a dependency. Says whether that unified anything, unless it fails.
    fn agree(&mut self, predicate: Ty, other: Ty, dependency: &Dependency) -> Option<bool> {
        let ((class, ours), (other_class, theirs)) =
            (self.table.as_named(predicate)?, self.table.as_named(other)?);
        let same_at =
            |cx: &Self, at: &[usize]| at.iter().all(|&at| cx.table.equal(ours[at], theirs[at]));
        if class != other_class || !same_at(self, &dependency.from) || same_at(self, &dependency.to)
        {
            return Some(false);
        }
        let mut determined = dependency.to.iter();
        determined.all(|&at| self.table.unify(theirs[at], ours[at]).is_ok()).then_some(true)
    }
}
