//! A second look at a match that seems to miss a value, with all that is known where it stands.
//!
//! As in Graf, Peyton Jones and Scott's "Lower Your Guards", patterns and guards alike become tests
//! of values. The matches around this one say that some conditions hold and that others have failed.
//! A value is missing if all branches of this match can fail as well.

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_hir::{Binding, Body, Branch, Clause, Expr, ExprId, LocalId, PatId, Value};
use tylab_types::limits::recurse;
use tylab_types::{Env, Name, known};

use super::inhabited::{Inhabitants, is_abstract};
use super::places::{Condition, Place, PlaceId, Places};
use super::shape::{Shapes, Test};

/// The most tests that an example shows.
const SHOWN: usize = 200;

/// What a match looks at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject {
    /// The arguments of this function.
    Function(LocalId),
    /// The arguments of this lambda.
    Lambda(ExprId),
    Scrutinee(ExprId),
}

/// What the search has assumed of one value.
#[derive(Default)]
struct Assumed<'a> {
    passes: Option<Test<'a>>,
    fails: Vec<Test<'a>>,
}

pub(super) struct Facts<'a, 's> {
    env: &'a Env,
    body: &'a Body,
    shapes: &'s mut Shapes<'a>,
    /// How much more work all of this value's matches may take.
    budget: &'s mut usize,
    places: Places<'a>,
    inhabitants: Inhabitants<'a>,
    failed: Vec<Condition<'a>>,
    assumed: FxHashMap<PlaceId, Assumed<'a>>,
}

impl<'a, 's> Facts<'a, 's> {
    pub(super) fn new(
        env: &'a Env,
        value: &'a Value,
        shapes: &'s mut Shapes<'a>,
        budget: &'s mut usize,
    ) -> Self {
        let body = &*value.body;
        let (places, inhabitants) = (Places::new(body), Inhabitants::new(env, value));
        Facts {
            env,
            body,
            shapes,
            budget,
            places,
            inhabitants,
            failed: Vec::new(),
            assumed: FxHashMap::default(),
        }
    }

    /// Values, in preorder, that reach the match at `span` and that none of its clauses takes.
    pub(super) fn missing(
        mut self,
        subject: Subject,
        span: Span,
        clauses: &[Clause],
    ) -> Option<Vec<Test<'a>>> {
        self.learn_surroundings(subject, span);
        let places = self.places_of(subject, clauses.first().map_or(1, |it| it.params.len()));
        if clauses.is_empty() {
            return self.any_value(places[0]);
        }
        clauses.iter().for_each(|clause| self.all_failed(clause, &places));
        let failed = std::mem::take(&mut self.failed);
        self.can_all_fail(&failed, 0).then(|| self.example(places))
    }

    fn spend(&mut self, steps: usize) -> bool {
        *self.budget = self.budget.saturating_sub(steps);
        *self.budget > 0
    }

    fn places_of(&mut self, subject: Subject, arity: usize) -> Vec<PlaceId> {
        let function = match subject {
            Subject::Scrutinee(expr) => return vec![self.places.of(expr)],
            Subject::Function(binder) => self.places.id(Place::Local(binder)),
            Subject::Lambda(expr) => self.places.of(expr),
        };
        (0..arity).map(|position| self.places.id(Place::Argument(function, position))).collect()
    }

    /// Goes through the matches around the one at `inner`, the outermost first.
    fn learn_surroundings(&mut self, own: Subject, inner: Span) {
        let body = self.body;
        if !self.spend(body.all::<Expr>().len() / 8) {
            return;
        }
        let holds = |outer: Span| outer.start() <= inner.start() && inner.end() <= outer.end();
        let bindings = body.all::<Binding>();
        let functions = bindings.iter().filter_map(|(id, binding)| match *binding {
            Binding::Function { binder, clauses } => {
                Some((body.span(id), Subject::Function(binder), clauses))
            }
            _ => None,
        });
        let cases = body.all::<Expr>().iter().filter_map(|(id, expr)| match *expr {
            Expr::Case { scrutinee, alternatives } => {
                Some((body.span(id), Subject::Scrutinee(scrutinee), alternatives))
            }
            Expr::LambdaCase(alternatives) => {
                Some((body.span(id), Subject::Lambda(id), alternatives))
            }
            _ => None,
        });
        let mut around: Vec<_> =
            functions.chain(cases).filter(|it| holds(it.0) && it.1 != own).collect();
        around.sort_by_key(|it| it.0.start());
        for (_, subject, clauses) in around {
            let Some(taken) = body[clauses].iter().position(|it| holds(it.span)) else { continue };
            let (clause, earlier) = (&body[clauses][taken], &body[clauses][..taken]);
            let places = self.places_of(subject, clause.params.len());
            earlier.iter().for_each(|it| self.all_failed(it, &places));
            let mut passed = self.patterns(&body[clause.params], &places);
            let branches = &body[clause.rhs.branches];
            if let Some(taken) = branches.iter().position(|it| holds(body.span(it.expr))) {
                for branch in &branches[..taken] {
                    let condition = self.guards(branch, Vec::new());
                    self.failed.push(condition);
                }
                passed = self.guards(&branches[taken], passed);
            }
            for (place, test) in passed {
                self.assumed.entry(place).or_default().passes = Some(test);
            }
        }
    }

    /// Notes that no branch of `clause` was taken.
    fn all_failed(&mut self, clause: &Clause, places: &[PlaceId]) {
        let patterns = self.patterns(&self.body[clause.params], places);
        for branch in &self.body[clause.rhs.branches] {
            if self.spend(patterns.len() + 1) {
                let condition = self.guards(branch, patterns.clone());
                self.failed.push(condition);
            }
        }
    }

    fn patterns(&mut self, patterns: &[PatId], places: &[PlaceId]) -> Condition<'a> {
        let mut condition = Vec::new();
        for (&pattern, &place) in patterns.iter().zip(places) {
            self.places.pattern(self.shapes, pattern, place, &mut condition);
        }
        condition
    }

    fn guards(&mut self, branch: &Branch, mut condition: Condition<'a>) -> Condition<'a> {
        for &guard in &self.body[branch.guards] {
            self.places.guard(self.shapes, guard, &mut condition);
        }
        condition
    }

    /// Whether all `conditions` can fail, given that the first has `passed` so many of its tests.
    /// If they can, the assumptions under which they do are left in place.
    fn can_all_fail(&mut self, conditions: &[Condition<'a>], passed: usize) -> bool {
        let [first, rest @ ..] = conditions else { return self.spend(1) };
        let Some(&(place, test)) = first.get(passed) else { return false };
        let failures = self.assumed.entry(place).or_default().fails.len();
        if !self.spend(1 + failures) {
            return false;
        }
        let (passes, has_failed) =
            (self.assumed[&place].passes, self.assumed[&place].fails.contains(&test));
        recurse(|| {
            if passes == Some(test) {
                return self.can_all_fail(conditions, passed + 1);
            } else if passes.is_some() || has_failed {
                return self.can_all_fail(rest, 0);
            }
            self.assumed(place).fails.push(test);
            if self.other_value(place).is_some() && self.can_all_fail(rest, 0) {
                return true;
            }
            self.assumed(place).fails.pop();
            self.assumed(place).passes = Some(test);
            if self.can_all_fail(conditions, passed + 1) {
                return true;
            }
            self.assumed(place).passes = None;
            false
        })
    }

    fn assumed(&mut self, place: PlaceId) -> &mut Assumed<'a> {
        self.assumed.entry(place).or_default()
    }

    /// A value for `place` that fails all the tests that it is assumed to fail.
    fn other_value(&mut self, place: PlaceId) -> Option<Test<'a>> {
        let fails = self.assumed(place).fails.clone();
        match fails.first() {
            None => Some(Test::Any),
            Some(&Test::Constructor(name, _)) => {
                let data = self.env.data_type(self.env.constructor(name)?.data)?;
                self.spend(data.constructors.len() * fails.len() / 8);
                self.constructor_among(&data.constructors, place, &fails)
            }
            Some(&sample) => Some(self.shapes.other_than(sample, |it| fails.contains(&it))?.0),
        }
    }

    fn constructor_among(
        &mut self,
        names: &[Name],
        place: PlaceId,
        fails: &[Test<'a>],
    ) -> Option<Test<'a>> {
        let env = self.env;
        let constructors = names.iter().filter_map(|&name| env.constructor(name));
        let mut others =
            constructors.filter(|it| !fails.contains(&Test::Constructor(it.name, it.arity)));
        let other = others.find(|it| self.inhabitants.can_be(&self.places, place, it.name))?;
        Some(Test::Constructor(other.name, other.arity))
    }

    /// For a `case` without alternatives, where only the type can say that a value is missing.
    fn any_value(&mut self, place: PlaceId) -> Option<Vec<Test<'a>>> {
        let data =
            self.inhabitants.data_type(&self.places, place).filter(|it| it.name != known::ARROW)?;
        if is_abstract(data) {
            return Some(vec![Test::Any]);
        }
        let failed = std::mem::take(&mut self.failed);
        let fails = self.can_all_fail(&failed, 0).then(|| self.assumed(place).fails.clone())?;
        let test = self.constructor_among(&data.constructors, place, &fails)?;
        Some(std::iter::once(test).chain(std::iter::repeat_n(Test::Any, test.arity())).collect())
    }

    fn example(&mut self, mut todo: Vec<PlaceId>) -> Vec<Test<'a>> {
        let mut example = Vec::new();
        todo.reverse();
        while let Some(place) = todo.pop().filter(|_| example.len() < SHOWN) {
            let test =
                self.assumed(place).passes.or_else(|| self.other_value(place)).unwrap_or(Test::Any);
            example.push(test);
            if let Test::Constructor(name, arity) = test {
                todo.extend((0..arity).rev().map(|at| self.places.field(place, name, at)));
            }
        }
        example
    }
}
