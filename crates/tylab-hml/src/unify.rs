//! Unification, subsumption and the unification of schemes, with bounds on variables.
//!
//! Splitting the prefix is comparing levels. The table's occurs check, escape check and lowering of
//! levels all descend into bounds.

use tylab_diagnostics::Span;
use tylab_infer::Infer;
use tylab_types::limits::recurse;
use tylab_types::{Mismatch, Pairs, Ty, Type, Types};

/// Why types do not unify.
#[derive(Clone, Copy)]
pub(crate) struct Failure {
    pub(crate) mismatch: Mismatch,
    /// The polymorphic type that was no instance of a bound, and that bound.
    pub(crate) subsuming: Option<(Ty, Ty)>,
}

impl From<Mismatch> for Failure {
    fn from(mismatch: Mismatch) -> Failure {
        Failure { mismatch, subsuming: None }
    }
}

type Unified = Result<(), Failure>;

pub(crate) struct Unifier<'t, 'e> {
    cx: &'t mut Infer<'e>,
    is_impredicative: &'t mut bool,
    met: Pairs,
}

impl<'t, 'e> Unifier<'t, 'e> {
    pub(crate) fn new(cx: &'t mut Infer<'e>, is_impredicative: &'t mut bool) -> Self {
        Unifier { cx, is_impredicative, met: Pairs::default() }
    }

    /// unify(Q, σ₁, σ₂). A failure changes nothing.
    pub(crate) fn unify(&mut self, left: Ty, right: Ty) -> Unified {
        let snapshot = self.cx.table.snapshot();
        let outcome = self.types(left, right);
        if outcome.is_ok() {
            self.cx.table.commit(snapshot)
        } else {
            self.cx.table.rollback(snapshot)
        }
        outcome
    }

    /// Extends the prefix with α ≥ `scheme`, and unifies α with `target`.
    pub(crate) fn constrain(&mut self, target: Ty, scheme: Ty) -> Unified {
        let bounded = self.extend(scheme);
        self.unify(bounded, target)
    }

    /// extend(Q, α ≥ φ): a bound is quantified and not ⊥, or else there is none.
    fn extend(&mut self, scheme: Ty) -> Ty {
        let Some(forall) = self.cx.table.as_forall(scheme) else { return scheme };
        let is_bottom = forall.binders.contains(&self.cx.table.resolve(forall.body));
        let variable = self.cx.table.fresh();
        if !is_bottom {
            self.cx.table.set_bound(variable, Some(scheme));
        }
        variable
    }

    fn types(&mut self, left: Ty, right: Ty) -> Unified {
        self.cx.table.spend(1);
        match (self.cx.table.view(left), self.cx.table.view(right)) {
            (a, b) if a == b || self.cx.table.exceeded().is_some() => Ok(()),
            (Type::Var(a), Type::Var(b)) => self.variables(a, b),
            (Type::Var(variable), _) => self.variable(variable, right),
            (_, Type::Var(variable)) => self.variable(variable, left),
            // Constructors are invariant, the arrow included.
            (Type::App(f, x), Type::App(g, y)) => {
                if self.met.is_repeat(self.cx.table.follow(left), self.cx.table.follow(right)) {
                    return Ok(());
                }
                recurse(|| match self.types(f, g) {
                    Err(Failure { mismatch: Mismatch::Clash(a, b), .. }) if (a, b) == (f, g) => {
                        Err(Mismatch::Clash(left, right).into())
                    }
                    outcome => outcome.and_then(|()| self.types(x, y)),
                })
            }
            (Type::Forall(_), Type::Forall(_)) => recurse(|| self.polytypes(left, right)),
            _ if self.cx.table.may_be_equal(left, right) => Ok(()),
            _ => Err(Mismatch::Clash(left, right).into()),
        }
    }

    /// unify(Q, α, σ) with (α ≥ φ) ∈ Q: σ must be an instance of φ.
    fn variable(&mut self, variable: Ty, ty: Ty) -> Unified {
        let Some(bound) = self.cx.table.bound(variable) else { return self.link(variable, ty) };
        self.cx.step("Subsume", Span::default(), |words| {
            format!("{} must be an instance of {}", words.ty(ty), words.ty(bound))
        });
        self.link(variable, ty)?;
        recurse(|| self.subsume(ty, bound))
    }

    /// unify(Q, α₁, α₂) with (α₁ ≥ φ₁), (α₂ ≥ φ₂) ∈ Q: both get the bounds' common instance.
    fn variables(&mut self, left: Ty, right: Ty) -> Unified {
        let (first, second) = match (self.cx.table.bound(left), self.cx.table.bound(right)) {
            (None, _) => return self.link(left, right),
            (_, None) => return self.link(right, left),
            (Some(first), Some(second)) => (first, second),
        };
        for (variable, other) in [(left, right), (right, left)] {
            if self.cx.table.open_variables(&[other]).contains(&variable) {
                return Err(Mismatch::Infinite(variable, other).into());
            }
        }
        self.cx.step("Join", Span::default(), |words| {
            format!("the bounds {} and {}", words.ty(first), words.ty(second))
        });
        let common = recurse(|| self.schemes(first, second))?;
        let joined = self.extend(common);
        self.link(left, joined)?;
        self.link(right, joined)
    }

    /// unify(Q, ∀α. σ₁, ∀β. σ₂): the bodies unify at a skolem, which must not escape.
    fn polytypes(&mut self, left: Ty, right: Ty) -> Unified {
        if self.cx.table.common_binders(left, right).is_none() {
            return Err(Mismatch::Clash(left, right).into());
        }
        self.deeper(|this| {
            let a = this.cx.table.skolemise(left);
            let b = this.cx.table.open_with(right, &a.arguments);
            let mut pairs = a.context.iter().zip(&b.context).chain([(&a.body, &b.body)]);
            pairs.try_for_each(|(&x, &y)| this.types(x, y))
        })
    }

    /// subsume(Q, ∀ᾱ. ρ₁, ∀Q₂. ρ₂): with ᾱ skolemised, ρ₂ can be instantiated to ρ₁.
    fn subsume(&mut self, ty: Ty, bound: Ty) -> Unified {
        let Some(forall) = self.cx.table.as_forall(ty) else {
            let instance = self.cx.table.instantiate(bound).body;
            return self.types(instance, ty);
        };
        // A witness is erased, so it cannot take the dictionaries of a context.
        let outcome = match forall.context.is_empty() {
            false => Err(Mismatch::Polymorphic(bound, ty).into()),
            true => self.deeper(|this| {
                let body = this.cx.table.skolemise(ty).body;
                recurse(|| this.subsume(body, bound))
            }),
        };
        outcome.map_err(|failure| Failure { subsuming: Some((ty, bound)), ..failure })
    }

    /// unifyScheme(Q, ∀Q₁. ρ₁, ∀Q₂. ρ₂): the most general scheme that is an instance of both.
    fn schemes(&mut self, left: Ty, right: Ty) -> Result<Ty, Failure> {
        let common = self.deeper(|this| {
            let (a, b) =
                (this.cx.table.instantiate(left).body, this.cx.table.instantiate(right).body);
            this.types(a, b).map(|()| a)
        })?;
        Ok(self.generalise(common))
    }

    fn deeper<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        self.cx.table.enter();
        let result = work(self);
        self.cx.table.leave();
        result
    }

    /// update(Q, α := σ)
    fn link(&mut self, variable: Ty, ty: Ty) -> Unified {
        // Links to links would grow into a chain as long as a `do` block.
        let ty = self.cx.table.follow(ty);
        let mut outcome = self.cx.table.bind(variable, ty);
        if let Err(Mismatch::Polymorphic(..)) = outcome {
            *self.is_impredicative = true;
            let before = self.cx.table.set_impredicative(true);
            outcome = self.cx.table.bind(variable, ty);
            self.cx.table.set_impredicative(before);
        }
        Ok(outcome?)
    }

    /// ∀Q'. ρ, where Q' is the part of the prefix that is deeper than the current level and that ρ
    /// reaches. Unused quantifiers never arise, and bounds are normal already.
    pub(crate) fn generalise(&mut self, ty: Ty) -> Ty {
        let table = &self.cx.table;
        let is_own =
            |&it: &Ty| matches!(table.view(it), Type::Var(_)) && table.level_of(it) > table.level();
        let (own, free): (Types, Types) = table.free_variables(&[ty]).into_iter().partition(is_own);
        if own.is_empty() {
            return ty;
        }
        let binders: Types =
            own.into_iter().map(|variable| self.cx.table.quantify(variable)).collect();
        self.cx.table.forall_with_free(binders, ty, free)
    }

    /// Gives up the choice that a variable's bound leaves, for the bound's most general monotype.
    pub(crate) fn instantiate_bound(&mut self, variable: Ty) -> bool {
        let Type::Var(variable) = self.cx.table.view(variable) else { return false };
        let Some(bound) = self.cx.table.bound(variable) else { return false };
        let instance = self.cx.table.instantiate(bound).body;
        self.link(variable, instance).is_ok() && self.cx.table.exceeded().is_none()
    }

    /// The same for every variable that `types` reach, except those to `keep`.
    pub(crate) fn instantiate_bounds(&mut self, types: &[Ty], keep: impl Fn(Ty) -> bool) {
        let mut pending = self.cx.table.open_variables(types);
        while let Some(variable) = pending.pop() {
            if !keep(variable) && self.instantiate_bound(variable) {
                pending.extend(self.cx.table.open_variables(&[variable]));
            }
        }
    }
}
