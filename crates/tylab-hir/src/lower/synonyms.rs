//! Pattern synonyms: their uses, and the values that their declarations stand for.
//!
//! ```text
//! pattern P {a, b} = p     matcher p = P a b; matcher _ = NoMatch
//!                          P a b = p
//!                          a (P a _) = a
//! ```

use smallvec::smallvec;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::limits::recurse;
use tylab_names::{Name, Symbol, synonyms};
use tylab_syntax::{Extension, Parse};

use super::written::{SynonymPart, WrittenValue, synonym_head};
use super::{Buffer, Lowerer};
use crate::block::{Block, Written};
use crate::names::{Entry, Shape, Sort};
use crate::tree::{K, Syntax, ident};
use crate::*;

/// Uses.
impl Lowerer<'_> {
    /// The use of a synonym that is written as the constructor pattern `matched`.
    pub(super) fn synonym_pat(
        &mut self,
        (name, span): (Name, Span),
        matched: Pat,
        whole: Span,
    ) -> Pat {
        let matcher = synonyms::matcher(name);
        self.mention(matcher);
        let matcher = self.body.add(Expr::Global(matcher), span);
        Pat::Synonym { matcher, matched: self.body.add(matched, whole) }
    }

    /// A synonym in an expression.
    pub(super) fn builder(&mut self, name: Name, shape: Option<&Shape>, span: Span) -> Expr {
        if shape.is_some_and(|shape| !shape.has_builder) {
            let message = format!("the pattern `{name}` only matches, and builds no value");
            let error = Diagnostic::error(codes::ONE_WAY_SYNONYM, span, message);
            self.report.push(error.note("to build with it, declare it with `=`, or add a `where`"));
            return Expr::Error;
        }
        self.mention(name);
        Expr::Global(name)
    }

    /// `r { b = e }` is `case r of P a _ -> P a e`.
    pub(super) fn synonym_update(
        &mut self,
        record: ExprId,
        shape: &Shape,
        fields: &[FieldExpr],
        span: Span,
    ) -> Expr {
        let (mut old, mut new) = (Buffer::new(), Buffer::new());
        for field in &shape.fields {
            let (pat, value) = match fields.iter().find(|it| Some(it.field) == field.name) {
                Some(updated) => (Pat::Wildcard, updated.value),
                None => {
                    let kept = self.new_local(field.name.map_or("old".into(), Name::ident), span);
                    (Pat::Var(kept), self.body.add(Expr::Local(kept), span))
                }
            };
            old.push(self.body.add(pat, span));
            new.push(value);
        }
        let builder = self.builder(shape.name, Some(shape), span);
        let (pat, rebuilt) =
            (self.whole_pattern(shape.name, &old, span), self.applied(builder, &new, span));
        let alternative = self.plain_clause(&[pat], rebuilt, span);
        Expr::Case { scrutinee: record, alternatives: self.body.list(&[alternative]) }
    }

    fn whole_pattern(&mut self, constructor: Name, arguments: &[PatId], span: Span) -> PatId {
        let matched =
            Pat::Con { constructor, span, arguments: self.body.list(arguments), infix: false };
        let pat = self.synonym_pat((constructor, span), matched, span);
        self.body.add(pat, span)
    }

    fn applied(&mut self, function: Expr, arguments: &[ExprId], span: Span) -> ExprId {
        let function = self.body.add(function, span);
        if arguments.is_empty() {
            return function;
        }
        let arguments = self.body.list(arguments);
        self.body.add(Expr::Apply { function, arguments }, span)
    }

    /// The names in each `COMPLETE` pragma.
    pub(crate) fn complete_sets(&mut self, parse: &Parse<'_>) -> Vec<Vec<Name>> {
        if !self.has(Extension::PatternSynonyms) {
            return Vec::new();
        }
        self.report.begin(None);
        let pragmas = parse.items_but_equations().filter(|node| node.kind() == K::Complete);
        let set = |pragma: Syntax<'_>| {
            let names = pragma.children().filter(|it| it.kind() == K::Con);
            names.map(|it| Some(self.global(Namespace::Value, it)?.name)).collect()
        };
        pragmas.filter_map(set).collect()
    }
}

/// Declarations.
impl Lowerer<'_> {
    pub(super) fn synonym_value(
        &mut self,
        written: &WrittenValue<'_>,
        synonym: Name,
        part: SynonymPart,
        number: u32,
    ) -> Value {
        let (Some(Written::Pattern(node)), [defined]) = (&written.binding, &written.names[..])
        else {
            unreachable!("a part of a synonym has the declaration and one name")
        };
        let is_selector = matches!(part, SynonymPart::Selector(_));
        let owner = if is_selector { defined.name } else { synonym }.ident();
        self.report.begin(Some(owner));
        let binder = self.new_local(owner, defined.span);
        let signature = defined.signature.filter(|_| !is_selector).map(|(_, ty)| {
            let signature = self.signature(ty);
            self.enter_type_variables(self.scoped_variables(ty, signature));
            signature
        });
        let binding = match (part, node.child(K::Where)) {
            (SynonymPart::Matcher, _) => self.matcher(*node, synonym, binder),
            (SynonymPart::Builder, Some(clauses)) => self.written_builder(clauses, synonym, binder),
            (SynonymPart::Builder, None) => self.implied_builder(*node, synonym, binder),
            (SynonymPart::Selector(position), _) => self.selector(*node, synonym, position, binder),
        };
        if let SynonymPart::Builder = part {
            self.mention(synonyms::matcher(synonym));
        }
        self.decide_fields(None);
        Value {
            kind: ValueKind::OfSynonym { signature },
            definitions: smallvec![Definition { name: defined.name, binder }],
            binding: Some(binding),
            owner,
            span: node.span(),
            mentions: self.mentions(),
            broken: written.broken || self.report.is_broken(),
            body: Box::new(self.finish_body(number)),
        }
    }

    fn function_of(&mut self, binder: LocalId, clauses: &[Clause], span: Span) -> BindingId {
        let clauses = self.body.list(clauses);
        self.body.add(Binding::Function { binder, clauses }, span)
    }

    /// The pattern of a declaration. Its variables stay in scope.
    fn right_side(&mut self, declaration: Syntax<'_>) -> PatId {
        let pattern = self.params(declaration.children().nth(2));
        self.body[pattern][0]
    }

    fn matcher(&mut self, node: Syntax<'_>, synonym: Name, binder: LocalId) -> BindingId {
        let ((head, parameters), pat) = (synonym_head(node), self.right_side(node));
        let mut fields = Buffer::new();
        for (at, &parameter) in parameters.iter().enumerate() {
            let (name, span) = (ident(parameter), parameter.name_span());
            if let Some(earlier) = parameters[..at].iter().find(|&&it| ident(it) == name) {
                self.bound_twice(name, span, earlier.name_span());
            }
            let field = self.variables.get(name).map_or(Expr::Error, Expr::Local);
            if field == Expr::Error {
                let message = format!("the pattern of `{synonym}` does not bind `{name}`");
                self.report.error(codes::UNKNOWN_VARIABLE, span, message);
            }
            fields.push(self.body.add(field, span));
        }
        let span = head.name_span();
        let found = self.applied(Expr::Con(synonym), &fields, span);
        let anything = self.body.add(Pat::Wildcard, span);
        let nothing = self.body.add(Expr::Con(synonyms::no_match(synonym)), span);
        let clauses = [(pat, found), (anything, nothing)]
            .map(|(pat, outcome)| self.plain_clause(&[pat], outcome, node.span()));
        self.function_of(binder, &clauses, node.span())
    }

    fn selector(
        &mut self,
        node: Syntax<'_>,
        synonym: Name,
        position: usize,
        binder: LocalId,
    ) -> BindingId {
        let span = self.body.span(binder);
        let field = self.new_local(self.body[binder].name, span);
        let argument = |at| if at == position { Pat::Var(field) } else { Pat::Wildcard };
        let arguments = (0..synonym_head(node).1.len()).map(argument);
        let arguments: Buffer<_> = arguments.map(|pat| self.body.add(pat, span)).collect();
        let (pat, field) = (
            self.whole_pattern(synonym, &arguments, span),
            self.body.add(Expr::Local(field), span),
        );
        let clause = self.plain_clause(&[pat], field, span);
        self.function_of(binder, &[clause], span)
    }

    fn written_builder(
        &mut self,
        clauses: Syntax<'_>,
        synonym: Name,
        binder: LocalId,
    ) -> BindingId {
        let mut own = None;
        for written in &Block::read(Some(clauses)).bindings {
            match written {
                Written::Function(function)
                    if function.name == synonym.ident() && own.is_none() =>
                {
                    own = Some(self.function(function, binder, self.scope.fixity(synonym)));
                }
                other => {
                    let message = format!("this `where` can only define `{synonym}`");
                    self.report.error(codes::MISPLACED_BINDING, other.span(), message);
                }
            }
        }
        own.unwrap_or_else(|| {
            self.report.mark_broken();
            let (span, error) = (clauses.span(), self.body.add(Expr::Error, clauses.span()));
            let clause = self.plain_clause(&[], error, span);
            self.function_of(binder, &[clause], span)
        })
    }

    /// The pattern, read as an expression.
    fn implied_builder(&mut self, node: Syntax<'_>, synonym: Name, binder: LocalId) -> BindingId {
        let pat = self.scoped(|this| this.right_side(node));
        let parameter = |it: &Syntax<'_>| {
            let local = self.new_local(ident(*it), it.name_span());
            self.variables.bind(ident(*it), local);
            self.body.add(Pat::Var(local), it.name_span())
        };
        let parameters: Buffer<_> = synonym_head(node).1.iter().map(parameter).collect();
        let expr = self.inverse(pat).unwrap_or_else(|(span, why)| {
            let message = format!("`{synonym}` is declared with `=`, but {why}");
            let error = Diagnostic::error(codes::NOT_INVERTIBLE, span, message);
            self.report
                .push(error.note("declare it with `<-`, and say in a `where` how to build it"));
            self.body.add(Expr::Error, span)
        });
        let clause = self.plain_clause(&parameters, expr, node.span());
        self.function_of(binder, &[clause], node.span())
    }

    /// The expression that looks like a pattern, or the part that stands in the way and why.
    fn inverse(&mut self, id: PatId) -> Result<ExprId, (Span, String)> {
        let span = self.body.span(id);
        let expr = recurse(|| {
            Ok(match self.body[id] {
                Pat::Error(_) => Expr::Error,
                Pat::Var(local) => self.parameter_named(self.body[local].name, span)?,
                Pat::Literal { literal, negated: false } => Expr::Literal(literal),
                Pat::Literal { literal, .. } => {
                    Expr::Negate(self.body.add(Expr::Literal(literal), span))
                }
                Pat::Paren(pat) | Pat::Bang(pat) | Pat::Annotated { pat, .. } => {
                    Expr::Paren(self.inverse(pat)?)
                }
                Pat::Tuple(parts) => Expr::Tuple(self.inverses(parts)?),
                Pat::List(parts) => Expr::List(self.inverses(parts)?),
                Pat::Synonym { matched, .. } => Expr::Paren(self.inverse(matched)?),
                Pat::Con { constructor, span, arguments, .. } => {
                    let function = self.inverse_of_name(constructor, span)?;
                    if arguments.is_empty() {
                        return Ok(function);
                    }
                    let function = self.body.add(function, span);
                    Expr::Apply { function, arguments: self.inverses(arguments)? }
                }
                Pat::Record { constructor, span, arity, fields } => {
                    let constructor = self.inverse_of_name(constructor, span)?;
                    let constructor = self.body.add(constructor, span);
                    let mut values = Buffer::new();
                    for FieldPat { field, span, position, pat } in
                        Buffer::from_slice(&self.body[fields])
                    {
                        values.push(FieldExpr { field, span, position, value: self.inverse(pat)? });
                    }
                    Expr::Record { constructor, arity, fields: self.body.list(&values) }
                }
                Pat::Wildcard | Pat::As { .. } | Pat::Lazy(_) | Pat::View { .. } => {
                    return Err((span, "this part of its pattern is no expression".to_owned()));
                }
            })
        })?;
        Ok(self.body.add(expr, span))
    }

    fn inverses(&mut self, parts: List<PatId>) -> Result<List<ExprId>, (Span, String)> {
        let parts =
            Buffer::from_slice(&self.body[parts]).into_iter().map(|part| self.inverse(part));
        let parts = parts.collect::<Result<Buffer<_>, _>>()?;
        Ok(self.body.list(&parts))
    }

    fn parameter_named(&self, name: Symbol, span: Span) -> Result<Expr, (Span, String)> {
        let local = self.variables.get(name);
        local.map(Expr::Local).ok_or_else(|| (span, format!("`{name}` is none of its parameters")))
    }

    fn inverse_of_name(&mut self, name: Name, span: Span) -> Result<Expr, (Span, String)> {
        let entry = self.scope.entry(Namespace::Value, name);
        let synonym = entry.filter(|it| matches!(it.sort, Sort::PatternSynonym { .. }));
        match synonym.and_then(Entry::shape) {
            None => Ok(Expr::Con(name)),
            Some(shape) if !shape.has_builder => Err((span, format!("`{name}` only matches"))),
            shape => Ok(self.builder(name, shape, span)),
        }
    }
}
