//! How an engine got to its verdict on one binding.

use std::fmt;

use tylab_diagnostics::Diagnostic;
use tylab_driver::{Binding, CheckedModule, Declaration, Status};
use tylab_infer::trace::{Content, Figure};

use crate::{figure, grid};

const MOST_FIGURES: usize = 40;

/// The most names that an error suggests.
const MOST_NAMES: usize = 20;

/// The figures that an engine draws as it types one binding, with its verdict.
#[derive(Clone, Debug)]
pub struct Explanation {
    headline: String,
    status: Status,
    errors: Vec<Diagnostic>,
    figures: Vec<Figure>,
}

/// The module has no binding of that name. The message lists those that it has.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct ExplainError(String);

impl Explanation {
    /// Types the binding `name` of a checked module once more, this time with a trace. If `name` is a
    /// type or a class, it infers the kind.
    pub fn new(module: &CheckedModule, name: &str) -> Result<Explanation, ExplainError> {
        let is_named =
            |it: &&Declaration| it.name().as_str() == name || it.name().prefix_form() == name;
        if let (None, Some(declaration)) =
            (module.binding(name), module.declarations().iter().find(is_named))
        {
            return Ok(Explanation::of_kind(module, declaration));
        }
        let first = module.binding(name).ok_or_else(|| ExplainError::new(module, name))?;
        // In GeomLab, a later definition takes over from an earlier one.
        let binding = module.bindings().iter().rfind(|it| it.name() == first.name());
        let binding = binding.unwrap_or(first);
        let is_own = |error: &&Diagnostic| error.is_error() && error.owner == Some(binding.name());
        let mut figures = module.figures(binding).unwrap_or_default();
        if figures.is_empty() {
            figures.push(note("Nothing to draw", why_no_figures(binding).to_owned()));
        }
        let left_out = figures.len().saturating_sub(MOST_FIGURES);
        let mut figures: Vec<Figure> = figures.iter().take(MOST_FIGURES).map(figure::cut).collect();
        if left_out > 0 {
            figures.push(note("And so on", format!("{left_out} more figures are left out.")));
        }
        let errors = module.diagnostics().iter().filter(is_own).cloned().collect();
        Ok(Explanation { headline: headline(binding), status: binding.status(), errors, figures })
    }

    fn of_kind(module: &CheckedModule, declaration: &Declaration) -> Explanation {
        let (name, status) = (declaration.name(), declaration.status());
        let headline = match declaration.kind_text() {
            Some(kind) => format!("{} :: {kind}", name.prefix_form()),
            None => format!("{} has no kind", name.prefix_form()),
        };
        let is_own = |error: &&Diagnostic| error.is_error() && error.owner == Some(name);
        let errors = module.diagnostics().iter().filter(is_own).cloned().collect();
        let nothing = || note("Nothing to draw", "Its kind was not inferred.".to_owned());
        let figure = module.kind_figure(declaration).map_or_else(nothing, |it| figure::cut(&it));
        Explanation {
            headline: grid::shortened(&headline, 300),
            status,
            errors,
            figures: vec![figure],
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
        names.extend((all.len() > MOST_NAMES).then(|| "…".to_owned()));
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
