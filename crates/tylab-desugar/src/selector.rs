//! The functions that select record fields.

use tylab_kernel::{Clause, Construct, Expr, Pattern, Unit};
use tylab_types::{Env, Name, Table};

use crate::derive::define;

/// The definition of `field`, with its signature, if it selects a record field or an entity
/// brings it.
pub fn selector(env: &Env, field: Name) -> Option<Unit> {
    if let Some(unit) = crate::entity::function(env, field) {
        return Some(unit);
    }
    let scheme = &env.value(field)?.scheme;
    let mut table = Table::new();
    let ty = table.instantiate_scheme(scheme).body;
    let data = env.data_type_of(&table, table.as_fun(ty)?.0)?.0;
    let mut unit = Unit::resolved();
    let mut clauses = Vec::new();
    for constructor in data.constructors.iter().filter_map(|&name| env.constructor(name)) {
        if constructor.labels.contains(&field) {
            let value = unit.variable(field.as_str());
            let pattern = |&label| {
                unit.node(if label == field { Pattern::Var(value) } else { Pattern::Wildcard })
            };
            let fields = constructor.labels.iter().map(pattern).collect();
            let pattern = unit.node(Pattern::Con(constructor.name, fields));
            clauses.push(Clause::new(vec![pattern], unit.term(value)));
        }
    }
    if clauses.is_empty() {
        return None;
    }
    if clauses.len() < data.constructors.len() {
        let failure = Expr::Bottom(format!("No match in record selector {field}").into());
        let origin = unit.generated(Default::default(), Construct::Selector);
        clauses.push(Clause::new(vec![unit.node(Pattern::Wildcard)], unit.add(failure, origin)));
    }
    let body = unit.lambda(["record"], |unit, [record]| unit.case(record, clauses));
    define(&mut unit, field, field, scheme.clone(), body);
    Some(unit)
}
