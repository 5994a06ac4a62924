//! The schemes of bindings: what their users see, and how that is printed.

use tylab_diagnostics::Diagnostic;
use tylab_infer::{Annotation, Member, Rejected, Site};
use tylab_kernel::{Group, VariableId};
use tylab_types::{Kind, Opened, Printer, Table, Ty, Types};

use super::ordered::Ordered;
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

impl Typer<'_, '_, Ordered<'_>> {
    /// The members of a group are quantified over the same variables and evidence, since each may
    /// call the others.
    pub(super) fn schemes(
        &mut self,
        start: Mark,
        group: &Group,
        members: &[(VariableId, Member)],
    ) -> Typed<Types> {
        let (unit, types) = (self.unit, Types::from_iter(members.iter().map(|it| it.1.ty)));
        let (site, is_global) = (members[0].1.binder, unit[members[0].0].global.is_some());
        // The restriction is on only for an expression that is about to be evaluated.
        let is_ground =
            is_global && group.restricted && self.cx.language().monomorphism_restriction;
        let before = self.before(start, &types);
        let context =
            self.solve(
                Use { site, role: Role::Definition },
                |ordering, table, _| match is_ground {
                    true => ordering.generalise_ground(table, start, &types),
                    false => ordering.generalise(table, start, &types),
                },
            )?;
        self.check_budget(site, &context)?;
        self.after_binding(before, site, Some((&context, &types)));
        let binders = context.variables.iter().map(|&it| self.cx.table.quantify(it)).collect();
        let mut opened = Opened::new(binders, Types::from_slice(&context.evidence), types[0]);
        let mut schemes = Types::new();
        for &(variable, member) in members {
            opened.body = member.ty;
            self.record(variable, member.binder, &opened);
            let scheme = self.cx.table.forall(&opened.arguments, &opened.context, member.ty);
            if let Some(name) = unit[variable].global {
                let printed = match members.len() > 1 && !context.evidence.is_empty() {
                    true => Some(self.printed_alone(site, scheme)?),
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
        if self.system.algorithm == Algorithm::Improved || count <= MOST_NAIVE_VARIABLES {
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

    /// The canonical form of one member's scheme, without what only the others need.
    fn printed_alone(&mut self, site: Site, scheme: Ty) -> Typed<String> {
        let (start, instance) = (self.system.ordering.mark(), self.cx.table.instantiate(scheme));
        let context =
            self.solve(Use { site, role: Role::Definition }, |ordering, table, reason| {
                ordering.union(table, &instance, reason)?;
                ordering.generalise(table, start, &[instance.body])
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
