//! Asking GHC what it makes of one module, without letting it run any code.
//!
//! GHC never sees a file of the user's. It gets a harmless copy (`harmless.rs`) of the text in a
//! temporary folder, and the interfaces of imports that were checked in the same way.

mod harmless;
mod reply;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::time::{Duration, Instant};
use std::{io, thread};

use rustc_hash::FxHashSet;
use tempfile::TempDir;

pub use self::harmless::runs_code;
pub use self::reply::{Complaint, Place, Reply, Topic};
use crate::find::{Compiler, command};
use crate::{Cache, Options, Problem, Reach};

/// GHC is stopped after this long on one module.
const MOST_TIME: Duration = Duration::from_secs(60);

/// GHC stops itself at this much memory.
const MOST_MEMORY: &str = "-M4g";

/// With type errors deferred, GHC goes on to the other bindings and still writes the interface.
const FLAGS: &str = "-c -fno-code -fwrite-interface -O0 -ddump-types -dppr-cols=100000 -w \
    -fdefer-type-errors -Wdeferred-type-errors -Wdeferred-out-of-scope-variables -Wtyped-holes \
    -ferror-spans -fno-diagnostics-show-caret -fdiagnostics-color=never -fno-show-valid-hole-fits \
    -package-env=- -i";

/// A GHC that judges modules.
#[derive(Debug)]
pub struct Oracle {
    compiler: Compiler,
    extensions: FxHashSet<String>,
    databases: Vec<PathBuf>,
}

/// A module for GHC to judge.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    /// The module's name.
    pub name: &'a str,
    /// Its text, with no prose and no directives of the preprocessor left.
    pub text: &'a str,
    /// Whether the text starts with `module`.
    pub has_header: bool,
    /// Whether it defines `main`.
    pub has_main: bool,
    /// Whether it is an `hs-boot` file.
    pub is_boot: bool,
    /// Each extension, with whether it is on. The pragmas in the text have no effect.
    pub extensions: &'a [(&'a str, bool)],
    /// The [interfaces](Reply::interface) of all the user's modules that it reaches.
    pub interfaces: &'a [&'a Path],
    /// The installed packages that it reaches. Without them, it sees those that GHC exposes.
    pub packages: Option<&'a Reach>,
}

impl Oracle {
    /// The GHC that `options` name, or else the one on the path.
    pub fn find(options: &Options) -> Result<Oracle, Problem> {
        let cache = options.cache.clone().or_else(Cache::of_user);
        let compiler = Compiler::find(options.ghc.as_deref(), cache.as_ref())?;
        let listing = command(&compiler.program).arg("--supported-extensions").output();
        let Some(listing) = listing.ok().filter(|it| it.status.success()) else {
            let cause = format!("`{} --supported-extensions` failed", compiler.program.display());
            return Err(Problem::new(cause, "name a working GHC with `--ghc`"));
        };
        let extensions =
            String::from_utf8_lossy(&listing.stdout).lines().map(str::to_owned).collect();
        let databases = options.databases.iter().filter_map(|it| std::path::absolute(it).ok());
        Ok(Oracle { compiler, extensions, databases: databases.collect() })
    }

    /// Its version, such as `9.0.2`.
    pub fn version(&self) -> &str {
        &self.compiler.version
    }

    /// Whether it has the extension of this name.
    pub fn knows(&self, extension: &str) -> bool {
        self.extensions.contains(extension)
    }

    /// Runs GHC on one module. The error is for a GHC that gave no verdict.
    pub fn ask(&self, question: Question<'_>) -> io::Result<Reply> {
        let folder = TempDir::with_prefix("tylab-ghc")?;
        let file = harmless::file_name(question.name, question.is_boot)
            .ok_or_else(|| io::Error::other("the module's name cannot be that of a file"))?;
        let path = folder.path().join(&file);
        fs::create_dir_all(path.parent().unwrap_or(folder.path()))?;
        fs::write(path, harmless::copy(question, |it| self.knows(it)))?;

        let [out, err] = ["stdout", "stderr"].map(|name| folder.path().join(name));
        let mut ghc = self.command_for(question);
        ghc.current_dir(folder.path()).arg(&file).args(["+RTS", MOST_MEMORY, "-RTS"]);
        let is_finished =
            succeeds(ghc.stdout(File::create(&out)?).stderr(File::create(&err)?).spawn()?)?;
        let read = |path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Reply::read(&read(out)?, &read(err)?, is_finished.then_some(folder))
    }

    fn command_for(&self, question: Question<'_>) -> Command {
        let mut ghc = command(&self.compiler.program);
        ghc.args(FLAGS.split_whitespace());
        if !question.has_main {
            ghc.args(["-main-is", "Tylab.NoProgram.main"]);
        }
        for folder in question.interfaces {
            let mut flag = std::ffi::OsString::from("-i");
            flag.push(folder);
            ghc.arg(flag);
        }
        let mut databases = &self.databases[..];
        if let Some((found, units)) = question.packages.map(Reach::units) {
            databases = found;
            ghc.args(["-clear-package-db", "-hide-all-packages"]);
            ghc.args(units.into_iter().flat_map(|unit| ["-package-id", unit]));
        }
        for database in databases.iter().filter(|it| it.is_dir()) {
            ghc.arg("-package-db").arg(std::path::absolute(database).unwrap_or(database.clone()));
        }
        ghc
    }
}

/// Waits for `ghc`, but not for longer than [`MOST_TIME`].
fn succeeds(mut ghc: Child) -> io::Result<bool> {
    let started = Instant::now();
    while started.elapsed() < MOST_TIME {
        if let Some(status) = ghc.try_wait()? {
            return Ok(status.success());
        }
        thread::sleep(Duration::from_millis(5));
    }
    ghc.kill()?;
    ghc.wait()?;
    Err(io::Error::other(format!("it was stopped after {} seconds", MOST_TIME.as_secs())))
}
