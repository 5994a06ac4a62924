//! Prints a module with its names resolved and its grouping made plain.
//!
//! A local variable is shown with the number of its binder, as `x#0`, a name from another module
//! with that module, and every application in parentheses. Written parentheses are not shown.

mod declarations;
mod terms;
mod types;

use std::fmt::{Display, Write};

use tylab_names::{ModuleId, Name, known};

use crate::*;

/// Lines are indented no further, so that the output stays linear in the input.
const DEEPEST_INDENT: usize = 40;

struct Printer<'a> {
    out: &'a mut String,
    module: ModuleId,
    body: &'a Body,
    depth: usize,
}

impl Module {
    /// The module as text, types and then values in dependency order.
    pub fn dump(&self) -> String {
        let mut out = format!("module {}\n", self.id);
        for group in &self.type_groups {
            out.push_str(if group.recursive { "\n-- recursive\n" } else { "\n" });
            for declaration in group.types.iter().map(|&id| &self.types[id]) {
                self.print(&mut out, &declaration.body, declaration.broken, |p| {
                    p.type_decl(declaration)
                });
            }
        }
        for it in &self.family_instances {
            out.push('\n');
            self.print(&mut out, &it.body, it.broken, |p| {
                p.put("type instance ").equation(&it.equation)
            });
        }
        for deriving in &self.deriving {
            out.push('\n');
            self.print(&mut out, &deriving.body, false, |p| p.deriving(deriving));
        }
        for instance in self.instances.values() {
            out.push('\n');
            self.print(&mut out, &instance.body, instance.broken, |p| p.instance(instance));
        }
        if let Some(default) = &self.default {
            out.push('\n');
            self.print(&mut out, &default.body, false, |p| p.put("default ").tuple(default.types));
        }
        for value in self.values.values().filter(|value| value.binding.is_none()) {
            out.push('\n');
            self.print(&mut out, &value.body, value.broken, |p| p.value(value));
        }
        for group in &self.value_groups {
            out.push_str(if group.recursive { "\n-- recursive\n" } else { "\n" });
            for value in group.values.iter().map(|&id| &self.values[id]) {
                self.print(&mut out, &value.body, value.broken, |p| p.value(value));
            }
        }
        out
    }

    fn print(
        &self,
        out: &mut String,
        body: &Body,
        broken: bool,
        print: impl FnOnce(&mut Printer<'_>),
    ) {
        if broken {
            out.push_str("-- has errors\n");
        }
        print(&mut Printer { out, module: self.id, body, depth: 0 });
        out.push('\n');
    }
}

impl Printer<'_> {
    fn put(&mut self, text: impl Display) -> &mut Self {
        let _ = write!(self.out, "{text}");
        self
    }

    fn name(&mut self, name: Name) -> &mut Self {
        if name.module() != self.module && name.module() != known::BUILTIN {
            self.put(name.module()).put('.');
        }
        self.put(name)
    }

    fn newline(&mut self) -> &mut Self {
        let width = 2 * self.depth.min(DEEPEST_INDENT);
        self.put(format_args!("\n{:width$}", ""))
    }

    fn separated<T: Copy>(
        &mut self,
        items: &[T],
        separator: &str,
        mut print: impl FnMut(&mut Self, T),
    ) -> &mut Self {
        for (number, &item) in items.iter().enumerate() {
            self.put(if number == 0 { "" } else { separator });
            print(self, item);
        }
        self
    }

    /// Each item on a line of its own, one step further in.
    fn lines<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T),
    ) -> &mut Self {
        self.depth += 1;
        for item in items {
            print(self.newline(), item);
        }
        self.depth -= 1;
        self
    }
}
