//! Compiles the kernel terms that GeomLab desugars to into instructions with flat closures.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_kernel::{
    Binding, Construct, Exhausted, Expr, ExprId, Literal, Match, Pattern, PatternId, Unit,
    VariableId,
};
use tylab_names::limits::recurse;
use tylab_names::{Name, Symbol, known};

use super::code::{Code, Op, Step};
use super::primitives::Primitive;
use super::value::{Datum, Kind};
use crate::language::{self, KNOWN};

/// A function that is being compiled.
#[derive(Default)]
struct Function {
    code: Code,
    /// The variable of the `let` that binds it, if it may use that.
    own: Option<VariableId>,
    slots: FxHashMap<VariableId, usize>,
    next_slot: usize,
    captured: FxHashMap<VariableId, usize>,
    /// The jumps to the next clause, from the guards of the clause at hand.
    failures: Vec<usize>,
}

struct Compiler<'a> {
    unit: &'a Unit,
    /// The position of a top-level name among the machine's globals.
    global: &'a dyn Fn(Name) -> usize,
    codes: &'a mut Vec<Rc<Code>>,
    is_bundled: bool,
    function: Function,
}

/// The code that computes a top-level binding.
pub(super) fn compile(
    unit: &Unit,
    binding: Binding,
    global: &dyn Fn(Name) -> usize,
    codes: &mut Vec<Rc<Code>>,
) -> Code {
    let is_bundled = unit[binding.variable].global.is_some_and(|it| it.module() == KNOWN.module);
    let mut compiler = Compiler { unit, global, codes, is_bundled, function: Function::default() };
    compiler.definition(binding, None);
    compiler.emit(Op::Return, unit.origin(binding.variable).span);
    Code { is_bundled, ..compiler.function.code }
}

fn constant(literal: &Literal) -> Datum {
    match literal {
        Literal::String(text) => Datum::text(&**text),
        _ => Datum::Number(language::number(literal).unwrap_or_default()),
    }
}

fn built_in(name: Name) -> Option<Datum> {
    match (name.module() == KNOWN.module).then(|| name.as_str())? {
        "true" => Some(Datum::Truth(true)),
        "false" => Some(Datum::Truth(false)),
        other => Primitive::named(other).map(Datum::Primitive),
    }
}

impl Compiler<'_> {
    fn emit(&mut self, op: Op, span: Span) -> usize {
        self.function.code.ops.push(op);
        self.function.code.spans.push(span);
        self.function.code.ops.len() - 1
    }

    /// Makes the jump at `from` lead to the next instruction.
    fn land(&mut self, from: usize) {
        let here = self.function.code.ops.len();
        if let Op::Jump(to)
        | Op::JumpUnless(to)
        | Op::ShortCircuit(_, to)
        | Op::Match { otherwise: to, .. } = &mut self.function.code.ops[from]
        {
            *to = here;
        }
    }

    fn new_slot(&mut self, variable: Option<VariableId>) -> usize {
        let function = &mut self.function;
        function.slots.extend(variable.map(|variable| (variable, function.next_slot)));
        function.next_slot += 1;
        function.code.slots = function.code.slots.max(function.next_slot);
        function.next_slot - 1
    }

    fn expression(&mut self, id: ExprId, is_tail: bool) {
        let (unit, span, first_free) =
            (self.unit, self.unit.origin(id).span, self.function.next_slot);
        recurse(|| match &unit[id] {
            Expr::Var(variable) => self.variable(*variable, span),
            Expr::Global(name) => {
                let op =
                    built_in(*name).map_or_else(|| Op::Global((self.global)(*name)), Op::Constant);
                self.emit(op, span);
            }
            Expr::Con(name) => _ = self.emit(Op::Constant(Datum::Atom(name.ident())), span),
            Expr::Literal(literal) => _ = self.emit(Op::Constant(constant(literal)), span),
            Expr::Apply(function, arguments) => self.application(id, *function, arguments, is_tail),
            Expr::Lambda(parameters, body) => self.closure(parameters, *body, None, None, span),
            Expr::Let(groups, body) => {
                for group in groups {
                    for &binding in &group.bindings {
                        self.definition(binding, group.recursive.then_some(binding.variable));
                        let slot = self.new_slot(Some(binding.variable));
                        self.emit(Op::Store(slot), span);
                    }
                }
                self.expression(*body, is_tail);
            }
            &Expr::If(condition, then, otherwise) => {
                let to_otherwise = self.test(condition);
                self.expression(then, is_tail);
                let to_end = self.emit(Op::Jump(0), span);
                self.land(to_otherwise);
                self.expression(otherwise, is_tail);
                self.land(to_end);
            }
            Expr::List(elements) => self.operation(elements, Op::List(elements.len()), span),
            Expr::Match(it) => self.matching(it, is_tail, span),
            _ => _ = self.emit(Op::NoMatch(Box::default()), span),
        });
        self.function.next_slot = first_free;
    }

    fn operation(&mut self, operands: &[ExprId], op: Op, span: Span) {
        operands.iter().for_each(|&operand| self.expression(operand, false));
        self.emit(op, span);
    }

    fn test(&mut self, condition: ExprId) -> usize {
        self.expression(condition, false);
        self.emit(Op::JumpUnless(0), self.unit.origin(condition).span)
    }

    fn variable(&mut self, variable: VariableId, span: Span) {
        let function = &mut self.function;
        let op = match function.slots.get(&variable) {
            Some(&slot) => Op::Local(slot),
            None if function.own == Some(variable) => Op::This,
            None => {
                let next = function.captured.len();
                Op::Captured(*function.captured.entry(variable).or_insert(next))
            }
        };
        self.emit(op, span);
    }

    fn definition(&mut self, binding: Binding, own: Option<VariableId>) {
        let (name, span) = (self.unit[binding.variable].name, self.unit.origin(binding.body).span);
        match &self.unit[binding.body] {
            Expr::Lambda(parameters, body) => {
                self.closure(parameters, *body, Some(name), own, span)
            }
            _ => self.expression(binding.body, false),
        }
    }

    fn closure(
        &mut self,
        parameters: &[VariableId],
        body: ExprId,
        name: Option<Symbol>,
        own: Option<VariableId>,
        span: Span,
    ) {
        let outer = std::mem::replace(&mut self.function, Function { own, ..Function::default() });
        parameters.iter().for_each(|&parameter| _ = self.new_slot(Some(parameter)));
        self.expression(body, true);
        self.emit(Op::Return, span);
        let inner = std::mem::replace(&mut self.function, outer);

        let mut captured = Vec::from_iter(inner.captured);
        captured.sort_unstable_by_key(|&(_, index)| index);
        captured.iter().for_each(|&(variable, _)| self.variable(variable, span));
        let kind = Kind::Closure { code: self.codes.len() as u32, arity: parameters.len() as u32 };
        self.codes.push(Rc::new(Code { name, is_bundled: self.is_bundled, ..inner.code }));
        self.emit(Op::Build(kind, captured.len()), span);
    }

    fn application(&mut self, id: ExprId, function: ExprId, arguments: &[ExprId], is_tail: bool) {
        let (origin, count) = (self.unit.origin(id), arguments.len());
        let primitive = match self.unit[function] {
            Expr::Con(tag) => {
                return self.operation(
                    arguments,
                    Op::Build(Kind::Term(tag.ident()), count),
                    origin.span,
                );
            }
            Expr::Global(name) => built_in(name),
            _ => None,
        };
        match (primitive, arguments) {
            (Some(Datum::Primitive(it @ (Primitive::And | Primitive::Or))), &[left, right])
                if origin.construct == Construct::Operator =>
            {
                self.expression(left, false);
                let to_end = self.emit(Op::ShortCircuit(it == Primitive::Or, 0), origin.span);
                self.operation(&[right], Op::Primitive(it, 2), origin.span);
                self.land(to_end);
            }
            (Some(Datum::Primitive(it)), _) => {
                self.operation(arguments, Op::Primitive(it, count), origin.span)
            }
            _ => {
                self.expression(function, false);
                self.operation(
                    arguments,
                    if is_tail { Op::TailCall(count) } else { Op::Call(count) },
                    origin.span,
                );
            }
        }
    }

    fn matching(&mut self, it: &Match, is_tail: bool, span: Span) {
        if let ([clause], [condition]) = (&it.clauses[..], &it.scrutinees[..])
            && matches!(self.unit[clause.patterns[0]], Pattern::Con(name, _) if name == KNOWN.yes)
        {
            let failure = self.test(*condition);
            self.function.failures.push(failure);
            return self.expression(clause.body, is_tail);
        }
        let first = self.function.next_slot;
        for &scrutinee in &it.scrutinees {
            self.expression(scrutinee, false);
            let slot = self.new_slot(None);
            self.emit(Op::Store(slot), span);
        }
        let slots = first..self.function.next_slot;
        let outer_failures = std::mem::take(&mut self.function.failures);
        let (mut tried, mut to_end) = (Vec::new(), Vec::new());
        for clause in &it.clauses {
            let steps = self.steps(&clause.patterns);
            let test = self.emit(Op::Match { slots: slots.clone(), steps, otherwise: 0 }, span);
            self.expression(clause.body, is_tail);
            to_end.push(self.emit(if is_tail { Op::Return } else { Op::Jump(0) }, span));
            std::mem::take(&mut self.function.failures)
                .into_iter()
                .chain([test])
                .for_each(|it| self.land(it));
            self.function.next_slot = slots.end;
            tried.push(test);
        }
        self.function.failures = outer_failures;
        if it.exhausted == Exhausted::FallThrough {
            let failure = self.emit(Op::Jump(0), span);
            self.function.failures.push(failure);
        } else {
            self.emit(Op::NoMatch(tried.into()), span);
        }
        for jump in to_end {
            self.land(jump);
        }
    }

    fn steps(&mut self, patterns: &[PatternId]) -> Box<[Step]> {
        let (mut pending, mut steps): (Vec<_>, _) =
            (patterns.iter().rev().copied().collect(), Vec::new());
        while let Some(pattern) = pending.pop() {
            match &self.unit[pattern] {
                Pattern::Var(variable) => steps.push(Step::Bind(self.new_slot(Some(*variable)))),
                Pattern::Literal(literal) => steps.push(Step::Literal(constant(literal))),
                Pattern::Con(name, fields) => {
                    steps.push(match *name {
                        known::LIST => Step::Nil,
                        known::CONS => Step::Object(Kind::Cons, 2),
                        _ if let Some(constructor) = Primitive::named(name.as_str()) => {
                            Step::Object(Kind::BuiltIn(constructor), fields.len())
                        }
                        tag if fields.is_empty() => Step::Atom(tag.ident()),
                        tag => Step::Object(Kind::Term(tag.ident()), fields.len()),
                    });
                    pending.extend(fields.iter().rev());
                }
                Pattern::Annotated(inner, annotation) => {
                    let base = annotation.closed().and_then(|scheme| scheme.names().next());
                    steps.push(Step::Both);
                    steps.extend(any_value_of(base.unwrap_or(KNOWN.atom)));
                    pending.push(*inner);
                }
                _ => steps.push(Step::Skip),
            }
        }
        steps.into()
    }
}

/// The steps that match any value of a base type.
fn any_value_of(base: Name) -> Vec<Step> {
    let specimen = match base.as_str() {
        "colour" => {
            let colour = Step::Object(Kind::BuiltIn(Primitive::Rgb), 3);
            return vec![colour, Step::Skip, Step::Skip, Step::Skip];
        }
        "num" => Datum::Number(0.0),
        "str" => Datum::text(""),
        "bool" => Datum::Truth(false),
        _ => Datum::Atom(base.ident()),
    };
    vec![Step::Like(specimen)]
}
