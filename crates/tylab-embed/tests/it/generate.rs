//! Random units: well-formed ones, those with one planted fault, and arbitrary graphs of nodes.

use fastrand::Rng;
use tylab_embed::*;

/// A way in which a unit can be ill scoped or ill formed.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) enum Fault {
    UnknownVariable,
    UnknownConstructor,
    UnknownPattern,
    TooFewFields,
    TooManyFields,
    TooFewPatterns,
    TooManyPatterns,
    NeverBound,
    AfterItsScope,
    BoundTwice,
    DefinedTwice,
    OtherUnit,
    Cycle,
    GlobalParameter,
    AnnotatedField,
    FallsThrough,
}

pub(crate) const FAULTS: [(Fault, Code); 16] = [
    (Fault::UnknownVariable, codes::UNKNOWN_VARIABLE),
    (Fault::UnknownConstructor, codes::UNKNOWN_CONSTRUCTOR),
    (Fault::UnknownPattern, codes::UNKNOWN_CONSTRUCTOR),
    (Fault::TooFewFields, codes::PATTERN_ARITY),
    (Fault::TooManyFields, codes::PATTERN_ARITY),
    (Fault::TooFewPatterns, codes::CLAUSE_ARITY),
    (Fault::TooManyPatterns, codes::CLAUSE_ARITY),
    (Fault::NeverBound, codes::UNKNOWN_VARIABLE),
    (Fault::AfterItsScope, codes::UNKNOWN_VARIABLE),
    (Fault::BoundTwice, codes::DUPLICATE_BINDER),
    (Fault::DefinedTwice, codes::DUPLICATE_DEFINITION),
    (Fault::OtherUnit, codes::ILL_FORMED),
    (Fault::Cycle, codes::ILL_FORMED),
    (Fault::GlobalParameter, codes::ILL_FORMED),
    (Fault::AnnotatedField, codes::ILL_FORMED),
    (Fault::FallsThrough, codes::ILL_FORMED),
];

const DEFINED: [&str; 3] = ["f", "g", "h"];

pub(crate) struct Generator {
    rng: Rng,
    pub(crate) unit: Unit,
    scope: Vec<VariableId>,
}

impl Generator {
    /// Up to three well-formed definitions, which may use each other and may be ill typed.
    pub(crate) fn program(seed: u64) -> Generator {
        let mut generator =
            Generator { rng: Rng::with_seed(seed), unit: Unit::new(), scope: Vec::new() };
        for name in DEFINED {
            let depth = generator.rng.u32(1..4);
            let body = generator.lambda(depth);
            let variable = generator.unit.define(name, body);
            if generator.rng.u8(..8) == 0 {
                generator.unit.annotate(variable, Scheme::parse("a -> a").unwrap());
            }
        }
        generator
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn under(&mut self, variables: &[VariableId], depth: u32) -> ExprId {
        self.scope.extend(variables);
        let body = self.term(depth);
        self.scope.truncate(self.scope.len() - variables.len());
        body
    }

    fn lambda(&mut self, depth: u32) -> ExprId {
        let parameter = self.unit.variable("x");
        let body = self.under(&[parameter], depth - 1);
        self.unit.node(Expr::Lambda(vec![parameter], body))
    }

    fn leaf(&mut self) -> ExprId {
        let (variable, name) = (
            self.pick(&self.scope.clone()),
            self.pick(&["plus", "isZero", "choose", "size", "f", "g", "h"]),
        );
        let constructor = self.pick(&["Nil", "Cons"]);
        match self.rng.u8(..8) {
            0 => self.unit.term(1),
            1 => self.unit.constructor(constructor),
            2 | 3 => self.unit.term(name),
            _ => self.unit.term(variable),
        }
    }

    fn term(&mut self, depth: u32) -> ExprId {
        if depth == 0 {
            return self.leaf();
        }
        let expr = match self.rng.u8(..9) {
            0 => return self.lambda(depth),
            1 => Expr::If(self.term(depth - 1), self.term(depth - 1), self.term(depth - 1)),
            2 => Expr::List((0..self.rng.u8(..3)).map(|_| self.term(depth - 1)).collect()),
            3 => {
                // The groups of this `let` are in no particular order.
                let variables = [self.unit.variable("y"), self.unit.variable("z")];
                let groups = variables.map(|it| {
                    Group::new(vec![Binding::new(it, self.under(&variables, depth - 1))], false)
                });
                Expr::Let(groups.into(), self.under(&variables, depth - 1))
            }
            4 => {
                let clauses = vec![self.arm("Nil", 0, depth - 1), self.arm("Cons", 2, depth - 1)];
                Expr::Match(Match::new(vec![self.leaf()], clauses, Exhausted::Fail))
            }
            5 => Expr::Lambda(Vec::new(), self.term(depth - 1)),
            _ => Expr::Apply(
                self.term(depth - 1),
                (0..self.rng.u8(..3)).map(|_| self.term(depth - 1)).collect(),
            ),
        };
        self.unit.node(expr)
    }

    fn arm(&mut self, constructor: &str, arity: usize, depth: u32) -> Clause {
        let variables: Vec<_> = (0..arity).map(|_| self.unit.variable("field")).collect();
        let fields = variables.iter().map(|&it| self.unit.node(Pattern::Var(it))).collect();
        let pattern = self.unit.node(Pattern::Con(constructor.into(), fields));
        Clause::new(vec![pattern], self.under(&variables, depth))
    }

    /// Puts a term with this fault in the place of a random expression.
    pub(crate) fn plant(&mut self, fault: Fault) {
        let all: Vec<ExprId> = self.unit.all::<Expr>().map(|(id, _)| id).collect();
        let (place, unit) = (self.pick(&all), &mut self.unit);
        let (old, one, x) = (unit.node(unit[place].clone()), unit.term(1), unit.variable("x"));
        let matching = |unit: &mut Unit, patterns: Vec<Pattern>| {
            let patterns = patterns.into_iter().map(|it| unit.node(it)).collect();
            Expr::Match(Match::new(vec![one], vec![Clause::new(patterns, old)], Exhausted::Fail))
        };
        let mut fields = |count| (0..count).map(|_| unit.node(Pattern::Wildcard)).collect();
        let faulty = match fault {
            Fault::UnknownVariable => Expr::Global("pluss".into()),
            Fault::UnknownConstructor => Expr::Con("Snoc".into()),
            Fault::UnknownPattern => matching(unit, vec![Pattern::Con("Snoc".into(), Vec::new())]),
            Fault::TooFewFields | Fault::TooManyFields => {
                let fields = fields(if fault == Fault::TooFewFields { 1 } else { 3 });
                matching(unit, vec![Pattern::Con("Cons".into(), fields)])
            }
            Fault::TooFewPatterns => matching(unit, Vec::new()),
            Fault::TooManyPatterns => matching(unit, vec![Pattern::Wildcard, Pattern::Wildcard]),
            Fault::NeverBound => Expr::Var(x),
            Fault::AfterItsScope => {
                Expr::Apply(unit.node(Expr::Lambda(vec![x], old)), vec![unit.term(x)])
            }
            Fault::BoundTwice => Expr::Lambda(vec![x, x], old),
            Fault::DefinedTwice => {
                unit.define("g", one);
                return;
            }
            Fault::OtherUnit => Expr::List(vec![old, foreign()]),
            Fault::Cycle => Expr::Apply(old, vec![place]),
            Fault::GlobalParameter => {
                unit[x].global = Some("x".into());
                Expr::Lambda(vec![x], old)
            }
            Fault::AnnotatedField => {
                unit.annotate(x, Scheme::parse("Bool").unwrap());
                matching(unit, vec![Pattern::Var(x)])
            }
            Fault::FallsThrough => {
                let guard = Match::new(
                    Vec::new(),
                    vec![Clause::new(Vec::new(), old)],
                    Exhausted::FallThrough,
                );
                Expr::List(vec![unit.node(Expr::Match(guard))])
            }
        };
        self.unit[place] = faulty;
    }

    /// Overwrites a random expression or pattern with a copy of another, whatever that leads to.
    pub(crate) fn scramble(&mut self) {
        let exprs: Vec<ExprId> = self.unit.all::<Expr>().map(|(id, _)| id).collect();
        let patterns: Vec<PatternId> = self.unit.all::<Pattern>().map(|(id, _)| id).collect();
        if patterns.is_empty() || self.rng.bool() {
            let (to, from) = (self.pick(&exprs), self.pick(&exprs));
            self.unit[to] = self.unit[from].clone();
        } else {
            let (to, from) = (self.pick(&patterns), self.pick(&patterns));
            self.unit[to] = self.unit[from].clone();
        }
    }
}

/// An expression of a larger unit than any that is generated.
fn foreign() -> ExprId {
    let mut other = Unit::new();
    other.list(0..1_000)
}
