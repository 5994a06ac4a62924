//! The structural types of top-level names.

use std::sync::{Arc, LazyLock, OnceLock};

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_infer::Infer;
use tylab_kernel::{Binding, Unit};
use tylab_names::Name;
use tylab_types::Value;

use crate::Structural;
use crate::declared::{self, Declaration};
use crate::picture::Picture;
use crate::scheme::Scheme;

/// A structural type has no plain form, so other engines may use the binding at any type.
static PLAIN: LazyLock<tylab_types::Scheme> = LazyLock::new(tylab_types::Scheme::bottom);

/// What the engine attaches to a verdict.
pub(crate) struct Typed {
    pub(crate) scheme: Scheme,
    /// Made when first asked for: most library types are never shown.
    picture: OnceLock<Picture>,
    pub(crate) flow: Flow,
    pub(crate) needs_flow: NeedsFlow,
}

/// What one-way flow does with a use of a name.
pub(crate) enum Flow {
    /// It goes by the picture.
    Declared,
    /// It goes through the body.
    Defined(Definition),
    /// It lets the use pass, so that one mistake gives one error.
    Rejected,
}

pub(crate) struct Definition {
    pub(crate) unit: Arc<Unit>,
    pub(crate) binding: Binding,
    /// One name for all the members of its recursive group.
    pub(crate) group: Name,
    /// Whether a string literal in it may have any type.
    pub(crate) overloads_strings: bool,
    /// Whether a use need not go through the body. In Haskell that is so if no value makes a match
    /// fail in it, and elsewhere if its picture has passed the check of an annotation.
    pub(crate) has_stand_in: bool,
}

/// How far a binding is beyond the report's system. Its users are at least as far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum NeedsFlow {
    No,
    /// Its scheme is right, but takes less than the definition does.
    ForItsPicture,
    /// It has no scheme.
    ForItsVerdict,
}

impl Typed {
    pub(crate) fn inferred(scheme: Scheme) -> Typed {
        Typed { scheme, picture: OnceLock::new(), flow: Flow::Declared, needs_flow: NeedsFlow::No }
    }

    pub(crate) fn declared(scheme: Scheme, picture: Picture) -> Typed {
        Typed::inferred(scheme).with_picture(picture)
    }

    /// It fits every use.
    pub(crate) fn rejected() -> Typed {
        Typed { flow: Flow::Rejected, ..Typed::inferred(Scheme::bottom()) }
    }

    pub(crate) fn by_flow(picture: Option<Picture>, flow: Flow) -> Typed {
        let picture = picture.map_or_else(OnceLock::new, OnceLock::from);
        Typed { scheme: Scheme::bottom(), picture, flow, needs_flow: NeedsFlow::ForItsVerdict }
    }

    pub(crate) fn with_picture(self, picture: Picture) -> Typed {
        Typed { picture: picture.into(), ..self }
    }

    pub(crate) fn into_value(self) -> Value {
        Value::with_native(PLAIN.clone(), Arc::new(self))
    }

    /// The smallest picture of the type.
    pub(crate) fn picture(&self, is_strict: bool) -> &Picture {
        self.picture.get_or_init(|| {
            let mut picture = Picture::of(&self.scheme);
            if is_strict {
                picture.drop_impossible();
            }
            picture.merge_equivalent();
            picture
        })
    }
}

pub(crate) enum Lookup<'a> {
    Typed(&'a Typed),
    /// It has no type, and may be used at any.
    Rejected,
    Overloaded,
}

/// The types of names that have no body, such as primitives, read off their plain schemes.
pub(crate) struct Globals {
    options: Structural,
    translated: FxHashMap<Name, Typed>,
}

impl Globals {
    pub(crate) fn new(options: Structural) -> Globals {
        Globals { options, translated: FxHashMap::default() }
    }

    pub(crate) fn lookup<'a>(&'a mut self, cx: &'a Infer<'_>, name: Name) -> Lookup<'a> {
        let Some(value) = cx.value(name) else { return Lookup::Rejected };
        if let Some(typed) = value.native() {
            return Lookup::Typed(typed);
        } else if value.scheme.is_overloaded() {
            return Lookup::Overloaded;
        }
        Lookup::Typed(self.translated.entry(name).or_insert_with(|| {
            let picture = declared::picture_of_plain(cx.env(), cx.language(), &value.scheme);
            let declaration = Declaration::new(picture, Span::default(), 0, self.options);
            declaration.unchecked()
        }))
    }
}
