//! The sorts of thing that an editor tells apart by icon or colour.

use tylab_check::HaskellModule;
use tylab_hir::Namespace;
use tylab_names::Name;

/// What a name, a declaration or a token is.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Sort {
    Module,
    Type,
    Class,
    Instance,
    TypeVariable,
    Constructor,
    Field,
    Method,
    /// A top-level variable, whether or not it takes arguments.
    Function,
    /// A local variable.
    Variable,
    Keyword,
    Operator,
    Number,
    String,
    Comment,
    Pragma,
}

impl Sort {
    pub(crate) fn of_global(module: &HaskellModule, namespace: Namespace, name: Name) -> Sort {
        match namespace {
            Namespace::Type if module.env.class(name).is_some() => Sort::Class,
            Namespace::Type => Sort::Type,
            Namespace::Value if is_capitalised(name.as_str()) => Sort::Constructor,
            Namespace::Value if module.hir.scope.is_field(name) => Sort::Field,
            Namespace::Value if module.hir.scope.is_method(name) => Sort::Method,
            Namespace::Value => Sort::Function,
        }
    }
}

/// Whether `ident` is spelt as a constructor is.
pub(crate) fn is_capitalised(ident: &str) -> bool {
    ident.starts_with(|c: char| c.is_uppercase() || c == ':')
}
