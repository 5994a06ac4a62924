//! Which of two schemes is the more general.

use tylab_types::{Env, Scheme, Table};

/// Whether every instance of `specific` is one of `general`. Only outermost quantifiers are
/// instantiated, and flexible types are taken in their plain form.
pub fn is_at_least_as_general(env: &Env, general: &Scheme, specific: &Scheme) -> bool {
    let mut table = Table::new();
    table.set_impredicative(true);
    let specific = table.skolemise_scheme(&specific.without_bounds());
    let general = table.instantiate_scheme(&general.without_bounds());
    env.subsumes(&mut table, &general, &specific) && table.exceeded().is_none()
}

/// Whether two schemes are the same up to synonyms, and the names and order of variables and
/// predicates.
pub fn equivalent(env: &Env, left: &Scheme, right: &Scheme) -> bool {
    left == right
        || is_at_least_as_general(env, left, right) && is_at_least_as_general(env, right, left)
}
