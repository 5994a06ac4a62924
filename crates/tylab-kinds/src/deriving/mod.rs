//! Derived instances. Each request gets a strategy, the strategy says what the methods need, and
//! the needs give the instance's context, or are checked against the one that is written.

mod clause;
mod context;
mod generic;
mod stock;
mod strategy;
mod via;

use tylab_diagnostics::{Diagnostic, Span};
use tylab_types::{Instance, InstanceOrigin, Name, Overlap, Symbol, Table, Ty, Types};

use crate::associated::default_equations;
use crate::checker::{Checker, Checks, Fault};
use crate::instances::Headers;
use crate::obligation::Obligation;

/// A class in a `deriving` clause, or a `deriving instance`. Its types are in one table with those
/// of all others in the module.
struct Request {
    name: Name,
    owner: Symbol,
    span: Span,
    class: Name,
    /// The class applied to all its arguments.
    head: Ty,
    /// The last of those, whose instance this is.
    subject: Ty,
    /// The rigid variables of the head, the context and the type after `via`.
    variables: Types,
    /// As written, or as far as it has been inferred.
    context: Types,
    infers_context: bool,
    is_standalone: bool,
    overlap: Overlap,
    /// As written, until one is chosen.
    strategy: Option<Strategy>,
    obligations: Vec<Obligation>,
}

/// Where the methods of a derived instance come from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Strategy {
    Stock,
    AnyClass,
    /// Stands for `Via` the newtype's field, until that is known.
    Newtype,
    Via(Ty),
}

impl Request {
    fn instance(&self, table: &Table) -> Option<Instance> {
        let header = table.freeze_over(&self.variables, &self.context, self.head);
        let mut instance = Instance::new(self.name, header)?;
        (instance.is_derived, instance.overlap) = (true, self.overlap);
        instance.origin = match self.strategy? {
            Strategy::Stock => InstanceOrigin::Stock,
            Strategy::AnyClass => InstanceOrigin::AnyClass,
            Strategy::Via(ty) => InstanceOrigin::Via(table.freeze_over(&self.variables, &[], ty)),
            Strategy::Newtype => return None,
        };
        Some(instance)
    }
}

impl Checker<'_> {
    /// Adds the derived instances. `written` loses the headers of standalone ones whose contexts
    /// are not theirs to check.
    pub(crate) fn derive(&mut self, written: &mut Headers) {
        let mut table = Table::new();
        let mut requests = self.requests_of_clauses(&mut table);
        requests.extend(self.standalone_requests(&mut table, written));
        let mut is_spent = false;
        let first = self.env.own().instances().len();
        requests.retain_mut(|request| {
            let outcome = self.admit(&mut table, request);
            self.check_size(&table, request, &mut is_spent);
            self.settle(request.owner, outcome).is_some()
        });
        self.settle_contexts(&mut table, &mut requests, first);
        if let Some(last) = requests.last() {
            self.check_size(&table, last, &mut is_spent);
        }
    }

    /// A table that has passed a limit solves nothing any more, so that is reported, once.
    fn check_size(&mut self, table: &Table, request: &Request, is_reported: &mut bool) {
        if table.exceeded().is_some() && !*is_reported {
            let message = "the derived instances of this module pass the limit on type size";
            let error = Diagnostic::error(tylab_infer::codes::TYPE_SIZE, request.span, message);
            self.diagnostics.push(error.owned_by(request.owner));
            *is_reported = true;
        }
    }

    /// Adds the instance with the context that it has so far, and finds its obligations.
    fn admit(&mut self, table: &mut Table, request: &mut Request) -> Checks<()> {
        let strategy = self.choose_strategy(table, request)?;
        request.strategy = Some(strategy);
        let equations = match strategy {
            Strategy::Stock => Vec::from_iter(self.derive_stock(table, request)?),
            Strategy::Via(ty) => self.derive_via(table, request, ty)?,
            Strategy::AnyClass | Strategy::Newtype => {
                let methods = self.env.class(request.class).map_or(&[][..], |it| &it.methods);
                let obligation = |it| Obligation::of_default(&self.env, table, request.head, it);
                request.obligations.extend(methods.iter().filter_map(obligation));
                let header = table.freeze_over(&request.variables, &[], request.head);
                default_equations(&self.env, request.class, &header)
            }
        };
        if request.infers_context {
            let superclasses = self.env.superclasses(table, request.head);
            request.obligations.insert(0, Obligation::new(superclasses));
        }
        self.add_instance(request.instance(table).ok_or(Fault::REPORTED)?, request.span)?;
        if strategy == Strategy::AnyClass {
            self.warn_of_missing_methods(request.class, &[], request.span, request.owner);
        }
        for equation in equations {
            // Two equations of `Rep` agree wherever both apply, so none is compared with the others.
            if strategy == Strategy::Stock {
                self.env.add_equation(equation);
            } else {
                let outcome = self.add_equation(equation, request.span);
                self.settle(request.owner, outcome);
            }
        }
        Ok(())
    }
}
