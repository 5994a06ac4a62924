//! Types a tiny language of its own with TOP, and chooses what to blame with a heuristic of its own.

use tylab_diagnostics::{FileId, Span};
use tylab_infer::{Infer, Language, Site};
use tylab_solver::{Collector, Cure, Item, Least, Order, Problem, Sink, Solver};
use tylab_types::{Env, NodeId, Ty, known};

/// Each node has the column at which it starts.
enum Term {
    Number(u32),
    Truth(u32),
    List(u32, Vec<Term>),
}

fn site(term: &Term) -> Site {
    let (Term::Number(column) | Term::Truth(column) | Term::List(column, _)) = *term;
    Site { node: NodeId::new(0, column), span: Span::new(FileId::new("demo"), column, column + 1) }
}

/// The type rules. Each constraint's reason is a word for the message.
fn rules(cx: &mut Infer<'_>, sink: &mut impl Sink<&'static str>, term: &Term) -> Ty {
    let node = sink.open(cx);
    let (ty, reason) = match term {
        Term::Number(_) => (cx.table.named(known::INT, &[]), "number"),
        Term::Truth(_) => (cx.boolean(), "truth value"),
        Term::List(_, elements) => {
            let mut element = None;
            for term in elements {
                let found = rules(cx, sink, term);
                sink.join(cx, found, &mut element, (site(term), "element"));
            }
            let element = element.unwrap_or_else(|| cx.table.fresh());
            (cx.table.list(element), "list")
        }
    };
    let ty = sink.conclude(cx, ty, (site(term), reason));
    sink.close(cx, node);
    ty
}

fn main() {
    // [yes, 1, 2]
    let term = Term::List(0, vec![Term::Truth(1), Term::Number(6), Term::Number(9)]);
    let (env, language) = (Env::default(), Language::default());
    let is_no_element = |item: &Item<&str>| i64::from(item.reason != Some("element"));
    let judged =
        Solver::type_graph(vec![Box::new(Cure), Box::new(Least::new("elements", is_no_element))]);

    for (name, solver) in [("greedy", Solver::<_, ()>::Greedy), ("type graph", judged)] {
        let mut cx = Infer::new(&env, &language);
        let mut collector = Collector::new(&cx);
        rules(&mut cx, &mut collector, &term);
        let problem = Problem::from_tree(&collector.finish(&mut cx), Order::default());
        solver.solve(&mut cx, &problem, |error| error.plainly());
        for error in cx.finish().diagnostics {
            println!("{name}, column {}: {}", error.span.start(), error.message);
        }
    }
}
