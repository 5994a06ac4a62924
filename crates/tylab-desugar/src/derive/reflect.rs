//! `Data` and `Lift`, which describe a value's constructors to the program itself.

use tylab_kernel::{Expr, ExprId};
use tylab_types::{Constructor, Env, Instance, Kind, ModuleId, Name, Table, known};

use super::{Methods, Writer};

/// How many arguments the type of a `Data` instance has, if the context gives `Data` of each.
pub(super) fn parameters_with_data(env: &Env, instance: &Instance) -> Option<usize> {
    let mut table = Table::new();
    let header = table.skolemise_scheme(&instance.header);
    let arguments = table.spine(*table.spine(header.body).1.last()?).1;
    let has_data = |&argument: &_| {
        let predicate = table.predicate(known::DATA, &[argument]);
        table.kind(argument) == Kind::STAR
            && env.entail(&mut table, &header.context, predicate).is_some()
    };
    arguments.iter().all(has_data).then_some(arguments.len())
}

impl Writer<'_> {
    pub(super) fn data(&mut self, parameters: Option<usize>) -> Methods {
        let mut methods = vec![
            ("gfoldl", self.fold_of_fields()),
            ("gunfold", self.unfold_of_fields()),
            ("toConstr", self.constructor_of_value()),
            ("dataTypeOf", self.lambda(["value"], |this, _| this.description())),
        ];
        let (method, cast) = match parameters {
            Some(1) => ("dataCast1", "gcast1"),
            Some(2) => ("dataCast2", "gcast2"),
            _ => return methods,
        };
        let cast = Expr::Global(ModuleId::bundled("Data.Typeable").name(cast));
        methods.push((method, self.lambda(["f"], |this, [f]| this.apply(cast, [f]))));
        methods
    }

    /// A function of the module that declares `class`, applied.
    fn beside<const N: usize>(&mut self, class: Name, ident: &str, all: [ExprId; N]) -> ExprId {
        self.apply(Expr::Global(class.module().name(ident)), all)
    }

    /// `k (k (z C) x) y`
    fn fold_of_fields(&mut self) -> ExprId {
        self.lambda(["k", "z", "value"], |this, [k, z, value]| {
            this.each_constructor(value, |this, constructor, fields| {
                let bare = this.unit.constructor(constructor.name);
                let start = this.unit.apply(z, [bare]);
                fields.into_iter().fold(start, |earlier, field| {
                    let field = this.var(field);
                    this.unit.apply(k, [earlier, field])
                })
            })
        })
    }

    /// `k (k (z C))`, for the constructor that is asked for.
    fn unfold_of_fields(&mut self) -> ExprId {
        self.lambda(["k", "z"], |this, [k, z]| {
            let unfold = |constructor: &&Constructor| {
                let bare = this.unit.constructor(constructor.name);
                let start = this.unit.apply(z, [bare]);
                (0..constructor.arity).fold(start, |earlier, _| this.unit.apply(k, [earlier]))
            };
            let all: Vec<ExprId> = this.constructors.iter().map(unfold).collect();
            let all = this.unit.list(all);
            this.beside(known::DATA, "chooseByConstr", [all])
        })
    }

    fn constructor_of_value(&mut self) -> ExprId {
        self.lambda(["value"], |this, [value]| {
            let index = this.each_constructor(value, |this, it, _| this.int(it.tag as i64 + 1));
            let description = this.description();
            this.beside(known::DATA, "indexConstr", [description, index])
        })
    }

    /// The type's name, and for each constructor its name, its labels and whether it is infix.
    fn description(&mut self) -> ExprId {
        let constructors = self.constructors;
        let describe = |constructor: &&Constructor| {
            let labels: Vec<_> =
                constructor.labels.iter().map(|it| self.string(it.as_str())).collect();
            let parts = [
                self.string(constructor.name.as_str()),
                self.unit.list(labels),
                self.unit.term(constructor.name.ident().is_operator()),
            ];
            self.unit.tuple(parts)
        };
        let all: Vec<ExprId> = constructors.iter().map(describe).collect();
        let arguments = [self.string(self.data.as_str()), self.unit.list(all)];
        self.beside(known::DATA, "derivedDataType", arguments)
    }

    pub(super) fn lift(&mut self) -> Methods {
        let body = self.lambda(["value"], |this, [value]| {
            this.each_constructor(value, |this, constructor, fields| {
                let lifted = |field| {
                    let field = this.var(field);
                    this.beside(known::LIFT, "lift", [field])
                };
                let fields: Vec<ExprId> = fields.into_iter().map(lifted).collect();
                let arguments = [
                    this.string(constructor.name.module().as_str()),
                    this.string(constructor.name.as_str()),
                    this.unit.list(fields),
                ];
                this.beside(known::LIFT, "derivedLift", arguments)
            })
        });
        vec![("lift", body)]
    }
}
