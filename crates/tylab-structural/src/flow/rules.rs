//! A rule for each form of expression, after `typeTerm` of Parreaux's Simple-sub.
//!
//! Where the report's rules unify two types, these draw an edge from one node to the other. An
//! expression is gone through only once something reaches it: a function's body at its first call,
//! and a clause when a value matches.

use tylab_diagnostics::Span;
use tylab_infer::{LiteralKind, LiteralType};
use tylab_kernel::{Expr, ExprId, Group, Literal};
use tylab_names::limits::recurse;
use tylab_names::{Name, known};

use super::analysis::Analysis;
use super::builtins::{Builtin, builtin};
use super::conditions::Outcome;
use super::graph::{NodeId, Nodes, SiteId, Target, Use};
use super::scope::Scope;
use super::value::{Source, Value};
use crate::groups::true_groups;
use crate::label::Label;

/// A list literal is a tuple up to this length, and goes on as a list of any length. Haskell has
/// tuples of its own, and so needs fewer.
const LONGEST_TUPLE: usize = 256;
const LONGEST_TUPLE_IN_HASKELL: usize = 10;

impl Analysis<'_> {
    /// Lets the values of an expression flow to `target`.
    pub(super) fn evaluate(&mut self, id: ExprId, scope: Scope, target: Target) {
        self.graph.steps += 1;
        if self.is_spent() {
            return;
        }
        let (unit, result) = (self.unit(scope), target.result);
        let span = unit.origin(id).span;
        recurse(|| match &unit[id] {
            Expr::Var(_) | Expr::Global(_) => {
                let variable = self.node_of(id, scope);
                self.graph.edge(variable, result);
            }
            Expr::Con(name) => self.construction(*name, &[], span, scope, result),
            Expr::Literal(literal) => self.literal(literal, span, scope, result),
            Expr::Apply(function, arguments) => {
                self.application(*function, arguments, span, scope, result)
            }
            Expr::Lambda(parameters, body) => {
                self.abstraction(parameters, *body, span, scope, result)
            }
            Expr::Let(groups, body) => {
                let scope = self.local_definitions(groups, scope);
                self.evaluate(*body, scope, target);
            }
            &Expr::If(condition, then, otherwise) => {
                let outcomes = [Outcome::Expression(otherwise), Outcome::Expression(then)];
                self.conditional(condition, outcomes, scope, Target::of(result));
            }
            Expr::List(elements) => self.list(elements, span, scope, result),
            Expr::Match(it) => self.matching(id, it, scope, target),
            Expr::Annotated(inner, _) | Expr::TypeApply(inner, _) => {
                self.evaluate(*inner, scope, target)
            }
            // What fails gives no value.
            _ => {}
        })
    }

    /// The node that holds the values of an expression.
    pub(super) fn node_of(&mut self, id: ExprId, scope: Scope) -> NodeId {
        let unit = self.unit(scope);
        match unit[id] {
            Expr::Global(name) => self.global(name, unit.origin(id).span, scope),
            Expr::Var(variable) => match unit[variable].global {
                Some(name) => self.global(name, unit.origin(id).span, scope),
                None => self.local(variable, scope).unwrap_or_else(|| self.graph.node()),
            },
            _ => {
                let node = self.graph.node();
                self.evaluate(id, scope, Target::of(node));
                node
            }
        }
    }

    fn nodes_of(&mut self, ids: &[ExprId], scope: Scope) -> Nodes {
        ids.iter().map(|&id| self.node_of(id, scope)).collect()
    }

    /// The arguments flow into whatever function arrives, and its results flow out.
    fn application(
        &mut self,
        function: ExprId,
        arguments: &[ExprId],
        span: Span,
        scope: Scope,
        result: NodeId,
    ) {
        let unit = self.unit(scope);
        match (&unit[function], builtin(unit, function), arguments) {
            (&Expr::Con(name), ..) => self.construction(name, arguments, span, scope, result),
            (_, Some(Builtin::Cons), [_, _]) => {
                self.construction(known::CONS, arguments, span, scope, result)
            }
            (_, Some(Builtin::And), &[first, second]) => {
                let outcomes = [Outcome::Truth(false), Outcome::Condition(second)];
                self.conditional(first, outcomes, scope, Target::of(result));
            }
            (_, Some(Builtin::Or), &[first, second]) => {
                let outcomes = [Outcome::Condition(second), Outcome::Truth(true)];
                self.conditional(first, outcomes, scope, Target::of(result));
            }
            (_, Some(Builtin::Apply), &[function, argument]) => {
                recurse(|| self.application(function, &[argument], span, scope, result));
            }
            _ => {
                let (callee, arguments) =
                    (self.node_of(function, scope), self.nodes_of(arguments, scope));
                let site = self.site(span, scope);
                self.apply(callee, &arguments, result, site);
            }
        }
    }

    /// A constructor makes a value. Short of arguments, it is a function of the missing ones.
    fn construction(
        &mut self,
        name: Name,
        arguments: &[ExprId],
        span: Span,
        scope: Scope,
        result: NodeId,
    ) {
        let (label, site) =
            (self.program.constructor(name, arguments.len()), self.site(span, scope));
        let mut fields = self.nodes_of(arguments, scope);
        let given = fields.len();
        if given == label.fields() {
            return self.graph.put(result, Value::Data(label, fields), site);
        }
        let surplus: Nodes = fields.drain(label.fields().min(given)..).collect();
        fields.resize_with(label.fields(), || self.graph.node());
        let missing = fields.iter().skip(given).copied().collect();
        let built = self.graph.holding(Value::Data(label, fields), site);
        if surplus.is_empty() {
            let function = self.closure(missing, built, None);
            self.graph.put(result, function, site);
        } else {
            self.apply(built, &surplus, result, site);
        }
    }

    /// A function's parameters are shared by all its calls, as in Simple-sub.
    fn abstraction(
        &mut self,
        variables: &[tylab_kernel::VariableId],
        body: ExprId,
        span: Span,
        scope: Scope,
        result: NodeId,
    ) {
        let (mut inside, mut parameters) = (scope, Nodes::new());
        for &variable in variables {
            let parameter = self.variable_node(variable, scope);
            inside = self.bind(inside, variable, parameter);
            parameters.push(parameter);
        }
        let (returned, site) = (self.graph.node(), self.site(span, scope));
        let function = self.closure(parameters, returned, Some((body, inside)));
        self.graph.put(result, function, site);
    }

    /// A strict language evaluates a local value at once. All else waits for its uses.
    fn local_definitions(&mut self, groups: &[Group], mut scope: Scope) -> Scope {
        let unit = self.unit(scope);
        for group in true_groups(unit, groups).iter() {
            match group.bindings[..] {
                [only]
                    if self.program.is_strict()
                        && !group.recursive
                        && !matches!(unit[only.body], Expr::Lambda(..)) =>
                {
                    let node = self.variable_node(only.variable, scope);
                    self.evaluate(only.body, scope, Target::of(node));
                    scope = self.bind(scope, only.variable, node);
                }
                _ => {
                    scope = self.define(scope, &group.bindings);
                    self.look_at_unused(group, scope);
                }
            }
        }
        scope
    }

    /// In an untyped language nothing else would find a mistake in a function that is not used.
    fn look_at_unused(&mut self, group: &Group, scope: Scope) {
        if self.program.is_haskell() || self.frames[scope.frame].used_at.is_some() {
            return;
        }
        let unit = self.unit(scope);
        for binding in &group.bindings {
            self.graph.steps += unit.all::<Expr>().len() / 64;
            let is_use = |(_, expr): (_, &Expr)| matches!(expr, Expr::Var(used) if *used == binding.variable);
            if !unit.all::<Expr>().any(is_use)
                && let Some(node) = self.local(binding.variable, scope)
            {
                let site = self.site(unit.origin(binding.variable).span, scope);
                self.graph.watch(node, Use::Return(site));
            }
        }
    }

    fn list(&mut self, elements: &[ExprId], span: Span, scope: Scope, result: NodeId) {
        let longest =
            if self.program.is_haskell() { LONGEST_TUPLE_IN_HASKELL } else { LONGEST_TUPLE };
        let (tuple, others) = elements.split_at(elements.len().min(longest));
        let (heads, site) = (self.nodes_of(tuple, scope), self.site(span, scope));
        let mut rest = self.graph.holding(Value::constant(Label::Nil), site);
        if !others.is_empty() {
            let any_other = self.graph.node();
            for &element in others {
                self.evaluate(element, scope, Target::of(any_other));
            }
            self.graph.put(rest, Value::Data(Label::Cons, [any_other, rest].into()), site);
        }
        for &head in heads.iter().rev() {
            rest = self.graph.holding(Value::Data(Label::Cons, [head, rest].into()), site);
        }
        self.graph.edge(rest, result);
    }

    fn literal(&mut self, literal: &Literal, span: Span, scope: Scope, result: NodeId) {
        let site = self.site(span, scope);
        let value = match (literal, self.base_type(literal.kind())) {
            (_, Some(base)) if !self.program.is_haskell() => Value::constant(Label::Base(base)),
            (Literal::String(_), _) if self.body_of(scope.frame).overloads_strings => {
                Value::open(Source::Any(None))
            }
            (Literal::String(text), _) => self.characters(text.is_empty(), site),
            (Literal::Char(_), _) => Value::open(Source::Any(Some(known::CHAR))),
            _ => Value::open(Source::Any(Some(known::NUM))),
        };
        self.graph.put(result, value, site);
    }

    /// A string that is a list: `[]`, or at least one character.
    fn characters(&mut self, is_empty: bool, site: SiteId) -> Value {
        if is_empty {
            return Value::constant(Label::Nil);
        }
        let character = match self.program.is_haskell() {
            true => Value::open(Source::Any(Some(known::CHAR))),
            false => Value::constant(Label::Base(known::CHAR)),
        };
        let rest = self.graph.holding(Value::constant(Label::Nil), site);
        let longer = Value::Data(Label::Cons, [self.graph.holding(character, site), rest].into());
        self.graph.put(rest, longer.clone(), site);
        longer
    }

    /// The type of a sort of literal, if it is always the same one, and has no parts.
    pub(super) fn base_type(&self, kind: LiteralKind) -> Option<Name> {
        let LiteralType::Fixed(scheme) = self.program.language.literal(kind) else { return None };
        let mut names = scheme.names();
        names.next().filter(|_| names.next().is_none())
    }
}
