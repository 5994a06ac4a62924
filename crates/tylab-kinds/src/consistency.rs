//! What the equations of one family owe each other: they do not overlap with different results, and
//! they keep a promise of injectivity (Stolarek, Peyton Jones and Eisenberg, "Injective Type Families
//! for Haskell").

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_syntax::Extension;
use tylab_types::limits::RIVAL_INSTANCES;
use tylab_types::{Env, Equation, Family, Mismatch, Pairs, Scheme, Table, Ty, Type, Types, known};

use crate::checker::{Checks, Fault};
use crate::codes;
use crate::families::as_family;
use crate::reader::Reader;
use crate::validity::show;

/// How two types stand to each other.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Meeting {
    Apart,
    Unified,
    /// They are equal only at an infinite type, which a family can build.
    Infinite,
}

/// Unifies each pair as far as it can. An application of a family may be any type.
fn meet(env: &Env, table: &mut Table, pairs: impl Iterator<Item = (Ty, Ty)>) -> Meeting {
    let (mut pending, mut met, mut outcome) =
        (Vec::from_iter(pairs), Pairs::default(), Meeting::Unified);
    while let Some((left, right)) = pending.pop() {
        if met.is_repeat(table.resolve(left), table.resolve(right)) {
            continue;
        }
        let families = (as_family(table, left), as_family(table, right));
        let (variable, ty) = match (table.view(left), table.view(right), families) {
            (a, b, _) if a == b => continue,
            (Type::Var(variable), ..) => (variable, right),
            (_, Type::Var(variable), _) => (variable, left),
            (.., (Some((f, xs)), Some((g, ys)))) if f == g => {
                let injective = env.family(f).into_iter().flat_map(|it| &it.injective);
                pending.extend(injective.map(|&at| (xs[at], ys[at])));
                continue;
            }
            (.., (Some(_), _) | (_, Some(_))) => continue,
            (Type::App(f, x), Type::App(g, y), _) => {
                pending.extend([(x, y), (f, g)]);
                continue;
            }
            _ => return Meeting::Apart,
        };
        match table.bind(variable, ty) {
            Ok(()) => {}
            Err(Mismatch::Infinite(..)) => outcome = Meeting::Infinite,
            Err(_) => return Meeting::Apart,
        }
    }
    outcome
}

fn meet_patterns(env: &Env, table: &mut Table, left: Ty, right: Ty) -> Meeting {
    let pairs = table.spine(left).1.into_iter().zip(table.spine(right).1);
    meet(env, table, pairs)
}

/// Those of `others` whose first argument does not tell them from `head` at a glance.
fn rivals<'a, T>(
    head: &Scheme,
    others: impl Iterator<Item = (&'a Scheme, T)>,
    span: Span,
) -> Checks<Vec<(&'a Scheme, T)>> {
    let own = head.first_constructor();
    let is_rival = |other: &Scheme| own.zip(other.first_constructor()).is_none_or(|(a, b)| a == b);
    let rivals: Vec<_> = others.filter(|it| is_rival(it.0)).collect();
    within_limit(rivals.len(), span).map(|()| rivals)
}

fn within_limit(rivals: usize, span: Span) -> Checks<()> {
    if rivals <= RIVAL_INSTANCES {
        return Ok(());
    }
    let message =
        format!("this passes the limit of {RIVAL_INSTANCES} instances that one is compared with");
    Err(Fault::new(tylab_infer::codes::SOLVER_STEPS, span, message))
}

/// Nothing conflicts with a result that is not known.
fn is_known(equation: &Equation) -> bool {
    equation.right.names().all(|name| name.module() != known::UNKNOWN)
}

fn written(equation: &Equation) -> String {
    let mut table = Table::new();
    let left = table.skolemise_scheme(&equation.left);
    let right = table.apply_scheme(&equation.right, &left.arguments).body;
    format!("{} = {}", show(&table, left.body), show(&table, right))
}

/// Where two instances of an open family both apply, they must give the same type.
pub(crate) fn check_compatible(
    env: &Env,
    equation: &Equation,
    others: &[Arc<Equation>],
    span: Span,
) -> Checks<()> {
    let others = others
        .iter()
        .filter(|it| it.family == equation.family && is_known(it) && is_known(equation))
        .map(|it| (&it.left, it));
    for (_, other) in rivals(&equation.left, others, span)? {
        let table = &mut Table::new();
        let (ours, theirs) = (equation.instantiate(table), other.instantiate(table));
        let note = match meet_patterns(env, table, ours.0, theirs.0) {
            Meeting::Apart => continue,
            Meeting::Unified if table.equal(ours.1, theirs.1) => continue,
            Meeting::Unified => {
                format!("both apply to `{}`, with different results", show(table, ours.0))
            }
            Meeting::Infinite => {
                "both apply to an infinite type, which a family can build".to_owned()
            }
        };
        let message = format!("this conflicts with the instance `{}`", written(other));
        return Err(Diagnostic::error(codes::CONFLICTING_INSTANCES, span, message)
            .note(note)
            .into());
    }
    Ok(())
}

/// No two instances of a data family may apply to one type.
pub(crate) fn check_apart<'e>(
    env: &Env,
    head: &Scheme,
    others: impl Iterator<Item = &'e Scheme>,
    span: Span,
) -> Checks<()> {
    for (other, ()) in rivals(head, others.map(|it| (it, ())), span)? {
        let table = &mut Table::new();
        let (ours, theirs) = (table.instance(head), table.instance(other));
        if table.head(ours) == table.head(theirs)
            && meet_patterns(env, table, ours, theirs) != Meeting::Apart
        {
            let message = format!("this overlaps the data instance `{other}`");
            return Err(Fault::new(codes::CONFLICTING_INSTANCES, span, message));
        }
    }
    Ok(())
}

/// The variables that are known once `types` are. Of a family's arguments that is true only where
/// the family is injective, and only `through_families` are those counted.
fn determined(env: &Env, table: &Table, types: &[Ty], through_families: bool) -> Types {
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
            _ => None,
        };
        let counts = |at: usize| {
            family.is_none_or(|it| at >= it.arity || through_families && it.injective.contains(&at))
        };
        pending.extend(arguments.into_iter().enumerate().filter(|it| counts(it.0)).map(|it| it.1));
    }
    found
}

impl Reader<'_> {
    /// Checks the last of the `equations` of an injective family, alone and against the others.
    pub(crate) fn check_injectivity(
        &self,
        family: &Family,
        equations: &[Arc<Equation>],
        span: Span,
    ) -> Checks<()> {
        let Some(equation) = equations.last() else { return Ok(()) };
        within_limit(equations.len(), span)?;
        let clash = || {
            let is_clash = |&at: &usize| {
                is_known(&equations[at]) && self.share_a_result(family, equations, at)
            };
            let other = written(&equations[(0..equations.len()).find(is_clash)?]);
            Some(format!("it can give the same result as `{other}` for other arguments"))
        };
        match self.loses_argument(family, equation).or_else(clash) {
            Some(reason) => {
                let message = format!("this equation breaks the injectivity of `{}`", family.name);
                Err(Diagnostic::error(codes::NOT_INJECTIVE, span, message).note(reason).into())
            }
            None => Ok(()),
        }
    }

    /// Why the right side of `equation` does not tell what it should of the left.
    fn loses_argument(&self, family: &Family, equation: &Equation) -> Option<String> {
        let table = &mut Table::new();
        let left = table.skolemise_scheme(&equation.left);
        let right = table.apply_scheme(&equation.right, &left.arguments).body;
        let patterns = table.spine(left.body).1;
        let is_variable = |&ty: &Ty| matches!(table.view(ty), Type::Rigid(_));
        if as_family(table, right).is_some() {
            return Some(
                "its result is an application of a family, which might be any type".into(),
            );
        }
        if is_variable(&right) && !patterns.iter().all(is_variable) {
            return Some(
                "its result is a bare variable, so all its arguments must be variables".into(),
            );
        }
        let kept = determined(self.env, table, &[right], self.has(Extension::UndecidableInstances));
        let promised: Types = family.injective.iter().map(|&at| patterns[at]).collect();
        let lost = table.free_variables(&promised).into_iter().find(|it| !kept.contains(it))?;
        let is_under_family = determined(self.env, table, &[right], true).contains(&lost);
        let remedy = if is_under_family { " without `UndecidableInstances`" } else { "" };
        Some(format!("`{}` cannot be told from its result{remedy}", show(table, lost)))
    }

    /// Whether the last equation and the one `at` this position give one result for two arguments.
    fn share_a_result(&self, family: &Family, equations: &[Arc<Equation>], at: usize) -> bool {
        let (table, last) = (&mut Table::new(), equations.len() - 1);
        let (ours, theirs) = (equations[last].instantiate(table), equations[at].instantiate(table));
        if meet(self.env, table, [(ours.1, theirs.1)].into_iter()) == Meeting::Apart {
            return false;
        }
        let (xs, ys) = (table.spine(ours.0).1, table.spine(theirs.0).1);
        if family.injective.iter().all(|&at| table.equal(xs[at], ys[at])) {
            return false;
        }
        // In a closed family, an earlier equation may keep this one from ever being used there.
        let is_shadowed = |left: Ty, position: usize| {
            equations[..position].iter().any(|earlier| earlier.left.has_instance(table, left))
        };
        family.closed.is_none() || !(is_shadowed(ours.0, last) || is_shadowed(theirs.0, at))
    }
}
