//! What the inner loop leaves to others: loading, curried calls, exceptions and housekeeping.

use std::io::{self, ErrorKind};
use std::sync::atomic::Ordering;

use tylab_names::known;

use super::Machine;
use super::processor::{Frame, Processor, Trap};
use crate::compile::{Instruction, Operand};
use crate::memory::{Collector, Shape, Value};
use crate::primitives::Fault;
use crate::term::GlobalId;
use crate::{Stop, limits};

/// How many functions and thunks are entered between two polls.
pub(super) const POLL_INTERVAL: u32 = 1 << 10;

/// After this many polls, some hundredths of a second, waiting output is written.
const POLLS_PER_FLUSH: u64 = 1 << 11;

impl Machine<'_> {
    /// Evaluates a value. The inner error is an exception that nothing caught.
    pub(super) fn execute(&mut self, value: Value) -> Result<Result<Value, Value>, Stop> {
        let halt = self.stubs.halt as u32;
        self.frames.clear();
        self.frames.push(Frame { resume_at: halt, base: 0, result: Operand::slot(0), thunk: 0 });
        self.registers.base = 1;
        self.give_back(value)?;
        loop {
            let mut fault = None;
            match self.run_processor(&mut fault) {
                Trap::Halt => return Ok(Ok(self.stack[0])),
                Trap::Poll => self.poll()?,
                Trap::Load(global) => self.load(global)?,
                Trap::Apply { function, count } => self.apply(function, count)?,
                Trap::Fault => fault.map_or(Ok(()), |fault| self.raise_fault(*fault))?,
                Trap::Loop => self.raise_fault(Fault::Loop)?,
                Trap::Raise(exception) => {
                    if !self.unwind(exception) {
                        return Ok(Err(exception));
                    }
                }
            }
        }
    }

    #[inline(never)]
    fn run_processor(&mut self, fault: &mut Option<Box<Fault>>) -> Trap {
        let trap;
        (trap, self.registers) = Processor {
            last_base: self.stack.len() - self.headroom(),
            code: &self.image.code,
            heap: &mut self.image.heap,
            statics: &mut self.image.statics,
            stack: &mut self.stack,
            frames: &mut self.frames,
            files: &mut self.files,
            fault,
            at: self.registers.at,
            base: self.registers.base,
            ticks: self.registers.ticks,
        }
        .run();
        trap
    }

    /// The room for the current frame, and for the start of the next.
    fn headroom(&self) -> usize {
        2 * self.image.code.largest_frame + 16
    }

    /// Makes sure that the current frame fits the stack, with `extra` more slots.
    fn reserve(&mut self, extra: usize) -> Result<(), Stop> {
        let needed = self.registers.base + self.headroom() + extra + 1;
        if needed > self.stack.len() {
            if needed > limits::STACK_WORDS {
                return Err(Stop::StackOverflow);
            }
            self.stack.resize(needed + needed / 8 + 1024, Value::UNIT);
        }
        Ok(())
    }

    fn poll(&mut self) -> Result<(), Stop> {
        self.reserve(0)?;
        if self.image.heap.is_full() {
            self.collect();
            if self.image.heap.size() > limits::HEAP_WORDS {
                return Err(Stop::OutOfMemory);
            }
        }
        if self.registers.ticks > 0 {
            return Ok(());
        }
        self.registers.ticks = POLL_INTERVAL;
        self.polls += 1;
        if self.frames.len() > limits::FRAMES {
            Err(Stop::StackOverflow)
        } else if self.polls > self.last_poll {
            Err(Stop::OutOfFuel)
        } else if self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Err(Stop::Interrupted)
        } else if self.polls.is_multiple_of(POLLS_PER_FLUSH) {
            self.flush()
        } else {
            Ok(())
        }
    }

    fn collect(&mut self) {
        let mut collector = Collector::new(&mut self.image.heap);
        for root in self.image.statics.iter_mut().chain(&mut self.held) {
            collector.keep(root);
        }
        let (resume_at, base) = (self.registers.at as u32, self.registers.base as u32);
        let mut current = Frame { resume_at, base, result: Operand::of_static(0), thunk: 0 };
        for frame in self.frames.iter_mut().chain([&mut current]) {
            let live = (self.live_slots.entry(frame.resume_at))
                .or_insert_with(|| self.image.code.live_slots(frame.resume_at as usize));
            for &slot in live.iter().filter(|&&slot| Operand::slot(slot) != frame.result) {
                collector.keep(&mut self.stack[(frame.base + slot) as usize]);
            }
            if frame.thunk != 0 {
                let mut thunk = Shape::thunk(1).at(frame.thunk as usize);
                collector.keep(&mut thunk);
                frame.thunk = thunk.address() as u32;
            }
        }
        collector.finish();
        self.peak_words = self.peak_words.max(self.image.heap.size() + self.stack.len());
    }

    fn load(&mut self, global: GlobalId) -> Result<(), Stop> {
        let term = self.program.optimised(global).map_err(Stop::Unavailable)?;
        self.registers.at = self.image.compile(&term).ok_or(Stop::CodeTooLarge)?;
        self.reserve(0)
    }

    /// Goes on at `entry`, with the current frame holding just these values.
    fn jump(&mut self, entry: usize, slots: &[Value]) -> Result<(), Stop> {
        self.reserve(slots.len())?;
        self.stack[self.registers.base..][..slots.len()].copy_from_slice(slots);
        self.registers.at = entry;
        Ok(())
    }

    fn give_back(&mut self, value: Value) -> Result<(), Stop> {
        self.jump(self.stubs.give_back, &[value])
    }

    /// Applies a function or partial application to the first `count` slots.
    fn apply(&mut self, mut function: Value, mut count: usize) -> Result<(), Stop> {
        let base = self.registers.base;
        self.reserve(function.words() + count)?;
        if function.is(Shape::partial(0)) {
            let words = self.image.heap.object(function);
            let earlier = &words[1..];
            self.stack.copy_within(base..base + count, base + earlier.len());
            self.stack[base..][..earlier.len()].copy_from_slice(earlier);
            (function, count) = (words[0], count + earlier.len());
        }
        let not_a_function = || Stop::Unavailable("a value that is no function was applied".into());
        let arity = function.arity().ok_or_else(not_a_function)?;
        if count < arity {
            let partial = self.image.heap.allocate(Shape::partial(count + 1), [function]);
            self.image.heap.words.extend_from_slice(&self.stack[base..base + count]);
            return self.give_back(partial);
        }
        if count > arity {
            // The other arguments wait, behind a slot for the result, in a frame that applies it.
            let extra = count - arity;
            self.stack[base..=base + count].rotate_left(arity);
            self.stack[base..=base + extra].rotate_right(1);
            let resume_at = self.image.applier(extra) as u32;
            self.frames.push(Frame {
                resume_at,
                base: base as u32,
                result: Operand::slot(0),
                thunk: 0,
            });
            self.registers.base += extra + 1;
        }
        self.reserve(0)?;
        let closure = self.image.heap.object(function);
        self.stack[self.registers.base + arity..][..closure.len() - 1]
            .copy_from_slice(&closure[1..]);
        self.registers.at = closure[0].address();
        self.registers.ticks -= 1;
        if self.registers.ticks == 0 { self.poll() } else { Ok(()) }
    }

    /// Goes to the innermost handler, if there is one. Each thunk that was being evaluated will
    /// raise the same exception if it is needed again.
    fn unwind(&mut self, exception: Value) -> bool {
        let heap = &mut self.image.heap;
        while let Some(frame) = self.frames.pop() {
            if frame.thunk != 0 {
                let again = [Value::code(self.stubs.raise), exception];
                heap.words[frame.thunk as usize] = heap.allocate(Shape::thunk(2), again);
            }
            let instruction = self.image.code.instructions[frame.resume_at as usize];
            if let (Instruction::Catch { .. }, Some(slot)) = (instruction, frame.result.as_slot()) {
                self.stack[(frame.base + slot) as usize] = exception;
                self.registers.base = frame.base as usize;
                self.registers.at = frame.resume_at as usize + 1;
                return true;
            }
        }
        false
    }

    /// Tail-calls the library's function that raises a fault as an exception.
    fn raise_fault(&mut self, fault: Fault) -> Result<(), Stop> {
        let heap = &mut self.image.heap;
        let (name, mut slots) = match fault {
            Fault::Stop(stop) => return Err(stop),
            Fault::DivideByZero => ("divideByZero", Vec::new()),
            Fault::Overflow => ("overflow", Vec::new()),
            Fault::Loop => ("nonTermination", Vec::new()),
            Fault::FailedMatch(message) => ("matchFailure", vec![heap.new_string(&message)]),
            Fault::Error(message) => ("errorAt", vec![Value::UNIT, heap.new_string(message)]),
            Fault::Io { operation, path, error } => {
                let texts = [operation, &reason(&error), &path].map(|text| heap.new_string(text));
                ("ioFailure", [&[Value::nullary(error_type(&error))], &texts[..]].concat())
            }
        };
        let entry =
            if slots.is_empty() { self.stubs.give_back } else { self.image.applier(slots.len()) };
        slots.insert(0, self.global(known::PRIM.name(name)));
        self.jump(entry, &slots)
    }
}

/// The tag of the library's `IOErrorType`.
fn error_type(error: &io::Error) -> u32 {
    match error.kind() {
        ErrorKind::AlreadyExists => 0,
        ErrorKind::NotFound => 1,
        ErrorKind::ResourceBusy => 2,
        ErrorKind::StorageFull | ErrorKind::OutOfMemory => 3,
        ErrorKind::UnexpectedEof => 4,
        ErrorKind::Unsupported => 5,
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => 6,
        ErrorKind::IsADirectory | ErrorKind::NotADirectory => 8,
        ErrorKind::InvalidInput | ErrorKind::InvalidData => 9,
        _ => 10,
    }
}

/// The system's words for an error, without its number.
pub(super) fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split_once(" (os error").map_or(text.as_str(), |(words, _)| words).to_owned()
}
