//! Trying repairs for one rejected binding, the likeliest first.

use rustc_hash::FxHashSet;
use tylab_check::Detail;
use tylab_check::workbench::{HOLE, Success, Workbench};
use tylab_diagnostics::{Diagnostic, Edit, Span};
use tylab_hir::{Expr, Namespace, Value, ValueId};
use tylab_infer::{Typing, codes};
use tylab_types::Printer;

use super::evidence::{self, Evidence};
use super::program::Program;
use super::propose;
use super::repair::{Cost, Repair, Slip, overlap};
use super::sites::{self, Site};
use super::words;

/// The search for one binding may read and infer so many nodes.
const BUDGET: usize = 160_000;
/// What a trial costs whatever its size, in nodes.
const TRIAL_COST: usize = 60;
/// So many other bindings are searched, the nearest first.
const MOST_SUSPECTS: usize = 10;
/// A repair that costs so much more than one that fits is not tried.
const HOPELESS: Cost = 7.0;

/// Nearly any edit ends an ambiguity, so only slips that cost no more than this are taken for its cause.
const COMMON: Cost = 2.8;

/// A repair after which the program checks.
#[derive(Debug)]
pub(super) struct Fit {
    pub(super) value: ValueId,
    /// Its edits keep the layout.
    pub(super) repair: Repair,
    pub(super) evidence: Evidence,
    /// The bindings that it gets accepted.
    pub(super) mended: Vec<ValueId>,
    /// It is the same for repairs that give the same program.
    pub(super) fingerprint: u64,
}

impl Fit {
    pub(super) fn cost(&self) -> Cost {
        self.repair.cost + self.evidence.cost()
    }
}

pub(super) struct Search<'s, 'a> {
    program: &'s Program<'a>,
    workbench: &'s mut Workbench<'a>,
    /// The rejected binding.
    goal: ValueId,
    /// The expressions in it for which a hole helps.
    helped: Vec<Span>,
    spent: usize,
    budget: usize,
}

impl<'s, 'a> Search<'s, 'a> {
    /// A search that spends no more than `budget`.
    pub(super) fn new(
        program: &'s Program<'a>,
        workbench: &'s mut Workbench<'a>,
        goal: ValueId,
        budget: usize,
    ) -> Search<'s, 'a> {
        Search {
            program,
            workbench,
            goal,
            helped: Vec::new(),
            spent: 0,
            budget: budget.min(BUDGET),
        }
    }

    pub(super) fn spent(&self) -> usize {
        self.spent
    }

    pub(super) fn helped(&self) -> &[Span] {
        &self.helped
    }

    /// The repairs that mend the goal, which has these `errors`.
    pub(super) fn run(&mut self, errors: &[&Diagnostic]) -> Vec<Fit> {
        let mut pending = self.proposals(errors);
        if errors.iter().all(|error| error.code == codes::AMBIGUOUS) {
            pending.retain(|(_, repair)| repair.cost <= COMMON);
        }
        let (mut fits, mut settled) = (Vec::<Fit>::new(), FxHashSet::default());
        // The cheapest comes last. Of two at one cost, the one that was proposed first does.
        pending.reverse();
        pending.sort_by(|a, b| b.1.cost.total_cmp(&a.1.cost));
        while let Some((value, mut repair)) = pending.pop().filter(|_| self.spent < self.budget) {
            let synonyms = repair.synonyms.map(|it| (it, repair.blamed));
            let is_hopeless = fits.iter().any(|fit| fit.cost() + HOPELESS < repair.cost);
            let is_idle = is_hopeless && repair.refinements.is_empty();
            if is_idle || synonyms.is_some_and(|it| settled.contains(&it)) {
                continue;
            }
            let refinements = std::mem::take(&mut repair.refinements);
            let Some(mut fit) = self.judge(value, repair) else { continue };
            let (blamed, clash) = (fit.repair.blamed, errors[0].span);
            fit.evidence.is_at_clash = blamed == clash || fit.repair.expression == Some(clash);
            settled.extend(synonyms.filter(|_| !fit.evidence.forbids_fix()));
            let expression = fit.repair.expression;
            pending.extend(refinements.into_iter().map(|it| (value, Repair { expression, ..it })));
            pending.sort_by(|a, b| b.1.cost.total_cmp(&a.1.cost));
            fits.push(fit);
        }
        fits
    }

    fn proposals(&mut self, errors: &[&Diagnostic]) -> Vec<(ValueId, Repair)> {
        let (program, goal) = (self.program, self.goal);
        if program.haskell.hir.values[goal].broken {
            // Its patterns are at fault, so no hole in an expression can help.
            let mut holds_error = |span| errors.iter().any(|it| overlap(span, it.span));
            let sites = sites::find(program.clauses(goal), &[], &mut holds_error);
            let repairs = sites.iter().flat_map(|site| propose::to_patterns_at(program, site));
            return repairs.map(|repair| (goal, repair)).collect();
        }
        let mut proposals = Vec::new();
        let predicates = self.unproved(errors);
        for value in self.suspects() {
            let mut signatures = program.signatures(value);
            let mut hole_helps =
                |span| self.attempt(value, &[hole(program, span)], Detail::Types).is_some();
            for site in sites::find(program.clauses(value), &signatures, &mut hole_helps) {
                proposals.extend(propose::at(program, &site).into_iter().map(|it| (value, it)));
                match site {
                    Site::Signature(signature) => signatures.push(signature),
                    Site::Expression(site) if value == goal => self.helped.push(site.node.span()),
                    _ => {}
                }
            }
            for signature in signatures {
                let constraints = propose::constraints(signature, &predicates);
                proposals.extend(constraints.into_iter().map(|it| (value, it)));
                proposals.extend(self.signature_repairs(value, signature));
            }
        }
        for value in self.signed_callees() {
            for signature in program.signatures(value) {
                proposals.extend(self.signature_repairs(value, signature));
            }
        }
        proposals
    }

    /// The changes to a signature are tried only if the program checks without it. But a binding
    /// that needs more than `top` cannot do without its signature.
    fn signature_repairs(
        &mut self,
        value: ValueId,
        signature: tylab_syntax::Node<'_>,
    ) -> Vec<(ValueId, Repair)> {
        let removal = propose::without_signature(signature);
        let removal = removal.filter(|it| self.attempt(value, &it.edits, Detail::Types).is_some());
        if removal.is_none() && self.program.haskell.engine_of(value) == Some("top") {
            return Vec::new();
        }
        let mut repairs = propose::to_signature(self.program, value, signature);
        repairs.extend(removal);
        repairs.into_iter().map(|repair| (value, repair)).collect()
    }

    /// The goal, and the bindings without signatures that it takes a type from or shares one with.
    fn suspects(&self) -> Vec<ValueId> {
        let hir = &self.program.haskell.hir;
        let (mut suspects, mut next) = (vec![self.goal], 0);
        let add = |suspects: &mut Vec<ValueId>, id| {
            if suspects.len() <= MOST_SUSPECTS && !suspects.contains(&id) {
                suspects.push(id);
            }
        };
        while let Some(&user) = suspects.get(next) {
            let used = hir.values[user].mentions.iter().filter_map(|&name| hir.value(name));
            for id in used.filter(|&id| self.program.signatures(id).is_empty()) {
                add(&mut suspects, id);
            }
            next += 1;
        }
        for id in self.workbench.sharing_with(self.goal) {
            add(&mut suspects, id);
        }
        suspects
    }

    /// The bindings with signatures that the suspects use.
    fn signed_callees(&self) -> Vec<ValueId> {
        let (hir, suspects) = (&self.program.haskell.hir, self.suspects());
        let mut callees = Vec::new();
        for &name in suspects.iter().flat_map(|&id| &hir.values[id].mentions) {
            callees.extend(
                hir.value(name).filter(|id| !suspects.contains(id) && !callees.contains(id)),
            );
        }
        callees.truncate(3 * MOST_SUSPECTS);
        callees
    }

    /// The predicates that `errors` say a signature lacks. Each is the first that its message quotes.
    fn unproved<'e>(&self, errors: &[&'e Diagnostic]) -> Vec<&'e str> {
        let scope = &self.program.haskell.hir.scope;
        let is_predicate = |text: &&str| {
            let class = text.split(' ').next().unwrap_or_default();
            let name = scope.lookup(Namespace::Type, None, class.into());
            name.is_some_and(|it| self.program.haskell.env.class(it).is_some())
        };
        let mut predicates = Vec::new();
        for error in errors.iter().filter(|it| it.code == codes::MISSING_CONSTRAINT) {
            let texts = [&error.message].into_iter().chain(&error.notes);
            let quoted = texts.flat_map(|text| text.split('`').skip(1).step_by(2));
            let predicate = quoted.filter(|it| !it.contains("=>")).find(is_predicate);
            predicates.extend(predicate.filter(|it| !predicates.contains(it)));
        }
        predicates
    }

    fn attempt(&mut self, value: ValueId, edits: &[Edit], detail: Detail) -> Option<Success> {
        if self.spent >= self.budget {
            return None;
        }
        let revision = self.program.revision(value, &self.program.with_layout(value, edits))?;
        let before = self.workbench.work();
        let success = self.workbench.attempt(&revision, self.goal, detail);
        self.spent += TRIAL_COST + self.workbench.work() - before;
        success
    }

    /// Tries a repair of `value`, and gathers the evidence if it fits.
    pub(super) fn judge(&mut self, value: ValueId, mut repair: Repair) -> Option<Fit> {
        self.attempt(value, &repair.edits, Detail::Types)?;
        let Success { values, mended, typing } =
            self.attempt(value, &repair.edits, Detail::Typing)?;
        let (haskell, new) = (self.program.haskell, &values[0]);
        let old = &haskell.hir.values[value];
        let mut odd_instances = self.odd_instances(value, new, &typing?);
        if odd_instances > 0 {
            odd_instances =
                odd_instances.saturating_sub(self.odd_instances_apart_from(value, &repair));
        }
        let evidence = Evidence {
            unused_variables: evidence::unused_variables(new) - evidence::unused_variables(old),
            odd_instances,
            has_new_warning: evidence::has_new_warning(haskell, old, new),
            others_mended: mended
                .iter()
                .filter(|&&it| haskell.group_of(it) != haskell.group_of(self.goal))
                .count(),
            is_elsewhere: haskell.is_accepted(value) && !self.shares_blame(value),
            is_at_clash: false,
            is_against_intent: repair.slip == Slip::Signature && mended == [value],
        };
        repair.edits = self.program.with_layout(value, &repair.edits);
        let fingerprint = evidence::fingerprint(new) ^ tylab_hir::index(value) as u64;
        Some(Fit { value, repair, evidence, mended, fingerprint })
    }

    /// Whether the goal was rejected only for the type that `value`, its user, gave it.
    fn shares_blame(&self, value: ValueId) -> bool {
        let values = &self.program.haskell.hir.values;
        let is_used = values[self.goal]
            .definitions
            .iter()
            .any(|it| values[value].mentions.contains(&it.name));
        is_used && self.workbench.sharing_with(self.goal).any(|it| it == value)
    }

    /// Those in the `revised` value, and in the goal, which may use it at an odd type.
    fn odd_instances(&self, value: ValueId, revised: &Value, typing: &Typing) -> usize {
        let goal = (value != self.goal).then(|| &self.program.haskell.hir.values[self.goal]);
        goal.into_iter().chain([revised]).map(|it| evidence::odd_instances(it, typing)).sum()
    }

    /// The odd instances that the author has used on purpose: they stay with a hole for the repair.
    fn odd_instances_apart_from(&mut self, value: ValueId, repair: &Repair) -> usize {
        let Some(expression) = repair.expression else {
            return if repair.slip == Slip::MissingConstraint { 0 } else { usize::MAX };
        };
        let success = self.attempt(value, &[hole(self.program, expression)], Detail::Typing);
        success
            .and_then(|it| Some(self.odd_instances(value, &it.values[0], &it.typing?)))
            .unwrap_or(0)
    }

    /// A trial for the sake of a message, which is made even when the search has spent all it may.
    fn look_at(&mut self, value: ValueId, edits: &[Edit]) -> Option<(Value, Typing)> {
        self.budget = self.budget.max(self.spent + 1);
        let Success { mut values, typing, .. } = self.attempt(value, edits, Detail::Typing)?;
        Some((values.swap_remove(0), typing?))
    }

    /// The type that an expression of `value` has and the one that is expected in its place, as the
    /// end of a sentence about it.
    pub(super) fn types_at(&mut self, value: ValueId, expression: Span) -> Option<String> {
        let at = |offset| Span::new(expression.file(), offset, offset);
        let opening = Edit::new(at(expression.start()), format!("({HOLE} ("));
        let (revised, typing) =
            self.look_at(value, &[opening, Edit::new(at(expression.end()), "))")])?;
        let body = &revised.body;
        let is_hole = |it| matches!(body[it], Expr::Global(name) if name.as_str() == HOLE);
        let nodes = body.all::<Expr>().iter().find_map(|(id, expr)| match *expr {
            Expr::Apply { function, arguments } if is_hole(function) => {
                Some([body.without_parens(body[arguments][0]), id])
            }
            _ => None,
        })?;
        let [found, expected] = nodes.map(|it| typing.type_of(body.id(it)));
        let says_integer = self.program.habit("Integer").uses > 0;
        words::comparison(&typing.table, [found?, expected?], says_integer)
    }

    /// The type of the goal with a hole for one of its expressions.
    pub(super) fn type_with_hole(&mut self, expression: Span) -> Option<String> {
        let (revised, typing) = self.look_at(self.goal, &[hole(self.program, expression)])?;
        let ty = typing.type_of(revised.body.id(revised.definitions.first()?.binder))?;
        Some(Printer::new().scheme(&typing.table, ty))
    }

    /// Whether the goal checks as it is, if it is given this `signature`.
    pub(super) fn checks_with(&mut self, signature: &str) -> bool {
        let edit = self.program.declaration_before(self.goal, signature);
        self.look_at(self.goal, &[edit]).is_some()
    }
}

/// The hole must not run into a word before it, nor move the start of a statement.
fn hole(program: &Program<'_>, span: Span) -> Edit {
    let before = program.text(Span::new(span.file(), 0, span.start()));
    let gap = if before.ends_with(char::is_whitespace) { "" } else { " " };
    Edit::new(span, format!("{gap}{HOLE} "))
}
