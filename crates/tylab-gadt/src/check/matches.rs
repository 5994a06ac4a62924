//! Matches and their patterns.
//!
//! A clause is checked from the left. Each constructor that reveals something opens an implication
//! for the rest of it. At a constructor of a GADT the rest waits until the end of the binding, when
//! all that can be known from outside is known.

use tylab_kernel::{Binding, Clause, Construct, Expr, ExprId, Match, Pattern, PatternId};
use tylab_types::limits::recurse;
use tylab_types::{Constructor, Matching, Ty, Types};

use super::implication::{Pending, undecided_givens};
use super::{Checked, Checker, Goal};

/// A pattern that is yet to be matched against values of a type.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) pattern: PatternId,
    pub(super) ty: Ty,
    is_lazy: bool,
}

/// What is left to check of a clause. A polymorphic argument that waits is one without patterns.
pub(super) struct Branch {
    pub(super) case: ExprId,
    /// The patterns, the next one last.
    parts: Vec<Part>,
    body: ExprId,
    pub(super) goal: Goal,
    owner: Option<Binding>,
}

impl Branch {
    pub(super) fn argument(id: ExprId, expected: Ty, owner: Option<Binding>) -> Branch {
        Branch { case: id, parts: Vec::new(), body: id, goal: expected.into(), owner }
    }

    pub(super) fn is_argument(&self) -> bool {
        self.parts.is_empty()
    }

    /// Makes `patterns` the next to be matched, against values of these `types`.
    pub(super) fn push(&mut self, patterns: &[PatternId], types: &[Ty], is_lazy: bool) {
        let part = |(&pattern, &ty)| Part { pattern, ty, is_lazy };
        self.parts.extend(patterns.iter().zip(types).map(part).rev());
    }
}

impl<'a, 'e> Checker<'a, 'e> {
    pub(super) fn case(&mut self, id: ExprId, it: &Match, mut goal: Goal) -> Checked {
        let scrutinees: Types =
            it.scrutinees.iter().map(|&value| self.scrutinee(value)).collect::<Checked<_>>()?;
        goal.is_hole &= it.clauses.len() == 1;
        it.clauses.iter().try_for_each(|clause| {
            self.guards(it, clause, &scrutinees)?;
            let (parts, body, owner) = (Vec::new(), clause.body, self.owner);
            let mut branch = Branch { case: id, parts, body, goal, owner };
            branch.push(&clause.patterns, &scrutinees, false);
            self.branch(branch)
        })
    }

    /// A function's clauses see its parameters as they are, polymorphic or not.
    fn scrutinee(&mut self, id: ExprId) -> Checked<Ty> {
        let origin = self.unit.origin(id);
        if let (&Expr::Var(parameter), Construct::Clauses) = (&self.unit[id], origin.construct)
            && let Some(ty) = self.assumptions.get(parameter)
        {
            self.cx.record_type(origin.node, ty);
            return Ok(ty);
        }
        self.infer(id)
    }

    /// Nobody wrote the `True` that a guard is matched against, so the guard is blamed.
    fn guards(&mut self, it: &Match, clause: &Clause, scrutinees: &[Ty]) -> Checked {
        for ((&pattern, &ty), &value) in clause.patterns.iter().zip(scrutinees).zip(&it.scrutinees)
        {
            if self.unit.origin(pattern).construct == Construct::Guard {
                let boolean = self.cx.boolean();
                self.expect(self.unit.origin(value).span, "this guard", ty, boolean)?;
            }
        }
        Ok(())
    }

    /// Checks the rest of a clause, or leaves it to wait.
    pub(super) fn branch(&mut self, mut branch: Branch) -> Checked {
        while let Some(mut part) = branch.parts.pop() {
            let site = self.unit.site(part.pattern);
            if matches!(self.unit[part.pattern], Pattern::Con(..) | Pattern::Literal(_)) {
                part.ty = self.instantiate_rest(site, part.ty);
            }
            self.cx.record_type(site.node, part.ty);
            let Some((constructor, _)) = self.revealing(part.pattern) else {
                self.pattern(part, &mut branch)?;
                continue;
            };
            if part.is_lazy {
                return Err(self.lazy_pattern(site.span, constructor.name));
            }
            self.expect_data_type(part, constructor)?;
            branch.parts.push(part);
            let waits = constructor.matching == Matching::Refining
                || constructor.scheme.is_overloaded() && !self.is_ready(&branch);
            if waits && self.refines(&branch) {
                branch.goal.is_hole = false;
                self.cx.step("Defer", site.span, |_| {
                    "this branch waits until all is known that can be known outside it".to_owned()
                });
                self.residue.push(Pending::Branch(branch));
                return Ok(());
            }
            return recurse(|| self.resume_branch(branch));
        }
        self.check(branch.body, branch.goal)
    }

    /// The variables of a pattern binding are used outside it, so it has no branch to refine.
    pub(super) fn refines(&self, branch: &Branch) -> bool {
        self.unit.origin(branch.case).construct != Construct::PatternBinding
    }

    /// Goes on with a clause whose next pattern is a constructor that reveals something.
    pub(super) fn resume_branch(&mut self, mut branch: Branch) -> Checked {
        if let Some(owner) = &branch.owner {
            self.enter_binding(owner);
        }
        let Some(part) = branch.parts.pop() else {
            return self.polymorphic(branch.body, branch.goal.ty);
        };
        let Some((constructor, fields)) = self.revealing(part.pattern) else { return Ok(()) };
        self.revealing_pattern(part, constructor, fields, branch)
    }

    /// Whether the types are known that the next pattern, or an argument's context, says something about.
    pub(super) fn is_ready(&mut self, branch: &Branch) -> bool {
        if branch.is_argument() {
            let (env, table) = (self.cx.env(), &mut self.cx.table);
            let context = table.as_forall(branch.goal.ty).map(|it| it.context.clone());
            return context.is_none_or(|it| undecided_givens(env, table, &it).is_empty());
        }
        let next = branch.parts.last().and_then(|it| Some((it.ty, self.revealing(it.pattern)?)));
        next.is_none_or(|(scrutinee, (constructor, _))| {
            self.unknown_to(constructor, scrutinee).is_empty()
        })
    }

    /// The constructor and fields of a pattern that reveals types, a context or an equation.
    fn revealing(&self, id: PatternId) -> Option<(&'e Constructor, &'a [PatternId])> {
        let Pattern::Con(name, fields) = &self.unit[id] else { return None };
        let constructor = self.cx.env().constructor(*name)?;
        (constructor.matching != Matching::Plain).then_some((constructor, fields))
    }

    /// Binds the variable of a pattern that reveals nothing, and adds its parts to `branch`.
    fn pattern(&mut self, Part { pattern, ty, is_lazy }: Part, branch: &mut Branch) -> Checked {
        let (unit, site) = (self.unit, self.unit.site(pattern));
        match &unit[pattern] {
            Pattern::Wildcard => {}
            &Pattern::Var(variable) => self.assume(variable, ty),
            &Pattern::As(variable, inner) => {
                self.assume(variable, ty);
                branch.push(&[inner], &[ty], is_lazy);
            }
            Pattern::Con(name, fields) => {
                let types = self.cx.constructor_pattern(site, *name, fields.len());
                self.expect(site.span, unit.origin(pattern).pattern_subject(), types.result, ty)?;
                if let Some(arguments) = unit.pattern_arguments(pattern) {
                    self.cx.plain_pattern_arguments(*name, types.result, arguments)?;
                }
                branch.push(fields, &types.fields, is_lazy);
            }
            Pattern::Literal(literal) => {
                let found = self.cx.literal_pattern(site, literal.kind());
                self.expect(site.span, "this pattern", found, ty)?;
            }
            &Pattern::Bang(inner) => branch.push(&[inner], &[ty], is_lazy),
            &Pattern::Lazy(inner) => branch.push(&[inner], &[ty], true),
            Pattern::Annotated(inner, annotation) => {
                let declared = self.cx.pattern_annotation(annotation);
                self.fits_annotation(site, ty, declared)?;
                branch.push(&[*inner], &[declared], is_lazy);
            }
            _ => return Err(self.cx.unsupported(site.span, "this pattern", "auto")),
        }
        Ok(())
    }
}
