//! Constraints in the notation of the thesis, and where each comes from.

use std::fmt::Display;

use rustc_hash::FxHashMap;
use tylab_infer::trace::Words;

use crate::{Constraint, Item, Rho, SchemeVariable};

/// The most characters of source that stand for a constraint, or in the name of a variable.
#[doc(hidden)]
pub const LONGEST_QUOTE: usize = 24;

/// Knows each scheme variable by the binding that it is for.
pub(super) struct Notation(FxHashMap<SchemeVariable, String>);

impl Notation {
    pub(super) fn new<'a, R: 'a>(
        words: &Words<'_>,
        items: impl Iterator<Item = &'a Item<R>>,
    ) -> Notation {
        let mut binders = FxHashMap::default();
        for item in items {
            if let Constraint::Generalise { members, .. } = &item.constraint {
                for (variable, member) in members.iter() {
                    binders
                        .insert(*variable, words.source_within(member.binder.span, LONGEST_QUOTE));
                }
            }
        }
        Notation(binders)
    }

    fn rho(&self, words: &mut Words<'_>, rho: Rho) -> String {
        match rho {
            Rho::Known(scheme) => words.ty(scheme),
            Rho::Variable(variable) => match self.0.get(&variable) {
                Some(binder) if !binder.is_empty() => format!("σ({binder})"),
                _ => format!("σ{}", variable.0),
            },
        }
    }

    pub(super) fn constraint(&self, words: &mut Words<'_>, constraint: &Constraint) -> String {
        match *constraint {
            Constraint::Equal(found, expected) => {
                format!("{} ≡ {}", words.ty(found), words.ty(expected))
            }
            Constraint::Instantiate(ty, rho, _) => {
                format!("{} := Inst({})", words.ty(ty), self.rho(words, rho))
            }
            Constraint::Skolemise(ty, rho) => {
                format!("{} := Skol({})", words.ty(ty), self.rho(words, rho))
            }
            Constraint::Prove(predicate, _) => format!("Prove({})", words.ty(predicate)),
            Constraint::Enter(ref assumed) => {
                let predicates = assumed.iter().flat_map(|assumed| assumed.0.iter().copied());
                format!("Assume({})", words.list(predicates))
            }
            Constraint::Generalise { ref members, .. } => {
                let each = members.iter().map(|&(variable, member)| {
                    let scheme = self.rho(words, Rho::Variable(variable));
                    format!("{scheme} := Gen({})", words.ty(member.ty))
                });
                each.collect::<Vec<_>>().join(", ")
            }
            Constraint::Leave => "Leave".to_owned(),
        }
    }
}

/// Whether a constraint does no more than start or end a scope.
pub(super) fn is_bookkeeping(constraint: &Constraint) -> bool {
    match constraint {
        Constraint::Enter(assumed) => assumed.as_ref().is_none_or(|assumed| assumed.0.is_empty()),
        Constraint::Leave => true,
        _ => false,
    }
}

/// Why a constraint was made, and the source that it is about. Either may be empty.
pub(super) fn origin<R: Display>(words: &Words<'_>, item: &Item<R>) -> (String, String) {
    let reason = item.reason.as_ref().map_or_else(String::new, R::to_string);
    (reason, words.source_within(item.site.span, LONGEST_QUOTE))
}

/// The same as a phrase: ``application `not flag` at 3:14``.
pub(super) fn phrase<R: Display>(words: &Words<'_>, item: &Item<R>) -> String {
    match origin(words, item) {
        (reason, source) if source.is_empty() => format!("{reason} #{}", item.number),
        (reason, source) => format!("{reason} `{source}` at {}", words.place(item.site.span)),
    }
    .trim_start()
    .to_owned()
}
