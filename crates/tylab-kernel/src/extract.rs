//! Copying one binding group out of a whole program, since engines do work for each node of a unit.

use rustc_hash::FxHashMap;
use tylab_types::limits::recurse;

use crate::{Binding, Expr, ExprId, Group, Pattern, PatternId, Unit, VariableId};

impl Unit {
    /// A unit that holds only `group`, whose bindings a [survey](Self::survey) has found well formed.
    /// Each node keeps its origin.
    #[doc(hidden)]
    pub fn extract(&self, mut group: Group) -> Unit {
        let mut to = Unit::resolved();
        to.generated = self.generated;
        let mut copy = Copier { from: self, to, variables: FxHashMap::default() };
        group.bindings.iter_mut().for_each(|binding| copy.binding(binding));
        copy.to.add_group(group);
        copy.to
    }
}

/// Each method copies a node, and puts the id of the copy in the place of the original's.
struct Copier<'u> {
    from: &'u Unit,
    to: Unit,
    variables: FxHashMap<VariableId, VariableId>,
}

impl Copier<'_> {
    fn binding(&mut self, binding: &mut Binding) {
        self.variable(&mut binding.variable);
        self.expr(&mut binding.body);
    }

    fn variable(&mut self, id: &mut VariableId) {
        let original = *id;
        let add = || self.to.add(self.from[original].clone(), self.from.origin(original));
        *id = *self.variables.entry(original).or_insert_with(add);
    }

    fn expr(&mut self, id: &mut ExprId) {
        let mut expr = match self.from[*id] {
            Expr::Var(variable) if let Some(name) = self.from[variable].global => {
                Expr::Global(name)
            }
            ref other => other.clone(),
        };
        recurse(|| match &mut expr {
            Expr::Global(_) | Expr::Con(_) | Expr::Literal(_) | Expr::Bottom(_) => {}
            Expr::Var(variable) => self.variable(variable),
            Expr::Apply(function, arguments) => {
                self.expr(function);
                arguments.iter_mut().for_each(|argument| self.expr(argument));
            }
            Expr::TypeApply(inner, _) | Expr::Annotated(inner, _) => self.expr(inner),
            Expr::Lambda(parameters, body) => {
                parameters.iter_mut().for_each(|parameter| self.variable(parameter));
                self.expr(body);
            }
            Expr::Let(groups, body) => {
                groups
                    .iter_mut()
                    .flat_map(|group| &mut group.bindings)
                    .for_each(|it| self.binding(it));
                self.expr(body);
            }
            Expr::If(condition, then, otherwise) => {
                for part in [condition, then, otherwise] {
                    self.expr(part);
                }
            }
            Expr::List(elements) => elements.iter_mut().for_each(|element| self.expr(element)),
            Expr::Match(case) => {
                case.scrutinees.iter_mut().for_each(|scrutinee| self.expr(scrutinee));
                for clause in &mut case.clauses {
                    clause.patterns.iter_mut().for_each(|pattern| self.pattern(pattern));
                    self.expr(&mut clause.body);
                }
            }
        });
        *id = self.to.add(expr, self.from.origin(*id));
    }

    fn pattern(&mut self, id: &mut PatternId) {
        let (mut pattern, origin) = (self.from[*id].clone(), self.from.origin(*id));
        if let Some(arguments) = self.from.pattern_arguments(*id) {
            self.to.set_pattern_arguments(origin.node, arguments.to_vec());
        }
        recurse(|| match &mut pattern {
            Pattern::Wildcard | Pattern::Literal(_) => {}
            Pattern::Var(variable) => self.variable(variable),
            Pattern::As(variable, inner) => {
                self.variable(variable);
                self.pattern(inner);
            }
            Pattern::Con(_, fields) => fields.iter_mut().for_each(|field| self.pattern(field)),
            Pattern::Lazy(inner) | Pattern::Bang(inner) | Pattern::Annotated(inner, _) => {
                self.pattern(inner)
            }
        });
        *id = self.to.add(pattern, origin);
    }
}
