//! Typed holes: `_`, or an unknown name such as `_rest`, in the place of an expression.
//!
//! Lowering reports a hole and leaves an expression that may have any type, which every engine can
//! read. Here the binding is inferred with recording on. That gives the type of the hole, and the
//! errors in the rest of the binding.

use tylab_diagnostics::{Diagnostic, Phase, Span};
use tylab_hir::codes::HOLE;
use tylab_hir::{Expr, ExprId, Type, Value, ValueId, ValueKind};
use tylab_infer::{Outcome, codes};
use tylab_threads::guarded;

use super::HaskellModule;
use super::surroundings::{Candidate, Fit, Surroundings};
use crate::detail::Detail;
use crate::group::Group;

/// Describing a hole tries every name in scope, so only so many of a module's holes are described.
const MOST_HOLES: usize = 100;
const MOST_LOCALS: usize = 10;
const MOST_FITS: usize = 6;

/// Gives the errors about holes their types, and adds the other errors of their bindings.
pub(super) fn describe(module: &HaskellModule, diagnostics: &mut Vec<Diagnostic>) {
    let holes = (0..diagnostics.len()).filter(|&at| diagnostics[at].code == HOLE).take(MOST_HOLES);
    let holes: Vec<(ValueId, usize)> =
        holes.filter_map(|at| Some((module.value_at(diagnostics[at].span)?, at))).collect();
    for in_value in holes.chunk_by(|a, b| a.0 == b.0) {
        let (id, value) = (in_value[0].0, &module.hir.values[in_value[0].0]);
        let is_otherwise_sound = is_otherwise_sound(module, value, diagnostics);
        let describe_all = || {
            let Outcome { typing, diagnostics: found, .. } = module.infer_around_holes(id)?;
            let typing = typing?;
            for &(_, at) in in_value {
                let Some(hole) = hole_at(value, diagnostics[at].span) else { continue };
                if let Some(surroundings) = Surroundings::new(module, id, &typing, hole) {
                    describe_one(&mut diagnostics[at], surroundings);
                }
            }
            Some(found)
        };
        match guarded(value.span, describe_all) {
            Ok(Some(found)) if is_otherwise_sound => {
                diagnostics.extend(found.into_iter().filter(|it| stands(it, value)));
            }
            Ok(_) => {}
            Err(fault) => diagnostics.push(fault.owned_by(value.owner)),
        }
    }
}

impl HaskellModule {
    /// What is expected and what is in scope at the hole that covers `place`.
    pub fn surroundings_of_hole(&self, place: Span) -> Option<Surroundings<'_>> {
        let id = self.value_at(place)?;
        let value = &self.hir.values[id];
        // A binding that does not parse is one gap as a whole, and no hole.
        let is_word = |&it: &ExprId| !self.source.slice(value.body.span(it)).contains(' ');
        let hole = hole_at(value, place).filter(is_word)?;
        Surroundings::new(self, id, &self.infer_around_holes(id)?.typing?, hole)
    }

    fn value_at(&self, place: Span) -> Option<ValueId> {
        let holds_hole = |it: &Value| it.span.contains(place) && hole_at(it, place).is_some();
        self.hir.values.iter().find(|(_, value)| holds_hole(value)).map(|(id, _)| id)
    }

    /// `None` if the engine cannot read the binding.
    fn infer_around_holes(&self, value: ValueId) -> Option<Outcome> {
        let group = Group::whole(self, self.group_of(value)?);
        let outcome = if self.engine.is_structural() {
            // That engine types whole modules and records nothing, so a hole gets its plain type.
            let mut plain = group.infer(&"w".parse().ok()?, Detail::Typing, &[]).1;
            plain.diagnostics.clear();
            plain
        } else {
            group.infer_with_any(Detail::Typing, &[]).1.outcome
        };
        let is_read = outcome.diagnostics.iter().all(|it| it.code.phase() != Phase::Unsupported);
        is_read.then_some(outcome)
    }
}

fn hole_at(value: &Value, place: Span) -> Option<ExprId> {
    let body = &value.body;
    let gaps = body.all::<Expr>().iter().filter(|(_, expr)| **expr == Expr::Error);
    let covering = gaps.map(|(id, _)| id).filter(|&id| body.span(id).contains(place));
    covering.min_by_key(|&id| body.span(id).range().len())
}

/// Whether holes are all that kept `value` from being inferred. If not, errors may be mere echoes.
fn is_otherwise_sound(module: &HaskellModule, value: &Value, diagnostics: &[Diagnostic]) -> bool {
    let is_other_error =
        |it: &Diagnostic| it.is_error() && it.code != HOLE && it.owner == Some(value.owner);
    let is_faulty = |ty: &Type| match *ty {
        Type::Con(name) => !name.module().is_bundled() && module.env.kind(name).is_none(),
        _ => *ty == Type::Error,
    };
    let lacks_its_type = matches!(value.kind, ValueKind::InstanceMethod { .. })
        && value.definitions.iter().any(|it| module.env.value(it.name).is_none());
    !diagnostics.iter().any(is_other_error)
        && !value.body.all::<Type>().values().any(is_faulty)
        && !lacks_its_type
}

/// Whether an error of the group is one of `value` that remains however its holes are filled.
fn stands(error: &Diagnostic, value: &Value) -> bool {
    error.is_error() && error.owner == Some(value.owner) && error.code != codes::AMBIGUOUS
}

fn describe_one(error: &mut Diagnostic, mut surroundings: Surroundings<'_>) {
    let (written, ty) = (surroundings.text(), surroundings.expected_type());
    error.message = format!("the hole `{written}` has the type `{ty}`");
    if let Some(context) = surroundings.requirements() {
        error.notes.push(format!("that type must satisfy `{context}`"));
    }
    let locals = surroundings.locals();
    let fits = surroundings.fits();
    let exact: Vec<Candidate> = fits.into_iter().filter(|it| it.fit == Fit::Exact).collect();
    for (title, candidates, most) in
        [("local variables", locals, MOST_LOCALS), ("these fit, best first", exact, MOST_FITS)]
    {
        let shown = candidates.iter().take(most);
        let mut items: Vec<String> =
            shown.map(|it| format!("`{}`", surroundings.signature(it))).collect();
        if candidates.len() > most {
            items.push(format!("and {} more", candidates.len() - most));
        }
        if !items.is_empty() {
            error.notes.push(format!("{title}: {}", items.join(", ")));
        }
    }
}
