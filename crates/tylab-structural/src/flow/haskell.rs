//! Whether a pattern match in a Haskell module may fail.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tylab_infer::{Infer, LiteralType};
use tylab_kernel::Unit;

use super::analysis::{Callers, Root};
use super::opinion::{Allowance, STEPS, judge};
use super::program::{Body, Cache, Program, Surroundings};
use crate::globals::{Definition, Flow, Typed};
use crate::groups::{components, global_name};

/// Some bindings of the module.
#[doc(hidden)]
pub struct Source {
    /// Their bodies.
    pub unit: Arc<Unit>,
    /// Who calls them.
    pub caller: Caller,
    /// Whether they have Haskell types. If not, their shapes are all that can be checked.
    pub is_well_typed: bool,
}

/// Who calls a binding.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Caller {
    /// Code that names it.
    ByName,
    /// Code that uses a class, which may pass any value.
    ThroughClass,
}

/// Gives each binding a type or an alarm on `cx`. `budget` is the engine's.
pub(crate) fn check_matches(
    cx: &mut Infer<'_>,
    sources: &[Source],
    surroundings: &dyn Surroundings,
    budget: u32,
) {
    let by_unit: FxHashMap<*const Unit, &Source> =
        sources.iter().map(|it| (Arc::as_ptr(&it.unit), it)).collect();
    let members =
        sources.iter().flat_map(|it| it.unit.bindings().map(|&binding| (&*it.unit, binding)));
    let overloads_strings = matches!(cx.language().string, LiteralType::Overloaded(_));
    let allowance =
        Allowance { first: budget as usize / 4_000, second: budget as usize / 200, limit: STEPS };
    let mut cache = Cache::default();
    for members in components(members.collect()) {
        let sources: Vec<&Source> =
            members.iter().map(|(unit, _)| by_unit[&(*unit as *const Unit)]).collect();
        let group = global_name(&members[0]);
        let mut roots = Vec::new();
        for (member @ &(unit, binding), source) in members.iter().zip(&sources) {
            let callers =
                if source.caller == Caller::ByName { Callers::Checked } else { Callers::Unseen };
            roots.push(Root {
                name: global_name(member),
                body: Body { unit, binding, group, overloads_strings },
                callers,
            });
        }
        let opinions = {
            let cx = &*cx;
            let is_well_typed = sources.iter().all(|source| source.is_well_typed);
            let (env, language, surroundings) = (cx.env(), cx.language(), Some(surroundings));
            let program = Program { env, language, globals: cx, surroundings, is_well_typed };
            judge(program, &roots, allowance, cx.is_tracing(), &mut cache)
        };
        for ((root, source), mut opinion) in roots.iter().zip(sources).zip(opinions) {
            let Body { unit, binding, .. } = root.body;
            cx.set_owner(unit.owner(&binding), root.body.span());
            opinion.record(cx);
            let printed = opinion.picture.as_ref().map(ToString::to_string);
            let flow = match opinion.error {
                Some(error) => {
                    cx.report(error);
                    Flow::Rejected
                }
                None => {
                    let (unit, has_stand_in) =
                        (source.unit.clone(), opinion.has_stand_in && source.is_well_typed);
                    Flow::Defined(Definition {
                        unit,
                        binding,
                        group,
                        overloads_strings,
                        has_stand_in,
                    })
                }
            };
            cx.define_value(root.name, Typed::by_flow(opinion.picture, flow).into_value(), printed);
        }
    }
}
