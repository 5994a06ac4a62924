//! When a constructor is present or forbidden, and which places in the source make it so.

use std::sync::Arc;

use tylab_diagnostics::Span;
use tylab_names::Name;

use crate::condition::{Condition, Conditions};
use crate::label::Test;

/// An index into the sites of a store or a scheme.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
pub(crate) struct SiteId(pub(crate) u32);

/// A point of the program.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Point {
    pub(crate) span: Span,
    /// The patterns of the innermost clause that leads there.
    pub(crate) arm: Option<Span>,
}

/// A place that makes or refuses values.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    /// Which binding of the group `here` lies in.
    pub(crate) binding: u32,
    /// The place itself, or the use of the global that it belongs to.
    pub(crate) here: Point,
    /// That global.
    pub(crate) through: Option<Name>,
    /// The place itself, or the way to it out of the file that defines that global.
    pub(crate) origin: Point,
    pub(crate) role: Role,
}

impl Site {
    /// This site of the global `name`, as a use of that at `here` brings it along.
    pub(crate) fn used_at(&self, binding: u32, here: Point, name: Name) -> Site {
        let is_near = self.origin.span.file() == self.here.span.file();
        let origin = if is_near { self.origin } else { self.here };
        Site { binding, here, through: Some(name), origin, role: self.role.clone() }
    }
}

/// What a site does with values.
#[derive(Clone, Debug)]
pub(crate) enum Role {
    Makes,
    /// An annotation says that callers may pass this.
    Promises,
    Takes(Test),
    TakesOneOf(Arc<[Test]>),
}

impl Role {
    pub(crate) fn taking(tests: &[Test]) -> Role {
        match tests {
            [test] => Role::Takes(*test),
            _ => Role::TakesOneOf(tests.into()),
        }
    }

    pub(crate) fn accepted(&self) -> &[Test] {
        match self {
            Role::Makes | Role::Promises => &[],
            Role::Takes(test) => std::slice::from_ref(test),
            Role::TakesOneOf(tests) => tests,
        }
    }
}

/// A site, and the case context in which it makes or refuses a constructor.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub(crate) struct Cause {
    pub(crate) when: Condition,
    pub(crate) site: SiteId,
}

/// A condition, kept as the "or" of a few causes so that an error can name the one that holds.
/// Further causes share the last one's site.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub(crate) struct Flag([Cause; 4]);

impl Flag {
    pub(crate) fn causes(self) -> impl Iterator<Item = Cause> {
        self.0.into_iter().filter(|cause| cause.when != Condition::NEVER)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.causes().next().is_none()
    }

    pub(crate) fn is_constant(self) -> bool {
        self.0.iter().all(|cause| cause.when.is_constant())
    }

    pub(crate) fn condition(self, conditions: &mut Conditions) -> Condition {
        self.causes().fold(Condition::NEVER, |so_far, cause| conditions.or(so_far, cause.when))
    }

    /// The report's merge.
    pub(crate) fn add(&mut self, cause: Cause, conditions: &mut Conditions) {
        if conditions.implies(cause.when, self.causes().map(|known| known.when)) {
            return;
        }
        if cause.when == Condition::ALWAYS {
            *self = Flag::default();
        }
        let [.., last] = self.0;
        match self.0.iter_mut().find(|free| free.when == Condition::NEVER) {
            Some(free) => *free = cause,
            None => self.0[3].when = conditions.or(last.when, cause.when),
        }
    }

    pub(crate) fn map(self, mut change: impl FnMut(Cause) -> Cause) -> Flag {
        Flag(self.0.map(|cause| if cause.when == Condition::NEVER { cause } else { change(cause) }))
    }

    pub(crate) fn map_conditions(self, mut change: impl FnMut(Condition) -> Condition) -> Flag {
        self.map(|cause| Cause { when: change(cause.when), ..cause })
    }
}
