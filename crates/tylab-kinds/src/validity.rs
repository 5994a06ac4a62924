//! What a well-kinded type must obey besides: the forms of contexts, and no ambiguity.

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_syntax::{Extension, Extensions};
use tylab_types::{Env, Opened, Printer, Table, Ty, Type, Types};

use crate::checker::{Checks, Fault};
use crate::codes;
use crate::reader::Reader;

/// Fails, with the pragma as a fix, unless `extension` is on.
pub(crate) fn require(
    on: Extensions,
    extension: Extension,
    code: Code,
    what: &str,
    span: Span,
) -> Checks<()> {
    if on.has(extension) {
        return Ok(());
    }
    let mut error = extension.required(what, span, 0);
    error.code = code;
    Err(error.into())
}

pub(crate) fn show(table: &Table, ty: Ty) -> String {
    Printer::new().shortened_to(200).ty(table, ty)
}

pub(crate) fn has_variable_head(table: &Table, ty: Ty) -> bool {
    matches!(table.head(ty), Type::Rigid(_) | Type::Var(_))
}

/// The free variables of `types`, and those that the functional dependencies of `context` then decide.
pub(crate) fn decided_by(
    env: &Env,
    table: &mut Table,
    types: &[Ty],
    context: &[Ty],
) -> FxHashSet<Ty> {
    let expanded: Types = types.iter().map(|&ty| table.expand(ty)).collect();
    let mut decided: FxHashSet<Ty> = table.free_variables(&expanded).into_iter().collect();
    let mut rules = Vec::new();
    for predicate in env.with_superclasses(table, context) {
        let Some((class, arguments)) = table.as_named(predicate) else { continue };
        let variables = |at: &[usize]| {
            table.free_variables(&at.iter().map(|&at| arguments[at]).collect::<Types>())
        };
        let dependencies = env.class(class).into_iter().flat_map(|class| &class.dependencies);
        rules.extend(dependencies.map(|it| (variables(&it.from), variables(&it.to))));
    }
    while let Some(at) =
        rules.iter().position(|(from, _)| from.iter().all(|it| decided.contains(it)))
    {
        decided.extend(rules.swap_remove(at).1);
    }
    decided
}

impl Reader<'_> {
    pub(crate) fn require(
        &self,
        extension: Extension,
        code: Code,
        what: &str,
        span: Span,
    ) -> Checks<()> {
        require(self.extensions, extension, code, what, span)
    }

    pub(crate) fn check_predicate(&self, predicate: Ty, span: Span) -> Checks<()> {
        let class =
            self.table.as_named(predicate).filter(|_| self.table.written(predicate).is_none());
        let Some((_, arguments)) = class else {
            let message = format!("`{}` does not start with a class", show(self.table, predicate));
            return Err(Fault::new(codes::NOT_A_CLASS, span, message));
        };
        let is_simple = arguments.iter().all(|&it| has_variable_head(self.table, it));
        if is_simple || self.has(Extension::Subtyping) || self.has(Extension::FlexibleContexts) {
            return Ok(());
        }
        let what = format!(
            "`{}`, a constraint on more than a type variable,",
            show(self.table, predicate)
        );
        self.require(Extension::FlexibleContexts, codes::INFLEXIBLE, &what, span)
    }

    /// No use could choose the instance for a constrained variable that the type does not decide.
    pub(crate) fn check_ambiguity(&mut self, opened: &Opened, span: Span) -> Checks<()> {
        if opened.context.is_empty() || self.has(Extension::Subtyping) {
            return Ok(());
        }
        let constrained = self.table.free_variables(&opened.context);
        let outer = constrained.iter().copied().filter(|it| !opened.arguments.contains(it));
        let deciding: Types = outer.chain([opened.body]).collect();
        let decided = decided_by(self.env, self.table, &deciding, &opened.context);
        let Some(&variable) = constrained.iter().find(|it| !decided.contains(it)) else {
            return Ok(());
        };
        let (variable, ty) = (show(self.table, variable), show(self.table, opened.body));
        let message = format!("`{variable}` is constrained, but does not occur in `{ty}`");
        let note = format!("no use could tell which instance is meant for `{variable}`");
        Err(Diagnostic::error(codes::AMBIGUOUS_TYPE, span, message).note(note).into())
    }
}
