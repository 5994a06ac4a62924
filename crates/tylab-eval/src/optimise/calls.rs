//! What the simplifier does at a call: it reduces, specialises and inlines.

use super::occurrences::Uses;
use super::simplify::{Meaning, Scope, Simplifier};
use crate::program::Unfolding;
use crate::term::{GlobalId, Node, Term, Var};

/// The largest function that is inlined at any call.
const INLINE_SIZE: usize = 24;

/// The largest that is inlined where it is given a known function, which its copy can then call.
const HIGHER_ORDER_INLINE_SIZE: usize = 80;

/// How many inlined calls may enclose another.
const INLINE_DEPTH: u32 = 16;

/// How deeply an argument is searched to see whether it is a constant dictionary.
const DICTIONARY_SEARCH: u32 = 24;

impl Simplifier<'_, '_> {
    pub(super) fn call(&mut self, callee: Meaning, mut arguments: Vec<Meaning>, at: Scope) -> Term {
        let function = match callee {
            Meaning::Waiting(term, scope) => return self.term(&term, scope, arguments),
            Meaning::Function(function) if self.budget > 0 => {
                let dictionaries = self.leading_dictionaries(&arguments);
                arguments.drain(..dictionaries.len());
                self.copy_of(function, &dictionaries).into()
            }
            _ => self.lazy(callee),
        };
        match function.node() {
            Node::Global(global) => self.call_global(*global, arguments, at),
            _ => self.residual_call(function, arguments),
        }
    }

    fn residual_call(&mut self, function: Term, arguments: Vec<Meaning>) -> Term {
        function.apply(arguments.into_iter().map(|argument| self.lazy(argument)).collect())
    }

    pub(super) fn lambda(
        &mut self,
        parameters: &[Var],
        body: &Term,
        scope: Scope,
        mut arguments: Vec<Meaning>,
    ) -> Term {
        let (given, missing) = parameters.split_at(arguments.len().min(parameters.len()));
        let extra = arguments.split_off(given.len());
        for (&parameter, argument) in given.iter().zip(arguments) {
            let uses = match self.uses(parameter, scope) {
                Uses::Once if !missing.is_empty() => Uses::OnceInFunction,
                uses => uses,
            };
            self.bind(parameter, scope, argument, uses);
        }
        if missing.is_empty() {
            return self.term(body, scope, extra);
        }
        let missing = self.rename(missing, scope);
        Term::lambda(missing, self.block(body, scope, Vec::new()))
    }

    pub(super) fn call_global(
        &mut self,
        mut global: GlobalId,
        mut arguments: Vec<Meaning>,
        at: Scope,
    ) -> Term {
        let dictionaries = self.leading_dictionaries(&arguments);
        if let Some(special) = self.program.globals.specialise(global, &dictionaries) {
            global = special;
            arguments.drain(..dictionaries.len());
        }
        if !arguments.is_empty()
            && at.depth < INLINE_DEPTH
            && let Some(unfolding) = self.program.unfolding(global)
            && unfolding.size <= self.budget
            && is_worth_inlining(&unfolding, &arguments)
        {
            self.budget -= unfolding.size;
            let scope = self.open_scope(&unfolding.definition, at.depth + 1);
            return self.term(&unfolding.definition.term, scope, arguments);
        }
        self.residual_call(global.into(), arguments)
    }

    /// The constant that `term` names, if it is a global that is defined as one.
    pub(super) fn global_constant(&mut self, term: &Term) -> Option<Term> {
        let mut term = term.clone();
        for _ in 0..INLINE_DEPTH {
            let Node::Global(global) = term.node() else { break };
            term = self.program.unfolding(*global)?.definition.term.clone();
        }
        (term.is_atom() && term.is_value()).then_some(term)
    }

    fn leading_dictionaries(&mut self, arguments: &[Meaning]) -> Vec<GlobalId> {
        let mut dictionaries = Vec::new();
        for argument in arguments {
            match self.constant_global(argument, DICTIONARY_SEARCH) {
                Some(global) if self.program.globals.is_instance(global) => {
                    dictionaries.push(global)
                }
                _ => break,
            }
        }
        dictionaries
    }

    /// The global that is equal to a term built from instances alone.
    fn constant_global(&mut self, meaning: &Meaning, depth: u32) -> Option<GlobalId> {
        let depth = depth.checked_sub(1)?;
        let (term, scope) = match meaning {
            Meaning::Done(term) => (term, None),
            Meaning::Waiting(term, scope) => (term, Some(*scope)),
            Meaning::Function(_) | Meaning::Unbound => return None,
        };
        let mut instance = |part: &Term| {
            let global = self.constant_global(&self.postpone(part, scope?), depth)?;
            self.program.globals.is_instance(global).then_some(global)
        };
        match term.node() {
            Node::Global(global) => Some(*global),
            Node::Apply(function, arguments) => {
                let function = instance(function)?;
                let arguments: Vec<_> = arguments.iter().map(instance).collect::<Option<_>>()?;
                self.program.globals.specialise(function, &arguments)
            }
            Node::Field(record, index) => {
                let dictionary = instance(record)?;
                self.program.method(dictionary, *index)
            }
            _ => None,
        }
    }
}

/// Only functions and other names for them are inlined: anything else would be evaluated again.
fn is_worth_inlining(unfolding: &Unfolding, arguments: &[Meaning]) -> bool {
    let is_known = |argument: &Meaning| match argument {
        Meaning::Done(term) => matches!(term.node(), Node::Global(_)),
        _ => matches!(argument, Meaning::Waiting(..)),
    };
    let calls_known =
        arguments.iter().zip(&unfolding.called).any(|(it, &called)| called && is_known(it));
    match unfolding.definition.term.node() {
        Node::Global(_) => true,
        Node::Lambda(parameters, _) if parameters.len() > arguments.len() + 1 => false,
        Node::Lambda(..) if calls_known => unfolding.size <= HIGHER_ORDER_INLINE_SIZE,
        Node::Lambda(..) => unfolding.size <= INLINE_SIZE && !unfolding.is_wrapper,
        _ => false,
    }
}
