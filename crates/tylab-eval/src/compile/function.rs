//! The code of one function or thunk: what it evaluates, in what order, and where it jumps.

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;

use super::free::FreeVariables;
use super::{Image, Instruction, Operand, Slot};
use crate::memory::{Shape, Value};
use crate::term::{Arm, Node, Term, Var};

/// A switch with more arms than this uses a table.
const LONGEST_CHAIN: usize = 3;

pub(super) fn compile_thunk(term: &Term, image: &mut Image) -> Option<usize> {
    let (free, constants) = Default::default();
    let mut compiler = Compiler { image, free, constants, body: Body::default(), fits: true };
    let entry = compiler.function(&[], &[], term);
    compiler.fits.then_some(entry)
}

pub(super) struct Compiler<'i> {
    pub(super) image: &'i mut Image,
    pub(super) free: FreeVariables,
    /// The variables that are bound to static values, which no closure needs to capture.
    pub(super) constants: FxHashMap<Var, Operand>,
    pub(super) body: Body,
    fits: bool,
}

/// The function that is being compiled.
#[derive(Default)]
pub(super) struct Body {
    instructions: Vec<(Instruction, Slot)>,
    slots: FxHashMap<Var, Slot>,
    /// The first free slot.
    pub(super) top: Slot,
    highest: Slot,
    /// For each label, the instructions that jump to it.
    jumps: Vec<Vec<usize>>,
    labels: FxHashMap<Var, Label>,
    last_placed: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Label(usize);

/// What becomes of the value of a term.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Return,
    Slot(Slot),
    /// The code goes on if the value is `True`, and jumps here if not.
    Branch(Label),
}

impl Compiler<'_> {
    /// Compiles a function or thunk, and gives its entry.
    pub(super) fn function(&mut self, parameters: &[Var], captured: &[Var], body: &Term) -> usize {
        let outer = std::mem::take(&mut self.body);
        for &var in parameters.iter().chain(captured) {
            let slot = self.new_slot();
            self.bind(var, Operand::slot(slot));
        }
        self.evaluate(body, Target::Return);
        let done = std::mem::replace(&mut self.body, outer);
        self.image.code.add(&done.instructions, done.highest as usize + 1)
    }

    /// Notes a count that has to fit a pointer.
    pub(super) fn checked(&mut self, count: usize) -> usize {
        self.fits &= count <= Shape::LARGEST;
        count.min(Shape::LARGEST)
    }

    pub(super) fn new_slot(&mut self) -> Slot {
        self.body.top += 1;
        self.body.highest = self.body.highest.max(self.body.top);
        self.body.top - 1
    }

    pub(super) fn bind(&mut self, var: Var, place: Operand) {
        match place.as_slot() {
            Some(slot) => self.body.slots.extend([(var, slot)]),
            None => self.constants.extend([(var, place)]),
        }
    }

    pub(super) fn place_of(&self, var: Var) -> Operand {
        self.body.slots.get(&var).map_or_else(|| self.constants[&var], |&slot| Operand::slot(slot))
    }

    pub(super) fn emit(&mut self, instruction: Instruction) {
        self.body.instructions.push((instruction, self.body.top));
    }

    pub(super) fn new_label(&mut self) -> Label {
        self.body.jumps.push(Vec::new());
        Label(self.body.jumps.len() - 1)
    }

    /// Emits an instruction whose jump is filled in when `label` is placed.
    pub(super) fn emit_jumping(&mut self, instruction: Instruction, label: Label) {
        self.body.jumps[label.0].push(self.body.instructions.len());
        self.emit(instruction);
    }

    pub(super) fn jump(&mut self, label: Label) {
        let Body { instructions, last_placed, .. } = &self.body;
        let is_reached = *last_placed == Some(instructions.len())
            || instructions.last().is_none_or(|(last, _)| last.falls_through());
        if is_reached {
            self.emit_jumping(Instruction::Jump { by: 0 }, label);
        }
    }

    pub(super) fn place(&mut self, label: Label) {
        let here = self.body.instructions.len();
        for at in std::mem::take(&mut self.body.jumps[label.0]) {
            if let Some(by) = self.body.instructions[at].0.jump_mut() {
                *by = (here - at) as u32;
            }
            self.body.last_placed = Some(here);
        }
    }

    /// Emits the code that evaluates `term` for `target`. The slots that it takes are free again.
    pub(super) fn evaluate(&mut self, term: &Term, target: Target) {
        let top = self.body.top;
        recurse(|| self.evaluate_in_new_slots(term, target));
        self.body.top = top;
    }

    fn evaluate_in_new_slots(&mut self, term: &Term, target: Target) {
        match term.node() {
            Node::Construct(tag, _) if let Target::Branch(otherwise) = target => {
                if *tag == 0 {
                    self.jump(otherwise);
                }
            }
            Node::Var(_) | Node::Global(_) => {
                let value = self.suspend(term);
                self.deliver_lazy(value, target);
            }
            Node::Constant(_) | Node::Construct(..) | Node::Lambda(..) => {
                let value = self.suspend(term);
                self.deliver(value, target);
            }
            Node::Primitive(primitive, operands) => self.primitive(*primitive, operands, target),
            Node::Apply(function, arguments) => self.call(function, arguments, target),
            Node::Field(record, index) => {
                let (record, to) = (self.operand(record), self.result_slot(target));
                self.emit(Instruction::Field { to, record, index: *index });
                self.deliver_lazy(Operand::slot(to), target);
            }
            Node::Let(var, bound, body) => {
                let value = self.suspend(bound);
                self.bind(*var, value);
                self.evaluate(body, target);
            }
            Node::LetRec(bindings, body) => {
                self.bind_recursively(bindings);
                self.evaluate(body, target);
            }
            Node::Force(var, bound, body) => {
                let value = self.operand(bound);
                if bound.is_atom() {
                    self.emit(Instruction::Evaluate { value });
                }
                self.bind(*var, value);
                self.evaluate(body, target);
            }
            Node::Switch(scrutinee, arms, default) => match conditional(arms, default.as_ref()) {
                Some((yes, no)) if is_boolean(scrutinee) => self.branch(scrutinee, yes, no, target),
                _ => self.switch(scrutinee, arms, default.as_ref(), target),
            },
            Node::Try(label, first, second) => {
                let handler = self.new_label();
                self.body.labels.insert(*label, handler);
                self.evaluate(first, target);
                self.otherwise(handler, second, target);
            }
            Node::Exit(label) => self.jump(self.body.labels[label]),
        }
    }

    /// Where the value of `term` is, or will be once an instruction has asked for it.
    pub(super) fn operand(&mut self, term: &Term) -> Operand {
        if !term.needs_thunk() {
            return self.suspend(term);
        }
        let slot = self.new_slot();
        self.evaluate(term, Target::Slot(slot));
        Operand::slot(slot)
    }

    pub(super) fn result_slot(&mut self, target: Target) -> Slot {
        if let Target::Slot(slot) = target { slot } else { self.new_slot() }
    }

    /// Hands an evaluated value to its target.
    pub(super) fn deliver(&mut self, value: Operand, target: Target) {
        match target {
            Target::Return => self.emit(Instruction::Return { value }),
            Target::Slot(to) if value == Operand::slot(to) => {}
            Target::Slot(to) => self.emit(Instruction::Move { to, from: value }),
            Target::Branch(label) => {
                let case = Instruction::Case { value, tag: 1, first: 0, fields: 0, otherwise: 0 };
                self.emit_jumping(case, label);
            }
        }
    }

    fn deliver_lazy(&mut self, value: Operand, target: Target) {
        if let Target::Slot(_) = target {
            self.emit(Instruction::Evaluate { value });
        }
        self.deliver(value, target);
    }

    fn call(&mut self, function: &Term, arguments: &[Term], target: Target) {
        let function = self.operand(function);
        self.checked(arguments.len());
        let mut arguments: Vec<_> = arguments.iter().map(|each| self.suspend(each)).collect();
        if let Target::Return = target {
            self.save_overwritten(&mut arguments);
            let arguments = self.image.code.pool(&arguments);
            return self.emit(Instruction::TailCall { function, arguments });
        }
        let to = self.result_slot(target);
        self.emit_call(to, function, &arguments);
        self.deliver(Operand::slot(to), target);
    }

    pub(super) fn emit_call(&mut self, to: Slot, function: Operand, arguments: &[Operand]) {
        let frame = self.body.top;
        self.body.highest = self.body.highest.max(frame + arguments.len() as Slot);
        let arguments = self.image.code.pool(arguments);
        self.emit(Instruction::Call { to, function, arguments, frame });
    }

    /// Moves away the arguments of a tail call whose slots would be written before they are read.
    fn save_overwritten(&mut self, arguments: &mut [Operand]) {
        while (self.body.top as usize) < arguments.len() {
            self.new_slot();
        }
        for position in 0..arguments.len() {
            let from = arguments[position];
            if from
                .as_slot()
                .is_some_and(|slot| (slot as usize) < position && arguments[slot as usize] != from)
            {
                let to = self.new_slot();
                self.emit(Instruction::Move { to, from });
                arguments[position] = Operand::slot(to);
            }
        }
    }

    /// Emits the code for `label`, past which the code before it jumps.
    fn otherwise(&mut self, label: Label, term: &Term, target: Target) {
        let end = self.new_label();
        self.jump(end);
        self.place(label);
        self.evaluate(term, target);
        self.place(end);
    }

    /// The label to which `term` does nothing but jump.
    fn mere_jump(&self, term: &Term, target: Target) -> Option<Label> {
        match (term.node(), target) {
            (Node::Exit(label), _) => Some(self.body.labels[label]),
            (Node::Construct(0, _), Target::Branch(label)) => Some(label),
            _ => None,
        }
    }

    fn branch(&mut self, condition: &Term, yes: &Term, no: &Term, target: Target) {
        let direct = self.mere_jump(no, target);
        let label = direct.unwrap_or_else(|| self.new_label());
        self.evaluate(condition, Target::Branch(label));
        self.evaluate(yes, target);
        if direct.is_none() {
            self.otherwise(label, no, target);
        }
    }

    fn switch(&mut self, scrutinee: &Term, arms: &[Arm], default: Option<&Term>, target: Target) {
        let value = self.operand(scrutinee);
        let mut arms: Vec<&Arm> = arms.iter().collect();
        // The constructors with fields are the recursive ones, and so the common ones.
        arms.sort_by_key(|arm| arm.fields.is_empty());
        let direct = default.and_then(|default| self.mere_jump(default, target));
        let (unmatched, end) = (direct.unwrap_or_else(|| self.new_label()), self.new_label());
        let labels: Vec<Label> = arms.iter().map(|_| self.new_label()).collect();
        let has_table = arms.len() > LONGEST_CHAIN;
        let last_resort = default.map(|_| unmatched);
        if has_table {
            self.jump_table(value, &arms, &labels, last_resort.unwrap_or(labels[0]));
        }
        for (position, arm) in arms.iter().enumerate() {
            self.place(labels[position]);
            let next = labels.get(position + 1).copied();
            let otherwise = next.or(last_resort).filter(|_| !has_table);
            let is_evaluated = has_table || position > 0;
            self.arm(value, is_evaluated, arm, otherwise, target);
            if next.is_some() || default.is_some() && direct.is_none() {
                self.jump(end);
            }
        }
        if let (Some(default), None) = (default, direct) {
            self.place(unmatched);
            self.evaluate(default, target);
        }
        self.place(end);
    }

    fn jump_table(&mut self, value: Operand, arms: &[&Arm], labels: &[Label], unmatched: Label) {
        let cases = arms.iter().map(|arm| arm.tag + 1).max().unwrap_or(0);
        let mut table = vec![unmatched; cases as usize + 1];
        arms.iter().zip(labels).for_each(|(arm, label)| table[arm.tag as usize] = *label);
        self.emit(Instruction::Switch { value, cases });
        for label in table {
            self.emit_jumping(Instruction::Jump { by: 0 }, label);
        }
    }

    /// Without `otherwise` the arm is sure to match. It then has no jump, not even one that is never
    /// taken, since the collector would keep the slots that are live where that leads.
    fn arm(
        &mut self,
        value: Operand,
        is_evaluated: bool,
        arm: &Arm,
        otherwise: Option<Label>,
        target: Target,
    ) {
        let (first, fields) = (self.body.top, arm.fields.len() as u32);
        let case = Instruction::Case { value, tag: arm.tag, first, fields, otherwise: 0 };
        match otherwise {
            Some(label) => self.emit_jumping(case, label),
            None if fields > 0 || !is_evaluated => self.emit(case),
            None => {}
        }
        for &field in &arm.fields {
            let slot = self.new_slot();
            self.bind(field, Operand::slot(slot));
        }
        self.evaluate(&arm.body, target);
        self.body.top = first;
    }

    pub(super) fn unit(&mut self) -> Operand {
        self.image.add_static(Value::UNIT)
    }
}

/// The branches for the second and the first constructor, if a switch has just those two.
fn conditional<'t>(arms: &'t [Arm], default: Option<&'t Term>) -> Option<(&'t Term, &'t Term)> {
    let branch = |tag| arms.iter().find(|arm| arm.tag == tag).map(|arm| &arm.body).or(default);
    arms.iter().all(|arm| arm.tag < 2 && arm.fields.is_empty()).then_some((branch(1)?, branch(0)?))
}

/// Whether a term can be seen to be a `Bool`, because one of its results is a comparison.
fn is_boolean(term: &Term) -> bool {
    recurse(|| match term.node() {
        Node::Primitive(primitive, _) => primitive.is_comparison(),
        Node::Let(.., body) | Node::Force(.., body) => is_boolean(body),
        Node::Switch(_, arms, default) => {
            arms.iter().map(|arm| &arm.body).chain(default).any(is_boolean)
        }
        _ => false,
    })
}
