//! Random programs that end. Their shapes fit, so whether they are well typed is up to subtyping.

use fastrand::Rng;

/// A hierarchy whose coercions lose information, and a class whose method tells the types apart. So
/// a value shows at which type each method was called. A `Flat` has no order of its own.
pub(crate) const PLACES: &str = "\
data Town = Town Nat deriving (Eq, Ord, Show)
data House = House Nat Nat deriving (Eq, Ord, Show)
data Flat = Flat Nat Nat Nat deriving (Eq, Show)
data Farm = Farm Nat Nat deriving (Eq, Ord, Show)
instance House <= Town where coerce (House _ town) = Town town
instance Farm <= Town where coerce (Farm _ town) = Town town
instance Flat <= House where coerce (Flat _ house town) = House house town
class Ranked a where rank :: a -> Nat
instance Ranked Town where rank _ = 1
instance Ranked House where rank _ = 2
instance Ranked Flat where rank _ = 3
instance Ranked Farm where rank _ = 4
";

#[derive(Clone, PartialEq, Debug)]
pub(crate) enum Shape {
    Place,
    Number,
    Truth,
    List(Box<Shape>),
    Pair(Box<Shape>, Box<Shape>),
    Function(Box<Shape>, Box<Shape>),
}

use Shape::{Function, List, Number, Pair, Place, Truth};

fn function(from: &Shape, to: &Shape) -> Shape {
    Function(from.clone().into(), to.clone().into())
}

impl Shape {
    pub(crate) fn is_printable(&self) -> bool {
        match self {
            Number | Truth | Place => true,
            List(element) => element.is_printable(),
            Pair(first, second) => first.is_printable() && second.is_printable(),
            Function(..) => false,
        }
    }
}

pub(crate) struct Generator {
    random: Rng,
    /// Whether to use what only the module `Subtyping` has.
    has_subtypes: bool,
    scope: Vec<(String, Shape)>,
    /// The variables before this position are top-level ones.
    globals: usize,
    names: usize,
}

impl Generator {
    pub(crate) fn new(seed: u64, has_subtypes: bool) -> Generator {
        Generator {
            random: Rng::with_seed(seed),
            has_subtypes,
            scope: Vec::new(),
            globals: 0,
            names: 0,
        }
    }

    /// A name, its shape and its definition, which may use the earlier ones that were [kept](Self::keep).
    pub(crate) fn binding(&mut self) -> (String, Shape, String) {
        let shape = match self.random.bool() {
            true => function(&self.shape(2), &self.shape(2)),
            false => self.shape(2),
        };
        let name = self.name();
        let definition = format!("{name} = {}\n", self.term(&shape, 4));
        (name, shape, definition)
    }

    pub(crate) fn keep(&mut self, name: &str, shape: &Shape) {
        self.scope.push((name.to_owned(), shape.clone()));
        self.globals += 1;
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    fn one_of(&mut self, with_subtypes: &[&'static str], without: &[&'static str]) -> &'static str {
        let choices = if self.has_subtypes { with_subtypes } else { without };
        choices[self.random.usize(..choices.len())]
    }

    fn shape(&mut self, depth: usize) -> Shape {
        match self.random.usize(..if depth == 0 { 4 } else { 8 }) {
            0 if self.has_subtypes => Place,
            0..3 => Number,
            3 => Truth,
            4 | 5 => List(self.shape(depth - 1).into()),
            6 => Pair(self.shape(depth - 1).into(), self.shape(depth - 1).into()),
            _ => function(&self.shape(depth - 1), &self.shape(depth - 1)),
        }
    }

    fn under(&mut self, names: &[(&str, &Shape)], shape: &Shape, depth: usize) -> String {
        self.scope.extend(names.iter().map(|&(name, shape)| (name.to_owned(), shape.clone())));
        let term = self.term(shape, depth);
        self.scope.truncate(self.scope.len() - names.len());
        term
    }

    fn term(&mut self, shape: &Shape, depth: usize) -> String {
        let fitting = self.scope.iter().enumerate().filter(|(_, it)| it.1 == *shape);
        let weighted =
            fitting.flat_map(|(at, it)| vec![&it.0; if at < self.globals { 1 } else { 6 }]);
        let variable = self.random.choice(weighted.collect::<Vec<_>>()).cloned();
        match variable {
            Some(variable) if self.random.usize(..depth + 2) < 2 => variable,
            _ if depth == 0 || self.random.usize(..5) < 2 => {
                self.introduction(shape, depth.saturating_sub(1))
            }
            _ => self.elimination(shape, depth - 1),
        }
    }

    fn introduction(&mut self, shape: &Shape, depth: usize) -> String {
        let kind = if depth == 0 { 0 } else { self.random.usize(..4) };
        match (shape, kind) {
            (Place, 0 | 1) => {
                let places = [
                    "(Town 1)",
                    "(House 1 1)",
                    "(House 2 1)",
                    "(Flat 1 1 1)",
                    "(Flat 2 1 1)",
                    "(Farm 1 1)",
                ];
                self.one_of(&places, &[]).to_owned()
            }
            (Place, _) => format!("(max {} {})", self.term(shape, depth), self.term(shape, depth)),
            (Number, 1) if self.has_subtypes => format!("(rank {})", self.term(&Place, depth)),
            (Number, 0) => self
                .one_of(&["0", "1", "9007199254740993", "(-3)", "0.5", "2.5"], &["1", "2", "0.5"])
                .to_owned(),
            (Number, _) => {
                let operator =
                    self.one_of(&["+", "*", "-", "`plus`", "`mult`"], &["+", "*", "`div`"]);
                format!("({} {operator} {})", self.term(shape, depth), self.term(shape, depth))
            }
            (Truth, 0) => self.one_of(&["True", "False"], &["True", "False"]).to_owned(),
            (Truth, 1) => {
                format!("({} < {})", self.term(&Number, depth), self.term(&Number, depth))
            }
            (Truth, _) => {
                let compared = Some(self.shape(1)).filter(Shape::is_printable).unwrap_or(Number);
                format!("({} == {})", self.term(&compared, depth), self.term(&compared, depth))
            }
            (List(_), 0) => self.one_of(&["[]", "Nothing"], &["[]"]).to_owned(),
            (List(it), 1) => {
                format!("({} {})", self.one_of(&["Just"], &["(: [])"]), self.term(it, depth))
            }
            (List(it), _) => format!("[{}, {}]", self.term(it, depth), self.term(it, depth)),
            (Pair(a, b), _) => format!("({}, {})", self.term(a, depth), self.term(b, depth)),
            (Function(from, to), 1)
                if self.has_subtypes && from.is_printable() && **to == List(Number.into()) =>
            {
                format!("(inverse (table [(1, {})]))", self.term(from, depth))
            }
            (Function(from, to), 2) => {
                let middle = self.shape(1);
                let (outer, inner) = (function(&middle, to), function(from, &middle));
                format!("({} . {})", self.term(&outer, depth), self.term(&inner, depth))
            }
            (Function(from, to), _) => {
                let x = self.name();
                format!(
                    "(\\{x} -> {})",
                    self.under(&[(&x, from)], to, depth + 1 - usize::from(depth == 0))
                )
            }
        }
    }

    fn elimination(&mut self, shape: &Shape, depth: usize) -> String {
        let (other, x, y) = (self.shape(1), self.name(), self.name());
        let is_useful = |it: &&(String, Shape)| matches!(&it.1, Function(_, to) if **to == *shape);
        let callee =
            self.random.choice(self.scope.iter().filter(is_useful).cloned().collect::<Vec<_>>());
        match (self.random.usize(..8), callee) {
            (0..3, Some((name, Function(from, _)))) => {
                format!("({name} {})", self.term(&from, depth))
            }
            (0 | 1, _) => format!(
                "({} {})",
                self.term(&function(&other, shape), depth),
                self.term(&other, depth)
            ),
            (2 | 3, _) => {
                let test = self.term(&Truth, depth);
                format!(
                    "(if {test} then {} else {})",
                    self.term(shape, depth),
                    self.term(shape, depth)
                )
            }
            (4, _) => {
                format!("(fst {})", self.term(&Pair(shape.clone().into(), other.into()), depth))
            }
            (5, _) => {
                let list = List(other.clone().into());
                let (scrutinee, empty) = (self.term(&list, depth), self.term(shape, depth));
                let rest = self.under(&[(&x, &other), (&y, &list)], shape, depth);
                format!("(case {scrutinee} of {{ [] -> {empty}; {x} : {y} -> {rest} }})")
            }
            (6, _) => format!("(id {})", self.term(shape, depth)),
            _ => {
                let (parameter, argument) = (self.shape(0), function(&other, shape));
                let definition = self.under(&[(&y, &parameter)], &argument, depth);
                let local = function(&parameter, &argument);
                let body = self.under(&[(&x, &local)], shape, depth);
                let (first, second) = (self.term(&parameter, 0), self.term(&other, 0));
                format!(
                    "(let {{ {x} {y} = {definition} }} in if True then {x} {first} {second} else {body})"
                )
            }
        }
    }
}
