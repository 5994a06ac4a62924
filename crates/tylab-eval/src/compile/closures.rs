//! The code that builds values without evaluating anything: constructors, closures and thunks.

use rustc_hash::FxHashSet;
use tylab_names::limits::recurse;

use super::function::{Compiler, Target};
use super::{Instruction, Operand, Slot};
use crate::memory::{Shape, Value};
use crate::term::{Node, Term, Var};

/// The most operations that are done early to save one thunk.
const SPECULATION_SIZE: usize = 6;

impl Compiler<'_> {
    /// Where `term` is, evaluated or not.
    pub(super) fn suspend(&mut self, term: &Term) -> Operand {
        recurse(|| match term.node() {
            Node::Var(var) => self.place_of(*var),
            Node::Global(global) => self.image.global(*global),
            Node::Constant(constant) => {
                let value = self.image.heap.new_constant(constant);
                self.image.add_static(value)
            }
            Node::Construct(tag, fields) => self.construct(*tag, fields),
            Node::Lambda(..) if self.captured(term).is_empty() => {
                let place = self.static_function(term);
                self.fill_static_function(place, term);
                place
            }
            _ => {
                let to = self.new_slot();
                self.speculate(term, to);
                Operand::slot(to)
            }
        })
    }

    fn construct(&mut self, tag: u32, fields: &[Term]) -> Operand {
        let shape =
            Shape::constructor(self.checked(tag as usize) as u32, self.checked(fields.len()));
        if fields.is_empty() {
            return self.image.add_static(shape.at(0));
        }
        let top = self.body.top;
        let words: Vec<Operand> = fields.iter().map(|field| self.suspend(field)).collect();
        if words.iter().all(|word| word.as_slot().is_none()) {
            let words: Vec<_> =
                words.iter().map(|w| self.image.statics[w.static_index()]).collect();
            let value = self.image.heap.allocate_slice(shape, &words);
            return self.image.add_static(value);
        }
        self.body.top = top;
        let to = self.new_slot();
        self.allocate(to, shape, &words);
        Operand::slot(to)
    }

    fn allocate(&mut self, to: Slot, shape: Shape, words: &[Operand]) {
        let instruction = match *words {
            [a, b] => Instruction::Allocate2 { to, shape, words: [a, b] },
            [a, b, c] => Instruction::Allocate3 { to, shape, words: [a, b, c] },
            _ => Instruction::Allocate { to, shape, words: self.image.code.pool(words) },
        };
        self.emit(instruction);
    }

    /// Cheap arithmetic is done at once if its operands turn out to be evaluated. That keeps an
    /// accumulator from growing into a chain of thunks.
    fn speculate(&mut self, term: &Term, to: Slot) {
        let (mut leaves, mut budget) = (Vec::new(), SPECULATION_SIZE);
        if !is_cheap(term, &mut leaves, &mut budget) {
            return self.closure(term, to, |_| true);
        }
        let (lazily, end) = (self.new_label(), self.new_label());
        let mut tested = Vec::new();
        for leaf in leaves {
            let value = self.suspend(leaf);
            if !tested.contains(&value) {
                tested.push(value);
                self.emit_jumping(Instruction::Speculate { value, otherwise: 0 }, lazily);
            }
        }
        self.evaluate(term, Target::Slot(to));
        self.jump(end);
        self.place(lazily);
        self.closure(term, to, |_| true);
        self.place(end);
    }

    fn captured(&mut self, term: &Term) -> Vec<Var> {
        let free = self.free.of(term);
        free.iter().copied().filter(|var| !self.constants.contains_key(var)).collect()
    }

    /// Allocates a function or thunk, leaving a gap for each variable that is not ready.
    fn closure(&mut self, term: &Term, to: Slot, is_ready: impl Fn(Slot) -> bool) {
        let captured = self.captured(term);
        let size = self.checked(captured.len() + 1);
        let (shape, code) = match term.node() {
            Node::Lambda(parameters, body) => {
                let shape = Shape::function(self.checked(parameters.len()), size);
                (shape, Value::code(self.function(parameters, &captured, body)))
            }
            Node::Field(_, index) if term.is_selector() && captured.len() == 1 => {
                let entry = self.function(&[], &captured, term);
                (Shape::thunk(size), Value::selector_code(entry, *index as usize))
            }
            _ => (Shape::thunk(size), Value::code(self.function(&[], &captured, term))),
        };
        let mut words = vec![self.image.add_static(code)];
        for var in captured {
            let place = self.place_of(var);
            words.push(if place.as_slot().is_none_or(&is_ready) { place } else { self.unit() });
        }
        self.allocate(to, shape, &words);
    }

    /// Makes room for a function that captures nothing.
    fn static_function(&mut self, term: &Term) -> Operand {
        let arity =
            if let Node::Lambda(parameters, _) = term.node() { parameters.len() } else { 0 };
        let shape = Shape::function(self.checked(arity), 1);
        let function = self.image.heap.allocate(shape, [Value::UNIT]);
        self.image.add_static(function)
    }

    fn fill_static_function(&mut self, place: Operand, term: &Term) {
        if let Node::Lambda(parameters, body) = term.node() {
            let code = Value::code(self.function(parameters, &[], body));
            self.image.heap.words[self.image.statics[place.static_index()].address()] = code;
        }
    }

    pub(super) fn bind_recursively(&mut self, bindings: &[(Var, Term)]) {
        let bound: FxHashSet<Var> = bindings.iter().map(|(var, _)| *var).collect();
        let is_bound_here = |var: &Var| bound.contains(var);
        let is_static = (bindings.iter())
            .all(|(_, term)| term.is_lambda() && self.captured(term).iter().all(is_bound_here));
        let first = self.body.top;
        for (var, term) in bindings {
            let place =
                if is_static { self.static_function(term) } else { Operand::slot(self.new_slot()) };
            self.bind(*var, place);
        }
        if is_static {
            for (var, term) in bindings {
                self.fill_static_function(self.place_of(*var), term);
            }
            return;
        }
        for ((_, term), to) in bindings.iter().zip(first..) {
            self.closure(term, to, |slot| slot < to);
        }
        for ((_, term), object) in bindings.iter().zip(first..) {
            for (var, index) in self.captured(term).into_iter().zip(1..) {
                if let Some(from) = self.place_of(var).as_slot().filter(|&from| from >= object) {
                    self.emit(Instruction::Patch { object, index, from });
                }
            }
        }
    }
}

/// Whether `term` cannot fail and takes a bounded time, given that its `leaves` are small numbers.
fn is_cheap<'t>(term: &'t Term, leaves: &mut Vec<&'t Term>, budget: &mut usize) -> bool {
    match term.node() {
        Node::Constant(_) => true,
        Node::Var(_) | Node::Global(_) => {
            leaves.push(term);
            true
        }
        Node::Primitive(primitive, operands) if *budget > 0 && primitive.is_total_on(operands) => {
            *budget -= 1;
            operands.iter().all(|operand| is_cheap(operand, leaves, budget))
        }
        _ => false,
    }
}
