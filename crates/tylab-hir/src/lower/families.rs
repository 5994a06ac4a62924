//! Families, their equations, and the heads of their instances.

use tylab_diagnostics::Diagnostic;
use tylab_names::{Name, Symbol};

use super::Lowerer;
use super::declarations::summary;
use crate::names::Sort;
use crate::tree::{K, Required, Syntax, children_of, first, ident, pair};
use crate::*;

impl Lowerer<'_> {
    /// What follows the head of a family, but for its `result_kind`.
    pub(super) fn family(
        &mut self,
        node: Syntax<'_>,
        params: List<TypeVarId>,
        result_kind: Option<TypeId>,
        class: Option<Name>,
        default: Option<Syntax<'_>>,
    ) -> FamilyDecl {
        let injective = node.child(K::Dependency).map(|it| self.injectivity(node, it, params));
        self.type_variables.leave(0);
        let equations = |it: Syntax<'_>| {
            it.children()
                .filter(|it| it.kind() == K::TypeInstance)
                .map(|it| self.equation(it, None))
                .collect()
        };
        FamilyDecl {
            is_data: node.kind() == K::DataFamily,
            result_kind,
            injective: injective.unwrap_or_default(),
            closed: node.child(K::Equations).map(equations),
            class,
            default: default.map(|it| self.equation(it, class)),
        }
    }

    /// `| r -> a b`, where `r` is the name of the result.
    fn injectivity(
        &mut self,
        family: Syntax<'_>,
        dependency: Syntax<'_>,
        params: List<TypeVarId>,
    ) -> Vec<u32> {
        let (from, to) = pair(dependency);
        let result = family.child(K::FamilyResult).map(first);
        let result = result.map(|it| ident(if it.kind() == K::KindedVar { first(it) } else { it }));
        if !from.children().map(ident).eq(result) {
            let message = "the left side of this annotation must be the name of the result";
            self.report.error(codes::NOT_A_KIND, dependency.span(), message);
        }
        self.positions(to, params)
    }

    /// An equation, which may stand in `class` or in an instance of it.
    fn equation(&mut self, node: Syntax<'_>, class: Option<Name>) -> Equation {
        self.scoped(|this| {
            let mut children = node.children();
            let binders = children.next_if(K::Binders);
            let (vars, left) = this.family_pattern(binders, children.required(), class);
            Equation { span: node.span(), vars, left, right: this.ty(children.required()) }
        })
    }

    /// The left side of an equation or the head of a data instance. Its variables stay in scope.
    pub(super) fn family_pattern(
        &mut self,
        binders: Option<Syntax<'_>>,
        pattern: Syntax<'_>,
        class: Option<Name>,
    ) -> (List<TypeVarId>, TypeId) {
        // The variables of an instance are in scope beside those of a `forall`.
        let (implicit, (explicit, ty)) =
            self.quantifying(binders.is_none() || class.is_some(), |this| {
                let explicit = this.type_binders(children_of(binders));
                this.family_pattern = Some(class);
                let ty = this.ty(pattern);
                this.family_pattern = None;
                (explicit, ty)
            });
        self.enter_type_variables(implicit);
        let all = [&self.body[implicit], &self.body[explicit]].concat();
        (self.body.list(&all), ty)
    }

    /// In an instance, a family of its class needs no qualifier, just as a method needs none.
    pub(super) fn associated_family(&self, qualifier: Option<&str>, ident: Symbol) -> Option<Name> {
        let class = self.family_pattern?.filter(|_| qualifier.is_none())?;
        self.scope.associated_family(class, ident)
    }

    /// `type instance`, or `None` if its family is unknown.
    pub(crate) fn family_instance(
        &mut self,
        node: Syntax<'_>,
        enclosing: Option<(InstanceId, Name)>,
        number: u32,
    ) -> Option<FamilyInstance> {
        let left = node.children().find(|it| it.kind() != K::Binders)?;
        let owner = summary("type", left);
        self.report.begin(Some(owner));
        let equation = self.equation(node, enclosing.map(|it| it.1));
        let head = match self.body[equation.left] {
            Type::Apply { head, .. } => self.body[head],
            bare => bare,
        };
        let (body, broken) = (self.finish_body(number), self.report.is_broken());
        let Type::Con(family) = head else {
            if head != Type::Error {
                self.report.push(not_a_family(left));
            }
            return None;
        };
        Some(FamilyInstance {
            family,
            owner,
            equation,
            enclosing: enclosing.map(|it| it.0),
            body,
            broken,
        })
    }
}

pub(super) fn not_a_family(left: Syntax<'_>) -> Diagnostic {
    Diagnostic::error(
        codes::BAD_INSTANCE_HEAD,
        left.span(),
        "this must be a family applied to types",
    )
}

impl Scope {
    /// The family that `class` declares as `ident`, if it is in scope under any qualifier.
    pub(crate) fn associated_family(&self, class: Name, ident: Symbol) -> Option<Name> {
        let class = self.entry(Namespace::Type, class).filter(|it| it.sort == Sort::Class)?;
        let family = self.entry(Namespace::Type, class.name.module().name(ident))?;
        (family.sort == Sort::Type && class.has_member(family)).then_some(family.name)
    }
}
