//! The instruction set.
//!
//! An instruction that needs the value of an operand, and finds a thunk there, has the thunk
//! evaluated into that operand and is then run again. So most evaluation needs no instruction.
//!
//! Jumps count from the jumping instruction, and all go forwards.

use crate::memory::Shape;
use crate::primitives::{Comparison, Domain, Native, Operator};
use crate::term::GlobalId;

/// A word of the current frame. A frame starts with the arguments and the captured variables.
pub(crate) type Slot = u32;

/// A slot, or one of the program's constants and globals.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Operand(u32);

impl Operand {
    const STATIC: u32 = 1 << 31;

    #[inline]
    pub(crate) const fn slot(slot: Slot) -> Operand {
        Operand(slot)
    }

    #[inline]
    pub(crate) const fn of_static(index: usize) -> Operand {
        Operand(index as u32 | Operand::STATIC)
    }

    #[inline]
    pub(crate) const fn as_slot(self) -> Option<Slot> {
        if self.0 & Operand::STATIC == 0 { Some(self.0) } else { None }
    }

    #[inline]
    pub(crate) const fn static_index(self) -> usize {
        (self.0 & !Operand::STATIC) as usize
    }
}

/// A run of the code's pool of operands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operands {
    pub(crate) start: u32,
    pub(crate) count: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Instruction {
    Move {
        to: Slot,
        from: Operand,
    },
    Evaluate {
        value: Operand,
    },
    Allocate2 {
        to: Slot,
        shape: Shape,
        words: [Operand; 2],
    },
    Allocate3 {
        to: Slot,
        shape: Shape,
        words: [Operand; 3],
    },
    Allocate {
        to: Slot,
        shape: Shape,
        words: Operands,
    },
    /// Ties a knot among closures that have just been allocated.
    Patch {
        object: Slot,
        index: u32,
        from: Slot,
    },
    /// Reads a field, without evaluating it.
    Field {
        to: Slot,
        record: Operand,
        index: u32,
    },

    Jump {
        by: u32,
    },
    /// If `value` has this tag, copies its fields to the slots from `first` on. If not, jumps.
    Case {
        value: Operand,
        tag: u32,
        first: Slot,
        fields: u32,
        otherwise: u32,
    },
    /// Is followed by `cases + 1` jumps, of which the tag picks one.
    Switch {
        value: Operand,
        cases: u32,
    },
    /// Jumps unless the comparison holds.
    Test {
        comparison: Comparison,
        left: Operand,
        right: Operand,
        otherwise: u32,
    },
    /// Jumps unless `value` is, without any evaluation, a number of one word.
    Speculate {
        value: Operand,
        otherwise: u32,
    },

    /// The callee's frame starts at the slot `frame`.
    Call {
        to: Slot,
        function: Operand,
        arguments: Operands,
        frame: Slot,
    },
    /// The arguments can be copied to the start of the frame in order.
    TailCall {
        function: Operand,
        arguments: Operands,
    },
    Return {
        value: Operand,
    },
    /// Follows a call, and jumps. If the call raises an exception, that becomes its result and the
    /// next instruction is run.
    Catch {
        by: u32,
    },
    Raise {
        exception: Operand,
    },

    Add {
        domain: Domain,
        to: Slot,
        left: Operand,
        right: Operand,
    },
    Subtract {
        domain: Domain,
        to: Slot,
        left: Operand,
        right: Operand,
    },
    Integral {
        domain: Domain,
        operator: Operator,
        to: Slot,
        left: Operand,
        right: Operand,
    },
    Floating {
        operator: Operator,
        to: Slot,
        left: Operand,
        right: Operand,
    },
    Native {
        native: &'static Native,
        to: Slot,
        arguments: Operands,
    },

    /// The code of a global that has not been compiled.
    Load {
        global: GlobalId,
    },
    /// Ends a run, with the result in the first slot.
    Halt,
}

impl Instruction {
    /// How far this instruction may jump.
    pub(super) fn jump_mut(&mut self) -> Option<&mut u32> {
        match self {
            Instruction::Jump { by } | Instruction::Catch { by } => Some(by),
            Instruction::Case { otherwise, .. }
            | Instruction::Test { otherwise, .. }
            | Instruction::Speculate { otherwise, .. } => Some(otherwise),
            _ => None,
        }
    }

    /// Whether the next instruction may be run after this one.
    pub(super) fn falls_through(&self) -> bool {
        use Instruction::{Halt, Jump, Load, Raise, Return, TailCall};
        !matches!(
            self,
            Jump { .. } | TailCall { .. } | Return { .. } | Raise { .. } | Load { .. } | Halt
        )
    }
}
