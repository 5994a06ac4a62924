//! Declarations whose names are in scope, and which are not lowered yet.

use smallvec::SmallVec;
use tylab_diagnostics::Span;
use tylab_names::Name;

use super::forms::ConstructorForm;
use crate::block::{Block, Written};
use crate::tree::{K, Syntax, first};
use crate::{InstanceId, TypeDeclId};

/// A type or class whose names are declared.
pub(crate) struct WrittenType<'a> {
    pub(crate) name: Name,
    pub(crate) name_span: Span,
    pub(crate) node: Syntax<'a>,
    pub(crate) form: TypeForm<'a>,
    /// Its standalone kind signature.
    pub(crate) signature: Option<Syntax<'a>>,
    pub(crate) broken: bool,
}

pub(crate) enum TypeForm<'a> {
    Data(Vec<ConstructorForm<'a>>),
    /// `class` is that of the instance which it stands in. `family` is missing if it is not in scope.
    DataInstance {
        family: Option<Name>,
        class: Option<Name>,
        constructors: Vec<ConstructorForm<'a>>,
    },
    /// `class` is the one that it is declared in.
    Family {
        class: Option<Name>,
        default: Option<Syntax<'a>>,
    },
    Synonym,
    Class(Box<Block<'a>>),
    /// `node` is the declaration, or for a leaf that has none, its first mention.
    Entity(crate::Entity),
    Broken,
}

/// A top-level value that is not lowered yet.
pub(crate) struct WrittenValue<'a> {
    /// `None` in an interface.
    pub(crate) binding: Option<Written<'a>>,
    pub(crate) names: SmallVec<[WrittenName<'a>; 1]>,
    pub(crate) role: Role,
    pub(crate) broken: bool,
}

/// A variable that a value defines.
#[derive(Clone, Copy)]
pub(crate) struct WrittenName<'a> {
    pub(crate) name: Name,
    pub(crate) span: Span,
    /// The name in the signature, and its type.
    pub(crate) signature: Option<(Span, Syntax<'a>)>,
}

#[derive(Clone, Copy)]
pub(crate) enum Role {
    Binding,
    InstanceMethod(InstanceId, Name),
    DefaultMethod(TypeDeclId, Name),
    /// The binding is the declaration of this pattern synonym, and the signature is the synonym's.
    OfSynonym(Name, SynonymPart),
}

#[derive(Clone, Copy)]
pub(crate) enum SynonymPart {
    Matcher,
    Builder,
    /// That of the field at this position.
    Selector(usize),
}

/// The name and the parameters that a declaration of a pattern synonym starts with.
pub(crate) fn synonym_head(declaration: Syntax<'_>) -> (Syntax<'_>, Vec<Syntax<'_>>) {
    let (names, parameters): (Vec<_>, _) =
        first(declaration).children().partition(|it| it.kind() == K::Con);
    (names[0], parameters)
}
