//! The ambiguity check: a use of a signature must be able to decide every variable that matters.

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_syntax::Extension;
use tylab_types::{Env, Opened, Table, Ty, Type, Types, known};

use crate::checker::Checks;
use crate::codes;
use crate::reader::Reader;
use crate::validity::show;

/// The variables that are known once `types` are. Of a family's arguments that is true only where
/// the family is injective, and only `through_families` are those counted.
pub(crate) fn determined(env: &Env, table: &Table, types: &[Ty], through_families: bool) -> Types {
    let (mut pending, mut seen, mut found) = (types.to_vec(), FxHashSet::default(), Types::new());
    while let Some(ty) = pending.pop() {
        let is_new = seen.insert(table.resolve(ty));
        if !is_new {
            continue;
        }
        let (head, arguments) = table.spine(ty);
        let family = match table.view(head) {
            Type::Con(name) => env.family(name),
            Type::Var(variable) | Type::Rigid(variable) => {
                found.push(variable);
                None
            }
            _ => {
                pending.extend(table.as_forall(head).map(|it| it.body));
                None
            }
        };
        let counts = |at: usize| {
            family.is_none_or(|it| at >= it.arity || through_families && it.injective.contains(&at))
        };
        pending.extend(arguments.into_iter().enumerate().filter(|it| counts(it.0)).map(|it| it.1));
    }
    found
}

impl Reader<'_> {
    /// No use could choose the instance for a constrained variable that the type does not decide, or
    /// tell the argument of a family from its result.
    pub(crate) fn check_ambiguity(&mut self, opened: &Opened, span: Span) -> Checks<()> {
        let is_plain = opened.context.is_empty() && !self.table.has_families();
        if is_plain || self.has(Extension::Subtyping) || self.has(Extension::AllowAmbiguousTypes) {
            return Ok(());
        }
        let body = self.reduced(opened.body);
        let context: Types = opened.context.iter().map(|&it| self.reduced(it)).collect();
        let mentioned = self.table.free_variables(&[&context[..], &[body]].concat());
        let outer = mentioned.iter().copied().filter(|it| !opened.arguments.contains(it));
        let decided = self.decided(outer.chain([body]).collect(), &context);
        let undecided = |table: &Table, ty| {
            table.free_variables(&[ty]).into_iter().find(|it| !decided.contains(it))
        };
        let ty = |table: &Table| show(table, opened.body);
        if let Some(variable) = undecided(self.table, body) {
            let (variable, ty) = (show(self.table, variable), ty(self.table));
            let message = format!("`{variable}` cannot be told from `{ty}`");
            let note = format!(
                "`{variable}` occurs only in arguments of type families, which may give one result for several arguments"
            );
            return Err(ambiguous(span, message, note).into());
        }
        for &predicate in &context {
            let Some(variable) = undecided(self.table, predicate) else { continue };
            if !self.holds_anyway(predicate) {
                let (variable, ty) = (show(self.table, variable), ty(self.table));
                let message = format!("`{variable}` is constrained, but does not occur in `{ty}`");
                let note = format!("no use could tell which instance is meant for `{variable}`");
                return Err(ambiguous(span, message, note).into());
            }
        }
        Ok(())
    }

    fn reduced(&mut self, ty: Ty) -> Ty {
        self.table.expand(ty)
    }

    /// What `known` decides, with the dependencies and the equalities of `context`.
    fn decided(&mut self, mut known: Types, context: &[Ty]) -> FxHashSet<Ty> {
        let mut equalities = Vec::new();
        for predicate in self.env.with_superclasses(self.table, context) {
            if let Some((known::EQUALITY, sides)) = self.table.as_named(predicate)
                && let [left, right] = sides[..]
            {
                equalities.extend([(left, right), (right, left)]);
            }
        }
        loop {
            let variables = determined(self.env, self.table, &known, true);
            let decided = self.env.decided_by(self.table, &variables, context);
            let is_decided =
                |ty| self.table.free_variables(&[ty]).iter().all(|it| decided.contains(it));
            let before = known.len();
            known.extend(equalities.extract_if(.., |it| is_decided(it.0)).map(|it| it.1));
            if known.len() == before {
                return decided;
            }
        }
    }

    /// Whether a use can solve `predicate` without knowing its variables.
    fn holds_anyway(&mut self, predicate: Ty) -> bool {
        match self.table.head(predicate) {
            Type::Con(known::EQUALITY) => {
                let variables = determined(self.env, self.table, &[predicate], true);
                self.table.free_variables(&[predicate]).iter().all(|it| variables.contains(it))
            }
            _ => self.env.entail(self.table, &[], predicate).is_some(),
        }
    }
}

fn ambiguous(span: Span, message: String, note: String) -> Diagnostic {
    Diagnostic::error(codes::AMBIGUOUS_TYPE, span, message).note(note)
}
