//! The grammar of files, statements and definitions.

use tylab_diagnostics::{Diagnostic, Fix, Span};
use tylab_names::Symbol;

use super::SyntaxKind::{self, *};
use super::codes;
use super::operators::{self, LOOSEST, PREFIX};
use super::parser::{Parsed, Parser};

/// The tokens of an entry in the table of operators. The words in capitals vary.
const SYNTAX_ENTRY: [&str; 18] = [
    "_update", "(", "_syntax", ",", "OPERATOR", ",", "_pair", "(", "SORT", ",", "_pair", "(",
    "LEVEL", ",", "LEVEL", ")", ")", ")",
];

/// What the first tokens of a statement say that it is, and the name that it is about.
struct Heading<'t> {
    kind: SyntaxKind,
    name: Option<(&'t str, Span)>,
}

impl<'t> Parser<'t> {
    /// `file = { statement ";" }`, where the last `;` is optional.
    pub(super) fn file(&mut self) {
        while self.kind(0) != End {
            if !self.eat(Semicolon) {
                self.statement();
            }
        }
    }

    /// An input that is one expression.
    pub(super) fn lone_expression(&mut self) {
        let mark = self.mark();
        let parsed = self.expression().and_then(|()| {
            self.eat(Semicolon);
            self.expect(End, "the end of the expression")
        });
        if parsed.is_err() {
            self.abandon(mark, None);
        }
        self.finish(mark, if parsed.is_ok() { Evaluate } else { Broken });
        self.diagnostics.extend(parsed.err().map(|error| *error));
    }

    fn statement(&mut self) {
        let mark = self.mark();
        let Heading { kind, name } = self.heading();
        let first_error = self.diagnostics.len();
        let parsed = match kind {
            Define => self.define(),
            Annotation => self.annotation(),
            Alias => self.alias(),
            Fixity if self.text(0) == "_update" => self.syntax_entry(),
            Fixity => self.fixity(),
            Load => self.load(),
            _ => self.expression(),
        };
        match parsed.and_then(|()| self.end_of_statement()) {
            Ok(()) => self.finish(mark, kind),
            Err(error) => {
                self.diagnostics.push(*error);
                self.abandon(mark, name.filter(|_| kind != Annotation).map(|(_, span)| span));
                self.finish(mark, if kind == Alias { BrokenAlias } else { Broken });
            }
        }
        for error in &mut self.diagnostics[first_error..] {
            error.owner = name.map(|(name, _)| Symbol::new(name));
        }
    }

    fn heading(&self) -> Heading<'t> {
        let name = |ahead| self.is_name(ahead).then(|| (self.text(ahead), self.span(ahead)));
        match (self.kind(0), self.text(0), self.text(1)) {
            (DefineKeyword, _, "type") if self.kind(2) == Identifier => {
                Heading { kind: Alias, name: name(2) }
            }
            (DefineKeyword, ..) if self.is_name(1) && self.text(2) == "::" => {
                Heading { kind: Annotation, name: name(1) }
            }
            (DefineKeyword, ..) => {
                Heading { kind: Define, name: name(1 + usize::from(self.is_old_op(1))) }
            }
            (_, "_infixl" | "_infixr", "(") => Heading { kind: Fixity, name: None },
            (_, "_update", "(") if self.is_syntax_entry() => Heading { kind: Fixity, name: None },
            (_, "_load", "(") => Heading { kind: Load, name: None },
            _ => Heading { kind: Evaluate, name: None },
        }
    }

    /// A `;` that is missing before `define` spoils neither statement.
    fn end_of_statement(&mut self) -> Parsed {
        if self.kind(0) == DefineKeyword {
            let message = "a `;` is missing at the end of this statement";
            let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, self.gap(), message);
            self.diagnostics.push(error.fix(Fix::replace("add `;`", self.gap(), ";")));
        } else if self.kind(0) != End {
            self.expect(Semicolon, "an operator or `;`")?;
        }
        Ok(())
    }

    fn define(&mut self) -> Parsed {
        self.bump();
        self.definition()
    }

    /// `define name :: type`
    fn annotation(&mut self) -> Parsed {
        self.bump();
        self.leaf(Name);
        self.bump();
        self.type_()
    }

    /// `define type name('a, …) = type`
    fn alias(&mut self) -> Parsed {
        self.bump();
        self.bump();
        self.leaf(Name);
        if self.kind(0) == LeftParen {
            self.bracketed(Self::type_variable)?;
        }
        self.equals()?;
        self.type_()
    }

    /// `_infixl(#op, level)`
    fn fixity(&mut self) -> Parsed {
        let to_the_right = self.text(0) == "_infixr";
        self.bump();
        let open = self.open();
        let atom = self.text(0);
        self.expect(AtomToken, "an operator as an atom, such as `#@`")?;
        self.expect(Comma, "`,`")?;
        let level = self.text(0).parse().ok().filter(|level| (LOOSEST..=PREFIX).contains(level));
        let Some(level) = level else {
            let message = format!("a level is a whole number from {LOOSEST} to {PREFIX}");
            return Err(Diagnostic::error(codes::BAD_OPERATOR, self.span(0), message).into());
        };
        self.bump();
        self.operators.declare(&atom[1..], operators::Fixity { level, to_the_right });
        self.close(open)
    }

    /// GeomLab's compiler keeps its operators in a table, which programs write to as
    /// `_update(_syntax, #op, _pair(#monop, _pair(0, 0)))`. That is the only way to a prefix operator.
    /// For `#binop` the numbers are its level, and that of its right operand.
    fn is_syntax_entry(&self) -> bool {
        let is_as_written = |(ahead, &wanted): (usize, &&str)| match wanted {
            "OPERATOR" => self.kind(ahead) == AtomToken,
            "SORT" => matches!(self.text(ahead), "#monop" | "#binop"),
            "LEVEL" => self.text(ahead).parse().is_ok_and(|level: u8| level <= PREFIX + 1),
            token => self.text(ahead) == token,
        };
        SYNTAX_ENTRY.iter().enumerate().all(is_as_written)
    }

    fn syntax_entry(&mut self) -> Parsed {
        let (name, sort) = (&self.text(4)[1..], self.text(8));
        let [own, right] = [12, 14].map(|ahead| self.text(ahead).parse().unwrap_or(LOOSEST));
        if sort == "#monop" {
            self.operators.declare_prefix(name);
        } else {
            let (level, to_the_right) = (own.clamp(LOOSEST, PREFIX), right <= own);
            self.operators.declare(name, operators::Fixity { level, to_the_right });
        }
        SYNTAX_ENTRY.iter().for_each(|_| self.bump());
        Ok(())
    }

    /// `_load("file.geom")`
    fn load(&mut self) -> Parsed {
        self.bump();
        let open = self.open();
        let (span, path) = (self.span(0), self.text(0).trim_matches('"'));
        self.expect(StringToken, "the path of a file, as a string")?;
        self.loads.push((span, path));
        self.close(open)
    }

    /// An old dialect writes `op @ (x, y) = …`. Elsewhere `op` is a name like any other.
    fn is_old_op(&self, ahead: usize) -> bool {
        self.text(ahead) == "op"
            && self.is_name(ahead + 1)
            && (self.text(ahead + 1) != "=" || self.text(ahead + 2) == "=")
    }

    /// `defn = name "=" expr | clause { "|" clause }`
    pub(super) fn definition(&mut self) -> Parsed {
        let mark = self.mark();
        let (name, name_span) = self.defined_name()?;
        if self.kind(0) != LeftParen {
            self.equals()?;
            self.nested(Self::expression)?;
            self.finish(mark, Value);
            return Ok(());
        }
        let arity = self.clause()?;
        self.finish(mark, Clause);
        while self.eat(Bar) {
            let clause = self.mark();
            let (other, span) = self.defined_name()?;
            let mixed = |message: std::string::String| {
                Diagnostic::error(codes::MIXED_CLAUSES, span, message)
                    .label(name_span, "the first clause")
            };
            if other != name {
                let error = mixed(format!("this clause of `{name}` is called `{other}`"));
                return Err(error.fix(Fix::replace(format!("write `{name}`"), span, name)).into());
            }
            let found = self.clause()?;
            if found != arity {
                let message = format!(
                    "the clauses of `{name}` differ in their number of parameters: {arity} and {found}"
                );
                return Err(mixed(message).into());
            }
            self.finish(clause, Clause);
        }
        self.finish(mark, Function);
        Ok(())
    }

    fn defined_name(&mut self) -> Parsed<(&'t str, Span)> {
        if self.is_old_op(0) {
            self.bump();
            // That dialect has no declarations, and its `@` is today's `++`.
            if self.text(0) == "@" && self.operators.binary("@").is_none() {
                self.operators.declare("@", operators::APPEND);
            }
        }
        if !self.is_name(0) {
            return Err(self.unexpected("a name to define"));
        }
        let name = (self.text(0), self.span(0));
        self.leaf(Name);
        Ok(name)
    }

    /// `"(" [pats] ")" "=" expr ["when" expr]`. Gives the number of parameters.
    fn clause(&mut self) -> Parsed<usize> {
        let arity = self.parameters()?;
        self.equals()?;
        self.nested(Self::expression)?;
        if self.eat(WhenKeyword) {
            self.nested(Self::expression)?;
        }
        Ok(arity)
    }

    fn equals(&mut self) -> Parsed {
        if self.eat_operator("=") { Ok(()) } else { Err(self.unexpected("`=`")) }
    }
}
