//! Patterns, bindings and whole modules.

use super::expressions::is_operator;
use super::types::{Class, POLYMORPHIC, Type, Variable};
use super::{Generator, Value};

const FUNCTIONS: usize = 4;
const DEPTH: usize = 3;

/// A function or, with no parameters, a constant, whose clauses are yet to be built.
struct Plan {
    name: String,
    variables: Vec<Variable>,
    parameters: Vec<Type>,
    result: Type,
}

impl Plan {
    fn value(&self, is_general: bool) -> Value {
        let quantified = if is_general { self.variables.clone() } else { Vec::new() };
        let ty = Type::function(&self.parameters, self.result.clone());
        Value { name: self.name.clone(), quantified, ty }
    }
}

impl Generator {
    pub(super) fn module(mut self) -> String {
        // The vocabulary's own type variables have the first numbers.
        self.names = 9;
        let mut paragraphs = vec![self.vocabulary.preamble.concat()];
        for _ in 0..FUNCTIONS {
            let count = if self.one_in(6) { 2 } else { 1 };
            paragraphs.push(self.group(count, DEPTH).join("\n") + "\n");
        }
        if self.vocabulary.has_prelude && self.one_in(3) {
            let plan = Plan {
                name: "size".to_owned(),
                variables: Vec::new(),
                parameters: vec![Type::constant("Char")],
                result: Type::constant("Int"),
            };
            paragraphs.push(format!("instance Sized Char where\n  {}\n", self.clause(&plan, 2)));
        }
        paragraphs.join("\n")
    }

    /// Declarations for a `let` or a `where`. What they bind stays in scope.
    pub(super) fn local(&mut self, depth: usize) -> String {
        if self.one_in(4) {
            let ty = self.ty(Class::Any, 1);
            let value = self.expression(&ty, depth);
            return format!("{} = {value}", self.pattern(&ty, 1));
        }
        self.group(1, depth).join("; ")
    }

    /// The declarations of functions that may call each other.
    fn group(&mut self, count: usize, depth: usize) -> Vec<String> {
        let plans: Vec<Plan> = (0..count).map(|_| self.scoped(Generator::plan)).collect();
        let declarations =
            plans.iter().flat_map(|plan| self.scoped(|it| it.function(plan, &plans, depth)));
        let declarations = declarations.collect();
        self.scope.extend(plans.iter().map(|plan| plan.value(true)));
        declarations
    }

    fn plan(&mut self) -> Plan {
        let classes = [Class::Any, Class::Any, Class::Data, Class::Number];
        let variable =
            |it: &mut Generator| Variable { number: it.number(), class: it.pick(&classes) };
        let variables: Vec<_> = (0..self.rng.u8(..3)).map(|_| variable(self)).collect();
        self.rigid.extend(&variables);
        let parameters = (0..self.rng.u8(..4)).map(|_| self.ty(Class::Any, 2)).collect();
        Plan {
            name: format!("f{}", self.number()),
            variables,
            parameters,
            result: self.ty(Class::Any, 1),
        }
    }

    fn function(&mut self, plan: &Plan, group: &[Plan], depth: usize) -> Vec<String> {
        let mut declarations = Vec::from_iter(self.signature(plan));
        // Only a signature allows polymorphic recursion, but it is tried without one too.
        let is_general = !declarations.is_empty() || self.one_in(8);
        if declarations.is_empty() && self.extends(3) {
            declarations.push(self.partial_signature(&plan.name, &plan.value(true).ty));
        }
        if group.len() > 1 || self.one_in(3) {
            self.scope.extend(group.iter().map(|it| it.value(is_general || it.name != plan.name)));
        }
        self.rigid.extend(&plan.variables);
        let clauses = if !plan.parameters.is_empty() && self.one_in(3) { 2 } else { 1 };
        declarations.extend((0..clauses).map(|_| self.scoped(|it| it.clause(plan, depth))));
        declarations
    }

    fn signature(&mut self, plan: &Plan) -> Option<String> {
        let variables = plan.value(true).ty.variables();
        let is_closed = variables.iter().all(|it| plan.variables.contains(it));
        let needs_prelude = variables.iter().any(|it| it.class > Class::Any);
        if !is_closed || needs_prelude && !self.vocabulary.has_prelude || !self.one_in(3) {
            return None;
        }
        let mut context = Vec::new();
        for variable in variables {
            let classes = [("Ord", Class::Data), ("Show", Class::Data), ("Num", Class::Number)];
            let needed = classes.iter().filter(|it| it.1 <= variable.class && !self.one_in(15));
            context.extend(needed.map(|it| format!("{} {variable}", it.0)));
        }
        let context = if context.is_empty() {
            String::new()
        } else {
            format!("({}) => ", context.join(", "))
        };
        let types: Vec<_> =
            plan.parameters.iter().chain([&plan.result]).map(Type::to_string).collect();
        Some(format!("{} :: {context}{}", plan.name, types.join(" -> ")))
    }

    fn clause(&mut self, plan: &Plan, depth: usize) -> String {
        let patterns: String =
            plan.parameters.iter().map(|it| format!(" {}", self.pattern(it, 1))).collect();
        let has_locals = depth > 0 && self.one_in(5);
        let locals = if has_locals {
            format!(" where {{ {} }}", self.local(depth - 1))
        } else {
            String::new()
        };
        format!("{}{patterns}{}{locals}", plan.name, self.right_side("=", &plan.result, depth))
    }

    /// `sign` is `=` or `->`.
    pub(super) fn right_side(&mut self, sign: &str, goal: &Type, depth: usize) -> String {
        if !self.one_in(5) {
            return format!(" {sign} {}", self.expression(goal, depth));
        }
        let depth = depth.saturating_sub(1);
        let first = self.scoped(|it| {
            let guard = if it.one_in(4) { it.pattern_guard(depth) } else { it.condition(depth) };
            format!(" | {guard} {sign} {}", it.expression(goal, depth))
        });
        format!("{first} | otherwise {sign} {}", self.expression(goal, depth))
    }

    fn pattern_guard(&mut self, depth: usize) -> String {
        let ty = self.ty(Class::Any, 1);
        let subject = self.expression(&ty, depth);
        format!("{} <- {subject}", self.pattern(&ty, 1))
    }

    /// A pattern that can be an argument. Its variables stay in scope.
    pub(super) fn pattern(&mut self, ty: &Type, depth: usize) -> String {
        let refined = match (depth.checked_sub(1), self.rng.usize(..12)) {
            (Some(depth), _) if self.extends(6) => Some(self.extended_pattern(ty, depth)),
            (_, 0) => Some("_".to_owned()),
            (Some(depth), 1) => {
                self.refutable(ty, depth).map(|it| format!("{}@{it}", self.bind(ty)))
            }
            (Some(depth), 2) => self.refutable(ty, depth).map(|it| format!("(~{it})")),
            (Some(depth), 3..8) => self.refutable(ty, depth),
            _ => None,
        };
        refined.unwrap_or_else(|| match (self.bind(ty), ty) {
            (name, Type::Named(POLYMORPHIC, _)) if !self.one_in(4) => format!("({name} :: {ty})"),
            (name, _) => name,
        })
    }

    fn bind(&mut self, ty: &Type) -> String {
        let name = format!("x{}", self.number());
        self.scope.push(Value { name: name.clone(), quantified: Vec::new(), ty: ty.clone() });
        if *ty == Type::constant(POLYMORPHIC) {
            let ty = Type::read(&mut ["->", "a", "a"].into_iter());
            self.scope.push(Value { name: name.clone(), quantified: ty.variables(), ty });
        }
        name
    }

    fn refutable(&mut self, ty: &Type, depth: usize) -> Option<String> {
        match ty {
            _ if self.extends(3) => self.constructor_pattern(ty, depth),
            _ if ty.class() == Class::Number => Some("0".to_owned()),
            Type::Named("Char", _) => Some("'c'".to_owned()),
            Type::Named("Pair", parts) => Some(format!(
                "({}, {})",
                self.pattern(&parts[0], depth),
                self.pattern(&parts[1], depth)
            )),
            Type::Named("Box", parts) if self.one_in(2) => {
                Some(format!("(Box {{ content = {} }})", self.pattern(&parts[0], depth)))
            }
            _ => self.constructor_pattern(ty, depth),
        }
    }

    fn constructor_pattern(&mut self, ty: &Type, depth: usize) -> Option<String> {
        let is_constructor = |it: &&Value| {
            it.name.starts_with(|first: char| first.is_uppercase() || ":[".contains(first))
        };
        let fitting = |constructor: &'static Value| {
            let results =
                std::iter::successors(Some(&constructor.ty), |ty| Some(ty.as_function()?.1));
            let images = results.last()?.matching(ty, &constructor.quantified)?;
            Some((&constructor.name, constructor.ty.substituted(&images)))
        };
        let candidates: Vec<_> =
            self.vocabulary.values.iter().filter(is_constructor).filter_map(fitting).collect();
        let (name, ty) = self.rng.choice(candidates)?;
        let arrows = std::iter::successors(ty.as_function(), |(_, result)| result.as_function());
        let fields: Vec<_> = arrows.map(|(field, _)| self.pattern(field, depth)).collect();
        Some(match &fields[..] {
            [] => name.clone(),
            [left, right] if is_operator(name) => format!("({left} {name} {right})"),
            _ => format!("({name} {})", fields.join(" ")),
        })
    }
}
