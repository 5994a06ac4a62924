//! The value restriction, which keeps the types of cells and hash tables sound.
//!
//! Were `c` generalised in `let c = _new(1) in _set(c, "one") >> _get(c) + 1`, each use would get a
//! type of its own, and the string that one stores would never meet the sum. So a name whose
//! definition may make a cell has one type for all its uses. No engine needs to know: such a `let`
//! is lowered to a match, and such a top-level value to one recursive group with all its users.

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use tylab_infer::Summand;
use tylab_names::limits::recurse;
use tylab_syntax::geomlab::{Node, SyntaxKind as K};

use crate::language::KNOWN;
use crate::outline::{Body, Entry};
use crate::program::Program;

/// Where the restriction applies, by the positions of statements.
#[derive(Default)]
pub(crate) struct Restriction {
    /// The statements that use `_new` or `_hash`, directly or not.
    pub(crate) statements: FxHashSet<usize>,
    /// For a value that may hold a cell, the statements that it is made to mention.
    pub(crate) ties: FxHashMap<usize, Vec<usize>>,
}

/// Whether evaluating an expression calls nothing, so that it cannot make a cell.
pub(crate) fn is_value(expression: Node<'_>) -> bool {
    match expression.kind() {
        K::Name | K::Number | K::String | K::Atom | K::Lambda => true,
        K::Paren | K::List | K::Term => expression.children().all(|it| recurse(|| is_value(it))),
        _ => false,
    }
}

impl Restriction {
    /// `is_read` tells the statements that have no error of syntax or scope.
    pub(crate) fn new(
        program: &Program,
        entries: &[Entry<'_>],
        is_read: impl Fn(usize) -> bool,
    ) -> Restriction {
        let (all, makers) =
            (&program.statements, ["_new", "_hash"].map(|it| KNOWN.module.name(it)));
        let read = || (0..all.len()).filter(|&index| is_read(index));
        let makes_cells = |&index: &usize| all[index].uses.iter().any(|it| makers.contains(it));
        let direct: Vec<_> = read().filter(makes_cells).collect();
        if direct.is_empty() {
            return Restriction::default();
        }
        let mut users = vec![Vec::new(); all.len()];
        for user in read() {
            for &used in all[user].uses.iter().filter_map(|name| program.by_name.get(name)) {
                users[used].push(user);
            }
        }
        let statements = with_users(direct, &users);
        let holders: Vec<_> =
            read().filter(|it| statements.contains(it) && needs_one_type(&entries[*it])).collect();
        Restriction { ties: ties(&holders, &users), statements }
    }
}

/// A value that is computed, unless an annotation without variables has fixed its type.
fn needs_one_type(entry: &Entry<'_>) -> bool {
    let Body::Definition(definition) = entry.body else { return false };
    let is_fixed = entry.annotation.as_ref().is_some_and(|declared| {
        !declared.shape.unions().iter().flatten().any(|it| matches!(it, Summand::Variable(_)))
    });
    definition.kind() == K::Value && !definition.children().all(is_value) && !is_fixed
}

/// Some statements, and all that use them, directly or not.
fn with_users(mut pending: Vec<usize>, users: &[Vec<usize>]) -> FxHashSet<usize> {
    let mut found = FxHashSet::default();
    while let Some(statement) = pending.pop() {
        if found.insert(statement) {
            pending.extend(&users[statement]);
        }
    }
    found
}

/// Holders that share a user make one group. Its first holder mentions all other members, and the
/// other holders mention the first. Every user already leads to a holder, so that closes the circle.
fn ties(holders: &[usize], users: &[Vec<usize>]) -> FxHashMap<usize, Vec<usize>> {
    let mut members = Vec::from_iter(with_users(holders.to_vec(), users));
    members.sort_unstable();
    let mut groups = UnionFind::new(users.len());
    for &member in &members {
        for &user in &users[member] {
            groups.union(member, user);
        }
    }
    let (mut first_holders, mut ties) = (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default());
    for &holder in holders {
        let first = *first_holders.entry(groups.find_mut(holder)).or_insert(holder);
        if first != holder {
            ties.insert(holder, vec![first]);
        }
    }
    for member in members {
        let first = first_holders[&groups.find_mut(member)];
        if first != member {
            ties.entry(first).or_default().push(member);
        }
    }
    ties
}
