//! Looking for the instance that applies to a class predicate.

use std::sync::Arc;

use smallvec::SmallVec;
use tylab_names::{Name, known};

use super::overlap::{Candidate, choose};
use crate::scheme::Fit;
use crate::{Env, Instance, Opened, Table, Ty, Type, Types};

/// So many instances are quicker to try than to look up by another argument.
const FEW_INSTANCES: usize = 8;

/// What the instances say about a predicate.
#[non_exhaustive]
pub enum Reduction<'e> {
    /// This instance applies, with these arguments, if its context holds.
    Instance(&'e Arc<Instance>, Opened),
    /// It is `Typeable` of a constructor or an application, and holds if these do.
    Typeable(Types),
    /// That depends on what its open variables become.
    Undecided,
    /// Both of these instances apply.
    Overlap(&'e Arc<Instance>, &'e Arc<Instance>),
    /// No instance can ever apply.
    Irreducible,
}

impl Env {
    /// Looks for the instance that applies to `predicate`. No variable is bound.
    pub fn reduce(&self, table: &mut Table, predicate: Ty) -> Reduction<'_> {
        let Some((class, arguments)) = table.as_named(predicate) else {
            return Reduction::Irreducible;
        };
        if let (known::TYPEABLE, &[ty]) = (class, arguments.as_slice()) {
            return reduce_typeable(table, ty);
        }
        let head = arguments.first().map(|&first| table.head(first));
        let generic = self.instances_for(class, None);
        let (specific, generic): (&[_], &[_]) = match head {
            Some(Type::Con(head)) => (self.instances_for(class, Some(head)), generic),
            // An instance for a constructor may be apart in a later argument.
            Some(Type::Var(_)) if !generic.is_empty() => (self.instances(class), &[]),
            Some(Type::Var(_)) => return Reduction::Undecided,
            _ => (&[], generic),
        };
        let [specific, generic] = self.narrowed(table, class, &arguments, [specific, generic]);
        let mut candidates = SmallVec::<[Candidate<'_>; 1]>::new();
        for instance in specific.iter().chain(generic) {
            let (fit, arguments) = instance.header.fit(table, predicate);
            if fit != Fit::Apart {
                candidates.push(Candidate { instance, fit, arguments });
            }
        }
        match choose(table, &candidates) {
            Reduction::Irreducible if matches!(head, Some(Type::Var(_))) => Reduction::Undecided,
            reduction => reduction,
        }
    }

    /// The instances that the first argument leaves, or those that a later one leaves if they are
    /// fewer. Either way, all the others are apart from the predicate.
    fn narrowed<'e>(
        &'e self,
        table: &Table,
        class: Name,
        arguments: &[Ty],
        mut fewest: [&'e [Arc<Instance>]; 2],
    ) -> [&'e [Arc<Instance>]; 2] {
        let count = |lists: [&[Arc<Instance>]; 2]| lists[0].len() + lists[1].len();
        for (position, &argument) in arguments.iter().enumerate().skip(1) {
            if count(fewest) <= FEW_INSTANCES {
                break;
            }
            // A family or an unknown type may be any constructor.
            if let Type::Con(head) = table.head(argument)
                && table.family_arity(head).is_none()
                && head.module() != known::UNKNOWN
            {
                let lists = [Some(head), None].map(|it| self.instances_at(class, position, it));
                if count(lists) < count(fewest) {
                    fewest = lists;
                }
            }
        }
        fewest
    }
}

fn reduce_typeable(table: &mut Table, ty: Ty) -> Reduction<'static> {
    match table.view(ty) {
        Type::Con(_) => Reduction::Typeable(Types::new()),
        Type::App(function, argument) => {
            let parts = [function, argument].map(|part| table.predicate(known::TYPEABLE, &[part]));
            Reduction::Typeable(Types::from_slice(&parts))
        }
        Type::Var(_) => Reduction::Undecided,
        Type::Rigid(_) | Type::Forall(_) => Reduction::Irreducible,
    }
}
