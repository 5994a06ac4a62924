//! Ambiguity, and the defaults that resolve it (Haskell 2010, section 4.3.4).

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_types::{Name, Ty, Type, Types, known};

use crate::{ClassFault, Infer, Ruling, Wanted};

const NUMERIC: [Name; 7] = [
    known::NUM,
    known::REAL,
    known::INTEGRAL,
    known::FRACTIONAL,
    known::FLOATING,
    known::REAL_FRAC,
    known::REAL_FLOAT,
];

/// The standard classes of kind `* -> Constraint` that are not numeric.
fn is_standard(class: Name) -> bool {
    let derivable = [known::EQ, known::ORD, known::SHOW, known::READ, known::ENUM, known::BOUNDED];
    derivable.contains(&class)
        || matches!(class, known::IX | known::IS_STRING)
        || class.module().is_bundled() && matches!(class.as_str(), "Semigroup" | "Monoid")
}

/// Adds to `variables` all those that `ties` join to one of them.
pub(crate) fn grow(variables: &mut FxHashSet<Ty>, ties: impl Iterator<Item = Types>) {
    let mut ties: Vec<Types> = ties.filter(|tied| tied.len() > 1).collect();
    let mut mentions: FxHashMap<Ty, Vec<usize>> = FxHashMap::default();
    for (at, tied) in ties.iter().enumerate() {
        tied.iter().for_each(|&variable| mentions.entry(variable).or_default().push(at));
    }
    let mut pending: Vec<Ty> =
        mentions.keys().copied().filter(|it| variables.contains(it)).collect();
    while let Some(variable) = pending.pop() {
        for at in mentions.remove(&variable).unwrap_or_default() {
            let tied = std::mem::take(&mut ties[at]);
            pending.extend(tied.into_iter().filter(|&it| variables.insert(it)));
        }
    }
}

impl Infer<'_> {
    /// Defaults, or reports, the variables deeper than the current level that nothing can decide any
    /// more: no predicate ties them to an outer variable or to one of `reachable`. Gives back the
    /// predicates that remain.
    pub(crate) fn default_unreachable(
        &mut self,
        residue: Vec<Wanted>,
        reachable: &[Ty],
    ) -> Vec<Wanted> {
        let level = self.table.level();
        let mut decided: FxHashSet<Ty> = reachable.iter().copied().collect();
        let predicates: Types = residue.iter().map(|wanted| wanted.predicate).collect();
        let variables = self.table.open_variables(&predicates);
        decided
            .extend(variables.iter().filter(|&&variable| self.table.level_of(variable) <= level));
        grow(&mut decided, predicates.iter().map(|&it| self.table.open_variables(&[it])));
        if variables.iter().all(|variable| decided.contains(variable)) {
            return residue;
        }
        let is_decided = |wanted: &Wanted| {
            self.table.open_variables(&[wanted.predicate]).iter().any(|it| decided.contains(it))
        };
        let (remaining, ambiguous) = residue.into_iter().partition(is_decided);
        self.default_all(ambiguous);
        remaining
    }

    /// Solves predicates that nothing else will tell more about.
    pub(crate) fn default_all(&mut self, mut ambiguous: Vec<Wanted>) {
        while !ambiguous.is_empty() {
            let mut undecided = Vec::new();
            let mut progress = false;
            for (variable, predicates) in self.by_variable(&ambiguous) {
                match self.choose_default(variable, &predicates) {
                    Ruling::Default(ty) => progress |= self.table.unify(variable, ty).is_ok(),
                    Ruling::Reported => return,
                    Ruling::NoOpinion => undecided.push((variable, predicates)),
                }
            }
            if !progress || self.table.exceeded().is_some() {
                return self.report_ambiguous(undecided);
            }
            ambiguous = self.reduce_and_improve(ambiguous);
        }
    }

    fn report_ambiguous(&mut self, undecided: Vec<(Ty, Vec<Wanted>)>) {
        for (variable, predicates) in undecided {
            let is_irreducible = |cx: &mut Self, wanted: &Wanted| {
                let reduction = cx.env.reduce(&mut cx.table, wanted.predicate);
                matches!(reduction, tylab_types::Reduction::Irreducible)
            };
            match predicates.iter().find(|wanted| is_irreducible(self, wanted)) {
                Some(&wanted) => self.fail(wanted, self.why_irreducible(wanted.predicate)),
                None => self.fail(predicates[0], ClassFault::Ambiguous(variable)),
            }
        }
    }

    /// Each open variable, in order, with the predicates that mention it.
    pub(crate) fn by_variable(&self, predicates: &[Wanted]) -> Vec<(Ty, Vec<Wanted>)> {
        let mut groups: Vec<(Ty, Vec<Wanted>)> = Vec::new();
        let mut positions = FxHashMap::default();
        for &wanted in predicates {
            for variable in self.table.open_variables(&[wanted.predicate]) {
                let at = *positions.entry(variable).or_insert(groups.len());
                if at == groups.len() {
                    groups.push((variable, Vec::new()));
                }
                groups[at].1.push(wanted);
            }
        }
        groups
    }

    pub(crate) fn choose_default(&mut self, variable: Ty, predicates: &[Wanted]) -> Ruling {
        match self.rules.clone().map(|rules| rules.default(self, variable, predicates)) {
            Some(Ruling::NoOpinion) | None => {}
            Some(ruling) => return ruling,
        }
        let class_of = |wanted: &Wanted| match self.table.as_named(wanted.predicate)? {
            (class, it) if it.len() == 1 && self.table.view(it[0]) == Type::Var(variable) => {
                Some(class)
            }
            _ => None,
        };
        let Some(classes) = predicates.iter().map(class_of).collect::<Option<Vec<Name>>>() else {
            return Ruling::NoOpinion;
        };
        let is_numeric = |class: &Name| NUMERIC.contains(class);
        let is_defaultable = self.language.extended_defaults
            || classes.iter().any(|class| is_numeric(class) || *class == known::IS_STRING)
                && classes.iter().all(|class| is_numeric(class) || is_standard(*class));
        let candidates = if is_defaultable { self.default_types() } else { Types::new() };
        let fits = |&ty: &Ty| {
            self.table.kind(ty) == self.table.kind(variable)
                && classes.iter().all(|&class| {
                    let predicate = self.table.predicate(class, &[ty]);
                    self.env.entail(&mut self.table, &[], predicate).is_some()
                })
        };
        candidates.into_iter().find(fits).map_or(Ruling::NoOpinion, Ruling::Default)
    }

    fn default_types(&mut self) -> Types {
        let mut types: Types = match self.env.defaults() {
            Some(declared) => declared.iter().map(|scheme| self.table.import(scheme)).collect(),
            None => [known::INTEGER, known::DOUBLE]
                .iter()
                .map(|&it| self.table.named(it, &[]))
                .collect(),
        };
        if self.language.extended_defaults {
            let io = self.table.con(known::IO, tylab_types::Kind::of_arity(1));
            types.insert_from_slice(0, &[self.table.tuple(&[]), io, Ty::LIST]);
        }
        types
    }
}
