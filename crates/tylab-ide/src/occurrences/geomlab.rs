//! The names of a GeomLab file, resolved on its tree.

use rowan::TextRange;
use rustc_hash::FxHashMap;
use tylab_diagnostics::{FileId, Span};
use tylab_hir::Namespace;
use tylab_names::Symbol;
use tylab_syntax::geomlab::{SyntaxKind as K, SyntaxNode};

use super::{Occurrence, Role, Target};

pub(super) fn all(file: FileId, root: &SyntaxNode) -> Vec<Occurrence> {
    let span = |range: TextRange| Span::new(file, range.start().into(), range.end().into());
    // The names of the statements that define each value or alias, in order.
    let mut definers = FxHashMap::<(Namespace, Symbol), Vec<SyntaxNode>>::default();
    for statement in root.children() {
        let namespace = match statement.kind() {
            K::Define | K::Broken => Namespace::Value,
            K::Alias | K::BrokenAlias => Namespace::Type,
            _ => continue,
        };
        if let Some(name) = first_name(&statement) {
            definers.entry((namespace, ident(&name))).or_default().push(name);
        }
    }
    let occurrence = |name: SyntaxNode| {
        let (ident, owner) = (ident(&name), name.parent()?);
        let is_type = matches!(owner.kind(), K::TypeName | K::Alias | K::BrokenAlias);
        let namespace = if is_type { Namespace::Type } else { Namespace::Value };
        let local = binders_around(&name).into_iter().find(|it| self::ident(it) == ident);
        let (binder, target) = match local {
            _ if owner.kind() == K::Ascription && name.prev_sibling().is_some() => return None,
            Some(binder) => {
                (Some(binder.clone()), Some(Target::Local(span(binder.text_range()), ident)))
            }
            None => {
                let definer = definers.get(&(namespace, ident)).and_then(|it| meant(&name, it));
                let target = definer.map(|it| Target::Statement(namespace, span(it.text_range())));
                (definer.cloned(), target)
            }
        };
        let is_head = matches!(owner.kind(), K::Clause | K::Annotation) && is_first(&name);
        let is_definition = is_head || binder.as_ref() == Some(&name);
        let role = if is_definition { Role::Definition } else { Role::Use };
        Some(Occurrence { span: span(name.text_range()), ident, target, role })
    };
    root.descendants().filter(|it| it.kind() == K::Name).filter_map(occurrence).collect()
}

/// The local variables at `offset`, the innermost first.
pub(crate) fn locals_at(root: &SyntaxNode, offset: u32) -> Vec<Symbol> {
    let offset = root.text_range().end().min(offset.into());
    let node = root.token_at_offset(offset).left_biased().and_then(|it| it.parent());
    node.iter().flat_map(binders_around).map(|it| ident(&it)).collect()
}

fn ident(name: &SyntaxNode) -> Symbol {
    Symbol::new(&name.to_string())
}

fn is_first(node: &SyntaxNode) -> bool {
    node.prev_sibling().is_none()
}

fn first_name(node: &SyntaxNode) -> Option<SyntaxNode> {
    node.descendants().find(|it| it.kind() == K::Name)
}

/// Which of the `definers` of its identifier `name` means: the latest so far, or else the first. An
/// annotation speaks of the next, and only a function can call itself.
fn meant<'a>(name: &SyntaxNode, definers: &'a [SyntaxNode]) -> Option<&'a SyntaxNode> {
    let start = name.text_range().start();
    let (earlier, later) =
        definers.split_at(definers.partition_point(|it| it.text_range().start() <= start));
    if name.parent().is_some_and(|it| it.kind() == K::Annotation) {
        return later.first().or(earlier.last());
    }
    let is_own_value = |definer: &&SyntaxNode| {
        let value = definer.parent().filter(|it| it.kind() == K::Value);
        *definer != name && value.is_some_and(|it| it.text_range().contains(start))
    };
    earlier.iter().rfind(|it| !is_own_value(it)).or(definers.first())
}

/// The names that bind variables around `node`, the innermost first.
fn binders_around(node: &SyntaxNode) -> Vec<SyntaxNode> {
    let mut binders = Vec::new();
    for (child, parent) in node.ancestors().zip(node.ancestors().skip(1)) {
        let children = |kind| parent.children().filter(move |it| it.kind() == kind);
        match parent.kind() {
            K::Clause if is_first(&child) => {}
            K::Clause | K::Lambda => binders.extend(children(K::Parameters).flat_map(variables)),
            K::Let => {
                let name = parent.first_child().and_then(|it| first_name(&it));
                let is_in_value = child.kind() == K::Value && name.as_ref() != Some(node);
                binders.extend(name.filter(|_| !is_in_value));
            }
            K::Generator if is_first(&child) => binders.extend(variables(child)),
            K::Comprehension => {
                let is_earlier = |it: &SyntaxNode| is_first(&child) || it.index() < child.index();
                let generators: Vec<_> = children(K::Generator).filter(is_earlier).collect();
                let patterns = generators.iter().rev().filter_map(SyntaxNode::first_child);
                binders.extend(patterns.flat_map(variables));
            }
            _ => {}
        }
    }
    binders
}

/// The variables of a pattern. The name of a type or of a constructor function is none.
fn variables(pattern: SyntaxNode) -> impl Iterator<Item = SyntaxNode> {
    pattern.descendants().filter(|name| {
        let owner = name.parent().map(|it| it.kind());
        name.kind() == K::Name
            && match owner {
                Some(K::Ascription) => is_first(name),
                Some(K::Call) => !is_first(name),
                _ => true,
            }
    })
}
