//! From a scheme back to a type in a table.

use super::{FIRST_BINDER, Frozen, FrozenNode, Nested, Place, Scheme};
use crate::Opened;
use crate::table::{Entry, Node, Table, Ty, Types, Variable};

impl Table {
    /// The scheme as a type of this table, with its quantifier.
    pub fn import(&mut self, scheme: &Scheme) -> Ty {
        let binders = scheme.binders().map(|(name, kind)| self.rigid(name, kind, 0)).collect();
        match self.thaw(scheme, binders, true) {
            Opened { arguments, context, body } if arguments.is_empty() && context.is_empty() => {
                body
            }
            Opened { arguments, context, body } => self.push_forall(arguments, context, body, true),
        }
    }

    /// The scheme with new variables, which take the bounds, in the place of its binders.
    pub fn instantiate_scheme(&mut self, scheme: &Scheme) -> Opened {
        let frozen = &*scheme.0;
        if !self.can_append(frozen) {
            return self.apply(scheme, &[], true);
        }
        let at = self.append(frozen);
        let mut opened = Opened::monomorphic(at(frozen.body));
        (FIRST_BINDER..).take(frozen.binders.len()).for_each(|it| opened.arguments.push(at(it)));
        frozen.context.iter().for_each(|&predicate| opened.context.push(at(predicate)));
        opened
    }

    /// The body that [`instantiate_scheme`](Self::instantiate_scheme) gives, at less cost.
    pub fn instance(&mut self, scheme: &Scheme) -> Ty {
        match self.can_append(&scheme.0) {
            true => self.append(&scheme.0)(scheme.0.body),
            false => self.apply(scheme, &[], true).body,
        }
    }

    /// The scheme with new rigid variables of the current level in the place of its binders.
    pub fn skolemise_scheme(&mut self, scheme: &Scheme) -> Opened {
        let level = self.level();
        let skolems = scheme.binders().map(|(name, kind)| self.rigid(name, kind, level)).collect();
        self.thaw(scheme, skolems, true)
    }

    /// The scheme with `arguments` in the place of its first binders, and new variables in the
    /// place of the rest.
    pub fn apply_scheme(&mut self, scheme: &Scheme, arguments: &[Ty]) -> Opened {
        self.apply(scheme, arguments, false)
    }

    /// The types that were `matched` for the binders of `scheme`, and new variables for the others.
    pub(crate) fn or_fresh(&mut self, scheme: &Scheme, matched: &[Option<Ty>]) -> Types {
        let (level, binders) = (self.level(), matched.iter().zip(scheme.binders()));
        binders.map(|(ty, (_, kind))| ty.unwrap_or_else(|| self.fresh_at(level, kind))).collect()
    }

    fn apply(&mut self, scheme: &Scheme, arguments: &[Ty], with_bounds: bool) -> Opened {
        let level = self.level();
        let argument = |(index, (_, kind))| match arguments.get(index) {
            Some(&argument) => argument,
            None => self.fresh_at(level, kind),
        };
        let arguments = scheme.binders().enumerate().map(argument).collect();
        self.thaw(scheme, arguments, with_bounds)
    }

    #[inline]
    fn can_append(&self, frozen: &Frozen) -> bool {
        frozen.nested.is_none() && !frozen.has_bounds && self.exceeded().is_none()
    }

    /// Copies a scheme without bounds or inner quantifiers to the end of the table, with a new
    /// variable for each binder. Gives the handle of each place.
    #[inline(always)]
    fn append(&mut self, frozen: &Frozen) -> impl Fn(Place) -> Ty + use<> {
        let (shift, level) = (self.len() as u32 - FIRST_BINDER, self.level());
        let at =
            move |place: Place| Ty::at(if place < FIRST_BINDER { place } else { place + shift });
        self.variables_made += frozen.binders.len();
        self.has_polymorphic_kinds |= frozen.has_polymorphic_kinds;
        // `Arena::extend` is this loop too, behind a call that costs as much as a small scheme.
        for binder in &frozen.binders {
            let variable = Node::Var(Variable::new(level, binder.kind, None));
            self.entries.alloc(Entry::new(variable, false, false));
        }
        for node in &frozen.nodes {
            self.entries.alloc(match *node {
                FrozenNode::App { function, argument, closed } => {
                    Entry::new(Node::App(at(function), at(argument)), closed, false)
                }
                FrozenNode::Con(name, kind) => Entry::new(Node::Con(name, kind), true, false),
                FrozenNode::Alias { written, expansion, closed } => {
                    let node = Node::Alias { written: at(written), expansion: at(expansion) };
                    Entry::new(node, closed, false)
                }
                FrozenNode::Inner(_) | FrozenNode::Forall(_) => unreachable!("nothing is nested"),
            });
        }
        at
    }

    fn thaw(&mut self, scheme: &Scheme, arguments: Types, with_bounds: bool) -> Opened {
        if self.exceeded().is_some() {
            return Opened { arguments, context: Types::new(), body: self.fresh() };
        }
        // Each frozen node becomes exactly one entry, so places map to handles by an offset.
        let (frozen, offset) = (&*scheme.0, self.len());
        let at = |place: Place| match place.checked_sub(FIRST_BINDER).map(|it| it as usize) {
            None => Ty::at(place),
            Some(binder) if binder < arguments.len() => arguments[binder],
            Some(node) => Ty::at((offset + node - arguments.len()) as u32),
        };
        let all = |places: &[Place]| places.iter().map(|&place| at(place)).collect::<Types>();
        let nothing = Nested::default();
        let nested = frozen.nested.as_deref().unwrap_or(&nothing);
        nested.families.iter().for_each(|&(name, arity)| self.note_family(name, arity));
        for &node in &frozen.nodes {
            match node {
                FrozenNode::Con(name, kind) => self.con(name, kind),
                FrozenNode::App { function, argument, .. } => self.app(at(function), at(argument)),
                FrozenNode::Alias { written, expansion, .. } => {
                    self.alias(at(written), at(expansion))
                }
                FrozenNode::Inner(index) => {
                    let binder = &nested.binders[index as usize];
                    let rigid = self.rigid(binder.name, binder.kind, 0);
                    self.set_bound(rigid, binder.bound.map(at));
                    self.set_written_place(rigid, binder.written_place);
                    rigid
                }
                FrozenNode::Forall(index) => {
                    let it = &nested.foralls[index as usize];
                    self.push_forall(all(&it.binders), all(&it.context), at(it.body), false)
                }
            };
        }
        for (binder, &argument) in frozen.binders.iter().zip(&arguments) {
            if let Some(bound) = binder.bound.filter(|_| with_bounds) {
                self.set_bound(argument, Some(at(bound)));
            }
        }
        let (context, body) = (all(&frozen.context), at(frozen.body));
        Opened { arguments, context, body }
    }
}
