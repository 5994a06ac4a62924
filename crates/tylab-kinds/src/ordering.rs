//! The order in which the members of a group are read, and the cycles that leave none.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use tylab_hir::{Type, TypeDecl, TypeDeclKind};
use tylab_syntax::Extension;
use tylab_types::Name;

use crate::checker::{Checker, Fault};
use crate::codes;
use crate::groups::Member;

impl<'m> Checker<'m> {
    /// Orders the members so that each synonym comes before all that mention it, and each class after
    /// its superclasses. Those in a cycle are rejected.
    pub(crate) fn in_reading_order(&mut self, mut members: Vec<Member<'m>>) -> Vec<Member<'m>> {
        let is_needed_first = |it: &mut Member| {
            matches!(it.declaration.kind, TypeDeclKind::Synonym(_) | TypeDeclKind::Class(_))
        };
        let first: Vec<_> = members.extract_if(.., is_needed_first).collect();
        if first.is_empty() {
            return members;
        }
        let is_synonym = |it: &Member| matches!(it.declaration.kind, TypeDeclKind::Synonym(_));
        // A cycle of superclasses may pass through a synonym.
        let declarations: Vec<_> = first.iter().map(|it| it.declaration).collect();
        let (synonyms, classes): (Vec<_>, Vec<_>) = first.into_iter().partition(is_synonym);
        let mut ordered = Vec::new();
        let ranks = rank(synonyms.iter().map(|it| it.declaration).collect());
        self.append(synonyms, &ranks, &mut ordered);
        let is_left = |it: &&TypeDecl| self.tables.shared.group.contains_key(&it.name);
        let ranks = rank(
            declarations.into_iter().filter(|it| !classes.is_empty() && is_left(it)).collect(),
        );
        self.append(classes, &ranks, &mut ordered);
        ordered.extend(members);
        ordered
    }

    fn append(
        &mut self,
        mut members: Vec<Member<'m>>,
        ranks: &Ranks,
        ordered: &mut Vec<Member<'m>>,
    ) {
        members.sort_by_key(|it| ranks.get(&it.declaration.name).copied().unwrap_or(usize::MAX));
        for member in members {
            let TypeDecl { name, name_span, kind, .. } = member.declaration;
            let (code, what) = match kind {
                _ if ranks.contains_key(name) => {
                    ordered.push(member);
                    continue;
                }
                TypeDeclKind::Synonym(_) => (codes::SYNONYM_CYCLE, "is defined in terms of itself"),
                _ if self.module.extensions.has(Extension::UndecidableSuperClasses) => {
                    ordered.push(member);
                    continue;
                }
                _ => (codes::SUPERCLASS_CYCLE, "is among its own superclasses"),
            };
            let fault = Fault::new(code, *name_span, format!("`{name}` {what}"));
            self.settle_declaration::<()>(member.declaration, Err(fault));
        }
    }
}

type Ranks = FxHashMap<Name, usize>;

/// Numbers each declaration after those that it [needs first](needs_first), and otherwise in source
/// order. One that waits for a cycle gets no number.
fn rank(declarations: Vec<&TypeDecl>) -> Ranks {
    let positions: Ranks = declarations.iter().map(|it| it.name).zip(0..).collect();
    let count = declarations.len();
    let (mut awaited, mut users) = (vec![0; count], vec![Vec::new(); count]);
    for (user, declaration) in declarations.iter().enumerate() {
        for &used in needs_first(declaration).iter().filter_map(|it| positions.get(it)) {
            awaited[user] += 1;
            users[used].push(user);
        }
    }
    let mut ready: BTreeSet<usize> = (0..count).filter(|&at| awaited[at] == 0).collect();
    let mut ranks = Ranks::default();
    while let Some(at) = ready.pop_first() {
        ranks.insert(declarations[at].name, ranks.len());
        for &user in &users[at] {
            awaited[user] -= 1;
            if awaited[user] == 0 {
                ready.insert(user);
            }
        }
    }
    ranks
}

/// The names that a synonym expands to, or that a class has as superclasses.
fn needs_first(declaration: &TypeDecl) -> Vec<Name> {
    let body = &declaration.body;
    let name = |ty: &Type| if let Type::Con(name) = ty { Some(*name) } else { None };
    let TypeDeclKind::Class(class) = &declaration.kind else {
        return body.all::<Type>().values().filter_map(name).collect();
    };
    let (mut pending, mut heads) = (body[class.superclasses].to_vec(), Vec::new());
    while let Some(id) = pending.pop() {
        match body[id] {
            Type::Apply { head: inner, .. } | Type::Forall { body: inner, .. } => {
                pending.push(inner)
            }
            Type::Tuple(parts) => pending.extend(&body[parts]),
            ref other => heads.extend(name(other)),
        }
    }
    heads
}
