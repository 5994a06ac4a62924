//! The types of the core language, hash-consed so that equal types are equal numbers.
//!
//! Bound variables are de Bruijn indices and free ones are names. Only `Types::forall` makes the
//! former and only `Types::instantiate` removes them, so no substitution can capture.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::limits::{self, recurse};
use tylab_names::{Name, Symbol, known};
use tylab_types::Kind;

/// A type of a [`Types`].
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Type(u32);

/// The outermost layer of a type.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Shape {
    /// A free variable: its number and its kind.
    Var(u32, Kind),
    /// The variable of the quantifier that is this many further out.
    Bound(u32, Kind),
    Con(Name, Kind),
    /// A type of this kind that nothing is known of, for what a program leaves undetermined.
    Any(Kind),
    App(Type, Type),
    Forall(Kind, Type),
    /// `evidence => body`, where the evidence is a predicate or a witness.
    Implies(Type, Type),
    /// `s ~> t`, the type of witnesses that every `s` is a `t` as it stands.
    Witness(Type, Type),
}

#[derive(Clone, Copy)]
struct Node {
    shape: Shape,
    /// `None` if the type is ill-kinded.
    kind: Option<Kind>,
    /// How many quantifiers it needs around it.
    loose: u32,
    has_variables: bool,
}

/// The types of one program.
#[derive(Clone, Default)]
pub struct Types {
    nodes: Vec<Node>,
    known: FxHashMap<Shape, Type>,
    variable_names: Vec<Option<Symbol>>,
    /// The nodes that substitutions into large types have rebuilt.
    rebuilt: usize,
}

/// Substituting into a type of up to so many nodes is not counted, as it is done once for a use.
const SMALL_TYPE: usize = 256;

impl Shape {
    /// The types directly inside.
    pub(crate) fn parts(self) -> impl Iterator<Item = Type> {
        let parts = match self {
            Shape::Var(..) | Shape::Bound(..) | Shape::Con(..) | Shape::Any(_) => [None, None],
            Shape::Forall(_, body) => [Some(body), None],
            Shape::App(a, b) | Shape::Implies(a, b) | Shape::Witness(a, b) => [Some(a), Some(b)],
        };
        parts.into_iter().flatten()
    }

    pub(crate) fn map(self, mut change: impl FnMut(Type) -> Type) -> Shape {
        match self {
            Shape::Var(..) | Shape::Bound(..) | Shape::Con(..) | Shape::Any(_) => self,
            Shape::Forall(kind, body) => Shape::Forall(kind, change(body)),
            Shape::App(a, b) => Shape::App(change(a), change(b)),
            Shape::Implies(a, b) => Shape::Implies(change(a), change(b)),
            Shape::Witness(a, b) => Shape::Witness(change(a), change(b)),
        }
    }
}

/// Making types.
impl Types {
    /// A variable unlike any other.
    pub fn variable(&mut self, name: Option<Symbol>, kind: Kind) -> Type {
        self.variable_names.push(name);
        self.intern(Shape::Var(self.variable_names.len() as u32 - 1, kind.erased()))
    }

    /// A constructor must be one type wherever it occurs. Inference gives a class the kinds of the
    /// arguments at hand, so those are left open here, and compared with the declaration at each use.
    pub fn con(&mut self, name: Name, kind: Kind) -> Type {
        let is_class = kind != Kind::STAR
            && kind.result() == Kind::CONSTRAINT
            && known::tuple_arity(name).is_none();
        let kind = match is_class {
            true => kind.arguments().fold(Kind::CONSTRAINT, |it, _| Kind::arrow(Kind::ANY, it)),
            false if name.as_str().starts_with('\'') => Kind::ANY,
            false => kind.erased(),
        };
        self.intern(Shape::Con(name, kind))
    }

    pub(crate) fn any(&mut self, kind: Kind) -> Type {
        self.intern(Shape::Any(kind.erased()))
    }

    pub(crate) fn app(&mut self, function: Type, argument: Type) -> Type {
        self.intern(Shape::App(function, argument))
    }

    pub(crate) fn fun(&mut self, parameter: Type, result: Type) -> Type {
        let arrow = self.con(known::ARROW, Kind::of_arity(2));
        let partial = self.app(arrow, parameter);
        self.app(partial, result)
    }

    pub(crate) fn list(&mut self, element: Type) -> Type {
        let list = self.con(known::LIST, Kind::of_arity(1));
        self.app(list, element)
    }

    pub(crate) fn implies(&mut self, evidence: Type, body: Type) -> Type {
        self.intern(Shape::Implies(evidence, body))
    }

    pub(crate) fn witness(&mut self, from: Type, to: Type) -> Type {
        self.intern(Shape::Witness(from, to))
    }

    /// `forall variables. body`.
    pub(crate) fn forall(&mut self, variables: &[Type], body: Type) -> Type {
        if variables.is_empty() {
            return body;
        }
        let indices: FxHashMap<Type, u32> = variables.iter().rev().copied().zip(0..).collect();
        let closed =
            self.rewrite(body, &|types, ty, depth| match (indices.get(&ty), types.node(ty)) {
                (Some(index), Node { shape: Shape::Var(_, kind), .. }) => {
                    Some(types.intern(Shape::Bound(depth + index, kind)))
                }
                (_, node) => (!node.has_variables).then_some(ty),
            });
        variables.iter().rfold(closed, |body, &variable| {
            self.intern(Shape::Forall(self.kind(variable).unwrap_or(Kind::STAR), body))
        })
    }

    /// The body of as many quantifiers as there are `arguments`, if their kinds agree.
    pub(crate) fn instantiate(&mut self, ty: Type, arguments: &[Type]) -> Option<Type> {
        let body = arguments.iter().try_fold(ty, |ty, &argument| match self.shape(ty) {
            Shape::Forall(kind, body)
                if self.has_kind(argument, kind) && !self.is_witness(argument) =>
            {
                Some(body)
            }
            _ => None,
        })?;
        Some(self.rewrite(body, &|types, ty, depth| match types.node(ty) {
            node if node.loose <= depth => Some(ty),
            Node { shape: Shape::Bound(index, _), .. } => {
                arguments.iter().rev().nth((index - depth) as usize).copied()
            }
            _ => None,
        }))
    }

    /// New variables for the outermost quantifiers of `ty`, and its body with them.
    pub(crate) fn open(&mut self, ty: Type) -> (Vec<Type>, Type) {
        let (mut variables, mut rest) = (Vec::new(), ty);
        while let Shape::Forall(kind, body) = self.shape(rest) {
            variables.push(self.variable(None, kind));
            rest = body;
        }
        let body = self.instantiate(ty, &variables).unwrap_or(ty);
        (variables, body)
    }

    /// `ty` with each variable of `images` replaced, all at once.
    pub(crate) fn substitute(&mut self, ty: Type, images: &FxHashMap<Type, Type>) -> Type {
        self.rewrite(ty, &|types, ty, _| match types.node(ty).has_variables {
            true => images.get(&ty).copied(),
            false => Some(ty),
        })
    }

    /// `ty` with `new` in the place of each `old`.
    pub(crate) fn replace(&mut self, ty: Type, old: Type, new: Type) -> Type {
        self.rewrite(ty, &|_, ty, _| (ty == old).then_some(new))
    }

    /// Counts work towards the limit.
    pub(crate) fn spend(&mut self, steps: usize) {
        self.rebuilt = self.rebuilt.saturating_add(steps);
    }

    /// Rebuilds `ty` down to the parts that `replace` has an answer for, each shared part once.
    fn rewrite(&mut self, ty: Type, replace: &Replace<'_>) -> Type {
        if self.is_spent() {
            return ty;
        }
        let mut done = FxHashMap::default();
        let image = self.rewrite_under(ty, 0, replace, &mut done);
        self.spend(done.len().saturating_sub(SMALL_TYPE));
        image
    }

    fn rewrite_under(
        &mut self,
        ty: Type,
        depth: u32,
        replace: &Replace<'_>,
        done: &mut FxHashMap<(Type, u32), Type>,
    ) -> Type {
        if let Some(image) = replace(self, ty, depth).or_else(|| done.get(&(ty, depth)).copied()) {
            return image;
        }
        let shape = self.shape(ty);
        let inner = depth + u32::from(matches!(shape, Shape::Forall(..)));
        let shape = recurse(|| shape.map(|part| self.rewrite_under(part, inner, replace, done)));
        let image = self.intern(shape);
        done.insert((ty, depth), image);
        image
    }

    pub(crate) fn intern(&mut self, shape: Shape) -> Type {
        if let Some(&ty) = self.known.get(&shape) {
            return ty;
        }
        let deepest = shape.parts().map(|part| self.node(part).loose).max().unwrap_or(0);
        let loose = match shape {
            Shape::Bound(index, _) => index + 1,
            Shape::Forall(..) => deepest.saturating_sub(1),
            _ => deepest,
        };
        let has_variables = matches!(shape, Shape::Var(..))
            || shape.parts().any(|part| self.node(part).has_variables);
        let ty = Type(self.nodes.len() as u32);
        self.nodes.push(Node { shape, kind: self.kind_of(shape), loose, has_variables });
        self.known.insert(shape, ty);
        ty
    }

    /// The kinding rules. An instance has a type that ends in a predicate.
    fn kind_of(&self, shape: Shape) -> Option<Kind> {
        let inhabited =
            |ty| self.kind(ty).filter(|it| it.agrees(Kind::STAR) || it.agrees(Kind::CONSTRAINT));
        let has = |ty, kind| self.has_kind(ty, kind);
        match shape {
            Shape::Var(_, kind)
            | Shape::Bound(_, kind)
            | Shape::Con(_, kind)
            | Shape::Any(kind) => Some(kind),
            Shape::App(function, argument) => {
                let (parameter, result) = match self.kind(function)? {
                    Kind::ANY => (Kind::ANY, Kind::ANY),
                    kind => kind.as_arrow()?,
                };
                (has(argument, parameter) && !self.is_witness(argument)).then_some(result)
            }
            Shape::Forall(_, body) => inhabited(body),
            Shape::Implies(given, body) => inhabited(body).filter(|_| has(given, Kind::CONSTRAINT)),
            Shape::Witness(from, to) => {
                (has(from, Kind::STAR) && has(to, Kind::STAR)).then_some(Kind::CONSTRAINT)
            }
        }
    }
}

/// What a part of a type becomes under this many quantifiers, unless that depends on its parts.
type Replace<'a> = dyn Fn(&mut Types, Type, u32) -> Option<Type> + 'a;

/// Looking at types.
impl Types {
    fn node(&self, ty: Type) -> Node {
        self.nodes[ty.0 as usize]
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = Name> {
        self.nodes.iter().filter_map(|node| match node.shape {
            Shape::Con(name, _) => Some(name),
            _ => None,
        })
    }

    /// Whether the limit on work has been passed, after which no type means anything.
    pub(crate) fn is_spent(&self) -> bool {
        self.rebuilt > limits::CORE_STEPS
    }

    pub(crate) fn shape(&self, ty: Type) -> Shape {
        self.node(ty).shape
    }

    /// The kind of `ty`, unless it is ill-kinded.
    pub fn kind(&self, ty: Type) -> Option<Kind> {
        self.node(ty).kind
    }

    /// Whether `ty` is well kinded, and its kind agrees with `kind`.
    pub(crate) fn has_kind(&self, ty: Type, kind: Kind) -> bool {
        self.kind(ty).is_some_and(|own| own.agrees(kind))
    }

    /// A witness is erased and a dictionary is not, so no variable may stand for a witness's type.
    pub(crate) fn is_witness(&self, ty: Type) -> bool {
        matches!(self.shape(ty), Shape::Witness(..))
    }

    /// Whether `ty` is a part of a quantified type that mentions its variable.
    pub(crate) fn is_loose(&self, ty: Type) -> bool {
        self.node(ty).loose > 0
    }

    /// Whether `part` is `whole` or lies in it. A type is made after its parts.
    pub(crate) fn occurs(&self, part: Type, whole: Type) -> bool {
        let (mut pending, mut met) = (vec![whole], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            if ty == part {
                return true;
            }
            if ty.0 > part.0 && met.insert(ty) {
                pending.extend(self.shape(ty).parts());
            }
        }
        false
    }

    /// The name that the program gave a variable.
    pub(crate) fn variable_name(&self, number: u32) -> Option<Symbol> {
        self.variable_names[number as usize]
    }

    /// The head of an application, and its arguments.
    pub(crate) fn spine(&self, mut ty: Type) -> (Type, Vec<Type>) {
        let mut arguments = Vec::new();
        while let Shape::App(function, argument) = self.shape(ty) {
            arguments.push(argument);
            ty = function;
        }
        arguments.reverse();
        (ty, arguments)
    }

    /// The parameter and result of a function type.
    pub(crate) fn as_fun(&self, ty: Type) -> Option<(Type, Type)> {
        let Shape::App(partial, result) = self.shape(ty) else { return None };
        let Shape::App(head, parameter) = self.shape(partial) else { return None };
        matches!(self.shape(head), Shape::Con(known::ARROW, _)).then_some((parameter, result))
    }

    /// The evidence that `ty` asks for first, and what remains.
    pub(crate) fn context(&self, mut ty: Type) -> (Vec<Type>, Type) {
        let mut context = Vec::new();
        while let Shape::Implies(given, body) = self.shape(ty) {
            context.push(given);
            ty = body;
        }
        (context, ty)
    }
}
