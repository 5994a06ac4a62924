//! The signature of a pattern synonym that has none, if its pattern reveals types or constraints.
//!
//! The data type that a matcher gives must hold what the match provides, and is declared before any
//! engine runs. So the signature is read off the constructors here. The engines then check it.

use rustc_hash::FxHashMap;
use tylab_hir::{Binding, Body, Expr, Literal, LocalId, Pat, PatId, Value};
use tylab_types::limits::recurse;
use tylab_types::{
    Constructor, Env, Matching, Name, PatternSignature, Scheme, Table, Ty, Type, Types, known,
};

/// Why there is no signature.
pub(super) enum Obstacle {
    /// It depends on a type that is still to be inferred, such as that of a view.
    Unknown,
    /// The pattern is ill typed, which an engine can say better.
    Clash,
}

/// The pattern that a matcher tries, and the variables that it gives back.
fn parts(matcher: &Value) -> Option<(PatId, Vec<LocalId>)> {
    let body = &matcher.body;
    let Binding::Function { clauses, .. } = body[matcher.binding?] else { return None };
    let clause = body[clauses].first()?;
    let local = |&field| if let Expr::Local(local) = body[field] { Some(local) } else { None };
    let fields = match body[body[clause.rhs.branches].first()?.expr] {
        Expr::Apply { arguments, .. } => {
            body[arguments].iter().map(local).collect::<Option<_>>()?
        }
        _ => Vec::new(),
    };
    Some((*body[clause.params].first()?, fields))
}

/// Whether the pattern of `matcher` has a constructor or a synonym that is not plain.
pub(super) fn reveals(env: &Env, matcher: &Value) -> bool {
    let is_revealing = |part| match matcher.body[part] {
        Pat::Con { constructor, .. } | Pat::Record { constructor, .. } => {
            env.constructor(constructor).is_some_and(|it| it.matching != Matching::Plain)
        }
        _ => false,
    };
    parts(matcher).is_some_and(|(pattern, _)| matcher.body.subpatterns(pattern).any(is_revealing))
}

/// `matchers` has the type of each synonym of this module that is known so far.
pub(super) fn signature(
    env: &Env,
    table: &mut Table,
    matcher: &Value,
    matchers: &FxHashMap<Name, Scheme>,
) -> Result<PatternSignature, Obstacle> {
    let (pattern, fields) = parts(matcher).ok_or(Obstacle::Clash)?;
    let (result, variables) = (table.fresh(), FxHashMap::default());
    let [universal, required, existential, provided] = Default::default();
    let found = PatternSignature {
        universal,
        required,
        existential,
        provided,
        fields: Types::new(),
        result,
    };
    let mut typer = Typer { env, table, body: &matcher.body, matchers, variables, found };
    typer.pattern(pattern, result)?;
    typer.finish(&fields)
}

struct Typer<'a> {
    env: &'a Env,
    table: &'a mut Table,
    body: &'a Body,
    matchers: &'a FxHashMap<Name, Scheme>,
    variables: FxHashMap<LocalId, Ty>,
    found: PatternSignature,
}

impl Typer<'_> {
    fn finish(self, fields: &[LocalId]) -> Result<PatternSignature, Obstacle> {
        let Typer { env, table, variables, mut found, .. } = self;
        let fields = fields.iter().map(|field| variables.get(field).copied());
        found.fields = fields.collect::<Option<_>>().ok_or(Obstacle::Clash)?;
        // What is required of an existential type or of no variable has to hold by itself.
        found.required.retain(|&mut it| {
            !table.open_variables(&[it]).is_empty()
                && env.entail(table, &found.provided, it).is_none()
        });
        let outer = [&[found.result], &found.required[..]].concat();
        if table.free_variables(&outer).iter().any(|it| found.existential.contains(it)) {
            return Err(Obstacle::Clash);
        }
        let open = table.open_variables(&[&outer[..], &found.provided, &found.fields].concat());
        found.universal = open.into_iter().map(|it| table.quantify(it)).collect();
        Ok(found)
    }

    fn unify(&mut self, left: Ty, right: Ty) -> Result<(), Obstacle> {
        self.table.unify(left, right).map_err(|_| Obstacle::Clash)
    }

    fn pattern(&mut self, id: PatId, ty: Ty) -> Result<(), Obstacle> {
        let body = self.body;
        if let Pat::Var(binder) | Pat::As { binder, .. } = body[id] {
            self.variables.insert(binder, ty);
        }
        recurse(|| match body[id] {
            Pat::Wildcard | Pat::Var(_) => Ok(()),
            Pat::As { pat, .. } | Pat::Paren(pat) | Pat::Lazy(pat) | Pat::Bang(pat) => {
                self.pattern(pat, ty)
            }
            Pat::Literal { literal, .. } => self.literal(literal, ty),
            Pat::Tuple(parts) => self.constructor(
                known::tuple(parts.len()),
                body[parts].iter().copied().enumerate(),
                ty,
            ),
            Pat::List(elements) => {
                let element = self.table.fresh();
                let list = self.table.list(element);
                self.unify(list, ty)?;
                body[elements].iter().try_for_each(|&it| self.pattern(it, element))
            }
            Pat::Con { constructor, .. } | Pat::Record { constructor, .. } => {
                self.constructor(constructor, body.fields(id), ty)
            }
            Pat::Synonym { matcher, matched } if let Expr::Global(name) = body[matcher] => {
                let outcome = self.outcome(name, ty)?;
                self.pattern(matched, outcome)
            }
            Pat::Synonym { .. } | Pat::View { .. } | Pat::Annotated { .. } => {
                Err(Obstacle::Unknown)
            }
            Pat::Error(_) => Err(Obstacle::Clash),
        })
    }

    fn literal(&mut self, literal: Literal, ty: Ty) -> Result<(), Obstacle> {
        let character = self.table.named(known::CHAR, &[]);
        let class = match literal {
            Literal::Integer(_) => known::NUM,
            Literal::Float(_) => known::FRACTIONAL,
            Literal::Char(_) => return self.unify(character, ty),
            Literal::String(_) => {
                let string = self.table.list(character);
                return self.unify(string, ty).map_err(|_| Obstacle::Unknown);
            }
        };
        let predicates = [known::EQ, class].map(|class| self.table.predicate(class, &[ty]));
        self.found.required.extend(predicates);
        Ok(())
    }

    /// What a matcher gives for a value of the type `ty`. One from another module may still be
    /// being inferred, unless it reveals something.
    fn outcome(&mut self, matcher: Name, ty: Ty) -> Result<Ty, Obstacle> {
        let env = self.env;
        let reveals =
            |name: &Name| env.constructor(*name).is_some_and(|it| it.matching != Matching::Plain);
        let is_declared =
            env.data_type(matcher).is_some_and(|it| it.constructors.iter().any(reveals));
        let declared = env.value(matcher).filter(|_| is_declared).map(|it| &it.scheme);
        let scheme = self.matchers.get(&matcher).or(declared).ok_or(Obstacle::Unknown)?;
        let instance = self.table.instantiate_scheme(scheme);
        let (value, outcome) = self.table.as_fun(instance.body).ok_or(Obstacle::Unknown)?;
        self.found.required.extend(instance.context);
        self.unify(value, ty).map(|()| outcome)
    }

    fn constructor(
        &mut self,
        name: Name,
        fields: impl IntoIterator<Item = (usize, PatId)>,
        ty: Ty,
    ) -> Result<(), Obstacle> {
        let constructor = self.env.constructor(name).ok_or(Obstacle::Unknown)?;
        let instance = self.table.instantiate_scheme(&constructor.scheme);
        let (types, result) = self.table.parameters(instance.body, constructor.arity);
        match constructor.matching {
            Matching::Plain => self.unify(result, ty)?,
            _ => self.reveal(constructor, &instance.arguments, result, ty)?,
        }
        self.found.provided.extend(instance.context);
        fields.into_iter().try_for_each(|(position, field)| self.pattern(field, types[position]))
    }

    /// An index of `result` that is a new variable stands for the value's. Any other is provided to
    /// be equal to it, and the `variables` that are left are existential.
    fn reveal(
        &mut self,
        constructor: &Constructor,
        variables: &[Ty],
        result: Ty,
        ty: Ty,
    ) -> Result<(), Obstacle> {
        let (data, indices) = self.table.spine(result);
        let level = self.table.level();
        let theirs: Types =
            indices.iter().map(|&it| self.table.fresh_at(level, self.table.kind(it))).collect();
        let value = self.table.apps(data, &theirs);
        self.unify(value, ty)?;
        let mut hidden = Types::from_slice(variables);
        for (own, theirs) in indices.into_iter().zip(theirs) {
            match hidden.iter().position(|&it| self.table.view(own) == Type::Var(it)) {
                Some(position) => self.unify(hidden.remove(position), theirs)?,
                None => {
                    self.found.provided.push(self.table.predicate(known::EQUALITY, &[theirs, own]))
                }
            }
        }
        for (&variable, (_, kind)) in variables.iter().zip(constructor.scheme.binders()) {
            if hidden.contains(&variable) {
                let rigid = self.table.rigid(None, kind, level);
                self.unify(variable, rigid)?;
                self.found.existential.push(rigid);
            }
        }
        Ok(())
    }
}
