//! Why Algorithm P fails, in words.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::Infer;
use tylab_kernel::{Construct, Group};
use tylab_types::{Constructor, Mismatch, Printer, Ty, Type};

use super::Inferrer;
use super::branches::{Opening, PatternVariable};
use super::table::{BranchTable, Column, Heading, Row};
use crate::codes;

/// The most rows that an error shows.
const MOST_ROWS: usize = 8;

const SIGNATURE_HELPS: &str = "a signature would help, if the definition has a type at all";

/// The error for a pattern with `constructor`, which no value of type `scrutinee` can match.
pub(crate) fn unreachable(
    cx: &mut Infer<'_>,
    span: Span,
    constructor: &Constructor,
    scrutinee: Ty,
) -> Diagnostic {
    let signature = cx.table.skolemise_scheme(&constructor.scheme).body;
    let pattern = cx.table.parameters(signature, constructor.arity).1;
    let (name, mut printer) = (constructor.name, cx.printer());
    let [scrutinee, pattern] = [scrutinee, pattern].map(|ty| printer.ty(&cx.table, ty));
    let message =
        format!("this branch is unreachable: `{name}` cannot have the type `{scrutinee}` here");
    Diagnostic::error(codes::UNREACHABLE, span, message)
        .label(span, format!("`{name}` makes values of type `{pattern}`"))
}

fn pattern_name(row: &Row) -> String {
    row.constructor.map_or("_".to_owned(), |name| name.to_string())
}

impl Inferrer<'_, '_> {
    /// A pattern does not fit the scrutinee's type, or what the other branches demand of that.
    pub(super) fn excluded(&mut self, pattern: &Opening<'_>, scrutinee: Ty) -> Box<Diagnostic> {
        let table = &self.cx.table;
        let Some(constructor) =
            pattern.constructor.filter(|it| table.head(scrutinee) == Type::Con(it.data))
        else {
            let why = Mismatch::Clash(pattern.ty, scrutinee);
            return self
                .cx
                .mismatch(pattern.span, "this pattern", pattern.ty, scrutinee, why)
                .into();
        };
        let signature = self.cx.table.instantiate_scheme(&constructor.scheme).body;
        let declared = self.cx.table.parameters(signature, constructor.arity).1;
        if self.cx.table.unifiable(declared, scrutinee) {
            let (why, subject) =
                (Mismatch::Clash(pattern.ty, scrutinee), "as its fields are used, this pattern");
            return self.cx.mismatch(pattern.span, subject, pattern.ty, scrutinee, why).into();
        }
        let note =
            "that type follows from the scrutinee, and from how the branches use their fields";
        unreachable(self.cx, pattern.span, constructor, scrutinee).note(note).into()
    }

    pub(super) fn misused_existential(
        &self,
        pattern: &Opening<'_>,
        it: &PatternVariable,
    ) -> Box<Diagnostic> {
        let name = it.name.map_or("a", |name| name.as_str());
        let fault = match self.cx.table.view(it.value) {
            Type::Var(it) if self.cx.table.level_of(it) <= self.cx.table.level() => {
                "would escape from its branch".to_owned()
            }
            Type::Var(_) => "is used as another one".to_owned(),
            _ => format!("is used as `{}`", self.cx.printer().ty(&self.cx.table, it.value)),
        };
        let constructor = pattern.constructor.map_or("", |it| it.name.as_str());
        Diagnostic::error(
            codes::EXISTENTIAL,
            pattern.span,
            format!("the existential type `{name}` {fault}"),
        )
        .label(pattern.span, format!("`{constructor}` hides which type `{name}` is"))
        .into()
    }

    /// A branch uses a variable at a type that its own pattern rules out.
    pub(super) fn contradiction(
        &mut self,
        pattern: &Opening<'_>,
        column: &Column,
        cell: Ty,
        used: Ty,
    ) -> Box<Diagnostic> {
        let (subject, mut printer) = (self.describe(column.heading, false), self.cx.printer());
        let [known, needed] = [cell, used].map(|ty| printer.ty(&self.cx.table, ty));
        let message =
            format!("{subject} is `{known}` under this pattern, but the branch needs `{needed}`");
        let error = Diagnostic::error(tylab_infer::codes::MISMATCH, pattern.span, message);
        let error = self.cx.mismatch_facts(cell, used).attached_to(error);
        let data = pattern.constructor.map(|it| Type::Con(it.data));
        if [cell, used].iter().any(|&it| Some(self.cx.table.head(it)) != data) {
            return error.into();
        }
        let mut error = error.note("so this branch, or a match inside it, is unreachable");
        error.code = codes::UNREACHABLE;
        error.into()
    }

    /// The case as a whole needs the first of `types`, and its surroundings the second.
    pub(super) fn used_otherwise(
        &self,
        it: &BranchTable,
        unknown: Ty,
        types: [Ty; 2],
        why: Mismatch,
    ) -> Box<Diagnostic> {
        let span = self.unit.origin(it.case).span;
        let (subject, mut printer) =
            (self.describe(Heading::Unknown(unknown), false), self.cx.printer());
        let [inside, outside] = types.map(|ty| printer.ty(&self.cx.table, ty));
        let message = format!("{subject} is `{inside}` for this match, but `{outside}` elsewhere");
        let code = self.cx.mismatch(span, "", types[0], types[1], why).code;
        let error = Diagnostic::error(code, span, message).note(SIGNATURE_HELPS);
        self.cx.mismatch_facts(types[0], types[1]).attached_to(error).into()
    }

    /// A generalized existential type gets into `column`, or else into a parameter.
    pub(super) fn escape(
        &self,
        it: &BranchTable,
        skolem: Ty,
        column: Option<&Column>,
    ) -> Box<Diagnostic> {
        let (row, mut printer) = (&it.rows[it.skolems[&skolem]], self.cx.printer());
        let (name, constructor) = (printer.ty(&self.cx.table, skolem), pattern_name(row));
        let place =
            column.map_or("the scrutinee's type".to_owned(), |it| self.describe(it.heading, false));
        let message =
            format!("the existential type `{name}` would escape from its branch, into {place}");
        let error = Diagnostic::error(codes::EXISTENTIAL, row.span, message).label(
            row.span,
            format!("the scrutinee's type does not say what `{name}` is in `{constructor}`"),
        );
        let table = column.map(|column| self.columns_in_words(it, column, None, &mut printer));
        table.into_iter().fold(error, Diagnostic::note).note(SIGNATURE_HELPS).into()
    }

    /// `column` is left over, and its cells do not unify or hold a skolem.
    pub(super) fn irreconcilable(&mut self, it: &BranchTable, column: &Column) -> Box<Diagnostic> {
        let fitting = self.options(it, column, &[], true).indices;
        let table = &mut self.cx.table;
        let clashes = !table
            .probe(|table| column.cells.windows(2).all(|it| table.unify(it[0], it[1]).is_ok()));
        let is_bare = |&cell: &Ty| it.skolems.contains_key(&table.resolve(cell));
        let skolem = it
            .skolem_in(table, &column.cells)
            .filter(|_| !clashes || column.cells.iter().any(is_bare));
        if let (Some(skolem), 0 | 1) = (skolem, fitting.len()) {
            return self.escape(it, skolem, Some(column));
        }
        let odd = self.odd_row(it, column);
        let span = odd.map_or(self.unit.origin(it.case).span, |at| it.rows[at].span);
        let (subject, mut printer) =
            (self.describe(column.heading, column.is_part), self.cx.printer());
        let columns = self.columns_in_words(it, column, odd, &mut printer);
        let mut show = |ty| format!("`{}`", printer.ty(&self.cx.table, ty));
        let scrutinee = show(it.scrutinee);
        if let Some(at) = odd {
            let others = it.rows.len() - 1;
            let message = format!("this branch disagrees with the other {others} on {subject}");
            let error = Diagnostic::error(codes::IRRECONCILABLE, span, message);
            return error
                .label(span, format!("here it is {}", show(column.cells[at])))
                .note(columns)
                .into();
        }
        let mut error = if fitting.len() > 1 {
            let names: Vec<String> = fitting.iter().map(|&at| show(it.indices[at].outer)).collect();
            let message =
                format!("{subject} could be the index {} of {scrutinee}", names.join(" or "));
            Diagnostic::error(codes::AMBIGUOUS_INDEX, span, message)
                .note(columns)
                .note("a signature would decide it")
        } else {
            let message = format!(
                "the branches disagree on {subject}, and no index of {scrutinee} explains how"
            );
            Diagnostic::error(codes::IRRECONCILABLE, span, message)
                .note(columns)
                .note(SIGNATURE_HELPS)
        };
        let known = it
            .rows
            .iter()
            .zip(&column.cells)
            .filter(|(_, cell)| !matches!(self.cx.table.view(**cell), Type::Var(_)));
        for (row, &cell) in known.take(MOST_ROWS) {
            error = error.label(row.span, format!("here it is {}", show(cell)));
        }
        error.into()
    }

    /// In a table too long to show, the one row without which `column` would be consistent or an index.
    fn odd_row(&mut self, it: &BranchTable, column: &Column) -> Option<usize> {
        let cells = column.cells.get(..).filter(|cells| cells.len() > MOST_ROWS)?;
        let constants = [cells[0], cells[1]].map(|cell| vec![cell; cells.len()]);
        it.indices.iter().map(|index| &index.cells).chain(&constants).find_map(|partners| {
            let is_odd = |&at: &usize| !self.cx.table.unifiable(cells[at], partners[at]);
            let mut odd = (0..cells.len()).filter(is_odd);
            odd.next().filter(|_| odd.next().is_none())
        })
    }

    /// The indices and one more column, side by side. The `odd` row comes first.
    fn columns_in_words(
        &self,
        it: &BranchTable,
        column: &Column,
        odd: Option<usize>,
        printer: &mut Printer,
    ) -> String {
        let mut rows = self.cells(it, [column], printer);
        if let Some(at) = &odd {
            rows[1..at + 2].rotate_right(1);
        }
        let left_out = rows.len().saturating_sub(MOST_ROWS + 1);
        rows.truncate(MOST_ROWS + 1);
        let width = |at: usize| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0);
        let line = |row: &Vec<String>| {
            let cells = row.iter().enumerate().map(|(at, cell)| format!("{cell:0$}", width(at)));
            cells.collect::<Vec<_>>().join(" | ").trim_end().to_owned()
        };
        let more = (left_out > 0).then(|| format!("and {left_out} more"));
        rows.iter().map(line).chain(more).collect::<Vec<_>>().join("\n")
    }

    /// The header and the rows of the indices and of `columns`.
    pub(super) fn cells<'c>(
        &self,
        it: &'c BranchTable,
        columns: impl IntoIterator<Item = &'c Column>,
        printer: &mut Printer,
    ) -> Vec<Vec<String>> {
        let table = &self.cx.table;
        let columns: Vec<&Column> = it.indices.iter().chain(columns).collect();
        printer.reserve(
            table,
            &columns.iter().flat_map(|it| it.cells.iter().copied()).collect::<Vec<_>>(),
        );
        let mut header = vec![printer.ty(table, it.scrutinee)];
        header.extend(columns.iter().map(|column| match column.heading {
            Heading::Index => format!("index {}", printer.ty(table, column.outer)),
            heading => self.describe(heading, column.is_part).replace('`', ""),
        }));
        let row = |(at, row): (usize, &Row)| {
            let cells = columns.iter().map(|column| printer.ty(table, column.cells[at]));
            std::iter::once(pattern_name(row)).chain(cells).collect()
        };
        std::iter::once(header).chain(it.rows.iter().enumerate().map(row)).collect()
    }

    fn describe(&self, heading: Heading, is_part: bool) -> String {
        let (whole, is_all) = match heading {
            Heading::Unknown(unknown) => match self.context.owner(unknown) {
                Some((variable, _, is_all)) => match self.unit.origin(variable).construct {
                    Construct::Written => {
                        (format!("the type of `{}`", self.unit[variable].name), is_all)
                    }
                    Construct::Clauses => ("the type of an argument".to_owned(), is_all),
                    _ => ("the type of a matched value".to_owned(), is_all),
                },
                None => ("a type from further out".to_owned(), true),
            },
            _ => ("the result".to_owned(), true),
        };
        if is_all && !is_part { whole } else { format!("a part of {whole}") }
    }

    /// `history` holds the types of the members after each round.
    pub(super) fn iteration_limit(&self, group: &Group, history: &[Vec<Ty>]) -> Box<Diagnostic> {
        let (table, last) = (&self.cx.table, history.len() - 1);
        let members: Vec<_> = self.unit.unsigned(group).collect();
        let changes =
            |&at: &usize| !table.equal(history[last][at], history[last.saturating_sub(1)][at]);
        let at = (0..members.len()).find(changes).unwrap_or(0);
        let (variable, rounds) = (members[at].variable, history.len());
        let message = format!(
            "the type of `{}` has not settled after {rounds} rounds",
            self.unit[variable].name
        );
        let mut error =
            Diagnostic::error(codes::ITERATION_LIMIT, self.unit.origin(variable).span, message);
        for (round, types) in (1..).zip(history).take(3) {
            error.notes.push(format!(
                "round {round} gives `{}`",
                self.cx.printer().scheme(table, types[at])
            ));
        }
        error.owner = self.unit[variable].global.map(|_| self.unit.owner(members[at]));
        error.note(SIGNATURE_HELPS).into()
    }
}
