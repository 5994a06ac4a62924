//! The typing rules for expressions.

use tylab_names::known;
use tylab_names::limits::recurse;
use tylab_types::Kind;

use super::scope::Sort;
use super::{Checked, Checker, require};
use crate::term::{Argument, Expr, ExprId, Literal, LocalId, Match, Otherwise, Parameter};
use crate::types::{Shape, Type};

impl Checker<'_> {
    pub(super) fn expect(&mut self, id: ExprId, expected: Type) -> Checked {
        let found = self.type_of(id)?;
        self.same(found, expected)
    }

    pub(super) fn type_of(&mut self, id: ExprId) -> Checked<Type> {
        self.type_at(id, false)
    }

    /// `in_clause`: whether only `let`s stand between this and a clause, so it may fall through.
    fn type_at(&mut self, id: ExprId, in_clause: bool) -> Checked<Type> {
        let program = self.program;
        recurse(|| match &program[id] {
            Expr::Local(local) => self.local(*local),
            Expr::Global(name, _) => self.global(*name),
            Expr::Constructor(name) => Ok(self.constructor(*name)?.0),
            Expr::Instance(instance) => self.instance(instance),
            Expr::Literal(literal) => self.literal(literal),
            Expr::List(element, elements) => {
                let element = self.annotation(*element)?;
                require(self.sort(element) == Some(Sort::Value), || "a list of non-values".into())?;
                elements.iter().try_for_each(|&it| self.expect(it, element))?;
                Ok(self.types.list(element))
            }
            Expr::Lambda(parameters, body) => self.scoped(|this| this.lambda(parameters, *body)),
            Expr::Apply(function, arguments) => self.apply(*function, arguments),
            Expr::Let(bindings, body) => self.scoped(|this| {
                this.bindings(bindings)?;
                this.type_at(*body, in_clause)
            }),
            Expr::Match(it) => {
                let falls = matches!(it.otherwise, Otherwise::FallThrough);
                require(in_clause || !falls, || "a match has no clause to fall through to".into())?;
                self.matching(it)
            }
            Expr::Dictionary(predicate, fields) => self.dictionary(*predicate, fields),
            Expr::Superclass(dictionary, position) => self.superclass(*dictionary, *position),
            Expr::Coercion(dictionary) => self.coercion(*dictionary),
            Expr::TypeableConstructor(name, ty) => self.typeable_constructor(*name, *ty),
            Expr::TypeableApplication(function, argument) => {
                self.typeable_application(*function, *argument)
            }
            Expr::Coercible(rule, predicate, parts) => self.coercible(*rule, *predicate, parts),
            Expr::Convert { value, evidence } => self.converted(*value, *evidence),
            Expr::Witness(..) => Err("a witness stands where it would not be erased".into()),
            Expr::Cast { value, witness } => {
                let (from, to) = self.witness(*witness)?;
                self.expect(*value, from)?;
                Ok(to)
            }
        })
    }

    pub(super) fn literal(&mut self, literal: &Literal) -> Checked<Type> {
        let name = match literal {
            Literal::Int(_) => known::INT,
            Literal::Integer(_) => known::INTEGER,
            Literal::Float(_) => known::FLOAT,
            Literal::Double(_) => known::DOUBLE,
            Literal::Char(_) | Literal::String(_) => known::CHAR,
            &Literal::Abstract(name, _) => {
                let is_abstract = name.module() != known::PRIM
                    && self.env.data_type(name).is_none_or(|data| data.constructors.is_empty());
                require(is_abstract, || format!("`{name}` has no constants of this kind"))?;
                name
            }
        };
        let ty = self.types.con(name, Kind::STAR);
        Ok(if let Literal::String(_) = literal { self.types.list(ty) } else { ty })
    }

    fn lambda(&mut self, parameters: &[Parameter], body: ExprId) -> Checked<Type> {
        let bind = |&parameter: &Parameter| {
            let ty = match parameter {
                Parameter::Type(variable) => self.bind_type(variable),
                Parameter::Witness(local) => self.bind(local, Sort::Witness),
                Parameter::Dictionary(local) => {
                    self.bind(local, Sort::Dictionary).inspect(|&it| _ = self.assume_predicate(it))
                }
                Parameter::Value(local) => self.bind(local, Sort::Value),
            };
            Ok((parameter, ty?))
        };
        let bound = parameters.iter().map(bind).collect::<Checked<Vec<_>>>()?;
        let mut ty = self.type_of(body)?;
        let is_type = |(parameter, _): &(_, _)| matches!(parameter, Parameter::Type(_));
        for run in bound.chunk_by(|a, b| is_type(a) && is_type(b)).rev() {
            ty = self.without_cycle_breakers(ty);
            ty = match run[0] {
                (Parameter::Type(_), _) => {
                    self.types.forall(&Vec::from_iter(run.iter().map(|&(_, it)| it)), ty)
                }
                (Parameter::Value(_), parameter) => self.types.fun(parameter, ty),
                (_, evidence) => self.types.implies(evidence, ty),
            };
        }
        require(self.types.kind(ty).is_some(), || format!("`{}` is ill-kinded", self.show(ty)))?;
        Ok(ty)
    }

    fn apply(&mut self, function: ExprId, arguments: &[Argument]) -> Checked<Type> {
        let (mut ty, mut types) = (self.type_of(function)?, Vec::new());
        for &argument in arguments {
            if let Argument::Type(argument) = argument {
                types.push(self.annotation(argument)?);
                continue;
            }
            ty = self.instantiate(ty, &std::mem::take(&mut types))?;
            ty = self.pass(ty, argument)?;
        }
        self.instantiate(ty, &types)
    }

    pub(super) fn instantiate(&mut self, ty: Type, arguments: &[Type]) -> Checked<Type> {
        self.types.instantiate(ty, arguments).ok_or_else(|| {
            let arguments: Vec<_> = arguments.iter().map(|&it| self.show(it)).collect();
            format!("`{}` cannot be instantiated at `{}`", self.show(ty), arguments.join("`, `"))
        })
    }

    /// The type that is left of `function` after one argument that is not a type.
    fn pass(&mut self, function: Type, argument: Argument) -> Checked<Type> {
        let is_plain =
            self.types.as_fun(function).is_some() || !matches!(argument, Argument::Value(_));
        let function = if is_plain { function } else { self.normal(function) };
        match (argument, self.types.shape(function), self.types.as_fun(function)) {
            (Argument::Value(value), _, Some((parameter, result))) => {
                self.expect(value, parameter).map(|()| result)
            }
            (Argument::Dictionary(dictionary), Shape::Implies(predicate, result), _)
                if !self.types.is_witness(predicate) =>
            {
                self.expect(dictionary, predicate).map(|()| result)
            }
            (Argument::Witness(witness), Shape::Implies(expected, result), _) => {
                let (from, to) = self.witness(witness)?;
                let found = self.types.witness(from, to);
                self.same(found, expected).map(|()| result)
            }
            _ => {
                Err(format!("something of type `{}` cannot take its argument", self.show(function)))
            }
        }
    }

    /// A dictionary may refer to itself only under an instance, and brings no equalities in.
    fn bindings(&mut self, bindings: &[(LocalId, ExprId)]) -> Checked {
        let program = self.program;
        let sort = |definition: ExprId| {
            let head =
                if let Expr::Apply(head, _) = program[definition] { head } else { definition };
            if let Expr::Instance(_) = program[head] { Sort::Dictionary } else { Sort::Value }
        };
        let types = bindings.iter().map(|&(local, definition)| self.bind(local, sort(definition)));
        let types = types.collect::<Checked<Vec<_>>>()?;
        bindings
            .iter()
            .zip(types)
            .try_for_each(|(&(_, definition), ty)| self.expect(definition, ty))
    }

    fn matching(&mut self, it: &Match) -> Checked<Type> {
        let scrutinees = it.scrutinees.iter().map(|&scrutinee| self.type_of(scrutinee));
        let scrutinees = scrutinees.collect::<Checked<Vec<_>>>()?;
        // The result is formed out here, so no type that a pattern binds can escape in it.
        let result = self.annotation(it.result)?;
        require(self.sort(result) == Some(Sort::Value), || "a match gives a non-value".into())?;
        for clause in &it.clauses {
            self.scoped(|this| {
                if !this.patterns(&clause.patterns, &scrutinees, false)? {
                    return Ok(());
                }
                let found = this.type_at(clause.body, true)?;
                this.same(found, result)
            })?;
        }
        Ok(result)
    }

    /// The types that a witness leads from and to. Nothing evaluates a witness, so it may only be
    /// a parameter, or a function that provably does nothing.
    fn witness(&mut self, id: ExprId) -> Checked<(Type, Type)> {
        match self.program[id] {
            Expr::Local(local) => match self.local(local).map(|ty| self.types.shape(ty))? {
                Shape::Witness(from, to) => Ok((from, to)),
                _ => Err(format!("`{}` is not a witness", self.program[local].name)),
            },
            Expr::Witness(parameter, body) => self.scoped(|this| {
                require(this.erases_to(body, parameter), || "a witness computes something".into())?;
                Ok((this.bind(parameter, Sort::Value)?, this.type_of(body)?))
            }),
            _ => Err("a computed value stands where a witness is needed".into()),
        }
    }

    fn erases_to(&self, mut id: ExprId, variable: LocalId) -> bool {
        let is_erased_parameter = |it: &_| matches!(it, Parameter::Type(_) | Parameter::Witness(_));
        let is_erased_argument = |it: &_| matches!(it, Argument::Type(_) | Argument::Witness(_));
        loop {
            id = match &self.program[id] {
                Expr::Local(local) => return *local == variable,
                Expr::Cast { value, .. } => *value,
                Expr::Lambda(parameters, body) if parameters.iter().all(is_erased_parameter) => {
                    *body
                }
                Expr::Apply(function, arguments) if arguments.iter().all(is_erased_argument) => {
                    *function
                }
                _ => return false,
            };
        }
    }
}
