//! Looking at types, through links, refinements and synonyms.

use tylab_names::{Name, Symbol, known};

use super::{Entry, Forall, Level, Node, Table, Ty, Type, Types, Variable};
use crate::Kind;

/// A shorter chain of links costs less to follow than to compress.
const LONG_CHAIN: u32 = 6;

/// Looking at types.
impl Table {
    #[inline]
    pub(crate) fn entry(&self, ty: Ty) -> &Entry {
        &self.entries[ty.place()]
    }

    #[inline]
    pub(crate) fn node(&self, ty: Ty) -> Node {
        self.entry(ty).node.get()
    }

    /// Follows links and refinements, but stops at a synonym.
    #[inline]
    pub fn follow(&self, ty: Ty) -> Ty {
        self.followed(ty).0
    }

    /// The same, with the node.
    #[inline(always)]
    pub(crate) fn followed(&self, ty: Ty) -> (Ty, Node) {
        match self.end_of_links(ty) {
            (end, Node::Rigid(_)) if !self.refined.is_empty() => {
                let end = self.follow_refinements(end);
                (end, self.node(end))
            }
            end => end,
        }
    }

    #[inline(always)]
    fn end_of_links(&self, ty: Ty) -> (Ty, Node) {
        let Node::Link(next, _) = self.node(ty) else { return (ty, self.node(ty)) };
        let Node::Link(..) = self.node(next) else { return (next, self.node(next)) };
        let end = self.end_of_chain(ty);
        (end, self.node(end))
    }

    #[inline(never)]
    fn end_of_chain(&self, ty: Ty) -> Ty {
        let (mut end, mut links) = (ty, 0);
        while let Node::Link(next, _) = self.node(end) {
            (end, links) = (next, links + 1);
        }
        if links >= LONG_CHAIN {
            self.compress_path(ty, end);
        }
        end
    }

    #[inline(never)]
    fn follow_refinements(&self, mut ty: Ty) -> Ty {
        while let Node::Rigid(index) = self.node(ty)
            && let Some(target) = self.rigids[index as usize].refinement
            && !self.unrefined
        {
            ty = self.end_of_links(target).0;
        }
        ty
    }

    /// Follows links and refinements, and expands synonyms at the head.
    #[inline]
    pub fn resolve(&self, ty: Ty) -> Ty {
        self.unfolded(self.followed(ty)).0
    }

    /// Resolves a type that has been followed.
    #[inline(always)]
    pub(crate) fn unfolded(&self, followed: (Ty, Node)) -> (Ty, Node) {
        let Node::Alias { .. } = followed.1 else { return followed };
        let ty = self.unfold_synonyms(followed.0);
        (ty, self.node(ty))
    }

    #[inline(never)]
    fn unfold_synonyms(&self, mut ty: Ty) -> Ty {
        while let Node::Alias { expansion, .. } = self.node(ty) {
            ty = self.follow(expansion);
        }
        ty
    }

    /// The outermost layer of `ty`.
    #[inline]
    pub fn view(&self, ty: Ty) -> Type {
        let (ty, node) = self.unfolded(self.followed(ty));
        match node {
            Node::Var(_) | Node::Link(..) => Type::Var(ty),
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
    #[inline(always)]
    pub fn as_fun(&self, ty: Ty) -> Option<(Ty, Ty)> {
        let Node::App(partial, result) = self.unfolded(self.followed(ty)).1 else { return None };
        match self.node(partial) {
            Node::App(Ty::ARROW, parameter) => Some((parameter, result)),
            _ => Some((self.arrow_parameter(partial)?, result)),
        }
    }

    /// The `a` of `(->) a`, however that is written.
    #[inline(never)]
    fn arrow_parameter(&self, partial: Ty) -> Option<Ty> {
        let Type::App(head, parameter) = self.view(partial) else { return None };
        (self.view(head) == Type::Con(known::ARROW)).then_some(parameter)
    }

    /// The element of a list type.
    pub fn as_list(&self, ty: Ty) -> Option<Ty> {
        let Type::App(head, element) = self.view(ty) else { return None };
        (self.view(head) == Type::Con(known::LIST)).then_some(element)
    }

    /// The parts of a quantified type.
    #[inline]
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
                Node::Link(next, kind) if kind.is_polymorphic() => ty = next,
                Node::Var(Variable { kind, .. }) | Node::Link(_, kind) => break kind,
                Node::Rigid(index) => break self.rigids[index as usize].kind,
                Node::Con(_, kind) => break kind,
                // A quantified constraint is a constraint.
                Node::Forall(index) => match self.kind_under(index) {
                    Kind::CONSTRAINT => break Kind::CONSTRAINT,
                    _ => break Kind::STAR,
                },
                Node::Alias { expansion, .. } => ty = expansion,
                Node::App(function, _) => (ty, applied) = (function, applied + 1),
            }
        };
        (0..applied).fold(head, |kind, _| kind.as_arrow().map_or(kind, |(_, result)| result))
    }

    #[cold]
    fn kind_under(&self, forall: u32) -> Kind {
        tylab_names::limits::recurse(|| self.kind(self.foralls[forall as usize].body))
    }

    /// The level of an open or rigid variable; 0 for any other type.
    pub fn level_of(&self, variable: Ty) -> Level {
        match self.node(self.resolve(variable)) {
            Node::Var(variable) => variable.level,
            Node::Rigid(index) => self.rigids[index as usize].level,
            _ => 0,
        }
    }

    /// The flexible bound of an open or rigid variable.
    #[inline]
    pub fn bound(&self, variable: Ty) -> Option<Ty> {
        match self.node(self.resolve(variable)) {
            Node::Var(variable) => variable.bound(),
            Node::Rigid(index) => self.rigids[index as usize].bound,
            _ => None,
        }
    }

    /// Gives a variable a bound, or takes it away. The caller minds levels and occurrences.
    pub fn set_bound(&mut self, variable: Ty, bound: Option<Ty>) {
        let handle = self.resolve(variable);
        match self.node(handle) {
            Node::Var(Variable { level, kind, .. }) => {
                self.overwrite(handle, Node::Var(Variable::new(level, kind, bound)));
            }
            Node::Rigid(index) => self.rigids[index as usize].bound = bound,
            _ => {}
        }
    }

    /// Which type argument a binder takes, if [`canonical_forall`](Self::canonical_forall) has moved it.
    #[doc(hidden)]
    pub fn written_place(&self, binder: Ty) -> Option<u8> {
        let Node::Rigid(index) = self.node(binder) else { return None };
        self.rigids[index as usize].place
    }

    pub(crate) fn set_written_place(&mut self, binder: Ty, place: Option<u8>) {
        if let Node::Rigid(index) = self.node(binder) {
            self.rigids[index as usize].place = place;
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
