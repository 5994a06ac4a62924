//! Turning written types, once their kinds are known, into types of a table.

use rustc_hash::FxHashSet;
use tylab_diagnostics::Span;
use tylab_hir::{Body, List, SignatureId, Type, TypeId, TypeVar, TypeVarId, index};
use tylab_syntax::{Extension, Extensions, PragmaSite};
use tylab_types::limits::{self, recurse};
use tylab_types::{Env, Kind, Name, Opened, Table, Ty, Types, known};

use crate::checker::{Checks, Fault};
use crate::codes;
use crate::kinding::{Kinds, count};

/// A scratch table with more nodes than this is replaced, so that it stays in the cache.
const FULL_TABLE: usize = 400;

/// Expanding a synonym of more nodes counts towards a limit.
const LARGE_SYNONYM: usize = 1_000;

/// The scratch space of a module's declarations.
#[derive(Default)]
pub(crate) struct Tables {
    pub(crate) kinds: Kinds,
    pub(crate) types: Table,
    /// Synonyms that were rejected. A type that mentions one means nothing.
    pub(crate) meaningless: FxHashSet<Name>,
    /// The nodes that large synonyms have expanded to so far.
    expanded: usize,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Variable {
    pub(crate) kind: Option<Ty>,
    pub(crate) ty: Option<Ty>,
}

/// Where a type stands, which decides whether it may be polymorphic.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    Top,
    /// Beside an arrow, in a field, or on the right of a synonym.
    Nested,
    Argument,
}

/// Reads the types of one declaration: first their kinds, then the types themselves.
pub(crate) struct Reader<'r> {
    pub(crate) env: &'r Env,
    pub(crate) kinds: &'r mut Kinds,
    pub(crate) table: &'r mut Table,
    pub(crate) body: &'r Body,
    pub(crate) variables: Vec<Variable>,
    meaningless: &'r FxHashSet<Name>,
    expanded: &'r mut usize,
    pub(crate) extensions: Extensions,
    pub(crate) pragma_site: PragmaSite,
    first_node: usize,
}

impl<'r> Reader<'r> {
    pub(crate) fn new(
        env: &'r Env,
        tables: &'r mut Tables,
        body: &'r Body,
        extensions: Extensions,
    ) -> Self {
        let Tables { kinds, types: table, meaningless, expanded } = tables;
        // Nothing outlives a declaration but frozen schemes, so a full table can go.
        if table.len() > FULL_TABLE {
            *table = Table::new();
        }
        let variables = vec![Variable::default(); body.all::<TypeVar>().len()];
        Reader {
            env,
            kinds,
            first_node: table.len(),
            table,
            body,
            variables,
            meaningless,
            expanded,
            extensions,
            pragma_site: PragmaSite::default(),
        }
    }

    pub(crate) fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    /// The rigid variable that stands for a type variable throughout the declaration.
    pub(crate) fn variable(&mut self, id: TypeVarId) -> Ty {
        self.variables[index(id)].ty.unwrap_or_else(|| {
            let kind = self.kind_of_variable(id);
            let rigid = self.table.rigid(Some(self.body[id].name), self.kinds.export(kind), 0);
            *self.variables[index(id)].ty.insert(rigid)
        })
    }

    pub(crate) fn variables(&mut self, ids: List<TypeVarId>) -> Types {
        let body = self.body;
        body[ids].iter().map(|&id| self.variable(id)).collect()
    }

    /// A signature's outermost variables and predicates, and the type under them.
    pub(crate) fn signature(&mut self, id: SignatureId) -> Checks<Opened> {
        let signature = self.body[id];
        let implicit = self.variables(signature.implicit);
        let ty = self.ty(signature.ty, Place::Top)?;
        Ok(self.prenex(implicit, Types::new(), ty))
    }

    /// `forall variables. context => ty`, taking in any quantifier at the top of `ty`.
    fn prenex(&mut self, variables: Types, context: Types, ty: Ty) -> Opened {
        let mut opened = Opened::monomorphic(ty);
        (opened.arguments, opened.context) = (variables, context);
        if let Some(inner) = self.table.as_forall(ty) {
            opened.arguments.extend_from_slice(&inner.binders);
            opened.context.extend_from_slice(&inner.context);
            opened.body = inner.body;
        }
        opened
    }

    pub(crate) fn ty(&mut self, id: TypeId, place: Place) -> Checks<Ty> {
        let (body, nested) = (self.body, place.max(Place::Nested));
        recurse(|| match body[id] {
            Type::Error | Type::Star => Err(Fault::REPORTED),
            Type::Var(variable) => Ok(self.variable(variable)),
            Type::Con(name) => self.named(name, &[], id, place),
            Type::Apply { head, arguments } => {
                let arguments = self.arguments(arguments)?;
                match body[head] {
                    Type::Con(name) => self.named(name, &arguments, id, place),
                    _ => {
                        self.ty(head, Place::Argument).map(|head| self.table.apps(head, &arguments))
                    }
                }
            }
            Type::Function { parameter, result } => {
                let (parameter, result) = (self.ty(parameter, nested)?, self.ty(result, nested)?);
                Ok(self.table.fun(parameter, result))
            }
            Type::List(element) => self.ty(element, Place::Argument).map(|it| self.table.list(it)),
            Type::Tuple(components) => self.arguments(components).map(|it| self.table.tuple(&it)),
            Type::Kinded { ty, .. } => self.ty(ty, place),
            Type::Forall { vars, context, body: inner } => {
                self.allow_polymorphism(body.span(id), place)?;
                let (variables, context) = (self.variables(vars), self.context(context)?);
                let inner = self.ty(inner, nested)?;
                let opened = self.prenex(variables, context, inner);
                // Scoped variables are known by position, so the outermost binders keep theirs.
                if place == Place::Top {
                    return Ok(self.table.forall(&opened.arguments, &opened.context, opened.body));
                }
                self.check_ambiguity(&opened, body.span(id))?;
                Ok(self.table.canonical_forall(&opened.arguments, &opened.context, opened.body))
            }
        })
    }

    pub(crate) fn arguments(&mut self, ids: List<TypeId>) -> Checks<Types> {
        let body = self.body;
        body[ids].iter().map(|&id| self.ty(id, Place::Argument)).collect()
    }

    pub(crate) fn context(&mut self, ids: List<TypeId>) -> Checks<Types> {
        let (body, predicates) = (self.body, self.arguments(ids)?);
        for (&predicate, &id) in predicates.iter().zip(&body[ids]) {
            self.check_predicate(predicate, body.span(id))?;
        }
        Ok(predicates)
    }

    fn named(&mut self, name: Name, arguments: &[Ty], id: TypeId, place: Place) -> Checks<Ty> {
        if name == known::SUBTYPE {
            return Ok(self.table.predicate(name, arguments));
        }
        let Some(synonym) = self.env.synonym(name) else {
            if self.meaningless.contains(&name) {
                return Err(Fault::REPORTED);
            }
            let inferred = || self.kinds.group.get(&name).map(|&kind| self.kinds.export(kind));
            let kind =
                self.env.kind(name).or_else(inferred).unwrap_or(Kind::of_arity(arguments.len()));
            let head = self.table.con(name, kind);
            return Ok(self.table.apps(head, arguments));
        };
        let (span, arity) = (self.body.span(id), synonym.expansion.binders().len());
        let Some((own, further)) = arguments.split_at_checked(arity) else {
            let (takes, given) = (count(arity), arguments.len());
            let message = format!("the synonym `{name}` must be given {takes}, but has {given}");
            return Err(Fault::new(codes::PARTIAL_SYNONYM, span, message));
        };
        if synonym.expansion.is_higher_rank() && place == Place::Argument {
            self.allow_polymorphism(span, place)?;
        }
        let is_large = synonym.expansion.size() > LARGE_SYNONYM;
        if is_large && *self.expanded > limits::SYNONYM_NODES {
            let message = format!(
                "the large synonyms of this module expand past the limit of {} nodes in all",
                limits::SYNONYM_NODES
            );
            return Err(Fault::new(tylab_infer::codes::TYPE_SIZE, span, message));
        }
        let expansion = self.table.apply_scheme(&synonym.expansion, own).body;
        if is_large {
            *self.expanded += synonym.expansion.size();
        }
        if is_large || self.table.len() - self.first_node > limits::TYPE_SIZE {
            self.check_size(expansion, span)?;
        }
        let head = self.table.con(name, synonym.kind);
        let written = self.table.apps(head, own);
        // Only the outermost name is ever printed, so a chain of synonyms need not be kept.
        let alias = self.table.alias(written, self.table.resolve(expansion));
        Ok(self.table.apps(alias, further))
    }

    fn check_size(&self, ty: Ty, span: Span) -> Checks<()> {
        if self.table.exceeded().is_none() && self.table.freeze(ty).size() <= limits::TYPE_SIZE {
            return Ok(());
        }
        let message = format!(
            "this synonym expands past the limit on type size, {} nodes",
            limits::TYPE_SIZE
        );
        Err(Fault::new(tylab_infer::codes::TYPE_SIZE, span, message))
    }

    fn allow_polymorphism(&self, span: Span, place: Place) -> Checks<()> {
        let (extension, what) = match place {
            Place::Top => return Ok(()),
            Place::Nested => (Extension::RankNTypes, "a quantifier or a context inside a type"),
            Place::Argument => (Extension::ImpredicativeTypes, "a polymorphic type as an argument"),
        };
        self.require(extension, codes::NEEDS_EXTENSION, what, span)
    }
}
