//! Which constructors a value may show to a place that tests for some.

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};
use tylab_names::{Name, known};

use super::analysis::Analysis;
use super::graph::{ArrivalId, Nodes, SiteId, ValueId};
use super::value::{Known, Source, Value};
use crate::label::{Label, Test};

/// One thing that a value may turn out to be.
pub(super) struct Case {
    /// Its constructor. `IsAtom` is an atom that no test names, and `None` anything else.
    pub(super) shape: Option<Test>,
    /// The value, with that known of it.
    pub(super) value: ValueId,
    pub(super) fields: Nodes,
}

type Cases = SmallVec<[Case; 2]>;

impl Analysis<'_> {
    pub(super) fn cases(&mut self, arrival: ArrivalId, tests: &[Test]) -> Cases {
        let value = self.graph.arrivals[arrival].value;
        let is_misplaced = self.is_of_another_type(arrival, tests);
        if is_misplaced && self.program.is_well_typed {
            // It is here only because uses at different types share a node.
            return Cases::new();
        }
        let (label, fields) = match self.graph.value(arrival) {
            Value::Data(label, fields) => (Some(*label), fields.clone()),
            Value::Open(Source::Any(Some(ty)), _) if is_misplaced => {
                (Some(Label::Base(*ty)), Nodes::new())
            }
            Value::Open(source, known) => {
                return self.open_cases(arrival, *source, &known.clone(), tests);
            }
            function => (self.arity(function).map(Label::Function), Nodes::new()),
        };
        smallvec![Case { shape: label.map(Test::Is), value, fields }]
    }

    /// The Haskell type of a value, as far as it shows.
    pub(super) fn type_of(&self, arrival: ArrivalId) -> Option<Name> {
        match self.graph.value(arrival) {
            Value::Data(label, _) | Value::Open(_, Known { only: Some(Test::Is(label)), .. }) => {
                self.program.type_of(*label)
            }
            Value::Open(Source::Any(ty), _) => *ty,
            Value::Open(..) | Value::Failure(_) => None,
            Value::Closure(..) | Value::Declared(..) | Value::Method(..) => Some(known::ARROW),
        }
    }

    fn is_of_another_type(&self, arrival: ArrivalId, tests: &[Test]) -> bool {
        if !self.program.is_haskell() {
            return false;
        }
        let tested = tests.first().and_then(|test| self.program.type_of(test.label()?));
        let Some((found, tested)) = self.type_of(arrival).zip(tested) else { return false };
        !self.program.may_be_same_type(found, tested)
    }

    /// An open value may pass each test that it has not failed before, or none.
    fn open_cases(
        &mut self,
        arrival: ArrivalId,
        source: Source,
        known: &Known,
        tests: &[Test],
    ) -> Cases {
        let made = self.graph.arrivals[arrival].made;
        self.graph.steps += tests.len();
        if let Some(exact @ Test::Is(_)) = known.only {
            return smallvec![self.open_case(source, Some(exact), known.clone(), made)];
        }
        let mut cases = Cases::new();
        let unlisted = Known::not(tests.iter().copied().filter(|&test| test != Test::IsAtom));
        for &test in tests.iter().filter(|&&test| known.may_pass(test)) {
            let narrowed = match test {
                Test::Is(_) => Some(Known::only(test)),
                Test::IsAtom => known.and(&Known { only: Some(test), ..unlisted.clone() }),
            };
            cases.extend(
                narrowed.map(|narrowed| self.open_case(source, Some(test), narrowed, made)),
            );
        }
        if let Some(narrowed) = known.and(&Known::not(tests.iter().copied()))
            && let Some(shape) = self.unlisted_shape(known, tests)
        {
            let value = self.graph.intern(Value::Open(source, narrowed));
            cases.push(Case { shape, value, fields: Nodes::new() });
        }
        cases
    }

    /// What an open value is if it passes no test. In Haskell the tests may cover its type.
    fn unlisted_shape(&self, known: &Known, tests: &[Test]) -> Option<Option<Test>> {
        let Some(label) =
            tests.first().and_then(|it| it.label()).filter(|_| self.program.is_haskell())
        else {
            return Some(known.only);
        };
        let siblings = self.program.siblings(label);
        let listed: FxHashSet<_> = tests.iter().collect();
        let is_left = |&it: &Label| known.allows(it) && !listed.contains(&Test::Is(it));
        siblings.into_iter().find(is_left).map(|sibling| Some(Test::Is(sibling)))
    }

    fn open_case(
        &mut self,
        source: Source,
        shape: Option<Test>,
        known: Known,
        made: SiteId,
    ) -> Case {
        let count = shape.and_then(Test::label).map_or(0, Label::fields);
        let (value, mut fields) = (self.graph.intern(Value::Open(source, known)), Nodes::new());
        if count > 0 {
            let source = source.of_fields();
            let field = self.open_fields.entry((source, made));
            fields.resize(
                count,
                *field.or_insert_with(|| self.graph.holding(Value::open(source), made)),
            );
        }
        Case { shape, value, fields }
    }

    /// Raises an alarm for whatever a value may be, since it cannot pass any of the tests.
    pub(super) fn refuse_all(&mut self, arrival: ArrivalId, tests: &[Test], site: SiteId) {
        for case in self.cases(arrival, tests) {
            self.refuse(arrival, case.shape, tests.into(), site);
        }
    }
}
