//! What a module's package and the user's options say about how its text is read.

use std::path::{Path, PathBuf};

use tylab_diagnostics::{SavedFile, SourceFile};
use tylab_syntax::{Extensions, SyntaxKind, blank_prose, tokens};

use crate::cpp::{self, Invocation, Macros, Preprocessed};
use crate::files::{Entry, FileSystem};
use crate::package::{Component, words};

/// What holds for a module before its own pragmas are read.
#[derive(Clone, Default)]
pub(crate) struct Setup {
    pub(crate) extensions: Extensions,
    pub(crate) macros: Macros,
    pub(crate) include_folders: Vec<PathBuf>,
    /// Whether a header that is not found may come from the build or from an absent package.
    pub(crate) lacks_headers: bool,
}

impl Setup {
    /// Turns extensions on or off. A name that tylab does not know may be that of a later GHC.
    pub(crate) fn name_extensions(&mut self, names: &[String]) {
        for name in names {
            self.extensions = self.extensions.named(name).unwrap_or(self.extensions);
        }
    }

    /// Obeys the preprocessor's `options`, in which a folder is relative to `base`.
    pub(crate) fn obey(&mut self, options: &[String], base: &Path) {
        let mut options = options.iter();
        while let Some(option) = options.next() {
            let is_split = matches!(option.as_str(), "-D" | "-U" | "-I");
            let value = if is_split { options.next() } else { None };
            let option = format!("{option}{}", value.map_or("", String::as_str));
            match option.strip_prefix("-I") {
                Some(folder) => self.include_folders.push(base.join(folder)),
                None => _ = self.macros.obey(&option),
            }
        }
    }

    pub(crate) fn preprocess(
        &self,
        files: &dyn FileSystem,
        file: &SourceFile,
        is_literate: bool,
    ) -> Preprocessed {
        let code = is_literate.then(|| code_and_directives(file.text()));
        let mut setup = self.clone();
        setup.obey(&options_in_pragmas(code.as_deref().unwrap_or(file.text())), Path::new(""));
        let read = |path: &Path| {
            files.entry(path).ok().filter(|&entry| entry == Entry::File)?;
            let id = crate::file_id(path);
            Some(SavedFile::decode(id, &files.read(path).ok()?).ok()?.source().clone())
        };
        let Setup { macros, include_folders, lacks_headers, .. } = setup;
        let invocation = Invocation { macros, include_folders, lacks_headers, read: &read };
        cpp::preprocess(file, code.as_deref(), invocation)
    }
}

/// A literate text with blanks for its prose. As in GHC, a line that starts with `#` is kept.
fn code_and_directives(text: &str) -> String {
    let code = blank_prose(text);
    let lines = text.split_inclusive('\n').zip(code.split_inclusive('\n'));
    lines.map(|(written, code)| if written.starts_with('#') { written } else { code }).collect()
}

/// The preprocessor's options in a module's `OPTIONS_GHC` pragmas.
fn options_in_pragmas(code: &str) -> Vec<String> {
    let mut gathered = Component::default();
    let header = tokens(code).take_while(|token| token.kind().is_trivia());
    for pragma in header.filter(|token| token.kind() == SyntaxKind::Pragma) {
        let body = code[pragma.range()].trim_start_matches("{-#").trim_end_matches("#-}");
        if let [keyword, options @ ..] = &words(body, &[])[..]
            && matches!(keyword.to_ascii_uppercase().as_str(), "OPTIONS" | "OPTIONS_GHC")
        {
            options.iter().for_each(|option| gathered.add_option(option));
        }
    }
    gathered.cpp_options
}
