//! Collects diagnostics, and words those that several passes share.

use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_names::Symbol;

use crate::names::{Failure, Unknown, similar, suggest};
use crate::tree::{Syntax, ident};
use crate::{MissingUse, Namespace, Scope, codes};

/// A search for similar names reads the whole scope, so only so many of a module's unknown names
/// get one.
const SUGGESTION_BUDGET: usize = 200;

#[derive(Default)]
pub(crate) struct Report {
    /// The owner of what is reported from now on.
    owner: Option<Symbol>,
    /// Whether the current declaration has a fault.
    broken: bool,
    diagnostics: Vec<Diagnostic>,
    unknown: Vec<(Option<Symbol>, Unknown)>,
    /// The names that are unknown for a cause that is reported elsewhere.
    missing: Vec<Unknown>,
    /// Whether the current declaration binds variables that cannot be named.
    hides_variables: bool,
    /// How many searches [`Report::misspelt`] has been asked for.
    searches: usize,
}

impl Report {
    /// Starts on another declaration.
    pub(crate) fn begin(&mut self, owner: Option<Symbol>) {
        self.owner = owner;
        self.broken = false;
        self.hides_variables = false;
    }

    pub(crate) fn is_broken(&self) -> bool {
        self.broken
    }

    /// Notes that the declaration suffers from a fault that is reported elsewhere.
    pub(crate) fn mark_broken(&mut self) {
        self.broken = true;
    }

    pub(crate) fn push(&mut self, mut diagnostic: Diagnostic) {
        self.broken |= diagnostic.is_error();
        diagnostic.owner = diagnostic.owner.or(self.owner);
        self.diagnostics.push(diagnostic);
    }

    pub(crate) fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.push(Diagnostic::error(code, span, message));
    }

    /// Reports `error`, and offers those of `candidates` that are near to `written`.
    pub(crate) fn misspelt(
        &mut self,
        error: Diagnostic,
        written: Symbol,
        candidates: impl Iterator<Item = Symbol>,
    ) {
        self.searches += 1;
        let names = (self.searches <= SUGGESTION_BUDGET).then(|| similar(written, candidates));
        self.push(suggest(error, None, &names.unwrap_or_default()));
    }

    pub(crate) fn unknown(&mut self, unknown: Unknown) {
        self.broken = true;
        if self.hides_variables && unknown.may_be_local() {
            self.missing.push(unknown);
        } else {
            self.unknown.push((self.owner, unknown));
        }
    }

    /// Whether the unknown variable `ident` is a typed hole, and cannot be an unknown field.
    pub(crate) fn is_hole(&self, ident: Symbol) -> bool {
        ident.as_str().starts_with('_') && !self.hides_variables
    }

    /// Notes a pattern `C {..}` whose constructor is unknown. Any variable may be one of its fields,
    /// even one that has another meaning outside, so the declaration cannot be checked.
    pub(crate) fn unknown_fields(&mut self) {
        (self.broken, self.hides_variables) = (true, true);
    }

    /// Notes that what the syntax at `span` stands for is missing.
    pub(crate) fn missing_syntax(&mut self, ident: impl Into<Symbol>, span: Span) {
        self.broken = true;
        self.missing.push(Unknown::implied(ident.into(), span));
    }

    /// Whether a missing name has been met.
    pub(crate) fn has_missing(&self) -> bool {
        !self.missing.is_empty()
    }

    pub(crate) fn take_missing(&mut self, scope: &Scope) -> Vec<MissingUse> {
        self.missing.drain(..).map(|it| it.into_missing(scope)).collect()
    }

    /// Reports why `name` could not be resolved.
    #[cold]
    pub(crate) fn unresolved(&mut self, failure: Failure, namespace: Namespace, name: Syntax<'_>) {
        match failure {
            Failure::Unknown => self.unknown(Unknown::new(namespace, name)),
            Failure::Ambiguous(candidates) => {
                self.push(candidates.diagnostic(codes::AMBIGUOUS_NAME, name))
            }
            Failure::Excused => self.missing.push(Unknown::new(namespace, name)),
        }
    }

    pub(crate) fn append(&mut self, mut other: Report) {
        self.diagnostics.append(&mut other.diagnostics);
        self.unknown.append(&mut other.unknown);
        self.missing.append(&mut other.missing);
    }

    /// All diagnostics, in source order.
    pub(crate) fn finish(mut self, scope: &Scope) -> Vec<Diagnostic> {
        self.unknown.sort_by_key(|(_, unknown)| unknown.span);
        for (number, (owner, unknown)) in self.unknown.into_iter().enumerate() {
            let mut diagnostic = unknown.diagnostic((number < SUGGESTION_BUDGET).then_some(scope));
            diagnostic.owner = owner;
            self.diagnostics.push(diagnostic);
        }
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
        // A type that several constructors or methods share is lowered once for each.
        self.diagnostics.dedup();
        self.diagnostics
    }
}

pub(crate) fn duplicate_definition(name: Symbol, span: Span, earlier: Span) -> Diagnostic {
    let (earlier, later) = (span.min(earlier), span.max(earlier));
    Diagnostic::error(codes::DUPLICATE_DEFINITION, later, format!("`{name}` is defined twice"))
        .label(earlier, "it is first defined here")
}

/// `what` is "signature" or "fixity declaration".
pub(crate) fn duplicate_annotation(what: &str, name: Syntax<'_>, earlier: Span) -> Diagnostic {
    let message = format!("`{}` has a second {what}", ident(name));
    Diagnostic::error(codes::DUPLICATE_ANNOTATION, name.name_span(), message)
        .label(earlier, "the first is here")
}

/// `what` is "signature" or "fixity declaration".
pub(crate) fn lone_annotation(what: &str, name: Syntax<'_>) -> Diagnostic {
    let message = format!("`{}` has a {what} but no definition beside it", ident(name));
    Diagnostic::error(codes::LONE_ANNOTATION, name.name_span(), message)
}

/// "no arguments", "1 argument", "2 arguments".
pub(crate) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// "`a`, `b` and `c`", cut short if the list is long.
pub(crate) fn quoted_list<T: std::fmt::Display>(
    items: impl IntoIterator<Item = T>,
    last: &str,
) -> String {
    const SHOWN: usize = 8;
    let mut items = items.into_iter();
    let mut words: Vec<_> = items.by_ref().take(SHOWN).map(|item| format!("`{item}`")).collect();
    words.extend(Some(items.count()).filter(|&more| more > 0).map(|more| format!("{more} more")));
    match words.split_last() {
        Some((end, start)) if !start.is_empty() => format!("{} {last} {end}", start.join(", ")),
        _ => words.concat(),
    }
}
