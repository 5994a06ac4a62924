//! First-order unification with levels, and the local equalities of GADT matches.

use tylab_names::limits::recurse;

use crate::table::{Level, Node, Slot, Table, Ty, Type, Types};
use crate::walk::Pairs;

/// The most nodes of a type that is walked without regard for sharing.
const SMALL_TYPE: u32 = 32;

/// Why two types do not unify: the parts of them that are at fault.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Mismatch {
    /// Different constructors, or a rigid variable and something else; in the arguments' order.
    Clash(Ty, Ty),
    /// The variable occurs in the type that it would be.
    Infinite(Ty, Ty),
    /// This rigid variable would leave its scope.
    Escape(Ty),
    /// The variable and the type have different kinds.
    Kind(Ty, Ty),
    /// The variable would be this polymorphic type, and the table is predicative.
    Polymorphic(Ty, Ty),
}

/// The refinements in force at some moment, for [`Table::forget_refinements`].
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Refinements(usize);

struct Unifier<'t> {
    table: &'t mut Table,
    met: Pairs,
    /// Rigid variables may be refined.
    refining: bool,
}

impl Table {
    /// Makes two types equal. On failure nothing has changed. Bounds take part in the occurs check
    /// and in levels, but whether a type is an instance of one is for the caller to check.
    pub fn unify(&mut self, left: Ty, right: Ty) -> Result<(), Mismatch> {
        self.unify_atomically(left, right, false)
    }

    /// Whether two types would unify.
    pub fn unifiable(&mut self, left: Ty, right: Ty) -> bool {
        self.probe(|table| table.unify(left, right).is_ok())
    }

    /// Lets variables stand for polymorphic types, and says whether they could before.
    pub fn set_impredicative(&mut self, impredicative: bool) -> bool {
        std::mem::replace(&mut self.impredicative, impredicative)
    }

    /// Unifies, and refines rigid variables where that is needed: of two, the later one. Bindings
    /// of open variables last; refinements last until they are forgotten.
    pub fn assume_equal(&mut self, left: Ty, right: Ty) -> Result<(), Mismatch> {
        let before = self.refinements();
        self.unify_atomically(left, right, true).inspect_err(|_| self.forget_refinements(before))
    }

    /// Makes an unrefined rigid variable read as `ty`, in which it does not occur.
    pub fn refine(&mut self, rigid: Ty, ty: Ty) {
        if let Node::Rigid(index) = self.node(rigid) {
            self.rigids[index as usize].refinement = Some(ty);
            self.refined.push(index);
        }
    }

    /// The refinements now in force.
    pub fn refinements(&self) -> Refinements {
        Refinements(self.refined.len())
    }

    /// Undoes the refinements made since `kept`.
    pub fn forget_refinements(&mut self, kept: Refinements) {
        for index in self.refined.drain(kept.0.min(self.refined.len())..) {
            self.rigids[index as usize].refinement = None;
        }
    }

    #[inline]
    fn unify_atomically(&mut self, left: Ty, right: Ty, refining: bool) -> Result<(), Mismatch> {
        if self.exceeded().is_some() {
            return Ok(());
        }
        let snapshot = self.snapshot();
        let outcome = Unifier { table: self, met: Pairs::default(), refining }.unify(left, right);
        match outcome {
            Ok(()) => self.commit(snapshot),
            Err(_) => self.rollback(snapshot),
        }
        outcome
    }

    /// Links an open variable to `ty`, after the checks for occurrence, escape and kind, and lowers
    /// the levels in `ty` to the variable's. The checks and the lowering descend into bounds. The
    /// variable's own bound is dropped.
    pub fn bind(&mut self, variable: Ty, ty: Ty) -> Result<(), Mismatch> {
        let variable = self.resolve(variable);
        let Node::Var(key) = self.node(variable) else { return self.unify(variable, ty) };
        if self.resolve(ty) == variable {
            return Ok(());
        }
        let kind = self.kind(variable);
        if kind != crate::Kind::STAR && kind != self.kind(ty) {
            return Err(Mismatch::Kind(variable, ty));
        }
        // A synonym may mention what its expansion drops, so only the expansion's failure counts.
        let ty = match self.admit(variable, ty) {
            Ok(()) => ty,
            Err(_) => {
                let expanded = self.expand(ty);
                self.admit(variable, expanded)?;
                expanded
            }
        };
        let target = self.follow(ty);
        match self.node(target) {
            Node::Var(other) => self.join_slots(key, other, self.slot(other)),
            _ => self.set_slot(key, Slot::Linked(ty)),
        }
        Ok(())
    }

    /// A link outlasts the refinements in force, so it must be in scope without them: `ty` is taken
    /// as it is written if that will do, and else with the refinements written out.
    #[cold]
    fn bind_under_refinements(&mut self, variable: Ty, ty: Ty) -> Result<(), Mismatch> {
        if !self.open_variables(&[ty]).contains(&variable) {
            self.unrefined = true;
            let outcome = self.bind(variable, self.follow(ty));
            self.unrefined = false;
            if outcome.is_ok() {
                return outcome;
            }
        }
        let refined = self.zonk(ty);
        self.bind(variable, refined)
    }

    #[inline]
    fn admit(&mut self, variable: Ty, ty: Ty) -> Result<(), Mismatch> {
        let entry = self.entry(ty);
        if entry.closed && !entry.polymorphic {
            return Ok(());
        }
        let level = self.level_of(variable);
        if self.is_plainly_admissible(variable, level, ty, &mut { SMALL_TYPE }) {
            return Ok(());
        }
        let leaves = self.leaves(&[ty]);
        if leaves.polymorphic && !self.impredicative {
            return Err(Mismatch::Polymorphic(variable, ty));
        }
        for &leaf in &leaves.variables {
            match self.node(leaf) {
                _ if leaf == variable => return Err(Mismatch::Infinite(variable, ty)),
                Node::Rigid(index) if self.rigids[index as usize].level > level => {
                    return Err(Mismatch::Escape(leaf));
                }
                _ => {}
            }
        }
        leaves.variables.iter().for_each(|&leaf| self.lower_variable(leaf, level));
        Ok(())
    }

    /// Whether `ty` is small and needs neither an error nor a change of level, as most types do.
    /// Finding that out directly is much cheaper than collecting its variables.
    fn is_plainly_admissible(&self, variable: Ty, level: Level, ty: Ty, room: &mut u32) -> bool {
        let entry = self.entry(ty);
        if entry.closed || *room == 0 {
            return entry.closed && !entry.polymorphic;
        }
        *room -= 1;
        let mut admits = |part| self.is_plainly_admissible(variable, level, part, room);
        match entry.node {
            Node::Var(key) => match self.slot(key) {
                Slot::Linked(target) => admits(target),
                Slot::Open { handle, level: own, bound } => {
                    handle != variable && own <= level && bound.is_none()
                }
            },
            Node::App(left, right) | Node::Alias { written: left, expansion: right } => {
                admits(left) && admits(right)
            }
            Node::Rigid(index) => {
                let rigid = &self.rigids[index as usize];
                rigid.level <= level && rigid.refinement.is_none()
            }
            Node::Con(..) | Node::Forall(_) => false,
        }
    }

    /// Keeps the open variables of `ty`, and of their bounds, from being generalised above `level`.
    pub fn lower(&mut self, ty: Ty, level: Level) {
        self.leaves(&[ty]).variables.iter().for_each(|&leaf| self.lower_variable(leaf, level));
    }

    #[inline]
    fn lower_variable(&mut self, variable: Ty, to: Level) {
        if let Node::Var(key) = self.node(variable)
            && let Slot::Open { handle, level, bound } = self.slot(key)
            && level > to
        {
            self.set_slot(key, Slot::Open { handle, level: to, bound });
        }
    }
}

impl Unifier<'_> {
    fn unify(&mut self, left: Ty, right: Ty) -> Result<(), Mismatch> {
        let written = (left, right);
        let (left, right) = (self.table.follow(left), self.table.follow(right));
        if left == right {
            return Ok(());
        }
        self.table.spend(1);
        let is_refined = !self.table.refined.is_empty();
        match (self.table.view(left), self.table.view(right)) {
            (a, b) if a == b => Ok(()),
            (Type::Var(variable), _) if is_refined => {
                self.table.bind_under_refinements(variable, written.1)
            }
            (_, Type::Var(variable)) if is_refined => {
                self.table.bind_under_refinements(variable, written.0)
            }
            (Type::Var(variable), _) => self.table.bind(variable, right),
            (_, Type::Var(variable)) => self.table.bind(variable, left),
            (Type::App(f, x), Type::App(g, y)) => {
                if self.met.is_repeat(left, right) || self.table.exceeded().is_some() {
                    return Ok(());
                }
                recurse(|| {
                    let heads = (self.table.follow(f), self.table.follow(g));
                    match self.unify(f, g) {
                        // `Maybe a` against `[b]` reads better than `Maybe` against `[]`.
                        Err(Mismatch::Clash(f, g)) if (f, g) == heads => {
                            Err(Mismatch::Clash(left, right))
                        }
                        outcome => outcome.and_then(|()| self.unify(x, y)),
                    }
                })
            }
            (Type::Forall(_), Type::Forall(_)) => recurse(|| self.unify_foralls(left, right)),
            (Type::Rigid(a), Type::Rigid(b)) if self.refining => self.refine(a.max(b), a.min(b)),
            (Type::Rigid(rigid), _) if self.refining => self.refine(rigid, right),
            (_, Type::Rigid(rigid)) if self.refining => self.refine(rigid, left),
            _ => Err(Mismatch::Clash(left, right)),
        }
    }

    fn refine(&mut self, rigid: Ty, ty: Ty) -> Result<(), Mismatch> {
        let ty = self.table.expand(ty);
        if self.table.kind(rigid) != self.table.kind(ty) {
            return Err(Mismatch::Kind(rigid, ty));
        }
        if self.table.free_variables(&[ty]).contains(&rigid) {
            return Err(Mismatch::Infinite(rigid, ty));
        }
        self.table.refine(rigid, ty);
        Ok(())
    }

    /// Binders are paired by position, and opened to skolems that no variable may reach.
    fn unify_foralls(&mut self, left: Ty, right: Ty) -> Result<(), Mismatch> {
        let shape = |ty| {
            let forall = self.table.as_forall(ty)?;
            let kinds = forall.binders.iter().map(|&binder| self.table.kind(binder));
            Some((kinds.collect::<Vec<_>>(), forall.context.len()))
        };
        let clash = Mismatch::Clash(left, right);
        let (kinds, _) = shape(left).filter(|it| Some(it) == shape(right).as_ref()).ok_or(clash)?;
        let skolems: Types = kinds.iter().map(|&k| self.table.rigid(None, k, Level::MAX)).collect();
        let (a, b) = (self.table.open_with(left, &skolems), self.table.open_with(right, &skolems));
        let refining = std::mem::take(&mut self.refining);
        let mut pairs = a.context.iter().zip(&b.context).chain([(&a.body, &b.body)]);
        let outcome = pairs.try_for_each(|(&x, &y)| self.unify(x, y));
        self.refining = refining;
        outcome.map_err(|_| clash)
    }
}
