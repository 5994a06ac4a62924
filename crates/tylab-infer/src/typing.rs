//! The record of an inference, from which an explicitly typed program can be made.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_types::{NodeId, Opened, Table, Ty, Types};

use crate::Infer;

/// Rigid variables and given predicates that come into scope at a node.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Abstraction {
    /// The variables.
    pub variables: Types,
    /// The predicates, which get dictionaries in this order.
    pub context: Types,
    /// The type under them.
    pub body: Ty,
}

/// A node that produces one type and is used at another.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Coercion {
    /// What it produces.
    pub from: Ty,
    /// What it is used at.
    pub to: Ty,
}

#[derive(Clone, Default)]
pub(crate) struct Records {
    types: FxHashMap<NodeId, Ty>,
    instantiations: FxHashMap<NodeId, Opened>,
    abstractions: FxHashMap<NodeId, Vec<Abstraction>>,
    stand_ins: FxHashMap<NodeId, Vec<(Ty, Ty)>>,
    coercions: FxHashMap<NodeId, Coercion>,
    signed: FxHashSet<NodeId>,
}

/// What inference found at each node, in the unit's finished table.
#[derive(Clone, Default)]
pub struct Typing {
    /// The table that the types live in.
    pub table: Table,
    pub(crate) records: Box<Records>,
}

impl Typing {
    /// The type of an expression, a pattern or a binder; a let-bound one's has its quantifier.
    pub fn type_of(&self, node: NodeId) -> Option<Ty> {
        self.records.types.get(&node).copied()
    }

    /// Every node that has a type, in order.
    pub fn types(&self) -> Vec<(NodeId, Ty)> {
        let mut types: Vec<_> = self.records.types.iter().map(|(&node, &ty)| (node, ty)).collect();
        types.sort_unstable();
        types
    }

    /// The instance at which a polymorphic variable, constructor or annotated expression is used.
    ///
    /// Instances are coherent, so [`Env::entail`](tylab_types::Env::entail) finds the evidence for
    /// its context from the final types, and no engine carries that through its backtracking.
    pub fn instantiation(&self, node: NodeId) -> Option<&Opened> {
        self.records.instantiations.get(&node)
    }

    /// What a binder, an annotated expression or a constructor pattern brings into scope, from the
    /// outside in.
    pub fn abstractions(&self, node: NodeId) -> &[Abstraction] {
        self.records.abstractions.get(&node).map_or(&[], Vec::as_slice)
    }

    /// For a member of a recursive group: constrained variables that only other members are
    /// generalised over, with the defaults that they take in this member's definition. Any other
    /// variable that is out of scope there may be any type.
    pub fn stand_ins(&self, binder: NodeId) -> &[(Ty, Ty)] {
        self.records.stand_ins.get(&binder).map_or(&[], Vec::as_slice)
    }

    /// Whether the engine found a type for this binder and then checked the definition against it,
    /// as if it were a signature. Its recursive uses are then polymorphic.
    pub fn is_as_if_signed(&self, binder: NodeId) -> bool {
        self.records.signed.contains(&binder)
    }

    /// The coercion that an engine with subtyping or flexible bounds put on an expression.
    pub fn coercion(&self, node: NodeId) -> Option<Coercion> {
        self.records.coercions.get(&node).copied()
    }
}

/// Recording. Each call does nothing unless a typing was asked for, and the last one for a node holds.
impl Infer<'_> {
    /// Whether a typing was asked for.
    #[inline]
    pub fn is_recording(&self) -> bool {
        self.records.is_some()
    }

    /// Records for [`Typing::type_of`].
    #[inline]
    pub fn record_type(&mut self, node: NodeId, ty: Ty) {
        if let Some(records) = &mut self.records {
            records.types.insert(node, ty);
        }
    }

    /// Records for [`Typing::instantiation`].
    #[inline]
    pub fn record_instantiation(&mut self, node: NodeId, opened: &Opened) {
        if let Some(records) = &mut self.records {
            records.instantiations.insert(node, opened.clone());
        }
    }

    /// Records for [`Typing::abstractions`], as the innermost one, with `outer` others around it.
    pub fn record_abstraction(&mut self, node: NodeId, outer: usize, opened: &Opened) {
        if let Some(records) = &mut self.records {
            let (variables, context) = (opened.arguments.clone(), opened.context.clone());
            let abstractions = records.abstractions.entry(node).or_default();
            abstractions.truncate(outer);
            abstractions.push(Abstraction { variables, context, body: opened.body });
        }
    }

    /// Records for [`Typing::stand_ins`].
    pub(crate) fn record_stand_ins(&mut self, binder: NodeId, stand_ins: Vec<(Ty, Ty)>) {
        if let Some(records) = &mut self.records {
            records.stand_ins.insert(binder, stand_ins);
        }
    }

    /// Records for [`Typing::is_as_if_signed`].
    pub fn record_as_if_signed(&mut self, binder: NodeId, is_signed: bool) {
        if let Some(Records { signed, .. }) = self.records.as_deref_mut() {
            let _ = if is_signed { signed.insert(binder) } else { signed.remove(&binder) };
        }
    }

    /// Records for [`Typing::coercion`].
    pub fn record_coercion(&mut self, node: NodeId, from: Ty, to: Ty) {
        if let Some(records) = &mut self.records {
            records.coercions.insert(node, Coercion { from, to });
        }
    }

    /// Forgets all that was recorded, before another attempt that may not overwrite all of it.
    pub fn forget_records(&mut self) {
        if let Some(records) = &mut self.records {
            **records = Records::default();
        }
    }
}
