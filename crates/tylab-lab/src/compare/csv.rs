//! A comparison as records, for a spreadsheet or a script. New columns go at the end.

use std::collections::BTreeSet;
use std::io::{self, Write};

use super::totals::STATUSES;
use super::{Comparison, Signature};
use crate::{Outcome, escape};

/// A header, and a record for each binding and engine.
pub(super) fn rows(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    let header = "path line binding engine status type error_line error_column code message relation \
                  remark package outcome blame_differs";
    let erased =
        if comparison.is_erased { "signature written outcome_with_signature features" } else { "" };
    write_record(header.split_whitespace().chain(erased.split_whitespace()), out)?;
    for (file, row) in
        comparison.files.iter().flat_map(|it| it.rows.iter().map(move |row| (it, row)))
    {
        for (engine, cell) in comparison.checkers.iter().zip(row.cells()) {
            let Some(cell) = cell else { continue };
            let mut record = vec![
                file.path().to_owned(),
                row.line().to_string(),
                row.name().to_owned(),
                engine.to_string(),
                cell.status().as_str().to_owned(),
                or_empty(cell.type_text()),
                or_empty(cell.place().map(|it| it.line)),
                or_empty(cell.place().map(|it| it.column)),
                or_empty(cell.error().map(|it| it.code)),
                or_empty(cell.error().map(|it| &it.message)),
                row.agreement().as_str().to_owned(),
                row.remark(),
                file.package().to_owned(),
                cell.outcome().as_str().to_owned(),
                row.blame_differs().to_string(),
            ];
            if comparison.is_erased {
                record.extend([
                    or_empty(cell.signature().map(Signature::as_str)),
                    or_empty(row.erased_signature()),
                    or_empty(cell.outcome_with_signature().map(Outcome::as_str)),
                    row.features().iter().map(|it| it.as_str()).collect::<Vec<_>>().join("; "),
                ]);
            }
            write_record(record, out)?;
        }
    }
    Ok(())
}

/// A header, and a record for each engine with a column for each count of work.
pub(super) fn totals(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    let work: BTreeSet<&str> =
        comparison.totals.iter().flat_map(|it| it.work().map(|(name, _)| name)).collect();
    for (number, (engine, totals)) in comparison.checkers.iter().zip(&comparison.totals).enumerate()
    {
        let mut fields =
            vec![("engine", engine.to_string()), ("files", totals.files().to_string())];
        fields.extend(STATUSES.map(|it| (it.as_str(), totals.count(it).to_string())));
        fields.push(("ms", format!("{:.2}", totals.milliseconds())));
        for &name in &work {
            fields.push((name, or_empty(totals.work().find(|it| it.0 == name).map(|it| it.1))));
        }
        let refusals = Outcome::ALL.iter().filter(|&&it| it != Outcome::Accepted);
        fields.extend(refusals.map(|&it| (it.as_str(), totals.count_outcome(it).to_string())));
        if comparison.is_erased {
            let signatures = totals.signatures();
            fields.extend(
                Signature::ALL.iter().map(|&it| (it.as_str(), signatures.count(it).to_string())),
            );
            fields.push(("fails with it too", signatures.failing_with_it_too().to_string()));
            fields.push(("erasing ms", format!("{:.2}", totals.erasing_milliseconds())));
        }
        if number == 0 {
            write_record(fields.iter().map(|(name, _)| name), out)?;
        }
        write_record(fields.iter().map(|(_, value)| value), out)?;
    }
    Ok(())
}

fn or_empty(value: Option<impl ToString>) -> String {
    value.map_or(String::new(), |it| it.to_string())
}

fn write_record(
    fields: impl IntoIterator<Item = impl AsRef<str>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let fields: Vec<String> = fields.into_iter().map(|it| escape::csv(it.as_ref())).collect();
    writeln!(out, "{}", fields.join(","))
}
