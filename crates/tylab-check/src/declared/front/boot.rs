//! Reading a boot file, which declares a part of its module ahead of time and so cuts a cycle of
//! imports. It defines the very names that its module does, so an environment holds one of the two.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_hir::TypeDeclKind;
use tylab_names::ModuleId;
use tylab_project::Source;
use tylab_syntax::{Node, Parse, SyntaxKind};
use tylab_types::{Declarations, Env, Role};

use crate::declared::Imported;

const DEFINITION_IN_BOOT_FILE: Code = Code::new("S0189");

/// The modules that an environment knows by their boot files alone.
struct Boots(FxHashSet<ModuleId>);

/// Puts the modules among `imports` and all that they reach in the place of their boot files, and
/// takes out the boot file of `source` itself. Gives the modules whose boot files are left.
pub(super) fn prefer_modules(
    source: &Source,
    imports: &[Imported],
    reached: &mut Vec<Arc<Declarations>>,
) -> FxHashSet<ModuleId> {
    let boots_of =
        |import: &Imported| import.module.env.attachment::<Boots>().map(|it| it.0.clone());
    let mut boots: FxHashSet<ModuleId> = imports.iter().filter_map(boots_of).flatten().collect();
    if boots.is_empty() {
        return boots;
    }
    reached.retain(|it| it.module() != source.id);
    let mut positions: FxHashMap<ModuleId, usize> =
        reached.iter().map(|it| it.module()).zip(0..).collect();
    for import in imports {
        let (env, ahead) = (&import.module.env, boots_of(import).unwrap_or_default());
        let all = env.imports().into_iter().chain([env.own()]);
        for declarations in all.filter(|it| it.module() != source.id) {
            let id = declarations.module();
            let position = *positions.entry(id).or_insert(reached.len());
            if position == reached.len() {
                reached.push(declarations.clone());
            }
            if !ahead.contains(&id) && boots.remove(&id) {
                reached[position] = declarations.clone();
            }
        }
    }
    boots.remove(&source.id);
    boots
}

/// Tells the importers of `source` which boot files its environment holds.
pub(super) fn remember(source: &Source, mut boots: FxHashSet<ModuleId>, env: &mut Env) {
    if source.is_boot {
        boots.insert(source.id);
    }
    if !boots.is_empty() {
        env.attach(Arc::new(Boots(boots)));
    }
}

/// A data type without constructors is abstract here, so its parameters cannot be phantoms.
pub(super) fn make_abstract(hir: &tylab_hir::Module, env: &mut Env) {
    let is_annotated = |name| hir.roles.iter().any(|annotation| annotation.name == name);
    for declared in hir.types.values().filter(|it| matches!(it.kind, TypeDeclKind::Data(_))) {
        let data = env.data_type(declared.name).filter(|it| it.constructors.is_empty());
        if let Some(mut data) = data.filter(|it| !is_annotated(it.name)).cloned() {
            data.roles = data.kind.arguments().map(|_| Role::Representational).collect();
            env.add_data_type(data, Vec::new());
        }
    }
}

/// The errors for what only the module itself may hold.
pub(super) fn refuse_definitions(parse: &Parse<'_>) -> Vec<Diagnostic> {
    let refusal = |span: Span, what: &str| {
        let message = format!("a boot file cannot hold {what}");
        Diagnostic::error(DEFINITION_IN_BOOT_FILE, span, message)
            .note("it has signatures, types, classes, fixities and the heads of instances")
    };
    let fault = |item: Node<'_>| match item.kind() {
        SyntaxKind::Equation => Some(refusal(item.span(), "a definition")),
        SyntaxKind::DerivingInstance => Some(refusal(item.span(), "a derived instance")),
        SyntaxKind::Instance => Some(refusal(
            item.child(SyntaxKind::Where)?.first_child()?.span(),
            "the body of an instance",
        )),
        _ => Some(refusal(item.child(SyntaxKind::Deriving)?.span(), "a `deriving` clause")),
    };
    parse.root().children().filter_map(fault).collect()
}
