//! The end of a unit: the last defaulting, and frozen results.

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, Phase, Span};
use tylab_types::{Limit, Name, Notation, Scheme, Symbol, Type, Value, limits};

use crate::trace::{Figure, Step};
use crate::{Infer, Typing, codes};

/// A top-level binding with its type.
#[derive(Clone)]
#[non_exhaustive]
pub struct Inferred {
    /// The binding.
    pub name: Name,
    /// Its type, for the units that use it.
    pub value: Value,
    printed: Option<String>,
    notation: Notation,
    plain: bool,
}

impl Inferred {
    /// Its type as its engine prints it.
    pub fn printed(&self) -> String {
        match &self.printed {
            Some(printed) => printed.clone(),
            None if self.plain => self.value.scheme.without_bounds().print(self.notation),
            None => self.value.scheme.print(self.notation),
        }
    }
}

/// What a unit of inference found.
#[non_exhaustive]
pub struct Outcome {
    /// The bindings that were defined. If there is an error, their types mean nothing.
    pub bindings: Vec<Inferred>,
    /// Errors and warnings, in the order in which they were found.
    pub diagnostics: Vec<Diagnostic>,
    /// The typing, if it was [asked for](Infer::recording).
    pub typing: Option<Typing>,
    /// The explanation, if it was [asked for](Infer::tracing).
    pub figures: Vec<Figure>,
    /// The steps that were taken, likewise.
    pub steps: Vec<Step>,
    /// Counts of the work done.
    pub counts: Vec<(&'static str, u64)>,
    /// The unknown names that the unit rests on. With any, its types may be too general.
    #[doc(hidden)]
    pub needs: Vec<Symbol>,
    /// Whether it uses a binding that has an error and no signature.
    #[doc(hidden)]
    pub uses_faulty: bool,
}

impl Outcome {
    /// Whether there is no error.
    pub fn is_accepted(&self) -> bool {
        !self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

impl Infer<'_> {
    /// Whether the monomorphism restriction has left a variable that later bindings may decide.
    ///
    /// Such bindings are to be inferred on this same unit before it is finished. The types that come
    /// out can then be [given](Self::pin) to each group, so that it can be inferred alone again.
    pub fn is_open(&self) -> bool {
        let types = || self.definitions.iter().filter_map(|it| it.ty).collect::<Vec<_>>();
        !self.wanted.is_empty() && !self.table.open_variables(&types()).is_empty()
    }

    /// Decides the monomorphic variables in the type of `name` as `scheme` has them.
    pub fn pin(&mut self, name: Name, scheme: Scheme) {
        self.decided_types.push((name, scheme));
    }

    /// Defaults what is still undecided, and freezes the results.
    pub fn finish(mut self) -> Outcome {
        self.take_decided_types();
        if !self.wanted.is_empty() {
            let residue = self.simplify_from(0);
            let residue = self.make_main_an_action(residue);
            self.default_all(residue);
        }
        if self.is_tracing() {
            self.note_changes();
        }
        let problems = std::mem::take(&mut self.problems);
        let worded = if self.table.exceeded().is_none() {
            self.put_into_words(problems)
        } else {
            Vec::new()
        };
        self.table.unflatten();
        self.freeze_definitions();
        let diagnostics = match self.table.exceeded() {
            Some(limit) => vec![self.limit_error(limit)],
            None => without_echoes(worded),
        };
        let (needs, uses_faulty) = (self.needs(), self.doubts.uses_faulty);
        let (table, notation, plain) = (&self.table, self.language.notation, self.printing_plain);
        let bindings = self.definitions.into_iter().filter_map(|it| {
            Some(Inferred { name: it.name, value: it.value?, printed: it.printed, notation, plain })
        });
        let mut bindings: Vec<Inferred> = bindings.collect();
        // Callers keep these, one vector for each unit.
        bindings.shrink_to_fit();
        let mut counts =
            vec![("steps", table.steps()), ("variables", table.variables_made() as u64)];
        counts.extend(self.counts);
        let typing = self.records.map(|records| Typing { table: self.table, records });
        let (figures, steps) = self.recorder.map(|it| it.into_parts()).unwrap_or_default();
        Outcome { bindings, diagnostics, typing, figures, steps, counts, needs, uses_faulty }
    }

    /// A type that does not fit is left out: defaulting then gives the error, if there is one.
    fn take_decided_types(&mut self) {
        for (name, scheme) in std::mem::take(&mut self.decided_types) {
            let Some(ty) = self.definition(name) else { continue };
            let is_open = |&it: &_| matches!(self.table.view(it), Type::Var(_));
            if self.table.free_variables(&[ty]).iter().any(is_open) {
                let ours = self.table.instantiate(ty).body;
                let decided = self.table.instantiate_scheme(&scheme).body;
                self.step("Restrict", Span::default(), |words| {
                    format!("the rest of the module decides that {name} : {}", words.ty(decided))
                });
                self.table.unify(decided, ours).ok();
            }
        }
    }

    fn freeze_definitions(&mut self) {
        let frozen = |ty| match self.table.exceeded() {
            Some(_) => Scheme::bottom().into(),
            None => self.table.freeze(ty).into(),
        };
        for definition in self.definitions.iter_mut().filter(|it| it.value.is_none()) {
            definition.value = definition.ty.map(frozen);
        }
    }

    fn limit_error(&self, limit: Limit) -> Diagnostic {
        let span = self.owner.map_or_else(Span::default, |(_, span)| span);
        let mut error = match limit {
            Limit::TypeSize => {
                let (one, all) = (limits::TYPE_SIZE, limits::TYPE_NODES);
                Diagnostic::error(
                    codes::TYPE_SIZE,
                    span,
                    "the types here pass the limit on type size",
                )
                .note(format!("one type may have {one} nodes, and one binding group {all}"))
            }
            _ => {
                let message = "typing this passes the limit on solver steps";
                Diagnostic::error(codes::SOLVER_STEPS, span, message)
                    .note(format!("one binding group may take {} steps", limits::SOLVER_STEPS))
            }
        };
        error.owner = self.owner.map(|(owner, _)| owner);
        error
    }
}

/// An engine that goes on past a construct that it cannot type finds errors that may not be there.
fn without_echoes(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let unsupported = diagnostics.iter().filter(|it| it.code.phase() == Phase::Unsupported);
    let owners: FxHashSet<_> = unsupported.map(|it| it.owner).collect();
    diagnostics.retain(|it| {
        !(matches!(it.code.phase(), Phase::Type | Phase::Class) && owners.contains(&it.owner))
    });
    diagnostics
}
