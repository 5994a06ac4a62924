//! Unlifted types have ordinary kinds here. What can be told without inference is refused all the
//! same: an unboxed literal or tuple that is written where a value of any type could stand.

use tylab_hir::{Body, Expr, ExprId, Value};
use tylab_syntax::Extension;
use tylab_types::unboxed::is_unlifted;
use tylab_types::{Name, Table, Type};

use crate::checker::{Checker, Checks, Fault};
use crate::codes;

impl Checker<'_> {
    pub(crate) fn check_unlifted(&self, value: &Value) -> Checks<()> {
        let has = |extension| self.module.extensions.has(extension);
        if !has(Extension::MagicHash) && !has(Extension::UnboxedSums) {
            return Ok(());
        }
        let body = &*value.body;
        let misplaced = body.all::<Expr>().values().find_map(|expr| match *expr {
            Expr::Tuple(parts) | Expr::List(parts) => {
                body[parts].iter().find(|&&part| is_unboxed(body, part))
            }
            Expr::Apply { function, arguments } if let Expr::Con(name) = body[function] => {
                let mut arguments = body[arguments].iter().enumerate();
                let found = arguments
                    .find(|&(at, &it)| is_unboxed(body, it) && self.holds_any_type(name, at));
                found.map(|(_, argument)| argument)
            }
            _ => None,
        });
        let message = "this value is unboxed, but only a boxed one can be stored here";
        misplaced.map_or(Ok(()), |&it| Err(Fault::new(codes::UNLIFTED, body.span(it), message)))
    }

    /// Whether the field at `position` has a variable for its type. A newtype may be unlifted.
    fn holds_any_type(&self, constructor: Name, position: usize) -> bool {
        let Some(constructor) = self.env.constructor(constructor) else { return false };
        let is_boxed = !is_unlifted(constructor.data)
            && self.env.data_type(constructor.data).is_some_and(|data| !data.is_newtype);
        let table = &mut Table::new();
        let signature = table.instantiate_scheme(&constructor.scheme).body;
        let (fields, _) = table.parameters(signature, constructor.arity);
        is_boxed && fields.get(position).is_some_and(|&it| matches!(table.view(it), Type::Var(_)))
    }
}

fn is_unboxed(body: &Body, expr: ExprId) -> bool {
    match body[body.without_parens(expr)] {
        Expr::Apply { function, .. } => {
            matches!(body[function], Expr::Con(name) if is_unlifted(name))
        }
        _ => false,
    }
}
