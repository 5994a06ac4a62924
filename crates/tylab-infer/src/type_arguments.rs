//! Visible type application (Eisenberg, Weirich and Ahmed).
//!
//! A type argument stands for the next *specified* variable: one that the user has named in a
//! signature. The variables of an inferred type have no order that a program could rely on.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_types::{Constructor, Name, Opened, Scheme, Symbol, Ty, Types, known};

use crate::{Annotation, Cause, Infer, Rejected, Site, codes};

/// `@t`
#[derive(Clone, Debug)]
pub struct TypeArgument {
    /// How many value arguments are written before it.
    pub after: usize,
    /// `None` for `@_`.
    pub annotation: Option<Annotation>,
    /// Where it is written.
    pub span: Span,
}

/// What is given type arguments.
#[derive(Clone, Copy, Debug)]
pub enum Applied {
    /// A variable of this unit, and its type.
    Variable(Symbol, Ty),
    /// A top-level variable.
    Global(Name),
    /// A data constructor.
    Constructor(Name),
}

/// A name whose type is being instantiated, and the arguments that are still to be placed.
struct Application<'a> {
    name: Symbol,
    /// Lists and tuples have no signatures to name their variables.
    is_built_in: bool,
    arguments: &'a [TypeArgument],
    /// All the types and predicates so far.
    instance: Opened,
}

impl Infer<'_> {
    /// The type of a use of `applied` with these type arguments, as a function of all its value
    /// arguments. One instantiation is recorded, with the types for all the quantifiers passed.
    #[doc(hidden)]
    pub fn type_application(
        &mut self,
        site: Site,
        applied: Applied,
        arguments: &[TypeArgument],
    ) -> Ty {
        let (name, ty) = self.type_of_applied(site, applied);
        let Some(ty) = ty else { return self.table.fresh() };
        let cause = Cause::Variable(name);
        if self.table.as_forall(ty).is_some() && self.table.freeze(ty) == Scheme::bottom() {
            return self.instantiate(site, ty, cause);
        }
        let is_built_in =
            matches!(applied, Applied::Constructor(it) if it.module() == known::BUILTIN);
        let arguments = &match applied {
            Applied::Global(name) | Applied::Constructor(name) => {
                self.without_kinds(name, arguments)
            }
            Applied::Variable(..) => arguments.to_vec(),
        };
        let mut application =
            Application { name, is_built_in, arguments, instance: Opened::monomorphic(ty) };
        if let Err(error) = self.place_arguments(&mut application) {
            self.report(*error);
            return self.table.fresh();
        }
        let instance = self.use_instance(site, application.instance, cause);
        if let Applied::Constructor(name) = applied
            && let Some(constructor) = self.env.constructor(name)
        {
            self.want_required(site, constructor, &instance.arguments);
        }
        instance.body
    }

    /// Makes the type arguments in a pattern stand for the `types` at which its constructor is
    /// matched. They may bind type variables.
    #[doc(hidden)]
    pub fn pattern_arguments(
        &mut self,
        constructor: &Constructor,
        types: &[Ty],
        arguments: &[TypeArgument],
    ) -> Result<(), Rejected> {
        let is_built_in = constructor.name.module() == known::BUILTIN;
        let binders = constructor.scheme.binders().zip(types);
        let mut specified = binders.filter(|((name, _), _)| is_built_in || name.is_some());
        for argument in &self.without_kinds(constructor.name, arguments) {
            let Some((_, &ty)) = specified.next() else {
                let whole = self.table.import(&constructor.scheme);
                let error = self.surplus_argument(constructor.name.ident(), whole, argument.span);
                return Err(self.report(error));
            };
            match &argument.annotation {
                Some(written) if let Some(variable) = written.sole_binder() => {
                    self.type_variables.insert(variable, ty);
                }
                Some(written) => {
                    let found = self.pattern_annotation(written);
                    self.expect(argument.span, "this type argument", found, ty)?;
                }
                None => {}
            }
        }
        Ok(())
    }

    /// The same for a constructor that reveals nothing, in a pattern of the type `own`.
    #[doc(hidden)]
    pub fn plain_pattern_arguments(
        &mut self,
        name: Name,
        own: Ty,
        arguments: &[TypeArgument],
    ) -> Result<(), Rejected> {
        let Some(constructor) = self.env.constructor(name) else { return Ok(()) };
        let instance = self.table.instantiate_scheme(&constructor.scheme);
        let result = self.table.parameters(instance.body, constructor.arity).1;
        self.table.unify(result, own).ok();
        self.pattern_arguments(constructor, &instance.arguments, arguments)
    }

    /// Leaves out the arguments for kind variables that have been erased.
    fn without_kinds(&self, name: Name, arguments: &[TypeArgument]) -> Vec<TypeArgument> {
        let erased = self.env.kind_arguments(name);
        let kept =
            arguments.iter().enumerate().filter(|(at, it)| it.after > 0 || !erased.contains(at));
        kept.map(|(_, it)| it.clone()).collect()
    }

    /// There is no type for what has been rejected, or is beyond the engine.
    fn type_of_applied(&mut self, site: Site, applied: Applied) -> (Symbol, Option<Ty>) {
        let (name, scheme) = match applied {
            Applied::Variable(name, ty) => return (name, Some(ty)),
            Applied::Global(name) if let Some(ty) = self.definition(name) => {
                return (name.ident(), Some(ty));
            }
            Applied::Global(name) => (name.ident(), self.env.value(name).map(|it| &it.scheme)),
            Applied::Constructor(name) => {
                (name.ident(), self.env.constructor(name).map(|it| &it.scheme))
            }
        };
        let Some(scheme) = scheme else { return (name, None) };
        if self.is_beyond_rank_one(scheme.is_higher_rank(), site.span, Some(name)) {
            return (name, None);
        }
        (name, Some(self.table.import(scheme)))
    }

    /// Opens the quantifiers up to the last type argument, passing a parameter for each value.
    fn place_arguments(&mut self, it: &mut Application<'_>) -> Result<(), Box<Diagnostic>> {
        let (whole, mut parameters) = (it.instance.body, Types::new());
        loop {
            while self.table.as_forall(it.instance.body).is_some()
                && self.table.exceeded().is_none()
            {
                self.open_quantifier(it, parameters.len())?;
            }
            let Some(next) = it.arguments.first() else { break };
            match self.table.as_fun(it.instance.body).filter(|_| next.after > parameters.len()) {
                Some((parameter, result)) => {
                    parameters.push(parameter);
                    it.instance.body = result;
                }
                None => return Err(Box::new(self.surplus_argument(it.name, whole, next.span))),
            }
        }
        it.instance.body = self.table.funs(&parameters, it.instance.body);
        Ok(())
    }

    /// Opens the outermost quantifier, which stands after so many `values`.
    fn open_quantifier(
        &mut self,
        it: &mut Application<'_>,
        values: usize,
    ) -> Result<(), Box<Diagnostic>> {
        let ty = it.instance.body;
        let binders = self.table.as_forall(ty).map(|it| it.binders.clone()).unwrap_or_default();
        let (mut types, mut taken) = (Types::new(), 0);
        let here =
            &it.arguments[..it.arguments.iter().take_while(|next| next.after == values).count()];
        for binder in binders {
            let is_specified = it.is_built_in || self.table.rigid_name(binder).is_some();
            let place = self.table.written_place(binder).map_or(taken, usize::from);
            let written = here.get(place).filter(|_| is_specified);
            taken = if is_specified { taken.max(place + 1) } else { taken };
            types.push(match written.and_then(|it| it.annotation.as_ref()) {
                Some(annotation) => self.argument_for(it.name, binder, annotation)?,
                None => self.table.fresh_at(self.table.level(), self.table.kind(binder)),
            });
        }
        it.arguments = &it.arguments[taken.min(here.len())..];
        let opened = self.table.open_with(ty, &types);
        it.instance.arguments.extend(types);
        it.instance.context.extend(opened.context);
        it.instance.body = opened.body;
        Ok(())
    }

    fn argument_for(
        &mut self,
        name: Symbol,
        binder: Ty,
        written: &Annotation,
    ) -> Result<Ty, Box<Diagnostic>> {
        let ty = self.pattern_annotation(written);
        let (found, expected) = (self.table.kind(ty), self.table.kind(binder));
        if found.agrees(expected) {
            return Ok(ty);
        }
        let mut printer = self.printer();
        let (ty, binder) = (printer.ty(&self.table, ty), printer.ty(&self.table, binder));
        let message = format!(
            "`{ty}` has kind `{found}`, but the variable `{binder}` of `{name}` has kind `{expected}`"
        );
        Err(Box::new(Diagnostic::error(codes::KIND_MISMATCH, written.span(), message)))
    }

    #[cold]
    fn surplus_argument(&self, name: Symbol, ty: Ty, span: Span) -> Diagnostic {
        let message = format!("`{name}` has no type variable for this argument");
        let error = Diagnostic::error(codes::SURPLUS_TYPE_ARGUMENT, span, message);
        let binders = self.table.as_forall(ty).map_or(&[][..], |it| &it.binders);
        let names: Vec<_> = binders.iter().filter_map(|&it| self.table.rigid_name(it)).collect();
        let names: Vec<_> = names.iter().map(|name| format!("`{name}`")).collect();
        error.note(match names.as_slice() {
            [] => "only a variable that is written in a signature takes a type argument".to_owned(),
            [only] => format!("its type starts with one, {only}"),
            _ => format!("its type starts with {}, in this order", names.join(", ")),
        })
    }
}
