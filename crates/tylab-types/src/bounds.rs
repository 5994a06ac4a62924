//! The plain form of a type with flexible bounds, for the engines and printers that have none.

use rustc_hash::FxHashMap;
use tylab_names::limits::{self, recurse};

use crate::Scheme;
use crate::table::{Node, Table, Ty};

impl Table {
    /// Every open variable that has a bound.
    pub fn bounded_variables(&self) -> Vec<Ty> {
        let is_open = |&ty: &Ty| matches!(self.node(ty), Node::Var(_));
        (0..self.len() as u32)
            .map(Ty::at)
            .filter(|ty| is_open(ty) && self.bound(*ty).is_some())
            .collect()
    }

    /// The plain form of a flexible type: each bounded variable is replaced by the body of its bound,
    /// and what is quantified there or at the top by new open variables. Quantifiers inside types
    /// stay. A type whose plain form would pass the limit on size is given back as it is.
    pub fn without_bounds(&mut self, ty: Ty) -> Ty {
        let mut eraser = Eraser {
            last_node: self.len() + limits::TYPE_SIZE * 4,
            table: self,
            images: FxHashMap::default(),
        };
        eraser.scheme(ty).unwrap_or(ty)
    }
}

impl Scheme {
    /// The [plain form](Table::without_bounds) of this scheme, which is an instance of it.
    #[must_use]
    pub fn without_bounds(&self) -> Scheme {
        if !self.has_bounds() {
            return self.clone();
        }
        Scheme::build(|table| {
            let flexible = table.import(self);
            table.without_bounds(flexible)
        })
    }
}

struct Eraser<'t> {
    table: &'t mut Table,
    images: FxHashMap<Ty, Ty>,
    last_node: usize,
}

impl Eraser<'_> {
    /// Each use of a bound gets variables of its own, although bounds may be shared.
    fn scheme(&mut self, ty: Ty) -> Option<Ty> {
        let Some(forall) = self.table.as_forall(ty).cloned() else { return self.body(ty) };
        for &binder in &forall.binders {
            let image = match self.table.bound(binder) {
                Some(bound) => recurse(|| self.scheme(bound))?,
                None => self.table.fresh_at(self.table.level(), self.table.kind(binder)),
            };
            self.images.insert(binder, image);
        }
        let context = forall.context.iter().map(|&it| self.body(it)).collect::<Option<Vec<_>>>()?;
        let body = self.body(forall.body)?;
        Some(self.table.forall(&[], &context, body))
    }

    fn body(&mut self, ty: Ty) -> Option<Ty> {
        let mut pairs = Vec::new();
        for variable in self.table.free_variables(&[ty]) {
            if let Some(bound) =
                self.table.bound(variable).filter(|_| !self.images.contains_key(&variable))
            {
                let image = recurse(|| self.scheme(bound))?;
                self.images.insert(variable, image);
            }
            pairs.extend(self.images.get(&variable).map(|&image| (variable, image)));
        }
        (self.table.len() < self.last_node).then(|| self.table.substitute(ty, &pairs))
    }
}
