//! `rec` and `mdo` (Erkök and Launchbury, "A Recursive do for Haskell").
//!
//! A segment is a run of statements in which a variable is used before it is bound:
//!
//! ```text
//! rec statements  =  (xs) <- mfix (\ ~(xs) -> do { statements; return (xs) })
//! ```
//!
//! A `rec` is one segment. An `mdo` is cut into the shortest ones, so what is not recursive needs no
//! `MonadFix`. Each variable has up to three binders: the one that is written, an *early* one in the
//! lambda, and a *late* one for the statements after the segment.

use std::ops::Range;

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_names::limits::recurse;
use tylab_names::{Symbol, known};
use tylab_syntax::Extension;

use super::Lowerer;
use super::monadic::Step;
use crate::block::{Block, Written};
use crate::header::Implied;
use crate::tree::{K, Syntax, first};
use crate::*;

/// A variable of a recursive statement.
struct Variable {
    written: LocalId,
    early: LocalId,
    is_used_early: bool,
    late: Option<LocalId>,
}

/// A statement that is not yet in its segment.
struct Pending {
    step: Step,
    exprs: Range<usize>,
    variables: Vec<Variable>,
    /// The last statement of the segment that this one begins, if it begins one.
    reach: Option<usize>,
}

impl Lowerer<'_> {
    /// An `mdo`, or a `do` with a `rec` in it.
    pub(super) fn recursive_do(&mut self, node: Syntax<'_>) -> Expr {
        let mut statements: Vec<_> = node.children().collect();
        let Some(last) = statements.pop() else { return Expr::Error };
        let (operators, mut pending) = (self.operators(), Vec::new());
        let last = self.scoped(|this| {
            let is_recursive = node.kind() == K::Mdo;
            if is_recursive {
                this.bind_early(&statements);
            }
            this.pending_statements(&statements, is_recursive, &mut pending);
            this.expr(first(last))
        });
        // A segment must not hide an operator from the statements after it.
        pending.iter_mut().for_each(|it| it.step.operators = operators);
        self.find_early_uses(&mut pending);
        let segments = segments(&pending);
        self.redirect_late_uses(&mut pending, &segments);
        let steps = segments.into_iter().map(|segment| self.segment(&pending[segment]));
        let steps: Vec<_> = steps.collect();
        self.sequence(&steps, last)
    }

    /// `is_recursive` says that the variables of `statements` have their early binders.
    fn pending_statements(
        &mut self,
        statements: &[Syntax<'_>],
        is_recursive: bool,
        pending: &mut Vec<Pending>,
    ) {
        for &node in statements {
            let start = pending.len();
            if node.kind() == K::RecStatement {
                let inner: Vec<_> = node.children().collect();
                if !is_recursive {
                    self.bind_early(&inner);
                }
                recurse(|| self.pending_statements(&inner, true, pending));
                pending[start].reach = Some(pending.len() - 1);
                continue;
            }
            let (first_expr, mark) = (self.next_expr(), self.variables.mark());
            let step = self.step(node);
            let bound = self.variables.bound_since(mark).filter(|_| is_recursive);
            let variables = bound.filter_map(|(written, hidden)| {
                Some(Variable { written, early: hidden?, is_used_early: false, late: None })
            });
            let (variables, exprs) = (variables.collect(), first_expr..self.next_expr());
            pending.push(Pending { step, exprs, variables, reach: None });
        }
    }

    fn bind_early(&mut self, statements: &[Syntax<'_>]) {
        let mut names = Vec::new();
        let mut todo: Vec<_> = statements.iter().rev().copied().collect();
        while let Some(node) = todo.pop() {
            match node.kind() {
                K::RecStatement => {
                    todo.extend(node.children().collect::<Vec<_>>().into_iter().rev())
                }
                K::BindStatement => names.extend(self.variables_of(node)),
                K::LetStatement => {
                    for written in Block::read(Some(first(node))).bindings {
                        match written {
                            Written::Function(it) => names.push((it.name, it.name_span)),
                            Written::Pattern(node) => names.extend(self.variables_of(node)),
                            _ => {}
                        }
                    }
                }
                _ => {}
            }
        }
        self.begin_binders(true);
        for (name, span) in names {
            _ = self.bind(name, span);
        }
    }

    /// The variables of the pattern that `node` starts with.
    fn variables_of(&self, node: Syntax<'_>) -> Vec<(Symbol, Span)> {
        let mut probe = Lowerer::new(self.scope);
        let pattern = probe.pat(first(node));
        let binders = probe.body.binders(pattern).into_iter();
        binders.map(|it| (probe.body[it].name, probe.body.span(it))).collect()
    }

    fn find_early_uses(&self, pending: &mut [Pending]) {
        let homes = homes(pending, |variable| variable.early);
        for user in 0..pending.len() {
            for (_, local) in self.uses_in(pending[user].exprs.clone()) {
                if let Some(&(home, position)) = homes.get(&local) {
                    pending[home].variables[position].is_used_early = true;
                    pending[user].reach = pending[user].reach.max(Some(home.max(user)));
                }
            }
        }
    }

    fn redirect_late_uses(&mut self, pending: &mut [Pending], segments: &[Range<usize>]) {
        let homes = homes(pending, |variable| variable.written);
        // For each statement in a segment, the first expression after that segment.
        let mut ends = vec![usize::MAX; pending.len()];
        for segment in segments.iter().filter(|it| pending[it.start].reach.is_some()) {
            ends[segment.clone()].fill(pending[segment.end - 1].exprs.end);
        }
        let from = ends.iter().copied().min().unwrap_or(usize::MAX);
        for (expr, local) in self.uses_in(from..self.next_expr()).collect::<Vec<_>>() {
            if let Some(&(home, position)) =
                homes.get(&local).filter(|it| ends[it.0] <= index(expr))
            {
                let (name, span) = (self.body[local].name, self.body.span(local));
                let late = &mut pending[home].variables[position].late;
                let late = *late.get_or_insert_with(|| self.new_local(name, span));
                *self.body.get_mut(expr) = Expr::Local(late);
            }
        }
    }

    fn segment(&mut self, statements: &[Pending]) -> Step {
        let head = statements[0].step;
        if statements[0].reach.is_none() {
            return head;
        }
        let span = head.span.to(statements[statements.len() - 1].step.span);
        let variables = statements.iter().flat_map(|it| &it.variables);
        let passed: Vec<_> = variables.filter(|it| it.is_used_early || it.late.is_some()).collect();
        let written: Vec<_> = passed.iter().map(|it| it.written).collect();
        let early: Vec<_> = passed.iter().map(|it| it.is_used_early.then_some(it.early)).collect();
        let late: Vec<_> = passed.iter().map(|it| it.late).collect();

        let (unit, result) =
            (self.standard(known::BASE.name("return"), span), self.tuple_of(&written, span));
        let result = self.call(unit, &[result], span);
        let block = self.sequence(&statements.iter().map(|it| it.step).collect::<Vec<_>>(), result);
        let (block, early) = (self.body.add(block, span), self.tuple_pat(&early, span));
        let mut parameter = self.body.add(Pat::Lazy(early), span);
        if self.has(Extension::Strict) {
            // There the outermost `~` only takes the implicit bang away.
            parameter = self.body.add(Pat::Lazy(parameter), span);
        }
        let function = self.lambda_of(&[parameter], block, span);
        let mfix = self.implied(Implied::Fix, "mfix", span);
        let stmt = Stmt::Bind {
            pat: self.tuple_pat(&late, span),
            expr: self.call(mfix, &[function], span),
        };
        Step { stmt, span, ..head }
    }
}

/// For one binder of each variable: its statement, and its place among that one's variables.
fn homes(
    pending: &[Pending],
    binder: fn(&Variable) -> LocalId,
) -> FxHashMap<LocalId, (usize, usize)> {
    let mut homes = FxHashMap::default();
    for (home, statement) in pending.iter().enumerate() {
        let variables = statement.variables.iter().enumerate();
        homes.extend(variables.map(|(position, it)| (binder(it), (home, position))));
    }
    homes
}

/// Cuts the statements into segments. One that is in none stands alone.
fn segments(pending: &[Pending]) -> Vec<Range<usize>> {
    let mut segments: Vec<Range<usize>> = Vec::new();
    for (at, statement) in pending.iter().enumerate() {
        let end = statement.reach.unwrap_or(at) + 1;
        match segments.last_mut() {
            Some(open) if at < open.end => open.end = open.end.max(end),
            _ => segments.push(at..end),
        }
    }
    segments
}
