//! The class directives `never`, `close`, `disjoint` and `default` (chapter 11).

mod admit;
mod read;
mod reduction;
mod words;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Span;
use tylab_hir::{Expr, Module};
use tylab_names::ModuleId;
use tylab_types::{Env, Name, Scheme, Table};

pub(super) use self::reduction::Reduction;
use super::template::{Field, Template};

pub(super) struct ClassDirective {
    span: Span,
    /// The value of `@directive.range@`.
    range: String,
    /// As in `never Num Bool`.
    title: String,
    class: Name,
    demand: Demand,
    message: Option<Template<Attribute>>,
}

/// What a directive says of its class.
#[derive(Clone, PartialEq, Eq)]
enum Demand {
    /// No type with this constructor is in it.
    Never(Name),
    Close,
    /// It shares no type with this class.
    Disjoint(Name),
    Default(Vec<Scheme>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Attribute {
    /// About the identifier that brought the predicate in.
    Expression(Field),
    Predicate,
    Class,
    Directive,
}

/// The class directives that apply to a module.
#[derive(Default)]
pub(super) struct Classes {
    /// In order of precedence. A `disjoint` stands under both of its classes.
    by_class: FxHashMap<Name, Vec<Arc<ClassDirective>>>,
    inherited: Vec<Arc<ClassDirective>>,
    /// The modules whose instances have been held against all these directives.
    judged: FxHashSet<ModuleId>,
    /// The top-level name at each place of the module, if a message shows the type of one.
    names: FxHashMap<Span, Name>,
}

impl Classes {
    pub(super) fn inheriting<'a>(all: impl Iterator<Item = &'a Arc<ClassDirective>>) -> Classes {
        let mut classes = Classes::default();
        for directive in all {
            classes.inherited.push(directive.clone());
            for class in directive.classes() {
                classes.by_class.entry(class).or_default().push(directive.clone());
            }
        }
        classes
    }

    /// The finished set, unless it is empty.
    pub(super) fn finish(mut self, module: &Module, env: &Env) -> Option<Arc<Classes>> {
        self.judged = env.imports().iter().map(|it| it.module()).chain([module.id]).collect();
        let mut messages = self.by_class.values().flatten().filter_map(|it| it.message.as_ref());
        if messages.any(|it| it.uses(|attribute| attribute == Attribute::Expression(Field::Type))) {
            for body in module.values.values().map(|value| &value.body) {
                self.names.extend(body.all::<Expr>().iter().filter_map(|(e, expr)| match *expr {
                    Expr::Global(name) | Expr::Con(name) => Some((body.span(e), name)),
                    _ => None,
                }));
            }
        }
        (!self.by_class.is_empty()).then(|| Arc::new(self))
    }

    fn about(&self, class: Name) -> impl Iterator<Item = &ClassDirective> {
        self.by_class.get(&class).into_iter().flatten().map(Arc::as_ref)
    }

    fn never(&self, class: Name, head: Name) -> Option<&ClassDirective> {
        self.about(class).find(|it| it.demand == Demand::Never(head))
    }

    fn closing(&self, class: Name) -> Option<&ClassDirective> {
        self.about(class).find(|it| it.demand == Demand::Close)
    }

    fn defaults(&self, class: Name) -> Option<(&ClassDirective, &[Scheme])> {
        self.about(class).find_map(|it| match &it.demand {
            Demand::Default(types) => Some((it, types.as_slice())),
            _ => None,
        })
    }

    /// Each class that is declared disjoint from `class`, with the directive.
    fn rivals(&self, class: Name) -> impl Iterator<Item = (Name, &ClassDirective)> {
        self.about(class).filter_map(move |it| match it.demand {
            Demand::Disjoint(other) => Some((if other == class { it.class } else { other }, it)),
            _ => None,
        })
    }

    /// The directive that keeps the types with the constructor `head` out of `class`: a `never`,
    /// one that `disjoint` implies, or a `close`. Those on the class go before its superclasses'.
    fn excluding(&self, env: &Env, class: Name, head: Name) -> Option<&ClassDirective> {
        let lineage = lineage(env, class);
        let disjoint = |class| self.rivals(class).find(|it| has_instance(env, it.0, head));
        let closed = |class| self.closing(class).filter(|_| !has_instance(env, class, head));
        lineage.iter().find_map(|&class| {
            self.never(class, head).or_else(|| Some(disjoint(class)?.1)).or_else(|| closed(class))
        })
    }
}

impl ClassDirective {
    fn classes(&self) -> impl Iterator<Item = Name> {
        let other = if let Demand::Disjoint(other) = self.demand { Some(other) } else { None };
        std::iter::once(self.class).chain(other)
    }
}

/// Whether an instance of `class` has `head`, or a variable, at its head.
fn has_instance(env: &Env, class: Name, head: Name) -> bool {
    [Some(head), None].into_iter().any(|head| !env.instances_for(class, head).is_empty())
}

/// `class`, and then the superclasses that its parameter is in.
fn lineage(env: &Env, class: Name) -> Vec<Name> {
    let (mut table, Some(declared)) = (Table::new(), env.class(class)) else { return vec![class] };
    let header = table.skolemise_scheme(&declared.header);
    let all = env.with_superclasses(&mut table, &[header.body]);
    let on_parameter = |&predicate: &_| {
        let (class, arguments) = table.as_named(predicate)?;
        let pair = (&arguments[..], &header.arguments[..]);
        matches!(pair, (&[ours], &[theirs]) if table.equal(ours, theirs)).then_some(class)
    };
    all.iter().filter_map(on_parameter).collect()
}
