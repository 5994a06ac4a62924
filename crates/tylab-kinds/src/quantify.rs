//! Between the kinds of inference and finished [`Kind`]s: instantiation, generalisation and erasure.

use rustc_hash::FxHashMap;
use tylab_types::limits::recurse;
use tylab_types::{Kind, KindView, Symbol};

use crate::unifier::{Freedom, KindId, KindVariable, Kinds, Node};

/// A kind whose quantified variables have been replaced.
pub(crate) struct Instantiated {
    pub(crate) kind: KindId,
    /// Each variable, with what stands for it.
    pub(crate) variables: Vec<(Kind, KindId)>,
}

/// Calls the open variables of some kinds `k1`, `k2` and so on, in the order in which they are shown.
#[derive(Default)]
pub(crate) struct Namer(FxHashMap<u32, usize>);

impl Kinds {
    /// `kind` with a new open variable for each of its own.
    pub(crate) fn import(&mut self, kind: Kind) -> KindId {
        self.instantiate(kind, Freedom::Open).kind
    }

    /// `kind` with a new variable of this freedom for each of its own.
    pub(crate) fn instantiate(&mut self, kind: Kind, freedom: Freedom) -> Instantiated {
        let mut variables = Vec::new();
        let kind = self.substitute(kind, &mut |kinds, variable, name| {
            let name = name.filter(|_| freedom == Freedom::Rigid);
            let image = kinds.variable(freedom, name);
            variables.push((variable, image));
            image
        });
        Instantiated { kind, variables }
    }

    /// `kind` with what `image` gives for each of its variables. It is asked once for each.
    pub(crate) fn substitute(&mut self, kind: Kind, image: &mut Image<'_>) -> KindId {
        self.substitute_shared(kind, image, &mut FxHashMap::default())
    }

    fn substitute_shared(
        &mut self,
        kind: Kind,
        image: &mut Image<'_>,
        done: &mut FxHashMap<Kind, KindId>,
    ) -> KindId {
        if !kind.is_polymorphic() {
            return self.ground(kind);
        }
        if let Some(&id) = done.get(&kind) {
            return id;
        }
        let mut part = |it| recurse(|| self.substitute_shared(it, image, done));
        let id = match kind.view() {
            KindView::Any | KindView::Con(_) => return self.unknown(),
            KindView::Variable(_, name) => image(self, kind, name),
            KindView::App(a, b) => {
                let node = Node::App(part(a), part(b));
                self.add(node)
            }
            KindView::Arrow(a, b) => {
                let node = Node::Arrow(part(a), part(b));
                self.add(node)
            }
        };
        done.insert(kind, id);
        id
    }

    /// The kind of a declaration. Variables that were written are numbered as they were bound.
    pub(crate) fn generalise(&mut self, kind: KindId) -> Kind {
        let mut serials: Vec<u32> = self.variables(kind).iter().map(|it| it.1.serial).collect();
        serials.sort_unstable();
        let generalises = self.generalises;
        self.finish(kind, &mut |variable| match variable.freedom {
            Freedom::Open if !generalises => Kind::STAR,
            Freedom::Unknown => Kind::ANY,
            _ => {
                let number = serials.partition_point(|&it| it < variable.serial);
                Kind::of(KindView::Variable(number as u32, variable.name))
            }
        })
    }

    /// The kind of a type variable, as later stages see it: any kind where it is polymorphic.
    pub(crate) fn export(&mut self, kind: KindId) -> Kind {
        let open = if self.generalises { Kind::ANY } else { Kind::STAR };
        self.finish(kind, &mut |it| if it.freedom == Freedom::Open { open } else { Kind::ANY })
    }

    pub(crate) fn show(&mut self, kind: KindId, Namer(numbers): &mut Namer) -> String {
        let shown = self.finish(kind, &mut |variable| {
            let name = variable.name.unwrap_or_else(|| {
                let next = numbers.len() + 1;
                Symbol::new(&format!("k{}", numbers.entry(variable.serial).or_insert(next)))
            });
            Kind::of(KindView::Variable(0, Some(name)))
        });
        shown.to_string()
    }

    fn finish(&mut self, kind: KindId, image: &mut dyn FnMut(KindVariable) -> Kind) -> Kind {
        self.finish_shared(kind, image, &mut FxHashMap::default())
    }

    /// A kind can double with each declaration, so what is `done` is not walked again.
    fn finish_shared(
        &mut self,
        kind: KindId,
        image: &mut dyn FnMut(KindVariable) -> Kind,
        done: &mut FxHashMap<KindId, Kind>,
    ) -> Kind {
        let (node, root) = (self.node(kind), self.root(kind));
        let (a, b) = match node {
            Node::Ground(kind) => return kind,
            Node::Variable(variable) => return image(variable),
            _ if let Some(&finished) = done.get(&root) => return finished,
            Node::App(a, b) | Node::Arrow(a, b) => (a, b),
        };
        let [a, b] = [a, b].map(|it| recurse(|| self.finish_shared(it, image, done)));
        let finished = match node {
            Node::App(..) => Kind::of(KindView::App(a, b)),
            _ => Kind::arrow(a, b),
        };
        if a != Kind::STAR {
            done.insert(root, finished);
        }
        finished
    }
}

/// What a variable, with the name that was written for it, is replaced by.
type Image<'a> = dyn FnMut(&mut Kinds, Kind, Option<Symbol>) -> KindId + 'a;
