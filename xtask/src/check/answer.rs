//! The part of `tylab check --format json` that expectations speak of.

use std::path::PathBuf;

use serde::Deserialize;

#[derive(Deserialize)]
pub(super) struct Answer {
    pub(super) modules: Vec<Module>,
}

#[derive(Deserialize)]
pub(super) struct Module {
    pub(super) path: PathBuf,
    #[serde(default)]
    pub(super) engine: String,
    pub(super) bindings: Vec<Item>,
    pub(super) declarations: Vec<Item>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

#[derive(Deserialize)]
pub(super) struct Item {
    pub(super) name: String,
    pub(super) status: String,
    pub(super) r#type: Option<String>,
    pub(super) kind: Option<String>,
    pub(super) certified: Option<bool>,
}

#[derive(Deserialize)]
pub(super) struct Diagnostic {
    pub(super) severity: String,
    pub(super) phase: String,
    pub(super) code: String,
    pub(super) owner: Option<String>,
    pub(super) message: String,
    pub(super) span: Span,
    labels: Vec<Label>,
    notes: Vec<String>,
    fixes: Vec<Fix>,
}

#[derive(Deserialize)]
pub(super) struct Span {
    pub(super) start: Position,
    pub(super) text: String,
}

#[derive(Deserialize)]
pub(super) struct Position {
    pub(super) line: usize,
}

#[derive(Deserialize)]
struct Label {
    message: String,
}

#[derive(Deserialize)]
struct Fix {
    title: String,
}

impl Diagnostic {
    pub(super) fn is_error(&self) -> bool {
        self.severity == "error"
    }

    /// Whether it is what `rejected` means: a syntax or scope error is not.
    pub(super) fn is_about_types(&self) -> bool {
        ["kind", "type", "class", "directive"].contains(&self.phase.as_str())
    }

    /// Whether it is `name`'s. Everything belongs to the file as a whole.
    pub(super) fn belongs_to(&self, name: Option<&str>) -> bool {
        name.is_none() || self.owner.as_deref().map(super::expectation::bare) == name
    }

    pub(super) fn words(&self) -> String {
        let labels = self.labels.iter().map(|label| label.message.as_str());
        let notes = self.notes.iter().map(String::as_str);
        let fixes = self.fixes.iter().map(|fix| fix.title.as_str());
        let words = [self.message.as_str()].into_iter().chain(labels).chain(notes).chain(fixes);
        words.collect::<Vec<_>>().join("\n")
    }

    pub(super) fn summary(&self) -> String {
        format!("{} {}[{}]: {}", self.phase, self.severity, self.code, self.message)
    }
}
