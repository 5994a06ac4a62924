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
use tylab_types::{Constructor, Matching, Name, Opened, Ty, Type, Types};

use super::matches::Place;
use super::messages::MOST_REFINEMENTS;
use super::{Checked, Checker};
use crate::System;
use crate::pointwise::{self, Obstacle};
use crate::variables::outermost_layer;

impl Checker<'_, '_> {
    /// Matches a constructor against values of type `scrutinee`, and gives its fields' types.
    pub(super) fn constructor_pattern(
        &mut self,
        id: PatternId,
        name: Name,
        arity: usize,
        scrutinee: Ty,
        place: &mut Place,
    ) -> Checked<Types> {
        let site = self.unit.site(id);
        let subject = self.unit.origin(id).pattern_subject();
        let revealing = self.cx.env().constructor(name).filter(|it| it.matching != Matching::Plain);
        let Some(constructor) = revealing else {
            let types = self.cx.constructor_pattern(site, name, arity);
            self.expect(site.span, subject, types.result, scrutinee)?;
            return Ok(types.fields);
        };
        if place.is_lazy {
            return Err(self.lazy_pattern(site.span, name));
        }
        place.scope.get_or_insert_with(|| self.cx.enter());
        let opened = self.cx.table.instantiate_scheme(&constructor.scheme);
        let (fields, pattern) = self.cx.table.parameters(opened.body, arity);
        let data = outermost_layer(&mut self.cx.table, pattern);
        self.expect(site.span, subject, data, scrutinee)?;
        let is_reachable = match self.options.system {
            System::Plain => self.reveal(site, scrutinee, pattern, &opened.arguments),
            _ => self.reveal_pointwise(site, scrutinee, pattern, &opened.arguments)?,
        };
        let opened = self.hide(site, constructor, opened);
        if !is_reachable {
            self.unreachable(site.span, constructor, scrutinee)?;
        } else if constructor.matching == Matching::Refining {
            self.reachability.enter(name, site.span, scrutinee, pattern);
        }
        self.cx.want_required(site, constructor, &opened.arguments);
        if !opened.arguments.is_empty() || !opened.context.is_empty() {
            self.cx.assume(&opened.context, Assumption::Pattern(name, site.span));
        }
        self.cx.record_abstraction(site.node, 0, &opened);
        Ok(fields)
    }

    /// Applies θ: for good to the constructor's own variables, and for the length of the branch to
    /// rigid ones. Says whether there is a θ.
    ///
    /// An equation on a type that is still open outside is not used, since it holds only here.
    fn reveal(&mut self, site: Site, scrutinee: Ty, pattern: Ty, own: &[Ty]) -> bool {
        let table = &mut self.cx.table;
        let (mut pending, mut is_reachable) = (vec![(pattern, scrutinee)], true);
        while let Some((left, right)) = pending.pop().filter(|_| table.exceeded().is_none()) {
            table.spend(1);
            match (table.view(left), table.view(right)) {
                (a, b) if a == b => {}
                (Type::Var(it), _) if own.contains(&it) => {
                    is_reachable &= table.unify(it, right).is_ok()
                }
                (_, Type::Var(it)) if own.contains(&it) => {
                    is_reachable &= table.unify(it, left).is_ok()
                }
                (Type::Var(_), _) | (_, Type::Var(_)) => {}
                (Type::App(f, x), Type::App(g, y)) => pending.extend([(x, y), (f, g)]),
                _ => {
                    let sides = [left, right].map(|side| table.resolve(side));
                    is_reachable &= table.assume_equal(left, right).is_ok();
                    let refined = sides.into_iter().filter(|&side| table.resolve(side) != side);
                    self.refined.extend(refined.map(|rigid| (rigid, site.span)));
                }
            }
        }
        is_reachable
    }

    fn reveal_pointwise(
        &mut self,
        site: Site,
        scrutinee: Ty,
        pattern: Ty,
        own: &[Ty],
    ) -> Checked<bool> {
        let is_dependent = self.options.system == System::Pointwise;
        let constants: Vec<Ty> =
            self.refined.iter().filter(|_| !is_dependent).map(|&(rigid, _)| rigid).collect();
        self.complete(scrutinee, pattern);
        let table = &mut self.cx.table;
        match pointwise::unifier_with_constants(table, scrutinee, pattern, &constants) {
            Ok(_) if is_dependent => Ok(self.reveal(site, scrutinee, pattern, own)),
            Ok(unifier) => Ok(unifier.into_iter().all(|(variable, image)| {
                let is_own = own.contains(&variable);
                self.refined.extend((!is_own).then_some((variable, site.span)));
                !is_own || table.unify(variable, image).is_ok()
            })),
            Err(obstacle) => match pointwise::completion(table, scrutinee, pattern) {
                None => Ok(false),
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
