//! The part of a module that a fix bears on, so that trying it costs little in a large module.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_check::{CheckedModule, HaskellModule};
use tylab_diagnostics::{Diagnostic, Edit, Fix, Phase, Span};
use tylab_hir::{Definition, Value, ValueKind};
use tylab_names::{Name, Symbol};

/// Edits that take out the bindings that a fix cannot affect. Declarations of types stay.
pub(super) struct Slice {
    pub(super) cuts: Vec<Edit>,
    /// Those that stay in name only, because something that stays may use them. They keep the
    /// types that they had.
    pub(super) stubs: FxHashSet<Name>,
    /// Those that stay whole.
    pub(super) owners: Vec<Symbol>,
}

impl Slice {
    /// `None` if the diagnostic is not in a Haskell binding: then the whole module bears on it.
    pub(super) fn around(
        module: &CheckedModule,
        diagnostic: &Diagnostic,
        fix: &Fix,
    ) -> Option<Slice> {
        let haskell = module.haskell()?;
        let edited = |span: Span| fix.edits.iter().any(|edit| touch(span, edit.span));
        let signatures = &haskell.signature_spans;
        let values: Vec<&Value> = haskell.hir.values.values().collect();
        let blamed = |value: &Value| {
            value.definitions.iter().any(|it| Some(it.name.ident()) == diagnostic.owner)
                || Some(value.owner) == diagnostic.owner
        };
        let changed = |value: &Value| {
            edited(value.span) || signatures_of(value, signatures).any(|at| edited(signatures[at]))
        };
        values.iter().find(|value| blamed(value))?;
        let mut kept: Vec<bool> =
            values.iter().map(|value| blamed(value) || changed(value)).collect();
        let is_resigned =
            |value: &Value| signatures_of(value, signatures).any(|at| edited(signatures[at]));
        // The fix of a scope or syntax error lets a binding be typed for the first time, and may
        // well uncover mistakes in its users.
        if matches!(diagnostic.code.phase(), Phase::Type | Phase::Class) {
            keep_users(haskell, &mut kept, is_resigned);
        }
        keep_what_connects(haskell, &mut kept);

        let whole = || values.iter().zip(&kept).filter(|(_, kept)| **kept).map(|(value, _)| *value);
        let texts = whole().map(|value| haskell.source.slice(value.span));
        let texts = texts.chain(fix.edits.iter().map(|edit| edit.replacement.as_str()));
        let is_word_part = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
        let words: FxHashSet<&str> =
            texts.flat_map(|text| text.split(|c| !is_word_part(c))).collect();
        let owners = whole().map(|value| value.owner).collect();
        let mut slice = Slice { cuts: Vec::new(), stubs: FxHashSet::default(), owners };
        for (value, _) in values.iter().zip(&kept).filter(|(_, kept)| !**kept) {
            slice.cut(value, |name| name.is_operator() || words.contains(name.as_str()));
        }
        let needed: FxHashSet<usize> =
            whole().flat_map(|value| signatures_of(value, signatures)).collect();
        let idle = signatures
            .iter()
            .enumerate()
            .filter(|(at, span)| !needed.contains(at) && !edited(**span));
        slice.cuts.extend(idle.map(|(_, &span)| Edit::new(span, "")));
        slice.drop_overlapping_cuts(whole().map(|value| value.span).collect());
        Some(slice)
    }

    fn cut(&mut self, value: &Value, may_be_used: impl Fn(Symbol) -> bool) {
        let names = value.definitions.iter().map(|definition| definition.name);
        let used: Vec<Name> = match value.kind {
            ValueKind::Binding => names.filter(|name| may_be_used(name.ident())).collect(),
            // An instance needs none of its methods to be checked against.
            ValueKind::InstanceMethod { .. } | ValueKind::DefaultMethod { .. } => Vec::new(),
            _ => return,
        };
        let stubs: Vec<String> =
            used.iter().map(|name| name.ident().prefix_form() + " = ()").collect();
        self.cuts.push(Edit::new(value.span, stubs.join("; ")));
        self.stubs.extend(used);
    }

    /// In a module with errors, such as clauses that stand apart, one span may hold another.
    fn drop_overlapping_cuts(&mut self, kept: Vec<Span>) {
        self.cuts.sort_by_key(|cut| (cut.span.start(), u32::MAX - cut.span.end()));
        let mut end = 0;
        self.cuts.retain(|cut| {
            let free = cut.span.start() >= end && !kept.iter().any(|&span| touch(span, cut.span));
            end = if free { cut.span.end() } else { end };
            free
        });
    }
}

fn touch(a: Span, b: Span) -> bool {
    a.start() <= b.end() && b.start() <= a.end()
}

/// The positions among `signatures`, which are in order, of those that `value` has.
fn signatures_of(value: &Value, signatures: &[Span]) -> impl Iterator<Item = usize> {
    value.definitions.iter().filter_map(move |&definition| {
        let span = value.body.span(value.signature(definition)?);
        let at = signatures.partition_point(|other| other.end() < span.end());
        signatures.get(at)?.contains(span).then_some(at)
    })
}

/// Keeps all that use a kept value whose type may change: one without a signature, or with a new one.
fn keep_users(haskell: &HaskellModule, kept: &mut [bool], is_resigned: impl Fn(&Value) -> bool) {
    let values: Vec<&Value> = haskell.hir.values.values().collect();
    let mut users = FxHashMap::<Name, Vec<usize>>::default();
    for (user, value) in values.iter().enumerate() {
        for &name in value.mentions.iter().filter(|name| name.module() == haskell.hir.id) {
            users.entry(name).or_default().push(user);
        }
    }
    let mut pending: Vec<usize> = (0..values.len()).filter(|&at| kept[at]).collect();
    while let Some(value) = pending.pop().map(|at| values[at]) {
        let may_change = |it: &&Definition| value.signature(**it).is_none() || is_resigned(value);
        for definition in value.definitions.iter().filter(may_change) {
            for &user in users.get(&definition.name).into_iter().flatten() {
                if !kept[user] {
                    kept[user] = true;
                    pending.push(user);
                }
            }
        }
    }
}

/// Keeps whole groups, the groups through which one kept group's type reaches another, and all
/// that share a monomorphic variable if a kept one does.
fn keep_what_connects(haskell: &HaskellModule, kept: &mut [bool]) {
    let groups = &haskell.hir.value_groups;
    let holds_kept =
        |group: usize| groups[group].values.iter().any(|&id| kept[tylab_hir::index(id)]);
    let mut after_kept: Vec<bool> = (0..groups.len()).map(holds_kept).collect();
    for component in haskell.sharing_components() {
        if component.iter().any(|&group| after_kept[group]) {
            component.iter().for_each(|&group| after_kept[group] = true);
        }
    }
    let mut before_kept = after_kept.clone();
    for (group, members) in groups.iter().enumerate() {
        after_kept[group] |= members.dependencies.iter().any(|&used| after_kept[used as usize]);
    }
    for (group, members) in groups.iter().enumerate().rev() {
        if before_kept[group] {
            members.dependencies.iter().for_each(|&used| before_kept[used as usize] = true);
        }
        if after_kept[group] && before_kept[group] {
            members.values.iter().for_each(|&id| kept[tylab_hir::index(id)] = true);
        }
    }
}
