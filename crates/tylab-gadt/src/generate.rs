//! Random programs over GADTs, as Haskell source, for testing engines against each other.
//!
//! Each function is built for a type, which is then left out. Now and then a part is built for the
//! wrong type, so that some functions are ill typed and others only look so.

use fastrand::Rng;

const DECLARATIONS: &str = "\
{-# LANGUAGE GADTs #-}
module Random where

data Z
data S n

data Vec n a where
  Nil :: Vec Z a
  Cons :: a -> Vec n a -> Vec (S n) a

data Term a where
  Number :: Int -> Term Int
  Truth :: Bool -> Term Bool
  Pair :: Term a -> Term b -> Term (a, b)
  Any :: a -> Term a

data Equal a b where
  Refl :: Equal a a

data Packed where
  Packed :: Show a => Term a -> a -> Packed
";

const FUNCTIONS: usize = 4;
const DEPTH: usize = 4;

/// One in this many subexpressions is built for another type than it should have.
const MISTAKES: u32 = 40;

/// A module of a few functions without signatures. The same seed gives the same module.
pub fn random_program(seed: u64) -> String {
    let mut generator = Generator { rng: Rng::with_seed(seed), names: 0, function: None };
    let functions = (0..FUNCTIONS).map(|number| generator.function(format!("f{number}")));
    functions.fold(DECLARATIONS.to_owned(), |text, function| format!("{text}\n{function}\n"))
}

#[derive(Clone, PartialEq)]
enum Type {
    Variable(usize),
    Named(&'static str, Vec<Type>),
}

use Type::{Named, Variable};

fn constant(name: &'static str) -> Type {
    Named(name, Vec::new())
}

impl Type {
    fn replaced(&self, variable: usize, image: &Type) -> Type {
        match self {
            Variable(it) if *it == variable => image.clone(),
            Variable(_) => self.clone(),
            Named(name, parts) => {
                Named(name, parts.iter().map(|it| it.replaced(variable, image)).collect())
            }
        }
    }

    /// Whether `ty` is an instance, and then by which `images`.
    fn fits(&self, ty: &Type, images: &mut Vec<(usize, Type)>) -> bool {
        match (self, ty) {
            (Variable(variable), _) => match images.iter().find(|(it, _)| it == variable) {
                Some((_, image)) => image == ty,
                None => {
                    images.push((*variable, ty.clone()));
                    true
                }
            },
            (Named(a, ours), Named(b, theirs)) => {
                a == b && ours.iter().zip(theirs).all(|(a, b)| a.fits(b, images))
            }
            _ => false,
        }
    }
}

/// The variables in scope, and the type that is to be built.
#[derive(Clone)]
struct Goal {
    scope: Vec<(String, Type)>,
    ty: Type,
}

impl Goal {
    fn of(&self, ty: &Type) -> Goal {
        Goal { scope: self.scope.clone(), ty: ty.clone() }
    }

    /// The goal in a branch that reveals `left` to be `right`, if it can be.
    fn refined(mut self, left: &Type, right: &Type) -> Option<Goal> {
        match (left, right) {
            _ if left == right => {}
            (other, Variable(variable)) | (Variable(variable), other) => {
                self.ty = self.ty.replaced(*variable, other);
                self.scope.iter_mut().for_each(|(_, ty)| *ty = ty.replaced(*variable, other));
            }
            (Named(a, ours), Named(b, theirs)) if a == b => {
                return ours.iter().zip(theirs).try_fold(self, |goal, (a, b)| goal.refined(a, b));
            }
            _ => return None,
        }
        Some(self)
    }
}

/// A constructor, the types of its fields, and an equation that it reveals.
type Alternative = (&'static str, Vec<Type>, (Type, Type));

struct Generator {
    rng: Rng,
    names: usize,
    /// The function that is being built, with its parameters' types and its result's.
    function: Option<(String, Vec<Type>, Type)>,
}

impl Generator {
    fn number(&mut self) -> usize {
        self.names += 1;
        self.names + 2
    }

    /// A type whose variables are 0 and 1, and 2 for a length.
    fn ty(&mut self, depth: usize) -> Type {
        match self.rng.u32(..if depth == 0 { 4 } else { 8 }) {
            0 => constant("Int"),
            1 => constant("Bool"),
            2 | 3 => Variable(self.rng.usize(..2)),
            4 => Named("(,)", vec![self.ty(depth - 1), self.ty(depth - 1)]),
            5 => Named("[]", vec![self.ty(depth - 1)]),
            _ => self.indexed(depth - 1),
        }
    }

    fn indexed(&mut self, depth: usize) -> Type {
        match self.rng.u32(..8) {
            0 => constant("Packed"),
            1 => Named("Equal", vec![Variable(0), Variable(1)]),
            2 => Named("Vec", vec![Named("S", vec![Variable(2)]), self.ty(0)]),
            3 | 4 => Named("Vec", vec![Variable(2), self.ty(depth)]),
            _ => Named("Term", vec![Variable(self.rng.usize(..2))]),
        }
    }

    fn function(&mut self, name: String) -> String {
        let mut parameters = vec![self.indexed(0)];
        parameters.extend((0..self.rng.usize(..3)).map(|_| self.ty(1)).collect::<Vec<_>>());
        let mut goal = Goal { scope: Vec::new(), ty: self.ty(1) };
        let names = self.bind(&mut goal, &parameters);
        self.function = Some((name.clone(), parameters, goal.ty.clone()));
        let body = self.case(&goal, 0, DEPTH).unwrap_or_else(|| "undefined".to_owned());
        format!("{name}{names} = {body}")
    }

    fn bind(&mut self, goal: &mut Goal, types: &[Type]) -> String {
        let bind = |ty: &Type| {
            let name = format!("x{}", self.number());
            goal.scope.push((name.clone(), ty.clone()));
            format!(" {name}")
        };
        types.iter().map(bind).collect()
    }

    fn expr(&mut self, goal: &Goal, depth: usize) -> String {
        let goal = &if self.rng.u32(..MISTAKES) == 0 { goal.of(&self.ty(1)) } else { goal.clone() };
        let (inner, scrutinee) = (depth.saturating_sub(1), self.rng.usize(..goal.scope.len()));
        let compound = match self.rng.u32(..10) {
            _ if depth == 0 => None,
            0 | 1 => self.case(goal, scrutinee, inner),
            2 | 3 => self.recursion(goal, inner),
            4 => Some(self.local(goal, inner)),
            _ => None,
        };
        let known = || {
            let fitting: Vec<_> = goal.scope.iter().filter(|(_, ty)| *ty == goal.ty).collect();
            self.rng.choice(fitting).map(|(name, _)| name.clone())
        };
        compound.or_else(known).unwrap_or_else(|| self.value(goal, inner))
    }

    fn call(&mut self, goal: &Goal, head: &str, arguments: &[Type], depth: usize) -> String {
        let arguments: String =
            arguments.iter().map(|ty| format!(" {}", self.expr(&goal.of(ty), depth))).collect();
        format!("({head}{arguments})")
    }

    fn value(&mut self, goal: &Goal, depth: usize) -> String {
        let Named(name, parts) = &goal.ty else { return "undefined".to_owned() };
        match (*name, &parts[..]) {
            ("Int", _) if self.rng.bool() => "3".to_owned(),
            ("Int", _) => match &goal.scope[goal.scope.len() - 1] {
                (latest, Variable(_)) => format!("(length (show {latest}))"),
                _ => "(length [])".to_owned(),
            },
            ("Bool", _) => "True".to_owned(),
            ("(,)", _) => self.call(goal, "(,)", parts, depth),
            ("[]", _) => self.call(goal, "(: [])", parts, depth),
            ("Term", _) => self.call(goal, "Any", parts, depth),
            ("Equal", [a, b]) if a == b => "Refl".to_owned(),
            ("Vec", [Named("Z", _), _]) => "Nil".to_owned(),
            ("Vec", [Named("S", shorter), element]) => {
                let rest = Named("Vec", vec![shorter[0].clone(), element.clone()]);
                self.call(goal, "Cons", &[element.clone(), rest], depth)
            }
            _ => "undefined".to_owned(),
        }
    }

    fn local(&mut self, goal: &Goal, depth: usize) -> String {
        let (ty, mut inner) = (self.ty(1), goal.clone());
        let (definition, name) = (self.expr(&goal.of(&ty), depth), self.bind(&mut inner, &[ty]));
        format!("(let {{{name} = {definition} }} in {})", self.expr(&inner, depth))
    }

    /// A call at an instance of the function's type, on the latest variable that it can take.
    fn recursion(&mut self, goal: &Goal, depth: usize) -> Option<String> {
        let (name, parameters, result) = self.function.clone()?;
        let (first, images) = goal.scope.iter().rev().find_map(|(variable, ty)| {
            let mut images = Vec::new();
            (result.fits(&goal.ty, &mut images) && parameters[0].fits(ty, &mut images))
                .then_some((variable, images))
        })?;
        let instance =
            |ty: &Type| images.iter().fold(ty.clone(), |ty, (it, image)| ty.replaced(*it, image));
        let rest: Vec<Type> = parameters[1..].iter().map(instance).collect();
        Some(self.call(goal, &format!("{name} {first}"), &rest, depth))
    }

    fn case(&mut self, goal: &Goal, scrutinee: usize, depth: usize) -> Option<String> {
        let (variable, ty) = &goal.scope[scrutinee];
        let mut branches = Vec::new();
        for (constructor, fields, (index, shape)) in self.alternatives(ty) {
            let mut inner = goal.clone();
            let names = self.bind(&mut inner, &fields);
            if let Some(inner) = inner.refined(&index, &shape).filter(|_| self.rng.u32(..8) > 0) {
                branches.push(format!("{constructor}{names} -> {}", self.expr(&inner, depth)));
            }
        }
        if !branches.is_empty() && self.rng.u32(..8) == 0 {
            branches.push(format!("_ -> {}", self.expr(goal, depth)));
        }
        (!branches.is_empty())
            .then(|| format!("(case {variable} of {{ {} }})", branches.join("; ")))
    }

    fn alternatives(&mut self, ty: &Type) -> Vec<Alternative> {
        let Named(name, parts) = ty else { return Vec::new() };
        let (a, b) = (Variable(self.number()), Variable(self.number()));
        let (term, nothing) =
            (|it: &Type| Named("Term", vec![it.clone()]), || (ty.clone(), ty.clone()));
        let first_is = |shape: Type| (parts[0].clone(), shape);
        match *name {
            "Vec" => vec![
                ("Nil", Vec::new(), first_is(constant("Z"))),
                (
                    "Cons",
                    vec![parts[1].clone(), Named("Vec", vec![a.clone(), parts[1].clone()])],
                    first_is(Named("S", vec![a])),
                ),
            ],
            "Term" => vec![
                ("Number", vec![constant("Int")], first_is(constant("Int"))),
                ("Truth", vec![constant("Bool")], first_is(constant("Bool"))),
                ("Pair", vec![term(&a), term(&b)], first_is(Named("(,)", vec![a, b]))),
                ("Any", parts.clone(), nothing()),
            ],
            "Equal" => vec![("Refl", Vec::new(), first_is(parts[1].clone()))],
            "Packed" => vec![("Packed", vec![term(&a), a], nothing())],
            "(,)" => vec![("(,)", parts.clone(), nothing())],
            "[]" => vec![
                ("[]", Vec::new(), nothing()),
                ("(:)", vec![parts[0].clone(), ty.clone()], nothing()),
            ],
            _ => Vec::new(),
        }
    }
}
