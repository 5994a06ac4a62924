//! The decisions that Algorithm P takes one way, and the extended mode may take another.

use tylab_kernel::ExprId;

/// How to infer. The default is Algorithm P.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Tactics {
    pub(crate) rule: CaseRule,
    pub(crate) switches: Switches,
    /// Decisions that override the switches in one place.
    pub(crate) deviations: Vec<Deviation>,
    /// Groups that match on no GADT are iterated too.
    pub(crate) iterates_always: bool,
}

/// How a case on a GADT is inferred.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum CaseRule {
    /// By a table of its branches (figure 6.5).
    #[default]
    P,
    /// The same, but what the table cannot explain is left as a variable. That gives the outline of
    /// a type, whose variables are yet to be tied.
    Outline,
    /// With no refinement at all (figure 4.4).
    NonDependent,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Switches {
    /// Of two scrutinee variables that a pattern equates, the later is the index.
    pub(crate) flip: bool,
    /// A column that holds a constructor is matched or split even if its cells unify.
    pub(crate) eager: bool,
    /// The scrutinee's type is not specialised to what the patterns share.
    pub(crate) general: bool,
    /// That holds only for a case that matches every constructor, and so has none to rule out.
    pub(crate) total: bool,
    /// An index stays itself in the scrutinee's type, and of several that fit a column the first
    /// is taken.
    pub(crate) decisive: bool,
}

/// A decision in one case expression, which holds for every round.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Deviation {
    pub(crate) case: ExprId,
    pub(crate) choice: Choice,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Choice {
    ToggleFlip,
    ToggleGeneral,
    Column(ColumnKey, Move),
}

/// Names a column by its variable and the splits that led to it.
pub(crate) type ColumnKey = u64;

/// What reconciliation does with a column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    Leave,
    /// It is the index at this position.
    Index(usize),
    Split,
}

impl Tactics {
    pub(crate) fn with(&self, switches: Switches) -> Tactics {
        Tactics { switches, deviations: Vec::new(), ..*self }
    }

    /// The tactics that commit the scrutinee's type to as little as they can.
    pub(crate) fn keeping_indices(&self) -> Tactics {
        self.with(Switches {
            eager: true,
            general: true,
            total: false,
            decisive: true,
            ..self.switches
        })
    }

    pub(crate) fn flips(&self, case: ExprId) -> bool {
        self.switches.flip
            ^ self.deviations.contains(&Deviation { case, choice: Choice::ToggleFlip })
    }

    pub(crate) fn specialises(&self, case: ExprId, is_total: bool) -> bool {
        let is_general = self.switches.general && (is_total || !self.switches.total);
        is_general == self.deviations.contains(&Deviation { case, choice: Choice::ToggleGeneral })
    }

    pub(crate) fn move_at(&self, case: ExprId, column: ColumnKey) -> Option<Move> {
        self.deviations.iter().rev().find_map(|it| match it.choice {
            Choice::Column(key, chosen) if (it.case, key) == (case, column) => Some(chosen),
            _ => None,
        })
    }
}

impl std::fmt::Display for Tactics {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.rule {
            CaseRule::P => {}
            CaseRule::Outline => return f.write_str("an outline by Algorithm P"),
            CaseRule::NonDependent => return f.write_str("Non-Dependent branch inference"),
        }
        let Switches { flip, eager, general, total, decisive } = self.switches;
        let named = [
            (flip, "flip"),
            (eager, "eager"),
            (general, if total { "general where total" } else { "general" }),
            (decisive, "decisive"),
        ];
        let mut parts: Vec<String> =
            named.into_iter().filter(|it| it.0).map(|it| it.1.to_owned()).collect();
        match self.deviations.len() {
            0 => {}
            1 => parts.push("one decision changed".to_owned()),
            many => parts.push(format!("{many} decisions changed")),
        }
        match parts.is_empty() {
            true => f.write_str("Algorithm P"),
            false => write!(f, "Algorithm P ({})", parts.join(", ")),
        }
    }
}
