//! What a prompt or an editor asks of a checked module.

use tylab_hir::{Namespace, ValueId};
use tylab_infer::Typing;
use tylab_names::Symbol;
use tylab_types::Kind;

use super::{Detail, Group, HaskellModule};

impl HaskellModule {
    /// The types inside a value, as far as they can be found even if it has errors.
    pub fn typing_of(&self, value: ValueId) -> Option<Typing> {
        let position = self.group_of(value)?;
        if self.is_accepted(value) {
            return self.retype(position, Detail::Typing).1.typing;
        }
        let whole = Group { module: self, members: self.hir.value_groups[position].clone() };
        whole.infer_with_any(Detail::Typing, &[]).1.outcome.typing
    }

    /// The kind of the type or class that is in scope as `name`.
    pub fn kind_of_name(&self, name: &str) -> Option<Kind> {
        self.env.kind(self.hir.scope.lookup(Namespace::Type, None, Symbol::new(name))?)
    }

    /// The values, types and classes that can be written with this qualifier, or with none.
    pub fn names_in_scope(&self, qualifier: Option<&str>) -> Vec<&'static str> {
        let names = |namespace| self.hir.scope.names(namespace, qualifier.map(Symbol::new));
        [Namespace::Value, Namespace::Type]
            .into_iter()
            .flat_map(names)
            .map(|name| name.as_str())
            .collect()
    }
}
