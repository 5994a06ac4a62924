//! The type that a place expects, and the names in scope there that fit it, best first.
//!
//! Typed holes and an editor's completion both ask this. It is worked out from a [`Typing`], so it
//! is the same for every engine.

use rustc_hash::FxHashSet;
use tylab_diagnostics::Span;
use tylab_hir::{ExprId, Namespace, ValueId};
use tylab_infer::Typing;
use tylab_names::{Name, Symbol, known};
use tylab_types::{Env, Givens, Goal, Obstacle, Policy, Printer, Scheme, Solver, Table, Ty, Type};

use super::place::Place;
use crate::declared::Declared;

/// A function is tried with up to so many arguments.
const MOST_ARGUMENTS: usize = 4;

/// How a name fits the expected type. The better sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Fit {
    /// As it stands.
    Exact,
    /// Once it is applied to so many arguments.
    Applied(usize),
    /// Not at all, or only in the way that `undefined` fits everywhere.
    None,
}

/// Where a name comes from. The nearer sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Origin {
    /// A binder around the place; the innermost is 0.
    Local(usize),
    /// The top level of this module.
    Module,
    /// Another of the user's modules.
    Project,
    /// A library.
    Library,
}

/// A name in scope.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// The qualifier that it is written with.
    pub qualifier: Option<Symbol>,
    /// The identifier.
    pub ident: Symbol,
    /// Where it comes from.
    pub origin: Origin,
    /// How it fits.
    pub fit: Fit,
    /// How much of the expected type its own variables have to stand for. The less, the closer.
    generality: usize,
    ty: Known,
}

#[derive(Clone, Debug)]
enum Known {
    InTable(Ty),
    Frozen(Scheme),
}

impl Candidate {
    /// The name as an expression, such as `Map.size` or `(++)`.
    pub fn expression(&self) -> String {
        match self.qualifier {
            Some(qualifier) if self.ident.is_operator() => format!("({qualifier}.{})", self.ident),
            Some(qualifier) => format!("{qualifier}.{}", self.ident),
            None => self.ident.prefix_form(),
        }
    }

    fn rank(&self) -> impl Ord + use<> {
        let is_qualified = self.qualifier.is_some();
        let is_applied = self.fit > Fit::Exact;
        let fit = (is_applied, self.fit == Fit::None);
        (fit, self.origin, self.generality, self.fit, is_qualified, self.ident.as_str())
    }
}

/// What is expected and what is in scope at a hole.
pub struct Surroundings<'m> {
    module: &'m Declared,
    span: Span,
    place: Place,
    printer: Printer,
    /// Whether nothing at all is known of the expected type.
    is_unconstrained: bool,
}

impl<'m> Surroundings<'m> {
    /// Those of the hole `expr`, in the `typing` of the value that holds it.
    pub(super) fn new(
        module: &'m Declared,
        value: ValueId,
        typing: &Typing,
        expr: ExprId,
    ) -> Option<Surroundings<'m>> {
        let value = &module.hir.values[value];
        let place = Place::new(module, value, typing, expr)?;
        let mut printer = Printer::new().shortened_to(400);
        printer.reserve(&place.table, &place.locals.iter().map(|&(_, ty)| ty).collect::<Vec<_>>());
        let is_open = matches!(place.table.view(place.expected), Type::Var(_));
        let is_unconstrained = is_open && place.requirements().is_empty();
        Some(Surroundings { module, span: value.body.span(expr), place, printer, is_unconstrained })
    }

    /// The expression as it is written.
    pub fn text(&self) -> &'m str {
        self.module.source.slice(self.span).trim_matches('`')
    }

    /// The type that the place expects.
    pub fn expected_type(&mut self) -> String {
        self.printer.ty(&self.place.table, self.place.expected)
    }

    /// What the rest of the binding asks of the undecided parts of that type, as a context.
    pub fn requirements(&mut self) -> Option<String> {
        let wanted = self.place.requirements();
        (!wanted.is_empty()).then(|| self.printer.context(&self.place.table, &wanted))
    }

    /// The type of `candidate`.
    pub fn type_of(&mut self, candidate: &Candidate) -> String {
        match &candidate.ty {
            Known::InTable(ty) => self.printer.scheme(&self.place.table, *ty),
            Known::Frozen(scheme) => scheme.to_string(),
        }
    }

    /// `name :: type`
    pub fn signature(&mut self, candidate: &Candidate) -> String {
        format!("{} :: {}", candidate.expression(), self.type_of(candidate))
    }

    /// The local variables, the innermost first.
    pub fn locals(&mut self) -> Vec<Candidate> {
        let count = self.place.locals.len();
        let candidate = |at: usize| {
            let (ident, ty) = self.place.locals[at];
            self.judge(None, ident, Origin::Local(at), Known::InTable(ty))
        };
        (0..count).map(candidate).collect()
    }

    /// The names that can be written with this qualifier and that `is_wanted`, best first.
    pub fn candidates(
        &mut self,
        qualifier: Option<Symbol>,
        is_wanted: impl Fn(Symbol) -> bool,
    ) -> Vec<Candidate> {
        let mut found = if qualifier.is_none() { self.locals() } else { Vec::new() };
        found.retain(|it| is_wanted(it.ident));
        for name in self.module.hir.scope.names(Namespace::Value, qualifier) {
            if is_wanted(name.ident()) && self.is_spelt(qualifier, name) {
                found.extend(self.global(qualifier, name));
            }
        }
        found.sort_by_cached_key(Candidate::rank);
        found
    }

    /// The names that fit, under any qualifier, best first.
    pub fn fits(&mut self) -> Vec<Candidate> {
        let (scope, mut found) = (&self.module.hir.scope, self.locals());
        let mut seen = FxHashSet::default();
        // The module's own name comes first among the qualifiers, and adds nothing.
        for qualifier in [None].into_iter().chain(scope.qualifiers().skip(1).map(Some)) {
            for name in scope.names(Namespace::Value, qualifier) {
                if !seen.contains(&name) && self.is_spelt(qualifier, name) {
                    seen.insert(name);
                    found.extend(self.global(qualifier, name));
                }
            }
        }
        for name in [known::LIST, known::UNIT, known::CONS] {
            found.extend(self.global(None, name));
        }
        found.retain(|it| it.fit != Fit::None);
        found.sort_by_cached_key(Candidate::rank);
        found
    }

    /// Whether this spelling means `name`, being neither ambiguous nor hidden by a local variable.
    fn is_spelt(&self, qualifier: Option<Symbol>, name: Name) -> bool {
        let is_hidden =
            qualifier.is_none() && self.place.locals.iter().any(|it| it.0 == name.ident());
        let meaning = self.module.hir.scope.lookup(Namespace::Value, qualifier, name.ident());
        !is_hidden && meaning == Some(name)
    }

    fn global(&mut self, qualifier: Option<Symbol>, name: Name) -> Option<Candidate> {
        let Declared { env, hir, .. } = self.module;
        let constructor = env.constructor(name).filter(|it| it.view.is_none());
        let scheme = env.value(name).map(|it| &it.scheme).or(constructor.map(|it| &it.scheme))?;
        let origin = match name.module().whole() {
            home if home == hir.id => Origin::Module,
            home if home.is_bundled() => Origin::Library,
            _ => Origin::Project,
        };
        Some(self.judge(qualifier, name.ident(), origin, Known::Frozen(scheme.clone())))
    }

    fn judge(
        &mut self,
        qualifier: Option<Symbol>,
        ident: Symbol,
        origin: Origin,
        ty: Known,
    ) -> Candidate {
        let is_loop = origin <= Origin::Module && self.place.being_defined.contains(&ident);
        // If all types fit, no name is a better guess than another, unless it is near.
        let is_guess = matches!(ty, Known::Frozen(_)) && self.is_unconstrained;
        let fit = if is_loop || is_guess { None } else { self.fit(&ty) };
        let (fit, generality) = fit.unwrap_or((Fit::None, 0));
        Candidate { qualifier, ident, origin, fit, generality, ty }
    }

    /// How something of type `known` fits, and its generality there.
    fn fit(&mut self, known: &Known) -> Option<(Fit, usize)> {
        let (module, Place { table, expected, givens, wanted, .. }) =
            (self.module, &mut self.place);
        let expected = table.skolemise(*expected);
        let mut givens = std::borrow::Cow::Borrowed(&*givens);
        if !expected.context.is_empty() {
            givens.to_mut().assume(&module.env, table, &expected.context);
        }
        let own = match known {
            Known::InTable(ty) => table.instantiate(*ty),
            Known::Frozen(scheme) => table.instantiate_scheme(scheme),
        };
        let (parameters, result) = table.parameters(own.body, usize::MAX);
        let result = table.resolve(result);
        let is_any_type = own.arguments.contains(&result);
        let is_decided =
            table.open_variables(&[&parameters[..], &own.context].concat()).contains(&result);
        // `undefined`, `error` and their like fit everywhere, and so tell nothing.
        if is_any_type && !is_decided {
            return None;
        }
        (0..=parameters.len().min(MOST_ARGUMENTS)).find_map(|count| {
            table.probe(|table| {
                let applied = table.parameters(own.body, count).1;
                let applied = module.env.flatten(table, applied);
                table.unify(applied.ty, expected.body).ok()?;
                let predicates = own.context.iter().chain(&applied.equations).chain(&*wanted);
                for &predicate in predicates {
                    may_hold(&module.env, table, &givens, predicate).then_some(())?;
                }
                let sizes = own.arguments.iter().map(|&it| table.freeze(it).size());
                Some((if count == 0 { Fit::Exact } else { Fit::Applied(count) }, sizes.sum()))
            })
        })
    }
}

/// Whether `predicate` holds, or may once its open variables are decided.
fn may_hold(env: &Env, table: &mut Table, givens: &Givens, predicate: Ty) -> bool {
    struct Standard;
    impl Policy for Standard {}
    let unsolved = Solver::new(env, table, givens, &mut Standard).solve(Goal::new(predicate));
    unsolved.iter().all(|(_, obstacle)| matches!(obstacle, Obstacle::Undecided))
}
