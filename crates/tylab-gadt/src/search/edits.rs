//! The types that differ from a guess in one small way. Whether they are valid is the checker's to say.

use rustc_hash::FxHashSet;
use tylab_types::{Forall, Table, Ty, Type, Types};

use super::indices::{Indices, leaves};
use crate::variables::is_open;

/// A type with more constructors and variables than this is left as it is.
pub(super) const LARGEST: usize = 200;

/// A variable that the indices have more often than this is not split in every way.
const MOST_USES: usize = 6;

/// The most ways to tie the variables of one type.
const MOST_TIES: usize = 120;

/// A quantified type, taken apart.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) binders: Types,
    pub(super) context: Types,
    pub(super) body: Ty,
}

impl Draft {
    pub(super) fn of(table: &Table, scheme: Ty) -> Option<Draft> {
        let draft = match table.as_forall(scheme).cloned() {
            Some(Forall { binders, context, body, .. }) => Draft { binders, context, body },
            None => Draft { binders: Types::new(), context: Types::new(), body: scheme },
        };
        (leaves(table, scheme).len() <= LARGEST).then_some(draft)
    }

    /// The type over the binders that `body` still has, without the predicates that are on no
    /// binder any more.
    pub(super) fn scheme(&self, table: &mut Table) -> Ty {
        let mut binders = table.free_variables(&[self.body]);
        binders.retain(|it| self.binders.contains(it));
        let mut context = Types::new();
        for &predicate in &self.context {
            let is_used = table.free_variables(&[predicate]).iter().any(|it| binders.contains(it));
            if is_used && !context.iter().any(|&it| table.equal(it, predicate)) {
                context.push(predicate);
            }
        }
        for variable in table.free_variables(&context) {
            if self.binders.contains(&variable) && !binders.contains(&variable) {
                binders.push(variable);
            }
        }
        table.forall(&binders, &context, self.body)
    }

    /// The draft with `new` in the place of every `old`.
    pub(super) fn replacing(&self, table: &mut Table, old: Ty, new: Ty) -> Draft {
        let context = self.context.iter().map(|&it| replace_all(table, it, old, new)).collect();
        Draft { context, body: replace_all(table, self.body, old, new), ..self.clone() }
    }
}

/// The way from a type to a part of it: at each application, whether it goes into the argument.
type Path = Vec<bool>;

/// An index, or an argument inside one.
struct Part {
    path: Path,
    ty: Ty,
    /// The type that it is an index of.
    around: Ty,
}

/// The drafts that lack one predicate of `draft`, or have a variable in the place of a part of an
/// index: there alone, or wherever that part occurs. A new variable generalises, and an old one ties.
/// An index that is off by one may also become the other.
pub(super) fn edits(table: &mut Table, indices: &mut Indices<'_>, draft: &Draft) -> Vec<Draft> {
    let mut drafts = Vec::new();
    for at in 0..draft.context.len() {
        let mut weaker = draft.clone();
        weaker.context.remove(at);
        drafts.push(weaker);
    }
    let parts = parts_of_indices(table, indices, draft.body);
    drafts.extend(splits(table, draft, &parts));
    for (index, successor) in indices.skewed(table, draft.body) {
        for part in &parts {
            if table.equal(part.ty, index) {
                let body = replace_at(table, draft.body, &part.path, successor);
                drafts.push(Draft { body, ..draft.clone() });
            }
        }
    }
    for Part { path, ty: part, around } in parts {
        let (kind, mut draft) = (table.kind(part), draft.clone());
        let (inside, beside) = (table.free_variables(&[part]), table.free_variables(&[around]));
        // A constructor gives way only to a variable from inside it. Two indices of one type are of
        // different sorts, such as a colour and a height, and are not tied.
        let is_variable = matches!(table.view(part), Type::Rigid(_));
        let is_apt = |it: &Ty| if is_variable { !beside.contains(it) } else { inside.contains(it) };
        let mut variables: Types = draft.binders.iter().copied().filter(is_apt).collect();
        variables.insert(0, table.rigid(None, kind, 0));
        draft.binders.push(variables[0]);
        for variable in variables {
            if table.kind(variable).agrees(kind) {
                drafts.push(draft.replacing(table, part, variable));
                let body = replace_at(table, draft.body, &path, variable);
                drafts.push(Draft { body, ..draft.clone() });
            }
        }
    }
    drafts
}

/// `draft` with a new variable for several occurrences of an old one in its indices.
fn splits(table: &mut Table, draft: &Draft, parts: &[Part]) -> Vec<Draft> {
    let mut drafts = Vec::new();
    for &old in &draft.binders {
        let uses: Vec<_> = parts.iter().filter(|it| table.resolve(it.ty) == old).collect();
        if !(4..=MOST_USES).contains(&uses.len()) {
            continue;
        }
        let (new, mut draft) = (table.rigid(None, table.kind(old), 0), draft.clone());
        draft.binders.push(new);
        // The last occurrence always stays, as it would come to the same to rename the others.
        for chosen in (1..1_u32 << (uses.len() - 1)).filter(|it| it.count_ones() > 1) {
            let renamed = uses.iter().enumerate().filter(|(at, _)| chosen & (1 << at) != 0);
            let body = renamed.fold(draft.body, |ty, (_, it)| replace_at(table, ty, &it.path, new));
            drafts.push(Draft { body, ..draft.clone() });
        }
    }
    drafts
}

/// `draft` with some of its variables made one, the fewest first; each without and with its context.
pub(super) fn ties(table: &mut Table, draft: &Draft) -> Vec<Draft> {
    let (mut all, mut seen, mut next) = (vec![draft.clone()], FxHashSet::default(), 0);
    while let Some(draft) = all.get(next).filter(|_| all.len() < MOST_TIES).cloned() {
        let mut variables = table.free_variables(&[draft.body]);
        variables.retain(|it| draft.binders.contains(it));
        for (at, &kept) in variables.iter().enumerate() {
            for &other in &variables[at + 1..] {
                if table.kind(kept).agrees(table.kind(other)) && all.len() < MOST_TIES {
                    let tied = draft.replacing(table, other, kept);
                    let is_new = seen.insert(leaves(table, tied.body));
                    if is_new {
                        all.push(tied);
                    }
                }
            }
        }
        next += 1;
    }
    all.into_iter().flat_map(|it| [Draft { context: Types::new(), ..it.clone() }, it]).collect()
}

/// The parts of the indices in `ty`, but for open variables, which come from outside the binding.
fn parts_of_indices(table: &Table, indices: &mut Indices<'_>, ty: Ty) -> Vec<Part> {
    let (mut parts, mut pending) = (Vec::new(), vec![(Path::new(), ty, None)]);
    while let Some((path, ty, around)) = pending.pop() {
        let (head, arguments) = table.spine(ty);
        let positions = match table.view(head) {
            Type::Con(data) => indices.positions(data),
            _ => &[],
        };
        for (at, &argument) in arguments.iter().enumerate().rev() {
            let mut path = path.clone();
            path.extend(std::iter::repeat_n(false, arguments.len() - 1 - at).chain([true]));
            pending.push((path, argument, around.or(positions.contains(&at).then_some(ty))));
        }
        parts.extend(around.filter(|_| !is_open(table, ty)).map(|around| Part {
            path,
            ty,
            around,
        }));
    }
    parts
}

fn replace_at(table: &mut Table, ty: Ty, path: &[bool], new: Ty) -> Ty {
    let (Some((&is_argument, rest)), Type::App(f, x)) = (path.split_first(), table.view(ty)) else {
        return new;
    };
    let part = replace_at(table, if is_argument { x } else { f }, rest, new);
    if is_argument { table.app(f, part) } else { table.app(part, x) }
}

fn replace_all(table: &mut Table, ty: Ty, old: Ty, new: Ty) -> Ty {
    match table.view(ty) {
        _ if table.equal(ty, old) => new,
        Type::App(f, x) if table.exceeded().is_none() => {
            let parts = (replace_all(table, f, old, new), replace_all(table, x, old, new));
            if parts == (f, x) { ty } else { table.app(parts.0, parts.1) }
        }
        Type::Forall(_) if matches!(table.view(old), Type::Rigid(_)) => {
            table.substitute(ty, &[(old, new)])
        }
        _ => ty,
    }
}
