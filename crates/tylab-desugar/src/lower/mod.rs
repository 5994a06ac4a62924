//! The lowering of what the user wrote, and the helpers that its parts share.

mod bindings;
mod clauses;
mod exprs;
mod pattern_bindings;
mod patterns;
mod records;
mod sections;
mod statements;
mod views;

use la_arena::Idx;
use tylab_diagnostics::Span;
use tylab_hir::{self as hir, Body, Stored};
use tylab_infer::{Annotation, Annotations};
use tylab_kernel::{
    Clause, Construct, Exhausted, Expr, ExprId, Match, Node, Origin, Pattern, PatternId, Unit,
    Variable, VariableId,
};
use tylab_types::{Env, ModuleId, Name, known};

use bindings::Bindings;
use views::Tests;

/// Which library module gives negation, enumerations and `do` their meaning.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub enum Dialect {
    /// The standard classes.
    #[default]
    Standard,
    /// `Tylab.ClassFree`
    ClassFree,
    /// `Subtyping`
    Subtyping,
}

impl Dialect {
    fn module(self) -> ModuleId {
        match self {
            Dialect::Standard | Dialect::Subtyping => known::BASE,
            Dialect::ClassFree => ModuleId::bundled("Tylab.ClassFree"),
        }
    }
}

/// Lowers the values of one module.
#[derive(Clone, Copy)]
pub struct Desugarer<'m> {
    env: &'m Env,
    annotations: &'m Annotations,
    sugar: ModuleId,
    dialect: Dialect,
}

impl<'m> Desugarer<'m> {
    /// For the module whose declarations and checked annotations these are.
    pub fn new(env: &'m Env, annotations: &'m Annotations, dialect: Dialect) -> Desugarer<'m> {
        Desugarer { env, annotations, sugar: dialect.module(), dialect }
    }

    /// One of the module's top-level binding groups.
    pub fn group(&self, items: &hir::Items, group: &hir::ValueGroup) -> Unit {
        let (mut unit, mut bindings) = (Unit::resolved(), Bindings::default());
        for &id in &group.values {
            self.lowering(&mut unit, &items.values[id].body, items.is_strict)
                .value(&items.values[id], &mut bindings);
        }
        let mut groups = Vec::new();
        bindings.finish(group.recursive, &mut groups);
        for group in groups {
            unit.add_group(group);
        }
        unit
    }

    fn lowering<'a>(&'a self, unit: &'a mut Unit, body: &'a Body, is_strict: bool) -> Lowering<'a> {
        let variables = vec![None; body.all::<hir::Local>().len()];
        Lowering {
            module: *self,
            unit,
            body,
            variables,
            is_strict,
            tests: Tests::default(),
            named_patterns: Vec::new(),
        }
    }
}

/// Lowers nodes of one body into a unit.
struct Lowering<'a> {
    module: Desugarer<'a>,
    unit: &'a mut Unit,
    body: &'a Body,
    /// The kernel variable of each local, made when it is first met.
    variables: Vec<Option<VariableId>>,
    /// Whether patterns and local bindings force their values, unless they say otherwise.
    is_strict: bool,
    /// The parts of the current clause's patterns that are matched after the rest.
    tests: Tests,
    /// The parts of a pattern binding that get a variable for their whole value.
    named_patterns: Vec<(hir::PatId, VariableId)>,
}

/// The text and the construct that generated nodes are made for.
#[derive(Clone, Copy)]
struct Sugar(Span, Construct);

/// The origin of a new node: a source node's, or a new one.
trait Source: Copy {
    fn origin(self, unit: &mut Unit) -> Origin;
}

impl Source for Origin {
    fn origin(self, _: &mut Unit) -> Origin {
        self
    }
}

impl Source for Sugar {
    fn origin(self, unit: &mut Unit) -> Origin {
        unit.generated(self.0, self.1)
    }
}

impl From<Origin> for Sugar {
    fn from(origin: Origin) -> Sugar {
        Sugar(origin.span, origin.construct)
    }
}

impl Lowering<'_> {
    /// The origin of the node that stands for `source`.
    fn own<T: Stored>(&self, source: Idx<T>, construct: Construct) -> Origin {
        Origin::new(self.body.id(source), self.body.span(source), construct)
    }

    fn add<T: Node>(&mut self, node: T, source: impl Source) -> Idx<T> {
        let origin = source.origin(self.unit);
        self.unit.add(node, origin)
    }

    fn annotation<T: Stored>(&self, source: Idx<T>) -> Option<Box<Annotation>> {
        self.module.annotations.get(&self.body.id(source)).cloned().map(Box::new)
    }

    fn variable(&mut self, local: hir::LocalId) -> VariableId {
        self.variables[hir::index(local)].unwrap_or_else(|| {
            let origin = self.own(local, Construct::Written);
            let variable = self.add(Variable::new(self.body[local].name), origin);
            *self.variables[hir::index(local)].insert(variable)
        })
    }

    fn fresh(&mut self, name: &str, sugar: Sugar) -> VariableId {
        self.add(Variable::new(name), sugar)
    }

    fn var(&mut self, variable: VariableId, sugar: Sugar) -> ExprId {
        self.add(Expr::Var(variable), sugar)
    }

    /// The dialect's namesake of the standard `function`, applied to `arguments`.
    fn call(&mut self, function: Name, arguments: Vec<ExprId>, origin: Origin) -> ExprId {
        let function = match (self.module.dialect, function) {
            (Dialect::Subtyping, known::ENUM_FROM) => {
                ModuleId::bundled("Tylab.Subtyped").name("countFrom")
            }
            (Dialect::Subtyping, known::ENUM_FROM_TO) => {
                let [haskell, thesis] = ["Subtyping.Prelude", "Subtyping"]
                    .map(|prelude| ModuleId::bundled(prelude).name("countUpTo"));
                if self.module.env.value(haskell).is_some() { haskell } else { thesis }
            }
            _ => Name::new(self.module.sugar, function.ident()),
        };
        self.apply(Expr::Global(function), arguments, origin)
    }

    /// `head arguments`, where nobody wrote `head`.
    fn apply(&mut self, head: Expr, arguments: Vec<ExprId>, source: impl Source) -> ExprId {
        let origin = source.origin(self.unit);
        let head = self.add(head, Sugar::from(origin));
        if arguments.is_empty() { head } else { self.add(Expr::Apply(head, arguments), origin) }
    }

    fn matching(
        &mut self,
        scrutinees: Vec<ExprId>,
        clauses: Vec<Clause>,
        exhausted: Exhausted,
        source: impl Source,
    ) -> ExprId {
        self.add(Expr::Match(Match::new(scrutinees, clauses, exhausted)), source)
    }

    /// A match of one value against one pattern.
    fn unpack(
        &mut self,
        (value, pattern): (ExprId, PatternId),
        body: ExprId,
        exhausted: Exhausted,
        source: impl Source,
    ) -> ExprId {
        self.matching(vec![value], vec![Clause::new(vec![pattern], body)], exhausted, source)
    }

    /// A match of one value against a pattern that the user wrote.
    fn bind(
        &mut self,
        (value, pattern): (ExprId, hir::PatId),
        body: ExprId,
        exhausted: Exhausted,
        source: impl Source,
    ) -> ExprId {
        let clause = self.clause(&[pattern], body);
        self.matching(vec![value], vec![clause], exhausted, source)
    }

    fn wildcard(&mut self, sugar: Sugar) -> PatternId {
        self.add(Pattern::Wildcard, sugar)
    }
}
