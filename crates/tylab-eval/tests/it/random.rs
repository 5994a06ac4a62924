//! Random well-typed programs give the same result on the machine as in a plain interpreter.

use fastrand::Rng;
use tylab_eval::Stop;
use tylab_names::known;

use crate::notation::Scope;
use crate::reference::{Reference, Value};
use crate::{Definitions, expr, try_with};

const PROGRAMS: u64 = 300;

const INSTANCES: &str = "($add (box #intAdd)) ($times (box #intMul))
                         ($flipped (fn (d) (box (fn (a b) ((field 0 d) b (#intAdd a 1))))))";

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Bool,
    List,
    Dictionary,
    Pair(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
}

struct Generator {
    rng: Rng,
    /// Variables, globals, and the recursive calls that are sure to end.
    known: Vec<(String, Type)>,
    names: u32,
}

impl Generator {
    fn ty(&mut self, depth: u32) -> Type {
        match self.rng.u32(..if depth == 0 { 6 } else { 11 }) {
            0..3 => Type::Int,
            3 => Type::Bool,
            4 => Type::List,
            5 => Type::Dictionary,
            6 => Type::Pair(self.ty(depth - 1).into(), self.ty(depth - 1).into()),
            _ => Type::Function(self.ty(depth - 1).into(), self.ty(depth - 1).into()),
        }
    }

    fn bind(&mut self, ty: &Type) -> String {
        self.names += 1;
        self.known.push_mut((format!("v{}", self.names), ty.clone())).0.clone()
    }

    fn term(&mut self, ty: &Type, depth: u32) -> String {
        let (scope, other) = (self.known.len(), self.ty(2));
        let below = depth.saturating_sub(1);
        let term = match self.rng.u32(..if depth == 0 { 5 } else { 14 }) {
            0..5 => self.call(ty, depth).unwrap_or_else(|| self.construct(ty, below)),
            5 | 6 => {
                let bound = self.term(&other, below);
                format!("(let (({} {bound})) {})", self.bind(&other), self.term(ty, below))
            }
            7 => {
                let function = Type::Function(other.clone().into(), ty.clone().into());
                format!("({} {})", self.term(&function, below), self.term(&other, below))
            }
            8 | 9 => self.matching(&other, ty, below),
            10 => format!("(#seq {} {})", self.term(&other, below), self.term(ty, below)),
            11 => {
                let (name, function) = self.recursive(&other, below);
                format!("(let (({name} {function})) {})", self.term(ty, below))
            }
            _ => self.construct(ty, below),
        };
        self.known.truncate(scope);
        term
    }

    /// Something known, applied to as many arguments as make it a `ty`.
    fn call(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let mut candidates = Vec::new();
        for (name, known) in &self.known {
            let (mut result, mut parameters) = (known, Vec::new());
            while let (Type::Function(parameter, rest), true) = (result, result != ty && depth > 0)
            {
                parameters.push((**parameter).clone());
                result = rest;
            }
            candidates.extend((result == ty).then(|| (name.clone(), parameters)));
        }
        let (name, parameters) = self.rng.choice(candidates)?;
        let arguments: Vec<_> = parameters.iter().map(|it| self.term(it, depth - 1)).collect();
        Some(format!("({name} {})", arguments.join(" ")))
    }

    fn construct(&mut self, ty: &Type, depth: u32) -> String {
        let is_leaf = depth == 0 || self.rng.u32(..4) == 0;
        let (head, parts) = match ty {
            Type::Int if is_leaf => return self.rng.i32(-1..4).to_string(),
            Type::Int => {
                let method = format!("(field 0 {})", self.term(&Type::Dictionary, depth));
                let heads = [&method, &method, "#intAdd", "#intAdd", "#intMul", "#intQuot"];
                (heads[self.rng.usize(..heads.len())].to_owned(), vec![Type::Int; 2])
            }
            Type::Bool if is_leaf => return self.rng.bool().to_string(),
            Type::Bool => ("#intLt".into(), vec![Type::Int; 2]),
            Type::List if is_leaf => return "nil".into(),
            Type::List => ("cons".into(), vec![Type::Int, Type::List]),
            Type::Dictionary if is_leaf => {
                return if self.rng.bool() { "$add" } else { "$times" }.into();
            }
            Type::Dictionary => ("$flipped".into(), vec![Type::Dictionary]),
            Type::Pair(first, second) => {
                ("pair".into(), vec![(**first).clone(), (**second).clone()])
            }
            Type::Function(parameter, result) => {
                return format!("(fn ({}) {})", self.bind(parameter), self.term(result, depth));
            }
        };
        let parts: Vec<_> = parts.iter().map(|part| self.term(part, depth)).collect();
        format!("({head} {})", parts.join(" "))
    }

    fn matching(&mut self, matched: &Type, ty: &Type, depth: u32) -> String {
        let (mut text, scope) = (format!("(case {}", self.term(matched, depth)), self.known.len());
        for _ in 0..self.rng.u32(1..4) {
            let (pattern, mut body) = (self.pattern(matched), self.term(ty, depth));
            if self.rng.bool() {
                body = format!("(guard {} (true {body}))", self.term(&Type::Bool, depth));
            }
            text += &format!(" ({pattern} {body})");
            self.known.truncate(scope);
        }
        if self.rng.u32(..8) > 0 {
            text += &format!(" (_ {})", self.term(ty, depth));
        }
        text + ")"
    }

    fn pattern(&mut self, ty: &Type) -> String {
        match (ty, self.rng.u32(..4)) {
            (Type::Int, 1..) => self.rng.i32(0..3).to_string(),
            (Type::Bool, 1..) => self.rng.bool().to_string(),
            (Type::List, 1) => "nil".into(),
            (Type::List, 2..) => {
                format!("(cons {} {})", self.pattern(&Type::Int), self.pattern(ty))
            }
            (Type::Pair(a, b), 1..) => format!("(pair {} {})", self.pattern(a), self.pattern(b)),
            _ => self.bind(ty),
        }
    }

    /// A function that counts its last argument down, and passes its first on unchanged.
    fn recursive(&mut self, result: &Type, depth: u32) -> (String, String) {
        let (scope, passed) = (self.known.len(), self.ty(1));
        let (first, count) = (self.bind(&passed), self.bind(&Type::Int));
        let name = format!("loop{}", self.names);
        let base = self.term(result, depth);
        self.known.push((format!("({name} {first} (#intAdd {count} -1))"), result.clone()));
        let step = self.term(result, depth);
        self.known.truncate(scope);
        let ty = Type::Function(passed.into(), result.clone().into());
        self.known.push((format!("(fn (x) ({name} x 2))"), ty));
        (
            name,
            format!(
                "(fn ({first} {count}) (case (#intLt {count} 1) (true {base}) (false {step})))"
            ),
        )
    }

    fn program(&mut self) -> String {
        let mut text = INSTANCES.to_owned();
        for _ in 0..2 {
            let (ty, result) = (self.ty(3), self.ty(1));
            let term = self.term(&ty, 3);
            text += &format!(" ({} {term})", self.bind(&ty));
            let (name, function) = self.recursive(&result, 2);
            text += &format!(" ({name} {function})");
        }
        text + &format!(
            " (main (#intAdd {} {}))",
            self.term(&Type::Int, 5),
            self.term(&Type::Int, 4)
        )
    }
}

#[test]
fn the_optimiser_and_the_machine_keep_the_meaning() {
    let mut with_values = 0;
    for seed in 0..PROGRAMS {
        let text = Generator { rng: Rng::with_seed(seed), known: Vec::new(), names: 0 }.program();
        let (mut definitions, main) = (Definitions::new(&text), expr("main"));
        let globals = definitions.0.iter().map(|pair| {
            (known::PRIM.name(pair.items()[0].word()), Scope::default().expr(&pair.items()[1]))
        });
        let globals = globals.collect();
        let expected = Reference(&globals).evaluate(&main, &Default::default());
        match (expected, try_with(&mut definitions, &main, 10_000_000)) {
            (Ok(Value::Int(n)), Ok(found)) if found == n.to_string() => with_values += 1,
            (Err(_), Err(Stop::Exception(_))) => {}
            (_, found) => panic!("seed {seed} gives {found:?}:\n{text}"),
        }
    }
    assert!(with_values > PROGRAMS / 2, "only {with_values} programs had values");
}
