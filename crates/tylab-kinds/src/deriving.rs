//! Derived instances: which can be derived, and their least contexts, found as a fixed point.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::{self as hir, TypeDeclKind};
use tylab_syntax::Extension;
use tylab_types::{
    Constructor, DataType, Env, Instance, Kind, Matching, Name, Reduction, Symbol, Table, Ty, Type,
    Types, known, limits,
};

use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::instances::Headers;
use crate::validity::{missing, show};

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
}

/// The extension for a class whose parameter is the type without its last argument.
fn higher_kinded(class: Name) -> Option<Extension> {
    match class {
        known::FUNCTOR => Some(Extension::DeriveFunctor),
        known::FOLDABLE => Some(Extension::DeriveFoldable),
        known::TRAVERSABLE => Some(Extension::DeriveTraversable),
        _ => None,
    }
}

impl Checker<'_> {
    pub(crate) fn derive(&mut self, written: &Headers) {
        let (module, mut table, mut requests) = (self.module, Table::new(), Vec::new());
        for declaration in
            module.types.values().filter(|it| self.kinds.contains_key(&it.name)).collect::<Vec<_>>()
        {
            let TypeDeclKind::Data(data) = &declaration.kind else { continue };
            for &id in &declaration.body[data.deriving] {
                let span = declaration.body.span(id);
                let outcome = match declaration.body[id] {
                    hir::Type::Con(known::TYPEABLE) => continue,
                    hir::Type::Con(class) => {
                        self.request(&mut table, class, declaration.name, span)
                    }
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
        for (id, header) in written.iter().filter(|(id, _)| module.instances[*id].derived) {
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

    fn request(&self, table: &mut Table, class: Name, name: Name, span: Span) -> Checks<Request> {
        let data = self.env.data_type(name).ok_or(Fault::REPORTED)?;
        self.check_derivable(class, data, span)?;
        if data.constructors.is_empty() && higher_kinded(class).is_none() {
            self.require(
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
        let names =
            self.module.types.values().find(|it| it.name == name).map(|it| (&it.body, it.params));
        let named =
            |at: usize| names.and_then(|(body, params)| Some(body[*body[params].get(at)?].name));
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
        Ok(Request { class, data: name, span, variables, head, needs, context: Types::new() })
    }

    fn require(&self, extension: Extension, what: &str, span: Span) -> Checks<()> {
        match self.module.extensions.has(extension) {
            true => Ok(()),
            false => {
                Err(missing(self.module.pragma_site, extension, codes::NOT_DERIVABLE, what, span))
            }
        }
    }

    fn check_derivable(&self, class: Name, data: &DataType, span: Span) -> Checks<()> {
        let is_enumeration =
            !data.constructors.is_empty() && constructors(&self.env, data).all(|it| it.arity == 0);
        let reason = match (class, higher_kinded(class)) {
            (known::EQ | known::ORD | known::SHOW | known::READ, _) => return Ok(()),
            (known::ENUM | known::BOUNDED | known::IX, _) if is_enumeration => return Ok(()),
            (known::BOUNDED | known::IX, _) if data.constructors.len() == 1 => return Ok(()),
            (known::ENUM, _) => "it needs constructors, and only ones without fields",
            (known::BOUNDED | known::IX, _) => {
                "it needs one constructor, or only ones without fields"
            }
            (_, Some(extension)) if data.kind.arguments().last() == Some(Kind::STAR) => {
                return self.require(extension, "deriving this class", span);
            }
            (_, Some(_)) => "it needs a last parameter of kind `*`",
            _ => {
                "only Eq, Ord, Show, Read, Enum, Bounded, Ix, Functor, Foldable and Traversable can be"
            }
        };
        let message = format!("`{class}` cannot be derived for `{}`: {reason}", data.name);
        Err(Fault::new(codes::NOT_DERIVABLE, span, message))
    }

    /// What deriving `class` for `ty` asks of one constructor, unless no value of `ty` is built by it.
    /// A GADT's equalities are left in force.
    fn needs_of(
        &self,
        table: &mut Table,
        class: Name,
        constructor: &Constructor,
        ty: Ty,
        span: Span,
    ) -> Checks<Option<Needs>> {
        let last = higher_kinded(class).map(|_| table.rigid(None, Kind::STAR, 0));
        let ty = last.map_or(ty, |last| table.app(ty, last));
        let opened = match constructor.matching {
            Matching::Plain => table.instantiate_scheme(&constructor.scheme),
            _ => table.skolemise_scheme(&constructor.scheme),
        };
        let (fields, result) = table.parameters(opened.body, constructor.arity);
        if table.assume_equal(result, ty).is_err() {
            return Ok(None);
        }
        let required = constructor
            .requires
            .iter()
            .flat_map(|it| table.apply_scheme(it, &opened.arguments).context);
        let mut needs: Vec<Ty> = required.collect();
        for field in fields {
            match last {
                None => needs.push(table.predicate(class, &[field])),
                Some(last)
                    if mapped(table, class, field, table.resolve(last), true, &mut needs) => {}
                Some(_) => {
                    let message = format!(
                        "`{class}` cannot be derived: `{}` uses the last parameter where it cannot be mapped",
                        constructor.name
                    );
                    return Err(Fault::new(codes::NOT_DERIVABLE, span, message));
                }
            }
        }
        Ok(Some(Needs { needs, givens: opened.context }))
    }

    /// Grows the contexts until they entail the needs. Gives, for each request, a need that none can.
    fn solve(&self, table: &mut Table, requests: &mut [Request]) -> Vec<Option<Ty>> {
        let positions: FxHashMap<(Name, Name), usize> =
            requests.iter().enumerate().map(|(at, it)| ((it.class, it.data), at)).collect();
        let mut unmet = vec![None; requests.len()];
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for at in 0..requests.len() {
                let before = requests[at].context.len();
                unmet[at] = self.reduce_needs(table, requests, at, &positions).err();
                has_grown |= requests[at].context.len() > before;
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
                    let Request { variables, context, .. } = &requests[other];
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

    /// Why the methods of `class` for `ty` could not be typed at a constructor that hides or refines
    /// types.
    fn obstacle(
        &self,
        table: &mut Table,
        class: Name,
        constructor: &Constructor,
        ty: Ty,
        givens: &[Ty],
    ) -> Option<&'static str> {
        if constructor.matching == Matching::Plain {
            return None;
        }
        let opened = table.instantiate_scheme(&constructor.scheme);
        let (fields, result) = table.parameters(opened.body, constructor.arity);
        let shown = table.open_variables(&[result]);
        let hides = table.open_variables(&fields).iter().any(|it| !shown.contains(it));
        match class {
            known::SHOW | known::FOLDABLE => None,
            known::FUNCTOR | known::TRAVERSABLE => {
                let Type::App(rest, last) = table.view(result) else { return None };
                let others = table.open_variables(&[&[rest], &opened.context[..]].concat());
                let is_free =
                    matches!(table.view(last), Type::Var(last) if !others.contains(&last));
                (!is_free).then_some("constrains the last parameter")
            }
            _ if hides => Some("hides the type of a field"),
            known::EQ | known::ORD => None,
            _ => {
                let builds = table.unify(result, ty).is_ok()
                    && opened
                        .context
                        .iter()
                        .all(|&it| self.env.entail(table, givens, it).is_some());
                (!builds).then_some("does not build a value of every type that the instance is for")
            }
        }
    }
}

struct Needs {
    needs: Vec<Ty>,
    givens: Types,
}

fn constructors<'e>(
    env: &'e Env,
    data: &'e DataType,
) -> impl Iterator<Item = &'e Constructor> + Clone {
    data.constructors.iter().filter_map(|&name| env.constructor(name))
}

/// Whether `ty` is like `a` or `f a`. An inferred context may constrain nothing else.
fn is_distinct_variables(table: &Table, ty: Ty) -> bool {
    let (head, mut parts) = table.spine(ty);
    parts.push(head);
    parts.iter().all(|&it| matches!(table.view(it), Type::Rigid(_)))
        && table.free_variables(&parts).len() == parts.len()
}

/// Whether `class` can reach every `last` in `ty`; adds the instances that this takes to `needs`.
fn mapped(
    table: &mut Table,
    class: Name,
    ty: Ty,
    last: Ty,
    covariant: bool,
    needs: &mut Vec<Ty>,
) -> bool {
    let mentions_last = |table: &mut Table, ty| {
        let expanded = table.expand(ty);
        table.free_variables(&[expanded]).contains(&last)
    };
    if !mentions_last(table, ty) || table.exceeded().is_some() {
        return true;
    }
    let mut inside = |table: &mut Table, ty, covariant| {
        limits::recurse(|| mapped(table, class, ty, last, covariant, needs))
    };
    if let Some((parameter, result)) = table.as_fun(ty) {
        return class == known::FUNCTOR
            && inside(table, parameter, !covariant)
            && inside(table, result, covariant);
    }
    match (table.view(ty), table.as_named(ty)) {
        (Type::Forall(_), _) => {
            let opened = table.skolemise(ty);
            class == known::FUNCTOR
                && opened.context.is_empty()
                && inside(table, opened.body, covariant)
        }
        (_, Some((name, parts))) if known::tuple_arity(name).is_some() => {
            parts.into_iter().all(|part| inside(table, part, covariant))
        }
        (Type::App(functor, argument), _) if !mentions_last(table, functor) => {
            let reaches = inside(table, argument, covariant);
            needs.push(table.predicate(class, &[functor]));
            reaches
        }
        (Type::Rigid(_), _) => covariant,
        _ => false,
    }
}

fn needs_instance(table: &Table, head: Ty, need: Ty, span: Span) -> Fault {
    let (head, need) = (show(table, head), show(table, need));
    let message = format!("deriving `{head}` needs an instance `{need}`, and there is none");
    Fault::new(codes::DERIVING_NEEDS_INSTANCE, span, message)
}
