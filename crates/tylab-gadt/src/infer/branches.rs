//! One branch at a time (Lin, section 6.2.1, and `inferBranch` in appendix B).

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Span;
use tylab_infer::Wanted;
use tylab_kernel::{Clause, Exhausted, Match, Pattern, PatternId};
use tylab_types::limits::recurse;
use tylab_types::{Constructor, Matching, Name, Predicate, Scheme, Symbol, Table, Ty, Type, Types};

use super::context::{Frame, Original};
use super::{Inferred, Inferrer};
use crate::variables::fresh_like;

/// What a branch of a case on a GADT needs, inferred on its own.
pub(super) struct Branch<'e> {
    pub(super) pattern: Opening<'e>,
    /// The most general type of the scrutinee under which the body is well typed.
    pub(super) demand: Ty,
    pub(super) frame: Frame,
    pub(super) result: Ty,
    pub(super) wanted: Vec<Wanted>,
}

/// A pattern, with new variables for those of its constructor.
pub(super) struct Opening<'e> {
    pub(super) span: Span,
    pub(super) constructor: Option<&'e Constructor>,
    pub(super) ty: Ty,
    pub(super) givens: Types,
    pub(super) variables: Vec<PatternVariable>,
    /// The type of the pattern, over the variables' unknowns.
    shape: Ty,
}

#[derive(Clone, Copy)]
pub(super) struct PatternVariable {
    pub(super) name: Option<Symbol>,
    pub(super) value: Ty,
    unknown: Ty,
    /// It is absent from the pattern's type.
    is_existential: bool,
}

impl<'e> Inferrer<'_, 'e> {
    /// Runs `infer` on each clause, knowing whether what it lets fall through is caught.
    pub(super) fn each_clause<T>(
        &mut self,
        it: &Match,
        mut infer: impl FnMut(&mut Self, &Clause) -> Inferred<T>,
    ) -> Inferred<Vec<T>> {
        let outside = self.is_caught;
        let (mut is_open, mut later) = (self.falls_to_a_clause(it), FxHashSet::default());
        let mut is_caught = |clause: &Clause| match self.constructor_of(clause) {
            Some(name) => !later.insert(name) || is_open,
            None => std::mem::replace(&mut is_open, true) || !later.is_empty(),
        };
        let caught: Vec<bool> = it.clauses.iter().rev().map(&mut is_caught).collect();
        let inferred =
            it.clauses.iter().zip(caught.into_iter().rev()).map(|(clause, is_caught)| {
                self.is_caught = is_caught;
                infer(self, clause)
            });
        let inferred = inferred.collect();
        self.is_caught = outside;
        inferred
    }

    fn falls_to_a_clause(&self, it: &Match) -> bool {
        self.is_caught && it.exhausted == Exhausted::FallThrough
    }

    fn constructor_of(&self, clause: &Clause) -> Option<Name> {
        match self.unit[*clause.patterns.first()?] {
            Pattern::Con(name, _) => Some(name),
            _ => None,
        }
    }

    /// The branches of a case on a GADT. Values that go on to a later clause are a wildcard's.
    pub(super) fn branches(&mut self, it: &Match) -> Inferred<Vec<Branch<'e>>> {
        let mut branches = self.each_clause(it, Self::branch)?;
        let matched: Option<FxHashSet<Name>> =
            it.clauses.iter().map(|it| self.constructor_of(it)).collect();
        let data = branches[0].pattern.constructor.and_then(|it| self.cx.env().data_type(it.data));
        if let (Some(matched), Some(data)) = (matched, data)
            && self.falls_to_a_clause(it)
            && matched.len() < data.constructors.len()
        {
            let pattern = self.anything(self.unit.origin(it.scrutinees[0]).span);
            let (demand, result) = (self.cx.table.fresh(), self.cx.table.fresh());
            branches.push(Branch {
                pattern,
                demand,
                frame: Frame::default(),
                result,
                wanted: Vec::new(),
            });
        }
        Ok(branches)
    }

    fn branch(&mut self, clause: &Clause) -> Inferred<Branch<'e>> {
        let result = self.cx.table.fresh();
        self.context.open_frame(self.cx.table.level());
        let scope = self.cx.enter();
        self.cx.step("Branch", self.unit.origin(clause.patterns[0]).span, |_| {
            "is inferred on its own, knowing nothing of the scrutinee".to_owned()
        });
        let pattern = self.open_pattern(clause.patterns[0], true)?;
        self.infer(clause.body, result)?;
        let (wanted, frame) = (self.cx.leave_with_wanted(scope), self.context.close_frame());
        self.check_existentials(&pattern)?;
        Ok(Branch { demand: self.demand(&pattern, |_, _| false), pattern, frame, result, wanted })
    }

    /// A branch that refines nothing, and so shares the frame around it.
    pub(super) fn ordinary_branch(
        &mut self,
        clause: &Clause,
        scrutinee: Ty,
        expected: Ty,
    ) -> Inferred {
        let Some(&id) = clause.patterns.first() else { return self.infer(clause.body, expected) };
        let constructor =
            self.constructor_of(clause).and_then(|name| self.cx.env().constructor(name));
        if constructor.is_none_or(|it| it.matching == Matching::Plain) {
            self.pattern(id, scrutinee)?;
            return self.infer(clause.body, expected);
        }
        let scope = self.cx.enter();
        let pattern = self.open_pattern(id, true)?;
        self.expect(pattern.span, "this pattern", pattern.ty, scrutinee)?;
        self.infer(clause.body, expected)?;
        let wanted = self.cx.leave_with_wanted(scope);
        self.want_unless_given(wanted, &pattern.givens, &[]);
        self.check_existentials(&pattern)
    }

    /// Binds the variables of a pattern that reveals nothing.
    fn pattern(&mut self, id: PatternId, ty: Ty) -> Inferred {
        let site = self.site(id);
        let found = match &self.unit[id] {
            Pattern::Con(..) => recurse(|| self.open_pattern(id, false))?.ty,
            Pattern::Literal(literal) => self.cx.literal_pattern(site, literal.kind()),
            &Pattern::Var(variable) => {
                self.assume_unknown(variable, ty);
                return Ok(());
            }
            &Pattern::As(variable, inner) => {
                self.assume_unknown(variable, ty);
                return recurse(|| self.pattern(inner, ty));
            }
            &Pattern::Lazy(inner) | &Pattern::Bang(inner) => {
                return recurse(|| self.pattern(inner, ty));
            }
            Pattern::Annotated(inner, annotation) => {
                let declared = self.written(annotation);
                recurse(|| self.pattern(*inner, declared))?;
                self.loosened(declared)
            }
            _ => return Ok(()),
        };
        let ty = self.loosened(ty);
        self.expect(site.span, "this pattern", found, ty)
    }

    fn anything(&mut self, span: Span) -> Opening<'e> {
        let (ty, givens, variables) = (self.cx.table.fresh(), Types::new(), Vec::new());
        Opening { span, constructor: None, ty, givens, variables, shape: ty }
    }

    /// Binds a pattern's variables to the types of its constructor's fields. If it `has_scope`,
    /// only the existential types belong to that.
    pub(super) fn open_pattern(&mut self, id: PatternId, has_scope: bool) -> Inferred<Opening<'e>> {
        let (span, env) = (self.unit.origin(id).span, self.cx.env());
        let Pattern::Con(name, fields) = &self.unit[id] else {
            let pattern = self.anything(span);
            return self.pattern(id, pattern.ty).map(|()| pattern);
        };
        let Some(constructor) = env.constructor(*name) else { return Ok(self.anything(span)) };
        let table = &mut self.cx.table;
        let scheme = with_equalities_solved(&constructor.scheme, table);
        let opened = table.instantiate_scheme(&scheme);
        let ty = table.parameters(opened.body, fields.len()).1;
        table.lower(ty, table.level() - u32::from(has_scope));
        let universal = table.open_variables(&[ty]);
        let variable = |(&value, (name, _)): (&Ty, _)| {
            let is_existential = !universal.contains(&value);
            let unknown = self.context.unknown(table, value, is_existential);
            PatternVariable { name, value, unknown, is_existential }
        };
        let variables: Vec<_> =
            opened.arguments.iter().zip(scheme.binders()).map(variable).collect();
        let unknowns: Types = variables.iter().map(|it| it.unknown).collect();
        let signature = table.apply_scheme(&scheme, &unknowns).body;
        let (types, shape) = table.parameters(signature, fields.len());
        for (&field, ty) in fields.iter().zip(types) {
            self.field(field, self.context.original(&self.cx.table, ty))?;
        }
        let constructor = Some(constructor);
        Ok(Opening { span, constructor, ty, givens: opened.context, variables, shape })
    }

    fn field(&mut self, id: PatternId, original: Original) -> Inferred {
        match self.unit[id] {
            Pattern::Var(variable) => self.context.bind(variable, original),
            Pattern::Wildcard => {}
            _ => {
                let ty = self.context.view(&mut self.cx.table, &original);
                self.pattern(id, ty)?;
            }
        }
        Ok(())
    }

    /// An existential type must still be a variable, of the branch's own level, and no other's.
    pub(super) fn check_existentials(&self, pattern: &Opening<'_>) -> Inferred {
        if self.is_outlining() {
            return Ok(());
        }
        let (table, mut seen) = (&self.cx.table, FxHashSet::default());
        for variable in pattern.variables.iter().filter(|it| it.is_existential) {
            match table.view(variable.value) {
                Type::Var(it) if table.level_of(it) > table.level() && seen.insert(it) => {}
                _ => return Err(self.misused_existential(pattern, variable)),
            }
        }
        Ok(())
    }

    /// The pattern's type, cut down to the paths to those of its variables that the body has
    /// instantiated or equated. To rename one does not count, and to let it escape only if that
    /// `counts`.
    pub(super) fn demand(
        &mut self,
        pattern: &Opening<'_>,
        counts: impl Fn(&Table, Ty) -> bool,
    ) -> Ty {
        let table = &self.cx.table;
        let mut uses: FxHashMap<Ty, usize> = FxHashMap::default();
        for variable in pattern.variables.iter().flat_map(|it| table.open_variables(&[it.value])) {
            *uses.entry(variable).or_default() += 1;
        }
        let is_demanded = |it: &&PatternVariable| {
            uses.get(&table.resolve(it.value)) != Some(&1) || counts(table, it.value)
        };
        let kept: Vec<_> =
            pattern.variables.iter().filter(is_demanded).map(|it| (it.unknown, it.value)).collect();
        if pattern.constructor.is_none() {
            pattern.ty
        } else {
            self.transcribe(pattern.shape, &kept)
        }
    }

    fn transcribe(&mut self, shape: Ty, kept: &[(Ty, Ty)]) -> Ty {
        if let Some(&(_, value)) = kept.iter().find(|(it, _)| *it == self.cx.table.resolve(shape)) {
            return value;
        }
        let (head, arguments) = self.cx.table.spine(shape);
        let is_constructor = matches!(self.cx.table.view(head), Type::Con(_));
        let mut part = |part: Ty| {
            let table = &mut self.cx.table;
            table.spend(1);
            let leads_to_one =
                table.free_variables(&[part]).iter().any(|it| kept.iter().any(|(k, _)| k == it));
            match leads_to_one && table.exceeded().is_none() {
                true => recurse(|| self.transcribe(part, kept)),
                false => fresh_like(table, part),
            }
        };
        let head = if is_constructor { head } else { part(head) };
        let arguments: Types = arguments.into_iter().map(part).collect();
        self.cx.table.apps(head, &arguments)
    }
}

/// The signature `(a ~ Int) => T a` as `T Int`, which is the form that the thesis knows.
fn with_equalities_solved<'s>(scheme: &'s Scheme, table: &mut Table) -> Cow<'s, Scheme> {
    if !scheme.is_overloaded() || scheme.has_families() {
        return Cow::Borrowed(scheme);
    }
    let (opened, mut context) = (table.instantiate_scheme(scheme), Types::new());
    for &predicate in &opened.context {
        let is_solved = match table.classify(predicate) {
            Predicate::Equality(left, right) => table.unify(left, right).is_ok(),
            _ => false,
        };
        if !is_solved {
            context.push(predicate);
        }
    }
    if context.len() == opened.context.len() {
        return Cow::Borrowed(scheme);
    }
    Cow::Owned(table.freeze_over(&table.open_variables(&opened.arguments), &context, opened.body))
}
