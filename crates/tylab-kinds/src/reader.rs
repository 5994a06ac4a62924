//! Turning written types, once their kinds are known, into types of a table.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Span;
use tylab_hir::{Body, List, SignatureId, Type, TypeId, TypeVar, TypeVarId, index};
use tylab_syntax::{Extension, Extensions, PragmaSite};
use tylab_types::limits::recurse;
use tylab_types::{Env, Kind, Name, NodeId, Opened, Table, Ty, Types, known};

use crate::checker::{Checks, Fault};
use crate::codes;
use crate::explain::Trace;
use crate::unifier::{Freedom, KindId, Kinds};

/// A scratch table with more nodes than this is replaced, so that it stays in the cache.
const FULL_TABLE: usize = 400;

/// The scratch space of a module's declarations.
#[derive(Default)]
pub(crate) struct Tables {
    pub(crate) kinds: Kinds,
    pub(crate) types: Table,
    pub(crate) shared: Shared,
}

/// What the readers of one module tell each other.
#[derive(Default)]
pub(crate) struct Shared {
    /// The declarations that are being checked together.
    pub(crate) group: FxHashMap<Name, Assumed>,
    /// Their constructors, which cannot be promoted yet.
    pub(crate) unfinished_constructors: FxHashSet<Name>,
    /// Synonyms and families that were rejected. A type that mentions one means nothing.
    pub(crate) meaningless: FxHashSet<Name>,
    /// The written tuples whose kind is `Constraint`.
    pub(crate) constraint_tuples: FxHashSet<NodeId>,
    /// The nodes that large synonyms have expanded to so far.
    pub(crate) expanded: usize,
    /// The module is the interface of a library, so checks that only find faults are skipped.
    pub(crate) is_trusted: bool,
    pub(crate) trace: Option<Box<Trace>>,
}

/// What is known of the kind of a declaration while its group is checked.
#[derive(Clone, Copy)]
pub(crate) enum Assumed {
    /// Its head has not been read yet.
    Pending,
    /// It is being inferred, so all uses in the group share it.
    Monomorphic(KindId),
    Complete(Kind),
}

/// What is known of a type variable.
#[derive(Clone, Copy, Default)]
pub(crate) struct Variable {
    pub(crate) kind: Option<KindId>,
    pub(crate) ty: Option<Ty>,
    /// What it stands for where it is used as a kind.
    pub(crate) as_kind: Option<KindId>,
    pub(crate) first_use: Option<TypeId>,
    /// It is a parameter of a declaration, and so cannot be used as a kind.
    pub(crate) is_parameter: bool,
    /// It is a kind variable of a declaration, and so cannot be used as a type.
    pub(crate) is_erased: bool,
}

/// Where a type stands, which decides whether it may be polymorphic.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Place {
    Top,
    /// Beside an arrow, in a field or a context, or on the right of a synonym.
    Nested,
    Argument,
    /// In an argument of a liberal synonym, where nothing is checked until that is expanded.
    Unexpanded,
}

/// Reads the types of one declaration: first their kinds, then the types themselves.
pub(crate) struct Reader<'r> {
    pub(crate) env: &'r Env,
    pub(crate) kinds: &'r mut Kinds,
    pub(crate) table: &'r mut Table,
    pub(crate) shared: &'r mut Shared,
    pub(crate) body: &'r Body,
    pub(crate) variables: Vec<Variable>,
    /// What a variable that is written in a kind may become.
    pub(crate) kind_variables: Freedom,
    pub(crate) extensions: Extensions,
    pub(crate) pragma_site: PragmaSite,
    pub(crate) first_node: usize,
}

impl<'r> Reader<'r> {
    pub(crate) fn new(
        env: &'r Env,
        tables: &'r mut Tables,
        body: &'r Body,
        extensions: Extensions,
    ) -> Self {
        let Tables { kinds, types: table, shared } = tables;
        // Nothing outlives a declaration but frozen schemes, so a full table can go.
        if table.len() > FULL_TABLE {
            *table = Table::new();
        }
        kinds.generalises = extensions.asks_for(Extension::PolyKinds);
        let variables = vec![Variable::default(); body.all::<TypeVar>().len()];
        Reader {
            env,
            kinds,
            first_node: table.len(),
            table,
            shared,
            body,
            variables,
            kind_variables: Freedom::Rigid,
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
            let rigid =
                self.table.rigid(self.body[id].specified_name(), self.kinds.export(kind), 0);
            *self.variables[index(id)].ty.insert(rigid)
        })
    }

    pub(crate) fn variables(&mut self, ids: List<TypeVarId>) -> Types {
        let body = self.body;
        body[ids].iter().map(|&id| self.variable(id)).collect()
    }

    /// Keeps the kinds of `variables` from being defaulted. They stand for types that inference finds.
    pub(crate) fn leave_open(&mut self, variables: List<TypeVarId>) {
        for &variable in &self.body[variables] {
            let state = &mut self.variables[index(variable)];
            state.kind.get_or_insert_with(|| self.kinds.unknown());
            state.as_kind.get_or_insert_with(|| self.kinds.unknown());
        }
    }

    /// Under `PolyKinds` a signature is generalised before the definition under it is looked at.
    pub(crate) fn generalise_signature(&mut self, id: SignatureId) {
        let (body, signature) = (self.body, self.body[id]);
        if let (true, Type::Forall { vars, .. }) = (self.kinds.generalises, body[signature.ty]) {
            for kind in body[vars].iter().filter_map(|&it| self.variables[index(it)].kind) {
                self.kinds.restrict(kind, Freedom::Rigid);
            }
        }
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
        let (body, nested, argument) =
            (self.body, place.max(Place::Nested), place.max(Place::Argument));
        recurse(|| match body[id] {
            Type::Error | Type::KindArgument(_) => Err(Fault::REPORTED),
            Type::Star => Ok(self.table.con(known::TYPE, Kind::STAR)),
            Type::Var(variable) if self.variables[index(variable)].is_erased => {
                Err(self.unsupported(id, "a kind variable that is used as a type"))
            }
            Type::Var(variable) => Ok(self.variable(variable)),
            Type::Con(known::UNIT) if self.is_constraint_tuple(id) => {
                Ok(self.constraint_tuple(&[]))
            }
            Type::Con(name) => self.named(name, &[], id, place),
            Type::Apply { head, arguments } => match body[head] {
                Type::Con(name) if place != Place::Unexpanded && self.is_liberal(name) => {
                    let arguments = self.each_at(arguments, Place::Unexpanded)?;
                    let unchecked = self.named(name, &arguments, id, place)?;
                    self.finish_expansion(unchecked, id, place)
                }
                Type::Con(name) => {
                    let arguments = self.each_at(arguments, argument)?;
                    self.named(name, &arguments, id, place)
                }
                _ => {
                    let arguments = self.each_at(arguments, argument)?;
                    self.ty(head, argument).map(|head| self.table.apps(head, &arguments))
                }
            },
            Type::Function { parameter, result } => {
                let (parameter, result) = (self.ty(parameter, nested)?, self.ty(result, nested)?);
                Ok(self.table.fun(parameter, result))
            }
            Type::List(element) => self.ty(element, argument).map(|it| self.table.list(it)),
            Type::Tuple(parts) if self.is_constraint_tuple(id) => {
                self.each_at(parts, nested).map(|it| self.constraint_tuple(&it))
            }
            Type::Tuple(parts) => self.each_at(parts, argument).map(|it| self.table.tuple(&it)),
            Type::Kinded { ty, .. } => self.ty(ty, place),
            Type::Forall { vars, context, body: inner } => {
                let (variables, context) = (self.variables(vars), self.context(context)?);
                // `C a => D a => t` is still of rank one.
                let inner = self.ty(inner, if place == Place::Top { place } else { nested })?;
                let opened = self.prenex(variables, context, inner);
                // Scoped variables are known by position, so the outermost binders keep theirs.
                if place == Place::Top {
                    return Ok(self.table.forall(&opened.arguments, &opened.context, opened.body));
                }
                self.check_inner_quantifier(&opened, body.span(id), place)?;
                Ok(self.table.canonical_forall(&opened.arguments, &opened.context, opened.body))
            }
        })
    }

    fn check_inner_quantifier(&mut self, opened: &Opened, span: Span, place: Place) -> Checks<()> {
        if place == Place::Nested && self.table.kind(opened.body) == Kind::CONSTRAINT {
            return self.check_quantified_constraint(opened.body, span);
        }
        self.allow_polymorphism(span, place)?;
        self.check_ambiguity(opened, span)
    }

    fn is_constraint_tuple(&self, id: TypeId) -> bool {
        self.shared.constraint_tuples.contains(&self.body.id(id))
    }

    fn is_liberal(&self, name: Name) -> bool {
        self.has(Extension::LiberalTypeSynonyms) && self.env.synonym(name).is_some()
    }

    pub(crate) fn arguments(&mut self, ids: List<TypeId>) -> Checks<Types> {
        self.each_at(ids, Place::Argument)
    }

    /// Kind arguments are erased.
    fn each_at(&mut self, ids: List<TypeId>, place: Place) -> Checks<Types> {
        let body = self.body;
        let visible = body[ids].iter().filter(|&&it| !matches!(body[it], Type::KindArgument(_)));
        visible.map(|&id| self.ty(id, place)).collect()
    }

    /// The name at the head of a written type, and its arguments but for kinds.
    pub(crate) fn spine(&self, id: TypeId) -> (Option<Name>, Vec<TypeId>) {
        let (head, mut arguments) = match self.body[id] {
            Type::Apply { head, arguments } => (head, self.body[arguments].to_vec()),
            _ => (id, Vec::new()),
        };
        arguments.retain(|&it| !matches!(self.body[it], Type::KindArgument(_)));
        (if let Type::Con(name) = self.body[head] { Some(name) } else { None }, arguments)
    }

    pub(crate) fn unannotated(&self, mut id: TypeId) -> TypeId {
        while let Type::Kinded { ty, .. } = self.body[id] {
            id = ty;
        }
        id
    }

    pub(crate) fn allow_polymorphism(&self, span: Span, place: Place) -> Checks<()> {
        let (extension, what) = match place {
            Place::Top | Place::Unexpanded => return Ok(()),
            Place::Nested => (Extension::RankNTypes, "a quantifier or a context inside a type"),
            Place::Argument => (Extension::ImpredicativeTypes, "a polymorphic type as an argument"),
        };
        self.require(extension, codes::NEEDS_EXTENSION, what, span)
    }
}
