//! Looking at types, through links, refinements and synonyms.

use tylab_names::{Name, Symbol, known};

use super::{Entry, Forall, Key, Level, Node, Slot, Table, Ty, Type, Types};
use crate::Kind;

/// Looking at types.
impl Table {
    #[inline]
    pub(crate) fn entry(&self, ty: Ty) -> &Entry {
        &self.entries[ty.0]
    }

    #[inline]
    pub(crate) fn node(&self, ty: Ty) -> Node {
        self.entry(ty).node
    }

    #[inline]
    pub(crate) fn slot(&self, key: Key) -> Slot {
        self.cells.borrow_mut().inlined_probe_value(key)
    }

    pub(crate) fn set_slot(&mut self, key: Key, slot: Slot) {
        self.cells.get_mut().union_value(key, slot);
    }

    pub(crate) fn join_slots(&mut self, left: Key, right: Key, slot: Slot) {
        self.cells.get_mut().union(left, right);
        self.set_slot(left, slot);
    }

    /// Follows links and refinements, but stops at a synonym.
    #[inline]
    pub fn follow(&self, mut ty: Ty) -> Ty {
        loop {
            ty = match self.node(ty) {
                Node::Var(key) => match self.slot(key) {
                    Slot::Open { handle, .. } => return handle,
                    Slot::Linked(target) => target,
                },
                Node::Rigid(index) => match self.rigids[index as usize].refinement {
                    Some(target) if !self.unrefined => target,
                    _ => return ty,
                },
                _ => return ty,
            };
        }
    }

    /// Follows links and refinements, and expands synonyms at the head.
    #[inline]
    pub fn resolve(&self, ty: Ty) -> Ty {
        let mut ty = self.follow(ty);
        while let Node::Alias { expansion, .. } = self.node(ty) {
            ty = self.follow(expansion);
        }
        ty
    }

    /// The outermost layer of `ty`.
    #[inline]
    pub fn view(&self, ty: Ty) -> Type {
        let ty = self.resolve(ty);
        match self.node(ty) {
            Node::Var(_) => Type::Var(ty),
            Node::Rigid(_) => Type::Rigid(ty),
            Node::Con(name, _) => Type::Con(name),
            Node::App(function, argument) => Type::App(function, argument),
            Node::Forall(_) | Node::Alias { .. } => Type::Forall(ty),
        }
    }

    /// The synonym application that `ty` was written as, if it was.
    pub fn written(&self, ty: Ty) -> Option<Ty> {
        match self.node(self.follow(ty)) {
            Node::Alias { written, .. } => Some(written),
            _ => None,
        }
    }

    /// The parameter and result of a function type.
    #[inline]
    pub fn as_fun(&self, ty: Ty) -> Option<(Ty, Ty)> {
        let Type::App(partial, result) = self.view(ty) else { return None };
        let Type::App(head, parameter) = self.view(partial) else { return None };
        (self.view(head) == Type::Con(known::ARROW)).then_some((parameter, result))
    }

    /// The element of a list type.
    pub fn as_list(&self, ty: Ty) -> Option<Ty> {
        let Type::App(head, element) = self.view(ty) else { return None };
        (self.view(head) == Type::Con(known::LIST)).then_some(element)
    }

    /// The parts of a quantified type.
    pub fn as_forall(&self, ty: Ty) -> Option<&Forall> {
        match self.node(self.resolve(ty)) {
            Node::Forall(index) => Some(&self.foralls[index as usize]),
            _ => None,
        }
    }

    /// The resolved head of an application, and its arguments.
    pub fn spine(&self, mut ty: Ty) -> (Ty, Types) {
        let mut arguments = Types::new();
        while let Type::App(function, argument) = self.view(ty) {
            arguments.push(argument);
            ty = function;
        }
        arguments.reverse();
        (self.resolve(ty), arguments)
    }

    /// The head of an application, without its arguments.
    pub fn head(&self, mut ty: Ty) -> Type {
        loop {
            match self.view(ty) {
                Type::App(function, _) => ty = function,
                head => return head,
            }
        }
    }

    /// The constructor or class at the head of `ty`, and its arguments.
    pub fn as_named(&self, ty: Ty) -> Option<(Name, Types)> {
        let (head, arguments) = self.spine(ty);
        match self.node(head) {
            Node::Con(name, _) => Some((name, arguments)),
            _ => None,
        }
    }

    /// Up to `most` parameters of a curried function type, and what remains.
    pub fn parameters(&self, mut ty: Ty, most: usize) -> (Types, Ty) {
        let mut parameters = Types::new();
        while parameters.len() < most
            && let Some((parameter, result)) = self.as_fun(ty)
        {
            parameters.push(parameter);
            ty = result;
        }
        (parameters, ty)
    }

    /// The kind of `ty`.
    pub fn kind(&self, mut ty: Ty) -> Kind {
        let mut applied = 0;
        let head = loop {
            match self.node(ty) {
                Node::Var(key) => break self.births[key.0 as usize].kind,
                Node::Rigid(index) => break self.rigids[index as usize].kind,
                Node::Con(_, kind) => break kind,
                Node::Forall(_) => break Kind::STAR,
                Node::Alias { expansion, .. } => ty = expansion,
                Node::App(function, _) => (ty, applied) = (function, applied + 1),
            }
        };
        (0..applied).fold(head, |kind, _| kind.as_arrow().map_or(kind, |(_, result)| result))
    }

    /// The level of an open or rigid variable; 0 for any other type.
    pub fn level_of(&self, variable: Ty) -> Level {
        match self.node(self.resolve(variable)) {
            Node::Var(key) => match self.slot(key) {
                Slot::Open { level, .. } => level,
                Slot::Linked(_) => 0,
            },
            Node::Rigid(index) => self.rigids[index as usize].level,
            _ => 0,
        }
    }

    /// The flexible bound of an open or rigid variable.
    pub fn bound(&self, variable: Ty) -> Option<Ty> {
        match self.node(self.resolve(variable)) {
            Node::Var(key) => match self.slot(key) {
                Slot::Open { bound, .. } => bound,
                Slot::Linked(_) => None,
            },
            Node::Rigid(index) => self.rigids[index as usize].bound,
            _ => None,
        }
    }

    /// Gives a variable a bound, or takes it away. The caller minds levels and occurrences.
    pub fn set_bound(&mut self, variable: Ty, bound: Option<Ty>) {
        let handle = self.resolve(variable);
        match self.node(handle) {
            Node::Var(key) => {
                self.set_slot(key, Slot::Open { handle, level: self.level_of(handle), bound });
            }
            Node::Rigid(index) => self.rigids[index as usize].bound = bound,
            _ => {}
        }
    }

    /// The name that the user gave a rigid variable.
    pub fn rigid_name(&self, variable: Ty) -> Option<Symbol> {
        match self.node(variable) {
            Node::Rigid(index) => self.rigids[index as usize].name,
            _ => None,
        }
    }
}
