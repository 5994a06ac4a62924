//! The environment of Algorithm P, in which a branch knows nothing of what is learnt outside it.
//!
//! The thesis infers each subexpression on its own and merges substitutions afterwards. In one
//! table that comes to the same, except in a case on a GADT. So each branch opens a frame, and sees
//! a variable from outside with the type that it was bound with, over copies of its own.

use rustc_hash::FxHashMap;
use tylab_infer::Annotation;
use tylab_kernel::VariableId;
use tylab_types::{Level, Table, Ty, Types};

use super::Inferrer;
use crate::variables::is_open;

/// A type as it was bound. Its unknowns are rigid variables, so that nothing learnt later shows.
#[derive(Clone)]
pub(super) struct Original {
    pub(super) ty: Ty,
    unknowns: Types,
}

struct Unknown {
    /// What it is in the frame that it belongs to.
    value: Ty,
    depth: usize,
    /// The first variable that has it in its type.
    owner: Option<VariableId>,
    /// Whether it stands for a rigid type, which no case may specialise.
    is_rigid: bool,
    /// Its position among the unknowns of its owner.
    position: usize,
}

/// The copies that one branch has of the unknowns outside it.
#[derive(Default)]
pub(super) struct Frame {
    level: Level,
    pub(super) copies: Vec<(Ty, Ty)>,
    positions: FxHashMap<Ty, usize>,
}

impl Frame {
    pub(super) fn copy_of(&self, unknown: Ty) -> Option<Ty> {
        self.positions.get(&unknown).map(|&at| self.copies[at].1)
    }
}

pub(super) struct Context {
    variables: FxHashMap<VariableId, Original>,
    unknowns: FxHashMap<Ty, Unknown>,
    /// The first is not a branch's. Its unknowns are the checker's variables.
    frames: Vec<Frame>,
}

impl Context {
    pub(super) fn new(level: Level) -> Context {
        let frames = vec![Frame { level, ..Frame::default() }];
        Context { variables: FxHashMap::default(), unknowns: FxHashMap::default(), frames }
    }

    pub(super) fn open_frame(&mut self, level: Level) {
        self.frames.push(Frame { level, ..Frame::default() });
    }

    pub(super) fn close_frame(&mut self) -> Frame {
        self.frames.pop().unwrap_or_default()
    }

    pub(super) fn depth(&self) -> usize {
        self.frames.len()
    }

    /// Closes the frames that a failure has left open.
    pub(super) fn return_to(&mut self, depth: usize) {
        self.frames.truncate(depth);
    }

    /// The checker's open variables that were used, and their copies.
    pub(super) fn imported(&self) -> impl Iterator<Item = (Ty, Ty)> {
        self.frames[0].copies.iter().copied()
    }

    /// A new unknown, which is `value` in the current frame.
    pub(super) fn unknown(&mut self, table: &mut Table, value: Ty, is_rigid: bool) -> Ty {
        let (unknown, depth) = (table.rigid(None, table.kind(value), 0), self.depth());
        self.unknowns.insert(unknown, Unknown { value, depth, owner: None, is_rigid, position: 0 });
        unknown
    }

    /// `ty`, which is written over unknowns.
    pub(super) fn original(&self, table: &Table, ty: Ty) -> Original {
        let mut unknowns = table.free_variables(&[ty]);
        unknowns.retain(|it| self.unknowns.contains_key(it));
        Original { ty, unknowns }
    }

    /// `ty` as it stands now.
    pub(super) fn remember(&mut self, table: &mut Table, ty: Ty) -> Original {
        let variables = table.free_variables(&[ty]);
        let unknown = |it| (it, self.unknown(table, it, !is_open(table, it)));
        let pairs: Vec<_> = variables.into_iter().map(unknown).collect();
        let ty = table.substitute(ty, &pairs);
        Original { ty, unknowns: pairs.into_iter().map(|(_, unknown)| unknown).collect() }
    }

    pub(super) fn bind(&mut self, variable: VariableId, original: Original) {
        for (position, unknown) in original.unknowns.iter().enumerate() {
            if let Some(unknown) = self.unknowns.get_mut(unknown).filter(|it| it.owner.is_none()) {
                (unknown.owner, unknown.position) = (Some(variable), position);
            }
        }
        self.variables.insert(variable, original);
    }

    /// What `unknown` is in the current frame.
    pub(super) fn value(&mut self, table: &mut Table, unknown: Ty) -> Ty {
        let (depth, Some(it)) = (self.depth(), self.unknowns.get(&unknown)) else { return unknown };
        if it.depth == depth {
            return it.value;
        }
        let frame = &mut self.frames[depth - 1];
        frame.copy_of(unknown).unwrap_or_else(|| {
            let copy = table.fresh_at(frame.level, table.kind(unknown));
            frame.positions.insert(unknown, frame.copies.len());
            frame.copies.push((unknown, copy));
            copy
        })
    }

    /// What `original` is in the current frame.
    pub(super) fn view(&mut self, table: &mut Table, original: &Original) -> Ty {
        let pair = |&unknown: &Ty| (unknown, self.value(table, unknown));
        let pairs: Vec<_> = original.unknowns.iter().map(pair).collect();
        if pairs.is_empty() { original.ty } else { table.substitute(original.ty, &pairs) }
    }

    pub(super) fn is_rigid(&self, unknown: Ty) -> bool {
        self.unknowns.get(&unknown).is_some_and(|it| it.is_rigid)
    }

    /// The variable that has `unknown` in its type, its position there, and if it is all of that.
    pub(super) fn owner(&self, unknown: Ty) -> Option<(VariableId, usize, bool)> {
        let it = self.unknowns.get(&unknown)?;
        let owner = it.owner?;
        Some((owner, it.position, self.variables.get(&owner)?.ty == unknown))
    }

    /// A type of the checker's. Its variables serve as unknowns themselves: nothing binds them.
    fn adopt(&mut self, table: &Table, ty: Ty) -> Original {
        let unknowns = table.free_variables(&[ty]);
        for &value in &unknowns {
            let is_rigid = !is_open(table, value);
            let depth = usize::from(is_rigid);
            let unknown = Unknown { value, depth, owner: None, is_rigid, position: 0 };
            self.unknowns.entry(value).or_insert(unknown);
        }
        Original { ty, unknowns }
    }
}

impl Inferrer<'_, '_> {
    /// The type that `variable` was bound with, here or by the checker.
    pub(super) fn original(&mut self, variable: VariableId) -> Option<Original> {
        if !self.context.variables.contains_key(&variable) {
            let ty = self.question.assumptions.get(variable)?;
            let ty = self.cx.table.zonk(ty);
            let original = self.context.adopt(&self.cx.table, ty);
            self.context.bind(variable, original);
        }
        self.context.variables.get(&variable).cloned()
    }

    /// Γ(x), in the current frame.
    pub(super) fn lookup(&mut self, variable: VariableId) -> Ty {
        match self.original(variable) {
            Some(original) => self.context.view(&mut self.cx.table, &original),
            None => self.cx.table.fresh(),
        }
    }

    /// A type of the checker's, in the current frame.
    pub(super) fn import(&mut self, ty: Ty) -> Ty {
        let original = self.context.adopt(&self.cx.table, ty);
        self.context.view(&mut self.cx.table, &original)
    }

    /// A written type. Its scoped variables are imported if they are the checker's.
    pub(super) fn written(&mut self, annotation: &Annotation) -> Ty {
        let ty = self.cx.annotation(annotation);
        let table = &self.cx.table;
        if table.open_variables(&[ty]).is_empty() { self.import(ty) } else { ty }
    }

    /// Γ, x : σ, with all that is known of σ now.
    pub(super) fn assume(&mut self, variable: VariableId, ty: Ty) {
        self.unit.step_assume(self.cx, variable, ty);
        let original = self.context.remember(&mut self.cx.table, ty);
        self.context.bind(variable, original);
        self.globals.extend(self.unit[variable].global.map(|name| (name, variable)));
    }

    /// Γ, x : τ, of which a branch will know nothing.
    pub(super) fn assume_unknown(&mut self, variable: VariableId, ty: Ty) {
        if self.cx.table.is_polymorphic(ty) {
            return self.assume(variable, ty);
        }
        self.unit.step_assume(self.cx, variable, ty);
        let unknown = self.context.unknown(&mut self.cx.table, ty, false);
        self.context.bind(variable, self.context.original(&self.cx.table, unknown));
    }
}
