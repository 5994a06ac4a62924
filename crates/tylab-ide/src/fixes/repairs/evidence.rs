//! What a program that checks says for or against the repair that led to it.
//!
//! Many edits make a program well typed. The one that was meant leaves a program that a person
//! would write: it uses its variables, has no dead clause, and needs no surprising instance.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};
use tylab_check::HaskellModule;
use tylab_hir::{Expr, Local, Pat, Type as Written, Value};
use tylab_infer::Typing;
use tylab_names::known;
use tylab_types::{Name, Ty, Type};

use super::repair::Cost;

const UNUSED_VARIABLE: Cost = 2.5;
const ODD_INSTANCE: Cost = 6.0;
const NEW_WARNING: Cost = 2.0;
/// For each other rejected binding that the repair mends as well.
const MENDS_ANOTHER: Cost = -3.0;
/// For an edit in a binding that was accepted.
const ELSEWHERE: Cost = 1.0;
/// A signature says what its author wants. For changing one on the word of its own definition alone.
const AGAINST_INTENT: Cost = 2.3;
/// For a repair at the place that the engine has blamed.
const AT_THE_CLASH: Cost = -0.5;

#[derive(Clone, Copy, Default, Debug)]
pub(super) struct Evidence {
    /// How many more variables are bound and never used. It is negative if the repair uses one.
    pub(super) unused_variables: i32,
    pub(super) odd_instances: usize,
    pub(super) has_new_warning: bool,
    pub(super) others_mended: usize,
    pub(super) is_elsewhere: bool,
    pub(super) is_at_clash: bool,
    pub(super) is_against_intent: bool,
}

impl Evidence {
    pub(super) fn cost(self) -> Cost {
        let count = |it: bool| Cost::from(u8::from(it));
        UNUSED_VARIABLE * self.unused_variables.clamp(-2, 2) as Cost
            + ODD_INSTANCE * count(self.odd_instances > 0)
            + NEW_WARNING * count(self.has_new_warning)
            + MENDS_ANOTHER * self.others_mended.min(2) as Cost
            + ELSEWHERE * count(self.is_elsewhere)
            + AT_THE_CLASH * count(self.is_at_clash)
            + AGAINST_INTENT * count(self.is_against_intent)
    }

    /// Whether the edit would do harm, however likely the slip is.
    pub(super) fn forbids_fix(self) -> bool {
        self.odd_instances > 0 || self.has_new_warning
    }
}

/// The variables that `value` binds and never uses, without those that are named to be ignored.
pub(super) fn unused_variables(value: &Value) -> i32 {
    let body = &value.body;
    let used = body.all::<Expr>().values().filter_map(|expr| match *expr {
        Expr::Local(local) => Some(local),
        _ => None,
    });
    let used: FxHashSet<_> = used.chain(value.definitions.iter().map(|it| it.binder)).collect();
    let is_unused =
        |(id, local): &(_, &Local)| !used.contains(id) && !local.name.as_str().starts_with('_');
    body.all::<Local>().iter().filter(is_unused).count() as i32
}

/// Whether `new` has a warning about its patterns that `old` would not have had.
pub(in super::super) fn has_new_warning(haskell: &HaskellModule, old: &Value, new: &Value) -> bool {
    let after = haskell.pattern_warnings(new);
    if after.is_empty() {
        return false;
    }
    let before = haskell.pattern_warnings(old);
    let count = |all: &[tylab_diagnostics::Diagnostic], code| {
        all.iter().filter(|it| it.code == code).count()
    };
    // What a pattern with an error would have matched is not known, so only dead clauses count.
    let counts = |code: tylab_diagnostics::Code| !old.broken || code.as_str() == "T0602";
    after.iter().any(|it| counts(it.code) && count(&after, it.code) > count(&before, it.code))
}

/// How often `value` relies on an instance that makes a slip well typed: a function as a monad, a
/// pair as a container, or a number that is both whole and fractional.
pub(super) fn odd_instances(value: &Value, typing: &Typing) -> usize {
    let (body, table) = (&value.body, &typing.table);
    let used = body.all::<Expr>().iter().filter_map(|(id, _)| typing.instantiation(body.id(id)));
    let given = body.all::<Local>().iter().flat_map(|(id, _)| typing.abstractions(body.id(id)));
    let contexts = used.map(|it| &it.context).chain(given.map(|it| &it.context));
    let (mut odd, mut numbers) = (0, FxHashMap::<Ty, [bool; 2]>::default());
    for (class, arguments) in contexts.flatten().filter_map(|&it| table.as_named(it)) {
        let &[ty] = &arguments[..] else { continue };
        match (class, table.head(ty)) {
            (_, Type::Con(head)) => odd += usize::from(is_odd(class, head)),
            (known::INTEGRAL, _) => numbers.entry(table.resolve(ty)).or_default()[0] = true,
            (known::FRACTIONAL | known::FLOATING | known::REAL_FRAC, _) => {
                numbers.entry(table.resolve(ty)).or_default()[1] = true;
            }
            _ => {}
        }
    }
    odd + numbers.values().filter(|&&[is_whole, is_fractional]| is_whole && is_fractional).count()
}

fn is_odd(class: Name, head: Name) -> bool {
    let is_pair_or_function = head == known::ARROW || known::tuple_arity(head).is_some();
    match class {
        known::FUNCTOR | known::APPLICATIVE | known::MONAD => is_pair_or_function,
        known::FOLDABLE | known::TRAVERSABLE => {
            is_pair_or_function || head == known::MAYBE || head.as_str() == "Either"
        }
        _ => false,
    }
}

/// A number that is the same for two values that differ only in layout and idle parentheses.
pub(super) fn fingerprint(value: &Value) -> u64 {
    let (body, mut hasher) = (&value.body, FxHasher::default());
    for (id, expr) in body.all::<Expr>().iter() {
        match *expr {
            Expr::Paren(_) => continue,
            Expr::Local(local) => body[local].name.hash(&mut hasher),
            Expr::Global(name) | Expr::Con(name) => name.hash(&mut hasher),
            Expr::Apply { arguments, .. } => arguments.len().hash(&mut hasher),
            Expr::Literal(literal) => {
                (std::mem::discriminant(&literal), body.span(id).range().len()).hash(&mut hasher);
            }
            _ => {}
        }
        std::mem::discriminant(expr).hash(&mut hasher);
    }
    for pattern in body.all::<Pat>().values().filter(|it| !matches!(it, Pat::Paren(_))) {
        std::mem::discriminant(pattern).hash(&mut hasher);
    }
    for local in body.all::<Local>().values() {
        local.name.hash(&mut hasher);
    }
    for ty in body.all::<Written>().values() {
        std::mem::discriminant(ty).hash(&mut hasher);
        match *ty {
            Written::Con(name) => name.hash(&mut hasher),
            Written::Var(variable) => body[variable].name.hash(&mut hasher),
            _ => {}
        }
    }
    hasher.finish()
}
