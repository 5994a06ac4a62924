//! Ambiguity, and the defaults that resolve it (Haskell 2010, section 4.3.4).

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_types::{Kind, Name, Ty, Type, Types, known};

use crate::{ClassFault, Infer, LiteralKind, LiteralType, Ruling, Wanted};

const NUMERIC: [Name; 7] = [
    known::NUM,
    known::REAL,
    known::INTEGRAL,
    known::FRACTIONAL,
    known::FLOATING,
    known::REAL_FRAC,
    known::REAL_FLOAT,
];

/// The other classes that make a variable default under `ExtendedDefaultRules`.
const INTERACTIVE: [Name; 5] =
    [known::SHOW, known::EQ, known::ORD, known::FOLDABLE, known::TRAVERSABLE];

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
        // Whatever binds an implicit parameter will decide its type.
        for wanted in residue.iter().filter(|it| self.is_implicit(it)) {
            decided.extend(self.table.open_variables(&[wanted.predicate]));
        }
        grow(&mut decided, predicates.iter().map(|&it| self.table.open_variables(&[it])));
        if variables.iter().all(|variable| decided.contains(variable)) {
            return residue;
        }
        let is_decided = |wanted: &Wanted| {
            let variables = self.table.open_variables(&[wanted.predicate]);
            variables.is_empty() || variables.iter().any(|it| decided.contains(it))
        };
        let (remaining, mut ambiguous) = residue.into_iter().partition(is_decided);
        self.unflatten(&mut ambiguous);
        self.default_all(ambiguous);
        remaining
    }

    /// `Main.main` has a type `IO t` (Haskell 2010, chapter 5), which may decide what is still
    /// open. A `main` that cannot have such a type is left as it is.
    pub(crate) fn make_main_an_action(&mut self, residue: Vec<Wanted>) -> Vec<Wanted> {
        let is_main = |name: Name| name.as_str() == "main" && name.module().as_str() == "Main";
        let main = self.definitions.iter().find(|it| is_main(it.name)).and_then(|it| it.ty);
        let Some(main) = main.filter(|&it| !self.table.open_variables(&[it]).is_empty()) else {
            return residue;
        };
        let (checkpoint, errors) = (self.checkpoint(), self.error_count());
        let (main, result) = (self.table.instantiate(main).body, self.table.fresh());
        let action = self.table.named(known::IO, &[result]);
        if self.table.unify(main, action).is_ok() {
            let reduced = self.reduce_and_improve(residue.clone());
            if self.error_count() == errors {
                self.commit(checkpoint);
                return reduced;
            }
        }
        self.rollback(checkpoint);
        residue
    }

    /// Solves predicates that nothing else will tell more about.
    pub(crate) fn default_all(&mut self, mut ambiguous: Vec<Wanted>) {
        while !ambiguous.is_empty() {
            ambiguous.retain(|&wanted| self.may_be_defaulted(wanted));
            let mut undecided = Vec::new();
            let mut progress = false;
            for (variable, predicates) in self.by_variable(&ambiguous) {
                match self.choose_default(variable, &predicates) {
                    Ruling::Default(ty) => {
                        self.step("Default", predicates[0].site.span, |words| {
                            words.list(predicates.iter().map(|wanted| wanted.predicate))
                        });
                        progress |= self.table.unify(variable, ty).is_ok();
                    }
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

    /// Reports a predicate that has waited for givens, and that no default could help.
    fn may_be_defaulted(&mut self, wanted: Wanted) -> bool {
        let fault = match self.table.open_variables(&[wanted.predicate]).is_empty() {
            _ if self.is_implicit(&wanted) => ClassFault::Unbound,
            true => self.why_irreducible(wanted.predicate),
            false => return true,
        };
        self.fail(wanted, fault);
        false
    }

    fn report_ambiguous(&mut self, undecided: Vec<(Ty, Vec<Wanted>)>) {
        for (variable, predicates) in undecided {
            let is_irreducible = |cx: &mut Self, wanted: &Wanted| {
                let reduction = cx.env.reduce(&mut cx.table, wanted.predicate);
                matches!(reduction, tylab_types::Reduction::Irreducible)
                    && matches!(
                        cx.table.classify(wanted.predicate),
                        tylab_types::Predicate::Class(..)
                    )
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
        let classes: Vec<Name> = predicates.iter().filter_map(class_of).collect();
        let are_simple = classes.len() == predicates.len();
        let is_numeric = |class: &Name| NUMERIC.contains(class) || *class == known::IS_STRING;
        let is_defaultable = match self.language {
            it if it.extended_defaults && are_simple => true,
            it if it.extended_default_rules => {
                classes.iter().any(|class| is_numeric(class) || INTERACTIVE.contains(class))
            }
            _ => {
                are_simple
                    && classes.iter().any(is_numeric)
                    && classes.iter().all(|class| is_numeric(class) || is_standard(*class))
            }
        };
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
            None => self.standard_defaults(),
        };
        if self.language.extended_defaults {
            let io = self.table.con(known::IO, Kind::of_arity(1));
            types.insert_from_slice(0, &[self.table.tuple(&[]), io, Ty::LIST]);
        }
        types
    }

    /// The defaults of a module without a `default` declaration.
    fn standard_defaults(&mut self) -> Types {
        let mut types = Types::new();
        if self.language.extended_default_rules {
            types.extend([self.table.tuple(&[]), Ty::LIST]);
        }
        types.extend([known::INTEGER, known::DOUBLE].map(|it| self.table.named(it, &[])));
        if let LiteralType::Overloaded(_) = self.language.literal(LiteralKind::String) {
            let (written, character) =
                (self.table.named(known::STRING, &[]), self.table.named(known::CHAR, &[]));
            let characters = self.table.list(character);
            types.push(self.table.alias(written, characters));
        }
        types
    }
}
