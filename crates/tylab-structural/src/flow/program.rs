//! What an analysis knows of the program around a binding group.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_infer::{Infer, Language};
use tylab_kernel::{Binding, Unit};
use tylab_names::{Name, known};
use tylab_types::{Env, Scheme, Value};

use super::signature;
use super::tree::Trees;
use crate::declared::picture_of_plain;
use crate::globals::{Flow, Typed};
use crate::label::Label;
use crate::picture::{Head, Picture, Summand};

/// What lies outside a Haskell module.
#[doc(hidden)]
pub trait Surroundings {
    /// What this engine has made of a variable of another of the user's modules.
    fn imported(&self, name: Name) -> Option<&Value>;

    /// The body of a function of the library, if that is one whose bodies are followed.
    fn library(&self, name: Name) -> Option<&'static Unit>;

    /// The name of a method's definition for lists.
    fn method_for_lists(&self, class: Name, method: Name) -> Option<Name>;
}

/// The types of the globals so far. It hides the lifetime of an [`Infer`].
pub(super) trait Globals {
    fn value_of(&self, name: Name) -> Option<&Value>;
}

impl Globals for Infer<'_> {
    fn value_of(&self, name: Name) -> Option<&Value> {
        self.value(name)
    }
}

/// A top-level definition.
#[derive(Clone, Copy)]
pub(super) struct Body<'a> {
    pub(super) unit: &'a Unit,
    pub(super) binding: Binding,
    /// One name for all the members of its recursive group.
    pub(super) group: Name,
    /// Whether a string literal may have any type.
    pub(super) overloads_strings: bool,
}

impl Body<'_> {
    pub(super) fn span(&self) -> Span {
        self.unit.origin(self.binding.variable).span
    }

    pub(super) fn is_library(&self) -> bool {
        self.group.module().is_bundled()
    }
}

/// What a global name stands for.
pub(super) enum Global<'a> {
    /// If it has a stand-in, a use may go by that and spare itself the body.
    Defined {
        body: Body<'a>,
        has_stand_in: bool,
    },
    Declared(Rc<Picture>),
    Rejected,
}

/// What the analyses of one file share.
#[derive(Default)]
pub(crate) struct Cache {
    pub(super) trees: Trees,
    /// For a name that is not inferred: its type, and its body if that is followed.
    declared: FxHashMap<Name, (Rc<Picture>, Option<&'static Unit>)>,
    pub(super) methods: FxHashMap<Name, Option<Name>>,
}

#[derive(Clone, Copy)]
pub(super) struct Program<'a> {
    pub(super) env: &'a Env,
    pub(super) language: &'a Language,
    pub(super) globals: &'a dyn Globals,
    /// `None` in a language without types of its own.
    pub(super) surroundings: Option<&'a dyn Surroundings>,
    /// Whether Haskell's types are known to hold, so that no match meets a value of another type.
    pub(super) is_well_typed: bool,
}

impl<'a> Program<'a> {
    pub(super) fn is_haskell(&self) -> bool {
        self.surroundings.is_some()
    }

    /// The languages with uncurried functions are the strict ones.
    pub(super) fn is_strict(&self) -> bool {
        self.language.uncurried
    }

    pub(super) fn global(&self, name: Name, cache: &mut Cache) -> Global<'a> {
        let imported = self.surroundings.and_then(|it| it.imported(name));
        let Some(value) = imported.or_else(|| self.globals.value_of(name)) else {
            // The definition of a method for one instance has a body, but is no variable.
            let unit = self.surroundings.and_then(|it| it.library(name));
            let body = unit.and_then(|unit| library_body(unit, name));
            return body
                .map_or(Global::Rejected, |body| Global::Defined { body, has_stand_in: false });
        };
        let typed = value.native::<Typed>();
        match typed.map(|typed| &typed.flow) {
            Some(Flow::Rejected) => return Global::Rejected,
            Some(Flow::Defined(definition)) => {
                let (unit, binding, group) =
                    (&*definition.unit, definition.binding, definition.group);
                let body =
                    Body { unit, binding, group, overloads_strings: definition.overloads_strings };
                return Global::Defined { body, has_stand_in: definition.has_stand_in };
            }
            None if value.scheme == Scheme::bottom() && !name.module().is_bundled() => {
                return Global::Rejected;
            }
            Some(Flow::Declared) | None => {}
        }
        let (picture, unit) = cache.declared.entry(name).or_insert_with(|| match typed {
            Some(typed) => (Rc::new(typed.picture(self.is_strict()).clone()), None),
            None => self.read_signature(name, &value.scheme),
        });
        match unit.and_then(|unit| library_body(unit, name)) {
            Some(body) => Global::Defined { body, has_stand_in: false },
            None => Global::Declared(picture.clone()),
        }
    }

    fn read_signature(&self, name: Name, scheme: &Scheme) -> (Rc<Picture>, Option<&'static Unit>) {
        let Some(surroundings) = self.surroundings else {
            return (Rc::new(picture_of_plain(self.env, self.language, scheme)), None);
        };
        let picture = signature::picture(self.env, name, scheme);
        let is_worth_following = name.as_str() == "otherwise"
            || signature::has_structure(&picture) && !scheme.names().any(|it| it == known::IO);
        (Rc::new(picture), is_worth_following.then(|| surroundings.library(name)).flatten())
    }

    /// What stands in for a definition: any value in Haskell, and else its printed type.
    pub(super) fn stand_in(&self, name: Name) -> Picture {
        let typed = self.globals.value_of(name).and_then(Value::native::<Typed>);
        match typed.filter(|_| !self.is_haskell()) {
            Some(typed) => typed.picture(self.is_strict()).clone(),
            None => Picture { nodes: vec![vec![Summand::leaf(Head::Any)]], root: 0 },
        }
    }

    /// The type of a method, even if it has a body for some instance.
    pub(super) fn signature(&self, name: Name, cache: &mut Cache) -> Option<Rc<Picture>> {
        match self.global(name, cache) {
            Global::Declared(picture) => Some(picture),
            _ => None,
        }
    }

    /// The label of a constructor that is written with `written` fields.
    pub(super) fn constructor(&self, name: Name, written: usize) -> Label {
        let declared = self.env.constructor(name);
        if declared.is_some_and(|it| it.data == self.language.boolean && it.data != known::BOOL) {
            return Label::Base(self.language.boolean);
        }
        let arity = declared.filter(|_| !self.is_strict()).map_or(written, |it| it.arity);
        Label::of_constructor(name, arity)
    }

    /// The Haskell type that a constructor belongs to.
    pub(super) fn type_of(&self, label: Label) -> Option<Name> {
        match label {
            Label::Nil | Label::Cons => Some(known::LIST),
            Label::Base(name) => Some(name),
            Label::Term(name, _) if known::tuple_arity(name).is_some() => Some(name),
            Label::Term(name, _) => Some(self.env.constructor(name)?.data),
            Label::Function(_) => Some(known::ARROW),
        }
    }

    /// All the constructors of that type.
    pub(super) fn siblings(&self, label: Label) -> Vec<Label> {
        let data = self.type_of(label).and_then(|name| self.env.data_type(name));
        match (label, data) {
            (Label::Nil | Label::Cons, _) => vec![Label::Nil, Label::Cons],
            (Label::Term(..), Some(data)) if !data.constructors.is_empty() => {
                data.constructors.iter().map(|&name| self.constructor(name, 0)).collect()
            }
            _ => vec![label],
        }
    }

    pub(super) fn is_newtype(&self, label: Label) -> bool {
        let data = self.type_of(label).and_then(|name| self.env.data_type(name));
        data.is_some_and(|data| data.is_newtype)
    }

    /// Whether one value can have both these types. `Num` stands for any type of numbers.
    pub(super) fn may_be_same_type(&self, one: Name, other: Name) -> bool {
        let has_numbers = |ty| !self.env.instances_for(known::NUM, Some(ty)).is_empty();
        one == other
            || one == known::NUM && has_numbers(other)
            || other == known::NUM && has_numbers(one)
    }
}

fn library_body(unit: &Unit, name: Name) -> Option<Body<'_>> {
    let binding = *unit.bindings().find(|it| unit[it.variable].global == Some(name))?;
    Some(Body { unit, binding, group: name, overloads_strings: false })
}
