//! Instances of open type families and of data families.

use std::sync::Arc;

use tylab_diagnostics::Span;
use tylab_hir::{self as hir, FamilyInstance, TypeDecl};
use tylab_types::{Env, Equation, Kind, Name, Scheme, Table, Ty, Types, known};

use crate::checker::{Checker, Checks, Fault};
use crate::consistency::{check_apart, check_compatible};
use crate::families::misplaced;
use crate::instances::Headers;
use crate::reader::Reader;
use crate::unifier::KindId;
use crate::{associated, codes};

impl Checker<'_> {
    /// Adds the instances of type families, and checks all that stand in instances of classes.
    pub(crate) fn family_instances(&mut self, headers: &Headers) {
        let module = self.module;
        self.compare_imported_instances();
        let mut incomplete: Vec<(Name, Name)> = Vec::new();
        for written in &module.family_instances {
            let outcome = self.type_instance(written, headers);
            // Without the equation, correct uses of the family would look like mistakes.
            match &outcome {
                Err(Fault(None)) => _ = self.tables.shared.meaningless.insert(written.family),
                Err(Fault(Some(error)))
                    if error.code == codes::UNSUPPORTED
                        && incomplete.iter().all(|(it, _)| *it != written.family) =>
                {
                    let lack = error.message.trim_start_matches("tylab does not support ");
                    incomplete.push((written.family, known::UNKNOWN.name(lack)))
                }
                _ => {}
            }
            self.settle(written.owner, outcome);
        }
        self.associated_data(headers);
        self.associated_defaults(headers);
        for (family, lack) in incomplete {
            self.add_unknown_equation(family, lack);
        }
    }

    /// Stands in for the equations that tylab lacks: where no other applies, the result is unknown.
    /// It is named after the `lack`, which a report then gives as the cause.
    fn add_unknown_equation(&mut self, name: Name, lack: Name) {
        let (Some(family), table) = (self.env.family(name), &mut Table::new()) else { return };
        let arguments: Types = (0..family.arity).map(|_| table.rigid(None, Kind::ANY, 0)).collect();
        let head = table.family(name, family.kind, family.arity);
        let left = table.apps(head, &arguments);
        let right = table.con(lack, Kind::ANY);
        if let Some(equation) = Equation::new(table, left, right) {
            self.env.add_equation(equation);
        }
    }

    /// Two modules that do not know of each other may contradict each other.
    fn compare_imported_instances(&mut self) {
        let span = Span::new(self.module.file, 0, 0);
        for [first, second] in self.env.newly_met_families() {
            let env = &self.env;
            let mut heads: Vec<_> = second.data_instance_heads().collect();
            heads.sort_by_cached_key(|head| head.to_string());
            let of_types = second
                .equations()
                .iter()
                .map(|it| (&it.left, check_compatible(env, it, first.equations(), span)));
            let of_data = heads
                .into_iter()
                .map(|it| (it, check_apart(env, it, first.data_instance_heads(), span)));
            for (head, outcome) in of_types.chain(of_data) {
                let Err(Fault(Some(mut error))) = outcome else { continue };
                let (first, second) = (first.module(), second.module());
                error.message = format!(
                    "the imported modules `{first}` and `{second}` disagree about `{head}`"
                );
                self.diagnostics.push(*error);
            }
        }
    }

    fn type_instance(&mut self, written: &FamilyInstance, headers: &Headers) -> Checks<()> {
        let (name, span) = (written.family, written.body.span(written.equation.left));
        if written.broken {
            return Err(Fault::REPORTED);
        }
        let family =
            self.env.family(name).ok_or_else(|| not_a_family(&self.env, name, false, span))?;
        if family.closed.is_some() {
            let message = format!("`{name}` is a closed family, and can have no further instances");
            return Err(misplaced(span, message, "add the equation to its declaration"));
        }
        let enclosing = written.enclosing.map(|id| self.module.instances[id].class);
        associated::check_place(name, family.class, enclosing, span)?;
        let family = family.clone();
        let mut reader = self.reader(&written.body);
        reader.check_arity(name, family.arity, written.equation.left)?;
        reader.kind_equation(&written.equation)?;
        let equation = reader.equation(&family, &written.equation)?;
        if let Some(header) = written.enclosing.and_then(|id| headers.get(id)) {
            associated::check_arguments(&self.env, header, &equation.left, span)?;
        }
        self.add_equation(equation, written.equation.span)
    }

    /// Adds an instance of an open type family, unless it contradicts another.
    pub(crate) fn add_equation(&mut self, equation: Equation, span: Span) -> Checks<()> {
        if !self.module.is_interface {
            check_compatible(&self.env, &equation, self.env.equations(equation.family), span)?;
        }
        let module = self.module;
        if let Some(family) = self.env.family(equation.family).filter(|it| !it.injective.is_empty())
        {
            let equations =
                [self.env.equations(family.name), &[Arc::new(equation.clone())]].concat();
            let body = hir::Body::default();
            let reader = Reader::new(&self.env, &mut self.tables, &body, module.extensions);
            reader.check_injectivity(family, &equations, span)?;
        }
        self.env.add_equation(equation);
        Ok(())
    }
}

fn not_a_family(env: &Env, name: Name, wants_data: bool, span: Span) -> Fault {
    let is_data_family = env.data_type(name).is_some_and(|it| it.is_family);
    let (what, note) = match wants_data {
        _ if env.kind(name).is_none() => return Fault::REPORTED,
        false if is_data_family => {
            ("a data family", "its instances are written with `data` or `newtype`")
        }
        true if env.family(name).is_some() => {
            ("a type family", "its instances are written with `type`")
        }
        _ => ("not a family", "only a `type family` or a `data family` can have such instances"),
    };
    misplaced(span, format!("`{name}` is {what}"), note)
}

impl Reader<'_> {
    /// Checks the head of a data instance, and gives the kind that is left after its patterns.
    pub(crate) fn kind_data_instance(
        &mut self,
        declaration: &TypeDecl,
        data: &hir::Data,
        instance: &hir::DataInstance,
    ) -> Checks<KindId> {
        if !self.env.data_type(instance.family).is_some_and(|it| it.is_family) {
            return Err(not_a_family(
                self.env,
                instance.family,
                true,
                self.body.span(instance.head),
            ));
        }
        self.bind_variables(declaration.params)?;
        let applied = self.kind_applied(instance.head)?;
        let stated =
            data.result_kind.map_or(Ok(self.kinds.star), |it| self.data_result(it, false))?;
        self.kind_unify(instance.head, applied.kind, stated)?;
        Ok(stated)
    }

    /// The variables of a data instance, and the type that it declares. Parameters that only its
    /// kind mentions come last.
    pub(crate) fn data_instance_head(
        &mut self,
        declaration: &TypeDecl,
        data: &hir::Data,
        instance: &hir::DataInstance,
    ) -> Checks<(Types, Ty, Scheme)> {
        let mut patterns = self.patterns(instance.head)?;
        if let Some(written) = data.result_kind {
            let rest = self.written_scheme(written)?;
            let rest = self.kinds.export(rest);
            patterns.extend(rest.arguments().map(|kind| self.table.rigid(None, kind, 0)));
        }
        let family = self.table.con(instance.family, self.finished_kind(instance.family));
        let head = self.table.apps(family, &patterns);
        let variables = self.table.free_variables(&[head]);
        let scheme = self.table.freeze_over(&variables, &[], head);
        let others =
            self.env.data_instances(instance.family).filter(|it| it.name != declaration.name);
        let others = others.filter_map(|it| it.instance_head.as_ref());
        check_apart(self.env, &scheme, others, self.body.span(instance.head))?;
        Ok((variables, head, scheme))
    }
}
