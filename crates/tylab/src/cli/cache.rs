//! `tylab cache`

use tylab_ghc::Cache;

use super::terminal::{self, Failure, Outcome};

const NOTE: &str = "\
The cache holds what tylab has read of the packages that are installed for GHC. It is filled as
packages are first used, and is safe to clear at any time. TYLAB_CACHE names another folder.";

#[derive(clap::Args)]
#[command(after_help = NOTE)]
pub(super) struct Arguments {
    /// Do this, rather than say where the cache is and what it holds
    #[arg(value_enum)]
    action: Option<Action>,
    /// The same as the action `clear`
    #[arg(long, conflicts_with = "action")]
    clear: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Action {
    /// Print its folder and nothing else
    Path,
    /// Remove all that it holds
    Clear,
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        let homeless = || Failure::usage("there is no home folder; name a cache in TYLAB_CACHE");
        let cache = Cache::of_user().ok_or_else(homeless)?;
        let (folder, (packages, bytes)) = (cache.folder().display(), cache.contents());
        let megabytes = bytes as f64 / 1e6;
        let contents = format!("{}, {megabytes:.1} MB", terminal::count(packages, "package"));
        let answer = match self.action.or(self.clear.then_some(Action::Clear)) {
            None => format!("{folder}\n{contents}"),
            Some(Action::Path) => folder.to_string(),
            Some(Action::Clear) => {
                let failure = |error| Failure::usage(format!("cannot clear {folder}: {error}"));
                cache.clear().map_err(failure)?;
                format!("cleared {folder}: {contents}")
            }
        };
        terminal::print(|out| writeln!(out, "{answer}")).map(|()| 0)
    }
}
