//! What inference knew at one expression, recovered from the [`Typing`] of its binding.

use tylab_diagnostics::Span;
use tylab_hir::{
    Binder, Binding, Body, Branch, Clause, Expr, ExprId, LocalId, Pat, Value, ValueKind,
};
use tylab_infer::{Abstraction, Typing};
use tylab_names::Symbol;
use tylab_types::{Givens, Table, Ty};

use crate::declared::Declared;

/// The types and predicates at an expression that may have any type, as a hole may.
pub(super) struct Place {
    pub(super) table: Table,
    pub(super) expected: Ty,
    /// The predicates that signatures and matched constructors give.
    pub(super) givens: Givens,
    /// Those that the rest of the binding wants of the open variables in scope.
    pub(super) wanted: Vec<Ty>,
    /// The local variables with their types, the innermost first.
    pub(super) locals: Vec<(Symbol, Ty)>,
    /// The variables without parameters whose definitions hold the place. A use would be a loop.
    pub(super) being_defined: Vec<Symbol>,
}

impl Place {
    pub(super) fn new(
        module: &Declared,
        value: &Value,
        typing: &Typing,
        expr: ExprId,
    ) -> Option<Place> {
        let (body, node) = (&*value.body, value.body.id(expr));
        let expected = typing.coercion(node).map(|it| it.to).or(typing.type_of(node))?;
        let mut reader = Reader {
            module,
            value,
            typing,
            span: body.span(expr),
            table: typing.table.clone(),
            reopened: Vec::new(),
            monomorphic: Vec::new(),
            wanted: Vec::new(),
            given: Vec::new(),
        };
        // New variables may then stand for any rigid one.
        reader.table.enter_innermost();
        reader.read_bindings();
        reader.read_expressions(expr);
        let (expected, locals) = (reader.reopen(expected), reader.locals());
        let wanted = reader.wanted_of(locals.iter().map(|&(_, ty)| ty).chain([expected]).collect());
        reader.read_matches();
        let mut givens = Givens::default();
        givens.assume(&module.env, &mut reader.table, &reader.given);
        let being_defined = being_defined(value, reader.span);
        Some(Place { table: reader.table, expected, givens, wanted, locals, being_defined })
    }

    /// The wanted predicates that are about the expected type.
    pub(super) fn requirements(&self) -> Vec<Ty> {
        let variables = self.table.open_variables(&[self.expected]);
        let is_about =
            |&it: &Ty| self.table.open_variables(&[it]).iter().any(|it| variables.contains(it));
        self.wanted.iter().copied().filter(is_about).collect()
    }
}

struct Reader<'a> {
    module: &'a Declared,
    value: &'a Value,
    typing: &'a Typing,
    span: Span,
    table: Table,
    /// What holds the place was generalised as if anything could stand there. What will stand there
    /// may yet decide those variables, so each gets an open one in its stead.
    reopened: Vec<(Ty, Ty)>,
    /// The types that the generalised binders have inside their own definitions.
    monomorphic: Vec<(LocalId, Ty)>,
    wanted: Vec<Ty>,
    given: Vec<Ty>,
}

impl Reader<'_> {
    fn ungeneralise(&mut self, abstraction: &Abstraction) {
        for &variable in &abstraction.variables {
            let open = self.table.fresh_at(self.table.level(), self.table.kind(variable));
            self.reopened.push((variable, open));
        }
        self.wanted.extend_from_slice(&abstraction.context);
    }

    fn reopen(&mut self, ty: Ty) -> Ty {
        self.table.substitute(ty, &self.reopened)
    }

    /// A binding around the place gives its context if it has a signature, and else wants it.
    fn read_bindings(&mut self) {
        let (body, span) = (&*self.value.body, self.span);
        for (id, _) in body.all::<Binding>().iter().filter(|&(id, _)| body.span(id).contains(span))
        {
            let is_method = Some(id) == self.value.binding && self.value.kind != ValueKind::Binding;
            for binder in body.defined_by(id) {
                for abstraction in self.typing.abstractions(body.id(binder)) {
                    if is_method || body[binder].signature.is_some() {
                        self.given.extend_from_slice(&abstraction.context);
                    } else {
                        self.ungeneralise(abstraction);
                        self.monomorphic.push((binder, abstraction.body));
                    }
                }
            }
        }
    }

    /// An expression around the place gives a context if it is checked against a polymorphic type.
    /// HML also generalises an argument, and then instantiates it at the parameter's type.
    fn read_expressions(&mut self, hole: ExprId) {
        let (body, typing) = (&*self.value.body, self.typing);
        let mut instances = Vec::new();
        for (id, _) in body.all::<Expr>().iter() {
            let node = body.id(id);
            self.wanted.extend(typing.instantiation(node).into_iter().flat_map(|it| &it.context));
            if id == hole || !body.span(id).contains(self.span) {
                continue;
            }
            let target = typing.coercion(node).map(|it| it.to);
            let instance = target.filter(|&it| self.table.as_forall(it).is_none());
            for abstraction in typing.abstractions(node) {
                match instance {
                    Some(instance) => {
                        self.ungeneralise(abstraction);
                        instances.push((abstraction.body, instance));
                    }
                    None => self.given.extend_from_slice(&abstraction.context),
                }
            }
        }
        for (general, instance) in instances {
            let (general, instance) = (self.reopen(general), self.reopen(instance));
            // If this fails, the hole's type is only less precise.
            self.table.unify(general, instance).ok();
        }
    }

    /// A constructor that has been matched gives its context, and that of a GADT also equalities.
    fn read_matches(&mut self) {
        let (body, typing) = (&*self.value.body, self.typing);
        for binder in body.binders_around(self.span) {
            let Binder::Pattern(root) = binder else { continue };
            for pat in body.subpatterns(root) {
                if let Pat::Con { constructor, .. } | Pat::Record { constructor, .. } = body[pat]
                    && let Some(revealed) = typing.abstractions(body.id(pat)).first()
                    && let Some(constructor) = self.module.env.constructor(constructor)
                    && let Some(scrutinee) = typing.type_of(body.id(pat))
                {
                    self.given.extend_from_slice(&revealed.context);
                    let built = self.table.parameters(revealed.body, constructor.arity).1;
                    // The types differ only in a branch that cannot be reached.
                    self.table.assume_equal(scrutinee, built).ok();
                }
            }
        }
    }

    /// The top-level variable itself counts as one, unless a signature gives it a type elsewhere.
    fn locals(&mut self) -> Vec<(Symbol, Ty)> {
        let (value, body) = (self.value, &*self.value.body);
        let is_written = |&local: &LocalId| {
            let text = self.module.source.slice(body.span(local));
            text == ".." || text.trim_matches(['(', ')', '`']) == body[local].name.as_str()
        };
        let mut binders: Vec<LocalId> =
            body.locals_around(self.span).into_iter().filter(is_written).collect();
        for &definition in &value.definitions {
            let is_hidden = binders.iter().any(|&it| body[it].name == definition.name.ident());
            let is_unsigned =
                value.kind == ValueKind::Binding && value.signature(definition).is_none();
            if is_unsigned && !is_hidden {
                binders.push(definition.binder);
            }
        }
        let typed = |local: LocalId| {
            let own = self.monomorphic.iter().find(|(binder, _)| *binder == local);
            let ty = own.map(|&(_, ty)| ty).or_else(|| self.typing.type_of(body.id(local)))?;
            Some((body[local].name, self.reopen(ty)))
        };
        binders.into_iter().filter_map(typed).collect()
    }

    /// The wanted predicates that mention an open variable of `types`, each once.
    fn wanted_of(&mut self, types: Vec<Ty>) -> Vec<Ty> {
        let (variables, mut kept) = (self.table.open_variables(&types), Vec::new());
        for predicate in std::mem::take(&mut self.wanted) {
            let predicate = self.reopen(predicate);
            let mentioned = self.table.open_variables(&[predicate]);
            let is_new = !kept.iter().any(|&it| self.table.equal(it, predicate));
            if is_new && mentioned.iter().any(|it| variables.contains(it)) {
                kept.push(predicate);
            }
        }
        kept
    }
}

/// A method's name in its own definition may mean another instance, and so is no loop.
fn being_defined(value: &Value, place: Span) -> Vec<Symbol> {
    let body = &*value.body;
    let constants = body.all::<Binding>().iter().filter(|&(id, binding)| {
        let is_method = Some(id) == value.binding && value.kind != ValueKind::Binding;
        body.span(id).contains(place) && !is_method && !is_function(body, binding)
    });
    constants.flat_map(|(id, _)| body.defined_by(id)).map(|it| body[it].name).collect()
}

fn is_function(body: &Body, binding: &Binding) -> bool {
    let Binding::Function { clauses, .. } = *binding else { return false };
    let is_lambda = |it: &Branch| {
        matches!(body[body.without_parens(it.expr)], Expr::Lambda { .. } | Expr::LambdaCase(_))
    };
    let takes_arguments =
        |it: &Clause| !it.params.is_empty() || body[it.rhs.branches].iter().all(is_lambda);
    body[clauses].iter().any(takes_arguments)
}
