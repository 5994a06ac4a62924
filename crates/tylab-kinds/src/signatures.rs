//! The types that bindings declare or mention, and those that methods get from their classes.

mod pattern_synonyms;
mod type_arguments;

use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::{
    Expr, List, Local, Module, Pat, Signature, SignatureId, Type, TypeId, TypeVarId, Value,
    ValueKind, index,
};
use tylab_infer::{Annotation, Annotations};
use tylab_syntax::Extension;
use tylab_types::{Env, Name, NodeId, Scheme, Table, Ty, Types, known};

use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::instances::Headers;
use crate::reader::{Place, Reader, Tables};

impl Checker<'_> {
    pub(crate) fn values(&mut self, headers: &Headers) {
        self.pattern_synonyms();
        let (module, has_escaping_selectors) = (self.module, self.env.has_escaping_selectors());
        self.env.reserve(module.values.len());
        for (id, value) in module.values.iter() {
            let mut outcome = match self.broken.contains(&id) {
                true => Err(Fault::REPORTED),
                false => self.value(value, headers),
            };
            outcome = outcome.and_then(|()| self.check_foreign(value));
            outcome = outcome.and_then(|()| self.check_unlifted(value));
            if has_escaping_selectors {
                outcome = outcome.and_then(|()| self.check_selectors(value));
            }
            if self.settle(value.owner, outcome).is_none() {
                self.broken.insert(id);
            }
            for definition in &value.definitions {
                let signature = self.annotations.get(&value.body.id(definition.binder));
                match signature.and_then(Annotation::closed) {
                    Some(scheme) => self.env.declare(definition.name, scheme.clone()),
                    // Its users do not wait for a binding with a signature, even a rejected one.
                    None if value.signature(*definition).is_some() => {
                        self.env.declare(definition.name, Scheme::bottom())
                    }
                    None => self.env.announce(definition.name),
                }
            }
        }
    }

    fn value(&mut self, value: &Value, headers: &Headers) -> Checks<()> {
        let (env, body) = (&self.env, &value.body);
        let own_default = crate::default_methods::signature_of(env, self.module, value);
        let method = match value.kind {
            ValueKind::InstanceMethod { instance, method, vars } => {
                let header = headers.get(instance).ok_or(Fault::REPORTED)?;
                Some((instance_method(env, header, method).ok_or(Fault::REPORTED)?, vars))
            }
            ValueKind::DefaultMethod { vars, .. } if let Some(scheme) = own_default => {
                Some((scheme.clone(), vars))
            }
            ValueKind::DefaultMethod { method, vars, .. } => {
                Some((env.value(method).ok_or(Fault::REPORTED)?.scheme.clone(), vars))
            }
            _ if body.all::<Signature>().is_empty() => return Ok(()),
            _ => None,
        };
        let mut reader = Reader::new(env, &mut self.tables, body, self.module.extensions);
        reader.pragma_site = self.module.pragma_site;
        if let ValueKind::OfSynonym { signature: Some(signature) } = value.kind {
            reader.kind_signature(signature).map_err(|_| Fault::REPORTED)?;
        }
        reader.annotate_value(value, method, own_default.is_some(), &mut self.annotations)
    }

    fn check_selectors(&self, value: &Value) -> Checks<()> {
        value.body.all::<Expr>().iter().try_for_each(|(id, expr)| match *expr {
            Expr::Global(name) if self.env.is_escaping_selector(name) => {
                let message = format!(
                    "the field `{name}` cannot be used as a function: its type is existential"
                );
                let error =
                    Diagnostic::error(codes::ESCAPING_SELECTOR, value.body.span(id), message);
                Err(error.note("match on the constructor instead").into())
            }
            _ => Ok(()),
        })
    }
}

/// The type of `method` in the instance with this header: the instance's variables and context come
/// first, then the method's own. The method of an edge `A <= B` has type `A xs -> B xs`.
fn instance_method(env: &Env, header: &Scheme, method: Name) -> Option<Scheme> {
    let mut table = Table::new();
    let mut instance = table.skolemise_scheme(header);
    let (class, types) = table.as_named(instance.body)?;
    if let (known::SUBTYPE, &[lower, upper]) = (class, types.as_slice()) {
        let kinds: Vec<_> = table.kind(lower).arguments().collect();
        let arguments: Types = kinds.into_iter().map(|kind| table.rigid(None, kind, 0)).collect();
        let (from, to) = (table.apps(lower, &arguments), table.apps(upper, &arguments));
        let coercion = table.fun(from, to);
        return Some(table.freeze(coercion));
    }
    let (scheme, mut arguments) = (&env.value(method)?.scheme, types);
    for (name, kind) in scheme.binders().skip(arguments.len()) {
        arguments.push(table.rigid(name, kind, 0));
        instance.arguments.extend(arguments.last().copied());
    }
    let method = table.apply_scheme(scheme, &arguments);
    instance.context.extend(method.context.into_iter().skip(1));
    Some(table.freeze_over(&instance.arguments, &instance.context, method.body))
}

/// The types that are written in a value which is to take another's place in `module`, unless one
/// of them has an error. A method keeps the type that `env` has for it.
pub fn annotations_of(module: &Module, env: &Env, value: &Value) -> Option<Annotations> {
    let method = match value.kind {
        ValueKind::InstanceMethod { vars, .. } | ValueKind::DefaultMethod { vars, .. } => {
            Some((env.value(value.definitions.first()?.name)?.scheme.clone(), vars))
        }
        _ => None,
    };
    let (mut tables, mut annotations) = (Tables::default(), Annotations::default());
    let mut reader = Reader::new(env, &mut tables, &value.body, module.extensions);
    reader.annotate_value(value, method, false, &mut annotations).ok()?;
    Some(annotations)
}

impl Reader<'_> {
    /// Reads the types in `value`. A `method` has a type, whose first variables are those listed.
    fn annotate_value(
        &mut self,
        value: &Value,
        method: Option<(Scheme, List<TypeVarId>)>,
        has_own_default: bool,
        annotations: &mut Annotations,
    ) -> Checks<()> {
        let body = &value.body;
        let (Some((scheme, vars)), Some(definition)) = (method, value.definitions.first()) else {
            return self.annotations(annotations);
        };
        let mut annotation = Annotation::new(scheme.clone(), body.span(definition.binder));
        for ((&variable, (_, kind)), position) in body[vars].iter().zip(scheme.binders()).zip(0..) {
            self.variables[index(variable)].kind = Some(self.kinds.import(kind));
            annotation.scope(position, body.id(variable));
        }
        if let ValueKind::InstanceMethod { .. } = value.kind {
            annotation.set_instance_variables(vars.len());
        }
        let mut outcome = self.annotations(annotations);
        if let Some(written) = value.signature(*definition).filter(|_| outcome.is_ok()) {
            if has_own_default {
                let positions = vars.len() + body[written].implicit.len()..;
                let scoped = positions.zip(self.scoped(written));
                scoped.for_each(|(position, it)| annotation.scope(position, body.id(it)));
            } else {
                // A default method has the signature from its class, which needs no extension.
                if let ValueKind::InstanceMethod { .. } = value.kind {
                    let (what, span) = ("a signature in an instance", body.span(body[written].ty));
                    outcome = self.require(
                        Extension::InstanceSigs,
                        codes::INSTANCE_SIGNATURE,
                        what,
                        span,
                    );
                }
                outcome = outcome.and_then(|()| {
                    self.instance_signature(written, &scheme, &body[vars], &mut annotation)
                });
            }
        }
        annotations.insert(body.id(definition.binder), annotation);
        outcome
    }

    /// Adds every signature and annotation of the body that is right, and gives the first fault.
    pub(crate) fn annotations(&mut self, annotations: &mut Annotations) -> Checks<()> {
        let body = self.body;
        let signed = |(id, local): (_, &Local)| Some((body.id(id), local.signature?, false));
        let mut written: Vec<(NodeId, SignatureId, bool)> =
            body.all::<Local>().iter().filter_map(signed).collect();
        written.extend(body.all::<Expr>().iter().filter_map(|(id, expr)| match *expr {
            Expr::Annotated { signature, .. } => Some((body.id(id), signature, false)),
            _ => None,
        }));
        written.extend(body.all::<Pat>().iter().filter_map(|(id, pat)| match *pat {
            Pat::Annotated { signature, .. } => Some((body.id(id), signature, true)),
            _ => None,
        }));
        // Signatures share scoped variables, so all kinds are inferred before any is defaulted.
        let mut first_fault = None;
        for &(_, signature, _) in written.iter().filter(|(_, _, on_pattern)| *on_pattern) {
            self.leave_open(body[signature].implicit);
        }
        written.retain(|&(_, signature, _)| {
            self.kind_signature(signature)
                .map(|()| self.generalise_signature(signature))
                .map_err(|fault| first_fault.get_or_insert(fault).0.is_some())
                .is_ok()
        });
        let incomplete = self.kind_incomplete_types();
        for (node, signature, on_pattern) in written {
            match self.annotation(signature, on_pattern) {
                Ok(annotation) => drop(annotations.insert(node, annotation)),
                Err(fault) => drop(first_fault.get_or_insert(fault)),
            }
        }
        first_fault.map_or(incomplete, Err)?;
        self.annotate_incomplete_types(annotations)
    }

    fn annotation(&mut self, id: SignatureId, on_pattern: bool) -> Checks<Annotation> {
        let (body, signature) = (self.body, self.body[id]);
        let span = body.span(signature.ty);
        if on_pattern {
            return self.binding_annotation(id, Place::Nested);
        }
        let opened = self.signature(id)?;
        self.check_ambiguity(&opened, span)?;
        let ty = self.table.forall(&opened.arguments, &opened.context, opened.body);
        let mut annotation =
            Annotation::open(self.table, ty, &self.mentions(signature.ty, ty), &[], span);
        for (position, variable) in (signature.implicit.len()..).zip(self.scoped(id)) {
            annotation.scope(position, body.id(variable));
        }
        Ok(annotation)
    }

    /// The variables of a signature's outermost `forall`.
    fn scoped(&self, id: SignatureId) -> Vec<TypeVarId> {
        match self.body[self.body[id].ty] {
            Type::Forall { vars, .. } => self.body[vars].to_vec(),
            _ => Vec::new(),
        }
    }

    /// The scoped variables that occur free in `ty`, which was read from `written`.
    pub(crate) fn mentions(&self, written: TypeId, ty: Ty) -> Vec<(NodeId, Ty)> {
        // The parts of a type come right before it, so the search stays within them.
        let parts = (0..=index(written) as u32).rev().map(|at| TypeId::from_raw(at.into()));
        let binder = |rigid| {
            parts.clone().find_map(|part| match self.body[part] {
                Type::Var(id) if self.variables[index(id)].ty == Some(rigid) => {
                    Some((self.body.id(id), rigid))
                }
                _ => None,
            })
        };
        self.table.free_variables(&[ty]).into_iter().filter_map(binder).collect()
    }

    /// A signature in an instance must be at least as general as the method's type there, `expected`.
    /// The definition is checked against the latter, and knows its variables by the written names.
    fn instance_signature(
        &mut self,
        id: SignatureId,
        expected: &Scheme,
        instance_variables: &[TypeVarId],
        annotation: &mut Annotation,
    ) -> Checks<()> {
        let span = self.body.span(self.body[id].ty);
        let written = self.signature(id)?;
        let mut binders: Types = instance_variables.iter().map(|&it| self.variable(it)).collect();
        for (name, kind) in expected.binders().skip(binders.len()) {
            binders.push(self.table.rigid(name, kind, 0));
        }
        let required = self.table.apply_scheme(expected, &binders);
        let ty = self.table.forall(&written.arguments, &written.context, written.body);
        let offered = self.table.instantiate(ty);
        let fits = self.env.subsumes(self.table, &offered, &required);
        if !fits {
            return Err(signature_differs(span, expected));
        }
        let meanings = &offered.arguments[self.body[id].implicit.len()..];
        for (variable, &meaning) in self.scoped(id).into_iter().zip(meanings) {
            if let Some(position) = binders.iter().position(|&it| it == self.table.resolve(meaning))
            {
                annotation.scope(position, self.body.id(variable));
            }
        }
        Ok(())
    }
}

fn signature_differs(span: Span, expected: &Scheme) -> Fault {
    let message = format!("in this instance the method must have the type `{expected}`");
    Fault::new(codes::INSTANCE_SIGNATURE, span, message)
}
