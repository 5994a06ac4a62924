//! Kernel terms, laid out for a person to read.

use std::fmt::{self, Write};

use rustc_hash::FxHashMap;
use tylab_infer::Annotation;
use tylab_types::limits::recurse;
use tylab_types::{Name, Symbol, known};

use crate::{Exhausted, Expr, ExprId, Group, Literal, Match, Pattern, PatternId, Unit, VariableId};

/// Deeper terms are indented no further, which keeps the text linear in the term.
const DEEPEST_INDENT: usize = 40;

struct Printer<'u, 'f> {
    unit: &'u Unit,
    out: &'f mut dyn Write,
    indent: usize,
    /// How many variables of the same name came before each one.
    namesakes: Vec<usize>,
}

impl fmt::Display for Unit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer::new(self, out);
        self.groups().iter().try_for_each(|group| {
            printer.group(group)?;
            printer.out.write_char('\n')
        })
    }
}

impl Unit {
    /// An expression on one line, cut off after about `width` characters.
    pub fn summary(&self, id: ExprId, width: usize) -> String {
        let mut line = Line { text: String::new(), room: width };
        let whole =
            Printer { unit: self, out: &mut line, indent: 0, namesakes: Vec::new() }.expr(id);
        line.text.trim().to_owned() + if whole.is_ok() { "" } else { " …" }
    }
}

/// Folds white space, and stops the printer when it is full.
struct Line {
    text: String,
    room: usize,
}

impl Write for Line {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars().map(|c| if c == '\n' { ' ' } else { c }) {
            if c != ' ' || !self.text.ends_with(' ') {
                self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
                self.text.push(c);
            }
        }
        Ok(())
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Literal::Integer(value) => write!(out, "{value}"),
            Literal::Fraction(digits, exponent) => write!(out, "{digits}e{exponent}"),
            Literal::Char(value) => write!(out, "{value:?}"),
            Literal::String(value) => write!(out, "{value:?}"),
        }
    }
}

impl<'u, 'f> Printer<'u, 'f> {
    fn new(unit: &'u Unit, out: &'f mut dyn Write) -> Self {
        let mut counts: FxHashMap<Symbol, usize> = FxHashMap::default();
        let namesakes = unit.all::<crate::Variable>().map(|(_, variable)| match variable.global {
            Some(_) => 0,
            None => *counts.entry(variable.name).and_modify(|count| *count += 1).or_default(),
        });
        Printer { unit, out, indent: 0, namesakes: namesakes.collect() }
    }

    fn text(&mut self, text: &str) -> fmt::Result {
        self.out.write_str(text)
    }

    fn line(&mut self) -> fmt::Result {
        write!(self.out, "\n{:1$}", "", 2 * self.indent.min(DEEPEST_INDENT))
    }

    fn indented(&mut self, print: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        self.indent += 1;
        let printed = print(self);
        self.indent -= 1;
        printed
    }

    fn each<T: Copy>(
        &mut self,
        items: &[T],
        separator: &str,
        print: impl Fn(&mut Self, T) -> fmt::Result,
    ) -> fmt::Result {
        items.iter().enumerate().try_for_each(|(index, &item)| {
            self.text(if index > 0 { separator } else { "" })?;
            print(self, item)
        })
    }

    fn parenthesised(&mut self, print: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        self.text("(")?;
        print(self)?;
        self.text(")")
    }

    fn name(&mut self, name: Name) -> fmt::Result {
        self.text(&name.ident().prefix_form())
    }

    fn variable(&mut self, id: VariableId) -> fmt::Result {
        self.text(&self.unit[id].name.prefix_form())?;
        match self.namesakes.get(Unit::position(id)) {
            None | Some(0) => Ok(()),
            Some(earlier) => write!(self.out, "#{earlier}"),
        }
    }

    fn annotation(&mut self, annotation: &Annotation) -> fmt::Result {
        write!(self.out, " :: {annotation}")
    }

    fn parameter(&mut self, id: VariableId) -> fmt::Result {
        let Some(annotation) = &self.unit[id].annotation else { return self.variable(id) };
        self.parenthesised(|it| it.variable(id).and_then(|()| it.annotation(annotation)))
    }

    fn group(&mut self, group: &Group) -> fmt::Result {
        group.bindings.iter().enumerate().try_for_each(|(index, binding)| {
            if index > 0 {
                self.line()?;
            }
            if group.recursive {
                self.text(if index > 0 { "and " } else { "rec " })?;
            }
            self.parameter(binding.variable)?;
            self.text(" = ")?;
            self.expr(binding.body)
        })
    }

    fn atom(&mut self, id: ExprId) -> fmt::Result {
        match &self.unit[id] {
            Expr::Var(_) | Expr::Global(_) | Expr::Con(_) | Expr::Literal(_) | Expr::List(_) => {
                self.expr(id)
            }
            Expr::Apply(function, arguments) if self.is_tuple(*function, arguments) => {
                self.expr(id)
            }
            _ => self.parenthesised(|it| it.expr(id)),
        }
    }

    fn is_tuple(&self, function: ExprId, arguments: &[ExprId]) -> bool {
        matches!(self.unit[function], Expr::Con(name) if known::tuple_arity(name) == Some(arguments.len()))
    }

    fn expr(&mut self, id: ExprId) -> fmt::Result {
        recurse(|| match &self.unit[id] {
            Expr::Var(variable) => self.variable(*variable),
            Expr::Global(name) | Expr::Con(name) => self.name(*name),
            Expr::Literal(literal) => write!(self.out, "{literal}"),
            Expr::Apply(function, arguments) if self.is_tuple(*function, arguments) => {
                self.parenthesised(|it| it.each(arguments, ", ", Self::expr))
            }
            Expr::Apply(function, arguments) => {
                self.atom(*function)?;
                self.text(if arguments.is_empty() { " ()" } else { " " })?;
                self.each(arguments, " ", Self::atom)
            }
            Expr::TypeApply(function, arguments) => {
                self.expr(*function)?;
                arguments.iter().try_for_each(|argument| match &argument.annotation {
                    Some(annotation) => write!(self.out, " @({annotation})"),
                    None => self.text(" @_"),
                })
            }
            Expr::Lambda(parameters, body) => {
                self.text("\\")?;
                self.each(parameters, " ", Self::parameter)?;
                self.text(" -> ")?;
                self.expr(*body)
            }
            Expr::Let(groups, body) => self.indented(|it| it.let_in(groups, *body)),
            &Expr::If(condition, then, otherwise) => {
                [("if ", condition), (" then ", then), (" else ", otherwise)]
                    .into_iter()
                    .try_for_each(|(word, part)| self.text(word).and_then(|()| self.expr(part)))
            }
            Expr::List(elements) => {
                self.text("[")?;
                self.each(elements, ", ", Self::expr)?;
                self.text("]")
            }
            Expr::Match(case) => self.case(case),
            Expr::Annotated(expr, annotation) => {
                self.atom(*expr).and_then(|()| self.annotation(annotation))
            }
            Expr::Bottom(message) => write!(self.out, "fail {message:?}"),
        })
    }

    fn let_in(&mut self, groups: &[Group], body: ExprId) -> fmt::Result {
        for group in groups {
            self.line()?;
            self.text("let ")?;
            self.indented(|it| it.group(group))?;
        }
        self.line()?;
        self.text("in ")?;
        self.expr(body)
    }

    fn case(&mut self, case: &Match) -> fmt::Result {
        self.text(if case.scrutinees.is_empty() { "first" } else { "case " })?;
        self.each(&case.scrutinees, ", ", Self::expr)?;
        self.text(" of")?;
        self.indented(|it| {
            for clause in &case.clauses {
                it.line()?;
                it.each(&clause.patterns, ", ", |it, pattern| it.pattern(pattern, false))?;
                it.text(if clause.patterns.is_empty() { "| " } else { " -> " })?;
                it.expr(clause.body)?;
            }
            match case.exhausted {
                Exhausted::Fail => Ok(()),
                Exhausted::FallThrough => it.line().and_then(|()| it.text("else fall through")),
            }
        })
    }

    fn pattern(&mut self, id: PatternId, atomic: bool) -> fmt::Result {
        let prefixed =
            |it: &mut Self, mark, inner| it.text(mark).and_then(|()| it.pattern(inner, true));
        recurse(|| match &self.unit[id] {
            Pattern::Wildcard => self.text("_"),
            Pattern::Var(variable) => self.variable(*variable),
            Pattern::As(variable, inner) => {
                self.variable(*variable).and_then(|()| prefixed(self, "@", *inner))
            }
            Pattern::Con(name, fields) if known::tuple_arity(*name).is_some() => {
                self.parenthesised(|it| it.each(fields, ", ", |it, field| it.pattern(field, false)))
            }
            Pattern::Con(_, fields) if atomic && !fields.is_empty() => {
                self.parenthesised(|it| it.pattern(id, false))
            }
            Pattern::Con(name, fields) => {
                self.name(*name)?;
                fields.iter().try_for_each(|&field| prefixed(self, " ", field))
            }
            Pattern::Literal(literal) => write!(self.out, "{literal}"),
            Pattern::Lazy(inner) => prefixed(self, "~", *inner),
            Pattern::Bang(inner) => prefixed(self, "!", *inner),
            Pattern::Annotated(inner, annotation) => self.parenthesised(|it| {
                it.pattern(*inner, false).and_then(|()| it.annotation(annotation))
            }),
        })
    }
}
