//! Expressions and statements.

use tylab_diagnostics::Span;
use tylab_names::limits::{NUMBER_LENGTH, recurse};
use tylab_names::{Name, Symbol, known};
use tylab_syntax::literal;

use super::Lowerer;
use crate::names::{Entry, Failure, Sort, Unknown, similar};
use crate::tree::{Children, K, Required, Syntax, first, next_before_last, pair};
use crate::unsupported::is_unsupported;
use crate::*;

impl Lowerer<'_> {
    pub(crate) fn expr(&mut self, node: Syntax<'_>) -> ExprId {
        match node.kind() {
            K::Var | K::Con => self.name(node, node.span()).0,
            _ => recurse(|| self.other_expr(node)),
        }
    }

    #[inline(never)]
    fn other_expr(&mut self, node: Syntax<'_>) -> ExprId {
        let mut children = node.children();
        let expr = match node.kind() {
            _ if self.changes_meanings
                && let Some(changed) = self.changed_expr(node) =>
            {
                changed
            }
            K::App
                if self.may_apply_types
                    && children.clone().any(|it| it.kind() == K::TypeArgument) =>
            {
                self.type_application(node)
            }
            K::App => {
                let function = self.expr(children.required());
                Expr::Apply { function, arguments: self.exprs(children) }
            }
            K::Paren => Expr::Paren(self.expr(children.required())),
            K::List if children.is_empty() => Expr::Con(known::LIST),
            K::Infix => return self.expr_chain(node).0,
            _ => self.compound(node),
        };
        self.body.add(expr, node.span())
    }

    #[inline(always)]
    fn exprs(&mut self, nodes: Children<'_>) -> List<ExprId> {
        self.each(nodes, Self::expr)
    }

    #[inline(never)]
    pub(super) fn compound(&mut self, node: Syntax<'_>) -> Expr {
        let mut children = node.children();
        match node.kind() {
            K::Integer | K::Float | K::Char | K::String => Expr::Literal(self.literal(node)),
            K::LeftSection => self.left_section(node),
            K::RightSection => self.right_section(node),
            K::TupleCon => Expr::Con(known::tuple(node.arity())),
            K::Tuple if children.is_empty() => Expr::Con(known::UNIT),
            K::Tuple => Expr::Tuple(self.exprs(children)),
            K::TupleSection => {
                Expr::TupleSection(self.each(children, |this, slot| {
                    (slot.kind() != K::Missing).then(|| this.expr(slot))
                }))
            }
            K::List => Expr::List(self.exprs(children)),
            K::EnumFrom | K::EnumFromTo | K::EnumFromThen | K::EnumFromThenTo => {
                let has_step = matches!(node.kind(), K::EnumFromThen | K::EnumFromThenTo);
                let from = self.expr(children.required());
                let then = has_step.then(|| self.expr(children.required()));
                Expr::Enumeration { from, then, to: children.next().map(|to| self.expr(to)) }
            }
            K::Comprehension => self.scoped(|this| {
                let element = children.required();
                let qualifiers = this.each(children, Self::stmt);
                Expr::Comprehension { element: this.expr(element), qualifiers }
            }),
            K::Lambda => self.scoped(|this| {
                let params = this.params(std::iter::from_fn(|| next_before_last(&mut children)));
                Expr::Lambda { params, body: this.expr(children.required()) }
            }),
            K::LambdaCase => Expr::LambdaCase(self.each(children, Self::alternative)),
            K::Case => {
                let scrutinee = self.expr(children.required());
                Expr::Case { scrutinee, alternatives: self.each(children, Self::alternative) }
            }
            K::Let => self.scoped(|this| {
                let groups = this.local_block(children.required());
                Expr::Let { groups, body: this.expr(children.required()) }
            }),
            K::If => {
                let [condition, then, otherwise] = [(); 3].map(|()| self.expr(children.required()));
                Expr::If { condition, then, otherwise }
            }
            K::MultiWayIf => Expr::MultiIf(self.each(children, Self::guarded)),
            K::Do => self.scoped(|this| {
                let stmts = this.stmts_before_last(&mut children);
                Expr::Do { stmts, last: this.expr(first(children.required())) }
            }),
            K::Typed => self.annotated(node),
            K::ImplicitVar => Self::implicit_variable(node),
            K::Record => self.construction(node),
            K::RecordUpdate => self.update(node),
            K::FieldAccess => self.field_access(node),
            K::Projection => self.projection(node),
            _ if let Some(extended) = self.extended_expr(node) => extended,
            _ if is_unsupported(node) => {
                self.report.unsupported(node);
                Expr::Error
            }
            _ => self.hole(node.text(), node.span()),
        }
    }

    /// Once the type of the hole is known, the error is worded anew.
    fn hole(&mut self, text: &str, span: Span) -> Expr {
        self.report.error(
            codes::HOLE,
            span,
            format!("`{text}` stands where an expression belongs"),
        );
        Expr::Error
    }

    fn annotated(&mut self, node: Syntax<'_>) -> Expr {
        let (expr, ty) = pair(node);
        if self.is_partial(ty) {
            return self.partially_annotated(expr, ty);
        }
        let signature = self.signature(ty);
        self.scoped(|this| {
            this.enter_type_variables(this.scoped_variables(ty, signature));
            Expr::Annotated { expr: this.expr(expr), signature }
        })
    }

    /// A variable or constructor, with its fixity.
    #[inline(always)]
    pub(super) fn name(&mut self, node: Syntax<'_>, span: Span) -> (ExprId, Option<Fixity>) {
        let (qualifier, ident) = node.symbol();
        self.spelled(node, qualifier, ident, span)
    }

    /// What `node` would mean if it were spelled so.
    #[inline(always)]
    pub(super) fn spelled(
        &mut self,
        node: Syntax<'_>,
        qualifier: Option<&str>,
        ident: Symbol,
        span: Span,
    ) -> (ExprId, Option<Fixity>) {
        if qualifier.is_none() {
            if let Some(local) = self.variables.get(ident).filter(|_| node.kind() == K::Var) {
                let expr = self.use_local(local);
                return (self.body.add(expr, span), Some(self.local_fixity(local)));
            }
            if let Some((name, fixity)) = self.values.get(ident) {
                return (self.use_global(node, name, span), Some(fixity));
            }
        }
        self.look_up_global(node, qualifier, ident, span)
    }

    #[inline(always)]
    fn use_global(&mut self, node: Syntax<'_>, name: Name, span: Span) -> ExprId {
        if node.kind() != K::Var {
            return self.body.add(Expr::Con(name), span);
        }
        self.mention(name);
        self.body.add(Expr::Global(name), span)
    }

    #[inline(never)]
    fn look_up_global(
        &mut self,
        node: Syntax<'_>,
        qualifier: Option<&str>,
        ident: Symbol,
        span: Span,
    ) -> (ExprId, Option<Fixity>) {
        match self.find(Namespace::Value, qualifier, ident) {
            Ok(entry @ Entry { sort: Sort::PatternSynonym { .. }, .. }) => {
                let builder = self.builder(entry.name, entry.shape(), node.name_span());
                (self.body.add(builder, span), Some(entry.fixity))
            }
            Ok(entry) if entry.sort != Sort::EntityPattern => {
                if qualifier.is_none() {
                    self.values.replace(ident, Some((entry.name, entry.fixity)));
                }
                (self.use_global(node, entry.name, span), Some(entry.fixity))
            }
            found => {
                let (expr, fixity) = self.not_a_value(node, qualifier, ident, found.map(drop));
                (self.body.add(expr, span), fixity)
            }
        }
    }

    #[cold]
    fn not_a_value(
        &mut self,
        node: Syntax<'_>,
        qualifier: Option<&str>,
        ident: Symbol,
        found: Result<(), Failure>,
    ) -> (Expr, Option<Fixity>) {
        let may_be_local = qualifier.is_none() && node.kind() == K::Var;
        match found {
            Ok(()) => {
                let message = format!("the entity `{ident}` is a pattern, and builds no value");
                self.report.error(codes::PATTERN_ONLY, node.name_span(), message);
            }
            Err(Failure::Unknown) if may_be_local && self.unknown_are_metas => {
                return (Expr::Local(self.bind_meta(ident, node.span())), Some(Fixity::DEFAULT));
            }
            Err(Failure::Unknown) if may_be_local && self.report.is_hole(ident) => {
                return (self.hole(ident.as_str(), node.name_span()), Some(Fixity::DEFAULT));
            }
            Err(Failure::Unknown) if qualifier.is_none() => {
                let mut unknown = Unknown::new(Namespace::Value, node);
                unknown.nearby = similar(ident, self.variables.nearby());
                self.report.unknown(unknown);
            }
            Err(Failure::Ambiguous(_)) if let Some(selector) = self.duplicate_selector(node) => {
                return (selector, Some(Fixity::DEFAULT));
            }
            Err(failure) => self.report.unresolved(failure, Namespace::Value, node),
        }
        (Expr::Error, None)
    }

    #[inline]
    pub(super) fn local_fixity(&self, local: LocalId) -> Fixity {
        self.locals[index(local)].fixity.map_or(Fixity::DEFAULT, |(fixity, _)| fixity)
    }

    #[inline]
    pub(super) fn use_local(&mut self, local: LocalId) -> Expr {
        if let Some((depth, used)) = self.locals[index(local)].site {
            let block = &mut self.blocks[depth as usize];
            block.edges.push((block.current, used));
        }
        Expr::Local(local)
    }

    pub(super) fn literal(&mut self, node: Syntax<'_>) -> Literal {
        self.literal_of(node.kind(), node.text(), node.span())
    }

    #[cold]
    pub(super) fn long_number(&mut self, span: Span) -> Literal {
        let message = format!("this number passes the limit of {NUMBER_LENGTH} characters");
        self.report.error(codes::LONG_NUMBER, span, message);
        Literal::Integer(self.body.text("0"))
    }

    pub(super) fn literal_of(&mut self, kind: K, text: &str, span: Span) -> Literal {
        match kind {
            K::Integer | K::Float if text.len() > NUMBER_LENGTH => self.long_number(span),
            K::Float if text.contains(['x', 'X']) => self.hexadecimal_fraction(text, span),
            K::Integer if is_plain_decimal(text) => Literal::Integer(self.body.text(text)),
            K::Integer => Literal::Integer(self.body.text(&decimal_digits(text))),
            K::Float if text.contains(['_', 'E', '+']) => {
                Literal::Float(self.body.text(&text.replace(['_', '+'], "").replace('E', "e")))
            }
            K::Float => Literal::Float(self.body.text(text)),
            K::Char => Literal::Char(literal::character(text)),
            _ => Literal::String(self.body.text(&literal::string(text))),
        }
    }

    fn alternative(&mut self, node: Syntax<'_>) -> Clause {
        let (pat, rhs) = pair(node);
        self.scoped(|this| Clause {
            params: this.params([pat]),
            rhs: this.rhs(rhs),
            span: node.span(),
        })
    }

    /// The caller ends the scope of the `where` bindings.
    pub(super) fn rhs(&mut self, node: Syntax<'_>) -> Rhs {
        let (only, after) = (first(node), node.size() - 1);
        if only.size() == after && only.kind() != K::Guarded {
            let branch = Branch { guards: List::EMPTY, expr: self.expr(only) };
            return Rhs { groups: List::EMPTY, branches: self.body.list(&[branch]) };
        }
        let groups = match node.child(K::Where) {
            Some(block) => recurse(|| self.local_block(block)),
            None => List::EMPTY,
        };
        let branches = node.children().filter(|child| child.kind() != K::Where);
        let branches = self.each(branches, |this, branch| match branch.kind() {
            K::Guarded => this.guarded(branch),
            _ => Branch { guards: List::EMPTY, expr: this.expr(branch) },
        });
        Rhs { groups, branches }
    }

    /// `params = expr`, which nobody wrote in this form.
    pub(super) fn plain_clause(&mut self, params: &[PatId], expr: ExprId, span: Span) -> Clause {
        let branches = self.body.list(&[Branch { guards: List::EMPTY, expr }]);
        Clause { params: self.body.list(params), rhs: Rhs { groups: List::EMPTY, branches }, span }
    }

    /// The right-hand side of a definition that could not be parsed.
    pub(super) fn missing_rhs(&mut self, span: Span) -> Rhs {
        let expr = self.body.add(Expr::Error, span);
        Rhs {
            groups: List::EMPTY,
            branches: self.body.list(&[Branch { guards: List::EMPTY, expr }]),
        }
    }

    fn guarded(&mut self, node: Syntax<'_>) -> Branch {
        let mut children = node.children();
        self.scoped(|this| {
            let guards = this.stmts_before_last(&mut children);
            Branch { guards, expr: this.expr(children.required()) }
        })
    }

    fn stmts_before_last(&mut self, children: &mut Children<'_>) -> List<Stmt> {
        self.each(std::iter::from_fn(|| next_before_last(children)), Self::stmt)
    }

    /// What the statement binds stays in scope.
    pub(super) fn stmt(&mut self, node: Syntax<'_>) -> Stmt {
        match node.kind() {
            K::BindStatement => {
                let (pat, expr) = pair(node);
                let expr = self.expr(expr);
                self.begin_binders(false);
                Stmt::Bind { pat: self.pat(pat), expr }
            }
            K::LetStatement => Stmt::Let(recurse(|| self.local_block(first(node)))),
            K::ExprStatement => Stmt::Expr(self.expr(first(node))),
            _ => Stmt::Expr(self.expr(node)),
        }
    }
}

fn is_plain_decimal(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit()) && (text == "0" || !text.starts_with('0'))
}

/// An integer literal of any radix, in decimal and without leading zeros.
pub(super) fn decimal_digits(text: &str) -> String {
    let literal = literal::integer(text);
    if literal.radix == 10 {
        let digits = literal.digits.trim_start_matches('0');
        return if digits.is_empty() { "0" } else { digits }.to_owned();
    }
    num_bigint::BigUint::parse_bytes(literal.digits.as_bytes(), literal.radix)
        .unwrap_or_default()
        .to_string()
}
