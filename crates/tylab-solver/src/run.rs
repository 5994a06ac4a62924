//! The one solving loop, over a substitution that skips what fails (section 5.2).

use rustc_hash::FxHashMap;
use tylab_diagnostics::Diagnostic;
use tylab_infer::{Assumption, Cause, ClassError, ClassFault, Infer, Member, Scope, Site};
use tylab_types::{Name, Ty, Type, Types, known};

use crate::{Constraint, Problem, Rho, SchemeVariable};

/// What a greedy pass runs into.
#[derive(Clone, Debug)]
pub(crate) enum Failure {
    /// The two sides of a constraint do not unify.
    Mismatch,
    /// A predicate cannot be proved when its scope ends.
    Class(ClassError),
}

/// A predicate that cannot be proved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unproved {
    /// Its class.
    pub class: Name,
    /// The type constructor of its last argument, if that has one.
    pub head: Option<Name>,
    /// The whole predicate, as it is printed.
    pub predicate: String,
    /// What brought it in.
    pub cause: Cause,
    /// The standard error for it.
    pub error: Diagnostic,
}

/// A class, and the head of its last argument. Predicates that agree in these are one mistake.
pub(crate) type Topic = (Name, Type);

impl Failure {
    /// Whether more constraints might mend it. Leaving a constraint out often causes this.
    pub(crate) fn is_ambiguity(&self) -> bool {
        matches!(
            self,
            Failure::Class(ClassError {
                fault: ClassFault::Ambiguous(_) | ClassFault::Unbound,
                ..
            })
        )
    }

    pub(crate) fn unproved(&self, cx: &mut Infer<'_>) -> Option<Unproved> {
        let Failure::Class(error) = self else { return None };
        let (class, head) = self.topic(cx)?;
        let head = if let Type::Con(name) = head { Some(name) } else { None };
        let predicate = cx.printer().ty(&cx.table, error.wanted.predicate);
        Some(Unproved {
            class,
            head,
            predicate,
            cause: error.wanted.cause,
            error: cx.describe(error),
        })
    }

    pub(crate) fn topic(&self, cx: &Infer<'_>) -> Option<Topic> {
        let Failure::Class(error) = self else { return None };
        // A predicate that starts with a variable has no class yet.
        let (class, arguments) =
            cx.table.as_named(error.wanted.predicate).unwrap_or((known::UNIT, Types::new()));
        Some((class, cx.table.head(arguments.last().copied().unwrap_or(error.wanted.predicate))))
    }
}

/// The schemes that solving gave to the scheme variables.
#[derive(Clone, Default, Debug)]
pub struct Solution {
    schemes: FxHashMap<SchemeVariable, Ty>,
}

impl Solution {
    /// The type, with its quantifier, that `rho` stands for.
    pub fn scheme(&self, rho: Rho) -> Option<Ty> {
        match rho {
            Rho::Known(scheme) => Some(scheme),
            Rho::Variable(variable) => self.schemes.get(&variable).copied(),
        }
    }

    /// Drops the schemes that `problem` defines.
    pub(crate) fn forget<R>(&mut self, problem: &Problem<R>) {
        for item in problem.items() {
            if let Constraint::Generalise { members, .. } = &item.constraint {
                for (variable, _) in members.iter() {
                    self.schemes.remove(variable);
                }
            }
        }
    }
}

/// A pass over constraints, one at a time.
pub(crate) struct Run {
    pub(crate) solution: Solution,
    /// Each open scope, and whether it is to end without being solved or generalised.
    scopes: Vec<(Scope, bool)>,
}

impl Run {
    /// A pass that knows the schemes of an earlier one.
    pub(crate) fn after(solution: &Solution) -> Run {
        Run::resuming(solution.clone())
    }

    /// A pass that adds to the schemes of an earlier one.
    pub(crate) fn resuming(solution: Solution) -> Run {
        Run { solution, scopes: Vec::new() }
    }

    /// Turns a constraint into the equality, found and expected, that is left of it.
    pub(crate) fn reduce(
        &mut self,
        cx: &mut Infer<'_>,
        constraint: &Constraint,
        site: Site,
    ) -> Option<(Ty, Ty)> {
        match *constraint {
            Constraint::Equal(found, expected) => return Some((found, expected)),
            Constraint::Instantiate(ty, rho, cause) => {
                return Some((cx.instantiate(site, self.solution.scheme(rho)?, cause), ty));
            }
            Constraint::Skolemise(ty, rho) => {
                let opened = cx.table.skolemise(self.solution.scheme(rho)?);
                cx.assume(&opened.context, Assumption::Signature(site.span));
                return Some((ty, cx.flatten(site, opened.body)));
            }
            Constraint::Prove(predicate, cause) => cx.want(site, predicate, cause),
            Constraint::Enter(ref assumed) => {
                self.scopes.push((cx.enter(), false));
                if let Some((predicates, assumption)) = assumed.as_deref() {
                    cx.assume(predicates, *assumption);
                }
            }
            Constraint::Generalise { ref members, restricted } => {
                self.generalise(cx, members, restricted);
            }
            Constraint::Leave => match self.scopes.pop()? {
                (scope, false) => cx.leave(scope),
                (scope, true) => abandon(cx, scope),
            },
        }
        None
    }

    /// Solves one constraint, or leaves the substitution as it was and says why not.
    pub(crate) fn step(
        &mut self,
        cx: &mut Infer<'_>,
        constraint: &Constraint,
        site: Site,
    ) -> Vec<Failure> {
        let sides = self.reduce(cx, constraint, site);
        settle(cx, constraint, sides)
    }

    /// Lets the innermost scope end with its variables and predicates still open.
    pub(crate) fn keep_open(&mut self) {
        if let Some((_, open)) = self.scopes.last_mut() {
            *open = true;
        }
    }

    fn generalise(
        &mut self,
        cx: &mut Infer<'_>,
        group: &[(SchemeVariable, Member)],
        restricted: bool,
    ) {
        let Some((scope, open)) = self.scopes.pop() else { return };
        let members: Vec<Member> = group.iter().map(|&(_, member)| member).collect();
        let schemes = if open {
            abandon(cx, scope);
            members.iter().for_each(|member| cx.table.lower(member.ty, cx.table.level()));
            members.iter().map(|member| member.ty).collect()
        } else {
            cx.generalise(scope, &members, restricted)
        };
        self.solution.schemes.extend(group.iter().map(|&(variable, _)| variable).zip(schemes));
    }
}

/// Finishes a constraint that [`Run::reduce`] has left these sides of.
pub(crate) fn settle(
    cx: &mut Infer<'_>,
    constraint: &Constraint,
    sides: Option<(Ty, Ty)>,
) -> Vec<Failure> {
    match sides {
        Some((found, expected)) => {
            cx.table.unify(found, expected).err().map(|_| Failure::Mismatch).into_iter().collect()
        }
        None if constraint.is_structural() => {
            cx.take_class_errors().into_iter().map(Failure::Class).collect()
        }
        None => Vec::new(),
    }
}

fn abandon(cx: &mut Infer<'_>, scope: Scope) {
    for wanted in cx.leave_with_wanted(scope) {
        cx.want_again(wanted);
    }
}

impl<R> Problem<R> {
    /// The constraint that brought in the predicate of a class error.
    pub(crate) fn source_of(&self, error: &ClassError) -> Option<usize> {
        let here =
            |site: Site, cause: Cause| site == error.wanted.site && cause == error.wanted.cause;
        self.items().iter().position(|item| match item.constraint {
            Constraint::Prove(predicate, _) => predicate == error.wanted.original,
            Constraint::Instantiate(_, _, cause) => here(item.site, cause),
            _ => false,
        })
    }

    /// The positions of the equalities that the substitution of `cx` does not make true: the
    /// meaning of the constraints, against which a finished solution can be checked.
    pub fn violations(&self, cx: &Infer<'_>) -> Vec<usize> {
        let is_violated = |at: &usize| match self[*at].constraint {
            Constraint::Equal(found, expected) => !cx.table.equal(found, expected),
            _ => false,
        };
        (0..self.items().len()).filter(is_violated).collect()
    }
}
