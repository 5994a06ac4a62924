//! Keeping layout intact: an edit that moves the first item of a block must move its other lines.

use std::collections::BTreeMap;

use tylab_diagnostics::{Edit, Span};
use tylab_syntax::{Node, SyntaxKind as K};

/// The blocks in `node` that run over several lines, outer ones first.
pub(super) fn blocks(node: Node<'_>, text: &str) -> impl Iterator<Item = Span> {
    let items = |node: Node<'_>| {
        let skipped = match node.kind() {
            K::Case => 1,
            K::Do | K::Mdo | K::Decls | K::Where | K::LambdaCase | K::LambdaCases => 0,
            K::MultiWayIf | K::RecStatement => 0,
            _ => return None,
        };
        node.children().skip(skipped).map(Node::span).reduce(Span::to)
    };
    node.descendants().filter_map(items).filter(|span| text[span.range()].contains('\n'))
}

/// `edits`, and those that keep the lines of each of `blocks` under its first item.
pub(super) fn keeping_blocks(text: &str, blocks: &[Span], mut edits: Vec<Edit>) -> Vec<Edit> {
    edits.sort_by_key(|edit| (edit.span.start(), edit.span.end()));
    let is_edited = |at: u32| edits.iter().any(|it| it.span.start() < at && at <= it.span.end());
    let mut shifts = BTreeMap::new();
    for &block in blocks {
        let line = line_start(text, block.start());
        let is_before = |it: &&Edit| line <= it.span.end() && it.span.start() < block.start();
        let earlier: Vec<&Edit> = edits.iter().filter(is_before).collect();
        if earlier.last().is_none_or(|last| last.span.end() > block.start()) {
            continue;
        }
        let shift = new_column(text, &earlier, block.start()) - width(text, line, block.start());
        for (at, _) in text[block.range()].match_indices('\n') {
            let rest = &text[block.start() as usize + at + 1..];
            let code = rest.trim_start_matches([' ', '\t']);
            let first = (text.len() - code.len()) as u32;
            if !code.starts_with('\n') && !is_edited(first) {
                shifts.insert(first, (block.file(), shift));
            }
        }
    }
    let mut all = Vec::new();
    for (first, (file, shift)) in shifts.into_iter().filter(|(_, (_, shift))| *shift != 0) {
        let before = &text[..first as usize];
        let spaces = before.len() - before.trim_end_matches(' ').len();
        let (added, removed) = (shift.max(0) as usize, spaces.min((-shift).max(0) as usize));
        all.push(Edit::new(Span::new(file, first - removed as u32, first), " ".repeat(added)));
    }
    all.extend(edits);
    merged(all)
}

/// What brings a new line to the column of `offset`.
pub(super) fn margin(text: &str, offset: u32) -> String {
    let before = &text[line_start(text, offset) as usize..offset as usize];
    before.chars().map(|it| if it == '\t' { it } else { ' ' }).collect()
}

fn line_start(text: &str, offset: u32) -> u32 {
    text[..offset as usize].rfind('\n').map_or(0, |at| at as u32 + 1)
}

fn width(text: &str, start: u32, end: u32) -> isize {
    last_column(&text[start as usize..end as usize])
}

/// The column at which `text` ends, with tab stops 8 apart.
fn last_column(text: &str) -> isize {
    text.chars().fold(0, |column, it| match it {
        '\n' => 0,
        '\t' => column / 8 * 8 + 8,
        _ => column + 1,
    })
}

/// The column of `offset` after `edits`, which all stand before it.
fn new_column(text: &str, edits: &[&Edit], offset: u32) -> isize {
    let mut kept = line_start(text, edits[0].span.start()) as usize;
    let mut before = String::new();
    for edit in edits {
        before += text.get(kept..edit.span.start() as usize).unwrap_or_default();
        before += &edit.replacement;
        kept = edit.span.end() as usize;
    }
    last_column(&(before + &text[kept..offset as usize]))
}

/// Puts edits in order and joins those that touch, so that their order cannot matter.
fn merged(mut edits: Vec<Edit>) -> Vec<Edit> {
    edits.sort_by_key(|edit| (edit.span.start(), edit.span.end()));
    let mut merged: Vec<Edit> = Vec::new();
    for edit in edits {
        match merged.last_mut().filter(|last| last.span.end() == edit.span.start()) {
            Some(last) => {
                last.span = last.span.to(edit.span);
                last.replacement += &edit.replacement;
            }
            None => merged.push(edit),
        }
    }
    merged
}
