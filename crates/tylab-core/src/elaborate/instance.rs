//! The dictionary of an instance: its superclasses' dictionaries, then its methods.

use tylab_names::{Name, known};
use tylab_types::{Instance, InstanceOrigin, Method, Opened, Ty, Types};

use super::Elaborator;
use crate::term::{Expr, ExprId, Failure, Otherwise};

impl Elaborator<'_> {
    pub(super) fn instance(&mut self, instance: &Instance) {
        self.start_definition(instance.name);
        let (header, mut parameters) = (self.table.skolemise_scheme(&instance.header), Vec::new());
        self.add_parameters(&header.arguments, &header.context, &mut parameters);
        let fields = match self.env.class(instance.class) {
            _ if instance.class == known::SUBTYPE => vec![self.edge(instance, &header)],
            Some(class) => {
                let superclasses = self.env.superclasses(&mut self.table, header.body);
                let mut fields: Vec<_> = superclasses.iter().map(|&it| self.wanted(it)).collect();
                fields.extend(class.methods.iter().map(|it| self.method(instance, &header, it)));
                fields
            }
            None => vec![self.refuse(format!("the class `{}` is not declared", instance.class))],
        };
        let predicate = self.annotate(header.body);
        let dictionary = self.add(Expr::Dictionary(predicate, fields));
        let (ty, body) = (self.table.import(&instance.header), self.lambda(parameters, dictionary));
        self.definitions.push((instance.name, ty, body));
    }

    /// The coercion along an edge between subtypes, which is all that its dictionary holds.
    fn edge(&mut self, instance: &Instance, header: &Opened) -> ExprId {
        let (method, is_bare) =
            (known::BUILTIN.name("coerce"), instance.header.binders().len() == 0);
        if let Some(name) = self.definition_of(instance, method).filter(|_| is_bare) {
            return self.add(Expr::Global(name, None));
        }
        let sides = self.table.spine(header.body).1;
        let message = format!("{} defines no coercion", instance.header);
        self.natural(sides[0], sides[1], |this, _, _, to| this.failure(message.into(), None, to))
    }

    /// The instance's own definition of a method, or that of the instance it is derived via, or
    /// else the class's default, or else a failure.
    fn method(&mut self, instance: &Instance, header: &Opened, method: &Method) -> ExprId {
        let Some(signature) = self.env.value(method.name).map(|value| &value.scheme) else {
            return self.refuse(format!("the method `{}` has no type", method.name));
        };
        let types = self.table.spine(header.body).1;
        let binders = signature.binders().skip(types.len());
        let own: Types = binders.map(|(name, kind)| self.table.rigid(name, kind, 0)).collect();
        let opened = self.table.apply_scheme(signature, &[&types, &own[..]].concat());
        self.scoped(|this| {
            let mut parameters = Vec::new();
            this.add_parameters(&own, opened.context.get(1..).unwrap_or_default(), &mut parameters);
            let body = match (this.definition_of(instance, method.name), method.body) {
                (Some(name), _) => this.implementation(name, &header.arguments, &own, opened.body),
                _ if let InstanceOrigin::Via(via) = &instance.origin => {
                    let via = this.table.apply_scheme(via, &header.arguments).body;
                    this.borrowed(method.name, &opened, types.len() - 1, via)
                }
                (None, Some(default)) if let Some(signature) = &method.default_signature => {
                    let offered = this.table.apply_scheme(signature, &types);
                    this.unify(offered.body, opened.body);
                    this.global(default, None, Some(&offered)).0
                }
                (None, Some(default)) => this.implementation(default, &types, &own, opened.body),
                (None, None) => {
                    let what = "No instance nor default method for class operation";
                    let message = format!("{what} {}", method.name).into();
                    this.no_clauses(
                        Otherwise::Raise(Failure::MissingMethod, message, None),
                        opened.body,
                    )
                }
            };
            this.lambda(parameters, body)
        })
    }

    /// `method` with `via` for its type argument at `position`, converted to the type in `ours`.
    fn borrowed(&mut self, method: Name, ours: &Opened, position: usize, via: Ty) -> ExprId {
        let mut theirs = ours.clone();
        theirs.arguments[position] = via;
        let (value, ty) = self.global(method, None, Some(&theirs));
        self.represented_as(value, ty, ours.body)
    }

    fn definition_of(&self, instance: &Instance, method: Name) -> Option<Name> {
        let written = instance.methods.iter().find(|it| it.name == method).and_then(|it| it.body);
        let derived = self.unit.groups().iter().flat_map(|group| &group.bindings);
        let mut derived = derived.map(|binding| &self.unit[binding.variable]);
        written.or_else(|| derived.find(|variable| variable.name == method.ident())?.global)
    }

    /// A definition binds the variables of its instance or class, and then the method's `own`.
    fn implementation(&mut self, name: Name, outer: &[Ty], own: &[Ty], ty: Ty) -> ExprId {
        let mut instantiation = Opened::monomorphic(ty);
        instantiation.arguments = [outer, own].concat().into();
        self.global(name, None, Some(&instantiation)).0
    }
}
