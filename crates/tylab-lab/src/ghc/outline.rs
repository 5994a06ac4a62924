//! A module's text as GHC gets it, and which of its parts stands where.

use rustc_hash::FxHashSet;
use tylab_check::{HaskellModule, Signed};
use tylab_diagnostics::{Edit, Span};
use tylab_driver::CheckedModule;
use tylab_ghc::oracle::Place;
use tylab_hir::{Value, ValueId, ValueKind};
use tylab_names::Symbol;

/// An expression of any type, which needs no name from outside.
const ANYTHING: &str = "let { tylab'any = tylab'any } in tylab'any";

const TAB_STOP: u32 = 8;

/// A part of a module.
#[derive(Clone, Copy)]
pub(super) enum Part {
    /// The definition of a binding or a method.
    Body(ValueId),
    /// A top-level signature.
    Signature(Signed),
    /// A declaration, an import or the header.
    Other,
}

impl Part {
    pub(super) fn value(self) -> Option<ValueId> {
        match self {
            Part::Body(value) | Part::Signature(Signed { value, .. }) => Some(value),
            Part::Other => None,
        }
    }
}

pub(super) struct Outline<'a> {
    module: &'a HaskellModule,
    /// The preprocessed text, with blanks for any prose. Its offsets are those of the module's spans.
    code: String,
}

/// Whether it is a binding or a method, which can be [replaced](Outline::stand_in).
fn is_equation(value: &Value) -> bool {
    value.binding.is_some() && !matches!(value.kind, ValueKind::OfSynonym { .. })
}

impl<'a> Outline<'a> {
    pub(super) fn new(checked: &CheckedModule, module: &'a HaskellModule) -> Outline<'a> {
        let suffix = checked.path().extension().unwrap_or_default().to_ascii_lowercase();
        let (text, is_literate) = (module.source.text(), suffix == "lhs" || suffix == "lhs-boot");
        Outline {
            module,
            code: if is_literate { tylab_syntax::blank_prose(text) } else { text.to_owned() },
        }
    }

    /// The offset of a place that GHC names.
    pub(super) fn offset(&self, (line, column): Place) -> u32 {
        let lines = self.code.split_inclusive('\n');
        let start: usize = lines.take(line.saturating_sub(1) as usize).map(str::len).sum();
        let mut current = 1;
        for (offset, character) in self.code[start..].char_indices() {
            if current >= column || character == '\n' {
                return (start + offset) as u32;
            }
            current += if character == '\t' { TAB_STOP - (current - 1) % TAB_STOP } else { 1 };
        }
        self.code.len() as u32
    }

    /// The part at `offset`, and the name that its errors are reported under.
    pub(super) fn part_at(&self, offset: u32) -> (Part, Option<Symbol>) {
        let hir = &self.module.hir;
        let holds = |span: Span| span.start() <= offset && offset < span.end();
        let signature = self.module.signature_spans.iter().find(|it| holds(**it));
        for (id, value) in hir.values.iter().filter(|(_, value)| is_equation(value)) {
            if holds(value.span) {
                return (Part::Body(id), Some(value.owner));
            }
            for &definition in value.definitions.iter().filter(|_| value.kind == ValueKind::Binding)
            {
                let written =
                    value.signature(definition).map(|it| value.body.span(value.body[it].ty));
                if signature.zip(written).is_some_and(|(whole, ty)| whole.contains(ty)) {
                    return (Part::Signature(Signed { value: id, definition }), Some(value.owner));
                }
            }
        }
        let types = hir.types.values().map(|it| (it.span, it.name.ident()));
        let mut declarations = types.chain(hir.instances.values().map(|it| (it.span, it.owner)));
        (Part::Other, declarations.find(|(span, _)| holds(*span)).map(|(_, owner)| owner))
    }

    /// The edit that gives each variable of `value` any type, and keeps all lines where they are.
    pub(super) fn stand_in(&self, value: ValueId) -> Option<Edit> {
        let value = &self.module.hir.values[value];
        let names: Vec<Symbol> = match value.kind {
            ValueKind::Binding => value.definitions.iter().map(|it| it.name.ident()).collect(),
            _ => vec![value.owner],
        };
        let equations: Vec<_> =
            names.iter().map(|it| format!("{} = {ANYTHING}", it.prefix_form())).collect();
        let lines = self.code.get(value.span.range())?.matches('\n').count();
        Some(Edit::new(value.span, equations.join("; ") + &"\n".repeat(lines)))
    }

    /// The text after `edits`. One that overlaps an earlier one is left out.
    pub(super) fn edited(&self, mut edits: Vec<Edit>) -> String {
        edits.sort_by_key(|edit| edit.span.start());
        let (mut text, mut done) = (String::new(), 0);
        for Edit { span, replacement, .. } in &edits {
            if let Some(between) = self.code.get(done..span.start() as usize) {
                text.extend([between, replacement]);
                done = span.end() as usize;
            }
        }
        text + self.code.get(done..).unwrap_or_default()
    }

    /// Whether it is a top-level binding with a variable whose type is inferred.
    pub(super) fn lacks_signature(&self, value: ValueId) -> bool {
        let value = &self.module.hir.values[value];
        value.kind == ValueKind::Binding
            && value.definitions.iter().any(|&it| value.signature(it).is_none())
    }

    /// Whether `user` uses `value`, directly or through bindings whose types are inferred.
    pub(super) fn depends_on(
        &self,
        user: ValueId,
        value: ValueId,
        is_inferred: &dyn Fn(ValueId) -> bool,
    ) -> bool {
        let (mut seen, mut waiting) = (FxHashSet::default(), vec![user]);
        while let Some(next) = waiting.pop() {
            let used = self.module.hir.bindings_used_by(next).map(|(used, _)| used);
            waiting.extend(used.filter(|&it| is_inferred(it) && seen.insert(it)));
        }
        seen.contains(&value)
    }
}
