//! Whether the engines' verdicts and types for one binding are the same, and if not, how they differ.

use tylab_driver::{Binding, CheckedModule, Spec, Status};
use tylab_infer::is_at_least_as_general;
use tylab_project::Dialect;

use super::Cell;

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
    /// The types are of one kind, but the test for instances does not reach them.
    Undecided(&'static str),
    /// The engines speak of different kinds of type.
    Foreign(&'static str),
}

impl Typed<'_> {
    /// Under `hml:types=plain` a scheme keeps its bounds, but the type that is reported has none.
    fn is_flexible(&self) -> bool {
        self.binding.scheme().is_some_and(|it| it.has_bounds()) && self.text.contains(" >= ")
    }

    fn relation_to(&self, other: &Typed<'_>) -> Relation {
        if self.text == other.text {
            return Relation::Equal;
        } else if [self, other].iter().any(|it| it.binding.engine() == "structural") {
            return Relation::Foreign("structural types are not compared with others");
        } else if self.module.dialect() != other.module.dialect() {
            return Relation::Foreign("types under different Preludes are not compared");
        } else if self.module.dialect() == Some(Dialect::Subtyping) {
            return Relation::Undecided("subtype contexts");
        }
        let (Some(env), Some(ours), Some(theirs)) =
            (self.module.env(), self.binding.scheme(), other.binding.scheme())
        else {
            return Relation::Undecided("no plain type");
        };
        let covers =
            [(ours, theirs), (theirs, ours)].map(|(a, b)| is_at_least_as_general(env, a, b));
        // Bounds are compared in their plain form, which is only one of their instances.
        match (covers, self.is_flexible(), other.is_flexible()) {
            ([true, true], false, false) => Relation::Equal,
            ([true, _], _, false) => Relation::MoreGeneral,
            ([_, true], false, _) => Relation::LessGeneral,
            (_, false, false) => Relation::Incomparable,
            _ => Relation::Undecided("flexible bounds"),
        }
    }
}

#[derive(Clone)]
pub(super) struct Relations {
    pub(super) agreement: Agreement,
    pub(super) remarks: Vec<String>,
    pub(super) caveats: Vec<String>,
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
        Relations { agreement, remarks, caveats, classes, unequal }
    }

    /// Whether two engines that both accept are known to give different types.
    pub(super) fn differ(&self, one: usize, other: usize) -> bool {
        let pair = self.classes[one].zip(self.classes[other]);
        pair.is_some_and(|(a, b)| self.unequal.contains(&(a.min(b), a.max(b))))
    }
}

/// The remarks on one row, and those that are likely to hold for all rows of the file.
fn remarks(
    engines: &[Spec],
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
