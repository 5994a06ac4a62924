//! Random Haskell programs that are well typed, and whose matches may or may not fail.
//!
//! No guard or literal is the last resort of a match, so whatever fails does so on a constructor.

use std::fmt;

use fastrand::Rng;

const DECLARATIONS: &str = "\
import Data.Maybe
data Pay = Cash { amount :: Int } | Card { amount :: Int, tips :: [Int] } | Free deriving (Eq, Show)
newtype Box a = Box a deriving (Eq, Show)
";

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Pay,
    Maybe(Box<Type>),
    List(Box<Type>),
    Box(Box<Type>),
    Pair(Box<Type>, Box<Type>),
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int => write!(f, "Int"),
            Type::Pay => write!(f, "Pay"),
            Type::Maybe(inner) => write!(f, "(Maybe {inner})"),
            Type::List(inner) => write!(f, "[{inner}]"),
            Type::Box(inner) => write!(f, "(Box {inner})"),
            Type::Pair(first, second) => write!(f, "({first}, {second})"),
        }
    }
}

impl Type {
    fn constructors(&self) -> Vec<(&'static str, Vec<Type>)> {
        match self.clone() {
            Type::Int => Vec::new(),
            Type::Pay => vec![
                ("Cash", vec![Type::Int]),
                ("Card", vec![Type::Int, Type::Int.list()]),
                ("Free", vec![]),
            ],
            Type::Maybe(inner) => vec![("Just", vec![*inner]), ("Nothing", vec![])],
            Type::List(inner) => vec![("(:)", vec![*inner, self.clone()]), ("[]", vec![])],
            Type::Box(inner) => vec![("Box", vec![*inner])],
            Type::Pair(first, second) => vec![("(,)", vec![*first, *second])],
        }
    }

    fn list(&self) -> Type {
        Type::List(self.clone().into())
    }
}

struct Generator {
    rng: Rng,
    variables: Vec<(String, Type)>,
    functions: Vec<(String, Type, Type)>,
    names: usize,
}

/// The program for `seed`, and the names of its values.
pub(crate) fn program(seed: u64) -> (String, Vec<String>) {
    let mut generator =
        Generator { rng: Rng::with_seed(seed), variables: vec![], functions: vec![], names: 0 };
    let (mut text, mut values) = (DECLARATIONS.to_owned(), Vec::new());
    for index in 0..3 {
        let (name, parameter, result) = (format!("f{index}"), generator.ty(2), generator.ty(1));
        text += &format!("{name} :: {parameter} -> {result}\n");
        for (pattern, body) in generator.clauses(&parameter, &result, 2) {
            text += &format!("{name} {pattern} {}\n", body.replacen("=>", "=", 1));
        }
        generator.functions.push((name, parameter, result));
    }
    for index in 0..8 {
        let (name, parameter, result) = generator.functions[index % 3].clone();
        let body = match index {
            0..5 => format!("{name} {}", generator.expression(&parameter, 2)),
            _ => generator.expression(&result, 3),
        };
        text += &format!("v{index} :: {result}\nv{index} = {body}\n");
        values.push(format!("v{index}"));
    }
    (text, values)
}

impl Generator {
    fn ty(&mut self, depth: u32) -> Type {
        match self.rng.u8(..if depth == 0 { 2 } else { 8 }) {
            0 => Type::Int,
            1 | 2 => Type::Pay,
            3 => Type::Maybe(self.ty(depth - 1).into()),
            4 => Type::Box(self.ty(depth - 1).into()),
            5 => Type::Pair(self.ty(depth - 1).into(), self.ty(depth - 1).into()),
            _ => self.ty(depth - 1).list(),
        }
    }

    fn variable(&mut self, ty: &Type) -> String {
        self.names += 1;
        self.variables.push((format!("x{}", self.names), ty.clone()));
        format!("x{}", self.names)
    }

    fn scoped<R>(&mut self, inside: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.variables.len();
        let result = inside(self);
        self.variables.truncate(outer);
        result
    }

    fn pattern(&mut self, ty: &Type, constructor: Option<usize>) -> String {
        let constructors = ty.constructors();
        let nested = (!constructors.is_empty() && self.rng.u8(..6) == 0)
            .then(|| self.rng.usize(..constructors.len()));
        let Some((name, fields)) = constructor.or(nested).map(|it| &constructors[it]) else {
            return self.variable(ty);
        };
        let fields: Vec<_> = fields.iter().map(|field| self.pattern(field, None)).collect();
        match self.rng.u8(..12) {
            0 => format!("(~({name} {}))", fields.join(" ")),
            1 | 2 => format!("{}@({name} {})", self.variable(ty), fields.join(" ")),
            _ => format!("({name} {})", fields.join(" ")),
        }
    }

    /// Patterns, each with `=> body` or with a guard before that. Some constructors are left out.
    fn clauses(&mut self, ty: &Type, result: &Type, depth: u32) -> Vec<(String, String)> {
        let mut cases: Vec<_> =
            (0..ty.constructors().len()).filter(|_| self.rng.u8(..5) > 0).map(Some).collect();
        if cases.is_empty() || self.rng.u8(..4) == 0 {
            cases.push(None);
        }
        let mut clauses = Vec::new();
        for case in cases {
            self.scoped(|it| {
                let pattern = it.pattern(ty, case);
                if it.rng.u8(..4) == 0 {
                    let guard = it.condition(depth);
                    clauses.push((
                        pattern.clone(),
                        format!("| {guard} => {}", it.expression(result, depth)),
                    ));
                }
                clauses.push((pattern, format!("=> {}", it.expression(result, depth))));
            });
        }
        clauses
    }

    fn condition(&mut self, depth: u32) -> String {
        let Some((name, ty)) =
            self.rng.choice(self.variables.iter().rev().take(3).collect::<Vec<_>>()).cloned()
        else {
            return "(length \"a\" > 0)".to_owned();
        };
        let tests: &[&str] = match ty {
            Type::List(_) => {
                &["null #", "# == []", "[] /= #", "length # > 0", "length # < 2", "1 == length #"]
            }
            Type::Maybe(_) => &["isJust #", "isNothing #", "# == Nothing", "null #"],
            Type::Pay => &["# == Free", "# /= Free"],
            _ => &["# == #"],
        };
        let test = tests[self.rng.usize(..tests.len())].replace('#', &name);
        match self.rng.u8(..6) {
            0 => format!("(not $ {test})"),
            1 if depth > 0 => format!("({test} && {})", self.condition(depth - 1)),
            2 if depth > 0 => format!("({test} || {})", self.condition(depth - 1)),
            _ => format!("({test})"),
        }
    }

    fn lambda(&mut self, parameters: &[&Type], result: &Type, depth: u32) -> String {
        self.scoped(|it| {
            let patterns: Vec<_> = parameters.iter().map(|ty| it.pattern(ty, None)).collect();
            let body = it.expression(result, depth);
            let types: String = parameters.iter().map(|ty| format!("{ty} -> ")).collect();
            format!("((\\ {} -> {body}) :: {types}{result})", patterns.join(" "))
        })
    }

    /// What can be had from the variables in scope, with or without a risk.
    fn at_hand(&mut self, wanted: &Type) -> Option<String> {
        let mut found = Vec::new();
        for (name, ty) in &self.variables {
            let uses: &[&str] = match (ty, wanted) {
                (Type::List(_), _) if ty == wanted => &["", "", "tail", "init", "reverse"],
                _ if ty == wanted => &["", ""],
                (Type::List(inner), _) if **inner == *wanted => &["head", "last", "foldr1 const"],
                (Type::Maybe(inner), _) if **inner == *wanted => &["fromJust"],
                (Type::Pay, Type::Int) => &["amount"],
                (Type::Pay, _) if *wanted == Type::Int.list() => &["tips"],
                _ => &[],
            };
            found.extend(uses.iter().map(|function| format!("({function} {name})")));
        }
        self.rng.choice(found)
    }

    fn expression(&mut self, wanted: &Type, depth: u32) -> String {
        if let Some(found) = self.at_hand(wanted).filter(|_| self.rng.u32(..depth + 2) < 1) {
            return found;
        }
        let Some(less) = depth.checked_sub(1) else { return self.construction(wanted, 0) };
        let other = self.ty(1);
        let typed = |this: &mut Self, ty: &Type| format!("({} :: {ty})", this.expression(ty, less));
        match (self.rng.u8(..14), wanted) {
            (0 | 1, _) => {
                let [yes, no] = [(); 2].map(|()| self.expression(wanted, less));
                format!("(if {} then {yes} else {no})", self.condition(1))
            }
            (2 | 3, _) => {
                let (value, ty) = match self.rng.choice(self.variables.clone()) {
                    Some(variable) => variable,
                    None => (typed(self, &other), other),
                };
                let clauses = self.clauses(&ty, wanted, less).into_iter();
                let clauses: Vec<_> = clauses
                    .map(|(it, body)| format!("{it} {}", body.replacen("=>", "->", 1)))
                    .collect();
                format!("(case {value} of {{ {} }})", clauses.join("; "))
            }
            (4 | 5, _) => {
                let value = typed(self, &other);
                self.scoped(|it| {
                    format!(
                        "(let {{ {} = {value} }} in {})",
                        it.pattern(&other, None),
                        it.expression(wanted, less)
                    )
                })
            }
            (6, _) => {
                let fitting: Vec<_> =
                    self.functions.iter().filter(|it| it.2 == *wanted).cloned().collect();
                match self.rng.choice(fitting) {
                    Some((name, parameter, _)) => {
                        format!("({name} {})", self.expression(&parameter, less))
                    }
                    None => format!("(head {})", self.expression(&wanted.list(), less)),
                }
            }
            (7, _) => {
                let container =
                    if self.rng.bool() { other.list() } else { Type::Maybe(other.clone().into()) };
                let step = self.lambda(&[&other, wanted], wanted, less);
                format!(
                    "(foldr {step} {} {})",
                    self.expression(wanted, less),
                    typed(self, &container)
                )
            }
            (8 | 9, Type::List(inner)) => {
                let (list, function) = (
                    typed(self, &other.list()),
                    ["map", "fmap", "concatMap", "(=<<)"][self.rng.usize(..4)],
                );
                let result = if function.len() > 4 { wanted } else { inner };
                format!("({function} {} {list})", self.lambda(&[&other], result, less))
            }
            (10, Type::List(_)) => {
                format!("({} ++ {})", self.expression(wanted, less), self.expression(wanted, less))
            }
            (8 | 9, Type::Maybe(inner)) => {
                format!(
                    "(fmap {} {})",
                    self.lambda(&[&other], inner, less),
                    typed(self, &Type::Maybe(other.into()))
                )
            }
            (8, Type::Pay) => format!("({} {{ amount = 1 }})", self.expression(wanted, less)),
            (8 | 9, Type::Int) => format!("(amount {} + 1)", self.expression(&Type::Pay, less)),
            _ => self.construction(wanted, less),
        }
    }

    fn construction(&mut self, wanted: &Type, depth: u32) -> String {
        let constructors = wanted.constructors();
        // The first constructor is the one that partial functions take.
        let chosen = if self.rng.bool() {
            constructors.first().cloned()
        } else {
            self.rng.choice(constructors)
        };
        let Some((name, fields)) = chosen else { return self.rng.u8(..3).to_string() };
        let field = |ty: &Type| {
            if ty == wanted && depth == 0 { "[]".to_owned() } else { self.expression(ty, depth) }
        };
        format!("({name} {})", fields.iter().map(field).collect::<Vec<_>>().join(" "))
    }
}
