//! Pattern synonyms: their signatures, and the types of the values that they stand for.

mod revealing;

use rustc_hash::FxHashMap;
use tylab_diagnostics::Diagnostic;
use tylab_hir::{self as hir, SignatureId, Type, TypeId, Value, ValueId, ValueKind};
use tylab_infer::Annotation;
use tylab_types::{Name, PatternSignature, PatternSynonym, Scheme, Table, Types, synonyms};

use self::revealing::Obstacle;
use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::kind_errors::count;
use crate::reader::{Place, Reader};
use crate::validity::show;

impl Checker<'_> {
    /// Declares the data type of each synonym, and annotates the values whose types are known.
    pub(crate) fn pattern_synonyms(&mut self) {
        let module = self.module;
        let mut matchers = FxHashMap::default();
        for written in in_order_of_use(module) {
            let labels: Vec<Name> = written.selectors.iter().map(|&(name, _)| name).collect();
            let declared = match module.values[written.matcher].kind {
                ValueKind::OfSynonym { signature: Some(signature) } => {
                    self.declared_synonym(written, signature, &labels).map(Some)
                }
                _ => self.revealing_synonym(written, &labels, &mut matchers),
            };
            if let Ok(Some(synonym)) = &declared {
                matchers.insert(synonyms::matcher(written.name), synonym.matcher.clone());
            }
            match self.settle(written.name.ident(), declared) {
                Some(Some(synonym)) => self.annotate_synonym(written, &synonym),
                outcome => {
                    let mut table = Table::new();
                    let unknown = PatternSignature::unknown(&mut table, written.arity as usize);
                    let synonym = PatternSynonym::new(&mut table, written.name, &unknown, labels);
                    self.env.add_pattern_synonym(&synonym);
                    self.leave_to_inference(written, outcome.is_none());
                }
            }
        }
        if !matchers.is_empty() {
            self.check_bundles(&matchers);
        }
        self.env.add_complete_sets(module.complete_sets.clone());
    }

    /// A synonym that is exported with a type must be able to match a value of that type.
    fn check_bundles(&mut self, matchers: &FxHashMap<Name, Scheme>) {
        let (module, table) = (self.module, &mut self.tables.types);
        for written in &module.pattern_synonyms {
            let Some(scheme) = matchers.get(&synonyms::matcher(written.name)) else { continue };
            let matcher = table.instantiate_scheme(scheme).body;
            let Some((matched, _)) = table.as_fun(matcher).and_then(|it| table.as_named(it.0))
            else {
                continue;
            };
            let others = module.exports.types_with(written.name).filter(|&it| it != matched);
            if let Some(other) = others.min_by_key(|it| it.as_str()) {
                let name = written.name;
                let message = format!(
                    "`{name}` is exported with `{other}`, but matches values of `{matched}`"
                );
                let error =
                    Diagnostic::error(codes::BAD_PATTERN_SIGNATURE, written.name_span, message);
                self.diagnostics.push(error.owned_by(name.ident()));
            }
        }
    }

    fn declared_synonym(
        &mut self,
        written: &hir::PatternSynonym,
        signature: SignatureId,
        labels: &[Name],
    ) -> Checks<PatternSynonym> {
        let mut reader = self.reader(&self.module.values[written.matcher].body);
        reader.kind_signature(signature)?;
        let signature = reader.pattern_signature(signature, written)?;
        Ok(PatternSynonym::new(reader.table, written.name, &signature, labels.to_vec()))
    }

    /// A synonym without a signature, unless an engine can be left to infer its type.
    fn revealing_synonym(
        &mut self,
        written: &hir::PatternSynonym,
        labels: &[Name],
        matchers: &mut FxHashMap<Name, Scheme>,
    ) -> Checks<Option<PatternSynonym>> {
        let (matcher, mut table) = (&self.module.values[written.matcher], Table::new());
        let reveals = revealing::reveals(&self.env, matcher);
        match revealing::signature(&self.env, &mut table, matcher, matchers) {
            Ok(it) => {
                let synonym = PatternSynonym::new(&mut table, written.name, &it, labels.to_vec());
                matchers.insert(synonyms::matcher(written.name), synonym.matcher.clone());
                Ok(reveals.then_some(synonym))
            }
            Err(Obstacle::Unknown) if reveals => {
                let name = written.name;
                let message = format!("tylab needs a signature to know what `{name}` provides");
                Err(Fault::new(codes::UNSUPPORTED, written.name_span, message))
            }
            Err(_) => Ok(None),
        }
    }

    fn annotate_synonym(&mut self, written: &hir::PatternSynonym, synonym: &PatternSynonym) {
        self.env.add_pattern_synonym(synonym);
        self.annotate_part(written.matcher, &synonym.matcher);
        if let Some(builder) = written.builder {
            self.annotate_part(builder, &synonym.builder);
        }
        for (&(name, value), scheme) in written.selectors.iter().zip(&synonym.selectors) {
            match scheme {
                Some(scheme) => self.annotate_part(value, scheme),
                None => {
                    self.env.add_escaping_selector(name);
                    self.broken.insert(value);
                }
            }
        }
    }

    /// The variables of the synonym's `forall` scope over the definition.
    fn annotate_part(&mut self, value: ValueId, scheme: &Scheme) {
        let Value { body, definitions, kind, .. } = &self.module.values[value];
        let mut annotation = Annotation::new(scheme.clone(), body.span(definitions[0].binder));
        if let ValueKind::OfSynonym { signature: Some(signature) } = *kind
            && let Type::Forall { vars, .. } = body[body[signature].ty]
        {
            for &variable in &body[vars] {
                let position =
                    scheme.binders().position(|(name, _)| name == Some(body[variable].name));
                if let Some(at) = position {
                    annotation.scope(at, body.id(variable));
                }
            }
        }
        self.annotations.insert(body.id(definitions[0].binder), annotation);
    }

    /// The builder is checked against the type that the matcher is inferred to have.
    fn leave_to_inference(&mut self, written: &hir::PatternSynonym, is_rejected: bool) {
        if is_rejected {
            let selectors = written.selectors.iter().map(|&(_, value)| value);
            self.broken.extend(selectors.chain(written.builder).chain([written.matcher]));
        } else if let Some(builder) = written.builder.map(|it| &self.module.values[it]) {
            let annotation =
                Annotation::builder(synonyms::matcher(written.name), written.name_span);
            self.annotations.insert(builder.body.id(builder.definitions[0].binder), annotation);
        }
    }
}

/// The synonyms with a signature, and then each of the others after those that it uses.
fn in_order_of_use(module: &hir::Module) -> Vec<&hir::PatternSynonym> {
    let mut all: Vec<_> = module.pattern_synonyms.iter().collect();
    if all.iter().any(|it| !it.has_signature) {
        let values = module.value_groups.iter().flat_map(|group| &group.values);
        let ranks: FxHashMap<_, _> = values.zip(0..).collect();
        all.sort_by_key(|it| ranks.get(&it.matcher).filter(|_| !it.has_signature).copied());
    }
    all
}

impl Reader<'_> {
    /// Reads `forall u. required => forall e. provided => a -> b -> t`. A variable that is not
    /// bound there is universal if `t` or `required` mentions it.
    fn pattern_signature(
        &mut self,
        id: SignatureId,
        synonym: &hir::PatternSynonym,
    ) -> Checks<PatternSignature> {
        let (signature, arity) = (self.body[id], synonym.arity as usize);
        let (outer, required, rest) = self.quantifier(signature.ty)?;
        let (inner, provided, rest) = self.quantifier(rest)?;
        let (ty, span) = (self.ty(rest, Place::Nested)?, self.body.span(rest));
        let (fields, result) = self.table.parameters(ty, arity);
        let fault = |message: String| Err(Fault::new(codes::BAD_PATTERN_SIGNATURE, span, message));
        if fields.len() < arity {
            let (name, has) = (synonym.name, count(fields.len()));
            return fault(format!("`{name}` takes {}, but this type has {has}", count(arity)));
        }
        if self.table.as_forall(result).is_some() {
            return fault("a pattern cannot match a polymorphic value".to_owned());
        }
        let visible = self.table.free_variables(&[&required[..], &[result]].concat());
        if let Some(&escaping) = inner.iter().find(|it| visible.contains(it)) {
            let variable = show(self.table, escaping);
            return fault(format!(
                "`{variable}` is existential, but occurs in the type that is matched"
            ));
        }
        let implicit = self.variables(signature.implicit).into_iter();
        let (mut universal, mut existential): (Types, Types) =
            implicit.partition(|it| visible.contains(it));
        universal.extend(outer);
        existential.extend(inner);
        Ok(PatternSignature { universal, required, existential, provided, fields, result })
    }

    /// The variables and the context that a type starts with, and the rest of it.
    fn quantifier(&mut self, id: TypeId) -> Checks<(Types, Types, TypeId)> {
        match self.body[id] {
            Type::Forall { vars, context, body } => {
                Ok((self.variables(vars), self.context(context)?, body))
            }
            _ => Ok((Types::new(), Types::new(), id)),
        }
    }
}
