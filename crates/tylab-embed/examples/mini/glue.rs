//! All that joins Mini to tylab: declarations go into an `Env`, and definitions into a `Unit`.

use tylab_embed::*;

use crate::syntax::{Arm, Binder, Form, Item, Place, Term};

type Lowered<T> = Result<T, Box<dyn std::error::Error>>;

pub(crate) fn check(checker: Checker, file: &SourceFile, items: &[Item]) -> Lowered<Checked> {
    let (env, unit) = (&mut Env::default(), &mut Unit::new());
    for item in items {
        match item {
            Item::Extern(name, ty) => env.declare(*name, env.parse(ty)?),
            Item::Data(name, constructors) => env.declare_data_type(name, constructors.clone())?,
            Item::Class(head, methods) => env.declare_class(head, methods.clone())?,
            Item::Instance(head, methods) => {
                let types = env.declare_instance(head)?;
                for (Binder { name, place, .. }, body) in methods {
                    let found = types.iter().find(|(method, _)| method.as_str() == *name);
                    let (_, ty) = found.ok_or(format!("`{name}` is no method of `{head}`"))?;
                    let body = term(env, unit, body)?;
                    let method = at(unit, place).define(&format!("{name} in {head}"), body);
                    unit.annotate(method, ty.clone());
                }
            }
            Item::Let(binder, body) => {
                let (variable, body) = (variable(env, unit, binder)?, term(env, unit, body)?);
                unit[variable].global = Some(binder.name.into());
                unit.add_group(Group::new(vec![Binding::new(variable, body)], false));
            }
        }
    }
    unit.resolve_names();
    Ok(checker.sources(file).check(env, unit))
}

fn term(env: &Env, unit: &mut Unit, Term { form, place }: &Term) -> Lowered<ExprId> {
    let mut part = |part| term(env, unit, part);
    let expr = match form {
        &Form::Number(number) => Expr::Literal(Literal::Integer(number.into())),
        &Form::Variable(name) => Expr::Global(name.into()),
        &Form::Constructor(name) => Expr::Con(name.into()),
        Form::Apply(f, xs) => Expr::Apply(part(f)?, xs.iter().map(part).collect::<Lowered<_>>()?),
        Form::If(condition, yes, no) => Expr::If(part(condition)?, part(yes)?, part(no)?),
        Form::Fun(binders, body) => {
            let parameters = binders.iter().map(|binder| variable(env, unit, binder));
            Expr::Lambda(parameters.collect::<Lowered<_>>()?, term(env, unit, body)?)
        }
        Form::Match(value, arms) => {
            let clauses = arms.iter().map(|it| arm(env, unit, it)).collect::<Lowered<_>>()?;
            Expr::Match(Match::new(vec![term(env, unit, value)?], clauses, Exhausted::Fail))
        }
    };
    Ok(at(unit, place).node(expr))
}

fn variable(env: &Env, unit: &mut Unit, binder: &Binder) -> Lowered<VariableId> {
    let variable = at(unit, &binder.place).variable(binder.name);
    if let Some(ty) = binder.ty {
        unit.annotate(variable, env.parse(ty)?);
    }
    Ok(variable)
}

fn arm(env: &Env, unit: &mut Unit, arm: &Arm) -> Lowered<Clause> {
    let field = |it| variable(env, unit, it).map(|variable| unit.node(Pattern::Var(variable)));
    let fields = arm.fields.iter().map(field).collect::<Lowered<_>>()?;
    let pattern = at(unit, &arm.place).node(Pattern::Con(arm.constructor.into(), fields));
    Ok(Clause::new(vec![pattern], term(env, unit, &arm.body)?))
}

fn at<'u>(unit: &'u mut Unit, place: &Place) -> &'u mut Unit {
    unit.at(Span::new(FileId::new(place.file), place.start as u32, place.end as u32))
}
