//! Annotations to suggest for a parameter that is used at two types.

use tylab_types::limits::recurse;
use tylab_types::{Table, Ty, Type, Types};

/// Polymorphic types for a function that takes both `first` and `second`, the likeliest first.
pub(crate) fn generalisations(table: &mut Table, function: Ty, first: Ty, second: Ty) -> Types {
    let first = table.without_bounds(first);
    let mut differences = Vec::new();
    let parameter = least_general(table, first, second, &mut differences);
    let binders: Types = differences.iter().map(|&(_, _, binder)| binder).collect();
    let known = table.as_fun(function).map(|(_, result)| result);
    let results = known
        .into_iter()
        .chain([parameter])
        .chain(binders.first().copied().filter(|&it| it != parameter));
    let close = |result| {
        let arrow = table.fun(parameter, result);
        table.forall(&binders, &[], arrow)
    };
    results.map(close).collect()
}

/// The least general type that has both as instances, with a new variable for each difference.
fn least_general(
    table: &mut Table,
    left: Ty,
    right: Ty,
    differences: &mut Vec<(Ty, Ty, Ty)>,
) -> Ty {
    table.spend(1);
    match (table.view(left), table.view(right)) {
        (Type::Con(a), Type::Con(b)) if a == b => return left,
        (Type::App(f, x), Type::App(g, y))
            if matches!(table.head(f), Type::Con(_))
                && table.head(f) == table.head(g)
                && table.exceeded().is_none() =>
        {
            let (f, x) = recurse(|| {
                (least_general(table, f, g, differences), least_general(table, x, y, differences))
            });
            return table.app(f, x);
        }
        _ => {}
    }
    let known =
        differences.iter().find(|&&(a, b, _)| table.equal(a, left) && table.equal(b, right));
    known.map(|&(_, _, binder)| binder).unwrap_or_else(|| {
        let binder = table.rigid(None, table.kind(left), 0);
        differences.push((left, right, binder));
        binder
    })
}
