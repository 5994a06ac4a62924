//! Running a GeomLab program, for the page to show what it prints and draws.

use std::io;

use serde_json::{Value, json};
use tylab_driver::{Host, Report, Run, RunError};

/// The calls that each statement may make.
const FUEL: u64 = 20_000_000;
const MOST_PRINTED_BYTES: usize = 20_000;
const MOST_PICTURES: usize = 12;
/// In all pictures together.
const MOST_DRAWN_BYTES: usize = 8 << 20;

#[derive(Default)]
struct Printed(Vec<u8>);

impl Host for Printed {
    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.0.len() + bytes.len() > MOST_PRINTED_BYTES {
            return Err(too_much());
        }
        self.0.extend_from_slice(bytes);
        Ok(())
    }
}

fn too_much() -> io::Error {
    io::Error::other("it is more than the playground shows; use `tylab run`")
}

/// A program with errors is not run, and the page already shows those.
pub(crate) fn run(report: &Report, slider: f64) -> Value {
    let (mut printed, mut pictures) = (Printed::default(), Vec::<String>::new());
    let mut keep = |svg: &str| {
        let bytes: usize = pictures.iter().map(String::len).sum();
        if pictures.len() == MOST_PICTURES || bytes + svg.len() > MOST_DRAWN_BYTES {
            return Err(too_much());
        }
        pictures.push(svg.to_owned());
        Ok(())
    };
    let result = Run::new(&mut printed).fuel(FUEL).slider(slider).pictures(&mut keep).main(report);
    let failure = result.err().filter(|error| !matches!(error, RunError::Errors(_)));
    json!({
        "printed": String::from_utf8_lossy(&printed.0),
        "pictures": pictures,
        "failure": failure.map(|error| error.to_string()),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ask(source: &str) -> Value {
        let question =
            json!({ "language": "geomlab", "engines": ["auto"], "source": source, "slider": 0.25 });
        serde_json::from_str(&crate::answer(&question.to_string())).unwrap()
    }

    #[test]
    fn a_run_gives_its_text_its_pictures_and_what_stopped_it() {
        let answer = ask("1 + 2; slide(function (t) solid(16 * t, red)); 1 / 0;");
        assert_eq!(answer["printed"], "3\n<picture>\n");
        assert!(answer["pictures"][0].as_str().unwrap().contains(r#"width="1200" height="300""#));
        assert_eq!(answer["failure"], "playground.geom:1:48: division by zero");
    }

    #[test]
    fn a_program_with_errors_shows_nothing() {
        assert_eq!(ask("man; rot(3);"), json!({ "printed": "", "pictures": [], "failure": null }));
    }
}
