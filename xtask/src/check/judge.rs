//! Deciding whether tylab's answer meets the expectations.

use std::ffi::OsStr;

use super::answer::{Answer, Diagnostic, Item};
use super::expectation::{Claim, Expectation, bare};
use super::process::Tylab;
use super::{Job, read_text};
use crate::same_type::Notation;

pub(super) struct Judge {
    pub(super) tylab: Tylab,
    pub(super) certify: bool,
    pub(super) strict: bool,
    pub(super) language_flags: Vec<String>,
    pub(super) library_flags: Vec<String>,
}

#[derive(Default)]
pub(super) struct Outcome {
    /// The number of expectations that were met.
    pub(super) passed: usize,
    pub(super) faults: Vec<Fault>,
    pub(super) has_errors: bool,
}

pub(super) struct Fault {
    pub(super) line: usize,
    pub(super) subject: String,
    pub(super) reason: String,
}

impl Fault {
    fn unmet(expectation: &Expectation, reason: String) -> Fault {
        Fault { line: expectation.line, subject: expectation.to_string(), reason }
    }
}

type Verdict = Result<(), String>;

fn require(holds: bool, otherwise: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(otherwise()) }
}

impl Judge {
    pub(super) fn judge(&self, job: &Job) -> Outcome {
        let answer = match self.check(job) {
            Ok(answer) => answer,
            Err(reason) => return no_answer(job, reason),
        };
        let notation = if job.file.extension().is_some_and(|e| e.eq_ignore_ascii_case("geom")) {
            Notation::GeomLab
        } else {
            Notation::haskell(answer.modules.iter().filter_map(|module| read_text(&module.path)))
        };
        let case = Case { judge: self, job, answer: &answer, notation };
        let unmet = |e| case.meets(e).err().map(|reason| Fault::unmet(e, reason));
        let mut faults: Vec<Fault> = job.expectations.iter().filter_map(unmet).collect();
        let passed = job.expectations.len() - faults.len();
        if self.strict {
            faults.extend(case.unexpected().map(|diagnostic| Fault {
                line: diagnostic.span.start.line,
                subject: "nothing expects this".into(),
                reason: diagnostic.summary(),
            }));
        }
        Outcome { passed, faults, has_errors: case.diagnostics(None).any(Diagnostic::is_error) }
    }

    fn check(&self, job: &Job) -> Result<Answer, String> {
        let mut arguments = ["check", "-j", "1", "--format", "json", "--engine", &job.spec]
            .map(OsStr::new)
            .to_vec();
        if self.certify {
            arguments.push(OsStr::new("--certify"));
        }
        arguments.extend(self.language_flags.iter().chain(&self.library_flags).map(OsStr::new));
        arguments.extend([OsStr::new("--"), job.file.as_os_str()]);
        let finished = self.tylab.call(&arguments)?;
        let answer = serde_json::from_str::<Answer>(&finished.output);
        if let Some(0 | 1) = finished.status {
            let answer = answer.map_err(|error| format!("unreadable answer: {error}"))?;
            return require(!answer.modules.is_empty(), || "no module".into()).map(|()| answer);
        }
        let diagnostics = answer.iter().flat_map(|a| &a.modules).flat_map(|m| &m.diagnostics);
        let internal =
            diagnostics.filter(|d| d.phase == "internal").map(Diagnostic::summary).next();
        let status = finished.status.map_or("a signal".into(), |status| format!("status {status}"));
        Err(format!("ended with {status}: {}", internal.unwrap_or(finished.errors).trim()))
    }
}

fn no_answer(job: &Job, reason: String) -> Outcome {
    let mut faults: Vec<_> =
        job.expectations.iter().map(|e| Fault::unmet(e, reason.clone())).collect();
    if faults.is_empty() {
        faults.push(Fault { line: 1, subject: "no verdict".into(), reason });
    }
    Outcome { passed: 0, faults, has_errors: true }
}

/// A job with its answer.
struct Case<'a> {
    judge: &'a Judge,
    job: &'a Job,
    answer: &'a Answer,
    notation: Notation,
}

impl Case<'_> {
    /// Those of a binding or declaration, or those of the file and all that it imports.
    fn diagnostics(&self, name: Option<&str>) -> impl Iterator<Item = &Diagnostic> {
        let modules = self.answer.modules.iter().take(if name.is_some() { 1 } else { usize::MAX });
        modules.flat_map(|module| &module.diagnostics).filter(move |d| d.belongs_to(name))
    }

    fn item(&self, name: &str) -> Result<&Item, String> {
        let module = &self.answer.modules[0];
        let mut items = module.bindings.iter().chain(&module.declarations);
        items.find(|item| bare(&item.name) == name).ok_or_else(|| "not reported".into())
    }

    fn meets(&self, expectation: &Expectation) -> Verdict {
        let name = expectation.name.as_deref();
        match &expectation.claim {
            Claim::Accepted => self.accepted(name),
            Claim::Type(wanted) => self.has(name, wanted, |item| item.r#type.as_deref()),
            Claim::Kind(wanted) => self.has(name, wanted, |item| item.kind.as_deref()),
            Claim::Value(wanted) => self.prints(name, wanted),
            Claim::Rejected => self.rejected(name).map(drop),
            Claim::Blames(text) => {
                let blamed = &self.rejected(name)?.span.text;
                require(blamed == text, || format!("blames `{blamed}`"))
            }
            Claim::Mentions(text) => {
                let words = self.rejected(name)?.words();
                require(words.contains(text), || format!("says {words:?}"))
            }
            Claim::Unsupported => {
                let first = self.refused(name, "unsupported")?;
                require(first.phase == "unsupported", || first.summary())
            }
            Claim::Reports(code) => {
                let codes: Vec<&String> = self.diagnostics(name).map(|d| &d.code).collect();
                require(codes.contains(&code), || format!("reports {codes:?}"))
            }
        }
    }

    fn accepted(&self, name: Option<&str>) -> Verdict {
        if let Some(error) = self.diagnostics(name).find(|d| d.is_error()) {
            return Err(error.summary());
        }
        let items = match name {
            Some(name) => std::slice::from_ref(self.item(name)?),
            None => &self.answer.modules[0].bindings,
        };
        items.iter().try_for_each(|item| {
            require(item.status == "accepted", || format!("{} is {}", item.name, item.status))?;
            // Structural types have no certificate. Their soundness is tested by running.
            let is_exempt = item.r#type.is_none() || self.answer.modules[0].engine == "structural";
            let certified = is_exempt || item.certified == Some(true);
            require(certified || !self.judge.certify, || format!("{} is not certified", item.name))
        })
    }

    /// The first error of something that has this `status`.
    fn refused(&self, name: Option<&str>, status: &str) -> Result<&Diagnostic, String> {
        let first = self.diagnostics(name).find(|d| d.is_error());
        if let Some(item) = name.map(|name| self.item(name)).transpose()? {
            let detail =
                || item.r#type.clone().or(first.map(Diagnostic::summary)).unwrap_or_default();
            require(item.status == status, || format!("{}: {}", item.status, detail()))?;
        }
        first.ok_or_else(|| "no error".into())
    }

    fn rejected(&self, name: Option<&str>) -> Result<&Diagnostic, String> {
        let first = self.refused(name, "rejected")?;
        require(first.is_about_types(), || first.summary()).map(|()| first)
    }

    fn has(&self, name: Option<&str>, wanted: &str, part: fn(&Item) -> Option<&str>) -> Verdict {
        self.accepted(name)?;
        let found = part(self.item(name.unwrap_or("*"))?).ok_or("has none")?;
        require(self.notation.same(wanted, found), || format!("has {found}"))
    }

    fn prints(&self, name: Option<&str>, wanted: &str) -> Verdict {
        self.accepted(name)?;
        let name = &self.item(name.unwrap_or("*"))?.name;
        let mut arguments =
            ["run", "--engine", &self.job.spec, "--eval", name].map(OsStr::new).to_vec();
        arguments.extend(self.judge.language_flags.iter().map(OsStr::new));
        arguments.push(self.job.file.as_os_str());
        let finished = self.judge.tylab.call(&arguments)?;
        let printed = finished.output.trim();
        require(printed == wanted, || format!("prints {printed:?} {}", finished.errors.trim()))
    }

    /// Warnings count only in a file that expects one, so that other files need not list them.
    fn unexpected(&self) -> impl Iterator<Item = &Diagnostic> {
        let expected = |diagnostic: &Diagnostic| {
            let about_it = |e: &&Expectation| diagnostic.belongs_to(e.name.as_deref());
            self.job.expectations.iter().filter(about_it).any(|e| match &e.claim {
                Claim::Reports(code) => *code == diagnostic.code,
                Claim::Unsupported => diagnostic.phase == "unsupported",
                Claim::Rejected | Claim::Blames(_) | Claim::Mentions(_) => {
                    diagnostic.is_error() && diagnostic.is_about_types()
                }
                _ => false,
            })
        };
        let warnings_count = self.diagnostics(None).any(|d| !d.is_error() && expected(d));
        self.diagnostics(None).filter(move |d| (d.is_error() || warnings_count) && !expected(d))
    }
}
