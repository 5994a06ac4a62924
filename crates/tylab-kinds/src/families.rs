//! Declarations of families, and the form that each of their equations must have.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::{self as hir, TypeDecl, TypeId};
use tylab_syntax::Extension;
use tylab_types::{DataType, Equation, Family, Name, Table, Ty, Type, Types, limits};

use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::kind_errors::count;
use crate::reader::{Place, Reader};
use crate::validity::show;

impl Checker<'_> {
    /// Declares a family without its equations.
    pub(crate) fn declare_family(&mut self, declaration: &TypeDecl, written: &hir::FamilyDecl) {
        let (name, kind) = (declaration.name, self.complete_kind(declaration));
        if written.is_data {
            let mut data = DataType::new(name, kind, Vec::new());
            data.is_family = true;
            return self.env.add_data_type(data, Vec::new());
        }
        let mut family = Family::new(name, kind, declaration.params.len());
        family.closed = written.closed.as_ref().map(|_| Vec::new());
        family.injective = written.injective.iter().map(|&at| at as usize).collect();
        family.class = written.class;
        self.env.add_family(family);
    }
}

impl Reader<'_> {
    /// A type family with its equations, or with its default.
    pub(crate) fn family(
        &mut self,
        it: &TypeDecl,
        written: &hir::FamilyDecl,
    ) -> Checks<Option<Family>> {
        let Some(mut family) = self.env.family(it.name).cloned() else { return Ok(None) };
        let mut equations = Vec::new();
        for written in written.closed.iter().flatten() {
            equations.push(Arc::new(self.equation(&family, written)?));
            if !family.injective.is_empty() {
                self.check_injectivity(&family, &equations, written.span)?;
            }
        }
        family.closed = family.closed.map(|_| equations);
        if let Some(default) = &written.default {
            family.default = Some(self.default_equation(&family, default)?);
        }
        Ok(Some(family))
    }

    fn default_equation(&mut self, family: &Family, written: &hir::Equation) -> Checks<Equation> {
        self.check_arity(family.name, family.arity, written.left)?;
        self.kind_equation(written)?;
        let equation = self.equation(family, written)?;
        let left = self.table.skolemise_scheme(&equation.left);
        let patterns = self.table.spine(left.body).1;
        if patterns.iter().map(|&it| self.table.resolve(it)).ne(left.arguments) {
            let message = "the arguments of a default must be distinct variables";
            return Err(Fault::new(codes::BAD_EQUATION, self.body.span(written.left), message));
        }
        Ok(equation)
    }

    /// The left side of an equation is the family with exactly its parameters.
    pub(crate) fn check_arity(&self, family: Name, arity: usize, left: TypeId) -> Checks<()> {
        let message = match self.spine(left) {
            (head, _) if head != Some(family) => format!("this equation must be one of `{family}`"),
            (_, patterns) if patterns.len() == arity => return Ok(()),
            (_, patterns) => {
                format!(
                    "`{family}` takes {}, but this equation has {}",
                    count(arity),
                    patterns.len()
                )
            }
        };
        Err(Fault::new(codes::BAD_EQUATION, self.body.span(left), message))
    }

    /// An equation whose kinds have been checked.
    pub(crate) fn equation(
        &mut self,
        family: &Family,
        written: &hir::Equation,
    ) -> Checks<Equation> {
        let (patterns, span) = (self.patterns(written.left)?, self.body.span(written.right));
        let head = self.table.family(family.name, family.kind, family.arity);
        let left = self.table.apps(head, &patterns);
        let right = self.ty(written.right, Place::Nested)?;
        if self.table.is_polymorphic(right) {
            let message = "a type family cannot give a polymorphic type";
            return Err(Fault::new(codes::BAD_EQUATION, span, message));
        }
        self.check_bound_by(left, &[right], written.right)?;
        if !self.has(Extension::UndecidableInstances) && !self.shared.is_trusted {
            self.check_decreasing(&patterns, right, span)?;
        }
        Equation::new(self.table, left, right).ok_or(Fault::REPORTED)
    }

    /// The arguments on the left of an equation or a data instance, with synonyms expanded.
    pub(crate) fn patterns(&mut self, left: TypeId) -> Checks<Types> {
        let written = self.spine(left).1;
        let read = |id| {
            let pattern = self.ty(id, Place::Argument)?;
            self.check_pattern(pattern, self.body.span(id))?;
            Ok(self.table.expand(pattern))
        };
        written.into_iter().map(read).collect()
    }

    /// What an instance or an equation is chosen by must be there to see.
    pub(crate) fn check_pattern(&self, pattern: Ty, span: Span) -> Checks<()> {
        let message = match family_applications(self.table, pattern).first() {
            _ if self.table.is_polymorphic(pattern) => {
                "a polymorphic type cannot be matched".to_owned()
            }
            Some(&(application, _)) => format!(
                "`{}` is an application of a type family, which cannot be matched",
                show(self.table, application)
            ),
            None => return Ok(()),
        };
        Err(Fault::new(codes::BAD_EQUATION, span, message))
    }

    /// Each variable of `types` must occur in `left`.
    pub(crate) fn check_bound_by(&self, left: Ty, types: &[Ty], id: TypeId) -> Checks<()> {
        let bound = self.table.free_variables(&[left]);
        let mut free = self.table.free_variables(types).into_iter();
        let Some(variable) = free.find(|it| !bound.contains(it)) else { return Ok(()) };
        if self.variables.iter().any(|it| it.ty == Some(variable) && it.as_kind.is_some()) {
            return Err(self.unsupported(id, "a kind variable that is used as a type"));
        }
        let (variable, left) = (show(self.table, variable), show(self.table, left));
        let message = format!("`{variable}` is not decided by `{left}`");
        Err(Fault::new(codes::BAD_EQUATION, self.body.span(id), message))
    }

    /// Reduction ends if each application on the right is simpler than the left side.
    fn check_decreasing(&mut self, patterns: &[Ty], right: Ty, span: Span) -> Checks<()> {
        let outer = Measure::of(self.table, patterns);
        for (application, arguments) in family_applications(self.table, right) {
            let inner = Measure::of(self.table, &arguments);
            let is_nested =
                arguments.iter().any(|&it| !family_applications(self.table, it).is_empty());
            let repeats = |(variable, uses)| outer.uses.get(variable).is_none_or(|it| uses > it);
            let fault = match () {
                _ if is_nested => "has another family in its arguments",
                _ if inner.uses.iter().any(repeats) => {
                    "uses a variable more often than the left side"
                }
                _ if inner.size >= outer.size => "is no smaller than the left side",
                _ => continue,
            };
            let what = format!("`{}`, which {fault},", show(self.table, application));
            return self.require(Extension::UndecidableInstances, codes::UNDECIDABLE, &what, span);
        }
        Ok(())
    }
}

/// The constructors and variables of some types, counted with repetitions.
#[derive(Default)]
struct Measure {
    size: usize,
    uses: FxHashMap<Ty, usize>,
}

impl Measure {
    fn of(table: &Table, types: &[Ty]) -> Measure {
        let (mut pending, mut measure) = (types.to_vec(), Measure::default());
        while let Some(ty) = pending.pop().filter(|_| measure.size < limits::TYPE_SIZE) {
            match table.view(ty) {
                Type::App(function, argument) => pending.extend([function, argument]),
                Type::Rigid(variable) | Type::Var(variable) => {
                    measure.size += 1;
                    *measure.uses.entry(variable).or_default() += 1;
                }
                Type::Con(_) | Type::Forall(_) => measure.size += 1,
            }
        }
        measure
    }
}

/// The family at the head of `ty` and its arguments, if it has exactly as many as it takes.
pub(crate) fn as_family(table: &Table, ty: Ty) -> Option<(Name, Types)> {
    table
        .as_named(ty)
        .filter(|(name, arguments)| table.family_arity(*name) == Some(arguments.len()))
}

/// The outermost applications of type families in `ty`, each with its arguments.
pub(crate) fn family_applications(table: &Table, ty: Ty) -> Vec<(Ty, Types)> {
    let (mut pending, mut seen, mut found) = (Vec::new(), FxHashSet::default(), Vec::new());
    if table.has_families() {
        pending.push(ty);
    }
    while let Some(ty) = pending.pop() {
        let is_new = seen.insert(table.resolve(ty));
        match (as_family(table, ty), table.view(ty)) {
            _ if !is_new => {}
            (Some((_, arguments)), _) => found.push((ty, arguments)),
            (None, Type::App(function, argument)) => pending.extend([argument, function]),
            _ => {}
        }
    }
    found
}

/// The error for an instance of something that cannot have one there.
pub(crate) fn misplaced(span: Span, message: String, note: &str) -> Fault {
    Diagnostic::error(codes::BAD_FAMILY_INSTANCE, span, message).note(note).into()
}
