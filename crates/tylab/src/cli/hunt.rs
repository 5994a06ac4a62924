//! `tylab hunt`

use std::path::PathBuf;
use std::time::Instant;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use tylab_driver::Settings;
use tylab_lab::{Family, Hunt};

use super::rivals::{self, RivalOptions};
use super::{Outcome, terminal};

const EXAMPLES: &str = "\
Examples:
  tylab hunt --accepts gadt --rejects w > Found.hs
  tylab hunt --accepts gadt:extended=true --rejects gadt --seed 7
  tylab hunt --accepts ghc --rejects outsidein
  tylab hunt --accepts structural --rejects w --family geomlab > found.geom

The exit status is 1 if nothing is found.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    rivals: RivalOptions,
    /// Decides which programs are tried
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Try at most this many programs
    #[arg(long, value_name = "N", default_value_t = 5_000)]
    tries: usize,
    /// Try only programs of this kind [default: all that suit the engines]
    #[arg(long, value_parser = family())]
    family: Option<Family>,
    /// The GHC that the side `ghc` stands for [default: the one on the path]
    #[arg(long, value_name = "PROGRAM")]
    ghc: Option<PathBuf>,
}

fn family() -> impl TypedValueParser<Value = Family> {
    let named = |name: String| {
        Family::ALL.iter().copied().find(|it| it.as_str() == name).ok_or("no such family")
    };
    PossibleValuesParser::new(Family::ALL.iter().map(|it| it.as_str())).try_map(named)
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        let RivalOptions { accepts, rejects, .. } = &self.rivals;
        let settings = self.ghc.iter().fold(Settings::new(), Settings::ghc);
        let [accepting, refusing] =
            self.rivals.sides(&settings, self.family.map(Family::language))?;
        let mut hunt = Hunt::between(accepting, refusing);
        if let Some(family) = self.family {
            hunt = hunt.family(family);
        }
        let hunt = hunt.seed(self.seed).tries(self.tries).time(self.rivals.time(15));
        let (started, spinner) = (Instant::now(), rivals::spinner());
        let hunted = hunt.run(move |tried| spinner.set_message(format!("tried {tried} programs")));
        let tried = terminal::count(hunted.tried, "program");
        let effort = format!("tried {tried} in {:.1} s", started.elapsed().as_secs_f64());
        let Some(found) = hunted.found else {
            terminal::remark(format_args!(
                "{effort}, and found none that {accepts} accepts and {rejects} does not"
            ));
            return Ok(1);
        };
        terminal::remark(format_args!(
            "{effort}, and found this {} program",
            found.family.language()
        ));
        self.rivals.present(&found.separation)
    }
}
