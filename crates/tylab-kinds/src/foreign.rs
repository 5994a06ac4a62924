//! The types that a foreign import may have (Haskell 2010, section 8.4.2).

use tylab_hir::{Value, ValueKind};
use tylab_types::{Env, Table, Ty, known, limits};

use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::validity::show;

impl Checker<'_> {
    pub(crate) fn check_foreign(&self, value: &Value) -> Checks<()> {
        // Only a convention other than `prim` is part of the name.
        let entity = match value.kind {
            ValueKind::Primitive(name) => name.as_str().split_once(' '),
            _ => None,
        };
        let Some((_, entity)) = entity else { return Ok(()) };
        let binder = value.definitions.first().ok_or(Fault::REPORTED)?.binder;
        let signature = self.annotations.get(&value.body.id(binder)).and_then(|it| it.closed());
        let table = &mut Table::new();
        let ty = table.skolemise_scheme(signature.ok_or(Fault::REPORTED)?).body;
        let ty = self.env.normalise(table, ty);
        let (mut passed, result) = table.parameters(ty, usize::MAX);
        // A wrapper takes the function that it makes a pointer to.
        if entity == "wrapper" && !passed.is_empty() {
            passed.remove(0);
        }
        let result = representation(&self.env, table, result);
        let result = match table.as_named(result) {
            Some((known::IO, arguments)) => representation(&self.env, table, arguments[0]),
            _ => result,
        };
        if !matches!(table.as_named(result), Some((known::UNIT, _))) {
            passed.push(result);
        }
        match passed.into_iter().find(|&it| !is_basic(&self.env, table, it)) {
            Some(ty) => {
                let message =
                    format!("a foreign function cannot take or give `{}`", show(table, ty));
                Err(Fault::new(codes::FOREIGN_TYPE, value.body.span(binder), message))
            }
            None => Ok(()),
        }
    }
}

/// The basic types that are declared in some library, wherever that may be.
const LIBRARY_TYPES: [&str; 12] = [
    "Int8",
    "Int16",
    "Int32",
    "Int64",
    "Word",
    "Word8",
    "Word16",
    "Word32",
    "Word64",
    "Ptr",
    "FunPtr",
    "StablePtr",
];

/// Unlifted types are passed as they are.
fn is_basic(env: &Env, table: &mut Table, ty: Ty) -> bool {
    let ty = representation(env, table, ty);
    let basic = [known::INT, known::CHAR, known::BOOL, known::FLOAT, known::DOUBLE];
    let is_of_library =
        |it: &str| LIBRARY_TYPES.contains(&it) || it.ends_with('#') || it.ends_with("#)");
    table.as_named(ty).is_some_and(|(name, _)| {
        basic.contains(&name) || name.module().is_bundled() && is_of_library(name.as_str())
    })
}

/// `ty` without the newtypes around it, except for `IO`. A recursive one has no end.
fn representation(env: &Env, table: &mut Table, ty: Ty) -> Ty {
    let unwrap = |&ty: &Ty| {
        let (name, arguments) = table.as_named(ty).filter(|(name, _)| *name != known::IO)?;
        let data = env.data_type(name).filter(|data| data.is_newtype)?;
        let constructor = env.constructor(*data.constructors.first()?)?;
        let signature = table.apply_scheme(&constructor.scheme, &arguments).body;
        Some(table.as_fun(signature)?.0)
    };
    std::iter::successors(Some(ty), unwrap).take(limits::INSTANCE_DEPTH).last().unwrap_or(ty)
}
