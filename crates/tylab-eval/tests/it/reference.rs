//! A plain call-by-need interpreter of the input language, to compare the machine with.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use tylab_eval::input::{Expr, ExprKind, Literal, Match, Otherwise, Pattern, Var};
use tylab_names::Name;

#[derive(Clone)]
pub(crate) enum Value<'e> {
    Int(i64),
    Data(u32, Vec<Lazy<'e>>),
    /// A lambda, constructor or primitive, with its arguments so far.
    Function(&'e Expr, Env<'e>, Vec<Lazy<'e>>),
}

/// Why there is no value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Failure {
    Raised,
    FellThrough,
}

type Outcome<'e> = Result<Value<'e>, Failure>;
type Lazy<'e> = Rc<Thunk<'e>>;
type Env<'e> = Rc<FxHashMap<Var, Lazy<'e>>>;

/// An expression, its variables, and its value once that is known.
pub(crate) struct Thunk<'e>(&'e Expr, OnceCell<Env<'e>>, OnceCell<Outcome<'e>>);

pub(crate) struct Reference<'e>(pub(crate) &'e FxHashMap<Name, Expr>);

fn suspend<'e>(expr: &'e Expr, env: &Env<'e>) -> Lazy<'e> {
    Rc::new(Thunk(expr, env.clone().into(), OnceCell::new()))
}

impl<'e> Reference<'e> {
    fn force(&self, lazy: &Lazy<'e>) -> Outcome<'e> {
        lazy.2.get_or_init(|| self.evaluate(lazy.0, lazy.1.get().unwrap())).clone()
    }

    pub(crate) fn evaluate(&self, expr: &'e Expr, env: &Env<'e>) -> Outcome<'e> {
        tylab_names::limits::recurse(|| match expr.kind() {
            ExprKind::Var(var) => self.force(&env[var]),
            ExprKind::Global(name) | ExprKind::Instance(name) => {
                self.evaluate(&self.0[name], &Env::default())
            }
            ExprKind::Literal(Literal::Integer(n)) => Ok(Value::Int(n.try_into().unwrap())),
            ExprKind::Apply(function, arguments) => (arguments.iter())
                .try_fold(self.evaluate(function, env)?, |f, x| self.apply(f, suspend(x, env))),
            ExprKind::Let(bindings, body) => {
                let unfinished = |bound| Rc::new(Thunk(bound, OnceCell::new(), OnceCell::new()));
                let mut env = env.clone();
                Rc::make_mut(&mut env)
                    .extend(bindings.iter().map(|(var, it)| (*var, unfinished(it))));
                bindings.iter().for_each(|(var, _)| _ = env[var].1.set(env.clone()));
                self.evaluate(body, &env)
            }
            ExprKind::Field { record, index } => match self.evaluate(record, env)? {
                Value::Data(_, fields) => self.force(&fields[*index as usize]),
                _ => unreachable!("programs are well typed"),
            },
            ExprKind::Match(matching) => self.matching(matching, env),
            _ => self.call(expr, env.clone(), Vec::new()),
        })
    }

    fn apply(&self, function: Value<'e>, argument: Lazy<'e>) -> Outcome<'e> {
        let Value::Function(expr, env, mut arguments) = function else { unreachable!() };
        arguments.push(argument);
        self.call(expr, env, arguments)
    }

    fn call(&self, function: &'e Expr, mut env: Env<'e>, arguments: Vec<Lazy<'e>>) -> Outcome<'e> {
        match function.kind() {
            ExprKind::Lambda(parameters, body) if parameters.len() == arguments.len() => {
                Rc::make_mut(&mut env).extend(parameters.iter().copied().zip(arguments));
                self.evaluate(body, &env)
            }
            ExprKind::Constructor(it) if it.strict.len() == arguments.len() => {
                Ok(Value::Data(it.tag, arguments))
            }
            ExprKind::Primitive(name) if arguments.len() == 2 => {
                match (name.as_str(), self.force(&arguments[0])?, self.force(&arguments[1])?) {
                    ("intAdd", Value::Int(a), Value::Int(b)) => Ok(Value::Int(a.wrapping_add(b))),
                    ("intMul", Value::Int(a), Value::Int(b)) => Ok(Value::Int(a.wrapping_mul(b))),
                    ("intQuot", Value::Int(a), Value::Int(b)) => {
                        a.checked_div(b).map(Value::Int).ok_or(Failure::Raised)
                    }
                    ("intLt", Value::Int(a), Value::Int(b)) => {
                        Ok(Value::Data((a < b).into(), Vec::new()))
                    }
                    (_, _, second) => Ok(second),
                }
            }
            _ => Ok(Value::Function(function, env, arguments)),
        }
    }

    fn matching(&self, matching: &'e Match, env: &Env<'e>) -> Outcome<'e> {
        let scrutinee = suspend(&matching.scrutinees[0], env);
        for clause in &matching.clauses {
            let mut env = env.clone();
            if self.matches(&clause.patterns[0], &scrutinee, &mut env)? {
                match self.evaluate(&clause.body, &env) {
                    Err(Failure::FellThrough) => {}
                    outcome => return outcome,
                }
            }
        }
        let falls_through = matches!(matching.otherwise, Otherwise::FallThrough);
        Err(if falls_through { Failure::FellThrough } else { Failure::Raised })
    }

    fn matches(
        &self,
        pattern: &Pattern,
        value: &Lazy<'e>,
        env: &mut Env<'e>,
    ) -> Result<bool, Failure> {
        if let Pattern::Var(var) = pattern {
            Rc::make_mut(env).insert(*var, value.clone());
            return Ok(true);
        }
        Ok(match (pattern, self.force(value)?) {
            (Pattern::Literal(Literal::Integer(n)), Value::Int(found)) => *n == found.into(),
            (Pattern::Constructor { tag, fields, .. }, Value::Data(found, values))
                if *tag == found =>
            {
                for (field, value) in fields.iter().zip(&values) {
                    if !self.matches(field, value, env)? {
                        return Ok(false);
                    }
                }
                true
            }
            _ => false,
        })
    }
}
