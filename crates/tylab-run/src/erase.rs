//! From the typed core to the evaluator's input: types, witnesses and newtypes disappear.

use tylab_core::term::{self as core, Argument, ExprId, LocalId, Parameter, Pat, PatId, Program};
use tylab_diagnostics::Span;
use tylab_eval::input::*;
use tylab_names::limits::recurse;
use tylab_names::{Name, characters, known};
use tylab_types::{Env, Evidence};

/// Erases one expression of a program. `position` gives `file:line:column` for the user's files.
pub(crate) fn erase(
    program: &Program,
    body: ExprId,
    env: &Env,
    position: &dyn Fn(Span) -> Option<String>,
) -> Expr {
    Eraser { program, env, position, variables: program.locals.len() as u32 }.expr(body)
}

/// The function that selects a field of a dictionary.
pub(crate) fn selector(index: u32) -> Expr {
    Expr::lambda(vec![Var(0)], field(Expr::var(Var(0)), index))
}

/// The dictionary for evidence that rests on instances alone.
pub(crate) fn dictionary(evidence: &Evidence) -> Option<Expr> {
    let all = |parts: &[Evidence]| parts.iter().map(dictionary).collect::<Option<Vec<_>>>();
    let variable = |predicate: &tylab_types::Ty| Var(predicate.index() as u32);
    Some(match evidence {
        Evidence::Instance(instance, _, context) => {
            Expr::new(ExprKind::Instance(instance.name)).apply(all(context)?)
        }
        Evidence::Parts(_, parts) => Expr::construct(0, all(parts)?),
        Evidence::Literal(_, name) => {
            Expr::construct(0, vec![Expr::literal(literal(&core::Literal::of_type(*name)?))])
        }
        Evidence::Recursive(predicate, body) => {
            let itself = variable(predicate);
            Expr::new(ExprKind::Let(vec![(itself, dictionary(body)?)], Expr::var(itself)))
        }
        Evidence::Again(predicate) => Expr::var(variable(predicate)),
        _ => return None,
    })
}

fn field(record: Expr, index: u32) -> Expr {
    Expr::new(ExprKind::Field { record, index })
}

fn var(local: LocalId) -> Var {
    Var(local.into_raw().into_u32())
}

fn library(name: &str) -> Expr {
    Expr::global(known::PRIM.name(name))
}

struct Eraser<'a> {
    program: &'a Program,
    env: &'a Env,
    position: &'a dyn Fn(Span) -> Option<String>,
    variables: u32,
}

impl Eraser<'_> {
    fn fresh(&mut self) -> Var {
        self.variables += 1;
        Var(self.variables - 1)
    }

    fn exprs(&mut self, exprs: &[ExprId]) -> Vec<Expr> {
        exprs.iter().map(|&expr| self.expr(expr)).collect()
    }

    fn expr(&mut self, expr: ExprId) -> Expr {
        let program = self.program;
        recurse(|| match &program[expr] {
            core::Expr::Local(local) => Expr::var(var(*local)),
            core::Expr::Global(name, span) => self.global(*name, *span),
            core::Expr::Constructor(name) => self.constructor(*name),
            core::Expr::Instance(instance) => Expr::new(ExprKind::Instance(instance.name)),
            core::Expr::Literal(constant) => Expr::literal(literal(constant)),
            core::Expr::List(_, elements) => Expr::list(self.exprs(elements)),
            core::Expr::Lambda(parameters, body) => {
                let kept = parameters.iter().filter_map(|parameter| match *parameter {
                    Parameter::Dictionary(local) | Parameter::Value(local) => Some(var(local)),
                    Parameter::Type(_) | Parameter::Witness(_) => None,
                });
                Expr::lambda(kept.collect(), self.expr(*body))
            }
            core::Expr::Apply(function, arguments) => {
                let kept = arguments.iter().filter_map(|argument| match *argument {
                    Argument::Dictionary(expr) | Argument::Value(expr) => Some(expr),
                    Argument::Type(_) | Argument::Witness(_) => None,
                });
                self.expr(*function).apply(self.exprs(&kept.collect::<Vec<_>>()))
            }
            core::Expr::Let(bindings, body) => {
                let bindings =
                    bindings.iter().map(|&(local, bound)| (var(local), self.expr(bound)));
                Expr::new(ExprKind::Let(bindings.collect(), self.expr(*body)))
            }
            core::Expr::Match(matching) => Expr::new(ExprKind::Match(self.matching(matching))),
            core::Expr::Dictionary(_, fields) => Expr::construct(0, self.exprs(fields)),
            core::Expr::Coercion(dictionary) => field(self.expr(*dictionary), 0),
            core::Expr::Superclass(dictionary, index) => field(self.expr(*dictionary), *index),
            core::Expr::TypeableConstructor(name, _) => {
                // Two of the user's modules may each have a type of this name.
                let text =
                    if name.module().is_bundled() { name.to_string() } else { format!("{name:?}") };
                let text = Expr::string(&text);
                self.typeable(Expr::construct(0, vec![text, Expr::list(Vec::new())]))
            }
            core::Expr::TypeableApplication(function, argument) => {
                let parts = [function, argument].map(|part| {
                    field(self.expr(*part), 0).apply(vec![Expr::construct(0, Vec::new())])
                });
                self.typeable(library("applyTypeRep").apply(parts.into()))
            }
            core::Expr::Witness(local, _) => {
                Expr::lambda(vec![var(*local)], Expr::var(var(*local)))
            }
            core::Expr::Coercible(..) => Expr::construct(0, Vec::new()),
            core::Expr::Cast { value, .. } | core::Expr::Convert { value, .. } => self.expr(*value),
        })
    }

    fn typeable(&mut self, representation: Expr) -> Expr {
        Expr::construct(0, vec![Expr::lambda(vec![self.fresh()], representation)])
    }

    /// `error`, `undefined` and the entries of call stacks are told where they stand.
    fn global(&self, name: Name, span: Option<Span>) -> Expr {
        let position = || Expr::string(&span.and_then(self.position).unwrap_or_default());
        let message = match name.as_str() {
            "pushCall" if name.module() == known::STACK => {
                return Expr::global(known::STACK.name("pushCallAt")).apply(vec![position()]);
            }
            "error" if name.module() == known::PRIM => None,
            "undefined" if name.module() == known::PRIM => Some(Expr::string("Prelude.undefined")),
            _ => return Expr::global(name),
        };
        library("errorAt").apply([position()].into_iter().chain(message).collect())
    }

    fn located(&self, message: &str, span: Option<Span>) -> String {
        let position = span.and_then(self.position);
        position.map_or_else(|| message.to_owned(), |position| format!("{position}: {message}"))
    }

    /// The constructor, and how many its type has. Nothing, for a newtype.
    fn declared(&self, name: Name) -> Option<(&tylab_types::Constructor, u32)> {
        let constructor = self.env.constructor(name)?;
        let data = self.env.data_type(constructor.data).filter(|data| !data.is_newtype)?;
        Some((constructor, data.constructors.len() as u32))
    }

    fn constructor(&mut self, name: Name) -> Expr {
        let Some((constructor, _)) = self.declared(name) else {
            let value = self.fresh();
            return Expr::lambda(vec![value], Expr::var(value));
        };
        let mut strict = vec![false; tylab_core::stored_dictionaries(constructor)];
        strict.extend(&constructor.strict);
        Expr::new(ExprKind::Constructor(Constructor { tag: constructor.tag as u32, strict }))
    }

    fn matching(&mut self, matching: &core::Match) -> Match {
        let scrutinees = self.exprs(&matching.scrutinees);
        let clauses = matching.clauses.iter().map(|clause| Clause {
            patterns: clause.patterns.iter().map(|&pattern| self.pattern(pattern)).collect(),
            body: self.expr(clause.body),
        });
        let mut clauses: Vec<_> = clauses.collect();
        let otherwise = match &matching.otherwise {
            core::Otherwise::Fail(message, span) => Otherwise::Fail(self.located(message, *span)),
            core::Otherwise::Raise(failure, message, span) => {
                let (failure, message) = (*failure as u32, self.located(message, *span));
                let arguments = vec![Expr::construct(failure, Vec::new()), Expr::string(&message)];
                let patterns = scrutinees.iter().map(|_| Pattern::Wildcard).collect();
                clauses.push(Clause { patterns, body: library("raiseFailure").apply(arguments) });
                Otherwise::Fail(message)
            }
            core::Otherwise::FallThrough => Otherwise::FallThrough,
        };
        Match { scrutinees, clauses, otherwise }
    }

    fn pattern(&mut self, pattern: PatId) -> Pattern {
        let program = self.program;
        recurse(|| match &program[pattern] {
            Pat::Wildcard => Pattern::Wildcard,
            Pat::Bind(local, inner) => match self.pattern(*inner) {
                Pattern::Wildcard => Pattern::Var(var(*local)),
                inner => Pattern::As(var(*local), inner.into()),
            },
            Pat::Bang(inner) => Pattern::Bang(self.pattern(*inner).into()),
            Pat::Lazy(inner, span) => {
                let message = self.located("the value does not match this pattern", *span);
                Pattern::Lazy(self.pattern(*inner).into(), message)
            }
            Pat::Literal(constant) => Pattern::Literal(literal(constant)),
            Pat::Constructor(matched) => {
                let dictionaries =
                    matched.dictionaries.iter().map(|&local| Pattern::Var(var(local)));
                let mut fields: Vec<_> =
                    dictionaries.chain(matched.fields.iter().map(|&it| self.pattern(it))).collect();
                match self.declared(matched.name) {
                    Some((constructor, siblings)) => {
                        Pattern::Constructor { tag: constructor.tag as u32, siblings, fields }
                    }
                    None => fields.pop().unwrap_or(Pattern::Wildcard),
                }
            }
            Pat::View(function, inner) => {
                Pattern::View(self.expr(*function), self.pattern(*inner).into())
            }
        })
    }
}

fn literal(literal: &core::Literal) -> Literal {
    match literal {
        core::Literal::Int(n) => Literal::Int(*n),
        core::Literal::Integer(n) => Literal::Integer(n.clone()),
        core::Literal::Float(x) => Literal::Double((*x).into()),
        core::Literal::Double(x) => Literal::Double(*x),
        core::Literal::Char(character) => Literal::Char(characters::code(*character)),
        core::Literal::String(text) => {
            Literal::String(text.chars().map(characters::code).collect())
        }
        core::Literal::Abstract(_, written) => self::literal(written),
    }
}
