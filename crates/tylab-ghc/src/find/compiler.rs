//! The user's GHC, and what it says of itself.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde::{Deserialize, Serialize};

use crate::Problem;
use crate::cache::{Cache, Key, stamp};

/// The modules of GHC's API had other names before this version.
const OLDEST: [u32; 2] = [9, 0];

const OTHER_GHC: &str = "name a working GHC with `--ghc`, or pass `--libraries bundled`";

#[derive(Clone, PartialEq, Eq, Debug, Serialize, Deserialize)]
pub(crate) struct Compiler {
    pub(crate) program: PathBuf,
    pub(crate) version: String,
    pub(crate) libdir: PathBuf,
    pub(crate) global_database: PathBuf,
    /// Such as `x86_64-linux`.
    pub(crate) platform: String,
    /// From 9.8, the name of its folder in cabal's store.
    pub(crate) unit_id: Option<String>,
    pub(crate) is_dynamic: bool,
}

impl Compiler {
    /// The GHC that the user `named`, or else the one on the path.
    pub(crate) fn find(named: Option<&Path>, cache: Option<&Cache>) -> Result<Compiler, Problem> {
        let program = locate(named.unwrap_or(Path::new("ghc"))).ok_or_else(|| match named {
            Some(named) => {
                Problem::new(format!("there is no program `{}`", named.display()), OTHER_GHC)
            }
            None => Problem {
                is_absence: true,
                ..Problem::new(
                    "there is no `ghc` on the path",
                    "install GHC, or name it with `--ghc`",
                )
            },
        })?;
        // A link such as ghcup's `ghc` leads to another file when the user switches versions.
        let real = program.canonicalize().unwrap_or_else(|_| program.clone());
        let name = format!("ghc-{}.info", Key::of([stamp(&program), stamp(&real)]));
        let recalled = cache.and_then(|cache| cache.recall::<Compiler>(&name));
        let compiler = match recalled.filter(|it| it.global_database.is_dir()) {
            Some(compiler) => compiler,
            None => {
                let compiler = Compiler::ask(program)?;
                if let Some(cache) = &cache {
                    cache.remember(&name, &compiler);
                }
                compiler
            }
        };
        if compiler.numbers()[..] < OLDEST[..] {
            let cause =
                format!("tylab reads the packages of GHC 9.0 and later, not {}", compiler.version);
            return Err(Problem::new(cause, OTHER_GHC));
        }
        Ok(compiler)
    }

    fn ask(program: PathBuf) -> Result<Compiler, Problem> {
        let problem =
            |what: &str| Problem::new(format!("`{} --info` {what}", program.display()), OTHER_GHC);
        let output = command(&program).arg("--info").output();
        let output = output.map_err(|error| problem(&format!("cannot be run: {error}")))?;
        if !output.status.success() {
            return Err(problem("failed").with_output(&output.stderr));
        }
        Compiler::from_info(&program, &String::from_utf8_lossy(&output.stdout))
            .ok_or_else(|| problem("does not answer as GHC does"))
    }

    pub(crate) fn from_info(program: &Path, info: &str) -> Option<Compiler> {
        let field = |name: &str| Some(string_at(info.split_once(&format!("(\"{name}\",\""))?.1));
        let target = field("Target platform")?;
        let parts: Vec<&str> = target.split('-').collect();
        Some(Compiler {
            program: program.to_owned(),
            version: field("Project version")?,
            libdir: field("LibDir")?.into(),
            global_database: field("Global Package DB")?.into(),
            platform: format!("{}-{}", parts[0], parts.get(2).or(parts.last())?),
            unit_id: field("Project Unit Id"),
            is_dynamic: field("GHC Dynamic").is_some_and(|it| it == "YES"),
        })
    }

    pub(crate) fn numbers(&self) -> Vec<u32> {
        super::version(&self.version)
    }

    /// Such as `x86_64-linux-9.0.2`, which GHC puts in the names of its files.
    pub(crate) fn tag(&self) -> String {
        format!("{}-{}", self.platform, self.version)
    }
}

/// Runs `program` so that no variable gives it packages or options that we did not name.
pub(crate) fn command(program: &Path) -> Command {
    let mut command = Command::new(program);
    command.stdin(Stdio::null()).env_remove("GHC_PACKAGE_PATH").env_remove("GHCRTS");
    command.env("GHC_ENVIRONMENT", "-").env("GHC_CHARENC", "UTF-8");
    command
}

/// A bare name is looked for on the path. A relative folder there is passed over: it could lead
/// into the project that is checked.
fn locate(program: &Path) -> Option<PathBuf> {
    let spellings = |path: PathBuf| {
        let mut suffixed = path.clone().into_os_string();
        suffixed.push(env::consts::EXE_SUFFIX);
        [suffixed.into(), path]
    };
    let places: Vec<PathBuf> = match program.components().count() {
        1 => {
            let folders = env::var_os("PATH")?;
            let folders = env::split_paths(&folders).filter(|it| it.is_absolute());
            folders.map(|folder| folder.join(program)).collect()
        }
        _ => vec![std::path::absolute(program).ok()?],
    };
    places.into_iter().flat_map(spellings).find(|it| it.is_file())
}

/// The text of a Haskell string whose opening quote stands just before `rest`.
pub(super) fn string_at(rest: &str) -> String {
    let (mut text, mut characters) = (String::new(), rest.chars().peekable());
    while let Some(character) = characters.next().filter(|&it| it != '"') {
        if character != '\\' {
            text.push(character);
            continue;
        }
        let digits: String =
            std::iter::from_fn(|| characters.next_if(char::is_ascii_digit)).collect();
        match digits.parse() {
            Ok(code) => text.extend(char::from_u32(code)),
            Err(_) => text.extend(characters.next().filter(|&it| it != '&')),
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_answer_of_ghc_is_read_with_its_escapes() {
        let info = r#" [("Project version","9.8.2")
 ,("Target platform","aarch64-apple-darwin")
 ,("LibDir","C:\\Ren\233\&1\\lib")
 ,("Global Package DB","/db")]"#;
        let compiler = Compiler::from_info(Path::new("ghc"), info).unwrap();
        assert_eq!(compiler.tag(), "aarch64-darwin-9.8.2");
        assert_eq!(compiler.libdir, Path::new("C:\\René1\\lib"));
        assert_eq!(Compiler::from_info(Path::new("ls"), "unknown option"), None);
    }
}
