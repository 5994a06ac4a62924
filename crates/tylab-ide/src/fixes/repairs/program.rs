//! The module as it is written: its tree, its habits, and its text after an edit.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use tylab_check::HaskellModule;
use tylab_check::workbench::Revision;
use tylab_diagnostics::{Edit, Span};
use tylab_hir::{Namespace, ValueId};
use tylab_names::{Name, Symbol};
use tylab_syntax::{Node, SyntaxKind as K};

use super::layout;

const MOST_SIGNATURES: usize = 200;

pub(super) struct Program<'a> {
    pub(super) haskell: &'a HaskellModule,
    root: Node<'a>,
    /// With blanks for the prose of a literate file.
    text: &'a str,
    /// The clauses and signatures at the top level and in classes and instances, in order.
    items: Vec<Node<'a>>,
    blocks: RefCell<FxHashMap<ValueId, Rc<[Span]>>>,
    some_signatures: OnceCell<Vec<Node<'a>>>,
    habits: OnceCell<FxHashMap<&'a str, Habit>>,
}

/// How a module uses a name.
#[derive(Clone, Copy, Default)]
pub(super) struct Habit {
    pub(super) uses: u32,
    /// As in `return $ f x`.
    pub(super) before_dollar: u32,
    /// As in `return (f x)`.
    pub(super) before_parentheses: u32,
}

impl<'a> Program<'a> {
    pub(super) fn new(haskell: &'a HaskellModule, root: Node<'a>) -> Program<'a> {
        let mut items = Vec::new();
        for item in root.children() {
            match item.kind() {
                K::Class | K::Instance => {
                    items.extend(item.child(K::Where).into_iter().flat_map(Node::children));
                }
                _ => items.push(item),
            }
        }
        let (blocks, some_signatures, habits) = Default::default();
        Program { haskell, root, text: root.text(), items, blocks, some_signatures, habits }
    }

    pub(super) fn text(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// The whole lines that hold `span`.
    pub(super) fn lines_around(&self, span: Span) -> Span {
        let source = &self.haskell.source;
        let line = |offset| source.line_span(source.line_of(offset));
        line(span.start()).to(line(span.end()))
    }

    fn items_in(&self, span: Span) -> &[Node<'a>] {
        let start = self.items.partition_point(|it| it.span().end() <= span.start());
        let end = self.items.partition_point(|it| it.span().start() < span.end());
        &self.items[start..end.max(start)]
    }

    /// The clauses of a top-level value.
    pub(super) fn clauses(&self, id: ValueId) -> &[Node<'a>] {
        self.items_in(self.haskell.hir.values[id].span)
    }

    /// The signatures of a top-level binding. A method's type is not its own to change.
    pub(super) fn signatures(&self, id: ValueId) -> Vec<Node<'a>> {
        let value = &self.haskell.hir.values[id];
        let written = value.definitions.iter().filter_map(|&it| value.signature(it));
        let mut found: Vec<Node<'a>> = written
            .filter(|_| value.kind == tylab_hir::ValueKind::Binding)
            .filter_map(|it| self.items_in(value.body.span(it)).first().copied())
            .filter(|it| it.kind() == K::Signature)
            .collect();
        found.dedup_by_key(|it| it.span());
        found
    }

    /// Enough signatures to show which types the module is about, local ones among them.
    pub(super) fn some_signatures(&self) -> &[Node<'a>] {
        let all = self.root.descendants().filter(|it| it.kind() == K::Signature);
        self.some_signatures.get_or_init(|| all.take(MOST_SIGNATURES).collect())
    }

    /// What `ident` stands for at the top level.
    pub(super) fn lookup(&self, qualifier: Option<&str>, ident: &str) -> Option<Name> {
        let scope = &self.haskell.hir.scope;
        scope.lookup(Namespace::Value, qualifier.map(Symbol::new), Symbol::new(ident))
    }

    pub(super) fn has_type(&self, ident: &str) -> bool {
        self.haskell.hir.scope.lookup(Namespace::Type, None, Symbol::new(ident)).is_some()
    }

    pub(super) fn habit(&self, ident: &str) -> Habit {
        self.habits.get_or_init(|| habits(self.root)).get(ident).copied().unwrap_or_default()
    }

    /// `edits` to the value `id`, and those that keep its layout.
    pub(super) fn with_layout(&self, id: ValueId, edits: &[Edit]) -> Vec<Edit> {
        let find =
            || self.clauses(id).iter().flat_map(|&it| layout::blocks(it, self.text)).collect();
        let blocks = self.blocks.borrow_mut().entry(id).or_insert_with(find).clone();
        layout::keeping_blocks(self.text, &blocks, edits.to_vec())
    }

    /// Puts a `declaration` on a line of its own before the value `id`.
    pub(super) fn declaration_before(&self, id: ValueId, declaration: &str) -> Edit {
        let span = self.haskell.hir.values[id].span;
        let margin = layout::margin(self.text, span.start());
        Edit::new(
            Span::new(span.file(), span.start(), span.start()),
            format!("{declaration}\n{margin}"),
        )
    }

    /// The texts of the value `id` after `edits`, and of any that shares a changed signature.
    pub(super) fn revision(&self, id: ValueId, edits: &[Edit]) -> Option<Revision> {
        let is_edited = |it: &Node<'_>| edits.iter().any(|edit| it.span().contains(edit.span));
        let changed = self.signatures(id).into_iter().find(is_edited);
        let names = changed.and_then(Node::first_child).into_iter().flat_map(Node::children);
        let hir = &self.haskell.hir;
        let mut ids = vec![id];
        for other in names.filter_map(|it| hir.value(hir.id.name(it.name().ident))) {
            if !ids.contains(&other) {
                ids.push(other);
            }
        }
        let text_of = |id: ValueId| {
            let binding = hir.values[id].span;
            let (mut text, margin) = (String::new(), layout::margin(self.text, binding.start()));
            for span in self.signatures(id).into_iter().map(Node::span).chain([binding]) {
                text = text + &margin + &self.edited(span, edits)? + "\n";
            }
            Some((id, text))
        };
        let texts = ids.into_iter().map(text_of).collect::<Option<_>>()?;
        Some(Revision { texts, changes_signature: changed.is_some() })
    }

    /// The text of `span` after those of `edits` that lie in it. They are in order.
    pub(super) fn edited(&self, span: Span, edits: &[Edit]) -> Option<String> {
        let (mut text, mut kept) = (String::new(), span.start() as usize);
        for edit in edits.iter().filter(|edit| span.contains(edit.span)) {
            text += self.text.get(kept..edit.span.start() as usize)?;
            text += &edit.replacement;
            kept = edit.span.end() as usize;
        }
        Some(text + self.text.get(kept..span.end() as usize)?)
    }
}

fn habits(root: Node<'_>) -> FxHashMap<&str, Habit> {
    let mut habits = FxHashMap::<&str, Habit>::default();
    for node in root.descendants() {
        match node.kind() {
            K::Var | K::Con => habits.entry(node.name().ident).or_default().uses += 1,
            K::App | K::Infix => {
                for (left, right) in node.children().zip(node.children().skip(1)) {
                    let is_dollar = node.kind() == K::Infix && right.text() == "$";
                    let is_group = node.kind() == K::App && right.kind() == K::Paren;
                    if matches!(left.kind(), K::Var | K::Con) && (is_dollar || is_group) {
                        let habit = habits.entry(left.name().ident).or_default();
                        habit.before_dollar += u32::from(is_dollar);
                        habit.before_parentheses += u32::from(is_group);
                    }
                }
            }
            _ => {}
        }
    }
    habits
}
