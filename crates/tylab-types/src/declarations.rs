//! What a module can declare, once its kinds are checked.

use std::any::Any;
use std::sync::Arc;

use tylab_names::Name;

use crate::{Kind, Scheme, Table, Type, Types};

/// The type of a top-level value.
#[derive(Clone)]
#[non_exhaustive]
pub struct Value {
    /// Its plain System F form, which any engine can read.
    pub scheme: Scheme,
    /// What the engine that inferred it knows beyond that.
    pub native: Option<Arc<dyn Any + Send + Sync>>,
}

impl Value {
    /// A value that its engine knows as `native`, and other engines as `scheme`.
    pub fn with_native(scheme: Scheme, native: Arc<dyn Any + Send + Sync>) -> Value {
        Value { scheme, native: Some(native) }
    }

    /// The native form, if it is a `T`.
    pub fn native<T: Any>(&self) -> Option<&T> {
        self.native.as_ref()?.downcast_ref()
    }
}

impl From<Scheme> for Value {
    fn from(scheme: Scheme) -> Value {
        Value { scheme, native: None }
    }
}

/// A `data` or `newtype` declaration.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct DataType {
    /// The type constructor.
    pub name: Name,
    /// Its kind.
    pub kind: Kind,
    /// The constructors, in order.
    pub constructors: Vec<Name>,
    /// Whether the one constructor has no existence at run time.
    pub is_newtype: bool,
    /// For an entity, those directly below it.
    pub alternatives: Vec<Name>,
}

impl DataType {
    /// A `data` declaration.
    pub fn new(name: Name, kind: Kind, constructors: Vec<Name>) -> DataType {
        DataType { name, kind, constructors, is_newtype: false, alternatives: Vec::new() }
    }
}

/// What matching on a constructor reveals.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Matching {
    /// Its fields, as in Haskell 2010.
    Plain,
    /// Also types that the result does not mention, or class constraints.
    Existential,
    /// Also something about the result's arguments, which are not distinct variables.
    Refining,
}

/// A data constructor.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Constructor {
    /// Its name.
    pub name: Name,
    /// Its data type.
    pub data: Name,
    /// Its position among that type's constructors.
    pub tag: usize,
    /// `forall variables. context => fields -> result`.
    pub scheme: Scheme,
    /// The number of fields.
    pub arity: usize,
    /// What a match reveals.
    pub matching: Matching,
    /// The selector of each field, or nothing if it is no record.
    pub labels: Vec<Name>,
    /// Whether each field is strict.
    pub strict: Vec<bool>,
    /// Its precedence, if it was declared between its fields.
    pub infix: Option<u8>,
    /// The predicates of a data type's context that building or matching it requires, as the
    /// context of a scheme with the binders of [`scheme`](Self::scheme). They have no evidence.
    pub requires: Option<Scheme>,
    /// For the pattern of an entity, which builds nothing: the function to `Maybe` its field.
    pub view: Option<Name>,
}

impl Constructor {
    /// The constructor with this signature, if the signature ends in a data type.
    pub fn new(name: Name, tag: usize, scheme: Scheme) -> Option<Constructor> {
        let mut table = Table::new();
        let opened = table.instantiate_scheme(&scheme);
        let (fields, result) = table.parameters(opened.body, usize::MAX);
        let (data, indices) = table.as_named(result)?;
        let variables = table.open_variables(&[result]);
        let is_variable = |&index: &_| matches!(table.view(index), Type::Var(_));
        let distinct: Types = indices.iter().copied().filter(is_variable).collect();
        let matching = if table.open_variables(&distinct).len() < indices.len() {
            Matching::Refining
        } else if variables.len() < opened.arguments.len() || scheme.is_overloaded() {
            Matching::Existential
        } else {
            Matching::Plain
        };
        let (arity, labels, strict) = (fields.len(), Vec::new(), vec![false; fields.len()]);
        let (infix, requires) = (None, None);
        Some(Constructor {
            name,
            data,
            tag,
            scheme,
            arity,
            matching,
            labels,
            strict,
            infix,
            requires,
            view: None,
        })
    }
}

/// A `type` declaration.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Synonym {
    /// Its name.
    pub name: Name,
    /// Its kind.
    pub kind: Kind,
    /// What it stands for, with its parameters as the binders.
    pub expansion: Scheme,
}

impl Synonym {
    /// A synonym.
    pub fn new(name: Name, kind: Kind, expansion: Scheme) -> Synonym {
        Synonym { name, kind, expansion }
    }
}

/// A functional dependency between a class's parameters, by position.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Dependency {
    /// The parameters that determine.
    pub from: Vec<usize>,
    /// The parameters that they determine.
    pub to: Vec<usize>,
}

/// A method of a class or of an instance.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Method {
    /// The method. Its scheme binds the class's parameters first and has the class as its first
    /// predicate; then come its own variables and predicates.
    pub name: Name,
    /// The top-level binding that implements it: the default of a class, or the definition in an
    /// instance. An instance's binds the instance's variables and context, then the method's own.
    pub body: Option<Name>,
}

impl Method {
    /// A method.
    pub fn new(name: Name, body: Option<Name>) -> Method {
        Method { name, body }
    }
}

/// A `class` declaration.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Class {
    /// Its name.
    pub name: Name,
    /// Its kind, which ends in `Constraint`.
    pub kind: Kind,
    /// `forall parameters. superclasses => Class parameters`.
    pub header: Scheme,
    /// Its methods, in order.
    pub methods: Vec<Method>,
    /// Its functional dependencies.
    pub dependencies: Vec<Dependency>,
}

impl Class {
    /// A class without methods.
    pub fn new(name: Name, kind: Kind, header: Scheme) -> Class {
        Class { name, kind, header, methods: Vec::new(), dependencies: Vec::new() }
    }
}

/// An `instance` declaration, or a derived one.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Instance {
    /// The name of its dictionary, which no program can write.
    pub name: Name,
    /// Its class.
    pub class: Name,
    /// `forall variables. context => Class types`.
    pub header: Scheme,
    /// The constructor at the head of the first of those types.
    pub head: Option<Name>,
    /// The methods that it defines. A derived instance lists none.
    pub methods: Vec<Method>,
    /// Whether it comes from `deriving`.
    pub is_derived: bool,
}

impl Instance {
    /// The instance with this header, if the header ends in a predicate.
    pub fn new(name: Name, header: Scheme) -> Option<Instance> {
        let (class, head) = header.class_and_head()?;
        Some(Instance { name, class, header, head, methods: Vec::new(), is_derived: false })
    }
}
