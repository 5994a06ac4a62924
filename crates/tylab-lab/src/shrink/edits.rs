//! The edits that shrinking tries, the boldest first.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::Symbol;

use super::Edit;
use super::outline::{Outline, Part};
use super::sorts::{Grammar, Sort};

/// The most descendants that are tried in a part's place.
const MOST_HOISTED: usize = 24;

/// Runs of up to this many siblings are dropped at every position, as a signature and its clauses
/// must go together.
const SHORT_RUN: usize = 3;

fn dropping(ranges: impl IntoIterator<Item = Range<usize>>) -> Edit {
    ranges.into_iter().map(|range| (range, String::new())).collect()
}

/// Drops all the definitions that `witness` does not need, and all comments.
pub(super) fn wholesale<L: Grammar>(
    outline: &Outline<L>,
    text: &str,
    witness: Option<Symbol>,
) -> Vec<Edit> {
    let words =
        |part: &Part<L>| text[part.range()].split(|it| !is_in_name(it)).filter(|it| !it.is_empty());
    let (mut definitions, mut needed) = (FxHashMap::<_, Vec<&Part<L>>>::default(), Vec::new());
    let items = outline.parts[0].children();
    for part in &items {
        match words(part).find(|&it| it != "define").filter(|_| part.sort == Sort::Definition) {
            Some(name) => definitions.entry(name).or_default().push(part),
            None => needed.extend(words(part)),
        }
    }
    needed.extend(witness.map(Symbol::as_str));
    while let Some(name) = needed.pop() {
        needed.extend(definitions.remove(name).into_iter().flatten().flat_map(words));
    }
    let mut unused: Vec<_> = definitions.values().flatten().map(|it| it.range()).collect();
    unused.sort_by_key(|range| range.start);
    vec![dropping(unused), dropping(outline.parts[0].comments())]
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_'".contains(character)
}

pub(super) fn of_part<L: Grammar>(outline: &Outline<L>, text: &str, at: usize) -> Vec<Edit> {
    let Some(part) = outline.parts.get(at) else { return Vec::new() };
    let written = &text[part.range()];
    let is_operator = part.children().is_empty()
        && !written.starts_with(|it| is_in_name(it) || "\"([".contains(it));
    let trivial = L::trivial(part.sort).iter().copied().filter(|_| !is_operator);
    let replacements = trivial.chain(hoisted(text, part));
    let replaced = replacements.map(|it| vec![(part.range(), it.to_owned())]);
    replaced.chain(without_children(part).into_iter().map(|it| dropping([it]))).collect()
}

/// The nearest descendants of the part's own sort.
fn hoisted<'t, L: Grammar>(text: &'t str, part: &Part<L>) -> Vec<&'t str> {
    if matches!(part.sort, Sort::Other | Sort::Definition) {
        return Vec::new();
    }
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending = VecDeque::from(part.children());
    while let Some(next) = pending.pop_front().filter(|_| found.len() < MOST_HOISTED) {
        let written = &text[next.range()];
        if next.sort == part.sort && !seen.contains(written) {
            seen.insert(written);
            found.push(written);
        }
        pending.extend(next.children());
    }
    found
}

/// Runs of children, ever shorter, each with the separator before it or after it. Later ones come
/// first, as they tend to use the earlier ones.
fn without_children<L: Grammar>(part: &Part<L>) -> Vec<Range<usize>> {
    let children: Vec<_> = part.children().iter().map(Part::range).collect();
    let shorter = |&length: &usize| match length {
        0 | 1 => None,
        _ if length <= SHORT_RUN => Some(length - 1),
        _ => Some((length / 2).max(SHORT_RUN)),
    };
    let mut ranges = Vec::new();
    for length in std::iter::successors(Some(children.len()).filter(|&it| it > 0), shorter) {
        let step = if length <= SHORT_RUN { 1 } else { length };
        for first in (0..=children.len() - length).rev().step_by(step) {
            let (start, end) = (children[first].start, children[first + length - 1].end);
            ranges.push(match (first.checked_sub(1), children.get(first + length)) {
                (_, Some(next)) => start..next.start,
                (Some(previous), None) => children[previous].end..end,
                (None, None) => start..end,
            });
        }
    }
    ranges
}

/// For what the tree does not hold: blank lines, pragmas, the prose of a literate file, one of a
/// pragma's extensions, and a keyword that nothing follows any more.
pub(super) fn of_text(text: &str) -> Vec<Edit> {
    let range = |piece: &str| {
        let start = piece.as_ptr().addr() - text.as_ptr().addr();
        start..start + piece.len()
    };
    let lines = || text.split_inclusive('\n');
    let mut edits = vec![dropping(lines().filter(|it| it.trim().is_empty()).map(range))];
    edits.extend(lines().map(|line| dropping([range(line)])));
    for pragma in lines().filter(|line| line.contains("{-#")) {
        let words: Vec<_> = pragma
            .split([' ', ','])
            .filter(|it| it.contains(char::is_lowercase))
            .map(range)
            .collect();
        edits.extend(words.windows(2).map(|pair| dropping(Some(pair[0].end..pair[1].end))));
        edits.extend(words.windows(2).map(|pair| dropping(Some(pair[0].start..pair[1].start))));
    }
    let trailing =
        lines().map(|line| line.trim_end_matches('\n')).map(|line| &line[line.trim_end().len()..]);
    edits.push(dropping(trailing.map(range)));
    edits.extend(text.matches(" where").map(|it| dropping([range(it)])));
    edits
}
