//! First-order strictness analysis: what is sure to be evaluated needs no thunk.
//!
//! This may change which of two errors a pure expression raises, as Haskell allows. It never moves
//! an evaluation across an effect.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;

use crate::primitives::Primitive;
use crate::program::Program;
use crate::term::{Arm, GlobalId, Node, Term, Var};

/// Recursive functions are analysed to a fixed point, whose cost multiplies when they are nested.
const NESTED_FIXED_POINTS: u32 = 3;

/// Forgetting a demand is always safe, and keeps the analysis linear.
const DEMANDS_KEPT: usize = 24;

/// Rewrites a term to evaluate at once the bindings and arguments that it is sure to need.
pub(crate) fn evaluate_early(term: &Term, program: &mut Program) -> Term {
    Analysis::new(program).term(term).0
}

/// Which parameters the global with this definition is sure to evaluate.
pub(crate) fn strict_parameters(
    global: GlobalId,
    term: &Term,
    program: &mut Program,
) -> Rc<[bool]> {
    let mut analysis = Analysis::new(program);
    if term.is_lambda() {
        analysis.fixed_point(&[(Callee::Global(global), term)]);
    }
    analysis.signatures.remove(&Callee::Global(global)).unwrap_or_default()
}

/// The variables that a term is sure to evaluate, roughly in order.
#[derive(Clone)]
enum Demand {
    /// It fails, so it may be taken to evaluate anything.
    Everything,
    Only(Vec<Var>),
}

impl Demand {
    const NOTHING: Demand = Demand::Only(Vec::new());

    fn contains(&self, var: Var) -> bool {
        match self {
            Demand::Everything => true,
            Demand::Only(vars) => vars.contains(&var),
        }
    }

    fn and(self, other: Demand) -> Demand {
        let (Demand::Only(mut vars), Demand::Only(more)) = (self, other) else {
            return Demand::Everything;
        };
        for var in more {
            if vars.len() < DEMANDS_KEPT && !vars.contains(&var) {
                vars.push(var);
            }
        }
        Demand::Only(vars)
    }

    fn or(self, other: Demand) -> Demand {
        let Demand::Only(mut vars) = self else { return other };
        vars.retain(|&var| other.contains(var));
        Demand::Only(vars)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Callee {
    Local(Var),
    Global(GlobalId),
}

struct Analysis<'p, 'a> {
    program: &'p mut Program<'a>,
    signatures: FxHashMap<Callee, Rc<[bool]>>,
    /// The demands of the terms that labels lead to.
    handlers: FxHashMap<Var, Demand>,
    nesting: u32,
    /// New variables count down from the top, away from those of the term.
    last_fresh: u32,
}

impl<'p, 'a> Analysis<'p, 'a> {
    fn new(program: &'p mut Program<'a>) -> Self {
        let (signatures, handlers) = Default::default();
        Analysis { program, signatures, handlers, nesting: 0, last_fresh: u32::MAX }
    }

    fn lazy(&mut self, term: &Term) -> Term {
        if term.is_atom() { term.clone() } else { self.term(term).0 }
    }

    fn term(&mut self, term: &Term) -> (Term, Demand) {
        recurse(|| match term.node() {
            Node::Var(var) => (term.clone(), Demand::Only(vec![*var])),
            Node::Global(_) | Node::Constant(_) => (term.clone(), Demand::NOTHING),
            Node::Construct(tag, fields) => {
                let fields = fields.iter().map(|field| self.lazy(field)).collect();
                (Node::Construct(*tag, fields).into(), Demand::NOTHING)
            }
            Node::Primitive(primitive, operands) => self.primitive(*primitive, operands),
            Node::Lambda(..) => (self.function(term).0, Demand::NOTHING),
            Node::Apply(function, arguments) => self.call(function, arguments),
            Node::Field(record, index) => {
                let (record, demand) = self.term(record);
                (Node::Field(record, *index).into(), demand)
            }
            Node::Let(var, bound, body) => self.let_in(*var, bound, body),
            Node::LetRec(bindings, body) => {
                let group: Vec<_> = bindings.iter().map(|(v, t)| (Callee::Local(*v), t)).collect();
                let bindings = bindings.iter().map(|(var, _)| *var).zip(self.fixed_point(&group));
                let (body, demand) = self.term(body);
                (Node::LetRec(bindings.collect(), body).into(), demand)
            }
            Node::Force(var, bound, body) => {
                let ((bound, first), (body, then)) = (self.term(bound), self.term(body));
                let has_effect = matches!(bound.node(), Node::Primitive(p, _) if p.has_effect());
                let demand = if has_effect { first } else { first.and(then) };
                (Node::Force(*var, bound, body).into(), demand)
            }
            Node::Switch(scrutinee, arms, default) => {
                self.switch(scrutinee, arms, default.as_ref())
            }
            Node::Try(label, first, second) => {
                let (second, handler) = self.term(second);
                self.handlers.insert(*label, handler);
                let (first, demand) = self.term(first);
                (Node::Try(*label, first, second).into(), demand)
            }
            Node::Exit(label) => {
                (term.clone(), self.handlers.get(label).cloned().unwrap_or(Demand::NOTHING))
            }
        })
    }

    fn primitive(&mut self, primitive: Primitive, operands: &[Term]) -> (Term, Demand) {
        let mut total = if primitive.is_failure() { Demand::Everything } else { Demand::NOTHING };
        let mut rewritten = Vec::new();
        for (position, operand) in operands.iter().enumerate() {
            let (operand, demand) = self.term(operand);
            rewritten.push(operand);
            if primitive.is_strict_in(position) {
                total = total.and(demand);
            }
        }
        (Node::Primitive(primitive, rewritten).into(), total)
    }

    /// Rewrites a binding, and finds the strict parameters that it has if it is a function.
    fn function(&mut self, term: &Term) -> (Term, Rc<[bool]>) {
        let Node::Lambda(parameters, body) = term.node() else {
            return (self.lazy(term), Rc::default());
        };
        let (body, demand) = self.term(body);
        let strict = parameters.iter().map(|&parameter| demand.contains(parameter)).collect();
        (Node::Lambda(parameters.clone(), body).into(), strict)
    }

    /// Assumes that the functions are strict in everything, and retreats until that holds.
    fn fixed_point(&mut self, group: &[(Callee, &Term)]) -> Vec<Term> {
        if self.nesting >= NESTED_FIXED_POINTS {
            return group.iter().map(|(_, term)| self.lazy(term)).collect();
        }
        for (callee, term) in group {
            if let Node::Lambda(parameters, _) = term.node() {
                self.signatures.insert(*callee, vec![true; parameters.len()].into());
            }
        }
        self.nesting += 1;
        loop {
            let mut has_changed = false;
            let mut rewritten = Vec::new();
            for (callee, term) in group {
                let (term, found) = self.function(term);
                rewritten.push(term);
                if let Some(assumed) = self.signatures.get_mut(callee) {
                    let both: Rc<[bool]> =
                        assumed.iter().zip(&*found).map(|(a, b)| a & b).collect();
                    has_changed |= both != *assumed;
                    *assumed = both;
                }
            }
            if !has_changed {
                self.nesting -= 1;
                return rewritten;
            }
        }
    }

    fn signature(&mut self, function: &Term) -> Option<Rc<[bool]>> {
        match *function.node() {
            Node::Var(var) => self.signatures.get(&Callee::Local(var)).cloned(),
            Node::Global(global) => (self.signatures.get(&Callee::Global(global)).cloned())
                .or_else(|| self.program.strictness(global)),
            _ => None,
        }
    }

    fn call(&mut self, function: &Term, arguments: &[Term]) -> (Term, Demand) {
        let strict = self.signature(function).filter(|strict| strict.len() <= arguments.len());
        let strict = strict.unwrap_or_default();
        let (function, mut total) = self.term(function);
        let mut early = Vec::new();
        let mut passed = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            let (mut argument, demand) = self.term(argument);
            if strict.get(position) == Some(&true) {
                total = total.and(demand);
                if argument.needs_thunk() {
                    self.last_fresh -= 1;
                    early.push((Var(self.last_fresh), argument));
                    argument = Var(self.last_fresh).into();
                }
            }
            passed.push(argument);
        }
        let force = |body, (var, argument)| Node::Force(var, argument, body).into();
        (early.into_iter().rfold(Node::Apply(function, passed).into(), force), total)
    }

    fn let_in(&mut self, var: Var, bound: &Term, body: &Term) -> (Term, Demand) {
        let (bound, first) = if bound.is_lambda() {
            let (function, strict) = self.function(bound);
            self.signatures.insert(Callee::Local(var), strict);
            (function, Demand::NOTHING)
        } else {
            self.term(bound)
        };
        let (body, then) = self.term(body);
        let is_needed = match &then {
            // One half of a lazy pair, taken out of turn, may build all of the other half.
            Demand::Only(vars) if bound.is_selector() => vars.first() == Some(&var),
            Demand::Only(vars) => vars.contains(&var),
            Demand::Everything => false,
        };
        if is_needed && bound.needs_thunk() {
            (Node::Force(var, bound, body).into(), first.and(then))
        } else {
            (Node::Let(var, bound, body).into(), then)
        }
    }

    fn switch(&mut self, scrutinee: &Term, arms: &[Arm], default: Option<&Term>) -> (Term, Demand) {
        // The result of an action is a box with one field, so this may be running one.
        let may_have_effect = matches!((arms, default), ([only], None) if only.fields.len() == 1)
            && !scrutinee.is_atom();
        let (scrutinee, first) = self.term(scrutinee);
        let mut then = Demand::Everything;
        let mut branch = |body: &Term| {
            let (body, demand) = self.term(body);
            then = demand.or(then.clone());
            body
        };
        let arms = (arms.iter())
            .map(|arm| Arm { tag: arm.tag, fields: arm.fields.clone(), body: branch(&arm.body) })
            .collect();
        let default = default.map(branch);
        let demand = if may_have_effect { first } else { first.and(then) };
        (Node::Switch(scrutinee, arms, default).into(), demand)
    }
}
