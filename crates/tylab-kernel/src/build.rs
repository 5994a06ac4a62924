//! Building terms by hand. A local variable is used by its id, and a top-level one by its name.

use la_arena::Idx;
use rustc_hash::FxHashSet;
use tylab_diagnostics::Span;
use tylab_infer::Annotation;
use tylab_types::{Name, Scheme, known};

use crate::{
    Binding, Clause, Construct, Exhausted, Expr, ExprId, Group, Literal, Match, Node, Pattern,
    PatternId, Unit, Variable, VariableId,
};

/// What the builder takes as an expression: one that it made, a variable, the name of a global, a
/// number or a truth value.
pub trait Term {
    /// The expression.
    fn into_expr(self, unit: &mut Unit) -> ExprId;
}

impl Term for ExprId {
    fn into_expr(self, _: &mut Unit) -> ExprId {
        self
    }
}

impl Term for VariableId {
    fn into_expr(self, unit: &mut Unit) -> ExprId {
        unit.node(Expr::Var(self))
    }
}

impl Term for &str {
    fn into_expr(self, unit: &mut Unit) -> ExprId {
        unit.node(Expr::Global(self.into()))
    }
}

impl Term for i64 {
    fn into_expr(self, unit: &mut Unit) -> ExprId {
        unit.node(Expr::Literal(Literal::Integer(self.into())))
    }
}

impl Term for bool {
    fn into_expr(self, unit: &mut Unit) -> ExprId {
        unit.constructor(if self { known::TRUE } else { known::FALSE })
    }
}

/// The builder.
impl Unit {
    /// Says where the nodes that are built from now on are written, for errors to point at.
    pub fn at(&mut self, span: Span) -> &mut Unit {
        self.span = span;
        self
    }

    /// Adds any node, as written at the [current place](Self::at).
    pub fn node<T: Node>(&mut self, node: T) -> Idx<T> {
        let origin = self.generated(self.span, Construct::Written);
        self.add(node, origin)
    }

    /// The expression for a variable, a global's name, a number or a truth value.
    pub fn term(&mut self, term: impl Term) -> ExprId {
        term.into_expr(self)
    }

    fn terms(&mut self, terms: impl IntoIterator<Item: Term>) -> Vec<ExprId> {
        terms.into_iter().map(|term| self.term(term)).collect()
    }

    /// A new variable, to be bound once.
    pub fn variable(&mut self, name: &str) -> VariableId {
        self.node(Variable::new(name))
    }

    /// Gives a parameter or a let-bound variable its type.
    pub fn annotate(&mut self, variable: VariableId, scheme: Scheme) {
        self[variable].annotation = Some(Box::new(Annotation::new(scheme, self.span)));
    }

    /// A data constructor.
    pub fn constructor(&mut self, name: impl Into<Name>) -> ExprId {
        self.node(Expr::Con(name.into()))
    }

    /// `function arguments`
    pub fn apply(
        &mut self,
        function: impl Term,
        arguments: impl IntoIterator<Item: Term>,
    ) -> ExprId {
        let application = Expr::Apply(self.term(function), self.terms(arguments));
        self.node(application)
    }

    /// `\names -> body`
    pub fn lambda<const N: usize, T: Term>(
        &mut self,
        names: [&str; N],
        body: impl FnOnce(&mut Unit, [VariableId; N]) -> T,
    ) -> ExprId {
        let (span, parameters) = (self.span, names.map(|name| self.variable(name)));
        let body = body(self, parameters).into_expr(self);
        self.at(span).node(Expr::Lambda(parameters.into(), body))
    }

    /// `let name = definition in body`, which is not recursive.
    pub fn let_in<T: Term>(
        &mut self,
        name: &str,
        definition: impl Term,
        body: impl FnOnce(&mut Unit, VariableId) -> T,
    ) -> ExprId {
        let (span, binding) = (self.span, Binding::new(self.variable(name), self.term(definition)));
        let body = body(self, binding.variable).into_expr(self);
        self.at(span).node(Expr::Let(vec![Group::new(vec![binding], false)], body))
    }

    /// `if condition then yes else no`
    pub fn conditional(&mut self, condition: impl Term, yes: impl Term, no: impl Term) -> ExprId {
        let conditional = Expr::If(self.term(condition), self.term(yes), self.term(no));
        self.node(conditional)
    }

    /// `[elements]`
    pub fn list(&mut self, elements: impl IntoIterator<Item: Term>) -> ExprId {
        let list = Expr::List(self.terms(elements));
        self.node(list)
    }

    /// `(components)`
    pub fn tuple(&mut self, components: impl IntoIterator<Item: Term>) -> ExprId {
        let components = self.terms(components);
        let constructor = self.constructor(known::tuple(components.len()));
        if components.is_empty() { constructor } else { self.apply(constructor, components) }
    }

    /// `case scrutinee of clauses`
    pub fn case(
        &mut self,
        scrutinee: impl Term,
        clauses: impl IntoIterator<Item = Clause>,
    ) -> ExprId {
        let case = Match::new(vec![self.term(scrutinee)], Vec::from_iter(clauses), Exhausted::Fail);
        self.node(Expr::Match(case))
    }

    /// The clause `constructor names -> body`, for a [`case`](Self::case).
    pub fn arm<const N: usize, T: Term>(
        &mut self,
        constructor: impl Into<Name>,
        names: [&str; N],
        body: impl FnOnce(&mut Unit, [VariableId; N]) -> T,
    ) -> Clause {
        let variables = names.map(|name| self.variable(name));
        let fields: Vec<PatternId> =
            variables.iter().map(|&it| self.node(Pattern::Var(it))).collect();
        let pattern = self.node(Pattern::Con(constructor.into(), fields));
        Clause::new(vec![pattern], body(self, variables).into_expr(self))
    }

    /// Adds the top-level binding `name = body`, which may use itself and any other by name.
    pub fn define(&mut self, name: &str, body: impl Term) -> VariableId {
        let (global, body) = (Name::from(name), self.term(body));
        let variable = self.node(Variable { global: Some(global), ..Variable::new(name) });
        let (mut pending, mut seen, mut recursive) = (vec![body], FxHashSet::default(), false);
        while let Some(id) = pending.pop() {
            // The term may be ill formed, which is reported when it is typed.
            let is_new = seen.insert(id);
            if !is_new || !self.has(id) {
                continue;
            }
            recursive |= matches!(self[id], Expr::Global(used) if used == global);
            self.for_each_child(id, |child| pending.push(child));
        }
        self.add_group(Group::new(vec![Binding::new(variable, body)], recursive));
        variable
    }
}
