//! What a module under the pragma `Subtyping` needs before its bindings are inferred.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::{Module, Namespace, TypeDeclKind, ValueKind};
use tylab_infer::{Language, LiteralType};
use tylab_names::{Name, Symbol, known};
use tylab_subtype::{Hierarchy, Library, Origins};
use tylab_types::{Env, Instance, Scheme, Table};

use super::{Declared, Imported};

impl Declared {
    /// Whether it has the pragma `Subtyping`.
    pub fn is_subtyped(&self) -> bool {
        self.language.subtyping
    }
}

fn has_haskell_prelude(imports: &[Imported]) -> bool {
    imports.iter().any(|import| import.name.as_str() == "Prelude")
}

/// Literals have their least types, and every binding is generalised. Beside Haskell's Prelude a
/// string is a list, unless edges lead to `Text` or from it.
pub(super) fn language(env: &Env, imports: &[Imported]) -> Language {
    let (library, mut language) = (Library::default(), Language::default());
    language.integer = LiteralType::Fixed(Scheme::constant(library.name("Nat")));
    language.fraction = LiteralType::Fixed(Scheme::build(|table| library.real(table)));
    let has_edges = env.attachment().is_some_and(|it: &Hierarchy| it.relates(library.text()));
    language.string = match has_haskell_prelude(imports) && !has_edges {
        true => Language::haskell().string,
        false => LiteralType::Fixed(Scheme::constant(library.text())),
    };
    language.subtyping = true;
    language
}

/// Checks the hierarchy of the module, and installs it in `env`.
pub(super) fn prepare(env: &mut Env, hir: &Module, imports: &[Imported]) -> Vec<Diagnostic> {
    tylab_subtype::prepare(env, &Written { hir, imports })
}

/// The functions that the module's entities bring.
pub(super) fn entity_functions(hir: &Module) -> impl Iterator<Item = Name> {
    let entities = hir.types.values().filter_map(|it| match &it.kind {
        TypeDeclKind::Entity(entity) => Some(entity),
        _ => None,
    });
    entities.flat_map(|entity| [entity.is, entity.force].into_iter().chain(entity.new))
}

struct Written<'a> {
    hir: &'a Module,
    imports: &'a [Imported],
}

impl Origins for Written<'_> {
    fn hides(&self, name: Name) -> bool {
        self.hir.scope.spelling(Namespace::Type, name).is_none()
    }

    fn has_haskell_prelude(&self) -> bool {
        has_haskell_prelude(self.imports)
    }

    fn imports(&self) -> Vec<&Env> {
        self.imports.iter().map(|import| &import.module.env).collect()
    }

    /// An edge between entities is written where the upper one lists the lower.
    fn place(&self, instance: Option<&Instance>) -> (Span, Option<Symbol>) {
        let start = (Span::new(self.hir.file, 0, 0), None);
        let Some(instance) = instance else { return start };
        if let Some(written) = self.hir.instances.values().find(|it| it.name == instance.name) {
            return (written.head_span, Some(written.owner));
        }
        let mut table = Table::new();
        let header = table.instantiate_scheme(&instance.header).body;
        let upper = table.spine(header).1.last().and_then(|&it| table.as_named(it)).map(|it| it.0);
        let Some(declared) = self.hir.types.values().find(|it| Some(it.name) == upper) else {
            return start;
        };
        let alternatives = match &declared.kind {
            TypeDeclKind::Entity(entity) if instance.class == known::SUBTYPE => {
                &entity.alternatives[..]
            }
            _ => &[],
        };
        let listed = alternatives.iter().find(|(name, _)| Some(*name) == instance.head);
        (listed.map_or(declared.name_span, |it| it.1), Some(declared.name.ident()))
    }

    fn variables(&self) -> Vec<Name> {
        let bindings = self.hir.values.values().filter(|it| matches!(it.kind, ValueKind::Binding));
        bindings.flat_map(|value| &value.definitions).map(|it| it.name).collect()
    }
}
