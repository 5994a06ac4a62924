//! Putting quantifiers on types, and taking them off.

use crate::Kind;
use tylab_names::Symbol;

use crate::table::{Forall, Node, Table, Ty, Types, Variable};
use crate::walk::Copier;

/// A quantified type with types in the place of its outermost binders.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    /// The types that stand for the binders, in their order.
    pub arguments: Types,
    /// The class predicates.
    pub context: Types,
    /// The type under them.
    pub body: Ty,
}

impl Opened {
    /// `context => body`, with `arguments` in the place of its binders.
    pub fn new(arguments: Types, context: Types, body: Ty) -> Opened {
        Opened { arguments, context, body }
    }

    /// A type that has nothing to open.
    pub fn monomorphic(body: Ty) -> Opened {
        Opened { arguments: Types::new(), context: Types::new(), body }
    }
}

impl Table {
    /// `forall binders. context => body`, or just `body` if both lists are empty. The binders are
    /// rigid variables, such as [`quantify`](Self::quantify) makes.
    pub fn forall(&mut self, binders: &[Ty], context: &[Ty], body: Ty) -> Ty {
        if binders.is_empty() && context.is_empty() {
            return body;
        }
        self.push_forall(Types::from_slice(binders), Types::from_slice(context), body, false)
    }

    /// `forall binders. body`, whose free variables are `free`. Walks go by that list, so that bounds
    /// can nest deeply at no cost. It must not outlive a rollback of what is linked now.
    pub fn forall_with_free(&mut self, binders: Types, body: Ty, free: Types) -> Ty {
        let (closed, context) = (free.is_empty(), Types::new());
        self.push_quantified(Forall { binders, context, body, free: Some(free) }, closed)
    }

    /// [`forall`](Self::forall) over the binders that occur, in the order of their first occurrence.
    /// Quantified types that differ in nothing else are then equal.
    pub fn canonical_forall(&mut self, binders: &[Ty], context: &[Ty], body: Ty) -> Ty {
        let expanded: Types = [body].iter().chain(context).map(|&ty| self.expand(ty)).collect();
        let mut occurring = self.free_variables(&[&expanded, &[body][..], context].concat());
        occurring.retain(|variable| binders.contains(variable));
        if occurring[..] != *binders {
            let named: Types =
                binders.iter().copied().filter(|&it| self.rigid_name(it).is_some()).collect();
            for (binder, place) in named.into_iter().zip(0..=u8::MAX) {
                self.set_written_place(binder, Some(place));
            }
        }
        self.forall(&occurring, context, body)
    }

    pub(crate) fn push_forall(
        &mut self,
        binders: Types,
        context: Types,
        body: Ty,
        closed: bool,
    ) -> Ty {
        self.push_quantified(Forall { binders, context, body, free: None }, closed)
    }

    pub(crate) fn push_quantified(&mut self, forall: Forall, closed: bool) -> Ty {
        self.foralls.push(forall);
        self.push(Node::Forall(self.foralls.len() as u32 - 1), closed, true)
    }

    /// Turns an open variable, wherever it occurs, into a rigid one that a quantifier can bind. It
    /// keeps its bound.
    pub fn quantify(&mut self, variable: Ty) -> Ty {
        let variable = self.resolve(variable);
        let Node::Var(open) = self.node(variable) else { return variable };
        let rigid = self.rigid(None, open.kind, 0);
        if open.bound().is_some() {
            self.set_bound(rigid, open.bound());
        }
        self.overwrite(variable, Node::Link(rigid, open.kind));
        rigid
    }

    /// Gives a variable that has been [quantified](Self::quantify) the name that the user wrote.
    #[doc(hidden)]
    pub fn name_rigid(&mut self, variable: Ty, name: Symbol) {
        if let Node::Rigid(index) = self.node(self.resolve(variable)) {
            self.rigids[index as usize].name = Some(name);
        }
    }

    /// Makes an open variable rigid until it is [unfixed](Self::unfix), so that a branch can be given
    /// an equation on it.
    #[doc(hidden)]
    pub fn fix(&mut self, variable: Ty) {
        if let Node::Var(open) = self.node(variable) {
            let rigid = self.rigid(None, open.kind, open.level);
            self.overwrite(variable, self.node(rigid));
        }
    }

    /// Opens a variable that was [fixed](Self::fix), and is not refined any more.
    #[doc(hidden)]
    pub fn unfix(&mut self, variable: Ty) {
        if let Node::Rigid(index) = self.node(variable) {
            let rigid = &self.rigids[index as usize];
            self.overwrite(variable, Node::Var(Variable::new(rigid.level, rigid.kind, None)));
        }
    }

    /// Quantifies the variables of `ty` that are deeper than the current level.
    pub fn generalise(&mut self, ty: Ty) -> Ty {
        let variables = self.generalisable(&[ty]);
        let binders: Types =
            variables.into_iter().map(|variable| self.quantify(variable)).collect();
        self.forall(&binders, &[], ty)
    }

    /// Replaces the outermost binders of `ty` by new variables, which take their bounds.
    pub fn instantiate(&mut self, ty: Ty) -> Opened {
        self.open_anew(ty, |table, binder| table.fresh_at(table.level(), table.kind(binder)))
    }

    /// Replaces the outermost binders of `ty` by new rigid variables of the current level.
    pub fn skolemise(&mut self, ty: Ty) -> Opened {
        self.open_anew(ty, |table, binder| {
            table.rigid(table.rigid_name(binder), table.kind(binder), table.level())
        })
    }

    /// Replaces the outermost binders of `ty` by `arguments`, one for each. Bounds are ignored.
    pub fn open_with(&mut self, ty: Ty, arguments: &[Ty]) -> Opened {
        match self.as_forall(ty).cloned() {
            Some(forall) => self.open(&forall, Types::from_slice(arguments), false),
            None => Opened::monomorphic(ty),
        }
    }

    /// The kinds of the binders of two quantified types, if those agree and the contexts are as long.
    #[doc(hidden)]
    pub fn common_binders(&self, left: Ty, right: Ty) -> Option<Vec<Kind>> {
        let (a, b) = (self.as_forall(left)?, self.as_forall(right)?);
        if (a.binders.len(), a.context.len()) != (b.binders.len(), b.context.len()) {
            return None;
        }
        let common = |(&x, &y)| {
            let (x, y) = (self.kind(x), self.kind(y));
            x.agrees(y).then_some(if x.is_polymorphic() { y } else { x })
        };
        a.binders.iter().zip(&b.binders).map(common).collect()
    }

    fn open_anew(&mut self, ty: Ty, stand_in: impl Fn(&mut Table, Ty) -> Ty) -> Opened {
        let Some(forall) = self.as_forall(ty).cloned() else { return Opened::monomorphic(ty) };
        if self.exceeded().is_some() {
            return Opened::monomorphic(self.fresh());
        }
        let arguments = forall.binders.iter().map(|&binder| stand_in(self, binder)).collect();
        self.open(&forall, arguments, true)
    }

    fn open(&mut self, forall: &Forall, arguments: Types, with_bounds: bool) -> Opened {
        let pairs = || forall.binders.iter().copied().zip(arguments.iter().copied());
        let mut copier = Copier::new(self, pairs());
        for (binder, argument) in pairs().filter(|_| with_bounds) {
            if let Some(bound) = copier.table().bound(binder) {
                let bound = copier.copy(bound);
                copier.table().set_bound(argument, Some(bound));
            }
        }
        let context = forall.context.iter().map(|&predicate| copier.copy(predicate)).collect();
        let body = copier.copy(forall.body);
        Opened { arguments, context, body }
    }
}
