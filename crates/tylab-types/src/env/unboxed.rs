//! The unlifted types, which are declared as ordinary ones when they are first met.

use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use tylab_names::unboxed::{self, Form};
use tylab_names::{Name, known};

use super::Declarations;
use crate::{Kind, Scheme, Table, Ty, Types};

/// The declaration of the unlifted type that `name` is, or is a constructor of.
pub(super) fn declarations(name: Name) -> Option<&'static Declarations> {
    static DECLARED: LazyLock<Mutex<FxHashMap<Name, &Declarations>>> =
        LazyLock::new(Mutex::default);
    let data = match unboxed::form(name) {
        Some(Form::Sum(arity)) => unboxed::sum(arity),
        _ => Some(name).filter(|&name| unboxed::is_unlifted(name))?,
    };
    let mut declared = DECLARED.lock().unwrap_or_else(PoisonError::into_inner);
    Some(declared.entry(data).or_insert_with(|| Box::leak(Box::new(declare(data)))))
}

fn declare(data: Name) -> Declarations {
    let form = unboxed::form(data);
    let arity = form.map_or(0, |(Form::Tuple(arity) | Form::Sum(arity))| arity);
    let signature = |fields: &dyn Fn(&mut Table, &[Ty]) -> Types| {
        Scheme::build(|table| {
            let parameters: Types = (0..arity).map(|_| table.fresh()).collect();
            let (fields, result) = (fields(table, &parameters), table.named(data, &parameters));
            table.funs(&fields, result)
        })
    };
    let constructors = match form {
        Some(Form::Tuple(_)) => vec![(data, signature(&|_, all| Types::from_slice(all)))],
        Some(Form::Sum(_)) => {
            let alternative = |at| signature(&|_, all| Types::from_slice(&all[at..=at]));
            (0..arity).map(|at| (unboxed::alternative(at, arity), alternative(at))).collect()
        }
        None => vec![(data, signature(&|table, _| boxed(table, data)))],
    };
    let mut declarations = Declarations::new(known::BUILTIN);
    declarations.add_signatures(data, Kind::of_arity(arity), constructors);
    declarations
}

/// The one field of `Int#` or its like.
fn boxed(table: &mut Table, data: Name) -> Types {
    let field = |&(_, boxed): &(Name, Name)| match table.named(boxed, &[]) {
        character if data == known::ADDR_HASH => table.list(character),
        boxed => boxed,
    };
    unboxed::PRIMITIVES.iter().filter(|it| it.0 == data).map(field).collect()
}
