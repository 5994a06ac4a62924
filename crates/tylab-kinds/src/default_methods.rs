//! Default methods: those with signatures of their own, and what using a default asks of an instance.

use rustc_hash::FxHashSet;
use tylab_diagnostics::Diagnostic;
use tylab_hir::{self as hir, List, Module, SignatureId, TypeVarId, Value, ValueKind, index};
use tylab_types::{Class, Env, Method, Name, Scheme};

use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::instances::Headers;
use crate::obligation::{Obligation, Prover, method_at};
use crate::reader::Reader;
use crate::validity::show;

pub(crate) fn undefined_methods<'c>(
    class: &'c Class,
    defined: &[(Name, hir::ValueId)],
) -> impl Iterator<Item = &'c Method> + use<'c> {
    let defined: FxHashSet<Name> = defined.iter().map(|&(name, _)| name).collect();
    class.methods.iter().filter(move |method| !defined.contains(&method.name))
}

/// The type of `value`, if it is a default method with a signature of its own.
pub(crate) fn signature_of<'e>(env: &'e Env, module: &Module, value: &Value) -> Option<&'e Scheme> {
    let ValueKind::DefaultMethod { class, method, .. } = value.kind else { return None };
    let methods = &env.class(module.types[class].name)?.methods;
    methods.iter().find(|it| it.name == method)?.default_signature.as_ref()
}

impl Checker<'_> {
    /// Gives each class the types that `default` signatures give its methods.
    pub(crate) fn default_signatures(&mut self) {
        let module = self.module;
        for &id in &module.default_signatures {
            let value = &module.values[id];
            let ValueKind::DefaultMethod { class, method, vars } = value.kind else { continue };
            let Some(mut class) = self.env.class(module.types[class].name).cloned() else {
                continue;
            };
            let Some(written) = value.signature(value.definitions[0]) else { continue };
            let outcome = self.reader(&value.body).default_signature(&class, method, vars, written);
            let signature = self.settle(value.owner, outcome);
            if signature.is_none() {
                self.broken.insert(id);
            }
            class.methods.iter_mut().filter(|it| it.name == method).for_each(|it| {
                it.default_signature.clone_from(&signature);
            });
            self.env.add_class(class);
        }
    }

    /// A default is applied to the instance's own dictionary, so the solver must choose that. With
    /// a signature of its own, it needs that signature's context too.
    pub(crate) fn check_defaults(&mut self, headers: &Headers) {
        let module = self.module;
        for (id, header) in headers.iter().filter(|(id, _)| module.instances[*id].derived.is_none())
        {
            let written = &module.instances[id];
            let outcome = self.check_defaults_of(written, header);
            self.settle(written.owner, outcome);
        }
    }

    fn check_defaults_of(&mut self, written: &hir::Instance, header: &Scheme) -> Checks<()> {
        let (env, table) = (&self.env, &mut self.tables.types);
        let Some(class) = env.class(written.class) else { return Ok(()) };
        // The defaults of a bundled class are not read for a check.
        let has_default = |it: &&Method| it.body.is_some() || class.name.module().is_bundled();
        let defaulted: Vec<&Method> =
            undefined_methods(class, &written.methods).filter(has_default).collect();
        if defaulted.is_empty() {
            return Ok(());
        }
        let opened = table.skolemise_scheme(header);
        if let tylab_types::Reduction::Overlap(first, second) = env.reduce(table, opened.body) {
            let head = show(table, opened.body);
            let message = format!("two instances apply to `{head}`, for its default methods");
            let error = Diagnostic::error(tylab_infer::codes::OVERLAP, written.head_span, message);
            return Err(error
                .note(format!("they are `{}` and `{}`", first.header, second.header))
                .into());
        }
        let obligation = |method| Obligation::of_default(env, table, opened.body, method);
        let obligations: Vec<Obligation> = defaulted.into_iter().filter_map(obligation).collect();
        if obligations.is_empty() {
            return Ok(());
        }
        let left = Prover::new(env).unmet(table, &opened.context, &obligations);
        let Some((need, method)) = left.first().and_then(|it| Some((it.predicate, it.method?)))
        else {
            return Ok(());
        };
        let (head, need) = (show(table, opened.body), show(table, need));
        let message =
            format!("in `{head}`, the default of `{method}` needs `{need}`, which does not hold");
        let error = Diagnostic::error(codes::DEFAULT_SIGNATURE, written.head_span, message);
        Err(error.note(format!("define `{method}` here, or provide what its default needs")).into())
    }
}

impl Reader<'_> {
    /// `forall parameters own. (Class parameters, context) => type`. Only its context may differ
    /// from the method's.
    fn default_signature(
        &mut self,
        class: &Class,
        method: Name,
        parameters: List<TypeVarId>,
        written: SignatureId,
    ) -> Checks<Scheme> {
        let (body, declared) = (self.body, &self.env.value(method).ok_or(Fault::REPORTED)?.scheme);
        for (&variable, kind) in body[parameters].iter().zip(class.kind.arguments()) {
            self.variables[index(variable)].kind = Some(self.kinds.import(kind));
        }
        self.kind_signature(written)?;
        let (parameters, mut own) = (self.variables(parameters), self.signature(written)?);
        let head = self.table.con(class.name, class.kind);
        own.context.insert(0, self.table.apps(head, &parameters));
        own.arguments.insert_from_slice(0, &parameters);
        let scheme = self.table.freeze_over(&own.arguments, &own.context, own.body);
        let mut is_instance = |specific, general| {
            let specific = method_at(self.table, specific, &parameters).body;
            let general = self.table.apply_scheme(general, &parameters).body;
            self.table.unifiable(specific, general)
        };
        if is_instance(declared, &scheme) && is_instance(&scheme, declared) {
            return Ok(scheme);
        }
        let message =
            format!("the default signature of `{method}` must differ only in its context");
        let error =
            Diagnostic::error(codes::DEFAULT_SIGNATURE, body.span(body[written].ty), message);
        Err(error.note(format!("the method has the type `{declared}`")).into())
    }
}
