//! The rules of `Coercible`: when two types have one representation (Breitner, Eisenberg, Peyton
//! Jones and Weirich, "Safe Zero-cost Coercions for Haskell").
//!
//! The search takes a goal apart as far as it can, and leaves the rest to the solver as premises.

use rustc_hash::FxHashSet;
use tylab_names::limits::{INSTANCE_DEPTH, TYPE_SIZE, recurse};
use tylab_names::{Name, known};

use crate::{Constructor, Env, Kind, Level, Limit, Role, Table, Ty, Type, Types};

/// Why `from` and `to` have one representation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conversion {
    /// One type.
    pub from: Ty,
    /// The other.
    pub to: Ty,
    /// The last rule.
    pub rule: ConversionRule,
    /// What that rests on.
    pub parts: Vec<Conversion>,
}

/// A rule of `Coercible`. Below, `s ≈ t` stands for `Coercible s t`.
#[derive(Clone, Debug)]
pub enum ConversionRule {
    /// The solver proves this predicate.
    Premise(Ty),
    /// `t ≈ t`
    Reflexive,
    /// `t ≈ s`, from `s ≈ t`.
    Symmetric,
    /// `s ≈ u`, from `s ≈ t` and `t ≈ u`.
    Transitive,
    /// `N ts ≈ field`, by the newtype's constructor at these types.
    Unwrap(Name, Types),
    /// `T ss ≈ T ts`, from `s ≈ t` for each representational argument. Nominal ones are equal.
    Lift,
    /// `s ≈ t`, from `T ss ≈ T ts` for a `data` type with those at this representational position.
    Argument(usize),
    /// `f t ≈ g t`, from `f ≈ g`.
    Applied,
    /// `(forall as. Q => s) ≈ (forall as. Q => t)`, from `s ≈ t` at these new variables.
    Quantified(Types),
    /// `f ≈ g`, from `f as ≈ g as` at these new variables.
    Pointwise(Types),
}

use ConversionRule as Rule;

impl Conversion {
    fn new(from: Ty, to: Ty, rule: Rule, parts: Vec<Conversion>) -> Conversion {
        Conversion { from, to, rule, parts }
    }

    fn reversed(self) -> Conversion {
        Conversion::new(self.to, self.from, Rule::Symmetric, vec![self])
    }

    fn then(self, next: Conversion) -> Conversion {
        match (&self.rule, &next.rule) {
            (_, Rule::Reflexive) => self,
            (Rule::Reflexive, _) => next,
            _ => Conversion::new(self.from, next.to, Rule::Transitive, vec![self, next]),
        }
    }
}

/// Types nest deeper than the stack would allow for dropping their conversions recursively.
impl Drop for Conversion {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.parts);
        while let Some(mut part) = pending.pop() {
            pending.append(&mut part.parts);
        }
    }
}

impl Env {
    /// A conversion between two types, and the predicates that it rests on: those of `Coercible`
    /// that are given or stuck, and equalities. There is none if no rule applies, or if newtypes
    /// unwrap without end.
    #[doc(hidden)]
    pub fn convert(
        &self,
        table: &mut Table,
        givens: &[Ty],
        from: Ty,
        to: Ty,
    ) -> Option<(Conversion, Types)> {
        let mut search =
            Search { env: self, table, facts: Vec::new(), equalities: Types::new(), steps: 0 };
        for &given in givens {
            if let Some((known::COERCIBLE, sides)) = search.table.as_named(given)
                && let [from, to] = *sides
            {
                search.learn(Conversion::new(from, to, Rule::Premise(given), Vec::new()), 0);
            }
        }
        let conversion = search.convert(from, to, 0)?;
        let (mut premises, mut pending) = (search.equalities, vec![&conversion]);
        while let Some(part) = pending.pop() {
            pending.extend(part.parts.iter().rev());
            if let Rule::Premise(predicate) = part.rule {
                premises.push(predicate);
            }
        }
        (!matches!(conversion.rule, Rule::Premise(_))).then_some((conversion, premises))
    }

    /// If `ty` is a newtype: its constructor, the types that this is used at, and its field.
    #[doc(hidden)]
    pub fn newtype_of(&self, table: &mut Table, ty: Ty) -> Option<(&Constructor, Types, Ty)> {
        let (data, arguments) = self.data_type_of(table, ty).filter(|it| it.0.is_newtype)?;
        let constructor = self.constructors_of(data).next()?;
        let general = table.instantiate_scheme(&constructor.scheme);
        let (field, result) = table.as_fun(general.body)?;
        let parameters = data.arguments_in(table, result)?;
        if parameters.len() != arguments.len() {
            return None;
        }
        let pairs: Vec<(Ty, Ty)> = parameters.into_iter().zip(arguments).collect();
        let types = general.arguments.iter().map(|&it| table.substitute(it, &pairs)).collect();
        Some((constructor, types, table.substitute(field, &pairs)))
    }

    /// Whether unwrapping newtypes can lead from this one back to itself.
    fn is_recursive_newtype(&self, root: Name) -> bool {
        let (mut pending, mut seen) = (vec![root], FxHashSet::default());
        while let Some(name) = pending.pop() {
            let Some(data) = self.data_type(name).filter(|it| it.is_newtype) else { continue };
            for constructor in self.constructors_of(data) {
                let mut table = Table::new();
                let signature = table.instantiate_scheme(&constructor.scheme).body;
                let Some((field, _)) = table.as_fun(signature) else { continue };
                pending.extend(table.freeze(field).names().filter(|&it| seen.insert(it)));
            }
        }
        seen.contains(&root)
    }
}

struct Search<'a> {
    env: &'a Env,
    table: &'a mut Table,
    /// What the givens say, taken apart as far as is sound.
    facts: Vec<Conversion>,
    /// The nominal arguments that have to be equal.
    equalities: Types,
    steps: usize,
}

/// Goals.
impl Search<'_> {
    /// A conversion is a tree, and so does not share what its types share.
    fn take_step(&mut self) {
        self.steps += 1;
        if self.steps > TYPE_SIZE {
            self.table.exceed(Limit::TypeSize);
        }
    }

    /// `depth` counts the newtypes and givens that led here.
    fn convert(&mut self, from: Ty, to: Ty, depth: usize) -> Option<Conversion> {
        self.take_step();
        if depth > INSTANCE_DEPTH || self.table.exceeded().is_some() {
            return None;
        }
        if let Some(known) = self.connect(from, to) {
            return Some(known);
        }
        let shared = self.shared_constructor(from, to);
        if !shared.is_some_and(|it| self.env.is_recursive_newtype(it)) {
            if let Some(step) = self.unwrap(from).or_else(|| self.rewrite(from)) {
                let rest = recurse(|| self.convert(step.to, to, depth + 1))?;
                return Some(step.then(rest));
            }
            if let Some(step) = self.unwrap(to).or_else(|| self.rewrite(to)) {
                let rest = recurse(|| self.convert(from, step.to, depth + 1))?;
                return Some(rest.then(step.reversed()));
            }
        }
        let (rule, goals) = self
            .pointwise(from, to)
            .or_else(|| Some(self.lift(shared?, from, to)))
            .or_else(|| self.quantified(from, to))
            .unwrap_or_else(|| {
                (Rule::Premise(self.table.predicate(known::COERCIBLE, &[from, to])), Vec::new())
            });
        let parts = goals.into_iter().map(|(from, to)| recurse(|| self.convert(from, to, depth)));
        Some(Conversion::new(from, to, rule, parts.collect::<Option<_>>()?))
    }

    /// The constructor at the head of `ty`. A family is none, as it may still reduce.
    fn constructor(&self, ty: Ty) -> Option<Name> {
        let Type::Con(name) = self.table.head(ty) else { return None };
        self.table.family_arity(name).is_none().then_some(name)
    }

    fn shared_constructor(&self, from: Ty, to: Ty) -> Option<Name> {
        let arity = |ty| self.table.spine(ty).1.len();
        let name = self.constructor(from)?;
        (self.constructor(to)? == name && arity(from) == arity(to)).then_some(name)
    }

    /// A newtype is its field only where its constructor is in scope.
    fn unwrap(&mut self, ty: Ty) -> Option<Conversion> {
        let (constructor, types, field) = self.env.newtype_of(self.table, ty)?;
        let rule = Rule::Unwrap(constructor.name, types);
        self.env.is_visible(constructor.name).then(|| Conversion::new(ty, field, rule, Vec::new()))
    }

    fn lift(&mut self, name: Name, from: Ty, to: Ty) -> (Rule, Vec<(Ty, Ty)>) {
        let pairs = self.table.spine(from).1.into_iter().zip(self.table.spine(to).1);
        let mut goals = Vec::new();
        for (position, (from, to)) in pairs.enumerate() {
            match self.env.role(name, position) {
                Role::Phantom => {}
                Role::Representational => goals.push((from, to)),
                Role::Nominal => self.equate(from, to),
            }
        }
        (Rule::Lift, goals)
    }

    fn equate(&mut self, left: Ty, right: Ty) {
        if !self.table.equal(left, right) {
            self.equalities.push(self.table.predicate(known::EQUALITY, &[left, right]));
        }
    }

    fn quantified(&mut self, from: Ty, to: Ty) -> Option<(Rule, Vec<(Ty, Ty)>)> {
        let (ours, theirs) = (self.table.as_forall(from)?, self.table.as_forall(to)?);
        let kind = |&binder: &Ty| self.table.kind(binder);
        let kinds: Vec<Kind> = ours.binders.iter().map(kind).collect();
        let are_alike = (kinds.len(), ours.context.len())
            == (theirs.binders.len(), theirs.context.len())
            && kinds.iter().zip(&theirs.binders).all(|(ours, theirs)| ours.agrees(kind(theirs)));
        let variables = are_alike.then(|| self.skolems(kinds))?;
        let [from, to] = [from, to].map(|ty| self.table.open_with(ty, &variables));
        from.context.into_iter().zip(to.context).for_each(|(from, to)| self.equate(from, to));
        Some((Rule::Quantified(variables), vec![(from.body, to.body)]))
    }

    /// A newtype that lacks arguments is given them, so that it can be unwrapped.
    fn pointwise(&mut self, from: Ty, to: Ty) -> Option<(Rule, Vec<(Ty, Ty)>)> {
        let kinds: Vec<Kind> = self.table.kind(from).arguments().collect();
        let variables = (!kinds.is_empty()).then(|| self.skolems(kinds))?;
        let [from, to] = [from, to].map(|ty| self.table.apps(ty, &variables));
        self.unwrap(from).or_else(|| self.unwrap(to))?;
        Some((Rule::Pointwise(variables), vec![(from, to)]))
    }

    /// Variables that no other may come to mention.
    fn skolems(&mut self, kinds: Vec<Kind>) -> Types {
        kinds.into_iter().map(|kind| self.table.rigid(None, kind, Level::MAX)).collect()
    }
}

/// Givens.
impl Search<'_> {
    fn learn(&mut self, fact: Conversion, depth: usize) {
        self.take_step();
        let (from, to) = (fact.from, fact.to);
        if depth > INSTANCE_DEPTH || self.table.equal(from, to) || self.table.exceeded().is_some() {
            return;
        }
        let shared = self.shared_constructor(from, to);
        if !shared.is_some_and(|it| self.env.is_recursive_newtype(it)) {
            if let Some(step) = self.unwrap(from) {
                return recurse(|| self.learn(step.reversed().then(fact), depth + 1));
            }
            if let Some(step) = self.unwrap(to) {
                return recurse(|| self.learn(fact.then(step), depth + 1));
            }
        }
        // Two uses of a newtype may have one representation although their arguments do not.
        let data = shared.and_then(|it| self.env.data_type(it));
        let Some(data) = data.filter(|it| !it.is_newtype && !it.is_family) else {
            return self.facts.push(fact);
        };
        let pairs = self.table.spine(from).1.into_iter().zip(self.table.spine(to).1);
        for (position, (from, to)) in pairs.enumerate() {
            if self.env.role(data.name, position) == Role::Representational {
                let part = Conversion::new(from, to, Rule::Argument(position), vec![fact.clone()]);
                recurse(|| self.learn(part, depth + 1));
            }
        }
    }

    /// The conversions from `ty` to each type that a chain of facts leads to, itself first.
    fn reachable(&self, ty: Ty) -> Vec<Conversion> {
        let (mut reached, mut next) = (vec![Conversion::new(ty, ty, Rule::Reflexive, vec![])], 0);
        while let Some(end) = reached.get(next).map(|it| it.to) {
            for fact in &self.facts {
                let step = match (self.table.equal(fact.from, end), self.table.equal(fact.to, end))
                {
                    (true, _) => fact.clone(),
                    (_, true) => fact.clone().reversed(),
                    _ => continue,
                };
                if !reached.iter().any(|it| self.table.equal(it.to, step.to)) {
                    reached.push(reached[next].clone().then(step));
                }
            }
            next += 1;
        }
        reached
    }

    /// A conversion by equality and the facts alone.
    fn connect(&self, from: Ty, to: Ty) -> Option<Conversion> {
        if let Some(chain) = self.reachable(from).into_iter().find(|it| self.table.equal(it.to, to))
        {
            return Some(chain);
        }
        let (Type::App(f, x), Type::App(g, y)) = (self.table.view(from), self.table.view(to))
        else {
            return None;
        };
        if !self.may_be_rewritten(from) || !self.table.equal(x, y) {
            return None;
        }
        Some(Conversion::new(from, to, Rule::Applied, vec![recurse(|| self.connect(f, g))?]))
    }

    fn may_be_rewritten(&self, ty: Ty) -> bool {
        !self.facts.is_empty() && self.constructor(ty).is_none()
    }

    /// A conversion by the facts from a type with a variable at its head to one with a constructor.
    fn rewrite(&mut self, ty: Ty) -> Option<Conversion> {
        if !self.may_be_rewritten(ty) {
            return None;
        }
        let mut chains = self.reachable(ty).into_iter();
        chains.find(|it| self.constructor(it.to).is_some()).or_else(|| {
            let Type::App(function, argument) = self.table.view(ty) else { return None };
            let step = recurse(|| self.rewrite(function))?;
            let image = self.table.app(step.to, argument);
            Some(Conversion::new(ty, image, Rule::Applied, vec![step]))
        })
    }
}
