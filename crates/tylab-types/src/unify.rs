//! First-order unification with levels, and the local equalities of GADT matches.

use tylab_names::limits::recurse;

use crate::Kind;
use crate::table::{Level, Node, Table, Ty, Type, Types, Variable};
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
    #[inline]
    pub fn unify(&mut self, left: Ty, right: Ty) -> Result<(), Mismatch> {
        // Most often a new variable meets a small type, which needs no way back.
        if let Node::Var(open) = self.node(left)
            && self.refined.is_empty()
            && self.link_small(left, open, self.follow(right))
        {
            self.spend(1);
            return Ok(());
        }
        self.unify_atomically(left, right, false)
    }

    /// Whether two types would unify.
    pub fn unifiable(&mut self, left: Ty, right: Ty) -> bool {
        self.probe(|table| table.unify(left, right).is_ok())
    }

    /// Unifies `patterns` with `types` if that tells nothing about the variables of `types`.
    #[doc(hidden)]
    pub fn matches(&mut self, patterns: &[Ty], types: &[Ty]) -> bool {
        let variables = self.open_variables(types);
        self.atomically(|table| {
            patterns.iter().zip(types).all(|(&a, &b)| table.unify(a, b).is_ok())
                && variables.iter().all(|&it| table.resolve(it) == it)
        })
    }

    /// Flattening leaves a family application only where it has a quantified variable. There it
    /// equals nothing but an application of the same family, and as a given it tells nothing.
    #[cold]
    fn meet_family(&self, left: Ty, right: Ty, refining: bool) -> Option<Result<(), Mismatch>> {
        match (self.is_family_application(left), self.is_family_application(right)) {
            (false, false) => None,
            _ if refining || self.overlooks_families => Some(Ok(())),
            (true, true) => None,
            _ => Some(Err(Mismatch::Clash(left, right))),
        }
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
    fn refine(&mut self, rigid: Ty, ty: Ty) {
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
        let Node::Var(open) = self.node(variable) else { return self.unify(variable, ty) };
        if self.resolve(ty) == variable {
            return Ok(());
        }
        let target = self.follow(ty);
        self.link(variable, open, if let Node::Var(_) = self.node(target) { target } else { ty })
    }

    #[inline]
    fn link(&mut self, variable: Ty, open: Variable, ty: Ty) -> Result<(), Mismatch> {
        if self.link_small(variable, open, ty) { Ok(()) } else { self.link_any(variable, open, ty) }
    }

    /// Links to a type that is small and plainly no error, and does nothing about any other.
    fn link_small(&mut self, variable: Ty, open: Variable, ty: Ty) -> bool {
        let before = self.trail_length();
        let is_admitted = (self.is_surely_star(open) || open.kind == self.kind(ty))
            && self.admit_small(variable, open.level, ty, &mut { SMALL_TYPE });
        match is_admitted {
            true => self.overwrite(variable, Node::Link(ty, open.kind)),
            false => self.undo_to(before),
        }
        is_admitted
    }

    #[cold]
    fn link_any(&mut self, variable: Ty, open: Variable, mut ty: Ty) -> Result<(), Mismatch> {
        if !self.is_surely_star(open) && !open.kind.agrees(self.kind(ty)) {
            return Err(Mismatch::Kind(variable, ty));
        }
        // A synonym may mention what its expansion drops, so only the expansion's failure counts.
        if self.admit(variable, ty).is_err() {
            ty = self.expand(ty);
            self.admit(variable, ty)?;
        }
        // A variable of a polymorphic kind takes on what is known of the other's.
        if let (target, Node::Var(mut other)) = self.followed(ty)
            && other.kind.is_polymorphic()
            && !open.kind.is_polymorphic()
        {
            other.kind = open.kind;
            self.overwrite(target, Node::Var(other));
        }
        self.overwrite(variable, Node::Link(ty, open.kind));
        Ok(())
    }

    /// Whether every type that the variable can face has its kind, which is `*`.
    #[inline(always)]
    fn is_surely_star(&self, open: Variable) -> bool {
        open.kind == Kind::STAR && !self.has_polymorphic_kinds
    }

    /// A link outlasts the refinements in force, so it must be in scope without them: `ty` is taken
    /// as it is written if that will do, and else with the refinements written out.
    #[inline(never)]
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

    fn admit(&mut self, variable: Ty, ty: Ty) -> Result<(), Mismatch> {
        let level = self.level_of(variable);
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

    /// Lowers the levels in `ty` if it is small and plainly no error, as most types are. That is
    /// much cheaper than collecting its variables.
    #[inline(always)]
    fn admit_small(&mut self, variable: Ty, level: Level, mut ty: Ty, room: &mut u32) -> bool {
        loop {
            let entry = self.entry(ty);
            if entry.closed || *room == 0 {
                return entry.is_ground();
            }
            *room -= 1;
            ty = match self.node(ty) {
                Node::Var(open) => {
                    if open.level > level {
                        self.overwrite(ty, Node::Var(open.at(level)));
                    }
                    return ty != variable && open.bound().is_none();
                }
                Node::Link(next, _) | Node::App(Ty::ARROW | Ty::LIST, next) => next,
                Node::App(left, right) | Node::Alias { written: left, expansion: right } => {
                    if !self.entry(left).is_ground()
                        && !self.admit_part(variable, level, left, room)
                    {
                        return false;
                    }
                    right
                }
                Node::Rigid(index) => {
                    let rigid = &self.rigids[index as usize];
                    return rigid.level <= level && rigid.refinement.is_none();
                }
                Node::Con(..) | Node::Forall(_) => return false,
            };
        }
    }

    #[inline(never)]
    fn admit_part(&mut self, variable: Ty, level: Level, ty: Ty, room: &mut u32) -> bool {
        self.admit_small(variable, level, ty, room)
    }

    /// Keeps the open variables of `ty`, and of their bounds, from being generalised above `level`.
    pub fn lower(&mut self, ty: Ty, level: Level) {
        self.leaves(&[ty]).variables.iter().for_each(|&leaf| self.lower_variable(leaf, level));
    }

    #[inline]
    fn lower_variable(&mut self, variable: Ty, to: Level) {
        if let Node::Var(open) = self.node(variable)
            && open.level > to
        {
            self.overwrite(variable, Node::Var(open.at(to)));
        }
    }
}

impl Unifier<'_> {
    fn unify(&mut self, mut left: Ty, mut right: Ty) -> Result<(), Mismatch> {
        // The last parts of two applications take another turn of this loop.
        loop {
            let (table, written) = (&mut *self.table, (left, right));
            let followed = (table.followed(left), table.followed(right));
            let ((a, first), (b, second)) =
                (table.unfolded(followed.0), table.unfolded(followed.1));
            (left, right) = (followed.0.0, followed.1.0);
            if a == b {
                return Ok(());
            }
            table.spend(1);
            let is_refined = !table.refined.is_empty();
            (left, right) = match (first, second) {
                (Node::Var(_), _) if is_refined => {
                    return table.bind_under_refinements(a, written.1);
                }
                (_, Node::Var(_)) if is_refined => {
                    return table.bind_under_refinements(b, written.0);
                }
                (Node::Var(open), _) => return table.link(a, open, right),
                (_, Node::Var(open)) => return table.link(b, open, left),
                (Node::Con(x, _), Node::Con(y, _)) if x == y => return Ok(()),
                _ if table.has_families()
                    && let Some(outcome) = table.meet_family(left, right, self.refining) =>
                {
                    return outcome;
                }
                (Node::App(f, x), Node::App(g, y)) => {
                    if self.met.is_repeat(left, right)
                        || self.met.is_long() && table.exceeded().is_some()
                    {
                        return Ok(());
                    }
                    if f != g {
                        self.unify_heads((f, g), (left, right))?;
                    }
                    (x, y)
                }
                _ => return self.unify_others(left, right),
            };
        }
    }

    #[inline]
    fn unify_heads(&mut self, (f, g): (Ty, Ty), whole: (Ty, Ty)) -> Result<(), Mismatch> {
        if let (Node::App(Ty::ARROW, x), Node::App(Ty::ARROW, y)) =
            (self.table.node(f), self.table.node(g))
        {
            return recurse(|| self.unify(x, y));
        }
        let heads = (self.table.follow(f), self.table.follow(g));
        match recurse(|| self.unify(f, g)) {
            // `Maybe a` against `[b]` reads better than `Maybe` against `[]`.
            Err(Mismatch::Clash(f, g)) if (f, g) == heads => Err(Mismatch::Clash(whole.0, whole.1)),
            outcome => outcome,
        }
    }

    #[inline(never)]
    fn unify_others(&mut self, left: Ty, right: Ty) -> Result<(), Mismatch> {
        match (self.table.view(left), self.table.view(right)) {
            (Type::Forall(_), Type::Forall(_)) => recurse(|| self.unify_foralls(left, right)),
            (Type::Rigid(a), Type::Rigid(b)) if self.refining => self.refine(a.max(b), a.min(b)),
            (Type::Rigid(rigid), _) if self.refining => self.refine(rigid, right),
            (_, Type::Rigid(rigid)) if self.refining => self.refine(rigid, left),
            _ if self.table.may_be_equal(left, right) => Ok(()),
            _ => Err(Mismatch::Clash(left, right)),
        }
    }

    fn refine(&mut self, rigid: Ty, ty: Ty) -> Result<(), Mismatch> {
        let ty = self.table.expand(ty);
        if !self.table.kind(rigid).agrees(self.table.kind(ty)) {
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
        let clash = Mismatch::Clash(left, right);
        let kinds = self.table.common_binders(left, right).ok_or(clash)?;
        let skolems: Types = kinds.iter().map(|&k| self.table.rigid(None, k, Level::MAX)).collect();
        let (a, b) = (self.table.open_with(left, &skolems), self.table.open_with(right, &skolems));
        let refining = std::mem::take(&mut self.refining);
        let mut pairs = a.context.iter().zip(&b.context).chain([(&a.body, &b.body)]);
        let outcome = pairs.try_for_each(|(&x, &y)| self.unify(x, y));
        self.refining = refining;
        outcome.map_err(|_| clash)
    }
}
