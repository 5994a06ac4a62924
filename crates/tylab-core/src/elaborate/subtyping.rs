//! The places where a term meets a supertype of its own type. [`conversion`](super::conversion)
//! makes the functions that stand there.

use tylab_kernel::{self as kernel, VariableId};
use tylab_names::known;
use tylab_names::limits::recurse;
use tylab_types::{Opened, Ty, Type};

use super::Elaborator;
use super::evidence::Event;
use crate::term::{Argument, Expr, ExprId, Parameter, Pat, PatId};

impl Elaborator<'_> {
    /// Whether any edge between types is in scope, so that dictionaries may hold coercions.
    pub(super) fn has_subtypes(&self) -> bool {
        !self.env.instances(known::SUBTYPE).is_empty()
    }

    /// Whether the typing's coercions lead to supertypes. An ordinary module may import edges.
    pub(super) fn is_subtyped(&self) -> bool {
        self.language.subtyping
    }

    /// A hole for `value`, coerced. No coercion is made between equal types.
    pub(super) fn converted_later(&mut self, value: ExprId, from: Ty, to: Ty) -> ExprId {
        if self.table.equal(from, to) {
            return value;
        }
        let hole = self.hole();
        self.events.push(Event::Conversion { hole, value, from, to });
        hole
    }

    /// The head and the arguments of a function type whose arrow is not `->`.
    fn other_arrow(&self, ty: Ty) -> Option<(Ty, [Ty; 2])> {
        if !self.is_subtyped() || self.table.as_fun(ty).is_some() {
            return None;
        }
        let (head, arguments) = self.table.spine(ty);
        Some((head, (*arguments).try_into().ok()?))
    }

    /// Any kind of function is applied as a plain one.
    pub(super) fn plain_function(&mut self, function: ExprId, ty: Ty) -> (ExprId, Ty) {
        let Some((_, [parameter, result])) = self.other_arrow(ty) else { return (function, ty) };
        let plain = self.table.fun(parameter, result);
        (self.converted_later(function, ty, plain), plain)
    }

    /// `\variables -> body`, if `ty` says that it ignores its first parameter. That is then a
    /// constructor around the rest.
    pub(super) fn constant_function(
        &mut self,
        variables: &[VariableId],
        body: kernel::ExprId,
        ty: Ty,
    ) -> Option<ExprId> {
        let (head, [parameter, result]) = self.other_arrow(ty)?;
        let Type::Con(name) = self.table.view(head) else { return None };
        let constructor =
            self.add(Expr::Constructor(*self.env.data_type(name)?.constructors.first()?));
        // A function's clauses still match the parameter, though against nothing but wildcards.
        let is_matched = self.unit.origin(variables[0]).construct == kernel::Construct::Clauses;
        let ignored = is_matched.then(|| self.declare(variables[0], parameter));
        let mut value = match &variables[1..] {
            [] => self.expr(body, result),
            rest => recurse(|| self.function(rest, body, result)),
        };
        if let Some(ignored) = ignored {
            let nothing = self.failure("an ignored argument".into(), None, parameter);
            value = self.add(Expr::Let(vec![(ignored, nothing)], value));
        }
        let types = [parameter, result].map(|it| Argument::Type(self.annotate(it)));
        Some(self.apply(constructor, vec![types[0], types[1], Argument::Value(value)]))
    }

    /// The pattern `id` for values of type `ty`, if subtyping makes it a view of them.
    pub(super) fn view_pattern(
        &mut self,
        id: kernel::PatternId,
        ty: Ty,
        reachable: &mut bool,
    ) -> Option<Pat> {
        let (unit, node) = (self.unit, self.unit.origin(id).node);
        let own = self.typing.coercion(node).filter(|_| self.is_subtyped())?.to;
        if !self.table.equal(ty, own) {
            let view = self.viewing(ty, |this, value| this.converted_later(value, ty, own));
            return Some(Pat::View(view, self.pattern(id, own, reachable)));
        }
        match &unit[id] {
            kernel::Pattern::Literal(literal) => {
                let least = self.typing.type_of(node).filter(|&it| !self.table.equal(it, ty))?;
                Some(Pat::View(
                    self.viewing(ty, |this, value| this.equals(value, literal, least, ty)),
                    self.truth(true),
                ))
            }
            kernel::Pattern::Con(name, fields) => {
                let (view, ty) = self.global(self.env.constructor(*name)?.view?, None, None);
                let field = self.table.spine(self.table.as_fun(ty)?.1).1;
                Some(Pat::View(view, self.just(fields, &field, reachable)))
            }
            _ => None,
        }
    }

    fn viewing(&mut self, ty: Ty, view: impl FnOnce(&mut Self, ExprId) -> ExprId) -> ExprId {
        let parameter = self.local("value", ty);
        let value = self.add(Expr::Local(parameter));
        let body = view(self, value);
        self.add(Expr::Lambda(vec![Parameter::Value(parameter)], body))
    }

    /// `value == literal` at the type `ty`, which is above the literal's `least`.
    fn equals(&mut self, value: ExprId, literal: &kernel::Literal, least: Ty, ty: Ty) -> ExprId {
        let mut instantiation = Opened::monomorphic(ty);
        instantiation.arguments.push(ty);
        let (equal, constant) =
            (self.global(known::EQUAL, None, Some(&instantiation)).0, self.literal(literal, least));
        let constant = self.converted_later(constant, least, ty);
        self.apply(equal, vec![Argument::Value(value), Argument::Value(constant)])
    }

    fn just(&mut self, fields: &[kernel::PatternId], types: &[Ty], reachable: &mut bool) -> PatId {
        let fields = self.patterns(fields, types, reachable);
        self.program.pats.alloc(Pat::plain(known::PRIM.name("Just"), 1, fields))
    }

    /// `\@xs (value :: lower xs) -> body`, where `body` is made from the value and the two types.
    pub(super) fn natural(
        &mut self,
        lower: Ty,
        upper: Ty,
        body: impl FnOnce(&mut Self, ExprId, Ty, Ty) -> ExprId,
    ) -> ExprId {
        let kinds: Vec<_> = self.table.kind(lower).arguments().collect();
        let variables: Vec<Ty> =
            kinds.into_iter().map(|kind| self.table.rigid(None, kind, 0)).collect();
        let (from, to) = (self.table.apps(lower, &variables), self.table.apps(upper, &variables));
        let parameters = self.type_parameters(&variables);
        let function = self.viewing(from, |this, value| body(this, value, from, to));
        self.lambda(parameters, function)
    }
}
