//! Declares associated families and the constructors of data instances, and attaches standalone kind
//! signatures to their declarations.

use rustc_hash::FxHashMap;
use tylab_names::{Name, Symbol};
use tylab_syntax::{Extension, Parse};

use super::Declarer;
use crate::lower::forms::{ConstructorForm, head_of};
use crate::lower::summary;
use crate::lower::written::{TypeForm, WrittenType};
use crate::tree::{K, Syntax, bare_type, children_of, first, ident};
use crate::{Namespace, codes, report};

/// The families that a class declares.
pub(super) fn associated_families(class: Syntax<'_>) -> impl Iterator<Item = Syntax<'_>> {
    children_of(class.child(K::Where))
        .filter(|it| matches!(it.kind(), K::TypeFamily | K::DataFamily))
}

/// The type in the head of an instance of a class or of a family.
fn instance_head(instance: Syntax<'_>) -> Option<Syntax<'_>> {
    instance.children().find(|it| !matches!(it.kind(), K::Overlap | K::Binders | K::Context))
}

/// The name that is applied in that head. Of several operators, the first is taken.
fn applied_name(instance: Syntax<'_>) -> Option<Syntax<'_>> {
    let mut node = bare_type(instance_head(instance)?);
    loop {
        node = match node.kind() {
            K::Con => return Some(node),
            K::AppType => bare_type(first(node)),
            K::InfixType => node.children().skip(1).step_by(2).find(|it| it.kind() == K::Con)?,
            _ => return None,
        };
    }
}

impl Declarer {
    /// Declares the families of the class `node`, each with its default.
    pub(super) fn declare_associated<'a>(
        &mut self,
        class: Name,
        node: Syntax<'a>,
        types: &mut Vec<WrittenType<'a>>,
    ) {
        let first_family = types.len();
        for family in associated_families(node) {
            let form = TypeForm::Family { class: Some(class), default: None };
            types.extend(self.declare_type(head_of(family).0, family, form));
        }
        self.report.begin(Some(class.ident()));
        for equation in children_of(node.child(K::Where)).filter(|it| it.kind() == K::TypeInstance)
        {
            let name = applied_name(equation).map(ident);
            let mut families = types[first_family..].iter_mut();
            let family = families
                .find(|it| Some(it.name.ident()) == name && it.node.kind() == K::TypeFamily);
            let message = match family.map(|it| &mut it.form) {
                Some(TypeForm::Family { default: default @ None, .. }) => {
                    *default = Some(equation);
                    continue;
                }
                Some(_) => "this family already has a default".to_owned(),
                None => format!("this is not a default for a type family of the class `{class}`"),
            };
            self.report.error(codes::NOT_A_METHOD, equation.span(), message);
        }
    }

    /// Declares the constructors and fields of each data instance, once every family is declared.
    pub(super) fn declare_data_instances<'a>(
        &mut self,
        parse: &'a Parse<'a>,
        types: &mut Vec<WrittenType<'a>>,
    ) {
        let is_data = |it: &Syntax<'_>| matches!(it.kind(), K::DataInstance | K::NewtypeInstance);
        let mut repeats: FxHashMap<Symbol, u32> = FxHashMap::default();
        for item in parse.items_but_equations() {
            let members = children_of(item.child(K::Where).filter(|_| item.kind() == K::Instance));
            for node in std::iter::once(item).chain(members).filter(is_data) {
                let head = instance_head(node).unwrap_or(node);
                let text = summary("data", head);
                let count = repeats.entry(text).and_modify(|it| *it += 1).or_insert(1);
                let name = if *count > 1 { Symbol::new(&format!("{text} {count}")) } else { text };
                let class = self.applied_type(item, None).filter(|_| item.kind() == K::Instance);
                let (family, constructors) = (
                    self.applied_type(node, class),
                    ConstructorForm::all(node, self.scope.extensions),
                );
                let form = TypeForm::DataInstance { family, class, constructors };
                types.push(self.declare_instance_members(
                    self.scope.module.name(name),
                    head,
                    node,
                    form,
                ));
            }
        }
    }

    /// What the head of `instance` applies. It may be a family of `class`.
    fn applied_type(&self, instance: Syntax<'_>, class: Option<Name>) -> Option<Name> {
        let name = applied_name(instance)?;
        let associated = class.and_then(|class| self.scope.associated_family(class, ident(name)));
        let resolved =
            || self.scope.resolve(Namespace::Type, name).ok().filter(|it| !it.is_guess());
        associated.or_else(|| Some(resolved()?.name))
    }

    pub(super) fn attach_kind_signatures<'a>(
        &mut self,
        parse: &'a Parse<'a>,
        types: &mut [WrittenType<'a>],
    ) {
        if !self.scope.extensions.has(Extension::StandaloneKindSignatures) {
            return;
        }
        const WHAT: &str = "kind signature";
        let mut places: Option<FxHashMap<Symbol, usize>> = None;
        for node in parse.items_but_equations().filter(|it| it.kind() == K::StandaloneKind) {
            let name = first(node);
            self.report.begin(Some(ident(name)));
            let places = places
                .get_or_insert_with(|| types.iter().map(|it| it.name.ident()).zip(0..).collect());
            let declared = places.get(&ident(name)).map(|&at| &mut types[at]);
            match declared.filter(|it| !matches!(it.form, TypeForm::Family { class: Some(_), .. }))
            {
                None => self.report.push(report::lone_annotation(WHAT, name)),
                Some(WrittenType { signature: Some(earlier), .. }) => self
                    .report
                    .push(report::duplicate_annotation(WHAT, name, first(*earlier).name_span())),
                Some(declared) => declared.signature = Some(node),
            }
        }
    }
}
