//! Types and declarations from text, so that embedders and tests need not build them.
//!
//! A text is split into `tokens`, read into a tree by `syntax`, and given its `kinds`. Only then can
//! it become a type, since every variable and constructor of a type carries its kind.

mod declare;
mod kinds;
mod syntax;
mod tokens;

use std::fmt;

use self::kinds::Kinds;
use self::syntax::{Node, Tree};
use crate::{Env, Kind, Scheme, Table, Ty, Types};

/// Why a text is not a type, or not a declaration.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct ParseError(String);

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ParseError {}

impl Scheme {
    /// Reads a type such as `Eq a => a -> [a] -> (Bool, forall b. b -> b)`, or any other that a
    /// [`Printer`](crate::Printer) writes in full: bounds, inequalities, operators and literals too.
    ///
    /// `Bool`, `Int`, `Double` and `Char` are the types of conditions and literals. Any other
    /// constructor or class is what [`Name::from`](crate::Name::from) makes of its text. Kinds are
    /// inferred from the text, and what that leaves open is `*`. [`Env::parse`] also knows the kinds
    /// of what has been declared.
    ///
    /// ```
    /// use tylab_types::{Kind, Scheme};
    ///
    /// let wrap = Scheme::parse("f (Fix f) -> Fix f")?;
    /// assert_eq!(wrap.binders().next().unwrap().1, Kind::of_arity(1));
    /// assert!(Scheme::parse("f -> f a").is_err());
    ///
    /// for text in ["forall (a >= forall b. b -> b). [a]", "(Cat <= a, a <= Pet) => a -> a"] {
    ///     assert_eq!(Scheme::parse(text)?.to_string(), text);
    /// }
    /// # Ok::<(), tylab_types::ParseError>(())
    /// ```
    pub fn parse(text: &str) -> Result<Scheme, ParseError> {
        let mut tree = Tree::default();
        let root = tree.read(text)?;
        let (table, types) = build(&tree, &[], None)?;
        Ok(table.freeze(types[root]))
    }
}

impl Env {
    /// Reads the type of a value as [`Scheme::parse`] does, but holds what is declared here to its
    /// kind, and expands synonyms.
    pub fn parse(&self, text: &str) -> Result<Scheme, ParseError> {
        let mut tree = Tree::default();
        let root = tree.read(text)?;
        let (table, types) = build(&tree, &[(root, Kind::STAR)], Some(self))?;
        Ok(table.freeze(types[root]))
    }
}

/// The type of each node of `tree`, in a new table. The `roots` must have the kinds beside them.
fn build(
    tree: &Tree<'_>,
    roots: &[(usize, Kind)],
    env: Option<&Env>,
) -> Result<(Table, Vec<Ty>), ParseError> {
    let (mut kinds, mut table) = (Kinds::infer(tree, roots, env)?, Table::new());
    let mut variables = Vec::new();
    for (number, &name) in tree.variables.iter().enumerate() {
        variables.push(table.rigid(Some(name), kinds.of_variable(number), 0));
    }
    let mut types: Vec<Ty> = Vec::new();
    for (at, node) in tree.nodes.iter().enumerate() {
        let all = |nodes: &[usize]| nodes.iter().map(|&node| types[node]).collect::<Types>();
        let ty = match node {
            &Node::Variable(number) => variables[number],
            &Node::Constructor(name) => table.con(name, kinds.of_node(at)),
            Node::Apply(head, arguments) => table.apps(types[*head], &all(arguments)),
            Node::Forall { binders, context, body } => {
                let mut bound = Types::new();
                for &(number, lower) in binders {
                    table.set_bound(variables[number], lower.map(|node| types[node]));
                    bound.push(variables[number]);
                }
                // A bound may mention earlier binders, so those keep their order.
                match binders.iter().any(|(_, lower)| lower.is_some()) {
                    true => table.forall(&bound, &all(context), types[*body]),
                    false => table.canonical_forall(&bound, &all(context), types[*body]),
                }
            }
        };
        types.push(env.and_then(|env| expanded(env, &mut table, ty)).unwrap_or(ty));
    }
    match table.exceeded() {
        Some(_) => Err(ParseError("the type is too large".to_owned())),
        None => Ok((table, types)),
    }
}

/// What `ty` stands for, if it is a synonym that has all its arguments.
fn expanded(env: &Env, table: &mut Table, ty: Ty) -> Option<Ty> {
    let (name, arguments) = table.as_named(ty)?;
    let expansion = &env.synonym(name)?.expansion;
    let (own, further) = arguments.split_at_checked(expansion.binders().len())?;
    let body = table.apply_scheme(expansion, own).body;
    let meaning = table.apps(body, further);
    Some(table.alias(ty, meaning))
}
