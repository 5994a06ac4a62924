//! The input language in parentheses, for writing tests.
//!
//! `(fn (x) e)`, `(let ((x e)) e)`, `(case e (pattern e)…)`, `(guard e (pattern e)…)`, `(field 0 e)`;
//! `#intAdd` is a primitive, `$name` an instance, and `nil`, `cons`, `true`, `false`, `box` and
//! `pair` are constructors.

use tylab_eval::input::{
    Clause, Constructor, Expr, ExprKind, Literal, Match, Otherwise, Pattern, Var,
};
use tylab_names::known;

pub(crate) enum Tree {
    Word(String),
    List(Vec<Tree>),
}

pub(crate) fn read(text: &str) -> Vec<Tree> {
    let mut open = vec![Vec::new()];
    for word in text.replace('(', " ( ").replace(')', " ) ").split_whitespace() {
        let tree = match word {
            "(" => {
                open.push(Vec::new());
                continue;
            }
            ")" => Tree::List(open.pop().unwrap()),
            _ => Tree::Word(word.to_owned()),
        };
        open.last_mut().unwrap().push(tree);
    }
    open.remove(0)
}

impl Tree {
    pub(crate) fn word(&self) -> &str {
        if let Tree::Word(word) = self { word } else { "" }
    }

    pub(crate) fn items(&self) -> &[Tree] {
        if let Tree::List(items) = self { items } else { std::slice::from_ref(self) }
    }
}

/// The tag, the number of fields, and the number of constructors of the type.
fn constructor(word: &str) -> Option<(u32, usize, u32)> {
    Some(match word {
        "nil" | "false" => (0, 0, 2),
        "true" => (1, 0, 2),
        "cons" => (1, 2, 2),
        "box" => (0, 1, 1),
        "pair" => (0, 2, 1),
        _ => return None,
    })
}

fn literal(word: &str) -> Option<Literal> {
    let string = word.strip_prefix('"').map(|text| text.chars().map(u32::from).collect());
    let number = || word.parse().map(Literal::Integer).or(word.parse().map(Literal::Double)).ok();
    string.map(Literal::String).or_else(number)
}

/// The variables so far. The latest of a name hides the others.
#[derive(Default)]
pub(crate) struct Scope(Vec<String>);

impl Scope {
    fn bind(&mut self, name: &Tree) -> Var {
        self.0.push(name.word().to_owned());
        Var(self.0.len() as u32 - 1)
    }

    pub(crate) fn expr(&mut self, tree: &Tree) -> Expr {
        let Tree::List(items) = tree else { return self.word(tree.word()) };
        match items[0].word() {
            "fn" => {
                let parameters = items[1].items().iter().map(|name| self.bind(name)).collect();
                Expr::lambda(parameters, self.expr(&items[2]))
            }
            "let" => {
                let pairs = items[1].items();
                let vars: Vec<Var> = pairs.iter().map(|pair| self.bind(&pair.items()[0])).collect();
                let bound = pairs.iter().map(|pair| self.expr(&pair.items()[1]));
                let bindings = vars.into_iter().zip(bound).collect();
                Expr::new(ExprKind::Let(bindings, self.expr(&items[2])))
            }
            "case" => self.matching(&items[1..], Otherwise::Fail("no clause".into())),
            "guard" => self.matching(&items[1..], Otherwise::FallThrough),
            "field" => {
                let index = items[1].word().parse().unwrap();
                Expr::new(ExprKind::Field { record: self.expr(&items[2]), index })
            }
            _ => {
                self.expr(&items[0]).apply(items[1..].iter().map(|item| self.expr(item)).collect())
            }
        }
    }

    fn word(&self, word: &str) -> Expr {
        if let Some(number) = self.0.iter().rposition(|name| name == word) {
            Expr::var(Var(number as u32))
        } else if let Some((tag, fields, _)) = constructor(word) {
            Expr::new(ExprKind::Constructor(Constructor { tag, strict: vec![false; fields] }))
        } else if let Some(name) = word.strip_prefix('#') {
            Expr::primitive(name)
        } else if word.starts_with('$') {
            Expr::new(ExprKind::Instance(known::PRIM.name(word)))
        } else {
            literal(word).map_or_else(|| Expr::global(known::PRIM.name(word)), Expr::literal)
        }
    }

    fn matching(&mut self, items: &[Tree], otherwise: Otherwise) -> Expr {
        let scrutinees = vec![self.expr(&items[0])];
        let clauses = items[1..].iter().map(|clause| {
            let patterns = vec![self.pattern(&clause.items()[0])];
            Clause { patterns, body: self.expr(&clause.items()[1]) }
        });
        Expr::new(ExprKind::Match(Match { scrutinees, clauses: clauses.collect(), otherwise }))
    }

    fn pattern(&mut self, tree: &Tree) -> Pattern {
        let (head, rest) = tree.items().split_first().unwrap();
        let mut fields: Vec<Pattern> = rest.iter().map(|field| self.pattern(field)).collect();
        match (head.word(), constructor(head.word())) {
            (_, Some((tag, _, siblings))) => Pattern::Constructor { tag, siblings, fields },
            ("~", _) => Pattern::Lazy(fields.remove(0).into(), "lazy pattern".into()),
            ("!", _) => Pattern::Bang(fields.remove(0).into()),
            (word, _) => {
                literal(word).map_or_else(|| Pattern::Var(self.bind(head)), Pattern::Literal)
            }
        }
    }
}
