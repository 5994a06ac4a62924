//! The figure that shows how the kind of a declaration was inferred.

use tylab_infer::trace::{Content, Figure, Node, Style};
use tylab_kinds::KindStep;

use crate::findings::Declaration;
use crate::module::CheckedModule;

/// A longer type is cut, since the steps below it show its parts.
const LONGEST_TYPE: usize = 60;

impl CheckedModule {
    /// Infers the kind of one of its declarations once more, for the derivation.
    #[doc(hidden)]
    pub fn kind_figure(&self, declaration: &Declaration) -> Option<Figure> {
        let haskell = self.haskell()?;
        let name = haskell.hir.id.name(declaration.name());
        let steps = tylab_kinds::explain(&haskell.hir, &haskell.env, name)?;
        let line = |step: &KindStep| {
            let text = &haskell.source.text()[step.span.range()];
            let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
            let mut subject: String = words.chars().take(LONGEST_TYPE).collect();
            if subject.len() < words.len() {
                subject.push('…');
            }
            let (label, style) = match step.rule {
                "Unify" => (format!("Unify  {}", step.outcome), Style::Faint),
                rule => (format!("{rule}  {subject} :: {}", step.outcome), Style::Plain),
            };
            (step.depth + 1, Node::new(label, style).at(self.written(step.span)))
        };
        let root = (0, Node::new(format!("Group of {}", name.ident().prefix_form()), Style::Plain));
        let tree = std::iter::once(root).chain(steps.iter().map(line)).collect();
        Some(Figure::new("The derivation of its kind", Content::Tree(tree)))
    }
}
