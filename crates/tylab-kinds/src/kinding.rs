//! The rules of kind inference, after Xie, Eisenberg and Oliveira, "Kind Inference for Datatypes".
//!
//! The paper threads an ordered context through its rules, and elaborates types as it goes. Here the
//! context is a union-find table, and nothing is elaborated, since later stages see erased kinds. The
//! kind of a kind variable is always `*`, so unification never has to reorder variables.
//!
//! `t : k` infers a kind, and `t <= k` checks one. `^k` is a new unification variable.

use tylab_hir::{self as hir, List, SignatureId, Type, TypeDecl, TypeDeclKind, TypeId, index};
use tylab_types::limits::recurse;
use tylab_types::{Kind, KindView, Name, known, promoted};

use crate::checker::{Checks, Fault};
use crate::kind_errors::Subject;
use crate::quantify::Instantiated;
use crate::reader::{Assumed, Reader};
use crate::unifier::{Freedom, KindId};

/// Declarations. A group of them that mention each other is inferred by `Checker::type_group`:
///
/// ```text
/// Group   assume Ti : ^ki    check each declaration    generalise each ^ki, or default it to *
/// Sig     T : s is assumed from the start, and instantiated at each use, even in T itself
/// ```
impl Reader<'_> {
    /// Checks what follows the head `T as` of a declaration, given that `T as : result`.
    pub(crate) fn kind_declaration(&mut self, it: &TypeDecl, result: KindId) -> Checks<()> {
        match &it.kind {
            &TypeDeclKind::Synonym(expansion) => self.kind_check(expansion, result),
            TypeDeclKind::Data(data) => {
                self.kind_context(data.context)?;
                data.constructors.iter().try_for_each(|it| self.kind_constructor(it, data))
            }
            TypeDeclKind::Class(class) => {
                self.kind_context(class.superclasses)?;
                class.methods.iter().try_for_each(|method| self.kind_signature(method.signature))
            }
            TypeDeclKind::Family(family) => {
                let mut equations = family.closed.iter().flatten();
                equations.try_for_each(|equation| {
                    self.check_arity(it.name, it.params.len(), equation.left)?;
                    self.kind_equation(equation)
                })
            }
            TypeDeclKind::Entity(_) => Ok(()),
        }
    }

    /// ```text
    /// Constructor   bs : ^ks    Q <= Constraint    ts <= *    r <= *
    ///               ------------------------------------------------
    ///                       C :: forall bs. Q => ts -> r
    /// ```
    fn kind_constructor(&mut self, it: &hir::Constructor, data: &hir::Data) -> Checks<()> {
        self.bind_variables(it.vars)?;
        self.kind_context(it.context)?;
        it.fields.iter().try_for_each(|field| self.kind_value(field.ty))?;
        let Some(result) = it.result else { return Ok(()) };
        let applied = self.kind_applied(result)?;
        self.kind_unify(result, applied.kind, self.kinds.star)?;
        match data.instance {
            None => self.refuse_refined_kinds(result, &applied),
            Some(_) => Ok(()),
        }
    }

    /// ```text
    /// Equation   F ps : k    t <= k
    ///            ------------------
    ///                F ps = t
    /// ```
    pub(crate) fn kind_equation(&mut self, equation: &hir::Equation) -> Checks<()> {
        self.bind_variables(equation.vars)?;
        let applied = self.kind_applied(equation.left)?;
        self.kind_check(equation.right, applied.kind)?;
        self.refuse_matched_kinds(equation.left, &applied)
    }
}

/// Types.
impl Reader<'_> {
    pub(crate) fn kind_signature(&mut self, signature: SignatureId) -> Checks<()> {
        self.kind_value(self.body[signature].ty)
    }

    /// Checks that a type has values.
    pub(crate) fn kind_value(&mut self, id: TypeId) -> Checks<()> {
        self.kind_check(id, self.kinds.star)
    }

    pub(crate) fn kind_context(&mut self, context: List<TypeId>) -> Checks<()> {
        let body = self.body;
        body[context].iter().try_for_each(|&it| self.kind_check(it, self.kinds.constraint))
    }

    /// ```text
    /// Check   t : k'    k' ~ k        Forall   as : ^ks    Q <= Constraint    t <= k
    ///         ----------------                 -------------------------------------
    ///              t <= k                            forall as. Q => t  <=  k
    /// ```
    pub(crate) fn kind_check(&mut self, id: TypeId, expected: KindId) -> Checks<()> {
        let step = self.begin_step(id, expected);
        let found = recurse(|| match self.body[id] {
            Type::Var(variable) => self.kind_of_use(variable, id, expected),
            Type::Tuple(components) => self.kind_tuple(id, components, expected),
            Type::Con(known::UNIT) => self.kind_tuple(id, List::EMPTY, expected),
            Type::Forall { vars, context, body } => {
                self.bind_variables(vars)?;
                self.kind_context(context)?;
                let kind = self.type_or_constraint(expected);
                self.kind_check(body, kind)?;
                Ok(self.inhabited(kind))
            }
            _ => self.kind_infer(id),
        })?;
        self.end_step(step, found);
        self.kind_unify(id, found, expected)
    }

    pub(crate) fn kind_unify(&mut self, id: TypeId, found: KindId, expected: KindId) -> Checks<()> {
        self.note_unification(id, found, expected);
        self.kinds.unify(found, expected).map_err(|why| self.mismatch(id, found, expected, why))
    }

    /// ```text
    /// Arrow   s <= *    t <= *        Annotation   k <= *    t <= k
    ///         ----------------                     ----------------
    ///            s -> t : *                          (t :: k) : k
    /// ```
    fn kind_infer(&mut self, id: TypeId) -> Checks<KindId> {
        match self.body[id] {
            Type::Error => return Err(Fault::REPORTED),
            Type::Star => {}
            Type::Var(variable) => return self.declared_kind(variable),
            Type::Con(_) | Type::Apply { .. } => return Ok(self.kind_applied(id)?.kind),
            Type::Function { parameter, result } => {
                self.kind_value(parameter)?;
                self.kind_value(result)?;
            }
            Type::List(element) => self.kind_value(element)?,
            Type::Kinded { ty, kind } => {
                let kind = self.written_kind(kind)?;
                return self.kind_check(ty, kind).map(|()| kind);
            }
            Type::Tuple(_) | Type::Forall { .. } => {
                let kind = self.kinds.fresh();
                return self.kind_check(id, kind).map(|()| kind);
            }
            Type::KindArgument(_) => {
                return Err(self.unsupported(id, "a kind argument that follows a type argument"));
            }
        }
        Ok(self.kinds.star)
    }

    /// A variable without a kind takes the one that its first use asks for.
    fn kind_of_use(&mut self, it: hir::TypeVarId, id: TypeId, expected: KindId) -> Checks<KindId> {
        let variable = &mut self.variables[index(it)];
        variable.first_use.get_or_insert(id);
        if self.body[it].kind.is_none() {
            variable.kind.get_or_insert(expected);
        }
        self.declared_kind(it)
    }

    /// ```text
    /// Con   T : forall vs. k        Kind application   T : forall v vs. k    j <= *
    ///       -----------------                          ----------------------------
    ///       T : k[vs := ^ks]                            T @j : forall vs. k[v := j]
    /// ```
    pub(crate) fn kind_applied(&mut self, id: TypeId) -> Checks<Instantiated> {
        let body = self.body;
        let (head, arguments) = match body[id] {
            Type::Apply { head, arguments } => (head, &body[arguments]),
            _ => (id, &[][..]),
        };
        let mut applied = match body[head] {
            Type::Con(name) => {
                self.check_promotion(name, head)?;
                self.instantiate_name(name)
            }
            Type::Var(variable) => {
                self.variables[index(variable)].first_use.get_or_insert(head);
                Instantiated { kind: self.declared_kind(variable)?, variables: Vec::new() }
            }
            _ => Instantiated { kind: recurse(|| self.kind_infer(head))?, variables: Vec::new() },
        };
        let name = if let Type::Con(name) = body[head] { Some(name) } else { None };
        let types = self.apply_leading_kinds(name, &applied, arguments)?;
        applied.kind = self.kind_application(&self.describe(head), applied.kind, types)?;
        Ok(applied)
    }

    /// ```text
    /// App   s : k    k ~ ^k1 -> ^k2    t <= ^k1
    ///       -----------------------------------
    ///                   s t : ^k2
    /// ```
    pub(crate) fn kind_application(
        &mut self,
        head: &Subject,
        head_kind: KindId,
        arguments: &[TypeId],
    ) -> Checks<KindId> {
        let mut kind = head_kind;
        for (taken, &argument) in arguments.iter().enumerate() {
            let Some((parameter, result)) = self.arrow_from(kind, argument) else {
                return Err(self.too_many_arguments(head, head_kind, taken, arguments));
            };
            self.kind_check(argument, parameter)
                .map_err(|fault| self.in_argument(fault, head, head_kind, argument))?;
            kind = result;
        }
        Ok(kind)
    }

    fn arrow_from(&mut self, kind: KindId, argument: TypeId) -> Option<(KindId, KindId)> {
        self.kinds.as_arrow(kind).or_else(|| {
            let (parameter, result) = (self.kinds.fresh(), self.kinds.fresh());
            let arrow = self.kinds.arrows(&[parameter], result);
            self.note_unification(argument, kind, arrow);
            self.kinds.unify(kind, arrow).ok().map(|()| (parameter, result))
        })
    }

    /// ```text
    /// Tuple   ts <= k    k is * or Constraint
    ///         -------------------------------
    ///                   (ts) : k
    /// ```
    fn kind_tuple(&mut self, id: TypeId, parts: List<TypeId>, expected: KindId) -> Checks<KindId> {
        let (body, kind) = (self.body, self.type_or_constraint(expected));
        for &part in &body[parts] {
            // Where nothing is expected, the first part that is a type or a constraint decides.
            if self.kinds.is_variable(kind) {
                let own = self.kinds.fresh();
                self.kind_check(part, own)?;
                let decided = if self.kinds.is_variable(own) { kind } else { self.inhabited(own) };
                self.kind_unify(part, own, decided)?;
                self.kind_unify(part, decided, kind)?;
            } else {
                self.kind_check(part, kind)?;
            }
        }
        let decided = self.inhabited(kind);
        self.kind_unify(id, kind, decided)?;
        if decided == self.kinds.constraint {
            self.shared.constraint_tuples.insert(body.id(id));
        }
        Ok(decided)
    }

    /// `Constraint` if that is expected, a new variable if nothing is, and otherwise `*`.
    fn type_or_constraint(&mut self, expected: KindId) -> KindId {
        if self.kinds.is_variable(expected) { self.kinds.fresh() } else { self.inhabited(expected) }
    }

    /// `Constraint` if `kind` is that, and otherwise `*`.
    fn inhabited(&mut self, kind: KindId) -> KindId {
        if self.kinds.is(kind, Kind::CONSTRAINT) { self.kinds.constraint } else { self.kinds.star }
    }

    /// The kind of `name` applied to `arguments`.
    pub(crate) fn kind_of_application(
        &mut self,
        name: Name,
        arguments: &[TypeId],
    ) -> Checks<KindId> {
        let instantiated = self.instantiate_name(name);
        let types = self.apply_leading_kinds(Some(name), &instantiated, arguments)?;
        self.kind_application(&Subject(Some(name.ident())), instantiated.kind, types)
    }

    /// Gives the arguments that are left.
    fn apply_leading_kinds<'a>(
        &mut self,
        name: Option<Name>,
        head: &Instantiated,
        arguments: &'a [TypeId],
    ) -> Checks<&'a [TypeId]> {
        let is_kind = |it: &&TypeId| matches!(self.body[**it], Type::KindArgument(_));
        let (kinds, types) = arguments.split_at(arguments.iter().take_while(is_kind).count());
        if !kinds.is_empty() {
            self.apply_kinds(name, head, kinds)?;
        }
        Ok(types)
    }

    fn instantiate_name(&mut self, name: Name) -> Instantiated {
        match self.shared.group.get(&name) {
            Some(&Assumed::Monomorphic(kind)) => Instantiated { kind, variables: Vec::new() },
            _ => self.kinds.instantiate(self.finished_kind(name), Freedom::Open),
        }
    }

    /// A type without a declaration, such as one that was rejected, may be used at any kind.
    pub(crate) fn finished_kind(&self, name: Name) -> Kind {
        if let Some(&Assumed::Complete(kind)) = self.shared.group.get(&name) {
            return kind;
        }
        self.env.kind(name).unwrap_or_else(|| match name {
            known::TYPE | known::CONSTRAINT => Kind::STAR,
            known::EQUALITY | known::SUBTYPE => {
                let any = Kind::of(KindView::Variable(0, None));
                Kind::arrow(any, Kind::arrow(any, Kind::CONSTRAINT))
            }
            _ if is_implicit_parameter(name) => Kind::arrow(Kind::STAR, Kind::CONSTRAINT),
            _ => Kind::ANY,
        })
    }

    /// A constructor has no kind until its own group is done.
    fn check_promotion(&self, name: Name, id: TypeId) -> Checks<()> {
        if self.shared.unfinished_constructors.is_empty() {
            return Ok(());
        }
        match promoted::demote(name).filter(|it| self.shared.unfinished_constructors.contains(it)) {
            Some(constructor) => Err(self.used_too_early(constructor, "a type", id)),
            None => Ok(()),
        }
    }
}

/// Whether `name` is the class of some `?x :: t`.
pub(crate) fn is_implicit_parameter(name: Name) -> bool {
    name.module() == known::BUILTIN && name.as_str().starts_with('?')
}
