//! The names at the top level of a module.

use tylab_check::CheckedModule;
use tylab_hir::Namespace;
use tylab_names::Symbol;

/// The kind of the type or class that is in scope as `name`.
pub fn kind_of_name(module: &CheckedModule, name: &str) -> Option<String> {
    let module = module.haskell()?;
    let name = module.hir.scope.lookup(Namespace::Type, None, Symbol::new(name))?;
    Some(module.env.kind(name)?.to_string())
}

/// The values, types and classes that can be written with this qualifier, or with none.
pub fn names(module: &CheckedModule, qualifier: Option<&str>) -> Vec<&'static str> {
    let Some(haskell) = module.haskell() else {
        return module.bindings().iter().map(|binding| binding.name().as_str()).collect();
    };
    let names = |namespace| haskell.hir.scope.names(namespace, qualifier.map(Symbol::new));
    [Namespace::Value, Namespace::Type].into_iter().flat_map(names).map(|it| it.as_str()).collect()
}
