//! The structural types of top-level names.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_infer::Infer;
use tylab_names::Name;

use crate::Structural;
use crate::declared::{self, Declaration};
use crate::picture::Picture;
use crate::scheme::Scheme;

/// What the engine attaches to a verdict.
pub(crate) struct Typed {
    pub(crate) scheme: Scheme,
    /// Made when first asked for: most library types are never shown.
    picture: OnceLock<Picture>,
}

impl Typed {
    pub(crate) fn inferred(scheme: Scheme) -> Typed {
        Typed { scheme, picture: OnceLock::new() }
    }

    pub(crate) fn declared(scheme: Scheme, picture: Picture) -> Typed {
        Typed { scheme, picture: picture.into() }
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
            let picture = declared::picture_of_plain(cx, &value.scheme);
            let declaration = Declaration::new(picture, Span::default(), 0, self.options);
            declaration.unchecked()
        }))
    }
}
