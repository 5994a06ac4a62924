//! What the dumper prints: one [`Line`] of JSON after another, with each struct as an array.
//! The cache keeps each line in [packed](tylab_names::packed) form.
//!
//! Names are GHC's own. Invisible arguments and multiplicities are left out, and `TYPE r` is `*`.

use std::fmt;

use serde::de::Visitor;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use tylab_names::{ModuleId, Name, Symbol, known};

/// A text that is interned as it is read.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub(crate) struct Word(pub(crate) Symbol);

/// A module's name, a space and its unit. It is empty for lists and tuples. That of a field with
/// namesakes goes on as [`ModuleId::record`] does.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug, Serialize, Deserialize)]
pub(crate) struct Home(pub(crate) Word);

/// A name as GHC has it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug, Serialize, Deserialize)]
pub(crate) struct GhcName(pub(crate) Home, pub(crate) Word);

impl Home {
    pub(crate) fn id(self) -> ModuleId {
        if self.0.0 == Symbol::EMPTY { known::BUILTIN } else { ModuleId::installed(self.0.0) }
    }
}

impl GhcName {
    pub(crate) fn ident(self) -> Symbol {
        self.1.0
    }

    pub(crate) fn name(self) -> Name {
        self.0.id().name(self.ident())
    }
}

#[derive(Deserialize)]
pub(crate) enum Line {
    Module(Module),
    Declaration(GhcName, Declaration),
    Instance(Instance),
    /// An instance of an open family.
    Equation(Equation),
    /// The last line, which a dumper that is stopped does not reach.
    End,
}

#[derive(Deserialize)]
pub(crate) struct Module {
    pub(crate) home: Home,
    /// The modules below it that have orphan instances or rules.
    pub(crate) orphans: Vec<Home>,
    pub(crate) exports: Vec<Group>,
}

/// A type or class with those of its members that are exported, or a name on its own.
#[derive(Deserialize)]
pub(crate) struct Group {
    /// It need not be exported itself.
    pub(crate) parent: GhcName,
    pub(crate) exported: Vec<Export>,
    /// All that the parent declares, exported or not.
    pub(crate) members: Vec<GhcName>,
    /// The parent's constructors, and further ones that are exported with it.
    pub(crate) constructors: Vec<Shape>,
}

#[derive(Deserialize)]
pub(crate) struct Export {
    pub(crate) name: GhcName,
    pub(crate) sort: Sort,
    pub(crate) fixity: (Associativity, i8),
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
pub(crate) enum Sort {
    Variable,
    Field,
    Method,
    Constructor,
    Pattern,
    OneWayPattern,
    Type,
    Class,
    Family,
}

#[derive(Clone, Copy, Deserialize)]
pub(crate) enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Deserialize)]
pub(crate) struct Shape {
    pub(crate) name: GhcName,
    pub(crate) labels: Vec<GhcName>,
    /// One for each field.
    pub(crate) strict: Vec<bool>,
}

#[derive(Deserialize)]
pub(crate) enum Declaration {
    Value(Type),
    Method(Type),
    /// A field whose type is existential.
    EscapingSelector,
    /// A constructor, which is declared with this type.
    ConstructorOf(GhcName),
    Pattern(Pattern),
    Type(TypeDeclaration),
}

#[derive(Deserialize)]
pub(crate) struct TypeDeclaration {
    pub(crate) kind: Type,
    /// They scope over the definition, but for the closed types in it. Invisible ones are inferred.
    pub(crate) parameters: Vec<Binder>,
    /// Of the visible parameters.
    pub(crate) roles: Vec<Role>,
    pub(crate) definition: Definition,
}

#[derive(Clone, Copy, Deserialize)]
pub(crate) enum Role {
    Nominal,
    Representational,
    Phantom,
}

#[derive(Deserialize)]
pub(crate) enum Definition {
    Data(Data),
    Synonym(Type),
    Class(Class),
    Family(Family),
}

#[derive(Deserialize)]
pub(crate) struct Data {
    pub(crate) is_newtype: bool,
    pub(crate) constructors: Vec<Constructor>,
    /// If it is an instance of a data family, the family and its arguments.
    pub(crate) instance_head: Option<Type>,
}

#[derive(Deserialize)]
pub(crate) struct Constructor {
    pub(crate) name: GhcName,
    /// Closed.
    pub(crate) ty: Type,
    pub(crate) labels: Vec<GhcName>,
    pub(crate) strict: Vec<bool>,
    pub(crate) is_infix: bool,
}

#[derive(Deserialize)]
pub(crate) struct Class {
    pub(crate) superclasses: Vec<Type>,
    /// By the positions of visible parameters.
    pub(crate) dependencies: Vec<(Vec<usize>, Vec<usize>)>,
    pub(crate) methods: Vec<Method>,
    /// Each associated family, and which parameter of the class each of its own is.
    pub(crate) associated: Vec<(GhcName, Vec<Option<usize>>)>,
}

#[derive(Deserialize)]
pub(crate) struct Method {
    pub(crate) name: GhcName,
    /// The closed type of its default.
    pub(crate) default: Option<Type>,
    pub(crate) has_default_signature: bool,
}

#[derive(Deserialize)]
pub(crate) struct Family {
    pub(crate) flavour: Flavour,
    /// For each visible parameter, or for none.
    pub(crate) injective: Vec<bool>,
    pub(crate) class: Option<GhcName>,
    pub(crate) default: Option<Equation>,
}

#[derive(Deserialize)]
pub(crate) enum Flavour {
    Data,
    Open,
    /// One that GHC reduces by itself has no equations.
    Closed(Vec<Equation>),
}

#[derive(Deserialize)]
pub(crate) struct Equation {
    pub(crate) binders: Vec<Binder>,
    pub(crate) left: Type,
    pub(crate) right: Type,
}

/// `forall universals. required => forall existentials. provided => fields -> result`.
#[derive(Deserialize)]
pub(crate) struct Pattern {
    pub(crate) universals: Vec<Binder>,
    pub(crate) required: Vec<Type>,
    pub(crate) existentials: Vec<Binder>,
    pub(crate) provided: Vec<Type>,
    pub(crate) fields: Vec<Type>,
    pub(crate) result: Type,
    pub(crate) labels: Vec<GhcName>,
    pub(crate) is_bidirectional: bool,
}

#[derive(Deserialize)]
pub(crate) struct Instance {
    pub(crate) name: GhcName,
    /// `forall variables. context => Class types`, without synonyms.
    pub(crate) ty: Type,
    pub(crate) overlap: Overlap,
    pub(crate) is_orphan: bool,
}

#[derive(Clone, Copy, Deserialize)]
pub(crate) enum Overlap {
    None,
    Overlappable,
    Overlapping,
    Overlaps,
    Incoherent,
}

#[derive(Deserialize)]
pub(crate) struct Binder {
    pub(crate) name: Word,
    pub(crate) kind: Type,
    pub(crate) visibility: Visibility,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
pub(crate) enum Visibility {
    Inferred,
    Specified,
    Required,
}

/// A type or a kind. A name comes with its declared kind, which is closed.
#[derive(Deserialize)]
pub(crate) enum Type {
    Star,
    Constraint,
    Arrow,
    /// By its position among all binders around it, the outermost first.
    Variable(usize),
    Constructor(GhcName, Box<Type>),
    Promoted(GhcName),
    /// A type family, with its arity.
    Family(GhcName, Box<Type>, usize),
    Number(Word),
    Text(Word),
    Character(char),
    Apply(Box<Type>, Vec<Type>),
    /// Parameters and result.
    Function(Vec<Type>, Box<Type>),
    /// Binders, context and body.
    Forall(Vec<Binder>, Vec<Type>, Box<Type>),
    /// A synonym with its arguments, and what that stands for.
    Alias(Box<Type>, Box<Type>),
    /// A coercion.
    Inexpressible,
}

impl Type {
    /// What is applied, under any quantifiers and synonyms, and its arguments.
    pub(crate) fn spine(&self) -> (&Type, &[Type]) {
        match self {
            Type::Forall(_, _, inner) | Type::Alias(_, inner) => inner.spine(),
            Type::Apply(function, arguments) => (function.spine().0, arguments),
            _ => (self, &[]),
        }
    }

    /// The type constructor, class or family at its head.
    pub(crate) fn head(&self) -> Option<GhcName> {
        match self.spine().0 {
            Type::Constructor(name, _) | Type::Family(name, ..) => Some(*name),
            _ => None,
        }
    }
}

tylab_names::packed! {
    struct Word(symbol)
    struct Home(word)
    struct GhcName(home, ident)
    enum Line { Module(module), Declaration(name, declaration), Instance(instance), Equation(equation), End }
    struct Module { home, orphans, exports }
    struct Group { parent, exported, members, constructors }
    struct Export { name, sort, fixity }
    enum Sort { Variable, Field, Method, Constructor, Pattern, OneWayPattern, Type, Class, Family }
    enum Associativity { Left, Right, None }
    struct Shape { name, labels, strict }
    enum Declaration { Value(ty), Method(ty), EscapingSelector, ConstructorOf(name), Pattern(pattern), Type(declaration) }
    struct TypeDeclaration { kind, parameters, roles, definition }
    enum Role { Nominal, Representational, Phantom }
    enum Definition { Data(data), Synonym(ty), Class(class), Family(family) }
    struct Data { is_newtype, constructors, instance_head }
    struct Constructor { name, ty, labels, strict, is_infix }
    struct Class { superclasses, dependencies, methods, associated }
    struct Method { name, default, has_default_signature }
    struct Family { flavour, injective, class, default }
    enum Flavour { Data, Open, Closed(equations) }
    struct Equation { binders, left, right }
    struct Pattern { universals, required, existentials, provided, fields, result, labels, is_bidirectional }
    struct Instance { name, ty, overlap, is_orphan }
    enum Overlap { None, Overlappable, Overlapping, Overlaps, Incoherent }
    struct Binder { name, kind, visibility }
    enum Visibility { Inferred, Specified, Required }
    enum Type {
        Star, Constraint, Arrow, Variable(position), Constructor(name, kind), Promoted(name),
        Family(name, kind, arity), Number(digits), Text(text), Character(character),
        Apply(function, arguments), Function(parameters, result), Forall(binders, context, body),
        Alias(written, expansion), Inexpressible,
    }
}

impl Serialize for Word {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.as_str())
    }
}

impl<'de> Deserialize<'de> for Word {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Word, D::Error> {
        struct Interner;

        impl Visitor<'_> for Interner {
            type Value = Word;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a string")
            }

            fn visit_str<E>(self, text: &str) -> Result<Word, E> {
                Ok(Word(Symbol::new(text)))
            }
        }

        deserializer.deserialize_str(Interner)
    }
}
