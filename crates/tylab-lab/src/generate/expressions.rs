//! Expressions for a type. Each is on one line, and in a form that can be an argument.

use super::types::{Class, POLYMORPHIC, Substitution, Type};
use super::{Generator, Value};

/// One in this many expressions is built for another type than it should have.
const MISTAKES: usize = 90;

/// A value, how many arguments it needs to have the wanted type, and the instance that has.
type Use = (Value, usize, Substitution);

pub(super) fn is_operator(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_punctuation() && first != '[')
}

impl Generator {
    pub(super) fn expression(&mut self, goal: &Type, depth: usize) -> String {
        if self.one_in(MISTAKES) {
            let other = self.ty(Class::Any, 1);
            return self.expression(&other, depth);
        }
        let subtype = match goal {
            Type::Named("Real", _) => Some("Int"),
            Type::Named("Int", _) if !self.vocabulary.has_prelude => Some("Nat"),
            _ => None,
        };
        if let Some(subtype) = subtype.filter(|_| self.one_in(3)) {
            return self.expression(&Type::constant(subtype), depth);
        }
        let built = match (depth.checked_sub(1), self.rng.usize(..20)) {
            (None, _) | (_, 0..2) => None,
            (Some(depth), _) if self.extends(15) => Some(self.through_field(goal, depth)),
            (Some(depth), 2..5) => self.call(goal, depth, &self.scope.clone(), 4),
            (Some(depth), 5..11) => self.call(goal, depth, &self.vocabulary.values, 4),
            (Some(depth), 11..15) => self.literal(goal, depth),
            (Some(depth), 15) => Some(self.conditional(goal, depth)),
            (Some(depth), 16) => Some(self.case(goal, depth)),
            (Some(depth), 17..19) => Some(self.scoped(|it| it.let_in(goal, depth))),
            (Some(depth), _) => self.annotated(goal, depth),
        };
        built.unwrap_or_else(|| self.simple(goal))
    }

    fn simple(&mut self, goal: &Type) -> String {
        let variable = self.call(goal, 0, &self.scope.clone(), 0).filter(|_| !self.one_in(8));
        (variable.or_else(|| self.literal(goal, 0)))
            .or_else(|| self.call(goal, 0, &self.vocabulary.values, 0))
            .unwrap_or_else(|| "undefined".to_owned())
    }

    /// One of `values`, applied to at most `most` arguments.
    fn call(&mut self, goal: &Type, depth: usize, values: &[Value], most: usize) -> Option<String> {
        let mut uses: Vec<Use> = Vec::new();
        for value in values {
            let results = std::iter::successors(Some(&value.ty), |ty| Some(ty.as_function()?.1));
            for (count, result) in results.enumerate().take(most + 1) {
                let images = result.matching(goal, &value.quantified);
                uses.extend(images.map(|images| (value.clone(), count, images)));
            }
        }
        let (value, count, images) = self.rng.choice(uses)?;
        let instance = self.complete(images, &value.quantified);
        let ty = value.ty.substituted(&instance);
        let arrows = std::iter::successors(ty.as_function(), |(_, result)| result.as_function());
        let arguments: Vec<_> = arrows.take(count).map(|it| self.expression(it.0, depth)).collect();
        if !is_operator(&value.name) && self.extends(2) {
            let function = self.with_type_arguments(&value, &instance);
            return Some(format!("({function} {})", arguments.join(" ")));
        }
        Some(self.application(&value.name, &arguments))
    }

    fn application(&mut self, name: &str, arguments: &[String]) -> String {
        match (is_operator(name), arguments) {
            (true, []) => format!("({name})"),
            (true, [left]) => format!("({left} {name})"),
            (true, [left, right]) if self.one_in(10) => format!("(({name} {right}) {left})"),
            (true, [left, right]) => format!("({left} {name} {right})"),
            (true, _) => format!("(({name}) {})", arguments.join(" ")),
            (false, []) => name.to_owned(),
            (false, [left, right]) if self.one_in(6) => format!("({left} `{name}` {right})"),
            (false, _) => format!("({name} {})", arguments.join(" ")),
        }
    }

    /// What the language has its own syntax for.
    fn literal(&mut self, goal: &Type, depth: usize) -> Option<String> {
        let has_sugar = depth > 0 && self.vocabulary.has_prelude;
        let (name, parts) = match goal {
            Type::Named(name, parts) => (*name, &parts[..]),
            Type::Variable(_) => ("", &[][..]),
        };
        Some(match (name, parts) {
            ("Double" | "Real", _) => "2.5".to_owned(),
            _ if goal.class() == Class::Number => self.rng.u8(..10).to_string(),
            ("Char", _) => "'c'".to_owned(),
            ("List", [Type::Named("Char", _)]) if self.vocabulary.has_prelude => {
                "\"text\"".to_owned()
            }
            ("List", [of @ Type::Named("Int", _)]) if has_sugar && self.one_in(2) => {
                format!("[{} .. {}]", self.expression(of, depth), self.expression(of, 0))
            }
            ("List", [of]) if has_sugar && self.one_in(3) => {
                self.scoped(|it| it.comprehension(of, depth))
            }
            ("List" | "Maybe", [_]) if has_sugar && self.one_in(3) => {
                self.scoped(|it| it.block(name, goal, depth))
            }
            ("List", [of]) => {
                let elements: Vec<_> =
                    (0..self.rng.u8(1..3)).map(|_| self.expression(of, depth)).collect();
                format!("[{}]", elements.join(", "))
            }
            ("Pair", [a, b]) => {
                format!("({}, {})", self.expression(a, depth), self.expression(b, depth))
            }
            ("Either", [left, _]) => format!("(Left {})", self.expression(left, depth)),
            ("Box", [of]) => self.record(of, depth),
            ("->", [parameter, result]) => self.scoped(|it| {
                format!("(\\ {} -> {})", it.pattern(parameter, 1), it.expression(result, depth))
            }),
            (POLYMORPHIC, _) => self.pick(&["id", "(\\ x -> x)"]).to_owned(),
            _ => return None,
        })
    }

    fn record(&mut self, of: &Type, depth: usize) -> String {
        let content = self.expression(of, depth);
        if depth == 0 || self.one_in(2) {
            return format!("(Box {{ content = {content}, label = \"\" }})");
        }
        let old = Type::Named("Box", vec![self.ty(Class::Any, 0)]);
        format!("(({}) {{ content = {content} }})", self.expression(&old, depth - 1))
    }

    /// `pattern <- expression`, in the monad `container`.
    fn drawing(&mut self, container: &'static str, depth: usize) -> String {
        let element = self.ty(Class::Any, 1);
        let source = self.expression(&Type::Named(container, vec![element.clone()]), depth - 1);
        format!("{} <- {source}", self.pattern(&element, 1))
    }

    fn comprehension(&mut self, of: &Type, depth: usize) -> String {
        let (drawing, test) = (self.drawing("List", depth), self.condition(depth - 1));
        format!("[{} | {drawing}, {test}]", self.expression(of, depth - 1))
    }

    fn block(&mut self, monad: &'static str, goal: &Type, depth: usize) -> String {
        let mut statements = vec![self.drawing(monad, depth)];
        if self.one_in(3) {
            statements.push(format!("let {{ {} }}", self.local(depth - 1)));
        }
        statements.push(self.expression(goal, depth - 1));
        format!("(do {{ {} }})", statements.join("; "))
    }

    pub(super) fn condition(&mut self, depth: usize) -> String {
        self.expression(&Type::constant("Bool"), depth)
    }

    fn conditional(&mut self, goal: &Type, depth: usize) -> String {
        let (test, yes) = (self.condition(depth), self.expression(goal, depth));
        format!("(if {test} then {yes} else {})", self.expression(goal, depth))
    }

    fn case(&mut self, goal: &Type, depth: usize) -> String {
        let ty = self.ty(Class::Any, 1);
        let subject = self.expression(&ty, depth);
        let alternative =
            |it: &mut Generator| it.pattern(&ty, 2) + &it.right_side("->", goal, depth);
        let alternatives: Vec<_> =
            (0..self.rng.u8(1..3)).map(|_| self.scoped(alternative)).collect();
        format!("(case {subject} of {{ {} }})", alternatives.join("; "))
    }

    fn let_in(&mut self, goal: &Type, depth: usize) -> String {
        let locals: Vec<_> = (0..self.rng.u8(1..3)).map(|_| self.local(depth)).collect();
        format!("(let {{ {} }} in {})", locals.join("; "), self.expression(goal, depth))
    }

    fn annotated(&mut self, goal: &Type, depth: usize) -> Option<String> {
        goal.variables().is_empty().then(|| format!("({} :: {goal})", self.expression(goal, depth)))
    }
}
