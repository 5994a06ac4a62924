//! Types that the user wrote, and the scoped type variables that they bind and mention.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_types::{Name, NodeId, Opened, PatternSynonym, Scheme, Table, Ty, Types};

use crate::{Assumption, Infer, Partial, Scope, Shape, Site};

/// The annotations of a module, by the binder, expression or pattern that each is on.
pub type Annotations = FxHashMap<NodeId, Annotation>;

/// A signature or type annotation, with its kinds checked. Scoped type variables are known by the
/// ids of their binders.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Annotation {
    /// With variables in `mentions` or `binds`, it is a function of those, in that order.
    scheme: Scheme,
    mentions: Vec<NodeId>,
    binds: Vec<NodeId>,
    scopes: Vec<(usize, NodeId)>,
    /// How many of its outermost binders are those of an instance.
    instance_variables: u32,
    higher_rank: bool,
    span: Span,
    shape: Option<Arc<Shape>>,
    incomplete: Option<Arc<Incomplete>>,
}

/// Why inference has to complete an annotation.
#[derive(PartialEq, Eq, Debug)]
enum Incomplete {
    /// It has wildcards.
    Partial(Partial),
    /// It is the type of a pattern synonym's builder, which follows from that of this matcher.
    Builder(Name),
}

impl Annotation {
    /// An annotation that has nothing to do with scoped type variables.
    pub fn new(scheme: Scheme, span: Span) -> Annotation {
        let (mentions, binds, scopes) = (Vec::new(), Vec::new(), Vec::new());
        let higher_rank = scheme.is_higher_rank();
        Annotation {
            instance_variables: 0,
            higher_rank,
            scheme,
            mentions,
            binds,
            scopes,
            span,
            shape: None,
            incomplete: None,
        }
    }

    /// Adds what the annotation says to an engine that has unions. On a pattern, it makes the
    /// annotation a test of the value's constructor, which may fail.
    #[must_use]
    pub fn with_shape(self, shape: Arc<Shape>) -> Annotation {
        Annotation { shape: Some(shape), ..self }
    }

    /// Makes this a partial signature, which must [mention](Self::open) the variables of `partial`.
    #[doc(hidden)]
    #[must_use]
    pub fn partial(self, partial: Partial) -> Annotation {
        Annotation { incomplete: Some(Arc::new(Incomplete::Partial(partial))), ..self }
    }

    /// The signature of the builder of a pattern synonym whose `matcher` has none.
    #[doc(hidden)]
    pub fn builder(matcher: Name, span: Span) -> Annotation {
        let incomplete = Some(Arc::new(Incomplete::Builder(matcher)));
        Annotation { incomplete, ..Annotation::new(Scheme::bottom(), span) }
    }

    /// The structural reading, if the annotation has one.
    pub fn shape(&self) -> Option<&Shape> {
        self.shape.as_deref()
    }

    /// The annotation `ty`, whose free variables are those that it `mentions` from further out and,
    /// on a pattern, those that it `binds`.
    pub fn open(
        table: &Table,
        ty: Ty,
        mentions: &[(NodeId, Ty)],
        binds: &[(NodeId, Ty)],
        span: Span,
    ) -> Annotation {
        let mut annotation = Annotation::new(table.freeze(ty), span);
        if !(mentions.is_empty() && binds.is_empty()) {
            let free: Types = mentions.iter().chain(binds).map(|&(_, variable)| variable).collect();
            annotation.scheme = table.freeze_over(&free, &[], ty);
            annotation.mentions = mentions.iter().map(|&(id, _)| id).collect();
            annotation.binds = binds.iter().map(|&(id, _)| id).collect();
        }
        annotation
    }

    /// Lets the definition under this signature know its outermost binder at `position` as `id`.
    pub fn scope(&mut self, position: usize, id: NodeId) {
        self.scopes.push((position, id));
    }

    /// Makes this the type of a method in an instance, whose variables are the first `count` binders.
    #[doc(hidden)]
    pub fn set_instance_variables(&mut self, count: usize) {
        self.instance_variables = count as u32;
    }

    /// The type, if it has no free variables.
    pub fn closed(&self) -> Option<&Scheme> {
        let is_closed = self.mentions.is_empty() && self.binds.is_empty();
        (is_closed && self.incomplete.is_none()).then_some(&self.scheme)
    }

    /// The variable that it binds, if it is nothing but that.
    pub(crate) fn sole_binder(&self) -> Option<NodeId> {
        let is_variable = self.mentions.is_empty() && self.scheme.size() == 1;
        self.binds.first().copied().filter(|_| is_variable && self.scheme.names().next().is_none())
    }

    /// Whether a quantifier or a context occurs anywhere but at the top.
    pub fn is_higher_rank(&self) -> bool {
        self.higher_rank
    }

    /// Where it is written.
    pub fn span(&self) -> Span {
        self.span
    }
}

impl Infer<'_> {
    /// The type of an annotation, with its quantifiers. Each call gives the variables that a
    /// pattern's annotation binds new meanings.
    pub fn annotation(&mut self, annotation: &Annotation) -> Ty {
        if self.is_beyond_rank_one(annotation.higher_rank, annotation.span, None) {
            return self.table.import(&Scheme::bottom());
        }
        if let Some(scheme) = annotation.closed() {
            return self.table.import(scheme);
        }
        match annotation.incomplete.as_deref() {
            Some(&Incomplete::Builder(matcher)) => return self.type_of_builder(matcher),
            Some(_) if annotation.mentions.is_empty() => {
                return self.table.import(&annotation.scheme);
            }
            _ => {}
        }
        let mut arguments = Types::new();
        for (&id, (_, kind)) in annotation.mentions.iter().zip(annotation.scheme.binders()) {
            let unknown = || self.table.fresh_at(self.table.level(), kind);
            arguments.push(*self.type_variables.entry(id).or_insert_with(unknown));
        }
        let opened = self.table.apply_scheme(&annotation.scheme, &arguments);
        let bound = opened.arguments[arguments.len()..].iter().copied();
        self.type_variables.extend(annotation.binds.iter().copied().zip(bound));
        opened.body
    }

    /// If the matcher has been rejected, the builder may have any type.
    pub(crate) fn type_of_builder(&mut self, matcher: Name) -> Ty {
        let declared = self.env.value(matcher).map(|it| &it.scheme);
        let ty = self.definition(matcher).or_else(|| Some(self.table.import(declared?)));
        let builder = ty.and_then(|ty| PatternSynonym::builder_for(&mut self.table, ty));
        builder.unwrap_or_else(|| self.table.fresh())
    }

    /// The type of an annotation on a parameter or a pattern, where a quantifier is of higher rank.
    pub fn pattern_annotation(&mut self, annotation: &Annotation) -> Ty {
        let ty = self.annotation(annotation);
        let is_polymorphic = self.table.as_forall(ty).is_some();
        if self.is_beyond_rank_one(is_polymorphic, annotation.span, None) {
            self.table.fresh()
        } else {
            self.flatten(self.site_at(annotation.span), ty)
        }
    }

    /// Makes rigid variables of the current level for an annotation's outermost quantifier, and
    /// brings those that scope over the definition into scope.
    pub fn skolemise(&mut self, annotation: &Annotation) -> Opened {
        let mut opened = match annotation.closed() {
            _ if self.is_beyond_rank_one(annotation.higher_rank, annotation.span, None) => {
                Opened::monomorphic(self.table.fresh())
            }
            _ if let Some(Incomplete::Partial(partial)) = annotation.incomplete.as_deref() => {
                self.open_partial(annotation, partial)
            }
            Some(scheme) => self.table.skolemise_scheme(scheme),
            None => {
                let ty = self.annotation(annotation);
                self.table.skolemise(ty)
            }
        };
        self.scope_type_variables(annotation, &opened.arguments);
        opened.body = self.flatten(self.site_at(annotation.span), opened.body);
        opened
    }

    /// Says which types stand for an annotation's outermost binders in the definition under it.
    pub fn scope_type_variables(&mut self, annotation: &Annotation, types: &[Ty]) {
        self.instance_variables.extend(types.iter().take(annotation.instance_variables as usize));
        let meaning = |&(position, id): &(usize, NodeId)| Some((id, *types.get(position)?));
        self.type_variables.extend(annotation.scopes.iter().filter_map(meaning));
    }

    /// Starts to check the binder or annotated expression at `site` against its signature, and gives
    /// the type that the definition must have. End with [`leave`](Self::leave).
    pub fn enter_signature(&mut self, site: Site, annotation: &Annotation) -> (Scope, Ty) {
        let scope = self.enter();
        let opened = self.skolemise(annotation);
        self.step("Signature", annotation.span, |words| words.ty(opened.body));
        self.assume(&opened.context, Assumption::Signature(annotation.span));
        self.record_abstraction(site.node, 0, &opened);
        (scope, opened.body)
    }
}

impl std::fmt::Display for Annotation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.scheme.fmt(f)
    }
}
