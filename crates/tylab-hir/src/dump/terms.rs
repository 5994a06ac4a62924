//! Prints bindings, expressions and patterns.

use tylab_names::limits::recurse;

use super::Printer;
use crate::*;

impl Printer<'_> {
    /// Says whether there is a signature.
    pub(super) fn local_signature(&mut self, local: LocalId) -> bool {
        let signature = self.body[local].signature;
        signature.inspect(|&it| self.local(local).put(" :: ").signature(it)).is_some()
    }

    pub(super) fn binding(&mut self, id: BindingId) {
        let body = self.body;
        let signature = |p: &mut Self, local| {
            if p.local_signature(local) {
                p.newline();
            }
        };
        match body[id] {
            Binding::Function { binder, clauses } => {
                signature(self, binder);
                for (number, clause) in body[clauses].iter().enumerate() {
                    if number > 0 {
                        self.newline();
                    }
                    self.local(binder).arguments(clause.params).rhs(clause.rhs, "=");
                }
            }
            Binding::Pattern { pat, binders, rhs } => {
                body[binders].iter().for_each(|&binder| signature(self, binder));
                self.pat(pat).rhs(rhs, "=");
            }
        }
    }

    fn local(&mut self, id: LocalId) -> &mut Self {
        let name = self.body[id].name;
        self.put(format_args!("{name}#{}", index(id)))
    }

    fn groups(&mut self, groups: List<Group>) -> &mut Self {
        let body = self.body;
        recurse(|| {
            self.lines(&body[groups], |p, group| match (&body[group.bindings], group.recursive) {
                (&[only], false) => p.binding(only),
                (bindings, _) => _ = p.put("recursive").lines(bindings, |p, &it| p.binding(it)),
            })
        })
    }

    fn rhs(&mut self, rhs: Rhs, sign: &str) {
        match &self.body[rhs.branches] {
            [only] if only.guards.is_empty() => self.put(format_args!(" {sign} ")).expr(only.expr),
            _ => self.branches(rhs.branches, sign),
        };
        if !rhs.groups.is_empty() {
            self.lines([rhs.groups], |p, groups| _ = p.put("where").groups(groups));
        }
    }

    fn branches(&mut self, branches: List<Branch>, sign: &str) -> &mut Self {
        self.lines(&self.body[branches], |p, branch| {
            let body = p.body;
            p.put("| ").separated(&body[branch.guards], ", ", Self::stmt);
            p.put(format_args!(" {sign} ")).expr(branch.expr);
        })
    }

    fn alternatives(&mut self, alternatives: List<Clause>) -> &mut Self {
        self.lines(&self.body[alternatives], |p, it| p.pats(it.params, " ").rhs(it.rhs, "->"))
    }

    fn stmt(&mut self, stmt: Stmt) {
        match stmt {
            Stmt::Expr(expr) => self.expr(expr),
            Stmt::Bind { pat, expr } => self.pat(pat).put(" <- ").expr(expr),
            Stmt::Let(groups) => self.put("let").groups(groups),
        };
    }

    fn literal(&mut self, literal: Literal) -> &mut Self {
        let body = self.body;
        match literal {
            Literal::Integer(text) | Literal::Float(text) => self.put(&body[text]),
            Literal::Char(character) => self.put(format_args!("{character:?}")),
            Literal::String(text) => self.put(format_args!("{:?}", &body[text])),
        }
    }

    fn exprs(&mut self, exprs: &[ExprId], separator: &str) -> &mut Self {
        self.separated(exprs, separator, |p, expr| _ = p.expr(expr))
    }

    fn field_exprs(&mut self, fields: List<FieldExpr>) -> &mut Self {
        let print = |p: &mut Self, it: FieldExpr| _ = p.name(it.field).put(" = ").expr(it.value);
        let body = self.body;
        self.put('{').separated(&body[fields], ", ", print).put('}')
    }

    fn optional(&mut self, prefix: &str, expr: Option<ExprId>) -> &mut Self {
        match expr {
            Some(expr) => self.put(prefix).expr(expr),
            None => self,
        }
    }

    fn expr(&mut self, id: ExprId) -> &mut Self {
        let body = self.body;
        recurse(|| match body[id] {
            Expr::Error => self.put("<error>"),
            Expr::Local(local) => self.local(local),
            Expr::Global(name) | Expr::Con(name) => self.name(name),
            Expr::Literal(literal) => self.literal(literal),
            Expr::Paren(inner) => self.expr(inner),
            Expr::List(elements) => self.put('[').exprs(&body[elements], ", ").put(']'),
            Expr::Enumeration { from, then, to } => {
                self.put('[').expr(from).optional(", ", then).put(" ..").optional(" ", to).put(']')
            }
            Expr::Comprehension { element, qualifiers } => self
                .put('[')
                .expr(element)
                .put(" | ")
                .separated(&body[qualifiers], ", ", Self::stmt)
                .put(']'),
            Expr::Record { constructor, fields, .. } => self.expr(constructor).field_exprs(fields),
            Expr::Update { record, fields, .. } => self.expr(record).field_exprs(fields),
            compound => self.put('(').bracketed(compound).put(')'),
        })
    }

    /// The inside of an expression that is printed in parentheses.
    fn bracketed(&mut self, expr: Expr) -> &mut Self {
        let all = self.body;
        match expr {
            Expr::Apply { function, arguments } => {
                self.expr(function).put(' ').exprs(&all[arguments], " ")
            }
            Expr::TypeApply { function, arguments } => {
                self.expr(function).put(' ').separated(&all[arguments], " ", |p, it| {
                    match it.signature {
                        Some(signature) => p.put('@').signature(signature),
                        None => _ = p.put("@_"),
                    }
                })
            }
            Expr::Infix { left, operator, right } => self.exprs(&[left, operator, right], " "),
            Expr::Negate(operand) => self.put('-').expr(operand),
            Expr::LeftSection { operand, operator } => {
                self.exprs(&[operand, operator], " ").put(" _")
            }
            Expr::RightSection { operator, operand } => {
                self.put("_ ").exprs(&[operator, operand], " ")
            }
            Expr::Tuple(components) => self.exprs(&all[components], ", "),
            Expr::TupleSection(slots) => {
                self.separated(&all[slots], ",", |p, it| _ = p.optional("", it))
            }
            Expr::Lambda { params, body } => {
                self.put('\\').pats(params, " ").put(" -> ").expr(body)
            }
            Expr::LambdaCase(alternatives) => self.put("\\case").alternatives(alternatives),
            Expr::Let { groups, body } => {
                self.put("let").groups(groups).lines([body], |p, body| _ = p.put("in ").expr(body))
            }
            Expr::If { condition, then, otherwise } => self
                .put("if ")
                .expr(condition)
                .put(" then ")
                .expr(then)
                .put(" else ")
                .expr(otherwise),
            Expr::MultiIf(branches) => self.put("if").branches(branches, "->"),
            Expr::Case { scrutinee, alternatives } => {
                self.put("case ").expr(scrutinee).put(" of").alternatives(alternatives)
            }
            Expr::Do { stmts, last } => self
                .put("do")
                .lines(all[stmts].iter().copied().chain([Stmt::Expr(last)]), Self::stmt),
            Expr::Annotated { expr, signature } => {
                self.expr(expr).put(" :: ").signature(signature);
                self
            }
            _ => self,
        }
    }

    fn pats(&mut self, pats: List<PatId>, separator: &str) -> &mut Self {
        self.separated(&self.body[pats], separator, |p, pat| _ = p.pat(pat))
    }

    fn arguments(&mut self, pats: List<PatId>) -> &mut Self {
        self.put(if pats.is_empty() { "" } else { " " }).pats(pats, " ")
    }

    fn pat(&mut self, id: PatId) -> &mut Self {
        let body = self.body;
        recurse(|| match body[id] {
            Pat::Error(inner) => self.put("(<error>").arguments(inner).put(')'),
            Pat::Wildcard => self.put('_'),
            Pat::Var(local) => self.local(local),
            Pat::As { binder, pat } => self.local(binder).put('@').pat(pat),
            Pat::Literal { literal, negated } => {
                self.put(if negated { "-" } else { "" }).literal(literal)
            }
            Pat::Con { constructor, arguments, infix, .. } => match body[arguments] {
                [] => self.name(constructor),
                [left, right] if infix => {
                    self.put('(').pat(left).put(' ').name(constructor).put(' ').pat(right).put(')')
                }
                _ => self.put('(').name(constructor).arguments(arguments).put(')'),
            },
            Pat::Record { constructor, fields, .. } => {
                let print =
                    |p: &mut Self, it: FieldPat| _ = p.name(it.field).put(" = ").pat(it.pat);
                self.name(constructor).put('{').separated(&body[fields], ", ", print).put('}')
            }
            Pat::Tuple(components) => self.put('(').pats(components, ", ").put(')'),
            Pat::List(elements) => self.put('[').pats(elements, ", ").put(']'),
            Pat::Paren(inner) => self.pat(inner),
            Pat::Lazy(inner) => self.put('~').pat(inner),
            Pat::Bang(inner) => self.put('!').pat(inner),
            Pat::View { function, pat } => {
                self.put('(').expr(function).put(" -> ").pat(pat).put(')')
            }
            Pat::Synonym { matched, .. } => self.pat(matched),
            Pat::Annotated { pat, signature } => {
                self.put('(').pat(pat).put(" :: ").signature(signature);
                self.put(')')
            }
        })
    }
}
