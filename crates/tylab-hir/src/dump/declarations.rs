//! Prints top-level declarations.

use super::Printer;
use crate::*;

impl Printer<'_> {
    pub(super) fn type_decl(&mut self, declaration: &TypeDecl) {
        if let Some(signature) = declaration.signature {
            self.put("type ").name(declaration.name).put(" :: ").signature(signature);
            self.newline();
        }
        match &declaration.kind {
            TypeDeclKind::Family(family) => self.family(declaration, family),
            TypeDeclKind::Synonym(ty) => self.put("type ").head(declaration).put(" = ").ty(*ty),
            TypeDeclKind::Data(data) => self.data(declaration, data),
            TypeDeclKind::Class(class) => {
                self.put("class ").quantifier(List::EMPTY, class.superclasses).head(declaration);
                for FunctionalDependency { from, to } in &class.dependencies {
                    self.put(format_args!(" | {from:?} -> {to:?}"));
                }
                self.lines(&class.methods, |p, method| {
                    p.name(method.name).put(" :: ").signature(method.signature)
                });
            }
            TypeDeclKind::Entity(entity) => {
                self.put("entity ")
                    .head(declaration)
                    .lines(&entity.alternatives, |p, &(name, _)| _ = p.name(name));
            }
        }
    }

    fn family(&mut self, declaration: &TypeDecl, family: &FamilyDecl) {
        self.put(if family.is_data { "data family " } else { "type family " }).head(declaration);
        if let Some(kind) = family.result_kind {
            self.put(" :: ").ty(kind);
        }
        if !family.injective.is_empty() {
            self.put(format_args!(" | result -> {:?}", family.injective));
        }
        self.lines(family.closed.iter().flatten().chain(&family.default), Self::equation);
    }

    pub(super) fn equation(&mut self, equation: &Equation) {
        self.with_type(equation.left).put(" = ").ty(equation.right);
    }

    fn head(&mut self, declaration: &TypeDecl) -> &mut Self {
        if let Some(instance) = declaration.data_instance() {
            return self.put("instance ").with_type(instance.head);
        }
        self.name(declaration.name);
        self.body[declaration.params].iter().for_each(|&param| self.put(' ').type_binder(param));
        self
    }

    fn data(&mut self, declaration: &TypeDecl, data: &Data) {
        self.put(if data.newtype { "newtype " } else { "data " });
        self.quantifier(List::EMPTY, data.context).head(declaration);
        if let Some(kind) = data.result_kind {
            self.put(" :: ").ty(kind);
        }
        self.lines(&data.constructors, Self::constructor);
    }

    fn constructor(&mut self, constructor: &Constructor) {
        self.quantifier(constructor.vars, constructor.context).name(constructor.name);
        for field in &constructor.fields {
            self.put(' ');
            if let Some(name) = field.name {
                self.name(name).put("::");
            }
            self.put(if field.strict { "!" } else { "" }).ty(field.ty);
        }
        if let Some(result) = constructor.result {
            self.put(" :: ").ty(result);
        }
    }

    pub(super) fn deriving(&mut self, deriving: &Deriving) {
        self.put("deriving for ").ty(deriving.subject);
        self.lines(&deriving.classes, |p, it| p.strategy(it.strategy).ty(it.class));
    }

    fn strategy(&mut self, strategy: Strategy) -> &mut Self {
        match strategy {
            Strategy::Unstated => self,
            Strategy::Stock => self.put("stock "),
            Strategy::Newtype => self.put("newtype "),
            Strategy::AnyClass => self.put("anyclass "),
            Strategy::Via(ty) => {
                self.put("via ").ty(ty);
                self.put(' ')
            }
        }
    }

    pub(super) fn instance(&mut self, instance: &Instance) {
        if let Some(standalone) = instance.derived {
            self.put("deriving ").strategy(standalone.strategy);
        }
        self.put("instance ");
        self.quantifier(instance.vars, instance.context).name(instance.class);
        self.body[instance.arguments].iter().for_each(|&argument| self.put(' ').ty(argument));
    }

    pub(super) fn value(&mut self, value: &Value) {
        match value.kind {
            ValueKind::Binding => {}
            ValueKind::Primitive(name) => _ = self.put(format_args!("primitive \"{name}\" ")),
            ValueKind::InstanceMethod { .. }
            | ValueKind::DefaultMethod { .. }
            | ValueKind::OfSynonym { .. } => {
                self.put("-- ").name(value.definitions[0].name).newline();
            }
        }
        match value.binding {
            Some(binding) => self.binding(binding),
            None => value.definitions.iter().for_each(|it| _ = self.local_signature(it.binder)),
        }
    }
}
