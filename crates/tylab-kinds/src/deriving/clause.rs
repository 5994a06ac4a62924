//! Reads `deriving` clauses and standalone declarations into requests.

use rustc_hash::FxHashSet;
use tylab_diagnostics::Span;
use tylab_hir::{self as hir, DerivedClass, Deriving};
use tylab_types::{Kind, Name, Scheme, Table, Ty, Type, Types, known};

use super::{Request, Strategy};
use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::instances::{Headers, overlap_mode};
use crate::kind_errors::count;
use crate::reader::{Place, Reader};
use crate::validity::show;

/// The types of one class in a clause.
struct Parts {
    /// Without its last argument.
    class: Ty,
    /// The declared type, which may still have too many arguments or too few.
    declared: Ty,
    via: Option<Ty>,
}

fn strategy(written: hir::Strategy, via: Option<Ty>) -> Option<Strategy> {
    match written {
        hir::Strategy::Unstated => None,
        hir::Strategy::Stock => Some(Strategy::Stock),
        hir::Strategy::Newtype => Some(Strategy::Newtype),
        hir::Strategy::AnyClass => Some(Strategy::AnyClass),
        hir::Strategy::Via(_) => via.map(Strategy::Via),
    }
}

impl Checker<'_> {
    pub(super) fn requests_of_clauses(&mut self, table: &mut Table) -> Vec<Request> {
        let (module, mut requests, mut names) = (self.module, Vec::new(), FxHashSet::default());
        for deriving in &module.deriving {
            // Every type has `Typeable` already.
            let is_needed =
                |it: &&DerivedClass| deriving.body[it.class] != hir::Type::Con(known::TYPEABLE);
            for &derived in deriving.classes.iter().filter(is_needed) {
                let outcome = self.request_of_clause(table, deriving, derived);
                let Some(mut request) = self.settle(deriving.owner, outcome) else { continue };
                while !names.insert(request.name) {
                    request.name = module.id.name(format!("{}'", request.name).as_str());
                }
                requests.push(request);
            }
        }
        requests
    }

    fn request_of_clause(
        &mut self,
        table: &mut Table,
        deriving: &Deriving,
        derived: DerivedClass,
    ) -> Checks<Request> {
        let span = deriving.body.span(derived.class);
        let Parts { class, declared, via } = match self.plain_parts(table, deriving, derived) {
            Some(parts) => parts,
            None => self.read_parts(table, deriving, derived)?,
        };
        let (name, kind) = self.last_parameter(table, class, span)?;
        let subject = at_kind(table, declared, kind).ok_or_else(|| {
            let (class, data) = (show(table, class), deriving.owner);
            let message = format!(
                "`{class}` cannot be derived for `{data}`: it needs a type of kind `{kind}`"
            );
            Fault::new(codes::NOT_DERIVABLE, span, message)
        })?;
        let head = table.app(class, subject);
        let variables = table.free_variables(&[&[subject, class], via.as_slice()].concat());
        let arguments = table.spine(declared).1;
        let dropped =
            table.free_variables(arguments.get(arity(table, subject)..).unwrap_or_default());
        if let Some(&variable) = dropped.iter().find(|it| variables.contains(it)) {
            let (head, variable) = (show(table, head), show(table, variable));
            let message = format!(
                "`{head}` cannot be derived: the class leaves out `{variable}`, which is still used"
            );
            return Err(Fault::new(codes::NOT_DERIVABLE, span, message));
        }
        let text = format!("deriving {}.{name} {}", name.module(), deriving.owner);
        Ok(Request {
            name: self.module.id.name(text.as_str()),
            owner: deriving.owner,
            span,
            class: name,
            head,
            subject,
            variables,
            context: Types::new(),
            infers_context: true,
            is_standalone: false,
            overlap: overlap_mode(self.module.extensions, None),
            strategy: strategy(derived.strategy, via),
            obligations: Vec::new(),
        })
    }

    /// Nearly every clause has the name of a class, for an ordinary type. That needs no inference.
    fn plain_parts(
        &self,
        table: &mut Table,
        it: &Deriving,
        derived: DerivedClass,
    ) -> Option<Parts> {
        let body = &it.body;
        let (head, parameters) = match body[it.subject] {
            hir::Type::Apply { head, arguments } => (body[head], &body[arguments]),
            bare => (bare, &[][..]),
        };
        let (hir::Type::Con(class), hir::Type::Con(data)) = (body[derived.class], head) else {
            return None;
        };
        let (class, data) = (self.env.class(class)?, self.env.data_type(data)?);
        if data.is_family || matches!(derived.strategy, hir::Strategy::Via(_)) {
            return None;
        }
        let variable = |(&id, kind): (_, Kind)| match body[id] {
            hir::Type::Var(variable) => {
                Some(table.rigid(Some(body[variable].name), kind.erased(), 0))
            }
            _ => None,
        };
        let variables: Types =
            parameters.iter().zip(data.kind.arguments()).map(variable).collect::<Option<_>>()?;
        let (class, data) = (table.con(class.name, class.kind), table.con(data.name, data.kind));
        Some(Parts { class, declared: table.apps(data, &variables), via: None })
    }

    fn read_parts(
        &mut self,
        table: &mut Table,
        it: &Deriving,
        derived: DerivedClass,
    ) -> Checks<Parts> {
        let schemes = self.reader(&it.body).clause(it, derived)?;
        let declared = table.skolemise_scheme(&schemes[0]);
        let mut others =
            schemes[1..].iter().map(|it| table.apply_scheme(it, &declared.arguments).body);
        Ok(Parts {
            class: others.next().ok_or(Fault::REPORTED)?,
            declared: declared.body,
            via: others.next(),
        })
    }

    /// The name of a class that lacks one argument, and the kind of that.
    fn last_parameter(&self, table: &Table, class: Ty, span: Span) -> Checks<(Name, Kind)> {
        let name = table.as_named(class).map(|(name, _)| name);
        let Some(declared) = name.and_then(|name| self.env.class(name)) else {
            if name.is_some_and(|name| self.env.kind(name).is_none()) {
                return Err(Fault::REPORTED);
            }
            let message =
                format!("`{}` is not a class, so it cannot be derived", show(table, class));
            return Err(Fault::new(codes::NOT_A_CLASS, span, message));
        };
        let lacking: Vec<Kind> = declared.kind.arguments().skip(arity(table, class)).collect();
        match lacking[..] {
            [kind] => Ok((declared.name, kind)),
            _ => {
                let message = format!(
                    "a derived class must lack exactly one argument, but `{}` lacks {}",
                    show(table, class),
                    count(lacking.len())
                );
                Err(Fault::new(codes::NOT_DERIVABLE, span, message))
            }
        }
    }

    pub(super) fn standalone_requests(
        &mut self,
        table: &mut Table,
        all: &mut Headers,
    ) -> Vec<Request> {
        let (module, mut requests) = (self.module, Vec::new());
        for (id, written) in module.instances.iter() {
            let Some(standalone) = written.derived else { continue };
            let outcome = self.standalone_request(table, written, standalone);
            let Some(Some((request, header))) = self.settle(written.owner, outcome) else {
                continue;
            };
            if !request.infers_context {
                all.insert(id, header);
            }
            requests.push(request);
        }
        requests
    }

    fn standalone_request(
        &mut self,
        table: &mut Table,
        written: &hir::Instance,
        standalone: hir::Standalone,
    ) -> Checks<Option<(Request, Scheme)>> {
        if written.class == known::TYPEABLE {
            return Ok(None);
        }
        let mut reader = self.reader(&written.body);
        let (header, via) = reader.standalone_header(written, standalone.strategy)?;
        let opened = table.skolemise_scheme(&header);
        let via = via.map(|it| table.apply_scheme(&it, &opened.arguments).body);
        let (class, arguments) = table.as_named(opened.body).ok_or(Fault::REPORTED)?;
        let subject = match (arguments.last(), standalone.strategy) {
            (Some(&last), _) => last,
            (None, hir::Strategy::AnyClass | hir::Strategy::Unstated) => table.tuple(&[]),
            (None, _) => {
                let message =
                    format!("`{class}` has no parameter, so only `anyclass` can derive it");
                return Err(Fault::new(codes::NOT_DERIVABLE, written.head_span, message));
            }
        };
        let request = Request {
            name: written.name,
            owner: written.owner,
            span: written.head_span,
            class,
            head: opened.body,
            subject,
            variables: opened.arguments,
            context: opened.context,
            infers_context: standalone.infers_context,
            is_standalone: true,
            overlap: overlap_mode(self.module.extensions, written.overlap),
            strategy: strategy(standalone.strategy, via),
            obligations: Vec::new(),
        };
        Ok(Some((request, header)))
    }
}

impl Reader<'_> {
    /// The declared type, the class and any type after `via`, each over all the clause's variables.
    fn clause(&mut self, deriving: &Deriving, derived: DerivedClass) -> Checks<Vec<Scheme>> {
        let mut written = vec![deriving.subject, derived.class];
        if let hir::Strategy::Via(ty) = derived.strategy {
            written.push(ty);
        }
        for &id in &written {
            let any = self.kinds.fresh();
            self.kind_check(id, any)?;
        }
        self.leave_open(deriving.vars);
        let binders = self.variables(deriving.vars);
        let scheme =
            |id| self.ty(id, Place::Argument).map(|it| self.table.freeze_over(&binders, &[], it));
        written.into_iter().map(scheme).collect()
    }
}

fn arity(table: &Table, ty: Ty) -> usize {
    table.spine(ty).1.len()
}

/// `ty` applied to new variables until it has all its arguments.
pub(super) fn saturated(table: &mut Table, ty: Ty) -> Ty {
    let kinds = table.kind(ty).arguments();
    let variables: Types = kinds.map(|kind| table.rigid(None, kind.erased(), 0)).collect();
    table.apps(ty, &variables)
}

/// `ty` without its last `count` arguments, if those are distinct variables that the rest lacks.
pub(super) fn without_variables(
    table: &mut Table,
    mut ty: Ty,
    count: usize,
) -> Option<(Ty, Types)> {
    let mut dropped = Types::new();
    for _ in 0..count {
        let Type::App(rest, last) = table.view(ty) else { return None };
        let (Type::Rigid(last), rest) = (table.view(last), table.expand(rest)) else {
            return None;
        };
        if table.free_variables(&[rest]).contains(&last) {
            return None;
        }
        dropped.insert(0, last);
        ty = rest;
    }
    Some((ty, dropped))
}

/// The declared type with as many arguments as leave it this kind.
fn at_kind(table: &mut Table, declared: Ty, kind: Kind) -> Option<Ty> {
    let whole = saturated(table, declared);
    let (subject, _) = without_variables(table, whole, kind.arguments().count())?;
    table.kind(subject).agrees(kind).then_some(subject)
}
