//! How an engine got to its verdict on one binding.

mod focus;
mod steps;

use std::fmt;

use tylab_diagnostics::{Diagnostic, SourceFile, Span};
use tylab_driver::{Binding, CheckedModule, Declaration, Status};
use tylab_infer::trace::{Content, Figure, Step};

use self::focus::Focus;
use crate::{figure, grid};

/// The most names that an error suggests.
const MOST_NAMES: usize = 20;

/// The figures that an engine draws and the steps that it takes as it types one binding, with its
/// verdict.
#[derive(Clone, Debug)]
pub struct Explanation {
    headline: String,
    status: Status,
    errors: Vec<Diagnostic>,
    figures: Vec<Figure>,
    steps: Vec<Step>,
    is_partial: bool,
}

/// Which part of a large binding an [`Explanation`] draws. By default it is the part around the
/// error, or else the start.
#[derive(Clone, Copy, Debug)]
pub struct View {
    place: Option<(u32, u32)>,
    rows: usize,
}

impl Default for View {
    fn default() -> View {
        View { place: None, rows: 40 }
    }
}

impl View {
    /// Shows the part around this line and column, which count characters from 1.
    #[must_use]
    pub fn at(self, line: u32, column: u32) -> View {
        View { place: Some((line, column)), ..self }
    }

    /// Shows at most this many nodes of a tree, rows of a table, and steps: between 4 and 490.
    #[must_use]
    pub fn rows(self, rows: usize) -> View {
        View { rows: rows.clamp(4, 490), ..self }
    }

    fn focus(&self, file: &SourceFile, usual: Span) -> Result<Focus, ExplainError> {
        let Some((line, column)) = self.place else {
            return Ok(Focus { span: usual, is_chosen: false, rows: self.rows });
        };
        let nowhere = || ExplainError(format!("{} has no place {line}:{column}", file.path()));
        let span = character_at(file, line as usize, column as usize).ok_or_else(nowhere)?;
        Ok(Focus { span, is_chosen: true, rows: self.rows })
    }
}

/// The character at a line and a column. A column past the line's end stands for that end.
fn character_at(file: &SourceFile, line: usize, column: usize) -> Option<Span> {
    let mut lines = file.text().split_inclusive('\n');
    let start: usize = lines.by_ref().take(line.checked_sub(1)?).map(str::len).sum();
    let (offset, character) = lines.next()?.char_indices().take(column).last()?;
    let start = u32::try_from(start + offset).ok()?;
    Some(Span::new(file.id(), start, start + character.len_utf8() as u32))
}

/// The module has no binding of that name, and the message lists those that it has; or the binding
/// has no such place.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct ExplainError(String);

impl Explanation {
    /// Types the binding `name` of a checked module once more, this time with a trace. If `name` is a
    /// type or a class, it infers the kind.
    pub fn new(module: &CheckedModule, name: &str) -> Result<Explanation, ExplainError> {
        Explanation::in_view(module, name, View::default())
    }

    /// The same, for the part of the binding that `view` chooses.
    pub fn in_view(
        module: &CheckedModule,
        name: &str,
        view: View,
    ) -> Result<Explanation, ExplainError> {
        let is_named =
            |it: &&Declaration| it.name().as_str() == name || it.name().prefix_form() == name;
        if let (None, Some(declaration)) =
            (module.binding(name), module.declarations().iter().find(is_named))
        {
            let focus = view.focus(module.source(), declaration.span())?;
            return Ok(Explanation::of_kind(module, declaration, &focus));
        }
        let first = module.binding(name).ok_or_else(|| ExplainError::new(module, name))?;
        // In GeomLab, a later definition takes over from an earlier one.
        let binding = module.bindings().iter().rfind(|it| it.name() == first.name());
        let binding = binding.unwrap_or(first);
        let is_own = |error: &&Diagnostic| error.is_error() && error.owner == Some(binding.name());
        let errors: Vec<_> = module.diagnostics().iter().filter(is_own).cloned().collect();
        let usual = errors.first().map_or(binding.span(), |error| error.span);
        let focus = view.focus(module.source(), usual)?;
        let (figures, steps) = traced(module, binding);
        if focus.is_chosen {
            check_is_inside(module.source(), binding, &steps, focus.span)?;
        }
        let mut shown = focus.select(figures.clone());
        let is_partial = shown != figures || steps.len() > focus.rows;
        if !steps.is_empty() {
            shown.push(steps::figure(&steps, &focus));
        }
        if shown.is_empty() {
            shown.push(note("Nothing to draw", why_no_figures(binding).to_owned()));
        }
        let (headline, status) = (headline(binding), binding.status());
        let figures = shown.iter().map(figure::cut).collect();
        Ok(Explanation { headline, status, errors, figures, steps, is_partial })
    }

    fn of_kind(module: &CheckedModule, declaration: &Declaration, focus: &Focus) -> Explanation {
        let (name, status) = (declaration.name(), declaration.status());
        let headline = match declaration.kind_text() {
            Some(kind) => format!("{} :: {kind}", name.prefix_form()),
            None => format!("{} has no kind", name.prefix_form()),
        };
        let is_own = |error: &&Diagnostic| error.is_error() && error.owner == Some(name);
        let errors = module.diagnostics().iter().filter(is_own).cloned().collect();
        let nothing = || note("Nothing to draw", "Its kind was not inferred.".to_owned());
        let whole = vec![module.kind_figure(declaration).unwrap_or_else(nothing)];
        let shown = focus.select(whole.clone());
        Explanation {
            headline: grid::shortened(&headline, 300),
            status,
            errors,
            figures: shown.iter().map(figure::cut).collect(),
            steps: Vec::new(),
            is_partial: shown != whole,
        }
    }

    /// The engine and its verdict, in a line.
    pub fn headline(&self) -> &str {
        &self.headline
    }

    /// The verdict.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The errors in the binding.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// The figures, of which there is at least one. A large one is cut, and its title says so.
    pub fn figures(&self) -> &[Figure] {
        &self.figures
    }

    /// Every step of the run, of which the last figure may show only some. Their spans point into
    /// the module's [source](CheckedModule::source).
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Whether another [`View`] would show something that this one leaves out.
    pub fn is_partial(&self) -> bool {
        self.is_partial
    }

    /// The same with only the figure at `position`, if there is one.
    pub fn only(&self, position: usize) -> Option<Explanation> {
        Some(Explanation { figures: vec![self.figures.get(position)?.clone()], ..self.clone() })
    }

    /// All figures as text, with tables and prose fitted to `width` columns.
    pub fn to_text(&self, width: usize) -> String {
        let figures = self.figures.iter().map(|it| format!("\n{}", figure::text(it, width)));
        figures.fold(format!("{}\n", self.headline), |text, figure| text + &figure)
    }

    /// All figures as one graph for Graphviz.
    pub fn to_dot(&self) -> String {
        figure::dot::document(&self.headline, &self.figures)
    }

    /// All figures as one picture.
    pub fn to_svg(&self) -> String {
        figure::svg::document(Some(&self.headline), &self.figures)
    }

    /// All figures for LaTeX, with proof trees. The text compiles alone, and can be `\input`.
    pub fn to_latex(&self) -> String {
        figure::latex::document(&self.headline, &self.figures)
    }
}

/// Infers `binding` once more. All spans of the result point into the file as it is written.
fn traced(module: &CheckedModule, binding: &Binding) -> (Vec<Figure>, Vec<Step>) {
    let Some(outcome) = module.trace(binding) else { return (Vec::new(), Vec::new()) };
    let (mut figures, mut steps) =
        (outcome.figures, steps::in_words(outcome.steps, &outcome.diagnostics));
    let written = |span| module.written(span);
    for figure in &mut figures {
        figure.span = figure.span.map(written);
        if let Content::Tree(rows) = &mut figure.content {
            rows.iter_mut().for_each(|(_, node)| node.span = node.span.map(written));
        }
    }
    steps.iter_mut().for_each(|step| step.span = written(step.span));
    (figures, steps)
}

/// Refuses a `place` on a line that no step of the binding's group is about.
fn check_is_inside(
    file: &SourceFile,
    binding: &Binding,
    steps: &[Step],
    place: Span,
) -> Result<(), ExplainError> {
    let spans = steps.iter().map(|step| step.span).filter(|span| span.file() == file.id());
    let Some(extent) = spans.reduce(Span::to) else { return Ok(()) };
    let extent = extent.to(binding.span());
    let [first, last, chosen] =
        [extent.start(), extent.end(), place.start()].map(|offset| file.position(offset).line);
    if (first..=last).contains(&chosen) {
        return Ok(());
    }
    let name = binding.name().prefix_form();
    Err(ExplainError(format!(
        "line {chosen} lies outside `{name}`, which has lines {first} to {last}"
    )))
}

fn headline(binding: &Binding) -> String {
    let (engine, name) = (binding.engine(), binding.name().prefix_form());
    let line = match (binding.type_text(), binding.status()) {
        (Some(ty), _) => format!("{engine} accepts {name} :: {ty}"),
        (None, Status::Unsupported) => format!("{engine} does not support {name}"),
        (None, _) => format!("{engine} rejects {name}"),
    };
    grid::shortened(&line, 300)
}

fn why_no_figures(binding: &Binding) -> &'static str {
    match binding.status() {
        _ if binding.is_member() => "Its type is given by its declaration, and is not inferred.",
        Status::Accepted => "The engine needed none of the steps that it draws.",
        _ => "The error was found before the engine took any of the steps that it draws.",
    }
}

fn note(title: &str, text: String) -> Figure {
    Figure::new(title, Content::Text(vec![text]))
}

impl ExplainError {
    fn new(module: &CheckedModule, name: &str) -> ExplainError {
        let all = module.bindings();
        let mut names: Vec<_> =
            all.iter().take(MOST_NAMES).map(|it| it.name().prefix_form()).collect();
        if all.len() > MOST_NAMES {
            names.push("…".to_owned());
        }
        let hint = match module.diagnostics().iter().find(|it| it.is_error()) {
            _ if !names.is_empty() => format!("; it has {}", names.join(", ")),
            Some(error) => format!(": {}", error.message),
            None => String::new(),
        };
        ExplainError(format!("{} has no top-level binding `{name}`{hint}", module.path().display()))
    }
}

impl fmt::Display for ExplainError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ExplainError {}
