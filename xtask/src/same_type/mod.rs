//! Whether two printed types are the same, up to what an expectation leaves open: the names of
//! variables, the order of quantifiers, constraints and summands, parentheses and synonyms.

mod geomlab;
mod haskell;
mod tokens;

use self::haskell::Synonyms;

#[derive(Clone, PartialEq, Debug)]
enum Term {
    Variable(String),
    /// A constant, or a form whose parts are in order.
    Node(String, Vec<Term>),
    /// Parts whose order does not matter.
    Set(Vec<Term>),
}

impl Term {
    fn node(head: &str, parts: impl Into<Vec<Term>>) -> Term {
        Term::Node(head.to_owned(), parts.into())
    }
}

/// The language in which types are written.
pub(crate) enum Notation {
    Haskell(Synonyms),
    GeomLab,
}

impl Notation {
    /// Haskell, with the library's synonyms and those of `modules`, of which the first counts most.
    pub(crate) fn haskell(modules: impl DoubleEndedIterator<Item = String>) -> Notation {
        let mut synonyms = Synonyms::standard();
        modules.rev().for_each(|module| synonyms.read(&module));
        Notation::Haskell(synonyms)
    }

    pub(crate) fn same(&self, a: &str, b: &str) -> bool {
        let parse = |text| match self {
            Notation::Haskell(synonyms) => haskell::parse(text, synonyms),
            Notation::GeomLab => geomlab::parse(text),
        };
        a.split_whitespace().eq(b.split_whitespace())
            || parse(a).zip(parse(b)).is_some_and(|pair| matches(vec![pair], Vec::new()))
    }
}

/// Whether the one-to-one `renaming` extends to one that makes each of the `pairs` equal.
fn matches(mut pairs: Vec<(Term, Term)>, mut renaming: Vec<(String, String)>) -> bool {
    // Sets wait until the ordered parts have fixed what they can, so little is left to search.
    let mut sets = Vec::new();
    while let Some(pair) = pairs.pop() {
        match pair {
            (Term::Variable(a), Term::Variable(b)) => {
                if renaming.iter().any(|(left, right)| (*left == a) != (*right == b)) {
                    return false;
                }
                renaming.push((a, b));
            }
            (Term::Node(a, xs), Term::Node(b, ys)) if a == b && xs.len() == ys.len() => {
                pairs.extend(xs.into_iter().zip(ys));
            }
            (Term::Set(xs), Term::Set(ys)) if xs.len() == ys.len() => {
                if !xs.is_empty() {
                    sets.push((xs, ys));
                }
            }
            _ => return false,
        }
    }
    let Some((mut xs, ys)) = sets.pop() else { return true };
    let x = xs.remove(0);
    (0..ys.len()).any(|choice| {
        let mut others = ys.clone();
        let y = others.remove(choice);
        let rest = sets.iter().cloned().chain([(xs.clone(), others)]);
        let rest = rest.map(|(xs, ys)| (Term::Set(xs), Term::Set(ys)));
        matches(rest.chain([(x.clone(), y)]).collect(), renaming.clone())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hold(notation: &Notation, table: &str) {
        for row in table.lines().filter(|row| !row.trim().is_empty()) {
            let (same, (a, b)) = match row.split_once(" == ") {
                Some(sides) => (true, sides),
                None => (false, row.split_once(" /= ").unwrap()),
            };
            assert_eq!(notation.same(a, b), same, "{row}");
            assert_eq!(notation.same(b, a), same, "{row}");
        }
    }

    #[test]
    fn haskell_types() {
        let module = "type Pair a = (a,\n  a) -- two\ndata FilePath = F\ntype Loop = [Loop]";
        let table = "
            (Eq a, Show b) => a -> b == (Show x, Eq y) => y -> (x)
            (Eq a, Show b) => a -> b /= (Show x, Eq y) => x -> y
            a -> b /= a -> a
            forall a. a -> String == b -> [Char]
            (forall a b. a -> b) -> Int == (forall y. forall x. x -> y) -> Int
            (forall a. a -> a) -> a == (forall b. b -> b) -> c
            (forall a. a -> a) -> Int /= (a -> a) -> Int
            forall a (b >= forall c. c -> c). a -> b == forall (x >= forall y. y -> y). z -> x
            forall (b >= forall c. c -> c). b /= forall (b >= forall c. c). b
            (Nat <= a, a <= Real) => [a] == (b <= Real, Nat <= b) => [b]
            Nat <= a => a /= a <= Nat => a
            Pair (M.Map k v) == (Map a b, Map a b)
            [] ((->) a ((,) a b)) == [x -> (x, y)]
            FilePath /= String
            Loop /= Int
            (* -> *) -> * == (Type -> Type) -> Type";
        hold(&Notation::haskell([module.to_owned()].into_iter()), table);
    }

    #[test]
    fn geomlab_types() {
        let table = "
            ('a -> bool, ['a]*) -> ['a]* == ('x->bool, ['x]*)->['x]*
            ([#a, num] + num) -> num == (num + [#a, num]) -> num
            [#a] /= [#b]
            ['a]* /= ['a]
            'a : 'b /= 'a : 'a";
        hold(&Notation::GeomLab, table);
    }
}
