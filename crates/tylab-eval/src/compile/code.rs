//! What has been compiled so far.

use rustc_hash::FxHashMap;

use super::function::compile_thunk;
use super::{Instruction, Operand, Operands, Slot};
use crate::memory::{Heap, Shape, Value};
use crate::term::{GlobalId, Term};

/// The instructions of all functions, one after another.
#[derive(Default)]
pub(crate) struct Code {
    pub(crate) instructions: Vec<Instruction>,
    /// For each instruction, the first slot that is free while it waits for a thunk.
    pub(crate) free_slots: Vec<Slot>,
    pub(crate) operands: Vec<Operand>,
    /// The most slots that any function uses.
    pub(crate) largest_frame: usize,
    /// Where each function ends, in order.
    pub(super) ends: Vec<usize>,
}

impl Code {
    #[inline(always)]
    pub(crate) fn operands(&self, run: Operands) -> &[Operand] {
        &self.operands[run.start as usize..][..run.count as usize]
    }

    pub(crate) fn pool(&mut self, operands: &[Operand]) -> Operands {
        let start = self.operands.len() as u32;
        self.operands.extend(operands);
        Operands { start, count: operands.len() as u32 }
    }

    /// Adds a function that uses `slots` slots, and gives its entry.
    pub(crate) fn add(&mut self, function: &[(Instruction, Slot)], slots: usize) -> usize {
        let entry = self.instructions.len();
        self.instructions.extend(function.iter().map(|(instruction, _)| instruction));
        self.free_slots.extend(function.iter().map(|(_, free)| free));
        self.ends.push(self.instructions.len());
        self.largest_frame = self.largest_frame.max(slots);
        entry
    }
}

/// The code, and the data that it refers to.
pub(crate) struct Image {
    pub(crate) code: Code,
    pub(crate) heap: Heap,
    /// The constants and globals.
    pub(crate) statics: Vec<Value>,
    globals: FxHashMap<GlobalId, Operand>,
    immediates: FxHashMap<u64, Operand>,
    appliers: FxHashMap<usize, usize>,
}

impl Image {
    pub(crate) fn new() -> Image {
        let (code, statics, globals, immediates, appliers) = Default::default();
        Image { code, heap: Heap::new(), statics, globals, immediates, appliers }
    }

    /// Compiles a closed term as the code of a thunk, and gives its entry. Nothing, if a part of it
    /// is larger than a pointer can describe.
    pub(crate) fn compile(&mut self, term: &Term) -> Option<usize> {
        compile_thunk(term, self)
    }

    pub(super) fn add_static(&mut self, value: Value) -> Operand {
        let mut add = || {
            self.statics.push(value);
            Operand::of_static(self.statics.len() - 1)
        };
        if value.is_pointer() {
            add()
        } else {
            *self.immediates.entry(value.bits()).or_insert_with(add)
        }
    }

    /// A global starts as a thunk whose code has it loaded.
    pub(crate) fn global(&mut self, global: GlobalId) -> Operand {
        if let Some(operand) = self.globals.get(&global) {
            return *operand;
        }
        let entry = self.code.add(&[(Instruction::Load { global }, 0)], 0);
        let thunk = self.heap.allocate(Shape::thunk(1), [Value::code(entry)]);
        let operand = self.add_static(thunk);
        self.globals.insert(global, operand);
        operand
    }

    /// The entry of code that applies its first slot to the next `count`.
    pub(crate) fn applier(&mut self, count: usize) -> usize {
        *self.appliers.entry(count).or_insert_with(|| {
            let slots = count as Slot + 1;
            let arguments = self.code.pool(&(1..slots).map(Operand::slot).collect::<Vec<_>>());
            let call = Instruction::TailCall { function: Operand::slot(0), arguments };
            self.code.add(&[(call, slots)], slots as usize)
        })
    }
}
