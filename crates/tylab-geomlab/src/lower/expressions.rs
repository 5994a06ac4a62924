//! Expressions, and the sugar of sections, ranges and comprehensions.

use tylab_kernel::{
    Binding, Clause, Construct, Exhausted, Expr, ExprId, Group, Literal, Match, Pattern, VariableId,
};
use tylab_names::limits::recurse;
use tylab_syntax::geomlab::{Children, Node, SyntaxKind as K};

use super::{Lowerer, parts};
use crate::{cells, language};

/// How many nodes make a chain of conses long.
const LONG_CHAIN: usize = 1_000;

/// The literal of a `Number`, a `Negative` or a `String`.
pub(super) fn literal(node: Node<'_>) -> Literal {
    let number = |node: Node<'_>| node.text().parse::<f64>().unwrap_or_default();
    match (node.kind(), node.first_child()) {
        (K::String, _) => Literal::String(node.text().trim_matches('"').into()),
        (_, Some(magnitude)) => language::literal(-number(magnitude)),
        (_, None) => language::literal(number(node)),
    }
}

impl<'t> Lowerer<'_, 't> {
    pub(super) fn expression(&mut self, node: Node<'t>) -> ExprId {
        let (span, [first, second, third]) = (node.span(), parts(node));
        recurse(|| match node.kind() {
            K::Name => self.name(node),
            K::Number | K::String => self.written(Expr::Literal(literal(node)), span),
            K::Paren => self.expression(first),
            K::Atom | K::Term => self.term(node),
            K::List => {
                let elements = self.expressions(node.children());
                self.written(Expr::List(elements), span)
            }
            K::Call => {
                let call = Expr::Apply(self.name(first), self.expressions(node.children().skip(1)));
                self.written(call, span)
            }
            K::Binary if let Some(elements) = self.long_list(node) => {
                let elements = self.expressions(elements.into_iter());
                self.written(Expr::List(elements), span)
            }
            K::Binary => {
                let (left, operator) = (self.expression(first), self.name(second));
                let call = Expr::Apply(operator, vec![left, self.expression(third)]);
                self.add(call, span, Construct::Operator)
            }
            K::Prefix if first.text() == "-" => {
                self.sugar("~", [second], node, Construct::Negation)
            }
            K::Prefix => {
                let call = Expr::Apply(self.name(first), vec![self.expression(second)]);
                self.add(call, span, Construct::Operator)
            }
            K::LeftSection => self.sugar("_lsect", [second, first], node, Construct::Section),
            K::RightSection => self.sugar("_rsect", [first, second], node, Construct::Section),
            K::Range => self.sugar("_range", [first, second], node, Construct::Enumeration),
            K::Comprehension => {
                let mut qualifiers = node.children();
                qualifiers.next();
                self.qualified(first, qualifiers, None)
            }
            K::If => {
                let [condition, then, otherwise] =
                    [first, second, third].map(|it| self.expression(it));
                self.written(Expr::If(condition, then, otherwise), span)
            }
            K::Let => self.scoped(|lowerer| lowerer.let_in(first, second, node)),
            K::Lambda => self.function(&[(first, second, None)], span),
            K::Sequence => self.sequence(first, second, node),
            _ => self.written(Expr::Bottom("a syntax error".into()), span),
        })
    }

    fn expressions(&mut self, nodes: impl Iterator<Item = Node<'t>>) -> Vec<ExprId> {
        nodes.map(|node| self.expression(node)).collect()
    }

    fn sugar<const N: usize>(
        &mut self,
        function: &str,
        arguments: [Node<'t>; N],
        whole: Node<'t>,
        construct: Construct,
    ) -> ExprId {
        let arguments = self.expressions(arguments.into_iter());
        self.built_in(function, arguments, whole.span(), construct)
    }

    /// The elements of a long chain `a : b : … : [y, z]`. As a list it gets a short type.
    fn long_list(&mut self, chain: Node<'t>) -> Option<Vec<Node<'t>>> {
        if chain.size() < LONG_CHAIN || self.last_chain == Some(chain.span().end()) {
            return None;
        }
        let (mut elements, mut rest) = (Vec::new(), chain);
        while let (K::Binary, [head, operator, tail]) = (rest.kind(), parts(rest))
            && operator.text() == ":"
        {
            elements.push(head);
            rest = tail;
        }
        self.last_chain = (!elements.is_empty()).then(|| chain.span().end());
        let is_built_in =
            !self.locals.contains_key(":") && self.outline.definers.first(":").is_none();
        (rest.kind() == K::List && is_built_in)
            .then(|| elements.into_iter().chain(rest.children()).collect())
    }

    fn term(&mut self, node: Node<'t>) -> ExprId {
        let (tag, fields) = (self.tag(node), self.expressions(node.children().skip(1)));
        let constructor = self.written(Expr::Con(tag), node.first_child().unwrap_or(node).span());
        if fields.is_empty() {
            constructor
        } else {
            self.written(Expr::Apply(constructor, fields), node.span())
        }
    }

    /// `let f(x) = …` is recursive, and `let x = …` is not.
    fn let_in(&mut self, definition: Node<'t>, body: Node<'t>, whole: Node<'t>) -> ExprId {
        let ([first], is_recursive) = (parts(definition), definition.kind() == K::Function);
        if !is_recursive
            && self.outline.restriction.statements.contains(&self.statement)
            && !definition.children().all(cells::is_value)
        {
            return self.monomorphic_let(definition, body, whole);
        }
        let binding = if is_recursive {
            Binding::new(self.bind(parts::<1>(first)[0]), self.definition(definition))
        } else {
            let value = self.definition(definition);
            Binding::new(self.bind(first), value)
        };
        let body = self.expression(body);
        self.written(Expr::Let(vec![Group::new(vec![binding], is_recursive)], body), whole.span())
    }

    /// A match against a variable, which no engine generalises.
    fn monomorphic_let(&mut self, definition: Node<'t>, body: Node<'t>, whole: Node<'t>) -> ExprId {
        let ([name], value) = (parts(definition), self.definition(definition));
        let variable = Pattern::Var(self.bind(name));
        let clause = Clause::new(vec![self.written(variable, name.span())], self.expression(body));
        let choice = Match::new(vec![value], vec![clause], Exhausted::Fail);
        self.written(Expr::Match(choice), whole.span())
    }

    /// `a >> b` matches `a` against `_`.
    fn sequence(&mut self, first: Node<'t>, second: Node<'t>, whole: Node<'t>) -> ExprId {
        let (value, ignored) =
            (self.expression(first), self.written(Pattern::Wildcard, first.span()));
        let clause = Clause::new(vec![ignored], self.expression(second));
        self.written(
            Expr::Match(Match::new(vec![value], vec![clause], Exhausted::Fail)),
            whole.span(),
        )
    }

    /// `[element | qualifiers]`, in front of the list in `rest`.
    fn qualified(
        &mut self,
        element: Node<'t>,
        mut qualifiers: Children<'t>,
        rest: Option<VariableId>,
    ) -> ExprId {
        let Some(qualifier) = qualifiers.next() else {
            let parts = vec![self.expression(element), self.rest(rest, element)];
            return self.built_in(":", parts, element.span(), Construct::Comprehension);
        };
        let (span, [first, second]) = (qualifier.span(), parts(qualifier));
        if qualifier.kind() == K::Filter {
            let condition = self.expression(first);
            let kept = recurse(|| self.qualified(element, qualifiers, rest));
            let choice = Expr::If(condition, kept, self.rest(rest, qualifier));
            return self.add(choice, span, Construct::Comprehension);
        }
        let source = self.expression(second);
        let later = self.temporary("rest", span);
        let step = self.generator_step(first, later, |lowerer| {
            recurse(|| lowerer.qualified(element, qualifiers, Some(later)))
        });
        let parts = vec![step, source, self.rest(rest, qualifier)];
        self.built_in("_mapa", parts, span, Construct::Comprehension)
    }

    pub(super) fn rest(&mut self, rest: Option<VariableId>, at: Node<'t>) -> ExprId {
        self.add(
            rest.map_or(Expr::List(Vec::new()), Expr::Var),
            at.span(),
            Construct::Comprehension,
        )
    }
}
