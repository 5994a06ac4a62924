//! GHC's verdict on each binding of a program that tylab has read.
//!
//! The [oracle](tylab_ghc::oracle) runs GHC on one text. `judge.rs` gets from that a verdict for each
//! binding of a module, `types.rs` reads GHC's types, and `rounds.rs` chooses the signatures that
//! can be erased together.

mod judge;
mod outline;
mod rounds;
mod types;

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use tylab_check::{HaskellModule, Signed};
use tylab_diagnostics::{Code, Diagnostic};
use tylab_driver::{CheckedModule, Report, Stage, Statistics, Status};
use tylab_ghc::oracle::Oracle;
use tylab_hir::ValueId;
use tylab_names::{Name, Symbol};
use tylab_threads::Threads;

use self::judge::{Judge, Judgement};
use self::types::TypeReader;
use crate::answers::{Answer, Answers, Outcome, Typed, key_of};

const ILL_TYPED: Code = Code::new("T0097");
const UNREADABLE: Code = Code::new("N0097");
pub(crate) const NO_VERDICT: Code = Code::new("U0097");

/// What GHC makes of all the modules of one check.
pub(crate) struct Ghc<'a> {
    oracle: &'a Oracle,
    modules: &'a [Arc<CheckedModule>],
    /// By module, those that it imports, directly or not.
    reached: Vec<BTreeSet<usize>>,
    judgements: Vec<OnceLock<Judgement>>,
}

impl<'a> Ghc<'a> {
    /// Gives GHC each module of `report`, after those that it imports.
    pub(crate) fn check(oracle: &'a Oracle, report: &'a Report, threads: Threads<'_>) -> Ghc<'a> {
        let modules = report.all_modules();
        let judgements = modules.iter().map(|_| OnceLock::new()).collect();
        let ghc = Ghc { oracle, modules, reached: reached(modules), judgements };
        let mut order = Vec::from_iter(0..modules.len());
        order.sort_by_key(|&module| ghc.reached[module].len());
        threads.in_dependency_order(
            &order,
            |module| ghc.reached[module].iter().copied(),
            |module| {
                if let Some(judgement) = ghc.judge(module, &[]) {
                    ghc.judgements[module].get_or_init(|| judgement);
                }
            },
        );
        ghc
    }

    /// GHC's judgement of a module without the `erased` signatures. `None` unless it is Haskell.
    fn judge(&self, position: usize, erased: &[Signed]) -> Option<Judgement> {
        let mut interfaces: Vec<&Path> = Vec::new();
        let module = &self.modules[position];
        for &import in &self.reached[position] {
            let Some(folder) = self.judgements[import].get().and_then(|it| it.interface.as_ref())
            else {
                let reason = format!(
                    "it imports `{}`, on which GHC gives no verdict",
                    self.modules[import].name()
                );
                return Some(Judgement::withheld(module, &reason));
            };
            interfaces.push(folder.path());
        }
        Some(Judge::new(self.oracle, module, &interfaces)?.judge(erased))
    }

    /// What GHC says of `module`, which is one of the report's.
    pub(crate) fn answers(
        &self,
        module: &'a CheckedModule,
        erases: bool,
        threads: Threads<'_>,
    ) -> Answers<'a> {
        let position = self.modules.iter().position(|it| std::ptr::eq(&**it, module));
        let judgement = position.and_then(|it| self.judgements[it].get());
        let (Some(position), Some(judgement), Some(haskell)) =
            (position, judgement, module.haskell())
        else {
            return Answers::of_engine(module);
        };
        let reader = AnswerReader { module, haskell, types: TypeReader::new(module, haskell) };
        let bindings = module.bindings().iter().filter(|it| !it.is_member());
        let mut answers = Answers {
            module,
            bindings: bindings
                .map(|it| (key_of(it), reader.answer(judgement, it.name(), it.has_signature())))
                .collect(),
            errors: judgement.errors.iter().map(|(_, error)| reader.as_written(error)).collect(),
            statistics: Statistics::default(),
            erasing: Statistics::default(),
        };
        answers.statistics.add_time(Stage::Infer, judgement.time);
        if erases && judgement.interface.is_some() {
            let rounds = rounds::of(haskell);
            let judgements =
                threads.map(rounds.len(), |round| self.judge(position, &rounds[round]));
            for (round, erased) in rounds.iter().zip(judgements) {
                let Some(erased) = erased else { continue };
                answers.erasing.add_time(Stage::Infer, erased.time);
                for &signed in round {
                    reader.erase(&mut answers, signed, judgement, &erased);
                }
            }
        }
        answers
    }
}

/// By module, those that it imports, directly or not.
fn reached(modules: &[Arc<CheckedModule>]) -> Vec<BTreeSet<usize>> {
    let declared = modules
        .iter()
        .enumerate()
        .filter_map(|(at, it)| Some((Arc::as_ptr(it.haskell()?.declared()), at)));
    let positions: FxHashMap<_, _> = declared.collect();
    let imports = |at: usize| {
        modules[at].imports().iter().filter_map(|it| positions.get(&Arc::as_ptr(&it.module)))
    };
    let closure = |start: usize| {
        let (mut reached, mut waiting) = (BTreeSet::new(), Vec::from_iter(imports(start)));
        while let Some(&next) = waiting.pop() {
            if reached.insert(next) {
                waiting.extend(imports(next));
            }
        }
        reached
    };
    (0..modules.len()).map(closure).collect()
}

/// Turns judgements of one module into answers for its bindings.
struct AnswerReader<'a> {
    module: &'a CheckedModule,
    haskell: &'a HaskellModule,
    types: TypeReader<'a>,
}

impl AnswerReader<'_> {
    fn answer(&self, judgement: &Judgement, ident: Symbol, has_signature: bool) -> Answer {
        let name = self.haskell.hir.id.name(ident);
        let error = self.haskell.hir.value(name).and_then(|value| judgement.error_in(value));
        let printed = judgement.types.get(&ident.prefix_form());
        match (error, printed) {
            (None, Some(printed)) => Answer {
                status: Status::Accepted,
                outcome: Outcome::Accepted,
                ty: Some(self.type_of(name, printed, has_signature)),
                ..self.refusal(ident, None)
            },
            _ => self.refusal(ident, error),
        }
    }

    /// GHC prints a signature back, so that is shown as tylab shows it.
    fn type_of(&self, name: Name, printed: &str, has_signature: bool) -> Typed {
        let accepted =
            self.module.binding(name.ident().as_str()).filter(|it| it.needs().is_empty());
        let declared = self.haskell.env.value(name).filter(|_| has_signature && accepted.is_some());
        let declared =
            declared.map(|it| it.scheme.clone()).filter(|it| *it != tylab_types::Scheme::bottom());
        let scheme = declared.or_else(|| self.types.read(printed));
        let text = scheme.as_ref().map_or_else(|| printed.to_owned(), ToString::to_string);
        Typed { text, scheme, is_structural: false }
    }

    /// With no `error`, GHC has not come to the binding.
    fn refusal(&self, name: Symbol, error: Option<&Diagnostic>) -> Answer {
        Answer {
            name,
            is_member: false,
            status: if error.is_some() { Status::Rejected } else { Status::Unsupported },
            outcome: error.map_or(Outcome::Unread, Outcome::of_error),
            ty: None,
            certified: None,
            error: error.map(|it| self.as_written(it)),
            erasure: None,
        }
    }

    /// Replaces the answer for `signed` by that of the judgement in which it was `erased`.
    fn erase(
        &self,
        answers: &mut Answers<'_>,
        signed: Signed,
        before: &Judgement,
        erased: &Judgement,
    ) {
        let name = signed.definition.name;
        let (Some(binding), Some(declared)) =
            (self.module.binding(name.ident().as_str()), self.haskell.env.value(name))
        else {
            return;
        };
        // The blame may fall on an unsigned binding that is now in one group with it.
        let is_new = |partner: &ValueId| before.error_in(*partner).is_none();
        let partners =
            self.haskell.group_without_signature(signed.value).into_iter().filter(is_new);
        let answer = match partners.filter_map(|it| erased.error_in(it)).next() {
            Some(error) if erased.error_in(signed.value).is_none() => {
                self.refusal(name.ident(), Some(error))
            }
            _ => self.answer(erased, name.ident(), false),
        };
        let features = self.haskell.features_of(signed, &declared.scheme);
        answers.replace(key_of(binding), answer, declared.scheme.clone(), features);
    }

    fn as_written(&self, error: &Diagnostic) -> Diagnostic {
        let mut error = error.clone();
        error.span = self.module.input().written(error.span);
        error
    }
}
