//! Why installed packages cannot be used, and what to do about it.

use std::fmt;

/// Something that keeps installed packages from being used.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// What is wrong, in one line.
    pub cause: String,
    /// What GHC said, if it failed.
    pub output: Option<String>,
    /// What the user can do.
    pub cure: String,
    /// Whether the machine simply has no GHC, which is no fault.
    pub is_absence: bool,
}

impl Problem {
    pub(crate) fn new(cause: impl Into<String>, cure: impl Into<String>) -> Problem {
        Problem { cause: cause.into(), output: None, cure: cure.into(), is_absence: false }
    }

    /// Adds the start of what a failed program wrote.
    pub(crate) fn with_output(self, output: &[u8]) -> Problem {
        const MOST_LINES: usize = 4;
        let output = String::from_utf8_lossy(output);
        let lines = output.lines().map(str::trim).filter(|line| !line.is_empty());
        let start = lines.take(MOST_LINES).collect::<Vec<_>>().join(" ");
        Problem { output: Some(start).filter(|it| !it.is_empty()), ..self }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.output {
            Some(output) => write!(f, "{} ({output}); {}", self.cause, self.cure),
            None => write!(f, "{}; {}", self.cause, self.cure),
        }
    }
}

impl std::error::Error for Problem {}
