//! What a module can declare, once its kinds are checked.

use std::any::Any;
use std::sync::Arc;

use tylab_names::{Name, known};

use crate::{Kind, Opened, Scheme, Table, Ty, Type, Types};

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
    /// The roles that are stated for its parameters, if any. `Env::role` infers the others.
    #[doc(hidden)]
    pub roles: Vec<Role>,
    /// Whether it is a data family, which has no constructors of its own.
    #[doc(hidden)]
    pub is_family: bool,
    /// For an instance of a data family: `forall variables. Family patterns`.
    #[doc(hidden)]
    pub instance_head: Option<Scheme>,
}

/// What two arguments of a type constructor must share, for the results to have one representation.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, PartialOrd, Ord)]
pub enum Role {
    /// Nothing.
    Phantom,
    /// Their representation.
    Representational,
    /// They must be equal.
    Nominal,
}

impl DataType {
    /// A `data` declaration.
    pub fn new(name: Name, kind: Kind, constructors: Vec<Name>) -> DataType {
        DataType {
            name,
            kind,
            constructors,
            is_newtype: false,
            alternatives: Vec::new(),
            roles: Vec::new(),
            is_family: false,
            instance_head: None,
        }
    }

    /// Makes this the instance of a data family at `head`. Its name is one that no type mentions,
    /// and serves to group the `constructors`. Their signatures end in the family, and a match on
    /// one reveals only what `head` does not say.
    #[doc(hidden)]
    pub fn become_instance(&mut self, head: Scheme, constructors: &mut [Constructor]) {
        for constructor in constructors {
            let mut table = Table::new();
            let opened = table.instantiate_scheme(&constructor.scheme);
            let result = table.parameters(opened.body, constructor.arity).1;
            let indices: Types = head.fit(&table, result).1.into_iter().flatten().collect();
            constructor.data = self.name;
            constructor.matching = Matching::of(&table, &opened, &indices);
        }
        self.instance_head = Some(head);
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

impl Matching {
    /// For a constructor with this `signature`, whose result has these `indices`.
    fn of(table: &Table, signature: &Opened, indices: &[Ty]) -> Matching {
        let is_variable = |&index: &_| matches!(table.view(index), Type::Var(_));
        let variables: Types = indices.iter().copied().filter(is_variable).collect();
        let distinct = table.open_variables(&variables).len();
        let is_equality = |&it: &Ty| table.head(it) == Type::Con(known::EQUALITY);
        if distinct < indices.len() || signature.context.iter().any(is_equality) {
            Matching::Refining
        } else if distinct < signature.arguments.len() || !signature.context.is_empty() {
            Matching::Existential
        } else {
            Matching::Plain
        }
    }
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
        let matching = Matching::of(&table, &opened, &indices);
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
    /// In a class, the type of the default if it has a signature of its own. It begins as the
    /// method's scheme does.
    #[doc(hidden)]
    pub default_signature: Option<Scheme>,
}

impl Method {
    /// A method.
    pub fn new(name: Name, body: Option<Name>) -> Method {
        Method { name, body, default_signature: None }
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
    /// Its associated type families and data families.
    #[doc(hidden)]
    pub associated: Vec<Name>,
    /// For each of those, and each of its parameters: which parameter of the class that is.
    #[doc(hidden)]
    pub shared_parameters: Vec<Vec<Option<usize>>>,
}

impl Class {
    /// A class without methods.
    pub fn new(name: Name, kind: Kind, header: Scheme) -> Class {
        Class {
            name,
            kind,
            header: header.into_header(),
            methods: Vec::new(),
            dependencies: Vec::new(),
            associated: Vec::new(),
            shared_parameters: Vec::new(),
        }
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
    /// Where its methods come from.
    #[doc(hidden)]
    pub origin: InstanceOrigin,
    /// How it stands to other instances that apply.
    #[doc(hidden)]
    pub overlap: Overlap,
}

/// Where the methods of an instance come from.
#[derive(Clone, PartialEq, Eq, Hash, Debug, Default)]
pub enum InstanceOrigin {
    /// An `instance` declaration.
    #[default]
    Written,
    /// The compiler writes them.
    Stock,
    /// The instance of this type, such as a newtype's field. It has the binders of the header.
    Via(Scheme),
    /// The defaults of the class.
    AnyClass,
}

/// The overlap pragma of an instance.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
pub enum Overlap {
    /// It has none.
    #[default]
    Never,
    /// A more specific instance may be preferred to it.
    Overlappable,
    /// It may be preferred to a more general instance.
    Overlapping,
    /// Both.
    Overlaps,
    /// Both, and it neither waits for other instances nor makes them wait.
    Incoherent,
}

impl Instance {
    /// The instance with this header, if the header ends in a predicate.
    pub fn new(name: Name, header: Scheme) -> Option<Instance> {
        let (class, head) = header.class_and_head()?;
        Some(Instance {
            name,
            class,
            header: header.into_header(),
            head,
            methods: Vec::new(),
            is_derived: false,
            origin: InstanceOrigin::Written,
            overlap: Overlap::Never,
        })
    }
}
