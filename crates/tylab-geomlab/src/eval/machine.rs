//! The stack machine.

use std::rc::Rc;

use super::code::{Code, Fit, Op, fit};
use super::compile::compile;
use super::fuel::Fuel;
use super::primitives::{Primitive, excerpts};
use super::value::{Datum, Kind, Value};
use super::{Failure, FailureKind, Fault};
use crate::bundled::{LIBRARY, PRELUDE};
use crate::picture::{self, Style};
use crate::program::Program;

/// The most values on the stack, which is about ten million calls deep.
const STACK: usize = 40_000_000;

#[derive(Clone)]
enum Global {
    Waiting,
    Running,
    Done(Datum),
}

/// A call. The function lies just under `base`, and its slots start there.
struct Frame {
    code: Rc<Code>,
    next: usize,
    base: usize,
    /// The global that gets the result.
    defines: Option<u32>,
}

/// Evaluates the statements of a program. A definition is evaluated when it is first needed, once.
pub struct Evaluator<'p> {
    program: &'p Program,
    /// The program's statements, then the prelude's, and then the library's once one is needed.
    globals: Vec<Global>,
    codes: Vec<Rc<Code>>,
    stack: Vec<Datum>,
    callers: Vec<Frame>,
    fuel: Fuel<'p>,
    style: Style,
}

impl<'p> Evaluator<'p> {
    /// An evaluator that runs as long as it takes.
    pub fn new(program: &'p Program) -> Evaluator<'p> {
        let globals = vec![Global::Waiting; program.statements.len() + PRELUDE.statements.len()];
        let fuel = Fuel { allowed: u64::MAX, burnt: 0, is_interrupted: None };
        Evaluator {
            program,
            globals,
            codes: Vec::new(),
            stack: Vec::new(),
            callers: Vec::new(),
            fuel,
            style: Style::default(),
        }
    }

    /// Lets each evaluation take this many steps, of which a call is one.
    #[must_use]
    pub fn with_fuel(mut self, steps: u64) -> Evaluator<'p> {
        self.fuel.allowed = steps;
        self
    }

    /// Asks `is_interrupted` every few thousand steps whether to stop.
    #[must_use]
    pub fn with_interrupt(mut self, is_interrupted: &'p dyn Fn() -> bool) -> Evaluator<'p> {
        self.fuel.is_interrupted = Some(is_interrupted);
        self
    }

    /// Sets the slider that `slide`, `colour` and `bush` read. It goes from 0 to 1, and starts halfway.
    #[must_use]
    pub fn with_slider(mut self, position: f64) -> Evaluator<'p> {
        self.style.slider = position.clamp(0.0, 1.0);
        self
    }

    /// An SVG document of the value that this statement gave, if that is a picture or an image.
    ///
    /// # Panics
    ///
    /// If the program has no such statement.
    pub fn draw(&self, statement: usize, value: &Value) -> Result<Option<String>, Failure> {
        let Datum::Picture(picture) = &value.0 else { return Ok(None) };
        picture::svg(picture, &self.style).map(Some).map_err(|too_detailed| {
            let (kind, message) = *Fault::from(too_detailed).0;
            Failure { kind, message, span: self.program.statements[statement].span }
        })
    }

    /// The value of the statement at this position. After a failure the evaluator can go on.
    ///
    /// # Panics
    ///
    /// If the program has no such statement.
    pub fn evaluate(&mut self, statement: usize) -> Result<Value, Failure> {
        let span = self.program.statements[statement].span;
        let ops = vec![Op::Global(statement), Op::Return];
        let code = Rc::new(Code { ops, spans: vec![span; 2], ..Code::default() });
        let mut frame = Frame { code, next: 0, base: 1, defines: None };
        (self.stack, self.fuel.burnt) = (vec![Datum::Nil], 0);
        self.run(&mut frame).map(Value).map_err(|Fault(fault)| {
            let (frames, (kind, message)) = (std::mem::take(&mut self.callers), *fault);
            let frames = frames.iter().chain([&frame]);
            frames
                .clone()
                .filter_map(|it| it.defines)
                .for_each(|it| self.globals[it as usize] = Global::Waiting);
            let innermost = frames.rev().find(|frame| !frame.code.is_bundled);
            let place = |frame: &Frame| frame.code.spans[frame.next.saturating_sub(1)];
            Failure { kind, message, span: innermost.map_or(span, place) }
        })
    }

    fn run(&mut self, frame: &mut Frame) -> Result<Datum, Fault> {
        let mut code = frame.code.clone();
        loop {
            frame.next += 1;
            match &code.ops[frame.next - 1] {
                Op::Constant(datum) => self.stack.push(datum.clone()),
                Op::Local(slot) => self.stack.push(self.stack[frame.base + slot].clone()),
                Op::This => self.stack.push(self.stack[frame.base - 1].clone()),
                Op::Captured(index) => {
                    if let Datum::Object(closure) = &self.stack[frame.base - 1] {
                        self.stack.push(closure.fields[*index].clone());
                    }
                }
                Op::Store(slot) => self.stack[frame.base + slot] = self.pop(),
                Op::Build(kind, count) => {
                    let object = Datum::object(*kind, self.stack.drain(self.stack.len() - count..));
                    self.stack.push(object);
                }
                Op::List(count) => {
                    let list = Datum::list(self.stack.drain(self.stack.len() - count..));
                    self.stack.push(list);
                }
                Op::Primitive(primitive, count) => self.primitive(*primitive, *count, 0)?,
                Op::Jump(to) => frame.next = *to,
                Op::JumpUnless(to) => match self.pop() {
                    Datum::Truth(true) => {}
                    Datum::Truth(false) => frame.next = *to,
                    other => {
                        return Err(Fault::shape(format!(
                            "the condition is {}, not a truth value",
                            other.excerpt()
                        )));
                    }
                },
                Op::ShortCircuit(wanted, to) => {
                    if matches!(self.stack.last(), Some(Datum::Truth(found)) if found == wanted) {
                        frame.next = *to;
                    }
                }
                Op::Match { slots, steps, otherwise } => {
                    if fit(steps, slots.clone(), &mut self.stack[frame.base..]) != Fit::Match {
                        frame.next = *otherwise;
                    }
                }
                Op::NoMatch(tried) => return Err(self.no_match(frame, tried)),
                Op::Global(index) => self.global(*index, frame)?,
                Op::Call(count) => self.call(*count, false, frame)?,
                Op::TailCall(count) => self.call(*count, true, frame)?,
                Op::Return => {
                    let result = self.pop();
                    if let Some(global) = frame.defines {
                        self.globals[global as usize] = Global::Done(result.clone());
                    }
                    self.stack.truncate(frame.base - 1);
                    let Some(caller) = self.callers.pop() else { return Ok(result) };
                    *frame = caller;
                    self.stack.push(result);
                }
            }
            if !Rc::ptr_eq(&code, &frame.code) {
                code = frame.code.clone();
            }
        }
    }

    fn pop(&mut self) -> Datum {
        self.stack.pop().unwrap_or_default()
    }

    /// Replaces the arguments, and `under` more values, by the result.
    fn primitive(&mut self, primitive: Primitive, count: usize, under: usize) -> Result<(), Fault> {
        let first = self.stack.len() - count;
        let result = primitive.apply(&self.stack[first..], &mut self.fuel, &mut self.style)?;
        self.stack.truncate(first - under);
        self.stack.push(result);
        Ok(())
    }

    fn call(&mut self, count: usize, is_tail: bool, frame: &mut Frame) -> Result<(), Fault> {
        self.fuel.burn(1)?;
        let at = self.stack.len() - count - 1;
        let code = match &self.stack[at] {
            Datum::Primitive(primitive) => return self.primitive(*primitive, count, 1),
            &Datum::Atom(tag) => {
                // With no fields, the atom is the term.
                if count > 0 {
                    self.stack[at] = Datum::object(Kind::Term(tag), self.stack.drain(at + 1..));
                }
                return Ok(());
            }
            Datum::Object(it)
                if let Kind::Closure { code, arity } = it.kind
                    && arity as usize == count =>
            {
                self.codes[code as usize].clone()
            }
            other => {
                let arguments = excerpts(&self.stack[at + 1..]);
                return Err(Fault::shape(format!(
                    "{} cannot be called with ({arguments})",
                    other.excerpt()
                )));
            }
        };
        // The frame of a call into the prelude stays, so that a failure there has a place.
        if is_tail && (!code.is_bundled || frame.code.is_bundled) {
            self.stack.drain(frame.base - 1..at);
            self.stack.resize(frame.base + code.slots, Datum::Nil);
            (frame.code, frame.next) = (code, 0);
            return Ok(());
        }
        self.enter(Frame { code, next: 0, base: at + 1, defines: None }, frame)
    }

    fn enter(&mut self, callee: Frame, frame: &mut Frame) -> Result<(), Fault> {
        self.stack.resize(callee.base + callee.code.slots, Datum::Nil);
        self.callers.push(std::mem::replace(frame, callee));
        if self.stack.len() + self.callers.len() > STACK {
            return Err(Fault::new(FailureKind::Exhausted, "the recursion is too deep"));
        }
        Ok(())
    }

    fn global(&mut self, index: usize, frame: &mut Frame) -> Result<(), Fault> {
        if let Some(Global::Done(datum)) = self.globals.get(index) {
            self.stack.push(datum.clone());
            return Ok(());
        }
        let (user, own) = (self.program, self.program.statements.len());
        let library_start = own + PRELUDE.statements.len();
        let (program, position) = if index < own {
            (user, index)
        } else if index < library_start {
            (&*PRELUDE, index - own)
        } else {
            self.globals.resize(library_start + LIBRARY.statements.len(), Global::Waiting);
            (&*LIBRARY, index - library_start)
        };
        let statement = &program.statements[position];
        let name = statement.defines.map_or_else(|| "this".to_owned(), |name| format!("`{name}`"));
        let Some((group, binding)) = statement.home else {
            return Err(Fault::new(FailureKind::Broken, format!("{name} has an error")));
        };
        if matches!(std::mem::replace(&mut self.globals[index], Global::Running), Global::Running) {
            return Err(Fault::new(
                FailureKind::Value,
                format!("the value of {name} depends on itself"),
            ));
        }
        let place = |name| match (user.by_name.get(&name), PRELUDE.by_name.get(&name)) {
            (Some(&position), _) => position,
            (_, Some(&position)) => own + position,
            _ => library_start + LIBRARY.by_name[&name],
        };
        let code = Rc::new(compile(&program.groups[group].unit, binding, &place, &mut self.codes));
        self.stack.push(Datum::Nil);
        self.enter(
            Frame { code, next: 0, base: self.stack.len(), defines: Some(index as u32) },
            frame,
        )
    }

    /// A failure is of shape unless the constructors of some clause matched.
    fn no_match(&mut self, frame: &Frame, tried: &[usize]) -> Fault {
        let (mut kind, mut arguments) = (FailureKind::Shape, 0..0);
        for &test in tried {
            if let Op::Match { slots, steps, .. } = &frame.code.ops[test] {
                arguments = slots.clone();
                if fit(steps, slots.clone(), &mut self.stack[frame.base..]) != Fit::None {
                    kind = FailureKind::Value;
                }
            }
        }
        let name =
            frame.code.name.map_or_else(|| "this function".to_owned(), |name| format!("`{name}`"));
        let arguments = excerpts(&self.stack[frame.base..][arguments]);
        Fault::new(kind, format!("no clause of {name} applies to ({arguments})"))
    }
}
