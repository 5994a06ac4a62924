//! Which package databases a project uses, by what GHC, cabal and stack have left on the disk.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use serde::Deserialize;

use super::Compiler;
use crate::{Problem, files_in};

/// What the search depends on, beyond the files.
pub(crate) struct Surroundings<'a> {
    pub(crate) compiler: &'a Compiler,
    /// The project's folder, or the working folder for files without a project.
    pub(crate) folder: &'a Path,
    pub(crate) home: Option<PathBuf>,
    pub(crate) variable: &'a dyn Fn(&str) -> Option<OsString>,
}

/// Where the packages are, and which of them a build tool has chosen.
#[derive(Default, PartialEq, Eq, Debug)]
pub(crate) struct Sources {
    /// Of two units with one id, the one in the later database counts.
    pub(crate) databases: Vec<PathBuf>,
    /// The ids that a plan or an environment file lists.
    pub(crate) chosen: Vec<String>,
    /// The names and ids of the dependencies in cabal's plan.
    pub(crate) planned: Vec<(String, String)>,
    /// The command that builds the project's dependencies, if a build tool has been at work.
    pub(crate) build_command: Option<&'static str>,
    /// Why a build tool's packages were passed over.
    pub(crate) passed_over: Option<Problem>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Plan {
    compiler_id: String,
    install_plan: Vec<PlannedUnit>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
struct PlannedUnit {
    id: String,
    pkg_name: String,
    style: Option<String>,
    component_name: Option<String>,
}

impl Sources {
    pub(crate) fn find(at: &Surroundings<'_>, named: &[PathBuf]) -> Sources {
        let mut sources = Sources::default();
        // `stack exec` and `cabal exec` set these variables, and then know best.
        let has_path = sources.read_package_path(at);
        let is_told = has_path || at.path_in("GHC_ENVIRONMENT").is_some_and(|it| it.is_file());
        let is_built = !is_told && sources.read_build_tools(at);
        if let Some(file) = at.environment_file().filter(|_| !is_built) {
            sources.read_environment(&file, at.compiler);
        }
        sources.databases.extend(named.iter().cloned());
        sources
    }

    /// `GHC_PACKAGE_PATH` lists the topmost database first. A separator at its end adds the usual ones.
    fn read_package_path(&mut self, at: &Surroundings<'_>) -> bool {
        let value = (at.variable)("GHC_PACKAGE_PATH").unwrap_or_default();
        let listed: Vec<PathBuf> = env::split_paths(&value).collect();
        let is_empty = |path: &PathBuf| path.as_os_str().is_empty();
        if listed.last().is_none_or(is_empty) {
            self.databases.push(at.compiler.global_database.clone());
            self.databases.extend(at.in_user_folder("package.conf.d"));
        }
        self.databases.extend(listed.into_iter().rev().filter(|it| !is_empty(it)));
        !value.is_empty()
    }

    /// If both tools have built the project, cabal's plan counts.
    fn read_build_tools(&mut self, at: &Surroundings<'_>) -> bool {
        let is_built = self.read_plan(at).or_else(|| self.read_stack(at)).is_some();
        if is_built {
            self.passed_over = None;
        }
        is_built
    }

    fn read_plan(&mut self, at: &Surroundings<'_>) -> Option<()> {
        let build = at.folder.join("dist-newstyle");
        let plan: Plan =
            serde_json::from_slice(&fs::read(build.join("cache/plan.json")).ok()?).ok()?;
        let compiler = format!("ghc-{}", at.compiler.version);
        if plan.compiler_id != compiler {
            self.passed_over = Some(other_compiler("cabal", &plan.compiler_id, at.compiler));
            return None;
        }
        let names = at.compiler.unit_id.iter().chain([&compiler]);
        let stores = at.cabal_stores().into_iter();
        let stores = stores.flat_map(|store| names.clone().map(move |name| store.join(name)));
        self.databases.extend(stores.map(|it| it.join("package.db")).filter(|it| it.is_dir()));
        self.databases
            .extend(Some(build.join("packagedb").join(&compiler)).filter(|it| it.is_dir()));
        for unit in plan.install_plan {
            let is_library = unit.component_name.is_none_or(|it| it.starts_with("lib"));
            if is_library && unit.style.is_none_or(|it| it != "local") {
                self.planned.push((unit.pkg_name, unit.id.clone()));
            }
            self.chosen.push(unit.id);
        }
        self.build_command = Some("cabal build all --only-dependencies");
        Some(())
    }

    /// Stack keeps `PLATFORM/HASH/VERSION/pkgdb` both in the project and among its snapshots.
    fn read_stack(&mut self, at: &Surroundings<'_>) -> Option<()> {
        let work = at.path_in("STACK_WORK").unwrap_or(".stack-work".into());
        let install = at.folder.join(work).join("install");
        let below = |folders: Vec<PathBuf>| folders.iter().flat_map(|it| files_in(it)).collect();
        let builds: Vec<PathBuf> = below(below(files_in(&install)));
        let is_ours = |build: &&PathBuf| build.ends_with(&at.compiler.version);
        let modified =
            |build: &&PathBuf| build.join("pkgdb").metadata().and_then(|it| it.modified()).ok();
        let Some(newest) = builds.iter().filter(is_ours).max_by_key(modified) else {
            let other = format!("ghc-{}", builds.last()?.file_name()?.to_string_lossy());
            self.passed_over = Some(other_compiler("stack", &other, at.compiler));
            return None;
        };
        let tail = newest.strip_prefix(&install).ok()?;
        let roots = at.stack_roots().into_iter().map(|root| root.join("snapshots").join(tail));
        let databases = roots.chain([newest.clone()]).map(|it| it.join("pkgdb"));
        self.databases.extend(databases.filter(|it| it.is_dir()));
        self.build_command = Some("stack build --only-dependencies");
        Some(())
    }

    fn read_environment(&mut self, file: &Path, compiler: &Compiler) {
        for line in fs::read_to_string(file).unwrap_or_default().lines() {
            let (word, argument) = line.trim().split_once(' ').unwrap_or((line.trim(), ""));
            match word {
                "clear-package-db" => self.databases.clear(),
                "global-package-db" => self.databases.push(compiler.global_database.clone()),
                "package-db" => {
                    self.databases.extend(file.parent().map(|it| it.join(argument.trim())))
                }
                "package-id" => self.chosen.push(argument.trim().to_owned()),
                _ => {}
            }
        }
    }
}

fn other_compiler(tool: &str, used: &str, compiler: &Compiler) -> Problem {
    Problem::new(
        format!(
            "{tool} has built this project with {used}, but the GHC in use is {}",
            compiler.version
        ),
        format!("run `{tool} exec -- tylab check .`, or name that GHC with `--ghc`"),
    )
}

impl Surroundings<'_> {
    fn path_in(&self, variable: &str) -> Option<PathBuf> {
        (self.variable)(variable).filter(|it| !it.is_empty()).map(PathBuf::from)
    }

    /// A tool's folder: the one of old in the home folder, the one that XDG gives, and Windows's.
    fn folders_of(&self, tool: &str, xdg_variable: &str, xdg_default: &str) -> Vec<PathBuf> {
        let in_home = |tail: &str| Some(self.home.as_ref()?.join(tail));
        let xdg = self.path_in(xdg_variable).or_else(|| in_home(xdg_default));
        let others = [xdg, self.path_in("APPDATA")].into_iter().flatten().map(|it| it.join(tool));
        in_home(&format!(".{tool}")).into_iter().chain(others).collect()
    }

    fn in_user_folder(&self, tail: &str) -> Option<PathBuf> {
        let folders = self.folders_of("ghc", "XDG_DATA_HOME", ".local/share").into_iter();
        folders.map(|it| it.join(self.compiler.tag()).join(tail)).find(|it| it.exists())
    }

    fn cabal_stores(&self) -> Vec<PathBuf> {
        let usual = || self.folders_of("cabal", "XDG_STATE_HOME", ".local/state");
        let folders = self.path_in("CABAL_DIR").map_or_else(usual, |it| vec![it]);
        folders.into_iter().map(|it| it.join("store")).collect()
    }

    fn stack_roots(&self) -> Vec<PathBuf> {
        let usual = || self.folders_of("stack", "XDG_DATA_HOME", ".local/share");
        self.path_in("STACK_ROOT").map_or_else(usual, |it| vec![it])
    }

    /// In the order of GHC's user's guide, "Package environments".
    fn environment_file(&self) -> Option<PathBuf> {
        let named = |name: &str| self.in_user_folder(&format!("environments/{name}"));
        match self.path_in("GHC_ENVIRONMENT") {
            Some(given) if given == Path::new("-") => None,
            Some(given) if given.is_file() => Some(given),
            Some(given) => named(given.to_str()?),
            None => {
                let name = format!(".ghc.environment.{}", self.compiler.tag());
                let mut above = self.folder.ancestors().map(|it| it.join(&name));
                above.find(|it| it.is_file()).or_else(|| named("default"))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The sources of `project` in a folder with these files, its paths written from that folder.
    fn sources(files: &[(&str, &str)], variables: &[(&str, &str)]) -> (Vec<String>, Sources) {
        let folder = tempfile::tempdir().unwrap();
        for (path, text) in files {
            let path = folder.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        let info = r#"("Project version","9.0.2") ("Target platform","x86_64-unknown-linux")
            ("LibDir","lib") ("Global Package DB","global")"#;
        let at = Surroundings {
            compiler: &Compiler::from_info(Path::new("ghc"), info).unwrap(),
            folder: &folder.path().join("project"),
            home: Some(folder.path().join("home")),
            variable: &|name| Some(variables.iter().find(|it| it.0 == name)?.1.into()),
        };
        let sources = Sources::find(&at, &["named".into()]);
        let short =
            |it: &PathBuf| it.strip_prefix(folder.path()).unwrap_or(it).display().to_string();
        (sources.databases.iter().map(short).collect(), sources)
    }

    const PLAN: &str = r#"{"compiler-id": "ghc-9.0.2", "install-plan": [
        {"id": "aeson-2-abc", "pkg-name": "aeson", "style": "global", "component-name": "lib"},
        {"id": "app-1-inplace", "pkg-name": "app", "style": "local"}]}"#;

    #[test]
    fn a_plan_leads_to_the_store() {
        let store = "home/.local/state/cabal/store/ghc-9.0.2/package.db";
        let files = [("project/dist-newstyle/cache/plan.json", PLAN), (&format!("{store}/x"), "")];
        let (databases, found) = sources(&files, &[]);
        assert_eq!(databases, ["global", store, "named"]);
        assert_eq!(found.planned, [("aeson".to_owned(), "aeson-2-abc".to_owned())]);
    }

    #[test]
    fn a_plan_for_another_compiler_is_passed_over() {
        let plan = PLAN.replace("9.0.2", "9.6.6");
        let (_, found) = sources(&[("project/dist-newstyle/cache/plan.json", &plan)], &[]);
        assert!(found.chosen.is_empty());
        assert!(found.passed_over.unwrap().cause.contains("ghc-9.6.6"));
    }

    #[test]
    fn a_stack_project_has_its_snapshot() {
        let [own, shared] = ["project/.stack-work/install", "home/.stack/snapshots"]
            .map(|folder| format!("{folder}/linux/f00/9.0.2/pkgdb"));
        let (databases, _) =
            sources(&[(&format!("{own}/x"), ""), (&format!("{shared}/x"), "")], &[]);
        assert_eq!(databases, ["global", &shared, &own, "named"]);
    }

    #[test]
    fn an_environment_file_above_the_project_is_read() {
        let text = "clear-package-db\npackage-db my db\nglobal-package-db\npackage-id mtl-2\n";
        let files = [(".ghc.environment.x86_64-linux-9.0.2", text)];
        let (databases, found) = sources(&files, &[]);
        assert_eq!(databases, ["my db", "global", "named"]);
        assert_eq!(found.chosen, ["mtl-2"]);
        assert_eq!(sources(&files, &[("GHC_ENVIRONMENT", "-")]).0, ["global", "named"]);
    }

    #[test]
    #[cfg(unix)]
    fn the_package_path_replaces_the_usual_databases_unless_it_ends_open() {
        assert_eq!(sources(&[], &[("GHC_PACKAGE_PATH", "a:b")]).0, ["b", "a", "named"]);
        assert_eq!(sources(&[], &[("GHC_PACKAGE_PATH", "a:")]).0, ["global", "a", "named"]);
    }
}
