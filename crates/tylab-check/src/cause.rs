//! Why some bindings could not be checked.

use std::sync::Arc;

use tylab_diagnostics::Diagnostic;
use tylab_project::{Absence, MissingImport};

/// Something that tylab lacks, or a fault, on which bindings rest that have no error of their own.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct RootCause(Arc<Words>);

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
struct Words {
    what: String,
    cure: String,
}

impl RootCause {
    fn new(what: String, cure: &str) -> RootCause {
        RootCause(Arc::new(Words { what, cure: cure.to_owned() }))
    }

    /// `error` is the one that the import has been given.
    pub(crate) fn of_import(import: &MissingImport, error: Option<&Diagnostic>) -> RootCause {
        let name = import.name;
        let advice = error.and_then(|it| it.notes.last()).map(String::as_str);
        match &import.reason {
            Absence::InPackage { likeliest } => {
                RootCause::new(format!("the package {likeliest}"), advice.unwrap_or_default())
            }
            Absence::Generated { .. } => {
                RootCause::new(format!("the generated module `{name}`"), advice.unwrap_or_default())
            }
            Absence::NotFound | Absence::Faulty => {
                RootCause::new(format!("the module `{name}`"), advice.unwrap_or("mend its import"))
            }
        }
    }

    /// `error` says that tylab lacks something.
    pub(crate) fn of_construct(error: &Diagnostic) -> RootCause {
        let what = error.message.trim_start_matches("tylab does not support ");
        RootCause::new(what.to_owned(), "tylab lacks this; only GHC can check what rests on it")
    }

    pub(crate) fn of_preprocessor() -> RootCause {
        let cure = "mend that error; `-D` defines a macro, and `include-dirs` finds a header";
        RootCause::new("text that the preprocessor could not give".to_owned(), cure)
    }

    pub(crate) fn of_mistake() -> RootCause {
        RootCause::new(
            "a name whose import or declaration has an error".to_owned(),
            "mend that error",
        )
    }

    pub(crate) fn of_library() -> RootCause {
        let what = "a library's name whose type tylab cannot express".to_owned();
        RootCause::new(what, "only GHC can check what rests on it")
    }

    /// What the bindings need, such as "the package aeson".
    pub fn what(&self) -> &str {
        &self.0.what
    }

    /// What the user can do about it.
    pub fn cure(&self) -> &str {
        &self.0.cure
    }
}
