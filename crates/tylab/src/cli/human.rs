//! A report as a person reads it.

use std::io::{self, Write};

use tylab_diagnostics::{Diagnostic, Renderer};
use tylab_driver::{CheckedModule, Report};

use super::terminal::{self, count};

/// Nobody reads more than this many in full. The rest get a line each.
const MOST_DRAWN: usize = 100;

/// The most root causes that a report ends with.
const MOST_CAUSES: usize = 10;

/// Draws on standard error. If nobody reads that, the command still ends with the status that it
/// has earned.
pub(super) fn remark_on<'a>(some: impl IntoIterator<Item = &'a Diagnostic>, report: &Report) {
    diagnostics(&mut io::stderr(), some, report, terminal::renderer(&io::stderr())).ok();
}

pub(super) fn diagnostics<'a>(
    out: &mut dyn Write,
    diagnostics: impl IntoIterator<Item = &'a Diagnostic>,
    report: &Report,
    renderer: Renderer,
) -> io::Result<()> {
    for (number, diagnostic) in diagnostics.into_iter().enumerate() {
        if number < MOST_DRAWN {
            writeln!(out, "{}", renderer.render(diagnostic, report))?;
        } else {
            write!(out, "{}", renderer.render_briefly(diagnostic, report))?;
        }
    }
    Ok(())
}

/// The named modules' bindings, as signatures.
pub(super) fn types(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    report.named_modules().iter().try_for_each(|module| module_types(out, module))
}

fn module_types(out: &mut dyn Write, module: &CheckedModule) -> io::Result<()> {
    writeln!(out, "-- {}, typed by {}", module.source().path(), module.engine())?;
    for binding in module.bindings() {
        let name = binding.name().prefix_form();
        match binding.type_text() {
            Some(ty) if binding.engine() == module.engine() => writeln!(out, "{name} :: {ty}")?,
            Some(ty) => writeln!(out, "{name} :: {ty}  -- by {}", binding.engine())?,
            None if !binding.needs().is_empty() => {
                let needs: Vec<&str> = binding.needs().iter().map(|it| it.as_str()).collect();
                writeln!(out, "-- {name} needs {}", needs.join(", "))?
            }
            None => {
                writeln!(out, "-- {name} is {} by {}", binding.status().as_str(), binding.engine())?
            }
        }
    }
    writeln!(out)
}

/// What the bindings that could not be checked need, and what to do about it.
pub(super) fn root_causes(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let causes = report.root_causes();
    for (cause, bindings) in causes.iter().take(MOST_CAUSES) {
        let verb = if *bindings == 1 { "needs" } else { "need" };
        writeln!(out, "{} {verb} {}", count(*bindings, "binding"), cause.what())?;
        writeln!(out, "  {}", cause.cure())?;
    }
    if causes.len() > MOST_CAUSES {
        writeln!(out, "and {}", count(causes.len() - MOST_CAUSES, "rarer cause"))?;
    }
    Ok(())
}

/// `checked 2 modules: 1 error, 3 warnings`
pub(super) fn summary(report: &Report) -> String {
    let errors = report.diagnostics().filter(|diagnostic| diagnostic.is_error()).count();
    let warnings = report.diagnostics().count() - errors;
    let mut parts = vec![if errors == 0 { "no errors".to_owned() } else { count(errors, "error") }];
    if warnings > 0 {
        parts.push(count(warnings, "warning"));
    }
    let unreadable = report.unreadable().len();
    if unreadable > 0 {
        parts.push(count(unreadable, "unreadable path"));
    }
    let bindings = report.modules().iter().flat_map(|module| module.bindings());
    let certified = bindings.filter(|binding| binding.certified() == Some(true)).count();
    if certified > 0 {
        parts.push(count(certified, "binding") + " certified");
    }
    let skipped = match report.skipped() {
        0 => String::new(),
        files => format!("; skipped {} that no component lists or imports", count(files, "file")),
    };
    format!("checked {}: {}{skipped}", count(report.modules().len(), "module"), parts.join(", "))
}
