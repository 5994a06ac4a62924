//! `OverloadedRecordDot`: a field after a dot is a use of `getField`.

use tylab_names::known;
use tylab_names::promoted::{self, Literal};

use super::Lowerer;
use crate::tree::{Required, Syntax, ident};
use crate::*;

impl Lowerer<'_> {
    /// `e.x` is `getField @"x" e`.
    pub(super) fn field_access(&mut self, node: Syntax<'_>) -> Expr {
        let mut children = node.children();
        let record = self.expr(children.required());
        self.get_field(record, children.required())
    }

    /// `(.x.y)` is `\r -> r.x.y`.
    pub(super) fn projection(&mut self, node: Syntax<'_>) -> Expr {
        let span = node.span();
        let record = self.new_local("record".into(), span);
        let parameter = self.body.add(Pat::Var(record), span);
        let mut body = self.body.add(Expr::Local(record), span);
        for field in node.children() {
            let access = self.get_field(body, field);
            body = self.body.add(access, span);
        }
        Expr::Lambda { params: self.body.list(&[parameter]), body }
    }

    fn get_field(&mut self, record: ExprId, field: Syntax<'_>) -> Expr {
        let span = field.span();
        let label = promoted::literal(Literal::Symbol(ident(field).as_str()));
        let ty = self.body.add(Type::Con(label), span);
        let signature = self.body.add(Signature { implicit: List::EMPTY, ty }, span);
        let arguments =
            self.body.list(&[TypeArgument { after: 0, signature: Some(signature), span }]);
        let function = self.body.add(Expr::Global(known::GET_FIELD), span);
        let function = self.body.add(Expr::TypeApply { function, arguments }, span);
        Expr::Apply { function, arguments: self.body.list(&[record]) }
    }
}
