//! `Eq` and `Ord`.

use tylab_kernel::{Clause, ExprId, Pattern, VariableId};
use tylab_types::known;

use super::{Methods, Writer};

/// As in GHC, a type with more constructors takes `<` and its kin from `compare`. The difference
/// shows where a field is not totally ordered, as with NaN.
const MOST_WITH_OWN_LESS: usize = 6;

impl Writer<'_> {
    pub(super) fn eq(&mut self) -> Methods {
        if self.is_newtype {
            return ["==", "/="].map(|method| (method, self.delegated(method))).into();
        }
        vec![("==", self.comparison("==", "&&", "primIntEq"))]
    }

    pub(super) fn ord(&mut self) -> Methods {
        if self.is_newtype {
            let methods = ["compare", "<", "<=", ">", ">="];
            return methods.map(|method| (method, self.delegated(method))).into();
        }
        let mut methods =
            vec![("compare", self.comparison("compare", "thenCompare", "primIntCompare"))];
        if self.constructors.iter().all(|constructor| constructor.arity == 0) {
            let tests =
                [("<", "primIntLt"), ("<=", "primIntLe"), (">", "primIntGt"), (">=", "primIntGe")];
            methods
                .extend(tests.map(|(method, test)| (method, self.comparison(method, "&&", test))));
        } else if self.constructors.len() <= MOST_WITH_OWN_LESS {
            methods.push(("<", self.less()));
            let others = [(">", true, false), ("<=", true, true), (">=", false, true)];
            methods.extend(others.map(|(it, flip, negate)| (it, self.by_less(flip, negate))));
        }
        methods
    }

    /// A newtype is compared exactly as its field is.
    fn delegated(&mut self, method: &str) -> ExprId {
        self.on_pairs("primIntEq", |this, mut fields| Some(this.call(method, fields.pop()?)))
    }

    /// `compare` on the fields in turn, and `<` on the last.
    fn less(&mut self) -> ExprId {
        self.on_pairs("primIntLt", |this, mut fields| {
            let last = this.call("<", fields.pop()?);
            Some(fields.into_iter().rfold(last, |later, pair| {
                let first = this.call("compare", pair);
                this.call("thenLess", [first, later])
            }))
        })
    }

    fn by_less(&mut self, flip: bool, negate: bool) -> ExprId {
        self.lambda(["a", "b"], |this, [a, b]| {
            let operands = if flip { [b, a] } else { [a, b] }.map(|it| this.var(it));
            let less = this.call("<", operands);
            if negate { this.call("not", [less]) } else { less }
        })
    }

    /// Compares like constructors by `method` on their fields, and others by `on_tags`.
    fn comparison(&mut self, method: &str, join: &str, on_tags: &str) -> ExprId {
        self.on_pairs(on_tags, |this, fields| {
            let results = fields.into_iter().map(|pair| this.call(method, pair)).collect();
            this.chain(join, results)
        })
    }

    /// A function of two values. For like constructors, `on_fields` gets their fields in pairs.
    fn on_pairs(
        &mut self,
        on_tags: &str,
        on_fields: impl Fn(&mut Self, Vec<[ExprId; 2]>) -> Option<ExprId>,
    ) -> ExprId {
        self.lambda(["a", "b"], |this, values| {
            let mut clauses = Vec::new();
            for constructor in this.constructors {
                if constructor.arity == 0 {
                    continue;
                }
                let (left, xs) = this.open(constructor.name, constructor.arity, "x");
                let (right, ys) = this.open(constructor.name, constructor.arity, "y");
                let fields = xs.into_iter().zip(ys).map(|(x, y)| [this.var(x), this.var(y)]);
                let fields = fields.collect();
                clauses
                    .extend(on_fields(this, fields).map(|it| Clause::new(vec![left, right], it)));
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
