//! The rule for a branch, which is all that the three systems differ in.
//!
//! ```text
//! C : ∀ᾱ. w̄ → T s̄     θ = mgu(T ū ∼ T s̄)     θ(Γ{x̄ : w̄}) ⊢ c : θ(t)
//! ──────────────────────────────────────────────────────────────── ALT-GADT, figure 2.7
//!                     Γ ⊢ C x̄ → c : T ū → t
//! ```
//!
//! ALT-PTWISE (figure 3.3) asks that θ be pointwise. ALT-NONDEP (figure 4.2) also keeps θ from Γ
//! and `t`, where each variable that it binds becomes a constant.

use tylab_infer::{Assumption, Site};
use tylab_kernel::PatternId;
use tylab_types::{Constructor, Matching, Opened, Table, Ty, Type, Types};

use super::implication::{Refiner, undecided_givens};
use super::matches::{Branch, Part};
use super::messages::MOST_REFINEMENTS;
use super::{Checked, Checker, Plan};
use crate::System;
use crate::pointwise::{self, Obstacle};
use crate::variables::outermost_layer;

/// What came of unifying a pattern's type with the scrutinee's.
#[derive(Default)]
pub(super) struct Revelation {
    /// There is no θ.
    is_unreachable: bool,
    /// The variables that θ would speak of, but which are still open outside the branch.
    unknown: Types,
    refined: Types,
    /// The parts of the pattern's type that have a type family, each with the part that it faces.
    /// They are left to the solver, as given equalities.
    with_families: Vec<(Ty, Ty)>,
}

impl Revelation {
    fn note_unknown(&mut self, table: &Table, sides: [Ty; 2], own: &[Ty]) {
        self.unknown
            .extend(table.open_variables(&sides).into_iter().filter(|it| !own.contains(it)));
    }
}

/// Applies θ: for good to the constructor's `own` variables, and for the length of the branch to
/// rigid ones. An equation on a type that is still open outside is not used, since it holds only here.
pub(super) fn reveal(table: &mut Table, scrutinee: Ty, pattern: Ty, own: &[Ty]) -> Revelation {
    let mut it = Revelation::default();
    let mut pending = vec![(pattern, scrutinee)];
    while let Some((left, right)) = pending.pop().filter(|_| table.exceeded().is_none()) {
        table.spend(1);
        match (table.view(left), table.view(right)) {
            (a, b) if a == b => {}
            (_, facing) if is_left_to_solver(table, left, facing) => {
                it.note_unknown(table, [left, right], own);
                it.with_families.push((left, right));
            }
            (Type::Var(variable), _) if own.contains(&variable) => {
                it.is_unreachable |= table.unify(variable, right).is_err()
            }
            (_, Type::Var(variable)) if own.contains(&variable) => {
                it.is_unreachable |= table.unify(variable, left).is_err()
            }
            (Type::Var(_), _) | (_, Type::Var(_)) => it.note_unknown(table, [left, right], own),
            (Type::App(f, x), Type::App(g, y)) => pending.extend([(x, y), (f, g)]),
            _ => {
                let sides = [left, right].map(|side| table.resolve(side));
                it.note_unknown(table, sides, own);
                it.is_unreachable |= table.assume_equal(left, right).is_err();
                it.refined.extend(sides.into_iter().filter(|&side| table.resolve(side) != side));
            }
        }
    }
    it
}

/// Whether `ty` is the application of a family, or holds one and cannot be taken apart along with
/// what it is `facing`.
fn is_left_to_solver(table: &Table, ty: Ty, facing: Type) -> bool {
    let mut pending = Vec::from_iter(table.has_families().then_some(ty));
    while let Some(part) = pending.pop().filter(|_| table.exceeded().is_none()) {
        table.spend(1);
        match table.view(part) {
            _ if table.is_family_application(part) => return true,
            Type::App(f, x) if !matches!(facing, Type::App(..)) => pending.extend([f, x]),
            _ => {}
        }
    }
    false
}

impl Checker<'_, '_> {
    /// That the scrutinee has the constructor's data type is known outside the branch as well.
    pub(super) fn expect_data_type(&mut self, part: Part, constructor: &Constructor) -> Checked {
        let (origin, env) = (self.unit.origin(part.pattern), self.cx.env());
        let table = &mut self.cx.table;
        let data = match env.data_type(constructor.data).and_then(|it| it.instance_head.as_ref()) {
            Some(head) => table.instance(head),
            None => {
                let signature = table.instance(&constructor.scheme);
                outermost_layer(table, table.parameters(signature, constructor.arity).1)
            }
        };
        self.expect(origin.span, origin.pattern_subject(), data, part.ty)
    }

    /// The open variables of the type `scrutinee` that `constructor` would reveal something about.
    pub(super) fn unknown_to(&mut self, constructor: &Constructor, scrutinee: Ty) -> Types {
        let (env, table) = (self.cx.env(), &mut self.cx.table);
        let open = table.open_variables(&[scrutinee]);
        let is_refining = constructor.matching == Matching::Refining;
        if open.is_empty() || is_refining && self.options.system != System::Plain {
            return open;
        }
        let (refinements, opened) =
            (table.refinements(), table.instantiate_scheme(&constructor.scheme));
        let pattern = table.parameters(opened.body, constructor.arity).1;
        let it = table.probe(|table| {
            let mut it = reveal(table, scrutinee, pattern, &opened.arguments);
            let undecided = undecided_givens(env, table, &opened.context);
            it.unknown.extend(undecided.into_iter().filter(|it| !opened.arguments.contains(it)));
            it
        });
        table.forget_refinements(refinements);
        it.unknown
    }

    /// Matches a constructor that reveals something, and checks the rest of its clause under that.
    pub(super) fn revealing_pattern(
        &mut self,
        part: Part,
        constructor: &Constructor,
        fields: &[PatternId],
        mut rest: Branch,
    ) -> Checked {
        let (site, scrutinee, name) = (self.unit.site(part.pattern), part.ty, constructor.name);
        let (outside, scope) = (self.step_in(), self.cx.enter());
        let is_refining = constructor.matching == Matching::Refining;
        let is_drawn = is_refining && self.drawn.is_some();
        let unrefined = is_drawn.then(|| self.cx.printer().ty(&self.cx.table, scrutinee));
        let is_guarded = is_refining && self.refines(&rest);
        let unknown =
            if is_guarded { self.unknown_to(constructor, scrutinee) } else { Types::new() };
        if self.plan == Plan::OutsideIn {
            self.fix(&unknown);
        }
        let opened = self.cx.table.instantiate_scheme(&constructor.scheme);
        let (types, pattern) = self.cx.table.parameters(opened.body, fields.len());
        self.cx.step("Refine", site.span, |words| {
            format!("{} ~ {}, in this branch alone", words.ty(scrutinee), words.ty(pattern))
        });
        let revealed = match self.options.system {
            System::Plain => reveal(&mut self.cx.table, scrutinee, pattern, &opened.arguments),
            _ => self.reveal_pointwise(site, scrutinee, pattern, &opened.arguments)?,
        };
        self.refined.extend(revealed.refined.iter().map(|&rigid| (rigid, site.span)));
        let opened = self.hide(site, constructor, opened);
        if revealed.is_unreachable {
            self.unreachable(site.span, constructor, scrutinee)?;
        } else if is_refining && revealed.with_families.is_empty() {
            self.reachability.enter(name, site.span, scrutinee, pattern);
        }
        self.cx.want_required(site, constructor, &opened.arguments);
        let equality = |&(left, right): &(Ty, Ty)| self.cx.table.equality(left, right);
        let mut givens: Types = revealed.with_families.iter().map(equality).collect();
        givens.extend_from_slice(&opened.context);
        self.cx.assume(&givens, Assumption::Pattern(name, site.span));
        let types: Types = types.into_iter().map(|ty| self.cx.flatten(site, ty)).collect();
        self.cx.record_abstraction(site.node, 0, &opened);
        if let Some(arguments) = self.unit.pattern_arguments(part.pattern) {
            self.cx.pattern_arguments(constructor, &opened.arguments, arguments)?;
        }
        if !unknown.is_empty() {
            self.draw_boundary(site.span);
        } else if self.refines(&rest) {
            self.guard_outside(&outside, site.span);
        }
        let refiner = Refiner { case: rest.case, scrutinee, pattern, result: rest.goal.ty };
        if let Some(scrutinee) = unrefined {
            self.draw_branch(name, scrutinee, refiner);
        }
        rest.push(fields, &types, false);
        self.branch(rest)?;
        self.suspend(scope, outside, is_refining.then_some(refiner));
        Ok(())
    }

    fn reveal_pointwise(
        &mut self,
        site: Site,
        scrutinee: Ty,
        pattern: Ty,
        own: &[Ty],
    ) -> Checked<Revelation> {
        let is_dependent = self.options.system == System::Pointwise;
        let constants: Vec<Ty> =
            self.refined.iter().filter(|_| !is_dependent).map(|&(rigid, _)| rigid).collect();
        self.complete(scrutinee, pattern);
        let table = &mut self.cx.table;
        let mut it = Revelation::default();
        match pointwise::unifier_with_constants(table, scrutinee, pattern, &constants) {
            Ok(_) if is_dependent => Ok(reveal(table, scrutinee, pattern, own)),
            Ok(unifier) => {
                for (variable, image) in unifier {
                    match own.contains(&variable) {
                        true => it.is_unreachable |= table.unify(variable, image).is_err(),
                        false => it.refined.push(variable),
                    }
                }
                Ok(it)
            }
            Err(obstacle) => match pointwise::completion(table, scrutinee, pattern) {
                None => Ok(Revelation { is_unreachable: true, ..it }),
                Some(completion) => {
                    let completed = table.substitute(scrutinee, &completion);
                    let is_constant = matches!(obstacle, Obstacle::Clash(..));
                    Err(self.not_pointwise(site.span, [scrutinee, pattern, completed], is_constant))
                }
            },
        }
    }

    /// Makes what is still open in the scrutinee's type as specific as a pointwise unifier needs.
    fn complete(&mut self, scrutinee: Ty, pattern: Ty) {
        let table = &mut self.cx.table;
        if !table.open_variables(&[scrutinee]).is_empty() {
            for (variable, image) in
                pointwise::completion(table, scrutinee, pattern).unwrap_or_default()
            {
                table.unify(variable, image).ok();
            }
        }
    }

    /// Makes rigid the generalized existential types (section 4.2.2): the constructor's variables
    /// that the scrutinee's type leaves undetermined.
    fn hide(&mut self, site: Site, constructor: &Constructor, mut opened: Opened) -> Opened {
        let table = &mut self.cx.table;
        for (variable, (name, kind)) in
            opened.arguments.iter_mut().zip(constructor.scheme.binders())
        {
            if table.view(*variable) == Type::Var(*variable) {
                // A message may have to say that `n` is `S n'`.
                let mut nearby = self.refined.iter().rev().take(MOST_REFINEMENTS);
                let is_taken = nearby.any(|&(rigid, _)| table.rigid_name(rigid) == name);
                let name =
                    name.map(|it| if is_taken { format!("{it}'").as_str().into() } else { it });
                let rigid = table.rigid(name, kind, table.level());
                table.unify(*variable, rigid).ok();
                self.hidden.insert(rigid, (constructor.name, site.span));
                *variable = rigid;
            }
        }
        opened
    }
}
