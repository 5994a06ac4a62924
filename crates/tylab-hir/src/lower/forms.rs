//! Reads the many forms of type declarations into one.

use smallvec::{SmallVec, smallvec};
use tylab_syntax::{Extension, Extensions};

use super::types::split_quantifier;
use crate::tree::{K, Required, Syntax, bare_type, first, pair};

/// The name and the parameters in the head of a type or class declaration.
pub(crate) fn head_of(declaration: Syntax<'_>) -> (Syntax<'_>, impl Iterator<Item = Syntax<'_>>) {
    let mut children = declaration.children();
    children.next_if(K::Context);
    let head = children.required();
    let name = if head.kind() == K::InfixHead { pair(head).1 } else { first(head) };
    (name, head.children().filter(|child| child.kind() != K::Con))
}

/// A declaration of constructors. In GADT syntax it may name several.
pub(crate) struct ConstructorForm<'a> {
    pub(crate) node: Syntax<'a>,
    pub(crate) names: SmallVec<[Syntax<'a>; 1]>,
    pub(crate) binders: Option<Syntax<'a>>,
    pub(crate) context: Option<Syntax<'a>>,
    pub(crate) fields: Vec<FieldForm<'a>>,
    pub(crate) result: Option<Syntax<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct FieldForm<'a> {
    pub(crate) name: Option<Syntax<'a>>,
    pub(crate) strict: bool,
    is_marked: bool,
    pub(crate) ty: Syntax<'a>,
}

impl<'a> FieldForm<'a> {
    fn new(name: Option<Syntax<'a>>, ty: Syntax<'a>) -> FieldForm<'a> {
        let strict = ty.kind() == K::StrictType;
        let is_marked = strict || ty.kind() == K::LazyType;
        FieldForm { name, strict, is_marked, ty: if is_marked { first(ty) } else { ty } }
    }
}

impl<'a> ConstructorForm<'a> {
    /// Those of a `data` or `newtype` declaration.
    pub(crate) fn all(declaration: Syntax<'a>, extensions: Extensions) -> Vec<ConstructorForm<'a>> {
        let mut forms: Vec<_> = declaration.children().filter_map(Self::read).collect();
        if extensions.has(Extension::StrictData)
            && matches!(declaration.kind(), K::Data | K::DataInstance)
        {
            let fields = forms.iter_mut().flat_map(|it| &mut it.fields);
            fields.for_each(|it| it.strict |= !it.is_marked);
        }
        forms
    }

    fn read(node: Syntax<'a>) -> Option<ConstructorForm<'a>> {
        match node.kind() {
            K::Constructor | K::InfixConstructor | K::RecordConstructor => {
                Some(Self::ordinary(node))
            }
            K::GadtConstructor => Some(Self::gadt(node)),
            K::GadtRecordConstructor => Some(Self::gadt_record(node)),
            _ => None,
        }
    }

    fn ordinary(node: Syntax<'a>) -> ConstructorForm<'a> {
        let mut children = node.children();
        let (binders, context) = (children.next_if(K::Binders), children.next_if(K::Context));
        let left = (node.kind() == K::InfixConstructor).then(|| children.required());
        let names = smallvec![children.required()];
        let fields = match children.next_if(K::Fields) {
            Some(fields) => named_fields(fields),
            None => left.into_iter().chain(children).map(|ty| FieldForm::new(None, ty)).collect(),
        };
        ConstructorForm { node, names, binders, context, fields, result: None }
    }

    fn gadt(node: Syntax<'a>) -> ConstructorForm<'a> {
        let (names, ty) = pair(node);
        let (binders, context, mut result) = split_quantifier(ty);
        let mut fields = Vec::new();
        while bare_type(result).kind() == K::FunctionType {
            fields.extend(bare_type(result).children().map(|ty| FieldForm::new(None, ty)));
            result = bare_type(result).children().last().unwrap_or(result);
            fields.pop();
        }
        let names = names.children().collect();
        ConstructorForm { node, names, binders, context, fields, result: Some(result) }
    }

    fn gadt_record(node: Syntax<'a>) -> ConstructorForm<'a> {
        let mut children = node.children();
        let names = children.required().children().collect();
        let (binders, context) = (children.next_if(K::Binders), children.next_if(K::Context));
        let fields = named_fields(children.required());
        ConstructorForm { node, names, binders, context, fields, result: children.next() }
    }
}

fn named_fields(fields: Syntax<'_>) -> Vec<FieldForm<'_>> {
    let fields = fields.children().map(pair);
    fields
        .flat_map(|(names, ty)| names.children().map(move |name| FieldForm::new(Some(name), ty)))
        .collect()
}
