//! From terms to the instructions of a register machine.

mod closures;
mod code;
mod free;
mod function;
mod instruction;
mod liveness;
mod primitive;

pub(crate) use code::{Code, Image};
pub(crate) use instruction::{Instruction, Operand, Operands, Slot};
