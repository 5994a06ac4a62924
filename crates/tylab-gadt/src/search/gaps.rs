//! How many cases a definition has no clause for, if it has a given type.
//!
//! The count serves only to compare types. It follows the matches on parameters and on their
//! fields, and takes every guard and literal to match.

use rustc_hash::FxHashMap;
use tylab_infer::Infer;
use tylab_kernel::{Exhausted, Expr, ExprId, Group, Match, Pattern, PatternId, Unit, VariableId};
use tylab_types::limits::recurse;
use tylab_types::{Constructor, Env, Name, Table, Ty, Type, Types};

/// The most steps of one count.
const MOST_STEPS: u64 = 30_000;

/// The number of cases that the members of `group` leave out under `schemes`, if it can be counted.
pub(super) fn gaps(
    cx: &mut Infer<'_>,
    unit: &Unit,
    group: &Group,
    schemes: &[Ty],
) -> Option<usize> {
    let (env, last_step) = (cx.env(), cx.table.steps() + MOST_STEPS);
    cx.table.probe(|table| {
        let (types, values) = Default::default();
        let mut counter = Counter { env, unit, table, types, values, gaps: 0, last_step };
        for (binding, &scheme) in unit.unsigned(group).zip(schemes) {
            let ty = counter.table.skolemise(scheme).body;
            counter.values.clear();
            counter.definition(binding.body, ty);
        }
        (!counter.is_spent()).then_some(counter.gaps)
    })
}

/// A clause, with the patterns that are yet to be matched, the next one last. `None` is a wildcard.
#[derive(Clone)]
struct Row {
    patterns: Vec<Option<PatternId>>,
    body: ExprId,
}

struct Counter<'a> {
    env: &'a Env,
    unit: &'a Unit,
    table: &'a mut Table,
    types: FxHashMap<VariableId, Ty>,
    /// The types of the parameters and fields on the current path. If one is empty, so is the case.
    values: Vec<Ty>,
    gaps: usize,
    last_step: u64,
}

impl<'a> Counter<'a> {
    fn is_spent(&self) -> bool {
        self.table.steps() > self.last_step || self.table.exceeded().is_some()
    }

    fn definition(&mut self, mut id: ExprId, mut ty: Ty) {
        while let Expr::Lambda(parameters, body) = &self.unit[id] {
            let (types, result) = self.table.parameters(ty, parameters.len());
            self.values.extend(&types);
            self.types.extend(parameters.iter().copied().zip(types));
            (id, ty) = (*body, result);
        }
        self.expr(id);
    }

    fn expr(&mut self, id: ExprId) {
        let unit = self.unit;
        self.table.spend(1);
        if self.is_spent() {
            return;
        }
        if let Expr::Match(it) = &unit[id]
            && let Some(types) = self.scrutinees(it)
        {
            let row = |it: &tylab_kernel::Clause| Row {
                patterns: it.patterns.iter().rev().copied().map(Some).collect(),
                body: it.body,
            };
            return self.matrix(it, &types, it.clauses.iter().map(row).collect());
        }
        unit.for_each_child(id, |child| recurse(|| self.expr(child)));
    }

    /// The types of the scrutinees from the last to the first, if they are parameters or fields.
    fn scrutinees(&self, it: &Match) -> Option<Vec<Ty>> {
        let type_of = |&value: &ExprId| match self.unit[value] {
            Expr::Var(variable) => self.types.get(&variable).copied(),
            _ => None,
        };
        it.scrutinees
            .iter()
            .rev()
            .map(type_of)
            .collect::<Option<Vec<_>>>()
            .filter(|it| !it.is_empty())
    }

    /// Splits the values of these `types` by the constructors of the next column.
    fn matrix(&mut self, it: &Match, types: &[Ty], mut rows: Vec<Row>) {
        self.table.spend(rows.len() as u64 + 1);
        if rows.is_empty() {
            let is_gap = it.exhausted == Exhausted::Fail && self.is_inhabited();
            self.gaps += usize::from(is_gap);
            return;
        }
        let Some((&ty, rest)) = types.split_last() else { return self.expr(rows[0].body) };
        let heads: Vec<_> = rows.iter_mut().map(|row| self.head(row.patterns.pop()?, ty)).collect();
        let first = heads.iter().flatten().next().and_then(|it| self.env.constructor(it.0));
        let Some(first) = first else { return recurse(|| self.matrix(it, rest, rows)) };
        for constructor in self.constructors(first.data) {
            if self.is_spent() {
                return;
            }
            self.table.spend(rows.len() as u64 / 8);
            let (refinements, values) = (self.table.refinements(), self.values.len());
            if let Some(fields) = self.fields(constructor, ty) {
                let specialise = |(row, head): (&Row, &Option<(Name, &[PatternId])>)| {
                    let parts: Vec<_> = match *head {
                        Some((name, _)) if name != constructor.name => return None,
                        Some((_, parts)) => parts.iter().rev().copied().map(Some).collect(),
                        None => vec![None; fields.len()],
                    };
                    Some(Row { patterns: [&row.patterns[..], &parts].concat(), body: row.body })
                };
                let rows = rows.iter().zip(&heads).filter_map(specialise).collect();
                let types: Vec<Ty> = rest.iter().chain(fields.iter().rev()).copied().collect();
                self.values.extend(fields);
                recurse(|| self.matrix(it, &types, rows));
            }
            self.table.forget_refinements(refinements);
            self.values.truncate(values);
        }
    }

    /// The constructor that a pattern tests for, with its parts. Its variables get the type `ty`.
    fn head(&mut self, mut id: Option<PatternId>, ty: Ty) -> Option<(Name, &'a [PatternId])> {
        loop {
            id = match &self.unit[id?] {
                Pattern::Con(name, parts) => return Some((*name, parts)),
                &Pattern::Var(variable) => {
                    self.types.insert(variable, ty);
                    None
                }
                &Pattern::As(variable, inner) => {
                    self.types.insert(variable, ty);
                    Some(inner)
                }
                &Pattern::Bang(inner) | &Pattern::Annotated(inner, _) => Some(inner),
                _ => None,
            };
        }
    }

    fn constructors(&self, data: Name) -> impl Iterator<Item = &'a Constructor> + use<'a> {
        let env = self.env;
        let names = env.data_type(data).into_iter().flat_map(|it| &it.constructors);
        names.filter_map(|&name| env.constructor(name))
    }

    /// Assumes that a value of type `ty` has `constructor`, and gives its fields' types if it can.
    fn fields(&mut self, constructor: &Constructor, ty: Ty) -> Option<Types> {
        let signature = self.table.skolemise_scheme(&constructor.scheme).body;
        let (fields, result) = self.table.parameters(signature, constructor.arity);
        self.table.assume_equal(result, ty).ok().map(|()| fields)
    }

    /// Whether each value on the path could have some constructor. A type without any is abstract.
    fn is_inhabited(&mut self) -> bool {
        self.values.clone().into_iter().all(|ty| {
            let Type::Con(data) = self.table.head(ty) else { return true };
            let mut constructors = self.constructors(data).peekable();
            let is_abstract = constructors.peek().is_none();
            let refinements = self.table.refinements();
            let is_inhabited = constructors.any(|it| self.fields(it, ty).is_some());
            self.table.forget_refinements(refinements);
            is_abstract || is_inhabited
        })
    }
}
