//! TOP as an engine on kernel terms, for a language of one's own.
//!
//! `rules.rs` makes the constraints, `heuristics.rs` chooses which to blame, `repairs.rs` looks for a
//! change that mends the program, and `messages.rs` and `edits.rs` present what was found.

mod edits;
mod heuristics;
mod messages;
mod reason;
mod repairs;
mod rules;

use tylab_diagnostics::Phase;
use tylab_infer::Infer;
use tylab_kernel::{Engine, Group, Unit};
use tylab_types::{Name, Scheme};

use self::reason::{Call, Reason};
use self::rules::Rules;
use crate::{Collector, Eager, Order, Problem, Schemes, Solution, Solver};

/// Hindley-Milner inference with classes, which blames the likeliest mistake and proposes repairs.
///
/// It accepts what Algorithm W accepts, with the same types. On an error it tries a
/// [sibling](Self::siblings) in the place of a name, and for an application another order of the
/// arguments, one more or one fewer, and a tuple for several or the reverse. A repair counts only
/// if it removes the error in context.
///
/// A repair comes with [edits](tylab_diagnostics::Fix) if the [source](Infer::with_source) is given
/// and names and arguments have spans of their own.
///
/// ```
/// use tylab_kernel::{Engine, Unit};
/// use tylab_solver::Top;
/// use tylab_types::{Env, Scheme};
///
/// let mut env = Env::default();
/// env.declare("first", Scheme::parse("(a, b) -> a")?);
/// env.declare("second", Scheme::parse("(a, b) -> b")?);
///
/// // oops = if first (1, True) then 2 else 3
/// let mut unit = Unit::new();
/// let (one, yes) = (unit.term(1), unit.term(true));
/// let pair = unit.tuple([one, yes]);
/// let test = unit.apply("first", [pair]);
/// let oops = unit.conditional(test, 2, 3);
/// unit.define("oops", oops);
///
/// let outcome = Top::new().siblings(["first", "second"]).check(&env, &unit);
/// assert_eq!(outcome.diagnostics[0].message, "`first` does not fit here, but `second` does");
/// # Ok::<(), tylab_types::ParseError>(())
/// ```
#[derive(Clone, Default, Debug)]
pub struct Top {
    order: Order,
    siblings: Vec<Vec<Name>>,
}

impl Top {
    /// The engine without siblings.
    pub fn new() -> Top {
        Top::default()
    }

    /// Says that these top-level variables or constructors are often taken for each other.
    #[must_use]
    pub fn siblings(mut self, names: impl IntoIterator<Item: Into<Name>>) -> Top {
        self.siblings.push(names.into_iter().map(Into::into).collect());
        self
    }

    /// Sets the order of the constraints, which decides what the heuristics leave open.
    #[must_use]
    pub fn order(self, order: Order) -> Top {
        Top { order, ..self }
    }

    /// Collects the constraints of a group, and solves them with a type graph.
    fn by_type_graph(&self, cx: &mut Infer<'_>, unit: &Unit, group: &Group) {
        let (errors, wanted) = (cx.error_count(), cx.wanted().len());
        let collector = Collector::new(cx);
        let (schemes, collector, calls) = Rules::top_level(cx, unit, group, collector);
        let tree = collector.finish(cx);
        if cx.error_count() > errors {
            return give_up(cx, unit, group, wanted);
        }
        tree.explain(cx, self.order);
        let mut problem = Problem::from_tree(&tree, self.order);
        // With the signature known from the start, each mistake in the body fails on its own.
        problem.hoist(|item| item.reason == Some(Reason::Definition));

        let program = Program { unit, calls: &calls, siblings: &self.siblings };
        let solver = Solver::Greedy.or(Solver::type_graph(heuristics::all(program)));
        let solution = solver.solve(cx, &problem, |error| messages::describe(program, error));
        match cx.error_count() > errors {
            true => give_up(cx, unit, group, wanted),
            false => define(cx, unit, group, &schemes, &solution),
        }
    }
}

/// What heuristics and messages know of the program.
#[derive(Clone, Copy)]
struct Program<'a> {
    unit: &'a Unit,
    calls: &'a [Call],
    siblings: &'a [Vec<Name>],
}

impl Engine for Top {
    fn infer(&self, cx: &mut Infer<'_>, unit: &Unit) {
        let Some(unit) = &unit.admit(cx) else { return };
        cx.set_rank_one(true);
        for (binding, signature) in unit.groups().iter().flat_map(|group| unit.signed(group)) {
            unit.enter_binding(cx, binding);
            let ty = cx.annotation(signature);
            cx.record_type(unit.site(binding.variable).node, ty);
            if let Some(name) = unit[binding.variable].global {
                cx.define(name, ty);
            }
        }
        for group in unit.groups() {
            let is_settled = !cx.is_tracing() && eagerly(cx, unit, group);
            if !is_settled {
                self.by_type_graph(cx, unit, group);
            }
        }
    }
}

/// Unifies while walking, and says whether that settled the group. If not, `cx` is as it was.
fn eagerly(cx: &mut Infer<'_>, unit: &Unit, group: &Group) -> bool {
    let (errors, wanted, checkpoint) = (cx.error_count(), cx.wanted().len(), cx.checkpoint());
    let (schemes, sink, _) = Rules::top_level(cx, unit, group, Eager::default());
    if !sink.failed() && cx.error_count() == errors || cx.table.exceeded().is_some() {
        cx.commit(checkpoint);
        define(cx, unit, group, &schemes, &Solution::default());
        return true;
    }
    let mut unsupported = cx.rollback(checkpoint);
    unsupported.retain(|diagnostic| diagnostic.code.phase() == Phase::Unsupported);
    if unsupported.is_empty() {
        return false;
    }
    for diagnostic in unsupported {
        cx.report(diagnostic);
    }
    give_up(cx, unit, group, wanted);
    true
}

fn define(cx: &mut Infer<'_>, unit: &Unit, group: &Group, schemes: &Schemes, solution: &Solution) {
    for (binding, &rho) in unit.unsigned(group).zip(schemes) {
        if let Some((name, scheme)) = unit[binding.variable].global.zip(solution.scheme(rho)) {
            cx.define(name, scheme);
        }
    }
}

/// Lets later groups use a rejected one at any type, and drops the predicates that it still wants.
fn give_up(cx: &mut Infer<'_>, unit: &Unit, group: &Group, wanted_before: usize) {
    cx.take_wanted(wanted_before);
    for name in unit.unsigned(group).filter_map(|binding| unit[binding.variable].global) {
        let anything = cx.table.import(&Scheme::bottom());
        cx.define(name, anything);
    }
}
