//! From GHC's errors in a module to a verdict on each of its bindings.
//!
//! One run of GHC does not show all. It stops at most errors that are not of types, and it keeps quiet
//! about ambiguous types while there is a mismatch. After an error in a binding without a signature it
//! goes on with a wrong type, which makes errors in the binding's users. So we replace the bindings
//! that have errors by ones that fit any use, and ask again.

use std::path::Path;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;
use tempfile::TempDir;
use tylab_check::{HaskellModule, Signed, without_signatures};
use tylab_diagnostics::{Diagnostic, Edit, Phase, Span};
use tylab_driver::CheckedModule;
use tylab_ghc::oracle::{Complaint, Oracle, Question, Reply, Topic, runs_code};
use tylab_hir::ValueId;
use tylab_syntax::{Edition, Extension, Extensions, SyntaxKind};

use super::outline::{Outline, Part};
use super::{ILL_TYPED, NO_VERDICT, UNREADABLE};

/// How often GHC is asked about one text.
const MOST_RUNS: usize = 12;

/// What GHC makes of one module.
#[derive(Default)]
pub(super) struct Judgement {
    /// Each with the binding or method that it is in. The spans are in the preprocessed text.
    pub(super) errors: Vec<(Option<ValueId>, Diagnostic)>,
    /// By a variable's name, its type as GHC prints it.
    pub(super) types: FxHashMap<String, String>,
    /// There is none unless GHC came to the end of the module.
    pub(super) interface: Option<TempDir>,
    pub(super) time: Duration,
}

impl Judgement {
    pub(super) fn withheld(module: &CheckedModule, reason: &str) -> Judgement {
        let message = format!("GHC gives no verdict on this module: {reason}");
        let error = Diagnostic::error(NO_VERDICT, module.input().start(), message);
        Judgement { errors: vec![(None, error)], ..Judgement::default() }
    }

    pub(super) fn error_in(&self, value: ValueId) -> Option<&Diagnostic> {
        self.errors.iter().find(|(place, _)| *place == Some(value)).map(|(_, error)| error)
    }
}

/// Asks GHC about one module.
pub(super) struct Judge<'a> {
    oracle: &'a Oracle,
    module: &'a CheckedModule,
    haskell: &'a HaskellModule,
    interfaces: &'a [&'a Path],
    outline: Outline<'a>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(
        oracle: &'a Oracle,
        module: &'a CheckedModule,
        interfaces: &'a [&'a Path],
    ) -> Option<Judge<'a>> {
        let haskell = module.haskell()?;
        Some(Judge { oracle, module, haskell, interfaces, outline: Outline::new(module, haskell) })
    }

    pub(super) fn judge(&self, erased: &[Signed]) -> Judgement {
        if let Some(reason) = self.reason_to_withhold() {
            return Judgement::withheld(self.module, &reason);
        }
        let started = Instant::now();
        let judgement = self.ask_until_settled(erased);
        let judgement =
            judgement.unwrap_or_else(|error| Judgement::withheld(self.module, &error.to_string()));
        Judgement { time: started.elapsed(), ..judgement }
    }

    fn reason_to_withhold(&self) -> Option<String> {
        let extensions = self.haskell.hir.extensions;
        let mut on = Extension::ALL.iter().copied().filter(|&it| extensions.has(it));
        let has_macros = on.clone().any(|it| it != Extension::CPP && runs_code(it.name()));
        let mut errors = self.module.diagnostics().iter().filter(|it| it.is_error());
        if has_macros && errors.any(is_unknown_syntax) {
            return Some("its Template Haskell would make GHC run code".to_owned());
        }
        if self.module.input().preprocessed.as_ref().is_some_and(|it| it.is_faulty()) {
            return Some("its text could not be preprocessed".to_owned());
        }
        let lacking =
            on.find(|&it| !self.oracle.knows(it.name()) && !Extensions::default().has(it))?;
        Some(format!("GHC {} lacks the extension {}", self.oracle.version(), lacking.name()))
    }

    fn ask_until_settled(&self, erased: &[Signed]) -> std::io::Result<Judgement> {
        let mut unsigned = erased.to_vec();
        let (mut judgement, mut replaced) = (Judgement::default(), Vec::new());
        let mut is_strict = true;
        for run in 1..=MOST_RUNS {
            let Reply { complaints, types, interface } =
                self.ask(&unsigned, &replaced, is_strict)?;
            let mut errors: Vec<_> = complaints.iter().map(|it| self.error(it)).collect();
            errors
                .retain(|(part, _)| !matches!(part, Part::Body(value) if replaced.contains(value)));
            // A file without a package may write what GHC2021 allows, and not say so.
            let is_loose = self.haskell.hir.extensions.edition().is_none();
            if is_strict && is_loose && errors.iter().any(|(_, error)| error.code == UNREADABLE) {
                is_strict = false;
                continue;
            }
            let culprits = self.culprits(&errors, &unsigned);
            let is_last = culprits.is_empty() || run == MOST_RUNS;
            errors.retain(|(part, _)| {
                is_last || part.value().is_some_and(|it| culprits.contains(&it))
            });
            for (part, _) in &errors {
                if let Part::Signature(signed) = *part {
                    unsigned.push(signed);
                }
            }
            judgement.errors.extend(errors.into_iter().map(|(part, error)| (part.value(), error)));
            replaced.extend(culprits);
            if is_last {
                // GHC qualifies a name if an import has the same.
                let qualifier = format!("{}.", self.module.name());
                let types =
                    types.into_iter().map(|(name, ty)| (name.replacen(&qualifier, "", 1), ty));
                (judgement.types, judgement.interface) = (types.collect(), interface);
                break;
            }
        }
        Ok(judgement)
    }

    /// The bindings to replace before the next run: those with errors, unless these may only follow
    /// from the wrong type of another.
    fn culprits(&self, errors: &[(Part, Diagnostic)], unsigned: &[Signed]) -> Vec<ValueId> {
        let mut faulty: Vec<ValueId> = errors.iter().filter_map(|(part, _)| part.value()).collect();
        faulty.sort_unstable();
        faulty.dedup();
        let lacks_signature = |id: ValueId| {
            self.outline.lacks_signature(id) || unsigned.iter().any(|it| it.value == id)
        };
        let misleads = |id: ValueId, user: ValueId| {
            id != user && lacks_signature(id) && self.outline.depends_on(user, id, &lacks_signature)
        };
        let is_misled =
            |user: ValueId| faulty.iter().any(|&it| misleads(it, user) && !misleads(user, it));
        faulty.iter().copied().filter(|&it| !is_misled(it)).collect()
    }

    fn ask(
        &self,
        unsigned: &[Signed],
        replaced: &[ValueId],
        is_strict: bool,
    ) -> std::io::Result<Reply> {
        let mut edits: Vec<Edit> =
            replaced.iter().filter_map(|&it| self.outline.stand_in(it)).collect();
        edits.extend(without_signatures(self.haskell, unsigned));
        let text = self.outline.edited(edits);
        let first = tylab_syntax::tokens(&text).find(|token| !token.kind().is_trivia());
        self.oracle.ask(Question {
            name: self.module.name(),
            text: &text,
            has_header: first.is_some_and(|it| it.kind() == SyntaxKind::ModuleKeyword),
            has_main: self.module.binding("main").is_some(),
            is_boot: self.module.input().is_boot,
            extensions: &extensions(self.haskell.hir.extensions, is_strict),
            interfaces: self.interfaces,
            packages: self.haskell.reach.as_deref(),
        })
    }

    fn error(&self, complaint: &Complaint) -> (Part, Diagnostic) {
        let start = self.outline.offset(complaint.start);
        let end = self.outline.offset((complaint.end.0, complaint.end.1.saturating_add(1)));
        let (part, owner) = self.outline.part_at(start);
        let is_about_a_term = complaint.topic == Topic::Types && matches!(part, Part::Body(_));
        let code = if is_about_a_term { ILL_TYPED } else { UNREADABLE };
        let span = Span::new(self.haskell.source.id(), start, end.max(start));
        let mut error = Diagnostic::error(code, span, complaint.message.clone());
        error.owner = owner;
        (part, error)
    }
}

/// Whether it is the kind of error that tylab gives for a splice or a quotation.
fn is_unknown_syntax(error: &Diagnostic) -> bool {
    error.code.as_str() == "U0002" || error.code.phase() == Phase::Syntax
}

/// How `on` differs from Haskell 2010. Unless `is_strict`, that includes what a loose file may write
/// unasked. Safe Haskell is left out, as tylab does not check it.
fn extensions(on: Extensions, is_strict: bool) -> Vec<(&'static str, bool)> {
    let report = Extensions::default().in_edition(Edition::Haskell2010);
    let setting = |&extension: &Extension| {
        let is_on = if is_strict { on.asks_for(extension) } else { on.has(extension) };
        // `GADTs` implies `MonoLocalBinds`, which a module may turn off again.
        let differs = is_on != report.has(extension) || extension == Extension::MonoLocalBinds;
        let is_of_safety = ["Safe", "Trustworthy", "Unsafe"].contains(&extension.name());
        (differs && !is_of_safety).then_some((extension.name(), is_on))
    };
    Extension::ALL.iter().filter_map(setting).collect()
}
