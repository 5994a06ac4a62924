//! Running GeomLab.

use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::sync::atomic::Ordering;

use tylab_check::Report;
use tylab_eval::{Host, Stop};
use tylab_geomlab::{Evaluator, Failure, FailureKind, Program};

use crate::{Run, RunError, errors};

struct Output<'h>(&'h mut dyn Host);

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write_output(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Takes the SVG document of a picture.
type OnPicture<'h> = &'h mut dyn FnMut(&str) -> io::Result<()>;

/// What becomes of the pictures of a run.
#[derive(Default)]
pub(crate) struct Easel<'h> {
    on_picture: Option<OnPicture<'h>>,
    has_pictures: Option<&'h mut bool>,
    slider: Option<f64>,
}

impl<'h> Run<'h> {
    /// Draws each picture or image that a GeomLab expression gives, and hands the SVG document to
    /// `on_picture`. The output still has `<picture>` or `<image>` in its place.
    #[must_use]
    pub fn pictures(mut self, on_picture: &'h mut dyn FnMut(&str) -> io::Result<()>) -> Run<'h> {
        self.easel.on_picture = Some(on_picture);
        self
    }

    /// Sets `has_pictures` once an expression gives a picture, without the work of drawing it.
    #[doc(hidden)]
    #[must_use]
    pub fn noting_pictures(mut self, has_pictures: &'h mut bool) -> Run<'h> {
        self.easel.has_pictures = Some(has_pictures);
        self
    }

    /// Sets GeomLab's slider, which goes from 0 to 1 and is otherwise halfway.
    #[must_use]
    pub fn slider(mut self, position: f64) -> Run<'h> {
        self.easel.slider = Some(position);
        self
    }

    /// Evaluates statements in order, and prints the expressions that are not in a loaded file.
    /// The report's first module must be free of errors.
    pub(crate) fn statements(
        self,
        report: &Report,
        program: &Program,
        statements: Range<usize>,
    ) -> Result<(), RunError> {
        let own = report.modules()[0].diagnostics().iter().filter(|it| it.is_error());
        if own.clone().next().is_some() {
            return Err(RunError::Errors(own.cloned().collect()));
        }
        let is_interrupted =
            || self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed));
        let mut evaluator = Evaluator::new(program)
            .with_fuel(self.fuel.unwrap_or(u64::MAX))
            .with_interrupt(&is_interrupted);
        let Easel { mut on_picture, mut has_pictures, slider } = self.easel;
        if let Some(position) = slider {
            evaluator = evaluator.with_slider(position);
        }
        let loaded = &report.modules()[0].input().loaded;
        let mut output = BufWriter::new(Output(self.host));
        for index in statements {
            let value = evaluator.evaluate(index).map_err(|failure| stopped(&failure, report))?;
            let statement = &program.statements()[index];
            if statement.defines().is_some()
                || loaded.iter().any(|it| it.id() == statement.span().file())
            {
                continue;
            }
            if let Some(has_pictures) = &mut has_pictures {
                **has_pictures |= value.is_picture();
            }
            if let Some(on_picture) = &mut on_picture
                && let Some(svg) =
                    evaluator.draw(index, &value).map_err(|it| stopped(&it, report))?
            {
                on_picture(&svg).map_err(unwritten)?;
            }
            writeln!(output, "{value}").and_then(|()| output.flush()).map_err(unwritten)?;
        }
        Ok(())
    }
}

fn stopped(failure: &Failure, report: &Report) -> RunError {
    let source = tylab_diagnostics::Sources::source(report, failure.span.file());
    let place = source.map(|source| {
        let start = source.position(failure.span.start());
        format!("{}:{}:{}: ", source.path(), start.line, start.column)
    });
    match failure.kind {
        FailureKind::Interrupted => RunError::Stopped(Stop::Interrupted),
        FailureKind::Broken => RunError::Errors(errors(report).cloned().collect()),
        _ => RunError::Stopped(Stop::Exception(format!("{}{failure}", place.unwrap_or_default()))),
    }
}

fn unwritten(error: io::Error) -> RunError {
    RunError::Stopped(match error.kind() {
        io::ErrorKind::BrokenPipe => Stop::OutputClosed,
        _ => Stop::Exception(format!("the output could not be written: {error}")),
    })
}
