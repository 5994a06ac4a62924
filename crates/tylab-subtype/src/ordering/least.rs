//! Least types: a method is called at the lowest type that has an instance and takes its arguments.
//!
//! The thesis assumes that coercions commute with all primitives, so that it does not matter at which
//! type `==` is taken, and its simplification takes it at the top of the hierarchy. A program's own
//! coercions need not commute: two addresses in one town are equal once they are coerced to places.
//!
//! So each variable knows the class predicates that depend on it, its *colours*. They do two things.
//! They leave in its domain only the types that have instances, which lets a class hold of a part of
//! a hierarchy. And they keep simplification from raising the variable.

use tylab_types::limits::{INSTANCE_DEPTH, recurse};
use tylab_types::{Kind, Name, Reduction, Table, Ty, Type, Types, known};

use super::colours::{Wanted, as_colour};
use super::occurrences::Occurrences;
use super::{Conflict, Fault, Head, Id, Numbers, Ordering, Outcome};
use crate::bits::Bits;
use crate::hierarchy::{Member, Side};

/// Among so many variables around a conflict, one is looked for whose class explains it.
const EXPLANATION_SEARCH: usize = 64;

/// A class predicate whose instance depends on a variable.
#[derive(Clone, Copy)]
pub(super) struct Colour {
    pub(super) class: Name,
    pub(super) wanted: Wanted,
    /// Whether the variable is at the head of the predicate's only argument, as `f` is in `Eq (f a)`.
    pub(super) is_direct: bool,
}

impl Colour {
    pub(super) fn is_same(self, other: Colour, table: &Table) -> bool {
        let is_alike = self.class == other.class && self.is_direct == other.is_direct;
        is_alike && table.equal(self.wanted.predicate, other.wanted.predicate)
    }
}

/// Following predicates to their variables.
impl Ordering<'_> {
    /// Follows a predicate through the instances, and colours the variables that it comes to.
    pub(super) fn follow(&mut self, table: &mut Table, wanted: Wanted) -> Outcome {
        self.step(table, wanted.reason)?;
        if let Some(body) = table.as_forall(wanted.predicate).map(|forall| forall.body)
            && let Some((class, arguments)) = table.as_named(body)
        {
            return self.colour_all(table, &arguments, Colour { class, wanted, is_direct: false });
        }
        let Some((class, arguments)) = table.as_named(wanted.predicate) else { return Ok(()) };
        let is_ignored = self.hierarchy.conventions.ignored.contains(&class);
        if is_ignored || class == known::SUBTYPE || wanted.depth > INSTANCE_DEPTH {
            return Ok(());
        }
        if class == known::EQUALITY || !self.dependencies(class).is_empty() {
            self.dependent.push(wanted);
            self.weight.all += 1;
            return Ok(());
        }
        if arguments.len() > 1 {
            // The dependencies of its superclasses hold too.
            let superclasses = self.env.superclasses(table, wanted.predicate);
            self.follow_context(table, wanted, &superclasses)?;
        }
        if let [argument] = *arguments
            && let (head, parameters) = table.spine(argument)
            && let Head::Variable(id) = self.head(table, head)
        {
            self.colour(table, id, Colour { class, wanted, is_direct: true })?;
            return self.colour_all(table, &parameters, Colour { class, wanted, is_direct: false });
        }
        if table.open_variables(&arguments).is_empty() {
            return Ok(());
        }
        match self.env.reduce(table, wanted.predicate) {
            Reduction::Instance(_, instance) => {
                self.follow_context(table, wanted, &instance.context)
            }
            _ => self.colour_all(table, &arguments, Colour { class, wanted, is_direct: false }),
        }
    }

    fn colour_all(&mut self, table: &mut Table, types: &[Ty], colour: Colour) -> Outcome {
        for variable in table.open_variables(types) {
            if let Head::Variable(id) = self.head(table, variable) {
                self.colour(table, id, colour)?;
            }
        }
        Ok(())
    }

    /// Follows the context of the instance that proves `wanted`.
    pub(super) fn follow_context(
        &mut self,
        table: &mut Table,
        wanted: Wanted,
        context: &[Ty],
    ) -> Outcome {
        for &predicate in context {
            self.adopt(table, predicate);
            recurse(|| {
                self.follow(table, Wanted { predicate, depth: wanted.depth + 1, ..wanted })
            })?;
        }
        Ok(())
    }

    fn colour(&mut self, table: &mut Table, id: Id, colour: Colour) -> Outcome {
        if self.nodes[id].colours.iter().any(|known| known.is_same(colour, table)) {
            return Ok(());
        }
        self.nodes[id].colours.push(colour);
        if self.nodes[id].family.is_some() {
            self.keep_instances(table, id, colour)
        } else if self.numbers == Numbers::Assumed && self.is_numeric(table, id) {
            self.make_number(table, id)
        } else {
            Ok(())
        }
    }

    /// Leaves in the domain of a variable only the types that are instances of one of its colours.
    pub(super) fn keep_instances(&mut self, table: &mut Table, id: Id, colour: Colour) -> Outcome {
        let Colour { class, wanted, is_direct } = colour;
        // The solver proves such a class as `Typeable` by itself.
        let is_built_in = class.module().is_bundled() && self.env.instances(class).is_empty();
        let Some(number) = self.nodes[id].family.filter(|_| is_direct && !is_built_in) else {
            return Ok(());
        };
        let instances = self.instances_among(table, class, number as usize);
        // An error about numbers is best told by their bounds: `div` takes at most an `Int`.
        if self.hierarchy.conventions.numeric.contains(&class) {
            for side in Side::BOTH {
                let family = self.family(number as usize);
                let bounds = family.bounds(&instances, side).and(&family.constructors);
                for bound in family.tightest(&bounds, side) {
                    self.note_bound(id, side, bound, wanted.reason);
                }
            }
        }
        self.narrow(table, id, &instances, wanted.reason)?;
        let needed = self.needed_by_all(table, id, wanted.predicate).unwrap_or_default();
        self.follow_context(table, wanted, &needed)
    }

    /// What the instances need whichever constructor a variable becomes, as `Eq (f a)` needs `Eq a`.
    fn needed_by_all(&self, table: &mut Table, id: Id, predicate: Ty) -> Option<Types> {
        let number = self.nodes[id].family? as usize;
        let (family, mut common) = (self.family(number), None::<Types>);
        for member in self.nodes[id].domain.and(&family.constructors).iter() {
            let predicate = self
                .at_member(table, predicate, number, member)
                .filter(|_| family.kind != Kind::STAR)?;
            let Reduction::Instance(_, instance) = self.env.reduce(table, predicate) else {
                return None;
            };
            let common = common.get_or_insert_with(|| instance.context.clone());
            common.retain(|needed| instance.context.iter().any(|&own| table.equal(own, *needed)));
        }
        common
    }

    /// A predicate with a member of a family in the place of the head of its argument.
    fn at_member(
        &self,
        table: &mut Table,
        predicate: Ty,
        family: usize,
        member: usize,
    ) -> Option<Ty> {
        let (class, argument) = as_colour(table, predicate)?;
        let (head, arguments) = (self.family(family).ty(table, member), table.spine(argument).1);
        let argument = table.apps(head, &arguments);
        Some(table.predicate(class, &[argument]))
    }

    /// The members of a family that have instances of a class.
    pub(super) fn instances_among(
        &mut self,
        table: &mut Table,
        class: Name,
        number: usize,
    ) -> Bits {
        let is_extended = self.extended.contains_key(&number);
        if let Some(known) = self.instances.get(&(class, number)).filter(|_| !is_extended) {
            return known.clone();
        }
        let family = self.family(number);
        let is_instance = |&member: &usize| {
            let ty = family.ty(table, member);
            self.is_instance(table, class, ty)
        };
        let instances: Bits = (0..family.members.len()).filter(is_instance).collect();
        self.instances.insert((class, number), instances.clone());
        instances
    }

    /// Whether an instance or a signature gives a class to the constant at the head of `ty`.
    pub(super) fn is_instance(&self, table: &mut Table, class: Name, ty: Ty) -> bool {
        let head = table.head(ty);
        let givens = self.givens.get(&head).map_or(&[][..], Vec::as_slice);
        let is_of_class = |&given: &Ty| {
            let body = table.as_forall(given).map_or(given, |forall| forall.body);
            table.head(body) == Type::Con(class)
        };
        if givens.iter().any(is_of_class)
            || matches!(head, Type::Con(name) if !self.env.instances_for(class, Some(name)).is_empty())
        {
            return true;
        }
        // An instance for any type, such as `Num a => Arithmetic a`, is as good as its context.
        self.env.instances_for(class, None).iter().any(|instance| {
            let context = table.instantiate_scheme(&instance.header).context;
            let needed = context.iter().filter_map(|&predicate| as_colour(table, predicate));
            let needed =
                needed.filter(|&(_, argument)| matches!(table.view(argument), Type::Var(_)));
            let needed: Vec<Name> = needed.map(|(class, _)| class).collect();
            needed.into_iter().all(|class| {
                !self.env.instances_for(class, None).is_empty()
                    || self.is_instance(table, class, ty)
            })
        })
    }

    /// The conflict of a variable near `id` whose bounds leave no type with an instance of its class.
    #[cold]
    pub(super) fn missing_instance(&mut self, table: &mut Table, id: Id) -> Option<Box<Conflict>> {
        let number = self.nodes[id].family? as usize;
        let mut nearby = self.component(id);
        nearby.retain(|id| !self.nodes[*id].colours.is_empty());
        for id in nearby.into_iter().take(EXPLANATION_SEARCH) {
            let mut range = self.visible(id);
            for side in Side::BOTH {
                for (_, bound) in self.reachable_bounds(id, &[side]).0 {
                    range = range
                        .and(self.family(number).beyond(bound.member as usize, side.opposite()));
                }
            }
            let least = self.family(number).extreme(&range, Side::Below);
            let Some(member) = least.or_else(|| range.iter().next()) else { continue };
            for Colour { class, wanted, is_direct } in self.nodes[id].colours.clone() {
                if is_direct && !self.instances_among(table, class, number).meets(&range) {
                    let predicate = self.at_member(table, wanted.predicate, number, member)?;
                    let is_original = table.equal(wanted.predicate, wanted.original);
                    let original = if is_original { predicate } else { wanted.original };
                    return Some(Conflict::new(
                        Fault::NoInstance(predicate, original),
                        wanted.reason,
                    ));
                }
            }
        }
        None
    }
}

/// What colours mean for simplifying.
impl Ordering<'_> {
    /// Whether raising a variable could change which instance is used, and so a value.
    ///
    /// A type that is only read may ignore the library's classes on the library's types. So
    /// `\x -> x > 0` is printed as `Real -> Bool`, though it compares whole numbers as they are.
    pub(super) fn must_stay_least(&self, id: Id) -> bool {
        let node = &self.nodes[id];
        if node.colours.is_empty() || !self.is_for_reading {
            return !node.colours.is_empty();
        }
        let Some(family) = self.family_of(id) else { return self.has_uncommuting_colour(id) };
        let has_only_equality = node.colours.iter().all(|colour| colour.class == known::EQ);
        let is_faithful = |member: usize| match family.members[member] {
            Member::Constructor(name) if name.module().is_bundled() => true,
            // An entity's coercions keep its identity.
            Member::Constructor(name) => {
                has_only_equality && self.env.constructor(name).is_some_and(|it| it.view.is_some())
            }
            Member::Rigid(_) => false,
        };
        self.has_uncommuting_colour(id) || !node.domain.iter().all(is_faithful)
    }

    fn has_uncommuting_colour(&self, id: Id) -> bool {
        let commuting = &self.hierarchy.conventions.commuting;
        self.nodes[id].colours.iter().any(|colour| !commuting.contains(&colour.class))
    }

    /// Whether a method makes the variable's values from nothing, as `read` and `mempty` do. There is
    /// no argument whose type it could keep, so as in Haskell it takes the type that its use asks for.
    pub(super) fn is_decided_by_use(&mut self, id: Id) -> bool {
        let node = &self.nodes[id];
        let is_read = node.colours.iter().any(|colour| colour.class == known::READ);
        (is_read || !node.has_source && self.has_uncommuting_colour(id))
            && self.neighbours(id, Side::Below).is_empty()
    }

    /// Whether a variable's colours let it move this way, given that its occurrences do.
    pub(super) fn colours_allow(&mut self, id: Id, side: Side, walk: Occurrences) -> bool {
        if self.nodes[id].colours.is_empty() {
            return true;
        }
        if self.is_decided_by_use(id) {
            let is_used = self.nodes[id].has_sink || !self.neighbours(id, Side::Above).is_empty();
            return side == Side::Above && is_used && self.may_move(id, Side::Below, walk);
        }
        match side {
            Side::Above => !self.must_stay_least(id),
            // The variable below may yet turn out to be a type without an instance.
            Side::Below => self.nodes[id].family.is_some() || walk.is_last,
        }
    }
}
