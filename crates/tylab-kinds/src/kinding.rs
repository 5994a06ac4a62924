//! The rules of kind inference. Kinds are solved as types, in a table of their own.

use rustc_hash::FxHashMap;
use tylab_diagnostics::Diagnostic;
use tylab_hir::{List, SignatureId, Type, TypeId, TypeVarId, index};
use tylab_types::limits::recurse;
use tylab_types::{Kind, Mismatch, Name, Printer, Table, Ty, Types, known};

use crate::checker::{Checks, Fault};
use crate::codes;
use crate::reader::Reader;

/// Kinds that may hold variables.
pub(crate) struct Kinds {
    pub(crate) table: Table,
    pub(crate) star: Ty,
    pub(crate) constraint: Ty,
    imported: FxHashMap<Kind, Ty>,
    /// The kinds of the declarations that are being inferred.
    pub(crate) group: FxHashMap<Name, Ty>,
}

impl Default for Kinds {
    fn default() -> Kinds {
        let mut table = Table::new();
        let (star, constraint) =
            (table.named("*".into(), &[]), table.named("Constraint".into(), &[]));
        Kinds {
            table,
            star,
            constraint,
            imported: FxHashMap::default(),
            group: FxHashMap::default(),
        }
    }
}

impl Kinds {
    pub(crate) fn import(&mut self, kind: Kind) -> Ty {
        let Some((argument, result)) = kind.as_arrow() else {
            return if kind == Kind::STAR { self.star } else { self.constraint };
        };
        self.imported.get(&kind).copied().unwrap_or_else(|| {
            let (argument, result) = recurse(|| (self.import(argument), self.import(result)));
            let arrow = self.table.fun(argument, result);
            *self.imported.entry(kind).or_insert(arrow)
        })
    }

    /// What is still open becomes `*`.
    pub(crate) fn export(&self, kind: Ty) -> Kind {
        self.export_shared(kind, &mut FxHashMap::default())
    }

    /// A kind can double with each declaration, so what is `done` is not walked again.
    fn export_shared(&self, kind: Ty, done: &mut FxHashMap<Ty, Kind>) -> Kind {
        let kind = self.table.resolve(kind);
        let Some((argument, result)) = self.table.as_fun(kind) else {
            return if kind == self.constraint { Kind::CONSTRAINT } else { Kind::STAR };
        };
        if let Some(&exported) = done.get(&kind) {
            return exported;
        }
        let [argument, result] =
            [argument, result].map(|it| recurse(|| self.export_shared(it, done)));
        let exported = Kind::arrow(argument, result);
        if argument != Kind::STAR {
            done.insert(kind, exported);
        }
        exported
    }

    fn show(&self, kind: Ty, printer: &mut Printer) -> String {
        for (variable, number) in self.table.open_variables(&[kind]).into_iter().zip(1..) {
            printer.call(&self.table, variable, &format!("k{number}"));
        }
        printer.ty(&self.table, kind).replace("(*)", "*")
    }
}

impl Reader<'_> {
    /// The kind of a type variable: the one written on it, or else a variable.
    pub(crate) fn kind_of_variable(&mut self, variable: TypeVarId) -> Ty {
        self.variables[index(variable)].kind.unwrap_or_else(|| {
            let kind = match self.body[variable].kind {
                Some(written) => self.written_kind(written),
                None => self.kinds.table.fresh(),
            };
            *self.variables[index(variable)].kind.insert(kind)
        })
    }

    pub(crate) fn written_kind(&mut self, id: TypeId) -> Ty {
        match self.body[id] {
            Type::Star => self.kinds.star,
            Type::Function { parameter, result } => recurse(|| {
                let (parameter, result) = (self.written_kind(parameter), self.written_kind(result));
                self.kinds.table.fun(parameter, result)
            }),
            _ => self.kinds.table.fresh(),
        }
    }

    /// A declaration that was rejected may be used at any kind.
    pub(crate) fn kind_of_name(&mut self, name: Name) -> Ty {
        if let Some(&kind) = self.kinds.group.get(&name) {
            return kind;
        }
        if let Some(kind) = self.env.kind(name) {
            return self.kinds.import(kind);
        }
        let any = self.kinds.table.fresh();
        match name {
            known::SUBTYPE => self.kinds.table.funs(&[any, any], self.kinds.constraint),
            _ => any,
        }
    }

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

    pub(crate) fn kind_check(&mut self, id: TypeId, expected: Ty) -> Checks<()> {
        if let Type::Var(variable) = self.body[id]
            && self.variables[index(variable)].kind.is_none()
            && self.body[variable].kind.is_none()
            && expected == self.kinds.star
        {
            self.variables[index(variable)].kind = Some(expected);
            return Ok(());
        }
        let found = recurse(|| self.kind_infer(id))?;
        if found == expected {
            return Ok(());
        }
        self.kinds
            .table
            .unify(found, expected)
            .map_err(|why| self.mismatch(id, found, expected, why))
    }

    fn kind_infer(&mut self, id: TypeId) -> Checks<Ty> {
        let body = self.body;
        match body[id] {
            Type::Error | Type::Star => return Err(Fault::REPORTED),
            Type::Var(variable) => return Ok(self.kind_of_variable(variable)),
            Type::Con(name) => return Ok(self.kind_of_name(name)),
            Type::Apply { head, arguments } => {
                let kind = self.kind_infer(head)?;
                return self.kind_application(&self.describe(head), kind, &body[arguments]);
            }
            Type::Kinded { ty, kind } => {
                let kind = self.written_kind(kind);
                return self.kind_check(ty, kind).map(|()| kind);
            }
            Type::Function { parameter, result } => {
                self.kind_value(parameter)?;
                self.kind_value(result)?;
            }
            Type::List(element) => self.kind_value(element)?,
            Type::Tuple(components) => {
                body[components].iter().try_for_each(|&it| self.kind_value(it))?
            }
            Type::Forall { context, body, .. } => {
                self.kind_context(context)?;
                self.kind_value(body)?;
            }
        }
        Ok(self.kinds.star)
    }

    /// The kind of `head`, which has `kind`, applied to `arguments`.
    pub(crate) fn kind_application(
        &mut self,
        head: &Subject,
        mut kind: Ty,
        arguments: &[TypeId],
    ) -> Checks<Ty> {
        for (taken, &argument) in arguments.iter().enumerate() {
            let table = &mut self.kinds.table;
            let (parameter, result) =
                table.as_fun(kind).unwrap_or_else(|| (table.fresh(), table.fresh()));
            if table.as_fun(kind).is_none() {
                let arrow = table.fun(parameter, result);
                if table.unify(kind, arrow).is_err() {
                    let message =
                        format!("{head} takes {}, but is given {}", count(taken), arguments.len());
                    let span = self.body.span(argument);
                    let error = Diagnostic::error(codes::KIND_MISMATCH, span, message);
                    return Err(error.label(span, "this argument is one too many").into());
                }
            }
            self.kind_check(argument, parameter)?;
            kind = result;
        }
        Ok(kind)
    }

    fn describe(&self, id: TypeId) -> Subject {
        match self.body[id] {
            Type::Var(variable) => Subject(Some(self.body[variable].name)),
            Type::Con(name) => Subject(Some(name.ident())),
            Type::Apply { head, .. } => self.describe(head),
            _ => Subject(None),
        }
    }

    #[cold]
    fn mismatch(&self, id: TypeId, found: Ty, expected: Ty, why: Mismatch) -> Fault {
        let (span, subject, kinds) = (self.body.span(id), self.describe(id), &self.kinds);
        if matches!(why, Mismatch::Infinite(..)) {
            let message = format!("the kind of {subject} would have to contain itself");
            return Fault::new(codes::INFINITE_KIND, span, message);
        }
        let split = |kind| -> (Types, Ty) { kinds.table.parameters(kind, usize::MAX) };
        let ((takes, yields), (should_take, should_yield)) = (split(found), split(expected));
        let is_constraint = |kind| kinds.table.resolve(kind) == kinds.constraint;
        let (code, message) = match takes.len().checked_sub(should_take.len()) {
            _ if is_constraint(yields) && !is_constraint(should_yield) => {
                (codes::KIND_MISMATCH, format!("{subject} is a class, but a type is expected here"))
            }
            _ if is_constraint(should_yield) && !is_constraint(yields) => {
                (codes::NOT_A_CLASS, format!("{subject} is not a class, but stands in a context"))
            }
            Some(missing @ 1..) => {
                (codes::KIND_MISMATCH, format!("{subject} is missing {}", count(missing)))
            }
            _ => (codes::KIND_MISMATCH, format!("{subject} has the wrong kind here")),
        };
        let mut printer = Printer::new().shortened_to(200);
        let (found, expected) =
            (kinds.show(found, &mut printer), kinds.show(expected, &mut printer));
        let label = format!("this has kind `{found}`, and `{expected}` is expected");
        Diagnostic::error(code, span, message).label(span, label).into()
    }
}

/// How a message names a type: by its head, if that has a name.
pub(crate) struct Subject(pub(crate) Option<tylab_types::Symbol>);

impl std::fmt::Display for Subject {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.0 {
            Some(name) => write!(f, "`{name}`"),
            None => f.write_str("this type"),
        }
    }
}

pub(crate) fn count(arguments: usize) -> String {
    match arguments {
        0 => "no argument".to_owned(),
        1 => "one argument".to_owned(),
        _ => format!("{arguments} arguments"),
    }
}
