//! Desugars one statement to the kernel, resolving its names. Every node keeps its source span.

mod expressions;
mod library_types;
mod patterns;
mod plain;
mod types;

use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::Annotation;
use tylab_kernel::{
    self as kernel, Binding, Clause, Construct, Exhausted, Expr, ExprId, Match, Pattern, Unit,
    Variable, VariableId,
};
use tylab_names::{Name, Symbol};
use tylab_syntax::geomlab::{Node, SyntaxKind as K};
use tylab_types::Scheme;

pub(crate) use self::library_types::library_aliases;
pub(crate) use self::types::{Aliases, Declared};
use crate::bundled;
use crate::language::KNOWN;
use crate::outline::{Body, Layer, Outline};
use crate::scope::unknown_name;

/// Only the first unknown names of a file get a suggestion, which takes a search.
const SUGGESTIONS: usize = 50;

#[derive(Default)]
pub(crate) struct Lowered {
    /// `None` after an error.
    pub(crate) binding: Option<Binding>,
    pub(crate) uses: Vec<Name>,
    pub(crate) needs_unions: Option<(Span, &'static str)>,
    pub(crate) atoms: Vec<Name>,
}

struct Lowerer<'a, 't> {
    outline: &'a Outline<'t>,
    statement: usize,
    unit: &'a mut Unit,
    diagnostics: &'a mut Vec<Diagnostic>,
    locals: FxHashMap<&'t str, VariableId>,
    /// What each local in scope has hidden, the innermost last.
    hidden: Vec<(&'t str, Option<VariableId>)>,
    /// Whether the expression at hand lies in a function.
    is_delayed: bool,
    /// Where the last chain of conses that was searched ends, so that its tails are not searched too.
    last_chain: Option<u32>,
    lowered: Lowered,
}

pub(crate) fn lower(
    outline: &Outline<'_>,
    statement: usize,
    unit: &mut Unit,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lowered {
    let (entry, errors_before) = (&outline.entries[statement], diagnostics.len());
    let (locals, hidden, is_delayed, last_chain, lowered) = Default::default();
    let mut lowerer = Lowerer {
        outline,
        statement,
        unit,
        diagnostics,
        locals,
        hidden,
        is_delayed,
        last_chain,
        lowered,
    };
    let body = match entry.body {
        Body::Definition(definition) => lowerer.definition(definition),
        Body::Expression(expression) => lowerer.expression(expression),
        Body::BuiltIn => lowerer.written(Expr::Bottom("a built-in".into()), entry.span),
        Body::Broken => return Lowered::default(),
    };
    let body = match outline.restriction.ties.get(&statement) {
        Some(others) => lowerer.tied_to(others, body, entry.span),
        None => body,
    };
    if outline.layer != Layer::User && entry.annotation.is_some() {
        // Only the annotation is ever shown to an engine.
        lowerer.lowered.needs_unions = None;
    }
    let mut variable = Variable::new(entry.defines.unwrap_or("it"));
    variable.global = Some(entry.name);
    variable.annotation = entry.annotation.as_ref().map(|declared| lowerer.annotation(declared));
    let binding = Binding::new(lowerer.written(variable, entry.span), body);

    let mut lowered = lowerer.lowered;
    lowered.binding = (diagnostics.len() == errors_before).then_some(binding);
    diagnostics[errors_before..]
        .iter_mut()
        .for_each(|it| it.owner = entry.defines.map(Symbol::new));
    lowered.uses.dedup();
    lowered
}

/// The first `N` children of a node, which the grammar guarantees.
fn parts<const N: usize>(node: Node<'_>) -> [Node<'_>; N] {
    let mut children = node.children();
    std::array::from_fn(|_| children.next().unwrap_or(node))
}

impl<'t> Lowerer<'_, 't> {
    fn add<T: kernel::Node>(
        &mut self,
        node: T,
        span: Span,
        construct: Construct,
    ) -> la_arena::Idx<T> {
        let origin = self.unit.generated(span, construct);
        self.unit.add(node, origin)
    }

    fn written<T: kernel::Node>(&mut self, node: T, span: Span) -> la_arena::Idx<T> {
        self.add(node, span, Construct::Written)
    }

    fn annotation(&mut self, declared: &Declared) -> Box<Annotation> {
        if declared.plain.is_none() {
            self.needs_unions(declared.span, "an annotation with unions, tuples or terms");
        }
        let plain = declared.plain.clone().unwrap_or_else(Scheme::bottom);
        Box::new(Annotation::new(plain, declared.span).with_shape(declared.shape.clone()))
    }

    fn needs_unions(&mut self, span: Span, what: &'static str) {
        self.lowered.needs_unions.get_or_insert((span, what));
    }

    /// `body`, after a function that mentions `others` and is never called. An engine then infers
    /// them together with this statement, as the [value restriction](crate::cells) asks.
    fn tied_to(&mut self, others: &[usize], body: ExprId, span: Span) -> ExprId {
        let names = others.iter().map(|&other| self.outline.entries[other].name);
        let mentions =
            names.map(|name| self.add(Expr::Global(name), span, Construct::Generated)).collect();
        let nothing = self.add(Expr::List(Vec::new()), span, Construct::Generated);
        let mentions = self.ignoring(mentions, nothing, span);
        let function = self.add(Expr::Lambda(Vec::new(), mentions), span, Construct::Generated);
        self.ignoring(vec![function], body, span)
    }

    fn ignoring(&mut self, values: Vec<ExprId>, body: ExprId, span: Span) -> ExprId {
        let patterns =
            values.iter().map(|_| self.add(Pattern::Wildcard, span, Construct::Generated));
        let clause = Clause::new(patterns.collect(), body);
        self.add(
            Expr::Match(Match::new(values, vec![clause], Exhausted::Fail)),
            span,
            Construct::Generated,
        )
    }

    /// The right-hand side of a `Value` or a `Function`.
    fn definition(&mut self, definition: Node<'t>) -> ExprId {
        if definition.kind() == K::Value {
            return self.expression(parts::<2>(definition)[1]);
        }
        let clause = |clause: Node<'t>| {
            let [_, parameters, body] = parts(clause);
            (parameters, body, clause.children().nth(3))
        };
        self.function(&definition.children().map(clause).collect::<Vec<_>>(), definition.span())
    }

    /// Runs `inside`, and then forgets the locals that it has bound.
    fn scoped<R>(&mut self, inside: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.hidden.len();
        let result = inside(self);
        for (name, hidden) in self.hidden.drain(outer..).rev() {
            match hidden {
                Some(variable) => self.locals.insert(name, variable),
                None => self.locals.remove(name),
            };
        }
        result
    }

    fn bind(&mut self, name: Node<'t>) -> VariableId {
        let variable = self.written(Variable::new(name.text()), name.span());
        self.hidden.push((name.text(), self.locals.insert(name.text(), variable)));
        variable
    }

    /// A variable that the user did not write.
    fn temporary(&mut self, name: &str, span: Span) -> VariableId {
        self.add(Variable::new(name), span, Construct::Generated)
    }

    fn name(&mut self, node: Node<'t>) -> ExprId {
        let (text, span) = (node.text(), node.span());
        if let Some(&variable) = self.locals.get(text) {
            return self.written(Expr::Var(variable), span);
        }
        if let Some(name) = self.outline.resolve(text, self.statement, self.is_delayed) {
            if self.outline.layer == Layer::User
                && bundled::find(name)
                    .is_some_and(|(it, at)| it.statements[at].needs_unions.is_some())
            {
                self.needs_unions(span, "a function of the library whose type has unions or terms");
            }
            self.lowered.uses.push(name);
            return self.written(Expr::Global(name), span);
        }
        let searched = if self.diagnostics.len() < SUGGESTIONS { usize::MAX } else { 0 };
        let candidates = self.locals.keys().copied().chain(self.outline.names()).take(searched);
        self.diagnostics.push(unknown_name(text, span, candidates));
        self.written(Expr::Bottom("an unknown name".into()), span)
    }

    /// A call of the bundled `function`, whatever has shadowed it.
    fn built_in(
        &mut self,
        function: &str,
        arguments: Vec<ExprId>,
        span: Span,
        construct: Construct,
    ) -> ExprId {
        let name = KNOWN.module.name(function);
        self.lowered.uses.push(name);
        let function = self.add(Expr::Global(name), span, construct);
        self.add(Expr::Apply(function, arguments), span, construct)
    }

    /// The constructor of an `Atom` or a `Term`.
    fn tag(&mut self, node: Node<'t>) -> Name {
        let name = KNOWN.module.name(node.first_child().unwrap_or(node).text());
        let has_fields = node.size() > 2;
        if has_fields {
            self.needs_unions(node.span(), "a constructor term");
        }
        self.lowered.atoms.push(name);
        name
    }
}
