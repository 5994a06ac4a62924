//! What tylab has to say about a program.

use std::any::Any;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use tylab_names::Symbol;

use crate::Span;

/// The stable name of a kind of message, such as `T0001`. Its letter gives the phase.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct Code(&'static str);

impl Code {
    /// A letter (`S`, `N`, `K`, `T`, `C`, `D`, `U`, `L` or `I`, in the order of [`Phase`]) and
    /// four digits.
    pub const fn new(code: &'static str) -> Code {
        Code(code)
    }

    /// The code as it is printed.
    pub const fn as_str(self) -> &'static str {
        self.0
    }

    /// The part of the checker that this code belongs to.
    pub fn phase(self) -> Phase {
        match self.0.as_bytes().first() {
            Some(b'S') => Phase::Syntax,
            Some(b'N') => Phase::Scope,
            Some(b'K') => Phase::Kind,
            Some(b'T') => Phase::Type,
            Some(b'C') => Phase::Class,
            Some(b'D') => Phase::Directive,
            Some(b'U') => Phase::Unsupported,
            Some(b'L') => Phase::Limit,
            _ => Phase::Internal,
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

/// The part of the checker that a diagnostic comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
#[non_exhaustive]
pub enum Phase {
    /// Reading and parsing.
    Syntax,
    /// Names, imports and exports.
    Scope,
    /// Kinds.
    Kind,
    /// Types.
    Type,
    /// Classes and instances.
    Class,
    /// Directive files.
    Directive,
    /// The engine cannot type this construct, which may well be right.
    Unsupported,
    /// A limit on size or work was passed.
    Limit,
    /// A fault of tylab's own.
    Internal,
}

impl Phase {
    /// The phase's name in JSON.
    pub const fn as_str(self) -> &'static str {
        match self {
            Phase::Syntax => "syntax",
            Phase::Scope => "scope",
            Phase::Kind => "kind",
            Phase::Type => "type",
            Phase::Class => "class",
            Phase::Directive => "directive",
            Phase::Unsupported => "unsupported",
            Phase::Limit => "limit",
            Phase::Internal => "internal",
        }
    }
}

/// Whether a diagnostic rejects the program.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// An error or a warning.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it rejects the program.
    pub severity: Severity,
    /// Its kind.
    pub code: Code,
    /// The top-level binding or declaration that it belongs to.
    pub owner: Option<Symbol>,
    /// What is wrong, in one sentence.
    pub message: String,
    /// The place that is blamed.
    pub span: Span,
    /// Places that bear on it. A label at [`span`](Self::span) annotates the blamed place.
    pub labels: Vec<Label>,
    /// Explanations and hints.
    pub notes: Vec<String>,
    /// Ways to mend it, the best first.
    pub fixes: Vec<Fix>,
    attachment: Attachment,
}

/// What the diagnostic says, as data of a crate that knows more than this one, such as types. It
/// adds nothing to the words, so comparisons ignore it.
#[derive(Clone, Default)]
struct Attachment(Option<Arc<dyn Any + Send + Sync + RefUnwindSafe>>);

impl PartialEq for Attachment {
    fn eq(&self, _: &Attachment) -> bool {
        true
    }
}

impl Eq for Attachment {}

impl fmt::Debug for Attachment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl Diagnostic {
    /// An error.
    pub fn error(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            code,
            owner: None,
            message: message.into(),
            span,
            labels: Vec::new(),
            notes: Vec::new(),
            fixes: Vec::new(),
            attachment: Attachment::default(),
        }
    }

    /// A warning.
    pub fn warning(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, span, message) }
    }

    /// Whether it rejects the program.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Sets the owner.
    #[must_use]
    pub fn owned_by(mut self, owner: Symbol) -> Diagnostic {
        self.owner = Some(owner);
        self
    }

    /// Adds a label.
    #[must_use]
    pub fn label(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.labels.push(Label { span, message: message.into() });
        self
    }

    /// Adds a note.
    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Diagnostic {
        self.notes.push(note.into());
        self
    }

    /// Adds a fix.
    #[must_use]
    pub fn fix(mut self, fix: Fix) -> Diagnostic {
        self.fixes.push(fix);
        self
    }

    /// Keeps data with the diagnostic, in the place of any earlier data.
    #[doc(hidden)]
    #[must_use]
    pub fn attach(self, data: Arc<dyn Any + Send + Sync + RefUnwindSafe>) -> Diagnostic {
        Diagnostic { attachment: Attachment(Some(data)), ..self }
    }

    /// The data that was [attached](Self::attach), if it is a `T`.
    #[doc(hidden)]
    pub fn attachment<T: Any>(&self) -> Option<&T> {
        let data: &dyn Any = self.attachment.0.as_deref()?;
        data.downcast_ref()
    }
}

/// A place with a remark on it.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Label {
    /// The place.
    pub span: Span,
    /// The remark.
    pub message: String,
}

/// Edits that together mend a diagnostic.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// What the edits do, as an imperative.
    pub title: String,
    /// The edits, which do not overlap.
    pub edits: Vec<Edit>,
    /// Whether it is clearly ahead of all other ways to mend the diagnostic, so that it may be
    /// applied without asking.
    pub is_preferred: bool,
}

impl Fix {
    /// A fix of one edit.
    pub fn replace(title: impl Into<String>, span: Span, replacement: impl Into<String>) -> Fix {
        Fix::new(title, vec![Edit::new(span, replacement)])
    }

    /// A fix of any number of edits.
    pub fn new(title: impl Into<String>, edits: Vec<Edit>) -> Fix {
        Fix { title: title.into(), edits, is_preferred: true }
    }

    /// Adds an edit.
    #[must_use]
    pub fn and_replace(mut self, span: Span, replacement: impl Into<String>) -> Fix {
        self.edits.push(Edit::new(span, replacement));
        self
    }
}

/// New text for a span.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Edit {
    /// What goes.
    pub span: Span,
    /// What comes in its place.
    pub replacement: String,
}

impl Edit {
    /// Puts `replacement` in the place of `span`.
    pub fn new(span: Span, replacement: impl Into<String>) -> Edit {
        Edit { span, replacement: replacement.into() }
    }
}
