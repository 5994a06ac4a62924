//! Patterns and left-hand sides (the Report, sections 3.17 and 4.4.3).
//!
//! Whether `f (x : xs)` is an expression or a pattern shows only at the `<-` or `=` after it. So
//! it is read once, as an expression, and its nodes are then rewritten. Here a node is a slice of
//! elements in preorder.

use tylab_diagnostics::Diagnostic;
use tylab_names::limits::recurse;

use crate::codes;
use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::extension::Extension;
use crate::haskell::parser::{Element, Mark, Parsed, Parser, Stop};

/// The nodes in a run of siblings.
fn siblings(mut run: &[Element]) -> impl Iterator<Item = &[Element]> {
    std::iter::from_fn(move || run.split_off(..run.first()?.size as usize))
}

/// The first node of a run, which is not empty, and the rest.
fn split_first(run: &[Element]) -> (&[Element], &[Element]) {
    run.split_at(run[0].size as usize)
}

/// The index, in the children of an `Infix` node, of the first operator that is a variable.
fn variable_operator(chain: &[Element]) -> Option<usize> {
    let (mut index, mut operator_due) = (0, false);
    for node in siblings(chain) {
        if operator_due && node[0].kind == Var {
            return Some(index);
        }
        operator_due = !operator_due && node[0].kind != Minus;
        index += node.len();
    }
    None
}

/// Whether the node defines a function.
fn is_function_side(mut node: &[Element]) -> bool {
    loop {
        match node {
            [Element { kind: Infix, .. }, chain @ ..] => return variable_operator(chain).is_some(),
            [Element { kind: App, .. }, Element { kind: Var, .. }, ..] => return true,
            [Element { kind: App, .. }, Element { kind: Paren, .. }, inner @ ..] => {
                node = split_first(inner).0;
            }
            _ => return false,
        }
    }
}

impl Parser<'_> {
    /// Runs an expression rule where only a pattern or a left-hand side can stand.
    #[inline]
    pub(super) fn pattern_like(&mut self, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let outer = std::mem::replace(&mut self.in_pattern, true);
        let result = rule(self);
        self.in_pattern = outer;
        result
    }

    /// A pattern with the extent of the expression rule `rule`.
    #[inline]
    pub(super) fn pattern(&mut self, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let mark = self.mark();
        self.pattern_like(rule)?;
        self.reread_as_pattern(mark)
    }

    /// `@`, `~` or `!`, and the atom after it.
    pub(super) fn marked_pattern(&mut self, mark: Mark, kind: SyntaxKind) -> Parsed {
        self.pattern_marks.push(self.token);
        self.bump();
        self.nested(Self::atom)?;
        self.finish(mark, kind);
        Ok(())
    }

    pub(super) fn reread_as_pattern(&mut self, mark: Mark) -> Parsed {
        if self.last().kind == Var {
            return self.unqualified(self.last());
        }
        self.reread(mark, Self::write_pattern)
    }

    /// Rewrites what stands before `=` or a guard, and gives the kind of the declaration.
    pub(super) fn reread_as_left_side(&mut self, mark: Mark) -> Parsed<SyntaxKind> {
        if self.last().kind == Var {
            return self.unqualified(self.last()).map(|()| Equation);
        }
        self.reread(mark, |p, node| {
            if is_function_side(node) {
                p.write_function_side(node).map(|()| Equation)
            } else {
                p.write_pattern(node).map(|()| PatternBinding)
            }
        })
    }

    fn reread<T>(
        &mut self,
        mark: Mark,
        write: impl FnOnce(&mut Self, &[Element]) -> Parsed<T>,
    ) -> Parsed<T> {
        while self.pattern_marks.pop_if(|token| token.start >= mark.start).is_some() {}
        let node = self.take_node(mark);
        let result = write(self, &node);
        self.scratch = node;
        result
    }

    /// Writes a node of `kind` in the place of `like`, with the children that `write` writes.
    fn write_node(
        &mut self,
        like: Element,
        kind: SyntaxKind,
        write: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        let mark = Mark { index: self.stack.len(), start: like.start };
        recurse(|| write(self))?;
        self.finish_at(mark, like.end, kind);
        Ok(())
    }

    /// Writes a node as it is.
    fn write_unchanged(&mut self, node: &[Element]) -> Parsed {
        self.write_node(node[0], node[0].kind, |p| {
            siblings(&node[1..]).try_for_each(|child| p.write_unchanged(child))
        })
    }

    fn write_patterns(&mut self, run: &[Element]) -> Parsed {
        siblings(run).try_for_each(|node| self.write_pattern(node))
    }

    fn write_function_side(&mut self, node: &[Element]) -> Parsed {
        let (root, children) = (node[0], &node[1..]);
        if let Some(at) = variable_operator(children).filter(|_| root.kind == Infix) {
            return self.write_node(root, InfixLhs, |p| {
                p.write_chain(&children[..at])?;
                p.write_pattern(&children[at..=at])?;
                p.write_chain(&children[at + 1..])
            });
        }
        let (head, arguments) = split_first(children);
        if head[0].kind == Var {
            return self.write_node(root, PrefixLhs, |p| p.write_patterns(children));
        }
        self.write_node(root, NestedLhs, |p| {
            p.write_function_side(&head[1..])?;
            p.write_patterns(arguments)
        })
    }

    fn write_pattern(&mut self, node: &[Element]) -> Parsed {
        let (root, children) = (node[0], &node[1..]);
        let span = self.span(root.start, root.end);
        let kind = match root.kind {
            Var | Con | Wildcard | Integer | Float | Char | String | FieldWildcard
            | UnboxedLiteral | Splice | EmbeddedType => {
                self.stack.push(root);
                return if root.kind == Var { self.unqualified(root) } else { Ok(()) };
            }
            Infix => return self.write_chain(children),
            App if matches!(children[0].kind, Con | TupleCon | UnboxedTupleCon) => {
                return self.write_labelled(node, ConPat);
            }
            FieldBinding => return self.write_labelled(node, FieldPat),
            Typed => {
                self.require(Extension::ScopedTypeVariables, "a signature in a pattern", span);
                let (pattern, ty) = split_first(children);
                return self.write_node(root, TypedPat, |p| {
                    p.write_pattern(pattern)?;
                    p.write_unchanged(ty)
                });
            }
            TypeArgument => return self.write_unchanged(node),
            Negation => return self.write_negative(root, children[0]),
            ViewPat => {
                let (function, pattern) = split_first(children);
                return self.write_node(root, ViewPat, |p| {
                    p.write_unchanged(function)?;
                    p.write_pattern(pattern)
                });
            }
            UnboxedSum => {
                return self.write_node(root, UnboxedSumPat, |p| {
                    siblings(children).try_for_each(|child| match child[0].kind {
                        Missing => p.write_unchanged(child),
                        _ => p.write_pattern(child),
                    })
                });
            }
            BangPat => {
                self.require(Extension::BangPatterns, "a bang pattern", span);
                BangPat
            }
            Paren => ParenPat,
            Tuple => TuplePat,
            UnboxedTuple => UnboxedTuplePat,
            List => ListPat,
            Record => RecordPat,
            AsPat | LazyPat => root.kind,
            _ => return Err(self.not_a_pattern(node)),
        };
        self.write_node(root, kind, |p| p.write_patterns(children))
    }

    /// A node whose first child is a name that is used, not bound, and whose others are patterns.
    fn write_labelled(&mut self, node: &[Element], kind: SyntaxKind) -> Parsed {
        self.write_node(node[0], kind, |p| {
            p.stack.push(node[1]);
            p.write_patterns(&node[2..])
        })
    }

    /// Operands and constructor operators; a single operand gets no `InfixPat` around it.
    fn write_chain(&mut self, chain: &[Element]) -> Parsed {
        let mark = Mark { index: self.stack.len(), start: chain[0].start };
        if let [variable @ Element { kind: Var, .. }, plus, number @ Element { kind: Integer, .. }] =
            *chain
            && self.has(Extension::NPlusKPatterns)
            && self.name_of(plus) == "+"
        {
            self.stack.extend([variable, number]);
            self.finish_at(mark, number.end, NPlusKPat);
            return self.unqualified(variable);
        }
        let mut rest = self.write_operand(chain)?;
        if rest.is_empty() {
            return Ok(());
        }
        while let [operator, operands @ ..] = rest {
            if operator.kind != Con {
                return Err(self.function_in_pattern(*operator));
            }
            self.stack.push(*operator);
            rest = self.write_operand(operands)?;
        }
        self.finish_at(mark, self.last().end, InfixPat);
        Ok(())
    }

    /// Writes the first operand of `chain`, and gives the rest.
    fn write_operand<'c>(&mut self, chain: &'c [Element]) -> Parsed<&'c [Element]> {
        let (first, rest) = split_first(chain);
        if first[0].kind != Minus {
            return self.write_pattern(first).map(|()| rest);
        }
        self.write_negative(first[0], rest[0]).map(|()| &rest[1..])
    }

    fn write_negative(&mut self, minus: Element, number: Element) -> Parsed {
        if !matches!(number.kind, Integer | Float | UnboxedLiteral) {
            let message = "in a pattern, only a number can follow a minus sign";
            return Err(self.fail_at(
                codes::BAD_PATTERN,
                self.span(minus.start, number.end),
                message,
            ));
        }
        let whole = Element { kind: NegativePat, start: minus.start, end: number.end, size: 2 };
        self.stack.extend([number, whole]);
        Ok(())
    }

    #[cold]
    fn function_in_pattern(&mut self, function: Element) -> Stop {
        let (name, span) = (self.name_of(function), self.span(function.start, function.end));
        let message = format!("`{name}` is not a constructor, so a pattern cannot apply it");
        let error = Diagnostic::error(codes::BAD_PATTERN, span, message);
        self.fail(match name {
            "+" => error.note("Haskell 2010 has no n+k patterns: match `n`, and use `n - 1`"),
            "++" => error.note("take a list apart with `:`, as in `(x : xs)`"),
            "!" => error.note("a bang pattern needs BangPatterns, and no space after the `!`"),
            _ => error.note(
                "a pattern is made of constructors, literals and variables; an argument such as \
                 `(x : xs)` needs its parentheses",
            ),
        })
    }

    #[cold]
    fn not_a_pattern(&mut self, node: &[Element]) -> Stop {
        let span = self.span(node[0].start, node[0].end);
        if node[0].kind == App && node[1].kind == Var {
            if !self.input.text[span.range()].contains(['\n', '\r']) {
                return self.function_in_pattern(node[1]);
            }
            let message =
                "these lines are read as one pattern, because the later ones are indented";
            let error = Diagnostic::error(codes::INDENTATION, span, message);
            return self.fail(error.note("line up the statements, and check that `do` is there"));
        }
        let error = Diagnostic::error(codes::BAD_PATTERN, span, "this is not a pattern");
        self.fail(error.note("a pattern is made of constructors, literals and variables"))
    }
}
