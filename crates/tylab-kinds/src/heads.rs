//! The head of a declaration: what it says of the declared kind before the rest is looked at.

use tylab_diagnostics::Diagnostic;
use tylab_hir::{Type, TypeDecl, TypeDeclKind, TypeId, TypeVarId, index};
use tylab_syntax::Extension;
use tylab_types::{Kind, Symbol};

use crate::checker::{Checks, Fault};
use crate::codes;
use crate::kind_errors::count;
use crate::quantify::Namer;
use crate::reader::{Assumed, Reader, Variable};
use crate::unifier::{Freedom, KindId};

pub(crate) struct Head {
    pub(crate) assumed: Assumed,
    /// The kind of the declared name applied to its parameters.
    pub(crate) result: KindId,
}

/// What an associated family shares with its class.
pub(crate) struct Enclosing {
    pub(crate) variables: Vec<(Symbol, Variable)>,
    pub(crate) is_complete: bool,
}

impl Reader<'_> {
    pub(crate) fn head(&mut self, it: &TypeDecl, class: Option<&Enclosing>) -> Checks<Head> {
        if it.broken {
            return Err(Fault::REPORTED);
        }
        let body = self.body;
        if let TypeDeclKind::Data(data) = &it.kind
            && let Some(instance) = &data.instance
        {
            let result = self.kind_data_instance(it, data, instance)?;
            return Ok(Head { assumed: Assumed::Complete(Kind::STAR), result });
        }
        body[it.params].iter().for_each(|&it| self.variables[index(it)].is_parameter = true);
        body[it.kind_vars].iter().for_each(|&it| self.variables[index(it)].is_erased = true);
        self.kind_variables = Freedom::Written;
        if let Some(signature) = it.signature {
            return self.signed_head(it, body[signature].ty);
        }
        let is_open = matches!(&it.kind, TypeDeclKind::Family(family) if family.closed.is_none());
        let in_class = |variable: TypeVarId| {
            class?.variables.iter().find(|it| it.0 == body[variable].name).map(|it| it.1)
        };
        for &variable in &body[it.kind_vars] {
            self.variables[index(variable)].as_kind = in_class(variable).and_then(|it| it.as_kind);
        }
        let mut own = body[it.params].iter().chain(&body[it.kind_vars]);
        if class.is_some_and(|it| !it.variables.is_empty()) && own.all(|&it| in_class(it).is_none())
        {
            let message = format!("`{}` shares no variable with its class", it.name);
            let error = Diagnostic::error(codes::BAD_FAMILY_INSTANCE, it.name_span, message);
            return Err(error
                .note("no instance could tell its own equation from the others")
                .into());
        }
        let mut parameters = Vec::with_capacity(it.params.len());
        for &parameter in &body[it.params] {
            // Nothing else can tell an open family the kinds of its parameters.
            let given = match in_class(parameter) {
                Some(shared) => shared.kind,
                None => (is_open && body[parameter].kind.is_none()).then_some(self.kinds.star),
            };
            given.map_or(Ok(()), |kind| self.give_kind(parameter, kind))?;
            parameters.push(self.declared_kind(parameter)?);
        }
        let result = match self.stated_result(it)? {
            Some(result) => result,
            None if is_open => self.kinds.star,
            None => self.kinds.fresh(),
        };
        let kind = self.kinds.arrows(&parameters, result);
        self.note_declaration("Assume", it, kind);
        let is_complete =
            class.map_or_else(|| is_open || self.is_fully_annotated(it), |it| it.is_complete);
        let assumed = match is_complete {
            true => Assumed::Complete(self.kinds.generalise(kind)),
            false => Assumed::Monomorphic(kind),
        };
        Ok(Head { assumed, result })
    }

    /// `type T :: kind` gives the kinds of the parameters, and annotations must agree with it.
    fn signed_head(&mut self, it: &TypeDecl, signature: TypeId) -> Checks<Head> {
        let written = self.written_scheme(signature)?;
        self.note_declaration("Sig", it, written);
        let kind = self.kinds.generalise(written);
        let mut result = self.kinds.instantiate(kind, Freedom::Rigid).kind;
        let (body, name) = (self.body, it.name);
        let disagrees = |message: String| {
            Diagnostic::error(codes::KIND_SIGNATURE, it.name_span, message)
                .label(body.span(signature), format!("its signature gives it the kind `{kind}`"))
        };
        for &parameter in &body[it.params] {
            let Some((given, rest)) = self.kinds.as_arrow(result) else {
                let (has, takes) = (count(it.params.len()), count(kind.arguments().count()));
                return Err(disagrees(format!(
                    "`{name}` is declared with {has}, but takes {takes}"
                ))
                .into());
            };
            self.give_kind(parameter, given)?;
            result = rest;
        }
        if let Some(stated) = self.stated_result(it)? {
            self.kinds.unify(stated, result).map_err(|_| {
                let names = &mut Namer::default();
                let [stated, result] = [stated, result].map(|it| self.kinds.show(it, names));
                disagrees(format!(
                    "after its parameters `{name}` has kind `{stated}`, and not `{result}`"
                ))
            })?;
        }
        Ok(Head { assumed: Assumed::Complete(kind), result })
    }

    fn give_kind(&mut self, parameter: TypeVarId, kind: KindId) -> Checks<()> {
        if let Some(annotation) = self.body[parameter].kind {
            let written = self.written_kind(annotation)?;
            self.kinds.unify(written, kind).map_err(|_| {
                let (name, kind) =
                    (self.body[parameter].name, self.kinds.show(kind, &mut Namer::default()));
                let message = format!("`{name}` already has the kind `{kind}`");
                Fault::new(codes::KIND_SIGNATURE, self.body.span(annotation), message)
            })?;
        }
        self.variables[index(parameter)].kind = Some(kind);
        Ok(())
    }

    /// The kind that is left after the parameters, if the form of the declaration tells it.
    fn stated_result(&mut self, it: &TypeDecl) -> Checks<Option<KindId>> {
        match &it.kind {
            TypeDeclKind::Data(data) => match data.result_kind {
                Some(written) => self.data_result(written, false).map(Some),
                None => Ok(Some(self.kinds.star)),
            },
            TypeDeclKind::Family(family) => {
                let read = |written| match family.is_data {
                    true => self.data_result(written, true),
                    false => self.written_scheme(written),
                };
                family.result_kind.map(read).transpose()
            }
            &TypeDeclKind::Synonym(expansion) => match self.body[expansion] {
                Type::Kinded { kind, .. } => self.written_kind(kind).map(Some),
                _ => Ok(None),
            },
            TypeDeclKind::Class(_) => Ok(Some(self.kinds.constraint)),
            TypeDeclKind::Entity(_) => Ok(Some(self.kinds.star)),
        }
    }

    /// The kind of a data type ends in `*`. That of a data family may end in a variable.
    pub(crate) fn data_result(&mut self, written: TypeId, is_family: bool) -> Checks<KindId> {
        let kind = self.written_scheme(written)?;
        let end = self.kinds.parameters(kind).1;
        if is_family && self.kinds.is_variable(end) {
            return Ok(kind);
        }
        self.kinds.unify(end, self.kinds.star).map(|()| kind).map_err(|_| {
            let end = self.kinds.show(end, &mut Namer::default());
            let message =
                format!("the kind of a data type must end in `*`, but this ends in `{end}`");
            Fault::new(codes::KIND_MISMATCH, self.body.span(written), message)
        })
    }

    /// Whether the head is a complete signature, as the extension `CUSKs` has it.
    fn is_fully_annotated(&self, it: &TypeDecl) -> bool {
        let body = self.body;
        let has_result = || match &it.kind {
            // A variable that only the result mentions must have a `forall`.
            TypeDeclKind::Data(data) => {
                data.result_kind.is_none() || {
                    let last = body[it.params].last().map(|&it| index(it));
                    body[it.kind_vars].iter().all(|&variable| Some(index(variable)) < last)
                }
            }
            TypeDeclKind::Family(family) => family.result_kind.is_some(),
            &TypeDeclKind::Synonym(expansion) => matches!(body[expansion], Type::Kinded { .. }),
            TypeDeclKind::Class(_) | TypeDeclKind::Entity(_) => true,
        };
        self.kinds.generalises
            && self.has(Extension::CUSKs)
            && body[it.params].iter().all(|&it| body[it].kind.is_some())
            && has_result()
    }

    /// Two kind variables of one head must not have turned out to be the same.
    pub(crate) fn check_distinct_kinds(&mut self, it: &TypeDecl) -> Checks<()> {
        let (body, mut names) = (self.body, rustc_hash::FxHashMap::default());
        for &variable in &body[it.kind_vars] {
            let Some(kind) = self.variables[index(variable)].as_kind else { continue };
            let name = body[variable].name;
            if let Some(other) = names.insert(self.kinds.root(kind), name) {
                let message = format!("the kinds `{other}` and `{name}` would have to be the same");
                return Err(Fault::new(codes::KIND_MISMATCH, body.span(variable), message));
            }
        }
        Ok(())
    }
}
