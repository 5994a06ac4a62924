//! Compiling `haskell/Dump.hs` with the user's GHC, and running it on a unit.

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{env, fs, io};

use tempfile::TempDir;

use crate::cache::{Cache, Key, stamp};
use crate::find::{Compiler, Unit, command};
use crate::{Observer, Problem, Progress};

const SOURCE: &str = include_str!("../../haskell/Dump.hs");

/// The dumper of one GHC. It is not compiled until it is needed.
pub(crate) struct Dumper {
    pub(crate) compiler: Compiler,
    pub(crate) cache: Option<Cache>,
    pub(crate) observer: Option<Observer>,
    program: OnceLock<Result<Program, Problem>>,
}

struct Program {
    path: PathBuf,
    /// Holds the program, if the cache cannot.
    _folder: Option<TempDir>,
}

/// All that it takes to dump one unit.
pub(crate) struct Job {
    pub(crate) dumper: Arc<Dumper>,
    pub(crate) databases: Vec<PathBuf>,
    pub(crate) unit: Unit,
    pub(crate) key: Key,
}

impl Dumper {
    pub(crate) fn new(
        compiler: Compiler,
        cache: Option<Cache>,
        observer: Option<Observer>,
    ) -> Dumper {
        Dumper { compiler, cache, observer, program: OnceLock::new() }
    }

    /// A hash of the dumper's source and of GHC's version, on which every dump depends.
    pub(crate) fn key(&self) -> Key {
        Key::of([SOURCE, &self.compiler.tag()])
    }

    pub(crate) fn report(&self, progress: Progress<'_>) {
        if let Some(observer) = self.observer.as_ref() {
            observer(progress);
        }
    }

    fn program(&self) -> Result<&Path, Problem> {
        let program = self.program.get_or_init(|| self.cached_or_compiled());
        program.as_ref().map(|it| it.path.as_path()).map_err(Problem::clone)
    }

    fn cached_or_compiled(&self) -> Result<Program, Problem> {
        let Some(cache) = &self.cache else { return self.compile() };
        let compiler = [stamp(&self.compiler.program), format!("{:?}", self.compiler.libdir)];
        let key = Key::of(compiler.into_iter().chain([self.key().to_string()]));
        let name = format!("dumper-{key}{}", env::consts::EXE_SUFFIX);
        let (path, checksum_name) = (cache.path(&name), format!("{name}.checksum"));
        let checksum = |bytes: &[u8]| Key::of([bytes]).to_string();
        let _lock = cache.lock(&name);
        let is_intact =
            fs::read(&path).is_ok_and(|it| cache.recall(&checksum_name) == Some(checksum(&it)));
        // The cache may be on a disk that runs no programs, and shared libraries may have moved.
        if is_intact && starts(&path) {
            return Ok(Program { path, _folder: None });
        }
        let program = self.compile()?;
        if let Ok((bytes, metadata)) =
            fs::read(&program.path).and_then(|it| Ok((it, program.path.metadata()?)))
            && cache.write(&name, &bytes, Some(metadata.permissions()))
        {
            cache.remember(&checksum_name, &checksum(&bytes));
            if starts(&path) {
                return Ok(Program { path, _folder: None });
            }
        }
        Ok(program)
    }

    fn compile(&self) -> Result<Program, Problem> {
        let version = &self.compiler.version;
        self.report(Progress::Compiling { version });
        let folder = tempfile::tempdir().map_err(no_room)?;
        fs::write(folder.path().join("Dump.hs"), SOURCE).map_err(no_room)?;
        let path = folder.path().join(format!("dumper{}", env::consts::EXE_SUFFIX));
        let mut ghc = command(&self.compiler.program);
        ghc.current_dir(folder.path()).args(["-O0", "-w", "-v0", "-XHaskell2010"]);
        ghc.args(["-no-user-package-db", "-hide-all-packages"]);
        ghc.args(
            ["base", "bytestring", "containers", "ghc"].into_iter().flat_map(|it| ["-package", it]),
        );
        // Linked statically it is 70 MB.
        ghc.args(self.compiler.is_dynamic.then_some("-dynamic"));
        let problem = |output: &[u8]| {
            Problem::new(
                format!("GHC {version} does not compile tylab's reader of interface files"),
                "that needs a GHC from 9.0 to 9.10 with its library `ghc`, and a linker; \
                 name one with `--ghc`, or pass `--libraries bundled`",
            )
            .with_output(output)
        };
        match ghc.arg("Dump.hs").arg("-o").arg(&path).output() {
            Ok(output) if output.status.success() => Ok(Program { path, _folder: Some(folder) }),
            Ok(output) => Err(problem(&output.stderr)),
            Err(error) => Err(problem(error.to_string().as_bytes())),
        }
    }
}

/// Without arguments the dumper says how it is used.
fn starts(program: &Path) -> bool {
    command(program).output().is_ok_and(|it| it.stderr.starts_with(b"usage"))
}

fn no_room(error: io::Error) -> Problem {
    Problem::new(
        format!("cannot write in the temporary folder {}: {error}", env::temp_dir().display()),
        "make room there, or name another in `TMPDIR`",
    )
}

impl Job {
    /// What the dumper prints for the unit.
    pub(super) fn run(&self) -> Result<Vec<u8>, Problem> {
        let mut dumper = command(self.dumper.program()?);
        self.dumper.report(Progress::Reading { package: &self.unit.name });
        dumper.arg(&self.dumper.compiler.libdir).args(["-clear-package-db", "-hide-all-packages"]);
        for database in self.databases.iter().filter(|it| it.is_dir()) {
            dumper.arg("-package-db").arg(database);
        }
        dumper.args(["-package-env", "-", "-package-id", &self.unit.id]);
        let mut modules = tempfile::tempfile().map_err(no_room)?;
        modules.write_all(self.unit.own_modules().join("\n").as_bytes()).map_err(no_room)?;
        modules.rewind().map_err(no_room)?;
        match dumper.stdin(modules).output() {
            Ok(output) if output.status.success() => Ok(output.stdout),
            Ok(output) => Err(self.failure(&output.stderr)),
            Err(error) => Err(self.failure(error.to_string().as_bytes())),
        }
    }

    pub(crate) fn failure(&self, output: &[u8]) -> Problem {
        let version = &self.dumper.compiler.version;
        Problem::new(
            format!("the interface files of the package {} cannot be read", self.unit.id),
            format!(
                "build it again with GHC {version}, or name the GHC that built it with `--ghc`"
            ),
        )
        .with_output(output)
    }
}
