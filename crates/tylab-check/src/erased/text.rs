//! Taking signatures out of a module's text, so that all else stays where it is.

use std::collections::BTreeMap;

use tylab_diagnostics::{Edit, Span};

use super::Signed;
use crate::declared::Declared;

/// The edits that take away the signatures of these variables. Of `a, b :: T` they may take one name.
pub fn without_signatures(module: &Declared, variables: &[Signed]) -> Vec<Edit> {
    // By the position of a signature: where its type starts, and the names that go.
    let mut erased: BTreeMap<usize, (u32, Vec<&str>)> = BTreeMap::new();
    for &Signed { value, definition } in variables {
        let value = &module.hir.values[value];
        let Some(signature) = value.signature(definition) else { continue };
        let ty = value.body.span(value.body[signature].ty);
        if let Some(position) = module.signature_spans.iter().position(|it| it.contains(ty)) {
            let (_, names) = erased.entry(position).or_insert((ty.start(), Vec::new()));
            names.push(definition.name.ident().as_str());
        }
    }
    let edit = |(position, (type_start, names)): (usize, (u32, Vec<&str>))| {
        let whole = module.signature_spans[position];
        let head = module.source.slice(Span::new(whole.file(), whole.start(), type_start));
        let head = head.split_once("::").or_else(|| head.split_once('∷')).map_or(head, |it| it.0);
        match without_names(head, &names) {
            Some(rest) => Edit::new(
                Span::new(whole.file(), whole.start(), whole.start() + head.len() as u32),
                rest,
            ),
            None => Edit::new(whole, blanked(module.source.slice(whole))),
        }
    };
    erased.into_iter().map(edit).collect()
}

/// `text` with spaces for all but its line ends and tabs. It has as many bytes.
fn blanked(text: &str) -> String {
    let blank = |byte| if matches!(byte, b'\n' | b'\t') { char::from(byte) } else { ' ' };
    text.bytes().map(blank).collect()
}

/// The list `a, (+), c ` without `names`, and padded to as many bytes and lines. `None` if it is then empty.
fn without_names(list: &str, names: &[&str]) -> Option<String> {
    let stays = |written: &&str| !names.contains(&written.trim_matches(['(', ')', ' ']));
    let mut rest = list.split(',').map(str::trim).filter(stays).collect::<Vec<_>>().join(",");
    if rest.is_empty() || !list.contains(',') {
        return None;
    }
    rest += &"\n".repeat(list.matches('\n').count().saturating_sub(rest.matches('\n').count()));
    rest += &" ".repeat(list.len().saturating_sub(rest.len()));
    Some(rest)
}
