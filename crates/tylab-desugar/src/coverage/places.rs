//! The values that matches look at, named so that two looks at one value can be told to be that.

use la_arena::{Arena, Idx};
use rustc_hash::FxHashMap;
use tylab_hir::{Body, Expr, ExprId, LocalId, Pat, PatId, Stmt};
use tylab_types::limits::recurse;
use tylab_types::{Name, known};

use super::shape::{Shapes, Test};

pub(super) type PlaceId = Idx<Place>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Local(LocalId),
    Global(Name),
    /// An expression about which nothing is known.
    Other(ExprId),
    Apply(PlaceId, PlaceId),
    /// A function's argument at this position.
    Argument(PlaceId, usize),
    /// A field of a value, given that it has this constructor.
    Field(PlaceId, Name, usize),
}

/// Tests that must all pass. That of a value comes before those of its fields.
pub(super) type Condition<'a> = Vec<(PlaceId, Test<'a>)>;

pub(super) struct Places<'a> {
    body: &'a Body,
    pub(super) all: Arena<Place>,
    ids: FxHashMap<Place, PlaceId>,
    /// What each variable of the patterns so far stands for.
    aliases: FxHashMap<LocalId, PlaceId>,
}

impl<'a> Places<'a> {
    pub(super) fn new(body: &'a Body) -> Places<'a> {
        Places { body, all: Arena::new(), ids: FxHashMap::default(), aliases: FxHashMap::default() }
    }

    pub(super) fn id(&mut self, place: Place) -> PlaceId {
        *self.ids.entry(place).or_insert_with(|| self.all.alloc(place))
    }

    pub(super) fn of(&mut self, expr: ExprId) -> PlaceId {
        let (body, expr) = (self.body, self.body.without_parens(expr));
        recurse(|| match body[expr] {
            Expr::Local(local) => match self.aliases.get(&local) {
                Some(&place) => place,
                None => self.id(Place::Local(local)),
            },
            Expr::Global(name) => self.id(Place::Global(name)),
            Expr::Apply { function, arguments } => self.applied(function, &body[arguments]),
            Expr::Infix { left, operator, right } => self.applied(operator, &[left, right]),
            _ => self.id(Place::Other(expr)),
        })
    }

    fn applied(&mut self, function: ExprId, arguments: &[ExprId]) -> PlaceId {
        arguments.iter().fold(self.of(function), |function, &argument| {
            let place = Place::Apply(function, self.of(argument));
            self.id(place)
        })
    }

    /// The field at `position`, which for a tuple that is written out is its component.
    pub(super) fn field(&mut self, whole: PlaceId, constructor: Name, position: usize) -> PlaceId {
        if let Place::Other(expr) = self.all[whole]
            && let Expr::Tuple(components) = self.body[expr]
            && let Some(&component) = self.body[components].get(position)
        {
            return self.of(component);
        }
        self.id(Place::Field(whole, constructor, position))
    }

    /// Adds what `guard` asks.
    pub(super) fn guard(
        &mut self,
        shapes: &mut Shapes<'a>,
        guard: Stmt,
        condition: &mut Condition<'a>,
    ) {
        match guard {
            Stmt::Expr(test) if !super::is_true(self.body, test) => {
                condition.push((self.of(test), Test::Constructor(known::TRUE, 0)))
            }
            Stmt::Bind { pat, expr } => {
                let place = self.of(expr);
                self.pattern(shapes, pat, place, condition);
            }
            _ => {}
        }
    }

    /// Adds what `pattern` asks of the value at `place`.
    pub(super) fn pattern(
        &mut self,
        shapes: &mut Shapes<'a>,
        pattern: PatId,
        place: PlaceId,
        condition: &mut Condition<'a>,
    ) {
        let body = self.body;
        let mut todo = vec![(pattern, place)];
        while let Some((pattern, mut place)) = todo.pop() {
            let mut open = |this: &mut Self, place, name, arity, fields: Vec<(usize, PatId)>| {
                condition.push((place, Test::Constructor(name, arity)));
                todo.extend(
                    fields.into_iter().rev().map(|(at, it)| (it, this.field(place, name, at))),
                );
            };
            match body[pattern] {
                Pat::Var(local) => _ = self.aliases.insert(local, place),
                Pat::As { binder, pat } => {
                    self.aliases.insert(binder, place);
                    todo.push((pat, place));
                }
                Pat::Paren(pat) | Pat::Bang(pat) | Pat::Annotated { pat, .. } => {
                    todo.push((pat, place))
                }
                Pat::View { function, pat } | Pat::Synonym { matcher: function, matched: pat } => {
                    let seen = Place::Apply(self.of(function), place);
                    todo.push((pat, self.id(seen)));
                }
                Pat::Con { constructor, arguments, .. } => {
                    open(self, place, constructor, arguments.len(), body.fields(pattern))
                }
                Pat::Record { constructor, arity, .. } => {
                    open(self, place, constructor, arity as usize, body.fields(pattern))
                }
                Pat::Tuple(parts) => {
                    let fields = body[parts].iter().copied().enumerate().collect();
                    open(self, place, known::tuple(parts.len()), parts.len(), fields)
                }
                Pat::List(elements) => {
                    for &element in &body[elements] {
                        open(self, place, known::CONS, 2, vec![(0, element)]);
                        place = self.field(place, known::CONS, 1);
                    }
                    condition.push((place, Test::Constructor(known::LIST, 0)));
                }
                Pat::Literal { .. } => {
                    let shape = shapes.of_all(&[pattern]).start;
                    self.shape(shapes, shape, place, condition);
                }
                _ => {}
            }
        }
    }

    fn shape(
        &mut self,
        shapes: &Shapes<'a>,
        shape: usize,
        place: PlaceId,
        condition: &mut Condition<'a>,
    ) {
        let shape = shapes.all[shape];
        condition.push((place, shape.test));
        if let Test::Constructor(name, arity) = shape.test {
            for position in 0..arity {
                let field = self.field(place, name, position);
                recurse(|| self.shape(shapes, shape.first_field + position, field, condition));
            }
        }
    }
}
