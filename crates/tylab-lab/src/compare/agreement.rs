//! Whether the engines' verdicts and types for one binding are the same, and if not, how they differ.

use tylab_driver::Status;

use super::Cell;
use super::generality::{InModule, Relation};
use crate::Checker;

/// How the cells of a row relate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
#[non_exhaustive]
pub enum Agreement {
    /// All accept, and the types that can be compared are equal.
    Equal,
    /// No engine accepts.
    NoneAccepts,
    /// All accept, but there are no two types that can be compared, or two whose relation is open.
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
}

/// How the types in one row relate.
#[derive(Clone)]
pub(super) struct Relations {
    pub(super) agreement: Agreement,
    pub(super) remarks: Vec<String>,
    pub(super) caveats: Vec<String>,
    /// By engine, the first engine with an equal type.
    classes: Vec<Option<usize>>,
    /// The pairs of such first engines whose types are known to differ, the earlier one first.
    unequal: Vec<(usize, usize)>,
    /// Those first engines whose type is more general than some other's.
    more_general: Vec<usize>,
}

impl Relations {
    pub(super) fn new<'a>(
        engines: &[Checker],
        cells: &[Option<Cell>],
        typed: impl Fn(usize) -> Option<InModule<'a>>,
    ) -> Relations {
        let (mut firsts, mut pairs) = (Vec::<(usize, InModule<'_>)>::new(), Vec::new());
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
        let known = pairs
            .iter()
            .filter(|it| !matches!(it.2, Relation::Undecided(_) | Relation::Foreign(_)));
        let unequal: Vec<_> = known.map(|it| (it.0, it.1)).collect();
        let accepts = || cells.iter().flatten().map(|cell| cell.status() == Status::Accepted);
        let agreement = match () {
            () if accepts().all(|it| !it) => Agreement::NoneAccepts,
            () if accepts().any(|it| !it) => Agreement::VerdictsDiffer,
            () if pairs.iter().any(|it| it.2 == Relation::Incomparable) => Agreement::Incomparable,
            () if !unequal.is_empty() => Agreement::MoreGeneral,
            () if pairs.iter().any(|it| matches!(it.2, Relation::Undecided(_))) => {
                Agreement::NotCompared
            }
            () if firsts.len() == accepts().count() => Agreement::NotCompared,
            () => Agreement::Equal,
        };
        let [remarks, caveats] = remarks(engines, &classes, &pairs);
        let more_general = pairs.iter().filter_map(|&(one, other, relation)| match relation {
            Relation::MoreGeneral => Some(one),
            Relation::LessGeneral => Some(other),
            _ => None,
        });
        Relations {
            agreement,
            remarks,
            caveats,
            classes,
            unequal,
            more_general: more_general.collect(),
        }
    }

    /// Whether this engine's type is more general than that of some other.
    pub(super) fn is_more_general(&self, engine: usize) -> bool {
        self.classes[engine].is_some_and(|first| self.more_general.contains(&first))
    }

    /// Whether two engines that both accept are known to give different types.
    pub(super) fn differ(&self, one: usize, other: usize) -> bool {
        let pair = self.classes[one].zip(self.classes[other]);
        pair.is_some_and(|(a, b)| self.unequal.contains(&(a.min(b), a.max(b))))
    }
}

/// The remarks on one row, and those that are likely to hold for all rows of the file.
fn remarks(
    engines: &[Checker],
    classes: &[Option<usize>],
    pairs: &[(usize, usize, Relation)],
) -> [Vec<String>; 2] {
    let names = |first: usize| {
        let members = engines.iter().zip(classes).filter(|(_, class)| **class == Some(first));
        members.map(|(engine, _)| engine.to_string()).collect::<Vec<_>>().join(", ")
    };
    let mut remarks = [Vec::new(), Vec::new()];
    for &(a, b, relation) in pairs {
        let remark = match relation {
            Relation::Equal => continue,
            Relation::MoreGeneral => format!("{} more general than {}", names(a), names(b)),
            Relation::LessGeneral => format!("{} more general than {}", names(b), names(a)),
            Relation::Incomparable => format!("{} incomparable with {}", names(a), names(b)),
            Relation::Undecided(why) => {
                format!("{} not compared with {} ({why})", names(a), names(b))
            }
            Relation::Foreign(caveat) => caveat.to_owned(),
        };
        let kept = &mut remarks[usize::from(matches!(relation, Relation::Foreign(_)))];
        if !kept.contains(&remark) {
            kept.push(remark);
        }
    }
    remarks
}
