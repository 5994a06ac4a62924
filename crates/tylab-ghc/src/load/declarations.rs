//! From GHC's declarations to ours. `None` is one that we cannot express, and so is unknown.

use std::sync::Arc;

use tylab_hir::default_method_name;
use tylab_names::{Name, known, synonyms};
use tylab_types::{
    Class, Constructor, DataType, Dependency, Env, Equation, Family, Instance, Kind, Method,
    Overlap, PatternSignature, PatternSynonym, Role, Scheme, Synonym, Ty, Types,
};

use super::types::{Reader, Unused, is_defined_as, is_equality};
use crate::store::Space;
use crate::store::format::{
    self, Declaration, Definition, Flavour, GhcName, TypeDeclaration, Visibility,
};

/// What one declaration of GHC's has become.
pub(super) enum Entity {
    /// It holds the name, and what comes with it, such as the constructors of a data type.
    Declared(Box<Env>),
    /// It comes with what GHC calls so.
    With(Space, Name),
}

/// What the parts of a type's declaration share.
struct Head {
    name: Name,
    kind: Kind,
    /// The visible ones.
    parameters: Types,
}

impl Reader<'_> {
    pub(super) fn declaration(
        &mut self,
        ghcs: GhcName,
        declaration: &Declaration,
    ) -> Option<Entity> {
        let name = self.renaming.ours(ghcs);
        let mut env = Env::new(name.module(), []);
        match declaration {
            Declaration::Value(ty) => env.declare(name, self.scheme(ty, Unused::Counted)?),
            Declaration::Method(ty) => env.declare(name, self.scheme(ty, Unused::Dropped)?),
            Declaration::EscapingSelector => return None,
            Declaration::Pattern(it) => self.pattern_synonym(&mut env, name, it)?,
            Declaration::ConstructorOf(data) => {
                return Some(Entity::With(Space::Type, data.name()));
            }
            Declaration::Type(it) => self.type_declaration(&mut env, ghcs, it)?,
        }
        Some(Entity::Declared(Box::new(env)))
    }

    fn type_declaration(
        &mut self,
        env: &mut Env,
        ghcs: GhcName,
        it: &TypeDeclaration,
    ) -> Option<()> {
        let (name, kind) = (self.renaming.ours(ghcs), self.kind(&it.kind));
        let all = self.bind(&it.parameters).into_iter().zip(&it.parameters);
        let visible = all.filter(|(_, it)| it.visibility == Visibility::Required);
        let head = Head { name, kind, parameters: visible.map(|it| it.0).collect() };
        match &it.definition {
            // GHC defines these by its own machinery, which we have not.
            _ if matches!(name, known::TYPE | known::CONSTRAINT | known::NAT) => {
                env.add_data_type(DataType::new(name, kind, Vec::new()), Vec::new());
            }
            _ if is_defined_as(ghcs, "GHC.Prim", "TYPE") => {
                let star = self.table.con(known::TYPE, Kind::STAR);
                env.add_synonym(Synonym::new(
                    name,
                    kind,
                    self.table.freeze_over(&head.parameters, &[], star),
                ));
            }
            _ if is_equality(ghcs) => {
                let equality = self.table.con(known::EQUALITY, kind);
                env.add_synonym(Synonym::new(name, kind, self.table.freeze(equality)));
            }
            Definition::Synonym(expansion) => {
                let expansion = self.ty(expansion)?;
                env.add_synonym(Synonym::new(
                    name,
                    kind,
                    self.over(&head.parameters, &[], expansion)?,
                ));
            }
            Definition::Data(data) => self.data_type(env, &head, &it.roles, data)?,
            Definition::Class(class) => self.class(env, &head, class)?,
            Definition::Family(family) => self.family(env, &head, family)?,
        }
        Some(())
    }

    /// `forall parameters. context => body`, unless an invisible parameter occurs as a type.
    fn over(&self, parameters: &[Ty], context: &[Ty], body: Ty) -> Option<Scheme> {
        let free = self.table.free_variables(&[context, &[body]].concat());
        free.iter()
            .all(|it| parameters.contains(it))
            .then(|| self.table.freeze_over(parameters, context, body))
    }

    fn data_type(
        &mut self,
        env: &mut Env,
        head: &Head,
        roles: &[format::Role],
        it: &format::Data,
    ) -> Option<()> {
        let names = it.constructors.iter().map(|it| self.renaming.ours(it.name)).collect();
        let mut data = DataType::new(head.name, head.kind, names);
        data.is_newtype = it.is_newtype;
        data.roles = roles.iter().map(|&it| role(it)).collect();
        let constructors = it.constructors.iter().enumerate();
        let constructors = constructors.filter_map(|(tag, it)| self.constructor(tag, it)).collect();
        match &it.instance_head {
            Some(ty) => {
                let ty = self.ty(ty)?;
                // Its parameters include the variables of erased kinds.
                let (used, mut parameters) =
                    (self.table.free_variables(&[ty]), head.parameters.clone());
                parameters.retain(|it| used.contains(it));
                let kinds = parameters.iter().map(|&it| self.table.kind(it));
                data.kind = kinds.rfold(Kind::STAR, |result, it| Kind::arrow(it, result));
                data.roles.clear();
                env.add_data_instance(data, self.over(&parameters, &[], ty)?, constructors);
            }
            None => env.add_data_type(data, constructors),
        }
        Some(())
    }

    fn constructor(&mut self, tag: usize, it: &format::Constructor) -> Option<Constructor> {
        let scheme = self.scheme(&it.ty, Unused::Dropped)?;
        let mut constructor = Constructor::new(self.renaming.ours(it.name), tag, scheme)?;
        constructor.labels = it.labels.iter().map(|&it| self.renaming.ours(it)).collect();
        constructor.strict = it.strict.clone();
        // The precedence matters only to a derived `show`, which is never run here.
        constructor.infix = it.is_infix.then_some(9);
        (constructor.arity == it.strict.len()).then_some(constructor)
    }

    fn class(&mut self, env: &mut Env, head: &Head, it: &format::Class) -> Option<()> {
        // The superclass of `Coercible` is a primitive, and `Typeable k` is about an erased kind.
        let is_visible = |this: &Self, it: &_| {
            this.table.free_variables(&[*it]).iter().all(|it| head.parameters.contains(it))
        };
        let mut superclasses = self.context(&it.superclasses)?;
        superclasses
            .retain(|it| is_visible(self, it) && self.table.kind(*it).agrees(Kind::CONSTRAINT));
        let class = self.table.con(head.name, head.kind);
        let predicate = self.table.apps(class, &head.parameters);
        let mut class = Class::new(
            head.name,
            head.kind,
            self.over(&head.parameters, &superclasses, predicate)?,
        );
        let dependency =
            |(from, to): &(Vec<_>, Vec<_>)| Dependency { from: from.clone(), to: to.clone() };
        class.dependencies = it.dependencies.iter().map(dependency).collect();
        class.associated = it.associated.iter().map(|it| self.renaming.ours(it.0)).collect();
        class.shared_parameters = it.associated.iter().map(|it| it.1.clone()).collect();
        for written in &it.methods {
            let mut method = Method::new(self.renaming.ours(written.name), None);
            if let Some(ty) = &written.default {
                let (name, scheme) =
                    (default_method_name(method.name), self.scheme(ty, Unused::Dropped)?);
                method.body = Some(name);
                method.default_signature = written.has_default_signature.then(|| scheme.clone());
                env.declare(name, scheme);
            }
            class.methods.push(method);
        }
        env.add_class(class);
        Some(())
    }

    fn family(&mut self, env: &mut Env, head: &Head, it: &format::Family) -> Option<()> {
        let mut family = Family::new(head.name, head.kind, head.parameters.len());
        match &it.flavour {
            Flavour::Data => {
                let mut data = DataType::new(head.name, head.kind, Vec::new());
                data.is_family = true;
                env.add_data_type(data, Vec::new());
                return Some(());
            }
            Flavour::Open => {}
            Flavour::Closed(equations) => {
                let equations = equations.iter().map(|it| self.equation(it).map(Arc::new));
                family.closed = Some(equations.collect::<Option<_>>()?);
            }
        }
        family.injective = (0..it.injective.len()).filter(|&at| it.injective[at]).collect();
        family.class = it.class.map(|it| self.renaming.ours(it));
        family.default = it.default.as_ref().and_then(|it| self.equation(it));
        env.add_family(family);
        Some(())
    }

    fn pattern_synonym(&mut self, env: &mut Env, name: Name, it: &format::Pattern) -> Option<()> {
        let (universal, existential) = (self.bind(&it.universals), self.bind(&it.existentials));
        let mut signature = PatternSignature {
            universal,
            existential,
            required: self.context(&it.required)?,
            provided: self.context(&it.provided)?,
            fields: self.all(&it.fields)?,
            result: self.ty(&it.result)?,
        };
        let PatternSignature { required, provided, fields, result, .. } = &signature;
        let used =
            self.table.free_variables(&[&required[..], provided, fields, &[*result]].concat());
        signature.universal.retain(|it| used.contains(it));
        signature.existential.retain(|it| used.contains(it));
        let labels = it.labels.iter().map(|&it| self.renaming.ours(it)).collect();
        let synonym = PatternSynonym::new(&mut self.table, name, &signature, labels);
        env.add_pattern_synonym(&synonym);
        env.declare(synonyms::matcher(name), synonym.matcher);
        if it.is_bidirectional {
            env.declare(name, synonym.builder);
        }
        Some(())
    }

    pub(super) fn equation(&mut self, it: &format::Equation) -> Option<Equation> {
        // `Compare` has an equation for each kind of literal, and only kinds tell them apart.
        // That for numbers is kept, as `<=` rests on it.
        let is_compare =
            it.left.head().is_some_and(|it| is_defined_as(it, "Data.Type.Ord", "Compare"));
        if is_compare && it.right.head().is_none_or(|it| it.ident().as_str() != "CmpNat") {
            return None;
        }
        self.closed(|this| {
            this.bind(&it.binders);
            let (left, right) = (this.ty(&it.left)?, this.ty(&it.right)?);
            // A variable on the right alone stands for an erased kind, which no type can be reduced to.
            let is_reduced = matches!(it.left.spine().0, format::Type::Family(..));
            let count = |types: &[_]| this.table.free_variables(types).len();
            let is_expressible = !is_reduced || count(&[left]) == count(&[left, right]);
            is_expressible.then(|| Equation::new(&this.table, left, right))?
        })
    }

    pub(super) fn instance(&mut self, it: &format::Instance) -> Option<Instance> {
        let mut instance = Instance::new(it.name.name(), self.scheme(&it.ty, Unused::Dropped)?)?;
        instance.overlap = match it.overlap {
            format::Overlap::None if is_for_one_kind(&it.ty) => Overlap::Overlappable,
            format::Overlap::None => Overlap::Never,
            format::Overlap::Overlappable => Overlap::Overlappable,
            format::Overlap::Overlapping => Overlap::Overlapping,
            format::Overlap::Overlaps => Overlap::Overlaps,
            format::Overlap::Incoherent => Overlap::Incoherent,
        };
        Some(instance)
    }
}

/// Whether `instance` is like `SingI (a :: Symbol)`: for all types of one kind, of a class that takes
/// any. With kinds erased it fits the types of other kinds too, so it must yield to their instances.
fn is_for_one_kind(instance: &format::Type) -> bool {
    use format::Type::{Constructor, Forall, Variable};
    let (Forall(binders, ..), (Constructor(_, kind), [Variable(at)])) =
        (instance, instance.spine())
    else {
        return false;
    };
    matches!(**kind, Forall(..)) && binders.get(*at).is_some_and(|it| it.kind.head().is_some())
}

fn role(role: format::Role) -> Role {
    match role {
        format::Role::Nominal => Role::Nominal,
        format::Role::Representational => Role::Representational,
        format::Role::Phantom => Role::Phantom,
    }
}
