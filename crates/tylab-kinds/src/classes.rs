//! Class declarations: superclasses, dependencies and the signatures of methods.

use tylab_hir::{self as hir, TypeDecl, default_method_name};
use tylab_syntax::Extension;
use tylab_types::{Class, Dependency, Kind, Method, Name, Scheme, Ty};

use crate::checker::{Checks, Fault};
use crate::codes;
use crate::reader::Reader;
use crate::validity::show;

impl Reader<'_> {
    /// The class, and the scheme of each method.
    pub(crate) fn class(
        &mut self,
        declaration: &TypeDecl,
        written: &hir::Class,
        kind: Kind,
    ) -> Checks<(Class, Vec<(Name, Scheme)>)> {
        if !written.dependencies.is_empty() {
            let what = "a functional dependency";
            self.require(
                Extension::FunctionalDependencies,
                codes::INFLEXIBLE,
                what,
                declaration.name_span,
            )?;
        } else if declaration.params.len() != 1 {
            let what = "a class with other than one parameter";
            self.require(
                Extension::MultiParamTypeClasses,
                codes::INFLEXIBLE,
                what,
                declaration.name_span,
            )?;
        }
        let parameters = self.variables(declaration.params);
        let superclasses = self.superclasses(written.superclasses)?;
        let head = self.table.con(declaration.name, kind);
        let predicate = self.table.apps(head, &parameters);
        let header = self.table.freeze_over(&parameters, &superclasses, predicate);
        let mut class = Class::new(declaration.name, kind, header);
        let positions = |of: &[u32]| of.iter().map(|&at| at as usize).collect();
        let dependency = |it: &hir::FunctionalDependency| Dependency {
            from: positions(&it.from),
            to: positions(&it.to),
        };
        class.dependencies = written.dependencies.iter().map(dependency).collect();

        let mut schemes = Vec::with_capacity(written.methods.len());
        for method in &written.methods {
            let mut own = self.signature(method.signature)?;
            self.check_own_context(method, &own.context, &parameters)?;
            own.arguments.insert_from_slice(0, &parameters);
            own.context.insert(0, predicate);
            // The class is not in the environment yet, so its own dependencies are applied here.
            let mut known = own.clone();
            known.context.extend_from_slice(&superclasses);
            let decided =
                self.decided_parameters(&class.dependencies, &parameters, own.body, &known.context);
            known.arguments.retain(|it| !decided.contains(it));
            self.check_ambiguity(&known, method.span)?;
            schemes.push((
                method.name,
                self.table.freeze_over(&own.arguments, &own.context, own.body),
            ));
            class.methods.push(Method::new(
                method.name,
                method.default.map(|_| default_method_name(method.name)),
            ));
        }
        Ok((class, schemes))
    }

    fn decided_parameters(
        &mut self,
        dependencies: &[Dependency],
        parameters: &[Ty],
        ty: Ty,
        context: &[Ty],
    ) -> Vec<Ty> {
        if dependencies.is_empty() {
            return Vec::new();
        }
        let mut decided = self.env.decided_by(self.table, &[ty], context);
        for dependency in dependencies.iter().cycle().take(dependencies.len().pow(2)) {
            if dependency.from.iter().all(|&at| decided.contains(&parameters[at])) {
                decided.extend(dependency.to.iter().map(|&at| parameters[at]));
            }
        }
        parameters.iter().copied().filter(|it| decided.contains(it)).collect()
    }

    fn check_own_context(
        &self,
        method: &hir::Method,
        context: &[Ty],
        parameters: &[Ty],
    ) -> Result<(), Fault> {
        context.iter().try_for_each(|&predicate| {
            let variables = self.table.free_variables(&[predicate]);
            if variables.is_empty() || !variables.iter().all(|it| parameters.contains(it)) {
                return Ok(());
            }
            let what = format!(
                "`{}`, which constrains only the class's own variables,",
                show(self.table, predicate)
            );
            self.require(Extension::ConstrainedClassMethods, codes::INFLEXIBLE, &what, method.span)
        })
    }
}
