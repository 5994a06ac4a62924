//! `deriving` clauses and strategies, overlap pragmas, and role annotations.

use tylab_names::{Name, Symbol};

use super::Lowerer;
use super::forms::head_of;
use super::written::{TypeForm, WrittenType};
use crate::report;
use crate::tree::{Children, K, Syntax, bare_type, first, ident, pair};
use crate::*;

/// What stands between `deriving` and the binders of an instance.
pub(super) struct InstancePrefix<'a> {
    strategy: Option<Syntax<'a>>,
    pub(super) overlap: Option<OverlapPragma>,
}

impl<'a> InstancePrefix<'a> {
    pub(super) fn read(children: &mut Children<'a>) -> InstancePrefix<'a> {
        let strategy = children.next_if(K::Strategy).or_else(|| children.next_if(K::Via));
        let pragma = children.next_if(K::Overlap).map(|it| it.text().to_ascii_uppercase());
        let overlap = pragma.map(|text| match text.trim_matches(|c: char| !c.is_alphabetic()) {
            "OVERLAPPABLE" => OverlapPragma::Overlappable,
            "OVERLAPPING" => OverlapPragma::Overlapping,
            "OVERLAPS" => OverlapPragma::Overlaps,
            _ => OverlapPragma::Incoherent,
        });
        InstancePrefix { strategy, overlap }
    }
}

/// Whether the context of a `deriving instance` is `_`.
pub(super) fn is_wildcard(context: Syntax<'_>) -> bool {
    context.children().map(|it| bare_type(it).kind()).eq([K::Wildcard])
}

impl Lowerer<'_> {
    /// The clauses of a declaration, if it has any.
    pub(crate) fn deriving(&mut self, written: &WrittenType<'_>, number: u32) -> Option<Deriving> {
        let WrittenType { name, node, .. } = *written;
        match written.form {
            TypeForm::Data(_) => self
                .clauses(name.ident(), node, number, |this| this.applied_to_parameters(name, node)),
            TypeForm::DataInstance { family, class, .. } => {
                let head =
                    node.children().find(|it| !matches!(it.kind(), K::Binders | K::Context))?;
                self.clauses(family?.ident(), node, number, |this| this.instance_head(head, class))
            }
            _ => None,
        }
    }

    /// The head of a data family's instance. Its faults are reported with the instance itself.
    fn instance_head(&mut self, head: Syntax<'_>, class: Option<Name>) -> TypeId {
        let report = std::mem::take(&mut self.report);
        self.family_pattern = Some(class);
        let subject = self.ty(head);
        (self.family_pattern, self.report) = (None, report);
        subject
    }

    fn clauses(
        &mut self,
        owner: Symbol,
        declaration: Syntax<'_>,
        number: u32,
        subject: impl FnOnce(&mut Self) -> TypeId,
    ) -> Option<Deriving> {
        let clauses = declaration.children().filter(|child| child.kind() == K::Deriving);
        if !self.reads_deriving || clauses.clone().next().is_none() {
            return None;
        }
        self.report.begin(Some(owner));
        let (vars, (subject, classes)) = self.quantifying(true, |this| {
            let (subject, mut classes) = (subject(this), Vec::new());
            for clause in clauses {
                let is_strategy = |it: &Syntax| matches!(it.kind(), K::Strategy | K::Via);
                let strategy = this.strategy(clause.children().find(is_strategy));
                let written = clause.children().filter(|it| !is_strategy(it)).map(without_forall);
                for node in written {
                    let class = this.ty(node);
                    let class = this.real_as_class(class).unwrap_or(class);
                    classes.push(DerivedClass { class, strategy });
                }
            }
            (subject, classes)
        });
        Some(Deriving { owner, vars, subject, classes, body: self.finish_body(number) })
    }

    /// `T a b`. The parameters take their kinds from that of `T`.
    fn applied_to_parameters(&mut self, name: Name, declaration: Syntax<'_>) -> TypeId {
        let (head, parameters) = head_of(declaration);
        let span = head.span();
        let variable = |node: Syntax<'_>| match node.kind() {
            K::InvisibleVar => None,
            K::KindedVar => Some(self.ty(first(node))),
            _ => Some(self.ty(node)),
        };
        let arguments: Vec<TypeId> = parameters.filter_map(variable).collect();
        let (head, arguments) = (self.body.add(Type::Con(name), span), self.body.list(&arguments));
        match arguments.is_empty() {
            true => head,
            false => self.body.add(Type::Apply { head, arguments }, span),
        }
    }

    fn strategy(&mut self, node: Option<Syntax<'_>>) -> Strategy {
        match node.map(|node| (node, node.text())) {
            None => Strategy::Unstated,
            Some((via, _)) if via.kind() == K::Via => {
                Strategy::Via(self.ty(without_forall(first(via))))
            }
            Some((_, "stock")) => Strategy::Stock,
            Some((_, "newtype")) => Strategy::Newtype,
            Some(_) => Strategy::AnyClass,
        }
    }

    /// The strategy of a `deriving instance`, and the variables after `via`, which stay in scope.
    pub(super) fn standalone(
        &mut self,
        prefix: &InstancePrefix<'_>,
    ) -> (List<TypeVarId>, Strategy) {
        let (variables, strategy) = self.quantifying(true, |this| this.strategy(prefix.strategy));
        self.enter_type_variables(variables);
        (variables, strategy)
    }

    pub(crate) fn role_annotation(&mut self, node: Syntax<'_>) -> Option<RoleAnnotation> {
        let name = first(node);
        self.report.begin(Some(ident(name)));
        let declared = self.scope.own().get(Namespace::Type, ident(name));
        let Some(declared) = declared.filter(|_| name.symbol().0.is_none()) else {
            self.report.push(report::lone_annotation("role annotation", name));
            return None;
        };
        let role = |word: Syntax<'_>| match word.text() {
            "nominal" => (Some(WrittenRole::Nominal), word.span()),
            "representational" => (Some(WrittenRole::Representational), word.span()),
            "phantom" => (Some(WrittenRole::Phantom), word.span()),
            _ => (None, word.span()),
        };
        let roles = node.children().skip(1).map(role).collect();
        Some(RoleAnnotation { name: declared.name, span: node.span(), roles })
    }
}

/// The variables of a derived class, and those after `via`, bind themselves without a `forall` too.
fn without_forall(node: Syntax<'_>) -> Syntax<'_> {
    match bare_type(node) {
        quantified if quantified.kind() == K::ForallType => pair(quantified).1,
        _ => node,
    }
}
