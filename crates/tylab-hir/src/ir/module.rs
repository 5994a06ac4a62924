//! A module's declarations, and its top-level values.

use la_arena::{Arena, Idx};
use smallvec::SmallVec;
use tylab_diagnostics::Span;
use tylab_names::{Name, Symbol};

use super::*;

pub type ValueId = Idx<Value>;

/// The declarations of a module.
#[derive(Clone, Default, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Items {
    /// The bindings in source order, then the methods. An index is the `owner` of its nodes' ids.
    pub values: Arena<Value>,
    /// Every value that has a binding, in dependency order. Each method is a group of its own.
    pub value_groups: Vec<ValueGroup>,
    /// In source order.
    pub types: Arena<TypeDecl>,
    /// Every type and class, in dependency order.
    pub type_groups: Vec<TypeGroup>,
    pub instances: Arena<Instance>,
    pub family_instances: Vec<FamilyInstance>,
    pub deriving: Vec<Deriving>,
    pub roles: Vec<RoleAnnotation>,
    /// The default methods whose signature is a `default` one, and so not their method's.
    pub default_signatures: Vec<ValueId>,
    pub default: Option<DefaultDecl>,
    pub pattern_synonyms: Vec<PatternSynonym>,
    /// The constructors and synonyms of each `COMPLETE` pragma.
    pub complete_sets: Vec<Vec<Name>>,
    /// Whether `Strict` is on, so that patterns and local bindings force their values.
    pub is_strict: bool,
}

/// A top-level binding, primitive or method definition, with its signatures.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Value {
    pub kind: ValueKind,
    /// What it defines: one name, or any number for a pattern binding.
    pub definitions: SmallVec<[Definition; 1]>,
    /// `None` for a primitive, and in an interface.
    pub binding: Option<BindingId>,
    /// For diagnostics: the first variable that it defines, or the method.
    pub owner: Symbol,
    pub span: Span,
    /// The top-level variables that it uses, of any module, each once, in order of first use.
    pub mentions: Vec<Name>,
    /// Whether an error has been reported in it. It is then rejected, and need not be inferred.
    pub broken: bool,
    pub body: Box<Body>,
}

/// A top-level variable. Every use of it is an `Expr::Global`, even in its own definition.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// Generated, for a method.
    pub name: Name,
    /// The binder in the value's body, which has the span and the signature.
    pub binder: LocalId,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum ValueKind {
    /// An ordinary binding. In an interface, its signature alone.
    Binding,
    /// `foreign import prim "name"`
    Primitive(Symbol),
    /// `vars` stand in this body for the instance's [`Instance::vars`], one for one.
    InstanceMethod { instance: InstanceId, method: Name, vars: List<TypeVarId> },
    /// `vars` stand in this body for the class's [`TypeDecl::params`], one for one.
    DefaultMethod { class: TypeDeclId, method: Name, vars: List<TypeVarId> },
    /// The matcher, the builder or a selector of a pattern synonym, with the synonym's signature.
    OfSynonym { signature: Option<SignatureId> },
}

/// `pattern P a b = p`. Each of its [parts](tylab_names::synonyms) is a value.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct PatternSynonym {
    pub name: Name,
    pub name_span: Span,
    pub arity: u32,
    pub has_signature: bool,
    pub matcher: ValueId,
    pub builder: Option<ValueId>,
    /// One for each field, if it is a record.
    pub selectors: Vec<(Name, ValueId)>,
}

/// Top-level values that are inferred together. Uses of signed variables make no dependency.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct ValueGroup {
    /// In ascending order.
    pub values: SmallVec<[ValueId; 2]>,
    /// Whether the group uses one of its own variables that has no signature.
    pub recursive: bool,
    /// The earlier groups whose unsigned variables it uses, as indices in ascending order.
    pub dependencies: SmallVec<[u32; 4]>,
}

/// Types and classes whose kinds are inferred together.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct TypeGroup {
    pub types: SmallVec<[TypeDeclId; 2]>,
    pub recursive: bool,
}

impl Value {
    /// The signature that is written for one of this value's definitions.
    pub fn signature(&self, definition: Definition) -> Option<SignatureId> {
        self.body[definition.binder].signature
    }
}
