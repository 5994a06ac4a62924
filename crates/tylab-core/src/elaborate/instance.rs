//! The dictionary of an instance: its superclasses' dictionaries, then its methods.

use tylab_names::Name;
use tylab_types::{Instance, Method, Opened, Ty, Types};

use super::Elaborator;
use crate::term::{Expr, ExprId};

impl Elaborator<'_> {
    pub(super) fn instance(&mut self, instance: &Instance) {
        self.start_definition(instance.name);
        let ty = self.table.import(&instance.header);
        let body = self.abstracted(&[], ty, |this, predicate| {
            let Some(class) = this.env.class(instance.class) else {
                return this.refuse(format!("the class `{}` is not declared", instance.class));
            };
            let superclasses = this.env.superclasses(&mut this.table, predicate);
            let mut fields: Vec<_> = superclasses.iter().map(|&it| this.wanted(it)).collect();
            fields.extend(
                class.methods.iter().map(|method| this.method(instance, predicate, method)),
            );
            let predicate = this.annotate(predicate);
            this.add(Expr::Dictionary(predicate, fields))
        });
        self.definitions.push((instance.name, ty, body));
    }

    /// The instance's own definition of a method, or else the class's default, or else a failure.
    fn method(&mut self, instance: &Instance, predicate: Ty, method: &Method) -> ExprId {
        let Some(signature) = self.env.value(method.name).map(|value| &value.scheme) else {
            return self.refuse(format!("the method `{}` has no type", method.name));
        };
        let mut types = self.table.spine(predicate).1;
        let binders = signature.binders().skip(types.len());
        let own: Types = binders.map(|(name, kind)| self.table.rigid(name, kind, 0)).collect();
        types.extend_from_slice(&own);
        let opened = self.table.apply_scheme(signature, &types);
        let own_context = opened.context.get(1..).unwrap_or_default();
        self.scoped(|this| {
            let mut parameters = Vec::new();
            this.add_parameters(&own, own_context, &mut parameters);
            let body = match (this.definition_of(instance, method.name), method.body) {
                (Some(name), _) => this.implementation(name, opened.body, None),
                (None, Some(default)) => this.implementation(default, opened.body, Some(&opened)),
                (None, None) => {
                    let message = format!(
                        "No instance nor default method for class operation {}",
                        method.name
                    );
                    this.failure(message.into(), None, opened.body)
                }
            };
            this.lambda(parameters, body)
        })
    }

    fn definition_of(&self, instance: &Instance, method: Name) -> Option<Name> {
        let written = instance.methods.iter().find(|it| it.name == method).and_then(|it| it.body);
        let derived = self.unit.groups().iter().flat_map(|group| &group.bindings);
        let mut derived = derived.map(|binding| &self.unit[binding.variable]);
        written.or_else(|| derived.find(|variable| variable.name == method.ident())?.global)
    }

    fn implementation(&mut self, name: Name, ty: Ty, instantiation: Option<&Opened>) -> ExprId {
        let (expr, found) = self.global(name, None, instantiation);
        if self.table.as_forall(ty).is_some() && self.table.unify(found, ty).is_ok() {
            return expr;
        }
        self.coerce(expr, found, ty)
    }
}
