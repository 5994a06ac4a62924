//! The bindings that the simplifier has made and not yet wrapped around a result.

use std::ops::Range;

use super::occurrences::Uses;
use super::simplify::{Meaning, Scope, Simplifier};
use crate::term::{Arm, GlobalId, Node, Term, Var};

pub(super) enum Statement {
    Let(Var, Term),
    Force(Var, Term),
    /// Takes apart a value whose type has one constructor.
    Unpack(Term, u32, Vec<Var>),
    /// Bindings that may refer to each other: the copies of some local functions, and other values.
    Group {
        functions: Range<usize>,
        values: Vec<(Var, Term)>,
        is_recursive: bool,
    },
}

/// A local function. It is simplified after its scope, once for each list of constant dictionaries
/// that it has been given there.
pub(super) struct LocalFunction {
    term: Term,
    scope: Scope,
    copies: Vec<(Vec<GlobalId>, Var)>,
    copies_made: usize,
}

impl Simplifier<'_, '_> {
    /// Simplifies a term in a block of its own.
    pub(super) fn block(&mut self, term: &Term, scope: Scope, arguments: Vec<Meaning>) -> Term {
        let start = self.statements.len();
        let result = self.term(term, scope, arguments);
        self.close(start, result)
    }

    /// Simplifies what may never be evaluated.
    pub(super) fn lazy(&mut self, meaning: Meaning) -> Term {
        match meaning {
            Meaning::Done(term) => term,
            Meaning::Waiting(term, scope) => self.block(&term, scope, Vec::new()),
            Meaning::Function(function) => self.copy_of(function, &[]).into(),
            Meaning::Unbound => unreachable!("lowering has checked that variables are bound"),
        }
    }

    /// Binds an old variable, which has these uses.
    pub(super) fn bind(&mut self, var: Var, scope: Scope, meaning: Meaning, uses: Uses) {
        let meaning = match (meaning, uses) {
            (meaning, Uses::Never | Uses::Once) => meaning,
            (Meaning::Waiting(term, home), Uses::OnceInFunction) if term.is_lambda() => {
                Meaning::Waiting(term, home)
            }
            (meaning, _) => self.share(meaning),
        };
        self.define(var, scope, meaning);
    }

    /// Binds something, if need be, so that it can be used any number of times.
    fn share(&mut self, meaning: Meaning) -> Meaning {
        match meaning {
            Meaning::Function(_) => meaning,
            Meaning::Waiting(term, scope) if term.is_lambda() => {
                let function = self.add_function(term, scope);
                let (functions, values) = (function..function + 1, Vec::new());
                self.statements.push(Statement::Group { functions, values, is_recursive: false });
                Meaning::Function(function)
            }
            _ => {
                let term = self.lazy(meaning);
                Meaning::Done(self.atom(term, true))
            }
        }
    }

    pub(super) fn share_all(&mut self, meanings: Vec<Meaning>) -> Vec<Meaning> {
        meanings.into_iter().map(|meaning| self.share(meaning)).collect()
    }

    fn atom(&mut self, term: Term, with_fields: bool) -> Term {
        if term.is_atom() {
            return term;
        }
        let var = self.supply.fresh();
        let term = match term.node() {
            Node::Construct(tag, fields) if with_fields => {
                let fields: Vec<_> = fields.iter().map(|f| self.atom(f.clone(), false)).collect();
                self.constructors.insert(var, (*tag, fields.clone()));
                Node::Construct(*tag, fields).into()
            }
            _ => term,
        };
        self.statements.push(Statement::Let(var, term));
        var.into()
    }

    pub(super) fn bind_recursively(&mut self, bindings: &[(Var, Term)], scope: Scope) {
        let first = self.functions.len();
        let mut values = Vec::new();
        for (var, bound) in bindings {
            if bound.is_lambda() {
                let function = self.add_function(bound.clone(), scope);
                self.define(*var, scope, Meaning::Function(function));
            } else {
                values.push((self.rename(&[*var], scope)[0], bound.clone()));
            }
        }
        let functions = first..self.functions.len();
        for (_, bound) in &mut values {
            *bound = self.block(bound, scope, Vec::new());
        }
        self.statements.push(Statement::Group { functions, values, is_recursive: true });
    }

    fn add_function(&mut self, term: Term, scope: Scope) -> usize {
        self.functions.push(LocalFunction { term, scope, copies: Vec::new(), copies_made: 0 });
        self.functions.len() - 1
    }

    /// The variable that holds a local function applied to these dictionaries.
    pub(super) fn copy_of(&mut self, function: usize, dictionaries: &[GlobalId]) -> Var {
        let LocalFunction { term, copies, .. } = &mut self.functions[function];
        if let Some((_, var)) = copies.iter().find(|(given, _)| given == dictionaries) {
            return *var;
        }
        if !copies.is_empty() {
            self.budget = self.budget.saturating_sub(term.size());
        }
        copies.push_mut((dictionaries.to_vec(), self.supply.fresh())).1
    }

    /// Simplifies the copies that have been asked for, which may ask for more.
    fn make_copies(&mut self, functions: Range<usize>, bindings: &mut Vec<(Var, Term)>) {
        loop {
            let before = bindings.len();
            for index in functions.clone() {
                while let Some(binding) = self.make_next_copy(index) {
                    bindings.push(binding);
                }
            }
            if bindings.len() == before {
                return;
            }
        }
    }

    fn make_next_copy(&mut self, index: usize) -> Option<(Var, Term)> {
        let function = &mut self.functions[index];
        let (dictionaries, var) = function.copies.get(function.copies_made)?.clone();
        function.copies_made += 1;
        let (term, scope) = (function.term.clone(), function.scope);
        let arguments = dictionaries.into_iter().map(|each| Meaning::Done(each.into())).collect();
        Some((var, self.block(&term, scope, arguments)))
    }

    /// Wraps the statements from `start` on around `result`.
    fn close(&mut self, start: usize, mut result: Term) -> Term {
        while self.statements.len() > start
            && let Some(statement) = self.statements.pop()
        {
            result = self.wrap(statement, result);
        }
        result
    }

    fn wrap(&mut self, statement: Statement, body: Term) -> Term {
        match statement {
            Statement::Let(var, bound) => Node::Let(var, bound, body).into(),
            Statement::Force(var, bound) => Node::Force(var, bound, body).into(),
            Statement::Unpack(scrutinee, tag, fields) => {
                self.forget(&scrutinee);
                Term::unpack(scrutinee, Arm { tag, fields, body })
            }
            Statement::Group { functions, mut values, is_recursive } => {
                self.make_copies(functions, &mut values);
                if is_recursive && !values.is_empty() {
                    return Node::LetRec(values, body).into();
                }
                values
                    .into_iter()
                    .fold(body, |body, (var, bound)| Node::Let(var, bound, body).into())
            }
        }
    }
}
