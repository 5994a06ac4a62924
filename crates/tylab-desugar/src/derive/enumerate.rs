//! `Enum`, `Bounded` and `Ix`.

use tylab_kernel::{Clause, ExprId, Pattern, PatternId, VariableId};
use tylab_types::{Constructor, known};

use super::{Methods, Writer};

impl Writer<'_> {
    fn all_constructors(&mut self) -> ExprId {
        let all: Vec<_> =
            self.constructors.iter().map(|it| self.unit.constructor(it.name)).collect();
        self.unit.list(all)
    }

    pub(super) fn enumeration(&mut self) -> Methods {
        let mut methods = vec![("fromEnum", self.call("primConstructorTag", []))];
        let partial =
            [("toEnum", "derivedToEnum"), ("succ", "derivedSucc"), ("pred", "derivedPred")];
        for (method, helper) in partial {
            let arguments = [self.string(self.data.as_str()), self.all_constructors()];
            methods.push((method, self.call(helper, arguments)));
        }
        for (method, helper) in
            [("enumFrom", "derivedEnumFrom"), ("enumFromThen", "derivedEnumFromThen")]
        {
            let all = self.all_constructors();
            methods.push((method, self.call(helper, [all])));
        }
        methods
    }

    pub(super) fn bounded(&mut self) -> Methods {
        let ends =
            [("minBound", self.constructors.first()), ("maxBound", self.constructors.last())];
        let end = |(method, constructor): (_, Option<&&Constructor>)| {
            let constructor = constructor?;
            let fields: Vec<_> = (0..constructor.arity).map(|_| self.call(method, [])).collect();
            Some((method, self.construct(constructor.name, fields)))
        };
        ends.into_iter().filter_map(end).collect()
    }

    pub(super) fn ix(&mut self) -> Methods {
        if let [product] = self.constructors
            && product.arity > 0
        {
            let mut methods = vec![("range", self.product_range(product))];
            methods.extend(["index", "inRange"].map(|it| (it, self.product_query(product, it))));
            return methods;
        }
        let all = self.all_constructors();
        vec![
            ("range", self.call("derivedRange", [all])),
            ("index", self.call("derivedIndex", [])),
            ("inRange", self.call("derivedInRange", [])),
        ]
    }

    /// A product is indexed as the nested pairs `(x, (y, z))` of its fields are.
    fn product_range(&mut self, product: &Constructor) -> ExprId {
        let rebuild = self.lambda(["pairs"], |this, [pairs]| {
            let fields: Vec<_> = (0..product.arity).map(|_| this.unit.variable("x")).collect();
            let pattern = this.nested_pattern(&fields);
            let clause = Clause::new(vec![pattern], this.construct(product.name, fields));
            this.matching(&[pairs], vec![clause])
        });
        self.lambda(["bounds"], |this, [bounds]| {
            let (pattern, nested) = this.nested_bounds(product);
            let range = this.call("range", [nested]);
            let clause = Clause::new(vec![pattern], this.call("map", [rebuild, range]));
            this.matching(&[bounds], vec![clause])
        })
    }

    fn product_query(&mut self, product: &Constructor, method: &str) -> ExprId {
        self.lambda(["bounds", "i"], |this, arguments| {
            let (bounds, index) = (this.nested_bounds(product), this.nested(product));
            let clause =
                Clause::new(vec![bounds.0, index.0], this.call(method, [bounds.1, index.1]));
            this.matching(&arguments, vec![clause])
        })
    }

    fn nested_bounds(&mut self, product: &Constructor) -> (PatternId, ExprId) {
        let (low, high) = (self.nested(product), self.nested(product));
        let pattern = self.unit.node(Pattern::Con(known::PAIR, vec![low.0, high.0]));
        (pattern, self.unit.tuple([low.1, high.1]))
    }

    /// The pattern `C x y z`, and `(x, (y, z))`.
    fn nested(&mut self, product: &Constructor) -> (PatternId, ExprId) {
        let (pattern, fields) = self.open(product.name, product.arity, "x");
        let last = self.var(fields[fields.len() - 1]);
        let pair = |rest, &field| {
            let field = self.var(field);
            self.unit.tuple([field, rest])
        };
        (pattern, fields.iter().rev().skip(1).fold(last, pair))
    }

    fn nested_pattern(&mut self, fields: &[VariableId]) -> PatternId {
        let last = self.unit.node(Pattern::Var(fields[fields.len() - 1]));
        fields.iter().rev().skip(1).fold(last, |rest, &field| {
            let field = self.unit.node(Pattern::Var(field));
            self.unit.node(Pattern::Con(known::PAIR, vec![field, rest]))
        })
    }
}
