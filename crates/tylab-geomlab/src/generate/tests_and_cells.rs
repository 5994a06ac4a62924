//! Expressions that are safe only because of a test, or of what a cell has held.

use super::Generator;
use super::sorts::Sort;

impl Generator {
    pub(super) fn tested(&mut self, wanted: &Sort, depth: u32) -> String {
        let other = self.sort(1);
        let (name, [yes, no]) = (self.name("t"), [wanted; 2].map(|it| self.expression(it, depth)));
        if !self.is_plain && self.rng.u8(..5) == 0 {
            let (first, second) = (self.expression(&other, depth), self.expression(&other, depth));
            let read = self.consumption(&format!("_get({name})"), &other, depth);
            let write = format!("_set({name}, {second})");
            let steps = if self.rng.bool() { [write, read] } else { [read, write] }.join(" >> ");
            return format!("(let {name} = _new({first}) in {steps} >> {yes})");
        }
        // The test, what passes it, and a use of what does not.
        let (test, passing, failing) = match self.rng.u8(..3) {
            _ if self.is_plain => (format!("{name} = []"), "[]", Sort::List(other.into())),
            0 => (format!("numeric({name})"), "1", other),
            1 => (format!("{name} = []"), "[]", other),
            _ => (format!("not ({name} <> #a)"), "#a", other),
        };
        let value = self.expression(&failing, depth);
        let value = format!("(if {} then {passing} else {value})", self.rng.bool());
        let (usage, mut branches) = (self.consumption(&name, &failing, depth), [yes, no]);
        let careless = usize::from(!self.slips());
        branches[careless] = format!("({usage} >> {})", branches[careless]);
        let [yes, no] = branches;
        match self.rng.u8(..3) {
            0 => format!("(let {name} = {value} in if {test} then {yes} else {no})"),
            1 => format!("(let {name} = {value} in if ({test}) or 1 < 0 then {yes} else {no})"),
            _ => format!(
                "(let h{name}({name}) = {yes} when {test} | h{name}({name}) = {no} in h{name}({value}))"
            ),
        }
    }
}
