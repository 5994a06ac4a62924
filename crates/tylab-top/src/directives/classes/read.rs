//! The form of a class directive.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_kinds::Written;
use tylab_syntax::Node;
use tylab_syntax::directive::Directive;
use tylab_types::{Name, Scheme, Table, Type};

use super::{Attribute, ClassDirective, Demand, lineage};
use crate::directives::codes;
use crate::directives::read::{Checks, Fault, Reader};
use crate::directives::template::{Field, Template, on_one_line};

fn attributes() -> Vec<(String, Attribute)> {
    let own = [
        ("errorpredicate", Attribute::Predicate),
        ("typeclass", Attribute::Class),
        ("directive.range", Attribute::Directive),
    ];
    let fields = Field::all("expr", "gentype").map(|(name, it)| (name, Attribute::Expression(it)));
    fields.into_iter().chain(own.map(|(name, it)| (name.to_owned(), it))).collect()
}

impl Reader<'_> {
    pub(in crate::directives) fn class_directive(
        &self,
        whole: Span,
        directive: Directive<'_>,
    ) -> Checks<ClassDirective> {
        let (class, last, demand, message) = match directive {
            Directive::Never { class, ty, message } => {
                (self.class(class)?, ty, Demand::Never(self.constructor(class, ty)?), Some(message))
            }
            Directive::Close { class, message } => {
                (self.class(class)?, class, Demand::Close, Some(message))
            }
            Directive::Disjoint { classes: [first, second], message } => {
                let (class, other) = (self.class(first)?, self.class(second)?);
                self.check_apart(class, other, first.span().to(second.span()))?;
                (class, second, Demand::Disjoint(other), Some(message))
            }
            Directive::Default { class, types } => {
                let name = self.class(class)?;
                let members = types.iter().map(|&ty| self.member(class, ty));
                (name, class, Demand::Default(members.collect::<Checks<_>>()?), None)
            }
            _ => return Err(Fault::ill_formed(whole, "this directive is not supported")),
        };
        let message = message.map(|it| Template::new(it, &attributes())).transpose()?;
        let span = Span::new(whole.file(), whole.start(), last.span().end());
        let range = Field::Range.of(self.source, whole).unwrap_or_default();
        let range = format!("{range} in {}", self.source.path());
        let title = on_one_line(self.source.slice(span));
        Ok(ClassDirective { span, range, title, class, demand, message })
    }

    /// A class of one parameter.
    fn class(&self, node: Node<'_>) -> Checks<Name> {
        let fragment = self.module.scope.lower_types([&[node][..]].into_iter(), 0);
        let Some(tylab_hir::Type::Con(name)) = fragment.root.1.first().map(|&it| fragment.body[it])
        else {
            return Err(Fault::first_of(fragment.diagnostics));
        };
        let message = match self.env.class(name) {
            Some(class) if class.kind.arguments().count() == 1 => return Ok(name),
            Some(_) => format!("`{name}` must be a class of one parameter"),
            None => format!("`{name}` is not a class"),
        };
        Err(Fault::ill_formed(node.span(), message))
    }

    /// The predicate `class ty`.
    fn predicate(&self, class: Node<'_>, ty: Node<'_>) -> Checks<Scheme> {
        Ok(self.types(&[(Written::Predicate, vec![class, ty])])?.remove(0))
    }

    /// The head of `ty`, which must be applied to distinct variables.
    fn constructor(&self, class: Node<'_>, ty: Node<'_>) -> Checks<Name> {
        let (predicate, mut table) = (self.predicate(class, ty)?, Table::new());
        let predicate = table.instantiate_scheme(&predicate).body;
        let named = table.spine(predicate).1.first().and_then(|&it| table.as_named(it));
        let is_simple = |(_, arguments): &(Name, tylab_types::Types)| {
            arguments.iter().all(|&it| matches!(table.view(it), Type::Var(_)))
                && table.open_variables(arguments).len() == arguments.len()
        };
        named.filter(is_simple).map(|(head, _)| head).ok_or_else(|| {
            let message = "`never` takes a type constructor that is applied to distinct variables";
            Diagnostic::error(codes::ILL_FORMED, ty.span(), message)
                .note("as in `Bool`, `[a]` or `(a -> b)`, so that no two directives overlap")
                .into()
        })
    }

    /// A type without variables that is an instance of `class`.
    fn member(&self, class: Node<'_>, ty: Node<'_>) -> Checks<Scheme> {
        let (scheme, mut table) = (self.predicate(class, ty)?, Table::new());
        if scheme.binders().len() > 0 {
            return Err(Fault::ill_formed(ty.span(), "a default type cannot have variables"));
        }
        let predicate = table.import(&scheme);
        match (self.env.entail(&mut table, &[], predicate), table.spine(predicate).1.first()) {
            (Some(_), Some(&member)) => Ok(table.freeze(member)),
            _ => {
                let message = format!("this cannot be a default: there is no instance `{scheme}`");
                Err(Fault::new(codes::CONTRADICTION, ty.span(), message))
            }
        }
    }

    fn check_apart(&self, class: Name, other: Name, span: Span) -> Checks<()> {
        let kind = |class| self.env.kind(class);
        let why = match [(class, other), (other, class)]
            .into_iter()
            .find(|&(sub, sup)| lineage(self.env, sub).contains(&sup))
        {
            Some((sub, sup)) => format!("every type in `{sub}` is in `{sup}`"),
            None if kind(class) != kind(other) => "their types have different kinds".to_owned(),
            None => return Ok(()),
        };
        Err(Fault::ill_formed(span, format!("`{class}` and `{other}` cannot be disjoint: {why}")))
    }
}
