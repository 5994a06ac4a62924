//! Given predicates, and all that follows from them without instances.

use rustc_hash::FxHashSet;
use tylab_names::limits::{SUPERCLASS_REPEATS, recurse};

use super::{Evidence, Predicate};
use crate::families::Stuck;
use crate::{Env, Table, Ty, Type, Types};

/// The predicates that hold at some place, with their superclasses and components. The later ones
/// are the nearer.
#[derive(Clone, Default)]
pub struct Givens {
    predicates: Vec<Ty>,
    sources: Vec<Source>,
    /// How many have been assumed outright.
    assumed: usize,
    /// The positions of those that may yet turn out to have parts.
    opaque: Vec<usize>,
    has_equalities: bool,
    has_implicit: bool,
    /// An equality has been left out, as it is about an open variable.
    is_incomplete: bool,
}

#[derive(Clone, Copy)]
enum Source {
    Assumed(usize),
    /// The superclass or component at `position` of an earlier predicate.
    Part {
        whole: usize,
        position: usize,
    },
}

impl Givens {
    /// Predicates that have their superclasses among them already.
    pub fn closed(predicates: Vec<Ty>) -> Givens {
        Givens { predicates, ..Givens::default() }
    }

    /// Adds `predicates`. The equalities that follow refine the table's rigid variables, until the
    /// caller [forgets](Table::forget_refinements) that.
    pub fn assume(&mut self, env: &Env, table: &mut Table, predicates: &[Ty]) {
        // A match may have refined variables since the last time.
        env.revisit_families(table);
        for &predicate in predicates {
            self.assumed += 1;
            self.add(env, table, predicate, Source::Assumed(self.assumed - 1), Stuck::Name);
        }
        let is_known = |table: &Table, ty| !matches!(table.classify(ty), Predicate::Opaque);
        while let Some(at) = self.opaque.iter().position(|&it| is_known(table, self.predicates[it]))
        {
            let known = self.opaque.swap_remove(at);
            self.add_parts(env, table, known, Stuck::Name);
        }
    }

    /// What follows from `predicates`, which changes nothing in the table.
    pub(super) fn implied(env: &Env, table: &mut Table, predicates: &[Ty]) -> Givens {
        let mut givens = Givens::default();
        for (at, &predicate) in predicates.iter().enumerate() {
            givens.add(env, table, predicate, Source::Assumed(at), Stuck::Keep);
        }
        givens
    }

    fn add(&mut self, env: &Env, table: &mut Table, predicate: Ty, source: Source, stuck: Stuck) {
        let predicate = env.flatten_by(table, predicate, stuck).ty;
        if let Source::Part { whole, .. } = source
            && self.is_needless(table, predicate, whole)
        {
            return;
        }
        // Only a caller that wants no evidence starts from closed predicates.
        self.sources.resize(self.predicates.len(), Source::Assumed(0));
        self.predicates.push(predicate);
        self.sources.push(source);
        recurse(|| self.add_parts(env, table, self.predicates.len() - 1, stuck));
    }

    fn add_parts(&mut self, env: &Env, table: &mut Table, whole: usize, stuck: Stuck) {
        let predicate = self.predicates[whole];
        let parts = match table.classify(predicate) {
            Predicate::Class(..) => env.superclasses(table, predicate),
            Predicate::Tuple(components) => components,
            Predicate::Equality(left, right) if stuck == Stuck::Name => {
                self.has_equalities = true;
                self.is_incomplete |= table.assume_given_equal(left, right);
                return env.revisit_families(table);
            }
            Predicate::Implicit(..) => return self.has_implicit = true,
            Predicate::Opaque => return self.opaque.push(whole),
            _ => return,
        };
        for (position, part) in parts.into_iter().enumerate() {
            self.add(env, table, part, Source::Part { whole, position }, stuck);
        }
    }

    /// Whether a part is known already, or its class has led back to itself often enough.
    fn is_needless(&self, table: &Table, part: Ty, whole: usize) -> bool {
        let wholes = std::iter::successors(Some(whole), |&at| match self.sources[at] {
            Source::Part { whole, .. } => Some(whole),
            Source::Assumed(_) => None,
        });
        match table.classify(part) {
            _ if table.exceeded().is_some() => true,
            // These may bind an implicit parameter again, and then the nearest counts.
            Predicate::Implicit(..) | Predicate::Tuple(_) => false,
            _ if self.position(table, part).is_some() => true,
            Predicate::Class(class, _) => {
                let repeats =
                    wholes.filter(|&at| table.head(self.predicates[at]) == Type::Con(class));
                repeats.count() >= SUPERCLASS_REPEATS
            }
            _ => false,
        }
    }

    /// All the predicates.
    pub fn predicates(&self) -> &[Ty] {
        &self.predicates
    }

    /// The same, to keep.
    pub fn into_predicates(self) -> Vec<Ty> {
        self.predicates
    }

    /// Those that start with a variable or a family, and may have parts once more is given.
    pub fn opaque(&self) -> impl Iterator<Item = Ty> {
        self.opaque.iter().map(|&at| self.predicates[at])
    }

    /// Whether any is an equality.
    pub fn has_equalities(&self) -> bool {
        self.has_equalities
    }

    /// Whether more may follow from them once their open variables are known.
    pub fn may_grow(&self, table: &Table) -> bool {
        let is_open = |&at: &usize| matches!(table.head(self.predicates[at]), Type::Var(_));
        self.is_incomplete || self.opaque.iter().any(is_open)
    }

    /// Whether they are only classes, and so mean the same whenever they are assumed.
    pub fn are_plain(&self, table: &Table) -> bool {
        !self.has_equalities
            && !self.has_implicit
            && self.opaque.is_empty()
            && !table.has_families()
    }

    /// Hides the implicit parameters that have been assumed so far.
    pub fn hide_implicit(&mut self, table: &mut Table) {
        if !std::mem::take(&mut self.has_implicit) {
            return;
        }
        for predicate in &mut self.predicates {
            if let Type::App(head, _) = table.view(*predicate)
                && matches!(table.view(head), Type::Con(name) if Predicate::is_implicit(name))
            {
                *predicate = table.tuple(&[]);
            }
        }
    }

    pub(super) fn position(&self, table: &Table, predicate: Ty) -> Option<usize> {
        self.predicates.iter().rposition(|&given| table.equal(given, predicate))
    }

    /// The way to the predicate at `position`. `root` gives the evidence for an assumed one.
    pub(super) fn evidence(
        &self,
        table: &Table,
        position: usize,
        root: impl FnOnce(usize) -> Evidence,
    ) -> Option<Evidence> {
        match self.sources[position] {
            Source::Assumed(at) => Some(root(at)),
            Source::Part { whole, position } => {
                let Type::Con(class) = table.head(self.predicates[whole]) else { return None };
                let whole = recurse(|| self.evidence(table, whole, root))?;
                Some(Evidence::Superclass(Box::new(whole), class, position))
            }
        }
    }
}

impl Env {
    /// The direct superclasses of `predicate`, in the order of its class's context.
    pub fn superclasses(&self, table: &mut Table, predicate: Ty) -> Types {
        let Some((class, arguments)) = table.as_named(predicate) else { return Types::new() };
        match self.class(class).filter(|class| class.header.is_overloaded()) {
            Some(class) => table.apply_scheme(&class.header, &arguments).context,
            None => Types::new(),
        }
    }

    /// `predicates`, followed by all that their superclasses add.
    pub fn with_superclasses(&self, table: &mut Table, predicates: &[Ty]) -> Vec<Ty> {
        let implied = Givens::implied(self, table, predicates);
        let all = implied.predicates.iter().zip(&implied.sources);
        let parts = all.filter(|(_, source)| matches!(source, Source::Part { .. }));
        let is_new = |part: &Ty| !predicates.iter().any(|&it| table.equal(it, *part));
        predicates.iter().copied().chain(parts.map(|(&part, _)| part).filter(is_new)).collect()
    }

    /// The free variables that `types` decide, and those that `context` then decides by its
    /// functional dependencies, equalities and implicit parameters.
    pub fn decided_by(&self, table: &mut Table, types: &[Ty], context: &[Ty]) -> FxHashSet<Ty> {
        let plain = |&ty: &Ty| {
            let expanded = table.expand(ty);
            self.normalise(table, expanded)
        };
        let types: Types = types.iter().map(plain).collect();
        let mut decided: FxHashSet<Ty> =
            self.injective_variables(table, &types).into_iter().collect();
        let mut rules = Vec::new();
        let implied = Givens::implied(self, table, context);
        let rule = |from: &[Ty], to: &[Ty]| {
            (table.free_variables(from), self.injective_variables(table, to))
        };
        for &predicate in &implied.predicates {
            match table.classify(predicate) {
                Predicate::Equality(left, right) => {
                    rules.extend([rule(&[left], &[right]), rule(&[right], &[left])]);
                }
                Predicate::Implicit(_, ty) => rules.push(rule(&[], &[ty])),
                Predicate::Class(class, arguments) => {
                    let pick = |at: &[usize]| at.iter().map(|&at| arguments[at]).collect::<Types>();
                    let dependencies =
                        self.class(class).into_iter().flat_map(|it| &it.dependencies);
                    rules.extend(dependencies.map(|it| rule(&pick(&it.from), &pick(&it.to))));
                }
                _ => {}
            }
        }
        while let Some(at) =
            rules.iter().position(|(from, _)| from.iter().all(|it| decided.contains(it)))
        {
            decided.extend(rules.swap_remove(at).1);
        }
        decided
    }
}
