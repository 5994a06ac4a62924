//! Resolving names, for a front end that would rather not keep track of scopes.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_types::limits::recurse;
use tylab_types::{Symbol, known};

use crate::{Expr, ExprId, Pattern, PatternId, Unit, VariableId};

impl Unit {
    /// Makes each use of a name a use of the innermost local variable of that name, if one is in scope.
    /// So a front end can lower every variable to an [`Expr::Global`], and call this at the end.
    ///
    /// The variables of a local group are in scope after it, and inside it if it is recursive.
    ///
    /// ```
    /// use tylab_kernel::{Expr, Unit};
    ///
    /// let mut unit = Unit::new();
    /// let (x, body) = (unit.variable("x"), unit.term("x"));
    /// let identity = unit.node(Expr::Lambda(vec![x], body));
    /// unit.define("identity", identity);
    /// unit.resolve_names();
    /// assert!(matches!(unit[body], Expr::Var(variable) if variable == x));
    /// ```
    pub fn resolve_names(&mut self) {
        let mut resolver = Resolver::default();
        self.bindings().for_each(|binding| resolver.expr(self, binding.body));
        for (id, variable) in resolver.resolved {
            self[id] = Expr::Var(variable);
        }
    }
}

#[derive(Default)]
struct Resolver {
    /// The variables of each name that are in scope, the innermost last.
    namesakes: FxHashMap<Symbol, Vec<VariableId>>,
    /// Their names, in the order in which they were bound.
    bound: Vec<Symbol>,
    resolved: Vec<(ExprId, VariableId)>,
    /// The unit may be ill formed, and that is not reported until it is typed.
    seen_exprs: FxHashSet<ExprId>,
    seen_patterns: FxHashSet<PatternId>,
}

impl Resolver {
    fn bind(&mut self, unit: &Unit, variable: VariableId) {
        if unit.has(variable) {
            self.namesakes.entry(unit[variable].name).or_default().push(variable);
            self.bound.push(unit[variable].name);
        }
    }

    /// Ends the scopes of all but the first `kept` variables.
    fn end_scope(&mut self, kept: usize) {
        for name in self.bound.drain(kept..) {
            self.namesakes.entry(name).or_default().pop();
        }
    }

    fn expr(&mut self, unit: &Unit, id: ExprId) {
        let (is_new, outer) = (self.seen_exprs.insert(id), self.bound.len());
        if !is_new || !unit.has(id) {
            return;
        }
        recurse(|| match &unit[id] {
            Expr::Global(name) if name.module() == known::EMBEDDED => {
                let innermost = self.namesakes.get(&name.ident()).and_then(|all| all.last());
                self.resolved.extend(innermost.map(|&variable| (id, variable)));
            }
            Expr::Lambda(parameters, body) => {
                parameters.iter().for_each(|&parameter| self.bind(unit, parameter));
                self.expr(unit, *body);
            }
            Expr::Let(groups, body) => {
                for group in groups {
                    if !group.recursive {
                        group.bindings.iter().for_each(|it| self.expr(unit, it.body));
                    }
                    group.bindings.iter().for_each(|it| self.bind(unit, it.variable));
                    if group.recursive {
                        group.bindings.iter().for_each(|it| self.expr(unit, it.body));
                    }
                }
                self.expr(unit, *body);
            }
            Expr::Match(case) => {
                case.scrutinees.iter().for_each(|&scrutinee| self.expr(unit, scrutinee));
                for clause in &case.clauses {
                    self.patterns(unit, clause.patterns.clone());
                    self.expr(unit, clause.body);
                    self.end_scope(outer);
                }
            }
            _ => unit.for_each_child(id, |child| self.expr(unit, child)),
        });
        self.end_scope(outer);
    }

    fn patterns(&mut self, unit: &Unit, mut pending: Vec<PatternId>) {
        while let Some(id) = pending.pop() {
            let is_new = self.seen_patterns.insert(id);
            if !is_new || !unit.has(id) {
                continue;
            }
            if let Pattern::Var(variable) | Pattern::As(variable, _) = unit[id] {
                self.bind(unit, variable);
            }
            pending.extend(unit[id].parts());
        }
    }
}
