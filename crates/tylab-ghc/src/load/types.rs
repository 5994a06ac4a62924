//! From GHC's types and kinds to ours. `None` is one that we cannot express.

use tylab_names::promoted::{self, Literal};
use tylab_names::{Name, Symbol, known};
use tylab_types::{Kind, KindView, Scheme, Table, Ty, Types};

use super::Renaming;
use crate::store::format::{Binder, GhcName, Type, Visibility};

/// What becomes of a binder that only kinds and invisible arguments mention.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unused {
    Dropped,
    /// A type application counts it, if it is specified.
    Counted,
}

/// `forall binders. context => body`, whose binders are rigid variables.
pub(super) struct Quantified {
    pub(super) binders: Types,
    pub(super) context: Types,
    pub(super) body: Ty,
}

/// Reads the types of one declaration into a table.
pub(super) struct Reader<'a> {
    pub(super) table: Table,
    pub(super) renaming: &'a Renaming,
    /// The variables that are bound, outermost first.
    scope: Vec<Ty>,
}

/// Whether `name` is what GHC's own `module` defines as `ident`.
pub(super) fn is_defined_as(name: GhcName, module: &str, ident: &str) -> bool {
    name.ident().as_str() == ident && name.0.id().as_str().ends_with(module)
}

/// `~` and `~~` are the same here, as kinds are erased.
pub(super) fn is_equality(name: GhcName) -> bool {
    is_defined_as(name, "GHC.Types", "~") || is_defined_as(name, "GHC.Types", "~~")
}

/// The name and the type of an implicit parameter, which GHC has as `IP "name" type`.
fn as_implicit_parameter(predicate: &Type) -> Option<(Symbol, &Type)> {
    let (Type::Constructor(class, _), [Type::Text(name), ty]) = predicate.spine() else {
        return None;
    };
    is_defined_as(*class, "GHC.Classes", "IP").then_some((name.0, ty))
}

impl<'a> Reader<'a> {
    pub(super) fn new(renaming: &'a Renaming) -> Reader<'a> {
        Reader { table: Table::new(), renaming, scope: Vec::new() }
    }

    /// Brings `binders` into scope. One without a name is one that no type application counts.
    pub(super) fn bind(&mut self, binders: &[Binder]) -> Types {
        let rigid = |it: &Binder| {
            let name = (it.visibility != Visibility::Inferred).then_some(it.name.0);
            let kind =
                self.kind_within(&it.kind, &mut vec![Kind::ANY; self.scope.len() + binders.len()]);
            (name, kind.erased())
        };
        let rigids: Vec<_> = binders.iter().map(rigid).collect();
        let rigids: Types =
            rigids.into_iter().map(|(name, kind)| self.table.rigid(name, kind, 0)).collect();
        self.scope.extend_from_slice(&rigids);
        rigids
    }

    /// Runs `read` on a closed part of a declaration.
    pub(super) fn closed<R>(&mut self, read: impl FnOnce(&mut Self) -> R) -> R {
        let outer = std::mem::take(&mut self.scope);
        let result = read(self);
        self.scope = outer;
        result
    }

    pub(super) fn scheme(&mut self, ty: &Type, unused: Unused) -> Option<Scheme> {
        let it = self.closed(|this| this.quantified(ty, unused))?;
        Some(self.table.freeze_over(&it.binders, &it.context, it.body))
    }

    /// Takes all the quantifiers at the top of `ty` as one.
    fn quantified(&mut self, mut ty: &Type, unused: Unused) -> Option<Quantified> {
        let (outer, mut written) = (self.scope.len(), Vec::new());
        let (mut binders, mut context) = (Types::new(), Types::new());
        while let Some((own, predicates, inner)) = as_forall(ty) {
            binders.extend(self.bind(own));
            written.extend(own);
            context.extend(self.context(predicates)?);
            ty = inner;
        }
        let body = self.ty(ty)?;
        self.scope.truncate(outer);
        if written.iter().any(|it| it.visibility == Visibility::Required) {
            return None;
        }
        // Nothing but an erased kind would decide the `k` of `Typeable k`.
        let in_body = self.table.free_variables(&[body]);
        let is_kind = |at: usize| written.iter().any(|it| mentions(&it.kind, outer + at));
        let kinds: Types =
            (0..binders.len()).filter(|&at| is_kind(at)).map(|at| binders[at]).collect();
        context.retain(|&mut predicate| {
            let variables = self.table.free_variables(&[predicate]);
            !variables.iter().any(|it| kinds.contains(it) && !in_body.contains(it))
        });
        let in_context = self.table.free_variables(&context);
        binders.retain(|it| {
            let is_counted = unused == Unused::Counted && self.table.rigid_name(*it).is_some();
            is_counted || in_body.contains(it) || in_context.contains(it)
        });
        Some(Quantified { binders, context, body })
    }

    /// The predicates, with tuples of them taken apart.
    pub(super) fn context(&mut self, predicates: &[Type]) -> Option<Types> {
        let (mut pending, mut context) = (self.all(predicates)?, Types::new());
        pending.reverse();
        while let Some(predicate) = pending.pop() {
            match self.table.as_named(predicate) {
                Some((name, parts)) if known::tuple_arity(name).is_some() => {
                    pending.extend(parts.into_iter().rev())
                }
                // A call stack is always at hand, so `HasCallStack` would only clutter types.
                Some((known::CALL_STACK_PARAMETER, _)) => {}
                // From GHC 9.10, so is the context that `SomeException` holds.
                Some((name, _)) if name.as_str() == "?exceptionContext" => {}
                _ => context.push(predicate),
            }
        }
        Some(context)
    }

    pub(super) fn all(&mut self, types: &[Type]) -> Option<Types> {
        types.iter().map(|it| self.ty(it)).collect()
    }

    /// The parser of records bounds the depth of `ty`.
    pub(super) fn ty(&mut self, ty: &Type) -> Option<Ty> {
        Some(match ty {
            Type::Star => self.table.con(known::TYPE, Kind::STAR),
            Type::Constraint => self.table.con(known::CONSTRAINT, Kind::STAR),
            Type::Arrow => Ty::ARROW,
            Type::Variable(position) => *self.scope.get(*position)?,
            Type::Constructor(name, kind) => self.table.con(self.type_name(*name), self.kind(kind)),
            Type::Promoted(name) => {
                self.table.con(promoted::promote(self.renaming.ours(*name)), Kind::ANY)
            }
            Type::Family(name, kind, arity) => {
                self.table.family(self.renaming.ours(*name), self.kind(kind), *arity)
            }
            Type::Number(_) | Type::Text(_) | Type::Character(_) => {
                self.table.literal(literal(ty)?)
            }
            Type::Apply(..) if let Some((name, ty)) = as_implicit_parameter(ty) => {
                self.implicit_parameter(name, ty)?
            }
            Type::Apply(function, arguments) => {
                let (function, arguments) = (self.ty(function)?, self.all(arguments)?);
                self.table.apps(function, &arguments)
            }
            Type::Function(parameters, result) => {
                let (parameters, result) = (self.all(parameters)?, self.ty(result)?);
                self.table.funs(&parameters, result)
            }
            Type::Forall(..) => {
                let it = self.quantified(ty, Unused::Dropped)?;
                self.table.canonical_forall(&it.binders, &it.context, it.body)
            }
            Type::Alias(written, expansion) => {
                let (written, expansion) = (self.ty(written)?, self.ty(expansion)?);
                self.table.alias(written, self.table.resolve(expansion))
            }
            Type::Inexpressible => return None,
        })
    }

    fn implicit_parameter(&mut self, name: Symbol, ty: &Type) -> Option<Ty> {
        let ty = self.ty(ty)?;
        Some(self.table.predicate(known::BUILTIN.name(format!("?{name}").as_str()), &[ty]))
    }

    fn type_name(&self, name: GhcName) -> Name {
        if is_equality(name) { known::EQUALITY } else { self.renaming.ours(name) }
    }

    /// The kind of a declaration, whose variables are numbered.
    pub(super) fn kind(&self, kind: &Type) -> Kind {
        self.kind_within(kind, &mut Vec::new())
    }

    fn kind_within(&self, kind: &Type, scope: &mut Vec<Kind>) -> Kind {
        let named = |name| Kind::of(KindView::Con(name));
        match kind {
            Type::Star => Kind::STAR,
            Type::Constraint => Kind::CONSTRAINT,
            Type::Variable(position) => scope.get(*position).copied().unwrap_or(Kind::ANY),
            Type::Constructor(name, _) => named(self.renaming.ours(*name)),
            Type::Promoted(name) => named(promoted::promote(self.renaming.ours(*name))),
            Type::Apply(function, arguments) => match self.kind_within(function, scope) {
                Kind::ANY => Kind::ANY,
                function => arguments.iter().fold(function, |function, argument| {
                    Kind::of(KindView::App(function, self.kind_within(argument, scope)))
                }),
            },
            Type::Function(arguments, result) => {
                let result = self.kind_within(result, scope);
                arguments
                    .iter()
                    .rfold(result, |result, it| Kind::arrow(self.kind_within(it, scope), result))
            }
            Type::Forall(binders, _, body) => self.quantified_kind(binders, body, scope),
            Type::Alias(_, expansion) => self.kind_within(expansion, scope),
            _ => Kind::ANY,
        }
    }

    /// `forall k -> …` takes an argument, on which the rest no longer depends.
    fn quantified_kind(&self, binders: &[Binder], body: &Type, scope: &mut Vec<Kind>) -> Kind {
        let (outer, mut arguments) = (scope.len(), Vec::new());
        for binder in binders {
            let name = (binder.visibility == Visibility::Specified).then_some(binder.name.0);
            if binder.visibility == Visibility::Required {
                arguments.push(self.kind_within(&binder.kind, scope));
            }
            scope.push(Kind::of(KindView::Variable(scope.len() as u32, name)));
        }
        let body = self.kind_within(body, scope);
        scope.truncate(outer);
        arguments.into_iter().rfold(body, |result, argument| Kind::arrow(argument, result))
    }
}

/// A synonym for a polymorphic type gives up its name where quantifiers are joined.
fn as_forall(ty: &Type) -> Option<(&[Binder], &[Type], &Type)> {
    match ty {
        Type::Forall(binders, context, body) => Some((binders, context, body)),
        Type::Alias(_, expansion) => as_forall(expansion),
        _ => None,
    }
}

fn literal(ty: &Type) -> Option<Literal<'static>> {
    match *ty {
        Type::Number(digits) => Some(Literal::Natural(digits.0.as_str())),
        Type::Text(text) => Some(Literal::Symbol(text.0.as_str())),
        Type::Character(character) => Some(Literal::Char(character)),
        _ => None,
    }
}

/// Whether the variable at `position` occurs in `kind`.
fn mentions(kind: &Type, position: usize) -> bool {
    match kind {
        Type::Variable(it) => *it == position,
        Type::Apply(one, others) | Type::Function(others, one) => {
            mentions(one, position) || others.iter().any(|it| mentions(it, position))
        }
        Type::Forall(_, _, inner) | Type::Alias(_, inner) => mentions(inner, position),
        _ => false,
    }
}
