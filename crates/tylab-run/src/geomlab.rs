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

impl Run<'_> {
    /// Evaluates statements in order, and prints those that are expressions. The report's first
    /// module must be free of errors.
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
        let mut output = BufWriter::new(Output(self.host));
        for index in statements {
            let value = evaluator.evaluate(index).map_err(|failure| stopped(&failure, report))?;
            if program.statements()[index].defines().is_none() {
                writeln!(output, "{value}").and_then(|()| output.flush()).map_err(unwritten)?;
            }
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
