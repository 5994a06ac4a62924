//! Reads a Haskell signature as a promise about constructors: any value of the type.
//!
//! A type variable keeps more. What has the type `[a] -> a` can only give one of the elements that
//! it got. That holds unless a class constrains the variable, or a type that is not looked into,
//! such as `IO a`, may hide values of it.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::limits::recurse;
use tylab_names::{Name, known};
use tylab_types::{Env, Scheme, Table, Ty, Type};

use crate::label::Label;
use crate::picture::{Head, NodeId, Picture, Summand};

const CLASSES_OF_NUMBERS: [Name; 7] = [
    known::NUM,
    known::REAL,
    known::INTEGRAL,
    known::FRACTIONAL,
    known::FLOATING,
    known::REAL_FRAC,
    known::REAL_FLOAT,
];

struct Reader<'a> {
    env: &'a Env,
    table: Table,
    picture: Picture,
    nodes: FxHashMap<Ty, NodeId>,
    /// The variables that stand for any value, and those of them that stand for numbers.
    opaque: FxHashSet<Ty>,
    numbers: FxHashSet<Ty>,
}

pub(super) fn picture(env: &Env, name: Name, scheme: &Scheme) -> Picture {
    let mut table = Table::new();
    let opened = table.skolemise_scheme(scheme);
    let mut opaque: FxHashSet<Ty> = table.free_variables(&opened.context).into_iter().collect();
    if name.as_str().contains("nsafeCoerce") {
        opaque.extend(table.free_variables(&[opened.body]));
    }
    let numbers = opened.context.iter().filter_map(|&predicate| {
        let (class, arguments) = table.as_named(predicate)?;
        CLASSES_OF_NUMBERS.contains(&class).then_some(table.resolve(*arguments.first()?))
    });
    let numbers = numbers.collect();
    let (picture, nodes) = Default::default();
    let mut reader = Reader { env, table, picture, nodes, opaque, numbers };
    reader.find_opaque(opened.body);
    reader.picture.root = reader.node(opened.body);
    reader.picture
}

/// Whether a body could say more than the type: it has a variable, or data that is looked into.
pub(super) fn has_structure(picture: &Picture) -> bool {
    let says_more = |summand: &Summand| {
        !matches!(summand.head, Head::Data(Label::Base(_)) | Head::Any | Head::Function(_))
    };
    let takes_function = |summand: &Summand| {
        matches!(summand.head, Head::Function(_))
            && picture.nodes[summand.fields[0]]
                .iter()
                .any(|it| matches!(it.head, Head::Function(_)))
    };
    picture.nodes.iter().flatten().any(|summand| says_more(summand) || takes_function(summand))
}

impl Reader<'_> {
    /// The arguments of a type that is looked into.
    fn transparent(&self, ty: Ty) -> Option<(Name, Vec<Ty>)> {
        let (name, arguments) = self.table.as_named(ty)?;
        let arity = match name {
            known::ARROW => 2,
            known::LIST | known::MAYBE => 1,
            _ => known::tuple_arity(name)?,
        };
        (arity == arguments.len()).then(|| (name, arguments.to_vec()))
    }

    fn find_opaque(&mut self, root: Ty) {
        let (mut pending, mut seen) = (vec![root], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            let ty = self.table.resolve(ty);
            let is_new = seen.insert(ty);
            match self.transparent(ty) {
                _ if !is_new || matches!(self.table.view(ty), Type::Rigid(_)) => {}
                Some((_, arguments)) => pending.extend(arguments),
                None => self.opaque.extend(self.table.free_variables(&[ty])),
            }
        }
    }

    fn node(&mut self, ty: Ty) -> NodeId {
        let ty = self.table.resolve(ty);
        if let Some(&node) = self.nodes.get(&ty) {
            return node;
        }
        let node = self.picture.nodes.len();
        self.picture.nodes.push(Vec::new());
        self.nodes.insert(ty, node);
        self.picture.nodes[node] = recurse(|| self.summands(ty, node));
        node
    }

    fn summands(&mut self, ty: Ty, node: NodeId) -> Vec<Summand> {
        let Some((name, arguments)) = self.transparent(ty) else {
            return vec![Summand::leaf(self.leaf(ty, node))];
        };
        let fields: Vec<_> = arguments.iter().map(|&argument| self.node(argument)).collect();
        let data =
            |label, fields: &[NodeId]| Summand { head: Head::Data(label), fields: fields.into() };
        let term = |name, fields: &[NodeId]| data(Label::Term(name, fields.len() as u32), fields);
        match name {
            known::ARROW => vec![Summand { head: Head::Function(1), fields: fields.into() }],
            known::LIST => vec![data(Label::Nil, &[]), data(Label::Cons, &[fields[0], node])],
            known::MAYBE => {
                vec![
                    term(known::PRIM.name("Just"), &fields),
                    term(known::PRIM.name("Nothing"), &[]),
                ]
            }
            tuple => vec![term(tuple, &fields)],
        }
    }

    fn leaf(&self, ty: Ty, node: NodeId) -> Head {
        match self.table.view(ty) {
            _ if self.numbers.contains(&ty) => Head::Data(Label::Base(known::NUM)),
            Type::Rigid(_) if !self.opaque.contains(&ty) => Head::Variable(node as u32),
            Type::Con(name) if self.is_settled(name) => Head::Data(Label::Base(name)),
            _ => Head::Any,
        }
    }

    /// Whether a name is a type in its own right, and does not stand for another.
    fn is_settled(&self, name: Name) -> bool {
        self.env.data_type(name).is_some_and(|data| !data.is_family)
    }
}
