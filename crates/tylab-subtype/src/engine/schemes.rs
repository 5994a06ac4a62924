//! The schemes of bindings: what their users see, and how that is printed.

use tylab_diagnostics::Diagnostic;
use tylab_infer::{Annotation, Member, Rejected, Site};
use tylab_kernel::{Group, VariableId};
use tylab_types::{Kind, Opened, Printer, Table, Ty, Types};

use super::typer::{Role, Typed, Typer, Use};
use crate::codes::{self, MOST_NAIVE_VARIABLES};
use crate::{Algorithm, Context, Mark};

/// Constructor variables are `f`, `g` and so on.
pub(super) fn name_constructors(table: &Table, printer: &mut Printer, variables: &[Ty]) {
    let constructors = variables.iter().filter(|&&it| table.kind(it) != Kind::STAR);
    for (&variable, number) in constructors.filter(|&&it| table.rigid_name(it).is_none()).zip(0..) {
        let (letter, round) = (['f', 'g', 'h'][number % 3], number / 3);
        printer.call(
            table,
            variable,
            &if round == 0 { letter.to_string() } else { format!("{letter}{round}") },
        );
    }
}

impl Typer<'_, '_> {
    /// *gen*: what is left of the ordering since `start` becomes the context of the members' schemes.
    /// They all have the same variables and evidence, since each may call the others.
    pub(super) fn generalise(
        &mut self,
        start: Mark,
        group: &Group,
        members: &[(VariableId, Member)],
        is_open: bool,
    ) -> Typed<Types> {
        let (unit, types) = (self.unit, Types::from_iter(members.iter().map(|it| it.1.ty)));
        let (site, is_global) = (members[0].1.binder, unit[members[0].0].global.is_some());
        // The restriction is on only for an expression that is about to be evaluated.
        let is_ground =
            is_global && group.restricted && self.cx.language().monomorphism_restriction;
        let before = self.before(start, &types);
        self.cx.step("gen", site.span, |words| {
            format!("for the type {}", words.list(types.iter().copied()))
        });
        let context = self.solve(Use { site, role: Role::Definition }, |ordering, table, _| {
            if is_ground {
                ordering.generalise_ground(table, start, &types)
            } else if is_global {
                ordering.generalise(table, start, &types)
            } else {
                ordering.generalise_local(table, start, &types, is_open)
            }
        })?;
        self.check_budget(site, &context)?;
        self.after_binding(before, site, Some((&context, &types)));
        let binders = context.variables.iter().map(|&it| self.cx.table.quantify(it)).collect();
        let mut opened = Opened::new(binders, Types::from_slice(&context.evidence), types[0]);
        let mut schemes = Types::new();
        let is_simplified_further = members.len() > 1 || self.algorithm == Algorithm::Improved;
        for &(variable, member) in members {
            opened.body = member.ty;
            self.record(variable, member.binder, &opened);
            let scheme = self.cx.table.forall(&opened.arguments, &opened.context, member.ty);
            if let Some(name) = unit[variable].global {
                let printed = match is_simplified_further && !context.evidence.is_empty() {
                    true => Some(self.printed_for_reading(site, scheme)?),
                    false => self.printed(&opened.arguments, &context, member.ty),
                };
                self.cx.define_value(name, self.cx.table.freeze(scheme).into(), printed);
            }
            schemes.push(scheme);
        }
        Ok(schemes)
    }

    fn check_budget(&mut self, site: Site, context: &Context) -> Typed {
        let count = context.variables.len();
        if self.algorithm == Algorithm::Improved || count <= MOST_NAIVE_VARIABLES {
            return Ok(());
        }
        let message = format!(
            "this type has {count} variables, which passes the naive algorithm's limit of {MOST_NAIVE_VARIABLES}"
        );
        let error = Diagnostic::error(codes::NAIVE_BUDGET, site.span, message);
        Err(self.cx.report(error.note("`--engine subtype` simplifies its orderings")))
    }

    /// A recursive use passes on the group's own variables and evidence.
    fn record(&mut self, variable: VariableId, binder: Site, opened: &Opened) {
        self.cx.record_abstraction(binder.node, 0, opened);
        for id in self.monomorphic_uses.remove(&variable).unwrap_or_default() {
            self.cx.record_instantiation(self.unit.site(id).node, opened);
        }
    }

    /// The canonical form, unless the scheme prints as that anyway.
    fn printed(&mut self, binders: &[Ty], context: &Context, ty: Ty) -> Option<String> {
        let table = &mut self.cx.table;
        if context.shown.len() == context.evidence.len()
            && binders.iter().all(|&it| table.kind(it) == Kind::STAR)
        {
            return None;
        }
        let (shown, mut printer) = (table.forall(binders, &context.shown, ty), Printer::new());
        name_constructors(table, &mut printer, binders);
        Some(printer.scheme(table, shown))
    }

    /// The canonical form of a scheme. It has the same instances, but not the variables that only
    /// keep the arithmetic inside the definition exact, or that only other members of the group need.
    fn printed_for_reading(&mut self, site: Site, scheme: Ty) -> Typed<String> {
        let (start, instance) = (self.ordering.mark(), self.cx.table.instantiate(scheme));
        let context =
            self.solve(Use { site, role: Role::Definition }, |ordering, table, reason| {
                ordering.union(table, &instance, reason)?;
                ordering.is_for_reading = true;
                let context = ordering.generalise(table, start, &[instance.body]);
                ordering.is_for_reading = false;
                context
            })?;
        let binders: Types =
            context.variables.iter().map(|&it| self.cx.table.quantify(it)).collect();
        let printed = self.printed(&binders, &context, instance.body);
        let scheme = self.cx.table.forall(&binders, &context.shown, instance.body);
        Ok(printed.unwrap_or_else(|| Printer::new().scheme(&self.cx.table, scheme)))
    }

    /// A signature with all that its context implies. The environment has the last word on a
    /// top-level one, since its users have read it there.
    pub(super) fn standardised(
        &mut self,
        binder: Option<VariableId>,
        signature: &Annotation,
    ) -> Typed<Ty> {
        let written = self.cx.annotation(signature);
        if signature.is_higher_rank() {
            return Err(Rejected);
        }
        let mut ty = written;
        if self.cx.table.as_forall(written).is_some_and(|it| !it.context.is_empty()) {
            let site = Site { span: signature.span(), ..Site::default() };
            ty = self.solve(Use { site, role: Role::Context }, |ordering, table, reason| {
                ordering.standardise_signature(table, written, reason)
            })?;
        }
        let Some(name) = binder.and_then(|it| self.unit[it].global) else { return Ok(ty) };
        let scheme = match self.cx.env().value(name) {
            Some(declared) if ty == written => declared.scheme.clone(),
            Some(declared) => {
                ty = self.cx.table.import(&declared.scheme);
                declared.scheme.clone()
            }
            None => self.cx.table.freeze(ty),
        };
        let printed = (signature.closed() != Some(&scheme)).then(|| signature.to_string());
        self.cx.define_value(name, scheme.into(), printed);
        Ok(ty)
    }
}
