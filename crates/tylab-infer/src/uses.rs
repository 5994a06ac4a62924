//! The types of uses: variables, constructors, constructor patterns and literals.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_types::{
    Constructor, Env, Kind, Matching, Name, Opened, Scheme, Symbol, Ty, Types, known, synonyms,
};

use crate::{Cause, Infer, LiteralKind, LiteralType, Site};

/// The types of a constructor pattern.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Deconstruction {
    /// Those of its sub-patterns.
    pub fields: Types,
    /// That of the value matched.
    pub result: Ty,
}

impl Infer<'_> {
    /// The type of a use of a top-level variable. One that is [announced](tylab_types::Env::announce)
    /// but has no type, having been rejected, may be used at any. One that is not even that is an error.
    pub fn global(&mut self, site: Site, name: Name) -> Ty {
        self.global_for(site, name, Cause::Variable(name.ident()))
    }

    /// The same for a variable that syntax stands for, and that messages should not name.
    pub fn global_for(&mut self, site: Site, name: Name, cause: Cause) -> Ty {
        if let Some(ty) = self.definition(name) {
            return self.instantiate(site, ty, cause);
        }
        match self.env.value(name) {
            Some(value) => {
                self.note_use(value);
                self.use_scheme(site, name, &value.scheme, cause)
            }
            // A builder gets its type with its matcher, which may be in this very unit.
            None if self.definition(synonyms::matcher(name)).is_some() => {
                let ty = self.type_of_builder(synonyms::matcher(name));
                self.instantiate(site, ty, cause)
            }
            None => self.unknown_name(site, name, crate::unknown_variable),
        }
    }

    /// The type of a use of something of type `ty`: its outermost quantifier is instantiated, and
    /// its context wanted.
    pub fn instantiate(&mut self, site: Site, ty: Ty, cause: Cause) -> Ty {
        if self.table.as_forall(ty).is_none() {
            return self.flatten_for(site, ty, cause);
        }
        let opened = self.table.instantiate(ty);
        self.step("Instantiate", site.span, |words| {
            format!("{}, used at {}", words.ty(ty), words.ty(opened.body))
        });
        self.use_instance(site, opened, cause).body
    }

    /// The type of a constructor in an expression.
    pub fn constructor(&mut self, site: Site, name: Name) -> Ty {
        let Some(constructor) = self.env.constructor(name) else {
            return self.unknown_name(site, name, crate::unknown_constructor);
        };
        let (scheme, cause) = (&constructor.scheme, Cause::Variable(name.ident()));
        if constructor.requires.is_none() {
            return self.use_scheme(site, name, scheme, cause);
        }
        let opened = self.open_scheme(site, name, scheme, cause);
        self.want_required(site, constructor, &opened.arguments);
        opened.body
    }

    /// The type of a name that has none. A module's names have been resolved, but an embedder's not.
    #[cold]
    fn unknown_name(
        &mut self,
        site: Site,
        name: Name,
        error: fn(&Env, Span, Name) -> Diagnostic,
    ) -> Ty {
        let is_rejected = self.env.is_announced(name) && self.env.value(name).is_none();
        if name.module() == known::EMBEDDED && !is_rejected && !self.defined.contains_key(&name) {
            self.report(error(self.env, site.span, name));
        }
        self.undeclared(name)
    }

    /// The types of a pattern with `arity` sub-patterns, for an engine that knows neither
    /// existentials nor GADTs: a match on those is reported as unsupported.
    pub fn constructor_pattern(&mut self, site: Site, name: Name, arity: usize) -> Deconstruction {
        let what = match self.env.constructor(name).map(|constructor| constructor.matching) {
            Some(Matching::Plain) | None => None,
            Some(Matching::Existential) => Some("which has existential types or a context"),
            Some(_) => Some("a constructor of a GADT"),
        };
        let signature = match what {
            None => self.constructor(site, name),
            Some(what) => {
                self.unsupported(site.span, &format!("a match on `{name}`, {what}"), "gadt");
                self.table.fresh()
            }
        };
        let (mut fields, result) = self.table.parameters(signature, arity);
        while fields.len() < arity {
            fields.push(self.table.fresh());
        }
        Deconstruction { fields, result }
    }

    /// Wants what the context of a constructor's data type requires of it, at these arguments.
    pub fn want_required(&mut self, site: Site, constructor: &Constructor, arguments: &[Ty]) {
        if let Some(requires) = &constructor.requires {
            for predicate in self.table.apply_scheme(requires, arguments).context {
                self.want(site, predicate, Cause::Variable(constructor.name.ident()));
            }
        }
    }

    /// The type of a literal in an expression.
    pub fn literal(&mut self, site: Site, kind: LiteralKind) -> Ty {
        match self.language.literal(kind) {
            LiteralType::Fixed(scheme) => self.table.instance(scheme),
            &LiteralType::Overloaded(class) => {
                let ty = self.table.fresh();
                self.want_class(site, class, ty, Cause::Literal);
                ty
            }
        }
    }

    /// The type of a literal in a pattern.
    pub fn literal_pattern(&mut self, site: Site, kind: LiteralKind) -> Ty {
        let ty = self.literal(site, kind);
        if matches!(self.language.literal(kind), LiteralType::Overloaded(_)) {
            self.want_class(site, known::EQ, ty, Cause::Literal);
        }
        ty
    }

    /// Wants `class ty`.
    pub fn want_class(&mut self, site: Site, class: Name, ty: Ty, cause: Cause) {
        let head = self.table.con(class, Kind::arrow(self.table.kind(ty), Kind::CONSTRAINT));
        let predicate = self.table.app(head, ty);
        self.want(site, predicate, cause);
    }

    /// The one way in for an instance of a polymorphic type: its context is wanted, its families
    /// are flattened, and it is recorded as the instantiation at `site`.
    #[doc(hidden)]
    pub fn use_instance(&mut self, site: Site, mut opened: Opened, cause: Cause) -> Opened {
        opened.context.iter().for_each(|&predicate| self.want(site, predicate, cause));
        opened.body = self.flatten_for(site, opened.body, cause);
        self.record_instantiation(site.node, &opened);
        opened
    }

    #[inline]
    fn use_scheme(&mut self, site: Site, name: Name, scheme: &Scheme, cause: Cause) -> Ty {
        if !scheme.is_plain() || self.is_recording() {
            return self.open_scheme(site, name, scheme, cause).body;
        }
        self.table.instance(scheme)
    }

    #[inline(never)]
    fn open_scheme(&mut self, site: Site, name: Name, scheme: &Scheme, cause: Cause) -> Opened {
        if self.is_beyond_rank_one(scheme.is_higher_rank(), site.span, Some(name.ident())) {
            return Opened::monomorphic(self.table.fresh());
        }
        let opened = self.table.instantiate_scheme(scheme);
        if self.is_tracing() && !opened.arguments.is_empty() {
            self.step_instantiate(site.span, name, scheme, opened.body);
        }
        self.use_instance(site, opened, cause)
    }

    /// Reports a type of higher rank, that of `name` if given, if the engine cannot have it.
    pub(crate) fn is_beyond_rank_one(
        &mut self,
        higher: bool,
        span: Span,
        name: Option<Symbol>,
    ) -> bool {
        let is_beyond = higher && self.rank_one;
        if is_beyond && !self.reported().any(|earlier| earlier.span == span) {
            let what = match name {
                Some(name) => format!("a use of `{name}`, whose type is of higher rank"),
                None => "a type of higher rank".to_owned(),
            };
            self.unsupported(span, &what, "hml");
        }
        is_beyond
    }
}
