//! Dependency qualifiers, and the improving substitutions that they give (section 10.6).

use tylab_types::{Class, Dependency, Env, Instance, Kind, Name, Scheme, Table, Ty};

/// A label `X` for qualifiers `X : τ₁ ⇝ τ₂`, "under `X`, the first type determines the second".
///
/// Such a qualifier is the predicate `X τ₁ τ₂`, and is written so in a [`Scheme`]. Solving improves
/// it by the relation's declared pairs, and by any other qualifier with the same first type.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Relation(Name);

impl Relation {
    /// Declares a label with no pairs yet.
    pub fn declare(env: &mut Env, label: impl Into<Name>) -> Relation {
        let relation = Relation(label.into());
        let header = Scheme::build(|table| {
            let (from, to) = (table.fresh(), table.fresh());
            relation.qualifier(table, from, to)
        });
        let kind = Kind::arrow(Kind::STAR, Kind::arrow(Kind::STAR, Kind::CONSTRAINT));
        let mut class = Class::new(relation.0, kind, header);
        class.dependencies.push(Dependency { from: vec![0], to: vec![1] });
        env.add_class(class);
        relation
    }

    /// Declares that `τ₁` determines `τ₂`, given the scheme `τ₁ -> τ₂`. It says whether the scheme
    /// has that form.
    pub fn relate(self, env: &mut Env, pair: &Scheme) -> bool {
        let mut table = Table::new();
        let function = table.instantiate_scheme(pair).body;
        let instance = table.as_fun(function).and_then(|(from, to)| {
            let qualifier = self.qualifier(&mut table, from, to);
            let name = self.0.module().name(format!("{} {pair}", self.0).as_str());
            Instance::new(name, table.freeze(qualifier))
        });
        instance.map(|instance| env.add_instance(instance)).is_some()
    }

    /// `X : from ⇝ to`, for [`Constraint::Prove`](crate::Constraint::Prove).
    pub fn qualifier(self, table: &mut Table, from: Ty, to: Ty) -> Ty {
        table.predicate(self.0, &[from, to])
    }
}
