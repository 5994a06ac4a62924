//! The checker. Every rule computes a type from those of the parts, and compares for equality.
//!
//! It trusts the declarations in the environment, and nothing that an engine did.

mod classes;
mod coercible;
mod coercions;
mod equalities;
mod exprs;
mod families;
mod patterns;
mod scope;

use rustc_hash::FxHashMap;
use tylab_names::Name;
use tylab_types::{Env, Limit, Scheme};

use crate::Refusal;
use crate::print::TypePrinter;
use crate::term::{Definition, Program};
use crate::types::{Type, Types};
use equalities::Equalities;
use families::Families;
use scope::Scope;

/// Verifies that each definition has exactly the type that it claims, which must also be the
/// one that `env` declares for it, if any.
pub fn check(env: &Env, program: &Program) -> Result<(), Refusal> {
    let mut checker = Checker::new(env, program);
    program.definitions.iter().try_for_each(|definition| {
        let outcome = checker.definition(definition);
        match checker.types.is_spent() || outcome.is_err() && checker.families.has_given_up {
            true => Err(Refusal::past(definition.name, Limit::Steps)),
            false => outcome.map_err(|reason| Refusal::new(definition.name, reason)),
        }
    })
}

/// Verifies all that there is to a method or a foreign import, which has no body: that the type which
/// `env` declares for it is closed and well kinded.
pub fn check_declared(env: &Env, name: Name) -> Result<(), Refusal> {
    let nothing = Program::default();
    let mut checker = Checker::new(env, &nothing);
    let outcome = checker.global(name).and_then(|declared| checker.well_formed(declared));
    outcome.map_err(|reason| Refusal::new(name, reason))
}

/// A result, or the reason for a refusal.
type Checked<T = ()> = Result<T, String>;

fn require(holds: bool, reason: impl FnOnce() -> String) -> Checked {
    if holds { Ok(()) } else { Err(reason()) }
}

struct Checker<'a> {
    env: &'a Env,
    program: &'a Program,
    types: Types,
    globals: FxHashMap<Name, &'a Scheme>,
    /// Translations of the schemes met so far, by address.
    schemes: FxHashMap<*const Scheme, Type>,
    scope: Scope,
    equalities: Equalities,
    families: Families,
}

impl<'a> Checker<'a> {
    fn new(env: &'a Env, program: &'a Program) -> Checker<'a> {
        Checker {
            env,
            program,
            types: program.types.clone(),
            globals: program.definitions.iter().map(|it| (it.name, &it.scheme)).collect(),
            schemes: FxHashMap::default(),
            scope: Scope::new(program.locals.len()),
            equalities: Equalities::default(),
            families: Families::default(),
        }
    }

    fn definition(&mut self, definition: &'a Definition) -> Checked {
        let claimed = self.scheme(&definition.scheme);
        self.well_formed(claimed)?;
        if let Some(declared) = self.env.value(definition.name) {
            let declared = self.scheme(&declared.scheme);
            self.same(claimed, declared)?;
        }
        self.expect(definition.body, claimed)
    }

    fn scheme(&mut self, scheme: &'a Scheme) -> Type {
        *self.schemes.entry(scheme).or_insert_with(|| self.types.scheme(scheme))
    }

    fn global(&mut self, name: Name) -> Checked<Type> {
        let declared = || self.env.value(name).map(|value| &value.scheme);
        let scheme = self.globals.get(&name).copied().or_else(declared);
        Ok(self.scheme(scheme.ok_or_else(|| format!("`{name}` is not declared"))?))
    }

    fn show(&self, ty: Type) -> String {
        TypePrinter::new(&self.types).print(ty)
    }
}
