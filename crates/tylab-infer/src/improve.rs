//! Improvement: unifications that the predicates force, by functional dependencies or by a hook.

use rustc_hash::FxHashMap;
use tylab_diagnostics::Diagnostic;
use tylab_types::{Dependency, Name, Predicate, Ty, Type, Types};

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

/// Predicates by their class, one of its dependencies, and the head of its first argument.
type Peers = FxHashMap<(Name, usize, Option<Type>), Vec<Ty>>;

impl Infer<'_> {
    /// Says whether anything may have been unified.
    pub(crate) fn improve(&mut self, residue: &mut Vec<Wanted>) -> bool {
        // A predicate may have left the scope of its rigid variables.
        let level = self.table.level();
        self.table.enter_innermost();
        let mut improved = self.improve_by_dependencies(residue);
        if self.table.has_families() {
            improved |= self.improve_by_equations(residue);
        }
        self.table.return_to(level);
        improved || self.rules.clone().is_some_and(|rules| rules.improve(self, residue))
    }

    /// The equalities among the superclasses of a waiting predicate, which must hold if it does.
    fn derived_equalities(&mut self, wanted: &mut Wanted) -> Vec<Wanted> {
        if std::mem::replace(&mut wanted.has_derived, true) {
            return Vec::new();
        }
        let mut implied = self.env.with_superclasses(&mut self.table, &[wanted.predicate]);
        implied.retain(|&it| matches!(self.table.classify(it), Predicate::Equality(..)));
        implied.into_iter().map(|predicate| Wanted { predicate, ..*wanted }).collect()
    }

    /// A predicate is compared only with its peers: those of its class whose first determining
    /// argument has the same head. If unifying changes a head, there will be another pass.
    fn improve_by_dependencies(&mut self, residue: &mut Vec<Wanted>) -> bool {
        let (env, mut improved) = (self.env, false);
        let mut peers = Peers::default();
        let (mut parameters, mut derived) = (FxHashMap::default(), Vec::new());
        residue.retain_mut(|wanted| {
            let arguments = match self.table.classify(wanted.predicate) {
                Predicate::Class(_, arguments) => arguments,
                // The name of an implicit parameter determines its type.
                Predicate::Implicit(name, ty) => {
                    let first = *parameters.entry(name).or_insert(ty);
                    improved |= !self.table.equal(first, ty);
                    let Err(mismatch) = self.table.unify(first, ty) else { return true };
                    self.fail(*wanted, ClassFault::Unequal(first, ty, mismatch));
                    return false;
                }
                _ => return true,
            };
            let mut predicates = Types::from_slice(&[wanted.predicate]);
            if arguments.len() > 1 {
                derived.extend(self.derived_equalities(wanted));
                // The dependencies of its superclasses hold too.
                let superclasses = env.superclasses(&mut self.table, wanted.predicate);
                if superclasses.iter().any(|&it| self.table.spine(it).1.len() > 1) {
                    predicates = env.with_superclasses(&mut self.table, &predicates).into();
                }
            }
            for predicate in predicates {
                match self.obey_all(&Wanted { predicate, ..*wanted }, &mut peers) {
                    Ok(has_unified) => improved |= has_unified,
                    Err(other) => {
                        self.fail(Wanted { predicate, ..*wanted }, ClassFault::Dependency(other));
                        // It may have unified with others before it met that one.
                        improved = true;
                        return false;
                    }
                }
            }
            true
        });
        improved |= !derived.is_empty();
        residue.extend(derived);
        improved
    }

    /// [Obeys](Self::obey) each dependency of the class.
    fn obey_all(&mut self, wanted: &Wanted, peers: &mut Peers) -> Result<bool, Ty> {
        let Some((class, arguments)) = self.table.as_named(wanted.predicate) else {
            return Ok(false);
        };
        let dependencies = self.env.class(class).into_iter().flat_map(|class| &class.dependencies);
        let mut has_unified = false;
        for (at, dependency) in dependencies.enumerate() {
            let head = dependency.from.first().map(|&it| self.table.head(arguments[it]));
            has_unified |=
                self.obey(wanted, dependency, peers.entry((class, at, head)).or_default())?;
        }
        Ok(has_unified)
    }

    /// Makes `wanted` agree with its givens, its `peers` and the instances, and adds it to the
    /// peers. Says whether that unified anything, or else which predicate it contradicts.
    fn obey(
        &mut self,
        wanted: &Wanted,
        dependency: &Dependency,
        peers: &mut Vec<Ty>,
    ) -> Result<bool, Ty> {
        let is_known = |cx: &Self| peers.iter().any(|&it| cx.table.equal(it, wanted.predicate));
        if self.table.exceeded().is_some() || is_known(self) {
            return Ok(false);
        }
        // What agrees with a given is solved by that, whatever the instances say.
        for given in self.givens_of(wanted).collect::<Types>() {
            if self.agree(wanted.predicate, given, dependency).ok_or(given)? {
                return Ok(true);
            }
        }
        let mut others = peers.clone();
        others.extend(self.instances_deciding(wanted.predicate, dependency));
        let mut has_unified = false;
        for other in others {
            has_unified |= self.agree(wanted.predicate, other, dependency).ok_or(other)?;
        }
        if !(has_unified && is_known(self)) {
            peers.push(wanted.predicate);
        }
        Ok(has_unified)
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
            if self.table.matches(&pick(&patterns, from), &pick(&arguments, from)) {
                let checkpoint = self.table.snapshot();
                let unused = self.table.open_variables(&pick(&arguments, from));
                let mut targets = pick(&arguments, to);
                let mut sources = pick(&patterns, to);
                targets.extend_from_slice(&unused);
                sources.extend_from_slice(&unused);
                let says_nothing_new = self.table.matches(&sources, &targets);
                self.table.rollback(checkpoint);
                if !says_nothing_new {
                    heads.push(head);
                }
            }
        }
        heads
    }

    /// Makes two predicates obey a dependency. Says whether that unified anything, unless it fails.
    fn agree(&mut self, predicate: Ty, other: Ty, dependency: &Dependency) -> Option<bool> {
        let (Some((class, ours)), Some((other_class, theirs))) =
            (self.table.as_named(predicate), self.table.as_named(other))
        else {
            return Some(false);
        };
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
