//! An expression as a module of its own, so that it is checked and run like any other binding.

use std::sync::Arc;

use smallvec::smallvec;
use tylab_diagnostics::FileId;
use tylab_names::Name;
use tylab_syntax::Parse;

use crate::*;

impl Module {
    /// A module whose one binding is `name = expression`, and whose top level sees all that this
    /// module's does. `parse` comes from `tylab_syntax::parse_expression` on `file`.
    pub fn for_expression(&self, name: Name, file: FileId, parse: &Parse<'_>) -> Module {
        let Fragment { mut body, root, mentions, diagnostics, broken, .. } =
            self.scope.lower_expression(parse);
        let span = body.span(root);
        let binder = body.add(Local { name: name.ident(), signature: None }, span);
        let branches = body.list(&[Branch { guards: List::EMPTY, expr: root }]);
        let rhs = Rhs { groups: List::EMPTY, branches };
        let clauses = body.list(&[Clause { params: List::EMPTY, rhs, span }]);
        let binding = body.add(Binding::Function { binder, clauses }, span);

        let mut items = Items::default();
        let value = items.values.alloc(Value {
            kind: ValueKind::Binding,
            definitions: smallvec![Definition { name, binder }],
            binding: Some(binding),
            owner: name.ident(),
            span,
            mentions,
            broken,
            body: Box::new(body.finish(0)),
        });
        let group =
            ValueGroup { values: smallvec![value], recursive: false, dependencies: smallvec![] };
        items.value_groups.push(group);
        Module {
            pragma_site: Default::default(),
            missing: Missing::default(),
            id: name.module(),
            is_interface: false,
            file,
            extensions: self.extensions,
            items,
            exports: Arc::default(),
            scope: self.scope.clone(),
            diagnostics,
            definitions: [(name, value)].into_iter().collect(),
        }
    }
}
