//! Checking a module again with other texts for a few of its values, hundreds of times over.
//!
//! A trial parses and infers only the values that it revises and those that can tell the
//! difference. Each group goes to the engine that a check would give it to.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_engines::Status;
use tylab_engines::auto::{self, ModuleSort};
use tylab_hir::{Value, ValueId, index};
use tylab_infer::{Annotation, Annotations, Infer, Typing};
use tylab_names::limits::recurse;
use tylab_names::{Name, NodeId};
use tylab_project::Dialect;
use tylab_types::limits;

use crate::declared::Declared;
use crate::detail::Detail;
use crate::group::{Group, status};
use crate::inferred::HaskellModule;

/// A variable that revised texts may use, and that fits wherever it stands.
pub const HOLE: &str = "hole'";

/// A trial infers no more groups than this: those nearest to the revised values.
const MOST_GROUPS: usize = 48;

/// An engine that searches takes many steps for few nodes. So many count as one more node.
const STEPS_PER_NODE: usize = 4;

/// A trial that takes more steps than this counts as failed.
const MOST_STEPS: u64 = 100_000;

/// Other texts for some values.
pub struct Revision {
    /// Each value, with its signatures and its binding as a module of their own.
    pub texts: Vec<(ValueId, String)>,
    /// Whether a top-level signature differs, so that its users must be checked.
    pub changes_signature: bool,
}

/// A trial in which nothing that was accepted fails, and the goal is accepted.
pub struct Success {
    /// The revised values. Their spans point into their own texts.
    pub values: Vec<Value>,
    /// The values that were rejected and are now accepted.
    pub mended: Vec<ValueId>,
    /// The types at their nodes, if those were asked for.
    pub typing: Option<Typing>,
}

/// A copy of a checked module, in which values are exchanged for a trial and then put back.
pub struct Workbench<'m> {
    home: &'m HaskellModule,
    copy: Declared,
    /// For each variable of the module, the values that use it.
    users: FxHashMap<Name, Vec<ValueId>>,
    /// The sets of groups that share a monomorphic variable.
    components: Vec<Vec<usize>>,
    plans: FxHashMap<(Vec<ValueId>, bool, ValueId), Rc<Plan>>,
    work: usize,
}

/// What is the same for all trials that revise the same values.
struct Plan {
    /// The groups to infer, in order.
    groups: Vec<usize>,
    /// The annotations of the values as they are written.
    annotations: Vec<(NodeId, Annotation)>,
}

impl HaskellModule {
    /// Whether it is plain Haskell, and `auto` was free to choose its engines.
    pub fn is_checked_by_auto(&self) -> bool {
        auto::is_auto(&self.asked) && self.sort == ModuleSort::Haskell
    }

    /// Whether nothing is unknown, in it or in what it imports.
    pub fn knows_all(&self) -> bool {
        self.unknowns.is_none()
    }

    /// Whether a directive file applies to it.
    pub fn has_directives(&self) -> bool {
        self.reached().iter().any(|module| module.directives.is_some())
    }
}

impl<'m> Workbench<'m> {
    /// `None` for a module whose engine cannot type one group at a time.
    pub fn new(home: &'m HaskellModule) -> Option<Workbench<'m>> {
        if home.engine.is_structural() || home.dialect == Dialect::Subtyping {
            return None;
        }
        let mut copy = Declared::clone(home);
        copy.hir.admit(HOLE.into());
        let mut users = FxHashMap::<Name, Vec<ValueId>>::default();
        for (id, value) in home.hir.values.iter() {
            for &name in value.mentions.iter().filter(|name| name.module() == home.hir.id) {
                users.entry(name).or_default().push(id);
            }
        }
        let components = home.sharing_components();
        Some(Workbench { home, copy, users, components, plans: FxHashMap::default(), work: 0 })
    }

    /// The nodes that all trials so far have read or inferred.
    pub fn work(&self) -> usize {
        self.work
    }

    /// The values that share a monomorphic variable with `value`, itself among them.
    pub fn sharing_with(&self, value: ValueId) -> impl Iterator<Item = ValueId> {
        let groups = self.home.group_of(value).map_or(&[][..], |group| self.component(group));
        groups.iter().flat_map(|&group| self.home.hir.value_groups[group].values.iter().copied())
    }

    /// Checks the module as it would be after `revision`, if the value `goal` is then accepted.
    pub fn attempt(
        &mut self,
        revision: &Revision,
        goal: ValueId,
        detail: Detail,
    ) -> Option<Success> {
        let ids: Vec<ValueId> = revision.texts.iter().map(|&(id, _)| id).collect();
        let (mut values, mut annotations) = (Vec::new(), Annotations::default());
        for (id, text) in &revision.texts {
            self.work += text.len() / 4;
            let Declared { hir, env, .. } = &self.copy;
            let options = tylab_syntax::Options::new().extensions(hir.extensions);
            let value = hir.revised(*id, &tylab_syntax::parse(hir.file, text, options))?;
            annotations.extend(tylab_kinds::annotations_of(hir, env, &value)?);
            values.push(value);
        }
        let plan = self.plan(&ids, revision.changes_signature, goal);
        let added: Vec<NodeId> = annotations.keys().copied().collect();

        self.exchange(&ids, &mut values, plan.annotations.iter().map(|it| it.0), annotations);
        let outcome = self.infer(&plan, &ids, goal, detail);
        self.exchange(&ids, &mut values, added, plan.annotations.iter().cloned());
        for &id in &ids {
            self.copy.broken[index(id)] = self.home.broken[index(id)];
        }
        outcome.map(|(mended, typing)| Success { values, mended, typing })
    }

    /// Swaps `values` with those of the copy, and declares their signatures.
    fn exchange(
        &mut self,
        ids: &[ValueId],
        values: &mut [Value],
        stale: impl IntoIterator<Item = NodeId>,
        fresh: impl IntoIterator<Item = (NodeId, Annotation)>,
    ) {
        let Declared { hir, env, annotations, broken, .. } = &mut self.copy;
        for node in stale {
            annotations.remove(&node);
        }
        annotations.extend(fresh);
        for (&id, other) in ids.iter().zip(values) {
            let value = &mut hir.items.values[id];
            std::mem::swap(value, other);
            broken[index(id)] = false;
            for definition in &value.definitions {
                let signature = annotations.get(&value.body.id(definition.binder));
                if let Some(scheme) = signature.and_then(Annotation::closed) {
                    env.declare(definition.name, scheme.clone());
                }
            }
        }
    }

    /// Infers all groups on one unit, so that the monomorphism restriction holds among them.
    fn infer(
        &mut self,
        plan: &Plan,
        revised: &[ValueId],
        goal: ValueId,
        detail: Detail,
    ) -> Option<(Vec<ValueId>, Option<Typing>)> {
        let (mut cx, mut mended) = (detail.kept_by(self.copy.new_unit()), Vec::new());
        cx.ask_for_verdict_only();
        cx.table.spend(limits::SOLVER_STEPS - MOST_STEPS);
        for &position in &plan.groups {
            let mut group = Group::new(&self.copy, position);
            let uses_itself = group.values().any(uses_itself_unsigned);
            group.members.recursive |= uses_itself;
            self.work += group.values().map(|it| it.body.node_count() as usize).sum::<usize>();
            let members = &group.members.values;
            let was_rejected = |id: &ValueId| !self.home.is_accepted(*id);
            let may_fail = members.iter().any(was_rejected)
                && !members.iter().any(|id| *id == goal || revised.contains(id));
            let steps = cx.table.steps();
            let is_accepted = is_accepted(&mut cx, &group);
            self.work += (cx.table.steps() - steps) as usize / STEPS_PER_NODE;
            if is_accepted {
                mended.extend(members.iter().copied().filter(was_rejected));
            } else if !may_fail {
                return None;
            }
        }
        let outcome = cx.finish();
        (outcome.is_accepted() && mended.contains(&goal)).then_some((mended, outcome.typing))
    }

    fn component(&self, group: usize) -> &[usize] {
        let holds_it = |component: &&Vec<usize>| component.binary_search(&group).is_ok();
        self.components.iter().find(holds_it).map_or(&[], Vec::as_slice)
    }

    fn plan(&mut self, revised: &[ValueId], changes_signature: bool, goal: ValueId) -> Rc<Plan> {
        let key = (revised.to_vec(), changes_signature, goal);
        if let Some(plan) = self.plans.get(&key) {
            return plan.clone();
        }
        let affected = self.affected(revised, changes_signature, goal);
        let (mut groups, mut seen) = (Vec::new(), FxHashSet::default());
        for &group in &affected {
            self.put_in_order(group, &affected, &mut seen, &mut groups);
        }
        let is_revised = |node: NodeId| revised.iter().any(|&id| index(id) as u32 == node.owner());
        let own = self.home.annotations.iter().filter(|(node, _)| is_revised(**node));
        let annotations = own.map(|(&node, annotation)| (node, annotation.clone())).collect();
        self.plans.entry(key).or_insert(Rc::new(Plan { groups, annotations })).clone()
    }

    /// The groups of the revised values and the goal, and then those that use a type which may change.
    fn affected(&self, revised: &[ValueId], changes_signature: bool, goal: ValueId) -> Vec<usize> {
        let (home, mut groups, mut next) = (self.home, Vec::new(), 0);
        let add = |groups: &mut Vec<usize>, group: Option<usize>| {
            groups.extend(group.filter(|it| groups.len() < MOST_GROUPS && !groups.contains(it)));
        };
        for &id in revised.iter().chain([&goal]) {
            add(&mut groups, home.group_of(id));
        }
        while let Some(&group) = groups.get(next) {
            for &id in &home.hir.value_groups[group].values {
                let (value, is_resigned) =
                    (&home.hir.values[id], changes_signature && revised.contains(&id));
                let changed = value.definitions.iter();
                let changed = changed.filter(|&&it| is_resigned || value.signature(it).is_none());
                for &user in changed.filter_map(|it| self.users.get(&it.name)).flatten() {
                    add(&mut groups, home.group_of(user));
                }
            }
            for &sharer in self.component(group) {
                add(&mut groups, Some(sharer));
            }
            next += 1;
        }
        groups
    }

    fn put_in_order(
        &self,
        group: usize,
        affected: &[usize],
        seen: &mut FxHashSet<usize>,
        order: &mut Vec<usize>,
    ) {
        if affected.contains(&group) && seen.insert(group) {
            for &used in &self.home.hir.value_groups[group].dependencies {
                recurse(|| self.put_in_order(used as usize, affected, seen, order));
            }
            order.push(group);
        }
    }
}

fn uses_itself_unsigned(value: &Value) -> bool {
    let mut unsigned = value.definitions.iter().filter(|&&it| value.signature(it).is_none());
    unsigned.any(|it| value.mentions.contains(&it.name))
}

/// Infers `group` on `cx`, which stays as it was if no engine accepts the group.
fn is_accepted(cx: &mut Infer<'_>, group: &Group<'_>) -> bool {
    let (status, ()) = group.try_engines(|engine| {
        let checkpoint = cx.checkpoint();
        group.infer_on(cx, engine);
        if cx.error_count() == 0 && cx.table.exceeded().is_none() {
            cx.commit(checkpoint);
            return (Status::Accepted, ());
        }
        match status(&cx.rollback(checkpoint)) {
            Status::Unsupported => (Status::Unsupported, ()),
            _ => (Status::Rejected, ()),
        }
    });
    status == Status::Accepted
}
