//! Open variables, and new ones in the place of other types.

use tylab_types::{Table, Ty, Type, Types};

/// A new variable of the kind of `like`.
pub(crate) fn fresh_like(table: &mut Table, like: Ty) -> Ty {
    table.fresh_at(table.level(), table.kind(like))
}

/// Each of `variables` with a new one.
pub(crate) fn renaming(table: &mut Table, variables: &[Ty]) -> Vec<(Ty, Ty)> {
    variables.iter().map(|&old| (old, fresh_like(table, old))).collect()
}

/// The head constructor of `like` over new variables. A variable at the head is replaced as well.
pub(crate) fn outermost_layer(table: &mut Table, like: Ty) -> Ty {
    let (head, arguments) = table.spine(like);
    let head =
        if matches!(table.view(head), Type::Con(_)) { head } else { fresh_like(table, head) };
    let arguments: Types = arguments.into_iter().map(|it| fresh_like(table, it)).collect();
    table.apps(head, &arguments)
}

pub(crate) fn is_open(table: &Table, ty: Ty) -> bool {
    matches!(table.view(ty), Type::Var(_))
}
