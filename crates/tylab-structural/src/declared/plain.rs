//! Reads a plain type structurally: a data type is the union of its constructors.

use rustc_hash::FxHashMap;
use tylab_infer::Language;
use tylab_names::limits::recurse;
use tylab_names::{Name, known};
use tylab_types::{Env, Scheme, Table, Ty, Type};

use crate::label::Label;
use crate::picture::{Head, NodeId, Picture, Summand};

/// Data types are unfolded until the picture has this many nodes. A nested one would never end.
const NODES: usize = 400;

struct Reader<'a> {
    env: &'a Env,
    boolean: Name,
    is_uncurried: bool,
    table: Table,
    picture: Picture,
    /// The node of each variable, and of each type constructor at some arguments.
    variables: FxHashMap<Ty, NodeId>,
    applications: FxHashMap<(Name, Vec<NodeId>), NodeId>,
}

pub(crate) fn picture_of_plain(env: &Env, language: &Language, scheme: &Scheme) -> Picture {
    let (boolean, is_uncurried) = (language.boolean, language.uncurried);
    let (table, picture, variables, applications) =
        (Table::new(), Picture::default(), FxHashMap::default(), FxHashMap::default());
    let mut reader = Reader { env, boolean, is_uncurried, table, picture, variables, applications };
    let ty = reader.table.skolemise_scheme(scheme).body;
    reader.picture.root = reader.node(ty);
    reader.picture
}

impl Reader<'_> {
    fn node(&mut self, ty: Ty) -> NodeId {
        let ty = self.table.resolve(ty);
        if let Some(&node) = self.variables.get(&ty) {
            return node;
        }
        let node = recurse(|| match (self.table.view(ty), self.table.as_named(ty)) {
            (Type::Forall(_), _) => {
                let body = self.table.instantiate(ty).body;
                self.node(body)
            }
            (_, Some((name, arguments))) => self.application(name, &arguments, ty),
            _ => self.add(vec![Summand::leaf(Head::Variable(self.picture.nodes.len() as u32))]),
        });
        self.variables.insert(ty, node);
        node
    }

    fn add(&mut self, summands: Vec<Summand>) -> NodeId {
        self.picture.nodes.push(summands);
        self.picture.nodes.len() - 1
    }

    fn application(&mut self, name: Name, arguments: &[Ty], ty: Ty) -> NodeId {
        let mut arguments = arguments.to_vec();
        if name == known::ARROW
            && let Some((tuple, parameters)) =
                arguments.first().and_then(|&a| self.table.as_named(a))
            && self.is_uncurried
            && known::tuple_arity(tuple).is_some()
        {
            arguments.splice(..1, parameters);
        }
        let fields: Vec<_> = arguments.iter().map(|&argument| self.node(argument)).collect();
        let key = (name, fields.clone());
        if let Some(&node) = self.applications.get(&key) {
            return node;
        }
        let node = self.add(Vec::new());
        self.applications.insert(key, node);
        let constructors = self.env.data_type(name).map_or(&[][..], |data| &data.constructors);
        let is_opaque = constructors.is_empty() || name == self.boolean && name != known::BOOL;
        let whole = |head| vec![Summand { head, fields: fields[..].into() }];
        self.picture.nodes[node] = match fields.len() as u32 {
            count if name == known::ARROW && count > 0 => whole(Head::Function(count - 1)),
            _ if !is_opaque && node < NODES => {
                constructors.iter().filter_map(|&name| self.constructor(name, ty)).collect()
            }
            0 => whole(Head::Data(Label::Base(name))),
            count => whole(Head::Data(Label::Term(name, count))),
        };
        node
    }

    /// The summand for a constructor of `ty`, unless its signature rules that type out.
    fn constructor(&mut self, name: Name, ty: Ty) -> Option<Summand> {
        let constructor = self.env.constructor(name)?;
        let signature = self.table.instantiate_scheme(&constructor.scheme).body;
        let (fields, result) = self.table.parameters(signature, constructor.arity);
        self.table.unify(result, ty).ok()?;
        let head = Head::Data(Label::of_constructor(name, fields.len()));
        Some(Summand { head, fields: fields.iter().map(|&field| self.node(field)).collect() })
    }
}
