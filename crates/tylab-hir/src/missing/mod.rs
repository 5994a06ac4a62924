//! Names that cannot be resolved for a cause that is reported elsewhere, such as a missing module.
//!
//! A use of one is no error, and what holds it is still checked. For that, each use is made into a
//! node that fits whatever the name may turn out to be:
//!
//! | use | becomes | because it may be |
//! | --- | --- | --- |
//! | a variable or constructor | [`Expr::Error`], of any type | anything |
//! | an operator | a chain that relates none of its operands | of any fixity |
//! | a constructor pattern | a view of any type, whose variables have any type | one with polymorphic fields |
//! | a type or class | a constructor in [`known::UNKNOWN`](tylab_names::known::UNKNOWN), whose arguments tell nothing | a synonym or a family |

mod bodies;

use rustc_hash::FxHashSet;
use tylab_diagnostics::Span;
use tylab_names::{Name, Symbol};

use crate::*;

/// A use of a name of which nothing is known.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct MissingUse {
    /// Where it is written.
    pub span: Span,
    /// The name, without its qualifier.
    pub name: Symbol,
    /// The imported modules that may have it. With none, the cause lies in this module.
    pub imports: Vec<Symbol>,
}

/// The uses of missing names in one module.
#[derive(Clone, Default, Debug)]
pub struct Missing {
    /// In source order.
    uses: Vec<MissingUse>,
    has_lost_instances: bool,
}

impl Missing {
    pub(crate) fn new(mut uses: Vec<MissingUse>, items: &mut Items) -> Missing {
        uses.sort_by_key(|it| it.span);
        uses.dedup();
        let mut missing = Missing { uses, has_lost_instances: false };
        if !missing.uses.is_empty() {
            bodies_of(items).for_each(|body| bodies::loosen(body, &missing));
            missing.drop_instances(items);
        }
        missing
    }

    /// All uses, in source order.
    pub fn uses(&self) -> &[MissingUse] {
        &self.uses
    }

    /// The uses that start within `span`.
    pub fn within(&self, span: Span) -> &[MissingUse] {
        let before = |offset: u32| self.uses.partition_point(|it| it.span.start() < offset);
        &self.uses[before(span.start())..before(span.end())]
    }

    /// Whether an instance of a known class is left out, because its head has a missing name.
    pub fn has_lost_instances(&self) -> bool {
        self.has_lost_instances
    }

    fn touches(&self, span: Span) -> bool {
        !self.within(span).is_empty()
    }

    /// An instance for an unknown type could overlap any other, so none is declared.
    fn drop_instances(&mut self, items: &mut Items) {
        let mut has_lost = false;
        for instance in items.instances.values_mut().filter(|it| self.touches(it.head_span)) {
            (instance.broken, has_lost) = (true, true);
        }
        for instance in &mut items.family_instances {
            if self.touches(instance.body.span(instance.equation.left)) {
                (instance.broken, has_lost) = (true, true);
            }
        }
        for Deriving { classes, body, .. } in &mut items.deriving {
            classes.retain(|it| !self.touches(body.span(it.class)));
            let count = classes.len();
            classes.retain(
                |it| !matches!(it.strategy, Strategy::Via(via) if self.touches(body.span(via))),
            );
            has_lost |= classes.len() < count;
        }
        self.has_lost_instances |= has_lost;
    }
}

impl Module {
    /// Treats `names` as missing from now on: they are declared, but in a way that tylab lacks.
    #[doc(hidden)]
    pub fn forget(&mut self, names: &FxHashSet<Name>) {
        let mut uses = std::mem::take(&mut self.missing.uses);
        bodies_of(&mut self.items).for_each(|body| bodies::forget(body, names, &mut uses));
        for instance in self.items.instances.values_mut().filter(|it| names.contains(&it.class)) {
            instance.broken = true;
        }
        let has_lost = self.missing.has_lost_instances;
        self.missing = Missing::new(uses, &mut self.items);
        self.missing.has_lost_instances |= has_lost;
    }
}

fn bodies_of(items: &mut Items) -> impl Iterator<Item = &mut Body> {
    (items.values.values_mut().map(|it| &mut *it.body))
        .chain(items.types.values_mut().map(|it| &mut it.body))
        .chain(items.instances.values_mut().map(|it| &mut it.body))
        .chain(items.family_instances.iter_mut().map(|it| &mut it.body))
        .chain(items.deriving.iter_mut().map(|it| &mut it.body))
}
