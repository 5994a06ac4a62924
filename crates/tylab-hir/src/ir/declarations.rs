//! Declarations of types, classes and instances.

use la_arena::Idx;
use tylab_diagnostics::Span;
use tylab_names::{Name, Symbol};

use super::{Body, List, SignatureId, TypeId, TypeVarId, ValueId};

pub type TypeDeclId = Idx<TypeDecl>;
pub type InstanceId = Idx<Instance>;

/// A declaration of a name in the name space of types.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct TypeDecl {
    pub name: Name,
    pub name_span: Span,
    pub span: Span,
    pub params: List<TypeVarId>,
    /// The variables that the kinds in its head mention and nothing binds.
    pub kind_vars: List<TypeVarId>,
    /// From `type T :: kind`.
    pub signature: Option<SignatureId>,
    pub kind: TypeDeclKind,
    pub body: Body,
    /// Whether an error has been reported in it.
    pub broken: bool,
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub enum TypeDeclKind {
    Data(Data),
    Synonym(TypeId),
    Class(Class),
    Entity(Entity),
    Family(super::FamilyDecl),
}

impl TypeDecl {
    /// What it says as an instance of a data family, if it is one.
    pub fn data_instance(&self) -> Option<&super::DataInstance> {
        if let TypeDeclKind::Data(data) = &self.kind { data.instance.as_ref() } else { None }
    }
}

/// `data` or `newtype`.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Data {
    pub newtype: bool,
    /// From `data Eq a => T a`.
    pub context: List<TypeId>,
    /// From `data T a :: * -> * where`: the kind that is left after the parameters.
    pub result_kind: Option<TypeId>,
    pub constructors: Vec<Constructor>,
    pub instance: Option<super::DataInstance>,
}

#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Constructor {
    pub name: Name,
    pub name_span: Span,
    pub span: Span,
    /// The existential variables. In GADT syntax, all variables, explicit or not: the
    /// declaration's parameters are not in scope there.
    pub vars: List<TypeVarId>,
    pub context: List<TypeId>,
    pub fields: Vec<Field>,
    /// In GADT syntax, the result type.
    pub result: Option<TypeId>,
    /// Whether it is declared between its two fields.
    pub infix: bool,
    /// Whether it is declared with braces.
    pub record: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Field {
    pub name: Option<Name>,
    /// Of the name, or else of the type.
    pub span: Span,
    pub strict: bool,
    pub ty: TypeId,
}

#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Class {
    pub superclasses: List<TypeId>,
    pub dependencies: Vec<FunctionalDependency>,
    pub methods: Vec<Method>,
    /// Its associated families, which are declarations of their own and come right after it.
    pub families: Vec<TypeDeclId>,
}

/// `a b -> c`, as positions among the class's parameters.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct FunctionalDependency {
    pub from: Vec<u32>,
    pub to: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Method {
    pub name: Name,
    pub span: Span,
    /// The class's parameters are in scope in it.
    pub signature: SignatureId,
    /// Always `None` in an interface.
    pub default: Option<ValueId>,
}

/// `entity E = A | B`. It also declares the pattern `E`, a constructor with one field.
///
/// A name that is only ever listed as an alternative gets a declaration of its own, as a leaf.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Entity {
    /// Entities of this module. A leaf has none.
    pub alternatives: Vec<(Name, Span)>,
    /// `isE`
    pub is: Name,
    /// `forceE`
    pub force: Name,
    /// `newE`, for a leaf.
    pub new: Option<Name>,
}

/// `instance context => class arguments`, or the same after `deriving`.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Instance {
    /// A name that nothing else has. It is the same in an interface and in the whole module.
    pub name: Name,
    /// For diagnostics: `instance Eq (Tree a)`.
    pub owner: Symbol,
    pub span: Span,
    /// Of `class arguments`.
    pub head_span: Span,
    pub vars: List<TypeVarId>,
    pub context: List<TypeId>,
    /// `known::SUBTYPE` for `instance A <= B`. An instance of an unknown name is left out.
    pub class: Name,
    pub arguments: List<TypeId>,
    /// Each method that is defined, with its definition. Empty in an interface.
    pub methods: Vec<(Name, ValueId)>,
    /// What it says besides, if this is a standalone `deriving instance`.
    pub derived: Option<super::Standalone>,
    pub overlap: Option<super::OverlapPragma>,
    pub body: Body,
    /// Whether an error has been reported in its context or head.
    pub broken: bool,
}

/// `default (Int, Float)`
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct DefaultDecl {
    pub span: Span,
    pub types: List<TypeId>,
    pub body: Body,
}

/// The name of the definition of `method` in the instance whose [`Instance::name`] is given.
pub fn instance_method_name(instance: Name, method: Name) -> Name {
    instance.module().name(format!("{instance} {method}").as_str())
}

/// The name of the default definition of `method`.
pub fn default_method_name(method: Name) -> Name {
    method.module().name(format!("default {method}").as_str())
}
