//! The contexts of derived instances: the least ones that meet their obligations, as a fixed point.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Diagnostic;
use tylab_types::{Name, Table, Ty, Type, known};

use super::{Request, Strategy};
use crate::checker::Checker;
use crate::codes;
use crate::obligation::{Prover, Unmet};
use crate::validity::show;

impl Request {
    pub(super) fn may_grow(&self) -> bool {
        self.infers_context && !self.variables.is_empty()
    }

    /// Adds to the context what the obligations leave. Gives a predicate that cannot stand there.
    fn grow(&mut self, prover: &mut Prover<'_>, table: &mut Table) -> Option<Unmet> {
        let mut fault = None;
        for left in prover.unmet(table, &self.context, &self.obligations) {
            if !self.may_assume(table, left.predicate) {
                fault.get_or_insert(left);
            } else if !self.context.iter().any(|&known| table.equal(known, left.predicate)) {
                self.context.push(left.predicate);
            }
        }
        fault
    }

    /// Whether an inferred context may have this predicate: a class applied to the instance's
    /// variables, each at most once, as in `Eq a` or `Show (f (g a))`. So inference ends.
    fn may_assume(&self, table: &Table, predicate: Ty) -> bool {
        let (class, mut pending) = table.spine(predicate);
        let mut unused = self.variables.clone();
        while let Some(part) = pending.pop() {
            let position = unused.iter().position(|&it| it == table.resolve(part));
            match (table.view(part), position) {
                (Type::App(function, argument), _) => pending.extend([function, argument]),
                (_, Some(position)) => _ = unused.swap_remove(position),
                (_, None) => return false,
            }
        }
        let is_class = match table.view(class) {
            Type::Con(name) => {
                !matches!(name, known::EQUALITY | known::COERCIBLE)
                    && table.family_arity(name).is_none()
            }
            _ => self.variables.contains(&class),
        };
        is_class && unused.len() < self.variables.len()
    }
}

impl Checker<'_> {
    /// The instances of `requests` are the module's own from the one at `first` on.
    pub(super) fn settle_contexts(
        &mut self,
        table: &mut Table,
        requests: &mut [Request],
        first: usize,
    ) {
        let mut faults = vec![None; requests.len()];
        // By derived instance, the requests whose obligations it has helped to reduce.
        let mut users: FxHashMap<Name, FxHashSet<usize>> = FxHashMap::default();
        // Rounds go in source order, and after the first take only what a change bears on.
        let growing = (0..requests.len()).filter(|&at| requests[at].may_grow());
        let mut due: BTreeSet<(usize, usize)> = growing.map(|at| (0, at)).collect();
        while let Some((round, at)) = due.pop_first() {
            let (request, mut prover) = (&mut requests[at], Prover::new(&self.env));
            prover.infers_context = true;
            let before = request.context.len();
            faults[at] = request.grow(&mut prover, table);
            for used in prover.derived {
                users.entry(used).or_default().insert(at);
            }
            if request.context.len() > before {
                self.update(table, request, first + at);
                let users = users.get(&request.name).into_iter().flatten();
                due.extend(users.map(|&user| (round + usize::from(user <= at), user)));
            }
        }
        for (at, request) in requests.iter_mut().enumerate() {
            if request.may_grow() {
                self.drop_implied(table, request, first + at);
            } else if !self.module.is_interface {
                let left =
                    Prover::new(&self.env).unmet(table, &request.context, &request.obligations);
                faults[at] = left.first().copied();
            }
            let error = faults[at].map(|it| unmet_error(table, request, it));
            self.diagnostics.extend(error.map(|it| it.owned_by(request.owner)));
        }
    }

    /// Takes from a context what the superclasses of its other predicates give.
    fn drop_implied(&mut self, table: &mut Table, request: &mut Request, position: usize) {
        let before = request.context.len();
        if before < 2 {
            return;
        }
        let implied = |&it: &Ty| self.env.with_superclasses(table, &[it]).split_off(1);
        let implied: Vec<Ty> = request.context.iter().flat_map(implied).collect();
        request.context.retain(|it| !implied.iter().any(|&other| table.equal(*it, other)));
        if request.context.len() < before {
            self.update(table, request, position);
        }
    }

    fn update(&mut self, table: &Table, request: &Request, position: usize) {
        if let Some(instance) = request.instance(table) {
            self.env.replace_instance(position, instance);
        }
    }
}

fn unmet_error(table: &Table, request: &Request, Unmet { predicate, method }: Unmet) -> Diagnostic {
    let (head, need) = (show(table, request.head), show(table, predicate));
    let sides: Vec<String> = table.spine(predicate).1.iter().map(|&it| show(table, it)).collect();
    let is_borrowed = matches!(request.strategy, Some(Strategy::Via(_)));
    match (table.head(predicate), &sides[..], method) {
        (Type::Con(relation @ (known::COERCIBLE | known::EQUALITY)), [from, to], Some(method))
            if is_borrowed =>
        {
            let message = format!("`{head}` cannot take its method `{method}` from the other type");
            Diagnostic::error(codes::NOT_COERCIBLE, request.span, message).note(match relation {
                known::COERCIBLE => format!("`{from}` and `{to}` need not have one representation"),
                _ => format!("`{from}` and `{to}` stand where a nominal role asks for equal types"),
            })
        }
        _ => {
            let message =
                format!("deriving `{head}` needs an instance `{need}`, and there is none");
            let error = Diagnostic::error(codes::DERIVING_NEEDS_INSTANCE, request.span, message);
            match (table.free_variables(&[predicate]).is_empty(), request.infers_context) {
                (true, _) => error,
                (false, true) => {
                    error.note("a standalone `deriving instance` can have that in its context")
                }
                (false, false) => error.note(format!("add `{need}` to the context")),
            }
        }
    }
}
