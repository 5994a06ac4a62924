//! What a user chooses about a check.

use std::path::PathBuf;

use tylab_engines::Spec;
use tylab_project::{Libraries, Options, SettingError};

/// What a user chooses about a check.
#[derive(Clone, Debug)]
pub struct Settings {
    pub(crate) engine: Spec,
    pub(crate) certify: bool,
    pub(crate) fixes: bool,
    pub(crate) jobs: usize,
    pub(crate) keeps_stages: bool,
    /// Without the options that follow from the engine.
    project: Options,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings::new()
    }
}

impl Settings {
    /// The engine `auto` on all of the machine's threads, with fixes, without certificates, and
    /// with the bundled libraries.
    pub fn new() -> Settings {
        let engine = Spec::default();
        Settings {
            engine,
            certify: false,
            fixes: true,
            jobs: 0,
            keeps_stages: true,
            project: Options::default(),
        }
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

    /// The language of all modules, whatever their packages say: `Haskell98`, `Haskell2010`,
    /// `GHC2021` or `GHC2024`. A module's own pragma wins over it.
    pub fn language(mut self, name: &str) -> Result<Settings, SettingError> {
        self.project.set_language(name).map(|()| self)
    }

    /// Turns an extension on or off in all modules, by a name such as `GADTs` or `NoImplicitPrelude`.
    ///
    /// ```
    /// use tylab_driver::{Memory, Session, Settings};
    ///
    /// let settings = Settings::new().extension("CPP")?.define("GREETING=\"hello\"")?;
    /// let files = Memory::new().with("Main.hs", "greeting = GREETING");
    /// let report = Session::with_files(settings, files).check(&["Main.hs"]);
    /// assert_eq!(report.binding("greeting").unwrap().type_text().unwrap(), "String");
    /// # Ok::<(), tylab_driver::SettingError>(())
    /// ```
    pub fn extension(mut self, name: &str) -> Result<Settings, SettingError> {
        self.project.add_extension(name).map(|()| self)
    }

    /// Defines a macro for the modules that use `CPP`, as `NAME` or `NAME=VALUE`.
    pub fn define(mut self, definition: &str) -> Result<Settings, SettingError> {
        self.project.add_definition(definition).map(|()| self)
    }

    /// Which libraries programs are checked against.
    #[must_use]
    pub fn libraries(mut self, libraries: Libraries) -> Settings {
        self.project.libraries = libraries;
        self
    }

    /// The GHC whose packages are the installed libraries, in place of the one on the path.
    #[must_use]
    pub fn ghc(mut self, program: impl Into<PathBuf>) -> Settings {
        self.project.installed.ghc = Some(program.into());
        self
    }

    /// Adds a database of installed packages, which comes before those that are found or added earlier.
    #[must_use]
    pub fn package_database(mut self, folder: impl Into<PathBuf>) -> Settings {
        self.project.installed.databases.push(folder.into());
        self
    }

    /// Lets a check free all but the verdicts of a program when it goes on to the next. Its report
    /// can then only be printed.
    #[doc(hidden)]
    #[must_use]
    pub fn verdicts_only(self) -> Settings {
        Settings { keeps_stages: false, ..self }
    }

    /// Who is told when an installed package is read for the first time.
    #[doc(hidden)]
    #[must_use]
    pub fn on_first_use(mut self, observer: tylab_ghc::Observer) -> Settings {
        self.project.installed.observer = Some(observer);
        self
    }

    /// What the user has said about GHC and its packages.
    #[doc(hidden)]
    pub fn ghc_options(&self) -> &tylab_ghc::Options {
        &self.project.installed
    }

    /// How modules are found and read.
    pub(crate) fn project_options(&self, is_on_disk: bool) -> Options {
        Options {
            // Files that are not the machine's have nothing to do with its GHC.
            // And the structural engine reads the bodies of the library.
            libraries: if is_on_disk && !self.engine.is_structural() {
                self.project.libraries
            } else {
                Libraries::Bundled
            },
            is_class_free: self.engine.is_class_free(),
            reads_directives: self.engine.reads_directives(),
            ..self.project.clone()
        }
    }
}
