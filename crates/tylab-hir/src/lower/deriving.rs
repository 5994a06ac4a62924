//! `deriving` clauses.

use tylab_names::Name;

use super::Lowerer;
use crate::outline::forms::head_of;
use crate::tree::{K, Syntax, first};
use crate::*;

impl Lowerer<'_> {
    /// The clauses of the declaration of `name`, if it has any.
    pub(crate) fn deriving(
        &mut self,
        name: Name,
        declaration: Syntax<'_>,
        number: u32,
    ) -> Option<Deriving> {
        let clauses = declaration.children().filter(|child| child.kind() == K::Deriving);
        if !self.reads_deriving || clauses.clone().next().is_none() {
            return None;
        }
        self.report.begin(Some(name.ident()));
        let (_, (subject, classes)) = self.quantifying(true, |this| {
            let subject = this.applied_to_parameters(name, declaration);
            let class = |node| DerivedClass { class: this.ty(node), strategy: Strategy::Unstated };
            (subject, clauses.flat_map(Syntax::children).map(class).collect())
        });
        Some(Deriving { owner: name.ident(), subject, classes, body: self.finish_body(number) })
    }

    /// `T a b`. The parameters take their kinds from that of `T`.
    fn applied_to_parameters(&mut self, name: Name, declaration: Syntax<'_>) -> TypeId {
        let (head, parameters) = head_of(declaration);
        let span = head.span();
        let variables = parameters.map(|it| if it.kind() == K::KindedVar { first(it) } else { it });
        let arguments = self.each(variables, Self::ty);
        let head = self.body.add(Type::Con(name), span);
        if arguments.is_empty() {
            head
        } else {
            self.body.add(Type::Apply { head, arguments }, span)
        }
    }
}
