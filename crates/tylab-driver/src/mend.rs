//! Applying fixes, round after round, until none is left.

use std::fmt;
use std::path::Path;

use rustc_hash::FxHashSet;
use tylab_check::{CheckedModule, Report};
use tylab_diagnostics::{Edit, Position, SavedFile, SourceFile, Span};

use crate::session::Session;

/// A fix may uncover the next error, as one in syntax does. This many layers are mended.
const MOST_ROUNDS: usize = 16;

/// What applying the fixes of some modules comes to. No file has been changed.
pub struct Mending {
    before: Report,
    after: Report,
    steps: Vec<Step>,
}

impl Mending {
    /// The check of the files as they are.
    pub fn before(&self) -> &Report {
        &self.before
    }

    /// The check of the mended texts. Its named modules are those of [`before`](Self::before).
    pub fn after(&self) -> &Report {
        &self.after
    }

    /// The fixes that were applied, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }
}

/// One fix that was applied, or one signature that was left out. It prints as its place and its title.
#[derive(Clone, Debug)]
pub struct Step {
    path: &'static str,
    position: Position,
    title: String,
}

impl Step {
    /// The file, as messages name it.
    #[doc(hidden)]
    pub fn path(&self) -> &'static str {
        self.path
    }

    pub(crate) fn new(source: &SourceFile, span: Span, title: String) -> Step {
        Step { path: source.path(), position: source.position(span.start()), title }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}: {}", self.path, self.position.line, self.position.column, self.title)
    }
}

impl Session {
    /// Applies each [preferred](tylab_diagnostics::Fix::is_preferred) fix in the named modules, and
    /// checks the result.
    pub fn mend(&mut self, paths: &[impl AsRef<Path>]) -> Mending {
        self.tentatively(|session| {
            let before = session.check(paths);
            let (mut after, mut steps) = (before.clone(), Vec::new());
            for _ in 0..MOST_ROUNDS {
                let done = steps.len();
                for module in after.named_modules() {
                    for (path, file) in module.saved_files() {
                        if let Some((bytes, taken)) = mend_once(module, file) {
                            session.set_buffer(path, bytes);
                            steps.extend(taken);
                        }
                    }
                }
                if steps.len() == done {
                    break;
                }
                after = session.check(paths);
            }
            Mending { before, after, steps }
        })
    }
}

/// Each fix was tried alone, so of two that could bear on each other the second waits a round.
fn mend_once(module: &CheckedModule, file: &SavedFile) -> Option<(Vec<u8>, Vec<Step>)> {
    let (mut edits, mut steps, mut owners) = (Vec::<Edit>::new(), Vec::new(), FxHashSet::default());
    let apart = |a: Span, b: Span| a.end() < b.start() || b.end() < a.start();
    for diagnostic in module.diagnostics().iter().filter(|it| it.span.file() == file.source().id())
    {
        let is_first = !owners.contains(&diagnostic.owner);
        let Some(fix) = diagnostic.fixes.first().filter(|fix| is_first && fix.is_preferred) else {
            continue;
        };
        let free = fix.edits.iter().all(|new| edits.iter().all(|old| apart(old.span, new.span)));
        let savable = || file.edited(&fix.edits).is_some_and(|it| it.encode().is_ok());
        if free && savable() {
            owners.insert(diagnostic.owner);
            steps.push(Step::new(file.source(), diagnostic.span, fix.title.clone()));
            edits.extend_from_slice(&fix.edits);
        }
    }
    let mended = file.edited(&edits).filter(|mended| mended != file)?;
    Some((mended.encode().ok()?, steps))
}
