//! What a user chooses about a check.

use std::path::PathBuf;

use tylab_engines::Spec;
use tylab_project::Options;

/// What a user chooses about a check.
#[derive(Clone, Debug)]
pub struct Settings {
    pub(crate) engine: Spec,
    pub(crate) certify: bool,
    pub(crate) fixes: bool,
    pub(crate) jobs: usize,
    /// Without the options that follow from the engine.
    project: Options,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings::new()
    }
}

impl Settings {
    /// The engine `auto` on all of the machine's threads, with fixes and without certificates.
    pub fn new() -> Settings {
        let engine = Spec::default();
        Settings { engine, certify: false, fixes: true, jobs: 0, project: Options::default() }
    }

    /// The engine, with its options.
    #[must_use]
    pub fn engine(self, engine: Spec) -> Settings {
        Settings { engine, ..self }
    }

    /// Whether each accepted binding is elaborated to core and verified there.
    #[must_use]
    pub fn certify(self, certify: bool) -> Settings {
        Settings { certify, ..self }
    }

    /// Whether errors come with fixes. Each is tried before it is offered, which takes time.
    #[must_use]
    pub fn fixes(self, fixes: bool) -> Settings {
        Settings { fixes, ..self }
    }

    /// The most threads to use; zero for as many as the machine has.
    #[must_use]
    pub fn jobs(self, jobs: usize) -> Settings {
        Settings { jobs, ..self }
    }

    /// Adds a folder in which imports are looked for, after the importing module's own root.
    #[must_use]
    pub fn import_folder(mut self, folder: impl Into<PathBuf>) -> Settings {
        self.project.import_folders.push(folder.into());
        self
    }

    /// How modules are found and read.
    pub(crate) fn project_options(&self) -> Options {
        Options {
            is_class_free: self.engine.is_class_free(),
            reads_directives: self.engine.reads_directives(),
            ..self.project.clone()
        }
    }
}
