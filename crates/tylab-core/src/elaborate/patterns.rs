//! Patterns, with the types, dictionaries and equalities that they bring into scope.

use tylab_infer::Abstraction;
use tylab_kernel::{self as kernel, Pattern};
use tylab_names::limits::recurse;
use tylab_names::{Name, known};
use tylab_types::{Constructor, Matching, Ty, Types};

use super::{Elaborator, written};
use crate::term::{Annotation, ConstructorPat, Expr, Parameter, Pat, PatId};

impl Elaborator<'_> {
    /// Once a pattern is found that cannot match, `reachable` is cleared and the rest are `_`.
    pub(super) fn patterns(
        &mut self,
        patterns: &[kernel::PatternId],
        types: &[Ty],
        reachable: &mut bool,
    ) -> Vec<PatId> {
        patterns.iter().zip(types).map(|(&id, &ty)| self.pattern(id, ty, reachable)).collect()
    }

    pub(super) fn pattern(&mut self, id: kernel::PatternId, ty: Ty, reachable: &mut bool) -> PatId {
        let (unit, origin) = (self.unit, self.unit.origin(id));
        recurse(|| {
            let pattern = match &unit[id] {
                _ if !*reachable => Pat::Wildcard,
                _ if let Some(view) = self.view_pattern(id, ty, reachable) => view,
                &Pattern::Var(variable) => self.variable_pattern(variable, ty),
                &Pattern::As(variable, inner) => {
                    Pat::Bind(self.declare(variable, ty), self.pattern(inner, ty, reachable))
                }
                &Pattern::Lazy(inner) => {
                    Pat::Lazy(self.pattern(inner, ty, reachable), written(origin.span))
                }
                &Pattern::Bang(inner) => Pat::Bang(self.pattern(inner, ty, reachable)),
                &Pattern::Annotated(inner, _) => return self.pattern(inner, ty, reachable),
                Pattern::Con(..) | Pattern::Literal(_) if self.table.as_forall(ty).is_some() => {
                    self.instantiating(id, ty, reachable)
                }
                Pattern::Literal(literal) => return self.literal_pattern(literal, ty),
                Pattern::Con(name, fields) => match self.env.constructor(*name) {
                    Some(constructor) => {
                        let recorded = self.typing.abstractions(origin.node).first().cloned();
                        self.constructor_pattern(constructor, recorded, fields, ty, reachable)
                    }
                    None => self.rejected_pattern(*name, fields, ty, reachable),
                },
                _ => Pat::Wildcard,
            };
            self.program.pats.alloc(pattern)
        })
    }

    /// A polymorphic field is matched at an instance of its type.
    fn instantiating(&mut self, id: kernel::PatternId, ty: Ty, reachable: &mut bool) -> Pat {
        let field = self.local("field", ty);
        let value = self.add(Expr::Local(field));
        let (value, instance) = self.fully_instantiated(value, ty);
        let recorded = self.typing.type_of(self.unit.origin(id).node);
        if let Some(recorded) = recorded {
            self.unify(instance, recorded);
        }
        let view = self.lambda(vec![Parameter::Value(field)], value);
        Pat::View(view, self.pattern(id, instance, reachable))
    }

    fn constructor_pattern(
        &mut self,
        constructor: &Constructor,
        recorded: Option<Abstraction>,
        fields: &[kernel::PatternId],
        ty: Ty,
        reachable: &mut bool,
    ) -> Pat {
        let (arguments, types) = match constructor.matching {
            Matching::Plain => {
                let kinds: Vec<_> = constructor.scheme.binders().map(|(_, kind)| kind).collect();
                let types = vec![None; kinds.len()];
                (self.arguments(kinds, None), types)
            }
            _ => self.hidden_types(constructor, recorded, ty),
        };
        let opened = self.table.apply_scheme(&constructor.scheme, &arguments);
        let (field_types, result) = self.table.parameters(opened.body, constructor.arity);
        match constructor.matching {
            Matching::Plain => self.unify(result, ty),
            _ => *reachable = self.assume_equal(result, ty),
        }
        let dictionaries = opened.context.iter().map(|&predicate| self.given(predicate)).collect();
        let fields = self.patterns(fields, &field_types, reachable);
        Pat::Constructor(ConstructorPat { name: constructor.name, types, dictionaries, fields })
    }

    /// A type for each variable of a constructor that reveals something, and those to be bound.
    ///
    /// The engine has `recorded` a type for all the variables, or for those that are not just an
    /// argument of the result. The ones that are new rigid variables are bound here.
    fn hidden_types(
        &mut self,
        constructor: &Constructor,
        recorded: Option<Abstraction>,
        ty: Ty,
    ) -> (Types, Vec<Option<Annotation>>) {
        let generic = self.table.skolemise_scheme(&constructor.scheme);
        let (data, indices) =
            self.table.spine(self.table.parameters(generic.body, constructor.arity).1);
        let facing = self.arguments(self.table.kind(data).arguments().collect(), None);
        let scrutinee = self.table.apps(data, &facing);
        self.unify(scrutinee, ty);
        let mut recorded = recorded.map_or_else(Types::new, |it| it.variables).into_iter();
        let has_all = recorded.len() == generic.arguments.len();
        let choose = |&variable: &Ty| {
            let position = indices.iter().position(|&it| self.table.resolve(it) == variable);
            let chosen = if has_all || position.is_none() { recorded.next() } else { None };
            let chosen = chosen.filter(|&it| self.is_rigid(it) && self.bound.insert(it));
            let bound = match (chosen, position) {
                (Some(chosen), _) => chosen,
                (None, Some(position)) => return (facing[position], None),
                (None, None) => self.rigid_like(variable),
            };
            (bound, Some(self.annotate(bound)))
        };
        generic.arguments.iter().map(choose).unzip()
    }

    /// A failure stands for the function that would take the constructor apart.
    fn rejected_pattern(
        &mut self,
        name: Name,
        fields: &[kernel::PatternId],
        ty: Ty,
        reachable: &mut bool,
    ) -> Pat {
        let (view, view_type) = self.rejected(name);
        let types: Types = fields.iter().map(|_| self.table.fresh()).collect();
        let tuple = self.table.tuple(&types);
        let function = self.table.fun(ty, tuple);
        self.unify(view_type, function);
        let fields = self.patterns(fields, &types, reachable);
        Pat::View(view, self.tuple_pattern(fields))
    }

    pub(super) fn tuple_pattern(&mut self, fields: Vec<PatId>) -> PatId {
        self.program.pats.alloc(Pat::plain(known::tuple(fields.len()), fields.len(), fields))
    }

    pub(super) fn variable_pattern(&mut self, variable: kernel::VariableId, ty: Ty) -> Pat {
        Pat::Bind(self.declare(variable, ty), self.program.pats.alloc(Pat::Wildcard))
    }
}
