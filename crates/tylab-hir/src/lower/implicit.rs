//! Implicit parameters, which become uses of functions that the environment has built in.
//!
//! `?x` is a variable of type `(?x :: a) => a`. A block of bindings first names its values, and each
//! expression in its scope then becomes an argument of a function that gives it the parameters:
//!
//! ```text
//! let ?x = a; ?y = b in e    ⟹    let x = a; y = b in (let ?x ?y) x y e
//! ```

use tylab_names::{Name, Symbol, known};

use super::{Buffer, Lowerer};
use crate::tree::{K, Syntax, pair};
use crate::*;

fn built_in(text: &str) -> Name {
    known::BUILTIN.name(text)
}

impl Lowerer<'_> {
    pub(super) fn implicit_variable(node: Syntax<'_>) -> Expr {
        Expr::Global(built_in(node.text()))
    }

    /// The values of a block that binds implicit parameters. None of them sees the others.
    pub(super) fn implicit_block(&mut self, block: Syntax<'_>) -> List<Group> {
        let is_implicit = |node: &Syntax<'_>| node.kind() == K::ImplicitBinding;
        if let Some(other) = block.children().find(|it| !is_implicit(it) && it.kind() != K::Broken)
        {
            let message = "a block that binds implicit parameters can hold nothing else";
            self.report.error(codes::MISPLACED_BINDING, other.span(), message);
        }
        self.each(block.children().filter(is_implicit), |this, node| {
            let (name, value) = pair(node);
            let value = this.expr(value);
            let clause = this.plain_clause(&[], value, node.span());
            let clauses = this.body.list(&[clause]);
            let binder = this.new_local(Symbol::new(name.text()), name.span());
            let binding = this.body.add(Binding::Function { binder, clauses }, node.span());
            let mut earlier = block.children().filter(is_implicit).map(|it| pair(it).0);
            if let Some(first) =
                earlier.find(|it| it.text() == name.text()).filter(|it| it.span() != name.span())
            {
                this.report.push(crate::report::duplicate_definition(
                    Symbol::new(name.text()),
                    name.span(),
                    first.span(),
                ));
            }
            Group { bindings: this.body.list(&[binding]), recursive: false }
        })
    }

    /// Once a declaration is lowered, passes the parameters of each such block to what it scopes over.
    pub(super) fn pass_implicit_parameters(&mut self) {
        let exprs: Vec<_> = self.body.all::<Expr>().iter().map(|(id, &expr)| (id, expr)).collect();
        for (id, expr) in exprs {
            match expr {
                Expr::Let { groups, body } => self.pass(groups, body),
                Expr::Do { stmts, last } => self.pass_in_do(id, stmts, last),
                Expr::Comprehension { element, qualifiers } => self.pass_along(qualifiers, element),
                _ => {}
            }
        }
        for branch in self.body.branches().to_vec() {
            self.pass_along(branch.guards, branch.expr);
        }
        let of_patterns = self.body.all::<Binding>().values().filter_map(|binding| match binding {
            Binding::Pattern { rhs, .. } => Some(*rhs),
            Binding::Function { .. } => None,
        });
        let sides: Vec<Rhs> =
            self.body.clauses().iter().map(|it| it.rhs).chain(of_patterns).collect();
        for rhs in sides {
            for branch in Buffer::from_slice(&self.body[rhs.branches]) {
                let guards = self.body[branch.guards].to_vec();
                self.pass_to_all(rhs.groups, &guards, branch.expr);
            }
        }
    }

    /// The variables that hold the values of a block, if it binds implicit parameters.
    fn parameters(&self, groups: List<Group>) -> Vec<LocalId> {
        let bindings = self.body[groups].iter().flat_map(|group| &self.body[group.bindings]);
        let is_parameter = |name: Symbol| {
            name.as_str().strip_prefix('?').is_some_and(|it| !Symbol::new(it).is_operator())
        };
        let parameter = |&binding: &BindingId| match self.body[binding] {
            Binding::Function { binder, .. } if is_parameter(self.body[binder].name) => {
                Some(binder)
            }
            _ => None,
        };
        bindings.map_while(parameter).collect()
    }

    fn pass(&mut self, groups: List<Group>, expr: ExprId) {
        let (parameters, span) = (self.parameters(groups), self.body.span(expr));
        if parameters.is_empty() {
            return;
        }
        let names: Vec<&str> = parameters.iter().map(|&it| self.body[it].name.as_str()).collect();
        let function =
            self.body.add(Expr::Global(built_in(&format!("let {}", names.join(" ")))), span);
        let mut arguments: Vec<_> = parameters
            .iter()
            .map(|&it| self.body.add(Expr::Local(it), self.body.span(it)))
            .collect();
        arguments.push(self.body.add(self.body[expr], span));
        *self.body.get_mut(expr) = Expr::Apply { function, arguments: self.body.list(&arguments) };
    }

    /// The statements after such a block become a `do` of their own.
    fn pass_in_do(&mut self, id: ExprId, stmts: List<Stmt>, mut last: ExprId) {
        let mut stmts = self.body[stmts].to_vec();
        let binds = |this: &Self, stmt: &Stmt| matches!(*stmt, Stmt::Let(it) if !this.parameters(it).is_empty());
        while let Some(at) = stmts.iter().rposition(|it| binds(self, it)) {
            let (rest, span) = (self.body.list(&stmts.split_off(at + 1)), self.body.span(id));
            let Some(Stmt::Let(groups)) = stmts.pop() else { return };
            let body = self.body.add(Expr::Do { stmts: rest, last }, span);
            self.pass(groups, body);
            last = self.body.add(Expr::Let { groups, body }, span);
            *self.body.get_mut(id) = Expr::Do { stmts: self.body.list(&stmts), last };
        }
    }

    /// For guards and qualifiers. The later blocks go first, so that they end up innermost.
    fn pass_along(&mut self, stmts: List<Stmt>, last: ExprId) {
        let stmts = self.body[stmts].to_vec();
        for (at, stmt) in stmts.iter().enumerate().rev() {
            if let Stmt::Let(groups) = *stmt {
                self.pass_to_all(groups, &stmts[at + 1..], last);
            }
        }
    }

    fn pass_to_all(&mut self, groups: List<Group>, stmts: &[Stmt], last: ExprId) {
        if self.parameters(groups).is_empty() {
            return;
        }
        for stmt in stmts {
            match *stmt {
                Stmt::Expr(expr) | Stmt::Bind { expr, .. } => self.pass(groups, expr),
                Stmt::Let(inner) => self.pass_to_block(groups, inner),
            }
        }
        self.pass(groups, last);
    }

    fn pass_to_block(&mut self, groups: List<Group>, block: List<Group>) {
        let bindings = self.body[block].iter().flat_map(|group| &self.body[group.bindings]);
        let sides = bindings.flat_map(|&binding| match self.body[binding] {
            Binding::Function { clauses, .. } => {
                self.body[clauses].iter().map(|it| it.rhs).collect()
            }
            Binding::Pattern { rhs, .. } => vec![rhs],
        });
        for rhs in sides.collect::<Vec<_>>() {
            tylab_names::limits::recurse(|| self.pass_to_block(groups, rhs.groups));
            for branch in Buffer::from_slice(&self.body[rhs.branches]) {
                let guards = self.body[branch.guards].to_vec();
                tylab_names::limits::recurse(|| self.pass_to_all(groups, &guards, branch.expr));
            }
        }
    }
}
