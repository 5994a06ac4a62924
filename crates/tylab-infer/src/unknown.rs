//! Inference around what is unknown, and around bindings that have errors.
//!
//! A predicate that cannot be proved is an error only if it fails whatever the unknown things are.
//! Otherwise the unit *needs* those things: it has no error, but its types are not to be trusted.

use std::sync::{Arc, LazyLock};

use tylab_types::{Kind, Name, Scheme, Symbol, Ty, Type, Value, known};

use crate::{ClassFault, Infer, Wanted};

/// Why a value's type may be more general than the true one. It is the value's native form.
pub enum Doubt {
    /// Its binding has an error, or takes its type from one that has.
    Faulty,
    /// It rests on these unknown names.
    Needs(Vec<Symbol>),
}

impl Doubt {
    /// A value of this type, whose binding has an error or rests on one that has.
    pub fn faulty(scheme: Scheme) -> Value {
        static FAULTY: LazyLock<Arc<Doubt>> = LazyLock::new(|| Arc::new(Doubt::Faulty));
        Value::with_native(scheme, FAULTY.clone())
    }

    /// A value that has this type for all that is known.
    pub fn needing(scheme: Scheme, needs: Vec<Symbol>) -> Value {
        Value::with_native(scheme, Arc::new(Doubt::Needs(needs)))
    }
}

/// The instances that a module may have in scope without our knowing.
#[derive(Clone, Default, Debug)]
pub struct HiddenInstances {
    /// What may declare them, such as missing modules.
    pub sources: Vec<Symbol>,
    /// Whether they may be for the module's own types and classes, as those of its splices may.
    pub may_be_own: bool,
    /// The missing names that may be classes. Their instances are left out, though each may be a
    /// known class by another import.
    pub classes: Vec<Symbol>,
}

/// What a unit has met that it cannot be sure of.
#[derive(Clone, Default)]
pub(crate) struct Doubts<'e> {
    /// `None` in a module that has nothing unknown.
    hidden: Option<&'e HiddenInstances>,
    needs: Vec<Symbol>,
    pub(crate) uses_faulty: bool,
}

#[doc(hidden)]
impl<'e> Infer<'e> {
    /// Says that something in the module, or in what it imports, is unknown.
    pub fn expect_unknown(&mut self, hidden: &'e HiddenInstances) {
        self.doubts.hidden = Some(hidden);
    }

    /// Notes that the unit rests on these unknown names.
    pub fn need(&mut self, names: impl IntoIterator<Item = Symbol>) {
        self.doubts.needs.extend(names);
    }

    /// Whether some types may be equal although they differ.
    pub fn has_unknown_types(&self) -> bool {
        self.doubts.hidden.is_some()
            && (self.table.has_hidden_givens() || self.table.unknown_types().next().is_some())
    }

    /// Notes what is in doubt about a value that is used.
    #[inline]
    pub fn note_use(&mut self, value: &Value) {
        match value.native() {
            Some(Doubt::Faulty) => self.doubts.uses_faulty = true,
            Some(Doubt::Needs(names)) => self.need(names.iter().copied()),
            None => {}
        }
    }

    /// The type of a use of a name without a declaration: one that has been rejected, or one of a
    /// library that cannot be expressed.
    #[cold]
    pub fn undeclared(&mut self, name: Name) -> Ty {
        if name.module().is_bundled() {
            self.need([name.ident()]);
        } else {
            self.doubts.uses_faulty = true;
        }
        self.table.fresh()
    }
}

impl Infer<'_> {
    /// The unknown names that the unit rests on, in alphabetical order.
    pub(crate) fn needs(&self) -> Vec<Symbol> {
        let mut needs = self.doubts.needs.clone();
        if self.doubts.hidden.is_some() {
            needs.extend(self.table.unknown_types());
        }
        needs.sort_unstable_by_key(|name| name.as_str());
        needs.dedup();
        needs
    }

    /// Takes `wanted` for proved if it might hold were all known, and says whether it did.
    pub(crate) fn excuse(&mut self, wanted: &Wanted, fault: &ClassFault) -> bool {
        let rests_on_unknown = !self.doubts.needs.is_empty() || self.has_unknown_types();
        match *fault {
            ClassFault::Ambiguous(variable) if self.doubts.uses_faulty => {
                self.settle_for_any(variable, wanted.predicate);
                true
            }
            // Types would have been decided, and implicit parameters bound.
            ClassFault::Ambiguous(_)
            | ClassFault::Inflexible
            | ClassFault::Unbound
            | ClassFault::Overlap(..)
                if rests_on_unknown =>
            {
                true
            }
            _ if rests_on_unknown && self.may_follow_from_unknown(wanted) => true,
            ClassFault::NoInstance => self.excuse_by_hidden_instance(wanted.predicate),
            ClassFault::Unequal(left, right, _) if self.table.has_families() => {
                let is_stuck = self.table.is_family_application(left)
                    || self.table.is_family_application(right);
                is_stuck && self.excuse_by_hidden_instance(wanted.predicate)
            }
            _ => false,
        }
    }

    fn may_follow_from_unknown(&self, wanted: &Wanted) -> bool {
        let is_unknown =
            |predicate: Ty| self.mentions(predicate, |it| it.module() == known::UNKNOWN);
        is_unknown(wanted.predicate)
            || self.table.has_hidden_givens()
                && !self.table.free_variables(&[wanted.predicate]).is_empty()
            || self.givens_of(wanted).any(is_unknown)
    }

    /// A missing module cannot import this one, and so has no instance for what this one declares.
    fn excuse_by_hidden_instance(&mut self, predicate: Ty) -> bool {
        let Some(hidden) = self.doubts.hidden.filter(|it| !it.sources.is_empty()) else {
            return false;
        };
        let own = self.env.own().module();
        let may_exist = hidden.may_be_own
            || matches!(self.table.head(predicate), Type::Con(it) if hidden.classes.contains(&it.ident()))
            || !self.mentions(predicate, |it| it.module() == own);
        if may_exist {
            self.need(hidden.sources.iter().copied());
        }
        may_exist
    }

    fn mentions(&self, ty: Ty, is_sought: impl Fn(Name) -> bool) -> bool {
        self.table.freeze(ty).names().any(is_sought)
    }

    /// A faulty binding would have decided `variable`. Any type will do that has a dictionary.
    fn settle_for_any(&mut self, variable: Ty, predicate: Ty) {
        let candidates = [
            self.table.named(known::INTEGER, &[]),
            self.table.tuple(&[]),
            self.table.con(known::LIST, Kind::of_arity(1)),
        ];
        for candidate in candidates {
            let (env, kind) = (self.env, self.table.kind(candidate));
            let fits = |table: &mut tylab_types::Table| {
                table.kind(variable) == kind
                    && table.unify(variable, candidate).is_ok()
                    && env.entail(table, &[], predicate).is_some()
            };
            if self.table.atomically(fits) {
                return;
            }
        }
    }
}
