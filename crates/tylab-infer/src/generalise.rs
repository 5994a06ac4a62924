//! Generalising a binding group, with its context and under the monomorphism restriction.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_types::{Opened, Predicate, Ty, Type, Types};

use crate::{ClassFault, Infer, Ruling, Scope, Site, Wanted};

/// A binding without a signature, and the monomorphic type that was found for it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Member {
    /// Its binder.
    pub binder: Site,
    /// Its type.
    pub ty: Ty,
}

impl Member {
    /// A member of a group.
    pub fn new(binder: Site, ty: Ty) -> Member {
        Member { binder, ty }
    }
}

/// Which variables of a group are generalised.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Generalisation {
    /// All that are its own, with the predicates on them.
    Full,
    /// Those that no predicate constrains, as under the monomorphism restriction.
    Unconstrained,
    /// None, as for a local binding under `MonoLocalBinds`.
    Monomorphic,
}

/// What one member is generalised over.
struct Share {
    variables: Types,
    context: Types,
    /// Defaults for constrained variables that only other members' types mention.
    stand_ins: Vec<(Ty, Ty)>,
}

impl Infer<'_> {
    /// Ends the scope in which a binding group was inferred, and gives each member's quantified type.
    ///
    /// A group is `restricted` if a member has neither parameters nor a signature. Under the
    /// monomorphism restriction its constrained variables are then left to the enclosing scope.
    pub fn generalise(&mut self, scope: Scope, members: &[Member], restricted: bool) -> Types {
        if self.has_promises(members) {
            let named = self.keep_promises(scope, members);
            let schemes = self.generalise_by(scope, members, Generalisation::Full);
            for (name, variable) in named {
                self.table.name_rigid(variable, name);
            }
            return schemes;
        }
        let policy = match restricted && self.language.monomorphism_restriction {
            _ if self.is_kept_monomorphic(members) => Generalisation::Monomorphic,
            true => Generalisation::Unconstrained,
            false => Generalisation::Full,
        };
        self.generalise_by(scope, members, policy)
    }

    /// The same under any policy.
    #[doc(hidden)]
    pub fn generalise_by(
        &mut self,
        scope: Scope,
        members: &[Member],
        policy: Generalisation,
    ) -> Types {
        self.step_out(scope);
        if policy == Generalisation::Monomorphic {
            let predicates = self.wanted_in(scope).iter().map(|it| it.predicate);
            let types: Vec<Ty> = members.iter().map(|it| it.ty).chain(predicates).collect();
            for ty in types {
                self.table.lower(ty, self.table.level());
            }
        }
        let context = match self.wanted.len() > scope.first_wanted {
            true => self.context_of_group(scope, members, policy),
            false => Vec::new(),
        };
        self.forget_equalities(scope);
        if self.is_tracing() {
            self.step_generalise(members);
        }
        if let [member] = members {
            let share = self.share(member, &context, 1);
            return smallvec::smallvec![self.quantify(member, share)];
        }
        // Quantifying changes the variables, so every member's share is settled first.
        let shares: smallvec::SmallVec<[Share; 1]> =
            members.iter().map(|member| self.share(member, &context, members.len())).collect();
        members.iter().zip(shares).map(|(member, share)| self.quantify(member, share)).collect()
    }

    /// Reduces what the group wants, passes on what is not its own, and gives the rest.
    fn context_of_group(
        &mut self,
        scope: Scope,
        members: &[Member],
        policy: Generalisation,
    ) -> Vec<Wanted> {
        let residue = self.simplify_from(scope.first_wanted);
        let has_families = self.table.has_families();
        if has_families {
            self.keep_outer_results(&residue);
        }
        let mut types: Types = members.iter().map(|member| member.ty).collect();
        types.extend(residue.iter().filter(|it| self.is_implicit(it)).map(|it| it.predicate));
        let variables = self.table.generalisable(&types);
        let mut residue = self.default_unreachable(residue, &variables);
        if policy != Generalisation::Full {
            if has_families {
                self.unflatten_unconstrained(&mut residue, &variables);
            }
            self.float(residue);
            return Vec::new();
        }
        let mut own: FxHashSet<Ty> = variables.iter().copied().collect();
        self.grow_deeper(&mut own, &residue);
        let is_own = |wanted: &Wanted| {
            self.table.open_variables(&[wanted.predicate]).iter().any(|it| own.contains(it))
                || self.is_implicit(wanted)
        };
        let (mut context, outer): (Vec<_>, Vec<_>) = residue.into_iter().partition(is_own);
        self.float(outer);
        context.retain(|&wanted| self.may_be_inferred(wanted));
        if own.len() > variables.len() {
            self.reject_ambiguous(&mut context, &variables, &own);
        }
        if has_families {
            self.unflatten(&mut context);
        }
        self.without_implied(context)
    }

    /// `(Eq (m a), Monad m) => a -> Bool` is no type, since no use could say what `m` is. Of the `own`
    /// variables, those that are not `visible` in a member's type must follow by dependencies.
    fn reject_ambiguous(&mut self, context: &mut Vec<Wanted>, visible: &[Ty], own: &FxHashSet<Ty>) {
        let predicates: Types = context.iter().map(|wanted| wanted.predicate).collect();
        let mut known = self.table.free_variables(&predicates);
        known.retain(|it| !own.contains(it));
        known.extend_from_slice(visible);
        let decided = self.env.decided_by(&mut self.table, &known, &predicates);
        let mut reported = FxHashSet::default();
        context.retain(|&wanted| {
            let variables = self.table.open_variables(&[wanted.predicate]);
            let hidden = variables.into_iter().find(|it| !decided.contains(it));
            if let Some(variable) = hidden.filter(|&it| reported.insert(it)) {
                self.fail(wanted, ClassFault::Ambiguous(variable));
            }
            hidden.is_none()
        });
    }

    /// Adds the generalisable variables that share a predicate with one of `variables`.
    fn grow_deeper(&self, variables: &mut FxHashSet<Ty>, context: &[Wanted]) {
        let each = context.iter().map(|wanted| self.table.generalisable(&[wanted.predicate]));
        crate::defaulting::grow(variables, each);
    }

    fn may_be_inferred(&mut self, wanted: Wanted) -> bool {
        let is_local = |&it: &Ty| {
            matches!(self.table.view(it), Type::Rigid(_))
                && self.table.level_of(it) > self.table.level()
        };
        let fault = match self.table.free_variables(&[wanted.predicate]).into_iter().find(is_local)
        {
            Some(rigid) => ClassFault::NotGiven(rigid),
            None if self.language.flexible_contexts => return true,
            None if self.constrains_variables(wanted.predicate) => return true,
            None if !matches!(self.table.classify(wanted.predicate), Predicate::Class(..)) => {
                return true;
            }
            None => ClassFault::Inflexible,
        };
        self.fail(wanted, fault);
        false
    }

    /// Drops duplicates, and what the superclasses of other predicates imply.
    fn without_implied(&mut self, context: Vec<Wanted>) -> Vec<Wanted> {
        if context.len() < 2 {
            return context;
        }
        // Equal predicates have the same first variable, which keeps the search short.
        let mut known: FxHashMap<Option<Ty>, Vec<Ty>> = FxHashMap::default();
        let first = |cx: &Self, ty| cx.table.open_variables(&[ty]).first().copied();
        for wanted in &context {
            for &implied in &self.env.with_superclasses(&mut self.table, &[wanted.predicate])[1..] {
                known.entry(first(self, implied)).or_default().push(implied);
            }
        }
        let is_new = |wanted: &Wanted| {
            let known = known.entry(first(self, wanted.predicate)).or_default();
            let is_new = !known.iter().any(|&other| self.table.equal(other, wanted.predicate));
            if is_new {
                known.push(wanted.predicate);
            }
            is_new
        };
        context.into_iter().filter(is_new).collect()
    }

    fn share(&mut self, member: &Member, context: &[Wanted], group_size: usize) -> Share {
        let variables = self.table.generalisable(&[member.ty]);
        if context.is_empty() {
            return Share { variables, context: Types::new(), stand_ins: Vec::new() };
        }
        let mut own: FxHashSet<Ty> = variables.iter().copied().collect();
        self.grow_deeper(&mut own, context);
        let (ours, theirs): (Vec<Wanted>, Vec<Wanted>) = context.iter().partition(|wanted| {
            group_size == 1
                || self.is_implicit(wanted)
                || self.table.generalisable(&[wanted.predicate]).iter().any(|it| own.contains(it))
        });
        let mut types: Types = ours.iter().map(|wanted| wanted.predicate).collect();
        types.insert(0, member.ty);
        let variables = self.table.generalisable(&types);
        let context = self.in_printing_order(&types[1..], &variables);
        Share { variables, context, stand_ins: self.stand_ins(&theirs) }
    }

    /// By their first variable, then by class, so that no engine's order of work shows.
    fn in_printing_order(&self, context: &[Ty], variables: &[Ty]) -> Types {
        let positions: FxHashMap<Ty, usize> = variables.iter().copied().zip(0..).collect();
        let mut context = Types::from_slice(context);
        context.sort_by_cached_key(|&predicate| {
            let mentioned = self.table.generalisable(&[predicate]);
            let places: Vec<_> = mentioned.iter().map(|it| positions.get(it).copied()).collect();
            (places, self.table.as_named(predicate).map(|(class, _)| class))
        });
        context
    }

    fn stand_ins(&mut self, foreign: &[Wanted]) -> Vec<(Ty, Ty)> {
        let mut stand_ins = Vec::new();
        for (variable, predicates) in self.by_variable(foreign) {
            if self.table.level_of(variable) <= self.table.level() {
                continue;
            }
            match self.choose_default(variable, &predicates) {
                Ruling::Default(ty) => stand_ins.push((variable, ty)),
                Ruling::Reported => {}
                Ruling::NoOpinion => self.fail(predicates[0], ClassFault::Ambiguous(variable)),
            }
        }
        stand_ins
    }

    fn quantify(&mut self, member: &Member, share: Share) -> Ty {
        let mut binders = share.variables;
        binders.iter_mut().for_each(|variable| *variable = self.table.quantify(*variable));
        let ty = self.table.forall(&binders, &share.context, member.ty);
        if self.is_recording() {
            let opened = Opened::new(binders, share.context, member.ty);
            self.record_abstraction(member.binder.node, 0, &opened);
            self.record_stand_ins(member.binder.node, share.stand_ins);
            self.record_type(member.binder.node, ty);
        }
        ty
    }
}
