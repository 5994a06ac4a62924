//! A unit, and where in it the matches on GADTs are.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;
use tylab_kernel::{Construct, Expr, ExprId, Group, Match, Pattern, PatternId, Unit, VariableId};
use tylab_types::limits::recurse;
use tylab_types::{Env, Matching, Name};

pub(crate) struct Survey<'a> {
    pub(crate) unit: &'a Unit,
    env: &'a Env,
    /// Whether each expression holds a match on a GADT. It is empty if none does.
    refining: Vec<bool>,
    flat: OnceCell<Unit>,
    open: OnceCell<FxHashSet<VariableId>>,
}

impl<'a> Survey<'a> {
    pub(crate) fn new(env: &'a Env, unit: &'a Unit) -> Survey<'a> {
        let mut survey = Survey {
            unit,
            env,
            refining: Vec::new(),
            flat: OnceCell::new(),
            open: OnceCell::new(),
        };
        if unit.all::<Pattern>().any(|(_, pattern)| survey.is_gadt_constructor(pattern)) {
            survey.refining = vec![false; unit.all::<Expr>().len()];
            for binding in unit.bindings() {
                survey.mark(binding.body);
            }
        }
        survey
    }

    fn mark(&mut self, id: ExprId) -> bool {
        let unit = self.unit;
        let mut refines =
            matches!(&unit[id], Expr::Match(it) if self.reveals(it, Matching::Refining));
        unit.for_each_child(id, |child| refines |= recurse(|| self.mark(child)));
        self.refining[Unit::position(id)] = refines;
        refines
    }

    /// The unit as Algorithm P reads it, with the same ids.
    pub(crate) fn flat(&self) -> &Unit {
        self.flat.get_or_init(|| tylab_kernel::flatten(self.unit))
    }

    /// Whether `MonoLocalBinds` keeps the binding of `variable` from being generalised.
    pub(crate) fn is_open(&self, variable: VariableId) -> bool {
        self.open
            .get_or_init(|| self.unit.open_bindings().into_iter().collect())
            .contains(&variable)
    }

    /// Whether `id` holds a match on a GADT.
    pub(crate) fn refines(&self, id: ExprId) -> bool {
        self.refining.get(Unit::position(id)).is_some_and(|&refines| refines)
    }

    /// Whether the types of `group` are beyond Algorithm W. The pattern of a pattern binding does
    /// not count, since it has no branch to refine.
    pub(crate) fn needs_p(&self, group: &Group) -> bool {
        let unit = self.unit;
        unit.unsigned(group).any(|binding| match &unit[binding.body] {
            Expr::Match(it) if unit.origin(binding.body).construct == Construct::PatternBinding => {
                it.scrutinees.iter().any(|&value| self.refines(value))
            }
            _ => self.refines(binding.body),
        })
    }

    /// Whether a constructor in the patterns of `it` reveals `least`, or more.
    pub(crate) fn reveals(&self, it: &Match, least: Matching) -> bool {
        let mut pending: Vec<PatternId> =
            it.clauses.iter().flat_map(|clause| clause.patterns.iter().copied()).collect();
        while let Some(id) = pending.pop() {
            match &self.unit[id] {
                Pattern::Con(name, _) if self.matching(*name) >= least => return true,
                Pattern::Con(_, fields) => pending.extend(fields),
                Pattern::As(_, inner)
                | Pattern::Lazy(inner)
                | Pattern::Bang(inner)
                | Pattern::Annotated(inner, _) => pending.push(*inner),
                _ => {}
            }
        }
        false
    }

    pub(crate) fn is_gadt_constructor(&self, pattern: &Pattern) -> bool {
        matches!(pattern, Pattern::Con(name, _) if self.matching(*name) == Matching::Refining)
    }

    fn matching(&self, constructor: Name) -> Matching {
        self.env.constructor(constructor).map_or(Matching::Plain, |it| it.matching)
    }
}

/// Whether some constructor of the data type `name` refines its arguments.
pub(crate) fn is_gadt(env: &Env, name: Name) -> bool {
    let constructors = env.data_type(name).into_iter().flat_map(|data| &data.constructors);
    constructors.filter_map(|&it| env.constructor(it)).any(|it| it.matching == Matching::Refining)
}
