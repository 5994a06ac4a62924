//! Whether the engines' verdicts and types for one binding are the same, and if not, how they differ.

use tylab_driver::haskell::Dialect;
use tylab_driver::{Binding, CheckedModule, Spec, Status};
use tylab_infer::is_at_least_as_general;
use tylab_types::Env;

use super::Cell;

/// How the cells of a row relate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
#[non_exhaustive]
pub enum Agreement {
    /// All accept, and the types that can be compared are equal.
    Equal,
    /// No engine accepts.
    NoneAccepts,
    /// All accept, but no two of the types are of a kind that can be compared.
    NotCompared,
    /// All accept, and some type is more general than another.
    MoreGeneral,
    /// All accept, and of some two types neither is an instance of the other.
    Incomparable,
    /// Some accept and some do not.
    VerdictsDiffer,
}

impl Agreement {
    /// Its name in tables and in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Agreement::Equal => "equal",
            Agreement::NoneAccepts => "none accepts",
            Agreement::NotCompared => "not compared",
            Agreement::MoreGeneral => "more general",
            Agreement::Incomparable => "incomparable",
            Agreement::VerdictsDiffer => "verdicts differ",
        }
    }

    /// Whether the verdicts or the types are known to differ.
    pub fn is_disagreement(self) -> bool {
        self >= Agreement::MoreGeneral
    }

    pub(super) fn is_told_by_remark(self) -> bool {
        matches!(self, Agreement::NotCompared | Agreement::MoreGeneral | Agreement::Incomparable)
    }
}

/// A type that an engine gave.
#[derive(Clone, Copy)]
pub(super) struct Typed<'a> {
    pub(super) module: &'a CheckedModule,
    pub(super) binding: &'a Binding,
    pub(super) text: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Equal,
    MoreGeneral,
    LessGeneral,
    Incomparable,
    Unknown(&'static str),
}

impl Typed<'_> {
    fn dialect(&self) -> Option<Dialect> {
        self.module.haskell().map(|it| it.dialect)
    }

    fn env(&self) -> Option<&Env> {
        let of_geomlab = || Some(self.module.geomlab()?.checked.env());
        self.module.haskell().map(|it| &it.env).or_else(of_geomlab)
    }

    fn relation_to(&self, other: &Typed<'_>) -> Relation {
        if self.text == other.text {
            return Relation::Equal;
        } else if [self, other].iter().any(|it| it.binding.engine() == "structural") {
            return Relation::Unknown("structural types");
        } else if self.dialect() != other.dialect() {
            return Relation::Unknown("another Prelude");
        } else if self.dialect() == Some(Dialect::Subtyping) {
            return Relation::Unknown("subtype contexts");
        }
        let (Some(env), Some(ours), Some(theirs)) =
            (self.env(), self.binding.scheme(), other.binding.scheme())
        else {
            return Relation::Unknown("no plain type");
        };
        let covers =
            [(ours, theirs), (theirs, ours)].map(|(a, b)| is_at_least_as_general(env, a, b));
        // Bounds are compared in their plain form, which is only one of their instances.
        match (covers, ours.has_bounds(), theirs.has_bounds()) {
            ([true, true], false, false) => Relation::Equal,
            ([true, _], _, false) => Relation::MoreGeneral,
            ([_, true], false, _) => Relation::LessGeneral,
            (_, false, false) => Relation::Incomparable,
            _ => Relation::Unknown("flexible bounds"),
        }
    }
}

#[derive(Clone)]
pub(super) struct Relations {
    pub(super) agreement: Agreement,
    pub(super) remark: String,
    /// By engine, the first engine with an equal type.
    classes: Vec<Option<usize>>,
    /// The pairs of such first engines whose types are known to differ, the earlier one first.
    unequal: Vec<(usize, usize)>,
}

impl Relations {
    pub(super) fn new<'a>(
        engines: &[Spec],
        cells: &[Option<Cell>],
        typed: impl Fn(usize) -> Option<Typed<'a>>,
    ) -> Relations {
        let (mut firsts, mut pairs) = (Vec::<(usize, Typed<'_>)>::new(), Vec::new());
        let mut classes = vec![None; cells.len()];
        for (at, ty) in (0..cells.len()).filter_map(|at| Some((at, typed(at)?))) {
            let related: Vec<_> =
                firsts.iter().map(|(it, first)| (*it, at, first.relation_to(&ty))).collect();
            let equal = related.iter().find(|it| it.2 == Relation::Equal).map(|it| it.0);
            classes[at] = equal.or(Some(at));
            if equal.is_none() {
                firsts.push((at, ty));
                pairs.extend(related);
            }
        }
        let known = pairs.iter().filter(|it| !matches!(it.2, Relation::Unknown(_)));
        let unequal: Vec<_> = known.map(|it| (it.0, it.1)).collect();
        let accepts = || cells.iter().flatten().map(|cell| cell.status() == Status::Accepted);
        let agreement = match () {
            () if accepts().all(|it| !it) => Agreement::NoneAccepts,
            () if accepts().any(|it| !it) => Agreement::VerdictsDiffer,
            () if pairs.iter().any(|it| it.2 == Relation::Incomparable) => Agreement::Incomparable,
            () if !unequal.is_empty() => Agreement::MoreGeneral,
            () if firsts.len() > 1 && firsts.len() == accepts().count() => Agreement::NotCompared,
            () => Agreement::Equal,
        };
        Relations { agreement, remark: remark(engines, &classes, &pairs), classes, unequal }
    }

    /// Whether two engines that both accept are known to give different types.
    pub(super) fn differ(&self, one: usize, other: usize) -> bool {
        let pair = self.classes[one].zip(self.classes[other]);
        pair.is_some_and(|(a, b)| self.unequal.contains(&(a.min(b), a.max(b))))
    }
}

fn remark(
    engines: &[Spec],
    classes: &[Option<usize>],
    pairs: &[(usize, usize, Relation)],
) -> String {
    let names = |first: usize| {
        let members = engines.iter().zip(classes).filter(|(_, class)| **class == Some(first));
        members.map(|(engine, _)| engine.to_string()).collect::<Vec<_>>().join(" = ")
    };
    let mut parts = Vec::new();
    for &(a, b, relation) in pairs {
        let part = match relation {
            Relation::MoreGeneral => format!("{} more general than {}", names(a), names(b)),
            Relation::LessGeneral => format!("{} more general than {}", names(b), names(a)),
            Relation::Incomparable => format!("{} incomparable with {}", names(a), names(b)),
            Relation::Unknown(why) => {
                let odd = if engines[a].is_structural() { a } else { b };
                format!("{} not compared ({why})", names(odd))
            }
            Relation::Equal => continue,
        };
        if !parts.contains(&part) {
            parts.push(part);
        }
    }
    parts.join("; ")
}
