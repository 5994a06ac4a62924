//! The functions of GeomLab's prelude and of Haskell's library that the rules know by name.

use tylab_kernel::{Expr, ExprId, Unit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Builtin {
    And,
    Or,
    Not,
    /// GeomLab's `:`, which is a function there.
    Cons,
    /// Haskell's `$`.
    Apply,
    Numeric,
    Null,
    Length,
    Compare(Comparison),
    NewCell,
    SetCell,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub(super) fn holds(self, left: i64, right: i64) -> bool {
        match self {
            Comparison::Equal => left == right,
            Comparison::Unequal => left != right,
            Comparison::Less => left < right,
            Comparison::AtMost => left <= right,
            Comparison::Greater => left > right,
            Comparison::AtLeast => left >= right,
        }
    }
}

pub(super) fn builtin(unit: &Unit, function: ExprId) -> Option<Builtin> {
    let Expr::Global(name) = unit[function] else { return None };
    if !name.module().is_bundled() {
        return None;
    }
    let (module, name) = (name.module().as_str(), name.as_str());
    Some(match (module, name) {
        ("GeomLab", "and") | ("Tylab.Base" | "Tylab.Prim", "&&") => Builtin::And,
        ("GeomLab", "or") | ("Tylab.Base" | "Tylab.Prim", "||") => Builtin::Or,
        ("GeomLab" | "Tylab.Base" | "Tylab.Prim", "not") => Builtin::Not,
        ("GeomLab", ":") => Builtin::Cons,
        ("Tylab.Base" | "Tylab.Prim", "$") => Builtin::Apply,
        ("GeomLab", "numeric") => Builtin::Numeric,
        ("Tylab.Base", "null") => Builtin::Null,
        ("GeomLab" | "Tylab.Base", "length") => Builtin::Length,
        ("GeomLab", "=") | ("Tylab.Base", "==") => Builtin::Compare(Comparison::Equal),
        ("GeomLab", "<>") | ("Tylab.Base", "/=") => Builtin::Compare(Comparison::Unequal),
        ("GeomLab" | "Tylab.Base", "<") => Builtin::Compare(Comparison::Less),
        ("GeomLab" | "Tylab.Base", "<=") => Builtin::Compare(Comparison::AtMost),
        ("GeomLab" | "Tylab.Base", ">") => Builtin::Compare(Comparison::Greater),
        ("GeomLab" | "Tylab.Base", ">=") => Builtin::Compare(Comparison::AtLeast),
        ("GeomLab", "_new") => Builtin::NewCell,
        ("GeomLab", "_set") => Builtin::SetCell,
        _ => return None,
    })
}
