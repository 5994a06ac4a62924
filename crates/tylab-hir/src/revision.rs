//! Lowers another text for one value of a finished module, to try out a repair.

use std::sync::Arc;

use tylab_diagnostics::Span;
use tylab_names::Symbol;
use tylab_syntax::Parse;

use crate::block::{Block, Written};
use crate::lower::Lowerer;
use crate::lower::written::{Role, WrittenName, WrittenValue};
use crate::names::{Entry, Sort};
use crate::tree::ident;
use crate::{Definition, Module, Namespace, Value, ValueId, ValueKind, index};

#[doc(hidden)]
impl Module {
    /// Brings a variable into scope that has no definition.
    pub fn admit(&mut self, variable: Symbol) {
        let entry = Entry::new(self.id.name(variable), Span::default(), Sort::Variable, None);
        Arc::make_mut(&mut self.scope).own_mut().insert(Namespace::Value, entry).ok();
    }

    /// The value `id` as it would be if it were written as in `parse`, which holds one binding and
    /// its signatures. `None` if that has an error of syntax or scope.
    pub fn revised(&self, id: ValueId, parse: &Parse<'_>) -> Option<Value> {
        let (old, block) = (&self.values[id], Block::read(Some(parse.root())));
        let [binding] = &block.bindings[..] else { return None };
        if block.incomplete || parse.diagnostics().iter().any(|it| it.is_error()) {
            return None;
        }
        let role = match old.kind {
            ValueKind::Binding => Role::Binding,
            ValueKind::InstanceMethod { instance, method, .. } => {
                Role::InstanceMethod(instance, method)
            }
            ValueKind::DefaultMethod { class, method, .. } => Role::DefaultMethod(class, method),
            ValueKind::Primitive(_) | ValueKind::OfSynonym { .. } => return None,
        };
        let span = match binding {
            Written::Function(function) => function.name_span,
            other => other.span(),
        };
        let name = |&Definition { name, .. }: &Definition| {
            let written = block.signatures.iter().find(|it| ident(it.name) == name.ident());
            let signature = written.and_then(|it| Some((it.name.name_span(), it.ty?)));
            WrittenName { name, span, signature }
        };
        let names = old.definitions.iter().map(name).collect();
        let written = WrittenValue { binding: Some(binding.clone()), names, role, broken: false };
        let value = Lowerer::new(&self.scope).value(&written, index(id) as u32, &self.items);
        (!value.broken && value.definitions.len() == old.definitions.len()).then_some(value)
    }
}
