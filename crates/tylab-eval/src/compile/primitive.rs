//! The code for primitives.

use super::function::{Compiler, Target};
use super::{Instruction, Operand, Slot};
use crate::memory::Value;
use crate::primitives::{Comparison, Domain, Operator, Primitive};
use crate::term::Term;

impl Compiler<'_> {
    pub(super) fn primitive(&mut self, primitive: Primitive, terms: &[Term], target: Target) {
        let mut operands = Vec::new();
        for (position, term) in terms.iter().enumerate() {
            let is_strict = primitive.is_strict_in(position);
            operands.push(if is_strict { self.operand(term) } else { self.suspend(term) });
        }
        if let (Primitive::Compare(comparison), Target::Branch(label)) = (primitive, target) {
            return self.emit_jumping(test(comparison, &operands), label);
        }
        let to = self.result_slot(target);
        match primitive {
            Primitive::Arithmetic(domain, operator) => {
                self.emit(arithmetic(domain, operator, to, operands[0], operands[1]));
            }
            Primitive::Compare(comparison) => self.truth_value(test(comparison, &operands), to),
            Primitive::Native(native) => {
                let arguments = self.image.code.pool(&operands);
                self.emit(Instruction::Native { native, to, arguments });
            }
            Primitive::Raise => return self.emit(Instruction::Raise { exception: operands[0] }),
            Primitive::Catch => {
                let (world, end) = (self.unit(), self.new_label());
                self.emit_call(to, operands[0], &[world]);
                self.emit_jumping(Instruction::Catch { by: 0 }, end);
                self.emit_call(to, operands[1], &[Operand::slot(to), world]);
                self.place(end);
            }
        }
        self.deliver(Operand::slot(to), target);
    }

    fn truth_value(&mut self, test: Instruction, to: Slot) {
        let (no, end) = (self.new_label(), self.new_label());
        self.emit_jumping(test, no);
        let from = self.image.add_static(Value::TRUE);
        self.emit(Instruction::Move { to, from });
        self.jump(end);
        self.place(no);
        let from = self.unit();
        self.emit(Instruction::Move { to, from });
        self.place(end);
    }
}

fn test(comparison: Comparison, operands: &[Operand]) -> Instruction {
    Instruction::Test { comparison, left: operands[0], right: operands[1], otherwise: 0 }
}

fn arithmetic(
    domain: Domain,
    operator: Operator,
    to: Slot,
    left: Operand,
    right: Operand,
) -> Instruction {
    match (domain, operator) {
        (Domain::Double, _) => Instruction::Floating { operator, to, left, right },
        (_, Operator::Add) => Instruction::Add { domain, to, left, right },
        (_, Operator::Subtract) => Instruction::Subtract { domain, to, left, right },
        _ => Instruction::Integral { domain, operator, to, left, right },
    }
}
