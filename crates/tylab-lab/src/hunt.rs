//! The search for a program that one engine accepts and another does not.

use std::path::Path;
use std::time::{Duration, Instant};

use fastrand::Rng;
use tylab_driver::{Language, Memory, Session, Settings, Spec};

use crate::separation::Grounds;
use crate::{Checker, Family, Rivals, Separation, shrink};

/// Once a program is found that is only unsupported, so many more are tried for a rejected one.
const PATIENCE: usize = 1_000;

/// A search through random programs.
///
/// ```
/// let hunt = tylab_lab::Hunt::new("hml".parse()?, "top".parse()?).tries(20);
/// let found = hunt.run(|_| {}).found.unwrap();
/// assert!(found.separation.text().contains("forall"));
/// # Ok::<(), tylab_driver::SpecError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hunt {
    accepts: Checker,
    rejects: Checker,
    families: Vec<Family>,
    seed: u64,
    tries: usize,
    time: Duration,
}

/// How a hunt ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hunted {
    /// The number of programs that were generated.
    pub tried: usize,
    /// The best of them, shrunk.
    pub found: Option<Found>,
}

/// A program that a hunt found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Found {
    /// The kind of program that it was shrunk from.
    pub family: Family,
    /// The program, all of which the one engine accepts.
    pub separation: Separation,
}

impl Hunt {
    /// A hunt from seed 0 through 5,000 programs of all families that suit the two engines.
    pub fn new(accepts: Spec, rejects: Spec) -> Hunt {
        Hunt::between(accepts.into(), rejects.into())
    }

    /// The same where either side may be GHC.
    pub fn between(accepts: Checker, rejects: Checker) -> Hunt {
        let families =
            Family::ALL.iter().copied().filter(|it| suits(*it, &accepts, &rejects)).collect();
        Hunt { accepts, rejects, families, seed: 0, tries: 5_000, time: Duration::MAX }
    }

    /// Decides which programs are tried.
    #[must_use]
    pub fn seed(self, seed: u64) -> Hunt {
        Hunt { seed, ..self }
    }

    /// The most programs to try.
    #[must_use]
    pub fn tries(self, tries: usize) -> Hunt {
        Hunt { tries, ..self }
    }

    /// The time after which no further program is tried.
    #[must_use]
    pub fn time(self, time: Duration) -> Hunt {
        Hunt { time, ..self }
    }

    /// Tries only programs of this family.
    #[must_use]
    pub fn family(self, family: Family) -> Hunt {
        Hunt { families: vec![family], ..self }
    }

    /// Runs the hunt, and tells `observe` how many programs it has tried.
    pub fn run(&self, mut observe: impl FnMut(usize)) -> Hunted {
        let settings = Settings::new().fixes(false).jobs(1);
        let open =
            |it: &Spec| Session::with_files(settings.clone().engine(it.clone()), Memory::new());
        let mut rivals = Rivals::between(self.accepts.clone(), self.rejects.clone(), open);
        let (started, mut seeds) = (Instant::now(), Rng::with_seed(self.seed));
        let (mut hunted, mut tries) = (Hunted { tried: 0, found: None }, self.tries);
        // Only GHC is so slow that shrinking needs a limit. A program is of no use until it is whole.
        let may_shrink = |best: &Separation| {
            started.elapsed() < self.time.saturating_mul(if best.is_whole() { 2 } else { 5 })
        };
        for &family in self.families.iter().cycle() {
            if hunted.tried >= tries || started.elapsed() >= self.time {
                break;
            }
            hunted.tried += 1;
            observe(hunted.tried);
            let best =
                hunted.found.as_ref().map_or(Grounds::Incidental, |it| it.separation.grounds());
            if let Some(separation) = attempt(&mut rivals, family, seeds.u64(..), best, may_shrink)
            {
                let more = if separation.grounds() == Grounds::IllTyped { 0 } else { PATIENCE };
                tries = tries.min(hunted.tried + more);
                hunted.found = Some(Found { family, separation });
            }
        }
        hunted
    }
}

/// GeomLab is tried if an engine is made for it. Only `subtype` reads programs with subtypes.
fn suits(family: Family, accepts: &Checker, rejects: &Checker) -> bool {
    let both = [accepts, rejects];
    match family {
        Family::GeomLab => {
            both.iter().all(|it| it.reads(Language::GeomLab))
                && both.iter().any(|it| it.engine().is_some_and(Spec::is_structural))
        }
        Family::Subtyping => {
            accepts.engine().is_some_and(|it| it.name() == "subtype") && rejects.engine().is_some()
        }
        _ => true,
    }
}

/// The program of `seed`, shrunk, if it separates the rivals on better grounds than `best`.
fn attempt(
    rivals: &mut Rivals,
    family: Family,
    seed: u64,
    best: Grounds,
    mut may_shrink: impl FnMut(&Separation) -> bool,
) -> Option<Separation> {
    let path = Path::new(family.file_name());
    let found = rivals.separation(path, &family.program(seed)).filter(|it| it.grounds() > best)?;
    let small = Some(shrink(rivals, path, found, &mut may_shrink)).filter(Separation::is_whole)?;
    let renamed = rivals.separation(path, &renumbered(small.text()));
    Some(renamed.filter(|it| it.is_whole() && small.is_kept_by(it.error())).unwrap_or(small))
}

/// Numbers generated names such as `x17` anew, from 1 for each letter.
fn renumbered(text: &str) -> String {
    let (mut out, mut seen) = (String::new(), Vec::new());
    for word in
        text.as_bytes().chunk_by(|a, b| a.is_ascii_alphanumeric() == b.is_ascii_alphanumeric())
    {
        match word {
            [letter @ b'a'..=b'z', digits @ ..]
                if !digits.is_empty() && digits.iter().all(u8::is_ascii_digit) =>
            {
                if !seen.contains(&word) {
                    seen.push(word);
                }
                let before =
                    seen.iter().take_while(|it| **it != word).filter(|it| it[0] == *letter);
                out += &format!("{}{}", char::from(*letter), before.count() + 1);
            }
            _ => out += &String::from_utf8_lossy(word),
        }
    }
    out
}
