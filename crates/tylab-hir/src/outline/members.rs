//! Lowers types, classes and instances, and finds the method definitions in them.

use la_arena::{Arena, Idx};
use rustc_hash::FxHashMap;
use smallvec::smallvec;
use tylab_diagnostics::Diagnostic;
use tylab_names::{Name, Symbol, known};
use tylab_syntax::{Extension, Parse};

use crate::block::{Block, Function, Written};
use crate::lower::Lowerer;
use crate::lower::written::{Role, TypeForm, WrittenName, WrittenType, WrittenValue};
use crate::names::Sort;
use crate::report::{self, Report};
use crate::tree::{K, Syntax, children_of, ident, pair};
use crate::*;

/// The nodes of declarations other than values have owners from here on, whether or not the
/// module is an interface.
const FIRST_OWNER: u32 = 1 << 30;

/// Everything but the values, to which the definitions of methods are added.
pub(super) fn lower_items<'a>(
    lowerer: &mut Lowerer<'_>,
    parse: &'a Parse<'a>,
    types: &[WrittenType<'a>],
    values: &mut Vec<WrittenValue<'a>>,
    interface: bool,
) -> Items {
    let instances = parse.items_but_equations().filter(|node| node.kind() == K::Instance).count();
    let mut items = Items {
        types: Arena::with_capacity(types.len()),
        instances: Arena::with_capacity(instances),
        ..Items::default()
    };
    let mut owners = FIRST_OWNER..;
    let mut owner = || owners.next().unwrap_or(u32::MAX);
    let (mut last_class, mut data_instances) = (None, FxHashMap::default());
    for written in types {
        let id = items.types.alloc(lowerer.type_decl(written, owner()));
        match written.form {
            TypeForm::Class(_) => last_class = Some(id),
            TypeForm::DataInstance { .. } => _ = data_instances.insert(written.node.span(), id),
            TypeForm::Family { class: Some(_), .. } => {
                if let Some(TypeDeclKind::Class(class)) =
                    last_class.map(|it| &mut items.types[it].kind)
                {
                    class.families.push(id);
                }
            }
            _ => {}
        }
        if let (TypeForm::Class(block), TypeDeclKind::Class(class)) =
            (&written.form, &mut items.types[id].kind)
        {
            let mut methods = Methods::new(lowerer, written.name, values);
            let defaults = methods.define(block, |method| {
                (default_method_name(method), Role::DefaultMethod(id, method))
            });
            methods.attach_scoping_signatures(block);
            items.default_signatures.extend(methods.attach_default_signatures(written.node));
            let defaults: FxHashMap<_, _> = defaults.into_iter().collect();
            class
                .methods
                .iter_mut()
                .for_each(|method| method.default = defaults.get(&method.name).copied());
        }
    }
    items.deriving.extend(types.iter().filter_map(|written| lowerer.deriving(written, owner())));
    let mut instance_names = FxHashMap::default();
    for node in parse.items_but_equations() {
        match node.kind() {
            K::RoleAnnotation => items.roles.extend(lowerer.role_annotation(node)),
            K::Instance | K::DerivingInstance => {
                let Some(mut instance) = lowerer.instance(node, owner()) else { continue };
                // Instances are told apart by their heads, so that an edit renames no other one.
                let repeats: &mut u32 = instance_names.entry(instance.name).or_default();
                *repeats += 1;
                if *repeats > 1 {
                    instance.name = instance
                        .name
                        .module()
                        .name(format!("{} {repeats}", instance.name).as_str());
                }
                let id = Idx::from_raw((items.instances.len() as u32).into());
                if !interface {
                    instance.methods = instance_methods(lowerer, node, id, &instance, values);
                }
                for member in children_of(node.child(K::Where)) {
                    if member.kind() == K::TypeInstance {
                        let enclosing = Some((id, instance.class));
                        items.family_instances.extend(lowerer.family_instance(
                            member,
                            enclosing,
                            owner(),
                        ));
                    } else if let Some(&data) = data_instances.get(&member.span())
                        && let TypeDeclKind::Data(Data { instance: Some(it), .. }) =
                            &mut items.types[data].kind
                    {
                        it.enclosing = Some(id);
                    }
                }
                items.instances.alloc(instance);
            }
            K::TypeInstance => {
                items.family_instances.extend(lowerer.family_instance(node, None, owner()))
            }
            K::Default => {
                let default = lowerer.default_decl(node, owner());
                match &items.default {
                    Some(earlier) => lowerer.report.push(
                        Diagnostic::error(
                            codes::SECOND_DEFAULT,
                            node.span(),
                            "a module can have only one `default` declaration",
                        )
                        .label(earlier.span, "the first is here"),
                    ),
                    None => items.default = Some(default),
                }
            }
            K::ForeignExport => lowerer.foreign_export(node),
            _ => {}
        }
    }
    items
}

fn instance_methods<'a>(
    lowerer: &mut Lowerer<'_>,
    node: Syntax<'a>,
    id: InstanceId,
    instance: &Instance,
    values: &mut Vec<WrittenValue<'a>>,
) -> Vec<(Name, ValueId)> {
    let block = Block::read(node.child(K::Where));
    let mut methods = Methods::new(lowerer, instance.class, values);
    let defined = methods.define(&block, |method| {
        (instance_method_name(instance.name, method), Role::InstanceMethod(id, method))
    });
    methods.attach_signatures(&block);
    defined
}

/// Collects the method definitions of one class or instance.
struct Methods<'m, 'a> {
    scope: &'m Scope,
    report: &'m mut Report,
    class: Name,
    values: &'m mut Vec<WrittenValue<'a>>,
    /// The index in `values` of each method that is defined.
    defined: FxHashMap<Symbol, usize>,
}

impl<'m, 'a> Methods<'m, 'a> {
    fn new(
        lowerer: &'m mut Lowerer<'_>,
        class: Name,
        values: &'m mut Vec<WrittenValue<'a>>,
    ) -> Self {
        Methods {
            scope: lowerer.scope,
            report: &mut lowerer.report,
            class,
            values,
            defined: FxHashMap::default(),
        }
    }

    fn define(
        &mut self,
        block: &Block<'a>,
        identify: impl Fn(Name) -> (Name, Role),
    ) -> Vec<(Name, ValueId)> {
        let mut defined = Vec::new();
        block.unsupported.iter().for_each(|&node| self.report.unsupported(node));
        for written in &block.bindings {
            let Written::Function(function) = written else {
                let message = "a method cannot be defined by a pattern binding";
                self.report.error(codes::MISPLACED_BINDING, written.span(), message);
                continue;
            };
            let Some(method) = self.method(function) else { continue };
            if let Some(&earlier) = self.defined.get(&function.name) {
                let earlier = &mut self.values[earlier];
                if !earlier.broken && !function.broken {
                    let error = report::duplicate_definition(
                        function.name,
                        function.name_span,
                        earlier.names[0].span,
                    );
                    self.report.push(error.owned_by(function.name));
                }
                earlier.broken = true;
                continue;
            }
            self.defined.insert(function.name, self.values.len());
            defined.push((method, Idx::from_raw((self.values.len() as u32).into())));
            let (name, role) = identify(method);
            let names = smallvec![WrittenName { name, span: function.name_span, signature: None }];
            self.values.push(WrittenValue {
                binding: Some(written.clone()),
                names,
                role,
                broken: function.broken,
            });
        }
        defined
    }

    /// The method that `function` defines. It must be in scope, though under any qualifier.
    fn method(&mut self, function: &Function<'_>) -> Option<Name> {
        let method = self.class.module().name(function.name);
        let fault =
            |message: String| Diagnostic::error(codes::NOT_A_METHOD, function.name_span, message);
        if self.class == known::SUBTYPE {
            if function.name.as_str() == "coerce" {
                return Some(method);
            }
            self.report.push(fault("an instance of `<=` defines only `coerce`".to_owned()));
            return None;
        }
        // Under the pragma `Subtyping` the name `Real` is a type's, so the class has no entry.
        let is_subtyped = self.scope.extensions.has(Extension::Subtyping);
        if is_subtyped && self.class == known::REAL && function.name.as_str() == "toRational" {
            return Some(method);
        }
        // An instance of what is no class is a kind error, which a later stage reports.
        let class =
            self.scope.entry(Namespace::Type, self.class).filter(|it| it.sort == Sort::Class)?;
        let entry = self.scope.entry(Namespace::Value, method);
        let message = match entry.filter(|it| it.belongs_to(self.class)) {
            Some(entry) => return Some(method).filter(|_| !entry.is_guess()),
            None if function.broken || class.is_incomplete() => return None,
            // The Preludes of `Subtyping` have functions in the place of methods such as `+`.
            None if is_subtyped && class.members().contains(&method) => return Some(method),
            None if class.members().contains(&method) => {
                format!("the method `{method}` of `{}` is not imported", self.class)
            }
            None => format!("`{method}` is not a method of the class `{}`", self.class),
        };
        let methods = class.members().iter().map(|member| member.ident());
        self.report.misspelt(fault(message), function.name, methods);
        None
    }

    /// The `forall` of a method's signature scopes over its default definition, which therefore
    /// gets that signature as its own.
    fn attach_scoping_signatures(&mut self, class: &Block<'a>) {
        if !self.scope.extensions.has(Extension::ScopedTypeVariables) {
            return;
        }
        for signature in &class.signatures {
            if let Some(ty) = signature.ty.filter(|ty| ty.kind() == K::ForallType)
                && let Some(&value) = self.defined.get(&ident(signature.name))
            {
                self.values[value].names[0].signature = Some((signature.name.name_span(), ty));
            }
        }
    }

    /// Gives default definitions the `default` signatures of `class`. These are their values.
    fn attach_default_signatures(&mut self, class: Syntax<'a>) -> Vec<ValueId> {
        let mut signed = Vec::new();
        let members = children_of(class.child(K::Where));
        for (names, ty) in members.filter(|it| it.kind() == K::DefaultSignature).map(pair) {
            for name in names.children() {
                let Some(&value) = self.defined.get(&ident(name)) else {
                    self.report.push(report::lone_annotation("default signature", name));
                    continue;
                };
                let id = Idx::from_raw((value as u32).into());
                let earlier = self.values[value].names[0].signature.replace((name.name_span(), ty));
                match earlier.filter(|_| signed.contains(&id)) {
                    Some((earlier, _)) => {
                        self.report.push(report::duplicate_annotation("signature", name, earlier))
                    }
                    None => signed.push(id),
                }
            }
        }
        signed
    }

    fn attach_signatures(&mut self, block: &Block<'a>) {
        for signature in &block.signatures {
            let name = signature.name;
            let Some(&value) = self.defined.get(&ident(name)) else {
                if signature.ty.is_some() && !block.incomplete {
                    self.report.push(report::lone_annotation("signature", name));
                }
                continue;
            };
            let value = &mut self.values[value];
            let written = signature.ty.map(|ty| (name.name_span(), ty));
            value.broken |= written.is_none();
            if let Some((earlier, _)) = std::mem::replace(&mut value.names[0].signature, written) {
                self.report.push(
                    report::duplicate_annotation("signature", name, earlier).owned_by(ident(name)),
                );
                value.broken = true;
            }
        }
    }
}
