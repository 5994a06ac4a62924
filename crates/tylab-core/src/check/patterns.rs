//! The typing rules for patterns.
//!
//! Each rule says whether the pattern can match at all. If its equalities have no solution it
//! cannot, and what follows it in its clause is never run.

use rustc_hash::FxHashMap;
use tylab_names::Name;
use tylab_names::limits::recurse;

use super::scope::Sort;
use super::{Checked, Checker, require};
use crate::term::{ConstructorPat, Pat, PatId};
use crate::types::Type;

impl Checker<'_> {
    /// The type of a constructor, and its number of fields.
    pub(super) fn constructor(&mut self, name: Name) -> Checked<(Type, usize)> {
        let found =
            self.env.constructor(name).ok_or_else(|| format!("`{name}` is not declared"))?;
        Ok((self.scheme(&found.scheme), found.arity))
    }

    pub(super) fn patterns(
        &mut self,
        patterns: &[PatId],
        types: &[Type],
        lazy: bool,
    ) -> Checked<bool> {
        let counts = || format!("{} patterns match {} values", patterns.len(), types.len());
        require(patterns.len() == types.len(), counts)?;
        for (&pattern, &ty) in patterns.iter().zip(types) {
            if !self.pattern(pattern, ty, lazy)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn pattern(&mut self, id: PatId, ty: Type, lazy: bool) -> Checked<bool> {
        let (program, ty) = (self.program, self.normal(ty));
        recurse(|| match &program[id] {
            Pat::Wildcard => Ok(true),
            Pat::Bind(local, inner) => {
                let declared = self.bind(*local, Sort::Value)?;
                self.same(ty, declared)?;
                self.pattern(*inner, ty, lazy)
            }
            Pat::Bang(inner) => self.pattern(*inner, ty, lazy),
            Pat::Lazy(inner, _) => self.pattern(*inner, ty, true),
            Pat::Literal(literal) => {
                let found = self.literal(literal)?;
                self.same(found, ty).map(|()| true)
            }
            Pat::Constructor(pattern) => self.constructor_pattern(pattern, ty, lazy),
            Pat::View(view, inner) => {
                let view = self.type_of(*view)?;
                let (from, to) = self.types.as_fun(view).ok_or("a view is not a function")?;
                self.same(ty, from)?;
                self.pattern(*inner, to, lazy)
            }
        })
    }

    /// For `C :: forall as. Q => fs -> T rs` against `T ss`: `Q` is given, the fields have the
    /// types `fs`, and `rs = ss`.
    fn constructor_pattern(
        &mut self,
        pattern: &ConstructorPat,
        ty: Type,
        lazy: bool,
    ) -> Checked<bool> {
        let (name, (signature, arity)) = (pattern.name, self.constructor(pattern.name)?);
        let arguments = self.constructor_arguments(pattern, signature, arity, ty)?;
        let signature = self.instantiate(signature, &arguments)?;
        let (context, fields, result) = self.parts(signature, arity)?;
        let reveals =
            pattern.types.iter().any(Option::is_some) || !context.is_empty() || result != ty;
        // A lazy match succeeds without looking, and a newtype has nothing to look at.
        let data = self.env.constructor(name).and_then(|it| self.env.data_type(it.data));
        let is_unchecked = lazy || data.is_some_and(|data| data.is_newtype);
        require(!(reveals && is_unchecked), || {
            format!("`{name}` reveals types, but is not tested")
        })?;
        let counts = || format!("`{name}` holds {} dictionaries", context.len());
        require(context.len() == pattern.dictionaries.len(), counts)?;
        let is_satisfiable = self.assume(result, ty) && self.assume_revealed();
        if !is_satisfiable {
            return Ok(false);
        }
        for (&dictionary, predicate) in pattern.dictionaries.iter().zip(context) {
            let declared = self.bind(dictionary, Sort::Dictionary)?;
            self.same(predicate, declared)?;
            if !self.assume_predicate(declared) {
                return Ok(false);
            }
        }
        self.patterns(&pattern.fields, &fields, lazy)
    }

    /// The types that the pattern binds for the constructor's variables, or takes from `ty`.
    fn constructor_arguments(
        &mut self,
        pattern: &ConstructorPat,
        signature: Type,
        arity: usize,
        ty: Type,
    ) -> Checked<Vec<Type>> {
        let (name, (variables, body)) = (pattern.name, self.types.open(signature));
        let result = self.parts(body, arity)?.2;
        let ((data, indices), (head, arguments)) = (self.types.spine(result), self.types.spine(ty));
        require(data == head, || format!("`{name}` is matched against `{}`", self.show(ty)))?;
        let counts = || format!("`{name}` has {} type variables", variables.len());
        require(variables.len() == pattern.types.len(), counts)?;
        let facing: FxHashMap<Type, Type> = match self.instance_head(name) {
            None => indices.into_iter().zip(arguments).rev().collect(),
            // The instances of a data family share nothing, so a match cannot tell them apart.
            Some(patterns) => {
                let [ours, theirs] = [&indices, &arguments].map(|it| self.matched(&patterns, it));
                let other = || format!("`{name}` is no constructor of `{}`", self.show(ty));
                let (ours, theirs) = ours.zip(theirs).ok_or_else(other)?;
                let mut facing: Vec<_> =
                    ours.iter().map(|(variable, &it)| (it, theirs[variable])).collect();
                facing.retain(|it| variables.contains(&it.0));
                facing.into_iter().collect()
            }
        };
        let argument = |(variable, binder): (_, &Option<_>)| match binder {
            Some(binder) => self.bind_type(*binder),
            None => facing.get(variable).copied().ok_or_else(|| format!("`{name}` hides a type")),
        };
        variables.iter().zip(&pattern.types).map(argument).collect()
    }

    /// The arguments of the instance of a data family that a constructor belongs to.
    fn instance_head(&mut self, constructor: Name) -> Option<Vec<Type>> {
        let env = self.env;
        let head =
            self.scheme(env.data_type(env.constructor(constructor)?.data)?.instance_head.as_ref()?);
        let head = self.types.open(head).1;
        Some(self.types.spine(head).1)
    }

    /// The context, fields and result of a constructor's instantiated type.
    fn parts(&self, signature: Type, arity: usize) -> Checked<(Vec<Type>, Vec<Type>, Type)> {
        let (context, mut rest) = self.types.context(signature);
        let mut fields = Vec::with_capacity(arity);
        for _ in 0..arity {
            let (field, more) = self.types.as_fun(rest).ok_or("a constructor lacks a field")?;
            fields.push(field);
            rest = more;
        }
        Ok((context, fields, rest))
    }
}
