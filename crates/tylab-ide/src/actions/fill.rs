//! Filling a typed hole with a name that fits.

use tylab_check::{Candidate, CheckedModule, Fit};
use tylab_diagnostics::{Diagnostic, Edit, Fix};
use tylab_hir::codes::HOLE;
use tylab_syntax::SyntaxKind;
use tylab_syntax::ast;

use crate::checker::{Checker, is_harmless};

/// Of the names that fit as they stand, and of those that fit with new holes for arguments.
const MOST_EXACT: usize = 5;
const MOST_APPLIED: usize = 3;

/// The ways to fill the hole that `error` is about, best first. For another error there are none.
pub fn fill_hole(
    checker: &mut dyn Checker,
    module: &CheckedModule,
    error: &Diagnostic,
) -> Vec<Fix> {
    let hole = module.input().in_text(error.span).filter(|_| error.code == HOLE);
    let Some((hole, haskell)) = hole.zip(module.haskell()) else { return Vec::new() };
    let Some(mut surroundings) = haskell.surroundings_of_hole(hole) else { return Vec::new() };
    let (exact, applied): (Vec<Candidate>, Vec<Candidate>) =
        surroundings.fits().into_iter().partition(|it| it.fit == Fit::Exact);
    let tree = ast::Module::of(&module.input().parse());
    let owner = tree.token_at(hole.start()).and_then(|it| it.parent()?.parent());
    let is_argument = owner.is_some_and(|it| it.kind() == SyntaxKind::App);
    let offer = |candidate: &Candidate| {
        let text = match (candidate.fit, candidate.expression()) {
            (Fit::Applied(2), _) if candidate.ident.as_str() == ":" => "(_ : _)".to_owned(),
            (Fit::Applied(count), name) if is_argument => format!("({name}{})", " _".repeat(count)),
            (Fit::Applied(count), name) => name + &" _".repeat(count),
            (_, name) => name,
        };
        let title = format!("fill the hole with `{text}`");
        let edits = module.input().written_edits(&[Edit::new(hole, text)])?;
        is_harmless(checker, module, &edits, |it| it.code != HOLE).then(|| Fix::new(title, edits))
    };
    let best = exact.iter().take(MOST_EXACT).chain(applied.iter().take(MOST_APPLIED));
    best.filter_map(offer).collect()
}
