//! Declares pattern synonyms, and the values that each stands for.

use la_arena::Idx;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::smallvec;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::{Name, synonyms};
use tylab_syntax::{Extension, Parse};

use super::Declarer;
use crate::block::Written;
use crate::groups::{Edge, in_dependency_order};
use crate::lower::written::{Role, SynonymPart, WrittenName, WrittenValue, synonym_head};
use crate::names::Entry;
use crate::tree::{K, Syntax, first, ident, pair};
use crate::*;

/// A pattern synonym whose names are declared.
pub(super) struct WrittenSynonym<'a> {
    node: Syntax<'a>,
    name: Name,
    name_span: Span,
    /// One for each argument, named in a record.
    fields: Vec<Option<(Name, Span)>>,
    signature: Option<(Span, Syntax<'a>)>,
    broken: bool,
}

fn has_builder(declaration: Syntax<'_>) -> bool {
    declaration.children().any(|it| matches!(it.kind(), K::Bidirectional | K::Where))
}

impl Declarer {
    /// A second declaration of a name is reported and left out.
    pub(super) fn declare_synonyms<'a>(&mut self, parse: &'a Parse<'a>) -> Vec<WrittenSynonym<'a>> {
        let items = |kind| parse.items_but_equations().filter(move |it| it.kind() == kind);
        if !self.scope.extensions.has(Extension::PatternSynonyms) {
            return Vec::new();
        }
        let mut declared: Vec<_> =
            items(K::PatternSynonym).filter_map(|node| self.declare_synonym(node)).collect();
        let places: FxHashMap<_, _> = declared.iter().map(|it| it.name.ident()).zip(0..).collect();
        let is_excused = items(K::Broken).chain(items(K::BrokenBinding)).next().is_some();
        for (names, ty) in items(K::PatternSignature).map(pair) {
            for name in names.children() {
                self.report.begin(Some(ident(name)));
                let Some(&place) = places.get(&ident(name)) else {
                    if !is_excused {
                        self.report.push(report::lone_annotation("signature", name));
                    }
                    continue;
                };
                let synonym: &mut WrittenSynonym<'_> = &mut declared[place];
                if let Some((earlier, _)) = synonym.signature.replace((name.name_span(), ty)) {
                    self.report.push(report::duplicate_annotation("signature", name, earlier));
                    synonym.broken = true;
                }
            }
        }
        declared
    }

    fn declare_synonym<'a>(&mut self, node: Syntax<'a>) -> Option<WrittenSynonym<'a>> {
        let (module, (head, parameters)) = (self.scope.module, synonym_head(node));
        let named = |it: Syntax<'_>| (module.name(ident(it)), it.name_span());
        let is_record = first(node).kind() == K::RecordSynonym;
        let mut fields: Vec<_> =
            parameters.iter().map(|&it| is_record.then(|| named(it))).collect();
        let (name, name_span) = named(head);
        self.report.begin(Some(name.ident()));
        let mut entries =
            Entry::pattern_synonym((name, name_span), &fields, has_builder(node)).into_iter();
        if !self.declare(Namespace::Value, entries.next()?) {
            return None;
        }
        for (entry, field) in entries.zip(&mut fields) {
            if !self.declare(Namespace::Value, entry) {
                *field = None;
            }
        }
        let broken = self.report.is_broken();
        Some(WrittenSynonym { node, name, name_span, fields, signature: None, broken })
    }
}

impl<'a> WrittenSynonym<'a> {
    /// Adds its matcher, its builder and its selectors to `values`.
    pub(super) fn add_values(&self, values: &mut Vec<WrittenValue<'a>>) -> PatternSynonym {
        let mut add = |(name, span), part| {
            values.push(WrittenValue {
                binding: Some(Written::Pattern(self.node)),
                names: smallvec![WrittenName { name, span, signature: self.signature }],
                role: Role::OfSynonym(self.name, part),
                broken: self.broken,
            });
            Idx::from_raw((values.len() as u32 - 1).into())
        };
        let (name, name_span) = (self.name, self.name_span);
        let matcher = add((synonyms::matcher(name), name_span), SynonymPart::Matcher);
        let builder = has_builder(self.node).then(|| add((name, name_span), SynonymPart::Builder));
        let fields = self.fields.iter().enumerate().filter_map(|(at, field)| Some((at, (*field)?)));
        let selectors = fields.map(|(at, it)| (it.0, add(it, SynonymPart::Selector(at)))).collect();
        let (arity, has_signature) = (self.fields.len() as u32, self.signature.is_some());
        PatternSynonym { name, name_span, arity, has_signature, matcher, builder, selectors }
    }
}

/// The errors for synonyms whose patterns lead back to themselves, or whose types would have to be
/// inferred together with those of their users.
pub(super) fn check_recursion(items: &mut Items) -> Vec<Diagnostic> {
    let all = &items.pattern_synonyms;
    if all.is_empty() {
        return Vec::new();
    }
    let places: FxHashMap<_, _> =
        all.iter().map(|it| synonyms::matcher(it.name)).zip(0..).collect();
    let mut edges: Vec<Edge> = Vec::new();
    for (user, synonym) in (0..).zip(all) {
        let mentions = items.values[synonym.matcher].mentions.iter();
        edges.extend(mentions.filter_map(|name| Some((user, *places.get(name)?))));
    }
    let groups = items.value_groups.iter().filter(|group| group.recursive);
    let mut cyclic: FxHashSet<ValueId> = groups.flat_map(|group| &group.values).copied().collect();
    in_dependency_order(all.len(), &edges, |members, recursive| {
        cyclic.extend(members.iter().filter(|_| recursive).map(|&it| all[it as usize].matcher));
    });
    let mut errors = Vec::new();
    for synonym in all.iter().filter(|it| cyclic.contains(&it.matcher)) {
        items.values[synonym.matcher].broken = true;
        let message = format!("the pattern `{}` is defined in terms of itself", synonym.name);
        let error = Diagnostic::error(codes::RECURSIVE_SYNONYM, synonym.name_span, message);
        errors.push(error.owned_by(synonym.name.ident()));
    }
    errors
}
