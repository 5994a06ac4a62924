//! Derived instances: their least contexts, found as a fixed point, and the check of written ones.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::{self as hir, TypeDecl};
use tylab_syntax::Extension;
use tylab_types::{
    Instance, Matching, Name, Reduction, Symbol, Table, Ty, Type, Types, known, limits,
};

use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::derivable::{Needs, constructors, higher_kinded};
use crate::instances::Headers;
use crate::validity::show;

/// A class in a `deriving` clause.
struct Request {
    class: Name,
    data: Name,
    span: Span,
    variables: Types,
    head: Ty,
    /// What the methods and the superclasses ask of the fields and the head.
    needs: Vec<Ty>,
    context: Types,
    /// The requests whose needs were reduced by this one's context.
    users: FxHashSet<usize>,
}

impl Checker<'_> {
    pub(crate) fn derive(&mut self, written: &Headers) {
        let (module, mut table, mut requests) = (self.module, Table::new(), Vec::new());
        for deriving in &module.deriving {
            let name = module.id.name(deriving.owner);
            let declaration = module.types.values().find(|it| it.name == name);
            let Some(declaration) = declaration.filter(|_| self.kinds.contains_key(&name)) else {
                continue;
            };
            for id in deriving.classes.iter().map(|it| it.class) {
                let span = deriving.body.span(id);
                let outcome = match deriving.body[id] {
                    hir::Type::Con(known::TYPEABLE) | hir::Type::Error => continue,
                    hir::Type::Con(class) => self.request(&mut table, class, declaration, span),
                    _ => Err(Fault::new(
                        codes::NOT_DERIVABLE,
                        span,
                        "only the name of a class can be derived",
                    )),
                };
                requests.extend(self.settle(declaration.name.ident(), outcome));
            }
        }
        let unmet = self.solve(&mut table, &mut requests);
        for (request, unmet) in requests.iter().zip(unmet) {
            let outcome = self.add_derived(&mut table, request);
            let unmet = unmet
                .map_or(Ok(()), |it| Err(needs_instance(&table, request.head, it, request.span)));
            self.settle(request.data.ident(), outcome.and(unmet));
        }
        if module.is_interface {
            return;
        }
        for (id, header) in written.iter().filter(|(id, _)| module.instances[*id].derived.is_some())
        {
            let opened = table.skolemise_scheme(header);
            let outcome = self.check_standalone(
                &mut table,
                opened.body,
                &opened.context,
                module.instances[id].head_span,
            );
            self.settle(module.instances[id].owner, outcome);
        }
    }

    fn request(
        &self,
        table: &mut Table,
        class: Name,
        declaration: &TypeDecl,
        span: Span,
    ) -> Checks<Request> {
        let (name, body) = (declaration.name, &declaration.body);
        let data = self.env.data_type(name).ok_or(Fault::REPORTED)?;
        self.check_derivable(class, data, span)?;
        if data.constructors.is_empty() && higher_kinded(class).is_none() {
            self.require_for_deriving(
                Extension::EmptyDataDeriving,
                "deriving for a type without constructors",
                span,
            )?;
        }
        let constructors = constructors(&self.env, data);
        if let Some(it) = constructors.clone().find(|it| it.matching != Matching::Plain) {
            let message = format!(
                "`{class}` cannot be derived here, since `{}` hides or refines types",
                it.name
            );
            let note = "a standalone `deriving instance`, under `StandaloneDeriving`, may do";
            return Err(Diagnostic::error(codes::NOT_DERIVABLE, span, message).note(note).into());
        }
        let named = |at: usize| body[declaration.params].get(at).map(|&it| body[it].name);
        let mut variables: Types = data
            .kind
            .arguments()
            .enumerate()
            .map(|(at, kind)| table.rigid(named(at), kind, 0))
            .collect();
        variables.truncate(variables.len() - usize::from(higher_kinded(class).is_some()));
        let constructor = table.con(name, data.kind);
        let ty = table.apps(constructor, &variables);
        let head = table.predicate(class, &[ty]);
        let mut needs = self.env.superclasses(table, head).to_vec();
        for constructor in constructors {
            needs.extend(
                self.needs_of(table, class, constructor, ty, span)?
                    .map(|it| it.needs)
                    .unwrap_or_default(),
            );
        }
        let (context, users) = Default::default();
        Ok(Request { class, data: name, span, variables, head, needs, context, users })
    }

    /// Grows the contexts until they entail the needs. Gives, for each request, a need that none can.
    fn solve(&self, table: &mut Table, requests: &mut [Request]) -> Vec<Option<Ty>> {
        let positions: FxHashMap<(Name, Name), usize> =
            requests.iter().enumerate().map(|(at, it)| ((it.class, it.data), at)).collect();
        let mut unmet = vec![None; requests.len()];
        // Rounds go in source order, and after the first take only what a change bears on.
        let mut due: BTreeSet<(usize, usize)> = (0..requests.len()).map(|at| (0, at)).collect();
        while let Some((round, at)) = due.pop_first() {
            let before = requests[at].context.len();
            unmet[at] = self.reduce_needs(table, requests, at, &positions).err();
            if requests[at].context.len() > before {
                let users = requests[at].users.iter();
                due.extend(users.map(|&user| (round + usize::from(user <= at), user)));
            }
        }
        unmet
    }

    fn reduce_needs(
        &self,
        table: &mut Table,
        requests: &mut [Request],
        at: usize,
        positions: &FxHashMap<(Name, Name), usize>,
    ) -> Result<(), Ty> {
        let mut pending: Vec<(Ty, usize)> =
            requests[at].needs.iter().rev().map(|&it| (it, 0)).collect();
        let mut seen = FxHashSet::default();
        while let Some((need, depth)) = pending.pop() {
            let (class, arguments) =
                table.as_named(need).filter(|_| depth <= limits::INSTANCE_DEPTH).ok_or(need)?;
            let &[argument] = arguments.as_slice() else { return Err(need) };
            if !seen.insert((class, table.view(argument))) {
                continue;
            }
            if is_distinct_variables(table, argument) {
                let context = &mut requests[at].context;
                if !context.iter().any(|&known| table.equal(known, need)) {
                    context.push(need);
                }
                continue;
            }
            let derived = table
                .as_named(argument)
                .and_then(|(data, types)| Some((*positions.get(&(class, data))?, types)));
            let context = match (derived, self.env.reduce(table, need)) {
                (None, Reduction::Instance(_, opened)) => opened.context,
                (Some((other, types)), _) => {
                    let Request { variables, context, users, .. } = &mut requests[other];
                    users.insert(at);
                    let pairs: Vec<_> = variables.iter().copied().zip(types).collect();
                    context.iter().map(|&it| table.substitute(it, &pairs)).collect()
                }
                _ => return Err(need),
            };
            pending.extend(context.into_iter().map(|it| (it, depth + 1)));
        }
        Ok(())
    }

    fn add_derived(&mut self, table: &mut Table, request: &Request) -> Checks<()> {
        let mut context = request.context.clone();
        let implied: Vec<Ty> = context
            .iter()
            .flat_map(|&it| self.env.with_superclasses(table, &[it]).split_off(1))
            .collect();
        context.retain(|it| !implied.iter().any(|&other| table.equal(*it, other)));
        let header = table.freeze_over(&request.variables, &context, request.head);
        let name = Symbol::new(&format!(
            "deriving {}.{} {}",
            request.class.module(),
            request.class,
            request.data
        ));
        let mut instance =
            Instance::new(self.module.id.name(name), header).ok_or(Fault::REPORTED)?;
        instance.is_derived = true;
        self.add_instance(instance, request.span)
    }

    /// `deriving instance`: the context is written, and has to be enough.
    fn check_standalone(
        &self,
        table: &mut Table,
        head: Ty,
        context: &[Ty],
        span: Span,
    ) -> Checks<()> {
        let (class, arguments) = table.as_named(head).ok_or(Fault::REPORTED)?;
        let data = arguments.last().and_then(|&ty| self.env.data_type(table.as_named(ty)?.0));
        let data = data.ok_or_else(|| {
            Fault::new(
                codes::NOT_DERIVABLE,
                span,
                "only an instance for a data type can be derived",
            )
        })?;
        self.check_derivable(class, data, span)?;
        constructors(&self.env, data).try_for_each(|constructor| {
            if let Some(reason) = self.obstacle(table, class, constructor, arguments[0], context) {
                let message =
                    format!("`{class}` cannot be derived: `{}` {reason}", constructor.name);
                return Err(Fault::new(codes::NOT_DERIVABLE, span, message));
            }
            let outside = table.refinements();
            let outcome =
                self.needs_of(table, class, constructor, arguments[0], span).and_then(|needs| {
                    let Some(Needs { needs, mut givens }) = needs else { return Ok(()) };
                    givens.extend_from_slice(context);
                    let unmet = needs
                        .into_iter()
                        .find(|&need| self.env.entail(table, &givens, need).is_none());
                    unmet.map_or(Ok(()), |need| Err(needs_instance(table, head, need, span)))
                });
            table.forget_refinements(outside);
            outcome
        })
    }
}

/// Whether `ty` is like `a` or `f a`. An inferred context may constrain nothing else.
fn is_distinct_variables(table: &Table, ty: Ty) -> bool {
    let (head, mut parts) = table.spine(ty);
    parts.push(head);
    parts.iter().all(|&it| matches!(table.view(it), Type::Rigid(_)))
        && table.free_variables(&parts).len() == parts.len()
}

fn needs_instance(table: &Table, head: Ty, need: Ty, span: Span) -> Fault {
    let (head, need) = (show(table, head), show(table, need));
    let message = format!("deriving `{head}` needs an instance `{need}`, and there is none");
    Fault::new(codes::DERIVING_NEEDS_INSTANCE, span, message)
}
