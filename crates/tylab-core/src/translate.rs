//! From the types of inference to the types of the core.
//!
//! ```text
//! |forall a (b >= s). C a => t|  =  forall a b. (|s| ~> b) => C a => |t|
//! ```
//!
//! Synonyms are expanded, and a variable that inference left open becomes `Any`.

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;
use tylab_names::{Name, known};
use tylab_types::{self as inferred, Forall, Scheme, Table, Ty};

use crate::types::{Type, Types};

/// The type of a witness, while it is in a table. No program can write its name.
pub(crate) fn witness_type(table: &mut Table, from: Ty, to: Ty) -> Ty {
    table.named(known::BUILTIN.name(WITNESS), &[from, to])
}

const WITNESS: &str = "~>";

/// Translates the types of one table, which it only reads.
pub(crate) struct Translator<'a> {
    table: &'a Table,
    types: &'a mut Types,
    done: FxHashMap<Ty, Type>,
    witness: Name,
}

impl<'a> Translator<'a> {
    pub(crate) fn new(table: &'a Table, types: &'a mut Types) -> Translator<'a> {
        Translator {
            table,
            types,
            done: FxHashMap::default(),
            witness: known::BUILTIN.name(WITNESS),
        }
    }

    pub(crate) fn translate(&mut self, ty: Ty) -> Type {
        let (table, ty) = (self.table, self.table.resolve(ty));
        if let Some(&image) = self.done.get(&ty) {
            return image;
        }
        let image = recurse(|| match table.view(ty) {
            inferred::Type::Rigid(_) => self.types.variable(table.rigid_name(ty), table.kind(ty)),
            inferred::Type::Con(name) => self.types.con(name, table.kind(ty)),
            inferred::Type::App(partial, to)
                if let inferred::Type::App(head, from) = table.view(partial)
                    && table.view(head) == inferred::Type::Con(self.witness) =>
            {
                let (from, to) = (self.translate(from), self.translate(to));
                self.types.witness(from, to)
            }
            inferred::Type::App(function, argument) => {
                let (function, argument) = (self.translate(function), self.translate(argument));
                self.types.app(function, argument)
            }
            inferred::Type::Var(_) | inferred::Type::Forall(_) => match table.as_forall(ty) {
                Some(forall) => self.forall(forall),
                None => self.types.any(table.kind(ty)),
            },
        });
        self.done.insert(ty, image);
        image
    }

    fn forall(&mut self, forall: &Forall) -> Type {
        let binders: Vec<_> = forall.binders.iter().map(|&it| self.translate(it)).collect();
        let mut evidence = Vec::new();
        for (&binder, &variable) in forall.binders.iter().zip(&binders) {
            if let Some(bound) = self.table.bound(binder) {
                let bound = self.translate(bound);
                evidence.push(self.types.witness(bound, variable));
            }
        }
        evidence.extend(forall.context.iter().map(|&predicate| self.translate(predicate)));
        let body = self.translate(forall.body);
        let body = evidence.into_iter().rfold(body, |body, given| self.types.implies(given, body));
        self.types.forall(&binders, body)
    }
}

impl Types {
    /// The core type of a scheme.
    pub fn scheme(&mut self, scheme: &Scheme) -> Type {
        let mut table = Table::new();
        let ty = table.import(scheme);
        Translator::new(&table, self).translate(ty)
    }
}
