//! The table for each paper.

use tylab_driver::Report;

use super::{Programs, type_of};
use crate::page::{Outcome, code, table};
use crate::same_type::Notation;

type Build = fn() -> Outcome<String>;

/// Each table, under the name of its part of the page.
pub(super) const ALL: [(&str, Build); 5] = [
    ("Lin", lin),
    ("Impredicativity", impredicativity),
    ("Heeren", heeren),
    ("Dekker", dekker),
    ("Menon", menon),
];

fn tick(is_accepted: bool) -> String {
    if is_accepted { "✓" } else { "✗" }.to_owned()
}

/// Chapter 7: the types that Algorithm P infers.
fn lin() -> Outcome<String> {
    let programs = Programs::read("xtask/papers/lin.hs")?;
    let reports = [
        programs.check("gadt")?,
        programs.check("gadt:extended=true")?,
        programs.check("outsidein")?,
    ];
    let notation = Notation::haskell(std::iter::empty());
    let (mut rows, mut published_count, mut counts) = (Vec::new(), 0, [0; 3]);
    for [name, figure, theirs, published] in programs.rows()? {
        let is_type = !["fails", "ill typed"].contains(&published);
        published_count += usize::from(is_type);
        let result = if is_type { code(published) } else { published.to_owned() };
        let mut row = vec![format!("{figure} {}", code(theirs)), code(name), result];
        for (report, count) in reports.iter().zip(&mut counts) {
            let inferred = type_of(report, name)?;
            *count += usize::from(inferred.is_some());
            row.push(match inferred {
                Some(ty) if !notation.same(&ty, published) => code(&ty),
                inferred => tick(inferred.is_some()),
            });
        }
        rows.push(row);
    }
    let mut sums = vec!["**typed**".to_owned(), String::new()];
    sums.extend([published_count].iter().chain(&counts).map(|count| format!("**{count}**")));
    rows.push(sums);
    Ok(table(
        &["figure", "our program", "published", "`gadt`", "`gadt:extended=true`", "`outsidein`"],
        &rows,
    ))
}

/// Figure 12 of "A quick look at impredicativity". Each engine stands beside the system that it follows.
fn impredicativity() -> Outcome<String> {
    const COLUMNS: [&str; 9] =
        ["HML", "`hml`", "QL", "`outsidein`", "`auto`", "MLF", "HMF", "FPH", "GI"];
    let programs = Programs::read("xtask/papers/impredicativity.hs")?;
    let check = |column: &&str| {
        column.strip_prefix('`').map(|it| programs.check(it.trim_end_matches('`'))).transpose()
    };
    let reports: Vec<Option<Report>> = COLUMNS.iter().map(check).collect::<Outcome<_>>()?;
    let (mut rows, mut counts) = (Vec::new(), [0; COLUMNS.len()]);
    for [names, label, rejecting] in programs.rows()? {
        let names: Vec<&str> = names.split(' ').collect();
        let first =
            programs.text.lines().find_map(|line| line.strip_prefix(names[0])?.strip_prefix(" = "));
        let more =
            if names.len() > 1 { format!(" and {} more", names.len() - 1) } else { String::new() };
        let mut row = vec![label.to_owned(), code(first.unwrap_or_default()) + &more];
        for ((column, report), count) in COLUMNS.iter().zip(&reports).zip(&mut counts) {
            let mut accepted = 0;
            for name in &names {
                accepted += usize::from(match report {
                    Some(report) => type_of(report, name)?.is_some(),
                    None => !rejecting.split(' ').any(|system| system == *column),
                });
            }
            *count += accepted;
            row.push(tick(accepted == names.len()));
        }
        rows.push(row);
    }
    let sums = counts.iter().map(|count| format!("**{count}**"));
    rows.push(
        [String::new(), "**programs accepted**".to_owned()].into_iter().chain(sums).collect(),
    );
    Ok(table(&[&["row", "our program"], &COLUMNS[..]].concat(), &rows))
}

/// Example 5.8: the order of the constraints decides where the greedy solver finds the mistake.
fn heeren() -> Outcome<String> {
    let programs = Programs::read("xtask/papers/heeren.hs")?;
    let mut rows = Vec::new();
    for [name, walk, constraint, published] in programs.rows()? {
        let report = programs.check(&format!("top:overloading=false,solver=greedy,{walk}"))?;
        let error = report.diagnostics().find(|it| it.is_error() && it.owner == Some(name.into()));
        let blamed = error.map_or("nothing", |it| report.modules()[0].source().slice(it.span));
        rows.push(vec![
            code(walk),
            format!("{constraint}, from {}", code(published)),
            code(blamed),
            tick(blamed == published),
        ]);
    }
    Ok(table(&["tree walk", "published", "`top` blames", "same"], &rows))
}

/// Example 3.6.6, figure 16 and example 3.6.13: the most variables in an ordering.
fn dekker() -> Outcome<String> {
    /// A program, and the thesis's counts under TYPE2 and under TYPE.
    const PUBLISHED: [[&str; 3]; 8] = [
        ["factorial", "(1)", "11"],
        ["from", "4 (2)", ""],
        ["foldr", "15 (7)", ""],
        ["iterate", "9 (4)", ""],
        ["append", "5 (2)", ""],
        ["select", "21 (4)", ""],
        ["sort", "10 (3)", ""],
        ["exponential", "9 (6)", ""],
    ];
    let peak = |report: &Report, when: &str| {
        let name = format!("peak ordering {when} simplifying");
        let count = report.statistics().work().find(|(counted, _)| *counted == name);
        count.map(|(_, count)| count).ok_or_else(|| format!("`subtype` has no count \"{name}\""))
    };
    let mut rows = Vec::new();
    for [name, improved, naive] in PUBLISHED {
        let programs = Programs::read(&format!("testsuite/subtype/sizes/{name}.hs"))?;
        let (ours, our_naive) =
            (programs.check("subtype")?, programs.check("subtype:algorithm=naive")?);
        let ty = type_of(&ours, name)?.map_or(tick(false), |it| code(&it));
        let sizes = format!("{} ({})", peak(&ours, "before")?, peak(&ours, "after")?);
        rows.push(vec![
            code(name),
            ty,
            improved.to_owned(),
            sizes,
            naive.to_owned(),
            peak(&our_naive, "before")?.to_string(),
        ]);
    }
    Ok(table(
        &["program", "our type", "TYPE2", "`subtype`", "TYPE", "`subtype:algorithm=naive`"],
        &rows,
    ))
}

/// The examples that the report gives a type or a verdict for.
fn menon() -> Outcome<String> {
    let programs = Programs::read("xtask/papers/menon.geom")?;
    let (plain, structural) = (programs.check("w")?, programs.check("structural")?);
    let mut rows = Vec::new();
    for [name, what, engine, published] in programs.rows()? {
        let inferred = type_of(if engine == "w" { &plain } else { &structural }, name)?;
        let is_verdict = ["accepted", "rejected"].contains(&published);
        let (ours, is_same) = match inferred {
            None => ("rejected".to_owned(), published == "rejected"),
            Some(_) if is_verdict => ("accepted".to_owned(), published == "accepted"),
            Some(ty) => (code(&ty), Notation::GeomLab.same(&ty, published)),
        };
        let published = if is_verdict { published.to_owned() } else { code(published) };
        rows.push(vec![what.to_owned(), code(name), code(engine), published, ours, tick(is_same)]);
    }
    Ok(table(&["example", "our program", "engine", "published", "ours", "same"], &rows))
}
