//! The walk that checks scopes and forms, and notes which bindings use which.

use std::borrow::Cow;

use la_arena::Idx;
use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Code, Diagnostic};
use tylab_infer::{Facts, Site, codes};
use tylab_types::Name;
use tylab_types::limits::recurse;

use super::{Surroundings, Survey};
use crate::groups::regrouped;
use crate::{
    Binding, Exhausted, Expr, ExprId, Group, Match, Node, Pattern, PatternId, Unit, Variable,
    VariableId,
};

/// The most visits to nodes that stand in several places. Sharing can make a term exponential.
const MOST_REPEATS: usize = 100_000;

impl Unit {
    /// Walks the unit.
    #[doc(hidden)]
    pub fn survey(&self, surroundings: Surroundings<'_>) -> Survey<'_> {
        let mut walk = Walk {
            unit: self,
            surroundings,
            exprs: vec![Visit::Never; self.all::<Expr>().len()],
            patterns: vec![Visit::Never; self.all::<Pattern>().len()],
            variables: vec![Binder::NotYet; self.all::<Variable>().len()],
            globals: FxHashMap::default(),
            in_scope: Vec::new(),
            blocks: Vec::new(),
            owner: None,
            repeats: 0,
            reordered: Vec::new(),
            errors: Vec::new(),
            reported: FxHashSet::default(),
        };
        let (bindings, uses) = walk.block(self.groups(), None, Site::default());
        let mut unit = Cow::Borrowed(self);
        for (place, new) in walk.reordered {
            match place {
                Some(id) if let Expr::Let(groups, _) = &mut unit.to_mut()[id] => *groups = new,
                _ => unit.to_mut().groups = new,
            }
        }
        // `flatten` compiles every match, also one that no binding reaches and that may be ill formed.
        for ((id, expr), visit) in self.all::<Expr>().zip(walk.exprs) {
            if let (Expr::Match(_), Visit::Never) = (expr, visit) {
                unit.to_mut()[id] = Expr::Bottom("unused".into());
            }
        }
        Survey { unit, bindings, uses, errors: walk.errors }
    }
}

#[derive(Clone, Copy)]
enum Visit {
    Never,
    UnderWay,
    Done,
}

/// What binds a variable, as seen from where the walk is.
#[derive(Clone, Copy)]
enum Binder {
    NotYet,
    Parameter,
    /// A binding of an open block: the depth of the block, and the position in it.
    Binding(usize, usize),
    Ended,
}

/// The bindings of the top level or of a `let`.
struct Block {
    /// The one whose definition the walk is in.
    current: Option<usize>,
    uses: Vec<Vec<usize>>,
}

struct Walk<'u, 'a> {
    unit: &'u Unit,
    surroundings: Surroundings<'a>,
    exprs: Vec<Visit>,
    patterns: Vec<Visit>,
    variables: Vec<Binder>,
    globals: FxHashMap<Name, usize>,
    in_scope: Vec<VariableId>,
    blocks: Vec<Block>,
    /// The top-level binding that the walk is in, with its position.
    owner: Option<(usize, Binding)>,
    repeats: usize,
    /// New groups for a `let`, or for the top level.
    reordered: Vec<(Option<ExprId>, Vec<Group>)>,
    errors: Vec<(Option<usize>, Diagnostic)>,
    reported: FxHashSet<(Option<usize>, String)>,
}

impl Walk<'_, '_> {
    /// Reports each mistake once in each binding.
    fn report(&mut self, site: Site, mut error: Diagnostic) {
        let position = self.owner.map(|(position, _)| position);
        error.owner = self.owner.map(|(_, binding)| self.unit.owner(&binding));
        if self.reported.insert((position, error.message.clone())) {
            self.errors.push((position, Facts::default().at(site.node).attached_to(error)));
        }
    }

    fn error(&mut self, code: Code, site: Site, message: impl Into<String>) {
        self.report(site, Diagnostic::error(code, site.span, message));
    }

    /// The site of a node that `parent` refers to, if this unit has such a node.
    fn site<T: Node>(&mut self, id: Idx<T>, parent: Site) -> Option<Site> {
        if !self.unit.has(id) {
            self.error(codes::ILL_FORMED, parent, "this refers to a node of another unit");
            return None;
        }
        Some(self.unit.site(id))
    }

    /// Whether to go into a node that has had this `visit` before.
    fn may_enter(&mut self, visit: Visit, site: Site) -> bool {
        self.repeats += usize::from(matches!(visit, Visit::Done));
        let fault = match visit {
            Visit::UnderWay => "this term is a part of itself",
            Visit::Done if self.repeats > MOST_REPEATS => "too many nodes stand in several places",
            _ => return true,
        };
        self.error(codes::ILL_FORMED, site, fault);
        false
    }

    /// Brings a variable into scope, and says whether it could.
    fn bind(&mut self, variable: VariableId, binder: Binder, parent: Site) -> bool {
        let Some(site) = self.site(variable, parent) else { return false };
        let Variable { name, global, .. } = self.unit[variable];
        let (code, fault) = match (binder, global) {
            (_, Some(global)) if self.globals.contains_key(&global) => {
                (codes::DUPLICATE_DEFINITION, "is defined twice")
            }
            _ if !matches!(self.variables[Unit::position(variable)], Binder::NotYet) => (
                codes::DUPLICATE_BINDER,
                "is bound in two places, each of which needs a variable of its own",
            ),
            (Binder::Binding(0, _), None) => {
                (codes::ILL_FORMED, "is bound at the top level, but has no global name")
            }
            (Binder::Parameter | Binder::Binding(1.., _), Some(_)) => {
                (codes::ILL_FORMED, "has a global name, but is bound locally")
            }
            _ => {
                if let (Binder::Binding(_, position), Some(global)) = (binder, global) {
                    self.globals.insert(global, position);
                }
                self.variables[Unit::position(variable)] = binder;
                self.in_scope.push(variable);
                return true;
            }
        };
        self.error(code, site, format!("`{name}` {fault}"));
        false
    }

    /// Ends the scopes of all but the first `kept` variables.
    fn end_scope(&mut self, kept: usize) {
        for variable in self.in_scope.drain(kept..) {
            self.variables[Unit::position(variable)] = Binder::Ended;
        }
    }

    fn note_use(&mut self, depth: usize, position: usize) {
        if let Block { current: Some(user), uses } = &mut self.blocks[depth] {
            uses[*user].push(position);
        }
    }

    /// Walks the groups of the `let` at `place`, or of the top level, and leaves their variables in
    /// scope. Gives the bindings, and what each uses.
    fn block(
        &mut self,
        groups: &[Group],
        place: Option<ExprId>,
        site: Site,
    ) -> (Vec<Binding>, Vec<Vec<usize>>) {
        let (depth, mut bindings, mut are_all_bound) = (self.blocks.len(), Vec::new(), true);
        for &binding in groups.iter().flat_map(|group| &group.bindings) {
            match self.bind(binding.variable, Binder::Binding(depth, bindings.len()), site) {
                true => bindings.push(binding),
                false => are_all_bound = false,
            }
        }
        self.blocks.push(Block { current: None, uses: vec![Vec::new(); bindings.len()] });
        for (position, &binding) in bindings.iter().enumerate() {
            if depth == 0 {
                self.owner = Some((position, binding));
            }
            self.blocks[depth].current = Some(position);
            self.expr(binding.body, self.unit.site(binding.variable), false);
        }
        self.blocks[depth].current = None;
        let uses = std::mem::take(&mut self.blocks[depth].uses);
        if are_all_bound && let Some(groups) = regrouped(self.unit, groups, &uses) {
            self.reordered.push((place, groups));
        }
        (bindings, uses)
    }

    /// Walks an expression, which may fall through if it `ends_clause`.
    fn expr(&mut self, id: ExprId, parent: Site, ends_clause: bool) {
        let Some(site) = self.site(id, parent) else { return };
        if self.may_enter(self.exprs[Unit::position(id)], site) {
            let (variables, blocks) = (self.in_scope.len(), self.blocks.len());
            self.exprs[Unit::position(id)] = Visit::UnderWay;
            recurse(|| self.parts(id, site, ends_clause));
            self.exprs[Unit::position(id)] = Visit::Done;
            self.end_scope(variables);
            self.blocks.truncate(blocks);
        }
    }

    fn parts(&mut self, id: ExprId, site: Site, ends_clause: bool) {
        let unit = self.unit;
        match &unit[id] {
            &Expr::Var(variable) => self.variable(variable, site),
            &Expr::Global(name) => self.global(name, site),
            &Expr::Con(name) => self.constructor(name, None, site),
            Expr::Lambda(parameters, body) => {
                for &parameter in parameters {
                    self.bind(parameter, Binder::Parameter, site);
                }
                self.expr(*body, site, false);
            }
            Expr::Let(groups, body) => {
                self.block(groups, Some(id), site);
                self.expr(*body, site, ends_clause);
            }
            Expr::Match(case) => self.case(case, site, ends_clause),
            _ => unit.for_each_child(id, |child| self.expr(child, site, false)),
        }
    }

    fn variable(&mut self, variable: VariableId, site: Site) {
        if self.site(variable, site).is_none() {
            return;
        }
        match self.variables[Unit::position(variable)] {
            Binder::Parameter => {}
            Binder::Binding(depth, position) => self.note_use(depth, position),
            Binder::NotYet | Binder::Ended => {
                let message = format!("`{}` is used outside its scope", self.unit[variable].name);
                self.error(codes::UNKNOWN_VARIABLE, site, message);
            }
        }
    }

    fn global(&mut self, name: Name, site: Site) {
        let Surroundings { env, is_defined, .. } = self.surroundings;
        match self.globals.get(&name) {
            Some(&position) => self.note_use(0, position),
            None if env.is_announced(name) || is_defined(name) => {}
            None => self.report(site, tylab_infer::unknown_variable(env, site.span, name)),
        }
    }

    /// Checks a use of a constructor, which as a pattern has so many `fields`.
    fn constructor(&mut self, name: Name, fields: Option<usize>, site: Site) {
        let env = self.surroundings.env;
        match (env.constructor(name), fields) {
            _ if self.surroundings.has_free_constructors => {}
            (None, _) => self.report(site, tylab_infer::unknown_constructor(env, site.span, name)),
            (Some(constructor), Some(given)) if given != constructor.arity => {
                let has = counted(constructor.arity, "field");
                self.error(
                    codes::PATTERN_ARITY,
                    site,
                    format!("`{name}` has {has}, but this pattern has {given}"),
                );
            }
            _ => {}
        }
    }

    fn case(&mut self, case: &Match, site: Site, ends_clause: bool) {
        if case.exhausted == Exhausted::FallThrough && !ends_clause {
            self.error(
                codes::ILL_FORMED,
                site,
                "this match falls through, but is not the body of a clause",
            );
        }
        for &scrutinee in &case.scrutinees {
            self.expr(scrutinee, site, false);
        }
        for clause in &case.clauses {
            if clause.patterns.len() != case.scrutinees.len() {
                let values = counted(case.scrutinees.len(), "value");
                let patterns = counted(clause.patterns.len(), "pattern");
                self.error(
                    codes::CLAUSE_ARITY,
                    site,
                    format!("this match is on {values}, but a clause has {patterns}"),
                );
            }
            let variables = self.in_scope.len();
            for &pattern in &clause.patterns {
                self.pattern(pattern, site);
            }
            self.expr(clause.body, site, true);
            self.end_scope(variables);
        }
    }

    fn pattern(&mut self, id: PatternId, parent: Site) {
        let (unit, Some(site)) = (self.unit, self.site(id, parent)) else { return };
        if !self.may_enter(self.patterns[Unit::position(id)], site) {
            return;
        }
        if let Pattern::Var(variable) | Pattern::As(variable, _) = unit[id] {
            let is_bound = self.bind(variable, Binder::Parameter, site);
            if is_bound && unit[variable].annotation.is_some() {
                let message = format!(
                    "`{}` is bound by a pattern, so its type belongs in an annotated pattern",
                    unit[variable].name
                );
                self.error(codes::ILL_FORMED, site, message);
            }
        }
        self.patterns[Unit::position(id)] = Visit::UnderWay;
        if let Pattern::Con(name, fields) = &unit[id] {
            self.constructor(*name, Some(fields.len()), site);
        }
        for &part in unit[id].parts() {
            recurse(|| self.pattern(part, site));
        }
        self.patterns[Unit::position(id)] = Visit::Done;
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
