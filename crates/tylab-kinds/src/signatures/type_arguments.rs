//! The types in a body that inference completes: type arguments and partial signatures.

use tylab_hir::{PartialSignature, SignatureId, Type, TypeId, TypeVarId};
use tylab_infer::{Annotation, Annotations, Partial};
use tylab_syntax::Extension;

use crate::checker::Checks;
use crate::reader::{Place, Reader};

impl Reader<'_> {
    /// Infers their kinds. A type argument may have any, and is compared with its variable later.
    pub(crate) fn kind_incomplete_types(&mut self) -> Checks<()> {
        let body = self.body;
        for partial in body.partial_signatures() {
            self.kind_signature(partial.signature)?;
        }
        for signature in body.type_arguments().iter().filter_map(|it| it.signature) {
            self.leave_open(body[signature].implicit);
            let any = self.kinds.fresh();
            self.kind_check(body[signature].ty, any)?;
        }
        Ok(())
    }

    /// Adds each under the id of its signature.
    pub(crate) fn annotate_incomplete_types(
        &mut self,
        annotations: &mut Annotations,
    ) -> Checks<()> {
        let body = self.body;
        for partial in body.partial_signatures() {
            annotations.insert(body.id(partial.signature), self.partial_signature(partial)?);
        }
        for signature in body.type_arguments().iter().filter_map(|it| it.signature) {
            annotations
                .insert(body.id(signature), self.binding_annotation(signature, Place::Argument)?);
        }
        Ok(())
    }

    fn partial_signature(&mut self, written: &PartialSignature) -> Checks<Annotation> {
        let (body, signature) = (self.body, self.body[written.signature]);
        let (bound, context, ty) = match body[signature.ty] {
            Type::Forall { vars, context, body: ty } => (&body[vars], &body[context], ty),
            _ => (&[][..], &[][..], signature.ty),
        };
        let variable = |&id: &TypeVarId| {
            let (name, rigid) = (body[id].name, self.variable(id));
            let is_wildcard = name.as_str() == "_"
                || name.as_str().starts_with('_')
                    && self.has(Extension::NamedWildCards)
                    && !bound.contains(&id);
            (body.id(id), (!is_wildcard).then_some(name), self.table.kind(rigid))
        };
        let variables = body[signature.implicit].iter().chain(bound).map(variable).collect();
        let context = context.iter().map(|&it| self.mentioning(it, Place::Nested));
        let partial = Partial {
            binder: body.id(written.binder),
            variables,
            context: context.collect::<Checks<_>>()?,
            has_extra_constraints: written.has_extra_constraints,
        };
        Ok(self.mentioning(ty, Place::Nested)?.partial(partial))
    }

    /// A type whose variables are all bound outside it.
    fn mentioning(&mut self, id: TypeId, place: Place) -> Checks<Annotation> {
        let ty = self.ty(id, place)?;
        Ok(Annotation::open(self.table, ty, &self.mentions(id, ty), &[], self.body.span(id)))
    }

    /// A type that binds its implicit variables, where a signature would quantify them.
    pub(crate) fn binding_annotation(
        &mut self,
        id: SignatureId,
        place: Place,
    ) -> Checks<Annotation> {
        let (body, signature) = (self.body, self.body[id]);
        let binds = body[signature.implicit].iter().map(|&it| (body.id(it), self.variable(it)));
        let binds: Vec<_> = binds.collect();
        let ty = self.ty(signature.ty, place)?;
        let mut mentions = self.mentions(signature.ty, ty);
        mentions.retain(|it| !binds.contains(it));
        Ok(Annotation::open(self.table, ty, &mentions, &binds, body.span(signature.ty)))
    }
}
