//! Adding inequalities between types: their shapes are matched, and then they are split into edges.

use tylab_types::limits::{self, recurse};
use tylab_types::{Limit, Opened, Table, Ty, Type, Variance};

use super::{Conflict, Fault, Head, Id, Ordering, Outcome, Reason, State, as_inequality};
use crate::codes::MOST_VARIABLES;

/// What an inequality is asked to be.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    /// It holds both ways, so the types are equal.
    pub(super) exact: bool,
    /// It comes from the context of a scheme, and not from a use of a value.
    pub(super) is_context: bool,
    pub(super) reason: Reason,
}

impl Demand {
    pub(super) fn below(reason: Reason) -> Demand {
        Demand { exact: false, is_context: false, reason }
    }

    pub(super) fn equal(reason: Reason) -> Demand {
        Demand { exact: true, ..Demand::below(reason) }
    }
}

/// One copy of a shape, made for a variable.
struct Replica {
    /// The walk that marked the variables being expanded.
    walk: u32,
    birth: u32,
    size: usize,
}

impl Ordering<'_> {
    /// ENRICH: adds `lower <= upper`, and expands variables as far as their shapes must match.
    pub fn enrich(&mut self, table: &mut Table, lower: Ty, upper: Ty, reason: Reason) -> Outcome {
        self.relate(table, lower, upper, Demand::below(reason))?;
        self.keep_keys(table)
    }

    /// APPLYSUBST: makes two types equal, and keeps every inequality that their variables are in.
    pub fn equate(&mut self, table: &mut Table, left: Ty, right: Ty, reason: Reason) -> Outcome {
        self.relate(table, left, right, Demand::equal(reason))?;
        self.keep_keys(table)
    }

    /// ARROW: makes `function` some kind of function, and gives its parameter and result.
    pub fn arrow(&mut self, table: &mut Table, function: Ty, reason: Reason) -> Outcome<(Ty, Ty)> {
        if let Some(parts) = table.as_fun(function) {
            return Ok(parts);
        }
        if let Type::Var(variable) = table.view(function)
            && let Head::Variable(id) = self.head(table, variable)
        {
            let (parameter, result) = (table.fresh(), table.fresh());
            let shape = table.fun(parameter, result);
            self.expand(table, id, shape, reason)?;
        }
        let (parameter, result) = match *table.spine(function).1 {
            [parameter, result] => (parameter, result),
            _ => (self.variable(table), self.variable(table)),
        };
        let plain = table.fun(parameter, result);
        self.enrich(table, function, plain, reason).map(|()| (parameter, result))
    }

    /// UNION with the ordering of a scheme, which the table has just instantiated.
    pub fn union(&mut self, table: &mut Table, instance: &Opened, reason: Reason) -> Outcome {
        for &variable in &instance.arguments {
            self.add(variable, self.nodes.len() as u32);
        }
        instance.context.iter().try_for_each(|&predicate| self.require(table, predicate, reason))
    }

    /// Adds an inequality, an analogy or a colour. A quantified inequality follows from the others.
    pub fn require(&mut self, table: &mut Table, predicate: Ty, reason: Reason) -> Outcome {
        if let Some((lower, upper)) = as_inequality(table, predicate) {
            self.relate(table, lower, upper, Demand { is_context: true, ..Demand::below(reason) })?;
            return self.keep_keys(table);
        }
        if let Some(pair) = self.as_analogy(table, predicate) {
            self.link(table, pair, reason)?;
        }
        if table.as_forall(predicate).is_none_or(|it| as_inequality(table, it.body).is_none()) {
            self.want(table, predicate, reason)?;
        }
        Ok(())
    }

    /// Counts a step of work, and stops at the limits.
    pub(super) fn step(&self, table: &Table, reason: Reason) -> Outcome {
        table.spend(8);
        match table.exceeded() {
            Some(_) => Err(Conflict::new(Fault::TableLimit, reason)),
            None if self.nodes.len() > MOST_VARIABLES => {
                Err(Conflict::new(Fault::TooLarge, reason))
            }
            None => Ok(()),
        }
    }

    /// Adds an inequality or an equality, unless it has to wait.
    pub(super) fn relate(
        &mut self,
        table: &mut Table,
        lower: Ty,
        upper: Ty,
        how: Demand,
    ) -> Outcome {
        if how.exact {
            return self.relate_now(table, lower, upper, how);
        }
        let (lower, upper) =
            (self.without_integer(table, lower), self.without_integer(table, upper));
        if self.should_defer(table, lower, upper) {
            self.defer(lower, upper, how.reason);
            return Ok(());
        }
        self.relate_now(table, lower, upper, how)
    }

    /// ORDERSET: `f s1 … sn <= g t1 … tn` if `f <= g` and each `si` stands to `ti` as the rank says.
    pub(super) fn relate_now(
        &mut self,
        table: &mut Table,
        lower: Ty,
        upper: Ty,
        how: Demand,
    ) -> Outcome {
        if table.resolve(lower) == table.resolve(upper) {
            return Ok(());
        }
        self.step(table, how.reason)?;
        let ((f, below), (g, above)) = (table.spine(lower), table.spine(upper));
        let (variable, shape) = match (self.head(table, f), self.head(table, g)) {
            (Head::Variable(id), _) if below.len() < above.len() => {
                (id, prefix(table, upper, below.len()))
            }
            (_, Head::Variable(id)) if below.len() > above.len() => {
                (id, prefix(table, lower, above.len()))
            }
            _ if below.len() != above.len() => return self.bridge(table, lower, upper, how),
            (Head::Variable(id), Head::Lone) => (id, g),
            (Head::Lone, Head::Variable(id)) => (id, f),
            heads => {
                if !self.may_be_related(table, (f, g), heads) {
                    return self.bridge(table, lower, upper, how);
                }
                self.order(table, heads, how)?;
                return self.relate_arguments(table, g, &below, &above, how);
            }
        };
        if self.nodes[variable].family.is_some() {
            return self.bridge(table, lower, upper, how);
        }
        self.expand(table, variable, shape, how.reason)?;
        self.relate(table, lower, upper, how)
    }

    fn may_be_related(&self, table: &Table, (f, g): (Ty, Ty), heads: (Head, Head)) -> bool {
        let family = |head| match head {
            Head::Variable(id) => self.nodes[id].family.map(|it| it as usize),
            Head::Member(place) => Some(place.family),
            Head::Lone => None,
        };
        match (heads, family(heads.0), family(heads.1)) {
            ((Head::Lone, _) | (_, Head::Lone), ..) => table.view(f) == table.view(g),
            (_, Some(first), Some(second)) => first == second,
            _ => table.kind(f).agrees(table.kind(g)),
        }
    }

    fn relate_arguments(
        &mut self,
        table: &mut Table,
        head: Ty,
        below: &[Ty],
        above: &[Ty],
        how: Demand,
    ) -> Outcome {
        if below.is_empty() {
            return Ok(());
        }
        let rank = self.rank(table, head);
        for (position, (&s, &t)) in below.iter().zip(above).enumerate() {
            recurse(|| match rank.at(position) {
                _ if how.exact => self.relate(table, s, t, how),
                Variance::Covariant => self.relate(table, s, t, how),
                Variance::Contravariant => self.relate(table, t, s, how),
                Variance::Invariant => self
                    .relate(table, s, t, Demand { exact: true, ..how })
                    .map_err(|conflict| conflict.under(head)),
            })?;
        }
        if !how.exact {
            self.watch(table, head, (below[0], above[0]), how.reason);
        }
        Ok(())
    }

    /// MATCH2: gives a variable this shape, and with it every variable that it is related to. Each
    /// gets new variables of its own, between which the old edges are split.
    fn expand(&mut self, table: &mut Table, variable: Id, shape: Ty, reason: Reason) -> Outcome {
        let ty = self.nodes[variable].ty;
        if self.nodes[variable].family.is_some() || !table.kind(ty).agrees(table.kind(shape)) {
            return Err(self.clash(table, ty, shape, reason));
        }
        let component = self.component(variable);
        let (walk, mut images) = (self.walks, Vec::with_capacity(component.len()));
        for &id in &component {
            let mut copy = Replica { walk, birth: self.nodes[id].birth, size: 0 };
            images.push(self.copy(table, shape, &mut copy).map_err(|fault| {
                let fault = if let Fault::Infinite(..) = fault {
                    Fault::Infinite(ty, shape)
                } else {
                    fault
                };
                Conflict::new(fault, reason)
            })?);
            self.step(table, reason)?;
        }
        let (mut edges, mut colours) = (Vec::new(), Vec::new());
        for (&id, image) in component.iter().zip(images) {
            let node = &mut self.nodes[id];
            let ([_, above], ty) = (std::mem::take(&mut node.edges), node.ty);
            node.state = State::Gone;
            colours.append(&mut node.colours);
            edges.extend(above.into_iter().map(|edge| (ty, edge)));
            table
                .bind(ty, image)
                .map_err(|_| Conflict::new(Fault::Unrelated(ty, image), reason))?;
            self.expansions.push((ty, reason));
        }
        for (lower, edge) in edges {
            let upper = self.nodes[edge.to as usize].ty;
            self.relate(table, lower, upper, Demand::below(edge.reason))?;
        }
        colours.into_iter().try_for_each(|colour| self.follow(table, colour.wanted))
    }

    /// `shape` with a new variable for each head, except where nothing else could stand.
    fn copy(&mut self, table: &mut Table, shape: Ty, copy: &mut Replica) -> Result<Ty, Fault> {
        copy.size += 1;
        if copy.size > limits::TYPE_SIZE {
            table.exceed(Limit::TypeSize);
            return Err(Fault::TableLimit);
        }
        match table.view(shape) {
            Type::App(function, argument) => {
                let parts = recurse(|| {
                    Ok((self.copy(table, function, copy)?, self.copy(table, argument, copy)?))
                })?;
                let is_same = parts == (function, argument);
                return Ok(if is_same { shape } else { table.app(parts.0, parts.1) });
            }
            Type::Var(ty) if self.id(ty).is_some_and(|id| self.nodes[id].visit == copy.walk) => {
                return Err(Fault::Infinite(ty, shape));
            }
            Type::Var(_) => {}
            _ if self.head(table, shape) != Head::Lone => {}
            Type::Rigid(ty) if self.rigid_births.get(&ty).is_some_and(|&it| it > copy.birth) => {
                return Err(Fault::Escape(ty));
            }
            _ => return Ok(shape),
        }
        let variable = table.fresh_at(table.level(), table.kind(shape));
        self.add(variable, copy.birth);
        Ok(variable)
    }
}

/// An application without its last arguments.
fn prefix(table: &Table, ty: Ty, dropped: usize) -> Ty {
    (0..dropped)
        .fold(ty, |ty, _| if let Type::App(function, _) = table.view(ty) { function } else { ty })
}
