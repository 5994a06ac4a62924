//! Walks over types that visit a shared node once: free variables, copying and comparing.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use tylab_names::limits::{self, recurse};

use crate::table::{Forall, Limit, Node, Table, Ty, Type, Types};

/// The free variables of some types, open and rigid, from left to right, each after those of its
/// bound.
#[derive(Default)]
pub(crate) struct Leaves {
    pub(crate) variables: Types,
    /// A quantifier occurs, bounds aside.
    pub(crate) polymorphic: bool,
    pub(crate) size: usize,
}

enum Step {
    Visit { ty: Ty, in_bound: bool },
    Emit(Ty),
}

/// Remembers pairs of nodes once a comparison has grown long, so that shared types are compared
/// in the size of their graphs and small ones pay nothing.
#[derive(Default)]
pub struct Pairs {
    met: u32,
    seen: FxHashSet<(Ty, Ty)>,
}

impl Pairs {
    /// Notes a pair, and says whether it is known to have been met before.
    #[inline]
    pub fn is_repeat(&mut self, left: Ty, right: Ty) -> bool {
        self.met = self.met.saturating_add(1);
        self.is_long() && self.has_seen(left, right)
    }

    #[inline]
    pub(crate) fn is_long(&self) -> bool {
        self.met > 256
    }

    #[inline(never)]
    fn has_seen(&mut self, left: Ty, right: Ty) -> bool {
        !self.seen.insert((left, right))
    }
}

impl Table {
    pub(crate) fn leaves(&self, types: &[Ty]) -> Leaves {
        let (walk, mut leaves) = (self.start_walk(), Leaves::default());
        let mut pending: SmallVec<[Step; 16]> = SmallVec::new();
        for &ty in types {
            let mut next = Some(Step::Visit { ty, in_bound: false });
            while let Some(step) = next.take().or_else(|| pending.pop()) {
                let (ty, in_bound) = match step {
                    Step::Visit { ty, in_bound } => (self.follow(ty), in_bound),
                    Step::Emit(variable) => {
                        leaves.variables.push(variable);
                        continue;
                    }
                };
                let entry = self.entry(ty);
                leaves.polymorphic |= entry.polymorphic && !in_bound;
                if entry.closed || entry.visit.replace((walk, 0)).0 == walk {
                    continue;
                }
                leaves.size += 1;
                let visit = |ty| Step::Visit { ty, in_bound };
                match self.node(ty) {
                    Node::Var(variable) if let Some(bound) = variable.bound() => {
                        pending.push(Step::Emit(ty));
                        next = Some(Step::Visit { ty: bound, in_bound: true });
                    }
                    Node::Var(_) | Node::Rigid(_) => leaves.variables.push(ty),
                    Node::Con(..) | Node::Link(..) => {}
                    Node::App(Ty::ARROW | Ty::LIST, only) => next = Some(visit(only)),
                    Node::App(left, right) | Node::Alias { written: left, expansion: right } => {
                        pending.push(visit(right));
                        next = Some(visit(left));
                    }
                    Node::Forall(index) => {
                        let forall = &self.foralls[index as usize];
                        if let Some(free) = &forall.free {
                            pending.extend(free.iter().rev().copied().map(visit));
                            continue;
                        }
                        forall.context.iter().rev().for_each(|&it| pending.push(visit(it)));
                        pending.push(visit(forall.body));
                        for &binder in &forall.binders {
                            self.entry(binder).visit.set((walk, 0));
                            if let Some(it) = self.bound(binder) {
                                pending.push(visit(it));
                            }
                        }
                    }
                }
            }
        }
        self.spend(leaves.size as u64 + 1);
        leaves
    }

    /// The open variables of `types` from left to right, each after those of its bound.
    pub fn open_variables(&self, types: &[Ty]) -> Types {
        let mut variables = self.free_variables(types);
        variables.retain(|variable| matches!(self.node(*variable), Node::Var(_)));
        variables
    }

    /// The free variables of `types`, open and rigid, in the same order.
    pub fn free_variables(&self, types: &[Ty]) -> Types {
        self.leaves(types).variables
    }

    /// The open variables of `types` that are deeper than the current level, and so may be
    /// generalised. This is where a type that has grown too large is caught.
    pub fn generalisable(&self, types: &[Ty]) -> Types {
        let Leaves { mut variables, size, .. } = self.leaves(types);
        if size > limits::TYPE_SIZE * types.len() {
            self.exceed(Limit::TypeSize);
        }
        variables
            .retain(|it| matches!(self.node(*it), Node::Var(open) if open.level > self.level()));
        variables
    }

    /// Whether a quantifier occurs in `ty`, the bounds of its variables aside.
    pub fn is_polymorphic(&self, ty: Ty) -> bool {
        self.leaves(&[ty]).polymorphic
    }

    /// `ty` with each variable of `pairs` replaced by its partner. Unchanged parts stay shared.
    pub fn substitute(&mut self, ty: Ty, pairs: &[(Ty, Ty)]) -> Ty {
        Copier::new(self, pairs.iter().copied()).copy(ty)
    }

    /// A copy of `ty` that has no links, and so keeps its meaning when they are undone.
    pub fn zonk(&mut self, ty: Ty) -> Ty {
        Copier { purpose: Purpose::Zonk, ..Copier::new(self, []) }.copy(ty)
    }

    /// A copy of `ty` with every synonym expanded.
    pub fn expand(&mut self, ty: Ty) -> Ty {
        Copier { purpose: Purpose::Expand, ..Copier::new(self, []) }.copy(ty)
    }

    /// Whether two types are the same as they stand, up to synonyms and bound variables' names.
    pub fn equal(&self, left: Ty, right: Ty) -> bool {
        left == right || self.equal_under(left, right, &mut Vec::new(), &mut Pairs::default())
    }

    fn equal_under(&self, left: Ty, right: Ty, bound: &mut Vec<(Ty, Ty)>, met: &mut Pairs) -> bool {
        self.spend(1);
        match (self.view(left), self.view(right)) {
            (left, right) if left == right => true,
            (Type::Rigid(left), Type::Rigid(right)) => bound.contains(&(left, right)),
            (Type::Var(_) | Type::Con(_), _) => false,
            (Type::App(f, x), Type::App(g, y)) => {
                met.is_repeat(self.resolve(left), self.resolve(right))
                    || recurse(|| {
                        self.equal_under(f, g, bound, met) && self.equal_under(x, y, bound, met)
                    })
            }
            _ => {
                let (Some(a), Some(b)) = (self.as_forall(left), self.as_forall(right)) else {
                    return false;
                };
                bound.extend(a.binders.iter().copied().zip(b.binders.iter().copied()));
                let mut equal = |x, y| recurse(|| self.equal_under(x, y, bound, met));
                (a.binders.len(), a.context.len()) == (b.binders.len(), b.context.len())
                    && equal(a.body, b.body)
                    && a.context.iter().zip(&b.context).all(|(&x, &y)| equal(x, y))
                    && a.binders.iter().zip(&b.binders).all(|(&x, &y)| {
                        match (self.bound(x), self.bound(y)) {
                            (Some(x), Some(y)) => equal(x, y),
                            (x, y) => x == y,
                        }
                    })
            }
        }
    }
}

#[derive(PartialEq)]
enum Purpose {
    Substitute,
    Zonk,
    Expand,
}

/// Copies types, leaving each node's image on the node so that sharing survives.
pub(crate) struct Copier<'t> {
    table: &'t mut Table,
    walk: u32,
    purpose: Purpose,
}

impl<'t> Copier<'t> {
    pub(crate) fn new(table: &'t mut Table, pairs: impl IntoIterator<Item = (Ty, Ty)>) -> Self {
        let copier = Copier { walk: table.start_walk(), table, purpose: Purpose::Substitute };
        for (variable, image) in pairs {
            copier.remember(copier.table.follow(variable), image);
        }
        copier
    }

    fn remember(&self, ty: Ty, image: Ty) {
        self.table.entry(ty).visit.set((self.walk, image.index() as u32));
    }

    fn image(&self, ty: Ty) -> Option<Ty> {
        let (walk, image) = self.table.entry(ty).visit.get();
        (walk == self.walk).then_some(Ty::at(image))
    }

    pub(crate) fn copy(&mut self, ty: Ty) -> Ty {
        let ty = self.table.follow(ty);
        if self.table.entry(ty).closed && self.purpose != Purpose::Expand {
            return ty;
        }
        if let Some(image) = self.image(ty) {
            return image;
        }
        self.table.spend(1);
        let image = match self.table.node(ty) {
            Node::Var(_) | Node::Link(..) | Node::Rigid(_) | Node::Con(..) => return ty,
            _ if self.table.exceeded().is_some() => return ty,
            Node::App(function, argument) => match self.copy_pair(function, argument) {
                Some((function, argument)) => self.table.app(function, argument),
                None => ty,
            },
            Node::Alias { expansion, .. } if self.purpose == Purpose::Expand => {
                recurse(|| self.copy(expansion))
            }
            Node::Alias { written, expansion } => match self.copy_pair(written, expansion) {
                Some((written, expansion)) => self.table.alias(written, expansion),
                None => ty,
            },
            Node::Forall(index) => recurse(|| self.copy_forall(index)).unwrap_or(ty),
        };
        self.remember(ty, image);
        image
    }

    /// The copies of both, unless they would mean the same as the originals.
    fn copy_pair(&mut self, left: Ty, right: Ty) -> Option<(Ty, Ty)> {
        let copies = recurse(|| (self.copy(left), self.copy(right)));
        let originals = match self.purpose {
            Purpose::Substitute => (self.table.follow(left), self.table.follow(right)),
            Purpose::Zonk | Purpose::Expand => (left, right),
        };
        (copies != originals).then_some(copies)
    }

    /// The copy gets binders of its own, so that nothing substituted under it is captured.
    fn copy_forall(&mut self, index: u32) -> Option<Ty> {
        let forall = self.table.foralls[index as usize].clone();
        let mut free = forall.free.filter(|_| self.purpose == Purpose::Substitute);
        if let Some(free) = &mut free {
            let before: Types = free.iter().map(|&it| self.table.follow(it)).collect();
            free.iter_mut().for_each(|it| *it = self.copy(*it));
            (*free != before).then_some(())?;
        }
        let binders = forall.binders.iter().map(|&binder| self.rename(binder)).collect::<Types>();
        let context = forall.context.iter().map(|&ty| self.copy(ty)).collect::<Types>();
        let body = self.copy(forall.body);
        Some(self.table.push_quantified(Forall { binders, context, body, free }, false))
    }

    fn rename(&mut self, binder: Ty) -> Ty {
        self.image(binder).unwrap_or_else(|| {
            let renamed =
                self.table.rigid(self.table.rigid_name(binder), self.table.kind(binder), 0);
            let bound = self.table.bound(binder).map(|bound| self.copy(bound));
            self.table.set_bound(renamed, bound);
            self.table.set_written_place(renamed, self.table.written_place(binder));
            self.remember(binder, renamed);
            renamed
        })
    }

    pub(crate) fn table(&mut self) -> &mut Table {
        self.table
    }
}
