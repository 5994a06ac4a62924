//! The simplifier: one walk that rebuilds a term under fresh variables, and reduces what it can.
//!
//! It follows Peyton Jones and Marlow, "Secrets of the Glasgow Haskell Compiler inliner", in one
//! respect: what is used once is not simplified where it is bound, but where it is used.

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;

use super::block::{LocalFunction, Statement};
use super::occurrences::{Uses, count_uses};
use crate::primitives::{self, Primitive};
use crate::program::Program;
use crate::term::{Arm, Definition, Node, Supply, Term, Var};

/// The second round finds what has become dead, or used once, in the first.
pub(crate) fn simplify(definition: &Definition, program: &mut Program) -> Definition {
    round(&round(definition, program), program)
}

fn round(definition: &Definition, program: &mut Program) -> Definition {
    let mut simplifier = Simplifier {
        program,
        supply: Supply::default(),
        variables: Vec::new(),
        statements: Vec::new(),
        functions: Vec::new(),
        constructors: FxHashMap::default(),
        budget: 10_000 + 10 * definition.term.size(),
    };
    let scope = simplifier.open_scope(definition, 0);
    let term = simplifier.block(&definition.term, scope, Vec::new());
    simplifier.supply.define(term)
}

pub(super) struct Simplifier<'p, 'a> {
    pub(super) program: &'p mut Program<'a>,
    pub(super) supply: Supply,
    /// The variables of the definition and of every inlined copy of another.
    variables: Vec<(Uses, Meaning)>,
    /// What has been bound so far in the blocks that are open.
    pub(super) statements: Vec<Statement>,
    pub(super) functions: Vec<LocalFunction>,
    /// The new variables that are known to hold a constructor, with its tag and atomic fields.
    pub(super) constructors: FxHashMap<Var, (u32, Vec<Term>)>,
    /// How many more nodes inlining and specialising may copy.
    pub(super) budget: usize,
}

/// One copy of a definition.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    first_variable: usize,
    /// How many inlined calls enclose it.
    pub(super) depth: u32,
}

/// What an old variable, or an argument, stands for.
#[derive(Clone)]
pub(super) enum Meaning {
    Unbound,
    /// A simplified term. It is an atom unless it is used only once.
    Done(Term),
    /// A term that will be simplified where it is used.
    Waiting(Term, Scope),
    /// An index into `functions`.
    Function(usize),
}

impl Simplifier<'_, '_> {
    pub(super) fn open_scope(&mut self, definition: &Definition, depth: u32) -> Scope {
        let scope = Scope { first_variable: self.variables.len(), depth };
        self.variables.extend(count_uses(definition).into_iter().map(|n| (n, Meaning::Unbound)));
        scope
    }

    pub(super) fn uses(&self, var: Var, scope: Scope) -> Uses {
        self.variables[scope.first_variable + var.0 as usize].0
    }

    pub(super) fn meaning(&self, var: Var, scope: Scope) -> Meaning {
        self.variables[scope.first_variable + var.0 as usize].1.clone()
    }

    pub(super) fn define(&mut self, var: Var, scope: Scope, meaning: Meaning) {
        self.variables[scope.first_variable + var.0 as usize].1 = meaning;
    }

    pub(super) fn rename(&mut self, vars: &[Var], scope: Scope) -> Vec<Var> {
        let fresh = self.supply.several(vars.len());
        for (&old, &new) in vars.iter().zip(&fresh) {
            self.define(old, scope, Meaning::Done(new.into()));
        }
        fresh
    }

    /// What `term` stands for, without simplifying it.
    pub(super) fn postpone(&self, term: &Term, scope: Scope) -> Meaning {
        match term.node() {
            Node::Var(var) => self.meaning(*var, scope),
            _ if term.is_atom() => Meaning::Done(term.clone()),
            _ => Meaning::Waiting(term.clone(), scope),
        }
    }

    /// Simplifies `term` applied to `arguments`, which is about to be evaluated. Its bindings go to
    /// the open block, so that the caller sees what it comes to.
    pub(super) fn term(&mut self, term: &Term, scope: Scope, arguments: Vec<Meaning>) -> Term {
        recurse(|| match term.node() {
            Node::Var(var) => self.call(self.meaning(*var, scope), arguments, scope),
            Node::Global(global) => self.call_global(*global, arguments, scope),
            Node::Constant(_) => term.clone(),
            Node::Construct(tag, fields) => {
                let fields = fields.iter().map(|field| self.lazy(self.postpone(field, scope)));
                Node::Construct(*tag, fields.collect()).into()
            }
            Node::Primitive(primitive, operands) => {
                let result = self.primitive(*primitive, operands, scope);
                self.call(Meaning::Done(result), arguments, scope)
            }
            Node::Lambda(parameters, body) => self.lambda(parameters, body, scope, arguments),
            Node::Apply(function, first) => {
                let first = first.iter().map(|argument| self.postpone(argument, scope));
                let arguments = first.chain(arguments).collect();
                self.term(function, scope, arguments)
            }
            Node::Field(record, index) => {
                let field = self.field(record, *index, scope);
                self.call(Meaning::Done(field), arguments, scope)
            }
            Node::Let(var, bound, body) => {
                // Moved into another thunk, a selector would keep all of its record alive.
                let uses = match self.uses(*var, scope) {
                    Uses::Once if bound.is_selector() => Uses::Many,
                    uses => uses,
                };
                self.bind(*var, scope, self.postpone(bound, scope), uses);
                self.term(body, scope, arguments)
            }
            Node::LetRec(bindings, body) => {
                self.bind_recursively(bindings, scope);
                self.term(body, scope, arguments)
            }
            Node::Force(var, bound, body) => {
                self.force(*var, bound, scope);
                self.term(body, scope, arguments)
            }
            Node::Switch(scrutinee, arms, default) => {
                self.switch(scrutinee, arms, default.as_ref(), scope, arguments)
            }
            Node::Try(label, first, second) => {
                self.attempt(*label, first, second, scope, arguments)
            }
            Node::Exit(label) => match self.meaning(*label, scope) {
                Meaning::Done(exit) => exit,
                handler => self.call(handler, arguments, scope),
            },
        })
    }

    /// Simplifies a term whose value is looked at.
    fn operand(&mut self, term: &Term, scope: Scope) -> Term {
        let term = self.term(term, scope, Vec::new());
        self.global_constant(&term).unwrap_or(term)
    }

    fn primitive(&mut self, primitive: Primitive, operands: &[Term], scope: Scope) -> Term {
        let mut simplified = Vec::new();
        for (position, operand) in operands.iter().enumerate() {
            simplified.push(if primitive.is_strict_in(position) {
                self.operand(operand, scope)
            } else {
                self.lazy(self.postpone(operand, scope))
            });
        }
        primitives::fold(primitive, &simplified)
            .unwrap_or_else(|| Node::Primitive(primitive, simplified).into())
    }

    fn field(&mut self, record: &Term, index: u32, scope: Scope) -> Term {
        let record = self.term(record, scope, Vec::new());
        let known = match record.node() {
            Node::Global(global) if self.program.globals.is_instance(*global) => {
                self.program.method(*global, index).map(Term::from)
            }
            _ => self.constructor(&record).and_then(|known| known.1.get(index as usize).cloned()),
        };
        known.unwrap_or_else(|| Node::Field(record, index).into())
    }

    fn constructor(&self, term: &Term) -> Option<(u32, Vec<Term>)> {
        match term.node() {
            Node::Construct(tag, fields) => Some((*tag, fields.clone())),
            Node::Var(var) => self.constructors.get(var).cloned(),
            _ => None,
        }
    }

    fn force(&mut self, var: Var, bound: &Term, scope: Scope) {
        let bound = self.operand(bound, scope);
        if bound.is_value() {
            return self.bind(var, scope, Meaning::Done(bound), self.uses(var, scope));
        }
        let fresh = self.supply.fresh();
        let value = if bound.is_atom() { bound.clone() } else { fresh.into() };
        self.define(var, scope, Meaning::Done(value));
        self.statements.push(Statement::Force(fresh, bound));
    }

    fn switch(
        &mut self,
        scrutinee: &Term,
        arms: &[Arm],
        default: Option<&Term>,
        scope: Scope,
        arguments: Vec<Meaning>,
    ) -> Term {
        let scrutinee = self.operand(scrutinee, scope);
        if let Some((tag, fields)) = self.constructor(&scrutinee) {
            if let Some(arm) = arms.iter().find(|arm| arm.tag == tag) {
                for (&var, field) in arm.fields.iter().zip(fields) {
                    self.bind(var, scope, Meaning::Done(field), self.uses(var, scope));
                }
                return self.term(&arm.body, scope, arguments);
            } else if let Some(default) = default {
                return self.term(default, scope, arguments);
            }
        }
        if let ([only], None) = (arms, default) {
            let fields = self.rename(&only.fields, scope);
            self.learn(&scrutinee, only.tag, &fields);
            self.statements.push(Statement::Unpack(scrutinee, only.tag, fields));
            return self.term(&only.body, scope, arguments);
        }
        let arguments = self.share_all(arguments);
        let mut simplified = Vec::new();
        for arm in arms {
            let fields = self.rename(&arm.fields, scope);
            self.learn(&scrutinee, arm.tag, &fields);
            let body = self.block(&arm.body, scope, arguments.clone());
            self.forget(&scrutinee);
            simplified.push(Arm { tag: arm.tag, fields, body });
        }
        let default = default.map(|default| self.block(default, scope, arguments));
        Node::Switch(scrutinee, simplified, default).into()
    }

    fn learn(&mut self, scrutinee: &Term, tag: u32, fields: &[Var]) {
        if let Node::Var(var) = scrutinee.node() {
            self.constructors.insert(*var, (tag, Term::variables(fields)));
        }
    }

    pub(super) fn forget(&mut self, scrutinee: &Term) {
        if let Node::Var(var) = scrutinee.node() {
            self.constructors.remove(var);
        }
    }

    fn attempt(
        &mut self,
        label: Var,
        first: &Term,
        second: &Term,
        scope: Scope,
        arguments: Vec<Meaning>,
    ) -> Term {
        if self.uses(label, scope) != Uses::Many {
            self.define(label, scope, Meaning::Waiting(second.clone(), scope));
            return self.term(first, scope, arguments);
        }
        let arguments = self.share_all(arguments);
        let fresh = self.supply.fresh();
        self.define(label, scope, Meaning::Done(Node::Exit(fresh).into()));
        let first = self.block(first, scope, arguments.clone());
        Node::Try(fresh, first, self.block(second, scope, arguments)).into()
    }
}
