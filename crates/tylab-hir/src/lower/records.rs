//! Record construction, update and patterns.

use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::{Name, Symbol};
use tylab_syntax::Extension;

use super::duplicate_fields::ambiguous_field;
use super::{Buffer, Lowerer};
use crate::names::{Entry, Shape, Sort};
use crate::report::quoted_list;
use crate::tree::{K, Required, Syntax, first, ident};
use crate::*;

/// The fields that one pair of braces has named so far.
type Given = FxHashMap<Name, Span>;

fn has_all(shape: &Shape, fields: &[&Entry]) -> bool {
    fields.iter().all(|field| shape.position(field.name).is_some())
}

impl<'s> Lowerer<'s> {
    pub(super) fn construction(&mut self, node: Syntax<'_>) -> Expr {
        let mut children = node.children();
        let head = children.required();
        let constructor = self.expr(head);
        let shape = match self.body[constructor] {
            Expr::Con(_) | Expr::Global(_) => self.record_constructor(head),
            _ => None,
        };
        let mut given = Given::default();
        let mut fields = Buffer::new();
        let mut resolved = true;
        for item in children {
            let span = item.span();
            if item.kind() == K::FieldWildcard {
                self.check_wildcard(shape, span);
                for (position, field) in self.remaining_fields(shape, &given) {
                    if let Some(local) = self.variables.get(field.ident()) {
                        let value = self.use_local(local);
                        fields.push(FieldExpr {
                            field,
                            span,
                            position,
                            value: self.body.add(value, span),
                        });
                        given.insert(field, span);
                    }
                }
                continue;
            }
            let (name, value) = (first(item), self.field_value(item));
            match self.field_of(shape, name, &mut given) {
                Some((position, field)) => {
                    fields.push(FieldExpr { field, span: name.name_span(), position, value })
                }
                None => resolved = false,
            }
        }
        let Some(shape) = shape.filter(|_| resolved) else { return Expr::Error };
        self.check_complete(shape, &given, node.span());
        Expr::Record {
            constructor,
            arity: shape.fields.len() as u32,
            fields: self.body.list(&fields),
        }
    }

    pub(super) fn record_pat(&mut self, node: Syntax<'_>) -> Pat {
        let mut children = node.children();
        let head = children.required();
        let shape = self.record_constructor(head);
        let mut given = Given::default();
        let (mut fields, mut pats) = (Buffer::new(), Buffer::new());
        for item in children {
            let span = item.span();
            if item.kind() == K::FieldWildcard {
                self.check_wildcard(shape, span);
                if shape.is_none() {
                    self.report.unknown_fields();
                }
                for (position, field) in self.remaining_fields(shape, &given) {
                    let pat = Pat::Var(self.bind(field.ident(), span));
                    let pat = self.body.add(pat, span);
                    fields.push(FieldPat { field, span, position, pat });
                    pats.push(pat);
                }
                continue;
            }
            // A pun is its own pattern.
            let name = first(item);
            let pat = self.pat(item.children().nth(1).unwrap_or(name));
            pats.push(pat);
            if let Some((position, field)) = self.field_of(shape, name, &mut given) {
                fields.push(FieldPat { field, span: name.name_span(), position, pat });
            }
        }
        let Some(shape) = shape.filter(|_| fields.len() == pats.len()) else {
            return Pat::Error(self.body.list(&pats));
        };
        let (constructor, span, arity) = (shape.name, head.name_span(), shape.fields.len() as u32);
        let pat = Pat::Record { constructor, span, arity, fields: self.body.list(&fields) };
        match shape.is_synonym {
            false => pat,
            true => self.synonym_pat((constructor, span), pat, node.span()),
        }
    }

    pub(super) fn update(&mut self, node: Syntax<'_>) -> Expr {
        let mut children = node.children();
        let record = self.expr(children.required());
        let written: Buffer<_> =
            children.map(|item| (first(item), self.field_value(item))).collect();
        let names: Vec<_> = written.iter().map(|&(name, _)| self.fields_to_update(name)).collect();
        if names.iter().any(Vec::is_empty) {
            return Expr::Error;
        }
        // Each reading takes its fields from one type.
        let reading = |first: &&'s Entry| {
            let of_type =
                |all: &Vec<&'s Entry>| all.iter().copied().find(|it| it.is_sibling_of(first));
            names.iter().map(of_type).collect::<Option<Vec<_>>>()
        };
        let mut readings: Vec<_> = names[0].iter().filter_map(reading).collect();
        readings.retain(|fields| fields[0].shapes().iter().any(|it| has_all(it, fields)));
        let mut updates = Vec::new();
        for fields in &readings {
            updates
                .push((fields[0].parent(), self.update_of(record, fields, &written, node.span())));
        }
        match updates[..] {
            [] => {
                let names = quoted_list(written.iter().map(|it| ident(it.0)), "and");
                let message = format!("no constructor has all of the fields {names}");
                self.report.error(codes::NO_FITTING_CONSTRUCTOR, node.span(), message);
                Expr::Error
            }
            [(_, only)] => only,
            _ => self.undecided(written[0].0, Some(record), updates, node.span()),
        }
    }

    /// The fields that `name` may stand for in an update. If there is none, that is reported.
    fn fields_to_update(&mut self, name: Syntax<'_>) -> Vec<&'s Entry> {
        let (qualifier, ident) = name.symbol();
        let fields = self.scope.fields(qualifier.map(Symbol::new), ident);
        let may_choose = match fields[..] {
            [] => false,
            [only] => only.sort == Sort::Label || self.has(Extension::DisambiguateRecordFields),
            _ => self.has(Extension::DuplicateRecordFields),
        };
        if may_choose { fields } else { self.field(name).into_iter().collect() }
    }

    /// The update of `fields`, which some constructor has together.
    fn update_of(
        &mut self,
        record: ExprId,
        entries: &[&'s Entry],
        written: &[(Syntax<'_>, ExprId)],
        span: Span,
    ) -> Expr {
        let (mut given, mut fields) = (Given::default(), Buffer::new());
        for (entry, &(name, value)) in entries.iter().zip(written) {
            if !self.is_new(entry.name, name, &mut given) {
                return Expr::Error;
            }
            fields.push(FieldExpr {
                field: entry.name,
                span: name.name_span(),
                position: 0,
                value,
            });
        }
        let shapes = entries[0].shapes();
        if let [shape @ Shape { is_synonym: true, .. }] = shapes {
            return self.synonym_update(record, shape, &fields, span);
        }
        let cases: Buffer<_> =
            shapes.iter().filter_map(|it| self.update_case(it, &fields)).collect();
        for (field, &position) in fields.iter_mut().zip(&self.body[cases[0].positions]) {
            field.position = position;
        }
        Expr::Update { record, fields: self.body.list(&fields), cases: self.body.list(&cases) }
    }

    fn update_case(&mut self, shape: &Shape, fields: &[FieldExpr]) -> Option<UpdateCase> {
        let positions: Buffer<u32> =
            fields.iter().map(|it| shape.position(it.field)).collect::<Option<_>>()?;
        let positions = self.body.list(&positions);
        Some(UpdateCase { constructor: shape.name, arity: shape.fields.len() as u32, positions })
    }

    fn record_constructor(&mut self, head: Syntax<'_>) -> Option<&'s Shape> {
        let entry = self.global(Namespace::Value, head)?;
        if entry.shape().is_none() {
            let message = format!("`{}` cannot be used with record syntax", entry.name);
            self.report.error(codes::NO_SUCH_FIELD, head.name_span(), message);
        }
        entry.shape()
    }

    /// What follows `field =`, or for a pun the variable of the field's name.
    fn field_value(&mut self, item: Syntax<'_>) -> ExprId {
        if let Some(value) = item.children().nth(1) {
            return self.expr(value);
        }
        let name = first(item);
        self.spelled(name, None, ident(name), name.span()).0
    }

    fn field(&mut self, name: Syntax<'_>) -> Option<&'s Entry> {
        let (qualifier, ident) = name.symbol();
        match self.scope.fields(qualifier.map(Symbol::new), ident)[..] {
            [label] if label.sort == Sort::Label => return Some(label),
            ref several if several.iter().any(|it| it.sort == Sort::Label) => {
                let types: Vec<_> = several.iter().map(|it| it.parent()).collect();
                self.report.push(ambiguous_field(name.name_span(), ident, &types));
                return None;
            }
            _ => {}
        }
        let entry = self.global(Namespace::Value, name)?;
        if entry.sort != Sort::Field {
            let message = format!("`{}` is not a field of a record", entry.name);
            self.report.error(codes::NO_SUCH_FIELD, name.name_span(), message);
            return None;
        }
        Some(entry)
    }

    /// Resolves a field in the braces after a constructor, and finds its position.
    fn field_of(
        &mut self,
        shape: Option<&Shape>,
        name: Syntax<'_>,
        given: &mut Given,
    ) -> Option<(u32, Name)> {
        let shape = shape?;
        let own = shape.field(ident(name)).and_then(|own| self.scope.entry(Namespace::Value, own));
        let field = match own {
            // The constructor tells fields of the same name apart.
            Some(own) if self.has(Extension::DisambiguateRecordFields) => own.name,
            _ => self.field(name)?.name,
        };
        let Some(position) = shape.position(field) else {
            let message = format!("the constructor `{}` has no field `{field}`", shape.name);
            let error = Diagnostic::error(codes::NO_SUCH_FIELD, name.name_span(), message);
            let fields = quoted_list(shape.fields.iter().filter_map(|it| it.name), "and");
            self.report.push(if fields.is_empty() {
                error
            } else {
                error.note(format!("it has {fields}"))
            });
            return None;
        };
        self.is_new(field, name, given).then_some((position, field))
    }

    fn is_new(&mut self, field: Name, name: Syntax<'_>, given: &mut Given) -> bool {
        let Some(earlier) = given.insert(field, name.name_span()) else { return true };
        let message = format!("the field `{field}` is given twice");
        let error = Diagnostic::error(codes::DUPLICATE_FIELD, name.name_span(), message);
        self.report.push(error.label(earlier, "it is also given here"));
        false
    }

    fn is_visible(&self, field: Name) -> bool {
        self.scope.entry(Namespace::Value, field).is_some()
    }

    /// `C {..}` is for a record. A constructor without any fields counts as one, as in GHC 9.8.
    fn check_wildcard(&mut self, shape: Option<&Shape>, span: Span) {
        if let Some(shape) = shape.filter(|it| it.fields.iter().any(|field| field.name.is_none())) {
            let message =
                format!("the fields of `{}` have no names for `..` to stand for", shape.name);
            self.report.error(codes::NO_SUCH_FIELD, span, message);
        }
    }

    /// The fields that `..` stands for, with their positions.
    fn remaining_fields(&self, shape: Option<&Shape>, given: &Given) -> Vec<(u32, Name)> {
        let fields = (0..).zip(shape.map_or(&[][..], |shape| &shape.fields));
        let named = fields.filter_map(|(position, field)| Some((position, field.name?)));
        named.filter(|&(_, field)| !given.contains_key(&field) && self.is_visible(field)).collect()
    }

    fn check_complete(&mut self, shape: &Shape, given: &Given, span: Span) {
        let missing = || {
            shape.fields.iter().filter(|it| it.name.is_none_or(|name| !given.contains_key(&name)))
        };
        let constructor = shape.name;
        if missing().any(|field| field.strict) {
            let names =
                quoted_list(missing().filter(|it| it.strict).filter_map(|it| it.name), "and");
            let message = format!("a strict field of `{constructor}` is left out");
            let error = Diagnostic::error(codes::MISSING_STRICT_FIELD, span, message);
            self.report.push(if names.is_empty() {
                error
            } else {
                error.note(format!("give a value for {names}"))
            });
        } else if missing().any(|field| field.name.is_some()) {
            let names = quoted_list(missing().filter_map(|field| field.name), "and");
            let message = format!("this `{constructor}` has no value for {names}");
            let warning = Diagnostic::warning(codes::MISSING_FIELD, span, message);
            self.report
                .push(warning.note("the program fails if it uses a field that has no value"));
        }
    }
}
