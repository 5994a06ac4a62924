//! `Functor`, `Foldable` and `Traversable`, which follow the last parameter through each field.

use tylab_kernel::{Clause, Expr, ExprId, VariableId};
use tylab_types::limits::recurse;
use tylab_types::{Constructor, Name, Table, Ty, Type, known};

use super::{Methods, Writer};

/// Where a type holds the data type's last parameter.
enum Place {
    Nowhere,
    Here,
    /// In the last argument of some other container.
    Inside(Box<Place>),
    Tuple(Vec<Place>),
    /// In the parameters, or in the result.
    Function(Vec<Place>, Box<Place>),
}

fn places(constructor: &Constructor) -> Vec<Place> {
    let mut table = Table::new();
    let signature = table.instantiate_scheme(&constructor.scheme).body;
    let (fields, result) = table.parameters(signature, constructor.arity);
    let element = table.spine(result).1.last().map(|&last| table.resolve(last));
    let element = element.filter(|&last| table.view(last) == Type::Var(last));
    let place = |&field| element.map_or(Place::Nowhere, |element| place(&table, field, element));
    fields.iter().map(place).collect()
}

fn place(table: &Table, ty: Ty, element: Ty) -> Place {
    if table.resolve(ty) == element {
        return Place::Here;
    }
    if table.exceeded().is_some() || !table.free_variables(&[ty]).contains(&element) {
        return Place::Nowhere;
    }
    let within = |part| recurse(|| place(table, part, element));
    if let Some(forall) = table.as_forall(ty) {
        return within(forall.body);
    }
    let (parameters, result) = table.parameters(ty, usize::MAX);
    if !parameters.is_empty() {
        let mut parameters: Vec<_> = parameters.into_iter().map(within).collect();
        let result = within(result);
        // What no longer mentions the element is passed on as it is.
        while matches!((parameters.last(), &result), (Some(Place::Nowhere), Place::Nowhere)) {
            parameters.pop();
        }
        return Place::Function(parameters, result.into());
    }
    match (table.as_named(ty), table.view(ty)) {
        (Some((name, parts)), _) if known::tuple_arity(name).is_some() => {
            Place::Tuple(parts.into_iter().map(within).collect())
        }
        (_, Type::App(_, last)) => Place::Inside(within(last).into()),
        _ => Place::Nowhere,
    }
}

impl Writer<'_> {
    /// Matches `value` against a tuple, whose components `body` gets.
    fn components(
        &mut self,
        value: ExprId,
        width: usize,
        body: impl FnOnce(&mut Self, Vec<VariableId>) -> ExprId,
    ) -> ExprId {
        let (pattern, components) = self.open(known::tuple(width), width, "y");
        let clause = Clause::new(vec![pattern], body(self, components));
        self.unit.case(value, [clause])
    }

    pub(super) fn functor(&mut self) -> Methods {
        let body = self.lambda(["f", "value"], |this, [f, value]| {
            this.each_constructor(value, |this, constructor, fields| {
                this.map_fields(f, constructor.name, &places(constructor), fields)
            })
        });
        vec![("fmap", body)]
    }

    fn map_fields(
        &mut self,
        f: VariableId,
        name: Name,
        places: &[Place],
        fields: Vec<VariableId>,
    ) -> ExprId {
        let mapped = |(place, field)| {
            let field = self.var(field);
            self.map(f, place, field)
        };
        let mapped: Vec<_> = places.iter().zip(fields).map(mapped).collect();
        self.construct(name, mapped)
    }

    /// The parameter only occurs covariantly, so the same walk serves on either side of an arrow.
    fn map(&mut self, f: VariableId, place: &Place, value: ExprId) -> ExprId {
        recurse(|| match place {
            Place::Nowhere => value,
            Place::Here => self.unit.apply(f, [value]),
            Place::Inside(inner) => {
                let each = self.lambda(["y"], |this, [y]| {
                    let y = this.var(y);
                    this.map(f, inner, y)
                });
                self.call("fmap", [each, value])
            }
            Place::Tuple(places) => self.components(value, places.len(), |this, components| {
                this.map_fields(f, known::tuple(places.len()), places, components)
            }),
            Place::Function(parameters, result) => self.map_function(f, parameters, result, value),
        })
    }

    fn map_function(
        &mut self,
        f: VariableId,
        parameters: &[Place],
        result: &Place,
        value: ExprId,
    ) -> ExprId {
        let Some((first, rest)) = parameters.split_first() else {
            return self.map(f, result, value);
        };
        self.lambda(["y"], |this, [y]| {
            let y = this.var(y);
            let argument = this.map(f, first, y);
            let call = this.unit.apply(value, [argument]);
            recurse(|| this.map_function(f, rest, result, call))
        })
    }

    pub(super) fn foldable(&mut self) -> Methods {
        let body = self.lambda(["f", "end", "value"], |this, [f, end, value]| {
            this.each_constructor(value, |this, constructor, fields| {
                let end = this.var(end);
                this.fold_fields(f, &places(constructor), fields, end)
            })
        });
        vec![("foldr", body)]
    }

    fn fold_fields(
        &mut self,
        f: VariableId,
        places: &[Place],
        fields: Vec<VariableId>,
        end: ExprId,
    ) -> ExprId {
        places
            .iter()
            .zip(fields)
            .rfold(end, |rest, (place, field)| self.fold(f, place, field, rest))
    }

    fn fold(&mut self, f: VariableId, place: &Place, value: VariableId, rest: ExprId) -> ExprId {
        if let Place::Nowhere | Place::Function(..) = place {
            return rest;
        }
        let value = self.var(value);
        recurse(|| match place {
            Place::Inside(inner) => {
                let each = self.lambda(["y", "rest"], |this, [y, rest]| {
                    let rest = this.var(rest);
                    this.fold(f, inner, y, rest)
                });
                self.call("foldr", [each, rest, value])
            }
            Place::Tuple(places) => self.components(value, places.len(), |this, components| {
                this.fold_fields(f, places, components, rest)
            }),
            _ => self.unit.apply(f, [value, rest]),
        })
    }

    pub(super) fn traversable(&mut self) -> Methods {
        let body = self.lambda(["f", "value"], |this, [f, value]| {
            this.each_constructor(value, |this, constructor, fields| {
                this.traverse_fields(f, constructor.name, &places(constructor), fields)
            })
        });
        vec![("traverse", body)]
    }

    /// `fmap (\x' z' -> C x' y z') (f x) <*> f z`
    fn traverse_fields(
        &mut self,
        f: VariableId,
        name: Name,
        places: &[Place],
        mut fields: Vec<VariableId>,
    ) -> ExprId {
        let (mut results, mut actions) = (Vec::new(), Vec::new());
        for (place, field) in places.iter().zip(&mut fields) {
            if !matches!(place, Place::Nowhere) {
                actions.push(self.traverse(f, place, *field));
                *field = self.unit.variable("result");
                results.push(*field);
            }
        }
        let rebuilt = self.construct(name, fields);
        let Some((&first, rest)) = actions.split_first() else {
            return self.call("pure", [rebuilt]);
        };
        let rebuild = self.unit.node(Expr::Lambda(results, rebuilt));
        let first = self.call("fmap", [rebuild, first]);
        rest.iter().fold(first, |earlier, &action| self.call("<*>", [earlier, action]))
    }

    fn traverse(&mut self, f: VariableId, place: &Place, value: VariableId) -> ExprId {
        let value = self.var(value);
        recurse(|| match place {
            Place::Nowhere | Place::Function(..) => self.call("pure", [value]),
            Place::Here => self.unit.apply(f, [value]),
            Place::Inside(inner) => {
                let each = self.lambda(["y"], |this, [y]| this.traverse(f, inner, y));
                self.call("traverse", [each, value])
            }
            Place::Tuple(places) => self.components(value, places.len(), |this, components| {
                this.traverse_fields(f, known::tuple(places.len()), places, components)
            }),
        })
    }
}
