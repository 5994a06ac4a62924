//! Core programs as text: types are passed as `@t`, dictionaries as `{d}`, witnesses as `<w>`.

mod types;

use std::fmt;

use rustc_hash::FxHashMap;
use tylab_names::Symbol;
use tylab_names::limits::recurse;

use crate::term::{
    Annotation, Argument, ConstructorPat, Expr, ExprId, Literal, LocalId, Match, Otherwise,
    Parameter, Pat, PatId, Program,
};
pub(crate) use types::TypePrinter;

/// Deeper blocks are not indented further, so that the text stays linear in the program.
const DEEPEST_INDENT: usize = 32;

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut types = self.types.clone();
        for (position, definition) in self.definitions.iter().enumerate() {
            let (name, ty) = (quoted(definition.name.ident()), types.scheme(&definition.scheme));
            let gap = if position == 0 { "" } else { "\n" };
            writeln!(f, "{gap}{name} :: {}", TypePrinter::new(&types).print(ty))?;
            let mut printer = Printer::new(self);
            printer.expr(definition.body);
            writeln!(f, "{name} = {}", printer.text)?;
        }
        Ok(())
    }
}

/// Generated names hold spaces.
fn quoted(name: Symbol) -> String {
    if name.as_str().contains(' ') { format!("`{name}`") } else { name.prefix_form() }
}

struct Printer<'a> {
    program: &'a Program,
    types: TypePrinter<'a>,
    names: FxHashMap<LocalId, String>,
    namesakes: FxHashMap<Symbol, usize>,
    indent: usize,
    text: String,
}

impl<'a> Printer<'a> {
    fn new(program: &'a Program) -> Printer<'a> {
        let (names, namesakes, text) = Default::default();
        Printer {
            program,
            types: TypePrinter::new(&program.types),
            names,
            namesakes,
            indent: 0,
            text,
        }
    }

    fn write(&mut self, text: &str) {
        self.text += text;
    }

    /// Writes on a new line, one step further in.
    fn line(&mut self, content: impl FnOnce(&mut Self)) {
        self.indent += 1;
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n("  ", self.indent.min(DEEPEST_INDENT)));
        content(self);
        self.indent -= 1;
    }

    fn enclosed(&mut self, open: &str, content: impl FnOnce(&mut Self), close: &str) {
        self.write(open);
        content(self);
        self.write(close);
    }

    fn each<T>(&mut self, items: &[T], separator: &str, mut write: impl FnMut(&mut Self, &T)) {
        for (position, item) in items.iter().enumerate() {
            self.write(if position == 0 { "" } else { separator });
            write(self, item);
        }
    }

    /// Later variables of one name are `x#1`, `x#2` and so on.
    fn local(&mut self, local: LocalId) {
        let name = self.program[local].name;
        self.text += self.names.entry(local).or_insert_with(|| {
            let earlier = *self.namesakes.entry(name).and_modify(|count| *count += 1).or_default();
            if earlier == 0 { quoted(name) } else { format!("{}#{earlier}", quoted(name)) }
        });
    }

    fn binder(&mut self, open: &str, local: LocalId, close: &str) {
        self.write(open);
        self.local(local);
        self.text +=
            &format!(" :: {}{close}", self.types.print(self.program[self.program[local].ty]));
    }

    fn type_argument(&mut self, ty: Annotation) {
        self.text += &format!("@{}", self.types.argument(self.program[ty]));
    }

    fn atom(&mut self, id: ExprId) {
        match self.program[id] {
            Expr::Local(_) | Expr::Global(..) | Expr::Constructor(_) | Expr::Instance(_) => {
                self.expr(id)
            }
            Expr::Literal(_) | Expr::Superclass(..) | Expr::Coercion(_) => self.expr(id),
            _ => self.enclosed("(", |this| this.expr(id), ")"),
        }
    }

    fn expr(&mut self, id: ExprId) {
        let program = self.program;
        recurse(|| match &program[id] {
            Expr::Local(local) => self.local(*local),
            Expr::Global(name, _) | Expr::Constructor(name) => self.write(&quoted(name.ident())),
            Expr::Instance(instance) => self.write(&quoted(instance.name.ident())),
            Expr::Literal(literal) => self.literal(literal),
            Expr::List(element, elements) => {
                self.enclosed(
                    "[",
                    |this| this.each(elements, ", ", |this, &it| this.expr(it)),
                    "] ",
                );
                self.type_argument(*element);
            }
            Expr::Lambda(parameters, body) => {
                self.enclosed("\\", |this| this.each(parameters, " ", Self::parameter), " ->");
                self.body(*body);
            }
            Expr::Apply(function, arguments) => {
                self.enclosed("", |this| this.atom(*function), " ");
                self.each(arguments, " ", Self::argument);
            }
            Expr::Let(bindings, body) => self.bindings(bindings, *body),
            Expr::Match(it) => self.matching(it),
            Expr::Dictionary(predicate, fields) => {
                self.enclosed("dictionary ", |this| this.type_argument(*predicate), "");
                fields.iter().for_each(|&field| self.line(|this| this.expr(field)));
            }
            Expr::Superclass(dictionary, position) => {
                self.enclosed("", |this| this.atom(*dictionary), &format!(".{position}"));
            }
            Expr::Coercion(dictionary) => {
                self.enclosed("coerce ", |this| this.atom(*dictionary), "")
            }
            Expr::TypeableConstructor(_, ty) => {
                self.enclosed("typeable ", |this| this.type_argument(*ty), "")
            }
            Expr::TypeableApplication(function, argument) => {
                self.write("typeable ");
                self.each(&[*function, *argument], " ", |this, &it| this.atom(it));
            }
            Expr::Coercible(rule, predicate, parts) => {
                self.write(&format!("{rule:?} ").to_lowercase());
                self.type_argument(*predicate);
                parts.iter().for_each(|&part| self.enclosed(" ", |this| this.atom(part), ""));
            }
            Expr::Convert { value, evidence } => {
                self.atom(*value);
                self.enclosed(" |> ", |this| this.atom(*evidence), "");
            }
            Expr::Witness(parameter, body) => {
                self.binder("(", *parameter, ") ~> ");
                self.expr(*body);
            }
            Expr::Cast { value, witness } => {
                self.atom(*value);
                self.enclosed(" |> <", |this| this.expr(*witness), ">");
            }
        });
    }

    /// What follows an arrow or an equals sign. A block starts a line.
    fn body(&mut self, id: ExprId) {
        match &self.program[id] {
            Expr::Match(it) if it.clauses.is_empty() => {
                self.enclosed(" ", |this| this.expr(id), "")
            }
            Expr::Let(..) | Expr::Match(_) | Expr::Dictionary(..) => {
                self.line(|this| this.expr(id))
            }
            _ => self.enclosed(" ", |this| this.expr(id), ""),
        }
    }

    fn literal(&mut self, literal: &Literal) {
        self.text += &match literal {
            Literal::Int(number) => format!("{number}i"),
            Literal::Integer(number) => number.to_string(),
            Literal::Float(number) => format!("{number:?}f"),
            Literal::Double(number) => format!("{number:?}"),
            Literal::Char(character) => format!("{character:?}"),
            Literal::String(text) => format!("{text:?}"),
            Literal::Abstract(_, constant) => return self.literal(constant),
        };
    }

    fn parameter(&mut self, parameter: &Parameter) {
        match *parameter {
            Parameter::Type(variable) => self.type_argument(variable),
            Parameter::Witness(local) => self.binder("<", local, ">"),
            Parameter::Dictionary(local) => self.binder("{", local, "}"),
            Parameter::Value(local) => self.binder("(", local, ")"),
        }
    }

    fn argument(&mut self, argument: &Argument) {
        match *argument {
            Argument::Type(ty) => self.type_argument(ty),
            Argument::Witness(witness) => self.enclosed("<", |this| this.expr(witness), ">"),
            Argument::Dictionary(dictionary) => {
                self.enclosed("{", |this| this.expr(dictionary), "}")
            }
            Argument::Value(value) => self.atom(value),
        }
    }

    fn bindings(&mut self, bindings: &[(LocalId, ExprId)], body: ExprId) {
        self.write("let");
        for &(local, definition) in bindings {
            self.line(|this| this.binder("", local, ""));
            self.line(|this| {
                this.enclosed("", |this| this.local(local), " =");
                this.body(definition);
            });
        }
        self.line(|this| this.enclosed("in", |this| this.body(body), ""));
    }

    /// A match that falls through is a `guard`.
    fn matching(&mut self, it: &Match) {
        if let (Otherwise::Fail(message, _) | Otherwise::Raise(_, message, _), [], []) =
            (&it.otherwise, &it.scrutinees[..], &it.clauses[..])
        {
            return self.enclosed(
                "fail ",
                |this| this.type_argument(it.result),
                &format!(" {message:?}"),
            );
        }
        self.write(if let Otherwise::FallThrough = it.otherwise { "guard " } else { "case " });
        self.each(&it.scrutinees, ", ", |this, &scrutinee| this.expr(scrutinee));
        self.write(if it.scrutinees.is_empty() { "of " } else { " of " });
        self.type_argument(it.result);
        for clause in &it.clauses {
            self.line(|this| {
                this.each(&clause.patterns, ", ", |this, &pattern| this.pattern(pattern, false));
                this.write(if clause.patterns.is_empty() { "->" } else { " ->" });
                this.body(clause.body);
            });
        }
    }

    fn pattern(&mut self, id: PatId, nested: bool) {
        let program = self.program;
        recurse(|| match &program[id] {
            Pat::Wildcard => self.write("_"),
            &Pat::Bind(local, inner) => {
                self.binder("(", local, ")");
                if !matches!(program[inner], Pat::Wildcard) {
                    self.enclosed("@", |this| this.pattern(inner, true), "");
                }
            }
            &Pat::Bang(inner) => self.enclosed("!", |this| this.pattern(inner, true), ""),
            &Pat::Lazy(inner, _) => self.enclosed("~", |this| this.pattern(inner, true), ""),
            Pat::Literal(literal) => self.literal(literal),
            Pat::Constructor(it) => self.constructor_pattern(it, nested),
            &Pat::View(view, inner) => {
                self.enclosed("(", |this| this.atom(view), " -> ");
                self.enclosed("", |this| this.pattern(inner, false), ")");
            }
        });
    }

    fn constructor_pattern(&mut self, it: &ConstructorPat, nested: bool) {
        let types = || it.types.iter().flatten();
        let is_bare = types().count() + it.dictionaries.len() + it.fields.len() == 0;
        let (open, close) = if nested && !is_bare { ("(", ")") } else { ("", "") };
        self.text += &format!("{open}{}", quoted(it.name.ident()));
        types().for_each(|&ty| self.enclosed(" ", |this| this.type_argument(ty), ""));
        it.dictionaries.iter().for_each(|&dictionary| self.binder(" {", dictionary, "}"));
        it.fields
            .iter()
            .for_each(|&field| self.enclosed(" ", |this| this.pattern(field, true), ""));
        self.write(close);
    }
}
