//! Which slots a waiting frame will still read. The collector keeps only those, so a variable holds
//! no memory after its last use. It is worked out from the code, when the collector first asks.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Code, Instruction, Operand, Slot};

impl Code {
    /// The slots that may be read before they are written, from the instruction at `start` on.
    pub(crate) fn live_slots(&self, start: usize) -> Vec<Slot> {
        let end = self.ends[self.ends.partition_point(|&end| end <= start)];
        let targets: FxHashSet<usize> = (start..end).flat_map(|at| self.targets(at)).collect();
        let mut at_target: FxHashMap<usize, Vec<Slot>> = FxHashMap::default();
        let mut live = FxHashSet::default();
        for at in (start..end).rev() {
            let instruction = &self.instructions[at];
            if !instruction.falls_through() {
                live = FxHashSet::default();
            }
            for slot in written(instruction) {
                live.remove(&slot);
            }
            live.extend(self.targets(at).filter_map(|target| at_target.get(&target)).flatten());
            live.extend(self.read(instruction).into_iter().filter_map(Operand::as_slot));
            if targets.contains(&at) {
                at_target.insert(at, live.iter().copied().collect());
            }
        }
        live.into_iter().collect()
    }

    fn targets(&self, at: usize) -> Range<usize> {
        match self.instructions[at] {
            Instruction::Switch { cases, .. } => at + 1..at + 2 + cases as usize,
            mut other => {
                other.jump_mut().map_or(0..0, |by| at + *by as usize..at + *by as usize + 1)
            }
        }
    }

    fn read(&self, instruction: &Instruction) -> Vec<Operand> {
        use Instruction::*;
        match *instruction {
            Move { from: value, .. }
            | Evaluate { value }
            | Field { record: value, .. }
            | Case { value, .. }
            | Switch { value, .. }
            | Speculate { value, .. }
            | Return { value }
            | Raise { exception: value } => vec![value],
            Test { left, right, .. }
            | Add { left, right, .. }
            | Subtract { left, right, .. }
            | Integral { left, right, .. }
            | Floating { left, right, .. } => vec![left, right],
            Allocate2 { words, .. } => words.to_vec(),
            Allocate3 { words, .. } => words.to_vec(),
            Allocate { words: run, .. } | Native { arguments: run, .. } => {
                self.operands(run).to_vec()
            }
            Call { function, arguments, .. } | TailCall { function, arguments } => {
                [&[function], self.operands(arguments)].concat()
            }
            Patch { object, from, .. } => vec![Operand::slot(object), Operand::slot(from)],
            Jump { .. } | Catch { .. } | Load { .. } | Halt => Vec::new(),
        }
    }
}

/// The slots that an instruction writes when it does not jump.
fn written(instruction: &Instruction) -> Range<Slot> {
    use Instruction::*;
    match *instruction {
        Move { to, .. }
        | Allocate2 { to, .. }
        | Allocate3 { to, .. }
        | Allocate { to, .. }
        | Field { to, .. }
        | Call { to, .. }
        | Add { to, .. }
        | Subtract { to, .. }
        | Integral { to, .. }
        | Floating { to, .. }
        | Native { to, .. } => to..to + 1,
        Case { first, fields, .. } => first..first + fields,
        _ => 0..0,
    }
}
