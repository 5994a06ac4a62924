//! What checking a program has found.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, Renderer, Sources, Span};
use tylab_infer::{Doubt, Outcome, Typing};
use tylab_kernel::{AnyNode, Origin, Survey, TypeError, Unit};
use tylab_types::{Env, Name, NodeId, Printer, Scheme, Value};

use crate::checker::name_of;

/// What an engine has made of one binding group.
pub(crate) struct Verdict {
    /// If it is accepted: each binding with its type, and that as the engine prints it.
    pub(crate) types: Vec<(Name, Value, String)>,
    diagnostics: Vec<Diagnostic>,
    nodes: Option<NodeTypes>,
    is_certified: bool,
}

/// The types of the nodes of an accepted group.
struct NodeTypes {
    /// Reading a table shortens its links, so threads have to take turns.
    typing: Mutex<Typing>,
    binders: Vec<NodeId>,
    nodes: Vec<NodeId>,
}

impl Verdict {
    pub(crate) fn new(unit: &Unit, outcome: Outcome, is_certified: bool) -> Verdict {
        if !outcome.is_accepted() {
            return Verdict::rejected(outcome.diagnostics);
        }
        let mut types = Vec::new();
        for binding in outcome.bindings {
            let (text, mut value) = (binding.printed(), binding.value);
            if outcome.uses_faulty && value.native.is_none() {
                value = Doubt::faulty(value.scheme);
            }
            types.push((binding.name, value, text));
        }
        let nodes = outcome.typing.map(|typing| NodeTypes {
            typing: Mutex::new(typing),
            binders: unit.bindings().map(|binding| unit.site(binding.variable).node).collect(),
            nodes: unit.origins().map(|(_, origin)| origin.node).collect(),
        });
        Verdict { types, diagnostics: outcome.diagnostics, nodes, is_certified }
    }

    pub(crate) fn rejected(diagnostics: Vec<Diagnostic>) -> Verdict {
        Verdict { types: Vec::new(), diagnostics, nodes: None, is_certified: false }
    }

    pub(crate) fn is_accepted(&self) -> bool {
        !self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// A top-level definition, with its verdict.
#[derive(Clone, Debug)]
pub struct Definition {
    name: Name,
    ty: Option<(Scheme, String)>,
    is_certified: bool,
}

impl Definition {
    /// Its name.
    pub fn name(&self) -> Name {
        self.name
    }

    /// Its type, if it is accepted. If it uses a rejected definition, the type may be too general.
    pub fn scheme(&self) -> Option<&Scheme> {
        self.ty.as_ref().map(|(scheme, _)| scheme)
    }

    /// That type as its engine prints it.
    pub fn type_text(&self) -> Option<&str> {
        self.ty.as_ref().map(|(_, text)| text.as_str())
    }

    /// Whether the independent checker was [asked](crate::Checker::certify), and has verified it.
    pub fn is_certified(&self) -> bool {
        self.is_certified
    }
}

/// The types and the errors of a program.
pub struct Checked {
    env: Env,
    definitions: Vec<Definition>,
    positions: FxHashMap<Name, usize>,
    errors: Vec<TypeError>,
    origins: Vec<(AnyNode, Origin)>,
    typings: Vec<NodeTypes>,
    /// For each node of an accepted group: which of the `typings` has its type, and under which id.
    homes: FxHashMap<AnyNode, (usize, NodeId)>,
}

impl Checked {
    /// Puts together the verdicts on the `groups`, each of which lists positions of bindings.
    pub(crate) fn new(env: Env, survey: Survey<'_>, groups: Vec<(Vec<usize>, Verdict)>) -> Checked {
        let names = (0..survey.bindings.len()).map(|position| name_of(&survey, position));
        let mut definitions: Vec<_> =
            names.map(|name| Definition { name, ty: None, is_certified: false }).collect();
        let positions: FxHashMap<Name, usize> =
            definitions.iter().map(|it| it.name).zip(0..).collect();
        let (mut diagnostics, mut typings, mut typing_of) =
            (survey.errors, Vec::new(), FxHashMap::default());
        for (members, verdict) in groups {
            diagnostics.extend(verdict.diagnostics.into_iter().map(|it| (Some(members[0]), it)));
            for (name, value, text) in verdict.types {
                if let Some(&position) = positions.get(&name) {
                    let ty = Some((value.scheme, text));
                    definitions[position] =
                        Definition { name, ty, is_certified: verdict.is_certified };
                }
            }
            if let Some(mut types) = verdict.nodes {
                typing_of.extend(
                    std::mem::take(&mut types.nodes).into_iter().map(|node| (node, typings.len())),
                );
                typings.push(types);
            }
        }
        diagnostics.sort_by_key(|&(position, _)| position);
        let errors = survey.unit.errors(diagnostics.into_iter().map(|(_, diagnostic)| diagnostic));
        let origins: Vec<(AnyNode, Origin)> = survey.unit.origins().collect();
        let home = |&(id, origin): &(AnyNode, Origin)| {
            Some((id, (*typing_of.get(&origin.node)?, origin.node)))
        };
        let homes = origins.iter().filter_map(home).collect();
        Checked { env, definitions, positions, errors, origins, typings, homes }
    }

    /// Whether there is no error.
    pub fn is_accepted(&self) -> bool {
        !self.errors.iter().any(|error| error.diagnostic().is_error())
    }

    /// The errors and warnings, in the order of the definitions.
    pub fn errors(&self) -> &[TypeError] {
        &self.errors
    }

    /// All of those, drawn with the lines that they speak of. A [`Renderer`] can add colours.
    pub fn render(&self, sources: &dyn Sources) -> String {
        self.errors
            .iter()
            .map(|error| Renderer::new().render(error.diagnostic(), sources))
            .collect()
    }

    /// The definitions, in the order in which they were added.
    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }

    /// The definition of this name.
    pub fn definition(&self, name: impl Into<Name>) -> Option<&Definition> {
        self.positions.get(&name.into()).map(|&position| &self.definitions[position])
    }

    /// The type of an expression, a pattern or a variable in an accepted definition. Its variables
    /// are named as in the type of the definition. The structural engine records none.
    pub fn type_of(&self, node: impl Into<AnyNode>) -> Option<Scheme> {
        let &(home, node) = self.homes.get(&node.into())?;
        let NodeTypes { typing, binders, .. } = &self.typings[home];
        let (typing, mut printer) =
            (typing.lock().unwrap_or_else(PoisonError::into_inner), Printer::new());
        for ty in binders.iter().filter_map(|&binder| typing.type_of(binder)) {
            printer.scheme(&typing.table, ty);
        }
        Some(printer.freeze(&typing.table, typing.type_of(node)?))
    }

    /// The node with the shortest span that contains `place`, as for a pointer in an editor.
    pub fn node_at(&self, place: Span) -> Option<AnyNode> {
        let around = self.origins.iter().rev().filter(|(_, origin)| origin.span.contains(place));
        around.min_by_key(|(_, origin)| origin.span.range().len()).map(|&(id, _)| id)
    }

    /// The environment with the program's definitions, for checking more on top of them.
    pub fn env(&self) -> &Env {
        &self.env
    }
}
