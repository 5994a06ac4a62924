//! `Generic` and `Generic1`: to and from a balanced sum of balanced products.

use tylab_kernel::{Clause, Expr, ExprId, Pattern, PatternId, VariableId};
use tylab_types::limits::recurse;
use tylab_types::{Constructor, Name, Table, Ty, Type, known};

use super::{Methods, Writer};

/// The constructors of `GHC.Generics` that stand around one field, from the outside in. Only
/// `Comp1` has others inside it.
fn wrappers(table: &Table, mut field: Ty, element: Option<Ty>) -> Vec<&'static str> {
    let Some(element) = element.filter(|it| table.free_variables(&[field]).contains(it)) else {
        return vec!["K1"];
    };
    let mut wrappers = Vec::new();
    while let Type::App(_, argument) = table.view(field) {
        wrappers.push("Comp1");
        field = argument;
    }
    match wrappers.last_mut() {
        _ if table.resolve(field) != element => return vec!["K1"],
        Some(innermost) => *innermost = "Rec1",
        None => wrappers.push("Par1"),
    }
    wrappers
}

fn wrappers_of_fields(constructor: &Constructor, is_generic1: bool) -> Vec<Vec<&'static str>> {
    let mut table = Table::new();
    let signature = table.instantiate_scheme(&constructor.scheme).body;
    let (fields, result) = table.parameters(signature, constructor.arity);
    let element = table.spine(result).1.last().filter(|_| is_generic1).map(|&it| table.resolve(it));
    fields.iter().map(|&field| wrappers(&table, field, element)).collect()
}

/// The injections that lead to the alternative at `position` of so many, from the inside out.
fn injections(mut position: usize, mut count: usize) -> Vec<Name> {
    let mut path = Vec::new();
    while count > 1 {
        let left = count / 2;
        path.push(generics(if position < left { "L1" } else { "R1" }));
        (position, count) =
            if position < left { (position, left) } else { (position - left, count - left) };
    }
    path.reverse();
    path
}

fn generics(ident: &str) -> Name {
    known::GENERICS.name(ident)
}

impl Writer<'_> {
    pub(super) fn generic(&mut self) -> Methods {
        vec![("from", self.representing(false)), ("to", self.rebuilding(false))]
    }

    pub(super) fn generic1(&mut self) -> Methods {
        vec![("from1", self.representing(true)), ("to1", self.rebuilding(true))]
    }

    fn representing(&mut self, is_generic1: bool) -> ExprId {
        self.lambda(["value"], |this, [value]| {
            let sum = this.each_constructor(value, |this, constructor, fields| {
                let wrapped = |(wrappers, field): (Vec<_>, VariableId)| {
                    let field = this.var(field);
                    this.wrap(&wrappers, field)
                };
                let fields = wrappers_of_fields(constructor, is_generic1).into_iter().zip(fields);
                let fields: Vec<ExprId> = fields.map(wrapped).collect();
                this.alternative(constructor, &fields, &|this, name, parts| {
                    this.construct(name, parts)
                })
            });
            this.construct(generics("M1"), [sum])
        })
    }

    fn rebuilding(&mut self, is_generic1: bool) -> ExprId {
        let pattern = |this: &mut Self, name, parts| this.unit.node(Pattern::Con(name, parts));
        self.lambda(["representation"], |this, [representation]| {
            let mut clauses = Vec::new();
            for constructor in this.constructors {
                let (mut patterns, mut fields) = (Vec::<PatternId>::new(), Vec::new());
                for wrappers in wrappers_of_fields(constructor, is_generic1) {
                    let field = this.unit.variable("x");
                    patterns.push(this.unit.node(Pattern::Var(field)));
                    let field = this.var(field);
                    fields.push(this.unwrap(&wrappers, field));
                }
                let alternative = this.alternative(constructor, &patterns, &pattern);
                let value = this.construct(constructor.name, fields);
                clauses.push(Clause::new(vec![alternative], value));
            }
            let representation = this.var(representation);
            let sum = this.apply(Expr::Global(generics("unM1")), [representation]);
            this.unit.case(sum, clauses)
        })
    }

    /// A constructor's place in the sum, as an expression or a pattern, which `build` makes.
    fn alternative<T: Copy>(
        &mut self,
        constructor: &Constructor,
        fields: &[T],
        build: &impl Fn(&mut Self, Name, Vec<T>) -> T,
    ) -> T {
        let product = self.product(fields, build);
        let inner = build(self, generics("M1"), vec![product]);
        let path = injections(constructor.tag, self.constructors.len());
        path.into_iter().fold(inner, |inner, injection| build(self, injection, vec![inner]))
    }

    fn product<T: Copy>(
        &mut self,
        fields: &[T],
        build: &impl Fn(&mut Self, Name, Vec<T>) -> T,
    ) -> T {
        match *fields {
            [] => build(self, known::U1, Vec::new()),
            [field] => build(self, generics("M1"), vec![field]),
            _ => {
                let (left, right) = fields.split_at(fields.len() / 2);
                let halves = vec![self.product(left, build), self.product(right, build)];
                build(self, known::PRODUCT, halves)
            }
        }
    }

    fn wrap(&mut self, wrappers: &[&str], mut value: ExprId) -> ExprId {
        if wrappers.len() > 1 {
            value = self.under_functor(value, |this, y| this.wrap(&wrappers[1..], y));
        }
        self.construct(generics(wrappers[0]), [value])
    }

    fn unwrap(&mut self, wrappers: &[&str], value: ExprId) -> ExprId {
        let value = self.apply(Expr::Global(generics(&format!("un{}", wrappers[0]))), [value]);
        match wrappers.len() {
            1 => value,
            _ => self.under_functor(value, |this, y| this.unwrap(&wrappers[1..], y)),
        }
    }

    fn under_functor(
        &mut self,
        container: ExprId,
        change: impl FnOnce(&mut Self, ExprId) -> ExprId,
    ) -> ExprId {
        let each = self.lambda(["y"], |this, [y]| {
            let y = this.var(y);
            recurse(|| change(this, y))
        });
        self.call("fmap", [each, container])
    }
}
