//! The type rules for declarations and binding groups (sections 6.4 to 6.6).

use smallvec::{SmallVec, smallvec};
use tylab_hir::{
    Binding, BindingId, Clause, Group, List, LocalId, PatId, Rhs, ValueGroup, ValueId,
};
use tylab_infer::{Annotation, Cause, Member, bundle};
use tylab_solver::{Anchor, Rho, Sink};
use tylab_types::{Name, Ty, Types};

use super::{Bound, Rules};
use crate::Reason;

/// A binding, and the top-level value that it is, if it is one.
#[derive(Clone, Copy)]
struct Declaration {
    binding: BindingId,
    value: Option<ValueId>,
}

/// The schemes of top-level variables that have no signature.
pub(crate) type Inferred = SmallVec<[(Name, Rho); 1]>;

impl<'a, S: Sink<Reason>> Rules<'a, '_, S> {
    /// The rule for a module, one group at a time.
    pub(crate) fn top_level(&mut self, group: &ValueGroup) -> Inferred {
        let values = &self.program.module.values;
        let declaration =
            |&id: &ValueId| Some(Declaration { binding: values[id].binding?, value: Some(id) });
        let declarations: SmallVec<[_; 2]> = group.values.iter().filter_map(declaration).collect();
        let mut inferred = Inferred::new();
        self.group(&declarations, group.recursive, &mut inferred);
        inferred
    }

    /// E-Let: the groups in order, and then whatever follows in the current node.
    pub(super) fn local_groups(&mut self, groups: List<Group>) {
        if groups.is_empty() {
            return;
        }
        let body = self.body;
        for &binding in body[groups].iter().flat_map(|group| &body[group.bindings]) {
            for &binder in self.binders(binding) {
                if let Some(signature) = self.annotation(binder) {
                    let scheme = Rho::Known(self.cx.annotation(signature));
                    self.bind(binder, Some(Bound::Polymorphic(scheme)));
                }
            }
        }
        self.sink.sequence();
        for group in &body[groups] {
            let local = |&binding| Declaration { binding, value: None };
            let declarations: SmallVec<[_; 2]> = body[group.bindings].iter().map(local).collect();
            self.group(&declarations, group.recursive, &mut Inferred::new());
        }
        self.sink.body();
    }

    /// Figure 6.5: equate the recursive uses, then generalise the whole group at once.
    fn group(&mut self, group: &[Declaration], recursive: bool, inferred: &mut Inferred) {
        if let &[only] = group
            && let Binding::Function { binder, clauses } = self.visit(only)
            && let Some(signature) = self.annotation(binder)
        {
            return self.signed_function(binder, signature, clauses);
        }
        let (scope, anchor) = self.sink.enter(self.cx);
        let mut assumed =
            if recursive { self.assume(group, anchor) } else { Types::new() }.into_iter();
        let (mut members, mut restricted) = (SmallVec::<[Member; 2]>::new(), false);
        for &declaration in group {
            match self.visit(declaration) {
                Binding::Function { binder, clauses } => {
                    restricted |= self.body[clauses].iter().any(|it| it.params.is_empty());
                    let ty =
                        self.node(|rules| rules.unsigned_function(binder, clauses, assumed.next()));
                    members.push(Member::new(self.site(binder), ty));
                }
                Binding::Pattern { pat, binders, rhs } => {
                    restricted = true;
                    let binders = &self.body[binders];
                    let types =
                        self.node(|it| it.pattern_binding(pat, binders, rhs, anchor, &mut assumed));
                    let whole = bundle(&types, &mut |parts| self.cx.table.tuple(parts));
                    members.push(Member::new(self.site(declaration.binding), whole));
                    let unsigned =
                        binders.iter().zip(types).filter(|it| self.annotation(*it.0).is_none());
                    members
                        .extend(unsigned.map(|(&binder, ty)| Member::new(self.site(binder), ty)));
                }
            }
        }
        let schemes = self.sink.generalise(self.cx, scope, &members, restricted);
        self.declare(group, &schemes, inferred);
    }

    /// Gives each variable without a signature one type for the uses inside its group.
    fn assume(&mut self, group: &[Declaration], anchor: Anchor) -> Types {
        let mut types = Types::new();
        for &declaration in group {
            self.visit(declaration);
            for &binder in self.binders(declaration.binding) {
                if self.annotation(binder).is_none() {
                    let ty = self.fresh();
                    types.push(ty);
                    let bound = Bound::Monomorphic(ty, anchor);
                    match self.global_name(declaration, binder) {
                        Some(name) => drop(self.globals.insert(name, bound)),
                        None => self.bind(binder, Some(bound)),
                    }
                }
            }
        }
        types
    }

    /// Gives the variables of a group their schemes, which come in the order of its members.
    fn declare(&mut self, group: &[Declaration], schemes: &[Rho], inferred: &mut Inferred) {
        let mut schemes = schemes.iter().copied();
        for &declaration in group {
            let is_pattern = matches!(self.visit(declaration), Binding::Pattern { .. });
            let whole = if is_pattern { schemes.next() } else { None };
            let binders = self.binders(declaration.binding);
            for (position, &binder) in binders.iter().enumerate() {
                if let Some((signature, whole)) = self.annotation(binder).zip(whole) {
                    self.signed_component(binder, signature, whole, (position, binders.len()));
                } else if let Some(scheme) = schemes.next() {
                    match self.global_name(declaration, binder) {
                        Some(name) => inferred.push((name, scheme)),
                        None => self.bind(binder, Some(Bound::Polymorphic(scheme))),
                    }
                }
            }
        }
    }

    /// `β ⪰ σ`, received before the definition.
    fn signed_function(&mut self, binder: LocalId, signature: &Annotation, clauses: List<Clause>) {
        let (scope, declared) = self.sink.enter_signature(self.cx, self.site(binder), signature);
        let ty = self.node(|rules| rules.conclude(binder, declared, Reason::Signature));
        self.function(binder, clauses, Some(ty));
        self.sink.leave(self.cx, scope);
    }

    /// A partial signature annotates the definition, which is then generalised like any other.
    fn unsigned_function(&mut self, binder: LocalId, clauses: List<Clause>, own: Option<Ty>) -> Ty {
        let partial = self.body.partial_signature(binder);
        let Some((written, signature)) = partial.and_then(|it| Some((it, self.annotation(it)?)))
        else {
            return self.function(binder, clauses, own);
        };
        let (scope, declared) = self.sink.enter_signature(self.cx, self.site(written), signature);
        let ty = self.node(|rules| rules.conclude(binder, declared, Reason::Signature));
        self.function(binder, clauses, Some(ty));
        self.sink.leave(self.cx, scope);
        if let Some(own) = own {
            self.sink.equate(self.cx, declared, own, (self.site(binder), Reason::Definition));
        }
        declared
    }

    /// A variable of a pattern binding is checked against its signature after generalisation.
    fn signed_component(
        &mut self,
        binder: LocalId,
        signature: &Annotation,
        whole: Rho,
        (position, count): (usize, usize),
    ) {
        let (site, cause) = (self.site(binder), Cause::Variable(self.body[binder].name));
        let (scope, declared) = self.sink.enter_signature(self.cx, site, signature);
        let instance = self.sink.use_polymorphic(self.cx, whole, cause, (site, Reason::Definition));
        let mut components: Types = (0..count).map(|_| self.fresh()).collect();
        let own = self.node(|rules| rules.conclude(binder, declared, Reason::Signature));
        components[position] = own;
        let expected = bundle(&components, &mut |parts| self.cx.table.tuple(parts));
        self.sink.equate(self.cx, instance, expected, (site, Reason::Definition));
        self.sink.leave(self.cx, scope);
    }

    /// D-FB: clauses agree column by column, and `β ≡ β₁ → … → βₘ ▷` if the name has a type already.
    fn function(&mut self, binder: LocalId, clauses: List<Clause>, own: Option<Ty>) -> Ty {
        let arity = self.body[clauses].first().map_or(0, |clause| clause.params.len());
        let mut columns: SmallVec<[Option<Ty>; 4]> = smallvec![None; arity];
        let mut result = own.filter(|_| arity == 0);
        self.clauses(clauses, &mut columns, &mut result, Reason::Body);
        let columns = self.each(&columns, Self::or_fresh);
        let result = self.or_fresh(result);
        let ty = self.cx.table.funs(&columns, result);
        if let Some(own) = own.filter(|_| arity > 0) {
            self.sink.equate(self.cx, ty, own, (self.site(binder), Reason::Definition));
        }
        own.unwrap_or(ty)
    }

    /// FB and Alt: each pattern joins its column, and each right-hand side the result.
    pub(super) fn clauses(
        &mut self,
        clauses: List<Clause>,
        columns: &mut [Option<Ty>],
        result: &mut Option<Ty>,
        reason: Reason,
    ) {
        for clause in &self.body[clauses] {
            self.node(|rules| {
                let binder = rules.anchor;
                for (&param, column) in rules.body[clause.params].iter().zip(&mut *columns) {
                    rules.join_pattern(param, binder, column, Reason::Pattern);
                }
                rules.rhs(clause.rhs, result, reason);
            });
        }
    }

    /// Rhs-Simple and Rhs-Guarded.
    fn rhs(&mut self, rhs: Rhs, result: &mut Option<Ty>, reason: Reason) {
        self.local_groups(rhs.groups);
        self.branches(rhs.branches, result, reason);
    }

    /// D-Pat: the pattern and the right-hand side agree. Gives the type of each variable.
    fn pattern_binding(
        &mut self,
        pat: PatId,
        binders: &[LocalId],
        rhs: Rhs,
        anchor: Anchor,
        assumed: &mut impl Iterator<Item = Ty>,
    ) -> Types {
        let outer: SmallVec<[_; 4]> = binders.iter().map(|&binder| self.local(binder)).collect();
        let mut whole = None;
        self.join_pattern(pat, anchor, &mut whole, Reason::Bound);
        let mut types = Types::new();
        for (&binder, outer) in binders.iter().zip(outer) {
            let ty = match self.local(binder) {
                Some(Bound::Monomorphic(ty, _)) => ty,
                _ => self.fresh(),
            };
            types.push(ty);
            self.bind(binder, outer);
            if self.annotation(binder).is_none()
                && let Some(own) = assumed.next()
            {
                self.sink.equate(self.cx, ty, own, (self.site(binder), Reason::Definition));
            }
        }
        self.rhs(rhs, &mut whole, Reason::Body);
        types
    }

    fn visit(&mut self, declaration: Declaration) -> Binding {
        if let Some(value) = declaration.value {
            self.turn_to(value);
        }
        self.body[declaration.binding]
    }

    fn binders(&self, binding: BindingId) -> &'a [LocalId] {
        let body = self.body;
        match &body[binding] {
            Binding::Function { binder, .. } => std::slice::from_ref(binder),
            Binding::Pattern { binders, .. } => &body[*binders],
        }
    }

    fn global_name(&self, declaration: Declaration, binder: LocalId) -> Option<Name> {
        let definitions = &self.program.module.values[declaration.value?].definitions;
        definitions.iter().find(|it| it.binder == binder).map(|it| it.name)
    }
}
