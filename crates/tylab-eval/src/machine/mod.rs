//! The machine as its users see it: run an action, or take a value apart.

mod processor;
mod traps;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use tylab_names::{Name, known};

use self::processor::{Frame, Registers};
use self::traps::POLL_INTERVAL;
use crate::compile::{Image, Instruction, Operand, Slot};
use crate::input::Expr;
use crate::memory::{Shape, Value};
use crate::primitives::{Fault, Files, Outcome};
use crate::program::Program;
use crate::term::Constant;
use crate::{Host, Loader, Stop};

/// The tag of the library's `ThrownExit`.
const EXIT: usize = 5;

/// The longest description of an exception, which a program could make endless.
const LONGEST_DESCRIPTION: usize = 1 << 20;

/// Evaluates expressions, which share the values of their globals.
///
/// After a [`Stop::Exception`] or [`Stop::Exit`] it can go on. Any other stop leaves evaluations
/// half done, and every later one stops in the same way.
pub struct Machine<'a> {
    program: Program<'a>,
    files: Files<'a>,
    image: Image,
    stubs: Stubs,
    stack: Vec<Value>,
    frames: Vec<Frame>,
    registers: Registers,
    live_slots: FxHashMap<u32, Vec<Slot>>,
    /// The values of handles, and the places among them that are free.
    held: Vec<Value>,
    vacant: Vec<usize>,
    peak_words: usize,
    polls: u64,
    last_poll: u64,
    interrupt: Option<Arc<AtomicBool>>,
    broken: Option<Stop>,
}

/// The entries of some one-instruction functions of their first slot.
struct Stubs {
    halt: usize,
    give_back: usize,
    raise: usize,
}

/// A value that may not have been evaluated. The machine keeps it until the handle is given back.
#[derive(Debug)]
#[must_use]
pub struct Handle(usize);

/// A value in weak head normal form.
#[derive(Debug)]
#[non_exhaustive]
pub enum Head {
    /// An `Int`, an `Integer`, or the code of a `Char`.
    Integer(BigInt),
    /// A `Double` or `Float`.
    Double(f64),
    /// A constructor.
    Constructor {
        /// Its position in its declaration.
        tag: u32,
        /// Its fields.
        fields: Vec<Handle>,
    },
    /// A function or an array.
    Opaque,
}

impl<'a> Machine<'a> {
    /// A machine that takes its globals from `loader`, and whose programs act on `host`.
    pub fn new(loader: &'a mut dyn Loader, host: &'a mut dyn Host) -> Machine<'a> {
        let mut image = Image::new();
        let mut stub = |instruction| image.code.add(&[(instruction, 1)], 1);
        let stubs = Stubs {
            halt: stub(Instruction::Halt),
            give_back: stub(Instruction::Return { value: Operand::slot(0) }),
            raise: stub(Instruction::Raise { exception: Operand::slot(0) }),
        };
        Machine {
            program: Program::new(loader),
            files: Files::new(host),
            image,
            stubs,
            stack: Vec::new(),
            frames: Vec::new(),
            registers: Registers { ticks: POLL_INTERVAL, ..Registers::default() },
            live_slots: FxHashMap::default(),
            held: Vec::new(),
            vacant: Vec::new(),
            peak_words: 0,
            polls: 0,
            last_poll: u64::MAX,
            interrupt: None,
            broken: None,
        }
    }

    /// Allows about this many more calls of functions and thunks.
    pub fn set_fuel(&mut self, calls: u64) {
        self.last_poll = self.polls + calls / u64::from(POLL_INTERVAL);
    }

    /// Stops any evaluation soon after `flag` becomes true.
    pub fn set_interrupt(&mut self, flag: Arc<AtomicBool>) {
        self.interrupt = Some(flag);
    }

    /// The value of a closed expression, not yet evaluated.
    pub fn suspend(&mut self, expr: &Expr) -> Result<Handle, Stop> {
        let term = self.program.optimised_expr(expr).map_err(Stop::Unavailable)?;
        let entry = self.image.compile(&term).ok_or(Stop::CodeTooLarge)?;
        let thunk = self.image.heap.allocate(Shape::thunk(1), [Value::code(entry)]);
        Ok(self.hold(thunk))
    }

    /// A function applied to an argument, not yet evaluated.
    pub fn apply_to(&mut self, function: Handle, argument: Handle) -> Handle {
        let (function, argument) = (self.release(function), self.release(argument));
        let thunk = self.application(function, argument);
        self.hold(thunk)
    }

    /// Runs an `IO` action, writes out what it has printed, and gives its result.
    pub fn perform(&mut self, action: Handle) -> Result<Handle, Stop> {
        let action = self.release(action);
        let running = self.application(action, Value::UNIT);
        let done = self.evaluate(running)?;
        self.flush()?;
        Ok(self.hold(self.image.heap.object(done).first().copied().unwrap_or(Value::UNIT)))
    }

    /// Evaluates a value as far as its outermost constructor.
    pub fn force(&mut self, handle: Handle) -> Result<Head, Stop> {
        let value = self.release(handle);
        let value = self.evaluate(value)?;
        Ok(match self.image.heap.number(value) {
            Some(Constant::Int(n)) => Head::Integer(n.into()),
            Some(Constant::Big(n)) => Head::Integer(n),
            Some(Constant::Double(x)) => Head::Double(x),
            _ if value.is_constructor() => {
                let fields = self.image.heap.object(value).to_vec();
                let fields = fields.into_iter().map(|field| self.hold(field)).collect();
                Head::Constructor { tag: value.tag() as u32, fields }
            }
            _ => Head::Opaque,
        })
    }

    /// Evaluates the first character of a string, and gives it with the rest.
    pub fn next_char(&mut self, string: Handle) -> Result<Option<(char, Handle)>, Stop> {
        let Head::Constructor { fields, .. } = self.force(string)? else { return Ok(None) };
        let Ok([first, rest]) = <[Handle; 2]>::try_from(fields) else { return Ok(None) };
        let first = self.release(first);
        let code = self.evaluate(first)?.as_small() as u32;
        Ok(Some((char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER), rest)))
    }

    /// The value `[]`.
    pub fn empty_list(&mut self) -> Handle {
        self.hold(Value::UNIT)
    }

    /// A second handle on the same value.
    pub fn duplicate(&mut self, handle: &Handle) -> Handle {
        self.hold(self.held[handle.0])
    }

    /// Lets a value be collected.
    pub fn discard(&mut self, handle: Handle) {
        self.release(handle);
    }

    /// The most memory that has been in use after a collection, in bytes, with the stack. For tests.
    #[doc(hidden)]
    pub fn peak_residency(&self) -> usize {
        self.peak_words * size_of::<Value>()
    }

    /// Adds to the program's standard output.
    pub fn print(&mut self, text: &str) -> Result<(), Stop> {
        let printed = self.files.print(text);
        stop_on_failure(printed)
    }

    /// Writes out what has been printed.
    pub fn flush(&mut self) -> Result<(), Stop> {
        stop_on_failure(self.files.write_out())
    }

    fn hold(&mut self, value: Value) -> Handle {
        let place = self.vacant.pop().unwrap_or(self.held.len());
        self.held.resize(self.held.len().max(place + 1), Value::UNIT);
        self.held[place] = value;
        Handle(place)
    }

    fn release(&mut self, handle: Handle) -> Value {
        self.vacant.push(handle.0);
        std::mem::replace(&mut self.held[handle.0], Value::UNIT)
    }

    fn global(&mut self, name: Name) -> Value {
        let operand = self.image.global(self.program.globals.named(name));
        self.image.statics[operand.static_index()]
    }

    fn application(&mut self, function: Value, argument: Value) -> Value {
        let code = Value::code(self.image.applier(1));
        self.image.heap.allocate(Shape::thunk(3), [code, function, argument])
    }

    fn evaluate(&mut self, value: Value) -> Result<Value, Stop> {
        let stop = match self.attempt(value) {
            Ok(Ok(value)) => return Ok(value),
            Ok(Err(exception)) => self.describe(exception).unwrap_or_else(|stop| stop),
            Err(stop) => stop,
        };
        self.flush()?;
        Err(stop)
    }

    fn attempt(&mut self, value: Value) -> Result<Result<Value, Value>, Stop> {
        if let Some(stop) = &self.broken {
            return Err(stop.clone());
        }
        self.execute(value).inspect_err(|stop| self.broken = Some(stop.clone()))
    }

    /// What an uncaught exception means. If describing it raises another, that one is described.
    fn describe(&mut self, mut exception: Value) -> Result<Stop, Stop> {
        for _ in 0..8 {
            match self.try_to_describe(exception)? {
                Ok(stop) => return Ok(stop),
                Err(another) => exception = another,
            }
        }
        Ok(Stop::Exception("an exception whose description raises an exception".into()))
    }

    fn try_to_describe(&mut self, exception: Value) -> Result<Result<Stop, Value>, Stop> {
        macro_rules! value_of {
            ($value:expr) => {
                match self.attempt($value)? {
                    Ok(value) => value,
                    Err(another) => return Ok(Err(another)),
                }
            };
        }
        let exception = value_of!(exception);
        if let (EXIT, &[status]) = (exception.tag(), self.image.heap.object(exception)) {
            let status = value_of!(status);
            return Ok(Ok(Stop::Exit(self.image.heap.int(status) as i32)));
        }
        let describe = self.global(known::PRIM.name("describeThrown"));
        let mut rest = self.application(describe, exception);
        let mut text = String::new();
        while text.len() < LONGEST_DESCRIPTION {
            let cell = value_of!(rest);
            let &[first, tail] = self.image.heap.object(cell) else { break };
            let tail = self.hold(tail);
            text.extend(char::from_u32(value_of!(first).as_small() as u32));
            rest = self.release(tail);
        }
        Ok(Ok(Stop::Exception(text)))
    }
}

/// A failure to write while no part of the program is there to catch it.
fn stop_on_failure(written: Outcome<()>) -> Result<(), Stop> {
    written.map_err(|fault| match *fault {
        Fault::Stop(stop) => stop,
        Fault::Io { path, error, .. } => {
            Stop::Exception(format!("{path}: {}", traps::reason(&error)))
        }
        _ => Stop::OutputClosed,
    })
}
