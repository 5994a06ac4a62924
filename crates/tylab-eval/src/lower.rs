//! From the input language to terms. Nested patterns become switches, by the mixture rule of
//! Wadler, "Efficient Compilation of Pattern-Matching", which never copies a clause.

use num_traits::ToPrimitive;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;

use crate::input::{Constructor, Expr, ExprKind, Literal, Match, Otherwise, Pattern};
use crate::primitives::{self, Comparison, Primitive};
use crate::program::Globals;
use crate::term::{Arm, Constant, Definition, Node, Supply, Term, Var};

/// Lowers a closed expression, or says what is wrong with it.
pub(crate) fn lower(expr: &Expr, globals: &mut Globals) -> Result<Definition, String> {
    let mut lowering = Lowering {
        globals,
        supply: Supply::default(),
        renamed: FxHashMap::default(),
        open_lets: Vec::new(),
        unfinished: FxHashMap::default(),
        problem: None,
    };
    let term = lowering.expr(expr, None);
    lowering.problem.map_or(Ok(lowering.supply.define(term)), Err)
}

/// Which bindings of a `Let` use which.
type Uses = DiGraph<Var, ()>;

struct Lowering<'a> {
    globals: &'a mut Globals,
    supply: Supply,
    renamed: FxHashMap<Var, Var>,
    /// The `Let`s whose bindings are being lowered, each with the binding at hand.
    open_lets: Vec<(Uses, NodeIndex)>,
    /// Where each of their variables is in `open_lets`.
    unfinished: FxHashMap<Var, (usize, NodeIndex)>,
    problem: Option<String>,
}

/// What is left of a clause.
struct Row<'e> {
    /// The tests still to make, the next one last.
    tests: Vec<(Var, Test<'e>)>,
    body: Body<'e>,
}

#[derive(Clone, Copy)]
enum Test<'e> {
    Pattern(&'e Pattern),
    /// The rest of a string literal.
    Text(&'e [u32]),
    Char(u32),
}

#[derive(Clone, Copy)]
enum Body<'e> {
    Expr(&'e Expr),
    /// A tuple of these variables of a lazy pattern.
    Tuple(&'e [Var]),
}

/// A test for a constructor.
struct Head<'e> {
    subject: Var,
    tag: u32,
    siblings: u32,
    fields: Vec<Test<'e>>,
}

impl<'e> Row<'e> {
    fn head(&self) -> Option<Head<'e>> {
        let &(subject, test) = self.tests.last()?;
        let (tag, siblings, fields) = match test {
            Test::Pattern(Pattern::Constructor { tag, siblings, fields }) => {
                (*tag, *siblings, fields.iter().map(Test::Pattern).collect())
            }
            Test::Text([]) => (0, 2, Vec::new()),
            Test::Text([first, rest @ ..]) => (1, 2, vec![Test::Char(*first), Test::Text(rest)]),
            _ => return None,
        };
        Some(Head { subject, tag, siblings, fields })
    }
}

impl Lowering<'_> {
    fn complain(&mut self, problem: String) -> Term {
        self.problem.get_or_insert(problem);
        Term::unit()
    }

    fn bind(&mut self, var: Var) -> Var {
        let fresh = self.supply.fresh();
        self.renamed.insert(var, fresh);
        fresh
    }

    fn var(&mut self, var: Var) -> Term {
        if let Some(&(depth, used)) = self.unfinished.get(&var) {
            let (uses, user) = &mut self.open_lets[depth];
            uses.add_edge(*user, used, ());
        }
        match self.renamed.get(&var) {
            Some(&renamed) => renamed.into(),
            None => self.complain(format!("variable {} is not bound", var.0)),
        }
    }

    fn exprs(&mut self, exprs: &[Expr]) -> Vec<Term> {
        exprs.iter().map(|expr| self.expr(expr, None)).collect()
    }

    /// `next_clause` is the label to which a guard in this position falls through.
    fn expr(&mut self, expr: &Expr, next_clause: Option<Var>) -> Term {
        recurse(|| match expr.kind() {
            ExprKind::Var(var) => self.var(*var),
            ExprKind::Global(name) => self.globals.named(*name).into(),
            ExprKind::Instance(name) => self.globals.instance(*name).into(),
            ExprKind::Literal(literal) => constant(literal).into(),
            ExprKind::Constructor(constructor) => self.constructor(constructor),
            ExprKind::Primitive(name) => primitives::function(name, &mut self.supply)
                .unwrap_or_else(|| self.complain(format!("there is no primitive `{name}`"))),
            ExprKind::Lambda(parameters, body) => {
                let parameters = parameters.iter().map(|&var| self.bind(var)).collect();
                Term::lambda(parameters, self.expr(body, None))
            }
            ExprKind::Apply(function, arguments) => match function.kind() {
                ExprKind::Constructor(Constructor { tag, strict })
                    if strict.len() == arguments.len() && !strict.contains(&true) =>
                {
                    Node::Construct(*tag, self.exprs(arguments)).into()
                }
                _ => self.expr(function, None).apply(self.exprs(arguments)),
            },
            ExprKind::Let(bindings, body) => self.let_in(bindings, body, next_clause),
            ExprKind::Field { record, index } => {
                Node::Field(self.expr(record, None), *index).into()
            }
            ExprKind::Match(matching) => self.matching(matching, next_clause),
        })
    }

    fn constructor(&mut self, constructor: &Constructor) -> Term {
        let fields = self.supply.several(constructor.strict.len());
        let mut body: Term = Node::Construct(constructor.tag, Term::variables(&fields)).into();
        for (&field, _) in fields.iter().zip(&constructor.strict).rev().filter(|pair| *pair.1) {
            body = Node::Force(self.supply.fresh(), field.into(), body).into();
        }
        Term::lambda(fields, body)
    }

    /// Only the bindings that really refer to each other stay together.
    fn let_in(&mut self, bindings: &[(Var, Expr)], body: &Expr, next_clause: Option<Var>) -> Term {
        let mut uses = Uses::default();
        for (var, _) in bindings {
            let node = uses.add_node(self.bind(*var));
            self.unfinished.insert(*var, (self.open_lets.len(), node));
        }
        self.open_lets.push((uses, NodeIndex::new(0)));
        let mut terms = Vec::new();
        for (var, bound) in bindings {
            let (depth, node) = self.unfinished[var];
            self.open_lets[depth].1 = node;
            terms.push(self.expr(bound, None));
        }
        let (uses, _) = self.open_lets.pop().unwrap_or_default();
        bindings.iter().for_each(|(var, _)| _ = self.unfinished.remove(var));
        let binding = |node: &NodeIndex| (uses[*node], terms[node.index()].clone());
        kosaraju_scc(&uses).iter().rfold(self.expr(body, next_clause), |body, group| {
            let bindings = group.iter().map(binding).collect();
            match group[..] {
                [only] if !uses.contains_edge(only, only) => lets(bindings, body),
                _ => Node::LetRec(bindings, body).into(),
            }
        })
    }

    fn matching(&mut self, matching: &Match, next_clause: Option<Var>) -> Term {
        let mut bindings = Vec::new();
        let subjects: Vec<Var> = (self.exprs(&matching.scrutinees).into_iter())
            .map(|scrutinee| match scrutinee.node() {
                Node::Var(var) => *var,
                _ => bindings.push_mut((self.supply.fresh(), scrutinee)).0,
            })
            .collect();
        let rows = matching.clauses.iter().map(|clause| {
            let tests = subjects.iter().copied().zip(clause.patterns.iter().map(Test::Pattern));
            Row { tests: tests.rev().collect(), body: Body::Expr(&clause.body) }
        });
        let body = match (&matching.otherwise, next_clause) {
            (Otherwise::Fail(message), _) => self.rows_or_fail(rows.collect(), message),
            (Otherwise::FallThrough, Some(label)) => self.rows(rows.collect(), label),
            (Otherwise::FallThrough, None) => self.complain("a guard is outside a clause".into()),
        };
        lets(bindings, body)
    }

    fn rows_or_fail(&mut self, rows: Vec<Row>, message: &str) -> Term {
        let label = self.supply.fresh();
        let message = Constant::String(message.chars().map(u32::from).collect());
        let failure = Node::Primitive(primitives::failed_match(), vec![message.into()]);
        let term = self.rows(rows, label);
        if term.is_selector() { term } else { Node::Try(label, term, failure.into()).into() }
    }

    /// Tries the rows in order, and exits to `failure` if none matches.
    fn rows(&mut self, rows: Vec<Row>, failure: Var) -> Term {
        // Neighbours that next test the same variable for a constructor share one switch.
        let mut runs: Vec<(Option<Var>, Vec<Row>)> = Vec::new();
        for mut row in rows {
            self.bind_leading_variables(&mut row);
            let subject = row.head().map(|head| head.subject);
            match runs.last_mut() {
                Some((shared, run)) if subject.is_some() && subject == *shared => run.push(row),
                _ => runs.push((subject, vec![row])),
            }
        }
        let mut later: Option<Term> = None;
        for (subject, mut run) in runs.into_iter().rev() {
            let label = if later.is_some() { self.supply.fresh() } else { failure };
            let term = recurse(|| match subject {
                Some(subject) => self.switch(subject, run, label),
                None => self.row(run.remove(0), label),
            });
            later = Some(later.map_or(term.clone(), |later| Node::Try(label, term, later).into()));
        }
        later.unwrap_or_else(|| Node::Exit(failure).into())
    }

    fn bind_leading_variables(&mut self, row: &mut Row) {
        while let Some(&(subject, Test::Pattern(pattern))) = row.tests.last() {
            let (var, rest) = match pattern {
                Pattern::Wildcard => (None, None),
                Pattern::Var(var) => (Some(*var), None),
                Pattern::As(var, inner) => (Some(*var), Some(Test::Pattern(inner))),
                Pattern::Literal(Literal::String(text)) => (None, Some(Test::Text(text))),
                _ => return,
            };
            self.renamed.extend(var.map(|var| (var, subject)));
            row.tests.pop();
            row.tests.extend(rest.map(|test| (subject, test)));
        }
    }

    fn switch(&mut self, subject: Var, rows: Vec<Row>, failure: Var) -> Term {
        let mut groups: Vec<(u32, Vec<Var>, Vec<Row>)> = Vec::new();
        let mut positions = FxHashMap::default();
        let mut siblings = 1;
        for mut row in rows {
            let Some(head) = row.head() else { continue };
            siblings = head.siblings;
            let position = *positions.entry(head.tag).or_insert_with(|| {
                groups.push((head.tag, self.supply.several(head.fields.len()), Vec::new()));
                groups.len() - 1
            });
            let (_, fields, group) = &mut groups[position];
            row.tests.pop();
            row.tests.extend(fields.iter().copied().zip(head.fields).rev());
            group.push(row);
        }
        let default = (groups.len() < siblings as usize).then(|| Node::Exit(failure).into());
        let mut arms: Vec<Arm> = (groups.into_iter())
            .map(|(tag, fields, rows)| Arm { tag, fields, body: self.rows(rows, failure) })
            .collect();
        match arms.pop_if(|_| siblings == 1) {
            Some(only) => Term::unpack(subject.into(), only),
            None => Node::Switch(subject.into(), arms, default).into(),
        }
    }

    /// A row whose next test, if it has one, is not for a constructor.
    fn row(&mut self, mut row: Row, failure: Var) -> Term {
        let Some((subject, test)) = row.tests.pop() else {
            return match row.body {
                Body::Expr(body) => self.expr(body, Some(failure)),
                Body::Tuple(vars) => {
                    Node::Construct(0, vars.iter().map(|&var| self.var(var)).collect()).into()
                }
            };
        };
        match test {
            Test::Char(code) => self.compare(subject, Constant::Int(code.into()), row, failure),
            Test::Pattern(Pattern::Literal(literal)) => {
                self.compare(subject, constant(literal), row, failure)
            }
            Test::Pattern(Pattern::Bang(inner)) => {
                row.tests.push((subject, Test::Pattern(inner)));
                let rest = self.rows(vec![row], failure);
                Node::Force(self.supply.fresh(), subject.into(), rest).into()
            }
            Test::Pattern(Pattern::View(function, inner)) => {
                let viewed = self.expr(function, None).apply(vec![subject.into()]);
                let result = self.supply.fresh();
                row.tests.push((result, Test::Pattern(inner)));
                Node::Let(result, viewed, self.rows(vec![row], failure)).into()
            }
            Test::Pattern(Pattern::Lazy(inner, message)) => {
                let bindings = self.lazy_bindings(subject, inner, message);
                lets(bindings, self.rows(vec![row], failure))
            }
            Test::Pattern(_) | Test::Text(_) => unreachable!("`rows` takes the other tests"),
        }
    }

    fn compare(&mut self, subject: Var, constant: Constant, rest: Row, failure: Var) -> Term {
        let equal = Primitive::Compare(Comparison::EQUAL);
        let test = Node::Primitive(equal, vec![subject.into(), constant.into()]);
        let arm = Arm { tag: 1, fields: Vec::new(), body: self.rows(vec![rest], failure) };
        Node::Switch(test.into(), vec![arm], Some(Node::Exit(failure).into())).into()
    }

    /// Each variable of a lazy pattern selects from a tuple that is built when the first is needed.
    fn lazy_bindings(
        &mut self,
        subject: Var,
        pattern: &Pattern,
        message: &str,
    ) -> Vec<(Var, Term)> {
        let mut vars = Vec::new();
        collect_variables(pattern, &mut vars);
        let mut bindings = Vec::new();
        let tuple = match pattern {
            Pattern::Constructor { siblings: 1, fields, .. }
                if fields.iter().all(|field| matches!(field, Pattern::Var(_))) =>
            {
                subject
            }
            _ => {
                let tests = vec![(subject, Test::Pattern(pattern))];
                let tuple =
                    self.rows_or_fail(vec![Row { tests, body: Body::Tuple(&vars) }], message);
                bindings.push_mut((self.supply.fresh(), tuple)).0
            }
        };
        for (&var, index) in vars.iter().zip(0..) {
            bindings.push((self.bind(var), Node::Field(tuple.into(), index).into()));
        }
        bindings
    }
}

fn lets(bindings: Vec<(Var, Term)>, body: Term) -> Term {
    bindings.into_iter().rfold(body, |body, (var, bound)| Node::Let(var, bound, body).into())
}

fn collect_variables(pattern: &Pattern, vars: &mut Vec<Var>) {
    recurse(|| match pattern {
        Pattern::Wildcard | Pattern::Literal(_) => {}
        Pattern::Var(var) => vars.push(*var),
        Pattern::As(var, inner) => {
            vars.push(*var);
            collect_variables(inner, vars);
        }
        Pattern::Bang(inner) | Pattern::Lazy(inner, _) | Pattern::View(_, inner) => {
            collect_variables(inner, vars);
        }
        Pattern::Constructor { fields, .. } => {
            fields.iter().for_each(|field| collect_variables(field, vars));
        }
    });
}

fn constant(literal: &Literal) -> Constant {
    match literal {
        Literal::Int(n) => Constant::Int(*n),
        Literal::Integer(n) => n.to_i64().map_or_else(|| Constant::Big(n.clone()), Constant::Int),
        Literal::Double(x) => Constant::Double(*x),
        Literal::Char(code) => Constant::Int((*code).into()),
        Literal::String(text) => Constant::String(text.as_ref().into()),
    }
}
