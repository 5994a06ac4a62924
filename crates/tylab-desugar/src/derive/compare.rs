//! `Eq` and `Ord`.

use tylab_kernel::{Clause, ExprId, Pattern, VariableId};
use tylab_types::known;

use super::{Methods, Writer};

impl Writer<'_> {
    pub(super) fn eq(&mut self) -> Methods {
        vec![("==", self.comparison("==", "&&", "primIntEq"))]
    }

    pub(super) fn ord(&mut self) -> Methods {
        let mut methods =
            vec![("compare", self.comparison("compare", "thenCompare", "primIntCompare"))];
        if self.constructors.iter().all(|constructor| constructor.arity == 0) {
            let tests =
                [("<", "primIntLt"), ("<=", "primIntLe"), (">", "primIntGt"), (">=", "primIntGe")];
            methods
                .extend(tests.map(|(method, test)| (method, self.comparison(method, "&&", test))));
        }
        methods
    }

    /// Compares like constructors by `method` on their fields, and others by `on_tags`.
    fn comparison(&mut self, method: &str, join: &str, on_tags: &str) -> ExprId {
        self.lambda(["a", "b"], |this, values| {
            let mut clauses = Vec::new();
            for constructor in this.constructors {
                if constructor.arity == 0 {
                    continue;
                }
                let (left, xs) = this.open(constructor.name, constructor.arity, "x");
                let (right, ys) = this.open(constructor.name, constructor.arity, "y");
                let compare = |(x, y)| {
                    let fields = [this.var(x), this.var(y)];
                    this.call(method, fields)
                };
                let fields = xs.into_iter().zip(ys).map(compare).collect();
                clauses
                    .extend(this.chain(join, fields).map(|it| Clause::new(vec![left, right], it)));
            }
            if clauses.len() != 1 || this.constructors.len() > 1 {
                let tags = values.map(|value| this.tag(value));
                let anything = values.map(|_| this.unit.node(Pattern::Wildcard));
                clauses.push(Clause::new(anything.into(), this.call(on_tags, tags)));
            }
            this.matching(&values, clauses)
        })
    }

    /// The values of a type without constructors are all equal, and are not looked at.
    fn tag(&mut self, value: VariableId) -> ExprId {
        let value = match self.constructors {
            [] => self.unit.constructor(known::UNIT),
            _ => self.var(value),
        };
        self.call("primConstructorTag", [value])
    }
}
