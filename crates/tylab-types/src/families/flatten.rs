//! Taking family applications out of a type, so that no unifier has to know of them.
//!
//! An application is reduced if it can be. Otherwise it is replaced: by a rigid variable that
//! [stands for it](Table::stuck_application) if nothing can change its arguments, and else by an
//! open variable, with an equation for the solver. This is the flattening of Schrijvers, Peyton
//! Jones, Chakravarty and Sulzmann, "Type Checking with Open Type Functions".

use rustc_hash::FxHashMap;
use tylab_names::known;
use tylab_names::limits::{FAMILY_DEPTH, recurse};

use crate::table::Node;
use crate::{Env, Table, Ty, Type, Types};

/// What becomes of an application that does not reduce.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stuck {
    /// It stays, and comes back in the place of a rigid variable that stands for it.
    Keep,
    /// It becomes a rigid variable.
    Name,
    /// It becomes a rigid variable, but stays if it has open variables.
    NameOrKeep,
    /// It becomes a rigid variable, or an open one and an equation if it has open variables.
    NameOrDefer,
}

/// A type without family applications, but for those of variables that it quantifies.
#[non_exhaustive]
pub struct Flattened {
    /// The type.
    pub ty: Ty,
    /// `F arguments ~ variable`, for each application that has to wait.
    pub equations: Types,
    pub(crate) has_reduced: bool,
    /// Reduction has passed the limit on its depth.
    pub(crate) is_endless: bool,
}

impl Env {
    /// `ty` with every family application reduced as far as it goes.
    #[doc(hidden)]
    pub fn normalise(&self, table: &mut Table, ty: Ty) -> Ty {
        self.flatten_by(table, ty, Stuck::Keep).ty
    }

    /// `ty` for an engine, whose caller must want the equations.
    #[doc(hidden)]
    pub fn flatten(&self, table: &mut Table, ty: Ty) -> Flattened {
        self.flatten_by(table, ty, Stuck::NameOrDefer)
    }

    /// The same without equations: an application that has to wait stays.
    #[doc(hidden)]
    pub fn flatten_known(&self, table: &mut Table, ty: Ty) -> Ty {
        self.flatten_by(table, ty, Stuck::NameOrKeep).ty
    }

    #[inline]
    pub(crate) fn flatten_by(&self, table: &mut Table, ty: Ty, stuck: Stuck) -> Flattened {
        let result =
            Flattened { ty, equations: Types::new(), has_reduced: false, is_endless: false };
        if !table.has_families() || is_free_of_families(table, ty, &mut { SMALL_TYPE }) {
            return result;
        }
        let (done, binders) = Default::default();
        let mut flattener = Flattener { env: self, table, stuck, done, binders, depth: 0, result };
        flattener.result.ty = flattener.ty(ty);
        if stuck == Stuck::NameOrDefer {
            flattener.defer_type_errors();
        }
        flattener.result
    }
}

/// So many nodes are quicker to search than to flatten, although a shared one is met again.
const SMALL_TYPE: u32 = 96;

/// Whether `ty` surely has no family, and no variable that stands for an application of one. Even
/// where families are about, most types have none.
fn is_free_of_families(table: &Table, ty: Ty, room: &mut u32) -> bool {
    let Some(left) = room.checked_sub(1) else { return false };
    *room = left;
    match table.view(ty) {
        Type::Var(_) => true,
        Type::Rigid(rigid) => table.stuck_application(rigid).is_none(),
        Type::Con(name) => table.family_arity(name).is_none(),
        Type::App(function, argument) => {
            is_free_of_families(table, function, room) && is_free_of_families(table, argument, room)
        }
        Type::Forall(_) => false,
    }
}

struct Flattener<'a> {
    env: &'a Env,
    table: &'a mut Table,
    stuck: Stuck,
    /// The image of each node that has been visited, if that is another type.
    done: FxHashMap<Ty, Option<Ty>>,
    /// The variables of the quantifiers around.
    binders: Vec<Ty>,
    depth: usize,
    result: Flattened,
}

impl Flattener<'_> {
    /// Gives `ty` itself if nothing in it changes.
    fn ty(&mut self, ty: Ty) -> Ty {
        let node = self.table.follow(ty);
        if let Some(image) = self.done.get(&node) {
            return image.unwrap_or(ty);
        }
        self.table.spend(1);
        if self.table.exceeded().is_some() {
            return ty;
        }
        // A given `a ~ [F a]` leads back here.
        self.done.insert(node, None);
        let image = recurse(|| self.image(node));
        self.done.insert(node, (image != node).then_some(image));
        if image == node { ty } else { image }
    }

    fn image(&mut self, ty: Ty) -> Ty {
        match self.table.node(ty) {
            Node::Rigid(_) if self.stuck == Stuck::Keep => {
                self.table.stuck_application(ty).map_or(ty, |application| self.ty(application))
            }
            Node::Var(_) | Node::Link(..) | Node::Rigid(_) => ty,
            Node::Alias { expansion, .. } => {
                let image = self.ty(expansion);
                if image == expansion { ty } else { image }
            }
            Node::Forall(_) => self.quantified(ty),
            _ if self.table.is_family_application(ty) => self.application(ty),
            Node::Con(..) => ty,
            Node::App(function, argument) => {
                let images = (self.ty(function), self.ty(argument));
                if images == (function, argument) { ty } else { self.table.app(images.0, images.1) }
            }
        }
    }

    fn all(&mut self, types: &[Ty]) -> Types {
        types.iter().map(|&ty| self.ty(ty)).collect()
    }

    fn quantified(&mut self, ty: Ty) -> Ty {
        let Some(forall) = self.table.as_forall(ty).cloned() else { return ty };
        let outer = self.binders.len();
        self.binders.extend_from_slice(&forall.binders);
        let (context, body) = (self.all(&forall.context), self.ty(forall.body));
        self.binders.truncate(outer);
        match context == forall.context && body == forall.body {
            true => ty,
            false => self.table.forall(&forall.binders, &context, body),
        }
    }

    fn application(&mut self, written: Ty) -> Ty {
        let (family, arguments) = self.table.spine(written);
        let images = self.all(&arguments);
        let application =
            if images == arguments { written } else { self.table.apps(family, &images) };
        if !self.result.is_endless
            && let Some(reduct) = self.env.reduce_family(self.table, application)
        {
            self.result.has_reduced = true;
            self.result.is_endless = self.depth >= FAMILY_DEPTH;
            self.depth += 1;
            let image = self.ty(reduct);
            self.depth -= 1;
            if !self.result.is_endless {
                return image;
            }
        }
        self.replacement(application)
    }

    fn replacement(&mut self, application: Ty) -> Ty {
        let variables = self.table.free_variables(&[application]);
        let is_inside_endless = self.result.is_endless && self.depth > 0;
        if is_inside_endless || variables.iter().any(|it| self.binders.contains(it)) {
            return application;
        }
        let is_open = variables.iter().any(|&it| matches!(self.table.node(it), Node::Var(_)));
        match self.stuck {
            Stuck::Keep => application,
            Stuck::NameOrKeep if is_open => application,
            Stuck::NameOrDefer if self.is_type_error(application) => {
                self.table.name_stuck(application)
            }
            // The solver reports an endless one.
            Stuck::NameOrDefer if is_open || self.result.is_endless => self.defer(application),
            _ => self.table.name_stuck(application),
        }
    }

    fn defer(&mut self, application: Ty) -> Ty {
        let variable = self.table.fresh_at(self.table.level(), self.table.kind(application));
        self.result.equations.push(self.table.equality(application, variable));
        variable
    }

    fn is_type_error(&self, application: Ty) -> bool {
        self.table.head(application) == Type::Con(known::TYPE_ERROR)
    }

    /// Leaves to the solver each `TypeError` that is still in the type. One that was only an
    /// argument of a family, as in `If c () (TypeError m)`, is no error.
    fn defer_type_errors(&mut self) {
        if self.table.family_arity(known::TYPE_ERROR).is_none() {
            return;
        }
        let mut pairs = Vec::new();
        for variable in self.table.free_variables(&[self.result.ty]) {
            if let Some(error) =
                self.table.stuck_application(variable).filter(|&it| self.is_type_error(it))
            {
                pairs.push((variable, self.defer(error)));
            }
        }
        if !pairs.is_empty() {
            self.result.ty = self.table.substitute(self.result.ty, &pairs);
        }
    }
}
