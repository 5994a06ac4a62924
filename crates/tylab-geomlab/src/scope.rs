//! Which top-level definition a name means at a given statement.

use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, Fix, Span};

use crate::codes;

/// The statements that define each name, in order.
#[derive(Default)]
pub(crate) struct Definers<'t>(FxHashMap<&'t str, Vec<usize>>);

impl<'t> Definers<'t> {
    /// Statements are added in order.
    pub(crate) fn add(&mut self, name: &'t str, statement: usize) {
        self.0.entry(name).or_default().push(statement);
    }

    pub(crate) fn all(&self, name: &str) -> &[usize] {
        self.0.get(name).map_or(&[], Vec::as_slice)
    }

    /// The last definition before `statement`.
    pub(crate) fn before(&self, name: &str, statement: usize) -> Option<usize> {
        let all = self.all(name);
        all[..all.partition_point(|&definer| definer < statement)].last().copied()
    }

    pub(crate) fn first(&self, name: &str) -> Option<usize> {
        self.all(name).first().copied()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'t str> {
        self.0.keys().copied()
    }
}

/// What needs the GeomLab application around the language.
const LEFT_OUT: [(&str, &[&str]); 3] = [
    ("reads and writes no image files", &["photo", "_photo", "_resource", "_saveimg", "epswrite"]),
    (
        "has no sessions, log or menus",
        &["_save", "_dump", "_limit", "_print", "_debug", "_examples"],
    ),
    (
        "has a compiler that programs cannot reach",
        &[
            "_syntax",
            "_scan",
            "_synerror",
            "_assemble",
            "_closure",
            "_apply",
            "_glodef",
            "_defined",
            "_iscons",
            "_redefine",
            "_topdef",
            "_topval",
            "_toptext",
            "_setroot",
        ],
    ),
];

/// The error for a value that is not defined. `candidates` are the names that are.
pub(crate) fn unknown_name<'c>(
    name: &str,
    span: Span,
    candidates: impl Iterator<Item = &'c str>,
) -> Diagnostic {
    if let Some((topic, _)) = LEFT_OUT.iter().find(|(_, names)| names.contains(&name)) {
        let message = format!("`{name}` is not defined: tylab's GeomLab {topic}");
        return Diagnostic::error(codes::OUT_OF_SCOPE, span, message)
            .note("in the original, the application supplies it; you can define a stand-in");
    }
    let error = Diagnostic::error(codes::UNKNOWN_NAME, span, format!("`{name}` is not defined"));
    suggesting(error, name, candidates)
}

/// Offers the nearest of `candidates` for the name that `error` blames, if any is near.
pub(crate) fn suggesting<'c>(
    error: Diagnostic,
    name: &str,
    candidates: impl Iterator<Item = &'c str>,
) -> Diagnostic {
    let (allowed, folded) = (name.len().min(6) / 3, name.to_lowercase());
    let nearest = candidates
        .filter(|candidate| name.len() < 64 && candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&folded, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min();
    let span = error.span;
    match nearest {
        Some((_, meant)) => error.fix(Fix::replace(format!("write `{meant}`"), span, meant)),
        None => error,
    }
}
