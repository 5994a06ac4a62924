//! The inner loop: an eval/apply machine after Marlow and Peyton Jones, "Making a Fast Curry".
//!
//! Whatever is rare or needs more than the stack and the heap ends the loop with a [`Trap`].

use crate::compile::{Code, Instruction, Operand, Operands, Slot};
use crate::memory::{Heap, Shape, Value};
use crate::primitives::{self, Domain, Fault, Files, Native, Operator, Outcome, Run};
use crate::term::GlobalId;

/// A function that waits for a value.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) resume_at: u32,
    pub(super) base: u32,
    /// Where it wants the value.
    pub(super) result: Operand,
    /// The address of the thunk to update with the value, or zero.
    pub(super) thunk: u32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Registers {
    /// The instruction that is being run.
    pub(super) at: usize,
    /// Where the current frame starts on the stack.
    pub(super) base: usize,
    /// How many more functions and thunks may be entered before the next poll.
    pub(super) ticks: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Trap {
    /// A function has just been entered, and there may be housekeeping to do.
    Poll,
    Load(GlobalId),
    /// The frame starts with these arguments, which are not what the function takes.
    Apply {
        function: Value,
        count: usize,
    },
    Raise(Value),
    /// A primitive has failed, and has left its fault.
    Fault,
    /// The value of a thunk depends on itself.
    Loop,
    Halt,
}

/// Why an instruction does not simply lead to the next.
#[derive(Clone, Copy)]
enum Detour {
    /// It needs this operand, which holds a thunk that has not been evaluated.
    Evaluate(Operand),
    Trap(Trap),
}

type Step<T = ()> = Result<T, Detour>;

/// The parts of the machine that the loop uses. Every method is inlined, so that the fields can
/// live in the processor's registers.
pub(super) struct Processor<'m, 'a> {
    pub(super) code: &'m Code,
    pub(super) heap: &'m mut Heap,
    pub(super) statics: &'m mut [Value],
    pub(super) stack: &'m mut [Value],
    pub(super) frames: &'m mut Vec<Frame>,
    pub(super) files: &'m mut Files<'a>,
    pub(super) fault: &'m mut Option<Box<Fault>>,
    /// A frame that starts here or later may not fit the stack.
    pub(super) last_base: usize,
    pub(super) at: usize,
    pub(super) base: usize,
    pub(super) ticks: u32,
}

impl Processor<'_, '_> {
    #[inline(always)]
    pub(super) fn run(mut self) -> (Trap, Registers) {
        let instructions = self.code.instructions.as_slice();
        let trap = loop {
            let step = match self.step(&instructions[self.at]) {
                Err(Detour::Evaluate(operand)) => self.evaluate(operand),
                step => step,
            };
            if let Err(Detour::Trap(trap)) = step {
                break trap;
            }
        };
        (trap, Registers { at: self.at, base: self.base, ticks: self.ticks })
    }

    #[inline(always)]
    fn step(&mut self, instruction: &Instruction) -> Step {
        match *instruction {
            Instruction::Move { to, from } => self.finish(to, self.get(from)),
            Instruction::Evaluate { value } => self.value(value).map(|_| self.at += 1),
            Instruction::Allocate2 { to, shape, words: [a, b] } => {
                let object = self.heap.allocate(shape, [self.get(a), self.get(b)]);
                self.finish(to, object)
            }
            Instruction::Allocate3 { to, shape, words: [a, b, c] } => {
                let object = self.heap.allocate(shape, [self.get(a), self.get(b), self.get(c)]);
                self.finish(to, object)
            }
            Instruction::Allocate { to, shape, words } => {
                let object = shape.at(self.heap.words.len());
                for &word in self.code.operands(words) {
                    self.heap.words.push(self.get(word));
                }
                self.finish(to, object)
            }
            Instruction::Patch { object, index, from } => {
                let address = self.get(Operand::slot(object)).address() + index as usize;
                self.heap.words[address] = self.get(Operand::slot(from));
                self.jump(1)
            }
            Instruction::Field { to, record, index } => {
                let address = self.value(record)?.address() + index as usize;
                self.finish(to, self.heap.words[address])
            }
            Instruction::Jump { by } | Instruction::Catch { by } => self.jump(by),
            Instruction::Case { value, tag, first, fields, otherwise } => {
                let value = self.value(value)?;
                if value.tag() != tag as usize {
                    return self.jump(otherwise);
                }
                self.unpack(value.address(), fields as usize, self.base + first as usize);
                self.jump(1)
            }
            Instruction::Switch { value, cases } => {
                let tag = self.value(value)?.tag() as u32;
                self.jump(1 + tag.min(cases))
            }
            Instruction::Test { comparison, left, right, otherwise } => {
                let (a, b) = (self.value(left)?, self.value(right)?);
                let outcome = if a.both_small(b) {
                    Some((a.bits() as i64).cmp(&(b.bits() as i64)))
                } else {
                    primitives::compare(self.heap, a, b)
                };
                self.jump_unless(comparison.admits(outcome), otherwise)
            }
            Instruction::Speculate { value, otherwise } => {
                let is_ready = self.value(value).is_ok_and(|v| v.is_small() || v.is(Shape::DOUBLE));
                self.jump_unless(is_ready, otherwise)
            }
            Instruction::Call { to, function, arguments, frame } => {
                let function = self.value(function)?;
                let base = self.base + frame as usize;
                self.pass(arguments, base);
                self.push_frame(self.at + 1, Operand::slot(to), 0);
                self.base = base;
                self.call(function, arguments.count as usize)
            }
            Instruction::TailCall { function, arguments } => {
                let function = self.value(function)?;
                self.pass(arguments, self.base);
                self.call(function, arguments.count as usize)
            }
            Instruction::Return { value } => match self.heap.follow(self.get(value)) {
                thunk if thunk.is_thunk() => self.evaluate_in_place_of_caller(thunk),
                value => self.give_back(value),
            },
            Instruction::Raise { exception } => Err(Detour::Trap(Trap::Raise(self.get(exception)))),
            Instruction::Add { domain, to, left, right } => {
                self.integral(domain, Operator::Add, to, left, right)
            }
            Instruction::Subtract { domain, to, left, right } => {
                self.integral(domain, Operator::Subtract, to, left, right)
            }
            Instruction::Integral { domain, operator, to, left, right } => {
                self.integral(domain, operator, to, left, right)
            }
            Instruction::Floating { operator, to, left, right } => {
                let (a, b) = (self.value(left)?, self.value(right)?);
                let result = operator.on_doubles(self.heap.double(a), self.heap.double(b));
                let result = self.heap.new_double(result);
                self.finish(to, result)
            }
            Instruction::Native { native, to, arguments } => self.native(native, to, arguments),
            Instruction::Load { global } => Err(Detour::Trap(Trap::Load(global))),
            Instruction::Halt => Err(Detour::Trap(Trap::Halt)),
        }
    }

    #[inline(always)]
    fn get(&self, operand: Operand) -> Value {
        match operand.as_slot() {
            Some(slot) => self.stack[self.base + slot as usize],
            None => self.statics[operand.static_index()],
        }
    }

    #[inline(always)]
    fn set(&mut self, operand: Operand, value: Value) {
        match operand.as_slot() {
            Some(slot) => self.stack[self.base + slot as usize] = value,
            None => self.statics[operand.static_index()] = value,
        }
    }

    /// The evaluated value of an operand.
    #[inline(always)]
    fn value(&mut self, operand: Operand) -> Step<Value> {
        let value = self.get(operand);
        if !value.is_thunk() {
            return Ok(value);
        }
        let value = self.heap.follow(value);
        self.set(operand, value);
        if value.is_thunk() { Err(Detour::Evaluate(operand)) } else { Ok(value) }
    }

    #[inline(always)]
    fn finish(&mut self, to: Slot, value: Value) -> Step {
        self.stack[self.base + to as usize] = value;
        self.jump(1)
    }

    #[inline(always)]
    fn jump(&mut self, by: u32) -> Step {
        self.at += by as usize;
        Ok(())
    }

    #[inline(always)]
    fn jump_unless(&mut self, holds: bool, by: u32) -> Step {
        if holds {
            return self.jump(1);
        }
        // A predicted branch lets the next instruction start early; a conditional move would not.
        std::hint::cold_path();
        self.jump(by)
    }

    /// Copies words from the heap to the stack. There are too few for a call of `memcpy` to pay.
    #[inline(always)]
    fn unpack(&mut self, address: usize, count: usize, to: usize) {
        if count == 0 {
            return;
        }
        match (&self.heap.words[address..address + count], &mut self.stack[to..to + count]) {
            (&[a], [x]) => *x = a,
            (&[a, b], [x, y]) => (*x, *y) = (a, b),
            (&[a, b, c], [x, y, z]) => (*x, *y, *z) = (a, b, c),
            (&[a, b, c, d], [w, x, y, z]) => (*w, *x, *y, *z) = (a, b, c, d),
            (words, slots) => slots.copy_from_slice(words),
        }
    }

    #[inline(always)]
    fn pass(&mut self, arguments: Operands, base: usize) {
        for (position, &argument) in self.code.operands(arguments).iter().enumerate() {
            self.stack[base + position] = self.get(argument);
        }
    }

    #[inline(always)]
    fn push_frame(&mut self, resume_at: usize, result: Operand, thunk: usize) {
        let (resume_at, base, thunk) = (resume_at as u32, self.base as u32, thunk as u32);
        self.frames.push(Frame { resume_at, base, result, thunk });
    }

    #[inline(always)]
    fn call(&mut self, function: Value, count: usize) -> Step {
        if !function.is(Shape::function(count, 0)) {
            return Err(Detour::Trap(Trap::Apply { function, count }));
        }
        self.enter(function, self.heap.words[function.address()], count)
    }

    /// Starts the code of a closure whose `count` arguments are in place.
    #[inline(always)]
    fn enter(&mut self, closure: Value, code: Value, count: usize) -> Step {
        self.unpack(closure.address() + 1, closure.words() - 1, self.base + count);
        self.at = code.address();
        self.ticks -= 1;
        if self.ticks == 0 || self.base >= self.last_base {
            Err(Detour::Trap(Trap::Poll))
        } else {
            Ok(())
        }
    }

    /// The code of a thunk that has not been evaluated, unless its value depends on itself.
    #[inline(always)]
    fn code_of(&self, thunk: Value) -> Step<Value> {
        let code = self.heap.words[thunk.address()];
        if code.is_code() { Ok(code) } else { Err(Detour::Trap(Trap::Loop)) }
    }

    /// Evaluates an operand, and then runs the current instruction again.
    #[inline(always)]
    fn evaluate(&mut self, operand: Operand) -> Step {
        let thunk = self.get(operand);
        let code = self.code_of(thunk)?;
        self.heap.words[thunk.address()] = Value::BLACK_HOLE;
        self.push_frame(self.at, operand, thunk.address());
        self.base += self.code.free_slots[self.at] as usize;
        self.enter(thunk, code, 0)
    }

    /// A tail call of a thunk. If the waiting frame already has a thunk to update, the two will have
    /// the same value, so one points to the other and the stack does not grow.
    #[inline(always)]
    fn evaluate_in_place_of_caller(&mut self, thunk: Value) -> Step {
        let code = self.code_of(thunk)?;
        if let Some(frame) = self.frames.last_mut() {
            self.heap.words[thunk.address()] = if frame.thunk == 0 {
                frame.thunk = thunk.address() as u32;
                Value::BLACK_HOLE
            } else {
                Shape::thunk(1).at(frame.thunk as usize)
            };
        }
        self.enter(thunk, code, 0)
    }

    #[inline(always)]
    fn give_back(&mut self, value: Value) -> Step {
        let frame = self.frames.pop().ok_or(Detour::Trap(Trap::Halt))?;
        // Address zero is there to be written when there is no thunk.
        self.heap.words[frame.thunk as usize] = value;
        (self.at, self.base) = (frame.resume_at as usize, frame.base as usize);
        self.set(frame.result, value);
        Ok(())
    }

    #[inline(always)]
    fn integral(
        &mut self,
        domain: Domain,
        operator: Operator,
        to: Slot,
        left: Operand,
        right: Operand,
    ) -> Step {
        let (a, b) = (self.value(left)?, self.value(right)?);
        if a.both_small(b)
            && let Some(result) = operator.on_words(a.as_small(), b.as_small())
            && let Some(result) = Value::try_small(result)
        {
            return self.finish(to, result);
        }
        let result = primitives::integral(self.heap, domain, operator, a, b);
        self.finish_large(to, result)
    }

    #[inline(always)]
    fn native(&mut self, native: &Native, to: Slot, arguments: Operands) -> Step {
        let mut values = [Value::UNIT; Native::MOST_ARGUMENTS];
        for (position, &operand) in self.code.operands(arguments).iter().enumerate() {
            let is_strict = native.is_strict_in(position);
            values[position] = if is_strict { self.value(operand)? } else { self.get(operand) };
        }
        let values = &values[..arguments.count as usize];
        let result = match native.run {
            Run::Heap(run) => run(self.heap, values),
            Run::Files(run) => run(self.heap, self.files, values),
        };
        self.finish_large(to, result)
    }

    /// Ends an instruction that may have failed, or allocated any amount.
    #[inline(always)]
    fn finish_large(&mut self, to: Slot, outcome: Outcome<Value>) -> Step {
        let value = outcome.map_err(|fault| {
            *self.fault = Some(fault);
            Detour::Trap(Trap::Fault)
        })?;
        let finished = self.finish(to, value);
        if self.heap.is_full() { Err(Detour::Trap(Trap::Poll)) } else { finished }
    }
}
