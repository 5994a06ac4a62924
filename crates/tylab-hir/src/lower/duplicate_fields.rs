//! Selectors and updates that several types could have, under `DuplicateRecordFields`.
//!
//! As in GHC, no inference decides between them. A signature does, if it stands on the record, or
//! is pushed inwards from a binding or an annotation.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::limits::recurse;
use tylab_names::{Name, Symbol};
use tylab_syntax::Extension;

use super::{Buffer, Lowerer};
use crate::names::Sort;
use crate::report::quoted_list;
use crate::tree::{Syntax, ident};
use crate::*;

/// A node that waits for the end of its declaration.
pub(super) struct Undecided {
    node: ExprId,
    field: (Symbol, Span),
    /// The record, if this is an update.
    record: Option<ExprId>,
    /// What it is for each type.
    readings: Vec<(Name, Expr)>,
    /// What its place says of the record's type, once a walk has come by.
    expected: Option<Expected>,
}

/// A type that is pushed inwards, or the knowledge that there is none.
type Expected = Option<TypeId>;

pub(super) fn ambiguous_field(span: Span, field: Symbol, types: &[Name]) -> Diagnostic {
    let message = format!("`{field}` is ambiguous: it is a field of {}", quoted_list(types, "and"));
    Diagnostic::error(codes::AMBIGUOUS_FIELD, span, message)
}

impl Lowerer<'_> {
    /// The selector that `node` names, if all that it may mean are selectors.
    pub(super) fn duplicate_selector(&mut self, node: Syntax<'_>) -> Option<Expr> {
        let (qualifier, ident) = node.symbol();
        let fields = self.scope.fields(qualifier.map(Symbol::new), ident);
        let selectors = fields.iter().filter(|it| it.sort == Sort::Field);
        let readings: Vec<_> = selectors.map(|it| (it.parent(), Expr::Global(it.name))).collect();
        let may_choose = readings.len() > 1 && self.has(Extension::DuplicateRecordFields);
        may_choose.then(|| self.undecided(node, None, readings, node.span()))
    }

    pub(super) fn undecided(
        &mut self,
        field: Syntax<'_>,
        record: Option<ExprId>,
        readings: Vec<(Name, Expr)>,
        span: Span,
    ) -> Expr {
        let (node, field) = (self.body.add(Expr::Error, span), (ident(field), field.name_span()));
        self.undecided.push(Undecided { node, field, record, readings, expected: None });
        Expr::Paren(node)
    }

    /// Ends the declaration's undecided nodes. The type of `method` is pushed, but is not written.
    #[inline]
    pub(crate) fn decide_fields(&mut self, method: Option<BindingId>) {
        if !self.undecided.is_empty() {
            self.push_signatures(method);
            for it in std::mem::take(&mut self.undecided) {
                self.decide(it);
            }
        }
    }

    fn push_signatures(&mut self, method: Option<BindingId>) {
        let bindings: Vec<_> =
            self.body.all::<Binding>().iter().map(|(id, &it)| (id, it)).collect();
        for (id, binding) in bindings {
            if let Binding::Function { binder, clauses } = binding {
                let signature = self.body[binder].signature.or(self.body.partial_signature(binder));
                if signature.is_some() || Some(id) != method {
                    self.push_into_clauses(clauses, signature.map(|it| self.body[it].ty));
                }
            }
        }
        for expr in self.body.all::<Expr>().values().copied().collect::<Vec<_>>() {
            match expr {
                Expr::Annotated { expr, signature } => {
                    self.push(expr, Some(self.body[signature].ty))
                }
                Expr::Apply { function, arguments } => {
                    let written = self.written_type(self.body[arguments][0]);
                    self.expect_record(self.body.without_parens(function), written);
                }
                _ => {}
            }
        }
    }

    fn push(&mut self, id: ExprId, ty: Expected) {
        recurse(|| match self.body[id] {
            Expr::Paren(inner) | Expr::Let { body: inner, .. } => self.push(inner, ty),
            Expr::If { then, otherwise, .. } => {
                [then, otherwise].into_iter().for_each(|it| self.push(it, ty))
            }
            Expr::MultiIf(branches) => self.push_into_branches(branches, ty),
            Expr::Lambda { params, body } => self.push(body, self.result(ty, params.len())),
            Expr::LambdaCase(clauses) => self.push_into_clauses(clauses, ty),
            Expr::Case { alternatives, .. } => {
                for clause in Buffer::from_slice(&self.body[alternatives]) {
                    self.push_into_branches(clause.rhs.branches, ty);
                }
            }
            Expr::Error => {
                let is_update =
                    self.undecided.iter().any(|it| it.node == id && it.record.is_some());
                let parameter = ty.and_then(|ty| self.arrow(ty)).map(|(parameter, _)| parameter);
                self.expect_record(id, if is_update { ty } else { parameter });
            }
            _ => {}
        })
    }

    fn push_into_clauses(&mut self, clauses: List<Clause>, ty: Expected) {
        for clause in Buffer::from_slice(&self.body[clauses]) {
            self.push_into_branches(clause.rhs.branches, self.result(ty, clause.params.len()));
        }
    }

    fn push_into_branches(&mut self, branches: List<Branch>, ty: Expected) {
        for branch in Buffer::from_slice(&self.body[branches]) {
            self.push(branch.expr, ty);
        }
    }

    fn expect_record(&mut self, node: ExprId, ty: Expected) {
        if let Ok(at) = self.undecided.binary_search_by_key(&node, |it| it.node) {
            self.undecided[at].expected = Some(ty);
        }
    }

    fn decide(&mut self, it: Undecided) {
        let written = it.record.and_then(|record| self.written_type(record));
        let heads = [written, it.expected.flatten()]
            .into_iter()
            .flatten()
            .filter_map(|ty| self.type_head(ty));
        let reading = |head| it.readings.iter().find(|(parent, _)| *parent == head);
        if let Some(&(_, expr)) = heads.filter_map(reading).next() {
            *self.body.get_mut(it.node) = expr;
            return;
        }
        let ((field, span), types): (_, Vec<_>) =
            (it.field, it.readings.iter().map(|it| it.0).collect());
        let mut error = ambiguous_field(span, field, &types);
        // GHC also pushes the types of parameters and of methods, and looks through synonyms.
        if it.expected != Some(None) || written.is_some() {
            error.code = codes::UNSUPPORTED_SYNTAX;
            error.message =
                format!("tylab cannot tell here which `{field}` is meant (DuplicateRecordFields)");
        }
        self.report.push(error.note(format!("annotate the record, as in `(r :: {})`", types[0])));
    }

    /// The type that an expression is annotated with.
    fn written_type(&self, id: ExprId) -> Expected {
        match self.body[self.body.without_parens(id)] {
            Expr::Annotated { signature, .. } => Some(self.body[signature].ty),
            _ => None,
        }
    }

    fn unquantified(&self, mut ty: TypeId) -> Type {
        while let Type::Forall { body, .. } = self.body[ty] {
            ty = body;
        }
        self.body[ty]
    }

    fn arrow(&self, ty: TypeId) -> Option<(TypeId, TypeId)> {
        let Type::Function { parameter, result } = self.unquantified(ty) else { return None };
        Some((parameter, result))
    }

    /// What is left of a function's type after so many arguments. A synonym is left as it is.
    fn result(&self, ty: Expected, arguments: usize) -> Expected {
        ty.map(|ty| {
            (0..arguments).fold(ty, |ty, _| self.arrow(ty).map_or(ty, |(_, result)| result))
        })
    }

    fn type_head(&self, ty: TypeId) -> Option<Name> {
        match self.unquantified(ty) {
            Type::Con(name) => Some(name),
            Type::Apply { head, .. } => self.type_head(head),
            _ => None,
        }
    }
}
